#include "executive/trend/feed.h"

#include "executive/trend/reading.h"
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"

#include <math.h>

/* Following the present takes at most one part in so many of the time. */
#define REST_FACTOR 10

/* All that figures, dots and rows depend on, but for the passing of time. */
typedef struct
{
  PulPeriod period; /* of a live plot, from 0 */
  gint64 cursors[PUL_N_CURSORS];
  gint64 row_interval_us;
  gint64 view;
  gint64 x_serial;
  gint64 serials[PUL_MAX_TRACES];
  PulRange ranges[PUL_MAX_TRACES];
} Question;

struct PulFeed
{
  PulStation *station;
  PulPlot *plot;
  void (*changed) (gpointer);
  gpointer data;
  PulSubscription *subscription;

  PulReading *columns; /* one of each at a time, so that a drag queues nothing up */
  PulReading *details;
  Question asked;
  Question answered;
  gboolean details_are_old;
  gint64 columns_due; /* monotonic */
  gint64 details_due;
  gboolean has_failed; /* nothing is read again before the next tick */
  char *trouble;
};

static void
log_present (PulPlot *plot, PulTrace *trace)
{
  if (!trace->log)
    trace->log = pul_samples_new ();

  GArray *log = trace->log;
  PulSample sample = { trace->present.value, plot->now, trace->present.status };

  /* The clock may have been set back. */
  g_array_set_size (log,
                    pul_samples_count_before ((PulSample *) log->data, log->len, plot->now + 1));

  const PulSample *last = log->len ? pul_samples_at (log, log->len - 1) : NULL;

  if (last && last->status == sample.status && pul_value_identical (&last->value, &sample.value))
    return;
  if (log->len >= PUL_MAX_LOGGED_SAMPLES)
    g_array_remove_range (log, 0, PUL_MAX_LOGGED_SAMPLES / 10);
  g_array_append_val (log, sample);
}

static PulSample
read_number (PulStation *station, const PulVariable *variable)
{
  g_auto (PulSample) live = { 0 };

  pul_live_table_read (station->live, variable->id, &live);
  return pul_value_is_number (&live.value) && !pul_sample_is_bad (&live) ? live : (PulSample){ 0 };
}

static const PulVariable *
find_anchor (const PulPlot *plot, const PulTrace *trace)
{
  return *trace->anchor ? pul_variable_base_find (plot->project->variables, trace->anchor, NULL)
                        : NULL;
}

void
pul_plot_follow (PulPlot *self, PulStation *station)
{
  for (guint i = 0; i < self->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self, i);
      const PulVariable *anchor = find_anchor (self, trace);

      if (trace->variable && !trace->is_pattern)
        trace->present = read_number (station, trace->variable);
      if (anchor)
        {
          PulSample start = read_number (station, anchor);
          double time = pul_value_to_double (&start.value) * G_USEC_PER_SEC;

          pul_trace_move_anchor (trace, pul_sample_is_good (&start) && time >= 0
                                                && time < (double) PUL_LATEST_TIME
                                            ? llround (time)
                                            : PUL_NEVER);
        }
    }
}

static gboolean
is_logged (const PulTrace *trace)
{
  return trace->variable && !trace->is_pattern && !pul_trace_get_entry (trace);
}

/* Each change is logged as it comes, since a tick would miss a short one. */
static void
follow (PulFeed *self)
{
  PulPlot *plot = self->plot;
  gint64 now = pul_clock_wall (self->station->clock);

  for (guint i = 0; now < plot->now && i < plot->traces->len; i++)
    pul_trace_outdate (pul_plot_get (plot, i));
  plot->now = now;
  pul_plot_follow (plot, self->station);
  for (guint i = 0; i < plot->traces->len; i++)
    if (is_logged (pul_plot_get (plot, i)))
      {
        pul_subscription_watch (self->subscription, pul_plot_get (plot, i)->variable->id);
        log_present (plot, pul_plot_get (plot, i));
      }
}

static void
on_values (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  follow (data);
}

static PulTrace *
find_by_serial (const PulPlot *plot, guint serial)
{
  for (guint i = 0; i < plot->traces->len; i++)
    if (pul_plot_get (plot, i)->serial == serial)
      return pul_plot_get (plot, i);
  return NULL;
}

static PulPeriod
get_extent (const PulTrend *trend)
{
  return (PulPeriod){ trend->from, trend->from + trend->step_us * trend->count };
}

static PulPeriod
intersect (PulPeriod a, PulPeriod b)
{
  PulPeriod both = { MAX (a.from, b.from), MIN (a.to, b.to) };
  return both.from < both.to ? both : (PulPeriod){ 0 };
}

/* Gives it three screens of columns, with the sight in the middle. After a zoom, what it had stands
 * in for them, stretched. */
static void
centre_columns (const PulPlot *plot, PulTrace *trace)
{
  PulPeriod sight = pul_plot_get_sight (plot);
  gint64 step_us = pul_plot_get_step (plot);
  gint64 from = sight.from - pul_period_get_length (sight);
  PulTrend *before = trace->columns;

  if (before && before->step_us == step_us && before->count == 3 * plot->width
      && before->from % step_us == 0)
    pul_trend_slide (before, from);
  else
    {
      trace->columns = pul_trend_new (from, step_us, 3 * plot->width);
      trace->read = (PulPeriod){ 0 };
      if (before)
        pul_trend_borrow (trace->columns, before, PUL_NEVER);
      g_free (before);
    }
  trace->read = intersect (trace->read, get_extent (trace->columns));
}

/* What is in sight comes first. Empty if nothing is missing. */
static PulPeriod
find_missing (const PulPlot *plot, const PulTrace *trace)
{
  PulPeriod sight = pul_plot_get_sight (plot);
  PulPeriod extent = get_extent (trace->columns);
  PulPeriod read = trace->read;
  gint64 length_us = pul_period_get_length (sight);
  gint64 ahead_us = sight.from - read.from;
  gint64 behind_us = read.to - sight.to;

  if (read.from == read.to || read.to < sight.from || read.from > sight.to)
    return sight;
  if (MIN (ahead_us, behind_us) >= length_us / 2)
    return (PulPeriod){ 0 };
  return ahead_us < behind_us ? (PulPeriod){ MAX (extent.from, read.from - length_us), read.from }
                              : (PulPeriod){ read.to, MIN (extent.to, read.to + length_us) };
}

static void
take_columns (PulTrace *trace, const PulTrace *answer)
{
  PulTrend *own = trace->columns;
  const PulTrend *news = answer->columns;
  PulPeriod part = own && own->step_us == news->step_us
                       ? intersect (get_extent (own), get_extent (news))
                       : (PulPeriod){ 0 };

  /* While a zoom goes on, even columns of another length are better than none. */
  if (own && own->step_us != news->step_us && trace->read.from == trace->read.to)
    for (guint i = 0; i < own->count; i++)
      if (!own->columns[i].flags)
        {
          gint64 index = pul_floor_to (own->from + i * own->step_us - news->from, news->step_us)
                         / news->step_us;

          if (index >= 0 && index < news->count)
            own->columns[i] = news->columns[index];
        }
  if (part.from == part.to)
    return;

  memcpy (own->columns + (part.from - own->from) / own->step_us,
          news->columns + (part.from - news->from) / own->step_us,
          pul_period_get_length (part) / own->step_us * sizeof (PulColumn));
  if (trace->read.from == trace->read.to || part.to < trace->read.from
      || part.from > trace->read.to)
    {
      trace->read = part;
      trace->settled_to = PUL_NEVER;
    }
  trace->read = (PulPeriod){ MIN (trace->read.from, part.from), MAX (trace->read.to, part.to) };
  if (answer->settled_to < part.to)
    trace->settled_to = MIN (trace->settled_to, answer->settled_to);
}

static void
note_trouble (PulFeed *self, const PulReading *reading)
{
  const char *text = reading->error ? reading->error->message : reading->damage;

  if (text || reading == self->details)
    {
      g_free (self->trouble);
      self->trouble = g_strdup (text);
    }
}

static void
on_columns (PulReading *reading)
{
  PulFeed *self = reading->data;

  if (!self)
    return;
  note_trouble (self, reading);
  self->columns = NULL;
  self->columns_due = pul_clock_monotonic (self->station->clock)
                      + REST_FACTOR * MIN (reading->spent_us, G_TIME_SPAN_SECOND)
                      - G_TIME_SPAN_SECOND;
  self->has_failed = reading->error != NULL;
  for (guint i = 0; i < reading->plot->traces->len && !reading->error; i++)
    {
      const PulTrace *answer = pul_plot_get (reading->plot, i);
      PulTrace *trace = find_by_serial (self->plot, answer->serial);

      if (trace && answer->columns
          && pul_plot_get_interval (reading->plot, answer)
                 == pul_plot_get_interval (self->plot, trace))
        take_columns (trace, answer);
    }
  pul_feed_update (self);
  self->changed (self->data);
}

static void
ask_for_columns (PulFeed *self)
{
  PulPeriod missing[PUL_MAX_TRACES] = { 0 };
  gboolean is_needed = FALSE;

  for (guint i = 0; i < self->plot->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self->plot, i);

      if (self->plot->view != PUL_PLOT_CHART || !pul_plot_shows (self->plot, trace))
        continue;
      centre_columns (self->plot, trace);
      missing[i] = find_missing (self->plot, trace);
      is_needed |= missing[i].from < missing[i].to;
    }
  if (!is_needed || self->columns || self->has_failed)
    return;

  PulPlot *copy = pul_plot_copy (self->plot);

  for (guint i = 0; i < copy->traces->len; i++)
    {
      pul_plot_get (copy, i)->read = missing[i];
      pul_plot_get (copy, i)->hidden = missing[i].from == missing[i].to;
    }
  self->columns =
      pul_reading_start (self->station, copy, pul_reading_make_columns, on_columns, self);
}

static void
put_question (const PulPlot *plot, Question *question)
{
  gboolean is_xy = plot->view == PUL_PLOT_XY && pul_plot_get_x (plot);

  *question = (Question){ plot->live ? (PulPeriod){ 0, pul_period_get_length (plot->period) }
                                     : plot->period,
                          { plot->cursors[0], plot->cursors[1] },
                          plot->row_interval_us,
                          plot->view,
                          is_xy ? pul_plot_get_x (plot)->serial : 0 };
  for (guint i = 0; i < plot->traces->len; i++)
    {
      question->serials[i] = pul_plot_get (plot, i)->hidden ? 0 : pul_plot_get (plot, i)->serial;
      if (is_xy)
        question->ranges[i] = pul_plot_get (plot, i)->range;
    }
}

static gboolean
is_asked (const PulPlot *plot, const Question *question)
{
  Question present;

  put_question (plot, &present);
  /* By their bytes, so that an end that is not given equals itself. */
  return memcmp ((const char *) &present, (const char *) question, sizeof present) == 0;
}

static void
make_details (PulReading *reading)
{
  pul_reading_make_figures (reading);
  if (reading->plot->view == PUL_PLOT_XY)
    pul_reading_make_dots (reading);
  else if (reading->plot->view == PUL_PLOT_TABLE)
    pul_reading_make_rows (reading);
}

static void
take_details (PulFeed *self, PulPlot *answer)
{
  for (guint i = 0; i < answer->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self->plot, i);

      trace->figures = pul_plot_get (answer, i)->figures;
      g_clear_pointer (&trace->dots, g_array_unref);
      trace->dots = g_steal_pointer (&pul_plot_get (answer, i)->dots);
      trace->dots_are_joined = pul_plot_get (answer, i)->dots_are_joined;
    }
  pul_plot_rows_clear (&self->plot->rows);
  self->plot->rows = answer->rows;
  answer->rows = (PulPlotRows){ 0 };
  self->answered = self->asked;
}

static void
on_details (PulReading *reading)
{
  PulFeed *self = reading->data;

  if (!self)
    return;
  if (!reading->stop && is_asked (self->plot, &self->asked)
      && reading->plot->traces->len == self->plot->traces->len)
    {
      note_trouble (self, reading);
      take_details (self, reading->plot);
      self->details_due =
          pul_clock_monotonic (self->station->clock) + REST_FACTOR * reading->spent_us;
    }
  else
    self->details_are_old = TRUE;
  self->details = NULL;
  pul_feed_update (self);
  self->changed (self->data);
}

static void
ask_for_details (PulFeed *self)
{
  if (self->details && !is_asked (self->plot, &self->asked))
    g_atomic_int_set (&self->details->stop, TRUE);

  /* The curves come first, and have the processor to themselves while they are behind. */
  if (self->details || self->columns || (!self->details_are_old && !pul_feed_is_behind (self)))
    return;
  self->details_are_old = FALSE;
  put_question (self->plot, &self->asked);
  self->details =
      pul_reading_start (self->station, pul_plot_copy (self->plot), make_details, on_details, self);
}

void
pul_feed_update (PulFeed *self)
{
  follow (self);
  ask_for_columns (self);
  ask_for_details (self);
}

void
pul_feed_tick (PulFeed *self)
{
  PulPlot *plot = self->plot;
  gint64 monotonic = pul_clock_monotonic (self->station->clock);
  gint64 latest = MAX (pul_plot_get_measured (plot).to, plot->period.to);
  gboolean is_growing = latest > plot->now - G_TIME_SPAN_MINUTE;

  follow (self);
  pul_plot_set_now (plot, plot->now);
  for (guint i = 0; i < plot->traces->len && monotonic >= self->columns_due && !self->columns; i++)
    {
      PulTrace *trace = pul_plot_get (plot, i);

      if (!trace->columns || trace->settled_to >= trace->read.to
          || trace->settled_to >= pul_plot_get_sight (plot).to)
        continue;
      trace->read = intersect (
          trace->read, (PulPeriod){ trace->read.from,
                                    pul_floor_to (trace->settled_to, trace->columns->step_us) });
      trace->settled_to = PUL_NEVER;
    }
  self->details_are_old |=
      (is_growing || self->trouble) && !self->details && monotonic >= self->details_due;
  self->has_failed = FALSE;
  pul_feed_update (self);
}

void
pul_feed_reread (PulFeed *self)
{
  for (guint i = 0; i < self->plot->traces->len; i++)
    pul_trace_outdate (pul_plot_get (self->plot, i));
  pul_feed_update (self);
}

gboolean
pul_feed_is_busy (const PulFeed *self)
{
  return self->columns || self->details;
}

gboolean
pul_feed_is_behind (const PulFeed *self)
{
  return !is_asked (self->plot, &self->answered);
}

const char *
pul_feed_get_trouble (const PulFeed *self)
{
  return self->trouble;
}

PulFeed *
pul_feed_new (PulStation *station, PulPlot *plot, void (*changed) (gpointer), gpointer data)
{
  PulFeed *self = g_new0 (PulFeed, 1);

  *self = (PulFeed){ pul_station_ref (station), plot, changed, data,
                     pul_live_table_subscribe (station->live, 0, on_values, self) };
  if (plot->project != station->project)
    pul_plot_set_project (plot, station->project);
  pul_feed_tick (self);
  return self;
}

static void
abandon (PulReading *reading)
{
  if (!reading)
    return;
  reading->data = NULL;
  g_atomic_int_set (&reading->stop, TRUE);
}

void
pul_feed_free (PulFeed *self)
{
  PulPlot *plot = self->plot;

  /* Nobody sees what they do from now on. */
  for (guint i = 0; i < plot->traces->len; i++)
    if (pul_plot_get (plot, i)->log)
      g_array_append_vals (pul_plot_get (plot, i)->log,
                           &(PulSample){ .time = plot->now, .status = PUL_STATUS_DOWN }, 1);
  abandon (self->columns);
  abandon (self->details);
  pul_subscription_free (self->subscription);
  pul_station_unref (self->station);
  g_free (self->trouble);
  g_free (self);
}
