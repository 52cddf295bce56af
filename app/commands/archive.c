/* Looking after the archive: pulpit archive stats, verify, repair, rename, delete, correct, backup.
 */
#include "app/command.h"
#include "runtime/archive/backup.h"
#include "runtime/archive/editing.h"
#include "runtime/archive/history.h"
#include "runtime/archive/import.h"
#include "runtime/archive/inspection.h"
#include "runtime/archive/repair.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/station/engine.h"

typedef struct
{
  const PulCall *call; /* its arguments start with APP */
  const PulProject *project;
  const char *state;
  const PulArchiveConfig *archive;
  const char *folder;
  gint64 from;
  gint64 to;
  guint found;
} Job;

static void
print_stats (const PulSeriesStats *stats, gpointer data)
{
  const Job *job = data;
  gboolean empty = !stats->blocks && !stats->unsealed;
  g_autofree char *first = empty ? g_strdup ("") : pul_time_to_iso (stats->first);
  g_autofree char *last = empty ? g_strdup ("") : pul_time_to_iso (stats->last);
  g_autoptr (GString) names = g_string_new (NULL);

  pul_csv_append (names, job->archive->name, TRUE);
  pul_csv_append (g_string_append_c (names, ','), stats->series->name, TRUE);
  pul_print ("%s,%c,%s,%s,%lu,%lu,%lu,%lu,%.3f\n", names->str, stats->series->type, first, last,
             (gulong) (stats->sealed + stats->unsealed), (gulong) stats->unsealed,
             (gulong) stats->blocks, (gulong) stats->block_bytes,
             (double) stats->block_bytes / (double) MAX (stats->sealed, 1));
}

static gboolean
measure (Job *job, GError **error)
{
  g_autofree char *size = g_format_size (pul_archive_get_size (job->folder));
  if (!pul_archive_measure (job->folder, print_stats, job, error))
    return FALSE;
  pul_print_error (_ ("%s takes %s on the disk.\n"), job->archive->name, size);
  return TRUE;
}

static gboolean
verify (Job *job, GError **error)
{
  g_autoptr (GPtrArray) damage = g_ptr_array_new_with_free_func (g_free);
  PulVerdict verdict = { damage };

  pul_archive_verify (job->folder, &verdict);
  for (guint i = 0; i < damage->len; i++)
    pul_print_error ("%s\n", (char *) damage->pdata[i]);
  if (damage->len)
    return pul_fail (
        error, _ ("%s is damaged. Faults: %u, sound blocks: %lu. See “pulpit archive repair”."),
        job->archive->name, damage->len, (gulong) verdict.blocks);
  pul_print (_ ("%s is sound. Blocks: %lu, samples: %lu.\n"), job->archive->name,
             (gulong) verdict.blocks, (gulong) verdict.samples);
  return TRUE;
}

static gboolean
repair (Job *job, GError **error)
{
  g_autoptr (GPtrArray) report = g_ptr_array_new_with_free_func (g_free);
  gboolean ok = pul_archive_repair (job->folder, report, error);
  for (guint i = 0; i < report->len; i++)
    pul_print ("%s: %s\n", job->archive->name, (char *) report->pdata[i]);
  return ok && verify (job, error);
}

static gboolean
rename_history (Job *job, GError **error)
{
  char **names = job->call->arguments + 1;
  return pul_name_check (names[1], error)
         && pul_archive_rename (job->folder, names[0], names[1], &job->found, error);
}

static gboolean
delete_history (Job *job, GError **error)
{
  return pul_archive_delete (job->folder, job->call->arguments[1], job->from, job->to, &job->found,
                             error);
}

static gboolean
back_up (Job *job, GError **error)
{
  const char *given = job->call->arguments[1];
  if (!given && !job->archive->backup)
    return pul_fail (error, _ ("the archive %s names no backup folder: give one"),
                     job->archive->name);

  g_autofree char *destination =
      given ? g_strdup (given) : pul_backup_get_folder (job->archive, job->project->folder);
  if (!pul_backup_make (job->state, job->archive, destination, NULL, error))
    return FALSE;
  pul_print (_ ("%s was copied to %s.\n"), job->archive->name, destination);
  return TRUE;
}

static gboolean
correct (Job *job, GError **error)
{
  char **words = job->call->arguments + 1;
  const PulVariable *variable = pul_variable_base_find (job->project->variables, words[0], error);
  const PulArchiving *entry = variable ? pul_variable_find_entry (variable, "B", error) : NULL;
  g_autoptr (PulImport) import = pul_import_new (job->state);
  g_auto (PulSample) sample = { .status = PUL_STATUS_BY_HAND };

  if (!entry
      || !pul_parse_time (words[1], job->project->zone, g_get_real_time (), &sample.time, error)
      || !pul_variable_parse_value (variable, words[2], &sample.value, error))
    return FALSE;
  int series = pul_import_add_series (import, variable, entry, error);
  return series >= 0 && pul_import_add (import, series, &sample, error)
         && pul_import_commit (import, error);
}

typedef struct
{
  const char *name;
  const char *arguments;
  guint min_arguments;
  guint max_arguments;
  gboolean (*run) (Job *job, GError **error);
  gboolean needs_stop;
} Verb;

static const Verb verbs[] = {
  { "stats", "APP", 1, 1, measure },
  { "verify", "APP", 1, 1, verify },
  { "repair", "APP", 1, 1, repair, TRUE },
  { "rename", "APP OLD NEW", 3, 3, rename_history, TRUE },
  { "delete", "APP VAR [--from T --to T]", 2, 2, delete_history, TRUE },
  { "correct", "APP VAR TIME VALUE", 4, 4, correct },
  { "backup", "APP [DIR]", 1, 2, back_up },
};

/* Trouble with one archive does not keep the others from their turn. */
static int
run_on_archives (const Verb *verb, Job *job)
{
  int status = PUL_EXIT_DONE;
  guint stored = 0;

  if (verb->run == measure)
    pul_print (
        "archive,variable,type,first,last,samples,unsealed,blocks,block_bytes,bytes_per_sample\n");
  for (guint i = 0; i < job->project->archives->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *folder =
          pul_archive_folder (job->state, job->archive = job->project->archives->pdata[i]);
      if (!g_file_test (job->folder = folder, G_FILE_TEST_IS_DIR))
        continue;
      stored++;
      if (!verb->run (job, &error))
        status = pul_report_error (error);
    }

  if (status == PUL_EXIT_DONE && !job->found
      && (verb->run == rename_history || verb->run == delete_history))
    {
      pul_print_error (_ ("pulpit: the archive has no history of %s\n"), job->call->arguments[1]);
      return PUL_EXIT_FAILED;
    }
  if (!stored)
    pul_print_error (_ ("Nothing has been archived in %s yet.\n"), job->state);
  return status;
}

static int
run_verb (const Verb *verb, const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  gboolean ranged = pul_call_get_option (call, "from") || pul_call_get_option (call, "to");
  guint count = g_strv_length (call->arguments);
  if (count < verb->min_arguments || count > verb->max_arguments
      || (ranged && verb->run != delete_history))
    return pul_call_refuse (call, _ ("expected: pulpit archive %s %s"), verb->name,
                            verb->arguments);

  g_autoptr (PulProject) project = pul_call_load_project (call);
  Job job = { .call = call, .project = project, .from = PUL_EARLIEST_TIME, .to = PUL_NEVER };
  int status = !project ? PUL_EXIT_FAILED
               : ranged ? pul_call_read_range (call, project, &job.from, &job.to)
                        : PUL_EXIT_DONE;
  if (status != PUL_EXIT_DONE)
    return status;

  g_autofree char *state = pul_call_find_stored_state (call, &error);
  if ((job.state = state) && verb->needs_stop && pul_engine_runs_on (state))
    pul_set_error (&error, _ ("stop the station first"));
  if (!error && verb->run != correct)
    return run_on_archives (verb, &job);
  return !error && correct (&job, &error) ? PUL_EXIT_DONE : pul_report_error (error);
}

static int
run_archive (const PulCall *call)
{
  PulCall rest = { call->command, call->arguments + 1, call->options };
  for (gsize i = 0; i < G_N_ELEMENTS (verbs); i++)
    if (strcmp (verbs[i].name, call->arguments[0]) == 0)
      return run_verb (&verbs[i], &rest);
  return pul_call_refuse (call, _ ("unknown command “%s”"), call->arguments[0]);
}

const PulCommand pul_archive_command = {
  "archive",
  "stats|verify|repair|rename|delete|correct|backup APP …",
  N_ ("Look after the archive"),
  1,
  5,
  (const PulOption[]){ PUL_RANGE_OPTIONS, { 0 } },
  run_archive,
  N_ ("  stats APP                   what each variable has stored\n"
      "  verify APP                  read every block, and report damage\n"
      "  repair APP                  rebuild damaged files from all that can be read\n"
      "  rename APP OLD NEW          give a history another variable's name\n"
      "  delete APP VAR              forget a history, or only --from T --to T\n"
      "  correct APP VAR TIME VALUE  enter a sample by hand, in an entry of type B\n"
      "  backup APP [DIR]            copy what has changed\n"
      "Repair, rename and delete need the station stopped.\n")
};
