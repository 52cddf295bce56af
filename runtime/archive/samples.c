#include "runtime/archive/samples.h"

static int
compare_times (gconstpointer a, gconstpointer b)
{
  gint64 left = ((const PulSample *) a)->time;
  gint64 right = ((const PulSample *) b)->time;
  return (left > right) - (left < right);
}

void
pul_samples_normalise (GArray *samples)
{
  guint sorted = 1;
  while (sorted < samples->len
         && pul_samples_at (samples, sorted - 1)->time < pul_samples_at (samples, sorted)->time)
    sorted++;
  if (sorted >= samples->len)
    return;

  g_array_sort (samples, compare_times); /* stable */
  guint kept = 0;
  for (guint i = 0; i < samples->len; i++)
    {
      const PulSample *sample = pul_samples_at (samples, i);
      if (kept == 0 || pul_samples_at (samples, kept - 1)->time != sample->time)
        *pul_samples_at (samples, kept++) = *sample;
      else if (pul_sample_replaces (sample, pul_samples_at (samples, kept - 1)))
        *pul_samples_at (samples, kept - 1) = *sample;
    }
  g_array_set_size (samples, kept);
}

gsize
pul_samples_count_before (const PulSample *samples, gsize count, gint64 time)
{
  gsize low = 0;
  while (low < count)
    {
      gsize middle = low + (count - low) / 2;
      if (samples[middle].time < time)
        low = middle + 1;
      else
        count = middle;
    }
  return low;
}
