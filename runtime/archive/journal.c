#include "runtime/archive/journal.h"

#include "runtime/archive/packing.h"
#include "runtime/archive/stream.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#define MAX_ROW_SIZE ((gsize) 1 << 30)

static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE series (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT NOT NULL,"
          " type TEXT NOT NULL, name TEXT NOT NULL, recording INTEGER NOT NULL, UNIQUE (key, "
          "type));"
          "CREATE TABLE commits (id INTEGER PRIMARY KEY AUTOINCREMENT, data BLOB NOT NULL);"
          "CREATE TABLE station (alive INTEGER NOT NULL, identity TEXT NOT NULL);"
          "INSERT INTO station VALUES (0, hex (randomblob (16)));"
          "CREATE TABLE coverage (hour INTEGER PRIMARY KEY, duration INTEGER NOT NULL);",
          NULL },
};

PulDatabase *
pul_journal_open (const char *folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = g_build_filename (folder, "journal.db", NULL);
  return pul_database_open (path, &schema, mode, error);
}

char *
pul_journal_lock_path (const char *folder)
{
  return g_build_filename (folder, "lock", NULL);
}

gboolean
pul_journal_find_series (PulDatabase *journal, const char *name, char type, PulSeriesEntry *out,
                         GError **error)
{
  g_autofree char *key = pul_name_fold (name);
  g_autoptr (PulQuery) query = pul_database_query (
      journal, "SELECT id, recording FROM series WHERE key = ? AND type = char (?)", "si", key,
      (gint64) type);
  sqlite3_stmt *row = pul_query_next (query);
  *out = row ? (PulSeriesEntry){ sqlite3_column_int (row, 0), sqlite3_column_int (row, 1) }
             : (PulSeriesEntry){ 0 };
  return pul_query_succeeded (query, error);
}

gboolean
pul_journal_start_series (PulDatabase *journal, const char *name, char type, guint32 *id,
                          GError **error)
{
  g_autofree char *key = pul_name_fold (name);
  PulSeriesEntry entry;
  if (!pul_journal_find_series (journal, name, type, &entry, error))
    return FALSE;

  gboolean ok =
      entry.id ? pul_database_run (journal, error, "UPDATE series SET recording = 1 WHERE id = ?",
                                   "i", (gint64) entry.id)
               : pul_database_run (
                     journal, error,
                     "INSERT INTO series (key, type, name, recording) VALUES (?, char (?), ?, 1)",
                     "sis", key, (gint64) type, name)
                     && pul_journal_find_series (journal, name, type, &entry, error);
  *id = entry.id;
  return ok;
}

static void
clear_series (gpointer series)
{
  g_free (((PulSeries *) series)->name);
}

GArray *
pul_journal_list_series (PulDatabase *journal, GError **error)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (PulSeries));
  g_autoptr (PulQuery) query =
      pul_database_query (journal, "SELECT id, type, name FROM series ORDER BY id", "");

  g_array_set_clear_func (list, clear_series);
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulSeries series = { sqlite3_column_int (row, 0), *pul_row_text (row, 1),
                           g_strdup (pul_row_text (row, 2)) };
      g_array_append_val (list, series);
    }
  return pul_query_succeeded (query, error) ? g_steal_pointer (&list) : NULL;
}

gboolean
pul_journal_get_last_id (PulDatabase *journal, guint32 *id, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (journal, "SELECT seq FROM sqlite_sequence WHERE name = 'series'", "");
  sqlite3_stmt *row = pul_query_next (query);
  *id = row ? sqlite3_column_int (row, 0) : 0;
  return pul_query_succeeded (query, error);
}

gboolean
pul_journal_add_series (PulDatabase *journal, const PulSeries *series, GError **error)
{
  g_autofree char *key = pul_name_fold (series->name);
  PulSeriesEntry entry;
  return pul_journal_find_series (journal, series->name, series->type, &entry, error)
         && (entry.id == series->id
             || pul_database_run (journal, error,
                                  "INSERT INTO series VALUES (?, ?, char (?), ?, 0)", "isis",
                                  (gint64) series->id, key, (gint64) series->type, series->name));
}

gboolean
pul_journal_save_series (PulDatabase *journal, const char *folder, GError **error)
{
  g_autoptr (GArray) list = pul_journal_list_series (journal, error);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *path = g_build_filename (folder, "series.txt", NULL);
  g_autofree char *before = NULL;
  g_autofree char *identity = pul_journal_get_identity (journal);

  g_string_append_printf (text, "%s\n", identity ? identity : "");
  for (guint i = 0; list && i < list->len; i++)
    {
      const PulSeries *series = &g_array_index (list, PulSeries, i);
      g_string_append_printf (text, "%u %c %s\n", series->id, series->type, series->name);
    }
  g_file_get_contents (path, &before, NULL, NULL);
  return list
         && (strcmp (before ? before : "", text->str) == 0
             || pul_file_save (path, text->str, -1, error));
}

gboolean
pul_journal_restore_series (PulDatabase *journal, const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, "series.txt", NULL);
  g_autofree char *text = NULL;
  if (!g_file_get_contents (path, &text, NULL, error))
    return FALSE;

  char *rest = text;
  if (!pul_database_run (journal, error, "UPDATE station SET identity = ?", "s",
                         strsep (&rest, "\n")))
    return FALSE;
  for (char *line; (line = strsep (&rest, "\n"));)
    {
      g_auto (GStrv) words = g_strsplit (line, " ", 3);
      if (g_strv_length (words) == 3
          && !pul_journal_add_series (
              journal,
              &(PulSeries){ (guint32) g_ascii_strtoull (words[0], NULL, 10), *words[1], words[2] },
              error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pul_journal_add_coverage (PulDatabase *journal, gint64 from, gint64 to, gint64 duration_us,
                          GError **error)
{
  gboolean ok = TRUE;
  for (gint64 hour = pul_floor_to (from, G_TIME_SPAN_HOUR); ok && hour < to;
       hour += G_TIME_SPAN_HOUR)
    ok = pul_database_run (journal, error,
                           "INSERT INTO coverage VALUES (?1, min (?2, ?3)) ON CONFLICT DO UPDATE "
                           "SET duration = min (duration + ?2, ?3)",
                           "iii", hour,
                           duration_us ? duration_us
                                       : MIN (hour + G_TIME_SPAN_HOUR, to) - MAX (hour, from),
                           G_TIME_SPAN_HOUR);
  return ok;
}

gint64
pul_journal_find_expiry (PulDatabase *journal, gint64 now, gint64 keep_us)
{
  g_autoptr (PulQuery) query = pul_database_query (
      journal, "SELECT hour, duration FROM coverage WHERE hour <= ? ORDER BY hour DESC", "i", now);
  gint64 covered = 0;
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    if ((covered += sqlite3_column_int64 (row, 1)) >= keep_us)
      return MIN (sqlite3_column_int64 (row, 0), now - keep_us);
  return PUL_EARLIEST_TIME;
}

gboolean
pul_journal_get_end (PulDatabase *journal, gint64 *time, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (journal, "SELECT alive FROM station", "");
  sqlite3_stmt *row = pul_query_next (query);
  gint64 alive = row ? sqlite3_column_int64 (row, 0) : 0;
  *time = alive ? pul_floor_to (alive, G_TIME_SPAN_MILLISECOND) + G_TIME_SPAN_MILLISECOND : 0;
  return pul_query_succeeded (query, error);
}

char *
pul_journal_get_identity (PulDatabase *journal)
{
  g_autoptr (PulQuery) query = pul_database_query (journal, "SELECT identity FROM station", "");
  sqlite3_stmt *row = pul_query_next (query);
  return row ? g_strdup (pul_row_text (row, 0)) : NULL;
}

gboolean
pul_journal_set_alive (PulDatabase *journal, gint64 time, GError **error)
{
  return pul_database_run (journal, error, "UPDATE station SET alive = ?", "i", time);
}

/* A row depends on no other row and on no scale, so a damaged one costs only itself. */
GBytes *
pul_journal_encode (const PulRecord *records, gsize count)
{
  g_auto (PulBytes) plain = { 0 };
  PulBytes row = { 0 };
  PulStream stream = { 0 };
  guint64 series = 0;

  pul_bytes_reserve (&plain, 12 * count);
  for (gsize i = 0; i < count; i++)
    {
      pul_bytes_put (&plain, pul_zigzag (records[i].series - series));
      pul_stream_put (&stream, &plain, &records[i].sample, &(PulScale){ 0 });
      series = records[i].series;
    }
  pul_pack_bytes (&row, plain.data, plain.length);
  pul_checksum_append (&row, 0);
  return g_bytes_new_take (g_realloc (row.data, row.length), row.length);
}

gboolean
pul_journal_append (PulDatabase *journal, GBytes *row, GError **error)
{
  return pul_database_run (journal, error, "INSERT INTO commits (data) VALUES (?)", "b",
                           g_bytes_get_data (row, NULL), g_bytes_get_size (row));
}

gboolean
pul_journal_replay (PulDatabase *journal, void (*func) (const PulRecord *, gpointer), gpointer data,
                    guint *damaged, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (journal, "SELECT data FROM commits ORDER BY id", "");
  g_auto (PulBytes) plain = { 0 };

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      gconstpointer blob = sqlite3_column_blob (row, 0);
      PulCursor packed = pul_checksum_open (blob, sqlite3_column_bytes (row, 0), 0);
      pul_unpack_bytes (&packed, &plain, MAX_ROW_SIZE);
      *damaged += packed.failed;

      PulCursor in = pul_cursor (plain.data, plain.length);
      PulStream stream = { 0 };
      PulRecord record = { 0 };
      while (in.next < in.end && !in.failed)
        {
          record.series += (guint32) pul_unzigzag (pul_cursor_get (&in));
          record.sample = pul_stream_get (&stream, &in, &(PulScale){ 0 });
          if (!in.failed)
            func (&record, data);
        }
    }
  return pul_query_succeeded (query, error);
}
