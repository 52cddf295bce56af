#include "runtime/variables/loader.h"

#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/variables/columns.h"
#include "runtime/variables/declarations.h"
#include "runtime/variables/operand.h"

#include <math.h>

#define MIN_PERIOD_US (50 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulVariableBase *base;
  const PulTable *table;
  int columns[PUL_N_COLUMNS];
  GHashTable *channels;
  GPtrArray *archives;
  PulProblems *problems;
  PulVariable *variable; /* the one being read */
} Loader;

static const char *
cell (Loader *self, PulVariableColumn column)
{
  return pul_table_cell (self->table, self->variable->row, self->columns[column]);
}

static void
report (Loader *self, PulVariableColumn column, GError **error)
{
  pul_problems_error (self->problems, self->variable->at, "%s: %s", pul_column_headings[column],
                      (*error)->message);
  g_clear_error (error);
}

static double
number_cell (Loader *self, PulVariableColumn column)
{
  double number = NAN;
  if (!*cell (self, column))
    return number;

  GError *error = NULL;
  g_autofree char *text = pul_table_normalise_number (self->table, cell (self, column), &error);
  if (!text || !pul_parse_number (text, &number, &error))
    report (self, column, &error);
  return number;
}

static guint
integer_cell (Loader *self, PulVariableColumn column, guint min, guint max, guint fallback)
{
  double number = number_cell (self, column);
  if (number >= min && number <= max && number == floor (number))
    return (guint) number;

  GError *error = NULL;
  gint64 unused;
  if (!isnan (number) && !pul_parse_integer (cell (self, column), min, max, &unused, &error))
    report (self, column, &error);
  return fallback;
}

static gint64
read_period (Loader *self)
{
  gint64 period = G_TIME_SPAN_SECOND;
  if (!*cell (self, PUL_COLUMN_SAMPLE_RATE))
    return period;

  GError *error = NULL;
  g_autofree char *text =
      pul_table_normalise_number (self->table, cell (self, PUL_COLUMN_SAMPLE_RATE), &error);
  /* A spreadsheet may save seconds as 5E-02, which is no duration. */
  char buffer[PUL_NUMBER_TEXT_SIZE];
  double seconds;
  gboolean exponent = text && strpbrk (text, "eE") && pul_parse_number (text, &seconds, NULL);
  if (!text
      || !pul_parse_duration_between (exponent ? pul_number_to_text (seconds, FALSE, buffer) : text,
                                      MIN_PERIOD_US, 366 * G_TIME_SPAN_DAY, &period, &error))
    report (self, PUL_COLUMN_SAMPLE_RATE, &error);
  return period;
}

static void
read_conversion (Loader *self)
{
  PulVariable *variable = self->variable;
  const char *name = cell (self, PUL_COLUMN_FUNCTION);
  const PulConversionClass *class =
      *name ? pul_conversion_class_find (name) : &pul_plain_conversion_class;
  double raw_from = number_cell (self, PUL_COLUMN_FUNCTION_FROM);
  double raw_to = number_cell (self, PUL_COLUMN_FUNCTION_TO);

  if (!class)
    {
      pul_problems_error (self->problems, variable->at, _ ("unknown conversion function “%s”"),
                          name);
      variable->conversion.class = &pul_plain_conversion_class;
      return;
    }
  GError *error = NULL;
  GStrv words =
      pul_columns_split_parameters (self->table, cell (self, PUL_COLUMN_PARAMETERS), class, &error);
  if (!words)
    {
      report (self, PUL_COLUMN_PARAMETERS, &error);
      variable->conversion.class = &pul_plain_conversion_class;
      return;
    }
  PulParameters parameters = { .words = words,
                               .ranges = { raw_from, raw_to, variable->range_from,
                                           variable->range_to },
                               .folder = self->base->folder };
  if (!pul_conversion_init (&variable->conversion, class, &parameters, &error))
    pul_problems_take (self->problems, variable->at, &error);
}

static gboolean
place_at_address (Loader *self, GError **error)
{
  PulVariable *variable = self->variable;
  const PulConversionClass *class = variable->conversion.class;
  const PulChannelConfig *channel = variable->channel;

  variable->in_device = pul_channel_config_has_device (channel);
  if (!channel->driver->parse_address (channel, cell (self, PUL_COLUMN_ADDRESS), &variable->point,
                                       error))
    return FALSE;

  PulDataType type = variable->point.type;
  gboolean fits = class->device_type == PUL_DATA_ANY
                  || (type == PUL_DATA_TEXT) == (class->device_type == PUL_DATA_TEXT);
  if (!fits || (class->flags & PUL_CONVERSION_NEEDS_BITS && !pul_data_type_is_integer (type)))
    return pul_fail (error, _ ("%s cannot convert the type %s"), class->name,
                     pul_data_type_name (type));
  return TRUE;
}

static void
place_in_engine (PulVariable *variable)
{
  const PulConversionClass *class = variable->conversion.class;
  if (class->flags & PUL_CONVERSION_PLAIN_ON_NONE)
    {
      pul_conversion_clear (&variable->conversion);
      variable->conversion = (PulConversion){ .class = &pul_plain_conversion_class };
      variable->point.type = class->result_type;
    }
  if (variable->point.type == PUL_DATA_ANY)
    variable->point.type = PUL_DATA_F64;
}

/* A derived variable reads nothing from its channel, but a channel that serves others may offer it.
 */
static gboolean
needs_address (const PulVariable *variable)
{
  const PulDriverClass *driver = variable->channel->driver;
  return driver && driver->parse_address && (!variable->conversion.derived || driver->serves);
}

static void
read_source (Loader *self)
{
  PulVariable *variable = self->variable;
  g_autoptr (GError) error = NULL;

  variable->point = (PulPoint){ .variable = variable->id,
                                .name = variable->name,
                                .type = variable->conversion.class->device_type,
                                .bit = -1 };
  variable->point.count = integer_cell (self, PUL_COLUMN_ELEMENTS_COUNT, 1, PUL_MAX_ELEMENTS, 1);
  variable->point.period_us = read_period (self);
  variable->channel = g_hash_table_lookup (self->channels, cell (self, PUL_COLUMN_CHANNEL));

  if (!*cell (self, PUL_COLUMN_CHANNEL))
    pul_problems_error (self->problems, variable->at, _ ("the channel is missing"));
  else if (!variable->channel)
    pul_problems_error (self->problems, variable->at, _ ("unknown channel “%s”"),
                        cell (self, PUL_COLUMN_CHANNEL));
  else if (!needs_address (variable))
    place_in_engine (variable);
  else if (!place_at_address (self, &error))
    pul_problems_take (self->problems, variable->at, &error);

  if (variable->conversion.class->flags & PUL_CONVERSION_SINGLE && variable->point.count > 1)
    pul_problems_error (self->problems, variable->at, _ ("%s cannot make an array"),
                        variable->conversion.class->name);
  if (variable->channel && variable->in_device && variable->channel->validity_us
      && variable->channel->validity_us <= variable->point.period_us)
    pul_problems_warning (self->problems, variable->at,
                          _ ("the sample rate is not shorter than the channel's validity, so the "
                             "value will turn stale between reads"));

  PulDataType result = variable->conversion.class->result_type;
  variable->type = result == PUL_DATA_ANY ? variable->point.type : result;
}

static void
read_archiving (Loader *self)
{
  PulVariable *variable = self->variable;
  const char *name = cell (self, PUL_COLUMN_ARCHIVE);
  GError *error = NULL;

  if (!*cell (self, PUL_COLUMN_ARCHIVING))
    return;
  if (!pul_archiving_parse (cell (self, PUL_COLUMN_ARCHIVING), &variable->archiving, &error))
    {
      report (self, PUL_COLUMN_ARCHIVING, &error);
      return;
    }
  for (guint i = 0; i < self->archives->len && !variable->archiving.archive; i++)
    {
      const PulArchiveConfig *archive = self->archives->pdata[i];
      if (!*name || pul_name_equal (name, archive->name))
        variable->archiving.archive = archive;
    }
  if (!variable->archiving.archive)
    pul_problems_error (self->problems, variable->at, _ ("unknown archive “%s”"), name);
  else if (!pul_variable_is_number (variable))
    {
      if (!variable->archiving.restore)
        pul_problems_error (self->problems, variable->at, _ ("text and arrays cannot be archived"));
      variable->archiving.archive = NULL;
    }
  if (variable->archiving.restore
      && (variable->in_device || !pul_variable_check_writable (variable, NULL)))
    {
      pul_problems_warning (self->problems, variable->at,
                            _ ("RESTORE has no effect on a variable that is read or computed"));
      variable->archiving.restore = FALSE;
    }
}

static const char *
read_limit (Loader *self, PulVariableColumn column)
{
  if (!*cell (self, column))
    return "";

  GError *error = NULL;
  g_autofree char *text = pul_table_normalise_number (self->table, cell (self, column), &error);
  if (!text)
    report (self, column, &error);
  return text ? g_string_chunk_insert_const (self->base->strings, text) : "";
}

static void
read_attributes (Loader *self)
{
  PulVariable *variable = self->variable;
  GError *error = NULL;

  variable->description = cell (self, PUL_COLUMN_DESCRIPTION);
  variable->unit = cell (self, PUL_COLUMN_UNIT);
  variable->format = cell (self, PUL_COLUMN_FORMAT);
  if (!pul_format_check (variable->format, &error))
    report (self, PUL_COLUMN_FORMAT, &error);
  variable->range_from = number_cell (self, PUL_COLUMN_RANGE_FROM);
  variable->range_to = number_cell (self, PUL_COLUMN_RANGE_TO);
  for (int i = 0; i < PUL_N_LIMITS; i++)
    variable->limits[i] = read_limit (self, PUL_COLUMN_LIMIT_LO_LO + i);

  variable->write_level = integer_cell (self, PUL_COLUMN_WRITE_LEVEL, 0, PUL_MAX_LEVEL, 0);
  variable->witness_level = integer_cell (self, PUL_COLUMN_WRITE_WITNESS, 0, PUL_MAX_LEVEL, 0);
  if (*cell (self, PUL_COLUMN_WRITE_REASON)
      && !pul_parse_boolean (cell (self, PUL_COLUMN_WRITE_REASON), &variable->needs_reason, &error))
    report (self, PUL_COLUMN_WRITE_REASON, &error);
  variable->write_min = number_cell (self, PUL_COLUMN_WRITE_MIN);
  variable->write_max = number_cell (self, PUL_COLUMN_WRITE_MAX);
  if (variable->write_min > variable->write_max)
    pul_problems_error (self->problems, variable->at, _ ("WriteMin lies above WriteMax"));
  if (*cell (self, PUL_COLUMN_EXPRESSION))
    pul_problems_error (self->problems, variable->at, _ ("%s: not available in this version"),
                        pul_column_headings[PUL_COLUMN_EXPRESSION]);
}

static gboolean
check_row (Loader *self, const PulRow *row, const char *name, GError **error)
{
  if (!pul_name_check (name, error))
    return FALSE;
  if (pul_variable_base_count (self->base) >= PUL_MAX_VARIABLES)
    return pul_fail (error, _ ("an application may have at most %d variables"), PUL_MAX_VARIABLES);

  const PulVariable *twin = g_hash_table_lookup (self->base->by_name, name);
  if (twin)
    return pul_fail (error, _ ("“%s” is already defined at %s:%u"), name, twin->at.file,
                     twin->at.line);
  return TRUE;
}

static void
read_row (Loader *self, const PulRow *row)
{
  PulLocation at = { self->table->path, row->line };
  const char *name = pul_table_cell (self->table, row, self->columns[PUL_COLUMN_NAME]);
  GError *error = NULL;

  if (*name == '#')
    return;
  if (!check_row (self, row, name, &error))
    {
      pul_problems_take (self->problems, at, &error);
      return;
    }
  if (!pul_columns_check_row (self->table, row, &error))
    pul_problems_take (self->problems, at, &error);

  PulVariable *variable = self->variable = g_new0 (PulVariable, 1);
  *variable = (PulVariable){
    .id = self->base->variables->len, .at = at, .name = name, .table = self->table, .row = row
  };
  g_ptr_array_add (self->base->variables, variable);
  g_hash_table_insert (self->base->by_name, (gpointer) name, variable);

  variable->address = cell (self, PUL_COLUMN_ADDRESS);
  variable->parameters = cell (self, PUL_COLUMN_PARAMETERS);
  read_attributes (self);
  read_conversion (self);
  read_source (self);
  read_archiving (self);
}

PulTable *
pul_variable_table_read (const char *path, const char *encoding, PulProblems *problems)
{
  const char *required[] = { "Name", "Channel", NULL };
  PulTable *table = pul_declarations_recognise (path, encoding)
                        ? pul_declarations_read (path, encoding, problems)
                        : pul_table_read (path, encoding, required, problems);
  if (table && table->header.line)
    pul_columns_learn_decimal (table);
  return table;
}

void
pul_variable_base_add_table (PulVariableBase *self, PulTable *table, GPtrArray *channels,
                             GPtrArray *archives, PulProblems *problems)
{
  g_ptr_array_add (self->tables, table);
  pul_columns_check_spelling (table, problems);

  g_autoptr (GHashTable) by_name = g_hash_table_new (pul_name_hash, pul_name_equal);
  for (guint i = 0; i < channels->len; i++)
    g_hash_table_insert (by_name, ((PulChannelConfig *) channels->pdata[i])->name,
                         channels->pdata[i]);

  Loader loader = {
    .base = self, .table = table, .channels = by_name, .archives = archives, .problems = problems
  };
  pul_columns_locate (table, loader.columns);
  for (guint i = 0; i < table->rows->len; i++)
    read_row (&loader, &g_array_index (table->rows, PulRow, i));
}

void
pul_variable_base_link (PulVariableBase *self, PulProblems *problems)
{
  for (guint id = 0; id < self->variables->len; id++)
    {
      const PulVariable *variable = pul_variable_base_get (self, id);
      for (int i = 0; i < PUL_N_LIMITS; i++)
        {
          if (!*variable->limits[i])
            continue;
          g_auto (PulOperand) limit = { 0 };
          g_autoptr (GError) error = NULL;
          if (!pul_operand_parse (variable->limits[i], &limit, &error)
              || (limit.name && !self->incomplete
                  && !pul_variable_base_find (self, limit.name, &error)))
            pul_problems_error (problems, variable->at, "%s: %s",
                                pul_column_headings[PUL_COLUMN_LIMIT_LO_LO + i], error->message);
        }
    }
}
