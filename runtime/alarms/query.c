/* Searching the journal. */
#include "runtime/alarms/log.h"

#include "runtime/alarms/sieve.h"
#include "runtime/alarms/wordings.h"

/* If the newest events do not fill a page, what is wanted is rare, and is looked for by its kinds.
 */
#define QUICK_LOOK 3000
#define MAX_KINDS 4000

#define SELECT_EVENTS                                                                              \
  "SELECT sequence, time, number, type, event, state, alarm_group, user, text, note FROM events "  \
  "CROSS JOIN kinds ON kinds.id = kind "

#define SELECT_KINDS "SELECT id, number, type, event, alarm_group, wording FROM kinds "

static int
read_choice (sqlite3_stmt *row, int column, const char *const *names)
{
  const char *text = pul_row_text (row, column);
  int index = 0;

  while (names[index + 1] && strcmp (names[index], text) != 0)
    index++;
  return index;
}

static PulAlarmEvent
read_event (sqlite3_stmt *row)
{
  return (PulAlarmEvent){ sqlite3_column_int64 (row, 0),
                          sqlite3_column_int64 (row, 1),
                          sqlite3_column_int (row, 2),
                          read_choice (row, 3, pul_alarm_type_names),
                          read_choice (row, 4, pul_event_names),
                          read_choice (row, 5, pul_alarm_state_names),
                          pul_row_text (row, 6),
                          pul_row_text (row, 7),
                          pul_row_text (row, 8),
                          pul_row_text (row, 9) };
}

static gboolean
takes_kind (const PulCriteria *criteria, const PulAlarmEvent *event)
{
  return (!criteria->events || criteria->events & 1U << event->kind)
         && pul_criteria_take_kind (criteria, event->number, event->type, event->group);
}

static gboolean
visit (PulQuery *query, const PulCriteria *criteria, PulEventFunc func, gpointer data,
       GError **error)
{
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulAlarmEvent event = read_event (row);
      g_autofree char *text =
          pul_alarm_unpack_text (event.text, criteria ? criteria->language : NULL);

      event.text = text ? text : event.text;
      if ((!criteria
           || (takes_kind (criteria, &event) && pul_criteria_take_text (criteria, event.text)))
          && !func (&event, data))
        break;
    }
  return pul_query_succeeded (query, error);
}

gboolean
pul_alarm_log_read_events (PulDatabase *log, gint64 from, gint64 to, const PulCriteria *criteria,
                           PulEventFunc func, gpointer data, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      log, SELECT_EVENTS "WHERE time >= ? AND time < ? ORDER BY time, sequence", "ii", from, to);
  return visit (query, criteria, func, data, error);
}

gboolean
pul_alarm_log_follow (PulDatabase *log, gint64 after_sequence, PulEventFunc func, gpointer data,
                      GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      log, SELECT_EVENTS "WHERE sequence > ? ORDER BY sequence", "i", after_sequence);
  return visit (query, NULL, func, data, error);
}

gint64
pul_alarm_log_get_last_sequence (PulDatabase *log)
{
  g_autoptr (PulQuery) query = pul_database_query (log, "SELECT max (sequence) FROM events", "");
  sqlite3_stmt *row = pul_query_next (query);

  return row ? sqlite3_column_int64 (row, 0) : 0;
}

typedef struct
{
  PulDatabase *log;
  const PulEventPage *page;
  const PulCriteria *criteria;
  gint64 last_time; /* no event after these two is wanted */
  gint64 last_sequence;
  GPtrArray *events;
  PulSieve sieve;
} Search;

static gboolean
is_full (const Search *search)
{
  return search->events->len >= search->page->count;
}

static gboolean
is_newer (const PulAlarmEvent *a, const PulAlarmEvent *b)
{
  return a->time != b->time ? a->time > b->time : a->sequence > b->sequence;
}

/* Returns whether older ones could still get a place. */
static gboolean
take (const PulAlarmEvent *event, gpointer data)
{
  Search *search = data;
  guint place = search->events->len;

  while (place > 0 && is_newer (event, search->events->pdata[place - 1]))
    place--;
  if (place >= search->page->count)
    return FALSE;
  g_ptr_array_insert (search->events, (int) place, pul_alarm_event_copy (event));
  if (search->events->len > search->page->count)
    g_ptr_array_set_size (search->events, (int) search->page->count);
  return place + 1 < search->page->count;
}

static gboolean
search_by_time (Search *search, const char *like, gint64 limit, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      search->log,
      SELECT_EVENTS "WHERE time >= ?1 AND time <= ?2 AND (time < ?2 OR sequence <= ?3) "
                    "AND text LIKE ?5 ORDER BY time DESC, sequence DESC LIMIT ?4",
      "iiiis", search->page->from, search->last_time, search->last_sequence, limit, like);

  g_ptr_array_set_size (search->events, 0);
  return visit (query, search->criteria, take, search, error);
}

static gboolean
search_kind (Search *search, gint64 kind, GError **error)
{
  gint64 from = is_full (search)
                    ? ((PulAlarmEvent *) search->events->pdata[search->events->len - 1])->time
                    : search->page->from;
  g_autoptr (PulQuery) query =
      pul_database_query (search->log,
                          SELECT_EVENTS "WHERE kind = ?4 AND time >= ?1 AND time <= ?2 AND (time < "
                                        "?2 OR sequence <= ?3) ORDER BY time DESC, sequence DESC",
                          "iiii", from, search->last_time, search->last_sequence, kind);

  return visit (query, search->criteria, take, search, error);
}

/* Stops once there are too many. */
static gboolean
list_kinds (const Search *search, GArray *kinds, GError **error)
{
  const PulCriteria *criteria = search->criteria;
  gint64 least = criteria->ranges && !criteria->other_numbers ? G_MAXINT64 : 0;
  gint64 most = least ? 0 : G_MAXINT64;

  for (guint i = 0; criteria->ranges && i < criteria->ranges->len; i++)
    {
      least = MIN (least, g_array_index (criteria->ranges, guint, i));
      most = MAX (most, g_array_index (criteria->ranges, guint, i));
    }

  g_autoptr (PulQuery) query =
      criteria->ranges ? pul_database_query (
          search->log, SELECT_KINDS "WHERE number BETWEEN ? AND ?", "ii", least, most)
                       : pul_database_query (search->log, SELECT_KINDS, "");

  for (sqlite3_stmt *row; kinds->len <= MAX_KINDS && (row = pul_query_next (query));)
    {
      if (criteria->pattern
              ? !pul_sieve_passes (&search->sieve, pul_row_text (row, 5))
              : criteria->groups && !pul_criteria_take_group (criteria, pul_row_text (row, 4)))
        continue;

      PulAlarmEvent event = { .number = sqlite3_column_int (row, 1),
                              .type = read_choice (row, 2, pul_alarm_type_names),
                              .kind = read_choice (row, 3, pul_event_names),
                              .group = pul_row_text (row, 4) };
      if (takes_kind (search->criteria, &event))
        g_array_append_vals (kinds, &(gint64){ sqlite3_column_int64 (row, 0) }, 1);
    }
  return pul_query_succeeded (query, error);
}

GPtrArray *
pul_alarm_log_read_page (PulDatabase *log, const PulEventPage *page, const PulCriteria *criteria,
                         GError **error)
{
  g_autoptr (GPtrArray) events = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (gint64));
  gboolean goes_on = page->before_sequence && page->before_time < page->to;
  Search search = { log,
                    page,
                    criteria,
                    goes_on ? page->before_time : page->to - 1,
                    goes_on ? page->before_sequence - 1 : G_MAXINT64,
                    events };

  if (!search_by_time (&search, "%", QUICK_LOOK, error))
    return NULL;
  if (is_full (&search))
    return g_steal_pointer (&events);

  pul_sieve_init (&search.sieve, criteria && criteria->pattern ? criteria->pattern : "");
  gboolean ok = !criteria || list_kinds (&search, kinds, error);
  if (ok && (!criteria || kinds->len > MAX_KINDS))
    return search_by_time (&search, search.sieve.like, -1, error) ? g_steal_pointer (&events)
                                                                  : NULL;
  g_ptr_array_set_size (events, 0);
  for (guint i = 0; ok && i < kinds->len; i++)
    ok = search_kind (&search, g_array_index (kinds, gint64, i), error);
  return ok ? g_steal_pointer (&events) : NULL;
}
