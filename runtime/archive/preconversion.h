/* What a chart does to a signal before it reduces it to columns. */
#pragma once

#include "runtime/base/value.h"

typedef enum
{
  PUL_PRECONVERT_NONE,
  PUL_PRECONVERT_INT,
  PUL_PRECONVERT_LOG10,
  PUL_PRECONVERT_SQRT,
  PUL_PRECONVERT_PERCENT,
  PUL_PRECONVERT_BIT,
  PUL_PRECONVERT_BITV,
  PUL_PRECONVERT_AVG, /* a gap counts as 0 */
  PUL_PRECONVERT_ACC, /* gaps are left out */
  PUL_PRECONVERT_TREND,
} PulPreconvertKind;

typedef struct
{
  int kind; /* PulPreconvertKind */
  int bit;
  gint64 period_us;
  double from; /* 0 and 100 percent */
  double to;
} PulPreconversion;

/* Whether it looks back over its period, and so needs a PulLookback. */
static inline gboolean
pul_preconversion_looks_back (const PulPreconversion *self)
{
  return self->kind >= PUL_PRECONVERT_AVG;
}

static inline gboolean
pul_preconversion_takes_bit (const PulPreconversion *self)
{
  return self->kind == PUL_PRECONVERT_BIT || self->kind == PUL_PRECONVERT_BITV;
}

/* For a kind that does not look back. What has no result, as the root of −1, is bad. */
PulSample pul_preconvert (const PulPreconversion *self, const PulSample *sample);
/* The same for a plain number; NaN if it has no result. */
double pul_preconvert_number (const PulPreconversion *self, double number);

#define PUL_MAX_SLICES 256

typedef struct
{
  double total; /* value × microseconds */
  gint64 known_us;
  gint64 good_us;
  double opening; /* the value as it began */
  guint32 opening_status;
} PulSlice;

/* The last period of a signal, in slices, so that its size does not depend on how many samples
 * there are. It gives an exact result at the end of each slice. */
typedef struct
{
  int kind;
  gint64 slice_us;
  guint count;
  guint current;
  guint steady;    /* slices that have ended since the last sample */
  PulSample input; /* its time is how far it has been summed */
  gboolean has_input;
  PulSlice slices[PUL_MAX_SLICES];
} PulLookback;

/* Results come about every @step_us. */
void pul_lookback_init (PulLookback *self, const PulPreconversion *preconversion, gint64 step_us);
/* Gives the next result up to @time, and FALSE once there is none. */
gboolean pul_lookback_advance (PulLookback *self, gint64 time, PulSample *result);
/* After advancing to the sample's time. */
void pul_lookback_feed (PulLookback *self, const PulSample *sample);
