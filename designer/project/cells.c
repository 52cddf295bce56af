#include "designer/project/cells.h"

#include "designer/project/alarm-sheets.h"
#include "runtime/base/text.h"
#include "runtime/drivers/modbus/address.h"
#include "runtime/variables/columns.h"

#include <csv.h>
#include <math.h>

#define DIGITS "0123456789"
#define MAX_DIGITS 15

static guint
row_at (const GArray *rows, guint index)
{
  return g_array_index (rows, guint, index);
}

/* A spreadsheet would run it. */
static gboolean
is_formula (const char *cell)
{
  return *cell && strchr ("=+-@", *cell) && !pul_columns_is_numeric (cell);
}

char *
pul_cells_copy (const PulSheet *sheet, const PulBlock *block)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < block->rows->len; i++)
    for (guint j = 0; j < block->n_columns; j++)
      {
        const char *cell = pul_sheet_get (sheet, row_at (block->rows, i), block->first_column + j);
        const char *quote = strpbrk (cell, "\t\n") || *cell == '"' ? "\"" : "";
        g_autoptr (GString) text = g_string_new (cell);

        if (*quote)
          g_string_replace (text, "\"", "\"\"", 0);
        g_string_append_printf (out, "%s%s%s%s%c", quote, is_formula (cell) ? "'" : "", text->str,
                                quote, j + 1 < block->n_columns ? '\t' : '\n');
      }
  return g_string_free (out, FALSE);
}

static void
on_cell (void *data, size_t length, void *rows)
{
  GPtrArray *list = rows;
  char *cell = pul_trim (g_utf8_make_valid (length ? data : "", (gssize) length));

  if (*cell == '\'' && is_formula (cell + 1))
    memmove (cell, cell + 1, strlen (cell));
  g_ptr_array_add (list->pdata[list->len - 1], cell);
}

static void
on_row_end (int end, void *rows)
{
  g_ptr_array_add (rows, g_ptr_array_new_with_free_func (g_free));
}

static int
is_never_space (unsigned char c)
{
  return 0;
}

static GPtrArray *
split_rows (const char *text)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GString) plain = g_string_sized_new (strlen (text));
  struct csv_parser parser;

  for (const char *p = text; *p; p++)
    if (p[0] != '\r' || p[1] != '\n')
      g_string_append_c (plain, *p);

  on_row_end (0, rows);
  csv_init (&parser, CSV_REPALL_NL);
  csv_set_delim (&parser, '\t');
  csv_set_space_func (&parser, is_never_space);
  csv_parse (&parser, plain->str, plain->len, on_cell, on_row_end, rows);
  csv_fini (&parser, on_cell, on_row_end, rows);
  csv_free (&parser);
  while (rows->len && !((GPtrArray *) rows->pdata[rows->len - 1])->len)
    g_ptr_array_set_size (rows, (int) rows->len - 1);
  return rows;
}

/* The column for each cell if @row is a header, of which unknown headings become the user's own
 * columns; or NULL. */
static GArray *
read_header (PulSheet *sheet, const GPtrArray *row)
{
  guint known = 0;
  gboolean has_first = FALSE;

  for (guint i = 0; i < row->len; i++)
    {
      known += pul_sheet_find_column (sheet, row->pdata[i]) >= 0;
      has_first |= pul_sheet_find_column (sheet, row->pdata[i]) == 0;
    }
  if (known < 2 || !has_first)
    return NULL;

  GArray *columns = g_array_new (FALSE, FALSE, sizeof (int));
  for (guint i = 0; i < row->len; i++)
    {
      pul_sheet_add_column (sheet, g_strdelimit (row->pdata[i], " ,;:()\"#/\\=", '_'), NULL);
      g_array_append_vals (columns, &(int){ pul_sheet_find_column (sheet, row->pdata[i]) }, 1);
    }
  return columns;
}

static void
set_all (PulSheet *sheet, const PulBlock *block, const char *text)
{
  for (guint i = 0; i < block->rows->len; i++)
    for (guint j = 0; j < block->n_columns; j++)
      pul_sheet_set (sheet, row_at (block->rows, i), block->first_column + j, text);
}

guint
pul_cells_paste (PulSheet *sheet, const PulBlock *block, const GArray *further, const char *text)
{
  g_autoptr (GPtrArray) rows = split_rows (text);
  const GPtrArray *first = rows->len ? rows->pdata[0] : NULL;
  if (!first)
    return 0;

  pul_sheet_begin (sheet);
  g_autoptr (GArray) columns = read_header (sheet, first);
  guint count = rows->len - (columns != NULL);
  guint end = MAX (sheet->rows->len, further->len ? row_at (further, further->len - 1) + 1 : 0);

  if (rows->len == 1 && first->len == 1)
    set_all (sheet, block, first->pdata[0]);
  for (guint i = 0; i < count; i++)
    {
      const GPtrArray *cells = rows->pdata[rows->len - count + i];
      for (guint j = 0; j < (columns ? MIN (cells->len, columns->len) : cells->len); j++)
        pul_sheet_set (sheet, i < further->len ? row_at (further, i) : end + i - further->len,
                       columns ? (guint) g_array_index (columns, int, j) : block->first_column + j,
                       cells->pdata[j]);
    }
  pul_sheet_commit (sheet);
  return count;
}

void
pul_cells_clear (PulSheet *sheet, const PulBlock *block)
{
  pul_sheet_begin (sheet);
  set_all (sheet, block, "");
  pul_sheet_commit (sheet);
}

/* Each number of @first, gone on @times as far as it is from that of @second. NULL if they differ
 * in more than their numbers. */
static char *
extrapolate (const char *first, const char *second, gint64 times)
{
  g_autoptr (GString) out = g_string_new (NULL);

  while (*first || *second)
    {
      int length = (int) strspn (first, DIGITS);
      if (length && length <= MAX_DIGITS && g_ascii_isdigit (*second)
          && strspn (second, DIGITS) <= MAX_DIGITS)
        {
          gint64 from = g_ascii_strtoll (first, NULL, 10);
          gint64 step = CLAMP (g_ascii_strtoll (second, NULL, 10) - from, -G_MAXINT32, G_MAXINT32);
          g_string_append_printf (out, "%0*" G_GINT64_FORMAT, *first == '0' ? length : 1,
                                  from + times * step);
          first += length;
          second += strspn (second, DIGITS);
        }
      else if (*first == *second++)
        g_string_append_c (out, *first++);
      else
        return NULL;
    }
  return g_string_free (g_steal_pointer (&out), FALSE);
}

/* With the decimal mark that they have. NULL unless both are numbers, and one is more than digits.
 */
static char *
extrapolate_number (const char *first, const char *second, guint times)
{
  g_autofree char *both = g_strconcat (first, second, NULL);
  g_autofree char *from_text = g_strdelimit (g_strdup (first), ",", '.');
  g_autofree char *to_text = g_strdelimit (g_strdup (second), ",", '.');
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  double from;
  double to;

  if (!both[strspn (both, DIGITS)] || !pul_parse_number (from_text, &from, NULL)
      || !pul_parse_number (to_text, &to, NULL))
    return NULL;

  double value = from + times * (to - from);
  /* 0.3 less three times 0.1 is 0. */
  g_ascii_formatd (text, sizeof text, "%.12g", fabs (value) <= fabs (to - from) * 1e-9 ? 0 : value);
  return g_strdelimit (g_strdup (text), ".", strchr (both, ',') ? ',' : '.');
}

/* @text with @by added to the last number that starts before @end. */
static char *
count_on (const char *text, const char *end, gint64 by)
{
  while (end > text && !g_ascii_isdigit (end[-1]))
    end--;
  const char *start = end;
  while (start > text && g_ascii_isdigit (start[-1]) && end - start < MAX_DIGITS)
    start--;
  return start == end
             ? g_strdup (text)
             : g_strdup_printf ("%.*s%0*" G_GINT64_FORMAT "%s", (int) (start - text), text,
                                (int) (end - start), g_ascii_strtoll (start, NULL, 10) + by, end);
}

static char *
follow_address (const PulSheet *sheet, guint row, guint times)
{
  const char *address = pul_sheet_get (sheet, row, PUL_COLUMN_ADDRESS);
  const PulConversionClass *class =
      pul_conversion_class_find (pul_sheet_get (sheet, row, PUL_COLUMN_FUNCTION));
  gint64 count = 1;

  pul_parse_integer (pul_sheet_get (sheet, row, PUL_COLUMN_ELEMENTS_COUNT), 1, PUL_MAX_ELEMENTS,
                     &count, NULL);
  PulPoint point = { .type = class ? class->device_type : PUL_DATA_ANY,
                     .count = (guint32) count,
                     .bit = -1 };
  if (!pul_modbus_parse_address (address, 1, &point, NULL))
    return count_on (address, address + strlen (address), times);
  if (point.bit < 0)
    return count_on (address, address + strcspn (address, ":"), (gint64) times * point.length);

  g_autofree char *register_part = g_strndup (address, strcspn (address, "."));
  g_autofree char *moved =
      count_on (register_part, register_part + strlen (register_part),
                (gint64) (point.bit + times) / (16 * point.length) * point.length);
  return g_strdup_printf ("%s.%u%s", moved, (point.bit + times) % (16 * point.length),
                          address + strcspn (address, ":"));
}

static char *
follow (const PulSheet *sheet, guint row, guint column, guint times)
{
  const char *text = pul_sheet_get (sheet, row, column);
  if (column == PUL_COLUMN_ADDRESS && sheet->list_kind < 0)
    return follow_address (sheet, row, times);
  return column <= PUL_COLUMN_DESCRIPTION || (sheet->list_kind == PUL_SHEET_ALARMS && column <= 3)
             ? count_on (text, text + strlen (text), times)
             : g_strdup (text);
}

/* Bits go on into the next register. NULL if the two cells make no series. */
static char *
continue_series (const PulSheet *sheet, guint row, guint column, const char *second, guint times)
{
  const char *first = pul_sheet_get (sheet, row, column);
  gboolean is_address = column == PUL_COLUMN_ADDRESS && sheet->list_kind < 0;
  g_autofree char *next = is_address ? follow_address (sheet, row, 1) : NULL;

  if (strcmp (first, second) == 0)
    return g_strdup (first);
  if (next && strcmp (next, second) == 0)
    return follow_address (sheet, row, times);

  /* There 0,100 is a list, and 40001.3 a bit. */
  char *number = is_address || (column == PUL_COLUMN_PARAMETERS && sheet->list_kind < 0)
                     ? NULL
                     : extrapolate_number (first, second, times);
  return number ? number : extrapolate (first, second, times);
}

void
pul_cells_fill (PulSheet *sheet, const PulBlock *block, gboolean series)
{
  if (block->rows->len < 2)
    return;

  guint top = row_at (block->rows, 0);
  g_autofree const char **seconds = g_new (const char *, block->n_columns);
  for (guint j = 0; j < block->n_columns; j++)
    seconds[j] = block->rows->len > 2
                     ? pul_sheet_get (sheet, row_at (block->rows, 1), block->first_column + j)
                     : "";

  pul_sheet_begin (sheet);
  for (guint i = 1; i < block->rows->len; i++)
    for (guint j = 0; j < block->n_columns; j++)
      {
        guint column = block->first_column + j;
        const char *first = pul_sheet_get (sheet, top, column);
        g_autofree char *text =
            series && *seconds[j] ? continue_series (sheet, top, column, seconds[j], i) : NULL;

        if (series && !text)
          text = follow (sheet, top, column, i);
        pul_sheet_set (sheet, row_at (block->rows, i), column, text ? text : first);
      }
  pul_sheet_commit (sheet);
}
