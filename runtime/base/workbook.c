#include "runtime/base/workbook.h"

#include "runtime/base/line-reader.h"
#include "runtime/base/moment.h"
#include "runtime/base/table-stream.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/base/zip-part.h"

#include <math.h>

#define MAX_SHEETS 1000
#define MAX_STYLES 1000000
#define MS_PER_DAY 86400000

struct PulWorkbook
{
  char *path;
  GPtrArray *sheets; /* the names of their parts */
  guint next_sheet;
  PulZipPart *sheet;
  double unix_epoch;       /* the day number of 1970-01-01 */
  GByteArray *date_styles; /* by style: whether it shows a date or a time */
  GPtrArray *shared;
  GStringChunk *shared_strings;
  GStringChunk *row_strings;
  GString *text;
  guint row;
};

static guint
get_index (PulZipPart *part, const char *attribute)
{
  return (guint) MIN (g_ascii_strtoull (pul_zip_part_get (part, attribute), NULL, 10), G_MAXINT);
}

/* Control characters are stored as _x000D_. Line ends become \n, as in text files. */
static void
unescape (GString *text)
{
  char *out = text->str;
  for (const char *p = text->str; *p;)
    if (p[0] == '_' && p[1] == 'x' && strspn (p + 2, "0123456789ABCDEFabcdef") == 4 && p[6] == '_')
      {
        gunichar c = (gunichar) g_ascii_strtoull (p + 2, NULL, 16);
        p += 7;
        if (c && c != '\r' && g_unichar_validate (c))
          out += g_unichar_to_utf8 (c, out);
      }
    else
      *out++ = *p++;
  g_string_truncate (text, out - text->str);
}

/* The value of a cell or a shared string, without formula and phonetic guides. */
static void
read_value (PulZipPart *part, GString *text, gboolean *has_formula)
{
  g_string_truncate (text, 0);
  for (int depth = pul_zip_part_get_depth (part); pul_zip_part_next (part, depth);)
    if (pul_zip_part_is (part, "v") || pul_zip_part_is (part, "t"))
      pul_zip_part_read_text (part, text);
    else if (pul_zip_part_is (part, "f"))
      *has_formula = TRUE;
    else if (pul_zip_part_is (part, "rPh"))
      {
        gsize length = text->len;
        pul_zip_part_read_text (part, text);
        g_string_truncate (text, length);
      }
  unescape (text);
}

static gboolean
read_shared_strings (PulWorkbook *self, const char *name, GError **error)
{
  g_autoptr (PulZipPart) part = pul_zip_part_open (self->path, name);
  gsize size = 0;
  gboolean unused;
  while (pul_zip_part_next (part, -1))
    if (pul_zip_part_is (part, "si"))
      {
        read_value (part, self->text, &unused);
        size += self->text->len + sizeof (char *);
        if (size > PUL_MAX_TEXT_FILE_SIZE)
          return pul_fail (error, _ ("the table is too large"));
        g_ptr_array_add (self->shared,
                         g_string_chunk_insert (self->shared_strings, self->text->str));
      }
  return pul_zip_part_check (part, error);
}

static gboolean
is_date_format (const char *code)
{
  for (const char *p = code; *p; p++)
    {
      if (*p == '"' || *p == '[')
        p = strchr (p + 1, *p == '"' ? '"' : ']');
      else if (strchr ("\\_*", *p))
        p++;
      else if (strchr ("ymdhs", g_ascii_tolower (*p)))
        return TRUE;
      if (!p || !*p)
        break;
    }
  return FALSE;
}

static gboolean
is_built_in_date_format (guint id)
{
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47)
         || (id >= 50 && id <= 58);
}

static gboolean
read_styles (PulWorkbook *self, const char *name, GError **error)
{
  g_autoptr (PulZipPart) part = pul_zip_part_open (self->path, name);
  g_autoptr (GHashTable) own = g_hash_table_new (NULL, NULL);
  gboolean of_cells = FALSE;

  while (self->date_styles->len + g_hash_table_size (own) < MAX_STYLES
         && pul_zip_part_next (part, -1))
    {
      guint id = get_index (part, "numFmtId");
      gpointer found;
      if (pul_zip_part_get_depth (part) == 1)
        of_cells = pul_zip_part_is (part, "cellXfs");
      else if (pul_zip_part_is (part, "numFmt"))
        g_hash_table_insert (own, GUINT_TO_POINTER (id),
                             is_date_format (pul_zip_part_get (part, "formatCode")) ? self : NULL);
      else if (of_cells && pul_zip_part_is (part, "xf"))
        {
          guint8 is_date = g_hash_table_lookup_extended (own, GUINT_TO_POINTER (id), NULL, &found)
                               ? found != NULL
                               : is_built_in_date_format (id);
          g_byte_array_append (self->date_styles, &is_date, 1);
        }
    }
  return pul_zip_part_check (part, error);
}

/* Fills @sheets with the part of each sheet's id, and reads the parts that all sheets share. */
static gboolean
read_relations (PulWorkbook *self, GHashTable *sheets, GError **error)
{
  g_autoptr (PulZipPart) part = pul_zip_part_open (self->path, "xl/_rels/workbook.xml.rels");
  g_autofree char *strings = NULL;
  g_autofree char *styles = NULL;

  while (g_hash_table_size (sheets) < MAX_SHEETS && pul_zip_part_next (part, -1))
    {
      const char *type = pul_zip_part_get (part, "Type");
      g_autofree char *target = g_canonicalize_filename (pul_zip_part_get (part, "Target"), "/xl");
      if (g_str_has_suffix (type, "/worksheet"))
        g_hash_table_insert (sheets, g_strdup (pul_zip_part_get (part, "Id")),
                             g_strdup (target + 1));
      else if (!strings && g_str_has_suffix (type, "/sharedStrings"))
        strings = g_strdup (target + 1);
      else if (!styles && g_str_has_suffix (type, "/styles"))
        styles = g_strdup (target + 1);
    }
  return pul_zip_part_check (part, error)
         && (!strings || read_shared_strings (self, strings, error))
         && (!styles || read_styles (self, styles, error));
}

static gboolean
read_contents (PulWorkbook *self, GError **error)
{
  g_autoptr (GHashTable) sheets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  if (!read_relations (self, sheets, error))
    return FALSE;

  g_autoptr (PulZipPart) part = pul_zip_part_open (self->path, "xl/workbook.xml");
  while (self->sheets->len < MAX_SHEETS && pul_zip_part_next (part, -1))
    {
      const char *sheet = g_hash_table_lookup (sheets, pul_zip_part_get (part, "id"));
      gboolean from_1904;
      if (sheet && pul_zip_part_is (part, "sheet"))
        g_ptr_array_add (self->sheets, g_strdup (sheet));
      else if (pul_parse_boolean (pul_zip_part_get (part, "date1904"), &from_1904, NULL)
               && from_1904)
        self->unix_epoch = 24107;
    }
  return pul_zip_part_check (part, error);
}

PulWorkbook *
pul_workbook_open (const char *path, GError **error)
{
  PulWorkbook *self = g_new (PulWorkbook, 1);
  *self = (PulWorkbook){ .path = g_strdup (path),
                         .sheets = g_ptr_array_new_with_free_func (g_free),
                         .unix_epoch = 25569,
                         .date_styles = g_byte_array_new (),
                         .shared = g_ptr_array_new (),
                         .shared_strings = g_string_chunk_new (1 << 16),
                         .row_strings = g_string_chunk_new (1000),
                         .text = g_string_new (NULL) };
  if (!read_contents (self, error))
    g_clear_pointer (&self, pul_workbook_free);
  return self;
}

void
pul_workbook_free (PulWorkbook *self)
{
  g_clear_pointer (&self->sheet, pul_zip_part_free);
  g_ptr_array_unref (self->sheets);
  g_byte_array_unref (self->date_styles);
  g_ptr_array_unref (self->shared);
  g_string_chunk_free (self->shared_strings);
  g_string_chunk_free (self->row_strings);
  g_string_free (self->text, TRUE);
  g_free (self->path);
  g_free (self);
}

gboolean
pul_workbook_next_sheet (PulWorkbook *self, GError **error)
{
  if (self->next_sheet == self->sheets->len)
    return FALSE;
  g_clear_pointer (&self->sheet, pul_zip_part_free);
  self->sheet = pul_zip_part_open (self->path, self->sheets->pdata[self->next_sheet++]);
  self->row = 0;
  return pul_zip_part_check (self->sheet, error);
}

/* 2026-01-05T08:00:00, with milliseconds if there are any, and without the date on day 0. */
static void
show_date (PulWorkbook *self, double days)
{
  g_autofree char *iso = pul_time_to_iso (llround ((days - self->unix_epoch) * MS_PER_DAY) * 1000);
  g_string_assign (self->text, days < 1 ? strchr (iso, 'T') + 1 : iso);
  g_string_truncate (self->text, self->text->len - (g_str_has_suffix (iso, ".000Z") ? 5 : 1));
}

static void
show_number (PulWorkbook *self, guint style)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];
  double number;
  if (!pul_parse_number (self->text->str, &number, NULL))
    return;
  if (style < self->date_styles->len && self->date_styles->data[style] && number >= 0
      && number < 2.9e6)
    show_date (self, number);
  /* A spreadsheet shows 15 digits; the two more that it saves are noise. */
  else if (self->text->len > 15 && strpbrk (self->text->str, ".eE"))
    g_string_assign (self->text, g_ascii_formatd (buffer, sizeof buffer, "%.15g", number));
}

/* NULL on failure. */
static const char *
read_cell (PulWorkbook *self, GError **error)
{
  const char *type = pul_zip_part_get (self->sheet, "t");
  gboolean is_shared = strcmp (type, "s") == 0;
  gboolean is_number = !*type || *type == 'n';
  guint style = get_index (self->sheet, "s");
  gboolean has_formula = FALSE;
  gint64 index;

  read_value (self->sheet, self->text, &has_formula);
  if (!pul_zip_part_check (self->sheet, error))
    return NULL;
  if (is_number && has_formula && !self->text->len)
    {
      pul_set_error (error, _ ("a formula has no saved result; open the workbook in a spreadsheet "
                               "and save it again"));
      return NULL;
    }
  if (is_number)
    show_number (self, style);
  if (!is_shared || !self->text->len)
    return self->text->str;
  return pul_parse_integer (self->text->str, 0, (gint64) self->shared->len - 1, &index, error)
             ? self->shared->pdata[index]
             : NULL;
}

/* The column, from 0, of a reference such as AB12. */
static guint
column_of (const char *reference, guint fallback)
{
  guint column = 0;
  for (const char *p = reference; g_ascii_isalpha (*p) && column <= PUL_MAX_COLUMNS; p++)
    column = column * 26 + (g_ascii_toupper (*p) - 'A' + 1);
  return column ? column - 1 : fallback;
}

static gboolean
read_cells (PulWorkbook *self, GPtrArray *cells, GError **error)
{
  guint next = 0;
  gsize size = 0;
  g_string_chunk_clear (self->row_strings);
  for (int depth = pul_zip_part_get_depth (self->sheet); pul_zip_part_next (self->sheet, depth);)
    {
      if (!pul_zip_part_is (self->sheet, "c"))
        continue;
      guint column = column_of (pul_zip_part_get (self->sheet, "r"), next);
      const char *text = read_cell (self, error);
      if (!text)
        return FALSE;
      size += strlen (text);
      if (column >= PUL_MAX_COLUMNS || size > PUL_MAX_LINE_SIZE)
        return pul_fail (error, _ ("the table is too large"));
      next = column + 1;
      if (!*text)
        continue;
      while (cells->len <= column)
        g_ptr_array_add (cells, "");
      cells->pdata[column] = g_string_chunk_insert (self->row_strings, text);
    }
  return pul_zip_part_check (self->sheet, error);
}

gboolean
pul_workbook_next_row (PulWorkbook *self, GPtrArray *cells, guint *number, GError **error)
{
  while (pul_zip_part_next (self->sheet, -1))
    if (pul_zip_part_is (self->sheet, "row"))
      {
        guint given = get_index (self->sheet, "r");
        *number = self->row = given ? given : self->row + 1;
        return read_cells (self, cells, error);
      }
  pul_zip_part_check (self->sheet, error);
  return FALSE;
}

double
pul_workbook_get_progress (const PulWorkbook *self)
{
  return pul_zip_part_get_progress (self->sheet);
}
