#include "designer/project/sheet.h"

#include "designer/project/alarm-sheets.h"
#include "designer/project/book-sheets.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/variables/columns.h"
#include "runtime/variables/loader.h"
#include "runtime/variables/substitutes.h"

typedef struct
{
  guint index;
  const PulSheetRow *row;
} Replacement;

struct PulSheetStep
{
  const PulSheetRow *header;
  GArray *replacements;     /* those made before the number of rows changed */
  GPtrArray *rows;          /* as they were then, or NULL */
  const PulSheetRow *fresh; /* the last row that it made */
  gboolean undone;
};

static void
free_step (gpointer data)
{
  struct PulSheetStep *step = data;
  g_array_unref (step->replacements);
  g_clear_pointer (&step->rows, g_ptr_array_unref);
  g_free (step);
}

PulSheetRow *
pul_sheet_new_row (PulSheet *self, const PulSheetRow *model, guint count)
{
  PulSheetRow *row = g_malloc0 (sizeof (PulSheetRow) + count * sizeof (char *));
  row->count = count;
  for (guint i = 0; i < count; i++)
    row->cells[i] = model && i < model->count ? model->cells[i] : "";
  g_ptr_array_add (self->all_rows, row);
  return row;
}

static gboolean
is_same_column (const PulSheet *self, const char *a, const char *b)
{
  return pul_heading_equal (a, b)
         || (self->list_kind < 0 && pul_column_find (a) >= 0
             && pul_column_find (a) == pul_column_find (b));
}

int
pul_sheet_find_column (const PulSheet *self, const char *heading)
{
  for (guint i = 0; i < self->headings->len; i++)
    if (is_same_column (self, self->headings->pdata[i], heading))
      return (int) i;
  return -1;
}

static void
locate_columns (PulSheet *self)
{
  static const char *const none[] = { NULL };
  const char *const *own = self->list_kind < 0        ? pul_column_headings
                           : pul_sheet_is_book (self) ? none
                           : pul_sheet_is_of_alarms (self)
                               ? pul_alarm_sheet_get (self->list_kind)->columns
                               : pul_list_formats[self->list_kind].columns;

  g_ptr_array_set_size (self->headings, 0);
  g_array_set_size (self->places, 0);
  for (int i = 0; self->list_kind < 0 ? i < PUL_N_COLUMNS : own[i] != NULL; i++)
    {
      g_ptr_array_add (self->headings, (gpointer) own[i]);
      g_array_append_vals (self->places, &(int){ -1 }, 1);
    }
  for (int i = 0; i < (int) self->header->count; i++)
    {
      int column = pul_sheet_find_column (self, self->header->cells[i]);
      if (column >= 0 && g_array_index (self->places, int, column) < 0)
        g_array_index (self->places, int, column) = i;
      else
        {
          g_ptr_array_add (self->headings, (gpointer) self->header->cells[i]);
          g_array_append_val (self->places, i);
        }
    }
}

static const char *
skip_lines (const char *text, guint count)
{
  for (; count && *text; count--)
    {
      text += strcspn (text, "\n");
      text += *text != '\0';
    }
  return text;
}

static void
take_rows (PulSheet *self)
{
  const PulTable *table = self->table;
  guint first_line = table->header.line ? table->header.line
                     : table->rows->len ? g_array_index (table->rows, PulRow, 0).line
                                        : G_MAXUINT;
  const char *start = self->text ? skip_lines (self->text, first_line - 1) : NULL;

  self->title_length = start ? start - self->text : 0;
  for (guint i = 0; i <= table->rows->len; i++)
    {
      const PulRow *source = i ? &g_array_index (table->rows, PulRow, i - 1) : &table->header;
      PulSheetRow *row = pul_sheet_new_row (self, NULL, source->count);

      for (guint j = 0; j < source->count; j++)
        row->cells[j] = pul_table_cell (table, source, (int) j);
      row->line = source->line;
      if ((row->written = start) && source->line)
        {
          start =
              skip_lines (start, i < table->rows->len
                                     ? g_array_index (table->rows, PulRow, i).line - source->line
                                     : G_MAXUINT);
          row->length = start - row->written;
        }
      if (i)
        g_ptr_array_add (self->rows, row);
      else
        self->header = row;
    }
}

static gboolean
read_alarms (PulSheet *self, const char *encoding, PulProblems *problems)
{
  if (!(self->text =
            pul_text_file_read_with_form (self->file.path, encoding, &self->form, problems)))
    return FALSE;
  self->table = pul_alarm_sheet_read (self->file.path, encoding, self->list_kind, self->text);
  take_rows (self);
  locate_columns (self);
  return TRUE;
}

static gboolean
read_book (PulSheet *self, PulProblems *problems)
{
  if (!(self->text = pul_text_file_read_with_form (self->file.path, NULL, &self->form, problems)))
    return FALSE;

  self->list_kind = PUL_SHEET_BOOKS + pul_book_of_path (self->file.path);
  self->header = pul_sheet_new_row (self, NULL, 0);
  pul_book_sheet_take_text (self, self->text);
  return TRUE;
}

static gboolean
sheet_read (PulFile *file, PulProblems *problems)
{
  PulSheet *self = (PulSheet *) file;
  const PulSource *source =
      pul_find_source (pul_library_get_project (file->desk->library), file->path);
  const char *encoding = source ? source->encoding : NULL;

  self->rows = g_ptr_array_new ();
  self->headings = g_ptr_array_new ();
  self->places = g_array_new (FALSE, FALSE, sizeof (int));
  self->strings = g_string_chunk_new (4096);
  self->all_rows = g_ptr_array_new_with_free_func (g_free);
  if (pul_book_of_path (file->path) >= 0)
    return read_book (self, problems);

  self->list_kind =
      pul_alarm_sheet_kind_of (pul_library_get_project (file->desk->library), file->path);
  if (pul_sheet_is_of_alarms (self))
    return read_alarms (self, encoding, problems);
  self->list_kind = pul_action_list_kind_of (file->path);
  self->table = self->list_kind < 0
                    ? pul_variable_table_read (file->path, encoding, problems)
                    : pul_table_read (file->path, encoding,
                                      pul_list_formats[self->list_kind].columns, problems);
  if (!self->table)
    return FALSE;

  self->read_only = !self->table->separator || !self->table->header.line;
  if (!self->read_only
      && !(self->text = pul_text_file_read_with_form (file->path, encoding, &self->form, problems)))
    return FALSE;
  take_rows (self);
  locate_columns (self);
  return TRUE;
}

static void
sheet_clear (PulFile *file)
{
  PulSheet *self = (PulSheet *) file;
  g_clear_pointer (&self->open, free_step);
  g_clear_pointer (&self->table, pul_table_free);
  g_ptr_array_unref (self->rows);
  g_ptr_array_unref (self->headings);
  g_ptr_array_unref (self->all_rows);
  g_array_unref (self->places);
  g_string_chunk_free (self->strings);
  g_free (self->text);
}

static gboolean
is_blank (const PulSheetRow *row)
{
  for (guint i = 0; i < row->count; i++)
    if (*row->cells[i])
      return FALSE;
  return TRUE;
}

static void
append_row (const PulSheet *self, GString *out, const PulSheetRow *row, char separator)
{
  gboolean is_bare = pul_sheet_is_of_alarms (self);
  guint count = row->count;

  if (out->len && out->str[out->len - 1] != '\n')
    g_string_append_c (out, '\n');
  if (row->written)
    {
      g_string_append_len (out, row->written, row->length);
      return;
    }

  if (pul_sheet_is_book (self))
    {
      pul_book_sheet_append_row (self, out, row);
      return;
    }

  while (is_bare && count && !*row->cells[count - 1])
    count--;
  for (guint i = 0; i < count; i++)
    {
      /* In quotation marks, a comment would no longer be one. */
      gboolean is_comment = is_bare && !i && (*row->cells[0] == '#' || *row->cells[0] == ';');
      gboolean quoted =
          !is_comment && (strchr (row->cells[i], separator) || strpbrk (row->cells[i], "\"\n"));
      if (i)
        g_string_append_c (out, separator);
      g_string_append (out, quoted ? "\"" : "");
      for (const char *p = row->cells[i]; *p; p++)
        g_string_append_len (out, quoted && *p == '"' ? "\"\"" : p, quoted && *p == '"' ? 2 : 1);
      g_string_append (out, quoted ? "\"" : "");
    }
  g_string_append_c (out, '\n');
}

static GString *
write_text (PulSheet *self, GArray *lines)
{
  GString *out = g_string_new_len (self->text, (gssize) self->title_length);
  char separator = self->read_only || !self->table ? ',' : self->table->separator;
  guint count = self->rows->len;
  guint line = 1;
  gsize counted = 0;

  while (count && is_blank (self->rows->pdata[count - 1]))
    count--;
  if (!pul_sheet_is_of_alarms (self) && !pul_sheet_is_book (self))
    append_row (self, out, self->header, separator);
  for (guint i = 0; i < count; i++)
    {
      gsize start = out->len + (out->len && out->str[out->len - 1] != '\n');
      append_row (self, out, self->rows->pdata[i], separator);
      for (; lines && counted < start; counted++)
        line += out->str[counted] == '\n';
      if (lines)
        g_array_append_vals (
            lines, self->read_only ? &((PulSheetRow *) self->rows->pdata[i])->line : &line, 1);
    }
  return out;
}

GBytes *
pul_sheet_to_csv (PulSheet *self)
{
  return g_string_free_to_bytes (write_text (self, NULL));
}

static GBytes *
sheet_serialise (PulFile *file)
{
  g_autoptr (GString) text = write_text ((PulSheet *) file, NULL);
  return pul_text_encode (text->str, &((PulSheet *) file)->form);
}

GArray *
pul_sheet_list_lines (PulSheet *self)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (guint));
  g_string_free (write_text (self, lines), TRUE);
  return lines;
}

static void
sheet_swap (PulFile *file, gpointer data)
{
  PulSheet *self = (PulSheet *) file;
  struct PulSheetStep *step = data;
  guint count = step->replacements->len;

  if (step->rows && !step->undone)
    PUL_SWAP (GPtrArray *, step->rows, self->rows);
  for (guint i = 0; i < count; i++)
    {
      Replacement *replacement =
          &g_array_index (step->replacements, Replacement, step->undone ? i : count - 1 - i);
      const PulSheetRow *row = self->rows->pdata[replacement->index];
      self->rows->pdata[replacement->index] = (gpointer) replacement->row;
      replacement->row = row;
    }
  if (step->rows && step->undone)
    PUL_SWAP (GPtrArray *, step->rows, self->rows);

  PUL_SWAP (const PulSheetRow *, step->header, self->header);
  step->undone = !step->undone;
  locate_columns (self);
}

const PulFileClass pul_sheet_class = { sizeof (PulSheet), free_step,  sheet_read,
                                       sheet_serialise,   sheet_swap, sheet_clear };

const char *
pul_sheet_get (const PulSheet *self, guint row, guint column)
{
  const PulSheetRow *found = row < self->rows->len ? self->rows->pdata[row] : NULL;
  int place = column < self->places->len ? g_array_index (self->places, int, column) : -1;
  return found && place >= 0 && (guint) place < found->count ? found->cells[place] : "";
}

static gboolean
has_word (const PulSheet *self, guint row, int column, const char *word, gboolean is_ascii)
{
  const PulSheetRow *found = self->rows->pdata[row];
  for (guint i = 0; i < (column < 0 ? found->count : 1); i++)
    {
      const char *cell = column < 0 ? found->cells[i] : pul_sheet_get (self, row, column);
      g_autofree char *folded = is_ascii || !*cell ? NULL : pul_name_fold (cell);
      if (strcasestr (folded ? folded : cell, word))
        return TRUE;
    }
  return FALSE;
}

GArray *
pul_sheet_filter (const PulSheet *self, const char *filter)
{
  GArray *rows = g_array_sized_new (FALSE, FALSE, sizeof (guint), self->rows->len);
  g_auto (GStrv) words = g_strsplit (filter, " ", -1);

  for (guint i = 0; i < self->rows->len; i++)
    g_array_append_val (rows, i);
  for (char **word = words; *word; word++)
    {
      g_auto (GStrv) parts = g_strsplit (*word, ":", 2);
      int column = parts[0] && parts[1] ? pul_sheet_find_column (self, parts[0]) : -1;
      g_autofree char *wanted = pul_name_fold (column < 0 ? *word : parts[1]);
      gboolean is_ascii = g_str_is_ascii (wanted);
      guint kept = 0;

      for (guint i = 0; i < rows->len; i++)
        if (!*wanted || has_word (self, g_array_index (rows, guint, i), column, wanted, is_ascii))
          g_array_index (rows, guint, kept++) = g_array_index (rows, guint, i);
      g_array_set_size (rows, kept);
    }
  return rows;
}

void
pul_sheet_begin (PulSheet *self)
{
  g_return_if_fail (!self->open && !self->read_only);
  self->open = g_new0 (struct PulSheetStep, 1);
  *self->open =
      (struct PulSheetStep){ self->header, g_array_new (FALSE, FALSE, sizeof (Replacement)) };
}

void
pul_sheet_commit (PulSheet *self)
{
  struct PulSheetStep *step = g_steal_pointer (&self->open);
  if (!step->rows && !step->replacements->len && step->header == self->header)
    {
      free_step (step);
      return;
    }
  pul_steps_add (&self->file.steps, step, NULL);
  pul_file_note_change (&self->file);
}

static void
note_rows (PulSheet *self)
{
  if (!self->open->rows)
    self->open->rows = g_ptr_array_copy (self->rows, NULL, NULL);
}

void
pul_sheet_extend_header (PulSheet *self, const char *heading)
{
  PulSheetRow *header = pul_sheet_new_row (self, self->header, self->header->count + 1);
  header->cells[header->count - 1] = g_string_chunk_insert (self->strings, heading);
  self->header = header;
  locate_columns (self);
}

void
pul_sheet_set (PulSheet *self, guint row, guint column, const char *text)
{
  g_autofree char *trimmed = pul_trim (
      g_strdelimit (g_strdup (text),
                    pul_sheet_is_of_alarms (self) || pul_sheet_is_book (self) ? "\r\n" : "", ' '));
  if (column >= self->headings->len || strcmp (trimmed, pul_sheet_get (self, row, column)) == 0)
    return;

  if (row >= self->rows->len)
    pul_sheet_insert_rows (self, self->rows->len, row + 1 - self->rows->len);
  if (g_array_index (self->places, int, column) < 0)
    pul_sheet_extend_header (self, self->headings->pdata[column]);

  Replacement before = { row, self->rows->pdata[row] };
  guint place = g_array_index (self->places, int, column);
  /* A row that this step has made is changed in place. */
  gboolean is_fresh = before.row == self->open->fresh && place < before.row->count;
  PulSheetRow *changed =
      is_fresh ? self->rows->pdata[row]
               : pul_sheet_new_row (self, before.row,
                                    before.row->count ? MAX (before.row->count, place + 1)
                                                      : self->header->count);

  changed->cells[place] = g_string_chunk_insert (self->strings, trimmed);
  self->open->fresh = self->rows->pdata[row] = changed;
  if (!is_fresh && !self->open->rows)
    g_array_append_val (self->open->replacements, before);
}

void
pul_sheet_insert_rows (PulSheet *self, guint before, guint count)
{
  PulSheetRow *blank = pul_sheet_new_row (self, NULL, 0);
  guint length = self->rows->len;

  note_rows (self);
  self->open->fresh = NULL;
  before = MIN (before, length);
  g_ptr_array_set_size (self->rows, (int) (length + count));
  memmove (self->rows->pdata + before + count, self->rows->pdata + before,
           (length - before) * sizeof (gpointer));
  for (guint i = 0; i < count; i++)
    self->rows->pdata[before + i] = blank;
}

void
pul_sheet_remove_rows (PulSheet *self, const GArray *rows)
{
  guint kept = 0;
  guint next = 0;

  if (!rows->len || g_array_index (rows, guint, 0) >= self->rows->len)
    return;
  note_rows (self);
  self->open->fresh = NULL;
  for (guint i = 0; i < self->rows->len; i++)
    if (next < rows->len && g_array_index (rows, guint, next) == i)
      next++;
    else
      self->rows->pdata[kept++] = self->rows->pdata[i];
  g_ptr_array_set_size (self->rows, (int) kept);
}

gboolean
pul_sheet_add_column (PulSheet *self, const char *heading, GError **error)
{
  if (pul_sheet_is_of_alarms (self) || pul_sheet_is_book (self))
    return pul_fail (error, _ ("this file has fixed columns"));
  if (!pul_heading_is_substitute (heading,
                                  pul_library_get_project (self->file.desk->library)->languages)
      && !pul_name_check (heading, error))
    return FALSE;
  if (pul_sheet_find_column (self, heading) >= 0)
    return pul_fail (error, _ ("there is a column “%s” already"), heading);
  pul_sheet_extend_header (self, heading);
  return TRUE;
}
