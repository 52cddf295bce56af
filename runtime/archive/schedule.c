#include "runtime/archive/schedule.h"

#include "runtime/archive/backup.h"
#include "runtime/archive/history.h"
#include "runtime/base/worker.h"

#define RETRY_US (10 * G_TIME_SPAN_MINUTE)

struct PulBackupSchedule
{
  const PulProject *project;
  const char *state_folder;
  PulClock *clock;
  PulMessages *messages;
  PulWorker *worker;
  PulTimer *timer;
  GCancellable *stopping;
  int failing;
};

/* The time of the last backup is kept beside the archive. */
static gboolean
back_up_if_due (PulBackupSchedule *self, const PulArchiveConfig *archive)
{
  g_autofree char *folder = pul_archive_folder (self->state_folder, archive);
  g_autofree char *stamp_path = g_build_filename (folder, "backed-up", NULL);
  g_autofree char *stamp = NULL;
  g_autoptr (GError) error = NULL;
  gint64 now = pul_clock_wall (self->clock);

  if (g_file_get_contents (stamp_path, &stamp, NULL, NULL)
      && !pul_backup_is_due (archive, self->project->zone, g_ascii_strtoll (stamp, NULL, 10), now))
    return TRUE;

  g_autofree char *destination = pul_backup_get_folder (archive, self->project->folder);
  g_autofree char *made = g_strdup_printf ("%" G_GINT64_FORMAT "\n", now);
  if (pul_backup_make (self->state_folder, archive, destination, self->stopping, &error)
      && g_file_set_contents (stamp_path, made, -1, &error))
    pul_messages_post (self->messages, PUL_SEVERITY_INFO, _ ("Archive %s is backed up in %s"),
                       archive->name, destination);
  else if (!g_cancellable_is_cancelled (self->stopping))
    pul_messages_post (self->messages, PUL_SEVERITY_ERROR,
                       _ ("Archive %s could not be backed up: %s"), archive->name, error->message);
  return error == NULL;
}

static void
check (gpointer data)
{
  PulBackupSchedule *self = data;
  gboolean ok = TRUE;

  for (guint i = 0; i < self->project->archives->len; i++)
    {
      const PulArchiveConfig *archive = self->project->archives->pdata[i];
      if (archive->backup)
        ok &= back_up_if_due (self, archive);
    }
  g_atomic_int_set (&self->failing, !ok);
  pul_timer_set (self->timer,
                 pul_clock_next_multiple (self->clock, ok ? G_TIME_SPAN_MINUTE : RETRY_US));
}

static void
start_job (gpointer owner, gpointer unused)
{
  PulBackupSchedule *self = owner;
  self->timer = pul_timer_new (self->clock, NULL, check, self);
  pul_timer_set (self->timer, 0);
}

PulBackupSchedule *
pul_backup_schedule_new (const PulProject *project, const char *state_folder, PulClock *clock,
                         PulMessages *messages)
{
  gboolean wanted = FALSE;
  for (guint i = 0; i < project->archives->len; i++)
    wanted |= ((PulArchiveConfig *) project->archives->pdata[i])->backup != NULL;
  if (!wanted)
    return NULL;

  PulBackupSchedule *self = g_new0 (PulBackupSchedule, 1);
  *self = (PulBackupSchedule){
    project, state_folder,         clock, messages, pul_worker_new ("backup", clock, self),
    NULL,    g_cancellable_new (), -1
  };
  pul_worker_post (self->worker, start_job, NULL);
  return self;
}

static void
stop_job (gpointer owner, gpointer unused)
{
  pul_timer_free (((PulBackupSchedule *) owner)->timer);
}

void
pul_backup_schedule_free (PulBackupSchedule *self)
{
  g_cancellable_cancel (self->stopping);
  pul_worker_post (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  g_object_unref (self->stopping);
  g_free (self);
}

int
pul_backup_schedule_get_failing (PulBackupSchedule *self)
{
  return g_atomic_int_get (&self->failing);
}
