#include "runtime/base/table-writer.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>
#include <xlsxwriter.h>

struct PulTableWriter
{
  char *path;
  char *draft; /* NULL once it has taken the file's place */
  FILE *file;
  GString *line;
  char separator;
  lxw_workbook *workbook; /* NULL for CSV */
  lxw_worksheet *sheet;
  lxw_format *time_format;
  guint row;
  guint column;
  const char *failure; /* the first */
};

static void
note_errno (PulTableWriter *self, gboolean failed)
{
  if (failed && !self->failure)
    self->failure = g_strerror (errno);
}

static void
note_status (PulTableWriter *self, lxw_error status)
{
  if (status && !self->failure)
    self->failure = status == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE
                        ? _ ("a sheet holds at most 1,048,576 rows and 16,384 columns")
                        : lxw_strerror (status);
}

static gboolean
check (const PulTableWriter *self, GError **error)
{
  return !self->failure || pul_fail (error, _ ("cannot write %s: %s"), self->path, self->failure);
}

static void
start_workbook (PulTableWriter *self)
{
  self->workbook = workbook_new_opt (self->draft, &(lxw_workbook_options){ .constant_memory = 1 });
  self->sheet = self->workbook ? workbook_add_worksheet (self->workbook, NULL) : NULL;
  if (!self->sheet)
    {
      note_status (self, LXW_ERROR_CREATING_TMPFILE);
      return;
    }
  self->time_format = workbook_add_format (self->workbook);
  format_set_num_format (self->time_format, "yyyy-mm-dd hh:mm:ss.000");
  worksheet_set_column (self->sheet, 0, 0, 24, NULL);
}

PulTableWriter *
pul_table_writer_new (const char *path, GError **error)
{
  GStatBuf info;
  g_autofree char *target = realpath (path, NULL);
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autoptr (PulTableWriter) self = g_new0 (PulTableWriter, 1);
  self->path = g_strdup (target ? target : path);
  self->line = g_string_new (NULL);
  self->separator = g_str_has_suffix (lower, ".tsv") ? '\t' : ',';

  gboolean exists = g_stat (path, &info) == 0;
  if (exists && !S_ISREG (info.st_mode))
    {
      pul_set_error (error, _ ("cannot write %s: %s"), path, _ ("this is not a regular file"));
      return NULL;
    }
  g_autofree char *draft = g_strconcat (self->path, ".XXXXXX", NULL);
  int fd = g_mkstemp_full (draft, O_WRONLY | O_CLOEXEC, 0666);
  if (fd >= 0)
    {
      self->draft = g_steal_pointer (&draft);
      self->file = fdopen (fd, "w");
    }
  note_errno (self, !self->file || (exists && fchmod (fd, info.st_mode & 0777) != 0));
  if (!self->failure && g_str_has_suffix (lower, ".xlsx"))
    start_workbook (self);
  return check (self, error) ? g_steal_pointer (&self) : NULL;
}

void
pul_table_writer_free (PulTableWriter *self)
{
  /* Only closing a workbook releases its temporary files. */
  g_clear_pointer (&self->workbook, workbook_close);
  g_clear_pointer (&self->file, fclose);
  if (self->draft)
    g_unlink (self->draft);
  g_string_free (self->line, TRUE);
  g_free (self->draft);
  g_free (self->path);
  g_free (self);
}

static lxw_col_t
take_column (PulTableWriter *self)
{
  guint column = self->column++;
  return MIN (column, G_MAXUINT16);
}

static void
add_string (PulTableWriter *self, const char *text, gboolean guarded)
{
  lxw_col_t column = take_column (self);
  if (self->workbook)
    {
      note_status (self, worksheet_write_string (self->sheet, self->row, column, text, NULL));
      return;
    }
  if (column)
    g_string_append_c (self->line, self->separator);
  gsize start = self->line->len;
  pul_csv_append (self->line, text, guarded);
  if (self->line->str[start] != '"' && strchr (text, self->separator))
    g_string_append_c (g_string_insert_c (self->line, (gssize) start, '"'), '"');
}

void
pul_table_writer_add_text (PulTableWriter *self, const char *text)
{
  add_string (self, text, TRUE);
}

void
pul_table_writer_add_verbatim (PulTableWriter *self, const char *text)
{
  add_string (self, text, FALSE);
}

void
pul_table_writer_add_number (PulTableWriter *self, double number)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];
  if (self->workbook && isfinite (number))
    note_status (self,
                 worksheet_write_number (self->sheet, self->row, take_column (self), number, NULL));
  else
    add_string (self, isfinite (number) ? pul_number_to_text (number, FALSE, buffer) : "", FALSE);
}

void
pul_table_writer_add_time (PulTableWriter *self, gint64 time, GTimeZone *zone)
{
  if (self->workbook)
    {
      double days = 25569 + (double) (time + pul_zone_offset (zone, time)) / G_TIME_SPAN_DAY;
      note_status (self, worksheet_write_number (self->sheet, self->row, take_column (self), days,
                                                 self->time_format));
      return;
    }
  g_autofree char *iso = pul_time_to_iso (time);
  add_string (self, iso, FALSE);
}

void
pul_table_writer_end_row (PulTableWriter *self)
{
  if (!self->workbook)
    note_errno (self, fprintf (self->file, "%s\n", self->line->str) < 0);
  g_string_truncate (self->line, 0);
  self->row++;
  self->column = 0;
}

gboolean
pul_table_writer_finish (PulTableWriter *self, GError **error)
{
  if (self->column)
    pul_table_writer_end_row (self);
  if (self->workbook)
    note_status (self, workbook_close (g_steal_pointer (&self->workbook)));
  note_errno (self, fflush (self->file) != 0 || fsync (fileno (self->file)) != 0);
  note_errno (self, !self->failure && g_rename (self->draft, self->path) != 0);
  if (!self->failure)
    g_clear_pointer (&self->draft, g_free);
  return check (self, error);
}
