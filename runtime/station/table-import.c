#include "runtime/station/table-import.h"

#include "runtime/archive/import.h"
#include "runtime/base/moment.h"
#include "runtime/base/numerals.h"
#include "runtime/base/table-stream.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_ERRORS 20
/* The share of the work that the first reading is. */
#define SURVEY_SHARE 0.3

typedef struct
{
  const PulVariable *variable;
  const PulArchiving *entry;
  int cell;
  int quality_cell; /* or -1 */
  int series;
} Column;

typedef struct
{
  gint64 time;
  guint64 digest;
  guint line;
} Stamp;

typedef struct
{
  const PulProject *project;
  PulTableImport *request;
  PulProblems *problems;
  GArray *columns;
  guint first_value_cell; /* 2 where the date and the time of day have a column each */
  gboolean is_pattern;
  GString *when;

  /* Learnt by the first reading. */
  PulNumeralHabits habits;
  PulDateOrder order;
  gboolean descending;

  Stamp previous;
  GHashTable *stamps_by_time; /* every one so far; NULL while the rows are in order */
} Reader;

static gboolean
is_one_of (const char *text, const char *const *words)
{
  int index;
  return pul_parse_choice (text, words, &index, NULL);
}

/* A heading may go on with a unit in brackets. */
static const PulVariable *
find_variable (const Reader *self, const char *heading, GError **error)
{
  g_autofree char *name = pul_trim (g_strndup (heading, strcspn (heading, "[(")));
  const PulVariable *variable = pul_variable_base_find (self->project->variables, heading, NULL);
  if (self->request->variable && pul_name_equal (name, "value"))
    return pul_variable_base_find (self->project->variables, self->request->variable, error);
  return variable ? variable : pul_variable_base_find (self->project->variables, name, error);
}

static gboolean
is_header (const PulCells *row, gpointer data)
{
  for (guint i = 1; i < row->count; i++)
    if (find_variable (data, row->cells[i], NULL))
      return TRUE;
  return FALSE;
}

/* "quality" or "NAME quality", after that variable's column. */
static gboolean
take_quality_column (Reader *self, const char *heading, int cell)
{
  Column *last =
      self->columns->len ? &g_array_index (self->columns, Column, self->columns->len - 1) : NULL;
  if (!last || find_variable (self, heading, NULL))
    return FALSE;

  for (const char *const *word = (const char *const[]){ "quality", "status", NULL }; *word; word++)
    {
      g_autofree char *full = g_strconcat (last->variable->name, " ", *word, NULL);
      if (pul_name_equal (heading, *word) || pul_name_equal (heading, full))
        {
          last->quality_cell = cell;
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
add_column (Reader *self, const char *heading, int cell, GHashTable *seen, GError **error)
{
  Column column = { find_variable (self, heading, error), NULL, cell, -1, -1 };
  if (!column.variable
      || !(column.entry = pul_variable_find_entry (column.variable, self->request->entry, error)))
    return FALSE;
  if (!g_hash_table_add (seen, (gpointer) column.variable))
    return pul_fail (error, _ ("%s has two columns"), column.variable->name);
  if (self->columns->len && self->is_pattern != (column.entry->type == 'P'))
    return pul_fail (error, _ ("patterns need a file of their own"));

  self->is_pattern = column.entry->type == 'P';
  g_array_append_val (self->columns, column);
  return TRUE;
}

static void
read_header (Reader *self, const PulTableStream *table)
{
  static const char *const times[] = { "time", "hour", "czas", "godzina", "zeit", "uhrzeit", NULL };
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  const PulCells *header = &table->header;

  if (find_variable (self, header->cells[0], NULL) && !is_one_of (header->cells[0], times))
    for (guint i = 1; i < header->count; i++)
      if (is_one_of (header->cells[i], times) && !find_variable (self, header->cells[i], NULL))
        {
          pul_problems_error (self->problems, (PulLocation){ table->path, header->line },
                              _ ("the time must be in the first column"));
          return;
        }
  self->first_value_cell =
      1 + (is_one_of (header->cells[1], times) && !find_variable (self, header->cells[1], NULL));
  for (guint i = self->first_value_cell; i < header->count; i++)
    {
      g_autoptr (GError) error = NULL;
      if (*header->cells[i] && !take_quality_column (self, header->cells[i], (int) i)
          && !add_column (self, header->cells[i], (int) i, seen, &error))
        pul_problems_take (self->problems, (PulLocation){ table->path, header->line }, &error);
    }
}

static const char *
get_when (Reader *self, const PulCells *row)
{
  if (self->first_value_cell == 1)
    return row->cells[0];

  g_string_assign (self->when, row->cells[0]);
  if (g_str_has_suffix (self->when->str, "T00:00:00"))
    g_string_truncate (self->when, self->when->len - strlen ("T00:00:00"));
  g_string_append_printf (self->when, " %s", pul_cells_get (row, 1));
  return self->when->str;
}

/* Loggers put rows of units under the header. */
static gboolean
is_caption (const PulCells *row)
{
  for (guint i = 0; i < row->count; i++)
    if (g_ascii_isdigit (row->cells[i][*row->cells[i] == '-'])
        && (i == 0 || !strpbrk (row->cells[i], "/")))
      return FALSE;
  return TRUE;
}

static void
report_progress (const Reader *self, const PulTableStream *table, double from, double to)
{
  if (self->request->progress)
    self->request->progress (from + (to - from) * pul_table_stream_get_progress (table),
                             self->request->data);
}

/* The meaning of 1,500 or of 03/04/2026 may show only in a later row. */
static void
survey (Reader *self, PulTableStream *table)
{
  g_autofree char *first = NULL;
  g_autoptr (GString) last = g_string_new (NULL);
  guint count = 0;

  for (const PulCells *row; (row = pul_table_stream_next (table));)
    {
      if (!first && is_caption (row))
        continue;
      g_string_assign (last, get_when (self, row));
      if (!first)
        first = g_strdup (last->str);
      if (!self->order)
        self->order = pul_date_guess_order (last->str);
      for (guint i = self->first_value_cell; i < row->count; i++)
        pul_numeral_observe (&self->habits, row->cells[i]);
      if (++count % 1024 == 0)
        report_progress (self, table, 0, SURVEY_SHARE);
    }

  PulWrittenDate from;
  PulWrittenDate to;
  self->descending = first && pul_date_read (first, self->order, &from, NULL)
                     && pul_date_read (last->str, self->order, &to, NULL) && to.time < from.time;
}

/* The hour that autumn repeats is told apart by the order of the rows. */
static gboolean
read_time (Reader *self, const char *text, gint64 *time, GError **error)
{
  PulWrittenDate date;
  gint64 moments[2] = { 0 };

  if (self->is_pattern)
    return pul_date_read_offset (text, time) || pul_parse_duration (text, time, error);
  if (!pul_date_read (text, self->order, &date, error))
    return FALSE;

  guint count = date.is_local ? pul_zone_find_moments (self->request->zone, date.time, moments) : 1;
  if (count == 0)
    return pul_fail (
        error,
        _ ("the clocks of %s never showed %s: if the file knows no summer time, add --timezone"),
        g_time_zone_get_identifier (self->request->zone), text);
  if (!date.is_local)
    *time = date.time;
  else if (count == 1)
    *time = moments[0];
  else if (self->descending)
    *time = moments[!self->previous.line || moments[1] < self->previous.time];
  else
    *time = moments[self->previous.line && moments[0] <= self->previous.time];
  return TRUE;
}

static gboolean
read_status (const char *text, guint32 *status, GError **error)
{
  static const guint32 statuses[] = { PUL_STATUS_BAD, PUL_STATUS_UNCERTAIN, PUL_STATUS_GOOD };
  PulValue number;
  int quality = PUL_QUALITY_GOOD;

  if (g_ascii_isdigit (*text) && pul_value_parse_number (text, &number, NULL)
      && number.kind == PUL_KIND_INT && number.i <= G_MAXUINT16)
    *status = (guint32) number.i;
  else if (!*text || pul_parse_choice (text, pul_quality_names, &quality, error))
    *status = statuses[quality];
  else
    return FALSE;
  return TRUE;
}

static gboolean
read_sample (const Column *column, const PulCells *row, char decimal, PulSample *sample,
             GError **error)
{
  static const char *const gaps[] = { "", "NaN", "null", "#N/A", "N/A", "#N/D", "-", NULL };
  static const char *const switches[] = { "false", "true", "off", "on", "fałsz", "prawda", NULL };
  const char *cell = pul_cells_get (row, column->cell);
  int state;

  if (!read_status (pul_cells_get (row, column->quality_cell), &sample->status, error))
    return FALSE;
  if (pul_sample_is_bad (sample))
    return TRUE;
  if (!g_ascii_isdigit (*cell) && is_one_of (cell, gaps))
    {
      sample->status = PUL_STATUS_BAD;
      return TRUE;
    }
  if (!g_ascii_isdigit (*cell) && pul_parse_choice (cell, switches, &state, NULL))
    cell = state % 2 ? "1" : "0";

  g_autofree char *number = pul_numeral_normalise (cell, decimal, error);
  if (!number || !pul_value_parse_number (number, &sample->value, error))
    return FALSE;
  /* One kind of number all along a column packs best. */
  if (sample->value.kind == PUL_KIND_INT && fabs ((double) sample->value.i) < 1e15)
    sample->value = pul_value_real ((double) sample->value.i);
  return TRUE;
}

static guint64
digest_values (const Reader *self, const PulCells *row)
{
  guint64 digest = 0;
  for (guint i = self->first_value_cell; i < row->count; i++)
    for (const char *p = row->cells[i]; digest = (digest ^ (guchar) *p) * 0x100000001B3 + 1, *p;)
      p++;
  return digest;
}

/* A row may be repeated, but a second value for one time would push the first out. */
static gboolean
check_unique (Reader *self, const Stamp *stamp, GError **error)
{
  const Stamp *rival = &self->previous;
  if (self->stamps_by_time)
    rival = g_hash_table_lookup (self->stamps_by_time, stamp);
  if (self->stamps_by_time && !rival)
    g_hash_table_add (self->stamps_by_time, g_memdup2 (stamp, sizeof *stamp));

  gboolean ok =
      !rival || !rival->line || rival->time != stamp->time || rival->digest == stamp->digest
      || pul_fail (error, _ ("line %u has the same time, with other values"), rival->line);
  self->previous = *stamp;
  return ok;
}

static gboolean
is_out_of_order (const Reader *self, gint64 time)
{
  return self->previous.line
         && (self->descending ? time > self->previous.time : time < self->previous.time);
}

static gboolean
check_no_stray_cell (const PulTableStream *table, const PulCells *row, guint first, GError **error)
{
  for (guint i = first; i < row->count; i++)
    if (*row->cells[i] && !*pul_cells_get (&table->header, (int) i))
      return pul_fail (error, _ ("“%s” is in a column without a heading"), row->cells[i]);
  return TRUE;
}

static gboolean
import_values (Reader *self, PulImport *import, const PulTableStream *table, const PulCells *row,
               gint64 time, GError **error)
{
  char decimal = pul_numeral_decimal (&self->habits, table->separator);
  for (guint i = 0; i < self->columns->len; i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);
      PulSample sample = { .time = time };
      if (!read_sample (column, row, decimal, &sample, error))
        {
          g_prefix_error (error, "%s: ", column->variable->name);
          return FALSE;
        }
      if (!self->problems->errors && !pul_import_add (import, column->series, &sample, error))
        return FALSE;
    }

  PulTableImport *request = self->request;
  request->first = request->rows ? MIN (request->first, time) : time;
  request->last = request->rows++ ? MAX (request->last, time) : time;
  return TRUE;
}

/* Returns FALSE to be called again from the start, when rows out of order turn out to need every
 * time remembered. */
static gboolean
import_rows (Reader *self, PulImport *import, PulTableStream *table)
{
  for (const PulCells *row;
       self->problems->errors < MAX_ERRORS && (row = pul_table_stream_next (table));)
    {
      g_autoptr (GError) error = NULL;
      Stamp stamp = { 0, digest_values (self, row), row->line };
      if (!self->previous.line && is_caption (row))
        continue;

      gboolean has_time = read_time (self, get_when (self, row), &stamp.time, &error);
      if (has_time && !self->stamps_by_time && !self->problems->errors
          && is_out_of_order (self, stamp.time))
        return FALSE;
      if (!has_time || !check_unique (self, &stamp, &error)
          || !check_no_stray_cell (table, row, self->first_value_cell, &error)
          || !import_values (self, import, table, row, stamp.time, &error))
        pul_problems_take (self->problems, (PulLocation){ table->path, row->line }, &error);
      if (row->line % 256 == 0)
        report_progress (self, table, SURVEY_SHARE, 1);
    }
  return TRUE;
}

static PulTableStream *
open_table (Reader *self)
{
  return pul_table_stream_open (self->request->path, self->request->encoding, is_header, self,
                                _ ("a time, then the names of variables"), self->problems);
}

static gboolean
run_import (Reader *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulImport) import = pul_import_new (self->request->state_folder);
  g_autoptr (PulTableStream) table = open_table (self);

  for (guint i = 0; table && !error && i < self->columns->len; i++)
    {
      Column *column = &g_array_index (self->columns, Column, i);
      column->series = pul_import_add_series (import, column->variable, column->entry, &error);
    }
  self->previous = (Stamp){ 0 };
  self->request->rows = 0;
  if (table && !error && !import_rows (self, import, table))
    return FALSE;

  if (!error && !self->problems->errors && !self->request->rows)
    pul_set_error (&error, _ ("there are no rows under the header"));
  if (!error && !self->problems->errors)
    pul_import_commit (import, &error);
  if (error)
    pul_problems_take (self->problems, pul_location (self->request->path, 0), &error);
  return TRUE;
}

gboolean
pul_import_table (const PulProject *project, PulTableImport *request, PulProblems *problems)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));
  g_autoptr (GString) when = g_string_new (NULL);
  g_autoptr (GHashTable) stamps = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  Reader self = { .project = project,
                  .request = request,
                  .problems = problems,
                  .columns = columns,
                  .when = when,
                  .order = request->date_order };
  g_autoptr (PulTableStream) table = open_table (&self);

  if (table)
    read_header (&self, table);
  if (table && !problems->errors)
    survey (&self, table);
  if (!problems->errors && !run_import (&self))
    {
      self.stamps_by_time = stamps;
      run_import (&self);
    }
  request->variables = columns->len;
  return !problems->errors;
}
