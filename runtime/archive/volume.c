#include "runtime/archive/volume.h"

#include "runtime/archive/block.h"
#include "runtime/archive/samples.h"
#include "runtime/base/clock.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"

#include <stdio.h>

static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE blocks (id INTEGER PRIMARY KEY, series INTEGER NOT NULL,"
          " data BLOB NOT NULL);"
          "CREATE TABLE summaries (series INTEGER NOT NULL, first INTEGER NOT NULL,"
          " last INTEGER NOT NULL, block INTEGER NOT NULL, summary BLOB NOT NULL,"
          " PRIMARY KEY (series, first)) WITHOUT ROWID;",
          NULL },
  /* Sealing shares its thread with the commits, and can try again later. */
  .patience_ms = 300,
  .page_size = 16384,
};

static gint64
midnight (int year, int month, int day)
{
  return timegm (&(struct tm){ .tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day })
         * G_USEC_PER_SEC;
}

static PulVolumeSpan
span_of_date (char type, int year, int month, int day)
{
  PulVolumeSpan span;
  if (type == 'D')
    {
      span = (PulVolumeSpan){ "", midnight (year, month, day), midnight (year, month, day + 1) };
      g_snprintf (span.name, sizeof span.name, "D%04d%02d%02d.db", year, month, day);
    }
  else if (type == 'M')
    {
      span = (PulVolumeSpan){ "", midnight (year, month, 1), midnight (year, month + 1, 1) };
      g_snprintf (span.name, sizeof span.name, "M%04d%02d.db", year, month);
    }
  else if (type == 'Y')
    {
      span = (PulVolumeSpan){ "", midnight (year, 1, 1), midnight (year + 1, 1, 1) };
      g_snprintf (span.name, sizeof span.name, "Y%04d.db", year);
    }
  else
    span = (PulVolumeSpan){ { type, '.', 'd', 'b' }, PUL_EARLIEST_TIME, PUL_NEVER };
  return span;
}

PulVolumeSpan
pul_volume_span (char type, gint64 time)
{
  time_t seconds = pul_floor_to (time, G_USEC_PER_SEC) / G_USEC_PER_SEC;
  struct tm date = { 0 };
  gmtime_r (&seconds, &date);
  return span_of_date (type, date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
}

GArray *
pul_volume_list (const char *folder, char type)
{
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (PulVolumeSpan));
  g_auto (GStrv) names = pul_folder_list (folder, ".db");

  for (char **name = names; *name; name++)
    {
      if (**name != type)
        continue;
      char digits[] = "00000101";
      memcpy (digits, *name + 1, MIN (strspn (*name + 1, "0123456789"), sizeof digits - 1));
      int date = (int) g_ascii_strtoll (digits, NULL, 10);
      PulVolumeSpan span = span_of_date (type, date / 10000, date / 100 % 100, date % 100);
      if (strcmp (span.name, *name) == 0)
        g_array_append_val (spans, span);
    }
  return spans;
}

GArray *
pul_volume_list_all (const char *folder)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (PulVolumeSpan));
  for (const char *type = "DMYHBP"; *type; type++)
    {
      g_autoptr (GArray) spans = pul_volume_list (folder, *type);
      g_array_append_vals (all, spans->data, spans->len);
    }
  return all;
}

PulDatabase *
pul_volume_open (const char *folder, const PulVolumeSpan *span, PulDatabaseMode mode,
                 GError **error)
{
  g_autofree char *path = g_build_filename (folder, span->name, NULL);
  return pul_database_open (path, &schema, mode, error);
}

gboolean
pul_volume_list_blocks (PulDatabase *volume, guint32 series, gint64 from, gint64 to,
                        GArray *entries, GError **error)
{
  /* The shorter one is quicker to prepare. */
  g_autoptr (PulQuery) query = pul_database_query (
      volume,
      from <= PUL_EARLIEST_TIME
          ? "SELECT block, first, last, summary FROM summaries WHERE series = ?1 AND first < ?3 "
            "ORDER BY first"
          : "SELECT block, first, last, summary FROM summaries WHERE series = ?1 AND first < ?3 AND"
            " first >= coalesce ((SELECT max (first) FROM summaries WHERE series = ?1 AND first < "
            "?2), ?2)"
            " ORDER BY first",
      "iii", (gint64) series, from, to);

  g_array_set_size (entries, 0);
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulBlockEntry entry = { .id = sqlite3_column_int64 (row, 0),
                              .first = sqlite3_column_int64 (row, 1),
                              .last = sqlite3_column_int64 (row, 2) };
      gconstpointer summary = sqlite3_column_blob (row, 3);
      entry.has_summary =
          pul_summary_decode (summary, sqlite3_column_bytes (row, 3), series, &entry.summary);
      g_array_append_val (entries, entry);
    }
  return pul_query_succeeded (query, error);
}

gboolean
pul_volume_read_block (PulDatabase *volume, guint32 series, const PulBlockEntry *entry,
                       GArray *samples, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (volume, "SELECT data FROM blocks WHERE id = ?", "i", entry->id);
  sqlite3_stmt *row = pul_query_next (query);
  gconstpointer data = row ? sqlite3_column_blob (row, 0) : NULL;
  if (data && pul_block_decode (data, sqlite3_column_bytes (row, 0), series, samples))
    return TRUE;

  g_autofree char *from = pul_time_to_iso (entry->first);
  g_autofree char *to = pul_time_to_iso (entry->last);
  return pul_fail (error, _ ("the block from %s to %s is damaged"), from, to);
}

static gboolean
write_block (PulDatabase *volume, guint32 series, const PulSample *samples, gsize count,
             const PulScale *hint, GError **error)
{
  g_auto (PulBytes) data = { 0 };
  g_auto (PulBytes) digest = { 0 };
  PulSummary summary = { 0 };

  for (gsize i = 0; i < count; i++)
    pul_summary_add (&summary, &samples[i]);
  pul_summary_encode (&digest, series, &summary);
  pul_block_encode (&data, series, samples, count, hint);
  return pul_database_run (volume, error, "INSERT INTO blocks VALUES (NULL, ?, ?)", "ib",
                           (gint64) series, data.data, data.length)
         && pul_database_run (volume, error,
                              "INSERT INTO summaries VALUES (?, ?, ?, last_insert_rowid (), ?)",
                              "iiib", (gint64) series, summary.first.time, summary.last.time,
                              digest.data, digest.length);
}

static gboolean
delete_block (PulDatabase *volume, guint32 series, const PulBlockEntry *entry, GError **error)
{
  return pul_database_run (volume, error, "DELETE FROM blocks WHERE id = ?", "i", entry->id)
         && pul_database_run (volume, error, "DELETE FROM summaries WHERE series = ? AND first = ?",
                              "ii", (gint64) series, entry->first);
}

static void
erase (GArray *samples, const PulErasure *erasure)
{
  guint kept = 0;
  for (guint i = 0; i < samples->len; i++)
    {
      const PulSample *sample = pul_samples_at (samples, i);
      if (sample->time < erasure->from || sample->time >= erasure->to
          || (erasure->only_downtime && sample->status != PUL_STATUS_DOWN))
        *pul_samples_at (samples, kept++) = *sample;
    }
  g_array_set_size (samples, kept);
}

gboolean
pul_volume_expire (PulDatabase *volume, guint32 series, gint64 time, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  gboolean ok = pul_volume_list_blocks (volume, series, PUL_EARLIEST_TIME, time, entries, error);
  for (guint i = 0; ok && i + 1 < entries->len; i++)
    ok = delete_block (volume, series, &g_array_index (entries, PulBlockEntry, i), error);
  return ok;
}

GArray *
pul_volume_list_series (PulDatabase *volume, GError **error)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (PulQuery) query =
      pul_database_query (volume, "SELECT DISTINCT series FROM summaries", "");
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    g_array_append_vals (ids, &(guint32){ sqlite3_column_int (row, 0) }, 1);
  return pul_query_succeeded (query, error) ? g_steal_pointer (&ids) : NULL;
}

gboolean
pul_volume_insert (PulDatabase *volume, guint32 series, const PulSample *samples, gsize count,
                   const PulScale *hint, const PulErasure *erasure, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  g_autoptr (GArray) merged = pul_samples_new ();
  gint64 from = MIN (count ? samples[0].time : PUL_NEVER, erasure ? erasure->from : PUL_NEVER);
  gint64 to = MAX (count ? samples[count - 1].time + 1 : from, erasure ? erasure->to : from);
  if (!pul_volume_list_blocks (volume, series, from, to, entries, error))
    return FALSE;

  for (guint i = 0; i < entries->len; i++)
    {
      const PulBlockEntry *entry = &g_array_index (entries, PulBlockEntry, i);
      gboolean overlaps = entry->last >= from;
      gboolean erased = erasure && !erasure->only_downtime && entry->first >= erasure->from
                        && entry->last < erasure->to;
      /* A slow variable's block is topped up, instead of leaving a tiny one at every sealing. */
      if (!overlaps && (count == 0 || entry->summary.count + count > PUL_BLOCK_SAMPLES))
        continue;
      if (!erased && !pul_volume_read_block (volume, series, entry, merged, NULL))
        {
          if (!overlaps)
            continue;
          PulSample gap = { .time = entry->first, .status = PUL_STATUS_BAD };
          g_array_append_val (merged, gap);
        }
      if (!delete_block (volume, series, entry, error))
        return FALSE;
    }

  if (erasure)
    erase (merged, erasure);
  g_array_append_vals (merged, samples, count);
  pul_samples_normalise (merged);
  for (gsize start = 0; start < merged->len; start += PUL_BLOCK_SAMPLES)
    if (!write_block (volume, series, pul_samples_at (merged, start),
                      MIN (merged->len - start, PUL_BLOCK_SAMPLES), hint, error))
      return FALSE;
  return TRUE;
}
