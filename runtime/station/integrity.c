#include "runtime/station/integrity.h"

#include "runtime/audit/manifest.h"
#include "runtime/base/worker.h"

#define PERIOD_US G_TIME_SPAN_MINUTE

struct PulIntegrity
{
  PulIntegrityOwner owner;
  PulClock *clock;
  PulMessages *messages;
  const char *state_folder;
  PulWorker *worker;
  GCancellable *ending;

  /* These belong to its thread. */
  PulProject *project;
  PulTimer *timer;
  GHashTable *memory;
  char *recorded; /* the hash of the files in the last record; NULL until that has been read */
  gboolean failing;
};

typedef struct
{
  PulProject *project;
  PulActor actor;
} Request;

static gboolean
record_changes (PulIntegrity *self, PulAudit *audit, const char *manifest, const PulActor *actor,
                GError **error)
{
  g_autofree char *hash = pul_manifest_hash (manifest);

  if (!self->recorded)
    {
      g_autofree PulAuditEntry *last = pul_audit_find_last (audit, PUL_AUDIT_APPLICATION, NULL);
      self->recorded = g_strdup (last ? last->record.after : "");
    }
  if (strcmp (self->recorded, hash) == 0)
    return TRUE;
  if (!pul_manifest_store (manifest, self->state_folder, error))
    return FALSE;

  GStringChunk *strings = g_string_chunk_new (256);
  PulAuditRecord record =
      pul_manifest_describe (manifest, self->recorded, self->state_folder, strings);

  record.actor = *actor;
  self->owner.record (&record, self->owner.data);
  g_string_chunk_free (strings);
  g_free (self->recorded);
  self->recorded = g_steal_pointer (&hash);
  return TRUE;
}

static void
check (PulIntegrity *self, const PulActor *actor)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulAudit) audit = pul_audit_open (self->state_folder, PUL_DATABASE_READ, &error);
  g_autofree PulAuditEntry *approval =
      audit ? pul_audit_find_last (audit, PUL_AUDIT_APPROVAL, &error) : NULL;
  gboolean knows = !error;
  g_autofree char *manifest =
      knows ? pul_manifest_make (self->project, self->memory, self->ending, &error) : NULL;
  g_autofree char *hash = manifest ? pul_manifest_hash (manifest) : NULL;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (manifest)
    record_changes (self, audit, manifest, actor, &error);
  if (knows)
    self->owner.differs (approval && g_strcmp0 (hash, approval->record.after) != 0,
                         self->owner.data);
  if (error && !self->failing)
    pul_messages_post (self->messages, PUL_SEVERITY_WARNING,
                       _ ("The application's files cannot be checked: %s"), error->message);
  self->failing = error != NULL;
  pul_timer_set (self->timer, pul_clock_monotonic (self->clock) + PERIOD_US);
}

static void
on_timer (gpointer self)
{
  check (self, &(PulActor){ "", "disk" });
}

static void
check_job (gpointer owner, gpointer data)
{
  PulIntegrity *self = owner;
  g_autofree Request *request = data;

  if (!self->timer)
    self->timer =
        pul_timer_new (self->clock, pul_worker_get_context (self->worker), on_timer, self);
  g_clear_pointer (&self->project, pul_project_free);
  self->project = request->project;
  check (self, &request->actor);
}

void
pul_integrity_check (PulIntegrity *self, const PulProject *project, const PulActor *actor)
{
  pul_worker_post (self->worker, check_job,
                   g_memdup2 (&(Request){ pul_project_ref (project), *actor }, sizeof (Request)));
}

PulIntegrity *
pul_integrity_new (const PulStation *station, const PulIntegrityOwner *owner)
{
  PulIntegrity *self = g_new0 (PulIntegrity, 1);

  *self = (PulIntegrity){ *owner,
                          station->clock,
                          station->messages,
                          station->state_folder,
                          pul_worker_new ("integrity", station->clock, self),
                          g_cancellable_new (),
                          .memory = pul_manifest_memory_new () };
  pul_integrity_check (self, station->project, &(PulActor){ "", "disk" });
  return self;
}

static void
stop_job (gpointer self, gpointer unused)
{
  g_clear_pointer (&((PulIntegrity *) self)->timer, pul_timer_free);
}

void
pul_integrity_free (PulIntegrity *self)
{
  g_cancellable_cancel (self->ending);
  pul_worker_post (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  pul_project_free (self->project);
  g_hash_table_unref (self->memory);
  g_object_unref (self->ending);
  g_free (self->recorded);
  g_free (self);
}
