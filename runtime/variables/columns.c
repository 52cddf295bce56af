#include "runtime/variables/columns.h"

#include "runtime/base/typos.h"

#include "runtime/base/numerals.h"
#include "runtime/base/text.h"

#include <math.h>

const char *const pul_column_headings[PUL_N_COLUMNS] = {
  "Name",
  "Description",
  "Channel",
  "Address",
  "ElementsCount",
  "SampleRate",
  "ConversionFunction",
  "ConversionParameters",
  "ConversionFunctionRangeFrom",
  "ConversionFunctionRangeTo",
  "MeasurementRangeFrom",
  "MeasurementRangeTo",
  "Unit",
  "Format",
  "LimitLoLo",
  "LimitLo",
  "LimitHi",
  "LimitHiHi",
  "Archive",
  "ArchivingParameters",
  "Group",
  "Expression",
  "WriteLevel",
  "WriteMin",
  "WriteMax",
  "WriteReason",
  "WriteWitness",
};

int
pul_column_find (const char *heading)
{
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    if (pul_heading_equal (heading, pul_column_headings[i]))
      return i;
  return -1;
}

gboolean
pul_column_holds_numbers (int column)
{
  return column == PUL_COLUMN_ELEMENTS_COUNT || column == PUL_COLUMN_SAMPLE_RATE
         || (column >= PUL_COLUMN_FUNCTION_FROM && column <= PUL_COLUMN_RANGE_TO)
         || (column >= PUL_COLUMN_LIMIT_LO_LO && column <= PUL_COLUMN_LIMIT_HI_HI)
         || (column >= PUL_COLUMN_WRITE_LEVEL && column <= PUL_COLUMN_WRITE_MAX);
}

void
pul_columns_locate (const PulTable *table, int places[PUL_N_COLUMNS])
{
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    places[i] = pul_table_find_column (table, pul_column_headings[i]);
}

void
pul_columns_learn_decimal (PulTable *table)
{
  int places[PUL_N_COLUMNS];
  guint count = 0;
  pul_columns_locate (table, places);
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    if (pul_column_holds_numbers (i))
      places[count++] = places[i];
  pul_table_learn_decimal (table, places, count);
}

static const char *
find_meant (const char *heading, const int places[PUL_N_COLUMNS])
{
  const char *meant = NULL;
  guint fewest = G_MAXUINT;
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    {
      guint typos = pul_count_typos (heading, pul_column_headings[i]);
      if (places[i] < 0 && typos < fewest && pul_is_misspelling (heading, pul_column_headings[i]))
        {
          meant = pul_column_headings[i];
          fewest = typos;
        }
    }
  return meant;
}

void
pul_columns_check_spelling (const PulTable *table, PulProblems *problems)
{
  int places[PUL_N_COLUMNS];
  pul_columns_locate (table, places);
  for (int i = 0; i < (int) table->header.count; i++)
    {
      const char *heading = pul_table_cell (table, &table->header, i);
      const char *meant = pul_column_find (heading) < 0 ? find_meant (heading, places) : NULL;
      if (meant)
        pul_problems_warning (problems, pul_location (table->path, table->header.line),
                              _ ("the column “%s” is kept as a user attribute; did you mean %s?"),
                              heading, meant);
    }
}

gboolean
pul_columns_check_row (const PulTable *table, const PulRow *row, GError **error)
{
  return row->count <= table->header.count
         || pul_fail (error, _ ("the row has more cells than the header; a cell that holds the "
                                "separator needs quotation marks"));
}

static GStrv
split_at (const char *cell, const char *separator, char decimal, GError **error)
{
  g_auto (GStrv) words = g_strsplit (cell, separator, -1);
  for (char **word = words; *word; word++)
    {
      /* Most words are plain already, and need no copy. */
      if (!(*word)[strspn (*word, decimal == '.' ? "0123456789." : "0123456789")])
        continue;
      char *plain =
          pul_numeral_normalise (pul_trim (*word), strchr (*word, ',') ? ',' : decimal, error);
      if (!plain)
        return NULL;
      g_free (*word);
      *word = plain;
    }
  return g_steal_pointer (&words);
}

static gboolean
accepts (const PulConversionClass *class, GStrv words)
{
  PulConversion conversion;
  PulParameters parameters = { .words = g_strdupv (words),
                               .ranges = { NAN, NAN, NAN, NAN },
                               .folder = "" };
  gboolean accepted = pul_conversion_init (&conversion, class, &parameters, NULL);
  pul_conversion_clear (&conversion);
  return accepted;
}

/* The reading in which only a comma before a space separates; NULL unless it finds a decimal comma.
 */
static GStrv
split_sparingly (const char *cell, guint commas)
{
  g_auto (GStrv) words = split_at (cell, ", ", ',', NULL);
  for (char **word = words; word && *word; word++)
    if (strchr (*word, ','))
      return NULL;
  return words && g_strv_length (words) <= commas ? g_steal_pointer (&words) : NULL;
}

GStrv
pul_columns_split_parameters (const PulTable *table, const char *cell,
                              const PulConversionClass *class, GError **error)
{
  if (strchr (cell, ';') || !strchr (cell, ','))
    return split_at (cell, ";", table->decimal, error);

  g_auto (GStrv) list = split_at (cell, ",", '.', error);
  g_auto (GStrv) decimals = list && class && table->decimal != '.'
                                ? split_sparingly (cell, g_strv_length (list) - 1)
                                : NULL;
  if (!decimals || !accepts (class, decimals))
    return g_steal_pointer (&list);
  if (!accepts (class, list))
    return g_steal_pointer (&decimals);

  g_autofree char *as_decimals = g_strjoinv (";", decimals);
  g_autofree char *as_list = g_strjoinv (";", list);
  pul_set_error (error,
                 _ ("“%s” is ambiguous in a file that may have decimal commas: write “%s” or “%s”"),
                 cell, as_decimals, as_list);
  return NULL;
}

/* Takes @text. 1.50 becomes 1.5; whole numbers keep all their digits. */
static char *
shorten (char *text)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];
  double number;
  if (!text || !strchr (text, '.') || !pul_parse_number (text, &number, NULL))
    return text;
  g_free (text);
  return g_strdup (pul_number_to_text (number, FALSE, buffer));
}

static char *
join_parameters (GStrv words)
{
  const char *separator = ",";
  for (char **word = words; *word; word++)
    {
      *word = shorten (*word);
      if (strchr (*word, ','))
        separator = ";";
    }
  char *text = g_strjoinv (separator, words);
  for (gsize end = strlen (text); end && text[end - 1] == ','; end--)
    text[end - 1] = '\0';
  return text;
}

char *
pul_columns_clean_cell (const PulTable *table, int column, const char *cell, const char *function,
                        GError **error)
{
  char *clean;
  if (*cell && column == PUL_COLUMN_PARAMETERS)
    {
      g_auto (GStrv) words =
          pul_columns_split_parameters (table, cell, pul_conversion_class_find (function), error);
      clean = words ? join_parameters (words) : NULL;
    }
  else if (pul_column_holds_numbers (column))
    clean = shorten (pul_table_normalise_number (table, cell, error));
  else
    return g_strdup (cell);

  if (!clean)
    g_prefix_error (error, "%s: ", pul_column_headings[column]);
  return clean;
}

gboolean
pul_columns_is_numeric (const char *cell)
{
  return !cell[strspn (cell, "0123456789.,-+e")];
}
