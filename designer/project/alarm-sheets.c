#include "designer/project/alarm-sheets.h"

#include "runtime/alarms/setup.h"
#include "runtime/base/fields.h"
#include "runtime/base/text.h"

static const PulAlarmSheet sheets[] = {
  { PUL_SOURCE_ALARMS,
    "alarm-definitions",
    N_ ("Definitions"),
    "definitions",
    "alarm.def",
    { "Number", "Type", "Start", "End", "Group", "Mask", "Print" } },
  { PUL_SOURCE_LIMITS,
    "alarm-limits",
    N_ ("Limits"),
    "limits",
    "limits.def",
    { "Alarm", "Variable", "Condition", "Limit", "DeadBand", "StartDelay", "EndDelay" } },
  { PUL_SOURCE_GROUPS,
    "alarm-groups",
    N_ ("Groups"),
    "groups",
    "group.def",
    { "Group", "Description", "Print" } },
  { PUL_SOURCE_CONTROLS,
    "alarm-controls",
    N_ ("Control log"),
    "controls",
    "controls.def",
    { "Variable", "Alarm" } },
};

const PulAlarmSheet *
pul_alarm_sheet_get (int kind)
{
  return &sheets[kind - PUL_SHEET_ALARMS];
}

int
pul_alarm_sheet_kind_of (const PulProject *project, const char *path)
{
  const PulSource *source = pul_find_source (project, path);

  for (int i = 0; i < (int) G_N_ELEMENTS (sheets); i++)
    if (source ? source->kind == sheets[i].source
               : pul_name_equal (pul_path_within (project->folder, path), sheets[i].file))
      return PUL_SHEET_ALARMS + i;
  return -1;
}

typedef struct
{
  PulTable *table;
  GStrv lines;
  guint done;
} Reader;

/* Those that the station passes over. The comments at the top stay there, out of the rows. */
static void
take_lines_before (Reader *self, guint end)
{
  for (; self->done + 1 < end && self->lines[self->done]; self->done++)
    {
      char *line = pul_trim (self->lines[self->done]);
      gboolean is_title = !self->table->rows->len
                          && (*line == '#' || *line == ';' || g_str_has_prefix (line, "sep="));

      if (line[strspn (line, ",; \t")] && !is_title)
        pul_table_add_row (self->table,
                           &(PulCells){ .line = self->done + 1, .count = 1, .cells = &line });
    }
}

static gboolean
take_fields (const PulFields *fields, gpointer data, GError **error)
{
  Reader *self = data;

  take_lines_before (self, fields->at.line);
  self->done = fields->at.line;
  self->table->separator = fields->separator;
  pul_table_add_row (self->table, &(PulCells){ .line = fields->at.line,
                                               .count = fields->count,
                                               .cells = (char **) fields->texts->pdata });
  return TRUE;
}

PulTable *
pul_alarm_sheet_read (const char *path, const char *encoding, int kind, const char *text)
{
  const char *const *columns = pul_alarm_sheet_get (kind)->columns;
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  Reader reader = { pul_table_new (path, &(PulCells){ .count = g_strv_length ((char **) columns),
                                                      .cells = (char **) columns }),
                    lines };

  reader.table->separator = ',';
  pul_fields_read_file (path, encoding, take_fields, &reader, NULL);
  take_lines_before (&reader, G_MAXUINT);
  return reader.table;
}

/* A row without a number has the one after the row before. */
static const PulAlarmDefinition *
find_alarm (const PulSheet *self, const PulAlarmBase *base, guint row)
{
  gint64 number = 0;
  guint after = 0;
  guint column = self->list_kind == PUL_SHEET_CONTROLS;

  if (!*pul_sheet_get (self, row, 1) && !*pul_sheet_get (self, row, 2))
    return NULL;
  for (guint i = row + 1; i-- > 0
                          && !pul_parse_integer (pul_sheet_get (self, i, column), 0,
                                                 PUL_MAX_USER_ALARM_NUMBER, &number, NULL);)
    after += !*pul_sheet_get (self, i, 0)
             && (*pul_sheet_get (self, i, 1) || *pul_sheet_get (self, i, 2));
  return *pul_sheet_get (self, row, 0) == '#' ? NULL
                                              : pul_alarm_base_find (base, number + after, NULL);
}

char *
pul_alarm_sheet_annotate (const PulSheet *self, guint row)
{
  const PulAlarmBase *base = pul_library_get_project (self->file.desk->library)->alarms;
  const PulAlarmDefinition *alarm =
      self->list_kind == PUL_SHEET_GROUPS ? NULL : find_alarm (self, base, row);

  if (!alarm || self->list_kind != PUL_SHEET_ALARMS)
    return alarm ? g_strdup (alarm->start_text) : NULL;

  const PulVariable *variable = pul_alarm_base_find_variable (base, alarm);
  const PulAlarmMap *map = pul_alarm_base_find_map (base, PUL_MAP_ALARMS, alarm->number);
  const PulLocation *source = g_hash_table_lookup (base->sources, alarm);
  g_autofree char *file = source ? g_filename_display_basename (source->file) : NULL;

  if (map)
    return g_strdup_printf (_ ("%s, bit %u"), map->variable->name, alarm->number - map->first);
  return variable ? g_strdup (variable->name)
         : source ? g_strdup_printf ("%s:%u", file, source->line)
                  : g_strdup ("–");
}
