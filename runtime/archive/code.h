/* The integer behind a value. Neighbouring measurements have neighbouring integers, whereas their
 * doubles differ in most bits. */
#pragma once

#include "runtime/base/scale.h"
#include "runtime/base/value.h"

#include <math.h>

typedef union
{
  float number;
  guint32 bits;
} PulFloatBits;

/* Without a scale, an integer is its own code and a floating-point number's code is its bits. */
static inline PulValue
pul_code_to_value (guint64 code, PulKind kind, const PulScale *scale)
{
  if (kind < PUL_KIND_FLOAT || (kind == PUL_KIND_REAL && !scale->divisor))
    return (PulValue){ .kind = kind, .u = code };
  if (!scale->divisor)
    return pul_value_float ((PulFloatBits){ .bits = (guint32) code }.number);

  double number = pul_scale_apply (scale, (double) (gint64) code);
  return kind == PUL_KIND_FLOAT ? pul_value_float ((float) number) : pul_value_real (number);
}

/* FALSE unless the code gives back the very same bits. */
static inline gboolean
pul_value_to_code (const PulValue *value, const PulScale *scale, guint64 *code)
{
  *code = value->u;
  if (value->kind >= PUL_KIND_FLOAT && scale->divisor)
    {
      double raw = pul_scale_invert (scale, value->d);
      if (!(fabs (raw) < 0x1p53))
        return FALSE;
      *code = (guint64) (gint64) (raw + copysign (0.5, raw));
    }
  else if (value->kind == PUL_KIND_FLOAT)
    *code = (PulFloatBits){ (float) value->d }.bits;
  return pul_code_to_value (*code, value->kind, scale).u == value->u;
}
