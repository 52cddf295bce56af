#include "widgets/table/editing.h"

#include "runtime/base/text.h"
#include "widgets/table/keys.h"

typedef struct
{
  PulTableDefinition *table;
  GStrv lines; /* the first is line 1 */
  guint count;
} Draft;

static Draft
start_draft (const char *text)
{
  GStrv lines = g_strsplit (*text ? text : "\n", "\n", -1);
  return (Draft){ pul_table_definition_parse (text, "", NULL), lines, g_strv_length (lines) };
}

/* Takes @text, which may hold several lines; NULL removes the line. */
static void
replace_line (Draft *self, guint line, char *text)
{
  g_free (self->lines[line - 1]);
  self->lines[line - 1] = text;
}

/* @more is lines, each after a line end. */
static void
add_to_section (Draft *self, PulTableSection section, const char *more)
{
  guint line = self->table->section_ends[section];

  if (line)
    replace_line (self, line, g_strconcat (self->lines[line - 1], more, NULL));
  else
    {
      const char *last = self->lines[self->count - 1];
      replace_line (self, self->count,
                    g_strconcat (last, *last ? "\n\n[" : "\n[", pul_table_section_names[section],
                                 "]", more, "\n", NULL));
    }
}

static char *
finish_draft (Draft *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->count; i++)
    {
      if (self->lines[i])
        g_string_append (g_string_append (text, self->lines[i]), i + 1 < self->count ? "\n" : "");
      g_free (self->lines[i]);
    }
  g_free (self->lines);
  pul_table_definition_free (self->table);
  return g_string_free (text, FALSE);
}

char *
pul_table_text_set (const char *text, int setting, const char *value)
{
  Draft draft = start_draft (text);
  PulTableLine now = draft.table->settings[setting];
  g_autofree char *clean = pul_trim (g_strdelimit (g_strdup (value), "\r\n", ' '));
  g_autofree char *key = pul_table_setting_get_key (setting);
  g_autofree char *added = g_strconcat ("\n", key, "=", clean, NULL);
  const char *line = now.line ? draft.lines[now.line - 1] : NULL;

  if (strcmp (now.text, clean) == 0)
    {
      g_free (finish_draft (&draft));
      return g_strdup (text);
    }
  if (line)
    replace_line (&draft, now.line,
                  g_strdup_printf ("%.*s=%s", (int) strcspn (line, "="), line, clean));
  else
    add_to_section (&draft, pul_table_setting_get_section (setting), added);
  return finish_draft (&draft);
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* A row that has a line keeps all of it but its number, and so its comment. */
static char *
write_row (const Draft *self, const PulTableLine *row, guint number)
{
  const char *line = row->line ? self->lines[row->line - 1] : NULL;

  if (!line)
    return g_strdup_printf ("%u=%s", number, row->text);

  int indent = (int) strcspn (line, "0123456789");
  return g_strdup_printf ("%.*s%u%s", indent, line, number,
                          line + indent + strspn (line + indent, "0123456789"));
}

/* The @rows take the lines that the former rows had, one after the other. */
static char *
finish_with_rows (Draft *self, const GArray *rows)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) written = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) more = g_string_new (NULL);
  g_autofree char *count = g_strdup_printf ("%u", rows->len);
  gboolean is_counted = *self->table->settings[PUL_SETTING_ROW_COUNT].text != '\0';

  for (guint i = 0; i < self->table->rows->len; i++)
    if (g_array_index (self->table->rows, PulTableLine, i).line)
      g_array_append_val (places, g_array_index (self->table->rows, PulTableLine, i).line);
  g_array_sort (places, compare_lines);
  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add (written, write_row (self, &g_array_index (rows, PulTableLine, i), i + 1));

  for (guint i = 0; i < places->len; i++)
    replace_line (self, g_array_index (places, guint, i),
                  i < rows->len ? g_strdup (written->pdata[i]) : NULL);
  for (guint i = places->len; i < rows->len; i++)
    g_string_append (g_string_append_c (more, '\n'), written->pdata[i]);
  if (more->len)
    add_to_section (self, PUL_SECTION_ROWS, more->str);

  g_autofree char *text = finish_draft (self);
  return is_counted ? pul_table_text_set (text, PUL_SETTING_ROW_COUNT, count)
                    : g_steal_pointer (&text);
}

char *
pul_table_text_splice (const char *text, guint index, guint count, const char *const *names,
                       GError **error)
{
  Draft draft = start_draft (text);
  g_autoptr (GArray) rows = g_array_copy (draft.table->rows);
  guint added = names ? g_strv_length ((char **) names) : 0;

  index = MIN (index, rows->len);
  count = MIN (count, rows->len - index);
  if (rows->len - count + added > PUL_MAX_TABLE_ROWS)
    {
      g_free (finish_draft (&draft));
      pul_set_error (error, _ ("a table may have at most %d rows"), PUL_MAX_TABLE_ROWS);
      return NULL;
    }

  g_array_remove_range (rows, index, count);
  for (guint i = 0; i < added; i++)
    g_array_insert_vals (rows, index + i, &(PulTableLine){ names[i], 0 }, 1);
  return finish_with_rows (&draft, rows);
}

char *
pul_table_text_move (const char *text, guint index, guint count, int way)
{
  Draft draft = start_draft (text);
  g_autoptr (GArray) rows = g_array_copy (draft.table->rows);

  if (index + count + (way > 0) > rows->len || (way < 0 && !index))
    return finish_draft (&draft);

  guint neighbour = way < 0 ? index - 1 : index + count;
  PulTableLine passed = g_array_index (rows, PulTableLine, neighbour);
  g_array_remove_index (rows, neighbour);
  g_array_insert_val (rows, way < 0 ? index + count - 1 : index, passed);
  return finish_with_rows (&draft, rows);
}

char *
pul_table_text_rename (const char *text, GHashTable *renames)
{
  if (!*text)
    return g_strdup ("");

  Draft draft = start_draft (text);
  for (guint i = 0; i < draft.table->rows->len; i++)
    {
      const PulTableLine *row = &g_array_index (draft.table->rows, PulTableLine, i);
      const char *renamed = *row->text ? g_hash_table_lookup (renames, row->text) : NULL;
      const char *line = renamed ? draft.lines[row->line - 1] : NULL;
      const char *name = line ? strstr (line + strcspn (line, "="), row->text) : NULL;

      if (name)
        replace_line (&draft, row->line,
                      g_strdup_printf ("%.*s%s%s", (int) (name - line), line, renamed,
                                       name + strlen (row->text)));
    }
  return finish_draft (&draft);
}

GStrv
pul_table_split_names (const char *text, GError **error)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autofree char *trimmed = pul_trim (g_strdup (text));
  g_auto (GStrv) lines = g_strsplit (trimmed, "\n", -1);

  for (char **line = lines; *line; line++)
    {
      (*line)[strcspn (*line, "\t\r")] = '\0';

      g_auto (GStrv) words = pul_split_words (*line, " ,;", error);
      if (!words)
        return NULL;
      if (!*words)
        g_strv_builder_add (names, "");
      for (char **word = words; *word; word++)
        if (!pul_name_check (*word, error))
          return NULL;
      g_strv_builder_addv (names, (const char **) words);
    }
  return g_strv_builder_end (names);
}
