#include "executive/windows/executive.h"

#include "executive/windows/alarm-row.h"
#include "executive/windows/alarms/page.h"
#include "executive/windows/channel-list.h"
#include "executive/windows/panel.h"
#include "executive/windows/sound/sounder.h"
#include "executive/windows/workspace.h"
#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"

#define NOTICE_US (8 * G_TIME_SPAN_SECOND)
#define DOUBLE_CLICK_US (400 * G_TIME_SPAN_MILLISECOND)

struct _PulExecutive
{
  GtkBox parent;
  PulSession *session;
  PulLibrary *library;
  GSimpleActionGroup *actions;
  PulSounder *sounder;
  PulTimer *clock_timer;
  PulTimer *notice_timer;
  guint unread; /* warnings and errors since the messages were last open */
  gint64 pending_since;
  GtkWidget *alarm_row;

  PulWorkspace *workspace;
  PulPanel *panel;
  GtkWidget *no_masks;
  GtkWidget *pending_bar;
  GtkLabel *notice;
  GtkBox *alarm_line;
  GtkButton *alarms_button;
  GtkButton *put_aside_button;
  GtkButton *messages_button;
  GtkWidget *channels_button;
  GtkMenuButton *masks_button;
  GtkLabel *clock;
};

G_DEFINE_FINAL_TYPE (PulExecutive, pul_executive, GTK_TYPE_BOX)

static PulStation *
station_of (PulExecutive *self)
{
  return pul_session_get_station (self->session);
}

static void
label_with_count (GtkButton *button, const char *label, guint count)
{
  g_autofree char *text = count ? g_strdup_printf ("%s (%u)", label, count) : g_strdup (label);
  gtk_button_set_label (button, text);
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
  pul_workspace_add (PUL_EXECUTIVE (self)->workspace, window);
}

static void
on_closing (PulMaskWindow *window, gpointer self)
{
  pul_workspace_remove (PUL_EXECUTIVE (self)->workspace, window);
}

static void
on_exit_action (gpointer self)
{
  g_signal_emit_by_name (self, "exit");
}

static void
on_changed (gpointer data)
{
  PulExecutive *self = data;
  pul_workspace_restack (self->workspace);
  if (!gtk_widget_get_visible (self->pending_bar))
    self->pending_since = pul_clock_monotonic (station_of (self)->clock);
  gtk_widget_set_visible (self->pending_bar, pul_session_count_pending (self->session) > 0);
  gtk_widget_set_visible (self->no_masks, pul_session_get_windows (self->session)->len == 0);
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

static void
on_alarms_changed (gpointer data)
{
  PulExecutive *self = data;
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
  pul_alarm_row_show (self->alarm_row, first);
  label_with_count (self->alarms_button, _ ("Alarms"), active);
  show_put_aside (self, counts, alarms->len - active);
  pul_panel_update_alarms (self->panel, active, alarms->len - active);
  g_signal_emit_by_name (self, "alarms-changed");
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
  if (message->severity == PUL_SEVERITY_INFO && !gtk_widget_get_visible (GTK_WIDGET (self->notice)))
    return;
  self->unread += message->severity != PUL_SEVERITY_INFO;
  label_with_count (self->messages_button, _ ("Messages"), self->unread);
  gtk_label_set_text (self->notice, message->text);
  gtk_widget_show (GTK_WIDGET (self->notice));
  pul_timer_set (self->notice_timer, pul_clock_monotonic (station_of (self)->clock) + NOTICE_US);
}

static void
update_channels (PulExecutive *self)
{
  g_autoptr (GArray) channels = pul_station_list_channels (station_of (self));
  gboolean down = FALSE;
  for (guint i = 0; i < channels->len; i++)
    down |= pul_channel_is_down (&g_array_index (channels, PulChannelCounters, i));

  gtk_widget_set_visible (self->channels_button,
                          channels->len > 0 && !station_of (self)->simulated);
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
  pul_timer_set (self->clock_timer, pul_clock_next_multiple (station->clock, G_TIME_SPAN_SECOND));
}

static void
show_panel (PulExecutive *self, const char *page)
{
  GtkWidget *child = pul_panel_get_page (self->panel, page);

  g_simple_action_set_state (find_action (self, "panel"), g_variant_new_string (page));
  g_simple_action_set_state (find_action (self, "page"), g_variant_new_string (page));
  gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
  pul_panel_show_page (self->panel, page);
  if (PUL_IS_ALARM_PAGE (child))
    gtk_widget_grab_focus (child);
  /* At the foot a notice would cover the panel's buttons. */
  gtk_widget_set_valign (GTK_WIDGET (self->notice), child ? GTK_ALIGN_START : GTK_ALIGN_END);
  if (panel_shows (self, "messages"))
    {
      label_with_count (self->messages_button, _ ("Messages"), self->unread = 0);
      hide_notice (self);
    }
}

static void
toggle_panel (GSimpleAction *action, GVariant *page, gpointer self)
{
  show_panel (self, panel_shows (self, g_variant_get_string (page, NULL))
                        ? ""
                        : g_variant_get_string (page, NULL));
}

static void
choose_page (GSimpleAction *action, GVariant *page, gpointer self)
{
  show_panel (self, g_variant_get_string (page, NULL));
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
    show_panel (self, names[view]);
}

static void
close_panel (GSimpleAction *action, GVariant *unused, gpointer self)
{
  show_panel (self, "");
}

/* The button may have come up under the second half of a double click. */
static void
send_pending (GSimpleAction *action, GVariant *unused, gpointer data)
{
  PulExecutive *self = data;
  if (pul_clock_monotonic (station_of (self)->clock) - self->pending_since > DOUBLE_CLICK_US)
    pul_session_confirm (self->session, TRUE);
}

static void
discard_pending (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_session_discard (PUL_EXECUTIVE (self)->session);
}

static void
open_mask (GSimpleAction *action, GVariant *name, gpointer self)
{
  pul_session_go_to (PUL_EXECUTIVE (self)->session, g_variant_get_string (name, NULL));
  show_panel (self, "");
}

static void
fill_masks_menu (GtkMenuButton *button, gpointer data)
{
  PulExecutive *self = data;
  g_autoptr (GMenu) menu = g_menu_new ();
  g_auto (GStrv) names = pul_library_list_screens (self->library);

  for (char **name = names; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (self->library, *name, NULL);
      if (mask && mask->locked && pul_session_find_window (self->session, *name))
        continue;

      g_autoptr (GString) label = g_string_new (mask && *mask->title ? mask->title : *name);
      g_string_replace (label, "_", "__", 0);
      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "executive.open-mask", "s", *name);
      g_menu_append_item (menu, item);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
  gtk_popover_set_has_arrow (gtk_menu_button_get_popover (button), FALSE);
}

PulExecutive *
pul_executive_new (PulStation *station, PulLibrary *library)
{
  static const PulSessionFace face = { on_opened,  on_closing,     on_changed, on_alarms_changed,
                                       on_message, on_exit_action, on_horn,    on_show_alarms };
  PulExecutive *self = g_object_new (PUL_TYPE_EXECUTIVE, NULL);

  self->library = library;
  self->session = pul_session_new (station, library, "workspace", &face, self);
  self->sounder = pul_sounder_new (self->session, gtk_widget_get_display (GTK_WIDGET (self)));
  self->clock_timer = pul_timer_new (station->clock, NULL, tick_clock, self);
  self->notice_timer = pul_timer_new (station->clock, NULL, hide_notice, self);
  self->alarm_row = pul_alarm_row_new (self->session);
  gtk_box_prepend (self->alarm_line, self->alarm_row);
  if (station->simulated)
    gtk_box_prepend (self->alarm_line,
                     g_object_new (GTK_TYPE_LABEL, "label", _ ("SIMULATION"), "css-classes",
                                   (const char *[]){ "simulation", NULL }, NULL));
  pul_alarm_row_show (self->alarm_row, NULL);
  pul_workspace_set_session (self->workspace, self->session);
  pul_panel_set_session (self->panel, self->session, library);

  pul_session_open_start_masks (self->session);
  tick_clock (self);
  return self;
}

void
pul_executive_stop (PulExecutive *self)
{
  pul_workspace_set_session (self->workspace, NULL);
  pul_panel_set_session (self->panel, NULL, NULL);
  g_clear_pointer (&self->sounder, pul_sounder_free);
  g_clear_pointer (&self->session, pul_session_free);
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
  PulXY size = pul_session_get_size (self->session);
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
    pul_session_go_to (self->session, mask);
}

static gboolean
executive_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_EXECUTIVE (widget)->workspace));
}

static void
pul_executive_class_init (PulExecutiveClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  widget_class->grab_focus = executive_grab_focus;
  g_signal_new ("exit", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("alarms-changed", PUL_TYPE_EXECUTIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);

  g_type_ensure (PUL_TYPE_WORKSPACE);
  g_type_ensure (PUL_TYPE_PANEL);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/executive.ui");
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, workspace);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, panel);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, no_masks);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, pending_bar);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, notice);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, alarm_line);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, alarms_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, put_aside_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, messages_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, channels_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, masks_button);
  gtk_widget_class_bind_template_child (widget_class, PulExecutive, clock);
}

static void
pul_executive_init (PulExecutive *self)
{
  static const GActionEntry entries[] = {
    { "panel", toggle_panel, "s", "''" },
    { "close-panel", close_panel },
    { "send", send_pending },
    { "discard", discard_pending },
    { "open-mask", open_mask, "s" },
    { "page", choose_page, "s", "''" },
    { "silence", silence },
  };
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "executive", G_ACTION_GROUP (self->actions));
  g_simple_action_set_enabled (find_action (self, "silence"), FALSE);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->masks_button, fill_masks_menu, self, NULL);
}
