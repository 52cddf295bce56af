#include "runtime/audit/notes.h"

void
pul_notes_follow (GArray *notes, gint64 sequence, gint64 time, const PulAuditRecord *record)
{
  if (record->kind != PUL_AUDIT_NOTE || record->result != PUL_AUDIT_DONE)
    return;

  for (guint i = notes->len; i-- > 0;)
    if (g_array_index (notes, PulNote, i).sequence == record->follows)
      g_array_remove_index (notes, i);
  if (record->follows)
    return;

  char *rest;
  gint64 x = g_ascii_strtoll (record->detail, &rest, 10);
  gint64 y = g_ascii_strtoll (rest + (*rest == ','), NULL, 10);
  g_autofree char *text = g_utf8_make_valid (record->after, -1);

  g_array_append_vals (notes,
                       &(PulNote){ sequence, time, g_intern_string (record->actor.user),
                                   g_intern_string (record->subject), (int) CLAMP (x, 0, G_MAXINT),
                                   (int) CLAMP (y, 0, G_MAXINT), g_intern_string (text) },
                       1);
}

GArray *
pul_notes_read (PulAudit *audit, GError **error)
{
  g_autoptr (GArray) notes = g_array_new (FALSE, FALSE, sizeof (PulNote));
  g_autoptr (PulQuery) query = pul_database_query (
      pul_audit_get_database (audit),
      "SELECT sequence, time, user, subject, after, detail FROM records AS r WHERE kind = 'note' "
      "AND result = 'done' AND follows = 0 AND NOT EXISTS (SELECT 1 FROM records WHERE follows > 0 "
      "AND follows = r.sequence AND result = 'done') ORDER BY sequence",
      "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    pul_notes_follow (notes, sqlite3_column_int64 (row, 0), sqlite3_column_int64 (row, 1),
                      &(PulAuditRecord){ PUL_AUDIT_NOTE,
                                         PUL_AUDIT_DONE,
                                         { pul_row_text (row, 2) },
                                         pul_row_text (row, 3),
                                         .after = pul_row_text (row, 4),
                                         .detail = pul_row_text (row, 5) });
  return pul_query_succeeded (query, error) ? g_steal_pointer (&notes) : NULL;
}

PulAuditRecord
pul_note_to_record (const PulNote *note, const PulActor *actor)
{
  g_autofree char *place = g_strdup_printf ("%d,%d", note->x, note->y);

  return (PulAuditRecord){ PUL_AUDIT_NOTE,
                           PUL_AUDIT_DONE,
                           *actor,
                           note->mask,
                           note->sequence ? note->text : NULL,
                           note->sequence ? NULL : note->text,
                           g_intern_string (place),
                           note->sequence };
}
