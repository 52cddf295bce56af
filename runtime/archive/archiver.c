#include "runtime/archive/archiver.h"

#include "runtime/archive/recorder.h"
#include "runtime/archive/samples.h"
#include "runtime/archive/store.h"
#include "runtime/base/worker.h"

/* Scans fall on whole seconds; committing between them finds each scan complete. */
#define COMMIT_PHASE_US (500 * G_TIME_SPAN_MILLISECOND)
#define SEAL_EVERY_US (15 * G_TIME_SPAN_MINUTE)
#define SEAL_ABOVE_BYTES ((gsize) 128 << 20)
/* A stop seals this much at most; the rest is safe in the journal. */
#define SEAL_STEPS_AT_STOP 12

typedef struct
{
  PulArchiver *archiver;
  const PulArchiveConfig *config;
  char *folder;
  PulStore *store;
  GArray *records; /* gathered on the engine's thread */

  /* On the writer's thread. */
  PulTimer *sealer;
  gint64 seal_at;
  gboolean failing;
} Archive;

typedef struct
{
  Archive *archive;
  GArray *records;
  gint64 alive;
} Commit;

typedef struct
{
  Archive *archive;
  const PulVariable *variable;
  guint32 series;
  PulTrend *trend;
  GTask *task;
  gint64 end;
} Read;

struct PulArchiver
{
  const PulVariableBase *variables;
  PulClock *clock;
  PulMessages *messages;
  GPtrArray *archives;
  PulRecorder *recorders; /* by variable id; without `archiving` where it is not archived */
  PulTimer *ticker;
  PulWorker *writer;
  PulWorker *reader;
};

static Archive *
archive_of (PulArchiver *self, const PulRecorder *recorder)
{
  return self->archives->pdata[recorder->archiving->archive->index];
}

static GArray *
new_records (guint size)
{
  return g_array_sized_new (FALSE, FALSE, sizeof (PulRecord), size);
}

static void
note_result (Archive *archive, GError *error)
{
  PulMessages *messages = archive->archiver->messages;
  if (error && !archive->failing)
    pul_messages_post (messages, PUL_SEVERITY_ERROR, _ ("Archive %s cannot be written: %s"),
                       archive->config->name, error->message);
  else if (!error && archive->failing)
    pul_messages_post (messages, PUL_SEVERITY_INFO, _ ("Archive %s is written again"),
                       archive->config->name);
  archive->failing = error != NULL;
}

static void
seal_step (gpointer data)
{
  Archive *archive = data;
  g_autoptr (GError) error = NULL;
  if (!pul_store_seal_step (archive->store, &error))
    note_result (archive, error);
  else if (pul_store_is_sealing (archive->store))
    pul_timer_set (archive->sealer, 0);
  else
    note_result (archive, NULL);
}

static void
commit_job (gpointer owner, gpointer data)
{
  PulArchiver *self = owner;
  g_autofree Commit *commit = data;
  g_autoptr (GArray) records = commit->records;
  g_autoptr (GError) error = NULL;
  Archive *archive = commit->archive;

  pul_store_commit (archive->store, (PulRecord *) records->data, records->len, commit->alive,
                    &error);
  if (error || !pul_store_is_sealing (archive->store))
    note_result (archive, error);

  if (pul_clock_monotonic (self->clock) >= archive->seal_at
      || pul_store_get_tail_size (archive->store) > SEAL_ABOVE_BYTES)
    {
      archive->seal_at = pul_clock_next_multiple (self->clock, SEAL_EVERY_US);
      pul_store_start_sealing (archive->store);
    }
  if (pul_store_is_sealing (archive->store))
    pul_timer_set (archive->sealer, 0);
}

static void
hand_over (PulArchiver *self, Archive *archive, gint64 now)
{
  Commit commit = { archive, archive->records, now };
  archive->records = new_records (commit.records->len);
  pul_worker_post (self->writer, commit_job, g_memdup2 (&commit, sizeof commit));
}

static void
commit_all (PulArchiver *self, void (*prompt) (PulRecorder *, gint64, GArray *))
{
  gint64 now = pul_clock_wall (self->clock);
  gint64 alive = now;
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      PulRecorder *recorder = &self->recorders[id];
      if (!recorder->archiving)
        continue;
      prompt (recorder, now, archive_of (self, recorder)->records);
      /* Samples of one instant are stored a little ahead of the clock; the gap of a stop must
       * still come after them. */
      if (!pul_sample_is_bad (&recorder->stored)
          && recorder->stored.time <= now + G_TIME_SPAN_SECOND)
        alive = MAX (alive, recorder->stored.time);
    }
  for (guint i = 0; i < self->archives->len; i++)
    hand_over (self, self->archives->pdata[i], alive);
}

static void
schedule_tick (PulArchiver *self)
{
  gint64 next = pul_clock_next_multiple (self->clock, G_TIME_SPAN_SECOND) - COMMIT_PHASE_US;
  if (next < pul_clock_monotonic (self->clock) + G_TIME_SPAN_MILLISECOND)
    next += G_TIME_SPAN_SECOND;
  pul_timer_set (self->ticker, next);
}

static void
tick (gpointer data)
{
  commit_all (data, pul_recorder_tick);
  schedule_tick (data);
}

void
pul_archiver_offer (PulArchiver *self, const PulVarId *ids, gsize count, const PulSample *live)
{
  gint64 now = pul_clock_wall (self->clock);
  for (gsize i = 0; i < count; i++)
    {
      PulRecorder *recorder = &self->recorders[ids[i]];
      if (recorder->archiving)
        pul_recorder_offer (recorder, &live[ids[i]], now, archive_of (self, recorder)->records);
    }
}

static void
read_job (gpointer owner, gpointer data)
{
  PulArchiver *self = owner;
  g_autofree Read *read = data;
  g_autoptr (GTask) task = read->task;

  if (!g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    {
      GArray *unsealed = pul_samples_new ();
      pul_store_copy_tail (read->archive->store, read->series, unsealed);
      g_autoptr (PulHistory) history = pul_history_new (
          read->archive->folder, read->variable->archiving.type, read->series, unsealed, read->end);
      pul_trend_read (read->trend, history);

      GPtrArray *damage = pul_history_get_damage (history);
      if (damage->len)
        pul_messages_post (self->messages, PUL_SEVERITY_ERROR, _ ("History of %s: %s"),
                           read->variable->name, (char *) damage->pdata[0]);
    }
  g_task_return_pointer (task, read->trend, g_free);
}

static void
forward_read_job (gpointer owner, gpointer read)
{
  pul_worker_post (((PulArchiver *) owner)->reader, read_job, read);
}

void
pul_archiver_read_trend (PulArchiver *self, PulVarId variable, PulTrend *trend, GTask *task)
{
  const PulRecorder *recorder = &self->recorders[variable];
  if (!recorder->archiving)
    {
      g_task_return_pointer (task, trend, g_free);
      g_object_unref (task);
      return;
    }

  /* By way of the writer, so that the read sees every sample picked until now. */
  Read read = { archive_of (self, recorder),
                pul_variable_base_get (self->variables, variable),
                recorder->series,
                trend,
                task,
                pul_clock_wall (self->clock) };
  if (read.archive->records->len)
    hand_over (self, read.archive, read.end);
  pul_worker_post (self->writer, forward_read_job, g_memdup2 (&read, sizeof read));
}

static gboolean
open_archive (PulArchiver *self, Archive *archive, GError **error)
{
  g_autoptr (GArray) requests = g_array_new (FALSE, FALSE, sizeof (PulSeriesRequest));
  g_autoptr (GPtrArray) members = g_ptr_array_new ();

  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->variables, id);
      if (variable->archiving.archive != archive->config)
        continue;
      PulSeriesRequest request = { variable->name, variable->archiving.type,
                                   variable->conversion.scale, 0 };
      g_array_append_val (requests, request);
      g_ptr_array_add (members, (gpointer) variable);
    }

  guint damaged = 0;
  archive->store =
      pul_store_open (archive->folder, pul_database_mode_for (self->clock),
                      (PulSeriesRequest *) requests->data, requests->len, &damaged, error);
  if (!archive->store)
    return FALSE;
  if (damaged)
    pul_messages_post (self->messages, PUL_SEVERITY_ERROR,
                       _ ("Archive %s: damaged rows in the journal: %u"), archive->config->name,
                       damaged);

  for (guint i = 0; i < members->len; i++)
    {
      const PulVariable *variable = members->pdata[i];
      pul_recorder_init (&self->recorders[variable->id], &variable->archiving,
                         g_array_index (requests, PulSeriesRequest, i).id,
                         pul_store_get_last_end (archive->store));
    }
  return TRUE;
}

static void
free_archive (gpointer data)
{
  Archive *archive = data;
  g_clear_pointer (&archive->store, pul_store_close);
  g_array_unref (archive->records);
  g_free (archive->folder);
  g_free (archive);
}

PulArchiver *
pul_archiver_new (const char *state_folder, GPtrArray *archives, const PulVariableBase *variables,
                  PulClock *clock, PulMessages *messages, GError **error)
{
  PulArchiver *self = g_new0 (PulArchiver, 1);
  self->variables = variables;
  self->clock = clock;
  self->messages = messages;
  self->archives = g_ptr_array_new_with_free_func (free_archive);
  self->recorders = g_new0 (PulRecorder, pul_variable_base_count (variables));
  self->writer = pul_worker_new ("archive", clock, self);
  self->reader = pul_worker_new ("history", clock, self);

  for (guint i = 0; i < archives->len; i++)
    {
      Archive *archive = g_new0 (Archive, 1);
      *archive = (Archive){ .archiver = self,
                            .config = archives->pdata[i],
                            .folder = pul_archive_folder (state_folder, archives->pdata[i]),
                            .records = new_records (0) };
      archive->sealer =
          pul_timer_new (clock, pul_worker_get_context (self->writer), seal_step, archive);
      archive->seal_at = pul_clock_next_multiple (clock, SEAL_EVERY_US);
      g_ptr_array_add (self->archives, archive);
      if (!open_archive (self, archive, error))
        {
          pul_archiver_free (self);
          return NULL;
        }
    }
  self->ticker = pul_timer_new (clock, NULL, tick, self);
  schedule_tick (self);
  return self;
}

static void
stop_job (gpointer owner, gpointer data)
{
  Archive *archive = data;
  g_clear_pointer (&archive->sealer, pul_timer_free);
  if (!archive->store)
    return;

  pul_store_start_sealing (archive->store);
  for (int i = 0; i < SEAL_STEPS_AT_STOP && pul_store_is_sealing (archive->store); i++)
    if (!pul_store_seal_step (archive->store, NULL))
      break;
}

void
pul_archiver_free (PulArchiver *self)
{
  if (self->ticker)
    {
      commit_all (self, pul_recorder_finish);
      pul_timer_free (self->ticker);
    }
  for (guint i = 0; i < self->archives->len; i++)
    pul_worker_post (self->writer, stop_job, self->archives->pdata[i]);
  pul_worker_free (self->writer);
  pul_worker_free (self->reader);
  g_ptr_array_unref (self->archives);
  g_free (self->recorders);
  g_free (self);
}
