#include "runtime/notify/queue.h"

#define KEEP_US (90 * G_TIME_SPAN_DAY)
#define KEEP_COUNT 200000

const char *const pul_notice_state_names[] = { "waiting", "sent", "failed", "withdrawn", NULL };
const char *const pul_notice_state_labels[] = { N_ ("Waiting"), N_ ("Sent"), N_ ("Not sent"),
                                                N_ ("Withdrawn"), NULL };

/* `position` and `watches` are those of intake.c. */
static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE notices (id INTEGER PRIMARY KEY AUTOINCREMENT, queued INTEGER NOT NULL,"
          " recipient TEXT NOT NULL, route TEXT NOT NULL, test INTEGER NOT NULL,"
          " waited INTEGER NOT NULL, sequence INTEGER NOT NULL, time INTEGER NOT NULL,"
          " number INTEGER NOT NULL, type TEXT NOT NULL, event TEXT NOT NULL,"
          " alarm_state TEXT NOT NULL, alarm_group TEXT NOT NULL, user TEXT NOT NULL,"
          " text TEXT NOT NULL, note TEXT NOT NULL, urgency INTEGER NOT NULL,"
          " state INTEGER NOT NULL, attempts INTEGER NOT NULL, finished INTEGER NOT NULL,"
          " reason TEXT NOT NULL);"
          "CREATE INDEX waiting ON notices (recipient, route, test, id) WHERE state = 0;"
          "CREATE INDEX waiting_by_number ON notices (number) WHERE state = 0 AND waited > 0;"
          "CREATE TABLE failures (recipient TEXT NOT NULL COLLATE NOCASE,"
          " route TEXT NOT NULL COLLATE NOCASE, reason TEXT NOT NULL,"
          " PRIMARY KEY (recipient, route));"
          "CREATE TABLE position (sequence INTEGER NOT NULL);"
          "CREATE TABLE watches (number INTEGER PRIMARY KEY, sequence INTEGER NOT NULL,"
          " ended INTEGER NOT NULL, since INTEGER NOT NULL, reached INTEGER NOT NULL,"
          " due INTEGER NOT NULL);"
          "CREATE INDEX watches_by_due ON watches (due);"
          "CREATE INDEX watches_by_since ON watches (since);",
          NULL },
};

#define SELECT_NOTICES                                                                             \
  "SELECT id, queued, recipient, route, test, waited, sequence, time, number, type, event, "       \
  "alarm_state, alarm_group, user, text, note, state, attempts, finished, reason FROM notices "
#define IN_BUNDLE "recipient = ?1 AND route = ?2 AND test = ?3 AND id BETWEEN ?4 AND ?5 "
#define BUNDLE(bundle)                                                                             \
  (bundle)->recipient, (bundle)->route, (gint64) (bundle)->is_test, (bundle)->first_id,            \
      (bundle)->last_id

const char *
pul_notice_get_event_name (const PulNotice *self)
{
  return self->is_test     ? "test"
         : self->waited_us ? "escalation"
                           : pul_event_names[self->event.kind];
}

static char *
path_in (const char *state_folder)
{
  return g_build_filename (state_folder, "notifications.db", NULL);
}

PulDatabase *
pul_queue_open (const char *state_folder, PulDatabaseMode mode, GError **error)
{
  g_autofree char *path = path_in (state_folder);
  return pul_database_open (path, &schema, mode, error);
}

gboolean
pul_queue_exists (const char *state_folder)
{
  g_autofree char *path = path_in (state_folder);
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

gboolean
pul_queue_add (PulDatabase *queue, const PulNotice *notice, GError **error)
{
  const PulAlarmEvent *event = &notice->event;
  gint64 urgency = (event->kind == PUL_EVENT_START ? PUL_ALARM_IMPORTANT + 1 : 0) + event->type;

  return pul_database_run (queue, error,
                           "INSERT INTO notices VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
                           "?, ?, ?, ?, 0, 0, 0, '')",
                           "issiiiiisssssssi", notice->queued, notice->recipient, notice->route,
                           (gint64) notice->is_test, notice->waited_us, event->sequence,
                           event->time, (gint64) event->number, pul_alarm_type_names[event->type],
                           pul_event_names[event->kind], pul_alarm_state_names[event->state],
                           event->group, event->user, event->text, event->note, urgency);
}

static int
read_choice (sqlite3_stmt *row, int column, const char *const *names)
{
  int index = 0;

  while (names[index + 1] && strcmp (names[index], pul_row_text (row, column)) != 0)
    index++;
  return index;
}

static gboolean
visit (PulQuery *query, PulNoticeFunc func, gpointer data, GError **error)
{
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    func (&(PulNotice){ sqlite3_column_int64 (row, 0),
                        sqlite3_column_int64 (row, 1),
                        pul_row_text (row, 2),
                        pul_row_text (row, 3),
                        sqlite3_column_int (row, 4),
                        sqlite3_column_int64 (row, 5),
                        { sqlite3_column_int64 (row, 6), sqlite3_column_int64 (row, 7),
                          sqlite3_column_int (row, 8), read_choice (row, 9, pul_alarm_type_names),
                          read_choice (row, 10, pul_event_names),
                          read_choice (row, 11, pul_alarm_state_names), pul_row_text (row, 12),
                          pul_row_text (row, 13), pul_row_text (row, 14), pul_row_text (row, 15) },
                        MIN ((guint) sqlite3_column_int (row, 16), PUL_NOTICE_WITHDRAWN),
                        sqlite3_column_int (row, 17),
                        sqlite3_column_int64 (row, 18),
                        pul_row_text (row, 19) },
          data);
  return pul_query_succeeded (query, error);
}

static gboolean
read_in_order (PulDatabase *queue, gboolean only_waiting, gint64 limit, PulNoticeFunc func,
               gpointer data, GError **error)
{
  g_autoptr (PulQuery) waiting = pul_database_query (
      queue, SELECT_NOTICES "INDEXED BY waiting WHERE state = 0 ORDER BY id DESC LIMIT ?", "i",
      limit);
  g_autoptr (PulQuery) finished =
      pul_database_query (queue, SELECT_NOTICES "WHERE state != 0 ORDER BY id DESC LIMIT ?", "i",
                          only_waiting ? 0 : limit);

  return visit (waiting, func, data, error) && visit (finished, func, data, error);
}

gboolean
pul_queue_read (PulDatabase *queue, gboolean only_waiting, gint64 limit, PulNoticeFunc func,
                gpointer data, GError **error)
{
  /* In one transaction, or what is sent meanwhile would be listed twice. */
  return pul_database_begin (queue, error)
         && pul_database_finish (
             queue, read_in_order (queue, only_waiting, limit, func, data, error), error);
}

gboolean
pul_queue_read_one (PulDatabase *queue, gint64 id, PulNoticeFunc func, gpointer data,
                    GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (queue, SELECT_NOTICES "WHERE id = ?", "i", id);
  return visit (query, func, data, error);
}

guint
pul_queue_count_waiting (PulDatabase *queue)
{
  g_autoptr (PulQuery) query =
      pul_database_query (queue, "SELECT count (*) FROM notices WHERE state = 0", "");
  sqlite3_stmt *row = pul_query_next (query);

  return row ? sqlite3_column_int (row, 0) : 0;
}

GArray *
pul_queue_list_bundles (PulDatabase *queue, GError **error)
{
  g_autoptr (GArray) bundles = g_array_new (FALSE, FALSE, sizeof (PulBundle));
  g_autoptr (PulQuery) query = pul_database_query (
      queue,
      "SELECT recipient, route, test, min (id), max (id), count (*) FROM notices INDEXED BY "
      "waiting "
      "WHERE state = 0 GROUP BY recipient, route, test ORDER BY test DESC, min (id)",
      "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulBundle bundle = { g_intern_string (pul_row_text (row, 0)),
                           g_intern_string (pul_row_text (row, 1)),
                           sqlite3_column_int (row, 2),
                           sqlite3_column_int64 (row, 3),
                           sqlite3_column_int64 (row, 4),
                           sqlite3_column_int (row, 5) };
      g_array_append_val (bundles, bundle);
    }
  return pul_query_succeeded (query, error) ? g_steal_pointer (&bundles) : NULL;
}

void
pul_queue_shorten (PulDatabase *queue, PulBundle *bundle, guint most)
{
  g_autoptr (PulQuery) query = pul_database_query (
      queue,
      "SELECT id FROM notices WHERE state = 0 AND " IN_BUNDLE "ORDER BY id LIMIT 1 OFFSET ?6",
      "ssiiii", BUNDLE (bundle), (gint64) most - 1);
  sqlite3_stmt *row = pul_query_next (query);

  if (!row)
    return;
  bundle->last_id = sqlite3_column_int64 (row, 0);
  bundle->count = most;
}

gboolean
pul_queue_read_bundle (PulDatabase *queue, const PulBundle *bundle, gboolean by_urgency, guint most,
                       PulNoticeFunc func, gpointer data, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      queue,
      SELECT_NOTICES "WHERE state = 0 AND " IN_BUNDLE "ORDER BY urgency * ?6 DESC, id LIMIT ?7",
      "ssiiiii", BUNDLE (bundle), (gint64) by_urgency, (gint64) most);
  return visit (query, func, data, error);
}

gboolean
pul_queue_settle (PulDatabase *queue, const PulBundle *bundle, PulNoticeState state, gint64 now,
                  const char *reason, GError **error)
{
  /* One that was withdrawn while it was on its way has been sent all the same. */
  return pul_database_run (
      queue, error,
      "UPDATE notices SET state = ?6, attempts = attempts + 1, finished = ?7, "
      "reason = ?8 WHERE (state = 0 OR (state = 3 AND ?6 = 1 AND finished >= ?9)) AND " IN_BUNDLE,
      "ssiiiiisi", BUNDLE (bundle), (gint64) state, state == PUL_NOTICE_WAITING ? 0 : now,
      reason ? reason : "", bundle->left);
}

gboolean
pul_queue_hand_over (PulDatabase *queue, const PulBundle *held, const GPtrArray *contacts,
                     GError **error)
{
  gboolean ok = pul_database_begin (queue, error);

  for (guint i = 0; ok && i < contacts->len; i++)
    {
      const PulContact *contact = contacts->pdata[i];
      ok = pul_database_run (
          queue, error,
          "INSERT INTO notices SELECT NULL, queued, ?6, ?7, test, waited, sequence, time, "
          "number, type, event, alarm_state, alarm_group, user, text, note, urgency, "
          "0, 0, 0, '' FROM notices WHERE state = 0 AND " IN_BUNDLE "ORDER BY id",
          "ssiiiss", BUNDLE (held), contact->name, contact->route->name);
    }
  ok = ok
       && pul_database_run (queue, error, "DELETE FROM notices WHERE state = 0 AND " IN_BUNDLE,
                            "ssiii", BUNDLE (held));
  return pul_database_finish (queue, ok, error);
}

gboolean
pul_queue_tidy (PulDatabase *queue, gint64 now, gint64 give_up_us, GError **error)
{
  return pul_database_run (queue, error,
                           "UPDATE notices INDEXED BY waiting SET state = 2, finished = ? WHERE "
                           "state = 0 AND queued < ? AND (attempts > 0 OR route = '')",
                           "ii", now, now - give_up_us)
         && pul_database_run (queue, error,
                              "DELETE FROM notices WHERE state != 0 AND (finished < ? OR id <= "
                              "(SELECT max (id) FROM notices) - ?)",
                              "ii", now - KEEP_US, (gint64) KEEP_COUNT);
}

gboolean
pul_queue_set_failure (PulDatabase *queue, const char *recipient, const char *route,
                       const char *reason, GError **error)
{
  return reason ? pul_database_run (queue, error, "REPLACE INTO failures VALUES (?, ?, ?)", "sss",
                                    recipient, route, reason)
                : pul_database_run (queue, error,
                                    "DELETE FROM failures WHERE recipient = ? AND route = ?", "ss",
                                    recipient, route);
}

static gboolean
is_named_by_rule (const PulNotifyPlan *plan, const PulRecipient *recipient)
{
  for (guint i = 0; i < plan->rules->len; i++)
    if (g_ptr_array_find (((PulNotifyRule *) plan->rules->pdata[i])->to, recipient, NULL))
      return TRUE;
  return FALSE;
}

gboolean
pul_queue_list_troubles (PulDatabase *queue, const PulNotifyPlan *plan, GTimeZone *zone, gint64 now,
                         GPtrArray *texts, GError **error)
{
  g_autoptr (GPtrArray) contacts = g_ptr_array_new ();
  g_autoptr (PulQuery) query =
      pul_database_query (queue, "SELECT recipient, route, reason FROM failures", "");

  for (guint i = 0; i < plan->recipients->len; i++)
    {
      const PulRecipient *recipient = plan->recipients->pdata[i];
      if (recipient->kind == PUL_RECIPIENT_SCHEDULE && is_named_by_rule (plan, recipient)
          && !pul_recipient_resolve (recipient, zone, now, contacts))
        g_ptr_array_add (texts, g_strdup_printf (_ ("Nobody is on duty in “%s”"), recipient->name));
    }
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    if (pul_notify_plan_find_contact (plan, pul_row_text (row, 0), pul_row_text (row, 1)))
      g_ptr_array_add (texts, g_strdup_printf (_ ("%s cannot be reached by “%s”: %s"),
                                               pul_row_text (row, 0), pul_row_text (row, 1),
                                               pul_row_text (row, 2)));
  return pul_query_succeeded (query, error);
}
