/* The panes that shelve, exclude and filter alarms, choose their signals, and keep sets of them. */
#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/form.h"
#include "runtime/alarms/setup.h"
#include "runtime/base/moment.h"

#define ANY_STATE G_MAXUINT

static void
send_order (PulAlarmPage *self, const PulAlarmOrder *order, const GArray *occurrences)
{
  if (occurrences->len)
    pul_session_order_alarms (self->session, order, (PulOccurrence *) occurrences->data,
                              occurrences->len);
}

static void
order_selected (PulAlarmPage *self, const PulAlarmOrder *order, guint states)
{
  g_autoptr (GArray) selected = pul_alarm_page_list_selected (self);
  g_autoptr (GArray) occurrences = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));

  for (guint i = 0; i < selected->len; i++)
    {
      const PulAlarmRecord *record = &g_array_index (selected, PulAlarmRecord, i);

      if (states & 1U << record->state)
        g_array_append_vals (occurrences, &(PulOccurrence){ record->number }, 1);
    }
  send_order (self, order, occurrences);
}

void
pul_alarm_page_put_back (PulAlarmPage *self)
{
  order_selected (self, &(PulAlarmOrder){ PUL_ORDER_UNSHELVE }, 1U << PUL_ALARM_SHELVED);
  order_selected (self, &(PulAlarmOrder){ PUL_ORDER_INCLUDE }, 1U << PUL_ALARM_EXCLUDED);
}

static const char *
get_typed (PulAlarmPage *self, const char *name)
{
  return gtk_editable_get_text (pul_form_find (self->side_box, name));
}

static const char *
get_note (PulAlarmPage *self)
{
  return *get_typed (self, "note") ? get_typed (self, "note") : NULL;
}

static GtkWidget *
add_note (GtkWidget *form, GtkWidget *box)
{
  GtkWidget *entry = pul_form_add_entry (box, _ ("Why"), _ ("Why (optional)"), NULL);

  gtk_entry_set_max_length (GTK_ENTRY (entry), PUL_MAX_NOTE_LENGTH);
  pul_form_keep (form, "note", entry);
  return entry;
}

/* Enter in @entry does the same. */
static void
add_confirmation (PulAlarmPage *self, GtkWidget *box, GtkWidget *entry, const char *label,
                  void (*confirm) (PulAlarmPage *))
{
  gtk_widget_add_css_class (pul_form_add_button (box, label, NULL, G_CALLBACK (confirm), self),
                            "suggested-action");
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (confirm), self);
  gtk_widget_grab_focus (entry);
}

static void
on_duration_chosen (GtkEditable *entry, GtkButton *button)
{
  gtk_editable_set_text (entry, pul_form_get_value (button));
}

/* Buttons for those of @usual_s that are allowed, and an entry for any other. */
static GtkWidget *
add_duration (GtkWidget *box, const int usual_s[4], gint64 most_us)
{
  GtkWidget *row = pul_form_add_row (box);
  g_autofree char *initial =
      pul_duration_to_string (MIN (usual_s[1] * G_TIME_SPAN_SECOND, most_us));
  GtkWidget *entry = pul_form_add_entry (row, _ ("How long, such as 90s or 1h30m"), NULL, initial);

  for (int i = 0; i < 4 && usual_s[i] * G_TIME_SPAN_SECOND <= most_us; i++)
    {
      g_autofree char *text = pul_duration_to_string (usual_s[i] * G_TIME_SPAN_SECOND);
      pul_form_add_button (row, text, text, G_CALLBACK (on_duration_chosen), entry);
    }
  pul_form_keep (box, "duration", entry);
  return entry;
}

static void
shelve (PulAlarmPage *self)
{
  PulAlarmOrder order = { PUL_ORDER_SHELVE, .note = get_note (self) };
  const char *typed = get_typed (self, "duration");
  GError *error = NULL;

  /* A bare number would be seconds, which nobody means here. */
  g_autofree char *text =
      g_strconcat (typed, *typed && !typed[strspn (typed, "0123456789")] ? "m" : "", NULL);
  pul_parse_duration_between (text, G_TIME_SPAN_SECOND,
                              pul_alarm_page_get_base (self)->max_shelving_us, &order.duration_us,
                              &error);
  if (!pul_alarm_page_check (self, &error))
    return;
  order_selected (self, &order, ~(1U << PUL_ALARM_EXCLUDED));
  pul_alarm_page_show_pane (self, NULL);
}

static void
build_shelving (PulAlarmPage *self, GtkWidget *box)
{
  gint64 most_us = pul_alarm_page_get_base (self)->max_shelving_us;
  g_autofree char *most = pul_duration_to_string (most_us);
  g_autofree char *text = g_strdup_printf (_ ("They stay silent and out of the list for this long, "
                                              "%s at most, and then come back by themselves."),
                                           most);

  pul_form_add_text (box, text);
  g_signal_connect_swapped (add_duration (box, (int[]){ 900, 3600, 4 * 3600, 8 * 3600 }, most_us),
                            "activate", G_CALLBACK (shelve), self);

  GtkWidget *row = pul_form_add_row (box);
  add_confirmation (self, row, add_note (box, row), _ ("Shelve"), shelve);
}

static void
exclude (PulAlarmPage *self)
{
  order_selected (self, &(PulAlarmOrder){ PUL_ORDER_EXCLUDE, .note = get_note (self) },
                  ~(1U << PUL_ALARM_EXCLUDED));
  pul_alarm_page_show_pane (self, NULL);
}

static void
build_exclusion (PulAlarmPage *self, GtkWidget *box)
{
  pul_form_add_text (box, _ ("They will neither show nor sound until somebody puts them back."));

  GtkWidget *row = pul_form_add_row (box);
  add_confirmation (self, row, add_note (box, row), _ ("Exclude"), exclude);
}

static void
set_filter (PulAlarmPage *self)
{
  PulAlarmOrder order = { PUL_ORDER_FILTER };
  GError *error = NULL;

  pul_parse_duration_between (get_typed (self, "duration"), 0, G_TIME_SPAN_HOUR, &order.duration_us,
                              &error);
  if (!pul_alarm_page_check (self, &error))
    return;
  order_selected (self, &order, ANY_STATE);
  pul_alarm_page_show_pane (self, NULL);
}

static void
remove_filter (PulAlarmPage *self)
{
  order_selected (self, &(PulAlarmOrder){ PUL_ORDER_FILTER }, ANY_STATE);
  pul_alarm_page_show_pane (self, NULL);
}

static void
build_filter (PulAlarmPage *self, GtkWidget *box)
{
  pul_form_add_text (box, pul_alarm_page_get_base (self)->filter_method == PUL_FILTER_SHORT
                              ? _ ("A start or an end counts only once it has lasted this long.")
                              : _ ("A start counts at once, and no end counts for this long."));

  GtkWidget *entry = add_duration (box, (int[]){ 2, 5, 30, 60 }, G_TIME_SPAN_HOUR);
  GtkWidget *row = pul_form_add_flow (box, 2);
  pul_form_add_button (row, _ ("No filter"), NULL, G_CALLBACK (remove_filter), self);
  add_confirmation (self, row, entry, _ ("Set the filter"), set_filter);
}

static void
on_signal_chosen (PulAlarmPage *self, GtkButton *button)
{
  const char *choice = pul_form_get_value (button);

  order_selected (self,
                  &(PulAlarmOrder){ *choice == '+' ? PUL_ORDER_SIGNAL_ON : PUL_ORDER_SIGNAL_OFF,
                                    .signal = strcmp (choice + 1, "bell") == 0 ? PUL_MAP_BELLS
                                                                               : PUL_MAP_BUZZERS },
                  ANY_STATE);
}

static gboolean
has_map (const PulAlarmBase *base, PulMapKind kind)
{
  for (guint i = 0; i < base->maps->len; i++)
    if (g_array_index (base->maps, PulAlarmMap, i).kind == kind)
      return TRUE;
  return FALSE;
}

static void
build_signals (PulAlarmPage *self, GtkWidget *box)
{
  GCallback chosen = G_CALLBACK (on_signal_chosen);

  pul_form_add_text (box, _ ("The choice is written to the controller at once."));
  if (has_map (pul_alarm_page_get_base (self), PUL_MAP_BELLS))
    {
      GtkWidget *row = pul_form_add_flow (box, 2);
      pul_form_add_button (row, _ ("Bell on"), "+bell", chosen, self);
      pul_form_add_button (row, _ ("Bell off"), "-bell", chosen, self);
    }
  if (has_map (pul_alarm_page_get_base (self), PUL_MAP_BUZZERS))
    {
      GtkWidget *row = pul_form_add_flow (box, 2);
      pul_form_add_button (row, _ ("Buzzer on"), "+buzzer", chosen, self);
      pul_form_add_button (row, _ ("Buzzer off"), "-buzzer", chosen, self);
    }
}

static void
order_set (PulAlarmPage *self, const char *name, PulOrderKind kind)
{
  GError *error = NULL;
  g_autofree char *note = g_strdup_printf (_ ("Set %s"), name);
  g_autoptr (GArray) occurrences = pul_exclusions_load (
      pul_station_get_set_folders (self->station), name, pul_alarm_page_get_base (self), &error);

  if (pul_alarm_page_check (self, &error))
    send_order (self, &(PulAlarmOrder){ kind, .note = note }, occurrences);
}

static void
on_exclude_set (PulAlarmPage *self, GtkButton *button)
{
  order_set (self, pul_form_get_value (button), PUL_ORDER_EXCLUDE);
}

static void
on_include_set (PulAlarmPage *self, GtkButton *button)
{
  order_set (self, pul_form_get_value (button), PUL_ORDER_INCLUDE);
}

static void
save_set (PulAlarmPage *self)
{
  const GArray *alarms = pul_session_get_alarms (self->session);
  g_autoptr (GArray) excluded = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));
  g_autofree char *name = g_strstrip (g_strdup (get_typed (self, "name")));
  GError *error = NULL;

  for (guint i = 0; i < alarms->len; i++)
    if (g_array_index (alarms, PulAlarm, i).state == PUL_ALARM_EXCLUDED)
      g_array_append_vals (
          excluded, &(PulOccurrence){ g_array_index (alarms, PulAlarm, i).definition->number }, 1);
  if (excluded->len)
    pul_exclusions_save (pul_station_get_set_folders (self->station), name, excluded, &error);
  else
    pul_set_error (&error, _ ("No alarm is excluded"));
  if (pul_alarm_page_check (self, &error))
    pul_alarm_page_show_pane (self, &pul_sets_pane);
}

static void
build_sets (PulAlarmPage *self, GtkWidget *box)
{
  g_auto (GStrv) names =
      pul_alarm_sets_list (pul_station_get_set_folders (self->station), PUL_EXCLUSION_SUFFIX);

  for (char **name = names; *name; name++)
    {
      GtkWidget *row = pul_form_add_row (box);

      gtk_label_set_yalign (GTK_LABEL (pul_form_add_text (row, *name)), 0.5F);
      pul_form_add_button (row, _ ("Exclude"), *name, G_CALLBACK (on_exclude_set), self);
      pul_form_add_button (row, _ ("Put back"), *name, G_CALLBACK (on_include_set), self);
    }
  pul_form_add_heading (box, _ ("Save what is excluded now as a set"));

  GtkWidget *row = pul_form_add_row (box);
  GtkWidget *entry = pul_form_add_entry (row, _ ("Name"), NULL, NULL);
  pul_form_keep (box, "name", entry);
  pul_form_add_button (row, _ ("Save"), NULL, G_CALLBACK (save_set), self);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (save_set), self);
}

const PulAlarmPane pul_shelving_pane = { N_ ("Shelve the selected alarms"), build_shelving, TRUE };
const PulAlarmPane pul_exclusion_pane = { N_ ("Exclude the selected alarms"), build_exclusion,
                                          TRUE };
const PulAlarmPane pul_filter_pane = { N_ ("Filter the selected alarms"), build_filter, TRUE };
const PulAlarmPane pul_signal_pane = { N_ ("Signals of the selected alarms"), build_signals, TRUE };
const PulAlarmPane pul_sets_pane = { N_ ("Sets of exclusions"), build_sets };
