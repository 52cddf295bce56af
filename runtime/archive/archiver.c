/* Picking samples, committing them, and reading trends. */
#include "runtime/archive/archiver-private.h"

/* Scans fall on whole seconds; committing between them finds each scan complete. */
#define COMMIT_PHASE_US (500 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  Archive *archive;
  GArray *records;
  gint64 alive;
} Commit;

typedef struct
{
  const Entry *entry; /* NULL for a pattern */
  const PulVariable *variable;
  const PulArchiving *archiving;
  PulTrend *trend;
  GTask *task;
  gint64 end;
} Read;

static GArray *
new_records (guint size)
{
  return g_array_sized_new (FALSE, FALSE, sizeof (PulRecord), size);
}

static gint64
wall (PulArchiver *self)
{
  return pul_clock_wall (self->context.clock);
}

static void
commit_job (gpointer owner, gpointer data)
{
  g_autofree Commit *commit = data;
  pul_writer_commit (commit->archive->writer, commit->records, commit->alive);
  g_array_unref (commit->records);
}

static void
hand_over (PulArchiver *self, Archive *archive, gint64 alive)
{
  Commit commit = { archive, archive->records, alive };
  archive->records = new_records (commit.records->len);
  pul_worker_post (self->writing, commit_job, g_memdup2 (&commit, sizeof commit));
}

void
pul_archiver_commit (PulArchiver *self, void (*prompt) (PulRecorder *, gint64, GArray *))
{
  gint64 now = wall (self);
  gint64 alive = now;

  for (Entry *entry = self->entries; entry < self->entries + self->n_entries; entry++)
    {
      if (prompt && pul_entry_follows_samples (entry))
        prompt (&entry->recorder, now, entry->archive->records);
      /* Samples of one instant are stored a little ahead of the clock; the gap of a stop must still
       * come after them. */
      if (!pul_sample_is_bad (&entry->recorder.stored)
          && entry->recorder.stored.time <= now + G_TIME_SPAN_SECOND)
        alive = MAX (alive, entry->recorder.stored.time);
    }
  for (guint i = 0; i < self->project->archives->len; i++)
    hand_over (self, &self->archives[i], alive);
}

static void
set_paused (PulArchiver *self, Archive *archive, gboolean paused)
{
  gint64 now = wall (self);
  archive->paused = paused;

  for (Entry *entry = self->entries; entry < self->entries + self->n_entries; entry++)
    {
      const PulSample *live = &self->context.live[entry->variable];
      if (entry->archive == archive && (paused || !entry->trigger))
        pul_recorder_offer (
            &entry->recorder,
            &(PulSample){ live->value, now, paused ? PUL_STATUS_DOWN : live->status }, now,
            archive->records);
    }
}

static void
set_alarm (PulArchiver *self, PulSystemAlarm number, gboolean active)
{
  pul_alarm_keeper_set (self->context.alarms,
                        pul_alarm_base_find (self->project->alarms, number, NULL), active,
                        wall (self), NULL);
}

static void
heed_ailments (PulArchiver *self)
{
  int all = 0;
  for (guint i = 0; i < self->project->archives->len; i++)
    {
      int ailments = pul_writer_get_ailments (self->archives[i].writer);
      if (ailments < 0)
        return;
      if (self->archives[i].paused != ((ailments & PUL_ARCHIVE_FULL) != 0))
        set_paused (self, &self->archives[i], !self->archives[i].paused);
      all |= ailments;
    }
  set_alarm (self, PUL_SYSTEM_ALARM_ARCHIVE_FAILS, (all & PUL_ARCHIVE_FAILING) != 0);
  set_alarm (self, PUL_SYSTEM_ALARM_DISK_LOW, (all & PUL_ARCHIVE_DISK_LOW) != 0);

  int backups_fail = self->backups ? pul_backup_schedule_get_failing (self->backups) : FALSE;
  if (backups_fail >= 0)
    set_alarm (self, PUL_SYSTEM_ALARM_BACKUP_FAILS, backups_fail);
  pul_alarm_keeper_commit (self->context.alarms);
}

static void
schedule_tick (PulArchiver *self)
{
  PulClock *clock = self->context.clock;
  gint64 next = pul_clock_next_multiple (clock, G_TIME_SPAN_SECOND) - COMMIT_PHASE_US;
  pul_timer_set (self->ticker, next < pul_clock_monotonic (clock) + G_TIME_SPAN_MILLISECOND
                                   ? next + G_TIME_SPAN_SECOND
                                   : next);
}

static void
tick (gpointer data)
{
  heed_ailments (data);
  pul_archiver_commit (data, pul_recorder_tick);
  schedule_tick (data);
}

/* At least once a second, in case the date is changed. */
static void
poll_triggers (gpointer data)
{
  PulArchiver *self = data;
  gint64 now = wall (self);
  gint64 next = now + G_TIME_SPAN_SECOND;

  for (guint i = 0; i < self->conditional->len; i++)
    {
      Entry *entry = self->conditional->pdata[i];
      gint64 due = entry->archive->paused ? next
                                          : pul_trigger_poll (entry->trigger, self->context.live,
                                                              now, entry->archive->records);
      next = MIN (next, due);
    }
  if (self->conditional->len)
    pul_timer_set (self->trigger_timer, pul_clock_monotonic (self->context.clock) + next - now);
}

void
pul_archiver_offer (PulArchiver *self, const PulVarId *ids, gsize count)
{
  gint64 now = wall (self);
  for (gsize i = 0; i < count; i++)
    for (Entry *entry = self->entries + self->first_entry[ids[i]];
         entry < self->entries + self->first_entry[ids[i] + 1]; entry++)
      if (pul_entry_follows_samples (entry))
        pul_recorder_offer (&entry->recorder, &self->context.live[ids[i]], now,
                            entry->archive->records);
}

/* A pattern is not recorded, so the station holds nothing of it. */
static PulHistory *
open_history (PulArchiver *self, const Read *read, GError **error)
{
  const Entry *entry = read->entry;
  if (!entry)
    return pul_history_open (self->context.state_folder, read->variable->name, read->archiving,
                             error);

  GArray *unsealed = pul_samples_new ();
  pul_store_copy_tail (pul_writer_get_store (entry->archive->writer), entry->recorder.series,
                       unsealed);
  return pul_history_new (entry->archive->folder, entry->recorder.archiving->type,
                          entry->recorder.series, unsealed, read->end);
}

static void
read_job (gpointer owner, gpointer data)
{
  PulArchiver *self = owner;
  g_autofree Read *read = data;
  g_autoptr (GTask) task = read->task;
  g_autoptr (GError) error = NULL;
  g_autoptr (PulHistory) history = g_cancellable_is_cancelled (g_task_get_cancellable (task))
                                       ? NULL
                                       : open_history (self, read, &error);
  if (history && read->trend)
    pul_trend_read (read->trend, history);

  GPtrArray *damage = history ? pul_history_get_damage (history) : NULL;
  if (error || (damage && damage->len))
    pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR, _ ("History of %s: %s"),
                       read->variable->name, error ? error->message : (char *) damage->pdata[0]);
  if (read->trend)
    g_task_return_pointer (task, read->trend, g_free);
  else
    g_task_return_pointer (task, g_steal_pointer (&history), (GDestroyNotify) pul_history_free);
}

static void
forward_read_job (gpointer owner, gpointer read)
{
  pul_worker_post (((PulArchiver *) owner)->reading, read_job, read);
}

void
pul_archiver_read_history (PulArchiver *self, PulVarId variable, const PulArchiving *entry,
                           PulTrend *trend, GTask *task)
{
  Read read = { NULL,  pul_variable_base_get (self->project->variables, variable),
                entry, trend,
                task,  wall (self) };
  for (guint i = self->first_entry[variable + 1]; i-- > self->first_entry[variable];)
    if (!entry || entry == self->entries[i].recorder.archiving)
      read.entry = &self->entries[i];

  if (!read.entry && !entry)
    {
      g_task_return_pointer (task, trend, g_free);
      g_object_unref (task);
      return;
    }

  /* By way of the writer, so that the read sees every sample picked until now. */
  if (read.entry && read.entry->archive->records->len)
    hand_over (self, read.entry->archive, read.end);
  pul_worker_post (self->writing, forward_read_job, g_memdup2 (&read, sizeof read));
}

void
pul_archiver_start_timers (PulArchiver *self)
{
  if (!self->ticker)
    {
      self->ticker = pul_timer_new (self->context.clock, NULL, tick, self);
      self->trigger_timer = pul_timer_new (self->context.clock, NULL, poll_triggers, self);
    }
  schedule_tick (self);
  poll_triggers (self);
}
