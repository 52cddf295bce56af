#include "runtime/variables/declarations.h"

#include "runtime/base/line-reader.h"
#include "runtime/base/text.h"
#include "runtime/variables/columns.h"

#define N_FIELDS (PUL_COLUMN_PARAMETERS + 1)
/* A sound declaration is looked for this far down. */
#define MAX_DOUBTFUL 50

static gboolean
is_comment (const char *line)
{
  return *line == ';' || *line == '#' || g_str_has_prefix (line, "//");
}

/* Joins the lines that end with a backslash. Returns the first one's number, or 0 at the end. */
static guint
read_statement (PulLineReader *lines, GString *statement)
{
  guint first = 0;
  g_string_truncate (statement, 0);
  for (char *line; (line = pul_line_reader_next (lines));)
    {
      /* #ABS is a parameter. */
      if (first ? is_comment (pul_trim (line)) && !pul_name_equal (line, "#ABS")
                : !*pul_trim (line) || is_comment (line))
        continue;
      first = first ? first : pul_line_reader_get_line (lines);
      g_string_append (statement, line);
      if (!g_str_has_suffix (line, "\\"))
        break;
      g_string_truncate (statement, statement->len - 1);
      if (!g_str_has_suffix (statement->str, " "))
        g_string_append_c (statement, ' ');
    }
  return first;
}

/* A semicolon before words starts a comment; before numbers alone it separates parameters. */
static void
cut_comment (char *text)
{
  char *mark = strchr (text, ';');
  if (mark && (!mark[1] || mark[strspn (mark, "0123456789.,;-+e \t")]))
    *mark = '\0';
}

/* In place, and in the order of the columns. */
static void
split (char *statement, char *cells[N_FIELDS])
{
  static const PulVariableColumn order[N_FIELDS] = {
    PUL_COLUMN_NAME,           PUL_COLUMN_DESCRIPTION, PUL_COLUMN_ADDRESS,  PUL_COLUMN_CHANNEL,
    PUL_COLUMN_ELEMENTS_COUNT, PUL_COLUMN_SAMPLE_RATE, PUL_COLUMN_FUNCTION, PUL_COLUMN_PARAMETERS
  };
  for (int i = 0; i < N_FIELDS; i++)
    {
      if (statement && order[i] == PUL_COLUMN_ELEMENTS_COUNT)
        cut_comment (statement);
      cells[order[i]] =
          statement ? pul_trim (strsep (&statement, i < N_FIELDS - 1 ? "," : "")) : "";
    }
}

static gboolean
is_declaration (char *const cells[N_FIELDS])
{
  return (g_ascii_isdigit (*cells[PUL_COLUMN_ELEMENTS_COUNT])
          && g_ascii_isdigit (*cells[PUL_COLUMN_SAMPLE_RATE]))
         || pul_conversion_class_find (cells[PUL_COLUMN_FUNCTION]);
}

static gboolean
holds_heading (const char *statement)
{
  g_auto (GStrv) cells = g_strsplit_set (statement, ",;\t|\"", PUL_MAX_COLUMNS);
  for (char **cell = cells; *cell; cell++)
    if (pul_column_find (*cell) >= 0)
      return TRUE;
  return FALSE;
}

gboolean
pul_declarations_recognise (const char *path, const char *encoding)
{
  g_autoptr (GString) statement = g_string_new (NULL);
  PulLineReader *lines = pul_line_reader_open (path, encoding, NULL);
  gboolean recognised = FALSE;
  gboolean headed = FALSE;
  char *cells[N_FIELDS];

  for (int i = 0;
       lines && !recognised && !headed && i < MAX_DOUBTFUL && read_statement (lines, statement);
       i++)
    {
      headed = holds_heading (statement->str);
      split (statement->str, cells);
      recognised = is_declaration (cells);
    }
  g_clear_pointer (&lines, pul_line_reader_free);
  return recognised;
}

PulTable *
pul_declarations_read (const char *path, const char *encoding, PulProblems *problems)
{
  PulLineReader *lines = pul_line_reader_open (path, encoding, problems);
  if (!lines)
    return NULL;

  PulTable *table = pul_table_new (path, &(PulCells){ 0, N_FIELDS, (char **) pul_column_headings });
  g_autoptr (GString) statement = g_string_new (NULL);
  char *cells[N_FIELDS];
  for (guint line; (line = read_statement (lines, statement));)
    {
      split (statement->str, cells);
      pul_table_add_row (table, &(PulCells){ line, N_FIELDS, cells });
    }
  if (pul_line_reader_has_failed (lines))
    g_clear_pointer (&table, pul_table_free);
  pul_line_reader_free (lines);
  return table;
}
