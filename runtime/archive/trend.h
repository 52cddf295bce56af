/* A signal reduced to columns of equal duration, for a chart. Each column keeps its extremes and
 * whether it met a gap, so neither a one-sample spike nor a short outage is lost. */
#pragma once

#include "runtime/archive/history.h"
#include "runtime/archive/preconversion.h"

enum
{
  PUL_COLUMN_HAS_VALUE = 1 << 0,
  PUL_COLUMN_HAS_GAP = 1 << 1,
  PUL_COLUMN_UNCERTAIN = 1 << 2,
};

typedef struct
{
  guint flags;      /* none: nothing is known, as before the first sample ever */
  gboolean sampled; /* a sample lies in it; otherwise an earlier one holds */
  double first;
  double last;
  double min;
  double max;
} PulColumn;

/* Makes @self stand for its own time and that of @later. */
void pul_column_join (PulColumn *self, const PulColumn *later);

typedef struct
{
  gint64 from;
  gint64 step_us;
  guint count;

  /* What to read. */
  const PulArchiving *entry; /* NULL: the variable's first that is recorded */
  gint64 until;              /* later samples are the reader's to add */
  gboolean interpolates;     /* straight lines between samples, as in a pattern */
  PulPreconversion preconversion;

  PulLookback lookback;
  PulSample held; /* the latest sample; its time is how far it has been drawn out */
  gboolean has_held;
  PulColumn columns[];
} PulTrend;

/* Both are freed with g_free. The second has the settings of @model, and no samples. */
PulTrend *pul_trend_new (gint64 from, gint64 step_us, guint count);
PulTrend *pul_trend_new_like (const PulTrend *model);
/* Before the first sample. */
void pul_trend_set_preconversion (PulTrend *self, const PulPreconversion *preconversion);
/* A sample from before the held one counts as coming now. */
void pul_trend_add (PulTrend *self, const PulSample *sample);
void pul_trend_extend (PulTrend *self, gint64 time);
/* Moves the window by whole columns. */
void pul_trend_slide (PulTrend *self, gint64 from);
/* Fills the columns that end by @time from @other, on whatever grid: a stand-in until they have
 * been read. */
void pul_trend_borrow (PulTrend *self, const PulTrend *other, gint64 time);
void pul_trend_read (PulTrend *self, PulHistory *history);
