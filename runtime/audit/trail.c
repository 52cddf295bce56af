#include "runtime/audit/trail.h"

#include "runtime/base/files.h"

/* All that the hash covers, in its order. */
#define COLUMNS                                                                                    \
  "sequence, time, station, kind, result, user, level, origin, subject, before, after, detail, "   \
  "reason, witness, follows"
#define N_COLUMNS 15

const char *const pul_audit_kind_names[] = { "write",    "log-on", "log-off", "signature",
                                             "user",     "action", "station", "application",
                                             "approval", "recipe", "note",    NULL };
const char *const pul_audit_result_names[] = { "done", "refused", "failed", "sent", NULL };

static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE records (sequence INTEGER PRIMARY KEY, time INTEGER NOT NULL, station TEXT "
          "NOT NULL, kind TEXT NOT NULL, result TEXT NOT NULL, user TEXT NOT NULL, level INTEGER "
          "NOT NULL, origin TEXT NOT NULL, subject TEXT NOT NULL, before TEXT NOT NULL, after TEXT "
          "NOT NULL, detail TEXT NOT NULL, reason TEXT NOT NULL, witness TEXT NOT NULL, follows "
          "INTEGER NOT NULL, hash TEXT NOT NULL);"
          "CREATE INDEX by_kind ON records (kind);"
          "CREATE INDEX by_attempt ON records (follows) WHERE follows > 0;",
          NULL },
};

struct PulAudit
{
  PulDatabase *database;
  char *head_path;
};

PulAudit *
pul_audit_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, "audit.db", NULL);
  PulDatabase *database = pul_database_open (path, &schema, mode, error);

  return database ? g_memdup2 (
             &(PulAudit){ database, g_build_filename (state_folder, "audit.head", NULL) },
             sizeof (PulAudit))
                  : NULL;
}

void
pul_audit_close (PulAudit *self)
{
  pul_database_close (self->database);
  g_free (self->head_path);
  g_free (self);
}

PulDatabase *
pul_audit_get_database (PulAudit *self)
{
  return self->database;
}

/* Each column as text, with its length before it, so that no two records read the same. */
static void
chain (PulAuditHead *head, sqlite3_stmt *row)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (sum, (const guchar *) head->hash, -1);
  for (int i = 0; i < N_COLUMNS; i++)
    {
      const char *text = pul_row_text (row, i);
      char length[16];

      g_snprintf (length, sizeof length, "\n%d:", sqlite3_column_bytes (row, i));
      g_checksum_update (sum, (const guchar *) length, -1);
      g_checksum_update (sum, (const guchar *) text, sqlite3_column_bytes (row, i));
    }
  g_strlcpy (head->hash, g_checksum_get_string (sum), sizeof head->hash);
  head->count++;
}

static gboolean
read_head (const PulAudit *self, PulAuditHead *head)
{
  g_autoptr (GBytes) bytes = pul_file_read (self->head_path, 256, NULL);
  char *rest = NULL;

  if (bytes)
    head->count = g_ascii_strtoll (g_bytes_get_data (bytes, NULL), &rest, 10);
  if (rest)
    g_strlcpy (head->hash, rest + (*rest == ' '), sizeof head->hash);
  g_strchomp (head->hash);
  return rest && strlen (head->hash) == (head->count ? 64 : 0);
}

/* It need not reach the disk at once: one that is behind the records is no fault. */
static gboolean
write_head (const PulAudit *self, const PulAuditHead *head, GError **error)
{
  g_autofree char *text =
      g_strdup_printf ("%020" G_GINT64_FORMAT " %-64s\n", head->count, head->hash);

  return pul_file_overwrite (self->head_path, text, error);
}

/* If the last records have been removed, the next is numbered after them all the same, so that the
 * gap stays. */
static gboolean
find_end (PulAudit *self, PulAuditHead *end, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      self->database, "SELECT sequence, hash FROM records ORDER BY sequence DESC LIMIT 1", "");
  sqlite3_stmt *row = pul_query_next (query);
  PulAuditHead head = { 0 };

  if (row)
    {
      end->count = sqlite3_column_int64 (row, 0);
      g_strlcpy (end->hash, pul_row_text (row, 1), sizeof end->hash);
    }
  else if (!pul_query_succeeded (query, error))
    return FALSE;

  gboolean has_head = read_head (self, &head);
  if (has_head && head.count > end->count)
    *end = head;
  /* Without the head, nobody can tell any more whether the end is whole. */
  else if (!has_head && row)
    end->count++;
  return has_head || row || write_head (self, end, error);
}

static const char *
or_empty (const char *text)
{
  return text ? text : "";
}

static gboolean
seal (PulAudit *self, PulAuditHead *head, GError **error)
{
  {
    g_autoptr (PulQuery) query = pul_database_query (
        self->database, "SELECT " COLUMNS " FROM records WHERE sequence = ?", "i", head->count + 1);
    sqlite3_stmt *row = pul_query_next (query);

    if (!row)
      return pul_query_succeeded (query, error) && pul_fail (error, "audit.db");
    chain (head, row);
  }
  return pul_database_run (self->database, error, "UPDATE records SET hash = ? WHERE sequence = ?",
                           "si", head->hash, head->count);
}

gint64
pul_audit_add (PulAudit *self, gint64 time, const PulAuditRecord *record, GError **error)
{
  const PulActor *actor = &record->actor;
  PulAuditHead head = { 0 };

  if (!pul_database_begin (self->database, error))
    return 0;

  gboolean ok = find_end (self, &head, error)
                && pul_database_run (
                    self->database, error,
                    "INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '')",
                    "iissssisssssssi", head.count + 1, time, g_get_host_name (),
                    pul_audit_kind_names[record->kind], pul_audit_result_names[record->result],
                    or_empty (actor->user), (gint64) MIN (actor->level, PUL_ADMINISTRATOR),
                    or_empty (actor->origin), or_empty (record->subject), or_empty (record->before),
                    or_empty (record->after), or_empty (record->detail), or_empty (actor->reason),
                    or_empty (actor->witness), record->follows)
                && seal (self, &head, error);
  if (!pul_database_finish (self->database, ok, error))
    return 0;
  write_head (self, &head, NULL);
  return head.count;
}

static gboolean
fail_at (GError **error, const char *format, gint64 sequence)
{
  g_autofree char *number = g_strdup_printf ("%" G_GINT64_FORMAT, sequence);
  return pul_fail (error, format, number);
}

gboolean
pul_audit_verify (const char *state_folder, const char *expected, PulAuditHead *head,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (PulAudit) self = pul_audit_open (state_folder, PUL_DATABASE_READ, error);
  PulAuditHead noted = { 0 };
  if (!self)
    return FALSE;

  /* First, as the records may grow meanwhile. */
  gboolean has_head = read_head (self, &noted);
  g_autoptr (PulQuery) query = pul_database_query (
      self->database, "SELECT " COLUMNS ", hash FROM records ORDER BY sequence", "");

  *head = (PulAuditHead){ 0 };
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (sqlite3_column_int64 (row, 0) != head->count + 1)
        return fail_at (error, _ ("record %s of the audit trail is missing"), head->count + 1);
      chain (head, row);
      if (strcmp (head->hash, pul_row_text (row, N_COLUMNS)) != 0
          || (has_head && head->count == noted.count && strcmp (head->hash, noted.hash) != 0))
        return fail_at (error, _ ("record %s of the audit trail has been altered"), head->count);
      if (expected && g_ascii_strcasecmp (expected, head->hash) == 0)
        expected = NULL;
    }

  if (!pul_query_succeeded (query, error))
    return FALSE;
  if (has_head && noted.count > head->count)
    return fail_at (error, _ ("record %s of the audit trail is missing"), head->count + 1);
  if (!has_head && head->count)
    return pul_fail (
        error, _ ("audit.head is missing or damaged, so records may be missing from the end"));
  return !expected
         || pul_fail (error, _ ("no record of the audit trail has the hash %s"), expected);
}
