/* Selecting records by a user's filter. */
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/recipes/store.h"

#define USUAL_PATIENCE_S 5
#define STEPS_BETWEEN_LOOKS 200
#define MAX_VALUE_SIZE (256 << 10)

static int
authorise (gpointer unused, int action, const char *first, const char *second, const char *database,
           const char *view)
{
  gboolean allowed =
      action == SQLITE_SELECT
      || (action == SQLITE_READ && (strcmp (first, "records") == 0 || strcmp (first, "cells") == 0))
      || (action == SQLITE_FUNCTION && strcmp (second, "load_extension") != 0
          && strcmp (second, "fts3_tokenizer") != 0);

  return allowed ? SQLITE_OK : SQLITE_DENY;
}

static int
is_late (gpointer deadline)
{
  return g_get_monotonic_time () > *(gint64 *) deadline;
}

static void
shift_to_local (sqlite3_context *context, int count, sqlite3_value **arguments)
{
  gint64 seconds = sqlite3_value_int64 (arguments[0]);

  if (sqlite3_value_type (arguments[0]) == SQLITE_INTEGER
      && seconds > PUL_EARLIEST_TIME / G_USEC_PER_SEC && seconds < PUL_LATEST_TIME / G_USEC_PER_SEC)
    sqlite3_result_int64 (
        context, seconds
                     + pul_zone_offset (sqlite3_user_data (context), seconds * G_USEC_PER_SEC)
                           / G_USEC_PER_SEC);
}

#define LOCAL(seconds) "datetime(local_seconds(" seconds "), 'unixepoch')"
#define CELL "FROM cells WHERE record = r.id AND field = '%s'"

/* The casts let '5' equal 5 either way round. A value that is not good meets no comparison. */
static void
append_field (GString *sql, const PulRecipeField *field, PulRecordKind kind, guint parameter)
{
  gboolean is_text = field->type == PUL_RECIPE_TEXT || field->type == PUL_RECIPE_CHOICE;
  g_autofree char *value = g_strdup_printf (
      "coalesce((SELECT value " CELL
      " AND status & 192 = 192%s), CASE WHEN %d AND NOT EXISTS (SELECT 1 " CELL ") THEN ?%u END)",
      field->key, is_text ? "" : " AND typeof(value) <> 'text'", kind == PUL_RECORDS_RECIPES,
      field->key, parameter);

  g_string_append_printf (sql,
                          field->type == PUL_RECIPE_TIME ? ", " LOCAL ("%s")
                          : is_text                      ? ", CAST(%s AS TEXT) COLLATE NOCASE"
                                                         : ", CAST(%s AS NUMERIC)",
                          value);
  g_string_append_printf (sql,
                          " AS [V_%s], (SELECT status " CELL
                          ") AS [S_%s], (SELECT " LOCAL ("time / 1000000") " " CELL ") AS [T_%s]",
                          field->name, field->key, field->name, field->key, field->name);
}

/* The filter's parameters come first, and then each field's default. */
static char *
make_statement (const PulRecipeSearch *search, guint n_parameters)
{
  const PulRecipeTable *table = search->table;
  const char *direction = search->descending ? "DESC" : "ASC";
  GString *sql =
      g_string_new ("SELECT ROW_ FROM (SELECT id AS ROW_, item AS ID, time AS MOMENT, name COLLATE "
                    "NOCASE AS NAME, version AS VERSION, " LOCAL (
                        "time / 1000000") " AS LOCALTIME,"
                                          " datetime(time / 1000000, 'unixepoch') AS UTCTIME, "
                                          "status COLLATE NOCASE AS STATUS, source COLLATE NOCASE "
                                          "AS SOURCE, user COLLATE NOCASE AS LOADBY,"
                                          " user COLLATE NOCASE AS CREATEDBY, target COLLATE "
                                          "NOCASE AS TARGET, note COLLATE NOCASE AS NOTE");

  for (guint i = 0; i < table->fields->len; i++)
    append_field (sql, table->fields->pdata[i], search->kind, n_parameters + i + 1);
  g_string_append_printf (
      sql,
      " FROM records r WHERE book = ?%u AND kind = '%s' AND item > %" G_GINT64_FORMAT
      " AND item < %" G_GINT64_FORMAT "%s%s) WHERE (%s) ORDER BY ",
      n_parameters + table->fields->len + 1, pul_record_kind_names[search->kind], search->above,
      search->below ? search->below : G_MAXINT64, search->versions ? "" : " AND present",
      search->deleted ? "" : " AND status <> 'deleted'",
      search->filter ? search->filter->sql->str : "1");
  if (search->sort)
    g_string_append_printf (sql, "[%s%s] %s, ", search->sort->constant ? "" : "V_",
                            search->sort->name + (search->sort->constant != 0), direction);
  g_string_append_printf (sql, "ID %s, ROW_ %s LIMIT %" G_GINT64_FORMAT " OFFSET %u", direction,
                          direction, search->limit ? (gint64) search->limit : -1, search->offset);
  return g_string_free (sql, FALSE);
}

static void
bind_value (sqlite3_stmt *statement, guint index, const PulValue *value)
{
  if (value->kind == PUL_KIND_INT)
    sqlite3_bind_int64 (statement, (int) index, value->i);
  else if (pul_value_is_number (value))
    sqlite3_bind_double (statement, (int) index, pul_value_to_double (value));
  else if (value->kind)
    sqlite3_bind_text (statement, (int) index, pul_value_to_string (value), -1, g_free);
}

static int
run (sqlite3 *handle, const PulRecipeSearch *search, GArray *ids, char **complaint)
{
  const GPtrArray *fields = search->table->fields;
  guint count = search->filter ? search->filter->parameters->len : 0;
  g_autofree char *sql = make_statement (search, count);
  sqlite3_stmt *statement = NULL;
  int result = sqlite3_prepare_v2 (handle, sql, -1, &statement, NULL);

  if (result == SQLITE_OK)
    {
      for (guint i = 0; i < count + fields->len; i++)
        bind_value (statement, i + 1,
                    i < count ? &g_array_index (search->filter->parameters, PulValue, i)
                              : &((PulRecipeField *) fields->pdata[i - count])->initial);
      sqlite3_bind_text (statement, (int) (count + fields->len + 1), search->table->key, -1,
                         SQLITE_STATIC);
      while ((result = sqlite3_step (statement)) == SQLITE_ROW)
        g_array_append_vals (ids, &(gint64){ sqlite3_column_int64 (statement, 0) }, 1);
    }
  *complaint = g_utf8_make_valid (sqlite3_errmsg (handle), -1);
  sqlite3_finalize (statement);
  return result;
}

GArray *
pul_recipe_search (PulDatabase *store, const PulRecipeSearch *search, GError **error)
{
  sqlite3 *handle = pul_database_get_handle (store);
  int patience_s = search->patience_s ? search->patience_s : USUAL_PATIENCE_S;
  gint64 deadline = g_get_monotonic_time () + patience_s * G_TIME_SPAN_SECOND;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autofree char *complaint = NULL;

  sqlite3_create_function (handle, "local_seconds", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC,
                           search->table->zone, shift_to_local, NULL, NULL);
  /* One call of a function cannot be interrupted, so its arguments must be small. */
  int length = sqlite3_limit (handle, SQLITE_LIMIT_LENGTH, MAX_VALUE_SIZE);
  sqlite3_limit (handle, SQLITE_LIMIT_LIKE_PATTERN_LENGTH, PUL_MAX_RECIPE_TEXT);
  sqlite3_set_authorizer (handle, authorise, NULL);
  sqlite3_progress_handler (handle, STEPS_BETWEEN_LOOKS, is_late, &deadline);
  int result = run (handle, search, ids, &complaint);
  sqlite3_progress_handler (handle, 0, NULL, NULL);
  sqlite3_set_authorizer (handle, NULL, NULL);
  sqlite3_limit (handle, SQLITE_LIMIT_LENGTH, length);

  if (result == SQLITE_DONE)
    return g_steal_pointer (&ids);
  if (result == SQLITE_INTERRUPT)
    pul_set_error (error, _ ("the search was given up after %d s"), patience_s);
  else
    pul_set_error (error, "%s: %s", _ ("Filter"), complaint);
  return NULL;
}

GPtrArray *
pul_recipe_search_records (PulDatabase *store, const PulRecipeSearch *search, GError **error)
{
  g_autoptr (GArray) ids = pul_recipe_search (store, search, error);
  g_autoptr (GPtrArray) records = ids ? pul_recipe_records_new () : NULL;

  for (guint i = 0; ids && i < ids->len; i++)
    {
      GError *failure = NULL;
      PulRecipeRecord *record =
          pul_recipe_store_get (store, g_array_index (ids, gint64, i), &failure);

      if (record)
        g_ptr_array_add (records, record);
      else if (failure)
        {
          g_propagate_error (error, failure);
          return NULL;
        }
    }
  return g_steal_pointer (&records);
}

gboolean
pul_recipe_search_init (PulRecipeSearch *self, const PulRecipeTable *table, PulRecordKind kind,
                        const PulRecipeView *view, const char *more,
                        const PulFilterSetting *setting, GError **error)
{
  const char *own = view ? view->filter : "";
  g_autofree char *both = *own && !pul_is_empty (more)
                              ? g_strdup_printf ("(%s) AND (%s)", own, more)
                              : g_strdup (pul_is_empty (more) ? own : more);

  *self = (PulRecipeSearch){ table, kind, pul_recipe_filter_new (both, setting, error) };
  self->sort = view && view->sort            ? view->sort
               : kind == PUL_RECORDS_RECIPES ? table->constants[PUL_CONSTANT_NAME]
                                             : NULL;
  self->descending = view && view->sort ? view->descending : kind != PUL_RECORDS_RECIPES;
  return self->filter != NULL;
}

gboolean
pul_recipe_check_filter (const PulRecipeTable *table, const char *text,
                         const PulVariableBase *variables, GError **error)
{
  g_autoptr (PulRecipeFilter) filter =
      pul_recipe_filter_new (text, &(PulFilterSetting){ variables, NULL, table->zone }, error);
  g_autoptr (PulDatabase) empty =
      filter && *text ? pul_recipe_store_open (NULL, PUL_DATABASE_READ, error) : NULL;
  g_autoptr (GArray) ids =
      empty ? pul_recipe_search (empty, &(PulRecipeSearch){ table, table->kind, filter }, error)
            : NULL;

  return ids || !*text;
}
