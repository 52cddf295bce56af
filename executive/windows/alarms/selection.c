/* The pane that sets a page's criteria. Each change counts at once. */
#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/form.h"
#include "runtime/alarms/wordings.h"
#include "runtime/base/text.h"

static void
set_criterion (PulAlarmPage *self, PulCriterion criterion, const char *text)
{
  GError *error = NULL;

  pul_criteria_set (&self->criteria, criterion, text, &error);
  if (pul_alarm_page_check (self, &error))
    pul_alarm_page_criteria_changed (self);
}

static gpointer
stand_for (GtkWidget *control, PulCriterion criterion)
{
  g_object_set_data (G_OBJECT (control), "criterion", GINT_TO_POINTER (criterion));
  return control;
}

static PulCriterion
criterion_of (gpointer control)
{
  return GPOINTER_TO_INT (g_object_get_data (control, "criterion"));
}

static void
on_typed (PulAlarmPage *self, GtkEditable *entry)
{
  set_criterion (self, criterion_of (entry), gtk_editable_get_text (entry));
}

static void
on_toggled (PulAlarmPage *self, GtkWidget *check)
{
  GtkWidget *flow = gtk_widget_get_parent (check);
  g_autoptr (GString) words = g_string_new (NULL);

  for (GtkWidget *each = gtk_widget_get_first_child (flow); each;
       each = gtk_widget_get_next_sibling (each))
    if (gtk_check_button_get_active (GTK_CHECK_BUTTON (each)))
      g_string_append_printf (words, "%s%s", words->len ? "," : "", pul_form_get_value (each));
  set_criterion (self, criterion_of (flow), words->str);
}

static GtkWidget *
add_entry (PulAlarmPage *self, GtkWidget *box, PulCriterion criterion, const char *name,
           const char *hint)
{
  GtkWidget *entry = pul_form_add_entry (box, name, hint, self->criteria.texts[criterion]);

  g_signal_connect_swapped (stand_for (entry, criterion), "changed", G_CALLBACK (on_typed), self);
  return entry;
}

static void
on_period_chosen (PulAlarmPage *self, GtkButton *button)
{
  g_auto (GStrv) ends = g_strsplit (pul_form_get_value (button), "/", 2);

  gtk_editable_set_text (pul_form_find (self->side_box, "from"), ends[0]);
  gtk_editable_set_text (pul_form_find (self->side_box, "to"), ends[1]);
}

static void
add_period (PulAlarmPage *self, GtkWidget *box)
{
  static const char *const periods[][2] = { { N_ ("Last hour"), "NOW-1H/" },
                                            { N_ ("Today"), "DAY/" },
                                            { N_ ("Yesterday"), "DAY-1D/DAY" },
                                            { N_ ("7 days"), "NOW-7D/" } };

  pul_form_add_heading (box, _ ("Time"));

  GtkWidget *row = pul_form_add_row (box);
  for (gsize i = 0; i < G_N_ELEMENTS (periods); i++)
    gtk_widget_set_hexpand (pul_form_add_button (row, _ (periods[i][0]), periods[i][1],
                                                 G_CALLBACK (on_period_chosen), self),
                            TRUE);
  row = pul_form_add_flow (box, 2);
  pul_form_keep (box, "from",
                 add_entry (self, row, PUL_CRITERION_FROM,
                            _ ("From, such as 2026-01-05 06:00 or NOW-8H"), _ ("From")));
  pul_form_keep (
      box, "to",
      add_entry (self, row, PUL_CRITERION_TO, _ ("To, such as 2026-01-05 14:00"), _ ("To")));
}

static GtkWidget *
add_checks (GtkWidget *box, const char *heading, PulCriterion criterion, int columns)
{
  pul_form_add_heading (box, heading);
  return stand_for (pul_form_add_flow (box, columns), criterion);
}

static void
add_types (PulAlarmPage *self, GtkWidget *box)
{
  GtkWidget *flow = add_checks (box, _ ("Type"), PUL_CRITERION_TYPES, 3);

  for (PulAlarmType type = PUL_ALARM_IMPORTANT; type > PUL_ALARM_IGNORED; type--)
    pul_form_add_check (flow, _ (pul_alarm_type_labels[type]), pul_alarm_type_names[type],
                        (self->criteria.types & 1U << type) != 0, G_CALLBACK (on_toggled), self);
}

static void
add_statuses (PulAlarmPage *self, GtkWidget *box)
{
  GtkWidget *flow = add_checks (box, _ ("State"), PUL_CRITERION_STATUS, 2);

  for (guint i = 0; pul_alarm_page_is_journal (self) && i < PUL_N_EVENT_KINDS; i++)
    pul_form_add_check (flow, _ (pul_event_labels[i]), pul_event_names[i],
                        (self->criteria.events & 1U << i) != 0, G_CALLBACK (on_toggled), self);
  for (guint i = 0; !pul_alarm_page_is_journal (self) && i < PUL_N_ALARM_STATES; i++)
    if ((self->source->states | self->criteria.states) & 1U << i)
      pul_form_add_check (flow, _ (pul_alarm_state_labels[i]), pul_alarm_state_names[i],
                          (self->criteria.states & 1U << i) != 0, G_CALLBACK (on_toggled), self);
}

/* Alarms may name groups that group.def does not describe, and so may a saved selection. */
static GList *
list_groups (PulAlarmPage *self)
{
  const GPtrArray *definitions = pul_alarm_page_get_base (self)->definitions;
  g_autoptr (GHashTable) ids = g_hash_table_new (pul_name_hash, pul_name_equal);
  const char *last = "";

  for (char **id = self->criteria.groups; id && *id; id++)
    g_hash_table_add (ids, *id);
  for (guint i = 0; i < definitions->len; i++)
    {
      const char *id = ((PulAlarmDefinition *) definitions->pdata[i])->group;

      if (*id && strcmp (id, last) != 0)
        g_hash_table_add (ids, (gpointer) (last = id));
    }
  return g_list_sort (g_hash_table_get_keys (ids), (GCompareFunc) strverscmp);
}

static void
add_groups (PulAlarmPage *self, GtkWidget *box)
{
  GtkWidget *flow = add_checks (box, _ ("Group"), PUL_CRITERION_GROUPS, 2);
  g_autoptr (GList) ids = list_groups (self);

  for (const GList *each = ids; each; each = each->next)
    {
      const char *id = each->data;
      const PulAlarmGroup *group = g_hash_table_lookup (pul_alarm_page_get_base (self)->groups, id);
      const char *description = strcmp (id, PUL_SYSTEM_GROUP) == 0 ? _ ("System") : "";
      g_autofree char *label = g_strdup_printf (
          "%s  %s", id,
          group && !pul_is_empty (group->description)
              ? pul_alarm_group_get_description (group, pul_session_get_language (self->session))
              : description);
      g_autoptr (GString) word = g_string_new (id);
      gboolean chosen = FALSE;

      if (strpbrk (id, " \t,\""))
        {
          g_string_replace (word, "\"", "\"\"", 0);
          g_string_append_c (g_string_prepend_c (word, '"'), '"');
        }
      for (char **other = self->criteria.groups; other && *other; other++)
        chosen |= pul_name_equal (*other, id);
      pul_form_add_check (flow, g_strchomp (label), word->str, chosen, G_CALLBACK (on_toggled),
                          self);
    }
}

static void
on_load (PulAlarmPage *self, GtkButton *button)
{
  g_auto (PulCriteria) criteria = { 0 };
  GError *error = NULL;

  pul_criteria_load (pul_station_get_set_folders (self->station), pul_form_get_value (button),
                     &criteria, &error);
  if (pul_alarm_page_check (self, &error))
    pul_alarm_page_set_criteria (self, &criteria);
}

static void
on_save (PulAlarmPage *self)
{
  g_autofree char *name =
      g_strstrip (g_strdup (gtk_editable_get_text (pul_form_find (self->side_box, "name"))));
  GError *error = NULL;

  pul_criteria_save (pul_station_get_set_folders (self->station), name, &self->criteria, &error);
  if (!pul_alarm_page_check (self, &error))
    return;
  pul_alarm_page_remark (self, _ ("The selection is saved"));
  pul_alarm_page_show_pane (self, &pul_selection_pane);
}

static void
add_saved (PulAlarmPage *self, GtkWidget *box)
{
  g_auto (GStrv) names =
      pul_alarm_sets_list (pul_station_get_set_folders (self->station), PUL_SELECTION_SUFFIX);
  if (!*names)
    return;

  pul_form_add_heading (box, _ ("Saved selections"));

  GtkWidget *flow = pul_form_add_flow (box, 2);
  gtk_grid_set_row_spacing (GTK_GRID (flow), 4);
  for (char **name = names; *name; name++)
    pul_form_add_button (flow, *name, *name, G_CALLBACK (on_load), self);
}

static void
on_only_set_up (PulAlarmPage *self, GtkCheckButton *check)
{
  self->only_set_up = gtk_check_button_get_active (check);
  pul_alarm_page_criteria_changed (self);
}

static void
build (PulAlarmPage *self, GtkWidget *box)
{
  add_saved (self, box);
  if (pul_alarm_page_is_journal (self))
    add_period (self, box);
  add_types (self, box);
  add_statuses (self, box);
  if (self->source->abilities & PUL_CAN_SET_UP)
    pul_form_add_check (box, _ ("With a filter or a signal"), NULL, self->only_set_up,
                        G_CALLBACK (on_only_set_up), self);
  pul_form_add_heading (box, _ ("No."));
  add_entry (self, box, PUL_CRITERION_NUMBERS, _ ("Numbers and ranges; after a !, all others"),
             "2, 4, 10-89");
  add_groups (self, box);
  pul_form_add_heading (box, _ ("Save this selection"));

  GtkWidget *row = pul_form_add_row (box);
  GtkWidget *entry = pul_form_add_entry (row, _ ("Name"), NULL, NULL);
  pul_form_keep (box, "name", entry);
  pul_form_add_button (row, _ ("Save"), NULL, G_CALLBACK (on_save), self);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_save), self);
}

const PulAlarmPane pul_selection_pane = { N_ ("Selection"), build, .needs_room = TRUE };

static void
add_part (GString *text, const char *title, const char *part)
{
  if (part)
    g_string_append_printf (text, "%s%s%s%s", text->len ? " · " : "", title ? title : "",
                            title ? " " : "", part);
}

static void
add_chosen (GString *text, guint bits, const char *const *labels)
{
  g_autoptr (GString) chosen = g_string_new (NULL);

  for (guint i = 0; bits >> i; i++)
    if (bits & 1U << i)
      g_string_append_printf (chosen, "%s%s", chosen->len ? ", " : "", _ (labels[i]));
  add_part (text, NULL, chosen->len ? chosen->str : NULL);
}

char *
pul_alarm_page_describe_criteria (PulAlarmPage *self)
{
  const PulCriteria *criteria = &self->criteria;
  g_autoptr (GString) text = g_string_new (NULL);

  if (pul_alarm_page_is_journal (self))
    {
      add_part (text, _ ("From"), criteria->texts[PUL_CRITERION_FROM]);
      add_part (text, _ ("To"), criteria->texts[PUL_CRITERION_TO]);
      add_chosen (text, criteria->events, pul_event_labels);
    }
  else
    add_chosen (text, criteria->states, pul_alarm_state_labels);
  add_chosen (text, criteria->types, pul_alarm_type_labels);
  add_part (text, _ ("Text"), criteria->pattern);
  add_part (text, _ ("Group"), criteria->texts[PUL_CRITERION_GROUPS]);
  add_part (text, _ ("No."), criteria->texts[PUL_CRITERION_NUMBERS]);
  add_part (text, NULL, self->only_set_up ? _ ("With a filter or a signal") : NULL);
  return text->len ? g_strdup_printf (_ ("Only: %s"), text->str) : NULL;
}
