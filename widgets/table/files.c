/* Finding, reading and checking .tbl files. */

#include "runtime/base/files.h"
#include "runtime/project/named-files.h"
#include "widgets/table/definition.h"

#define MAX_FILE_SIZE ((gsize) 4 << 20)
#define SUFFIX ".tbl"

char *
pul_table_text_read (const char *path, PulTextForm *form, PulProblems *problems)
{
  GError *error = NULL;
  g_autoptr (GBytes) bytes = pul_file_read (path, MAX_FILE_SIZE, &error);

  if (!bytes)
    {
      pul_problems_take (problems, pul_location (path, 0), &error);
      return NULL;
    }

  /* The font names its script, and with that the file's code page. */
  g_autofree char *lower =
      g_bytes_get_size (bytes) ? g_ascii_strdown (g_bytes_get_data (bytes, NULL), -1) : NULL;
  return pul_text_file_read_with_form (
      path, lower && strstr (lower, "easteurope") ? "WINDOWS-1250" : NULL,
      form ? form : &(PulTextForm){ 0 }, problems);
}

char *
pul_table_text_find (const PulProject *project, const char *state_folder, const char *name,
                     PulTextForm *form, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *path =
      pul_named_file_find (PUL_FILE_TABLE, project->folder, state_folder, name, error);
  char *text = path ? pul_table_text_read (path, form, problems) : NULL;

  if (path && !text)
    {
      g_autofree char *cause = g_strchomp (pul_problems_to_string (problems));
      pul_set_error (error, "%s", cause);
    }
  return text;
}

GStrv
pul_table_list_paths (const char *folder)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  g_auto (GStrv) usual = pul_named_file_list_paths (PUL_FILE_TABLE, folder);
  g_auto (GStrv) at_root = pul_folder_list (folder, SUFFIX);

  g_strv_builder_addv (paths, (const char **) usual);
  for (char **name = at_root; *name; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);
      g_strv_builder_add (paths, path);
    }
  return g_strv_builder_end (paths);
}

char *
pul_table_get_bare_name (const char *name)
{
  const char *dot = strrchr (name, '.');
  return dot && g_ascii_strcasecmp (dot, SUFFIX) == 0 ? g_strndup (name, dot - name)
                                                      : g_strdup (name);
}

void
pul_check_tables (const PulProject *project, PulProblems *problems)
{
  g_auto (GStrv) paths = pul_table_list_paths (project->folder);

  for (char **path = paths; *path; path++)
    {
      g_autofree char *text = pul_table_text_read (*path, NULL, problems);
      g_autoptr (PulTableDefinition) table =
          pul_table_definition_parse (text ? text : "", *path, problems);

      for (guint i = 0; i < table->rows->len; i++)
        {
          const PulTableLine *row = &g_array_index (table->rows, PulTableLine, i);
          if (*row->text)
            pul_variable_base_resolve (project->variables, row->text,
                                       pul_location (*path, row->line), problems);
        }
    }
}
