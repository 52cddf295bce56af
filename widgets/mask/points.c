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

static gboolean
is_same (PulXY a, PulXY b)
{
  return a.x == b.x && a.y == b.y;
}

static double
distance (PulXY a, PulXY b)
{
  return hypot (a.x - b.x, a.y - b.y);
}

/* @length from @from on the way to @to. */
static PulXY
advance (PulXY from, PulXY to, double length)
{
  double share = length / MAX (distance (from, to), 1e-9);
  return (PulXY){ from.x + share * (to.x - from.x), from.y + share * (to.y - from.y) };
}

GArray *
pul_points_route (const GArray *points, gboolean orthogonal, gboolean closed)
{
  GArray *route = g_array_sized_new (FALSE, FALSE, sizeof (PulXY), points->len + 1);
  g_array_append_vals (route, points->data, 1);

  for (guint i = 1; i < points->len + !!closed; i++)
    {
      PulXY from = at (points, i - 1);
      PulXY to = at (points, i % points->len);
      PulXY before = at (route, route->len - MIN (route->len, 2));
      PulXY after = closed || i + 1 < points->len ? at (points, (i + 1) % points->len) : to;
      gboolean doubles_back = (before.y == from.y && (from.x - before.x) * (to.x - from.x) < 0)
                              || (after.x == to.x && (to.y - from.y) * (after.y - to.y) < 0);
      PulXY corner = doubles_back ? (PulXY){ from.x, to.y } : (PulXY){ to.x, from.y };
      if (orthogonal && from.x != to.x && from.y != to.y)
        g_array_append_val (route, corner);
      if (!is_same (from, to))
        g_array_append_val (route, to);
    }
  return route->len < 2 ? g_array_append_vals (route, points->data, 1) : route;
}

GArray *
pul_points_straighten (const GArray *points, gboolean orthogonal, gboolean move_last)
{
  PulXY ends[] = { at (points, 0), at (points, points->len - 1) };
  if (orthogonal && fabs (ends[0].x - ends[1].x) >= fabs (ends[0].y - ends[1].y))
    ends[!!move_last].y = ends[!move_last].y;
  else if (orthogonal)
    ends[!!move_last].x = ends[!move_last].x;
  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PulXY)), ends, 2);
}

/* The end that stays where it was holds the line in place. */
static GArray *
copy_for (const PulObject *object, const GArray *points)
{
  const PulElement *element = &object->element;
  if (pul_element_class_find_field (element->class, "points")->property->max != 2)
    return g_array_copy ((GArray *) points);

  const PulField *orthogonal = pul_element_class_find_field (element->class, "orthogonal");
  const GArray *before = pul_object_get_points (object);
  return pul_points_straighten (
      points, orthogonal && *(gboolean *) pul_element_field (element, orthogonal),
      !is_same (at (before, before->len - 1), at (points, points->len - 1)));
}

void
pul_object_set_points (PulObject *object, const GArray *points)
{
  g_autoptr (GArray) allowed = copy_for (object, points);
  for (guint i = 0; i < allowed->len; i++)
    g_array_index (allowed, PulXY, i) =
        (PulXY){ CLAMP (at (allowed, i).x, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE),
                 CLAMP (at (allowed, i).y, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE) };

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
pul_segment_distance (PulXY from, PulXY to, PulXY point)
{
  double length = distance (from, to);
  double along = ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y))
                 / MAX (length, 1e-9);
  return distance (advance (from, to, CLAMP (along, 0, length)), point);
}

double
pul_points_distance (const GArray *points, PulXY point, guint *segment)
{
  double nearest = INFINITY;
  for (guint i = 1; i < points->len; i++)
    {
      double away = pul_segment_distance (at (points, i - 1), at (points, i), point);
      if (segment && away < nearest)
        *segment = i - 1;
      nearest = MIN (nearest, away);
    }
  return nearest;
}

gboolean
pul_points_enclose (const GArray *route, PulXY point)
{
  int winding = 0;
  for (guint i = 1; i < route->len; i++)
    {
      PulXY from = at (route, i - 1);
      PulXY to = at (route, i);
      if ((from.y <= point.y) != (to.y <= point.y)
          && point.x < from.x + (point.y - from.y) * (to.x - from.x) / (to.y - from.y))
        winding += to.y > from.y ? 1 : -1;
    }
  return winding != 0;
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

void
pul_points_trace_bent (const GArray *points, double bend, cairo_t *cr)
{
  /* With its handles this far from the corner, a right angle becomes a quarter of a circle. */
  const double handle = 0.4477;

  cairo_new_sub_path (cr);
  for (guint i = 0; i < points->len; i++)
    {
      PulXY corner = at (points, i);
      if (bend <= 0 || i == 0 || i == points->len - 1)
        {
          cairo_line_to (cr, corner.x, corner.y);
          continue;
        }
      PulXY before = at (points, i - 1);
      PulXY after = at (points, i + 1);
      double reach = MIN (bend, MIN (distance (before, corner), distance (corner, after)) / 2);
      PulXY curve[] = { advance (corner, before, reach), advance (corner, before, handle * reach),
                        advance (corner, after, handle * reach), advance (corner, after, reach) };
      cairo_line_to (cr, curve[0].x, curve[0].y);
      cairo_curve_to (cr, curve[1].x, curve[1].y, curve[2].x, curve[2].y, curve[3].x, curve[3].y);
    }
}

PulXY
pul_points_get_way_out (const GArray *route, gboolean last)
{
  PulXY end = at (route, last ? route->len - 1 : 0);
  PulXY next = at (route, last ? route->len - 2 : 1);
  double length = distance (end, next);
  return length > 0 ? (PulXY){ (end.x - next.x) / length, (end.y - next.y) / length }
                    : (PulXY){ last ? 1 : -1, 0 };
}

void
pul_points_shorten (GArray *route, gboolean last, double by)
{
  PulXY *end = &g_array_index (route, PulXY, last ? route->len - 1 : 0);
  PulXY next = at (route, last ? route->len - 2 : 1);
  *end = advance (*end, next, MIN (by, distance (*end, next)));
}

void
pul_points_enter_end (const GArray *route, gboolean last, cairo_t *cr)
{
  PulXY end = at (route, last ? route->len - 1 : 0);
  PulXY way = pul_points_get_way_out (route, last);
  cairo_transform (cr, &(cairo_matrix_t){ way.x, way.y, -way.y, way.x, end.x, end.y });
}
