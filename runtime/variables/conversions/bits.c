/* Functions that pick, move or decode the bits of a word. */
#include "runtime/variables/conversion.h"
#include "runtime/variables/conversions/bcd.h"

typedef struct
{
  guint64 mask;
  int shift; /* to the left */
} Selection;

static void
and_setup (PulConversion *self, PulParameters *parameters)
{
  self->data = g_memdup2 (&(Selection){ pul_parameters_hex (parameters, G_MAXUINT16), 0 },
                          sizeof (Selection));
}

static void
shift_left_setup (PulConversion *self, PulParameters *parameters)
{
  int shift = (int) pul_parameters_integer (parameters, 0, 63, 0);
  and_setup (self, parameters);
  ((Selection *) self->data)->shift = shift;
}

static void
shift_right_setup (PulConversion *self, PulParameters *parameters)
{
  shift_left_setup (self, parameters);
  ((Selection *) self->data)->shift *= -1;
}

static void
selection_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Selection *selection = self->data;
  guint64 bits = sample->value.u;
  sample->value =
      pul_value_uint ((selection->shift >= 0 ? bits << selection->shift : bits >> -selection->shift)
                      & selection->mask);
}

static void
negate_setup (PulConversion *self, PulParameters *parameters)
{
  guint64 all = G_MAXUINT64 >> (64 - pul_data_type_bits (self->class->device_type));
  guint64 mask = pul_parameters_hex (parameters, all);
  if (mask > all)
    pul_parameters_refuse (parameters, _ ("the mask has more bits than the word"));
  self->data = g_memdup2 (&mask, sizeof mask);
}

static void
negate_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value.u ^= *(guint64 *) self->data;
}

static gboolean
negate_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  if (!pul_value_fit (value, PUL_DATA_I64, raw, error))
    return FALSE;
  raw->u ^= *(guint64 *) self->data;
  return TRUE;
}

static void
counter_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  int number = pul_bcd_decode (sample->value.u);
  sample->value = number < 0 ? pul_value_real (NAN) : pul_value_int (number);
}

static gboolean
counter_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  double whole = round (pul_value_to_double (value));
  if (!(whole >= 0 && whole <= PUL_BCD_MAX))
    return pul_fail (error, _ ("the value does not fit the device's word"));
  *raw = pul_value_int (pul_bcd_encode ((int) whole));
  return TRUE;
}

/* The bits are searched from `first` downwards; the entry after the last is for none of them. */
typedef struct
{
  guint first;
  guint count;
  PulValue patterns[17];
} Circle;

static void
circle_setup (PulConversion *self, PulParameters *parameters)
{
  Circle *circle = self->data = g_new0 (Circle, 1);
  circle->first = pul_parameters_integer (parameters, 0, 15, 15);
  circle->count = pul_parameters_integer (parameters, 1, circle->first + 1, circle->first + 1);

  g_auto (GStrv) words = pul_parameters_rest (parameters);
  if (g_strv_length (words) != circle->count + 1)
    pul_parameters_refuse (parameters,
                           _ ("expected a value for each bit, and one more for no bit"));
  for (guint i = 0; i <= circle->count && !parameters->error; i++)
    {
      PulValue written;
      if (pul_value_parse_number (words[i], &written, &parameters->error))
        pul_value_fit (&written, PUL_DATA_U16, &circle->patterns[i], &parameters->error);
    }
}

static void
circle_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Circle *circle = self->data;
  guint index = 0;
  while (index < circle->count && !(sample->value.u >> (circle->first - index) & 1))
    index++;
  sample->value = circle->patterns[index];
}

static gboolean
circle_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  const Circle *circle = self->data;
  for (guint index = 0; index <= circle->count; index++)
    if (pul_value_compare (value, &circle->patterns[index]) == 0)
      {
        *raw = pul_value_int (index < circle->count ? 1 << (circle->first - index) : 0);
        return TRUE;
      }
  return pul_fail (error, _ ("the value is none of those that %s lists"), self->class->name);
}

#define BITS PUL_CONVERSION_NEEDS_BITS

/* The first three lose bits and so have no inverse: a write passes unchanged. */
const PulConversionClass pul_bit_conversions[] = {
  { "AND", PUL_DATA_U16, PUL_DATA_ANY, BITS, and_setup, selection_read,
    pul_conversion_write_unchanged },
  { "SHIFT_L", PUL_DATA_U16, PUL_DATA_ANY, BITS, shift_left_setup, selection_read,
    pul_conversion_write_unchanged },
  { "SHIFT_R", PUL_DATA_U16, PUL_DATA_ANY, BITS, shift_right_setup, selection_read,
    pul_conversion_write_unchanged },
  { "NEGBIT_BYTE", PUL_DATA_U8, PUL_DATA_ANY, BITS, negate_setup, negate_read, negate_write },
  { "NEGBIT", PUL_DATA_U16, PUL_DATA_ANY, BITS, negate_setup, negate_read, negate_write },
  { "NEGBIT_DW", PUL_DATA_U32, PUL_DATA_ANY, BITS, negate_setup, negate_read, negate_write },
  { "COUNTER", PUL_DATA_U16, PUL_DATA_U16, BITS, NULL, counter_read, counter_write },
  { "CIRCLE1", PUL_DATA_U16, PUL_DATA_U16, BITS, circle_setup, circle_read, circle_write },
  { 0 },
};
