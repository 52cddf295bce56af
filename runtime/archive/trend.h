/* A signal reduced to columns of equal duration, for a chart. Each column keeps its extremes and
 * whether it met a gap, so neither a one-sample spike nor a short outage is lost. */
#pragma once

#include "runtime/archive/history.h"

enum
{
  PUL_COLUMN_HAS_VALUE = 1 << 0,
  PUL_COLUMN_HAS_GAP = 1 << 1,
  PUL_COLUMN_UNCERTAIN = 1 << 2,
};

typedef struct
{
  guint flags; /* none: nothing is known, as before the first sample ever */
  double first;
  double last;
  double min;
  double max;
} PulColumn;

typedef struct
{
  gint64 from;
  gint64 step_us;
  guint count;
  PulSample held; /* the latest sample; its time is how far it has been drawn out */
  gboolean has_held;
  PulColumn columns[];
} PulTrend;

/* Freed with g_free. */
PulTrend *pul_trend_new (gint64 from, gint64 step_us, guint count);

/* A sample from before the held one counts as coming now. */
void pul_trend_add (PulTrend *self, const PulSample *sample);
void pul_trend_extend (PulTrend *self, gint64 time);
/* Moves the window by whole columns. */
void pul_trend_slide (PulTrend *self, gint64 from);
/* Fills in the time before @self began from @past, which has the same grid. */
void pul_trend_prepend (PulTrend *self, const PulTrend *past);
void pul_trend_read (PulTrend *self, PulHistory *history);
