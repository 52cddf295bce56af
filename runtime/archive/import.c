#include "runtime/archive/import.h"

#include "runtime/archive/history.h"
#include "runtime/archive/shelf.h"
#include "runtime/archive/store.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/moment.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define STAGING "import.part"
#define READY "import.ready"
#define MAX_BUFFERED_SAMPLES (1 << 21)
#define MERGED_SAMPLES_AT_ONCE 200000

/* One archive that the import touches. */
typedef struct
{
  const PulArchiveConfig *config;
  char *folder;
  char *staging;
  char *created; /* the topmost folder that had to be made, or NULL */
  PulLock *lock;
  PulShelf *shelf;
  guint32 last_id;
  GHashTable *hours; /* those that the samples cover */
} Target;

typedef struct
{
  Target *target;
  PulSeries series;
  const PulVariable *variable;
  const PulArchiving *entry;
  GArray *buffer;
  PulSample last;
} Column;

struct PulImport
{
  char *state_folder;
  GPtrArray *targets;
  GArray *columns;
  gsize buffered;
};

static void
free_target (gpointer data)
{
  Target *target = data;
  g_clear_pointer (&target->shelf, pul_shelf_free);
  if (target->lock)
    {
      pul_folder_remove (target->staging);
      if (target->created)
        pul_folder_remove_empty (target->folder, target->created);
      pul_lock_release (target->lock);
    }
  g_hash_table_unref (target->hours);
  g_free (target->folder);
  g_free (target->staging);
  g_free (target->created);
  g_free (target);
}

static void
clear_column (gpointer data)
{
  g_free (((Column *) data)->series.name);
  g_array_unref (((Column *) data)->buffer);
}

PulImport *
pul_import_new (const char *state_folder)
{
  PulImport *self = g_new0 (PulImport, 1);
  *self = (PulImport){ g_strdup (state_folder), g_ptr_array_new_with_free_func (free_target),
                       g_array_new (FALSE, FALSE, sizeof (Column)), 0 };
  g_array_set_clear_func (self->columns, clear_column);
  return self;
}

void
pul_import_free (PulImport *self)
{
  g_array_unref (self->columns);
  while (self->targets->len)
    g_ptr_array_remove_index (self->targets, self->targets->len - 1);
  g_ptr_array_unref (self->targets);
  g_free (self->state_folder);
  g_free (self);
}

static PulLock *
lock_folder (const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, "lock", NULL);
  return pul_lock_take (path, _ ("another import is under way"), error);
}

/* What an import that died before its commit has left is thrown away. */
static gboolean
prepare_target (Target *target, GError **error)
{
  target->created = pul_folder_find_missing (target->folder);
  if (!pul_import_resume (target->folder, error) || !pul_folder_make (target->staging, error)
      || !(target->lock = lock_folder (target->staging, error)))
    return FALSE;

  g_auto (GStrv) leftovers = pul_folder_list (target->staging, "");
  for (char **name = leftovers; *name; name++)
    {
      g_autofree char *path = g_build_filename (target->staging, *name, NULL);
      if (strcmp (*name, "lock") != 0)
        g_unlink (path);
    }
  target->shelf = pul_shelf_new (target->staging, PUL_DATABASE_SCRATCH);

  g_autoptr (PulDatabase) journal = pul_journal_open (target->folder, PUL_DATABASE_READ, error);
  return journal && pul_journal_get_last_id (journal, &target->last_id, error);
}

static Target *
find_target (PulImport *self, const PulArchiveConfig *config, GError **error)
{
  for (guint i = 0; i < self->targets->len; i++)
    if (((Target *) self->targets->pdata[i])->config == config)
      return self->targets->pdata[i];

  Target *target = g_new0 (Target, 1);
  *target = (Target){ .config = config,
                      .folder = pul_archive_folder (self->state_folder, config),
                      .hours = g_hash_table_new (NULL, NULL) };
  target->staging = g_build_filename (target->folder, STAGING, NULL);
  g_ptr_array_add (self->targets, target);
  return prepare_target (target, error) ? target : NULL;
}

/* A new series is given the id that it will get at the commit. */
int
pul_import_add_series (PulImport *self, const PulVariable *variable, const PulArchiving *entry,
                       GError **error)
{
  Target *target = find_target (self, entry->archive, error);
  g_autoptr (PulDatabase) journal =
      target ? pul_journal_open (target->folder, PUL_DATABASE_READ, error) : NULL;
  g_autofree char *name = pul_archiving_get_series_name (entry, variable->name);
  PulSeriesEntry known;
  if (!journal || !pul_journal_find_series (journal, name, entry->type, &known, error))
    return -1;

  Column column = { target,
                    { known.id ? known.id : ++target->last_id, entry->type,
                      g_steal_pointer (&name) },
                    variable,
                    entry,
                    pul_samples_new (),
                    { .time = G_MININT64 } };
  g_array_append_val (self->columns, column);
  return (int) self->columns->len - 1;
}

static void
note_hours (Column *column)
{
  gint64 noted = G_MININT64;
  for (guint i = 0; i < column->buffer->len && column->series.type != 'P'; i++)
    {
      gint64 time = pul_samples_at (column->buffer, i)->time;
      if (time < noted)
        continue;
      for (noted = pul_floor_to (time, G_TIME_SPAN_HOUR); noted < time + column->entry->period_us;
           noted += G_TIME_SPAN_HOUR)
        g_hash_table_add (column->target->hours, GINT_TO_POINTER (noted / G_TIME_SPAN_HOUR));
    }
}

static gboolean
flush (PulImport *self, GError **error)
{
  gboolean ok = TRUE;
  for (guint i = 0; ok && i < self->columns->len; i++)
    {
      Column *column = &g_array_index (self->columns, Column, i);
      pul_samples_normalise (column->buffer);
      note_hours (column);
      ok = pul_shelf_insert (column->target->shelf, column->series.type, column->series.id,
                             column->buffer, &column->variable->conversion.scale, NULL, error);
      g_array_set_size (column->buffer, 0);
    }
  for (guint i = 0; i < self->targets->len; i++)
    ok = pul_shelf_finish (((Target *) self->targets->pdata[i])->shelf, ok, ok ? error : NULL);
  self->buffered = 0;
  return ok;
}

gboolean
pul_import_add (PulImport *self, int series, const PulSample *sample, GError **error)
{
  Column *column = &g_array_index (self->columns, Column, series);
  g_array_append_vals (column->buffer, sample, 1);
  if (sample->time >= column->last.time)
    column->last = *sample;
  return ++self->buffered < MAX_BUFFERED_SAMPLES || flush (self, error);
}

/* After its period the last sample gives way to whatever the archive had there: mostly a gap. */
static gboolean
end_column (PulImport *self, Column *column, GError **error)
{
  gint64 end = column->last.time + column->entry->period_us;
  PulSample next;
  PulSample held = { .status = PUL_STATUS_DOWN };
  if (column->last.time == G_MININT64)
    return TRUE;

  g_autoptr (PulHistory) history =
      pul_history_open (self->state_folder, column->variable->name, column->entry, error);
  if (!history)
    return FALSE;
  if (column->series.type != 'P')
    {
      /* The mark at the end of an earlier import gives way to this one's. */
      gboolean found = pul_history_find_from (history, column->last.time + 1, &next);
      if (found && next.time <= end && (next.status != PUL_STATUS_DOWN || next.time == end))
        return TRUE;
      if (!pul_history_find_before (history, end, &held)
          || (end > pul_history_get_end (history) && held.time > column->last.time))
        held = (PulSample){ .status = PUL_STATUS_DOWN };
      if (found && next.time < end && pul_history_find_from (history, next.time + 1, &next)
          && next.time <= end)
        return TRUE;
    }
  if (pul_sample_is_bad (&held) && pul_sample_is_bad (&column->last))
    return TRUE;

  held.time = end;
  g_array_append_val (column->buffer, held);
  return TRUE;
}

static gboolean
register_series (PulImport *self, Target *target, PulDatabase *journal, GError **error)
{
  GHashTableIter hours;
  gpointer hour;
  gboolean ok = pul_database_begin (journal, error);

  for (guint i = 0; ok && i < self->columns->len; i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);
      if (column->target == target)
        ok = pul_journal_add_series (journal, &column->series, error);
    }
  for (g_hash_table_iter_init (&hours, target->hours);
       ok && g_hash_table_iter_next (&hours, &hour, NULL);)
    ok = pul_journal_add_coverage (journal, GPOINTER_TO_INT (hour) * G_TIME_SPAN_HOUR,
                                   (GPOINTER_TO_INT (hour) + 1) * G_TIME_SPAN_HOUR, 0, error);
  return pul_database_finish (journal, ok, error)
         && pul_journal_save_series (journal, target->folder, error);
}

/* Also brings the staged files to the disk, since they were written without waiting for it. */
static gboolean
check_room (const Target *target, GError **error)
{
  g_auto (GStrv) names = pul_folder_list (target->staging, ".db");
  double needed = 1e6;
  struct statvfs disk;

  for (char **name = names; *name; name++)
    {
      g_autofree char *path = g_build_filename (target->staging, *name, NULL);
      g_autofree char *rival = g_build_filename (target->folder, *name, NULL);
      int fd = open (path, O_RDONLY | O_CLOEXEC);
      gboolean safe = fd >= 0 && fsync (fd) == 0;
      if (safe && g_file_test (rival, G_FILE_TEST_EXISTS))
        needed += 2 * (double) lseek (fd, 0, SEEK_END);
      if (fd >= 0)
        close (fd);
      if (!safe)
        return pul_fail (error, "%s: %s", path, g_strerror (errno));
    }
  return statvfs (target->folder, &disk) != 0
         || (double) disk.f_bavail * (double) disk.f_frsize >= needed
         || pul_fail (error, "%s: %s", target->folder, g_strerror (ENOSPC));
}

/* Without a station, whatever its last run left in the journal is sealed first, so that none of it
 * can replace an imported sample later. */
static gboolean
settle_journal (const Target *target, GError **error)
{
  g_autofree char *lock_path = pul_journal_lock_path (target->folder);
  guint damaged = 0;
  if (pul_lock_is_held (lock_path))
    return TRUE;

  g_autoptr (PulStore) store =
      pul_store_open (target->folder, PUL_DATABASE_WRITE, NULL, 0, &damaged, error);
  return store && pul_store_seal_all (store, error);
}

static gboolean
commit_target (PulImport *self, Target *target, GError **error)
{
  g_autofree char *ready = g_build_filename (target->folder, READY, NULL);
  g_autoptr (PulDatabase) journal =
      settle_journal (target, error) ? pul_journal_open (target->folder, PUL_DATABASE_WRITE, error)
                                     : NULL;

  if (!journal || !register_series (self, target, journal, error))
    return FALSE;
  if (g_rename (target->staging, ready) != 0)
    return pul_fail (error, "%s: %s", ready, g_strerror (errno));
  g_clear_pointer (&target->lock, pul_lock_release);
  return TRUE;
}

gboolean
pul_import_commit (PulImport *self, GError **error)
{
  gboolean ok = flush (self, error);
  for (guint i = 0; ok && i < self->columns->len; i++)
    ok = end_column (self, &g_array_index (self->columns, Column, i), error);
  for (guint i = 0; ok && i < self->columns->len; i++)
    {
      Column *column = &g_array_index (self->columns, Column, i);
      ok = pul_shelf_insert (column->target->shelf, column->series.type, column->series.id,
                             column->buffer, &column->variable->conversion.scale, NULL, error);
    }

  for (guint i = 0; ok && i < self->targets->len; i++)
    {
      Target *target = self->targets->pdata[i];
      ok = pul_shelf_finish (target->shelf, TRUE, error);
      pul_shelf_close_volumes (target->shelf);
      ok = ok && check_room (target, error);
    }
  for (guint i = 0; ok && i < self->targets->len; i++)
    ok = commit_target (self, self->targets->pdata[i], error);
  for (guint i = 0; ok && i < self->targets->len; i++)
    ok = pul_import_resume (((Target *) self->targets->pdata[i])->folder, error);
  return ok;
}

/* In short transactions, so that a running station's sealing is never held up for long. Marks of
 * time not recorded give way wherever the import has samples on both sides. */
static gboolean
merge_series (PulShelf *shelf, PulDatabase *staged, char type, guint32 series, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  g_autoptr (GArray) samples = pul_samples_new ();
  gboolean ok =
      pul_volume_list_blocks (staged, series, PUL_EARLIEST_TIME, PUL_NEVER, entries, error);
  PulErasure erasure = { PUL_EARLIEST_TIME, PUL_NEVER, type != 'P' };

  if (ok && erasure.only_downtime)
    erasure.from = g_array_index (entries, PulBlockEntry, 0).first;
  for (guint i = 0; ok && i < entries->len; i++)
    {
      const PulBlockEntry *entry = &g_array_index (entries, PulBlockEntry, i);
      ok = pul_volume_read_block (staged, series, entry, samples, error);
      if (!ok || (i + 1 < entries->len && (samples->len < MERGED_SAMPLES_AT_ONCE || type == 'P')))
        continue;

      if (erasure.only_downtime)
        erasure.to = entry->last + 1;
      ok = pul_shelf_finish (
          shelf, pul_shelf_insert (shelf, type, series, samples, &(PulScale){ 0 }, &erasure, error),
          error);
      erasure.from = erasure.to;
      g_array_set_size (samples, 0);
    }
  return ok;
}

/* A volume that the archive does not have yet is simply moved in. */
static gboolean
merge_volume (const char *folder, const char *ready, const PulVolumeSpan *span, GError **error)
{
  g_autofree char *source = g_build_filename (ready, span->name, NULL);
  g_autofree char *path = g_build_filename (folder, span->name, NULL);
  if (renameat2 (AT_FDCWD, source, AT_FDCWD, path, RENAME_NOREPLACE) == 0)
    return TRUE;

  g_autoptr (PulShelf) shelf = pul_shelf_new (folder, PUL_DATABASE_WRITE);
  g_autoptr (PulDatabase) staged = pul_volume_open (ready, span, PUL_DATABASE_READ, error);
  g_autoptr (GArray) ids = staged ? pul_volume_list_series (staged, error) : NULL;
  gboolean ok = ids != NULL;

  pul_shelf_be_patient (shelf);
  for (guint i = 0; ok && i < ids->len; i++)
    ok = merge_series (shelf, staged, span->name[0], g_array_index (ids, guint32, i), error);
  g_clear_pointer (&staged, pul_database_close);
  if (ok)
    pul_database_remove (source);
  return ok;
}

gboolean
pul_import_resume (const char *folder, GError **error)
{
  g_autofree char *ready = g_build_filename (folder, READY, NULL);
  if (!g_file_test (ready, G_FILE_TEST_IS_DIR))
    return TRUE;

  g_autoptr (PulLock) lock = lock_folder (ready, error);
  gboolean ok = lock != NULL;
  g_autoptr (GArray) spans = pul_volume_list_all (ready);
  for (guint i = 0; ok && i < spans->len; i++)
    ok = merge_volume (folder, ready, &g_array_index (spans, PulVolumeSpan, i), error);
  if (ok)
    pul_folder_remove (ready);
  else
    g_prefix_error (
        error, "%s: ",
        _ ("an import is stored but not merged yet, which “pulpit archive repair” will do"));
  return ok;
}
