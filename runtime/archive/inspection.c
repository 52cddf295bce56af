#include "runtime/archive/inspection.h"

#include "runtime/base/files.h"
#include "runtime/base/moment.h"

#include <glib/gstdio.h>

static int
compare_ids (gconstpointer id, gconstpointer series)
{
  guint32 other = ((const PulSeries *) series)->id;
  return (*(const guint32 *) id > other) - (*(const guint32 *) id < other);
}

static const PulSeries *
find_series (const GArray *series, guint32 id)
{
  return series && series->len
             ? bsearch (&id, series->data, series->len, sizeof (PulSeries), compare_ids)
             : NULL;
}

typedef struct
{
  GArray *series;
  PulSeriesStats *stats; /* in the same order */
} Census;

static PulSeriesStats *
widen_stats (Census *census, guint32 id, gint64 first, gint64 last)
{
  const PulSeries *series = find_series (census->series, id);
  if (!series)
    return NULL;

  PulSeriesStats *stats = &census->stats[series - (const PulSeries *) census->series->data];
  gboolean empty = !stats->blocks && !stats->unsealed;
  stats->first = empty ? first : MIN (stats->first, first);
  stats->last = empty ? last : MAX (stats->last, last);
  return stats;
}

static void
count_record (const PulRecord *record, gpointer census)
{
  PulSeriesStats *stats =
      widen_stats (census, record->series, record->sample.time, record->sample.time);
  if (stats)
    stats->unsealed++;
}

static gboolean
measure_volume (Census *census, const char *folder, const PulVolumeSpan *span, GError **error)
{
  g_autoptr (PulDatabase) volume = pul_volume_open (folder, span, PUL_DATABASE_READ, error);
  if (!volume)
    return FALSE;

  g_autoptr (PulQuery) query =
      pul_database_query (volume,
                          "SELECT s.series, first, last, length (data), summary FROM summaries s "
                          "JOIN blocks ON id = block",
                          "");
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      guint32 id = sqlite3_column_int (row, 0);
      PulSeriesStats *stats =
          widen_stats (census, id, sqlite3_column_int64 (row, 1), sqlite3_column_int64 (row, 2));
      gconstpointer digest = sqlite3_column_blob (row, 4);
      PulSummary summary;
      if (!stats)
        continue;
      stats->blocks++;
      stats->block_bytes += sqlite3_column_int (row, 3);
      if (pul_summary_decode (digest, sqlite3_column_bytes (row, 4), id, &summary))
        stats->sealed += summary.count;
    }
  return pul_query_succeeded (query, error);
}

gboolean
pul_archive_measure (const char *folder, void (*func) (const PulSeriesStats *, gpointer),
                     gpointer data, GError **error)
{
  g_autoptr (PulDatabase) journal = pul_journal_open (folder, PUL_DATABASE_READ, error);
  g_autoptr (GArray) series = journal ? pul_journal_list_series (journal, error) : NULL;
  if (!series)
    return FALSE;

  g_autofree PulSeriesStats *stats = g_new0 (PulSeriesStats, series->len + 1);
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  Census census = { series, stats };
  guint damaged = 0;
  gboolean ok = pul_journal_replay (journal, count_record, &census, &damaged, error);

  for (guint i = 0; ok && i < spans->len; i++)
    ok = measure_volume (&census, folder, &g_array_index (spans, PulVolumeSpan, i), error);
  for (guint i = 0; ok && i < series->len; i++)
    {
      stats[i].series = &g_array_index (series, PulSeries, i);
      func (&stats[i], data);
    }
  return ok;
}

guint64
pul_archive_get_size (const char *folder)
{
  g_auto (GStrv) names = pul_folder_list (folder, "");
  guint64 size = 0;
  for (char **name = names; *name; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);
      GStatBuf file;
      if (g_stat (path, &file) == 0 && S_ISREG (file.st_mode))
        size += file.st_size;
    }
  return size;
}

/* Damage goes into the verdict; any other failure is passed on. */
static gboolean
judge (GError **cause, PulVerdict *verdict, GError **error)
{
  if (g_error_matches (*cause, PUL_ERROR, PUL_ERROR_DAMAGED))
    g_ptr_array_add (verdict->damage, g_strdup ((*cause)->message));
  else if (*cause)
    {
      g_propagate_error (error, g_steal_pointer (cause));
      return FALSE;
    }
  g_clear_error (cause);
  return TRUE;
}

static gboolean
verify_block (PulDatabase *volume, guint32 series, const PulBlockEntry *entry, GArray *samples,
              GError **error)
{
  PulSummary summary = { 0 };
  if (!pul_volume_read_block (volume, series, entry, g_array_set_size (samples, 0), error))
    return FALSE;

  for (guint i = 0; i < samples->len; i++)
    pul_summary_add (&summary, pul_samples_at (samples, i));
  if (entry->has_summary && entry->summary.count == summary.count
      && entry->first == summary.first.time && entry->last == summary.last.time
      && entry->summary.good_us == summary.good_us)
    return TRUE;

  g_autofree char *from = pul_time_to_iso (summary.first.time);
  return pul_fail (error, _ ("the summary of the block from %s is damaged"), from);
}

static gboolean
verify_series (PulDatabase *volume, const char *path, guint32 id, const PulSeries *series,
               PulVerdict *verdict, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  g_autoptr (GArray) samples = pul_samples_new ();
  gboolean listed = pul_volume_list_blocks (volume, id, G_MININT64, PUL_NEVER, entries, error);

  for (guint i = 0; i < entries->len; i++)
    {
      g_autoptr (GError) fault = NULL;
      if (verify_block (volume, id, &g_array_index (entries, PulBlockEntry, i), samples, &fault))
        {
          verdict->blocks++;
          verdict->samples += samples->len;
        }
      else
        g_ptr_array_add (
            verdict->damage,
            g_strdup_printf ("%s: %s: %s", path, series ? series->name : "?", fault->message));
    }
  return listed;
}

gboolean
pul_volume_verify (const char *folder, const PulVolumeSpan *span, const GArray *series,
                   PulVerdict *verdict, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autofree char *path = g_build_filename (folder, span->name, NULL);
  g_autoptr (PulDatabase) volume = pul_volume_open (folder, span, PUL_DATABASE_READ, &cause);
  g_autoptr (GArray) ids = volume && pul_database_begin (volume, &cause)
                               ? pul_volume_list_series (volume, &cause)
                               : NULL;

  for (guint i = 0; ids && i < ids->len && !cause; i++)
    {
      guint32 id = g_array_index (ids, guint32, i);
      verify_series (volume, path, id, find_series (series, id), verdict, &cause);
    }
  if (!cause)
    pul_database_check (volume, &cause);
  return judge (&cause, verdict, error);
}

static void
count_sample (const PulRecord *record, gpointer verdict)
{
  ((PulVerdict *) verdict)->samples++;
}

gboolean
pul_journal_verify (const char *folder, PulVerdict *verdict, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (PulDatabase) journal = pul_journal_open (folder, PUL_DATABASE_READ, &cause);
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  guint damaged = 0;
  guint32 last_id;

  if (journal && pul_database_check (journal, &cause)
      && pul_journal_replay (journal, count_sample, verdict, &damaged, &cause)
      && pul_journal_get_last_id (journal, &last_id, &cause) && !last_id && spans->len)
    g_ptr_array_add (verdict->damage, g_strdup_printf (_ ("%s: the journal is missing"), folder));
  if (damaged)
    g_ptr_array_add (verdict->damage,
                     g_strdup_printf (_ ("%s: damaged rows in the journal: %u"), folder, damaged));
  return judge (&cause, verdict, error);
}

void
pul_archive_verify (const char *folder, PulVerdict *verdict)
{
  g_autoptr (PulDatabase) journal = pul_journal_open (folder, PUL_DATABASE_READ, NULL);
  g_autoptr (GArray) series = journal ? pul_journal_list_series (journal, NULL) : NULL;
  g_autoptr (GArray) spans = pul_volume_list_all (folder);

  for (guint i = 0; i <= spans->len; i++)
    {
      g_autoptr (GError) error = NULL;
      if (i == spans->len ? !pul_journal_verify (folder, verdict, &error)
                          : !pul_volume_verify (folder, &g_array_index (spans, PulVolumeSpan, i),
                                                series, verdict, &error))
        g_ptr_array_add (verdict->damage, g_strdup (error->message));
    }
}
