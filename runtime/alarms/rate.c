#include "runtime/alarms/rate.h"

/* Values that come closer together than this share of the period are kept as one. */
#define RESOLUTION 256

typedef struct
{
  gint64 time;
  double value;
} Point;

static Point *
point_at (const PulRate *self, guint index)
{
  return &g_array_index (self->points, Point, index);
}

double
pul_rate_measure (PulRate *self, gint64 period_us, gint64 now, double value, gboolean *is_whole)
{
  if (!self->points)
    self->points = g_array_new (FALSE, FALSE, sizeof (Point));

  Point *last = self->points->len ? point_at (self, self->points->len - 1) : NULL;
  guint expired = 0;

  if (last && self->points->len > 1 && now - last->time < period_us / RESOLUTION)
    last->value = value;
  else if (!last || last->value != value)
    g_array_append_vals (self->points, &(Point){ now, value }, 1);
  while (expired + 1 < self->points->len && point_at (self, expired + 1)->time <= now - period_us)
    expired++;
  g_array_remove_range (self->points, 0, expired);
  *is_whole = point_at (self, 0)->time <= now - period_us;
  return value - point_at (self, 0)->value;
}

gboolean
pul_rate_is_moving (const PulRate *self)
{
  return self->points && self->points->len > 1;
}

void
pul_rate_clear (PulRate *self)
{
  g_clear_pointer (&self->points, g_array_unref);
}
