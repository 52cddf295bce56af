#include "executive/windows/trend/window.h"

#include "executive/trend/words.h"
#include "runtime/base/text.h"

#define WINDOW_KEY "pul-trend-window"
#define MEMORY_KEY "pul-trend-memory"
#define NOTICE_TICKS 8
#define MAX_PASTED_LENGTH 65536

PulTrendWindow *
pul_trend_window_of (gpointer widget)
{
  while (widget && !g_object_get_data (widget, WINDOW_KEY))
    widget = gtk_widget_get_parent (widget);
  return widget ? g_object_get_data (widget, WINDOW_KEY) : NULL;
}

static void
free_memory (gpointer data)
{
  g_autofree PulTrendMemory *memory = data;
  g_clear_pointer (&memory->plot, pul_plot_free);
}

PulTrendMemory *
pul_executive_get_trend_memory (PulExecutive *executive)
{
  if (!g_object_get_data (G_OBJECT (executive), MEMORY_KEY))
    g_object_set_data_full (G_OBJECT (executive), MEMORY_KEY, g_new0 (PulTrendMemory, 1),
                            free_memory);
  return g_object_get_data (G_OBJECT (executive), MEMORY_KEY);
}

static const char *
choose_hint (const PulTrendWindow *self)
{
  const PulPlot *plot = self->plot;
  guint shown = 0;

  for (guint i = 0; i < plot->traces->len; i++)
    shown += pul_plot_shows (plot, pul_plot_get (plot, i));
  if (!plot->traces->len)
    return _ ("Add variables with +, or drag or paste their names here.");
  if (plot->view == PUL_PLOT_XY && shown < 2)
    return _ ("The XY view needs two curves or more.");
  if (pul_feed_get_trouble (self->feed))
    return pul_feed_get_trouble (self->feed);
  return self->is_slow && pul_feed_is_busy (self->feed) ? _ ("Reading the archive…") : "";
}

static void
show (gpointer data)
{
  PulTrendWindow *self = data;
  gboolean is_table = self->plot->view == PUL_PLOT_TABLE;
  gboolean was_showing = self->is_showing;

  self->is_showing = TRUE;
  self->is_slow &= pul_feed_is_busy (self->feed);
  if (is_table && !self->table)
    gtk_stack_add_named (GTK_STACK (self->views), pul_trend_table_new (self), "table");
  gtk_stack_set_visible_child_name (GTK_STACK (self->views), is_table ? "table" : "area");
  if (is_table)
    pul_trend_table_show (self);
  pul_trend_toolbar_show (self);
  pul_trend_legend_show (self);
  pul_label_show_text (self->hint, choose_hint (self));
  if (self->page && self->page->follow)
    self->page->follow (self);
  gtk_widget_queue_draw (self->area);
  self->is_showing = was_showing;
}

void
pul_trend_window_update (PulTrendWindow *self)
{
  pul_feed_update (self->feed);
  show (self);
}

void
pul_trend_window_tell (PulTrendWindow *self, const char *text, gboolean is_failure)
{
  pul_label_show_text (self->notice, text);
  pul_widget_set_css_class (self->notice, "failure", is_failure);
  self->notice_ticks = NOTICE_TICKS;
}

gboolean
pul_trend_window_heed (PulTrendWindow *self, const GError *error)
{
  if (error)
    pul_trend_window_tell (self, error->message, TRUE);
  return !error;
}

gboolean
pul_plot_may_go (const PulPlot *plot, GError **error)
{
  for (guint i = 0; plot && i < plot->traces->len; i++)
    if (pul_plot_get (plot, i)->draft_changed)
      return pul_fail (error, _ ("save or discard the changes to the pattern of %s first"),
                       pul_plot_get (plot, i)->name);
  return TRUE;
}

void
pul_trend_window_set_plot (PulTrendWindow *self, PulPlot *plot, const char *name)
{
  plot->language = pul_session_get_language (self->session)->code;

  const char *detail = *plot->title ? pul_plot_translate (plot, plot->title) : name;
  g_autofree char *title = g_strconcat (_ ("Trend"), *detail ? ": " : "", detail, NULL);

  if (plot != self->plot)
    {
      pul_trend_window_show_page (self, NULL);
      pul_feed_free (self->feed);
      plot->width = self->plot->width;
      pul_plot_free (self->plot);
      self->plot = plot;
      self->feed = pul_feed_new (pul_trend_window_get_station (self), plot, show, self);
      self->grip.kind = PUL_GRIP_NONE;
    }
  self->name = g_intern_string (name);
  pul_tool_set_title (self->widget, title);
  pul_trend_window_update (self);
}

void
pul_trend_window_add (PulTrendWindow *self, const char *names)
{
  g_autofree char *text = g_utf8_make_valid (names, (gssize) strnlen (names, MAX_PASTED_LENGTH));
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = pul_split_words (text, " \t\r\n,;", &error);

  guint count = self->plot->traces->len;

  if (words)
    pul_plot_add_all (self->plot, (const char *const *) words, &error);

  /* Its row in the legend may be out of sight. */
  for (guint i = count; i < self->plot->traces->len; i++)
    if (pul_trace_get_caution (self->plot, pul_plot_get (self->plot, i)))
      pul_trend_window_tell (self, pul_trace_get_caution (self->plot, pul_plot_get (self->plot, i)),
                             FALSE);
  pul_trend_window_heed (self, error);
  pul_trend_window_update (self);
}

static gboolean
on_drop (GtkWidget *widget, const GValue *value)
{
  if (g_value_get_string (value))
    pul_trend_window_add (pul_trend_window_of (widget), g_value_get_string (value));
  return TRUE;
}

static void
free_window (gpointer data)
{
  g_autofree PulTrendWindow *self = data;

  for (gsize i = 0; i < G_N_ELEMENTS (self->legend_groups); i++)
    g_clear_object (&self->legend_groups[i]);
  pul_captions_clear (&self->captions);
  pul_plot_free (self->plot);
  g_free (self->form);
}

static void
load_style (void)
{
  static gboolean loaded;

  if (loaded)
    return;

  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/trend.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  loaded = TRUE;
}

static GtkLabel *
add_overlay_label (GtkWidget *overlay, GtkAlign valign, const char *css_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "halign", GTK_ALIGN_CENTER, "valign", valign, "wrap", TRUE,
                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END,
                    "can-target", FALSE, "visible", FALSE, NULL);

  gtk_widget_add_css_class (label, css_class);
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), label);
  return GTK_LABEL (label);
}

static GtkWidget *
build (PulSession *session)
{
  PulStation *station = pul_session_get_station (session);
  PulTrendWindow *self = g_new0 (PulTrendWindow, 1);

  load_style ();
  self->widget = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "trend");
  self->session = session;
  self->plot = pul_plot_new (station->project, pul_clock_wall (station->clock));
  self->feed = pul_feed_new (station, self->plot, show, self);
  self->name = self->folder = "";
  self->plot->language = pul_session_get_language (session)->code;
  self->captions = pul_plot_make_captions ();
  g_object_set_data_full (G_OBJECT (self->widget), WINDOW_KEY, self, free_window);
  gtk_widget_set_focusable (self->widget, TRUE);
  pul_box_add (self->widget, pul_trend_toolbar_new (self));

  GtkWidget *body = pul_box_add (self->widget, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, NULL));

  pul_box_add (body, pul_trend_pane_new (self));
  self->views =
      g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, "hhomogeneous", FALSE, NULL);

  GtkWidget *column = pul_box_add (body, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL));
  GtkWidget *overlay =
      pul_box_add (column, g_object_new (GTK_TYPE_OVERLAY, "child", self->views, NULL));

  gtk_stack_add_named (GTK_STACK (self->views), pul_trend_area_new (self), "area");
  self->hint = add_overlay_label (overlay, GTK_ALIGN_CENTER, "trend-hint");
  self->notice = add_overlay_label (overlay, GTK_ALIGN_END, "trend-notice");
  pul_box_add (column, pul_trend_legend_new (self));
  pul_widget_control (column, gtk_drop_target_new (G_TYPE_STRING, GDK_ACTION_COPY), "drop", on_drop,
                      NULL);
  pul_widget_control (self->widget, gtk_event_controller_key_new (), "key-pressed",
                      pul_trend_window_take_key, NULL);
  return self->widget;
}

static void
follow_station (GtkWidget *tool)
{
  PulTrendWindow *self = pul_trend_window_of (tool);

  pul_feed_free (self->feed);
  self->feed = pul_feed_new (pul_trend_window_get_station (self), self->plot, show, self);
  self->grip.kind = PUL_GRIP_NONE;
  if (self->variables)
    pul_live_list_follow_station (self->variables);
  else if (self->page == &pul_trace_page || self->page == &pul_pattern_page)
    pul_trend_window_show_page (self, &pul_trace_page);
  show (self);
}

static void
tick (GtkWidget *tool)
{
  PulTrendWindow *self = pul_trend_window_of (tool);
  gboolean is_slow = pul_feed_is_busy (self->feed) && pul_feed_is_behind (self->feed);

  if (self->notice_ticks && !--self->notice_ticks)
    pul_label_show_text (self->notice, "");
  if (self->variables)
    pul_live_list_tick (self->variables);
  pul_feed_tick (self->feed);
  self->is_slow = is_slow;
  show (self);
}

static void
stop (GtkWidget *tool)
{
  PulTrendWindow *self = pul_trend_window_of (tool);
  PulTrendMemory *memory = pul_executive_get_trend_memory (self->executive);

  pul_trend_window_show_page (self, NULL);
  g_clear_pointer (&self->feed, pul_feed_free);
  g_clear_pointer (&memory->plot, pul_plot_free);
  *memory = (PulTrendMemory){ memory->open == self ? NULL : memory->open,
                              pul_plot_copy (self->plot), self->name, self->folder };
}

static void
follow_language (GtkWidget *tool)
{
  PulTrendWindow *self = pul_trend_window_of (tool);

  if (self->variables)
    pul_live_list_follow_station (self->variables);
  pul_trend_window_set_plot (self, self->plot, self->name);
}

const PulToolClass pul_trend_tool_class = { N_ ("Trend"),   { 1180, 660 }, build,
                                            follow_station, tick,          stop,
                                            follow_language };
