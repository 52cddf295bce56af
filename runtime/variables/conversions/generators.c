/* Test signals for variables without a device. */
#include "runtime/variables/conversion.h"

#include <math.h>

typedef struct
{
  gboolean rising;
  PulValue step, max, min, initial;
} Saw;

typedef struct
{
  gboolean started;
  gboolean rising;
  PulValue value;
} SawState;

static PulValue
typed_parameter (const PulConversion *self, PulParameters *parameters, gint64 fallback)
{
  PulValue written = pul_parameters_value (parameters, pul_value_int (fallback));
  PulValue value = pul_value_int (fallback);
  if (!parameters->error)
    pul_value_fit (&written, self->class->result_type, &value, &parameters->error);
  return value;
}

static void
saw_setup (PulConversion *self, PulParameters *parameters)
{
  Saw *saw = self->data = g_new0 (Saw, 1);
  saw->rising = pul_parameters_number (parameters, 1) != 0;
  saw->step = typed_parameter (self, parameters, 1);
  saw->max = typed_parameter (self, parameters, 100);
  saw->min = typed_parameter (self, parameters, -100);
  saw->initial = typed_parameter (self, parameters, 0);
  self->state_size = sizeof (SawState);
  self->derived = TRUE;
  if (pul_value_compare (&saw->min, &saw->max) >= 0 || pul_value_to_double (&saw->step) < 0)
    pul_parameters_refuse (
        parameters,
        _ ("the maximum must lie above the minimum, and the step must not be negative"));
}

static PulValue
saw_step (const Saw *saw, const SawState *state)
{
  PulValue next = state->value;
  if (next.kind != PUL_KIND_INT)
    {
      next.d += state->rising ? saw->step.d : -saw->step.d;
      return next.kind == PUL_KIND_FLOAT ? pul_value_float ((float) next.d) : next;
    }
  if (__builtin_add_overflow (next.i, state->rising ? saw->step.i : -saw->step.i, &next.i))
    return state->rising ? saw->max : saw->min;
  return next;
}

/* The value climbs to the maximum, falls to the minimum, and so on. */
static void
saw_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Saw *saw = self->data;
  SawState *state = context->state;

  if (state->started)
    state->value = saw_step (saw, state);
  else
    *state = (SawState){ TRUE, saw->rising, saw->initial };

  if (pul_value_compare (&state->value, &saw->max) >= 0)
    *state = (SawState){ TRUE, FALSE, saw->max };
  else if (pul_value_compare (&state->value, &saw->min) <= 0)
    *state = (SawState){ TRUE, TRUE, saw->min };
  sample->value = state->value;
}

typedef struct
{
  PulValue on, off, initial;
} Toggle;

static void
toggle_setup (PulConversion *self, PulParameters *parameters)
{
  Toggle *toggle = self->data = g_new0 (Toggle, 1);
  toggle->on = typed_parameter (self, parameters, 1);
  toggle->off = typed_parameter (self, parameters, 0);
  toggle->initial = typed_parameter (self, parameters, 0);
  self->state_size = sizeof (PulValue);
  self->derived = TRUE;
}

static void
toggle_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Toggle *toggle = self->data;
  PulValue *last = context->state;
  sample->value = *last = last->kind == PUL_KIND_NONE ? toggle->initial
                          : last->i == toggle->on.i   ? toggle->off
                                                      : toggle->on;
}

#define GENERATOR (PUL_CONVERSION_PERIODIC | PUL_CONVERSION_SINGLE)
#define SAW(name, type)                                                                            \
  {                                                                                                \
    name, type, type, GENERATOR, saw_setup, saw_read, NULL                                         \
  }

const PulConversionClass pul_generator_conversions[] = {
  { "ON/OFF", PUL_DATA_U16, PUL_DATA_U16, GENERATOR, toggle_setup, toggle_read, NULL },
  SAW ("SAW", PUL_DATA_I16),
  SAW ("SAW_INT64", PUL_DATA_I64),
  SAW ("SAW_FP", PUL_DATA_F32),
  SAW ("SAW_DOUBLE", PUL_DATA_F64),
  { 0 },
};
