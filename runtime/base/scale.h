/* A linear scale, value = (raw × factor + offset) / divisor.
 *
 * With whole coefficients the only rounding is the last one, so 101 on a scale of tenths is the
 * double that "10.1" reads as. The archive stores raw integers and applies the same formula to
 * get the same bits back: the formula is part of its format. */
#pragma once

#include <glib.h>

typedef struct
{
  double factor;
  double offset;
  double divisor; /* 0 means that there is no scale */
} PulScale;

/* The same scale with whole coefficients, where a power of ten makes them so. */
PulScale pul_scale (double factor, double offset, double divisor);
PulScale pul_scale_between (double raw_from, double raw_to, double from, double to);

static inline double
pul_scale_apply (const PulScale *self, double raw)
{
  return (raw * self->factor + self->offset) / self->divisor;
}

static inline double
pul_scale_invert (const PulScale *self, double value)
{
  return (value * self->divisor - self->offset) / self->factor;
}
