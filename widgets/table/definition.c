#include "widgets/table/definition.h"

#include "runtime/base/format.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "widgets/mask/mask.h"
#include "widgets/table/keys.h"

#include <math.h>

#define MAX_COLUMN_WIDTH 200
#define NO_SECTION (-1)
#define FOREIGN_SECTION (-2)

const char *const pul_table_headings[] = { N_ ("Name"), N_ ("Description"), N_ ("Value"),
                                           N_ ("Unit") };

typedef struct
{
  guint number;
  PulTableLine line;
} NumberedRow;

typedef struct
{
  PulTableDefinition *table;
  PulLocation at;
  PulProblems *problems;
  int section;
  GArray *rows; /* of NumberedRow */
} Reader;

static gboolean
read_numbers (const char *text, guint count, gint64 min, gint64 max, gint64 *numbers,
              GError **error)
{
  g_auto (GStrv) words = pul_split_words (text, ", \t", error);

  if (words && g_strv_length (words) != count)
    return pul_fail (error, _ ("expected %u numbers with commas between them, found “%s”"), count,
                     text);
  for (guint i = 0; words && i < count; i++)
    if (!pul_parse_integer (words[i], min, max, &numbers[i], error))
      return FALSE;
  return words != NULL;
}

gboolean
pul_table_color_parse (const char *text, PulColor *out, GError **error)
{
  gint64 parts[3] = { 0 };

  if (!g_ascii_isdigit (*text))
    return pul_color_parse (text, out, error);
  if (!read_numbers (text, 3, 0, 255, parts, error))
    return FALSE;
  *out = parts[0] << 24 | parts[1] << 16 | parts[2] << 8 | 0xFF;
  return TRUE;
}

/* Name, size, [style], script. Windows gives the size of a font's letters as a negative number. */
static void
read_font (PulTableDefinition *self, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", 3);
  g_autofree char *family =
      g_strconcat (pul_trim (parts[0]), ", Inter, Cantarell, sans-serif", NULL);
  const char *bracket = strchr (text, '[');
  g_autofree char *style =
      bracket ? g_ascii_strdown (bracket, (gssize) strcspn (bracket, "]")) : g_strdup ("");
  gint64 size;

  if (*parts[0])
    self->style.font = g_string_chunk_insert (self->strings, family);
  self->style.bold = strchr (style, 'b') != NULL;
  self->style.italic = strstr (style, "italic") || (strchr (style, 'i') && strlen (style) <= 5);
  if (parts[1] && *pul_trim (parts[1])
      && pul_parse_integer (parts[1] + (*parts[1] == '-'), 4, 200, &size, error))
    self->style.size = (double) size;
}

static void
read_column (PulTableDefinition *self, int column, const char *text, GError **error)
{
  const char *comma = strrchr (text, ',');
  g_autofree char *width = pul_trim (g_strdup (comma ? comma + 1 : ""));
  gint64 number;

  self->headings[column] =
      pul_trim (g_string_chunk_insert_len (self->strings, text, comma ? comma - text : -1));
  if (*width && pul_parse_integer (width, -1, MAX_COLUMN_WIDTH, &number, error))
    self->widths[column] = (int) number;
  /* The value's column cannot be left out. */
  if (column == PUL_CELL_VALUE && !self->widths[column])
    self->widths[column] = -1;
}

static void
read_tone (PulTone *tone, PulTonePart part, const char *text, GError **error)
{
  if (part <= PUL_TONE_FONT)
    pul_table_color_parse (text, part == PUL_TONE_FONT ? &tone->ink : &tone->background, error);
  else
    pul_parse_boolean (text, part == PUL_TONE_BLINKING ? &tone->blinks : &tone->keeps_background,
                       error);
}

static void
read_setting (PulTableDefinition *self, int setting, const char *text, GError **error)
{
  gint64 numbers[2] = { 0 };

  switch (setting)
    {
    case PUL_SETTING_TITLE:
    case PUL_SETTING_ERROR_FORMAT:
      break;
    case PUL_SETTING_POSITION:
      if (read_numbers (text, 2, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE, numbers, error))
        self->place = (PulXY){ numbers[0] == -1 ? NAN : (double) numbers[0],
                               numbers[1] == -1 ? NAN : (double) numbers[1] };
      break;
    case PUL_SETTING_WIDTH:
    case PUL_SETTING_HEIGHT:
      if (pul_parse_integer (text, -1, PUL_MAX_MASK_SIZE, numbers, error) && *numbers > 0)
        *(setting == PUL_SETTING_WIDTH ? &self->size.x : &self->size.y) = (double) *numbers;
      break;
    case PUL_SETTING_COLUMN_COUNT:
    case PUL_SETTING_VALUE_COLUMN:
      if (strcmp (text, setting == PUL_SETTING_COLUMN_COUNT ? "4" : "3") != 0)
        pul_set_error (error, _ ("a table has four columns, and the value is in the third"));
      break;
    case PUL_SETTING_ROW_COUNT:
      if (pul_parse_integer (text, 0, PUL_MAX_TABLE_ROWS, numbers, error))
        while (self->rows->len < *numbers)
          g_array_append_vals (self->rows, &(PulTableLine){ "", 0 }, 1);
      break;
    case PUL_SETTING_FONT:
      read_font (self, text, error);
      break;
    case PUL_SETTING_DISPLACEMENT:
      if (pul_parse_integer (text, 0, 300, numbers, error))
        self->displacement = (double) *numbers / 100;
      break;
    case PUL_SETTING_FORMAT:
      self->format = pul_format_check (text, error) ? text : "";
      break;
    case PUL_SETTING_BAR:
      pul_parse_boolean (text, &self->has_headings, error);
      break;
    case PUL_SETTING_GRID:
    case PUL_SETTING_STRIPES:
      pul_parse_boolean (text, setting == PUL_SETTING_GRID ? &self->has_grid : &self->has_stripes,
                         error);
      break;
    default:
      if (setting < PUL_SETTING_TONES)
        read_column (self, setting - PUL_SETTING_COLUMNS, text, error);
      else
        read_tone (&self->tones[(setting - PUL_SETTING_TONES) / PUL_N_TONE_PARTS],
                   (setting - PUL_SETTING_TONES) % PUL_N_TONE_PARTS, text, error);
    }
}

/* Without the quotation marks around it and, unless it @is_text, without a comment after it. */
static const char *
keep_value (Reader *self, char *value, gboolean is_text)
{
  if (!is_text)
    value[strcspn (value, ";")] = '\0';

  gsize length = strlen (pul_trim (value));
  gboolean quoted = length >= 2 && *value == '"' && strchr (value + 1, '"') == value + length - 1;
  return g_string_chunk_insert_len (self->table->strings, value + quoted,
                                    (gssize) length - (quoted ? 2 : 0));
}

static void
read_heading (Reader *self, char *line)
{
  char *rest = line + 1;
  const char *name = pul_trim (strsep (&rest, "]"));

  self->section = pul_table_section_find (name);
  if (self->section < 0)
    {
      pul_problems_warning (self->problems, self->at, _ ("unknown section “%s”"), name);
      self->section = FOREIGN_SECTION;
      return;
    }

  self->table->section_ends[self->section] = self->at.line;
  /* “[Columns],15” is how asix's manual gives the width of the first. */
  if (self->section == PUL_SECTION_COLUMNS && rest && *pul_trim (rest) == ','
      && !self->table->settings[PUL_SETTING_COLUMNS].line)
    self->table->settings[PUL_SETTING_COLUMNS].text = keep_value (self, rest, FALSE);
}

static void
read_row (Reader *self, const char *key, char *value)
{
  GError *error = NULL;
  gint64 number;

  if (pul_parse_integer (key, 1, PUL_MAX_TABLE_ROWS, &number, &error))
    g_array_append_vals (
        self->rows,
        &(NumberedRow){ (guint) number, { keep_value (self, value, FALSE), self->at.line } }, 1);
  else
    pul_problems_take (self->problems, self->at, &error);
}

static void
read_line (Reader *self, char *line)
{
  char *value = line;
  const char *key = pul_trim (strsep (&value, "="));
  int setting = pul_table_setting_find (self->section, key);

  if (self->section == NO_SECTION)
    {
      pul_problems_error (self->problems, self->at, _ ("expected a section such as %s, found “%s”"),
                          "[Table], [Rows]", key);
      return;
    }

  self->table->section_ends[self->section] = self->at.line;
  /* A word alone among the rows is likely a variable, which would be missing from the table. */
  if (!value && self->section == PUL_SECTION_ROWS)
    pul_problems_error (self->problems, self->at, _ ("expected %s, found “%s”"), "1=NAME", key);
  else if (self->section == PUL_SECTION_ROWS)
    read_row (self, key, value);
  else if (!value || setting < 0)
    pul_problems_warning (self->problems, self->at, _ ("unknown setting “%s”"), key);
  else if (self->table->settings[setting].line)
    pul_problems_warning (self->problems, self->at, _ ("%s is given on line %u already"), key,
                          self->table->settings[setting].line);
  else
    self->table->settings[setting] =
        (PulTableLine){ keep_value (self, value,
                                    setting == PUL_SETTING_TITLE || setting == PUL_SETTING_FORMAT
                                        || setting == PUL_SETTING_ERROR_FORMAT
                                        || self->section == PUL_SECTION_COLUMNS),
                        self->at.line };
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return (int) ((const NumberedRow *) a)->number - (int) ((const NumberedRow *) b)->number;
}

/* Two rows of one number both stay. */
static void
order_rows (Reader *self)
{
  GArray *rows = self->table->rows;
  guint last = 0;

  g_array_sort (self->rows, compare_rows);
  for (guint i = 0; i < self->rows->len; i++)
    {
      const NumberedRow *row = &g_array_index (self->rows, NumberedRow, i);
      PulLocation at = { self->at.file, row->line.line };

      if (row->number == last)
        pul_problems_warning (self->problems, at, _ ("there is a row %u already"), last);
      while (++last < row->number)
        g_array_append_vals (rows, &(PulTableLine){ "", 0 }, 1);
      last = row->number;
      g_array_append_val (rows, row->line);
    }
}

PulTableDefinition *
pul_table_definition_parse (const char *text, const char *path, PulProblems *problems)
{
  PulTableDefinition *self = g_new0 (PulTableDefinition, 1);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (NumberedRow));
  g_autofree char *copy = g_strdup (text);
  char *cursor = copy;
  Reader reader = { self, pul_location (path, 0), problems, NO_SECTION, rows };

  *self = (PulTableDefinition){ .rows = g_array_new (FALSE, FALSE, sizeof (PulTableLine)),
                                .strings = g_string_chunk_new (1024),
                                .place = { NAN, NAN },
                                .size = { NAN, NAN },
                                .style = { .size = 15, .valign = PUL_ALIGN_CENTER },
                                .displacement = 0.3,
                                .format = "",
                                .has_headings = TRUE,
                                .has_stripes = TRUE,
                                .headings = { "", "", "", "" },
                                .widths = { -1, -1, -1, -1 } };
  for (int i = 0; i < PUL_N_TABLE_SETTINGS; i++)
    self->settings[i].text = "";
  for (int i = 0; i < PUL_N_TONES; i++)
    self->tones[i] = (PulTone){ PUL_COLOR_AUTO, PUL_COLOR_AUTO };

  for (char *line; (line = pul_text_next_line (&cursor, ";#\x1A", &reader.at));)
    if (*line == '[')
      read_heading (&reader, line);
    else if (reader.section != FOREIGN_SECTION)
      read_line (&reader, line);
  order_rows (&reader);

  for (int i = 0; i < PUL_N_TABLE_SETTINGS; i++)
    {
      g_autoptr (GError) error = NULL;

      if (*self->settings[i].text)
        read_setting (self, i, self->settings[i].text, &error);

      g_autofree char *key = error ? pul_table_setting_get_key (i) : NULL;
      if (error)
        pul_problems_error (problems, (PulLocation){ reader.at.file, self->settings[i].line },
                            "%s: %s", key, error->message);
    }
  return self;
}

void
pul_table_definition_free (PulTableDefinition *self)
{
  g_array_unref (self->rows);
  g_string_chunk_free (self->strings);
  g_free (self);
}
