#include "runtime/alarms/definitions.h"

#include "runtime/base/fields.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

const char *const pul_alarm_type_names[] = { "IGNORED", "MESSAGE",   "SYSTEM", "WARNING",
                                             "ALARM",   "IMPORTANT", NULL };
const char *const pul_alarm_type_labels[] = {
  N_ ("Ignored"), N_ ("Message"), N_ ("System"), N_ ("Warning"), N_ ("Alarm"), N_ ("Critical"), NULL
};
const char *const pul_alarm_type_shapes[] = { "·", "●", "○", "▲", "■", "◆", NULL };

typedef struct
{
  PulAlarmBase *base;
  const PulVariableBase *variables;
  PulProblems *problems;
  guint number; /* of the line before */
} Loader;

static void
add_system_alarm (PulAlarmBase *self, PulSystemAlarm number, const char *start_text,
                  const char *end_text)
{
  PulAlarmDefinition *alarm = g_new0 (PulAlarmDefinition, 1);
  *alarm = (PulAlarmDefinition){ .number = number,
                                 .index = self->definitions->len,
                                 .limit = -1,
                                 .type = PUL_ALARM_SYSTEM,
                                 .at = pul_location ("pulpit", 0),
                                 .start_text = start_text,
                                 .end_text = end_text,
                                 .group = PUL_SYSTEM_GROUP,
                                 .mask = "" };
  g_ptr_array_add (self->definitions, alarm);
  g_hash_table_insert (self->by_number, GUINT_TO_POINTER (number), alarm);
  pul_alarm_base_claim (self, number, alarm->at, NULL);
}

static void
clear_suppression (gpointer suppression)
{
  g_ptr_array_unref (((PulSuppression *) suppression)->alarms);
}

static void
add_system_events (PulAlarmBase *self)
{
  const char *texts[] = { N_ ("The station has started"),
                          N_ ("The station has started, after an end that was not orderly"),
                          N_ ("The station has stopped"),
                          N_ ("The application has been changed"),
                          N_ ("The controller's buffer for the alarms from %u has overflowed"),
                          N_ ("A user has logged on"),
                          N_ ("A user has logged off"),
                          N_ ("A wrong password has been given again and again") };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    add_system_alarm (self, PUL_SYSTEM_EVENT_STARTED + i, texts[i], texts[i]);
  g_hash_table_insert (self->groups, (gpointer) PUL_SYSTEM_GROUP,
                       g_memdup2 (&(PulAlarmGroup){ PUL_SYSTEM_GROUP, PUL_SYSTEM_GROUP_NAME },
                                  sizeof (PulAlarmGroup)));
}

PulAlarmBase *
pul_alarm_base_new (void)
{
  PulAlarmBase *self = g_new0 (PulAlarmBase, 1);
  self->definitions = g_ptr_array_new_with_free_func (g_free);
  self->by_number = g_hash_table_new (NULL, NULL);
  self->groups = g_hash_table_new_full (pul_name_hash, pul_name_equal, NULL, g_free);
  self->maps = g_array_new (FALSE, FALSE, sizeof (PulAlarmMap));
  self->buffers = g_array_new (FALSE, FALSE, sizeof (PulAlarmBuffer));
  self->suppressions = g_array_new (FALSE, FALSE, sizeof (PulSuppression));
  g_array_set_clear_func (self->suppressions, clear_suppression);
  self->controls = g_hash_table_new (pul_name_hash, pul_name_equal);
  self->max_shelving_us = 12 * G_TIME_SPAN_HOUR;
  self->repeats_sound = TRUE;
  for (PulAlarmType type = PUL_ALARM_SYSTEM; type <= PUL_ALARM_IMPORTANT; type++)
    self->sounds[type] = "";
  self->limits = g_array_new (FALSE, FALSE, sizeof (PulAlarmLimit));
  self->sources = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->strings = g_string_chunk_new (4096);
  self->translations = g_ptr_array_new_with_free_func (g_free);

  add_system_alarm (self, PUL_SYSTEM_ALARM_ARCHIVE_FAILS,
                    N_ ("The archive cannot be written: samples wait in memory"),
                    N_ ("The archive is written again"));
  add_system_alarm (self, PUL_SYSTEM_ALARM_DISK_LOW, N_ ("The archive's disk is nearly full"),
                    N_ ("The archive's disk has room again"));
  add_system_alarm (self, PUL_SYSTEM_ALARM_BACKUP_FAILS, N_ ("The archive's backup has failed"),
                    N_ ("The archive's backup has succeeded"));
  add_system_alarm (self, PUL_SYSTEM_ALARM_NOTIFICATION_FAILS, N_ ("Notifications cannot be sent"),
                    N_ ("Notifications are sent again"));
  add_system_events (self);
  add_system_alarm (self, PUL_SYSTEM_ALARM_FILES_DIFFER,
                    N_ ("The application's files are not the approved ones"),
                    N_ ("The application's files are the approved ones"));
  return self;
}

void
pul_alarm_base_free (PulAlarmBase *self)
{
  g_ptr_array_unref (self->definitions);
  g_hash_table_unref (self->by_number);
  g_hash_table_unref (self->groups);
  g_array_unref (self->limits);
  g_array_unref (self->maps);
  g_array_unref (self->buffers);
  g_array_unref (self->suppressions);
  g_hash_table_unref (self->controls);
  g_hash_table_unref (self->sources);
  g_string_chunk_free (self->strings);
  g_ptr_array_unref (self->translations);
  g_free (self);
}

const PulAlarmDefinition *
pul_alarm_base_find (const PulAlarmBase *self, guint number, GError **error)
{
  const PulAlarmDefinition *alarm =
      g_hash_table_lookup (self->by_number, GUINT_TO_POINTER (number));
  if (!alarm)
    pul_set_error (error, _ ("alarm %u is not defined"), number);
  return alarm;
}

const PulAlarmDefinition *
pul_alarm_base_claim (PulAlarmBase *self, guint number, PulLocation at, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const PulAlarmDefinition *alarm = pul_alarm_base_find (self, number, &error);
  if (!alarm)
    {
      if (!self->incomplete)
        pul_problems_take (problems, at, &error);
      return NULL;
    }

  const PulLocation *rival = g_hash_table_lookup (self->sources, alarm);
  if (rival)
    pul_problems_error (problems, at, _ ("alarm %u is already raised by %s:%u"), number,
                        rival->file, rival->line);
  else
    g_hash_table_insert (self->sources, (gpointer) alarm, g_memdup2 (&at, sizeof at));
  return alarm;
}

/* Once anything says PRINT or NO_PRINT, only what has PRINT is printed. */
gboolean
pul_alarm_base_prints (const PulAlarmBase *self, const PulAlarmDefinition *alarm)
{
  const PulAlarmGroup *group = g_hash_table_lookup (self->groups, alarm->group);

  if (alarm->number > PUL_MAX_USER_ALARM_NUMBER)
    return self->prints_system_events;
  return !self->says_what_to_print
         || (alarm->printing || !group ? alarm->printing : group->printing) == PUL_PRINT;
}

const PulVariable *
pul_alarm_base_find_variable (const PulAlarmBase *self, const PulAlarmDefinition *alarm)
{
  return alarm->limit < 0 ? NULL
                          : g_array_index (self->limits, PulAlarmLimit, alarm->limit).variable;
}

static char *
keep (Loader *self, const char *text)
{
  return g_string_chunk_insert (self->base->strings, text);
}

/* An omitted number is the one after the last. */
static gboolean
read_number (Loader *self, const char *text, GError **error)
{
  gint64 number = self->number + 1;
  if (*text && !pul_parse_integer (text, 0, PUL_MAX_USER_ALARM_NUMBER, &number, error))
    return FALSE;
  self->number = (guint) number;
  return TRUE;
}

static gboolean
read_printing (Loader *self, const char *text, PulPrinting *printing, GError **error)
{
  static const char *const words[] = { "PRINT", "NO_PRINT", NULL };
  int index = -1;

  if (*text && !pul_parse_choice (text, words, &index, error))
    return FALSE;
  *printing = PUL_PRINT + index;
  self->base->says_what_to_print |= index >= 0;
  return TRUE;
}

static gboolean
read_group (const PulFields *fields, gpointer data, GError **error)
{
  Loader *self = data;
  const char *id = pul_field (fields, 0);
  PulAlarmGroup group = { keep (self, id),
                          keep (self, *pul_field (fields, 1) ? pul_field (fields, 1) : id),
                          .at = fields->at };

  if (!pul_name_check (id, error) || !pul_fields_check_count (fields, 3, error)
      || !read_printing (self, pul_field (fields, 2), &group.printing, error))
    return FALSE;
  if (!g_hash_table_insert (self->base->groups, (gpointer) group.id,
                            g_memdup2 (&group, sizeof group))
      && strcmp (id, PUL_SYSTEM_GROUP) != 0)
    return pul_fail (error, _ ("the group “%s” is defined twice"), id);
  return TRUE;
}

gboolean
pul_alarm_type_parse (const char *text, PulAlarmType *type, GError **error)
{
  int index = 0;

  while (pul_alarm_type_names[index]
         && (strlen (text) < 2
             || g_ascii_strncasecmp (text, pul_alarm_type_names[index], strlen (text)) != 0))
    index++;
  if (!pul_alarm_type_names[index] && !pul_parse_choice (text, pul_alarm_type_names, &index, error))
    return FALSE;
  *type = index;
  return TRUE;
}

static gboolean
read_definition (const PulFields *fields, gpointer data, GError **error)
{
  Loader *self = data;
  if (!read_number (self, pul_field (fields, 0), error))
    return FALSE;

  const PulAlarmDefinition *twin = pul_alarm_base_find (self->base, self->number, NULL);
  if (twin)
    return pul_fail (error, _ ("alarm %u is already defined at %s:%u"), twin->number, twin->at.file,
                     twin->at.line);

  PulAlarmDefinition *alarm = g_new0 (PulAlarmDefinition, 1);
  *alarm = (PulAlarmDefinition){
    .number = self->number,
    .index = self->base->definitions->len,
    .limit = -1,
    .type = PUL_ALARM_ALARM,
    .at = fields->at,
    .start_text = keep (self, pul_field (fields, 2)),
    .end_text = keep (self, pul_field (fields, *pul_field (fields, 3) ? 3 : 2)),
    .group = keep (self, pul_field (fields, 4)),
    .mask = keep (self, pul_field (fields, 5)),
  };
  g_ptr_array_add (self->base->definitions, alarm);
  g_hash_table_insert (self->base->by_number, GUINT_TO_POINTER (alarm->number), alarm);

  if ((*pul_field (fields, 1) && !pul_alarm_type_parse (pul_field (fields, 1), &alarm->type, error))
      || !pul_fields_check_count (fields, 7, error)
      || !read_printing (self, pul_field (fields, 6), &alarm->printing, error))
    return FALSE;
  if (*alarm->group && !g_hash_table_contains (self->base->groups, alarm->group))
    pul_problems_warning (self->problems, fields->at, _ ("the group “%s” is not defined"),
                          alarm->group);
  return TRUE;
}

static const PulVariable *
read_variable (Loader *self, const PulFields *fields, const char *name)
{
  const PulVariable *variable =
      pul_variable_base_resolve (self->variables, name, fields->at, self->problems);
  if (variable && !pul_variable_is_number (variable))
    pul_problems_error (self->problems, fields->at, _ ("“%s” is not a single number"),
                        variable->name);
  return variable;
}

/* A number or a variable; for a rate an amount and a time; for a deviation a variable and an
 * amount. */
static gboolean
read_bound (Loader *self, const PulFields *fields, PulAlarmLimit *limit, GError **error)
{
  g_autofree char *text = pul_field_number (fields, 3);
  g_auto (GStrv) words = pul_split_words (text, " \t", NULL);
  gboolean deviates = limit->comparison == PUL_DEVIATING;
  double amount;

  if (limit->comparison <= PUL_ABOVE)
    {
      if (!pul_value_parse_number (text, &limit->constant, NULL))
        limit->other = read_variable (self, fields, pul_field (fields, 3));
      return TRUE;
    }
  if (!words || g_strv_length (words) != 2)
    return pul_fail (
        error, deviates ? _ (
                   "expected a variable and how far the value may be from it, such as “SETPOINT 5”")
                        : _ ("expected an amount and a time, such as “5 1m”"));
  if (!pul_parse_number (words[deviates], &amount, error)
      || (!deviates
          && !pul_parse_duration_between (words[1], 100 * G_TIME_SPAN_MILLISECOND, G_TIME_SPAN_DAY,
                                          &limit->period_us, error)))
    return FALSE;
  if (deviates)
    limit->other = read_variable (self, fields, words[0]);
  limit->constant = pul_value_real (amount);
  return amount >= 0 || pul_fail (error, _ ("the amount must not be negative"));
}

static gboolean
read_limit (const PulFields *fields, gpointer data, GError **error)
{
  static const char *const comparisons[] = { "<",    "<=",   "=",    "<>",        ">=", ">",
                                             "RISE", "FALL", "RATE", "DEVIATION", NULL };
  Loader *self = data;
  PulAlarmLimit limit = { 0 };
  int comparison;

  if (!read_number (self, pul_field (fields, 0), error))
    return FALSE;
  if (fields->count < 4)
    return pul_fail (error, _ ("expected an alarm number, a variable, a condition and a limit"));
  limit.alarm = pul_alarm_base_claim (self->base, self->number, fields->at, self->problems);
  limit.variable = read_variable (self, fields, pul_field (fields, 1));
  if (!pul_parse_choice (pul_field (fields, 2), comparisons, &comparison, error)
      || !pul_fields_check_count (fields, 7, error))
    return FALSE;
  limit.comparison = comparison;

  g_autofree char *dead_band = pul_field_number (fields, 4);
  g_autofree char *on_delay = pul_field_number (fields, 5);
  g_autofree char *off_delay = pul_field_number (fields, 6);
  if (!read_bound (self, fields, &limit, error)
      || (*dead_band && !pul_parse_number (dead_band, &limit.dead_band, error))
      || (*on_delay && !pul_parse_duration (on_delay, &limit.on_delay_us, error))
      || (*off_delay && !pul_parse_duration (off_delay, &limit.off_delay_us, error)))
    return FALSE;
  if (limit.dead_band < 0)
    return pul_fail (error, _ ("the dead band must not be negative"));

  if (limit.comparison > PUL_ABOVE && limit.dead_band > limit.constant.d)
    return pul_fail (error,
                     _ ("with a dead band wider than the amount, the alarm would never end"));
  if (limit.alarm && limit.variable)
    {
      ((PulAlarmDefinition *) limit.alarm)->limit = (int) self->base->limits->len;
      g_array_append_val (self->base->limits, limit);
    }
  return TRUE;
}

void
pul_alarm_base_load_groups (PulAlarmBase *self, const char *path, const char *encoding,
                            PulProblems *problems)
{
  pul_fields_read_file (path, encoding, read_group, &(Loader){ .base = self, .problems = problems },
                        problems);
}

void
pul_alarm_base_load_definitions (PulAlarmBase *self, const char *path, const char *encoding,
                                 PulProblems *problems)
{
  self->incomplete |= !pul_fields_read_file (
      path, encoding, read_definition, &(Loader){ .base = self, .problems = problems }, problems);
}

void
pul_alarm_base_load_limits (PulAlarmBase *self, const char *path, const char *encoding,
                            const PulVariableBase *variables, PulProblems *problems)
{
  pul_fields_read_file (path, encoding, read_limit,
                        &(Loader){ .base = self, .variables = variables, .problems = problems },
                        problems);
}

static gboolean
read_control (const PulFields *fields, gpointer data, GError **error)
{
  Loader *self = data;
  const PulVariable *variable = pul_variable_base_resolve (self->variables, pul_field (fields, 0),
                                                           fields->at, self->problems);
  gint64 number;

  if (!pul_fields_check_count (fields, 2, error)
      || !pul_parse_integer (pul_field (fields, 1), 0, PUL_MAX_USER_ALARM_NUMBER, &number, error))
    return FALSE;

  const PulAlarmDefinition *alarm =
      pul_alarm_base_find (self->base, (guint) number, self->base->incomplete ? NULL : error);
  if (alarm && variable
      && !g_hash_table_insert (self->base->controls, (gpointer) variable->name, (gpointer) alarm))
    return pul_fail (error, _ ("“%s” is listed twice"), variable->name);
  return alarm || self->base->incomplete;
}

void
pul_alarm_base_load_controls (PulAlarmBase *self, const char *path, const char *encoding,
                              const PulVariableBase *variables, PulProblems *problems)
{
  pul_fields_read_file (path, encoding, read_control, &(Loader){ self, variables, problems },
                        problems);
}
