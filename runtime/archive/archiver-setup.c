/* Opening the archives, closing them, and carrying on in them when the application changes. */
#include "runtime/archive/archiver-private.h"
#include "runtime/archive/import.h"
#include "runtime/archive/repair.h"
#include "runtime/base/text.h"

/* What the writing thread is asked to change in an archive that stays open. */
typedef struct
{
  Archive *archive;
  const PulArchiveConfig *config;
  GArray *requests;
  GArray *horizons;
  GHashTable *renames;
  GError **error;
  gboolean done;
} Change;

#define FOR_EACH_ENTRY(self, entry)                                                                \
  for (Entry *entry = (self)->entries; entry < (self)->entries + (self)->n_entries;                \
       entry++) /* NOLINT */

/* Patterns are drawn, not recorded. */
static void
list_entries (PulArchiver *self)
{
  guint count = pul_variable_base_count (self->project->variables);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  self->archives = g_new0 (Archive, self->project->archives->len);
  self->conditional = g_ptr_array_new ();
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

static void
clear_request (gpointer request)
{
  g_free ((char *) ((PulSeriesRequest *) request)->name);
}

static GArray *
list_requests (PulArchiver *self, const Archive *archive)
{
  GArray *requests = g_array_new (FALSE, FALSE, sizeof (PulSeriesRequest));

  g_array_set_clear_func (requests, clear_request);
  FOR_EACH_ENTRY (self, entry)
  if (entry->archive == archive)
    {
      const PulVariable *variable =
          pul_variable_base_get (self->project->variables, entry->variable);
      PulSeriesRequest request = { pul_archiving_get_series_name (entry->recorder.archiving,
                                                                  variable->name),
                                   entry->recorder.archiving->type, variable->conversion.scale, 0 };
      g_array_append_val (requests, request);
    }
  return requests;
}

static void
start_entries (PulArchiver *self, const Archive *archive, const GArray *requests, gint64 last_end)
{
  const PulSeriesRequest *request = (const PulSeriesRequest *) requests->data;

  FOR_EACH_ENTRY (self, entry)
  if (entry->archive == archive)
    {
      pul_recorder_init (&entry->recorder, entry->recorder.archiving, request++->id, last_end);
      if (!entry->recorder.archiving->condition)
        continue;
      entry->trigger = pul_trigger_new (&entry->recorder, entry->variable);
      g_ptr_array_add (self->conditional, entry);
    }
}

static GArray *
list_horizons (PulArchiver *self, const Archive *archive)
{
  GArray *horizons = g_array_new (FALSE, FALSE, sizeof (PulHorizon));

  FOR_EACH_ENTRY (self, entry)
  {
    const PulArchiving *archiving = entry->recorder.archiving;
    PulHorizon horizon = { entry->recorder.series, archiving->type,
                           archiving->horizon_us ? archiving->horizon_us
                                                 : archiving->archive->keep_us };
    if (entry->archive == archive && horizon.keep_us && strchr ("HB", horizon.type))
      g_array_append_val (horizons, horizon);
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
  g_autoptr (GArray) requests = list_requests (self, archive);
  g_autoptr (GError) unfinished = NULL;

  archive->folder = pul_archive_folder (context->state_folder, config);
  archive->records = g_array_new (FALSE, FALSE, sizeof (PulRecord));
  PulStore *store = open_store (self, config, requests, error);
  if (!store)
    return FALSE;
  if (!pul_import_resume (archive->folder, &unfinished))
    pul_messages_post (context->messages, PUL_SEVERITY_ERROR, "%s", unfinished->message);

  start_entries (self, archive, requests, pul_store_get_last_end (store));
  archive->writer =
      pul_writer_new (config, archive->folder, store, list_horizons (self, archive), context->clock,
                      pul_worker_get_context (self->writing), context->messages);
  return TRUE;
}

static void
start_running (PulArchiver *self)
{
  const PulArchiverContext *context = &self->context;
  if (context->makes_backups)
    self->backups = pul_backup_schedule_new (self->project, context->state_folder, context->clock,
                                             context->messages);
  pul_archiver_start_timers (self);
}

PulArchiver *
pul_archiver_new (const PulProject *project, const PulArchiverContext *context, GError **error)
{
  PulArchiver *self = g_new0 (PulArchiver, 1);
  *self = (PulArchiver){ .project = project, .context = *context };
  self->writing = pul_worker_new ("archive", context->clock, self);
  self->reading = pul_worker_new ("history", context->clock, self);

  list_entries (self);
  for (guint i = 0; i < project->archives->len; i++)
    if (!open_archive (self, project->archives->pdata[i], error))
      {
        pul_archiver_free (self);
        return NULL;
      }
  start_running (self);
  return self;
}

static void
stop_job (gpointer owner, gpointer writer)
{
  if (writer)
    pul_writer_stop (writer);
}

/* Reads go by way of the writing thread, and point at entries. */
static void
wait_for_threads (PulArchiver *self)
{
  pul_worker_call (self->writing, stop_job, NULL);
  pul_worker_call (self->reading, stop_job, NULL);
}

static void
close_archives (PulArchiver *self)
{
  for (guint i = 0; i < self->project->archives->len; i++)
    pul_worker_post (self->writing, stop_job, self->archives[i].writer);
  wait_for_threads (self);

  for (guint i = 0; i < self->project->archives->len; i++)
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
}

void
pul_archiver_free (PulArchiver *self)
{
  if (self->ticker)
    {
      pul_archiver_commit (self, pul_recorder_finish);
      pul_timer_free (self->ticker);
      pul_timer_free (self->trigger_timer);
    }
  g_clear_pointer (&self->backups, pul_backup_schedule_free);
  close_archives (self);
  pul_worker_free (self->writing);
  pul_worker_free (self->reading);
  g_free (self);
}

/* The archive of @self that has the name of the one at @index in @other; or NULL. */
static Archive *
find_namesake (PulArchiver *self, const PulArchiver *other, guint index)
{
  for (guint i = 0; i < self->project->archives->len; i++)
    if (pul_name_equal (((PulArchiveConfig *) self->project->archives->pdata[i])->name,
                        ((PulArchiveConfig *) other->project->archives->pdata[index])->name))
      return &self->archives[i];
  return NULL;
}

static void
add_series_job (gpointer owner, gpointer data)
{
  Change *change = data;
  change->done =
      pul_store_add_series (pul_writer_get_store (change->archive->writer), change->archive->folder,
                            (PulSeriesRequest *) change->requests->data, change->requests->len,
                            change->renames, change->error);
}

/* Changes nothing that @self relies on. */
static gboolean
prepare_archive (PulArchiver *self, PulArchiver *next, guint index, GHashTable *renames,
                 GError **error)
{
  Archive *open = find_namesake (self, next, index);
  if (!open)
    return open_archive (next, next->project->archives->pdata[index], error);

  g_autoptr (GArray) requests = list_requests (next, &next->archives[index]);
  Change change = { .archive = open, .requests = requests, .renames = renames, .error = error };
  pul_worker_call (self->writing, add_series_job, &change);
  if (change.done)
    start_entries (next, &next->archives[index], requests, pul_clock_wall (self->context.clock));
  return change.done;
}

static void
end_entry (Entry *entry, gint64 now)
{
  pul_recorder_finish (&entry->recorder, now, entry->archive->records);
  pul_recorder_offer (&entry->recorder, &(PulSample){ .time = now, .status = PUL_STATUS_DOWN }, now,
                      entry->archive->records);
}

/* A series goes on where it was if @heir has an entry for it, and else ends in a gap. */
static void
hand_down_entries (PulArchiver *self, const Archive *archive, PulArchiver *next,
                   const Archive *heir)
{
  g_autoptr (GHashTable) by_series = g_hash_table_new (NULL, NULL);

  FOR_EACH_ENTRY (next, entry)
  if (entry->archive == heir)
    g_hash_table_insert (by_series, GUINT_TO_POINTER (entry->recorder.series), entry);

  FOR_EACH_ENTRY (self, entry)
  {
    if (entry->archive != archive)
      continue;
    Entry *successor = g_hash_table_lookup (by_series, GUINT_TO_POINTER (entry->recorder.series));
    if (!successor)
      end_entry (entry, pul_clock_wall (self->context.clock));
    else
      pul_recorder_take_over (&successor->recorder, &entry->recorder);
    if (successor && successor->trigger)
      pul_trigger_take_over (successor->trigger, entry->trigger);
  }
}

static void
reconfigure_job (gpointer owner, gpointer data)
{
  Change *change = data;
  pul_writer_reconfigure (change->archive->writer, change->config, change->horizons);
}

static void
hand_down_archive (PulArchiver *self, PulArchiver *next, guint index)
{
  Archive *open = find_namesake (self, next, index);
  Archive *heir = &next->archives[index];
  if (!open)
    return;

  *heir = *open;
  *open = (Archive){ 0 };
  pul_worker_call (self->writing, reconfigure_job,
                   &(Change){ .archive = heir,
                              .config = next->project->archives->pdata[index],
                              .horizons = list_horizons (next, heir) });
}

gboolean
pul_archiver_reload (PulArchiver *self, const PulProject *project, const PulSample *live,
                     GHashTable *renames, GError **error)
{
  PulArchiver next = *self;

  next.project = project;
  next.context.live = live;
  list_entries (&next);
  for (guint i = 0; i < project->archives->len; i++)
    if (!prepare_archive (self, &next, i, renames, error))
      {
        close_archives (&next);
        return FALSE;
      }

  for (guint i = 0; i < self->project->archives->len; i++)
    hand_down_entries (self, &self->archives[i], &next, find_namesake (&next, self, i));
  pul_archiver_commit (self, NULL);
  wait_for_threads (self);
  for (guint i = 0; i < project->archives->len; i++)
    hand_down_archive (self, &next, i);

  g_clear_pointer (&next.backups, pul_backup_schedule_free);
  close_archives (self);
  *self = next;
  return TRUE;
}

void
pul_archiver_catch_up (PulArchiver *self)
{
  gint64 now = pul_clock_wall (self->context.clock);

  FOR_EACH_ENTRY (self, entry)
  {
    const PulSample *live = &self->context.live[entry->variable];
    gboolean awaited =
        !live->time && pul_variable_base_get (self->project->variables, entry->variable)->in_device;
    if (pul_entry_follows_samples (entry) && !awaited
        && live->status != entry->recorder.stored.status)
      pul_recorder_offer (&entry->recorder, &(PulSample){ live->value, now, live->status }, now,
                          entry->archive->records);
  }
  start_running (self);
}
