/* What a trace stands for, on the reading's thread: its history, or one made of its aggregates.
 * Histories keep their own time, and are shown later by the trace's shift. */

#include "executive/trend/reading.h"
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"

#include <math.h>

/* How long after its time a sample may still reach the archive, beyond its period and precision. */
#define LATENESS_US (3 * G_TIME_SPAN_SECOND)

static void
append_sample (const PulSample *sample, gpointer samples)
{
  g_array_append_vals (samples, sample, 1);
}

/* Intervals start where the clocks show a multiple of their length, so they may differ in it. */
static gint64
find_interval_start (GTimeZone *zone, gint64 time, gint64 interval_us)
{
  gint64 start = time + 1;

  for (gint64 reach = interval_us; start > time; reach += MAX (interval_us / 16, 1))
    start = pul_time_mark_next (zone, time + 1 - reach, interval_us);
  for (gint64 next; (next = pul_time_mark_next (zone, start + 1, interval_us)) <= time;)
    start = next;
  return start;
}

/* The results of all whole intervals that touch @period and have begun, as a history. */
static PulHistory *
aggregate_over (PulReading *self, guint index, int aggregate, gint64 interval_us, PulPeriod period)
{
  GTimeZone *zone = self->plot->project->zone;
  PulHistory *history = self->histories[index];
  gint64 shift_us = pul_trace_get_shift (pul_plot_get (self->plot, index));
  gint64 end = MIN (pul_history_get_end (history), self->plot->now + 1);
  gint64 last = MIN (period.to, end + shift_us);
  GArray *results = pul_samples_new ();
  PulAggregation run = { pul_aggregate_find (pul_aggregate_get_name (aggregate), NULL),
                         .zone = g_time_zone_new_utc (), .now = self->plot->now };

  /* A run of intervals of one length at a time. */
  for (gint64 time = find_interval_start (zone, period.from, interval_us);
       time < last && !g_atomic_int_get (&self->stop);)
    {
      run.from = time - shift_us;
      run.interval_us = pul_time_mark_next (zone, time + 1, interval_us) - time;
      do
        time += run.interval_us;
      while (time < last
             && pul_time_mark_next (zone, time + 1, interval_us) == time + run.interval_us);
      run.to = time - shift_us;
      pul_aggregate (history, &run, append_sample, results);
    }
  g_time_zone_unref (run.zone);
  return pul_history_new_in_memory (results, results->len ? MIN (end, run.to) : end);
}

/* NULL if the trace's own history serves. */
static PulHistory *
derive (PulReading *self, guint index, PulPeriod period)
{
  const PulTrace *trace = pul_plot_get (self->plot, index);
  return trace->aggregate < 0 ? NULL
                              : aggregate_over (self, index, trace->aggregate,
                                                pul_plot_get_interval (self->plot, trace), period);
}

static PulPreconversion
get_preconversion (const PulTrace *trace)
{
  return (PulPreconversion){ .kind = trace->bit < 0 ? PUL_PRECONVERT_NONE : PUL_PRECONVERT_BIT,
                             .bit = MAX (trace->bit, 0) };
}

static PulSample
convert (const PulTrace *trace, const PulSample *sample)
{
  PulPreconversion preconversion = get_preconversion (trace);
  PulSample result = trace->bit < 0 ? *sample : pul_preconvert (&preconversion, sample);

  return pul_sample_is_bad (&result) ? (PulSample){ .time = result.time } : result;
}

static gint64
find_settled (PulReading *self, guint index)
{
  const PulTrace *trace = pul_plot_get (self->plot, index);
  const PulArchiving *entry = pul_trace_get_entry (trace);
  gint64 interval_us = pul_plot_get_interval (self->plot, trace);
  gint64 time = self->plot->now + trace->offset_us - LATENESS_US
                - (entry ? entry->period_us + entry->precision_us : 0);

  return trace->is_pattern ? PUL_NEVER
         : interval_us     ? find_interval_start (self->plot->project->zone, time, interval_us)
                           : time;
}

void
pul_reading_make_columns (PulReading *self)
{
  gint64 step_us = pul_plot_get_step (self->plot);

  for (guint i = 0; i < self->plot->traces->len && !g_atomic_int_get (&self->stop); i++)
    {
      PulTrace *trace = pul_plot_get (self->plot, i);

      if (!pul_plot_shows (self->plot, trace))
        continue;

      g_autoptr (PulHistory) derived = derive (self, i, trace->read);
      PulPreconversion preconversion = get_preconversion (trace);
      PulTrend *trend = pul_trend_new (trace->read.from - pul_trace_get_shift (trace), step_us,
                                       pul_period_get_length (trace->read) / step_us);

      pul_trend_set_preconversion (trend, &preconversion);
      trend->interpolates = trace->is_pattern && !pul_trace_has_lane (trace);
      if (!trace->is_pattern)
        trend->until = self->plot->now + 1;
      pul_trend_read (trend, derived ? derived : self->histories[i]);
      trend->from = trace->read.from;
      trace->columns = trend;
      trace->settled_to = find_settled (self, i);
    }
}

/* With the mark of its end. */
static GArray *
read_pattern (PulReading *self, guint index)
{
  GArray *points = pul_samples_new ();

  pul_history_visit (self->histories[index], PUL_EARLIEST_TIME, PUL_LATEST_TIME,
                     &(PulVisitor){ append_sample, NULL }, points);
  return points;
}

GArray *
pul_reading_get_points (PulReading *self, guint index)
{
  GArray *points = read_pattern (self, index);

  if (points->len && pul_samples_at (points, points->len - 1)->status == PUL_STATUS_DOWN)
    g_array_set_size (points, points->len - 1);
  return points;
}

/* A pattern runs straight from point to point, unless it has a lane. */
static PulSample
follow_pattern (const PulTrace *trace, const GArray *points, gint64 time)
{
  gsize passed = pul_samples_count_before ((PulSample *) points->data, points->len, time + 1);
  const PulSample *before = passed ? pul_samples_at (points, passed - 1) : NULL;

  if (!before || passed == points->len)
    return (PulSample){ 0 };
  if (time == before->time || pul_trace_has_lane (trace) || pul_sample_is_bad (before)
      || pul_sample_is_bad (before + 1))
    return convert (trace, before);

  PulRange values = { pul_value_to_double (&before[0].value),
                      pul_value_to_double (&before[1].value) };
  double share = (double) (time - before->time) / (double) (before[1].time - before->time);
  return (PulSample){ pul_value_real (pul_range_at (values, share)), time,
                      pul_sample_is_good (before) ? before[1].status : before->status };
}

static void
set_extremes (PulFigures *figures, double min, double mean, double max, gboolean is_good)
{
  guint32 status = is_good ? PUL_STATUS_GOOD : PUL_STATUS_UNCERTAIN;

  figures->min = (PulSample){ pul_value_real (min), 0, status };
  figures->mean = (PulSample){ pul_value_real (min == max ? min : mean), 0, status };
  figures->max = (PulSample){ pul_value_real (max), 0, status };
}

/* Over the part of @period in which there is a pattern. */
static void
measure_pattern (PulTrace *trace, const GArray *points, PulPeriod period)
{
  double min = INFINITY;
  double max = -INFINITY;
  double total = 0;
  double known_us = 0;
  gboolean is_good = TRUE;

  for (guint i = 0; i + 1 < points->len; i++)
    {
      const PulSample *point = pul_samples_at (points, i);
      PulPeriod piece = { MAX (point->time, period.from), MIN (point[1].time, period.to) };

      if (piece.from >= piece.to)
        continue;
      is_good &= pul_sample_is_good (point);
      if (pul_sample_is_bad (point))
        continue;

      PulSample first = follow_pattern (trace, points, piece.from);
      PulSample last = pul_trace_has_lane (trace) || pul_sample_is_bad (point + 1)
                           ? first
                           : follow_pattern (trace, points, piece.to);
      double a = pul_value_to_double (&first.value);
      double b = pul_value_to_double (&last.value);

      min = fmin (min, fmin (a, b));
      max = fmax (max, fmax (a, b));
      total += (a + b) / 2 * (double) pul_period_get_length (piece);
      known_us += (double) pul_period_get_length (piece);
    }
  if (known_us > 0)
    set_extremes (&trace->figures, min, total / known_us, max, is_good);
}

typedef struct
{
  const PulTrace *trace;
  gint64 from;
  PulSample carried;
  gboolean has_carried;
  PulSummary summary;
} Measure;

/* A value that a sample replaces at the very start was never held within the period. */
static void
carry_in (Measure *measure, gint64 next_time)
{
  if (measure->has_carried && next_time > measure->from)
    pul_summary_add (&measure->summary, &(PulSample){ measure->carried.value, measure->from,
                                                      measure->carried.status });
  measure->has_carried = FALSE;
}

static void
measure_sample (const PulSample *sample, gpointer data)
{
  Measure *measure = data;
  PulSample converted = convert (measure->trace, sample);

  if (sample->time < measure->from)
    {
      measure->carried = converted;
      measure->has_carried = TRUE;
      return;
    }
  carry_in (measure, sample->time);
  pul_summary_add (&measure->summary, &converted);
}

static gboolean
measure_block (const PulSummary *block, gpointer data)
{
  Measure *measure = data;

  /* The summary of a word tells of one of its bits only if nothing happened. */
  if (measure->trace->bit < 0)
    {
      carry_in (measure, block->first.time);
      pul_summary_join (&measure->summary, block);
      return TRUE;
    }
  if (block->min != block->max || fabs (block->max) > 0x1p52
      || block->good_us != block->last.time - block->first.time)
    return FALSE;
  measure_sample (&block->first, measure);
  measure_sample (&block->last, measure);
  return TRUE;
}

static void
measure_history (PulTrace *trace, PulHistory *history, PulPeriod period)
{
  Measure measure = { trace, period.from };
  const PulSummary *summary = &measure.summary;

  if (period.from >= period.to)
    return;
  pul_history_visit (history, period.from, period.to,
                     &(PulVisitor){ measure_sample, measure_block }, &measure);
  carry_in (&measure, period.to);
  pul_summary_extend (&measure.summary, period.to);
  if (summary->good_us + summary->uncertain_us > 0)
    set_extremes (&trace->figures, summary->min,
                  summary->total * G_USEC_PER_SEC
                      / (double) (summary->good_us + summary->uncertain_us),
                  summary->max, summary->good_us == pul_period_get_length (period));
}

static PulSample
read_at (PulReading *self, guint index, const GArray *points, gint64 time)
{
  const PulTrace *trace = pul_plot_get (self->plot, index);
  gint64 own_time = time - pul_trace_get_shift (trace);
  PulSample sample;

  if (points)
    return follow_pattern (trace, points, own_time);

  g_autoptr (PulHistory) derived = derive (self, index, (PulPeriod){ time, time + 1 });
  PulHistory *history = derived ? derived : self->histories[index];
  return own_time <= self->plot->now && pul_history_find_before (history, own_time + 1, &sample)
             ? convert (trace, &sample)
             : (PulSample){ 0 };
}

void
pul_reading_make_figures (PulReading *self)
{
  const PulPlot *plot = self->plot;
  PulPeriod measured = pul_plot_get_measured (plot);

  for (guint i = 0; i < plot->traces->len && !g_atomic_int_get (&self->stop); i++)
    {
      PulTrace *trace = pul_plot_get (plot, i);

      if (!pul_plot_shows (plot, trace))
        continue;

      gint64 shift_us = pul_trace_get_shift (trace);
      gint64 interval_us = pul_plot_get_interval (plot, trace);
      g_autoptr (GArray) points = trace->is_pattern ? read_pattern (self, i) : NULL;

      trace->figures.known = TRUE;
      for (int j = 0; j < PUL_N_CURSORS; j++)
        if (plot->cursors[j] != PUL_NEVER)
          trace->figures.at[j] = read_at (self, i, points, plot->cursors[j]);
      if (points)
        measure_pattern (trace, points,
                         (PulPeriod){ measured.from - shift_us, measured.to - shift_us });
      else if (!interval_us
               || pul_period_get_length (measured) / interval_us <= PUL_MAX_PLOT_INTERVALS)
        {
          g_autoptr (PulHistory) derived = derive (self, i, measured);
          measure_history (
              trace, derived ? derived : self->histories[i],
              (PulPeriod){ measured.from - shift_us, MIN (measured.to - shift_us, plot->now) });
        }
    }
}

typedef struct
{
  guint count;
  const PulTrace *traces[PUL_MAX_TRACES];
  GArray *points[PUL_MAX_TRACES];
  gint64 ends[PUL_MAX_TRACES]; /* from then on nothing is known */
  PulPeriod period;
  gboolean has_held; /* the values that hold as the period starts, until they have their row */
  PulSample held[PUL_MAX_TRACES];
  PulRowFunc func;
  gpointer data;
} Listing;

static void
put_row (Listing *self, gint64 time, const PulSample *cells, gboolean even_empty)
{
  PulSample converted[PUL_MAX_TRACES];
  gboolean wanted = even_empty;

  for (guint i = 0; i < self->count; i++)
    {
      converted[i] = self->points[i]         ? follow_pattern (self->traces[i], self->points[i],
                                                               time - self->traces[i]->anchor_time)
                     : time >= self->ends[i] ? (PulSample){ 0 }
                                             : convert (self->traces[i], &cells[i]);
      wanted |= !pul_sample_is_bad (&converted[i]);
    }
  if (wanted)
    self->func (time, converted, self->data);
}

static void
on_row (gint64 time, const PulSample *cells, gpointer data)
{
  Listing *self = data;

  if (time < self->period.from)
    memcpy (self->held, cells, self->count * sizeof *cells);
  else if (self->has_held && time > self->period.from)
    put_row (self, self->period.from, self->held, FALSE);
  self->has_held = time < self->period.from;
  if (time >= self->period.from && time < self->period.to)
    put_row (self, time, cells, TRUE);
}

/* A history with a sample at the start of each interval, and no values. */
static PulHistory *
mark_intervals (const PulPlot *plot, gint64 shift_us, PulPeriod period)
{
  GArray *marks = pul_samples_new ();

  for (gint64 time = period.from; time < period.to;
       time = pul_time_mark_next (plot->project->zone, time + 1, plot->row_interval_us))
    append_sample (&(PulSample){ .time = time - shift_us }, marks);
  return pul_history_new_in_memory (marks, PUL_NEVER);
}

int
pul_trace_get_row_aggregate (const PulTrace *trace)
{
  const char *usual = trace->bit >= 0 ? "Start" : "Average";
  int index = 0;

  if (trace->aggregate >= 0 || trace->is_pattern)
    return trace->aggregate;
  while (strcmp (pul_aggregate_get_name (index), usual) != 0)
    index++;
  return index;
}

gboolean
pul_reading_list (PulReading *self, const int *stop, PulRowFunc func, gpointer data)
{
  const PulPlot *plot = self->plot;
  gint64 interval_us = plot->view == PUL_PLOT_TABLE ? plot->row_interval_us : 0;
  g_autoptr (GPtrArray) histories = g_ptr_array_new ();
  g_autoptr (GPtrArray) made = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_history_free);
  Listing listing = { .period = plot->period, .func = func, .data = data };
  gint64 shifts_us[PUL_MAX_TRACES];

  if (!pul_plot_allows_interval (plot, interval_us))
    return pul_fail (self->error ? NULL : &self->error,
                     _ ("the period has more than %d such intervals"), PUL_MAX_PLOT_INTERVALS);
  if (interval_us)
    listing.period.from = find_interval_start (plot->project->zone, plot->period.from, interval_us);
  if (plot->live)
    listing.period.to++;

  for (guint i = 0; i < plot->traces->len; i++)
    {
      const PulTrace *trace = pul_plot_get (plot, i);

      if (!pul_plot_lists (plot, trace))
        continue;

      gint64 shift_us = shifts_us[listing.count] = pul_trace_get_shift (trace);
      PulHistory *derived = !interval_us ? derive (self, i, listing.period)
                            : trace->is_pattern
                                ? mark_intervals (plot, shift_us, listing.period)
                                : aggregate_over (self, i, pul_trace_get_row_aggregate (trace),
                                                  interval_us, listing.period);

      if (derived)
        g_ptr_array_add (made, derived);
      g_ptr_array_add (histories, derived ? derived : self->histories[i]);
      listing.traces[listing.count] = trace;
      listing.ends[listing.count] = plot->now + 1 + shift_us;
      listing.points[listing.count++] = trace->is_pattern ? read_pattern (self, i) : NULL;
    }
  if (listing.count)
    pul_list_shifted_samples (histories, shifts_us, listing.period.from, listing.period.to, TRUE,
                              stop, on_row, &listing);
  if (listing.has_held)
    put_row (&listing, listing.period.from, listing.held, FALSE);
  for (guint i = 0; i < listing.count; i++)
    g_clear_pointer (&listing.points[i], g_array_unref);
  return TRUE;
}
