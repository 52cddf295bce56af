#include "runtime/archive/preconversion.h"

#include "runtime/base/clock.h"

#include <math.h>

#define MIN_SLICES 16

static double
convert (const PulPreconversion *self, const PulValue *value)
{
  double number = pul_value_to_double (value);
  guint64 bits;

  switch (self->kind)
    {
    case PUL_PRECONVERT_INT:
      return trunc (number);
    case PUL_PRECONVERT_LOG10:
      return log10 (number);
    case PUL_PRECONVERT_SQRT:
      return sqrt (number);
    case PUL_PRECONVERT_PERCENT:
      return 100 * (number - self->from) / (self->to - self->from);
    case PUL_PRECONVERT_BIT:
    case PUL_PRECONVERT_BITV:
      if (!pul_value_to_bits (value, &bits))
        return NAN;
      return !(bits >> self->bit & 1) ? 0 : self->kind == PUL_PRECONVERT_BIT ? 1 : self->bit;
    default:
      return number;
    }
}

PulSample
pul_preconvert (const PulPreconversion *self, const PulSample *sample)
{
  double number = convert (self, &sample->value);
  return isfinite (number) ? (PulSample){ pul_value_real (number), sample->time, sample->status }
                           : (PulSample){ .time = sample->time, .status = PUL_STATUS_BAD };
}

double
pul_preconvert_number (const PulPreconversion *self, double number)
{
  double result = convert (self, &(PulValue){ PUL_KIND_REAL, .d = number });
  return isfinite (result) ? result : NAN;
}

void
pul_lookback_init (PulLookback *self, const PulPreconversion *preconversion, gint64 step_us)
{
  guint count = (guint) CLAMP (preconversion->period_us / step_us, MIN_SLICES, PUL_MAX_SLICES);
  *self = (PulLookback){ .kind = preconversion->kind,
                         .slice_us = MAX (preconversion->period_us / count, 1),
                         .count = count };
}

void
pul_lookback_feed (PulLookback *self, const PulSample *sample)
{
  gint64 time = self->has_input ? MAX (sample->time, self->input.time) : sample->time;
  self->input = pul_preconvert (&(PulPreconversion){ 0 }, sample);
  self->input.time = time;
  self->has_input = TRUE;
  self->steady = 0;
}

/* As an aggregate, it is good only if the whole period was. */
static PulSample
sum_up (const PulLookback *self)
{
  const PulSlice *oldest = &self->slices[(self->current + 1) % self->count];
  gint64 period_us = self->slice_us * self->count;
  PulSlice all = { 0 };

  for (guint i = 0; i < self->count; i++)
    {
      all.total += self->slices[i].total;
      all.known_us += self->slices[i].known_us;
      all.good_us += self->slices[i].good_us;
    }

  gboolean is_trend = self->kind == PUL_PRECONVERT_TREND;
  PulQuality opening = is_trend ? pul_status_quality (oldest->opening_status) : PUL_QUALITY_GOOD;
  double number =
      is_trend ? pul_value_to_double (&self->input.value) - oldest->opening
               : all.total / (double) (self->kind == PUL_PRECONVERT_AVG ? period_us : all.known_us);

  if (pul_sample_is_bad (&self->input) || opening == PUL_QUALITY_BAD || !isfinite (number))
    return (PulSample){ .time = self->input.time, .status = PUL_STATUS_BAD };
  return (PulSample){ pul_value_real (number), self->input.time,
                      all.good_us == period_us && opening == PUL_QUALITY_GOOD
                          ? PUL_STATUS_GOOD
                          : PUL_STATUS_UNCERTAIN };
}

gboolean
pul_lookback_advance (PulLookback *self, gint64 time, PulSample *result)
{
  PulSample *input = &self->input;
  if (!self->has_input || time <= input->time)
    return FALSE;

  /* Once every slice holds the same, more of them change nothing. */
  if (self->steady > self->count + 1)
    input->time += (time - input->time) / self->slice_us * self->slice_us;

  PulSlice *slice = &self->slices[self->current];
  gint64 end = pul_floor_to (input->time, self->slice_us) + self->slice_us;
  gint64 held_us = MIN (time, end) - input->time;
  double value = pul_value_to_double (&input->value);

  if (!pul_sample_is_bad (input))
    {
      slice->total += value * (double) held_us;
      slice->known_us += held_us;
      slice->good_us += pul_sample_is_good (input) ? held_us : 0;
    }
  input->time += held_us;
  if (input->time < end)
    return FALSE;

  *result = sum_up (self);
  self->current = (self->current + 1) % self->count;
  self->slices[self->current] = (PulSlice){ .opening = value, .opening_status = input->status };
  self->steady++;
  return TRUE;
}
