/* The commands that change an application, or describe it: reload, rename, uses and document. */
#include "app/command.h"
#include "designer/project/manual.h"
#include "designer/project/rename.h"
#include "designer/project/uses.h"
#include "runtime/base/text.h"
#include "runtime/station/engine.h"
#include "runtime/station/remote.h"
#include "runtime/variables/succession.h"

static gboolean
ask_to_reload (const char *state, GHashTable *renames, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  GHashTableIter iter;
  gpointer before;
  gpointer after;

  g_strv_builder_add (builder, "reload");
  for (g_hash_table_iter_init (&iter, renames); g_hash_table_iter_next (&iter, &before, &after);)
    g_strv_builder_add_many (builder, before, after, NULL);

  g_auto (GStrv) words = g_strv_builder_end (builder);
  g_autofree char *answer = pul_remote_ask (state, (const char *const *) words, error);
  return answer != NULL;
}

static int
run_reload (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GHashTable) none = pul_renames_new ();
  g_autofree char *state = pul_call_get_state_folder (call);
  return ask_to_reload (state, none, &error) ? PUL_EXIT_DONE : pul_report_error (error);
}

static int
run_rename (const PulCall *call)
{
  const char *file = pul_call_get_option (call, "names");
  const char *masks = pul_call_get_option (call, "masks");
  if (g_strv_length (call->arguments) != (file ? 1 : 3))
    return pul_call_refuse (call, _ ("expected: pulpit %s %s"), call->command->name,
                            call->command->arguments);

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GHashTable) renames = file ? pul_renames_read (file, problems) : pul_renames_new ();
  g_autofree char *state = pul_call_get_state_folder (call);
  g_autoptr (GError) error = NULL;

  if (!file)
    g_hash_table_insert (renames, g_strdup (call->arguments[1]), g_strdup (call->arguments[2]));
  g_auto (GStrv) changed =
      renames ? pul_rename_variables (call->arguments[0], state, renames, masks, problems) : NULL;
  pul_report_problems (problems);
  if (!changed)
    return PUL_EXIT_FAILED;

  for (char **path = changed; *path; path++)
    pul_print ("%s\n", *path);
  if (masks)
    return PUL_EXIT_DONE;
  return (pul_engine_runs_on (state)
              ? ask_to_reload (state, renames, &error)
              : pul_rename_in_state (call->arguments[0], state, renames, &error))
             ? PUL_EXIT_DONE
             : pul_report_error (error);
}

static void
print_use (const PulUse *use)
{
  g_autoptr (GString) line = g_string_new (NULL);
  const char *cells[] = { use->name, pul_use_kind_names[use->kind], use->at.file };

  for (gsize i = 0; i < G_N_ELEMENTS (cells); i++)
    {
      pul_csv_append (line, cells[i], TRUE);
      g_string_append_c (line, ',');
    }
  g_string_append_printf (line, "%u,", use->at.line);
  pul_csv_append (line, use->detail, TRUE);
  pul_print ("%s\n", line->str);
}

static int
run_uses (const PulCall *call)
{
  gboolean unused = pul_call_get_option (call, "unused") != NULL;
  gboolean undefined = pul_call_get_option (call, "undefined") != NULL;
  if (unused + undefined + (call->arguments[1] != NULL) != 1)
    return pul_call_refuse (call, _ ("expected: pulpit %s %s"), call->command->name,
                            call->command->arguments);

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (call->arguments[0], problems);
  if (!project)
    return pul_report_problems (problems);

  g_autoptr (PulLibrary) library = pul_library_new (project, NULL);
  g_autoptr (PulUses) uses = pul_uses_collect (library);
  g_autoptr (GPtrArray) found = unused      ? pul_uses_list_unused (uses)
                                : undefined ? pul_uses_list_undefined (uses)
                                            : pul_uses_find (uses, call->arguments[1]);

  pul_print ("name,use,file,line,where\n");
  for (guint i = 0; i < found->len; i++)
    print_use (found->pdata[i]);
  return PUL_EXIT_DONE;
}

static int
run_document (const PulCall *call)
{
  const char *output = pul_call_get_option (call, "output");
  if (!output)
    return pul_call_refuse (call, _ ("expected: pulpit %s %s"), call->command->name,
                            call->command->arguments);

  g_autoptr (PulProject) project = pul_call_load_project (call);
  if (!project)
    return PUL_EXIT_FAILED;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  g_autoptr (GError) error = NULL;

  pul_report_problems (problems);
  return pul_manual_write (library, call->arguments[1] ? call->arguments[1] : "*", output, &error)
             ? PUL_EXIT_DONE
             : pul_report_error (error);
}

static const PulOption rename_options[] = {
  { "names", "FILE", N_ ("An old name and a new one on each line") },
  { "masks", "PATTERN", N_ ("Only exchange the variables on these masks; * and ? are wildcards") },
  { 0 },
};

static const PulOption uses_options[] = {
  { "unused", NULL, N_ ("List the variables that nothing uses") },
  { "undefined", NULL, N_ ("List the uses of variables that do not exist") },
  { 0 },
};

static const PulOption document_options[] = {
  { "output", "FILE", N_ ("The file to write: PDF if it ends in .pdf, or else text"), 'o' },
  { 0 },
};

const PulCommand pul_reload_command = {
  "reload", "APP", N_ ("Have the running station take up its changed files"), 1, 1, NULL, run_reload
};
const PulCommand pul_rename_command = { "rename",
                                        "APP {OLD NEW | --names FILE} [--masks PATTERN]",
                                        N_ ("Rename variables in every file that uses them"),
                                        1,
                                        3,
                                        rename_options,
                                        run_rename };
const PulCommand pul_uses_command = { "uses",
                                      "APP {VAR | --unused | --undefined}",
                                      N_ ("List where a variable is used"),
                                      1,
                                      2,
                                      uses_options,
                                      run_uses };
const PulCommand pul_document_command = { "document",
                                          "APP [PATTERN] -o FILE",
                                          N_ ("Describe the masks and their variables"),
                                          1,
                                          2,
                                          document_options,
                                          run_document };
