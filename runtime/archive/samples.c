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
    if (i + 1 == samples->len
        || pul_samples_at (samples, i)->time != pul_samples_at (samples, i + 1)->time)
      *pul_samples_at (samples, kept++) = *pul_samples_at (samples, i);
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
