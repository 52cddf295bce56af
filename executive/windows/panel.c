#include "executive/windows/panel.h"

#include "executive/windows/alarm-row.h"
#include "executive/windows/channel-list.h"
#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"

struct _PulPanel
{
  GtkBox parent;
  PulSession *session;
  GListStore *alarms;
  GListStore *messages;

  GtkLabel *title;
  GtkWidget *acknowledge_all;
  GtkStack *pages;
  GtkListView *alarm_list;
  GtkWidget *no_alarms;
  GtkListView *message_list;
  GtkScrolledWindow *channel_page;
  GtkWidget *channel_list;
};

G_DEFINE_FINAL_TYPE (PulPanel, pul_panel, GTK_TYPE_BOX)

static GtkWidget *
build_alarm_row (gpointer self)
{
  return pul_alarm_row_new (PUL_PANEL (self)->session, TRUE);
}

static void
show_alarm_row (GtkWidget *row, gpointer alarm, gpointer self)
{
  pul_alarm_row_show (row, alarm);
}

static GtkWidget *
build_message_row (gpointer self)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  pul_row_add_label (row, 1, "numeric");
  pul_row_add_label (row, 96, "severity");
  g_object_set (pul_row_add_label (row, 0, NULL), "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
  return row;
}

static void
show_message_row (GtkWidget *row, gpointer data, gpointer self)
{
  static const char *const labels[] = { N_ ("Note"), N_ ("Warning"), N_ ("Error") };
  static const char *const css_classes[] = { "note", "caution", "failure" };
  const PulMessage *message = data;
  g_autofree char *time = pul_time_format (
      message->time, pul_session_get_station (PUL_PANEL (self)->session)->project->zone,
      "%Y-%m-%d %H:%M:%S");

  gtk_widget_set_css_classes (
      row, (const char *[]){ "horizontal", "message-row", css_classes[message->severity], NULL });
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), time);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), _ (labels[message->severity]));
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 2)), message->text);
}

static gboolean
shows_page (PulPanel *self, const char *page)
{
  return gtk_widget_get_visible (GTK_WIDGET (self))
         && g_strcmp0 (gtk_stack_get_visible_child_name (self->pages), page) == 0;
}

static gboolean
row_shows (PulPanel *self, guint index, const PulAlarm *alarm)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->alarms), index);
  const PulAlarm *shown = pul_item_get (item);
  return shown->definition == alarm->definition && shown->state == alarm->state
         && shown->start == alarm->start;
}

void
pul_panel_update_alarms (PulPanel *self)
{
  /* Rows out of sight would outlive their definitions when the application changes. */
  if (!shows_page (self, "alarms"))
    {
      g_list_store_remove_all (self->alarms);
      return;
    }

  const GArray *alarms = pul_session_get_alarms (self->session);
  const PulAlarm *fresh = (const PulAlarm *) alarms->data;
  guint start = 0;
  guint old_end = g_list_model_get_n_items (G_LIST_MODEL (self->alarms));
  guint new_end = alarms->len;

  /* Only the rows that changed are replaced, so that the list keeps its place. */
  while (start < MIN (old_end, new_end) && row_shows (self, start, &fresh[start]))
    start++;
  for (; start < MIN (old_end, new_end) && row_shows (self, old_end - 1, &fresh[new_end - 1]);
       old_end--)
    new_end--;

  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = start; i < new_end; i++)
    g_ptr_array_add (items, pul_item_new (g_memdup2 (&fresh[i], sizeof (PulAlarm)), g_free));
  g_list_store_splice (self->alarms, start, old_end - start, items->pdata, items->len);

  gboolean any_waiting = FALSE;
  for (guint i = 0; i < alarms->len; i++)
    any_waiting |= pul_alarm_needs_acknowledgement (&fresh[i]);
  gtk_widget_set_sensitive (self->acknowledge_all, any_waiting);
  gtk_widget_set_visible (self->no_alarms, alarms->len == 0);
}

void
pul_panel_update_channels (PulPanel *self)
{
  if (!shows_page (self, "channels"))
    return;

  PulStation *station = pul_session_get_station (self->session);
  g_autoptr (GArray) channels = pul_station_list_channels (station);
  pul_channel_list_show (self->channel_list, channels, station->simulated);
}

void
pul_panel_add_message (PulPanel *self, const PulMessage *message)
{
  g_autoptr (GObject) item =
      pul_item_new (g_memdup2 (message, sizeof *message + strlen (message->text) + 1), g_free);
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->message_list));
  gboolean at_top = gtk_adjustment_get_value (scroll) == 0;

  g_list_store_insert (self->messages, 0, item);
  if (g_list_model_get_n_items (G_LIST_MODEL (self->messages)) > PUL_MAX_MESSAGES)
    g_list_store_remove (self->messages, PUL_MAX_MESSAGES);
  if (at_top)
    gtk_widget_activate_action (GTK_WIDGET (self->message_list), "list.scroll-to-item", "u", 0);
}

void
pul_panel_show_page (PulPanel *self, const char *page)
{
  gtk_widget_set_visible (GTK_WIDGET (self), *page != '\0');
  if (!*page)
    return;

  GtkWidget *child = gtk_stack_get_child_by_name (self->pages, page);
  gtk_stack_set_visible_child (self->pages, child);
  gtk_label_set_text (self->title,
                      gtk_stack_page_get_title (gtk_stack_get_page (self->pages, child)));
  gtk_widget_set_visible (self->acknowledge_all, shows_page (self, "alarms"));
  pul_panel_update_alarms (self);
  pul_panel_update_channels (self);
}

static void
on_acknowledge_all (PulPanel *self)
{
  const GArray *alarms = pul_session_get_alarms (self->session);
  pul_session_acknowledge (self->session, (const PulAlarm *) alarms->data, alarms->len);
}

void
pul_panel_set_session (PulPanel *self, PulSession *session)
{
  self->session = session;
  g_list_store_remove_all (self->alarms);
  g_list_store_remove_all (self->messages);
}

static void
pul_panel_class_init (PulPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PulPanel, title);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, acknowledge_all);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, pages);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, alarm_list);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, no_alarms);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, message_list);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, channel_page);
  gtk_widget_class_bind_template_callback (widget_class, on_acknowledge_all);
}

static void
pul_panel_init (PulPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->alarms = pul_list_view_set_up (self->alarm_list, build_alarm_row, show_alarm_row, self);
  self->messages =
      pul_list_view_set_up (self->message_list, build_message_row, show_message_row, self);
  self->channel_list = pul_channel_list_new ();
  gtk_scrolled_window_set_child (self->channel_page, self->channel_list);
}
