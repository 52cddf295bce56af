/* Arrays of archived samples, which hold only numbers and so need no clearing. */
#pragma once

#include "runtime/base/value.h"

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

/* Sorts by time. Of samples with the same time, the one that stood last is kept. */
void pul_samples_normalise (GArray *samples);
/* How many of the sorted @samples lie before @time. */
gsize pul_samples_count_before (const PulSample *samples, gsize count, gint64 time);
