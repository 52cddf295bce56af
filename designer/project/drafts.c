/* Drafts: each changed file as it would be saved, under designer/drafts in the state folder. They
 * are what is checked, and what is recovered after a crash. */
#include "designer/project/workbench-private.h"
#include "runtime/base/files.h"
#include "widgets/mask/check.h"

#include <glib/gstdio.h>

#define DELAY_US (600 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  char *app;
  GHashTable *drafts;
  void (*check_more) (const PulProject *, PulProblems *);
} Check;

static char *
find_draft (const PulWorkbench *self, const char *path)
{
  return g_build_filename (self->drafts_folder,
                           pul_path_within (pul_workbench_get_project (self)->folder, path), NULL);
}

char *
pul_drafts_write (PulWorkbench *self, PulFile *file)
{
  g_autofree char *draft = find_draft (self, file->path);
  if (file->drafted_version == file->version + 1 && g_file_test (draft, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&draft);

  g_autoptr (GBytes) bytes = file->class->serialise (file);
  g_autofree char *folder = g_path_get_dirname (draft);
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);

  /* The interface does not wait for the disk to take it. */
  if (!pul_folder_make (folder, NULL))
    return NULL;
  g_autofree char *fresh = g_build_filename (folder, ".fresh", NULL);
  if (!g_file_set_contents_full (fresh, length ? data : "", (gssize) length,
                                 G_FILE_SET_CONTENTS_NONE, 0666, NULL)
      || g_rename (fresh, draft) != 0)
    return NULL;
  file->drafted_version = file->busy ? 0 : file->version + 1;
  return g_steal_pointer (&draft);
}

void
pul_drafts_remove (PulWorkbench *self, const char *path)
{
  g_autofree char *draft = find_draft (self, path);
  g_unlink (draft);
}

/* From each changed file's path to that of its draft. */
static GHashTable *
write_drafts (PulWorkbench *self)
{
  GHashTable *drafts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  for (guint i = 0; i < self->files->len; i++)
    {
      PulFile *file = self->files->pdata[i];
      char *draft = pul_file_is_modified (file) ? pul_drafts_write (self, file) : NULL;
      if (draft)
        g_hash_table_insert (drafts, (gpointer) file->path, draft);
      else if (!pul_file_is_modified (file))
        pul_drafts_remove (self, file->path);
    }
  return drafts;
}

static Check *
new_check (PulWorkbench *self)
{
  self->checked_at = self->changes;
  Check check = { g_strdup (pul_workbench_get_project (self)->path), write_drafts (self),
                  self->face.check_more };
  return g_memdup2 (&check, sizeof check);
}

static void
free_check (gpointer data)
{
  Check *check = data;
  g_hash_table_unref (check->drafts);
  g_free (check->app);
  g_free (check);
}

static PulProblems *
run_check (const Check *check)
{
  PulProblems *problems = pul_problems_new ();

  pul_files_use_drafts (check->drafts);
  g_autoptr (PulProject) project = pul_project_load (check->app, problems);
  g_autoptr (PulLibrary) library = project ? pul_library_new (project, problems) : NULL;
  if (library)
    pul_check_masks (library, problems);
  if (project && check->check_more)
    check->check_more (project, problems);
  pul_files_use_drafts (NULL);
  return problems;
}

static void
take_problems (PulWorkbench *self, PulProblems *problems)
{
  pul_problems_free (self->problems);
  self->problems = problems;
  if (self->face.checked)
    self->face.checked (self->data);
}

static void
check_on_thread (GTask *task, gpointer unused, gpointer check, GCancellable *cancellable)
{
  g_task_return_pointer (task, run_check (check), (GDestroyNotify) pul_problems_free);
}

static void
on_checked (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulProblems) problems = g_task_propagate_pointer (G_TASK (result), NULL);
  PulWorkbench *self = data;
  if (!problems)
    return;

  g_clear_object (&self->checking);
  if (self->checked_at == self->changes)
    take_problems (self, g_steal_pointer (&problems));
  else
    pul_timer_hasten (self->timer, pul_clock_monotonic (pul_clock_system ()) + DELAY_US);
}

static void
on_timer (gpointer data)
{
  PulWorkbench *self = data;
  if (self->checking)
    {
      g_hash_table_unref (write_drafts (self));
      return;
    }

  g_autoptr (GTask) task =
      g_task_new (NULL, self->checking = g_cancellable_new (), on_checked, self);
  g_task_set_task_data (task, new_check (self), free_check);
  g_task_run_in_thread (task, check_on_thread);
}

void
pul_drafts_note_change (PulWorkbench *self)
{
  self->changes++;
  pul_timer_set (self->timer, pul_clock_monotonic (pul_clock_system ()) + DELAY_US);
}

static void
abandon_check (PulWorkbench *self)
{
  g_cancellable_cancel (self->checking);
  g_clear_object (&self->checking);
  pul_timer_set (self->timer, PUL_NEVER);
}

void
pul_workbench_check_now (PulWorkbench *self)
{
  Check *check = new_check (self);
  abandon_check (self);
  take_problems (self, run_check (check));
  free_check (check);
}

const PulProblems *
pul_workbench_get_problems (const PulWorkbench *self)
{
  return self->problems;
}

PulUses *
pul_workbench_collect_uses (PulWorkbench *self)
{
  g_autoptr (GHashTable) drafts = write_drafts (self);
  g_autoptr (PulProblems) problems = pul_problems_new ();

  pul_files_use_drafts (drafts);
  g_autoptr (PulProject) project =
      pul_project_load (pul_workbench_get_project (self)->path, problems);
  g_autoptr (PulLibrary) library = project ? pul_library_new (project, NULL) : NULL;
  PulUses *uses = library ? pul_uses_collect (library) : NULL;
  pul_files_use_drafts (NULL);
  return uses;
}

static GPtrArray *
list_under (const char *folder)
{
  GPtrArray *paths = g_ptr_array_new ();
  if (folder)
    pul_list_files (folder, NULL, paths);
  return paths;
}

guint
pul_workbench_count_recoverable (const PulWorkbench *self)
{
  g_autoptr (GPtrArray) drafts = list_under (self->recovery_folder);
  return drafts->len;
}

void
pul_workbench_recover (PulWorkbench *self, gboolean wanted)
{
  g_autoptr (GPtrArray) drafts = list_under (self->recovery_folder);

  for (guint i = 0; i < drafts->len; i++)
    {
      const char *draft = drafts->pdata[i];
      const PulProject *project = pul_workbench_get_project (self);
      const char *name = pul_path_within (self->recovery_folder, draft);
      g_autofree char *path = pul_file_resolve (project->folder, name, NULL);
      PulFile *file = pul_workbench_find (self, path);

      if (wanted && file)
        pul_workbench_reopen (self, file, NULL, draft);
      else if (wanted)
        pul_workbench_open_from (self, NULL, path, draft, NULL);

      file = wanted ? pul_workbench_find (self, path) : NULL;
      if (file)
        file->overtaken = file->stamp.modified_ns > pul_stamp_of (draft).modified_ns;
      g_autofree char *kept = file ? pul_drafts_write (self, file) : NULL;
      if (kept || !wanted)
        g_unlink (draft);
    }
}

/* What the last run left waits aside, so that new drafts cannot overwrite it. */
static void
set_drafts_aside (PulWorkbench *self)
{
  g_autoptr (GPtrArray) drafts = list_under (self->drafts_folder);
  for (guint i = 0; i < drafts->len; i++)
    {
      g_autofree char *aside = g_build_filename (
          self->recovery_folder, pul_path_within (self->drafts_folder, drafts->pdata[i]), NULL);
      g_autofree char *folder = g_path_get_dirname (aside);
      if (pul_folder_make (folder, NULL))
        g_rename (drafts->pdata[i], aside);
    }
}

void
pul_drafts_start (PulWorkbench *self)
{
  g_autofree char *folder = g_build_filename (self->state_folder, "designer", NULL);
  g_autofree char *lock_path = g_build_filename (folder, "lock", NULL);

  self->problems = pul_problems_new ();
  self->timer = pul_timer_new (pul_clock_system (), NULL, on_timer, self);
  self->lock = pul_folder_make (folder, NULL) ? pul_lock_take (lock_path, "", NULL) : NULL;
  self->drafts_folder = self->lock ? NULL : g_dir_make_tmp ("pulpit-XXXXXX", NULL);
  if (!self->drafts_folder)
    self->drafts_folder = g_build_filename (folder, "drafts", NULL);
  if (self->lock)
    {
      self->recovery_folder = g_build_filename (folder, "recovery", NULL);
      set_drafts_aside (self);
    }
  pul_timer_set (self->timer, 0);
}

void
pul_drafts_stop (PulWorkbench *self)
{
  abandon_check (self);
  g_hash_table_unref (write_drafts (self));
  if (!self->lock && !g_str_has_prefix (self->drafts_folder, self->state_folder))
    pul_folder_remove (self->drafts_folder);
  g_clear_pointer (&self->lock, pul_lock_release);
  pul_timer_free (self->timer);
  pul_problems_free (self->problems);
  g_free (self->drafts_folder);
  g_free (self->recovery_folder);
}
