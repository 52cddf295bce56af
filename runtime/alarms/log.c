#include "runtime/alarms/log.h"

#include "runtime/base/text.h"

/* All but the time and the values in the text are the same for many events, and stand once, as a
 * kind. A search that few events fit goes through the kinds. */
static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE kinds (id INTEGER PRIMARY KEY, number INTEGER NOT NULL, event TEXT NOT "
          "NULL,"
          " type TEXT NOT NULL, alarm_group TEXT NOT NULL, wording TEXT NOT NULL,"
          " UNIQUE (number, event, type, alarm_group, wording));"
          "CREATE TABLE events (sequence INTEGER PRIMARY KEY AUTOINCREMENT, station TEXT NOT NULL,"
          " time INTEGER NOT NULL, kind INTEGER NOT NULL, state TEXT NOT NULL, user TEXT NOT NULL,"
          " text TEXT NOT NULL, note TEXT NOT NULL);"
          "CREATE INDEX events_by_time ON events (time);"
          "CREATE INDEX events_by_kind ON events (kind, time);"
          "CREATE TABLE states (number INTEGER PRIMARY KEY, state TEXT NOT NULL,"
          " start INTEGER NOT NULL, value TEXT NOT NULL, limit_value TEXT NOT NULL, user TEXT,"
          " note TEXT, until INTEGER NOT NULL, filter INTEGER NOT NULL);"
          "CREATE TABLE marks (name TEXT PRIMARY KEY COLLATE NOCASE, value INTEGER NOT NULL);",
          NULL },
};

PulDatabase *
pul_alarm_log_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, "alarms.db", NULL);
  return pul_database_open (path, &schema, mode, error);
}

PulAlarmEvent *
pul_alarm_event_copy (const PulAlarmEvent *self)
{
  PulAlarmEvent *copy = g_malloc (sizeof *self + strlen (self->group) + strlen (self->user)
                                  + strlen (self->text) + strlen (self->note) + 4);
  const char **texts[] = { &copy->group, &copy->user, &copy->text, &copy->note };
  char *room = (char *) (copy + 1);

  *copy = *self;
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      char *end = g_stpcpy (room, *texts[i]);
      *texts[i] = room;
      room = end + 1;
    }
  return copy;
}

/* 0 after a failure. */
static gint64
find_kind (PulDatabase *log, const PulAlarmEvent *event, const char *wording, GError **error)
{
  const char *name = pul_event_names[event->kind];
  const char *type = pul_alarm_type_names[event->type];
  g_autoptr (PulQuery) query =
      pul_database_query (log,
                          "SELECT id FROM kinds WHERE number = ? AND event = ? AND type = ? AND "
                          "alarm_group = ? AND wording = ?",
                          "issss", (gint64) event->number, name, type, event->group, wording);
  sqlite3_stmt *row = pul_query_next (query);

  if (row)
    return sqlite3_column_int64 (row, 0);
  return pul_query_succeeded (query, error)
                 && pul_database_run (log, error, "INSERT INTO kinds VALUES (NULL, ?, ?, ?, ?, ?)",
                                      "issss", (gint64) event->number, name, type, event->group,
                                      wording)
             ? pul_database_get_last_row (log)
             : 0;
}

gboolean
pul_alarm_log_append (PulDatabase *log, const PulAlarmEvent *event, const char *wording,
                      GError **error)
{
  gint64 kind = find_kind (log, event, wording, error);

  return kind
         && pul_database_run (log, error, "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                              "siissss", g_get_host_name (), event->time, kind,
                              pul_alarm_state_names[event->state], event->user, event->text,
                              event->note);
}

static gboolean
forget (PulDatabase *log, gint64 number, GError **error)
{
  return pul_database_run (log, error, "DELETE FROM states WHERE number = ?", "i", number);
}

gboolean
pul_alarm_log_store (PulDatabase *log, guint number, const PulAlarm *alarm, GError **error)
{
  if (alarm->state == PUL_ALARM_NORMAL && !alarm->filter_us)
    return forget (log, number, error);

  g_autofree char *value = pul_value_to_string (&alarm->values[0]);
  g_autofree char *limit = pul_value_to_string (&alarm->values[1]);
  return pul_database_run (log, error, "REPLACE INTO states VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                           "isissssii", (gint64) number, pul_alarm_state_names[alarm->state],
                           alarm->start, value, limit, alarm->user, alarm->note, alarm->until,
                           alarm->filter_us);
}

gboolean
pul_alarm_log_set_mark (PulDatabase *log, const char *name, gint64 value, GError **error)
{
  return pul_database_run (log, error, "REPLACE INTO marks VALUES (?, ?)", "si", name, value);
}

gint64
pul_alarm_log_get_mark (PulDatabase *log, const char *name)
{
  g_autoptr (PulQuery) query =
      pul_database_query (log, "SELECT value FROM marks WHERE name = ?", "s", name);
  sqlite3_stmt *row = pul_query_next (query);

  return row ? sqlite3_column_int64 (row, 0) : 0;
}

static gboolean
is_in_service (const PulAlarmDefinition *definition)
{
  return definition && definition->type != PUL_ALARM_IGNORED;
}

/* Its definition may be gone, so the end is worded as its last start was. */
static gboolean
append_end (PulDatabase *log, gint64 number, gint64 time, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      log,
      "SELECT type, alarm_group, wording, text FROM kinds JOIN events ON kind = id "
      "WHERE number = ? AND event = 'start' ORDER BY sequence DESC LIMIT 1",
      "i", number);
  sqlite3_stmt *row = pul_query_next (query);
  PulAlarmType type = PUL_ALARM_ALARM;

  if (!row)
    return pul_query_succeeded (query, error);
  pul_alarm_type_parse (pul_row_text (row, 0), &type, NULL);
  return pul_alarm_log_append (log,
                               &(PulAlarmEvent){ 0, time, number, type, PUL_EVENT_END,
                                                 PUL_ALARM_NORMAL, pul_row_text (row, 1), "",
                                                 pul_row_text (row, 3),
                                                 _ ("no longer in the application") },
                               pul_row_text (row, 2), error);
}

static gboolean
drop_retired (PulDatabase *log, const PulAlarmBase *base, gint64 time, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      log, "SELECT number, state IN ('unacknowledged', 'acknowledged') FROM states", "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      gint64 number = sqlite3_column_int64 (row, 0);
      if (!is_in_service (pul_alarm_base_find (base, number, NULL))
          && ((sqlite3_column_int (row, 1) && !append_end (log, number, time, error))
              || !forget (log, number, error)))
        return FALSE;
    }
  return pul_query_succeeded (query, error);
}

gboolean
pul_alarm_log_drop_retired (PulDatabase *log, const PulAlarmBase *base, gint64 time, GError **error)
{
  return pul_database_begin (log, error)
         && pul_database_finish (log, drop_retired (log, base, time, error), error);
}

GArray *
pul_alarm_log_read_states (PulDatabase *log, const PulAlarmBase *base, GError **error)
{
  g_autoptr (GArray) alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  g_autoptr (PulQuery) query = pul_database_query (
      log, "SELECT number, state, start, value, limit_value, user, note, until, filter FROM states",
      "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulAlarm alarm = { .definition =
                             pul_alarm_base_find (base, sqlite3_column_int (row, 0), NULL),
                         .start = sqlite3_column_int64 (row, 2),
                         .user = g_intern_string ((const char *) sqlite3_column_text (row, 5)),
                         .note = g_intern_string ((const char *) sqlite3_column_text (row, 6)),
                         .until = sqlite3_column_int64 (row, 7),
                         .filter_us = sqlite3_column_int64 (row, 8) };
      int state = PUL_ALARM_UNACKNOWLEDGED;

      pul_parse_choice (pul_row_text (row, 1), pul_alarm_state_names, &state, NULL);
      alarm.state = state;
      alarm.raised = pul_alarm_is_active (&alarm) || alarm.state == PUL_ALARM_SUPPRESSED;
      for (int i = 0; i < 2; i++)
        pul_value_parse_number (pul_row_text (row, 3 + i), &alarm.values[i], NULL);
      if (is_in_service (alarm.definition))
        g_array_append_val (alarms, alarm);
    }
  pul_alarms_sort (alarms);
  return pul_query_succeeded (query, error) ? g_steal_pointer (&alarms) : NULL;
}
