/* ELLIPSE and ELLIPSES. */
#include "widgets/objects/shape.h"

#include <math.h>

enum
{
  PART_SECTOR,
  PART_SEGMENT,
  PART_ARC
};

typedef struct
{
  PulShape parent;
  double start_angle;
  double end_angle;
  int part;
  gboolean circle;
} PulEllipse;

static const char *const parts[] = { "sector", "segment", "arc", NULL };
static const char *const part_labels[] = { N_ ("Closed through the centre"),
                                           N_ ("Closed straight across"), N_ ("Only the arc") };

static const PulProperty properties[] = {
  { "start-angle", N_ ("Start angle"), N_ ("In degrees, anticlockwise from the right."),
    PUL_TYPE_NUMBER, offsetof (PulEllipse, start_angle), "0", -360, 720 },
  { "end-angle", N_ ("End angle"), N_ ("In degrees, anticlockwise from the right."),
    PUL_TYPE_NUMBER, offsetof (PulEllipse, end_angle), "360", -360, 720 },
  { "part", N_ ("Part"), N_ ("How less than a whole ellipse is closed."), PUL_TYPE_CHOICE,
    offsetof (PulEllipse, part), "sector", .choices = parts, .choice_labels = part_labels },
  { "circle", N_ ("Circle"), N_ ("Keeps it as high as it is wide."), PUL_TYPE_BOOLEAN,
    offsetof (PulEllipse, circle), "false" },
  { 0 },
};

static PulBox
get_body (const PulObject *object)
{
  return ((const PulEllipse *) object)->circle ? pul_box_to_square (object->box) : object->box;
}

/* In degrees, above 0 and up to 360. */
static double
get_sweep (const PulEllipse *self)
{
  double sweep = fmod (self->end_angle - self->start_angle, 360);
  return sweep > 0 ? sweep : sweep + 360;
}

static void
trace (const PulObject *object, cairo_t *cr, double inset)
{
  const PulEllipse *self = (const PulEllipse *) object;
  PulBox body = get_body (object);
  double sweep = get_sweep (self);

  cairo_save (cr);
  cairo_translate (cr, body.x + body.width / 2, body.y + body.height / 2);
  cairo_scale (cr, body.width / 2 - inset, inset - body.height / 2);
  cairo_new_sub_path (cr);
  cairo_arc (cr, 0, 0, 1, self->start_angle * G_PI / 180, (self->start_angle + sweep) * G_PI / 180);
  if (sweep < 360 && self->part == PART_SECTOR)
    cairo_line_to (cr, 0, 0);
  if (sweep == 360 || self->part != PART_ARC)
    cairo_close_path (cr);
  cairo_restore (cr);
}

static gboolean
ellipse_contains (const PulObject *object, PulXY point, double tolerance)
{
  const PulEllipse *self = (const PulEllipse *) object;
  PulBox body = pul_box_grow (get_body (object), tolerance);
  /* As if it were a circle of radius 1, with the middle of its arc on the right. */
  double x = 2 * (point.x - body.x) / body.width - 1;
  double y = 1 - 2 * (point.y - body.y) / body.height;
  double half = get_sweep (self) * G_PI / 360;
  double angle = remainder (atan2 (y, x) - self->start_angle * G_PI / 180 - half, 2 * G_PI);
  double radius = hypot (x, y);

  if (radius > 1)
    return FALSE;
  if (self->part != PART_SECTOR)
    return radius * cos (angle) >= cos (half) - 4 * tolerance / MIN (body.width, body.height);
  return radius == 0 || fabs (angle) <= half;
}

static void
ellipse_draw (PulObject *object, cairo_t *cr)
{
  PulEllipse *self = (PulEllipse *) object;
  PulShapeStyle style = pul_shape_get_style (object);
  PulBox body = get_body (object);
  double sweep = get_sweep (self);
  double badge_angle = (sweep < 360 ? self->start_angle + sweep / 2 : 45) * G_PI / 180;

  style.line_width = MIN (style.line_width, MIN (body.width, body.height) / 2);
  if (self->part != PART_ARC)
    pul_shape_fill (object, cr, &style, trace);
  pul_shape_stroke (object, cr, &style, trace);
  pul_stateful_draw_badge (object, cr,
                           (PulXY){ body.x + body.width * (1 + cos (badge_angle)) / 2,
                                    body.y + body.height * (1 - sin (badge_angle)) / 2 });
}

/* The line around a sector's corners can reach beyond the box. */
static double
ellipse_get_margin (const PulObject *object)
{
  return ((const PulShape *) object)->style.line_width / 2
         + (object->element.class->child_class ? PUL_BADGE_RADIUS : 0);
}

const PulObjectClass pul_ellipse_class = {
  .element.name = "ellipse",
  .element.label = N_ ("Ellipse"),
  .element.help = N_ ("An ellipse or a circle, or a part of one."),
  .element.size = sizeof (PulEllipse),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_FILL_GROUP,
                                                PUL_LINE_GROUP,
                                                { N_ ("Shape"), properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "96", "height", "64", NULL },
  .contains = ellipse_contains,
  .get_margin = ellipse_get_margin,
  .draw = ellipse_draw,
};

const PulObjectClass pul_ellipses_class = {
  .element.name = "ellipses",
  .element.label = N_ ("Ellipses"),
  .element.help = N_ ("A lamp: an ellipse in the colours of a state; a click can send the next."),
  .element.size = sizeof (PulEllipse),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATEFUL_GROUPS,
                                                PUL_FILL_GROUP,
                                                PUL_LINE_GROUP,
                                                { N_ ("Shape"), properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "48", "height", "48", NULL },
  PUL_SHAPE_STATE_METHODS (pul_area_state_class),
  .check = pul_stateful_check,
  .contains = ellipse_contains,
  .get_margin = ellipse_get_margin,
  .draw = ellipse_draw,
};
