#include "widgets/mask/points.h"

#include <math.h>

static PulXY
at (const GArray *points, guint index)
{
  return g_array_index (points, PulXY, index);
}

const GArray *
pul_object_get_points (const PulObject *object)
{
  const PulField *field = pul_element_class_find_field (object->element.class, "points");
  return field ? *(GArray **) pul_element_field (&object->element, field) : NULL;
}

void
pul_object_set_points (PulObject *object, const GArray *points)
{
  g_autoptr (GArray) allowed = g_array_copy ((GArray *) points);
  for (guint i = 0; i < points->len; i++)
    g_array_index (allowed, PulXY, i) =
        (PulXY){ CLAMP (at (points, i).x, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE),
                 CLAMP (at (points, i).y, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE) };

  g_autofree char *text = pul_points_to_string (allowed);
  pul_element_put (&object->element, "points", text);
}

PulBox
pul_points_get_box (const GArray *points)
{
  PulBox box = pul_box_between (at (points, 0), at (points, 1));
  for (guint i = 2; i < points->len; i++)
    box = pul_box_union (box, pul_box_between (at (points, i), at (points, i)));
  return box;
}

void
pul_points_fit (PulObject *object, const GArray *points, PulBox box)
{
  PulBox old = pul_points_get_box (points);
  g_autoptr (GArray) fitted = g_array_new (FALSE, FALSE, sizeof (PulXY));

  for (guint i = 0; i < points->len; i++)
    {
      PulXY point = {
        box.x + (old.width > 0 ? (at (points, i).x - old.x) * box.width / old.width : 0),
        box.y + (old.height > 0 ? (at (points, i).y - old.y) * box.height / old.height : 0)
      };
      g_array_append_val (fitted, point);
    }
  pul_object_set_points (object, fitted);
}

double
pul_points_distance (const GArray *points, PulXY point, guint *segment)
{
  double nearest = INFINITY;
  for (guint i = 1; i < points->len; i++)
    {
      PulXY start = at (points, i - 1);
      PulXY way = { at (points, i).x - start.x, at (points, i).y - start.y };
      double along = ((point.x - start.x) * way.x + (point.y - start.y) * way.y)
                     / MAX (way.x * way.x + way.y * way.y, 1e-9);
      along = CLAMP (along, 0, 1);
      double distance =
          hypot (start.x + along * way.x - point.x, start.y + along * way.y - point.y);
      if (segment && distance < nearest)
        *segment = i - 1;
      nearest = MIN (nearest, distance);
    }
  return nearest;
}

PulXY
pul_points_get_middle (const GArray *points)
{
  PulBox longest = pul_box_between (at (points, 0), at (points, 1));
  for (guint i = 2; i < points->len; i++)
    {
      PulBox segment = pul_box_between (at (points, i - 1), at (points, i));
      if (hypot (segment.width, segment.height) > hypot (longest.width, longest.height))
        longest = segment;
    }
  return (PulXY){ longest.x + longest.width / 2, longest.y + longest.height / 2 };
}

void
pul_points_trace (const GArray *points, cairo_t *cr)
{
  cairo_new_sub_path (cr);
  for (guint i = 0; i < points->len; i++)
    cairo_line_to (cr, at (points, i).x, at (points, i).y);
}
