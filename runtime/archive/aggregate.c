#include "runtime/archive/aggregate.h"

#include "runtime/archive/samples.h"
#include "runtime/base/clock.h"
#include "runtime/base/moment.h"
#include "runtime/base/table.h"

#include <math.h>

/* All that the aggregates need of one interval. */
typedef struct
{
  PulSummary inside;
  double seconds;
  double good_s;
  double uncertain_s;
  double previous; /* the last known value before it, or NaN */
  guint32 previous_status;
  double end;         /* the value in effect at its end, or else the last known within it */
  double continued_s; /* how much of it has a last known value */
  double continued_total;
} Interval;

typedef enum
{
  OF_SIGNAL,
  ALWAYS_GOOD,
  OF_PREVIOUS,
  CONTINUED
} Grading;

struct PulAggregate
{
  const char *name;
  double (*compute) (const Interval *);
  Grading grading;
  const char *polish[2];
};

static double
known_s (const Interval *i)
{
  return i->good_s + i->uncertain_s;
}

static double
first_step (const Interval *i)
{
  return isnan (i->previous) ? 0 : i->inside.first_known - i->previous;
}

static double
get_start (const Interval *i)
{
  return i->inside.first_known;
}

static double
get_end (const Interval *i)
{
  return i->end;
}

static double
get_delta (const Interval *i)
{
  return i->end - i->inside.first_known;
}

static double
get_min (const Interval *i)
{
  return i->inside.min;
}

static double
get_max (const Interval *i)
{
  return i->inside.max;
}

static double
get_range (const Interval *i)
{
  return i->inside.max - i->inside.min;
}

static double
get_total (const Interval *i)
{
  return i->inside.total;
}

static double
get_average (const Interval *i)
{
  return i->inside.min == i->inside.max ? i->inside.min : i->inside.total / known_s (i);
}

static double
get_average0 (const Interval *i)
{
  return i->inside.total / i->seconds;
}

static double
get_good_s (const Interval *i)
{
  return i->good_s;
}

static double
get_uncertain_s (const Interval *i)
{
  return i->uncertain_s;
}

static double
get_bad_s (const Interval *i)
{
  return round ((i->seconds - known_s (i)) * G_USEC_PER_SEC) / G_USEC_PER_SEC;
}

static double
get_good_share (const Interval *i)
{
  return 100 * i->good_s / i->seconds;
}

static double
get_uncertain_share (const Interval *i)
{
  return 100 * i->uncertain_s / i->seconds;
}

static double
get_bad_share (const Interval *i)
{
  return 100 * get_bad_s (i) / i->seconds;
}

static double
get_sum_up (const Interval *i)
{
  return i->inside.rise + fmax (first_step (i), 0);
}

static double
get_sum_down (const Interval *i)
{
  return i->inside.fall + fmax (-first_step (i), 0);
}

static double
get_previous (const Interval *i)
{
  return i->previous;
}

static double
get_last (const Interval *i)
{
  return i->inside.last_known;
}

static double
get_deviation (const Interval *i)
{
  return sqrt (i->inside.spread / known_s (i));
}

static double
get_root_mean_square (const Interval *i)
{
  return hypot (get_average (i), get_deviation (i));
}

static double
get_continued_average (const Interval *i)
{
  return i->continued_s > 0 ? i->continued_total / i->continued_s : NAN;
}

static double
get_continued_total (const Interval *i)
{
  return i->continued_s > 0 ? i->continued_total : NAN;
}

static const PulAggregate aggregates[] = {
  { "Start", get_start, OF_SIGNAL, { "Początek", "Poczatek" } },
  { "End", get_end, OF_SIGNAL, { "Koniec" } },
  { "Delta", get_delta, OF_SIGNAL, { "Przyrost" } },
  { "Min", get_min, OF_SIGNAL },
  { "Max", get_max, OF_SIGNAL },
  { "Range", get_range, OF_SIGNAL, { "Zakres" } },
  { "Total", get_total, OF_SIGNAL, { "Suma" } },
  { "Average", get_average, OF_SIGNAL, { "Średnia", "Srednia" } },
  { "Average0", get_average0, OF_SIGNAL, { "Średnia0", "Srednia0" } },
  { "Quality_Good", get_good_share, ALWAYS_GOOD, { "Jakość_Dobra", "Jakosc_Dobra" } },
  { "Quality_Uncertain",
    get_uncertain_share,
    ALWAYS_GOOD,
    { "Jakość_Niepewna", "Jakosc_Niepewna" } },
  { "Quality_Bad", get_bad_share, ALWAYS_GOOD, { "Jakość_Zła", "Jakosc_Zla" } },
  { "Quality_Good_Duration", get_good_s, ALWAYS_GOOD },
  { "Quality_Uncertain_Duration", get_uncertain_s, ALWAYS_GOOD },
  { "Quality_Bad_Duration", get_bad_s, ALWAYS_GOOD },
  { "Sum_Up", get_sum_up, OF_SIGNAL },
  { "Sum_Down", get_sum_down, OF_SIGNAL },
  { "Previous_Known", get_previous, OF_PREVIOUS },
  { "Last", get_last, OF_SIGNAL },
  { "Standard_Deviation", get_deviation, OF_SIGNAL },
  { "Root_Mean_Square", get_root_mean_square, OF_SIGNAL },
  { "Average_Last_Known", get_continued_average, CONTINUED },
  { "Total_Last_Known", get_continued_total, CONTINUED },
};

const char *
pul_aggregate_get_name (guint index)
{
  return index < G_N_ELEMENTS (aggregates) ? aggregates[index].name : NULL;
}

const PulAggregate *
pul_aggregate_find (const char *name, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (const PulAggregate *self = aggregates;
       g_utf8_validate (name, -1, NULL) && self < aggregates + G_N_ELEMENTS (aggregates); self++)
    {
      if (pul_heading_equal (name, self->name)
          || (self->polish[0] && pul_heading_equal (name, self->polish[0]))
          || (self->polish[1] && pul_heading_equal (name, self->polish[1])))
        return self;
      g_string_append_printf (known, "%s%s", known->len ? ", " : "", self->name);
    }
  pul_set_error (error, _ ("expected one of %s, found “%s”"), known->str, name);
  return NULL;
}

gint64
pul_aggregation_get_time (const PulAggregation *self, gint64 index)
{
  gint64 plain = self->from + index * self->interval_us;
  if (self->interval_us % G_TIME_SPAN_DAY || index == 0 || plain < PUL_EARLIEST_TIME
      || plain > PUL_LATEST_TIME)
    return plain;

  g_autoptr (GDateTime) first = pul_time_to_date (self->from, self->zone);
  g_autoptr (GDateTime) date =
      g_date_time_add_days (first, (int) (index * self->interval_us / G_TIME_SPAN_DAY));
  return date ? pul_time_from_date (date) : plain;
}

typedef struct
{
  const PulAggregation *aggregation;
  void (*func) (const PulSample *, gpointer);
  gpointer data;
  int lag; /* 1 if a result covers the interval before its time */

  gint64 index;
  gint64 stamp; /* at or past `to` when all is done */
  gint64 start;
  gint64 end;
  PulSummary inside;
  double previous;
  guint32 previous_status;

  PulSample held;
  double last_known;
  gboolean single; /* it was a float */
} Run;

static gboolean
is_done (const Run *run)
{
  return run->stamp >= run->aggregation->to;
}

static void
open_interval (Run *run, gint64 start)
{
  run->start = start;
  run->end = pul_aggregation_get_time (run->aggregation, run->index + 1 - run->lag);
  run->stamp = run->lag ? run->end : start;
  if (!run->lag)
    run->end = MIN (run->end, run->aggregation->to);
  run->previous = run->last_known;
  run->previous_status = run->held.status;
  run->inside = (PulSummary){ .last_known = isnan (run->last_known) ? 0 : run->last_known };
}

/* A value that a sample replaces at the very start was never held inside the interval. */
static void
carry_in (Run *run, gint64 next_time)
{
  if (run->inside.count == 0 && next_time > run->start)
    pul_summary_add (&run->inside, &(PulSample){ run->held.value, run->start, run->held.status });
}

static Interval
measure (const Run *run, const PulSample *at_end)
{
  const PulSummary *inside = &run->inside;
  Interval interval = {
    .inside = *inside,
    .seconds = (double) (run->end - run->start) / G_USEC_PER_SEC,
    .good_s = (double) inside->good_us / G_USEC_PER_SEC,
    .uncertain_s = (double) inside->uncertain_us / G_USEC_PER_SEC,
    .previous = run->previous,
    .previous_status = run->previous_status,
    .end = at_end && !pul_sample_is_bad (at_end) ? pul_value_to_double (&at_end->value)
                                                 : inside->last_known,
  };

  gint64 continued_from = !isnan (run->previous) ? run->start
                          : inside->known        ? inside->first_known_time
                                                 : run->end;
  gint64 future_us =
      pul_sample_is_bad (&run->held)
          ? MAX (run->end - MAX (MAX (run->aggregation->now, continued_from), run->held.time), 0)
          : 0;
  interval.continued_s = (double) (run->end - continued_from - future_us) / G_USEC_PER_SEC;
  interval.continued_total =
      inside->total + inside->gap_total - inside->last_known * (double) future_us / G_USEC_PER_SEC;
  return interval;
}

static guint32
grade (const Run *run, const Interval *interval, const PulSample *at_end)
{
  const PulAggregate *aggregate = run->aggregation->aggregate;
  gboolean reads_end = aggregate->compute == get_end || aggregate->compute == get_delta;

  if (aggregate->grading == ALWAYS_GOOD)
    return PUL_STATUS_GOOD;
  if (aggregate->grading == OF_PREVIOUS)
    return pul_status_quality (interval->previous_status) == PUL_QUALITY_GOOD
               ? PUL_STATUS_GOOD
               : PUL_STATUS_UNCERTAIN;
  if (aggregate->grading == OF_SIGNAL && known_s (interval) == 0)
    return PUL_STATUS_BAD;
  if (reads_end && at_end && pul_status_quality (at_end->status) == PUL_QUALITY_UNCERTAIN)
    return PUL_STATUS_UNCERTAIN;
  return run->inside.good_us == run->end - run->start ? PUL_STATUS_GOOD : PUL_STATUS_UNCERTAIN;
}

static void
close_interval (Run *run, const PulSample *at_end)
{
  carry_in (run, run->end);
  pul_summary_extend (&run->inside, run->end);

  Interval interval = measure (run, at_end);
  PulSample result = { .time = run->stamp, .status = grade (run, &interval, at_end) };
  double number =
      pul_sample_is_bad (&result) ? NAN : run->aggregation->aggregate->compute (&interval);
  if (isfinite (number))
    result.value = pul_value_real (number);
  else
    result.status = PUL_STATUS_BAD;
  /* What came as a float would print with digits that it never had. */
  if (isfinite (number) && run->single && (double) (float) number == number)
    result.value.kind = PUL_KIND_FLOAT;

  run->func (&result, run->data);
  run->index++;
  open_interval (run, run->end);
}

/* Closes every interval that ends by the time of @next. Returns whether @next lies in the open one.
 */
static gboolean
advance_to (Run *run, const PulSample *next)
{
  while (!is_done (run) && next->time >= run->end)
    close_interval (run, next->time == run->end ? next : NULL);
  if (is_done (run) || next->time < run->start)
    return FALSE;
  carry_in (run, next->time);
  return TRUE;
}

static void
hold (Run *run, const PulSample *sample)
{
  run->held = *sample;
  if (!pul_sample_is_bad (sample))
    {
      run->last_known = pul_value_to_double (&sample->value);
      run->single = sample->value.kind == PUL_KIND_FLOAT;
    }
}

static void
visit_sample (const PulSample *sample, gpointer data)
{
  Run *run = data;
  if (advance_to (run, sample))
    pul_summary_add (&run->inside, sample);
  else if (sample->time < run->start)
    run->previous_status = sample->status;
  hold (run, sample);
}

static gboolean
visit_summary (const PulSummary *summary, gpointer data)
{
  Run *run = data;
  if (!advance_to (run, &summary->first) || summary->last.time >= run->end)
    return FALSE;

  pul_summary_join (&run->inside, summary);
  if (summary->known)
    run->last_known = summary->last_known;
  hold (run, &summary->last);
  return TRUE;
}

void
pul_aggregate (PulHistory *history, const PulAggregation *aggregation,
               void (*func) (const PulSample *, gpointer), gpointer data)
{
  Run run = { .aggregation = aggregation,
              .func = func,
              .data = data,
              .lag = aggregation->askom && aggregation->aggregate->compute != get_start,
              .held = { .time = PUL_EARLIEST_TIME, .status = PUL_STATUS_DOWN } };
  gint64 start = pul_aggregation_get_time (aggregation, -run.lag);

  run.last_known = pul_history_find_last_known (history, start);
  open_interval (&run, start);
  pul_history_visit (history, start, aggregation->to + 1,
                     &(PulVisitor){ visit_sample, visit_summary }, &run);

  /* A running station's last value holds only as far as the station has got. */
  gint64 end = pul_history_get_end (history);
  if (end != PUL_NEVER)
    visit_sample (&(PulSample){ .time = MAX (end, run.held.time + 1), .status = PUL_STATUS_DOWN },
                  &run);
  while (!is_done (&run))
    close_interval (&run, NULL);
}
