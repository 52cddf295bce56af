/* The archive, sampled at even steps. */
#include "runtime/archive/aggregate.h"
#include "runtime/archive/samples.h"
#include "runtime/astel/archive.h"

#include <math.h>

#define USUAL_STEP_S 60

enum
{
  NEAREST,
  LINEAR,
  PREVIOUS,
  NEXT
};

typedef struct
{
  PulStretch stretch;
  gint64 step_us;
  gint64 time; /* of the next step */
  PulSample held;

  gint64 count;
  double sum;
  double min;
  double max;
  gboolean uncertain;
} Steps;

/* A value that does not change is not stored again, so it was last measured one archiving period
 * before the @next. Only after that is there anything between the two. */
static double
find_share (const Steps *self, const PulSample *next)
{
  gint64 measured = MAX (self->held.time, next->time - self->stretch.entry->period_us);
  double share = (double) (self->time - measured) / (double) MAX (next->time - measured, 1);
  int sampling = self->stretch.call->context->sampling;

  if (pul_sample_is_bad (next) || share <= 0 || sampling == PREVIOUS)
    return 0;
  return sampling == LINEAR ? share : sampling == NEXT || share > 0.5;
}

static void
visit_sample (const PulSample *given, gpointer data)
{
  Steps *self = data;
  PulSample next = pul_stretch_screen (&self->stretch, given);
  gint64 until = MIN (next.time, MIN (self->stretch.to, self->stretch.known_to));
  double held = self->time < until ? pul_astel_widen (pul_value_to_double (&self->held.value),
                                                      self->stretch.single)
                                   : 0;

  for (; self->time < until; self->time += self->step_us)
    if (!pul_sample_is_bad (&self->held))
      {
        double share = find_share (self, &next);
        double value = share > 0 ? held * (1 - share)
                                       + share
                                             * pul_astel_widen (pul_value_to_double (&next.value),
                                                                self->stretch.single)
                                 : held;

        self->count++;
        self->sum += value;
        self->min = fmin (self->min, value);
        self->max = fmax (self->max, value);
        self->uncertain |=
            !pul_sample_is_good (&self->held) || (share > 0 && !pul_sample_is_good (&next));
      }
  self->held = next;
}

/* A block in which no step falls is passed over. */
static gboolean
visit_summary (const PulSummary *block, gpointer data)
{
  Steps *self = data;

  if (self->time < block->last.time)
    return FALSE;
  visit_sample (&block->last, self);
  return TRUE;
}

PulAstelResult
pul_astel_step (const PulEvaluation *call)
{
  double step_s = isnan (call->number) ? USUAL_STEP_S : call->number;
  Steps self = {
    .time = call->begin, .held.status = PUL_STATUS_DOWN, .min = INFINITY, .max = -INFINITY
  };
  guint32 failure = step_s >= 0.001 && step_s <= 1e10 ? pul_stretch_open (&self.stretch, call)
                                                      : PUL_ASTEL_BAD_ARGUMENT;
  if (failure)
    return pul_astel_failure (failure);

  const PulStretch *stretch = &self.stretch;
  self.step_us = llround (step_s * G_USEC_PER_SEC);

  gint64 count = (stretch->to - stretch->from + self.step_us - 1) / self.step_us;
  PulSample after;
  if (count > PUL_MAX_INTERVALS)
    return pul_astel_failure (PUL_ASTEL_BAD_ARGUMENT);

  pul_history_visit (stretch->history, stretch->from, stretch->to,
                     &(PulVisitor){ visit_sample, visit_summary }, &self);
  if (!pul_history_find_from (stretch->history, stretch->to, &after))
    after = (PulSample){ .time = stretch->to, .status = PUL_STATUS_DOWN };
  visit_sample (&after, &self);

  double values[] = { [PUL_SCAN_VAL] = self.sum,
                      [PUL_SCAN_INT] = self.sum,
                      [PUL_SCAN_COUNT] = (double) self.count,
                      [PUL_SCAN_MAX] = self.max,
                      [PUL_SCAN_MIN] = self.min,
                      [PUL_SCAN_AVG] = self.sum / (double) MAX (self.count, 1) };
  return pul_stretch_conclude (stretch, values[call->variant], self.count, count, self.uncertain);
}
