#include "runtime/archive/repair.h"

#include "runtime/archive/block.h"
#include "runtime/archive/history.h"
#include "runtime/archive/import.h"
#include "runtime/archive/inspection.h"
#include "runtime/archive/store.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/moment.h"

#include <errno.h>
#include <glib/gstdio.h>

#define WORKSHOP "repair.part"
/* So many ids in a row that cannot be read mean that the rest of the table is gone. */
#define MAX_FAILED_IDS 200000

typedef struct
{
  PulDatabase *damaged; /* NULL if it does not even open */
  PulDatabase *fresh;
  GHashTable *saved; /* the ids of the blocks that were */
  GArray *ends;      /* of PulRecord: a gap just after each of those */
  gboolean lost_unknown;
  guint lost;
} Salvage;

/* The new file is in place at every moment from the link on, so a crash leaves one or the other. */
static gboolean
replace_file (const char *folder, const char *workshop, const char *name, GError **error)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *fresh = g_build_filename (workshop, name, NULL);
  g_autofree char *kept = g_strconcat (path, ".damaged", NULL);

  for (guint i = 2; g_file_test (kept, G_FILE_TEST_EXISTS); i++)
    {
      g_free (kept);
      kept = g_strdup_printf ("%s.damaged-%u", path, i);
    }
  if (link (path, kept) != 0 && errno != ENOENT && g_rename (path, kept) != 0)
    return pul_fail (error, "%s: %s", kept, g_strerror (errno));
  for (const char *const *suffix = (const char *const[]){ "-wal", "-shm", "-journal", NULL };
       *suffix; suffix++)
    {
      g_autofree char *companion = g_strconcat (path, *suffix, NULL);
      g_autofree char *kept_companion = g_strconcat (kept, *suffix, NULL);
      g_rename (companion, kept_companion);
    }
  return g_rename (fresh, path) == 0 || pul_fail (error, "%s: %s", path, g_strerror (errno));
}

static gboolean
insert (Salvage *self, guint32 series, const PulSample *samples, gsize count, GError **error)
{
  return pul_volume_insert (self->fresh, series, samples, count, &(PulScale){ 0 }, NULL, error);
}

/* By id, not through the summaries, and past every page that cannot be read. */
static gboolean
save_blocks (Salvage *self, GError **error)
{
  g_autoptr (GArray) samples = pul_samples_new ();
  gint64 next = 0;

  for (guint failures = 0; failures < MAX_FAILED_IDS; failures++, next++)
    {
      g_autoptr (PulQuery) query = pul_database_query (
          self->damaged, "SELECT id, series, data FROM blocks WHERE id >= ? ORDER BY id", "i",
          next);
      for (sqlite3_stmt *row; (row = pul_query_next (query));)
        {
          gint64 id = sqlite3_column_int64 (row, 0);
          guint32 series = sqlite3_column_int (row, 1);
          gconstpointer data = sqlite3_column_blob (row, 2);
          if (id >= next && id < G_MAXINT32)
            next = id, failures = 0;
          if (!data
              || !pul_block_decode (data, sqlite3_column_bytes (row, 2), series,
                                    g_array_set_size (samples, 0)))
            {
              self->lost_unknown = TRUE;
              continue;
            }
          PulRecord end = { series,
                            { .time = pul_samples_at (samples, samples->len - 1)->time + 1 } };
          g_array_append_val (self->ends, end);
          g_hash_table_add (self->saved, GSIZE_TO_POINTER (id));
          if (!insert (self, series, (PulSample *) samples->data, samples->len, error))
            return FALSE;
        }
      if (pul_query_succeeded (query, NULL))
        break;
      self->lost_unknown = TRUE;
    }
  return TRUE;
}

/* The summary of a lost block says where its gap starts, and still has its last sample. */
static gboolean
mark_lost_blocks (Salvage *self, GError **error)
{
  g_autoptr (GArray) ids = pul_volume_list_series (self->damaged, NULL);
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  gboolean all_listed = ids != NULL;

  for (guint i = 0; ids && i < ids->len; i++)
    {
      guint32 series = g_array_index (ids, guint32, i);
      all_listed &=
          pul_volume_list_blocks (self->damaged, series, G_MININT64, PUL_NEVER, entries, NULL);
      for (guint j = 0; j < entries->len; j++)
        {
          const PulBlockEntry *entry = &g_array_index (entries, PulBlockEntry, j);
          PulSample remains[] = { { .time = entry->first }, entry->summary.last };
          if (g_hash_table_contains (self->saved, GSIZE_TO_POINTER (entry->id)))
            continue;
          self->lost++;
          if (!insert (self, series, remains,
                       entry->has_summary && entry->last > entry->first ? 2 : 1, error))
            return FALSE;
        }
    }
  self->lost_unknown &= !all_listed;
  return TRUE;
}

/* Where nobody knows what was lost, no value may hold past the block that it is in. */
static gboolean
mark_every_end (Salvage *self, const PulVolumeSpan *span, const GArray *series, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  gboolean ok = TRUE;

  for (guint i = 0; ok && i < series->len && span->to != PUL_NEVER; i++)
    {
      const PulSeries *one = &g_array_index (series, PulSeries, i);
      ok =
          pul_volume_list_blocks (self->fresh, one->id, span->from, span->from + 1, entries, error);
      if (one->type == span->name[0] && entries->len == 0)
        g_array_append_vals (self->ends, &(PulRecord){ one->id, { .time = span->from } }, 1);
    }
  for (guint i = 0; ok && i < self->ends->len; i++)
    {
      const PulRecord *end = &g_array_index (self->ends, PulRecord, i);
      ok = end->sample.time >= span->to || insert (self, end->series, &end->sample, 1, error);
    }
  return ok;
}

static gboolean
rebuild_volume (const char *folder, const char *workshop, const PulVolumeSpan *span,
                const GArray *series, GPtrArray *report, GError **error)
{
  g_autoptr (PulDatabase) damaged = pul_volume_open (folder, span, PUL_DATABASE_READ, NULL);
  g_autoptr (PulDatabase) fresh = pul_volume_open (workshop, span, PUL_DATABASE_WRITE, error);
  g_autoptr (GHashTable) saved = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (PulRecord));
  Salvage self = { damaged, fresh, saved, ends, !damaged, 0 };

  if (!fresh || !pul_database_begin (fresh, error))
    return FALSE;
  gboolean ok = (!damaged || (save_blocks (&self, error) && mark_lost_blocks (&self, error)))
                && (!self.lost_unknown || mark_every_end (&self, span, series, error));
  if (!pul_database_finish (fresh, ok, error))
    return FALSE;

  g_clear_pointer (&damaged, pul_database_close);
  g_clear_pointer (&fresh, pul_database_close);
  g_ptr_array_add (report,
                   self.lost_unknown
                       ? g_strdup_printf (
                           _ ("%s was rebuilt. Blocks kept: %u; how many were lost is not known."),
                           span->name, g_hash_table_size (saved))
                       : g_strdup_printf (_ ("%s was rebuilt. Blocks kept: %u, lost: %u."),
                                          span->name, g_hash_table_size (saved), self.lost));
  return replace_file (folder, workshop, span->name, error);
}

static void
keep_record (const PulRecord *record, gpointer records)
{
  g_array_append_vals (records, record, 1);
}

/* When the station stopped is not known any more: each series ends with its last sample. */
static void
end_every_series (const char *folder, const GArray *series, GArray *records)
{
  g_autoptr (GHashTable) latest = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < records->len; i++)
    g_hash_table_insert (latest, GUINT_TO_POINTER (g_array_index (records, PulRecord, i).series),
                         GUINT_TO_POINTER (i + 1));

  for (guint i = 0; i < series->len; i++)
    {
      const PulSeries *one = &g_array_index (series, PulSeries, i);
      g_autoptr (PulHistory) history = pul_history_new_sealed (folder, one->type, one->id);
      guint place = GPOINTER_TO_UINT (g_hash_table_lookup (latest, GUINT_TO_POINTER (one->id)));
      PulSample last = { .time = G_MININT64 };

      if (!pul_history_find_before (history, PUL_LATEST_TIME, &last)
          || (place && g_array_index (records, PulRecord, place - 1).sample.time >= last.time))
        last = place ? g_array_index (records, PulRecord, place - 1).sample : (PulSample){ 0 };
      if (!pul_sample_is_bad (&last))
        keep_record (&(PulRecord){ one->id,
                                   { .time = last.time + G_TIME_SPAN_MILLISECOND,
                                     .status = PUL_STATUS_DOWN } },
                     records);
    }
}

static gboolean
rebuild_journal (const char *folder, const char *workshop, GPtrArray *report, GError **error)
{
  g_autoptr (PulDatabase) damaged = pul_journal_open (folder, PUL_DATABASE_READ, NULL);
  g_autoptr (PulDatabase) fresh = pul_journal_open (workshop, PUL_DATABASE_WRITE, error);
  g_autoptr (GArray) records = g_array_new (FALSE, FALSE, sizeof (PulRecord));
  guint skipped = 0;

  if (!fresh || !pul_database_begin (fresh, error)
      || !pul_journal_restore_series (fresh, folder, error))
    return FALSE;
  if (damaged)
    pul_journal_replay (damaged, keep_record, records, &skipped, NULL);
  g_ptr_array_add (
      report, g_strdup_printf (_ ("The journal was rebuilt. Samples kept: %u."), records->len));

  g_autoptr (GArray) series = pul_journal_list_series (fresh, error);
  if (series)
    end_every_series (folder, series, records);
  g_autoptr (GBytes) row = pul_journal_encode ((PulRecord *) records->data, records->len);
  if (!pul_database_finish (
          fresh, series && (!records->len || pul_journal_append (fresh, row, error)), error))
    return FALSE;

  g_clear_pointer (&damaged, pul_database_close);
  g_clear_pointer (&fresh, pul_database_close);
  return replace_file (folder, workshop, "journal.db", error);
}

static gboolean
repair_volumes (const char *folder, const char *workshop, GPtrArray *report, GError **error)
{
  g_autoptr (PulDatabase) journal = pul_journal_open (folder, PUL_DATABASE_READ, error);
  g_autoptr (GArray) series = journal ? pul_journal_list_series (journal, error) : NULL;
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  gboolean ok = series != NULL;

  for (guint i = 0; ok && i < spans->len; i++)
    {
      const PulVolumeSpan *span = &g_array_index (spans, PulVolumeSpan, i);
      g_autoptr (GPtrArray) damage = g_ptr_array_new_with_free_func (g_free);
      ok = pul_volume_verify (folder, span, series, &(PulVerdict){ damage }, error)
           && (damage->len == 0 || rebuild_volume (folder, workshop, span, series, report, error));
    }
  return ok;
}

static gboolean
repair (const char *folder, gboolean volumes_too, GPtrArray *report, GError **error)
{
  g_autofree char *lock_path = pul_journal_lock_path (folder);
  g_autofree char *workshop = g_build_filename (folder, WORKSHOP, NULL);
  g_autoptr (GPtrArray) damage = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (PulLock) lock =
      pul_lock_take (lock_path, _ ("another program is writing to the archive"), error);
  if (!lock)
    return FALSE;

  pul_folder_remove (workshop);
  gboolean ok = pul_folder_make (workshop, error)
                && pul_journal_verify (folder, &(PulVerdict){ damage }, error)
                && (damage->len == 0 || rebuild_journal (folder, workshop, report, error))
                && (!volumes_too || repair_volumes (folder, workshop, report, error));
  pul_folder_remove (workshop);
  return ok;
}

gboolean
pul_journal_repair (const char *folder, GPtrArray *report, GError **error)
{
  return repair (folder, FALSE, report, error);
}

gboolean
pul_archive_repair (const char *folder, GPtrArray *report, GError **error)
{
  return repair (folder, TRUE, report, error) && pul_import_resume (folder, error);
}
