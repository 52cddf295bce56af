#include "runtime/archive/archiver.h"

#include "runtime/archive/import.h"
#include "runtime/archive/repair.h"
#include "runtime/archive/schedule.h"
#include "runtime/archive/trigger.h"
#include "runtime/archive/writer.h"
#include "runtime/base/worker.h"

/* Scans fall on whole seconds; committing between them finds each scan complete. */
#define COMMIT_PHASE_US (500 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  char *folder;
  PulWriter *writer;
  GArray *records;
  gboolean paused; /* nothing more can wait for the disk */
} Archive;

/* One archiving entry of one variable. */
typedef struct
{
  PulRecorder recorder;
  PulVarId variable;
  Archive *archive;
  PulTrigger *trigger; /* if it has a condition */
} Entry;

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
  PulTrend *trend;
  GTask *task;
  gint64 end;
} Read;

struct PulArchiver
{
  const PulProject *project;
  PulArchiverContext context;
  Archive *archives;
  Entry *entries;
  guint *first_entry; /* by variable id; its entries end where the next variable's start */
  guint n_entries;
  GPtrArray *conditional; /* of Entry */
  PulTimer *ticker;
  PulTimer *trigger_timer;
  PulWorker *writing;
  PulWorker *reading;
  PulBackupSchedule *backups;
};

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

static gboolean
follows_samples (const Entry *entry)
{
  return !entry->trigger && !entry->archive->paused;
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

static void
commit_all (PulArchiver *self, void (*prompt) (PulRecorder *, gint64, GArray *))
{
  gint64 now = wall (self);
  gint64 alive = now;

  for (Entry *entry = self->entries; entry < self->entries + self->n_entries; entry++)
    {
      if (follows_samples (entry))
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
  commit_all (data, pul_recorder_tick);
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
      if (follows_samples (entry))
        pul_recorder_offer (&entry->recorder, &self->context.live[ids[i]], now,
                            entry->archive->records);
}

/* A pattern is not recorded, so the station holds nothing of it. */
static PulHistory *
open_history (PulArchiver *self, const Read *read, GError **error)
{
  const Entry *entry = read->entry;
  if (!entry)
    return pul_history_open (self->context.state_folder, read->variable->name, read->trend->entry,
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
  if (history)
    pul_trend_read (read->trend, history);

  GPtrArray *damage = history ? pul_history_get_damage (history) : NULL;
  if (error || (damage && damage->len))
    pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR, _ ("History of %s: %s"),
                       read->variable->name, error ? error->message : (char *) damage->pdata[0]);
  g_task_return_pointer (task, read->trend, g_free);
}

static void
forward_read_job (gpointer owner, gpointer read)
{
  pul_worker_post (((PulArchiver *) owner)->reading, read_job, read);
}

void
pul_archiver_read_trend (PulArchiver *self, PulVarId variable, PulTrend *trend, GTask *task)
{
  Read read = { NULL, pul_variable_base_get (self->project->variables, variable), trend, task,
                wall (self) };
  for (guint i = self->first_entry[variable + 1]; i-- > self->first_entry[variable];)
    if (!trend->entry || trend->entry == self->entries[i].recorder.archiving)
      read.entry = &self->entries[i];

  if (!read.entry && !trend->entry)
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

/* Patterns are drawn, not recorded. */
static void
list_entries (PulArchiver *self)
{
  guint count = pul_variable_base_count (self->project->variables);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  self->first_entry = g_new0 (guint, count + 1);
  for (PulVarId id = 0; id < count; id++)
    {
      for (const PulArchiving *archiving =
               &pul_variable_base_get (self->project->variables, id)->archiving;
           archiving && archiving->archive; archiving = archiving->second)
        {
          Entry entry = {
            { .archiving = archiving }, id, &self->archives[archiving->archive->index], NULL
          };
          if (archiving->type != 'P')
            g_array_append_val (entries, entry);
        }
      self->first_entry[id + 1] = entries->len;
    }
  self->n_entries = entries->len;
  self->entries = (Entry *) g_array_free (entries, FALSE);
}

static GArray *
start_entries (PulArchiver *self, Archive *archive, const PulSeriesRequest *requests,
               gint64 last_end)
{
  GArray *horizons = g_array_new (FALSE, FALSE, sizeof (PulHorizon));

  for (Entry *entry = self->entries; entry < self->entries + self->n_entries; entry++)
    {
      const PulArchiving *archiving = entry->recorder.archiving;
      if (entry->archive != archive)
        continue;

      PulHorizon horizon = { requests++->id, archiving->type,
                             archiving->horizon_us ? archiving->horizon_us
                                                   : archiving->archive->keep_us };
      pul_recorder_init (&entry->recorder, archiving, horizon.series, last_end);
      if (horizon.keep_us && strchr ("HB", horizon.type))
        g_array_append_val (horizons, horizon);
      if (archiving->condition)
        {
          entry->trigger = pul_trigger_new (&entry->recorder, entry->variable);
          g_ptr_array_add (self->conditional, entry);
        }
    }
  return horizons;
}

/* A damaged journal must not keep the plant from coming up. */
static PulStore *
open_store (PulArchiver *self, const PulArchiveConfig *config, GArray *requests, GError **error)
{
  const char *folder = self->archives[config->index].folder;
  PulDatabaseMode mode = pul_database_mode_for (self->context.clock);
  PulMessages *messages = self->context.messages;
  g_autoptr (GPtrArray) report = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) cause = NULL;
  guint damaged = 0;

  PulStore *store = pul_store_open (folder, mode, (PulSeriesRequest *) requests->data,
                                    requests->len, &damaged, &cause);
  if (g_error_matches (cause, PUL_ERROR, PUL_ERROR_DAMAGED)
      && pul_journal_repair (folder, report, NULL) && report->len)
    {
      pul_messages_post (messages, PUL_SEVERITY_ERROR, "%s. %s", cause->message,
                         (char *) report->pdata[0]);
      return pul_store_open (folder, mode, (PulSeriesRequest *) requests->data, requests->len,
                             &damaged, error);
    }
  if (!store)
    g_propagate_error (error, g_steal_pointer (&cause));
  else if (damaged)
    pul_messages_post (messages, PUL_SEVERITY_ERROR, _ ("%s: damaged rows in the journal: %u"),
                       config->name, damaged);
  return store;
}

static gboolean
open_archive (PulArchiver *self, const PulArchiveConfig *config, GError **error)
{
  const PulArchiverContext *context = &self->context;
  Archive *archive = &self->archives[config->index];
  g_autoptr (GArray) requests = g_array_new (FALSE, FALSE, sizeof (PulSeriesRequest));
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) unfinished = NULL;

  for (const Entry *entry = self->entries; entry < self->entries + self->n_entries; entry++)
    if (entry->archive == archive)
      {
        const PulVariable *variable =
            pul_variable_base_get (self->project->variables, entry->variable);
        g_ptr_array_add (names,
                         pul_archiving_get_series_name (entry->recorder.archiving, variable->name));
        PulSeriesRequest request = { names->pdata[names->len - 1], entry->recorder.archiving->type,
                                     variable->conversion.scale, 0 };
        g_array_append_val (requests, request);
      }

  archive->folder = pul_archive_folder (context->state_folder, config);
  archive->records = new_records (0);
  PulStore *store = open_store (self, config, requests, error);
  if (!store)
    return FALSE;
  if (!pul_import_resume (archive->folder, &unfinished))
    pul_messages_post (context->messages, PUL_SEVERITY_ERROR, "%s", unfinished->message);

  GArray *horizons = start_entries (self, archive, (const PulSeriesRequest *) requests->data,
                                    pul_store_get_last_end (store));
  archive->writer = pul_writer_new (config, archive->folder, store, horizons, context->clock,
                                    pul_worker_get_context (self->writing), context->messages);
  return TRUE;
}

PulArchiver *
pul_archiver_new (const PulProject *project, const PulArchiverContext *context, GError **error)
{
  PulArchiver *self = g_new0 (PulArchiver, 1);
  *self = (PulArchiver){ .project = project,
                         .context = *context,
                         .archives = g_new0 (Archive, project->archives->len),
                         .conditional = g_ptr_array_new () };
  self->writing = pul_worker_new ("archive", context->clock, self);
  self->reading = pul_worker_new ("history", context->clock, self);
  list_entries (self);

  for (guint i = 0; i < project->archives->len; i++)
    if (!open_archive (self, project->archives->pdata[i], error))
      {
        pul_archiver_free (self);
        return NULL;
      }

  if (context->makes_backups)
    self->backups =
        pul_backup_schedule_new (project, context->state_folder, context->clock, context->messages);
  self->ticker = pul_timer_new (context->clock, NULL, tick, self);
  self->trigger_timer = pul_timer_new (context->clock, NULL, poll_triggers, self);
  schedule_tick (self);
  poll_triggers (self);
  return self;
}

static void
stop_job (gpointer owner, gpointer writer)
{
  pul_writer_stop (writer);
}

void
pul_archiver_free (PulArchiver *self)
{
  guint n_archives = self->project->archives->len;

  if (self->ticker)
    {
      commit_all (self, pul_recorder_finish);
      pul_timer_free (self->ticker);
      pul_timer_free (self->trigger_timer);
    }
  g_clear_pointer (&self->backups, pul_backup_schedule_free);
  for (guint i = 0; i < n_archives && self->archives[i].writer; i++)
    pul_worker_post (self->writing, stop_job, self->archives[i].writer);
  pul_worker_free (self->writing);
  pul_worker_free (self->reading);

  for (guint i = 0; i < n_archives; i++)
    {
      g_clear_pointer (&self->archives[i].writer, pul_writer_free);
      g_clear_pointer (&self->archives[i].records, g_array_unref);
      g_free (self->archives[i].folder);
    }
  for (guint i = 0; i < self->conditional->len; i++)
    pul_trigger_free (((Entry *) self->conditional->pdata[i])->trigger);
  g_ptr_array_unref (self->conditional);
  g_free (self->archives);
  g_free (self->entries);
  g_free (self->first_entry);
  g_free (self);
}
