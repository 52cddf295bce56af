#include "runtime/variables/restore.h"

#include "runtime/base/text.h"

static const PulSchema schema = {
  .steps = (const char *const[]){ "CREATE TABLE restored (name TEXT PRIMARY KEY, value TEXT NOT "
                                  "NULL, status INTEGER NOT NULL);",
                                  NULL },
};

PulDatabase *
pul_restore_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, "restored.db", NULL);
  return pul_database_open (path, &schema, mode, error);
}

gboolean
pul_restore_save (PulDatabase *store, const PulVariable *variable, const PulSample *raw,
                  GError **error)
{
  g_autofree char *name = pul_name_fold (variable->name);
  g_autofree char *value = pul_value_to_string (&raw->value);
  return pul_database_run (store, error, "REPLACE INTO restored VALUES (?, ?, ?)", "ssi", name,
                           value, (gint64) raw->status);
}

gboolean
pul_restore_rename (PulDatabase *store, GHashTable *renames, GError **error)
{
  GHashTableIter iter;
  gpointer before;
  gpointer after;
  gboolean ok = TRUE;

  for (g_hash_table_iter_init (&iter, renames);
       ok && g_hash_table_iter_next (&iter, &before, &after);)
    {
      g_autofree char *old_name = pul_name_fold (before);
      g_autofree char *name = pul_name_fold (after);
      ok = pul_database_run (store, error, "UPDATE OR REPLACE restored SET name = ? WHERE name = ?",
                             "ss", name, old_name);
    }
  return ok;
}

void
pul_restore_deliver (PulDatabase *store, const PulVariableBase *variables, PulProcess *process,
                     const PulSample *live, PulMessages *messages)
{
  g_autoptr (PulQuery) query =
      pul_database_query (store, "SELECT name, value, status FROM restored", "");
  g_autoptr (GError) failure = NULL;

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      const PulVariable *variable = pul_variable_base_find (variables, pul_row_text (row, 0), NULL);
      g_autoptr (GError) error = NULL;
      PulValue raw;
      if (!variable || !variable->archiving.restore || live[variable->id].time)
        continue;

      if (pul_variable_parse_raw (variable, pul_row_text (row, 1), &raw, &error))
        pul_process_deliver (process, variable->id, raw, sqlite3_column_int (row, 2) & G_MAXUINT16);
      else
        pul_messages_post (messages, PUL_SEVERITY_ERROR, _ ("%s cannot be restored: %s"),
                           variable->name, error->message);
    }
  if (!pul_query_succeeded (query, &failure))
    pul_messages_post (messages, PUL_SEVERITY_ERROR, _ ("%s cannot be restored: %s"), "RESTORE",
                       failure->message);
}
