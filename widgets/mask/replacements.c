#include "widgets/mask/replacements.h"

#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"
#include "widgets/mask/mentions.h"
#include "widgets/mask/template.h"

static gboolean
add_pair (GStrvBuilder *builder, const char *text, GHashTable *outer, const PulProject *project,
          GError **error)
{
  g_auto (GStrv) names = g_strsplit_set (text, ";,\t", -1);
  guint count = g_strv_length (names);

  /* A spreadsheet leaves separators after the last cell. */
  while (count > 2 && !*pul_trim (names[count - 1]))
    count--;
  if (count != 2)
    return pul_fail (error, _ ("expected OLD;NEW, found “%s”"), text);

  const char *wanted = pul_trim (names[1]);
  const char *name =
      outer && g_hash_table_contains (outer, wanted) ? g_hash_table_lookup (outer, wanted) : wanted;
  if (!pul_name_check (pul_trim (names[0]), error)
      || (!project->variables->incomplete
          && !pul_variable_base_find (project->variables, name, error)))
    return FALSE;

  g_autofree char *entry = g_strdup_printf ("#%s=%s", names[0], name);
  g_strv_builder_add (builder, entry);
  return TRUE;
}

/* The first line is the title, even if it is empty. */
static void
add_file (GStrvBuilder *builder, const char *path, GHashTable *outer, const PulProject *project,
          PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  PulLocation at = pul_location (path, 1);
  if (!text)
    return;

  g_autofree char *first = pul_trim (g_strndup (text, strcspn (text, "\n")));
  g_autofree char *title = g_strconcat ("#=", first, NULL);
  char *cursor = text + strcspn (text, "\n");
  g_auto (GStrv) halves = g_strsplit (first, ";", -1);

  /* Were it taken for the title, that variable would stay the other device's. */
  if (g_strv_length (halves) == 2
      && pul_variable_base_find (project->variables, pul_trim (halves[1]), NULL))
    pul_problems_error (problems, at, _ ("the first line must be the title, or empty"));
  if (*first)
    g_strv_builder_add (builder, title);
  cursor += *cursor != '\0';
  guint pairs = 0;
  for (char *line; (line = pul_text_next_line (&cursor, "#", &at));)
    {
      GError *error = NULL;

      if (!line[strspn (line, ";, \t")])
        continue;
      pairs++;
      if (!add_pair (builder, line, outer, project, &error))
        pul_problems_take (problems, at, &error);
    }
  if (!pairs)
    pul_problems_error (problems, pul_location (path, 1), _ ("it exchanges no variable"));
}

void
pul_replacements_check_file (const char *path, const PulProject *project, PulProblems *problems)
{
  g_autoptr (GStrvBuilder) unused = g_strv_builder_new ();
  add_file (unused, path, NULL, project, problems);
}

GStrv
pul_replacements_add (const char *const *parameters, const char *text, const char *const *outer,
                      const PulProject *project, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) pieces = g_strsplit (text ? text : "", "#", -1);
  g_autoptr (GHashTable) index = pul_replacements_index (outer);

  if (parameters)
    g_strv_builder_addv (builder, (const char **) parameters);
  for (char **piece = pieces; *piece; piece++)
    {
      if (strchr (*piece, ';'))
        {
          if (!add_pair (builder, *piece, NULL, project, error))
            return NULL;
          continue;
        }

      g_autofree char *path =
          pul_named_file_find (PUL_FILE_EXCHANGE, project->folder, NULL, *piece, error);
      g_autoptr (PulProblems) problems = pul_problems_new ();
      if (!path)
        return NULL;
      add_file (builder, path, index, project, problems);

      g_autofree char *mistakes = g_strchomp (pul_problems_to_string (problems));
      if (problems->errors)
        {
          pul_set_error (error, "%s", mistakes);
          return NULL;
        }
    }
  return g_strv_builder_end (builder);
}

GStrv
pul_replacements_append (const char *const *first, const char *const *second)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  if (first)
    g_strv_builder_addv (builder, (const char **) first);
  for (; second && *second; second++)
    if (**second == '#')
      g_strv_builder_add (builder, *second);
  return g_strv_builder_end (builder);
}

GHashTable *
pul_replacements_index (const char *const *parameters)
{
  GHashTable *index = NULL;

  for (; parameters && *parameters; parameters++)
    {
      const char *equals = strchr (*parameters, '=');

      if (**parameters != '#' || !equals || equals == *parameters + 1)
        continue;
      if (!index)
        index = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);
      g_hash_table_replace (index, g_strndup (*parameters + 1, equals - *parameters - 1),
                            (gpointer) (equals + 1));
    }
  return index;
}

void
pul_replacements_apply (GHashTable *index, PulElement *element)
{
  for (char **pair = element->attributes; *pair; pair += 2)
    {
      const PulField *field = pul_element_class_find_field (element->class, pair[0]);
      PulScanner scanner =
          field ? pul_scanner_for_attribute (element->class->name, field->property) : NULL;
      g_autofree char *before = scanner ? pair[1] : NULL;

      if (scanner)
        pair[1] = pul_mentions_exchange (scanner, before, index);
    }
  pul_element_derive (element, NULL, NULL);
  for (guint i = 0; element->class->child_class && i < element->children->len; i++)
    pul_replacements_apply (index, element->children->pdata[i]);
}

char *
pul_replacements_prepare_action (const PulLanguages *languages, const char *text,
                                 const char *const *parameters)
{
  g_autofree char *filled = pul_template_fill_in_action (languages, text, parameters);
  g_autoptr (GHashTable) index = pul_replacements_index (parameters);

  return index ? pul_mentions_exchange (pul_scan_action, filled, index) : g_steal_pointer (&filled);
}
