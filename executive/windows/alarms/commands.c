/* The actions of a page of alarms, and the buttons beneath its table. */
#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/form.h"

typedef enum
{
  ALWAYS,
  ROWS,
  SELECTED,
  WAITING,
  IN_SERVICE,
  ASIDE,
  HAS_MASK,
  HAS_VARIABLE,
  NOT_EXPORTING,
  N_CONDITIONS
} Condition;

typedef struct
{
  const char *name;
  void (*run) (PulAlarmPage *page);
  const PulAlarmPane *pane; /* which it opens and closes instead */
  Condition condition;
  guint ability;
  const char *label; /* of its button beneath the table */
  const char *help;
} Command;

/* Of the first that is selected. NULL also for an event whose alarm is no longer defined. */
static const PulAlarmDefinition *
find_definition (PulAlarmPage *self, const GArray *selected)
{
  return selected->len
             ? pul_alarm_base_find (pul_alarm_page_get_base (self),
                                    g_array_index (selected, PulAlarmRecord, 0).number, NULL)
             : NULL;
}

static void
acknowledge (PulAlarmPage *self)
{
  g_autoptr (GtkBitset) rows =
      gtk_selection_model_get_selection (pul_alarm_table_get_selection (self->table));

  pul_alarm_page_acknowledge (self, rows, FALSE);
}

static void
acknowledge_visible (PulAlarmPage *self)
{
  guint first;
  guint end;

  pul_alarm_table_get_in_sight (self->table, &first, &end);

  g_autoptr (GtkBitset) rows = gtk_bitset_new_range (first, end - first);
  pul_alarm_page_acknowledge (self, rows, TRUE);
}

static void
go_to_mask (PulAlarmPage *self)
{
  g_autoptr (GArray) selected = pul_alarm_page_list_selected (self);

  pul_session_go_to (self->session, find_definition (self, selected)->mask, 1);
  gtk_widget_activate_action (GTK_WIDGET (self), "executive.close-panel", NULL);
}

static void
go_to_trend (PulAlarmPage *self)
{
  g_autoptr (GArray) selected = pul_alarm_page_list_selected (self);
  const PulAlarmRecord *record = &g_array_index (selected, PulAlarmRecord, 0);

  g_signal_emit_by_name (self, "trend", record->number, record->time);
}

static void
search (PulAlarmPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
show_all (PulAlarmPage *self)
{
  pul_alarm_page_set_criteria (self, &(PulCriteria){ 0 });
}

static void
close_pane (PulAlarmPage *self)
{
  pul_alarm_page_show_pane (self, NULL);
}

static void
print (PulAlarmPage *self)
{
  pul_alarm_page_print (self, NULL);
}

static const Command commands[] = {
  { "acknowledge", acknowledge, NULL, WAITING, PUL_CAN_ACKNOWLEDGE, N_ ("Acknowledge"),
    N_ ("Acknowledge the selected alarms (Insert)") },
  { "acknowledge-visible", acknowledge_visible, NULL, ROWS, PUL_CAN_ACKNOWLEDGE,
    N_ ("Acknowledge visible"), N_ ("Acknowledge the rows that are in sight (Alt+Insert)") },
  { "put-back", pul_alarm_page_put_back, NULL, ASIDE, PUL_CAN_PUT_BACK, N_ ("Put back"),
    N_ ("End the shelving or the exclusion of the selected alarms") },
  { "shelve", NULL, &pul_shelving_pane, IN_SERVICE, PUL_CAN_PUT_ASIDE, N_ ("Shelve…"),
    N_ ("Put the selected alarms aside for a time") },
  { "exclude", NULL, &pul_exclusion_pane, IN_SERVICE, PUL_CAN_PUT_ASIDE, N_ ("Exclude…"),
    N_ ("Take the selected alarms out of service") },
  { "filter", NULL, &pul_filter_pane, SELECTED, PUL_CAN_SET_UP, N_ ("Filter…"),
    N_ ("Keep the selected alarms from chattering") },
  { "signals", NULL, &pul_signal_pane, SELECTED, PUL_CAN_SET_UP, N_ ("Signals…"),
    N_ ("Choose what the controller sounds for the selected alarms") },
  { "definition", NULL, &pul_definition_pane, SELECTED, 0, N_ ("Definition"),
    N_ ("What the selected alarm is, and what raises it (Enter)") },
  { "mask", go_to_mask, NULL, HAS_MASK, 0, N_ ("Mask"), N_ ("Open the selected alarm's mask") },
  { "trend", go_to_trend, NULL, HAS_VARIABLE, 0, N_ ("Trend"),
    N_ ("Show a chart of the variable that raises the selected alarm") },
  { "select", NULL, &pul_selection_pane },
  { "sets", NULL, &pul_sets_pane, ALWAYS, PUL_CAN_PUT_BACK },
  { "search", search },
  { "show-all", show_all },
  { "sort", pul_alarm_page_criteria_changed },
  { "close-pane", close_pane },
  { "print", print, NULL, ROWS },
  { "export", pul_alarm_page_ask_to_export, NULL, NOT_EXPORTING },
};

static gboolean
is_offered (const PulAlarmPage *self, const Command *command)
{
  return !command->ability || command->ability & self->source->abilities;
}

static void
on_activate (GSimpleAction *action, GVariant *unused, PulAlarmPage *self)
{
  const Command *command = g_object_get_data (G_OBJECT (action), "command");

  if (!self->station)
    return;
  if (command->run)
    command->run (self);
  else
    pul_alarm_page_show_pane (self, self->pane == command->pane ? NULL : command->pane);
}

static void
add_button (PulAlarmPage *self, const Command *command)
{
  g_autofree char *action = g_strconcat ("alarms.", command->name, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ (command->label), "tooltip-text", _ (command->help),
                    "action-name", action, "focus-on-click", FALSE, NULL);

  /* Those that only show something stand apart, at the right. */
  if (command->pane == &pul_definition_pane && !self->note)
    g_object_set (button, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
  if (command->pane == &pul_signal_pane)
    self->signals_button = button;
  gtk_box_append (GTK_BOX (self->buttons), button);
  if (command->run == acknowledge_visible)
    {
      self->note = GTK_EDITABLE (
          pul_form_add_entry (self->buttons, _ ("A remark to go with the next acknowledgement"),
                              _ ("Remark (optional)"), NULL));
      gtk_entry_set_max_length (GTK_ENTRY (self->note), PUL_MAX_NOTE_LENGTH);
      g_signal_connect_swapped (self->note, "activate", G_CALLBACK (acknowledge), self);
    }
}

void
pul_alarm_page_add_commands (PulAlarmPage *self)
{
  self->actions = g_simple_action_group_new ();
  for (const Command *command = commands; command < commands + G_N_ELEMENTS (commands); command++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (command->name, NULL);

      g_object_set_data (G_OBJECT (action), "command", (gpointer) command);
      g_signal_connect (action, "activate", G_CALLBACK (on_activate), self);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
      if (command->label && is_offered (self, command))
        add_button (self, command);
    }
  gtk_widget_set_visible (self->sets_button, (self->source->abilities & PUL_CAN_PUT_BACK) != 0);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "alarms", G_ACTION_GROUP (self->actions));
}

void
pul_alarm_page_enable_commands (PulAlarmPage *self)
{
  if (!self->station)
    return;

  g_autoptr (GArray) selected = pul_alarm_page_list_selected (self);
  const PulAlarmDefinition *first = find_definition (self, selected);
  gboolean holds[N_CONDITIONS] = {
    [ALWAYS] = TRUE,
    [ROWS] = pul_alarm_table_count (self->table) > 0,
    [SELECTED] = selected->len > 0,
    [HAS_MASK] = first && *first->mask,
    [HAS_VARIABLE] = first && pul_alarm_base_find_variable (pul_alarm_page_get_base (self), first),
    [NOT_EXPORTING] = !self->jobs,
  };

  for (guint i = 0; i < selected->len; i++)
    {
      PulAlarmState state = g_array_index (selected, PulAlarmRecord, i).state;

      holds[WAITING] |= state == PUL_ALARM_UNACKNOWLEDGED || state == PUL_ALARM_RETURNED;
      holds[IN_SERVICE] |= state != PUL_ALARM_EXCLUDED;
      holds[ASIDE] |= state == PUL_ALARM_SHELVED || state == PUL_ALARM_EXCLUDED;
    }
  for (const Command *command = commands; command < commands + G_N_ELEMENTS (commands); command++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), command->name)),
        holds[command->condition] && is_offered (self, command));

  if (self->pane && self->pane->needs_rows && !selected->len)
    pul_alarm_page_show_pane (self, NULL);
  else if (self->pane == &pul_definition_pane
           && g_array_index (selected, PulAlarmRecord, 0).number != self->defined_number)
    pul_alarm_page_show_pane (self, self->pane);
}
