#include "runtime/drivers/plan.h"

static int
compare_points (gconstpointer a, gconstpointer b)
{
  const PulPoint *left = a;
  const PulPoint *right = b;
  if (left->unit != right->unit)
    return left->unit - right->unit;
  if (left->area != right->area)
    return left->area - right->area;
  if (left->period_us != right->period_us)
    return left->period_us < right->period_us ? -1 : 1;
  return (left->offset > right->offset) - (left->offset < right->offset);
}

GArray *
pul_plan_blocks (GArray *points, const PulDriverClass *driver, const PulChannelConfig *config)
{
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (PulSpan));
  g_array_sort (points, compare_points);

  for (guint i = 0; i < points->len;)
    {
      const PulPoint *first = &g_array_index (points, PulPoint, i);
      guint32 max_length = G_MAXUINT32;
      guint32 max_hole = G_MAXUINT16;
      if (driver->get_block_limits)
        driver->get_block_limits (config, first->area, &max_length, &max_hole);

      PulSpan span = { i, 1 };
      guint32 end = first->offset + first->length;
      for (i++; i < points->len && span.count < PUL_MAX_BLOCK_POINTS; i++, span.count++)
        {
          const PulPoint *next = &g_array_index (points, PulPoint, i);
          guint32 new_end = MAX (end, next->offset + next->length);
          if (next->unit != first->unit || next->area != first->area
              || next->period_us != first->period_us || next->offset > end + max_hole
              || new_end - first->offset > max_length)
            break;
          end = new_end;
        }
      g_array_append_val (spans, span);
    }
  return spans;
}

guint
pul_plan_split (const PulPoint *points, guint count)
{
  int middle = (int) count / 2;
  int best = 0;
  guint32 end = points[0].offset + points[0].length;

  for (int i = 1; i < (int) count; i++)
    {
      if (points[i].offset > end && (!best || ABS (i - middle) < ABS (best - middle)))
        best = i;
      end = MAX (end, points[i].offset + points[i].length);
    }
  return best ? best : middle;
}
