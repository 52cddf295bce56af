/* Arrays of archived samples, which hold only numbers and so need no clearing. */
#pragma once

#include "runtime/base/value.h"

/* The status of a gap in which nothing was recorded, as while the station was down. */
#define PUL_STATUS_DOWN PUL_STATUS_OUT_OF_SERVICE

static inline GArray *
pul_samples_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (PulSample));
}

static inline PulSample *
pul_samples_at (const GArray *samples, gsize index)
{
  return &g_array_index (samples, PulSample, index);
}

/* Of two samples with the same time, the later to arrive counts; but only a hand undoes a
 * correction by hand. */
static inline gboolean
pul_sample_replaces (const PulSample *later, const PulSample *earlier)
{
  return earlier->status != PUL_STATUS_BY_HAND || later->status == PUL_STATUS_BY_HAND;
}

/* Sorts by time, and keeps one sample for each. */
void pul_samples_normalise (GArray *samples);
/* How many of the sorted @samples lie before @time. */
gsize pul_samples_count_before (const PulSample *samples, gsize count, gint64 time);
