/* The pane that says what an alarm is and what raises it. */
#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/form.h"
#include "runtime/alarms/setup.h"
#include "runtime/alarms/wordings.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

static void
add_fact (GtkWidget *box, const char *title, const char *text)
{
  if (pul_is_empty (text))
    return;

  GtkWidget *row = pul_form_add_row (box);
  GtkWidget *name = pul_form_add_text (row, title);

  g_object_set (name, "hexpand", FALSE, "width-request", 124, NULL);
  gtk_widget_add_css_class (name, "status");
  pul_form_add_text (row, text);
}

static void
take_fact (GtkWidget *box, const char *title, char *text)
{
  add_fact (box, title, text);
  g_free (text);
}

static char *
describe_location (const PulProject *project, PulLocation at)
{
  if (!at.file || !at.line)
    return NULL;

  gsize length = strlen (project->folder);
  gboolean is_inside = g_str_has_prefix (at.file, project->folder) && at.file[length] == '/';
  return g_strdup_printf ("%s:%u", at.file + (is_inside ? length + 1 : 0), at.line);
}

static char *
describe_cause (const PulAlarmBase *base, const PulAlarmDefinition *alarm)
{
  const PulAlarmMap *map = pul_alarm_base_find_map (base, PUL_MAP_ALARMS, alarm->number);

  if (alarm->limit >= 0)
    return pul_alarm_limit_describe (&g_array_index (base->limits, PulAlarmLimit, alarm->limit));
  if (map)
    return g_strdup_printf (_ ("bit %u of %s"), alarm->number - map->first, map->variable->name);
  for (guint i = 0; i < base->buffers->len; i++)
    {
      const PulAlarmBuffer *buffer = &g_array_index (base->buffers, PulAlarmBuffer, i);

      if (alarm->number >= buffer->first && alarm->number - buffer->first < buffer->count)
        return g_strdup_printf (_ ("the controller's buffer %s"), buffer->variable->name);
    }
  if (alarm->number > PUL_MAX_USER_ALARM_NUMBER)
    return g_strdup (_ ("the station itself"));
  return g_strdup (g_hash_table_contains (base->sources, alarm) ? _ ("a setting of the application")
                                                                : _ ("no limit, bitmap or buffer"));
}

static void
add_tuning (GtkWidget *box, const PulAlarmLimit *limit)
{
  char number[PUL_NUMBER_TEXT_SIZE];

  if (limit->dead_band > 0)
    add_fact (box, _ ("Dead band"), pul_number_to_text (limit->dead_band, FALSE, number));
  if (limit->on_delay_us)
    take_fact (box, _ ("Starts after"), pul_duration_to_string (limit->on_delay_us));
  if (limit->off_delay_us)
    take_fact (box, _ ("Ends after"), pul_duration_to_string (limit->off_delay_us));
}

static void
build (PulAlarmPage *self, GtkWidget *box)
{
  const PulProject *project = self->station->project;
  const PulAlarmBase *base = project->alarms;
  g_autoptr (GArray) selected = pul_alarm_page_list_selected (self);

  self->defined_number = g_array_index (selected, PulAlarmRecord, 0).number;
  take_fact (box, _ ("No."), g_strdup_printf ("%u", self->defined_number));

  const PulAlarmDefinition *alarm = pul_alarm_base_find (base, self->defined_number, NULL);
  if (!alarm)
    {
      pul_form_add_text (box, _ ("The application no longer defines this alarm."));
      return;
    }

  const PulAlarmGroup *group = g_hash_table_lookup (base->groups, alarm->group);
  const PulLocation *source = g_hash_table_lookup (base->sources, alarm);

  add_fact (box, _ ("Type"), _ (pul_alarm_type_labels[alarm->type]));
  take_fact (box, _ ("Raised by"), describe_cause (base, alarm));
  if (alarm->limit >= 0)
    add_tuning (box, &g_array_index (base->limits, PulAlarmLimit, alarm->limit));
  for (guint i = 0; alarm->has_suppression && i < base->suppressions->len; i++)
    if (g_ptr_array_find (g_array_index (base->suppressions, PulSuppression, i).alarms, alarm,
                          NULL))
      add_fact (box, _ ("Suppressed by"),
                g_array_index (base->suppressions, PulSuppression, i).variable->name);
  add_fact (box, _ ("At its start"), pul_alarm_get_wording (alarm, FALSE, self->criteria.language));
  add_fact (box, _ ("At its end"), pul_alarm_get_wording (alarm, TRUE, self->criteria.language));
  take_fact (box, _ ("Group"),
             g_strstrip (g_strconcat (alarm->group, "  ",
                                      group ? pul_alarm_group_get_description (
                                          group, pul_session_get_language (self->session))
                                            : NULL,
                                      NULL)));
  add_fact (box, _ ("Mask"), alarm->mask);
  take_fact (box, _ ("Defined in"), describe_location (project, alarm->at));
  if (source)
    take_fact (box, _ ("Its cause in"), describe_location (project, *source));
}

const PulAlarmPane pul_definition_pane = { N_ ("Definition"), build, TRUE };
