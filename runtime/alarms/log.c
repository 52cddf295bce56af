#include "runtime/alarms/log.h"

#include "runtime/base/text.h"

/* An event is known everywhere by its station and sequence number. */
static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE events (sequence INTEGER PRIMARY KEY AUTOINCREMENT, station TEXT NOT NULL,"
          " time INTEGER NOT NULL, number INTEGER NOT NULL, type TEXT NOT NULL, event TEXT NOT "
          "NULL,"
          " user TEXT NOT NULL, text TEXT NOT NULL);"
          "CREATE INDEX events_by_time ON events (time);"
          "CREATE TABLE states (number INTEGER PRIMARY KEY, state TEXT NOT NULL,"
          " start INTEGER NOT NULL, value TEXT NOT NULL, limit_value TEXT NOT NULL);",
          NULL },
};

PulDatabase *
pul_alarm_log_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, "alarms.db", NULL);
  return pul_database_open (path, &schema, mode, error);
}

gboolean
pul_alarm_log_append (PulDatabase *log, const PulAlarmEvent *event, const PulAlarm *alarm,
                      GError **error)
{
  gint64 number = event->number;
  if (!pul_database_run (log, error, "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                         "siissss", g_get_host_name (), event->time, number,
                         pul_alarm_type_names[alarm->definition->type], event->event, event->user,
                         event->text))
    return FALSE;
  if (alarm->state == PUL_ALARM_NORMAL)
    return pul_database_run (log, error, "DELETE FROM states WHERE number = ?", "i", number);

  g_autofree char *value = pul_value_to_string (&alarm->values[0]);
  g_autofree char *limit = pul_value_to_string (&alarm->values[1]);
  return pul_database_run (log, error, "REPLACE INTO states VALUES (?, ?, ?, ?, ?)", "isiss",
                           number, pul_alarm_state_names[alarm->state], alarm->start, value, limit);
}

static gboolean
is_in_service (const PulAlarmDefinition *definition)
{
  return definition && definition->type != PUL_ALARM_IGNORED;
}

gboolean
pul_alarm_log_drop_retired (PulDatabase *log, const PulAlarmBase *base, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (log, "SELECT number FROM states", "");
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      gint64 number = sqlite3_column_int64 (row, 0);
      if (!is_in_service (pul_alarm_base_find (base, number, NULL))
          && !pul_database_run (log, error, "DELETE FROM states WHERE number = ?", "i", number))
        return FALSE;
    }
  return pul_query_succeeded (query, error);
}

GArray *
pul_alarm_log_read_states (PulDatabase *log, const PulAlarmBase *base, GError **error)
{
  g_autoptr (GArray) alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  g_autoptr (PulQuery) query =
      pul_database_query (log, "SELECT number, state, start, value, limit_value FROM states", "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulAlarm alarm = { .definition =
                             pul_alarm_base_find (base, sqlite3_column_int (row, 0), NULL),
                         .start = sqlite3_column_int64 (row, 2) };
      int state = PUL_ALARM_UNACKNOWLEDGED;
      pul_parse_choice (pul_row_text (row, 1), pul_alarm_state_names, &state, NULL);
      alarm.state = state;
      for (int i = 0; i < 2; i++)
        pul_value_parse_number (pul_row_text (row, 3 + i), &alarm.values[i], NULL);
      if (is_in_service (alarm.definition))
        g_array_append_val (alarms, alarm);
    }
  pul_alarms_sort (alarms);
  return pul_query_succeeded (query, error) ? g_steal_pointer (&alarms) : NULL;
}

gboolean
pul_alarm_log_read_events (PulDatabase *log, gint64 from, gint64 to,
                           void (*func) (const PulAlarmEvent *, gpointer), gpointer data,
                           GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (log,
                          "SELECT time, number, event, user, text FROM events WHERE time >= ? AND "
                          "time < ? ORDER BY time, sequence",
                          "ii", from, to);
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    func (&(PulAlarmEvent){ sqlite3_column_int64 (row, 0), sqlite3_column_int (row, 1),
                            pul_row_text (row, 2), pul_row_text (row, 3), pul_row_text (row, 4) },
          data);
  return pul_query_succeeded (query, error);
}
