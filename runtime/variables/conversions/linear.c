/* Functions that scale. */
#include "runtime/variables/conversion.h"

#include <math.h>

/* Raw minimum and maximum, then result minimum and maximum: each from the parameters, else from
 * its column of the variable base, else the default. */
static void
read_ranges (PulParameters *parameters, double ends[4])
{
  for (int i = 0; i < 4; i++)
    ends[i] = pul_parameters_number (
        parameters, isnan (parameters->ranges[i]) ? ends[i] : parameters->ranges[i]);
  if (ends[0] == ends[1] || ends[2] == ends[3])
    pul_parameters_refuse (parameters, _("the two ends of a range must differ"));
}

static void
analog_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2048, 0, 2048 };
  read_ranges (parameters, ends);
  self->scale = pul_scale_between (ends[0], ends[1], ends[2], ends[3]);
}

static void
offset_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2048, 0, 2048 };
  read_ranges (parameters, ends);
  double offset = pul_parameters_number (parameters, 0);
  self->scale = pul_scale_between (ends[0], ends[1], ends[2] + offset, ends[3] + offset);
}

static void
linear_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value =
      pul_value_real (pul_scale_apply (&self->scale, pul_value_to_double (&sample->value)));
}

static gboolean
linear_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  *raw = pul_value_real (pul_scale_invert (&self->scale, pul_value_to_double (value)));
  return TRUE;
}

/* The result is not cut to 16 bits: a larger number is better than a wrapped one. */
static void
whole_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  linear_read (self, sample, context);
  PulValue exact = sample->value;
  if (!pul_value_fit (&exact, PUL_DATA_I64, &sample->value, NULL))
    sample->value = pul_value_real (NAN);
}

/* The measurement stands above three bits of status. */
static void
status_bits_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  guint64 flags = sample->value.u & 7;
  sample->value = pul_value_int ((sample->value.i - (gint64) flags) / 8);
  linear_read (self, sample, context);
  if (flags & 1)
    sample->status = flags & 2 ? PUL_STATUS_LIMIT_LOW : PUL_STATUS_LIMIT_HIGH;
}

static gboolean
status_bits_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  *raw = pul_value_real (8 * round (pul_scale_invert (&self->scale, pul_value_to_double (value))));
  return TRUE;
}

#define SCALED PUL_CONVERSION_PLAIN_ON_NONE

const PulConversionClass pul_linear_conversions[] = {
  { "ANALOG", PUL_DATA_I16, PUL_DATA_I64, SCALED, analog_setup, whole_read, linear_write },
  { "ANALOG_FP", PUL_DATA_I16, PUL_DATA_F64, SCALED, analog_setup, linear_read, linear_write },
  { "ANALOGWORD_FP", PUL_DATA_I16, PUL_DATA_F64, SCALED, offset_setup, linear_read, linear_write },
  { "ANALOG12STATUS", PUL_DATA_I16, PUL_DATA_F64, SCALED | PUL_CONVERSION_NEEDS_BITS, analog_setup,
    status_bits_read, status_bits_write },
  { 0 },
};
