#include "runtime/base/table-stream.h"

#include "runtime/base/line-reader.h"
#include "runtime/base/text.h"
#include "runtime/base/workbook.h"

#include <csv.h>

/* A header is looked for this far down. */
#define MAX_TITLE_ROWS 50

typedef struct
{
  PulTableStream public;
  PulProblems *problems;
  PulLineReader *lines;
  PulWorkbook *workbook;
  PulCells row;
  GPtrArray *cells;
  GStringChunk *strings; /* of a row whose cells do not lie in its line */
  gboolean row_open;
} Stream;

static void
add_cell (Stream *self, char *cell)
{
  if (self->cells->len <= PUL_MAX_COLUMNS || *cell)
    g_ptr_array_add (self->cells, cell);
}

static void
on_cell (void *text, size_t length, void *data)
{
  Stream *self = data;
  add_cell (self, g_string_chunk_insert_len (self->strings, length ? text : "", (gssize) length));
}

static void
on_row (int terminator, void *data)
{
  ((Stream *) data)->row_open = FALSE;
}

static gboolean
split_quoted (Stream *self, const char *line, GError **error)
{
  struct csv_parser parser;
  csv_init (&parser, CSV_REPALL_NL);
  csv_set_delim (&parser, self->public.separator);
  csv_set_blk_size (&parser, 512);
  g_string_chunk_clear (self->strings);
  self->row_open = TRUE;

  for (gsize size = 0; line && size < PUL_MAX_LINE_SIZE; line = pul_line_reader_next (self->lines))
    {
      size += csv_parse (&parser, line, strlen (line), on_cell, on_row, self);
      size += csv_parse (&parser, "\n", 1, on_cell, on_row, self);
      if (!self->row_open)
        break;
    }
  csv_free (&parser);
  if (self->row_open && !pul_line_reader_has_failed (self->lines))
    pul_set_error (error, _ ("a quotation mark is not closed"));
  return !self->row_open;
}

static gboolean
read_text_row (Stream *self, GError **error)
{
  char *line = pul_line_reader_next (self->lines);
  if (!line)
    return FALSE;
  self->row.line = pul_line_reader_get_line (self->lines);
  if (strchr (line, '"'))
    return split_quoted (self, line, error);

  for (char *end; (end = strchr (line, self->public.separator)); line = end + 1)
    {
      *end = '\0';
      add_cell (self, line);
    }
  add_cell (self, line);
  return TRUE;
}

static gboolean
read_row (Stream *self, GError **error)
{
  for (self->row.count = 0; !self->row.count;)
    {
      g_ptr_array_set_size (self->cells, 0);
      if (self->workbook
              ? !pul_workbook_next_row (self->workbook, self->cells, &self->row.line, error)
              : !read_text_row (self, error))
        return FALSE;
      self->row.cells = (char **) self->cells->pdata;
      for (guint i = 0; i < self->cells->len; i++)
        if (*self->row.cells[i] && *pul_trim (self->row.cells[i]))
          self->row.count = i + 1;
    }
  return self->row.count <= PUL_MAX_COLUMNS
         || pul_fail (error, _ ("a table may have at most %d columns"), PUL_MAX_COLUMNS);
}

static gboolean
seek_header (Stream *self, PulHeaderFunc is_header, gpointer data, GError **error)
{
  for (int i = 0; i < MAX_TITLE_ROWS && read_row (self, error); i++)
    if (is_header (&self->row, data))
      return TRUE;
  return FALSE;
}

static gboolean
seek_in_text (Stream *self, PulHeaderFunc is_header, gpointer data)
{
  for (const char *separator = ",;\t|"; *separator; separator++)
    {
      self->public.separator = *separator;
      pul_line_reader_rewind (self->lines);
      /* The wrong separator may leave quotation marks open, which is no fault of the file. */
      if (seek_header (self, is_header, data, NULL))
        return TRUE;
    }
  return FALSE;
}

static gboolean
seek_in_workbook (Stream *self, PulHeaderFunc is_header, gpointer data, GError **error)
{
  self->workbook = pul_workbook_open (self->public.path, error);
  while (!*error && pul_workbook_next_sheet (self->workbook, error))
    if (seek_header (self, is_header, data, error))
      return TRUE;
  return FALSE;
}

static gboolean
find_header (Stream *self, PulHeaderFunc is_header, gpointer data, GError **error)
{
  if (pul_line_reader_starts_with (self->lines, "\xD0\xCF\x11\xE0"))
    return pul_fail (error,
                     _ ("this is an xls workbook, or one with a password; save it as xlsx or CSV"));
  return pul_line_reader_starts_with (self->lines, "PK\3\4")
             ? seek_in_workbook (self, is_header, data, error)
             : seek_in_text (self, is_header, data);
}

PulTableStream *
pul_table_stream_open (const char *path, const char *encoding, PulHeaderFunc is_header,
                       gpointer data, const char *columns, PulProblems *problems)
{
  PulLineReader *lines = pul_line_reader_open (path, encoding, problems);
  if (!lines)
    return NULL;

  GError *error = NULL;
  Stream *self = g_new (Stream, 1);
  *self = (Stream){ .public.path = g_intern_string (path),
                    .problems = problems,
                    .lines = lines,
                    .cells = g_ptr_array_new (),
                    .strings = g_string_chunk_new (1000) };
  if (find_header (self, is_header, data, &error))
    {
      self->public.header =
          (PulCells){ self->row.line, self->row.count, g_new0 (char *, self->row.count + 1) };
      for (guint i = 0; i < self->row.count; i++)
        self->public.header.cells[i] = g_strdup (self->row.cells[i]);
      return &self->public;
    }

  if (error)
    pul_problems_take (problems, pul_location (path, self->row.line), &error);
  else if (columns && !pul_line_reader_has_failed (lines))
    pul_problems_error (problems, pul_location (path, 1),
                        _ ("found no header row with the columns %s"), columns);
  pul_table_stream_free (&self->public);
  return NULL;
}

void
pul_table_stream_free (PulTableStream *stream)
{
  Stream *self = (Stream *) stream;
  g_clear_pointer (&self->workbook, pul_workbook_free);
  pul_line_reader_free (self->lines);
  g_strfreev (stream->header.cells);
  g_ptr_array_unref (self->cells);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const PulCells *
pul_table_stream_next (PulTableStream *stream)
{
  Stream *self = (Stream *) stream;
  GError *error = NULL;
  if (stream->failed)
    return NULL;
  if (read_row (self, &error))
    return &self->row;

  stream->failed = error || pul_line_reader_has_failed (self->lines);
  if (error)
    pul_problems_take (self->problems, pul_location (stream->path, self->row.line), &error);
  return NULL;
}

double
pul_table_stream_get_progress (const PulTableStream *stream)
{
  const Stream *self = (const Stream *) stream;
  return self->workbook ? pul_workbook_get_progress (self->workbook)
                        : pul_line_reader_get_progress (self->lines);
}
