#include "runtime/base/table.h"

#include "runtime/base/text-file.h"
#include "runtime/base/text.h"

#include <csv.h>

/* A header is looked for this far down. */
#define MAX_TITLE_ROWS 50

typedef struct
{
  PulTable *table;
  PulRow row;
  gboolean row_open;
} Reader;

static void
on_cell (void *text, size_t length, void *data)
{
  Reader *reader = data;
  PulTable *table = reader->table;
  char *cell =
      length ? pul_trim (g_string_chunk_insert_len (table->strings, text, (gssize) length)) : "";
  g_ptr_array_add (table->cells, cell);
  if (*cell)
    reader->row.count = table->cells->len - reader->row.first;
}

static void
on_row (int terminator, void *data)
{
  Reader *reader = data;
  if (reader->row.count)
    g_array_append_val (reader->table->rows, reader->row);
  g_ptr_array_set_size (reader->table->cells, (int) (reader->row.first + reader->row.count));
  reader->row_open = FALSE;
}

/* Returns 0, or the line of a row whose quotation mark is never closed. */
static guint
split (PulTable *self, const char *text, char separator, guint max_rows)
{
  struct csv_parser parser;
  Reader reader = { .table = self };

  g_array_set_size (self->rows, 0);
  g_ptr_array_set_size (self->cells, 0);
  self->separator = separator;
  csv_init (&parser, CSV_REPALL_NL);
  csv_set_delim (&parser, separator);

  for (guint line = 1; *text && self->rows->len < max_rows; line++)
    {
      gsize length = strcspn (text, "\n");
      if (!reader.row_open)
        reader.row = (PulRow){ line, self->cells->len, 0 };
      reader.row_open = TRUE;
      csv_parse (&parser, text, length, on_cell, on_row, &reader);
      csv_parse (&parser, "\n", 1, on_cell, on_row, &reader);
      text += length + (text[length] == '\n');
    }
  csv_free (&parser);
  return reader.row_open ? reader.row.line : 0;
}

static int
find_in_row (const PulTable *self, const PulRow *row, const char *heading)
{
  for (int i = 0; i < (int) row->count; i++)
    if (pul_heading_equal (pul_table_cell (self, row, i), heading))
      return i;
  return -1;
}

static int
find_header (const PulTable *self, const char *const *columns)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      const char *const *column = columns;
      while (*column && find_in_row (self, &g_array_index (self->rows, PulRow, i), *column) >= 0)
        column++;
      if (!*column)
        return (int) i;
    }
  return -1;
}

static gboolean
check_header (const PulTable *self, PulProblems *problems)
{
  PulLocation at = { self->path, self->header.line };
  if (self->header.count > PUL_MAX_COLUMNS)
    {
      pul_problems_error (problems, at, _ ("a table may have at most %d columns"), PUL_MAX_COLUMNS);
      return FALSE;
    }
  for (int i = 0; i < (int) self->header.count; i++)
    {
      const char *heading = pul_table_cell (self, &self->header, i);
      if (*heading && pul_table_find_column (self, heading) != i)
        {
          pul_problems_error (problems, at, _ ("the column “%s” appears twice"), heading);
          return FALSE;
        }
    }
  return TRUE;
}

PulTable *
pul_table_read (const char *path, const char *encoding, const char *const *columns,
                PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, encoding, problems);
  if (!text)
    return NULL;

  g_autoptr (PulTable) self = g_new0 (PulTable, 1);
  self->path = g_intern_string (path);
  self->rows = g_array_new (FALSE, FALSE, sizeof (PulRow));
  self->cells = g_ptr_array_new ();
  self->strings = g_string_chunk_new (1 << 16);

  int header = -1;
  for (const char *separator = ",;\t|"; *separator && header < 0; separator++)
    {
      split (self, text, *separator, MAX_TITLE_ROWS);
      header = find_header (self, columns);
    }
  if (header < 0)
    {
      g_autofree char *list = g_strjoinv (", ", (char **) columns);
      pul_problems_error (problems, pul_location (path, 1),
                          _ ("found no header row with the columns %s"), list);
      return NULL;
    }

  guint unclosed = split (self, text, self->separator, G_MAXUINT);
  if (unclosed)
    {
      pul_problems_error (problems, pul_location (path, unclosed),
                          _ ("a quotation mark is not closed"));
      return NULL;
    }
  self->header = g_array_index (self->rows, PulRow, header);
  g_array_remove_range (self->rows, 0, header + 1);
  return check_header (self, problems) ? g_steal_pointer (&self) : NULL;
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

char *
pul_table_normalise_number (const PulTable *self, const char *cell, GError **error)
{
  g_autoptr (GString) number = g_string_new (cell);
  g_string_replace (number, "−", "-", 0);

  const char *comma = strchr (number->str, ',');
  if (comma && !strchr (number->str, '.'))
    {
      gboolean could_group = strspn (comma + 1, "0123456789") == 3 && comma > number->str
                             && !g_str_has_prefix (number->str, "0,");
      if (could_group && self->separator != ';')
        {
          pul_set_error (
              error, _ ("“%s” is ambiguous: write a decimal point, or no separator of thousands"),
              cell);
          return NULL;
        }
      g_string_replace (number, ",", ".", 1);
    }
  return g_string_free (g_steal_pointer (&number), FALSE);
}
