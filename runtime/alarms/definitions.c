#include "runtime/alarms/definitions.h"

#include "runtime/base/fields.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

const char *const pul_alarm_type_names[] = { "IGNORED", "MESSAGE",   "SYSTEM", "WARNING",
                                             "ALARM",   "IMPORTANT", NULL };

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
                                 .group = "",
                                 .mask = "" };
  g_ptr_array_add (self->definitions, alarm);
  g_hash_table_insert (self->by_number, GUINT_TO_POINTER (number), alarm);
  pul_alarm_base_claim (self, number, alarm->at, NULL);
}

PulAlarmBase *
pul_alarm_base_new (void)
{
  PulAlarmBase *self = g_new0 (PulAlarmBase, 1);
  self->definitions = g_ptr_array_new_with_free_func (g_free);
  self->by_number = g_hash_table_new (NULL, NULL);
  self->groups = g_hash_table_new (pul_name_hash, pul_name_equal);
  self->limits = g_array_new (FALSE, FALSE, sizeof (PulAlarmLimit));
  self->sources = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->strings = g_string_chunk_new (4096);

  add_system_alarm (self, PUL_SYSTEM_ALARM_ARCHIVE_FAILS,
                    _ ("The archive cannot be written: samples wait in memory"),
                    _ ("The archive is written again"));
  add_system_alarm (self, PUL_SYSTEM_ALARM_DISK_LOW, _ ("The archive's disk is nearly full"),
                    _ ("The archive's disk has room again"));
  add_system_alarm (self, PUL_SYSTEM_ALARM_BACKUP_FAILS, _ ("The archive's backup has failed"),
                    _ ("The archive's backup has succeeded"));
  return self;
}

void
pul_alarm_base_free (PulAlarmBase *self)
{
  g_ptr_array_unref (self->definitions);
  g_hash_table_unref (self->by_number);
  g_hash_table_unref (self->groups);
  g_array_unref (self->limits);
  g_hash_table_unref (self->sources);
  g_string_chunk_free (self->strings);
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
check_print_field (const char *text, GError **error)
{
  static const char *const words[] = { "PRINT", "NO_PRINT", NULL };
  int unused;
  return !*text || pul_parse_choice (text, words, &unused, error);
}

static gboolean
read_group (const PulFields *fields, gpointer data, GError **error)
{
  Loader *self = data;
  const char *id = pul_field (fields, 0);
  if (!pul_name_check (id, error) || !pul_fields_check_count (fields, 3, error)
      || !check_print_field (pul_field (fields, 2), error))
    return FALSE;
  if (!g_hash_table_insert (self->base->groups, keep (self, id),
                            keep (self, *pul_field (fields, 1) ? pul_field (fields, 1) : id)))
    return pul_fail (error, _ ("the group “%s” is defined twice"), id);
  return TRUE;
}

/* Two letters are enough. */
static gboolean
read_type (const char *text, PulAlarmType *type, GError **error)
{
  for (int i = 0; strlen (text) >= 2 && pul_alarm_type_names[i]; i++)
    if (g_ascii_strncasecmp (text, pul_alarm_type_names[i], strlen (text)) == 0)
      {
        *type = i;
        return TRUE;
      }
  int unused;
  return !*text || pul_parse_choice (text, pul_alarm_type_names, &unused, error);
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

  if (!read_type (pul_field (fields, 1), &alarm->type, error)
      || !pul_fields_check_count (fields, 7, error)
      || !check_print_field (pul_field (fields, 6), error))
    return FALSE;
  if (*alarm->group && !g_hash_table_contains (self->base->groups, alarm->group))
    pul_problems_warning (self->problems, fields->at, _ ("the group “%s” is not defined"),
                          alarm->group);
  return TRUE;
}

static const PulVariable *
read_variable (Loader *self, const PulFields *fields, int index)
{
  const PulVariable *variable = pul_variable_base_resolve (
      self->variables, pul_field (fields, index), fields->at, self->problems);
  if (variable && !pul_variable_is_number (variable))
    pul_problems_error (self->problems, fields->at, _ ("“%s” is not a single number"),
                        variable->name);
  return variable;
}

static gboolean
read_limit (const PulFields *fields, gpointer data, GError **error)
{
  static const char *const comparisons[] = { "<", "<=", "=", "<>", ">=", ">", NULL };
  Loader *self = data;
  PulAlarmLimit limit = { 0 };
  int comparison;

  if (!read_number (self, pul_field (fields, 0), error))
    return FALSE;
  if (fields->count < 4)
    return pul_fail (error, _ ("expected an alarm number, a variable, a condition and a limit"));
  limit.alarm = pul_alarm_base_claim (self->base, self->number, fields->at, self->problems);
  limit.variable = read_variable (self, fields, 1);
  if (!pul_parse_choice (pul_field (fields, 2), comparisons, &comparison, error)
      || !pul_fields_check_count (fields, 7, error))
    return FALSE;
  limit.comparison = comparison;

  g_autofree char *constant = pul_field_number (fields, 3);
  g_autofree char *dead_band = pul_field_number (fields, 4);
  g_autofree char *on_delay = pul_field_number (fields, 5);
  g_autofree char *off_delay = pul_field_number (fields, 6);
  if (!pul_value_parse_number (constant, &limit.constant, NULL))
    limit.other = read_variable (self, fields, 3);
  if ((*dead_band && !pul_parse_number (dead_band, &limit.dead_band, error))
      || (*on_delay && !pul_parse_duration (on_delay, &limit.on_delay_us, error))
      || (*off_delay && !pul_parse_duration (off_delay, &limit.off_delay_us, error)))
    return FALSE;
  if (limit.dead_band < 0)
    return pul_fail (error, _ ("the dead band must not be negative"));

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
