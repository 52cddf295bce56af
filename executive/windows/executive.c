#include "executive/windows/alarm-row.h"
#include "executive/windows/alarms/page.h"
#include "executive/windows/channel-list.h"
#include "executive/windows/executive-private.h"
#include "executive/windows/printing/queue.h"
#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"
#include "widgets/canvas/parts.h"

#define NARROW_WIDTH 1200
#define NOTICE_US (8 * G_TIME_SPAN_SECOND)

G_DEFINE_FINAL_TYPE (PulExecutive, pul_executive, GTK_TYPE_BOX)

static PulStation *
station_of (PulExecutive *self)
{
  return pul_session_get_station (self->session);
}

/* On a small screen the alarm's text needs the room. Returns whether it is one. */
static gboolean
fit_alarm_line (PulExecutive *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  gboolean narrow = width > 0 && width < NARROW_WIDTH;

  pul_widget_set_css_class (self->alarm_line, "narrow", narrow);
  return narrow;
}

/* A longer label must not widen the window, also not one that has only just shrunk. */
static void
label_with_count (PulExecutive *self, GtkButton *button, const char *label, guint count)
{
  g_autofree char *text = count ? g_strdup_printf ("%s (%u)", label, count) : g_strdup (label);
  fit_alarm_line (self);
  gtk_button_set_label (button, text);
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (button)), PANGO_ELLIPSIZE_MIDDLE);
}

static gboolean
panel_shows (PulExecutive *self, const char *page)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (self->actions), "panel");
  return strcmp (g_variant_get_string (state, NULL), page) == 0;
}

static void
on_opened (PulMaskWindow *window, gpointer self)
{
  pul_workspace_add (pul_screen_get_workspace (pul_executive_get_screen (self, window->monitor)),
                     window);
}

static void
on_closing (PulMaskWindow *window, gpointer self)
{
  PulScreen *screen = PUL_EXECUTIVE (self)->seats[window->monitor].screen;

  if (screen)
    pul_workspace_remove (pul_screen_get_workspace (screen), window);
}

static void
for_each_screen (PulExecutive *self, void (*func) (PulScreen *))
{
  for (int i = 1; i <= PUL_MAX_MONITORS; i++)
    if (self->seats[i].screen)
      func (self->seats[i].screen);
}

static void
on_changed (gpointer self)
{
  for_each_screen (self, pul_screen_follow);
}

static void
show_put_aside (PulExecutive *self, const guint counts[PUL_N_ALARM_STATES], guint total)
{
  g_autofree char *label = g_strdup_printf ("⊘ %u", total);
  g_autofree char *help = g_strdup_printf (
      _ ("Alarms put aside. Shelved: %u, excluded: %u, suppressed: %u"), counts[PUL_ALARM_SHELVED],
      counts[PUL_ALARM_EXCLUDED], counts[PUL_ALARM_SUPPRESSED]);

  g_object_set (self->put_aside_button, "label", label, "tooltip-text", help, "visible", total > 0,
                NULL);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->put_aside_button),
                                 GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->put_aside_button),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, help, -1);
}

void
pul_executive_update_alarms (PulExecutive *self)
{
  const GArray *alarms = pul_session_get_alarms (self->session);
  const PulAlarm *first = NULL;
  guint counts[PUL_N_ALARM_STATES] = { 0 };
  guint active = 0;

  for (guint i = 0; i < alarms->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (alarms, PulAlarm, i);

      counts[alarm->state]++;
      if (pul_alarm_is_put_aside (alarm))
        continue;
      active++;
      if (!first || pul_alarm_get_urgency (alarm) > pul_alarm_get_urgency (first))
        first = alarm;
    }
  for (int i = 1; i <= PUL_MAX_MONITORS; i++)
    if (self->seats[i].alarm_row)
      pul_alarm_row_show (self->seats[i].alarm_row, first);
  label_with_count (self, self->alarms_button, _ ("Alarms"), active);
  show_put_aside (self, counts, alarms->len - active);
  pul_panel_update_alarms (self->panel, active, alarms->len - active);
  g_signal_emit_by_name (self, "alarms-changed");
}

static void
on_alarms_changed (gpointer self)
{
  pul_executive_update_alarms (self);
}

static GSimpleAction *
find_action (PulExecutive *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static void
on_horn (PulAlarmType loudest, PulAlarmType fresh, gpointer data)
{
  PulExecutive *self = data;

  if (self->sounder)
    pul_sounder_set (self->sounder, loudest, fresh);
  g_simple_action_set_enabled (find_action (self, "silence"), loudest != PUL_ALARM_IGNORED);
  g_signal_emit_by_name (self, "alarms-changed");
}

static void
silence (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_session_silence (PUL_EXECUTIVE (self)->session);
}

static void
hide_notice (gpointer self)
{
  gtk_widget_hide (GTK_WIDGET (PUL_EXECUTIVE (self)->notice));
}

static void
on_message (const PulMessage *message, gpointer data)
{
  PulExecutive *self = data;
  pul_panel_add_message (self->panel, message);
  if (panel_shows (self, "messages"))
    return;

  /* Good news replaces the bad news that it ends, but does not come up on its own. */
  if (message->severity == PUL_SEVERITY_INFO && !gtk_widget_get_visible (GTK_WIDGET (self->notice))
      && !pul_print_queue_has_said (self->session, message))
    return;
  self->unread += message->severity != PUL_SEVERITY_INFO;
  label_with_count (self, self->messages_button, _ ("Messages"), self->unread);
  gtk_label_set_text (self->notice, message->text);
  gtk_widget_show (GTK_WIDGET (self->notice));
  pul_timer_set (self->notice_timer, pul_clock_monotonic (station_of (self)->clock) + NOTICE_US);
}

static void
update_channels (PulExecutive *self)
{
  g_autoptr (GArray) channels = pul_station_list_channels (station_of (self));
  gboolean down = FALSE;
  gboolean narrow = fit_alarm_line (self);
  for (guint i = 0; i < channels->len; i++)
    down |= pul_channel_is_down (&g_array_index (channels, PulChannelCounters, i));

  gtk_widget_set_visible (self->channels_button,
                          channels->len > 0 && !station_of (self)->simulated && (down || !narrow));
  gtk_button_set_label (GTK_BUTTON (self->channels_button), down ? _ ("No link") : _ ("Links"));
  if (down)
    gtk_widget_add_css_class (self->channels_button, "link-down");
  else
    gtk_widget_remove_css_class (self->channels_button, "link-down");
}

/* The seconds also prove to the operator that the picture is alive. */
static void
tick_clock (gpointer data)
{
  PulExecutive *self = data;
  PulStation *station = station_of (self);
  g_autofree char *time =
      pul_time_format (pul_clock_wall (station->clock), station->project->zone, "%H:%M:%S");
  gtk_label_set_text (self->clock, time);
  update_channels (self);
  pul_panel_tick (self->panel);
  for_each_screen (self, pul_screen_tick);
  pul_timer_set (self->clock_timer, pul_clock_next_multiple (station->clock, G_TIME_SPAN_SECOND));
}

void
pul_executive_show_panel (PulExecutive *self, const char *page)
{
  GtkWidget *child = pul_panel_get_page (self->panel, page);

  g_simple_action_set_state (find_action (self, "panel"), g_variant_new_string (page));
  g_simple_action_set_state (find_action (self, "page"), g_variant_new_string (page));
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pul_panel_show_page (self->panel, page);
  if (PUL_IS_ALARM_PAGE (child))
    gtk_widget_grab_focus (child);
  /* At the foot a notice would cover the panel's buttons. */
  gtk_widget_set_valign (GTK_WIDGET (self->notice), child ? GTK_ALIGN_START : GTK_ALIGN_END);
  if (panel_shows (self, "messages"))
    {
      label_with_count (self, self->messages_button, _ ("Messages"), self->unread = 0);
      hide_notice (self);
    }
}

static void
toggle_panel (GSimpleAction *action, GVariant *page, gpointer self)
{
  pul_executive_show_panel (self, panel_shows (self, g_variant_get_string (page, NULL))
                                      ? ""
                                      : g_variant_get_string (page, NULL));
}

static void
choose_page (GSimpleAction *action, GVariant *page, gpointer self)
{
  pul_executive_show_panel (self, g_variant_get_string (page, NULL));
}

static void
on_show_alarms (PulAlarmView view, const PulCriteria *criteria, gpointer data)
{
  static const char *const names[] = { [PUL_VIEW_ACTIVE] = "alarms",
                                       [PUL_VIEW_HISTORY] = "history",
                                       [PUL_VIEW_ANALYSIS] = "analysis",
                                       [PUL_VIEW_EXCLUSIONS] = "all-alarms" };
  PulExecutive *self = data;
  GtkWidget *page = pul_panel_get_page (self->panel, names[view]);

  if (PUL_IS_ALARM_PAGE (page))
    pul_alarm_page_set_criteria (PUL_ALARM_PAGE (page), criteria);
  if (page)
    pul_executive_show_panel (self, names[view]);
}

static void
close_panel (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_executive_show_panel (self, "");
}

GtkEventController *
pul_executive_make_shortcuts (void)
{
  static const char *const keys[][3] = { { "F6", "executive.silence" },
                                         { "F7", "executive.panel", "alarms" },
                                         { "<Shift>F7", "executive.panel", "history" },
                                         { "F8", "executive.panel", "messages" },
                                         { "F9", "executive.panel", "channels" },
                                         { "Escape", "executive.close-panel" } };
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      GtkShortcut *shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i][0]),
                                                gtk_named_action_new (keys[i][1]));

      if (keys[i][2])
        gtk_shortcut_set_arguments (shortcut, g_variant_new_string (keys[i][2]));
      gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (controller), shortcut);
    }
  return controller;
}

static void
follow_language (PulScreen *screen)
{
  pul_tool_layer_follow_language (pul_screen_get_tools (screen));
}

static void
on_language_changed (gpointer self)
{
  for_each_screen (self, follow_language);
  pul_executive_update_alarms (self);
  g_signal_emit_by_name (self, "language-changed");
}

static void
build_first_seat (PulExecutive *self)
{
  PulSeat *seat = &self->seats[1];

  seat->screen = pul_screen_new (self->session, 1);
  gtk_box_prepend (GTK_BOX (self), GTK_WIDGET (seat->screen));
  self->panel = g_object_new (PUL_TYPE_PANEL, "valign", GTK_ALIGN_END, NULL);
  pul_screen_add_overlay (seat->screen, GTK_WIDGET (self->panel));
  self->notice =
      g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "halign", GTK_ALIGN_CENTER, "valign",
                    GTK_ALIGN_END, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "css-classes",
                    (const char *[]){ "notice", NULL }, NULL);
  /* A click puts it away, and does not reach a control that it hides. */
  GtkGesture *click = gtk_gesture_click_new ();
  g_signal_connect_swapped (click, "released", G_CALLBACK (hide_notice), self);
  gtk_widget_add_controller (GTK_WIDGET (self->notice), GTK_EVENT_CONTROLLER (click));
  pul_screen_add_overlay (seat->screen, GTK_WIDGET (self->notice));

  seat->alarm_row = pul_alarm_row_new (self->session);
  pul_alarm_row_show (seat->alarm_row, NULL);
  gtk_box_prepend (self->alarm_line, seat->alarm_row);
  gtk_box_insert_child_after (self->alarm_line, pul_screen_make_navigator (seat->screen),
                              self->channels_button);
}

PulExecutive *
pul_executive_new (PulStation *station, PulLibrary *library, gboolean kiosk)
{
  const PulSessionFace face = {
    on_opened, on_closing,     on_changed, on_alarms_changed,  on_message, pul_executive_perform,
    on_horn,   on_show_alarms, kiosk,      on_language_changed
  };
  PulExecutive *self = g_object_new (PUL_TYPE_EXECUTIVE, NULL);

  self->session = pul_session_new (station, library, "workspace", &face, self);
  self->sounder = pul_sounder_new (self->session, gtk_widget_get_display (GTK_WIDGET (self)));
  self->clock_timer = pul_timer_new (station->clock, NULL, tick_clock, self);
  self->notice_timer = pul_timer_new (station->clock, NULL, hide_notice, self);
  build_first_seat (self);
  if (station->simulated)
    gtk_box_prepend (self->alarm_line,
                     g_object_new (GTK_TYPE_LABEL, "label", _ ("SIMULATION"), "css-classes",
                                   (const char *[]){ "simulation", NULL }, NULL));

  pul_session_recall_language (self->session, g_get_language_names ());
  pul_panel_set_session (self->panel, self->session, library);

  pul_session_start_access (self->session);
  pul_executive_watch_monitors (self);
  pul_session_open_start_masks (self->session);
  pul_session_start_scheduler (self->session);
  tick_clock (self);
  return self;
}

void
pul_executive_stop (PulExecutive *self)
{
  for_each_screen (self, pul_screen_stop);
  g_cancellable_cancel (self->playing);
  g_clear_object (&self->playing);
  g_clear_pointer (&self->player, pul_speaker_free);
  pul_panel_set_session (self->panel, NULL, NULL);
  g_clear_pointer (&self->sounder, pul_sounder_free);
  pul_print_queue_stop (self->session);
  g_clear_pointer (&self->session, pul_session_free);
  pul_executive_close_monitors (self);
  g_clear_pointer (&self->clock_timer, pul_timer_free);
  g_clear_pointer (&self->notice_timer, pul_timer_free);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "executive", NULL);
  g_clear_object (&self->actions);
}

PulSession *
pul_executive_get_session (PulExecutive *self)
{
  return self->session;
}

PulXY
pul_executive_get_natural_size (PulExecutive *self)
{
  PulXY size = pul_session_get_size (self->session, 1);
  int line_height;
  gtk_widget_measure (GTK_WIDGET (self->alarm_line), GTK_ORIENTATION_VERTICAL, -1, NULL,
                      &line_height, NULL, NULL);
  return (PulXY){ size.x, size.y + line_height };
}

void
pul_executive_resume (PulExecutive *self, const char *mask)
{
  pul_session_reload (self->session);
  if (mask && !pul_session_find_window (self->session, mask))
    pul_session_go_to (self->session, mask, 1);
}

static void
follow_station (PulScreen *screen)
{
  pul_tool_layer_follow_station (pul_screen_get_tools (screen));
}

void
pul_executive_set_station (PulExecutive *self, PulStation *station)
{
  pul_session_set_station (self->session, station);
  for_each_screen (self, follow_station);
}

static gboolean
executive_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_EXECUTIVE (widget)->seats[1].screen));
}

static void
pul_executive_class_init (PulExecutiveClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  widget_class->grab_focus = executive_grab_focus;
  g_signal_new ("language-changed", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("exit", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("design", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("alarms-changed", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/executive.ui");

  gtk_widget_class_bind_template_child (widget_class, PulExecutive, alarm_line);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, alarms_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, put_aside_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, messages_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, channels_button);

  gtk_widget_class_bind_template_child (widget_class, PulExecutive, clock);
}

static void
pul_executive_init (PulExecutive *self)
{
  static const GActionEntry entries[] = {
    { "panel", toggle_panel, "s", "''" },
    { "close-panel", close_panel },

    { "page", choose_page, "s", "''" },
    { "silence", silence },
  };
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "executive", G_ACTION_GROUP (self->actions));
  g_simple_action_set_enabled (find_action (self, "silence"), FALSE);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_add_controller (GTK_WIDGET (self), pul_executive_make_shortcuts ());
}
