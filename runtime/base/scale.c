#include "runtime/base/scale.h"

#include <math.h>

static gboolean
is_whole (double number)
{
  return fabs (number) < 1e12 && fabs (number - round (number)) <= 1e-14 * fabs (number);
}

PulScale
pul_scale (double factor, double offset, double divisor)
{
  double power = 1;
  for (int digits = 0; digits <= 9; digits++)
    {
      if (is_whole (factor * power) && is_whole (offset * power) && is_whole (divisor * power))
        return (PulScale){ round (factor * power), round (offset * power),
                           round (divisor * power) };
      power *= 10;
    }
  return (PulScale){ factor, offset, divisor };
}

PulScale
pul_scale_between (double raw_from, double raw_to, double from, double to)
{
  return pul_scale (to - from, from * raw_to - to * raw_from, raw_to - raw_from);
}
