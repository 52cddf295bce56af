#include "runtime/analysis/analysis.h"

#define CHATTER_US G_TIME_SPAN_MINUTE
#define NO_TIME G_MININT64

const gint64 pul_response_limits[] = { 10 * G_TIME_SPAN_SECOND, G_TIME_SPAN_MINUTE,
                                       5 * G_TIME_SPAN_MINUTE,  15 * G_TIME_SPAN_MINUTE,
                                       G_TIME_SPAN_HOUR,        PUL_NEVER };

typedef struct
{
  PulAlarmTally tally;
  gint64 active_since;
  gint64 waiting_since; /* for an acknowledgement */
  gint64 last_starts[2];
} Track;

typedef struct
{
  PulAnalysis *analysis;
  const PulAnalysisRequest *request;
  GCancellable *cancellable;
  GHashTable *tracks; /* by number */
  gint64 stopped_since;
} Pass;

static void
free_tally (gpointer tally)
{
  g_free (((PulAlarmTally *) tally)->text);
  g_free (tally);
}

static void
clear_analysis (gpointer self)
{
  g_array_unref (((PulAnalysis *) self)->rate);
  g_ptr_array_unref (((PulAnalysis *) self)->tallies);
}

PulAnalysis *
pul_analysis_ref (PulAnalysis *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
pul_analysis_free (PulAnalysis *self)
{
  g_atomic_rc_box_release_full (self, clear_analysis);
}

gint64
pul_analysis_get_interval_start (const PulAnalysis *self, guint index)
{
  gint64 start = pul_floor_to (self->from, PUL_RATE_INTERVAL_US) + index * PUL_RATE_INTERVAL_US;
  return CLAMP (start, self->from, self->to);
}

static void
end_stretch (const PulAnalysis *analysis, Track *track, gint64 time)
{
  PulAlarmTally *tally = &track->tally;
  gint64 since = track->active_since;

  track->active_since = NO_TIME;
  if (since == NO_TIME || time <= analysis->from)
    return;
  tally->active_us += time - MAX (since, analysis->from);
  if (time - since <= tally->longest_us)
    return;
  tally->longest_us = time - since;
  tally->longest_start = since;
  tally->longest_goes_on = time == analysis->to;
}

static gboolean
is_load (const Pass *pass, const PulAlarmEvent *event)
{
  const PulCriteria *criteria = pass->request->criteria;

  return event->state == PUL_ALARM_UNACKNOWLEDGED
         && (!criteria
             || (pul_criteria_take_kind (criteria, event->number, event->type, event->group)
                 && pul_criteria_take_text (criteria, event->text)));
}

static Track *
add_track (Pass *pass, guint number)
{
  Track *track =
      g_memdup2 (&(Track){ { number }, NO_TIME, NO_TIME, { NO_TIME, NO_TIME } }, sizeof (Track));

  g_hash_table_insert (pass->tracks, GUINT_TO_POINTER (number), track);
  g_ptr_array_add (pass->analysis->tallies, track);
  return track;
}

static void
take_start (PulAnalysis *analysis, Track *track, const PulAlarmEvent *event)
{
  PulAlarmTally *tally = &track->tally;

  tally->type = event->type;
  if (g_strcmp0 (tally->text, event->text) != 0)
    {
      g_free (tally->text);
      tally->text = g_strdup (event->text);
    }
  track->active_since = event->time;
  if (event->time < analysis->from)
    return;

  gint64 offset = event->time - pul_floor_to (analysis->from, PUL_RATE_INTERVAL_US);
  g_array_index (analysis->rate, guint, offset / PUL_RATE_INTERVAL_US)++;
  analysis->starts++;
  analysis->by_type[event->type]++;
  tally->starts++;
  tally->chatters += track->last_starts[0] >= event->time - CHATTER_US;
  track->last_starts[0] = track->last_starts[1];
  track->last_starts[1] = track->waiting_since = event->time;
}

static void
take_response (PulAnalysis *analysis, gint64 took_us)
{
  guint class = 0;

  while (took_us >= pul_response_limits[class])
    class ++;
  analysis->responses[class]++;
  analysis->acknowledged++;
  analysis->response_sum_us += (double) took_us;
  analysis->slowest_response_us = MAX (analysis->slowest_response_us, took_us);
}

static void
end_stop (Pass *pass, gint64 time)
{
  if (pass->stopped_since != NO_TIME && time > pass->analysis->from)
    pass->analysis->watched_us -= time - MAX (pass->stopped_since, pass->analysis->from);
  pass->stopped_since = NO_TIME;
}

static gboolean
take_event (const PulAlarmEvent *event, gpointer data)
{
  Pass *pass = data;
  Track *track = g_hash_table_lookup (pass->tracks, GUINT_TO_POINTER (event->number));
  gboolean starts = event->kind == PUL_EVENT_START;
  gboolean is_put_aside = event->kind == PUL_EVENT_SHELVE || event->kind == PUL_EVENT_EXCLUDE
                          || event->kind == PUL_EVENT_SUPPRESS;

  if (event->number >= PUL_SYSTEM_EVENT_STARTED && event->number <= PUL_SYSTEM_EVENT_STOPPED)
    {
      end_stop (pass, event->time);
      if (event->number == PUL_SYSTEM_EVENT_STOPPED)
        pass->stopped_since = event->time;
    }
  if (track && event->kind == PUL_EVENT_ACK && track->waiting_since != NO_TIME)
    take_response (pass->analysis, event->time - track->waiting_since);
  if (track && (starts || is_put_aside || event->kind == PUL_EVENT_ACK))
    track->waiting_since = NO_TIME;
  if (track && (starts || is_put_aside || event->kind == PUL_EVENT_END))
    end_stretch (pass->analysis, track, event->time);
  if (starts && is_load (pass, event))
    take_start (pass->analysis, track ? track : add_track (pass, event->number), event);
  return !g_cancellable_is_cancelled (pass->cancellable);
}

static gboolean
take_one_event (const PulAlarmEvent *event, gpointer pass)
{
  take_event (event, pass);
  return FALSE;
}

/* The last event of each kind before the period is enough to tell what is active when it begins,
 * and the index finds those without reading what lies between. */
static gboolean
take_opening (Pass *pass, PulDatabase *log, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      log,
      "SELECT sequence FROM kinds CROSS JOIN events ON sequence = (SELECT sequence FROM events "
      "WHERE kind = kinds.id AND time < ? ORDER BY time DESC, sequence DESC LIMIT 1) "
      "WHERE event != 'ack' ORDER BY time, sequence",
      "i", pass->analysis->from);

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    if (g_cancellable_set_error_if_cancelled (pass->cancellable, error)
        || !pul_alarm_log_follow (log, sqlite3_column_int64 (row, 0) - 1, take_one_event, pass,
                                  error))
      return FALSE;
  return pul_query_succeeded (query, error);
}

static gboolean
note_time (const PulAlarmEvent *event, gpointer time)
{
  *(gint64 *) time = event->time;
  return FALSE;
}

static void
close_period (Pass *pass)
{
  PulAnalysis *analysis = pass->analysis;

  end_stop (pass, analysis->to);
  for (guint i = 0; i < analysis->tallies->len; i++)
    {
      Track *track = analysis->tallies->pdata[i];
      const PulAlarmDefinition *alarm =
          pul_alarm_base_find (pass->request->base, track->tally.number, NULL);

      /* One that was taken out of the application gets its end only when the station next runs. */
      if (alarm && alarm->type != PUL_ALARM_IGNORED)
        end_stretch (analysis, track, analysis->to);
    }
}

PulAnalysis *
pul_analysis_run (PulDatabase *log, const PulAnalysisRequest *request, GCancellable *cancellable,
                  GError **error)
{
  g_autoptr (PulAnalysis) self = g_atomic_rc_box_new0 (PulAnalysis);
  g_autoptr (GHashTable) tracks = g_hash_table_new (NULL, NULL);
  Pass pass = { self, request, cancellable, tracks, NO_TIME };
  gint64 first = PUL_NEVER;

  self->rate = g_array_new (FALSE, TRUE, sizeof (guint));
  self->tallies = g_ptr_array_new_with_free_func (free_tally);
  if (!pul_alarm_log_read_events (log, G_MININT64, G_MAXINT64, NULL, note_time, &first, error))
    return NULL;

  self->from = MAX (request->from, first);
  self->to = MIN (request->to, request->now);
  if (self->from >= self->to)
    {
      self->from = self->to = request->from;
      return g_steal_pointer (&self);
    }

  self->watched_us = self->to - self->from;
  g_array_set_size (
      self->rate,
      (self->to - 1 - pul_floor_to (self->from, PUL_RATE_INTERVAL_US)) / PUL_RATE_INTERVAL_US + 1);
  const PulCriteria all = { .language = request->criteria ? request->criteria->language : NULL };
  if (!take_opening (&pass, log, error)
      || !pul_alarm_log_read_events (log, self->from, self->to, &all, take_event, &pass, error)
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  close_period (&pass);
  return g_steal_pointer (&self);
}
