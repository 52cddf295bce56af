#include "runtime/recipes/store.h"

#include "runtime/base/text.h"

/* So that a clock which is wrong for a while costs little. */
#define EXPIRED_AT_ONCE 3

static const PulSchema schema = { (const char *const[]){
    "CREATE TABLE records (id INTEGER PRIMARY KEY AUTOINCREMENT, book TEXT NOT NULL, kind TEXT NOT "
    "NULL,"
    " item INTEGER NOT NULL, version INTEGER NOT NULL, present INTEGER NOT NULL, status TEXT NOT "
    "NULL,"
    " time INTEGER NOT NULL, changed INTEGER NOT NULL, name TEXT NOT NULL, folded TEXT NOT NULL,"
    " note TEXT NOT NULL, user TEXT NOT NULL, source TEXT NOT NULL, target TEXT NOT NULL);"
    "CREATE INDEX records_in_order ON records (book, kind, item);"
    "CREATE INDEX recipes_by_name ON records (book, folded) WHERE kind = 'RCP' AND present;"
    "CREATE INDEX open_loads ON records (id) WHERE changed = 0;"
    "CREATE TABLE cells (record INTEGER NOT NULL, field TEXT NOT NULL, place INTEGER NOT NULL, "
    "value,"
    " status INTEGER NOT NULL, time INTEGER NOT NULL, variable TEXT, outcome TEXT, read_back, "
    "detail TEXT,"
    " PRIMARY KEY (record, field)) WITHOUT ROWID;"
    "CREATE TABLE started (book TEXT PRIMARY KEY);",
    NULL } };

PulDatabase *
pul_recipe_store_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path =
      state_folder ? g_build_filename (state_folder, "recipes.db", NULL) : g_strdup ("");

  return pul_database_open (path, &schema, mode, error);
}

/* A value is bound three times, and the statement takes the one that its first argument picks. */
#define ANY_VALUE "CASE ? WHEN 1 THEN ? WHEN 2 THEN ? WHEN 3 THEN ? END"
#define ANY_ARGUMENTS(value, text) pick_form (value), (value)->i, pul_value_to_double (value), text

static gint64
pick_form (const PulValue *value)
{
  return !value->kind ? 0 : value->kind == PUL_KIND_INT ? 1 : value->kind == PUL_KIND_REAL ? 2 : 3;
}

static gboolean
put_cell (PulDatabase *store, const PulRecipeRecord *record, guint index, GError **error)
{
  const PulRecipeCell *cell = pul_recipe_record_get_cell (record, index);
  g_autofree char *value = pul_value_to_string (&cell->sample.value);
  g_autofree char *found = pul_value_to_string (&cell->read_back);
  gboolean is_load = record->kind == PUL_RECORDS_LOADS;

  return pul_database_run (
      store, error,
      "REPLACE INTO cells VALUES (?, ?, ?, " ANY_VALUE ", ?, ?, ?, ?, " ANY_VALUE ", ?)",
      "isiiidsiissiidss", record->id, cell->key, (gint64) index,
      ANY_ARGUMENTS (&cell->sample.value, value), (gint64) cell->sample.status, cell->sample.time,
      is_load ? cell->variable : NULL, is_load ? pul_field_outcome_names[cell->outcome] : NULL,
      ANY_ARGUMENTS (&cell->read_back, found), cell->detail);
}

static gboolean
put_cells (PulDatabase *store, const PulRecipeRecord *record, guint first, guint end,
           GError **error)
{
  for (guint i = first; i < MIN (end, record->cells->len); i++)
    if (!put_cell (store, record, i, error))
      return FALSE;
  return TRUE;
}

gboolean
pul_recipe_store_add (PulDatabase *store, const PulRecipeTable *table, PulRecipeRecord *record,
                      GError **error)
{
  g_autofree char *folded = pul_name_fold (record->name);
  const char *kind = pul_record_kind_names[record->kind];

  if ((record->item
       && !pul_database_run (
           store, error,
           "UPDATE records SET present = 0 WHERE book = ? AND kind = ? AND item = ? AND present",
           "ssi", table->key, kind, record->item))
      || !pul_database_run (
          store, error,
          "INSERT INTO records VALUES (NULL, ?, ?, ?, ?, 1, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
          "ssiisiissssss", table->key, kind, record->item, record->version,
          pul_recipe_status_names[record->status], record->time, record->changed, record->name,
          folded, record->note, record->user, record->source, record->target))
    return FALSE;

  record->id = pul_database_get_last_row (store);
  if (!record->item)
    record->item = record->id;
  return pul_database_run (store, error, "UPDATE records SET item = id WHERE id = ? AND item = 0",
                           "i", record->id)
         && put_cells (store, record, 0, G_MAXUINT, error);
}

#define EXPIRED                                                                                    \
  "(SELECT id FROM (SELECT id, time FROM records WHERE book = ? AND kind = 'ARC' ORDER BY item, "  \
  "id LIMIT 100) WHERE time < ? LIMIT " G_STRINGIFY (EXPIRED_AT_ONCE) ")"

gboolean
pul_recipe_store_expire (PulDatabase *store, const PulRecipeTable *table, gint64 time,
                         GError **error)
{
  return pul_database_run (store, error, "DELETE FROM cells WHERE record IN " EXPIRED, "si",
                           table->key, time)
         && pul_database_run (store, error, "DELETE FROM records WHERE id IN " EXPIRED, "si",
                              table->key, time);
}

gboolean
pul_recipe_store_update_load (PulDatabase *store, const PulRecipeRecord *load, guint first,
                              guint end, GError **error)
{
  return pul_database_begin (store, error)
         && pul_database_finish (
             store,
             pul_database_run (store, error,
                               "UPDATE records SET status = ?, changed = ? WHERE id = ?", "sii",
                               pul_recipe_status_names[load->status], load->changed, load->id)
                 && put_cells (store, load, first, end, error),
             error);
}

static PulValue
get_value (sqlite3_stmt *row, int column)
{
  switch (sqlite3_column_type (row, column))
    {
    case SQLITE_INTEGER:
      return pul_value_int (sqlite3_column_int64 (row, column));
    case SQLITE_FLOAT:
      return pul_value_real (sqlite3_column_double (row, column));
    case SQLITE_TEXT:
      return pul_value_text (pul_row_text (row, column));
    default:
      return (PulValue){ 0 };
    }
}

static int
get_choice (sqlite3_stmt *row, int column, const char *const *names)
{
  int index = 0;

  return sqlite3_column_type (row, column) == SQLITE_TEXT
                 && pul_parse_choice (pul_row_text (row, column), names, &index, NULL)
             ? index
             : 0;
}

static gboolean
read_cells (PulDatabase *store, PulRecipeRecord *record, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (store,
                          "SELECT field, value, time, status, variable, outcome, read_back, detail "
                          "FROM cells WHERE record = ? ORDER BY place",
                          "i", record->id);

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulRecipeCell cell = { g_intern_string (pul_row_text (row, 0)),
                             { get_value (row, 1), sqlite3_column_int64 (row, 2),
                               sqlite3_column_int (row, 3) },
                             g_intern_string (pul_row_text (row, 4)),
                             get_choice (row, 5, pul_field_outcome_names),
                             get_value (row, 6),
                             g_strdup ((const char *) sqlite3_column_text (row, 7)) };

      g_array_append_val (record->cells, cell);
    }
  return pul_query_succeeded (query, error);
}

#define SELECT_RECORD                                                                              \
  "SELECT kind, name, note, status, id, item, version, time, changed, user, source, target FROM "  \
  "records WHERE "

/* Ends @started. */
static PulRecipeRecord *
read_record (PulDatabase *store, PulQuery *started, GError **error)
{
  g_autoptr (PulQuery) query = started;
  sqlite3_stmt *row = pul_query_next (query);

  if (!pul_query_succeeded (query, error) || !row)
    return NULL;

  g_autoptr (PulRecipeRecord) record = pul_recipe_record_new (
      get_choice (row, 0, pul_record_kind_names), pul_row_text (row, 1), pul_row_text (row, 2));
  record->status = get_choice (row, 3, pul_recipe_status_names);
  record->id = sqlite3_column_int64 (row, 4);
  record->item = sqlite3_column_int64 (row, 5);
  record->version = sqlite3_column_int64 (row, 6);
  record->time = sqlite3_column_int64 (row, 7);
  record->changed = sqlite3_column_int64 (row, 8);
  record->user = g_intern_string (pul_row_text (row, 9));
  record->source = g_intern_string (pul_row_text (row, 10));
  record->target = g_intern_string (pul_row_text (row, 11));
  return read_cells (store, record, error) ? g_steal_pointer (&record) : NULL;
}

PulRecipeRecord *
pul_recipe_store_get (PulDatabase *store, gint64 id, GError **error)
{
  return read_record (store, pul_database_query (store, SELECT_RECORD "id = ?", "i", id), error);
}

PulRecipeRecord *
pul_recipe_store_find (PulDatabase *store, const PulRecipeTable *table, gint64 item,
                       const char *name, GError **error)
{
  g_autofree char *folded = item ? NULL : pul_name_fold (name);

  return read_record (
      store,
      item ? pul_database_query (store,
                                 SELECT_RECORD "book = ? AND kind = ? AND item = ? AND present",
                                 "ssi", table->key, pul_record_kind_names[table->kind], item)
           : pul_database_query (
               store,
               SELECT_RECORD
               "book = ? AND folded = ? AND kind = 'RCP' AND present AND status <> 'deleted'",
               "ss", table->key, folded),
      error);
}

PulRecipeRecord *
pul_recipe_store_find_open_load (PulDatabase *store, GError **error)
{
  return read_record (
      store, pul_database_query (store, SELECT_RECORD "changed = 0 AND kind = 'RLD'", ""), error);
}
