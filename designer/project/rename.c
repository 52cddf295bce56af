#include "designer/project/rename.h"

#include "designer/document/exchange.h"
#include "designer/project/plain-text.h"
#include "designer/project/safekeeping.h"
#include "designer/project/sheet.h"
#include "designer/project/uses.h"
#include "runtime/archive/editing.h"
#include "runtime/archive/history.h"
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/drivers/file.h"
#include "runtime/project/named-files.h"
#include "runtime/variables/restore.h"
#include "runtime/variables/succession.h"
#include "widgets/mask/check.h"
#include "widgets/table/editing.h"

typedef struct
{
  PulProject *project;
  PulDesk desk;
  GHashTable *renames;
  PulProblems *problems;
  GTree *changes; /* path to its new contents */
} Job;

/* What a spreadsheet has above its rows: "sep=;", or headings such as "Old name" and "New name". */
static gboolean
is_heading (const char *line)
{
  return g_regex_match_simple (
      "^[\"\\s]*(sep=.|(old|star[ae])([ _]?(name|nazwa))?[\"\\s,;]+(new|now[ae])([ "
      "_]?(name|nazwa))?)[\"\\s,;]*$",
      line, G_REGEX_CASELESS, 0);
}

GHashTable *
pul_renames_read (const char *path, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  g_autoptr (GHashTable) renames = pul_renames_new ();
  char *cursor = text;
  PulLocation at = pul_location (path, 0);
  guint errors = problems->errors;

  for (char *line; text && (line = pul_text_next_line (&cursor, "#", &at));)
    {
      g_auto (GStrv) words = pul_split_words (line, " \t,;", NULL);
      if ((words && !*words) || (!g_hash_table_size (renames) && is_heading (line)))
        continue;
      if (!words || g_strv_length (words) != 2)
        pul_problems_error (problems, at, _ ("expected an old name and a new one, found “%s”"),
                            line);
      else if (!g_hash_table_insert (renames, g_strdup (words[0]), g_strdup (words[1])))
        pul_problems_error (problems, at, _ ("“%s” is renamed twice"), words[0]);
    }
  if (text && problems->errors == errors && !g_hash_table_size (renames))
    pul_problems_error (problems, pul_location (path, 0), _ ("there are no names in this file"));
  return text && problems->errors == errors ? g_steal_pointer (&renames) : NULL;
}

static void
keep (Job *job, const char *path, GBytes *contents)
{
  g_tree_insert (job->changes, g_strdup (path), contents);
}

static void
rename_in_mask (Job *job, const char *path, gboolean everywhere)
{
  g_auto (PulSpelling) spelling = { 0 };
  g_autoptr (PulMask) mask = pul_spelling_read (&spelling, path, NULL)
                                 ? pul_mask_parse (spelling.written, path, NULL)
                                 : NULL;
  if (!mask)
    {
      pul_problems_error (job->problems, pul_location (path, 0),
                          _ ("this file cannot be read, and may use the variables"));
      return;
    }

  spelling.plain = pul_mask_to_xml (mask);
  pul_exchange_in_element (&mask->element, job->renames, everywhere ? job->desk.library : NULL);
  g_autofree char *text = pul_mask_to_xml (mask);
  if (strcmp (text, spelling.plain) != 0)
    keep (job, path, pul_spelling_apply (&spelling, text));
}

static char *
rename_in_cell (Job *job, const PulSheet *sheet, guint row, guint column,
                const PulVariable *variable)
{
  const char *text = pul_sheet_get (sheet, row, column);

  if (sheet->list_kind >= 0)
    return column == 1 ? pul_exchange_in_action (text, job->renames, job->desk.library) : NULL;
  /* There a variable without an address is found by its name. */
  if (column == PUL_COLUMN_ADDRESS && !*text && variable && variable->in_device
      && variable->channel->driver == &pul_file_driver_class
      && g_hash_table_contains (job->renames, variable->name))
    return g_strdup (variable->name);
  return *text ? pul_mentions_rename (
             pul_scanner_for_cell (column < PUL_N_COLUMNS ? (int) column : -1, variable), text,
             job->renames)
               : NULL;
}

static void
rename_in_sheet (Job *job, const char *path)
{
  g_autoptr (PulFile) file = pul_file_open (&pul_sheet_class, path, &job->desk, NULL);
  PulSheet *sheet = (PulSheet *) file;
  if (!sheet)
    {
      pul_problems_error (job->problems, pul_location (path, 0),
                          _ ("this file cannot be read, and may use the variables"));
      return;
    }

  gboolean read_only = sheet->read_only;
  sheet->read_only = FALSE;
  pul_sheet_begin (sheet);
  for (guint row = 0; row < sheet->rows->len; row++)
    {
      const PulVariable *variable =
          pul_variable_base_find (job->project->variables, pul_sheet_get (sheet, row, 0), NULL);
      for (guint column = 0; column < sheet->headings->len; column++)
        {
          g_autofree char *text = rename_in_cell (job, sheet, row, column, variable);
          if (text)
            pul_sheet_set (sheet, row, column, text);
        }
    }
  pul_sheet_commit (sheet);

  if (pul_file_is_modified (file) && read_only)
    pul_problems_error (
        job->problems, pul_location (path, 0),
        _ ("only a CSV table can be changed: convert this one in the designer first"));
  else if (pul_file_is_modified (file))
    keep (job, path, file->class->serialise (file));
}

static void
rename_in_lines (Job *job, const char *path, PulScanner scanner)
{
  g_autoptr (PulFile) file =
      scanner ? pul_file_open (&pul_plain_text_class, path, &job->desk, job->problems) : NULL;
  PulPlainText *plain = (PulPlainText *) file;
  if (!plain)
    return;

  g_auto (GStrv) lines = g_strsplit (plain->text, "\n", -1);
  for (char **line = lines; *line; line++)
    {
      g_autofree char *before = *line;
      *line = pul_mentions_rename (scanner, before, job->renames);
    }

  g_autofree char *text = g_strjoinv ("\n", lines);
  if (strcmp (text, plain->text) != 0)
    keep (job, path, pul_text_encode (text, &plain->form));
}

/* NULL if it stays as it is. */
static GBytes *
rename_in_table (const char *path, GHashTable *renames, PulProblems *problems)
{
  PulTextForm form;
  g_autofree char *text = pul_table_text_read (path, &form, problems);
  g_autofree char *renamed = text ? pul_table_text_rename (text, renames) : NULL;

  return g_strcmp0 (text, renamed) != 0 ? pul_text_encode (renamed, &form) : NULL;
}

static void
rename_beyond_masks (Job *job)
{
  g_auto (GStrv) tables = pul_table_list_paths (job->project->folder);
  g_auto (GStrv) scenarios = pul_list_paths (job->project, "tests", ".scenario");
  g_auto (GStrv) trends = pul_named_file_list_all_paths (PUL_FILE_TREND, job->project->folder);

  for (guint i = 0; i < job->project->sources->len; i++)
    {
      const PulSource *source = &g_array_index (job->project->sources, PulSource, i);
      if (source->kind == PUL_SOURCE_VARIABLES)
        rename_in_sheet (job, source->path);
      else
        rename_in_lines (job, source->path, pul_scanner_for_source (source->kind));
    }
  for (PulListKind kind = 0; kind < PUL_N_LIST_KINDS; kind++)
    {
      g_auto (GStrv) paths = pul_list_paths (job->project, pul_list_formats[kind].folder,
                                             pul_list_formats[kind].suffix);
      for (char **path = paths; *path; path++)
        rename_in_sheet (job, *path);
    }
  for (PulFileKind kind = PUL_FILE_ACTION_SET; kind <= PUL_FILE_EXCHANGE; kind++)
    {
      g_auto (GStrv) paths = pul_named_file_list_paths (kind, job->project->folder);
      for (char **path = paths; *path; path++)
        rename_in_lines (job, *path,
                         kind == PUL_FILE_EXCHANGE ? pul_scan_exchange_line : pul_scan_set_line);
    }
  for (char **path = tables; *path; path++)
    {
      GBytes *contents = rename_in_table (*path, job->renames, job->problems);
      if (contents)
        keep (job, *path, contents);
    }
  rename_in_lines (job, job->project->path, pul_scan_settings_line);
  for (char **path = trends; *path; path++)
    rename_in_lines (job, *path, pul_scan_trend_line);
  for (char **path = scenarios; *path; path++)
    rename_in_lines (job, *path, pul_scan_scenario_line);
}

static void
check_names (Job *job, const PulUses *uses, gboolean everywhere)
{
  const PulVariableBase *variables = job->project->variables;
  g_autoptr (GHashTable) used = g_hash_table_new (pul_name_hash, pul_name_equal);
  PulLocation at = pul_location (job->project->path, 0);
  GHashTableIter iter;
  const char *before;
  const char *after;

  for (guint i = 0; i < uses->list->len; i++)
    g_hash_table_add (used, (gpointer) g_array_index (uses->list, PulUse, i).name);
  for (g_hash_table_iter_init (&iter, job->renames);
       g_hash_table_iter_next (&iter, (gpointer *) &before, (gpointer *) &after);)
    {
      const PulVariable *rival = pul_variable_base_find (variables, after, NULL);
      GError *error = NULL;

      if (!pul_name_check (after, &error)
          || (everywhere && !g_hash_table_contains (used, before)
              && !pul_variable_base_find (variables, before, &error)))
        pul_problems_take (job->problems, at, &error);
      else if (everywhere && rival && !pul_name_equal (before, after)
               && pul_variable_base_find (variables, before, NULL))
        pul_problems_error (job->problems, rival->at, _ ("there is a variable “%s” already"),
                            rival->name);
    }
}

static void
compare_uses (Job *job, const PulUses *before, const PulUses *after)
{
  for (guint i = 0; i < before->list->len; i++)
    {
      const PulUse *use = &g_array_index (before->list, PulUse, i);
      const char *renamed = g_hash_table_lookup (job->renames, use->name);
      const char *wanted = renamed ? renamed : use->name;

      if (i < after->list->len
          && pul_name_equal (wanted, g_array_index (after->list, PulUse, i).name))
        continue;
      pul_problems_error (job->problems, use->at,
                          _ ("%s: this would no longer mean %s; spell the name out there first"),
                          use->detail, wanted);
      return;
    }
}

typedef struct
{
  const char *folder;
  GHashTable *drafts;
  GError *error;
} Trial;

static gboolean
write_draft (gpointer path, gpointer contents, gpointer data)
{
  Trial *trial = data;
  char *draft = g_strdup_printf ("%s/%u", trial->folder, g_hash_table_size (trial->drafts));
  g_hash_table_insert (trial->drafts, path, draft);
  return !g_file_set_contents_full (draft, g_bytes_get_data (contents, NULL),
                                    (gssize) g_bytes_get_size (contents), G_FILE_SET_CONTENTS_NONE,
                                    0600, &trial->error);
}

/* Reads the application as it would be. @uses is NULL if they are meant to change. */
static void
try_changes (Job *job, const char *app, const PulUses *uses, guint errors_before)
{
  g_autoptr (GHashTable) drafts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (PulProblems) found = pul_problems_new ();
  Trial trial = { .drafts = drafts };
  g_autofree char *folder = g_dir_make_tmp ("pulpit-XXXXXX", &trial.error);

  if ((trial.folder = folder))
    g_tree_foreach (job->changes, write_draft, &trial);
  pul_files_use_drafts (drafts);
  g_autoptr (PulProject) project = trial.error ? NULL : pul_project_load (app, found);
  g_autoptr (PulLibrary) library = project ? pul_library_new (project, found) : NULL;
  g_autoptr (PulUses) after = library && uses ? pul_uses_collect (library) : NULL;
  guint errors = job->problems->errors;

  if (library)
    pul_check_masks (library, found);
  pul_files_use_drafts (NULL);
  if (folder)
    pul_folder_remove (folder);

  if (trial.error)
    pul_problems_take (job->problems, pul_location (job->project->path, 0), &trial.error);
  if (after)
    compare_uses (job, uses, after);
  gboolean is_worse = job->problems->errors == errors && found->errors > errors_before;
  for (guint i = 0; is_worse && i < found->list->len; i++)
    pul_problems_error (job->problems, g_array_index (found->list, PulProblem, i).at, "%s",
                        g_array_index (found->list, PulProblem, i).text);
}

/* All the copies come first, so that a failure half way can be taken back. */
static GStrv
save_changes (Job *job, const char *state_folder)
{
  g_autoptr (GPtrArray) saved = g_ptr_array_new_with_free_func (g_free);
  const char *folder = job->project->folder;
  GError *error = NULL;

  for (GTreeNode *node = g_tree_node_first (job->changes); node && !error;
       node = g_tree_node_next (node))
    pul_backup_keep (folder, state_folder, g_tree_node_key (node), &error);
  for (GTreeNode *node = g_tree_node_first (job->changes); node && !error;
       node = g_tree_node_next (node))
    if (pul_save_bytes (g_tree_node_key (node), g_tree_node_value (node), &error))
      g_ptr_array_add (saved, g_strdup (g_tree_node_key (node)));

  for (guint i = 0; error && i < saved->len; i++)
    {
      g_autofree char *copy = pul_backup_find (folder, state_folder, saved->pdata[i]);
      g_autoptr (GBytes) bytes = pul_file_read (copy, G_MAXSIZE, NULL);
      if (!bytes || !pul_save_bytes (saved->pdata[i], bytes, NULL))
        pul_problems_error (job->problems, pul_location (saved->pdata[i], 0),
                            _ ("this file has been changed; it was as %s is"), copy);
    }
  g_ptr_array_add (saved, NULL);
  if (!error)
    return g_strdupv ((char **) saved->pdata);
  pul_problems_take (job->problems, pul_location (job->project->path, 0), &error);
  return NULL;
}

/* The copies that operators have made are no files of the application, and have no backup. */
static void
rename_in_operators_tables (Job *job, const char *state_folder)
{
  g_auto (GStrv) tables = pul_table_list_paths (state_folder);

  for (char **path = tables; *path; path++)
    {
      g_autoptr (GBytes) contents = rename_in_table (*path, job->renames, NULL);
      g_autoptr (GError) error = NULL;

      if (contents && !pul_save_bytes (*path, contents, &error))
        pul_problems_warning (job->problems, pul_location (*path, 0), "%s", error->message);
    }
}

static int
compare_paths (gconstpointer a, gconstpointer b, gpointer unused)
{
  return strcmp (a, b);
}

/* Those that operators have saved. One that cannot be read is left as it is. */
static void
rename_in_saved_trends (const char *state_folder, GHashTable *renames, PulProblems *problems)
{
  g_auto (GStrv) paths = pul_named_file_list_all_paths (PUL_FILE_TREND, state_folder);

  for (char **path = paths; *path; path++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = pul_file_read (*path, PUL_MAX_XML_FILE_SIZE, NULL);
      const char *text = bytes ? g_bytes_get_data (bytes, NULL) : NULL;
      g_autofree char *renamed =
          text && g_utf8_validate (text, (gssize) g_bytes_get_size (bytes), NULL)
              ? pul_mentions_rename (pul_scan_trend_line, text, renames)
              : NULL;

      if (renamed && strcmp (renamed, text) != 0 && !pul_file_save (*path, renamed, -1, &error))
        pul_problems_warning (problems, pul_location (*path, 0), "%s", error->message);
    }
}

GStrv
pul_rename_variables (const char *app, const char *state_folder, GHashTable *renames,
                      const char *masks, PulProblems *problems)
{
  g_autoptr (PulProblems) before = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (app, before);
  if (!project)
    {
      pul_project_load (app, problems);
      return NULL;
    }

  g_autoptr (PulLibrary) library = pul_library_new (project, before);
  g_autoptr (GTree) changes =
      g_tree_new_full (compare_paths, NULL, g_free, (GDestroyNotify) g_bytes_unref);
  g_autoptr (PulUses) uses = pul_uses_collect (library);
  g_auto (GStrv) paths = pul_list_paths (project, "masks", ".mask");
  Job job = { project, { library }, renames, problems, changes };
  guint errors = problems->errors;

  pul_check_masks (library, before);
  check_names (&job, uses, !masks);
  for (char **path = paths; problems->errors == errors && *path; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);
      *strrchr (name, '.') = '\0';
      if (!masks || pul_name_matches (masks, name))
        rename_in_mask (&job, *path, !masks);
    }
  if (problems->errors == errors && !masks)
    rename_beyond_masks (&job);
  if (problems->errors == errors)
    try_changes (&job, app, masks ? NULL : uses, before->errors);

  GStrv saved = problems->errors == errors ? save_changes (&job, state_folder) : NULL;
  if (saved && !masks)
    rename_in_operators_tables (&job, state_folder);
  if (saved && !masks)
    rename_in_saved_trends (state_folder, renames, problems);
  return saved;
}

gboolean
pul_rename_in_state (const char *app, const char *state_folder, GHashTable *renames, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (app, problems);
  g_autofree char *restored_path = g_build_filename (state_folder, "restored.db", NULL);

  gboolean ok = TRUE;

  for (guint i = 0; project && ok && i < project->archives->len; i++)
    {
      g_autofree char *folder = pul_archive_folder (state_folder, project->archives->pdata[i]);
      GHashTableIter iter;
      gpointer before;
      gpointer after;
      guint count = 0;

      g_hash_table_iter_init (&iter, renames);
      while (ok && g_file_test (folder, G_FILE_TEST_IS_DIR)
             && g_hash_table_iter_next (&iter, &before, &after))
        ok = pul_archive_rename (folder, before, after, &count, error);
    }
  if (!ok || !g_file_test (restored_path, G_FILE_TEST_EXISTS))
    return ok;

  g_autoptr (PulDatabase) restored = pul_restore_open (state_folder, PUL_DATABASE_WRITE, error);
  return restored && pul_restore_rename (restored, renames, error);
}
