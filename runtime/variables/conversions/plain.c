/* NOTHING…: the value passes as it is, or only changes its representation. */
#include "runtime/variables/conversion.h"
#include "runtime/variables/conversions/kg.h"

/* A minimum and maximum may be given; they do not affect the value. */
static void
skip_range (PulConversion *self, PulParameters *parameters)
{
  pul_parameters_number (parameters, 0);
  pul_parameters_number (parameters, 0);
}

static guint32
swap_words (guint32 bits)
{
  return bits << 16 | bits >> 16;
}

static void
swapped_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_value_int (swap_words ((guint32) sample->value.u));
}

static gboolean
swapped_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  if (!pul_value_fit (value, PUL_DATA_U32, raw, error))
    return FALSE;
  *raw = pul_value_int (swap_words ((guint32) raw->u));
  return TRUE;
}

static void
kg_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_value_float ((float) pul_kg_decode ((guint32) sample->value.u));
}

static gboolean
kg_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  return pul_kg_encode (pul_value_to_double (value), raw, error);
}

#define UNCHANGED(name, type)                                                                      \
  {                                                                                                \
    name, type, PUL_DATA_ANY, PUL_CONVERSION_IDENTITY, skip_range, NULL,                           \
        pul_conversion_write_unchanged                                                             \
  }

const PulConversionClass pul_plain_conversion_class = { "",
                                                        PUL_DATA_ANY,
                                                        PUL_DATA_ANY,
                                                        PUL_CONVERSION_IDENTITY,
                                                        NULL,
                                                        NULL,
                                                        pul_conversion_write_unchanged };

const PulConversionClass pul_plain_conversions[] = {
  UNCHANGED ("NOTHING", PUL_DATA_U16),
  UNCHANGED ("NOTHING_BYTE", PUL_DATA_U8),
  UNCHANGED ("NOTHING_INT", PUL_DATA_I16),
  UNCHANGED ("NOTHING_DW", PUL_DATA_U32),
  UNCHANGED ("NOTHING_LONG", PUL_DATA_I32),
  UNCHANGED ("NOTHING_INT64", PUL_DATA_I64),
  UNCHANGED ("NOTHING_FP", PUL_DATA_F32),
  UNCHANGED ("NOTHING_DOUBLE", PUL_DATA_F64),
  UNCHANGED ("NOTHING_TEXT", PUL_DATA_TEXT),
  { "NOTHING_DD", PUL_DATA_U32, PUL_DATA_U32, PUL_CONVERSION_NEEDS_BITS, skip_range, swapped_read,
    swapped_write },
  { "NOTHING_KG", PUL_DATA_U32, PUL_DATA_F32,
    PUL_CONVERSION_NEEDS_BITS | PUL_CONVERSION_PLAIN_ON_NONE, skip_range, kg_read, kg_write },
  { 0 },
};
