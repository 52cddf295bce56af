#include "runtime/audit/search.h"

#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text.h"

#define SELECT                                                                                     \
  "SELECT sequence, time, station, kind, result, user, level, origin, subject, before, after, "    \
  "detail, reason, witness, follows, hash FROM records AS r WHERE sequence > ? AND sequence < ? "  \
  "AND +time >= ? AND +time < ? AND NOT (? AND result = 'sent' AND EXISTS (SELECT 1 FROM records " \
  "WHERE follows > 0 AND follows = r.sequence))"
#define N_TEXTS 10

static const char *const headings[] = { "record",  "time",   "kind",   "result",  "level",
                                        "follows", "user",   "origin", "subject", "before",
                                        "after",   "detail", "reason", "witness", "station",
                                        "hash",    NULL };

/* In the order of the headings. */
static void
list_texts (PulAuditEntry *self, const char **texts[N_TEXTS])
{
  PulAuditRecord *record = &self->record;
  const char **all[N_TEXTS] = { &record->actor.user,   &record->actor.origin,
                                &record->subject,      &record->before,
                                &record->after,        &record->detail,
                                &record->actor.reason, &record->actor.witness,
                                &self->station,        &self->hash };

  memcpy (texts, all, sizeof all);
}

PulAuditEntry *
pul_audit_entry_copy (const PulAuditEntry *self)
{
  const char **texts[N_TEXTS];
  gsize size = sizeof *self;

  list_texts ((PulAuditEntry *) self, texts);
  for (int i = 0; i < N_TEXTS; i++)
    size += strlen (*texts[i]) + 1;

  PulAuditEntry *copy = g_malloc (size);
  char *room = (char *) (copy + 1);

  *copy = *self;
  list_texts (copy, texts);
  for (int i = 0; i < N_TEXTS; i++)
    {
      const char *text = *texts[i];

      *texts[i] = room;
      room = g_stpcpy (room, text) + 1;
    }
  return copy;
}

/* One that a later version has written, or that has been spoilt, counts as @otherwise. */
static int
read_name (sqlite3_stmt *row, int column, const char *const *names, int otherwise)
{
  for (int i = 0; names[i]; i++)
    if (strcmp (names[i], pul_row_text (row, column)) == 0)
      return i;
  return otherwise;
}

static const char *
read_text (sqlite3_stmt *row, int column)
{
  const char *text = pul_row_text (row, column);
  return g_utf8_validate (text, -1, NULL) ? text : "\xEF\xBF\xBD";
}

static PulAuditEntry
read_entry (sqlite3_stmt *row)
{
  gint64 time = sqlite3_column_int64 (row, 1);

  return (PulAuditEntry){ sqlite3_column_int64 (row, 0),
                          CLAMP (time, PUL_EARLIEST_TIME, PUL_LATEST_TIME),
                          read_text (row, 2),
                          { read_name (row, 3, pul_audit_kind_names, PUL_AUDIT_STATION),
                            read_name (row, 4, pul_audit_result_names, PUL_AUDIT_FAILED),
                            { read_text (row, 5), read_text (row, 7),
                              (guint) sqlite3_column_int (row, 6), .reason = read_text (row, 12),
                              .witness = read_text (row, 13) },
                            read_text (row, 8),
                            read_text (row, 9),
                            read_text (row, 10),
                            read_text (row, 11),
                            sqlite3_column_int64 (row, 14) },
                          read_text (row, 15) };
}

static gboolean
has_words (PulAuditEntry *entry, char **words)
{
  g_autoptr (GString) whole = g_string_new (NULL);
  const char **texts[N_TEXTS];

  list_texts (entry, texts);
  /* Not in the station's name and the hash, where most words would be found. */
  for (int i = 0; i < N_TEXTS - 2; i++)
    g_string_append_c (g_string_append (whole, *texts[i]), '\n');

  g_autofree char *folded = pul_name_fold (whole->str);
  for (; *words; words++)
    if (!strstr (folded, *words))
      return FALSE;
  return TRUE;
}

static gboolean
passes (PulAuditEntry *entry, const PulAuditFilter *filter, char **words)
{
  const PulAuditRecord *record = &entry->record;

  return (!filter->kinds || filter->kinds & 1U << record->kind)
         && (!filter->results || filter->results & 1U << record->result)
         && (pul_is_empty (filter->user) || pul_name_equal (filter->user, record->actor.user)
             || pul_name_equal (filter->user, record->actor.witness))
         && (!*words || has_words (entry, words));
}

gboolean
pul_audit_search (PulAudit *self, const PulAuditFilter *filter, PulAuditEntryFunc found,
                  gpointer data, GCancellable *cancellable, GError **error)
{
  g_autofree char *folded = pul_name_fold (filter->words ? filter->words : "");
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  g_autoptr (PulQuery) query = pul_database_query (
      pul_audit_get_database (self),
      filter->newest_first ? SELECT " ORDER BY sequence DESC" : SELECT " ORDER BY sequence",
      "iiiii", filter->after, filter->before ? filter->before : G_MAXINT64,
      filter->from ? filter->from : G_MININT64, filter->to ? filter->to : G_MAXINT64,
      (gint64) filter->brief);

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulAuditEntry entry = read_entry (row);

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (passes (&entry, filter, words) && !found (&entry, data))
        return TRUE;
    }
  return pul_query_succeeded (query, error);
}

static gboolean
keep_copy (const PulAuditEntry *entry, gpointer copy)
{
  *(PulAuditEntry **) copy = pul_audit_entry_copy (entry);
  return FALSE;
}

PulAuditEntry *
pul_audit_find_last (PulAudit *self, PulAuditKind kind, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (pul_audit_get_database (self),
                          "SELECT sequence FROM records WHERE kind = ? AND result = 'done' ORDER "
                          "BY sequence DESC LIMIT 1",
                          "s", pul_audit_kind_names[kind]);
  sqlite3_stmt *row = pul_query_next (query);
  gint64 sequence = row ? sqlite3_column_int64 (row, 0) : 0;
  PulAuditEntry *entry = NULL;

  if (row)
    pul_audit_search (self, &(PulAuditFilter){ .after = sequence - 1, .before = sequence + 1 },
                      keep_copy, &entry, NULL, error);
  else
    pul_query_succeeded (query, error);
  return entry;
}

char *
pul_audit_entry_to_csv (const PulAuditEntry *entry)
{
  if (!entry)
    return g_strjoinv (",", (char **) headings);

  g_autofree char *time = pul_time_to_iso (entry->time);
  GString *line = g_string_new (NULL);
  const char **texts[N_TEXTS];

  g_string_printf (line, "%" G_GINT64_FORMAT ",%s,%s,%s,%u,", entry->sequence, time,
                   pul_audit_kind_names[entry->record.kind],
                   pul_audit_result_names[entry->record.result], entry->record.actor.level);
  if (entry->record.follows)
    g_string_append_printf (line, "%" G_GINT64_FORMAT, entry->record.follows);
  list_texts ((PulAuditEntry *) entry, texts);
  for (int i = 0; i < N_TEXTS; i++)
    pul_csv_append (g_string_append_c (line, ','), *texts[i],
                    !pul_parse_number (*texts[i], &(double){ 0 }, NULL));
  return g_string_free (line, FALSE);
}

typedef struct
{
  PulTableWriter *writer;
  GTimeZone *zone;
  guint count;
} Export;

static gboolean
export_entry (const PulAuditEntry *entry, gpointer data)
{
  Export *self = data;
  const char **texts[N_TEXTS];

  pul_table_writer_add_number (self->writer, (double) entry->sequence);
  pul_table_writer_add_time (self->writer, entry->time, self->zone);
  pul_table_writer_add_text (self->writer, pul_audit_kind_names[entry->record.kind]);
  pul_table_writer_add_text (self->writer, pul_audit_result_names[entry->record.result]);
  pul_table_writer_add_number (self->writer, entry->record.actor.level);
  if (entry->record.follows)
    pul_table_writer_add_number (self->writer, (double) entry->record.follows);
  else
    pul_table_writer_add_text (self->writer, "");
  list_texts ((PulAuditEntry *) entry, texts);
  for (int i = 0; i < N_TEXTS; i++)
    if (pul_parse_number (*texts[i], &(double){ 0 }, NULL))
      pul_table_writer_add_verbatim (self->writer, *texts[i]);
    else
      pul_table_writer_add_text (self->writer, *texts[i]);
  pul_table_writer_end_row (self->writer);
  self->count++;
  return TRUE;
}

gboolean
pul_audit_export (PulAudit *self, const PulAuditFilter *filter, const char *path, GTimeZone *zone,
                  guint *count, GCancellable *cancellable, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (PulTableWriter) writer =
      pul_folder_make (folder, error) ? pul_table_writer_new (path, error) : NULL;
  Export export = { writer, zone };

  if (!writer)
    return FALSE;
  for (const char *const *heading = headings; *heading; heading++)
    pul_table_writer_add_text (writer, *heading);
  pul_table_writer_end_row (writer);

  gboolean ok = pul_audit_search (self, filter, export_entry, &export, cancellable, error)
                && pul_table_writer_finish (writer, error);
  *count = export.count;
  return ok;
}
