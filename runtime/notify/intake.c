#include "runtime/notify/intake.h"

/* So that no transaction holds up a shutdown for long. */
#define BATCH 2000

/* An unacknowledged alarm for which a rule with a delay is still to come. */
typedef struct
{
  gint64 number;
  gint64 sequence; /* of its last start */
  gboolean ended;
  gint64 since;
  gint64 reached_us; /* the rules with delays up to this have had their turn */
} Watch;

typedef struct
{
  const PulIntake *intake;
  gint64 position;
  guint count;
  gboolean ok;
  GError **error;
} Following;

static gboolean
takes (const PulNotifyRule *rule, const PulAlarmEvent *event)
{
  return rule->events & 1U << event->kind
         && pul_criteria_take_kind (&rule->criteria, event->number, event->type, event->group)
         && pul_criteria_take_text (&rule->criteria, event->text);
}

static gboolean
add_for_each (const PulIntake *self, PulNotice notice, const GPtrArray *contacts, GError **error)
{
  for (guint i = 0; i < contacts->len; i++)
    {
      notice.recipient = ((PulContact *) contacts->pdata[i])->name;
      notice.route = ((PulContact *) contacts->pdata[i])->route->name;
      if (!pul_queue_add (self->queue, &notice, error))
        return FALSE;
    }
  return TRUE;
}

/* By the rules whose delay is above @above_us and at most @waited_us. Whoever several of them name
 * is told once. */
static gboolean
apply_rules (const PulIntake *self, const PulAlarmEvent *event, gint64 above_us, gint64 waited_us,
             GError **error)
{
  const GPtrArray *rules = self->project->notifications->rules;
  g_autoptr (GPtrArray) contacts = g_ptr_array_new ();
  g_autoptr (GHashTable) gaps = g_hash_table_new (NULL, NULL);
  PulNotice notice = { .queued = self->now, .route = "", .waited_us = waited_us, .event = *event };

  for (guint i = 0; i < rules->len; i++)
    {
      const PulNotifyRule *rule = rules->pdata[i];
      if (rule->after_us <= above_us || rule->after_us > waited_us || !takes (rule, event))
        continue;
      for (guint j = 0; j < rule->to->len; j++)
        {
          const PulRecipient *recipient = rule->to->pdata[j];
          notice.recipient = recipient->name;
          if (!pul_recipient_resolve (recipient, self->project->zone, self->now, contacts)
              && g_hash_table_add (gaps, (gpointer) recipient)
              && !pul_queue_add (self->queue, &notice, error))
            return FALSE;
        }
    }
  return add_for_each (self, notice, contacts, error);
}

static gint64
find_next_delay (const PulIntake *self, const PulAlarmEvent *event, gint64 above_us)
{
  const GPtrArray *rules = self->project->notifications->rules;
  gint64 next = PUL_NEVER;

  for (guint i = 0; i < rules->len; i++)
    {
      const PulNotifyRule *rule = rules->pdata[i];
      if (rule->after_us > above_us && takes (rule, event))
        next = MIN (next, rule->after_us);
    }
  return next;
}

static gboolean
stop_watching (const PulIntake *self, gint64 number, GError **error)
{
  return pul_database_run (self->queue, error, "DELETE FROM watches WHERE number = ?", "i", number);
}

static gboolean
update_watch (const PulIntake *self, const PulAlarmEvent *event, GError **error)
{
  gint64 number = event->number;

  if (event->state != PUL_ALARM_UNACKNOWLEDGED && event->state != PUL_ALARM_RETURNED)
    return stop_watching (self, number, error)
           && pul_database_run (self->queue, error,
                                "UPDATE notices SET state = 3, finished = ? WHERE state = 0 AND "
                                "number = ? AND waited > 0",
                                "ii", self->now, number);
  if (event->kind == PUL_EVENT_END)
    return pul_database_run (self->queue, error, "UPDATE watches SET ended = 1 WHERE number = ?",
                             "i", number);

  /* A new start leaves the time running, or an alarm that comes and goes would never escalate. */
  gint64 delay = find_next_delay (self, event, 0);
  return delay == PUL_NEVER
         || pul_database_run (self->queue, error,
                              "INSERT INTO watches VALUES (?1, ?2, 0, ?3, 0, ?4) ON CONFLICT DO "
                              "UPDATE SET sequence = ?2, ended = 0",
                              "iiii", number, event->sequence, self->now, self->now + delay);
}

static gboolean
take_event (const PulAlarmEvent *event, gpointer data)
{
  Following *following = data;
  gboolean changes_state = event->kind < PUL_EVENT_FILTER;
  gboolean is_hidden = event->kind <= PUL_EVENT_END && event->state >= PUL_ALARM_SHELVED;

  following->position = event->sequence;
  following->ok = (!changes_state || update_watch (following->intake, event, following->error))
                  && (is_hidden || apply_rules (following->intake, event, -1, 0, following->error));
  return ++following->count < BATCH && following->ok;
}

static gboolean
copy_event (const PulAlarmEvent *event, gpointer copy)
{
  *(PulAlarmEvent **) copy = pul_alarm_event_copy (event);
  return FALSE;
}

static gboolean
escalate (const PulIntake *self, const Watch *watch, GError **error)
{
  const PulAlarmDefinition *alarm =
      pul_alarm_base_find (self->project->alarms, watch->number, NULL);
  g_autofree PulAlarmEvent *event = NULL;
  gint64 waited = MAX (self->now - watch->since, watch->reached_us);

  if (!pul_alarm_log_follow (self->journal, watch->sequence - 1, copy_event, &event, error))
    return FALSE;
  if (!alarm || alarm->type == PUL_ALARM_IGNORED || !event || event->number != watch->number)
    return stop_watching (self, watch->number, error);

  gint64 next = find_next_delay (self, event, waited);
  event->state = watch->ended ? PUL_ALARM_RETURNED : PUL_ALARM_UNACKNOWLEDGED;
  return apply_rules (self, event, watch->reached_us, waited, error)
         && (next == PUL_NEVER
                 ? stop_watching (self, watch->number, error)
                 : pul_database_run (
                     self->queue, error,
                     "UPDATE watches SET reached = ?, due = since + ? WHERE number = ?", "iii",
                     waited, next, watch->number));
}

/* Those that began in the future are due too: the clock has been set back. */
static gboolean
list_due (const PulIntake *self, GArray *watches, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (self->queue,
                          "SELECT number, sequence, ended, since, reached FROM watches WHERE due "
                          "<= ?1 OR since > ?1 LIMIT ?2",
                          "ii", self->now, (gint64) BATCH);

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      Watch watch = { sqlite3_column_int64 (row, 0), sqlite3_column_int64 (row, 1),
                      sqlite3_column_int (row, 2), sqlite3_column_int64 (row, 3),
                      sqlite3_column_int64 (row, 4) };
      g_array_append_val (watches, watch);
    }
  return pul_query_succeeded (query, error);
}

static gboolean
escalate_due (const PulIntake *self, gboolean *has_more, GError **error)
{
  g_autoptr (GArray) watches = g_array_new (FALSE, FALSE, sizeof (Watch));

  if (!list_due (self, watches, error))
    return FALSE;
  *has_more = watches->len == BATCH;
  if (!watches->len)
    return TRUE;

  gboolean ok =
      pul_database_begin (self->queue, error)
      && pul_database_run (self->queue, error,
                           "UPDATE watches SET since = ?1 - reached, due = ?1 WHERE since > ?1",
                           "i", self->now);
  for (guint i = 0; ok && i < watches->len; i++)
    ok = escalate (self, &g_array_index (watches, Watch, i), error);
  return pul_database_finish (self->queue, ok, error);
}

static gboolean
read_position (const PulIntake *self, gint64 *position, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (self->queue, "SELECT sequence FROM position", "");

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    *position = sqlite3_column_int64 (row, 0);
  return pul_query_succeeded (query, error);
}

gboolean
pul_intake_run (const PulIntake *self, gboolean *has_more, GError **error)
{
  Following following = { self, G_MAXINT64, 0, TRUE, error };

  if (!read_position (self, &following.position, error))
    return FALSE;

  /* Nothing escalates while its acknowledgement might be among the unread events. */
  if (pul_alarm_log_get_last_sequence (self->journal) > following.position)
    {
      gboolean ok =
          pul_database_begin (self->queue, error)
          && pul_alarm_log_follow (self->journal, following.position, take_event, &following, error)
          && following.ok
          && pul_database_run (self->queue, error, "UPDATE position SET sequence = ?", "i",
                               following.position);
      if (!pul_database_finish (self->queue, ok, error))
        return FALSE;
    }
  *has_more = following.count == BATCH;
  return *has_more || escalate_due (self, has_more, error);
}

gboolean
pul_intake_start (const PulIntake *self, gint64 last_sequence, GError **error)
{
  gint64 end = pul_alarm_log_get_last_sequence (self->journal);

  /* A position beyond the journal's end means that the journal has been replaced. */
  gboolean ok =
      pul_database_begin (self->queue, error)
      && pul_database_run (self->queue, error, "DELETE FROM position WHERE sequence > ?", "i", end)
      && pul_database_run (self->queue, error,
                           "DELETE FROM watches WHERE NOT EXISTS (SELECT * FROM position)", "")
      && pul_database_run (
          self->queue, error,
          "INSERT INTO position SELECT ? WHERE NOT EXISTS (SELECT * FROM position)", "i",
          last_sequence < 0 ? end : last_sequence)
      && pul_database_run (self->queue, error, "UPDATE watches SET due = 0", "");
  return pul_database_finish (self->queue, ok, error);
}

gboolean
pul_intake_stop (const PulIntake *self, GError **error)
{
  return pul_database_run (self->queue, error, "DELETE FROM position", "")
         && pul_database_run (self->queue, error, "DELETE FROM failures", "")
         && pul_database_run (self->queue, error,
                              "UPDATE notices SET state = 3, finished = ? WHERE state = 0", "i",
                              self->now);
}
