#include "executive/windows/channel-list.h"

enum
{
  NAME,
  STATE,
  ADDRESS,
  REQUESTS,
  ERRORS,
  LATENCY,
  OVERRUNS,
  BLOCKS,
  N_COLUMNS
};

static GtkWidget *
set_cell (GtkGrid *grid, int column, int row, const char *text)
{
  GtkWidget *cell = gtk_grid_get_child_at (grid, column, row);
  if (!cell)
    {
      cell = g_object_new (GTK_TYPE_LABEL, "halign",
                           column < REQUESTS ? GTK_ALIGN_START : GTK_ALIGN_END, "ellipsize",
                           column == NAME ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE,
                           "hexpand", TRUE, NULL);
      gtk_widget_add_css_class (cell, row ? "numeric" : "column-title");
      gtk_grid_attach (grid, cell, column, row, 1, 1);
    }
  gtk_label_set_text (GTK_LABEL (cell), text);
  return cell;
}

static void
set_count (GtkGrid *grid, int column, int row, guint64 count)
{
  g_autofree char *text = g_strdup_printf ("%" G_GUINT64_FORMAT, count);
  set_cell (grid, column, row, text);
}

static void
mark (GtkWidget *cell, const char *css_class)
{
  gtk_widget_set_css_classes (cell, (const char *[]){ css_class, NULL });
}

static const char *
describe_state (const PulChannelCounters *channel, gboolean simulated)
{
  if (simulated)
    return _ ("Simulated");
  if (channel->connected)
    return _ ("Connected");
  return channel->requests ? _ ("Not connected") : _ ("Nothing asked yet");
}

static void
show_channel (GtkGrid *grid, int row, const PulChannelCounters *channel, gboolean simulated)
{
  g_autofree char *latency = g_strdup_printf (_ ("%.1f ms"), channel->latency_ms);

  set_cell (grid, NAME, row, channel->config->name);
  mark (set_cell (grid, STATE, row, describe_state (channel, simulated)),
        pul_channel_is_down (channel) ? "link-down" : NULL);
  mark (set_cell (grid, ADDRESS, row, channel->on_standby ? _ ("Standby") : _ ("Main")),
        channel->on_standby ? "on-standby" : NULL);
  set_count (grid, REQUESTS, row, channel->requests);
  set_count (grid, ERRORS, row, channel->errors);
  set_cell (grid, LATENCY, row,
            channel->connected && channel->requests > channel->errors ? latency : "–");
  set_count (grid, OVERRUNS, row, channel->overruns);
  set_count (grid, BLOCKS, row, channel->blocks);
}

void
pul_channel_list_show (GtkWidget *list, const GArray *channels, gboolean simulated)
{
  int row = 1;
  /* What is down comes first, so that nobody has to scroll for it. */
  for (int down = TRUE; down >= FALSE; down--)
    for (guint i = 0; i < channels->len; i++)
      if (pul_channel_is_down (&g_array_index (channels, PulChannelCounters, i)) == down)
        show_channel (GTK_GRID (list), row++, &g_array_index (channels, PulChannelCounters, i),
                      simulated);
}

GtkWidget *
pul_channel_list_new (void)
{
  static const char *const titles[N_COLUMNS][2] = {
    { N_ ("Channel") },
    { N_ ("State"), N_ ("Connected while the link is up and every unit answers") },
    { N_ ("Address"), N_ ("Whether the main or the standby address is in use") },
    { N_ ("Requests"), N_ ("Since the station started") },
    { N_ ("Errors"), N_ ("Requests that failed") },
    { N_ ("Latency"), N_ ("How long the last requests took") },
    { N_ ("Overruns"), N_ ("Scans left out because the channel was late") },
    { N_ ("Blocks"), N_ ("How many requests read all its variables") },
  };
  GtkWidget *list = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, NULL);

  gtk_widget_add_css_class (list, "channel-list");
  for (int i = 0; i < N_COLUMNS; i++)
    gtk_widget_set_tooltip_text (set_cell (GTK_GRID (list), i, 0, _ (titles[i][0])),
                                 titles[i][1] ? _ (titles[i][1]) : NULL);
  return list;
}
