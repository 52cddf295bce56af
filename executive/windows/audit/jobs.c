#include "executive/windows/audit/jobs.h"

#include "runtime/audit/manifest.h"
#include "runtime/base/moment.h"

#define MAX_NAMED 8

typedef struct
{
  PulAuditJob job;
  PulProject *project;
  const char *state_folder;
  gint64 time;
  void (*done) (PulAuditJob *job, gpointer data);
  gpointer data;
} Work;

static gboolean
add_entry (const PulAuditEntry *entry, gpointer entries)
{
  g_ptr_array_add (entries, pul_audit_entry_copy (entry));
  return ((GPtrArray *) entries)->len < PUL_AUDIT_PAGE;
}

static void
read_or_export (Work *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (PulAudit) audit = pul_audit_open (self->state_folder, PUL_DATABASE_READ, error);
  PulAuditJob *job = &self->job;
  guint count;

  if (audit && job->kind == PUL_AUDIT_JOB_READ)
    pul_audit_search (audit, &job->filter, add_entry, job->entries, cancellable, error);
  else if (audit
           && pul_audit_export (audit, &job->filter, job->path, self->project->zone, &count,
                                cancellable, error))
    job->outcome = g_strdup_printf (_ ("Exported to %s; rows: %u"), job->path, count);
}

static void
check (Work *self, GCancellable *cancellable, GError **error)
{
  g_autofree PulAuditEntry *approval = NULL;
  PulAuditHead head;
  g_auto (GStrv) changes =
      pul_audit_verify (self->state_folder, NULL, &head, cancellable, error)
          ? pul_files_check (self->project, self->state_folder, &approval, cancellable, error)
          : NULL;
  if (!changes)
    return;

  g_autofree char *time =
      approval ? pul_time_format (approval->time, self->project->zone, "%Y-%m-%d %H:%M") : NULL;
  GString *text = g_string_new (_ ("No record has been altered or removed."));

  g_string_append_c (text, ' ');
  if (!approval)
    g_string_append (text, _ ("The application's files have not been approved yet."));
  else if (*changes)
    g_string_append_printf (text, _ ("These files differ from those approved at %s:"), time);
  else
    g_string_append_printf (text, _ ("The application's files are those approved at %s."), time);
  for (guint i = 0; changes[i] && i <= MAX_NAMED; i++)
    g_string_append (g_string_append (text, i ? ", " : " "), i < MAX_NAMED ? changes[i] + 2 : "…");
  self->job.outcome = g_string_free (text, FALSE);
  self->job.is_problem = *changes != NULL;
}

static void
work (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  Work *self = data;
  g_autoptr (GError) error = NULL;

  if (self->job.kind <= PUL_AUDIT_JOB_EXPORT)
    read_or_export (self, cancellable, &error);
  else if (self->job.kind == PUL_AUDIT_JOB_CHECK
           || pul_files_approve (self->project, self->state_folder, self->time, &self->job.actor,
                                 &error))
    check (self, cancellable, &error);
  if (error)
    {
      self->job.outcome = g_strdup (error->message);
      self->job.is_problem = TRUE;
    }
  g_task_return_boolean (task, TRUE);
}

static void
on_done (GObject *unused, GAsyncResult *result, gpointer data)
{
  Work *self = data;

  if (g_task_propagate_boolean (G_TASK (result), NULL))
    self->done (&self->job, self->data);
}

static void
free_work (gpointer data)
{
  g_autofree Work *self = data;

  g_free ((char *) self->job.filter.words);
  g_free ((char *) self->job.path);
  g_ptr_array_unref (self->job.entries);
  g_free (self->job.outcome);
  pul_project_free (self->project);
}

void
pul_audit_job_start (const PulAuditJob *job, const PulStation *station, GCancellable *cancellable,
                     void (*done) (PulAuditJob *job, gpointer data), gpointer data)
{
  Work *self = g_memdup2 (&(Work){ *job, pul_project_ref (station->project), station->state_folder,
                                   pul_clock_wall (station->clock), done, data },
                          sizeof (Work));
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, on_done, self);

  self->job.filter.words = g_strdup (job->filter.words);
  self->job.path = g_strdup (job->path);
  self->job.entries = g_ptr_array_new_with_free_func (g_free);
  g_task_set_task_data (task, self, free_work);
  g_task_run_in_thread (task, work);
}
