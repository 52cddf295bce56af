/* Functions of the recent past: moving averages and the gradient. CAMAC6_1 is here for the sake
 * of its averaging twin. */
#include "runtime/base/clock.h"
#include "runtime/variables/conversion.h"

#include <math.h>

/* A window moves in this many steps, so its memory does not depend on the sample rate. */
#define BUCKETS 60
#define GRADIENT_POINTS 256
#define CAMAC_MIDDLE 2048

typedef struct
{
  gint64 bucket_us;
  double needed_share;
} Average;

typedef struct
{
  double sum; /* value × µs */
  double good_us;
} Bucket;

typedef struct
{
  gboolean started;
  gint64 since;
  gint64 until;
  double held; /* NaN in a gap */
  Bucket buckets[BUCKETS + 1];
} AverageState;

static void
window_setup (PulConversion *self, PulParameters *parameters)
{
  guint minutes = pul_parameters_integer (parameters, 1, 1440, 5);
  Average average = { minutes * G_TIME_SPAN_MINUTE / BUCKETS,
                      pul_parameters_integer (parameters, 0, 100, 80) / 100.0 };
  self->data = g_memdup2 (&average, sizeof average);
  self->state_size = sizeof (AverageState);
}

static Bucket *
bucket_at (const Average *average, AverageState *state, gint64 time)
{
  return &state->buckets[(guint64) (time / average->bucket_us) % (BUCKETS + 1)];
}

static void
hold_until (const Average *average, AverageState *state, gint64 time)
{
  state->until = MAX (state->until,
                      pul_floor_to (time, average->bucket_us) - (BUCKETS + 1) * average->bucket_us);
  while (state->until < time)
    {
      gint64 edge = pul_floor_to (state->until, average->bucket_us) + average->bucket_us;
      double held_us = (double) (MIN (edge, time) - state->until);
      Bucket *bucket = bucket_at (average, state, state->until);
      if (!isnan (state->held))
        *bucket = (Bucket){ bucket->sum + state->held * held_us, bucket->good_us + held_us };
      state->until = MIN (edge, time);
      if (state->until == edge)
        *bucket_at (average, state, edge) = (Bucket){ 0 };
    }
}

/* Uncertain until enough of the first window has passed. */
static void
average_in (const PulConversion *self, PulSample *sample, double value, AverageState *state)
{
  const Average *average = self->data;
  gint64 now = sample->time;
  if (!state->started || now < state->until)
    *state = (AverageState){ TRUE, now, now };
  hold_until (average, state, now);
  state->held = pul_sample_is_good (sample) ? value : NAN;

  const Bucket *oldest = bucket_at (average, state, now + average->bucket_us);
  double passed =
      (double) (now - pul_floor_to (now, average->bucket_us)) / (double) average->bucket_us;
  Bucket total = { 0 };
  for (int i = 0; i <= BUCKETS; i++)
    {
      double weight = &state->buckets[i] == oldest ? 1 - passed : 1;
      total = (Bucket){ total.sum + weight * state->buckets[i].sum,
                        total.good_us + weight * state->buckets[i].good_us };
    }

  double window_us = (double) (BUCKETS * average->bucket_us);
  double needed = average->needed_share * (1 - 1e-9);
  double mean = total.good_us > 0 ? total.sum / total.good_us : state->held;
  if (isnan (mean) || total.good_us < needed * MIN (window_us, (double) (now - state->since)))
    *sample = (PulSample){ .time = now,
                           .status = pul_sample_is_bad (sample) ? sample->status : PUL_STATUS_BAD };
  else
    *sample = (PulSample){ pul_value_real (mean), now,
                           total.good_us > 0 && total.good_us >= needed * window_us
                               ? PUL_STATUS_GOOD
                               : PUL_STATUS_UNCERTAIN };
}

static void
average_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2048, 0, 2048 };
  pul_parameters_ranges (parameters, ends);
  self->scale = pul_scale_between (ends[0], ends[1], ends[2], ends[3]);
  window_setup (self, parameters);
}

static void
average_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  average_in (self, sample, pul_scale_apply (&self->scale, pul_value_to_double (&sample->value)),
              context->state);
}

static gboolean
average_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  *raw = pul_value_real (pul_scale_invert (&self->scale, pul_value_to_double (value)));
  return TRUE;
}

/* The measurement is the distance from the middle of a 12-bit range, on either side. */
static void
camac_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2 * CAMAC_MIDDLE, -75, 300 };
  pul_parameters_ranges (parameters, ends);
  self->scale = pul_scale_between (0, CAMAC_MIDDLE, ends[2], ends[3]);
  if (self->class->flags & PUL_CONVERSION_REMEMBERS)
    window_setup (self, parameters);
}

static void
camac_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  double value =
      pul_scale_apply (&self->scale, fabs (pul_value_to_double (&sample->value) - CAMAC_MIDDLE));
  if (self->class->flags & PUL_CONVERSION_REMEMBERS)
    average_in (self, sample, value, context->state);
  else
    sample->value = pul_value_real (value);
}

typedef struct
{
  gint64 span_us;
  double weight;
  double multiplier;
} Gradient;

typedef struct
{
  gint64 time;
  double value;
} Point;

typedef struct
{
  guint count;
  Point smoothed;
  Point past[GRADIENT_POINTS]; /* oldest first */
} GradientState;

static void
gradient_setup (PulConversion *self, PulParameters *parameters)
{
  Gradient *gradient = self->data = g_new0 (Gradient, 1);
  gradient->span_us = pul_parameters_integer (parameters, 1, G_MAXUINT16, 60) * G_TIME_SPAN_SECOND;
  gradient->weight = pul_parameters_number (parameters, 1);
  gradient->multiplier = pul_parameters_number (parameters, 1);
  if (!(gradient->weight > 0 && gradient->weight <= 1))
    pul_parameters_refuse (parameters, _ ("the weight must lie above 0, up to 1"));

  const char *source = pul_parameters_word (parameters);
  if (*source)
    pul_conversion_add_input (self, parameters, source);
  self->derived = *source != '\0';
  self->state_size = sizeof (GradientState);
}

/* The smoothed value at @time, or the oldest known if that is later. Forgets what is older. */
static Point
look_back (GradientState *state, gint64 time)
{
  guint gone = 0;
  while (gone + 1 < state->count && state->past[gone + 1].time <= time)
    gone++;
  memmove (state->past, state->past + gone, (state->count -= gone) * sizeof (Point));

  Point before = state->past[0];
  Point after = state->count > 1 ? state->past[1] : state->smoothed;
  if (before.time >= time)
    return before;
  return (Point){ time, before.value
                            + (after.value - before.value) * (double) (time - before.time)
                                  / (double) (after.time - before.time) };
}

/* After a gap it starts afresh, and is uncertain until a whole span has passed. */
static void
gradient_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Gradient *gradient = self->data;
  GradientState *state = context->state;
  const PulSample *source = self->derived ? pul_conversion_input (self, context, 0) : sample;
  double value = pul_value_to_double (&source->value);

  if (pul_sample_is_bad (source) || sample->time < state->smoothed.time)
    state->count = 0;
  if (pul_sample_is_bad (source))
    {
      *sample = (PulSample){ .time = sample->time, .status = source->status };
      return;
    }

  state->smoothed =
      (Point){ sample->time, state->count ? state->smoothed.value
                                                + gradient->weight * (value - state->smoothed.value)
                                          : value };
  if (state->count == 0
      || (state->count < GRADIENT_POINTS
          && sample->time - state->past[state->count - 1].time
                 >= gradient->span_us / (GRADIENT_POINTS - 4)))
    state->past[state->count++] = state->smoothed;

  Point then = look_back (state, sample->time - gradient->span_us);
  double seconds = (double) (sample->time - then.time) / G_USEC_PER_SEC;
  sample->status = pul_sample_is_good (source) && sample->time - then.time >= gradient->span_us
                       ? PUL_STATUS_GOOD
                       : PUL_STATUS_UNCERTAIN;
  sample->value = pul_value_real (
      seconds > 0 ? (state->smoothed.value - then.value) / seconds * gradient->multiplier : 0);
}

#define OVER_TIME (PUL_CONVERSION_REMEMBERS | PUL_CONVERSION_SINGLE)

const PulConversionClass pul_window_conversions[] = {
  { "AVERAGE", PUL_DATA_I16, PUL_DATA_F64, OVER_TIME, average_setup, average_read, average_write },
  { "CAMAC6_1", PUL_DATA_I16, PUL_DATA_F64, 0, camac_setup, camac_read, NULL },
  { "CAMAC6_2", PUL_DATA_I16, PUL_DATA_F64, OVER_TIME, camac_setup, camac_read, NULL },
  { "GRADIENT", PUL_DATA_F32, PUL_DATA_F64, OVER_TIME | PUL_CONVERSION_PERIODIC, gradient_setup,
    gradient_read, NULL },
  { 0 },
};
