#include "runtime/base/database.h"

#include <glib/gstdio.h>

#define BUSY_TIMEOUT_MS 10000

struct PulQuery
{
  PulDatabase *database;
  sqlite3_stmt *statement;
  int result;
};

struct PulDatabase
{
  sqlite3 *handle;
  char *path;
  PulDatabaseMode mode;
  GHashTable *queries;
};

static gboolean
fail (PulDatabase *self, GError **error)
{
  int code = sqlite3_errcode (self->handle) & 0xFF;
  gboolean damaged = code == SQLITE_CORRUPT || code == SQLITE_NOTADB;
  g_set_error (error, PUL_ERROR,
               code == SQLITE_BUSY ? PUL_ERROR_BUSY
               : damaged           ? PUL_ERROR_DAMAGED
                                   : PUL_ERROR_FAILED,
               "%s: %s", self->path, sqlite3_errmsg (self->handle));
  return FALSE;
}

static gboolean
run_script (PulDatabase *self, const char *sql, GError **error)
{
  return sqlite3_exec (self->handle, sql, NULL, NULL, NULL) == SQLITE_OK || fail (self, error);
}

static void
free_query (gpointer data)
{
  PulQuery *query = data;
  sqlite3_finalize (query->statement);
  g_free (query);
}

static gboolean
read_version (PulDatabase *self, guint *version, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (self, "PRAGMA user_version", "");
  sqlite3_stmt *row = pul_query_next (query);
  if (!row)
    return fail (self, error);
  *version = sqlite3_column_int (row, 0);
  return TRUE;
}

static gboolean
migrate (PulDatabase *self, const PulSchema *schema, GError **error)
{
  guint version = 0;
  if (!run_script (self, "BEGIN IMMEDIATE", error))
    return FALSE;

  gboolean ok = read_version (self, &version, error);
  for (; ok && schema->steps[version]; version++)
    {
      g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %u", version + 1);
      ok = run_script (self, schema->steps[version], error) && run_script (self, stamp, error);
    }
  return pul_database_finish (self, ok, error);
}

static gboolean
connect_to (PulDatabase *self, const char *path, int flags, GError **error)
{
  g_hash_table_remove_all (self->queries);
  sqlite3_close (self->handle);
  if (sqlite3_open_v2 (path, &self->handle, flags | SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX,
                       NULL)
      != SQLITE_OK)
    return fail (self, error);
  sqlite3_busy_timeout (self->handle, BUSY_TIMEOUT_MS);
  return TRUE;
}

/* A year of history is 365 files, so what it costs to open one counts: SQLite is to keep no
 * statistics of memory behind a lock, and to set no pages aside for each connection. */
static gpointer
configure_library (gpointer unused)
{
  sqlite3_config (SQLITE_CONFIG_MEMSTATUS, 0);
  sqlite3_config (SQLITE_CONFIG_PAGECACHE, NULL, 0, 0);
  return NULL;
}

PulDatabase *
pul_database_open (const char *path, const PulSchema *schema, PulDatabaseMode mode, GError **error)
{
  static GOnce configured = G_ONCE_INIT;
  gboolean is_snapshot = mode == PUL_DATABASE_SNAPSHOT;
  g_autoptr (PulDatabase) self = g_new0 (PulDatabase, 1);

  g_once (&configured, configure_library, NULL);
  self->path = g_strdup (path);
  self->mode = mode = is_snapshot ? PUL_DATABASE_READ : mode;
  self->queries = g_hash_table_new_full (NULL, NULL, NULL, free_query);

  guint version = 0;
  guint current = g_strv_length ((char **) schema->steps);
  if (mode != PUL_DATABASE_READ || g_file_test (path, G_FILE_TEST_EXISTS))
    if (!connect_to (self, path, mode == PUL_DATABASE_READ ? 0 : SQLITE_OPEN_CREATE, error)
        || (is_snapshot && !pul_database_begin (self, error))
        || !read_version (self, &version, error))
      return NULL;

  if (version > current)
    {
      pul_set_error (error,
                     _ ("%s was written by a newer Pulpit (format %u; this one reads up to %u)"),
                     path, version, current);
      return NULL;
    }
  if (mode != PUL_DATABASE_READ && schema->patience_ms)
    pul_database_set_patience (self, schema->patience_ms);
  g_autofree char *page_size = g_strdup_printf ("PRAGMA page_size = %u", schema->page_size);
  if (mode == PUL_DATABASE_READ)
    {
      if (version == 0 && !connect_to (self, ":memory:", 0, error))
        return NULL;
    }
  /* Debian builds SQLite to overwrite deleted rows, which would double what the journal writes. */
  else if (!run_script (self, page_size, error)
           || !run_script (self,
                           mode == PUL_DATABASE_WRITE ? "PRAGMA synchronous = FULL"
                                                      : "PRAGMA synchronous = OFF",
                           error)
           || !run_script (self,
                           "PRAGMA journal_mode = WAL; PRAGMA secure_delete = OFF; PRAGMA "
                           "journal_size_limit = 16777216",
                           error))
    return NULL;

  return version == current || migrate (self, schema, error) ? g_steal_pointer (&self) : NULL;
}

void
pul_database_close (PulDatabase *self)
{
  g_hash_table_unref (self->queries);
  sqlite3_close (self->handle);
  g_free (self->path);
  g_free (self);
}

static PulQuery *
start_query (PulDatabase *self, const char *sql, const char *types, va_list args)
{
  PulQuery *query = g_hash_table_lookup (self->queries, sql);
  if (!query)
    {
      query = g_new0 (PulQuery, 1);
      query->database = self;
      g_hash_table_insert (self->queries, (gpointer) sql, query);
    }
  query->result = query->statement
                      ? SQLITE_OK
                      : sqlite3_prepare_v2 (self->handle, sql, -1, &query->statement, NULL);

  for (int i = 1; query->result == SQLITE_OK && *types; i++, types++)
    {
      if (*types == 'i')
        query->result = sqlite3_bind_int64 (query->statement, i, va_arg (args, gint64));
      else if (*types == 'd')
        query->result = sqlite3_bind_double (query->statement, i, va_arg (args, double));
      else if (*types == 's')
        query->result =
            sqlite3_bind_text (query->statement, i, va_arg (args, const char *), -1, SQLITE_STATIC);
      else
        {
          gconstpointer bytes = va_arg (args, gconstpointer);
          query->result =
              sqlite3_bind_blob64 (query->statement, i, bytes, va_arg (args, gsize), SQLITE_STATIC);
        }
    }
  return query;
}

PulQuery *
pul_database_query (PulDatabase *self, const char *sql, const char *types, ...)
{
  va_list args;
  va_start (args, types);
  PulQuery *query = start_query (self, sql, types, args);
  va_end (args);
  return query;
}

sqlite3_stmt *
pul_query_next (PulQuery *self)
{
  if (self->result == SQLITE_OK || self->result == SQLITE_ROW)
    self->result = sqlite3_step (self->statement);
  return self->result == SQLITE_ROW ? self->statement : NULL;
}

gboolean
pul_query_succeeded (PulQuery *self, GError **error)
{
  return self->result == SQLITE_DONE || self->result == SQLITE_ROW || fail (self->database, error);
}

void
pul_query_end (PulQuery *self)
{
  sqlite3_reset (self->statement);
}

gboolean
pul_database_run (PulDatabase *self, GError **error, const char *sql, const char *types, ...)
{
  va_list args;
  va_start (args, types);
  g_autoptr (PulQuery) query = start_query (self, sql, types, args);
  va_end (args);
  while (pul_query_next (query))
    continue;
  return pul_query_succeeded (query, error);
}

void
pul_database_set_patience (PulDatabase *self, int timeout_ms)
{
  sqlite3_busy_timeout (self->handle, timeout_ms);
}

void
pul_database_retire (PulDatabase *self)
{
  pul_database_set_patience (self, 0);
  run_script (self, "PRAGMA journal_mode = DELETE", NULL);
}

gboolean
pul_database_copy (PulDatabase *self, const char *path, GCancellable *cancellable, GError **error)
{
  sqlite3 *copy = NULL;
  guint unused;

  /* Within one reading transaction, the copy does not start over when the source changes. */
  pul_database_remove (path);
  if (!pul_database_begin (self, error) || !read_version (self, &unused, error))
    return FALSE;

  int result = sqlite3_open (path, &copy);
  sqlite3_backup *backup =
      result == SQLITE_OK ? sqlite3_backup_init (copy, "main", self->handle, "main") : NULL;
  while (backup && result == SQLITE_OK)
    result = g_cancellable_is_cancelled (cancellable) ? SQLITE_INTERRUPT
                                                      : sqlite3_backup_step (backup, 1024);
  sqlite3_backup_finish (backup);
  if (result == SQLITE_DONE)
    sqlite3_exec (copy, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL);
  sqlite3_close (copy);
  pul_database_finish (self, FALSE, NULL);

  if (result != SQLITE_DONE)
    pul_database_remove (path);
  return result == SQLITE_DONE
         || pul_fail (error, "%s → %s: %s", self->path, path, sqlite3_errstr (result));
}

gboolean
pul_database_check (PulDatabase *self, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (self, "PRAGMA integrity_check (1)", "");
  sqlite3_stmt *row = pul_query_next (query);
  if (!row)
    return fail (self, error);

  g_autofree char *verdict = g_strdelimit (g_strdup (pul_row_text (row, 0)), "\n", ' ');
  if (strcmp (verdict, "ok") == 0)
    return TRUE;
  g_set_error (error, PUL_ERROR, PUL_ERROR_DAMAGED, "%s: %s", self->path, verdict);
  return FALSE;
}

void
pul_database_remove (const char *path)
{
  static const char *const suffixes[] = { "", "-wal", "-shm", "-journal" };
  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *file = g_strconcat (path, suffixes[i], NULL);
      g_unlink (file);
    }
}

sqlite3 *
pul_database_get_handle (PulDatabase *self)
{
  return self->handle;
}

gint64
pul_database_get_last_row (PulDatabase *self)
{
  return sqlite3_last_insert_rowid (self->handle);
}

gboolean
pul_database_begin (PulDatabase *self, GError **error)
{
  return pul_database_run (self, error,
                           self->mode == PUL_DATABASE_READ ? "BEGIN" : "BEGIN IMMEDIATE", "");
}

gboolean
pul_database_finish (PulDatabase *self, gboolean ok, GError **error)
{
  if (ok && pul_database_run (self, error, "COMMIT", ""))
    return TRUE;
  if (!sqlite3_get_autocommit (self->handle))
    pul_database_run (self, NULL, "ROLLBACK", "");
  return FALSE;
}

const char *
pul_row_text (sqlite3_stmt *row, int column)
{
  const char *text = (const char *) sqlite3_column_text (row, column);
  return text ? text : "";
}
