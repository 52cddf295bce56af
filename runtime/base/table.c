#include "runtime/base/table.h"

#include "runtime/base/numerals.h"
#include "runtime/base/text-file.h"

static int
find_in_row (const PulTable *self, const PulRow *row, const char *heading)
{
  for (int i = 0; i < (int) row->count; i++)
    if (pul_heading_equal (pul_table_cell (self, row, i), heading))
      return i;
  return -1;
}

static gboolean
has_columns (const PulCells *row, gpointer columns)
{
  for (const char *const *column = columns; *column; column++)
    {
      guint i = 0;
      while (i < row->count && !pul_heading_equal (row->cells[i], *column))
        i++;
      if (i == row->count)
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_header (const PulTable *self, PulProblems *problems)
{
  for (int i = 0; i < (int) self->header.count; i++)
    {
      const char *heading = pul_table_cell (self, &self->header, i);
      if (*heading && pul_table_find_column (self, heading) != i)
        {
          pul_problems_error (problems, pul_location (self->path, self->header.line),
                              _ ("the column “%s” appears twice"), heading);
          return FALSE;
        }
    }
  return TRUE;
}

static PulRow
store (PulTable *self, const PulCells *cells)
{
  PulRow row = { cells->line, self->cells->len, cells->count };
  for (guint i = 0; i < cells->count; i++)
    {
      const char *cell = cells->cells[i];
      /* The apostrophe with which pul_csv_append() keeps a text from becoming a formula. */
      if (cell[0] == '\'' && cell[1] && strchr ("=+-@", cell[1]))
        cell++;
      gsize length = strlen (cell);
      g_ptr_array_add (self->cells,
                       length ? g_string_chunk_insert_len (self->strings, cell, (gssize) length)
                              : "");
      self->size += length + sizeof (char *);
    }
  return row;
}

PulTable *
pul_table_new (const char *path, const PulCells *header)
{
  PulTable *self = g_new0 (PulTable, 1);
  self->path = g_intern_string (path);
  self->rows = g_array_new (FALSE, FALSE, sizeof (PulRow));
  self->cells = g_ptr_array_new ();
  self->strings = g_string_chunk_new (1 << 16);
  self->separator = ',';
  self->decimal = '.';
  self->header = store (self, header);
  return self;
}

void
pul_table_add_row (PulTable *self, const PulCells *cells)
{
  PulRow row = store (self, cells);
  g_array_append_val (self->rows, row);
}

PulTable *
pul_table_collect (PulTableStream *stream, PulProblems *problems)
{
  g_autoptr (PulTable) self = pul_table_new (stream->path, &stream->header);
  self->separator = stream->separator;
  self->decimal = stream->separator == ';' ? ',' : '.';

  for (const PulCells *row; (row = pul_table_stream_next (stream));)
    {
      pul_table_add_row (self, row);
      if (self->size > 4 * PUL_MAX_TEXT_FILE_SIZE)
        {
          pul_problems_error (problems, pul_location (self->path, row->line),
                              _ ("the table is too large"));
          return NULL;
        }
    }
  return !stream->failed && check_header (self, problems) ? g_steal_pointer (&self) : NULL;
}

PulTable *
pul_table_read (const char *path, const char *encoding, const char *const *columns,
                PulProblems *problems)
{
  g_autofree char *list = g_strjoinv (", ", (char **) columns);
  g_autoptr (PulTableStream) stream =
      pul_table_stream_open (path, encoding, has_columns, (gpointer) columns, list, problems);
  return stream ? pul_table_collect (stream, problems) : NULL;
}

void
pul_table_free (PulTable *self)
{
  g_array_unref (self->rows);
  g_ptr_array_unref (self->cells);
  g_string_chunk_free (self->strings);
  g_free (self);
}

static const char *
skip_spacing (const char *p)
{
  while (*p && (strchr (" \t\n_-", *p) || g_str_has_prefix (p, "\u00A0")))
    p = g_utf8_next_char (p);
  return p;
}

gboolean
pul_heading_equal (const char *a, const char *b)
{
  for (;; a = g_utf8_next_char (a), b = g_utf8_next_char (b))
    {
      a = skip_spacing (a);
      b = skip_spacing (b);
      if (!*a || !*b)
        return *a == *b;
      if (g_unichar_tolower (g_utf8_get_char (a)) != g_unichar_tolower (g_utf8_get_char (b)))
        return FALSE;
    }
}

int
pul_table_find_column (const PulTable *self, const char *heading)
{
  return find_in_row (self, &self->header, heading);
}

const char *
pul_table_cell (const PulTable *self, const PulRow *row, int column)
{
  return column >= 0 && (guint) column < row->count ? self->cells->pdata[row->first + column] : "";
}

void
pul_table_learn_decimal (PulTable *self, const int *columns, guint count)
{
  PulNumeralHabits habits = { 0 };
  for (guint i = 0; i < self->rows->len; i++)
    for (guint j = 0; j < count; j++)
      if (columns[j] >= 0)
        pul_numeral_observe (
            &habits, pul_table_cell (self, &g_array_index (self->rows, PulRow, i), columns[j]));
  self->decimal = pul_numeral_decimal (&habits, self->separator);
}

char *
pul_table_normalise_number (const PulTable *self, const char *cell, GError **error)
{
  return pul_numeral_normalise (cell, self->decimal, error);
}
