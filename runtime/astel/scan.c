/* One pass over a period of the held signal. A block is opened only if its summary will not do. */
#include "runtime/archive/samples.h"
#include "runtime/astel/archive.h"

#include <math.h>

typedef struct
{
  PulStretch stretch;
  PulScanKind kind;
  double limit;

  PulSample carried; /* into the period */
  PulSummary all;
  double previous; /* the last value that was not bad, or NaN */
  gboolean after_gap;

  double sum;       /* of steps; for grad, the greatest */
  gint64 beyond_us; /* of the limit */
  gint64 found;     /* the time of the extreme, or when the limit was first passed; or PUL_NEVER */
  double extreme;
  PulSample at_end;
} Scan;

static gboolean
looks_up (const Scan *self)
{
  return self->kind == PUL_SCAN_TMAX || self->kind == PUL_SCAN_LIMIT || self->kind == PUL_SCAN_OVER;
}

static gboolean
is_beyond (const Scan *self, double value, double bound)
{
  /* A float of 0.1 is not above a limit of 0.1. */
  if (self->stretch.single && fabs (bound) <= G_MAXFLOAT)
    bound = (float) bound;
  return looks_up (self) ? value > bound : value < bound;
}

/* For spos and sneg, a step the other way is a counter that has started again. */
static void
step_to (Scan *self, double value)
{
  gboolean bridges = self->kind == PUL_SCAN_SPOSH || self->kind == PUL_SCAN_SNEGH;
  double step =
      isnan (self->previous) || (self->after_gap && !bridges) ? 0 : value - self->previous;

  if (self->kind == PUL_SCAN_GRAD)
    self->sum = fmax (self->sum, step);
  else if (self->kind == PUL_SCAN_INC || self->kind == PUL_SCAN_DEC)
    self->sum += self->kind == PUL_SCAN_INC ? fmax (step, 0) : fmin (step, 0);
  else if (self->kind == PUL_SCAN_SPOS || self->kind == PUL_SCAN_SPOSH)
    self->sum += step < 0 ? value : step;
  else
    self->sum += step > 0 ? value : step;
  self->previous = value;
  self->after_gap = FALSE;
}

static void
hold_until (Scan *self, gint64 time)
{
  if (self->all.count && !pul_sample_is_bad (&self->all.last)
      && is_beyond (self, self->all.last_known, self->limit))
    self->beyond_us += MAX (time - self->all.last.time, 0);
  pul_summary_extend (&self->all, time);
}

static void
note (Scan *self, const PulSample *sample)
{
  gboolean seeks_extreme = self->kind == PUL_SCAN_TMAX || self->kind == PUL_SCAN_TMIN;
  double value = pul_value_to_double (&sample->value);

  hold_until (self, sample->time);
  self->after_gap |= pul_sample_is_bad (sample);
  if (pul_sample_is_bad (sample))
    return;
  step_to (self, value);
  if (seeks_extreme ? self->found == PUL_NEVER || is_beyond (self, value, self->extreme)
                    : self->found == PUL_NEVER && is_beyond (self, value, self->limit))
    {
      self->found = sample->time;
      self->extreme = value;
    }
}

static void
add (Scan *self, const PulSample *sample)
{
  note (self, sample);
  pul_summary_add (&self->all, sample);
}

/* A value that a sample replaces at the very start was never held in the period. */
static void
carry_in (Scan *self, gint64 next)
{
  if (!self->all.count && next > self->stretch.from)
    add (self, &(PulSample){ self->carried.value, self->stretch.from, self->carried.status });
}

static void
visit_sample (const PulSample *given, gpointer data)
{
  Scan *self = data;
  PulSample sample = pul_stretch_screen (&self->stretch, given);

  if (sample.time < self->stretch.from)
    {
      self->carried = sample;
      self->after_gap = pul_sample_is_bad (&sample);
      if (!self->after_gap)
        self->previous = pul_value_to_double (&sample.value);
    }
  else if (sample.time >= self->stretch.to)
    self->at_end = sample;
  else
    {
      carry_in (self, sample.time);
      add (self, &sample);
    }
}

static gboolean
will_do (const Scan *self, const PulSummary *block)
{
  double nearest = looks_up (self) ? block->min : block->max;
  double farthest = looks_up (self) ? block->max : block->min;

  if (self->kind < PUL_SCAN_GRAD)
    return TRUE;
  if (pul_sample_is_bad (&block->last)
      || block->good_us + block->uncertain_us != block->last.time - block->first.time)
    return FALSE;
  switch (self->kind)
    {
    case PUL_SCAN_GRAD:
      return block->max - block->min <= self->sum;
    case PUL_SCAN_SPOS:
    case PUL_SCAN_SPOSH:
      return block->fall == 0;
    case PUL_SCAN_SNEG:
    case PUL_SCAN_SNEGH:
      return block->rise == 0;
    case PUL_SCAN_TMAX:
    case PUL_SCAN_TMIN:
      return self->found != PUL_NEVER && !is_beyond (self, farthest, self->extreme);
    case PUL_SCAN_LIMIT:
    case PUL_SCAN_NLIMIT:
      return is_beyond (self, nearest, self->limit) || !is_beyond (self, farthest, self->limit);
    case PUL_SCAN_OVER:
    case PUL_SCAN_UNDER:
      return self->found != PUL_NEVER || !is_beyond (self, farthest, self->limit);
    default:
      return TRUE;
    }
}

static gboolean
visit_summary (const PulSummary *block, gpointer data)
{
  Scan *self = data;
  gboolean rises =
      self->kind == PUL_SCAN_INC || self->kind == PUL_SCAN_SPOS || self->kind == PUL_SCAN_SPOSH;

  pul_stretch_screen (&self->stretch, &block->first);
  if (block->last.time >= self->stretch.to || !pul_stretch_holds (&self->stretch, block)
      || !will_do (self, block))
    return FALSE;

  carry_in (self, block->first.time);
  note (self, &block->first);
  if (self->kind != PUL_SCAN_GRAD)
    self->sum += rises ? block->rise : -block->fall;
  if (is_beyond (self, block->first_known, self->limit))
    self->beyond_us += block->last.time - block->first.time;
  self->previous = block->last_known;
  pul_summary_join (&self->all, block);
  return TRUE;
}

static void
run (Scan *self)
{
  const PulStretch *stretch = &self->stretch;
  gint64 until = MIN (stretch->to, stretch->known_to);

  if (until <= stretch->from)
    return;
  if (self->kind == PUL_SCAN_SPOSH || self->kind == PUL_SCAN_SNEGH)
    self->previous = pul_history_find_last_known (stretch->history, stretch->from);
  if (self->previous < stretch->call->low || self->previous > stretch->call->high)
    self->previous = NAN;
  /* A counter's difference ends with the very value that the next period's begins with. */
  pul_history_visit (stretch->history, stretch->from,
                     MIN (stretch->to + (self->kind == PUL_SCAN_DIFF), stretch->known_to),
                     &(PulVisitor){ visit_sample, visit_summary }, self);
  carry_in (self, until);
  hold_until (self, until);
}

static double
compute (const Scan *self, double known_s, double whole_s)
{
  const PulSummary *all = &self->all;
  double period_s = (double) MAX (self->stretch.entry->period_us, 1000) / G_USEC_PER_SEC;
  gboolean single = self->stretch.single;

  switch (self->kind)
    {
    case PUL_SCAN_VAL:
    case PUL_SCAN_MAX:
      return pul_astel_widen (all->max, single);
    case PUL_SCAN_MIN:
      return pul_astel_widen (all->min, single);
    case PUL_SCAN_INT:
      return all->total / period_s;
    case PUL_SCAN_COUNT:
      return known_s / period_s;
    case PUL_SCAN_DIFF:
      return pul_astel_widen (pul_sample_is_bad (&self->at_end)
                                  ? all->last_known
                                  : pul_value_to_double (&self->at_end.value),
                              single)
             - pul_astel_widen (all->first_known, single);
    case PUL_SCAN_AVG:
    case PUL_SCAN_ACC:
      return (all->min == all->max ? pul_astel_widen (all->min, single) : all->total / known_s)
             * (self->kind == PUL_SCAN_AVG ? known_s / whole_s : 1);
    case PUL_SCAN_VAR:
      return all->spread / known_s;
    case PUL_SCAN_TMAX:
    case PUL_SCAN_TMIN:
      return pul_astel_time_to_number (self->found, self->stretch.call->context->times.zone);
    case PUL_SCAN_LIMIT:
    case PUL_SCAN_NLIMIT:
      return (double) self->beyond_us / G_USEC_PER_SEC / whole_s;
    case PUL_SCAN_OVER:
    case PUL_SCAN_UNDER:
      return self->found != PUL_NEVER;
    default:
      return self->sum;
    }
}

PulAstelResult
pul_astel_scan (const PulEvaluation *call)
{
  Scan self = { .kind = call->variant & (PUL_SCAN_MOVES_BEGIN - 1),
                .limit = isnan (call->number) ? 0 : call->number,
                .carried.status = PUL_STATUS_DOWN,
                .previous = NAN,
                .found = PUL_NEVER };
  PulAstelTimes *times = &call->context->times;
  guint32 failure = pul_stretch_open (&self.stretch, call);

  if (failure)
    return pul_astel_failure (failure);
  run (&self);

  gint64 known = self.all.good_us + self.all.uncertain_us;
  gint64 whole = self.stretch.to - self.stretch.from;
  /* Its very purpose is to tell of gaps. */
  if (self.kind == PUL_SCAN_INF)
    return (PulAstelResult){ (double) known / (double) whole };
  if (self.found != PUL_NEVER && call->variant & PUL_SCAN_MOVES_BEGIN)
    {
      times->begin = self.found;
      times->end = MAX (times->end, self.found);
    }
  if (self.found != PUL_NEVER && call->variant & PUL_SCAN_MOVES_END)
    {
      times->end = self.found;
      times->begin = MIN (times->begin, self.found);
    }
  return pul_stretch_conclude (
      &self.stretch,
      known ? compute (&self, (double) known / G_USEC_PER_SEC, (double) whole / G_USEC_PER_SEC)
            : NAN,
      known, whole,
      self.all.uncertain_us > 0
          || pul_status_quality (self.at_end.status) == PUL_QUALITY_UNCERTAIN);
}
