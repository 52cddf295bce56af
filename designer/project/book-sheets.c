#include "designer/project/book-sheets.h"

#include "runtime/languages/multitext.h"
#include "widgets/mask/phrases.h"

static const PulLanguages *
languages_of (const PulSheet *self)
{
  return pul_library_get_project (self->file.desk->library)->languages;
}

static PulBook
book_of (const PulSheet *self)
{
  return self->list_kind - PUL_SHEET_BOOKS;
}

static guint
provide_column (PulSheet *self, const char *code)
{
  if (pul_sheet_find_column (self, code) < 0)
    pul_sheet_extend_header (self, code);
  return pul_sheet_find_column (self, code);
}

static void
take_line (const PulBookLine *line, gpointer data)
{
  PulSheet *self = data;
  g_autofree char *bare = g_strstrip (g_strdup (line->text));
  PulSheetRow *last = self->rows->len ? self->rows->pdata[self->rows->len - 1] : NULL;
  PulSheetRow *row = *bare ? NULL : last;
  g_autofree char *written = g_strconcat (row ? row->written : "", line->text, "\n", NULL);

  for (guint i = 0; line->versions && i < line->versions->len; i += 2)
    provide_column (self, line->versions->pdata[i]);
  if (!row)
    {
      g_ptr_array_add (self->rows, row = pul_sheet_new_row (
                                       self, NULL, line->versions ? self->header->count : 1));
      row->line = line->number;
      row->cells[0] = g_string_chunk_insert (self->strings, bare);
    }
  for (guint i = 0; line->versions && i < row->count; i++)
    {
      const char *text = pul_versions_find (line->versions, self->header->cells[i]);

      row->cells[i] = text ? g_string_chunk_insert (self->strings, text) : "";
    }
  row->written = g_string_chunk_insert (self->strings, written);
  row->length = strlen (written);
}

void
pul_book_sheet_take_text (PulSheet *self, const char *text)
{
  const PulLanguages *languages = languages_of (self);

  provide_column (self, pul_book_get_key (book_of (self), languages));
  for (guint i = 0; i < languages->count; i++)
    provide_column (self, languages->list[i].code);
  pul_book_walk (book_of (self), languages, text, self->file.path, take_line, self, NULL);
}

static gboolean
is_entry (const PulSheet *self, const PulSheetRow *row)
{
  const char *first = row->count ? row->cells[0] : "";

  for (guint i = 1; i < row->count; i++)
    if (*row->cells[i])
      return TRUE;
  for (const char *const *name = pul_text_group_names; *first == '#' && *name; name++)
    if (g_ascii_strcasecmp (first + 1, *name) == 0)
      return FALSE;
  /* One that was read as a single cell is none; a faulty line that is corrected whole is written
   * so. */
  return *first && *first != ';' && !(row->written && row->count == 1 && self->header->count > 1)
         && !pul_is_multitext (languages_of (self), first);
}

void
pul_book_sheet_append_row (const PulSheet *self, GString *out, const PulSheetRow *row)
{
  gboolean has_versions = is_entry (self, row);

  if (!has_versions && row->count)
    g_string_append (out, row->cells[0]);
  for (guint i = 0; has_versions && i < self->header->count; i++)
    {
      const char *text = i < row->count ? row->cells[i] : "";

      if (*text || pul_languages_find (languages_of (self), self->header->cells[i], NULL))
        pul_multitext_append (out, self->header->cells[i], text);
    }
  g_string_append_c (out, '\n');
}

gboolean
pul_book_sheet_lacks (const PulSheet *self, guint row, guint column)
{
  return row < self->rows->len && !*pul_sheet_get (self, row, column)
         && is_entry (self, self->rows->pdata[row])
         && pul_languages_find (languages_of (self), self->headings->pdata[column], NULL);
}

void
pul_book_sheet_keep_lacking (const PulSheet *self, GArray *rows)
{
  guint kept = 0;

  for (guint i = 0; i < rows->len; i++)
    {
      guint row = g_array_index (rows, guint, i);
      guint column = 0;

      while (column < self->headings->len && !pul_book_sheet_lacks (self, row, column))
        column++;
      if (column < self->headings->len)
        g_array_index (rows, guint, kept++) = row;
    }
  g_array_set_size (rows, kept);
}

guint
pul_book_sheet_complete (PulSheet *self)
{
  g_autoptr (GBytes) bytes = pul_sheet_to_csv (self);
  g_autofree char *before = g_strndup (
      g_bytes_get_size (bytes) ? g_bytes_get_data (bytes, NULL) : "", g_bytes_get_size (bytes));
  g_autoptr (GArray) phrases = pul_list_phrases (self->file.desk->library, book_of (self));
  g_autofree char *after = pul_book_complete (book_of (self), languages_of (self), before, phrases);
  g_autoptr (GArray) all = pul_sheet_filter (self, "");

  if (strcmp (before, after) == 0)
    return 0;

  pul_sheet_begin (self);
  /* This notes the rows for undoing. */
  pul_sheet_insert_rows (self, 0, 1);
  g_ptr_array_set_size (self->rows, 0);
  pul_book_sheet_take_text (self, after);
  pul_sheet_commit (self);
  return MAX (self->rows->len, all->len) - all->len;
}
