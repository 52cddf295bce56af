/* The shapes that are lists of points: LINE, POLYLINE and POLYGON, and their twins with states. */
#include "widgets/mask/points.h"
#include "widgets/objects/shape.h"

#include <math.h>

/* How far from a line that can be operated a finger may land. */
#define REACH 8

enum
{
  ARROW_END = 1 << 0,
  ARROW_START = 1 << 1
};

typedef struct
{
  PulShape parent;
  GArray *points;
  gboolean orthogonal;
  int arrows;
} PulPolyline;

#define ORTHOGONAL_PROPERTY                                                                        \
  {                                                                                                \
    "orthogonal", N_ ("Right angles"), N_ ("Runs only across and down, never at a slant."),        \
        PUL_TYPE_BOOLEAN, offsetof (PulPolyline, orthogonal), "false"                              \
  }

static const PulProperty line_properties[] = {
  { "points", N_ ("Points"), N_ ("Its two ends, as x,y x,y."), PUL_TYPE_POINTS,
    offsetof (PulPolyline, points), "0,16 120,16", 2, 2, .flags = PUL_PROPERTY_GEOMETRY },
  ORTHOGONAL_PROPERTY,
  { 0 },
};

static const PulProperty path_properties[] = {
  { "points", N_ ("Points"), N_ ("The corners of its path, as x,y x,y."), PUL_TYPE_POINTS,
    offsetof (PulPolyline, points), "0,48 32,0 64,48 96,0", .flags = PUL_PROPERTY_GEOMETRY },
  ORTHOGONAL_PROPERTY,
  { 0 },
};

static const char *const arrows[] = { "none", "end", "start", "both", NULL };
static const char *const arrow_labels[] = { N_ ("At neither end"), N_ ("At the last point"),
                                            N_ ("At the first point"), N_ ("At both ends") };

static const PulProperty arrow_properties[] = {
  { "arrows", N_ ("Arrows"), N_ ("Where the line has an arrowhead."), PUL_TYPE_CHOICE,
    offsetof (PulPolyline, arrows), "none", .choices = arrows, .choice_labels = arrow_labels },
  { 0 },
};

static gboolean
is_line (const PulObject *object)
{
  return pul_object_class (object) == &pul_line_class
         || pul_object_class (object) == &pul_lines_class;
}

static gboolean
is_polygon (const PulObject *object)
{
  return pul_object_class (object) == &pul_polygon_class
         || pul_object_class (object) == &pul_polygons_class;
}

/* The points that it is drawn through. */
static GArray *
new_route (const PulObject *object)
{
  const PulPolyline *self = (const PulPolyline *) object;
  return is_line (object) ? pul_points_straighten (self->points, self->orthogonal, TRUE)
                          : pul_points_route (self->points, self->orthogonal, is_polygon (object));
}

static void
polyline_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulPolyline *self = (const PulPolyline *) object;

  if (is_line (object) && self->points->len > 2)
    pul_problems_warning (
        problems, at,
        _ ("a line joins only its first and its last point; a polyline joins them all"));
  if (is_polygon (object) && self->points->len < 3 && !self->orthogonal)
    pul_problems_warning (problems, at, _ ("a polygon needs three points to have an inside"));
  pul_stateful_check (object, at, problems);
}

static PulBox
polyline_get_box (const PulObject *object)
{
  g_autoptr (GArray) route = new_route (object);
  return pul_points_get_box (route);
}

static void
polyline_set_box (PulObject *object, PulBox box)
{
  g_autoptr (GArray) ends = is_line (object) ? new_route (object) : NULL;
  pul_points_fit (object, ends ? ends : ((PulPolyline *) object)->points, box);
}

static gboolean
polyline_contains (const PulObject *object, PulXY point, double tolerance)
{
  const PulShape *shape = (const PulShape *) object;
  g_autoptr (GArray) route = new_route (object);
  double reach = shape->style.line_width / 2;

  if (is_polygon (object) && pul_points_enclose (route, point))
    return TRUE;
  if (!is_polygon (object) && pul_binding_is_set (&shape->parent.sending.control))
    reach = MAX (reach, REACH);
  return pul_points_distance (route, point, NULL) <= reach + tolerance;
}

static double
get_head_length (const PulPolyline *self)
{
  return 7 + 2.5 * self->parent.style.line_width;
}

static double
polyline_get_margin (const PulObject *object)
{
  const PulPolyline *self = (const PulPolyline *) object;
  return (self->arrows ? get_head_length (self) : self->parent.style.line_width)
         + (object->element.class->child_class ? PUL_BADGE_RADIUS : 0);
}

/* A line of odd width is sharp only through the middle of pixels. */
static double
get_offset (const PulPolyline *self)
{
  return lround (self->parent.style.line_width) % 2 ? 0.5 : 0;
}

static void
trace (const PulObject *object, cairo_t *cr, double inset)
{
  const PulPolyline *self = (const PulPolyline *) object;
  g_autoptr (GArray) route = new_route (object);
  double offset = get_offset (self);

  for (int last = 0; last < 2 && !is_polygon (object); last++)
    {
      PulXY way = pul_points_get_way_out (route, last);
      gboolean has_head = self->arrows & (last ? ARROW_END : ARROW_START);
      pul_points_shorten (route, last,
                          has_head ? 0.8 * get_head_length (self) : offset * (way.x + way.y));
    }
  cairo_save (cr);
  cairo_translate (cr, offset, offset);
  pul_points_trace (route, cr);
  if (is_polygon (object))
    cairo_close_path (cr);
  cairo_restore (cr);
}

static void
draw_head (const PulPolyline *self, cairo_t *cr, const GArray *route, gboolean last, PulColor color)
{
  double length = get_head_length (self);

  cairo_save (cr);
  cairo_translate (cr, get_offset (self), get_offset (self));
  pul_points_enter_end (route, last, cr);
  cairo_move_to (cr, 0, 0);
  cairo_line_to (cr, -length, -0.4 * length);
  cairo_line_to (cr, -length, 0.4 * length);
  pul_set_color (cr, color);
  cairo_fill (cr);
  cairo_restore (cr);
}

static void
polyline_draw (PulObject *object, cairo_t *cr)
{
  PulPolyline *self = (PulPolyline *) object;
  PulShapeStyle style = pul_shape_get_style (object);
  g_autoptr (GArray) route = new_route (object);

  if (is_polygon (object))
    pul_shape_fill (object, cr, &style, trace);
  pul_shape_stroke (object, cr, &style, trace);
  if (self->arrows & ARROW_START)
    draw_head (self, cr, route, FALSE, style.color);
  if (self->arrows & ARROW_END)
    draw_head (self, cr, route, TRUE, style.color);
  pul_stateful_draw_badge (object, cr, pul_points_get_middle (route));
}

#define PLACE_GROUPS(points) PUL_NAME_GROUP, { N_ ("Object"), points, 0 }, PUL_ANIMATION_GROUPS
#define OPEN_GROUPS                                                                                \
  PUL_LINE_GROUP, { N_ ("Look"), arrow_properties, 0 }
#define METHODS                                                                                    \
  .element.size = sizeof (PulPolyline), .check = polyline_check, .get_box = polyline_get_box,      \
  .set_box = polyline_set_box, .contains = polyline_contains, .get_margin = polyline_get_margin,   \
  .draw = polyline_draw

static const char *const fixed_initials[] = { "line-width", "2", NULL };
static const char *const state_initials[] = { "line-width", "4", NULL };
static const char *const polygon_initials[] = { "points", "0,0 80,0 80,32 48,64 32,64 0,32", NULL };

const PulObjectClass pul_line_class = {
  .element.name = "line",
  .element.label = N_ ("Line"),
  .element.help = N_ ("A straight line or an arrow."),
  .element.groups =
      (const PulPropertyGroup[]){ PLACE_GROUPS (line_properties), OPEN_GROUPS, { 0 } },
  .element.initials = fixed_initials,
  METHODS,
};

const PulObjectClass pul_lines_class = {
  .element.name = "lines",
  .element.label = N_ ("Lines"),
  .element.help = N_ ("A straight line in the style of a state; a click can send the next."),
  .element.groups =
      (const PulPropertyGroup[]){
          PLACE_GROUPS (line_properties), PUL_STATEFUL_GROUPS, OPEN_GROUPS, { 0 } },
  .element.initials = state_initials,
  PUL_SHAPE_STATE_METHODS (pul_line_state_class),
  METHODS,
};

const PulObjectClass pul_polyline_class = {
  .element.name = "polyline",
  .element.label = N_ ("Polyline"),
  .element.help = N_ ("A line with corners."),
  .element.groups =
      (const PulPropertyGroup[]){ PLACE_GROUPS (path_properties), OPEN_GROUPS, { 0 } },
  .element.initials = fixed_initials,
  METHODS,
};

const PulObjectClass pul_polylines_class = {
  .element.name = "polylines",
  .element.label = N_ ("Polylines"),
  .element.help = N_ ("A line with corners in the style of a state; a click can send the next."),
  .element.groups =
      (const PulPropertyGroup[]){
          PLACE_GROUPS (path_properties), PUL_STATEFUL_GROUPS, OPEN_GROUPS, { 0 } },
  .element.initials = state_initials,
  PUL_SHAPE_STATE_METHODS (pul_line_state_class),
  METHODS,
};

const PulObjectClass pul_polygon_class = {
  .element.name = "polygon",
  .element.label = N_ ("Polygon"),
  .element.help = N_ ("A closed shape with any corners."),
  .element.groups =
      (const PulPropertyGroup[]){
          PLACE_GROUPS (path_properties), PUL_FILL_GROUP, PUL_LINE_GROUP, { 0 } },
  .element.initials = polygon_initials,
  METHODS,
};

const PulObjectClass pul_polygons_class = {
  .element.name = "polygons",
  .element.label = N_ ("Polygons"),
  .element.help = N_ ("A polygon in the colours of a state; a click can send the next."),
  .element.groups = (const PulPropertyGroup[]){ PLACE_GROUPS (path_properties),
                                                PUL_STATEFUL_GROUPS,
                                                PUL_FILL_GROUP,
                                                PUL_LINE_GROUP,
                                                { 0 } },
  .element.initials = polygon_initials,
  PUL_SHAPE_STATE_METHODS (pul_area_state_class),
  METHODS,
};
