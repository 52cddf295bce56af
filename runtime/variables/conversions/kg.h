/* The KG floating-point format of SIMATIC S5: a signed exponent of 8 bits above a signed fraction
 * of 24. */
#pragma once

#include "runtime/base/value.h"

#include <math.h>

static inline double
pul_kg_decode (guint32 word)
{
  gint32 fraction = (gint32) (word & 0x7FFFFF) - (gint32) (word & 0x800000);
  return ldexp (fraction, (gint8) (word >> 24) - 23);
}

static inline gboolean
pul_kg_encode (double number, PulValue *raw, GError **error)
{
  int exponent;
  long fraction = lround (ldexp (frexp (number, &exponent), 23));
  if (labs (fraction) == 0x800000)
    {
      fraction /= 2;
      exponent++;
    }
  if (!isfinite (number) || exponent > G_MAXINT8)
    return pul_fail (error, _ ("the value does not fit the KG format"));

  gboolean zero = fraction == 0 || exponent < G_MININT8;
  *raw = pul_value_int (zero ? 0x80000000
                             : ((guint32) exponent & 0xFF) << 24 | ((guint32) fraction & 0xFFFFFF));
  return TRUE;
}
