/* Functions that scale. */
#include "runtime/variables/conversion.h"

#include "runtime/base/text.h"
#include "runtime/variables/conversions/kg.h"

/* Set in every word that a SLIDER function writes, and ignored in those it reads. */
#define SLIDER_FLAG 0x8000

static void
analog_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2048, 0, 2048 };
  pul_parameters_ranges (parameters, ends);
  self->scale = pul_scale_between (ends[0], ends[1], ends[2], ends[3]);
}

static void
offset_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { 0, 2048, 0, 2048 };
  pul_parameters_ranges (parameters, ends);
  double offset = pul_parameters_number (parameters, 0);
  self->scale = pul_scale_between (ends[0], ends[1], ends[2] + offset, ends[3] + offset);
}

static void
linear_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  double number = pul_scale_apply (&self->scale, pul_value_to_double (&sample->value));
  /* A float gains no digits by being scaled. */
  sample->value = sample->value.kind == PUL_KIND_FLOAT ? pul_value_float ((float) number)
                                                       : pul_value_real (number);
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

static void
slider_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_value_int (sample->value.i & (SLIDER_FLAG - 1));
  if (self->scale.divisor)
    (self->class->result_type == PUL_DATA_F64 ? linear_read : whole_read) (self, sample, context);
}

static gboolean
slider_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  double number = pul_value_to_double (value);
  double whole = round (self->scale.divisor ? pul_scale_invert (&self->scale, number) : number);
  if (!(whole >= 0 && whole < SLIDER_FLAG))
    return pul_fail (error, _ ("the value does not fit the device's word"));
  *raw = pul_value_int ((gint64) whole | SLIDER_FLAG);
  return TRUE;
}

static void
factor_setup (PulConversion *self, PulParameters *parameters)
{
  gboolean *absolute = self->data = g_new0 (gboolean, 1);
  for (char **word = parameters->words; *word; word++)
    if (pul_name_equal (*word, "#ABS"))
      {
        *absolute = TRUE;
        **word = '\0';
      }
  double factor = pul_parameters_number (parameters, 1);
  self->scale = pul_scale (factor, pul_parameters_number (parameters, 0), 1);
  if (factor == 0)
    pul_parameters_refuse (parameters, _ ("the factor must not be 0"));
}

static void
factor_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  linear_read (self, sample, context);
  if (*(gboolean *) self->data)
    sample->value.d = fabs (sample->value.d);
}

static void
kg_factor_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_value_float ((float) pul_kg_decode ((guint32) sample->value.u));
  factor_read (self, sample, context);
}

static gboolean
kg_factor_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  return pul_kg_encode (pul_scale_invert (&self->scale, pul_value_to_double (value)), raw, error);
}

static void
divide_by (PulConversion *self, PulParameters *parameters, double factor, double fallback)
{
  self->scale = pul_scale (factor, 0, pul_parameters_number (parameters, fallback));
  if (self->scale.divisor == 0)
    pul_parameters_refuse (parameters, _ ("the divisor must not be 0"));
}

static void
quotient_setup (PulConversion *self, PulParameters *parameters)
{
  divide_by (self, parameters, 1, 10);
}

static void
percent_setup (PulConversion *self, PulParameters *parameters)
{
  divide_by (self, parameters, 100, 2048);
}

static void
unit_setup (PulConversion *self, PulParameters *parameters)
{
  self->scale = pul_scale (1, 0, 1);
}

static void
scope_setup (PulConversion *self, PulParameters *parameters)
{
  double ends[] = { NAN, NAN, NAN, NAN };
  pul_parameters_ranges (parameters, ends);
  if (isnan (ends[0] + ends[1] + ends[2] + ends[3]))
    pul_parameters_refuse (parameters, _ ("expected both ends of both ranges"));
  self->scale = pul_scale_between (ends[0], ends[1], ends[2], ends[3]);
}

#define SCALED PUL_CONVERSION_PLAIN_ON_NONE

const PulConversionClass pul_linear_conversions[] = {
  { "ANALOG", PUL_DATA_I16, PUL_DATA_I64, SCALED, analog_setup, whole_read, linear_write },
  { "ANALOG_FP", PUL_DATA_I16, PUL_DATA_F64, SCALED, analog_setup, linear_read, linear_write },
  { "ANALOGWORD_FP", PUL_DATA_I16, PUL_DATA_F64, SCALED, offset_setup, linear_read, linear_write },
  { "ANALOG12STATUS", PUL_DATA_I16, PUL_DATA_F64, SCALED | PUL_CONVERSION_NEEDS_BITS, analog_setup,
    status_bits_read, status_bits_write },
  { "DATA_SCOPE", PUL_DATA_F32, PUL_DATA_F64, SCALED, scope_setup, linear_read, linear_write },
  { "DW2FP", PUL_DATA_U32, PUL_DATA_F64, SCALED, unit_setup, linear_read, linear_write },
  { "FACTOR", PUL_DATA_U16, PUL_DATA_F64, SCALED, factor_setup, factor_read, linear_write },
  { "FACTOR_INT", PUL_DATA_I16, PUL_DATA_F64, SCALED, factor_setup, factor_read, linear_write },
  { "FACTOR_DW", PUL_DATA_U32, PUL_DATA_F64, SCALED, factor_setup, factor_read, linear_write },
  { "FACTOR_LONG", PUL_DATA_I32, PUL_DATA_F64, SCALED, factor_setup, factor_read, linear_write },
  { "FACTOR_FP", PUL_DATA_F32, PUL_DATA_F64, SCALED, factor_setup, factor_read, linear_write },
  { "FACTOR_KG", PUL_DATA_U32, PUL_DATA_F32, SCALED | PUL_CONVERSION_NEEDS_BITS, factor_setup,
    kg_factor_read, kg_factor_write },
  { "PERCENT", PUL_DATA_I16, PUL_DATA_F64, SCALED, percent_setup, linear_read, linear_write },
  { "PERCENT_FP", PUL_DATA_F32, PUL_DATA_F64, SCALED, percent_setup, linear_read, linear_write },
  { "QUOTIENT", PUL_DATA_I16, PUL_DATA_F64, SCALED, quotient_setup, linear_read, linear_write },
  { "SLIDER", PUL_DATA_U16, PUL_DATA_U16, SCALED | PUL_CONVERSION_NEEDS_BITS, NULL, slider_read,
    slider_write },
  { "SLIDER1", PUL_DATA_U16, PUL_DATA_I64, SCALED | PUL_CONVERSION_NEEDS_BITS, analog_setup,
    slider_read, slider_write },
  { "SLIDER1_FP", PUL_DATA_U16, PUL_DATA_F64, SCALED | PUL_CONVERSION_NEEDS_BITS, analog_setup,
    slider_read, slider_write },
  { 0 },
};
