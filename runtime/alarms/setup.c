#include "runtime/alarms/setup.h"

#include "runtime/alarms/buffer.h"
#include "runtime/alarms/criteria.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"

#define GROUP_PREFIX "__AGR_"

typedef struct
{
  PulAlarmBase *base;
  PulXml *element;
  const char *folder;
  PulVariableBase *variables;
  PulProblems *problems;
} Reader;

static const PulVariable *
read_variable (const Reader *self, const char *attribute, gboolean required, gboolean written)
{
  const char *name = required ? pul_xml_require (self->element, attribute, self->problems)
                              : pul_xml_get (self->element, attribute);
  const PulVariable *variable =
      name ? pul_variable_base_resolve (self->variables, name, self->element->at, self->problems)
           : NULL;
  GError *error = NULL;

  if (variable && variable->type != PUL_DATA_ANY && !pul_data_type_is_integer (variable->type))
    pul_set_error (
        &error, _ ("“%s” does not hold whole numbers: give it a conversion such as NOTHING"), name);
  else if (variable && written)
    pul_variable_check_writable (variable, &error);
  if (!error)
    return variable;
  pul_problems_take (self->problems, self->element->at, &error);
  return NULL;
}

static guint
read_first (const Reader *self)
{
  pul_xml_require (self->element, "first", self->problems);
  return (guint) pul_xml_get_integer (self->element, "first", 0, PUL_MAX_USER_ALARM_NUMBER, 0,
                                      self->problems);
}

/* Numbers that are not defined are gaps. */
static void
check_range (const Reader *self, guint first, guint count, gboolean raises)
{
  guint defined = 0;

  for (guint number = first; number < first + count && number <= PUL_MAX_USER_ALARM_NUMBER;
       number++)
    if (pul_alarm_base_find (self->base, number, NULL))
      {
        defined++;
        if (raises)
          pul_alarm_base_claim (self->base, number, self->element->at, self->problems);
      }
  if (!defined && !self->base->incomplete)
    pul_problems_error (self->problems, self->element->at,
                        _ ("none of the alarms %u to %u is defined"), first, first + count - 1);
}

static void
read_map (const Reader *self, PulMapKind kind)
{
  PulAlarmMap map = { kind, read_variable (self, "variable", TRUE, kind != PUL_MAP_ALARMS),
                      read_first (self) };
  PulDataType type =
      map.variable && map.variable->type != PUL_DATA_ANY ? map.variable->type : PUL_DATA_U16;
  guint bits = pul_data_type_bits (type)
               * (map.variable ? MAX (map.variable->point.count, 1) : PUL_MAX_ELEMENTS);

  map.word_bits = pul_data_type_bits (type);
  map.count = (guint) pul_xml_get_integer (self->element, "count", 1, bits, bits, self->problems);
  if (!map.variable)
    return;
  map.count = MIN (map.count, PUL_MAX_USER_ALARM_NUMBER + 1 - map.first);
  check_range (self, map.first, map.count, kind == PUL_MAP_ALARMS);
  g_array_append_val (self->base->maps, map);
}

static void
read_bitmap (const Reader *self)
{
  read_map (self, PUL_MAP_ALARMS);
}

static void
read_exclusion_map (const Reader *self)
{
  read_map (self, PUL_MAP_EXCLUSIONS);
}

static void
read_signal_map (const Reader *self)
{
  static const char *const signals[] = { "bell", "buzzer", NULL };
  read_map (self, PUL_MAP_BELLS
                      + pul_xml_get_choice (self->element, "signal", signals, 0, self->problems));
}

static void
read_buffer (const Reader *self)
{
  PulAlarmBuffer buffer = { read_variable (self, "variable", TRUE, FALSE),
                            read_variable (self, "sync", TRUE, TRUE),
                            read_variable (self, "request", FALSE, TRUE), read_first (self) };

  pul_xml_require (self->element, "count", self->problems);
  buffer.count = (guint) pul_xml_get_integer (self->element, "count", 1, PUL_BUFFER_MAX_ALARMS, 1,
                                              self->problems);
  if (!buffer.variable || !buffer.sync)
    return;
  if (buffer.variable->point.count < PUL_BUFFER_HEADER + PUL_BUFFER_RECORD
      || pul_data_type_bits (buffer.variable->type) != 16)
    pul_problems_error (self->problems, self->element->at,
                        _ ("“%s” must be an array of at least %d words of 16 bits"),
                        buffer.variable->name, PUL_BUFFER_HEADER + PUL_BUFFER_RECORD);
  if (!pul_variable_is_number (buffer.sync)
      || (buffer.request && !pul_variable_is_number (buffer.request)))
    pul_problems_error (
        self->problems, self->element->at, _ ("“%s” is not a single number"),
        (pul_variable_is_number (buffer.sync) ? buffer.request : buffer.sync)->name);
  check_range (self, buffer.first, buffer.count, TRUE);
  g_array_append_val (self->base->buffers, buffer);
}

static GPtrArray *
select_alarms (const Reader *self, GError **error)
{
  static const PulCriterion wanted[] = { PUL_CRITERION_TYPES, PUL_CRITERION_GROUPS,
                                         PUL_CRITERION_NUMBERS };
  g_autoptr (GPtrArray) alarms = g_ptr_array_new ();
  g_auto (PulCriteria) criteria = { 0 };
  gboolean ok = TRUE;
  gboolean narrowed = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (wanted); i++)
    {
      const char *text = pul_xml_get (self->element, pul_criterion_names[wanted[i]]);
      narrowed |= !pul_is_empty (text);
      ok = ok && (!text || pul_criteria_set (&criteria, wanted[i], text, error));
    }
  for (guint i = 0; narrowed && i < self->base->definitions->len; i++)
    {
      PulAlarmDefinition *alarm = self->base->definitions->pdata[i];
      if (alarm->number <= PUL_MAX_USER_ALARM_NUMBER
          && pul_criteria_take_kind (&criteria, alarm->number, alarm->type, alarm->group))
        g_ptr_array_add (alarms, alarm);
    }
  if (ok && !alarms->len && !self->base->incomplete)
    ok = pul_fail (error, _ ("its numbers, groups and types select no alarm"));
  return ok ? g_steal_pointer (&alarms) : NULL;
}

static void
read_suppression (const Reader *self)
{
  const char *when = pul_xml_require (self->element, "when", self->problems);
  gboolean negated = when && *when == '!';
  g_auto (PulOperand) operand = { 0 };
  GError *error = NULL;
  g_autoptr (GPtrArray) alarms = select_alarms (self, &error);

  if (!alarms || !when || !pul_operand_parse (when + negated, &operand, &error))
    {
      if (error)
        pul_problems_take (self->problems, self->element->at, &error);
      return;
    }

  const PulVariable *variable = pul_variable_base_resolve (
      self->variables, operand.name ? operand.name : when, self->element->at, self->problems);
  if (variable && !pul_variable_is_number (variable))
    pul_problems_error (self->problems, self->element->at, _ ("“%s” is not a single number"),
                        variable->name);
  if (!variable)
    return;
  for (guint i = 0; i < alarms->len; i++)
    ((PulAlarmDefinition *) alarms->pdata[i])->has_suppression = TRUE;

  PulSuppression suppression = { variable,
                                 { .condition = operand.condition, .mask = operand.mask },
                                 negated,
                                 g_steal_pointer (&alarms) };
  g_array_append_val (self->base->suppressions, suppression);
}

static void
read_sound (const Reader *self)
{
  const char *name = pul_xml_require (self->element, "type", self->problems);
  const char *file = pul_xml_require (self->element, "file", self->problems);
  gboolean is_silent = file && pul_name_equal (file, "none");
  GError *error = NULL;
  PulAlarmType type;

  if (!name || !file)
    return;

  g_autofree char *path = pul_alarm_type_parse (name, &type, &error) && !is_silent
                              ? pul_file_resolve (self->folder, file, &error)
                              : NULL;
  if (path && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    pul_set_error (&error, _ ("the file “%s” does not exist"), file);
  if (error)
    pul_problems_take (self->problems, self->element->at, &error);
  else
    self->base->sounds[type] = is_silent ? NULL : g_intern_string (path);
}

static gboolean
is_printer (const char *path)
{
  return !strstr (path, "..")
         && (g_str_has_prefix (path, "/dev/usb/lp") || g_str_has_prefix (path, "/dev/lp")
             || g_str_has_prefix (path, "/dev/tty") || g_str_has_prefix (path, "/dev/serial/")
             || g_str_has_prefix (path, "/dev/pts/"));
}

static void
read_print (const Reader *self)
{
  const char *file = pul_xml_get (self->element, "file");
  const char *device = pul_xml_get (self->element, "device");
  GError *error = NULL;

  self->base->prints_system_events =
      pul_xml_get_boolean (self->element, "system-events", TRUE, self->problems);
  if (self->base->print_to || !file == !device)
    pul_set_error (&error, _ ("there can be one <print>, with either a file or a device"));
  else if (device && !is_printer (device))
    pul_set_error (&error, _ ("“%s” is neither a printer nor a serial line"), device);
  else if (file && (!pul_name_check (file, NULL) || *file == '.' || strlen (file) > 200))
    pul_set_error (&error, _ ("“%s” cannot be the name of a file"), file);
  if (error)
    pul_problems_take (self->problems, self->element->at, &error);
  else
    self->base->print_to = g_intern_string (file ? file : device);
}

static const struct
{
  const char *name;
  void (*read) (const Reader *self);
} children[] = {
  { "bitmap", read_bitmap },         { "buffer", read_buffer },
  { "suppress", read_suppression },  { "exclusion-map", read_exclusion_map },
  { "signal-map", read_signal_map }, { "sound", read_sound },
  { "print", read_print },
};

void
pul_alarm_base_set_up (PulAlarmBase *self, PulXml *element, const char *folder,
                       PulVariableBase *variables, PulProblems *problems)
{
  static const char *const methods[] = { "short", "repeats", NULL };

  self->filter_method =
      pul_xml_get_choice (element, "filter-method", methods, self->filter_method, problems);
  self->max_shelving_us =
      pul_xml_get_duration (element, "max-shelving", G_TIME_SPAN_SECOND, 366 * G_TIME_SPAN_DAY,
                            self->max_shelving_us, problems);
  self->journals_excluded =
      pul_xml_get_boolean (element, "journal-excluded", self->journals_excluded, problems);
  self->repeats_sound =
      pul_xml_get_boolean (element, "repeat-sound", self->repeats_sound, problems);

  for (guint i = 0; i < element->children->len; i++)
    {
      PulXml *child = element->children->pdata[i];
      gsize kind = 0;

      while (kind < G_N_ELEMENTS (children) && !pul_xml_is (child, children[kind].name))
        kind++;
      if (kind == G_N_ELEMENTS (children))
        {
          pul_xml_report_unknown (child, problems);
          continue;
        }
      children[kind].read (&(Reader){ self, child, folder, variables, problems });
      pul_xml_report_unasked (child, problems);
      for (guint j = 0; j < child->children->len; j++)
        pul_xml_report_unknown (child->children->pdata[j], problems);
    }
}

void
pul_alarm_base_link (PulAlarmBase *self, PulVariableBase *variables, PulProblems *problems)
{
  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      PulVariable *variable = variables->variables->pdata[id];
      gsize length = strlen (variable->name);

      if (g_ascii_strncasecmp (variable->name, GROUP_PREFIX, strlen (GROUP_PREFIX)) != 0
          || length < strlen (GROUP_PREFIX) + 3 || !g_str_has_suffix (variable->name, "__"))
        continue;

      g_autofree char *name =
          g_strndup (variable->name + strlen (GROUP_PREFIX), length - strlen (GROUP_PREFIX) - 2);
      PulAlarmGroup *group = g_hash_table_lookup (self->groups, name);
      if (!group && !self->incomplete)
        pul_problems_error (problems, variable->at, _ ("the group “%s” is not defined"), name);
      else if (variable->in_device || variable->conversion.derived
               || !pul_variable_is_number (variable))
        pul_problems_error (problems, variable->at,
                            _ ("“%s” must be a plain number on a channel with the driver NONE"),
                            variable->name);
      else if (group)
        group->variable = variable;
      variable->point.read_only = TRUE;
    }
}

int
pul_alarm_map_get_bit (const PulAlarmMap *self, const PulValue *value, guint offset)
{
  guint index = offset / self->word_bits;
  guint64 word;

  if (value->kind == PUL_KIND_ARRAY ? index >= value->array->count : index > 0)
    return -1;
  return pul_value_to_bits (value->kind == PUL_KIND_ARRAY ? &value->array->items[index] : value,
                            &word)
             ? (int) (word >> offset % self->word_bits & 1)
             : -1;
}

const PulAlarmMap *
pul_alarm_base_find_map (const PulAlarmBase *self, PulMapKind kind, guint number)
{
  for (guint i = 0; i < self->maps->len; i++)
    {
      const PulAlarmMap *map = &g_array_index (self->maps, PulAlarmMap, i);
      if (map->kind == kind && number >= map->first && number - map->first < map->count)
        return map;
    }
  return NULL;
}
