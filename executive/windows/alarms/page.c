#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/form.h"
#include "widgets/canvas/helpers.h"

#define WORKING_US (5 * G_TIME_SPAN_SECOND)
#define LEAVING_US (400 * G_TIME_SPAN_MILLISECOND)
#define REMARK_US (6 * G_TIME_SPAN_SECOND)

G_DEFINE_FINAL_TYPE (PulAlarmPage, pul_alarm_page, GTK_TYPE_BOX)

static guint
count_selected (PulAlarmPage *self)
{
  g_autoptr (GtkBitset) rows =
      gtk_selection_model_get_selection (pul_alarm_table_get_selection (self->table));

  return (guint) gtk_bitset_get_size (rows);
}

GArray *
pul_alarm_page_list_selected (PulAlarmPage *self)
{
  g_autoptr (GtkBitset) rows =
      gtk_selection_model_get_selection (pul_alarm_table_get_selection (self->table));
  GArray *records = g_array_new (FALSE, FALSE, sizeof (PulAlarmRecord));
  GtkBitsetIter each;
  guint row;

  for (gboolean more = gtk_bitset_iter_init_first (&each, rows, &row); more;
       more = gtk_bitset_iter_next (&each, &row))
    {
      PulAlarmRecord record = self->source->get (self, row);
      g_array_append_val (records, record);
    }
  return records;
}

void
pul_alarm_page_show_status (PulAlarmPage *self)
{
  guint count = pul_alarm_table_count (self->table);
  g_autoptr (GString) status = g_string_new (NULL);
  g_autofree char *newcomers = g_strdup_printf (_ ("New at the end: %u"), self->newcomers);

  g_string_printf (status, self->is_partial ? _ ("Rows: %u and more") : _ ("Rows: %u"), count);
  if (count_selected (self))
    g_string_append_printf (g_string_append (status, " · "), _ ("Selected: %u"),
                            count_selected (self));
  gtk_label_set_text (self->status, status->str);
  gtk_button_set_label (self->newcomers_button, newcomers);
  gtk_widget_set_visible (GTK_WIDGET (self->newcomers_button), self->newcomers > 0);

  gtk_widget_set_visible (GTK_WIDGET (self->empty), count == 0);
  gtk_label_set_text (self->empty, self->failure        ? self->failure
                                   : self->is_searching ? _ ("Searching…")
                                   : gtk_widget_get_visible (self->narrowed)
                                       ? _ ("Nothing fits the selection")
                                       : _ (self->source->nothing));
}

static void
end_remark (gpointer data)
{
  gtk_widget_hide (GTK_WIDGET (PUL_ALARM_PAGE (data)->remark));
  gtk_widget_show (GTK_WIDGET (PUL_ALARM_PAGE (data)->status));
}

void
pul_alarm_page_remark (PulAlarmPage *self, const char *text)
{
  if (!self->station)
    return;
  gtk_label_set_text (self->remark, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->remark), text);
  gtk_widget_show (GTK_WIDGET (self->remark));
  gtk_widget_hide (GTK_WIDGET (self->status));
  pul_timer_set (self->remark_timer, pul_clock_monotonic (self->station->clock) + REMARK_US);
}

gboolean
pul_alarm_page_check (PulAlarmPage *self, GError **error)
{
  gboolean ok = !*error;

  gtk_label_set_text (self->side_problem, ok ? "" : (*error)->message);
  gtk_widget_set_visible (GTK_WIDGET (self->side_problem), !ok);
  g_clear_error (error);
  return ok;
}

void
pul_alarm_page_show_pane (PulAlarmPage *self, const PulAlarmPane *pane)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;

  if (focus && gtk_widget_is_ancestor (focus, self->side))
    gtk_widget_grab_focus (GTK_WIDGET (self->table));
  self->pane = pane;
  pul_widget_remove_children (self->side_box);
  pul_alarm_page_check (self, &(GError *){ NULL });
  gtk_widget_set_visible (self->side, pane != NULL);
  if (!pane)
    return;
  gtk_label_set_text (self->side_title, _ (pane->title));
  pane->build (self, self->side_box);
  if (pane->needs_room)
    g_signal_emit_by_name (self, "needs-room");
}

void
pul_alarm_page_criteria_changed (PulAlarmPage *self)
{
  g_autofree char *description = pul_alarm_page_describe_criteria (self);

  gtk_widget_set_visible (self->narrowed, description != NULL);
  gtk_label_set_text (self->narrowed_label, description);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->narrowed_label), description);
  if (!self->station)
    return;
  self->criteria.language = pul_session_get_language (self->session)->code;
  pul_alarm_table_scroll_to (self->table, 0);
  self->source->update (self, TRUE);
}

/* The criterion says how a text starts; what is typed here may stand anywhere in it. */
static void
on_search_changed (PulAlarmPage *self)
{
  const char *typed = gtk_editable_get_text (self->search);
  g_autofree char *pattern = g_strconcat (*typed ? "*" : "", typed, NULL);

  if (pul_criteria_set (&self->criteria, PUL_CRITERION_TEXT, pattern, NULL))
    pul_alarm_page_criteria_changed (self);
}

void
pul_alarm_page_set_criteria (PulAlarmPage *self, const PulCriteria *criteria)
{
  const char *text = criteria->texts[PUL_CRITERION_TEXT];

  g_signal_handlers_block_by_func (self->search, on_search_changed, self);
  gtk_editable_set_text (self->search, text ? text + (*text == '*') : "");
  g_signal_handlers_unblock_by_func (self->search, on_search_changed, self);
  pul_criteria_copy (&self->criteria, criteria);
  self->only_set_up = FALSE;
  pul_alarm_page_criteria_changed (self);
  if (self->pane == &pul_selection_pane)
    pul_alarm_page_show_pane (self, self->pane);
}

static void
end_work (gpointer data)
{
  PulAlarmPage *self = data;

  self->worked = FALSE;
  if (!self->pointed_at)
    self->source->update (self, FALSE);
}

static void
hold_for (PulAlarmPage *self, gint64 duration_us)
{
  if (!self->station)
    return;
  self->worked = TRUE;
  pul_timer_set (self->hold_timer, pul_clock_monotonic (self->station->clock) + duration_us);
}

static gboolean
on_event (PulAlarmPage *self, GdkEvent *event)
{
  GdkEventType type = event ? gdk_event_get_event_type (event) : GDK_MOTION_NOTIFY;

  if (type == GDK_KEY_PRESS || type == GDK_TOUCH_BEGIN)
    hold_for (self, WORKING_US);
  return GDK_EVENT_PROPAGATE;
}

static void
on_enter (PulAlarmPage *self)
{
  self->pointed_at = TRUE;
}

/* Not at once: GTK would crash if the row that the pointer is leaving went meanwhile. */
static void
on_leave (PulAlarmPage *self)
{
  self->pointed_at = FALSE;
  if (!self->worked)
    hold_for (self, LEAVING_US);
}

static void
close_source (PulAlarmPage *self)
{
  if (!self->station)
    return;

  pul_alarm_page_show_pane (self, NULL);
  pul_alarm_table_begin_change (self->table);
  pul_alarm_table_end_change (self->table, 0);
  self->source->close (self);
  end_remark (self);
  self->worked = FALSE;
  self->newcomers = 0;
  g_clear_pointer (&self->failure, g_free);
  g_clear_pointer (&self->hold_timer, pul_timer_free);
  g_clear_pointer (&self->remark_timer, pul_timer_free);
  g_clear_pointer (&self->station, pul_station_unref);
}

void
pul_alarm_page_update (PulAlarmPage *self)
{
  PulStation *station = self->session && gtk_widget_get_mapped (GTK_WIDGET (self))
                            ? pul_session_get_station (self->session)
                            : NULL;
  gboolean afresh = station != self->station;

  if (afresh)
    close_source (self);
  if (!station)
    return;
  if (afresh)
    {
      self->station = pul_station_ref (station);
      self->hold_timer = pul_timer_new (station->clock, NULL, end_work, self);
      self->remark_timer = pul_timer_new (station->clock, NULL, end_remark, self);
      self->source->open (self);
      pul_alarm_table_set_columns (self->table, self->columns, station->project->zone);
    }
  const char *language = pul_session_get_language (self->session)->code;
  gboolean is_translated = language != self->criteria.language;

  self->criteria.language = language;
  self->source->update (self, afresh || is_translated);
}

void
pul_alarm_page_tick (PulAlarmPage *self)
{
  if (self->station && self->source->tick)
    self->source->tick (self);
}

void
pul_alarm_page_set_session (PulAlarmPage *self, PulSession *session)
{
  g_cancellable_cancel (self->ending);
  g_clear_object (&self->ending);
  self->ending = session ? g_cancellable_new () : NULL;
  self->session = session;
  pul_alarm_page_update (self);
}

static PulAlarmRecord
get_record (gpointer self, guint row)
{
  return PUL_ALARM_PAGE (self)->source->get (self, row);
}

static void
on_selected (gpointer data)
{
  PulAlarmPage *self = data;

  pul_alarm_page_show_status (self);
  pul_alarm_page_enable_commands (self);
}

static void
on_scrolled (gpointer data)
{
  PulAlarmPage *self = data;

  if (self->station && self->source->scrolled)
    self->source->scrolled (self);
}

static void
on_acknowledge (gpointer self, guint row)
{
  g_autoptr (GtkBitset) rows = gtk_bitset_new_range (row, 1);

  pul_alarm_page_acknowledge (self, rows, TRUE);
}

static void
on_activated (gpointer self)
{
  if (count_selected (self))
    pul_alarm_page_show_pane (self, &pul_definition_pane);
}

GtkWidget *
pul_alarm_page_new (const PulAlarmSource *source)
{
  static const PulAlarmTableOwner owner = { get_record, on_selected, on_scrolled, on_acknowledge,
                                            on_activated };
  PulAlarmPage *self = g_object_new (PUL_TYPE_ALARM_PAGE, NULL);

  self->source = source;
  self->table = pul_alarm_table_new (_ (source->title), source->abilities != 0, &owner, self);
  gtk_overlay_set_child (self->table_place, GTK_WIDGET (self->table));
  pul_alarm_page_add_commands (self);
  return GTK_WIDGET (self);
}

static void
page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pul_alarm_page_parent_class)->map (widget);
  pul_alarm_page_update (PUL_ALARM_PAGE (widget));
}

static void
page_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pul_alarm_page_parent_class)->unmap (widget);
  PUL_ALARM_PAGE (widget)->pointed_at = FALSE;
  close_source (PUL_ALARM_PAGE (widget));
}

static gboolean
page_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_ALARM_PAGE (widget)->table));
}

static void
page_finalize (GObject *object)
{
  pul_criteria_clear (&PUL_ALARM_PAGE (object)->criteria);
  g_clear_object (&PUL_ALARM_PAGE (object)->actions);
  G_OBJECT_CLASS (pul_alarm_page_parent_class)->finalize (object);
}

static void
pul_alarm_page_class_init (PulAlarmPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = page_finalize;
  widget_class->map = page_map;
  widget_class->unmap = page_unmap;
  widget_class->grab_focus = page_grab_focus;
  g_signal_new ("trend", PUL_TYPE_ALARM_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, G_TYPE_UINT, G_TYPE_INT64);
  g_signal_new ("needs-room", PUL_TYPE_ALARM_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Insert, 0, "alarms.acknowledge", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Insert, GDK_ALT_MASK,
                                       "alarms.acknowledge-visible", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "alarms.search",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "alarms.print",
                                       NULL);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pulpit/Pulpit/ui/alarms/page.ui");
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, table_place);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, empty);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, search);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, narrowed);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, narrowed_label);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, status);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, remark);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, newcomers_button);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, sets_button);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, buttons);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, side);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, side_title);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, side_box);
  gtk_widget_class_bind_template_child (widget_class, PulAlarmPage, side_problem);
}

static void
pul_alarm_page_init (PulAlarmPage *self)
{
  GtkEventController *events = gtk_event_controller_legacy_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (on_search_changed), self);
  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  pul_widget_control (self, events, "event", on_event, NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "enter", on_enter, "motion",
                      on_enter, "leave", on_leave, NULL);
}
