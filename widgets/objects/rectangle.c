/* RECTANGLE and RECTANGLES. */
#include "widgets/objects/shape.h"

typedef struct
{
  PulShape parent;
  double radius;
  int corners;
  gboolean square;
  double depth;
  PulColor light_color;
  PulColor shadow_color;
} PulRectangle;

static const char *const corners[] = { "all",          "top",      "bottom",    "left",
                                       "right",        "top-left", "top-right", "bottom-left",
                                       "bottom-right", NULL };
static const char *const corner_labels[] = {
  N_ ("All four"), N_ ("At the top"), N_ ("At the bottom"), N_ ("To the left"), N_ ("To the right"),
  N_ ("Top left"), N_ ("Top right"),  N_ ("Bottom left"),   N_ ("Bottom right")
};
/* A bit for each corner, clockwise from the top left. */
static const guint corner_bits[] = { 0xF, 0x3, 0xC, 0x9, 0x6, 0x1, 0x2, 0x8, 0x4 };

static const PulProperty properties[] = {
  { "radius", N_ ("Corner radius"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulRectangle, radius), "0", 0, 10000 },
  { "corners", N_ ("Round corners"), N_ ("The corners that have the radius."), PUL_TYPE_CHOICE,
    offsetof (PulRectangle, corners), "all", .choices = corners, .choice_labels = corner_labels },
  { "square", N_ ("Square"), N_ ("Keeps all its sides equal."), PUL_TYPE_BOOLEAN,
    offsetof (PulRectangle, square), "false" },
  { "depth", N_ ("Depth"), N_ ("The width of a raised edge in pixels; below 0, of a sunken one."),
    PUL_TYPE_NUMBER, offsetof (PulRectangle, depth), "0", -1000, 1000 },
  { "light-color", N_ ("Lit edge"), N_ ("The colour of the edges that face the light."),
    PUL_TYPE_COLOR, offsetof (PulRectangle, light_color), "#ffffffc0" },
  { "shadow-color", N_ ("Shaded edge"),
    N_ ("The colour of the edges that face away from the light."), PUL_TYPE_COLOR,
    offsetof (PulRectangle, shadow_color), "#22272b50" },
  { 0 },
};

static PulBox
get_body (const PulObject *object)
{
  return ((const PulRectangle *) object)->square ? pul_box_to_square (object->box) : object->box;
}

static void
trace (const PulObject *object, cairo_t *cr, double inset)
{
  const PulRectangle *self = (const PulRectangle *) object;
  PulBox body = get_body (object);
  double half = MIN (body.width, body.height) / 2;
  double radius = MIN (self->radius, half) - inset;
  PulBox box = pul_box_grow (body, -MIN (inset, half));

  if (radius <= 0)
    {
      pul_trace_box (cr, box, 0);
      return;
    }
  cairo_new_sub_path (cr);
  for (int i = 0; i < 4; i++)
    {
      double own = corner_bits[self->corners] >> i & 1 ? radius : 0;
      cairo_arc (cr, i == 1 || i == 2 ? box.x + box.width - own : box.x + own,
                 i >= 2 ? box.y + box.height - own : box.y + own, own, (i + 2) * G_PI_2,
                 (i + 3) * G_PI_2);
    }
  cairo_close_path (cr);
}

/* The light comes from the top left. */
static void
draw_edges (const PulRectangle *self, cairo_t *cr, double line_width)
{
  const PulObject *object = (const PulObject *) self;
  PulBox box = get_body (object);
  double half = MIN (box.width, box.height) / 2;

  cairo_save (cr);
  trace (object, cr, line_width);
  trace (object, cr, line_width + ABS (self->depth));
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_clip (cr);
  for (int far = 0; far < 2; far++)
    {
      cairo_move_to (cr, box.x + far * box.width, box.y + far * box.height);
      cairo_line_to (cr, box.x + box.width, box.y);
      cairo_rel_line_to (cr, -half, half);
      cairo_line_to (cr, box.x + half, box.y + box.height - half);
      cairo_rel_line_to (cr, -half, half);
      pul_set_color (cr, far == (self->depth < 0) ? self->light_color : self->shadow_color);
      cairo_fill (cr);
    }
  cairo_restore (cr);
}

static void
rectangle_draw (PulObject *object, cairo_t *cr)
{
  PulRectangle *self = (PulRectangle *) object;
  PulShapeStyle style = pul_shape_get_style (object);
  PulBox body = get_body (object);

  style.line_width = MIN (style.line_width, MIN (body.width, body.height) / 2);
  pul_shape_fill (object, cr, &style, trace);
  if (self->depth != 0)
    draw_edges (self, cr, style.line_width);
  pul_shape_stroke (object, cr, &style, trace);
  pul_stateful_draw_badge (object, cr, (PulXY){ body.x + body.width, body.y });
}

static gboolean
rectangle_contains (const PulObject *object, PulXY point, double tolerance)
{
  return pul_box_contains (pul_box_grow (get_body (object), tolerance), point.x, point.y);
}

const PulObjectClass pul_rectangle_class = {
  .element.name = "rectangle",
  .element.label = N_ ("Rectangle"),
  .element.help = N_ ("A frame, a panel or the body of a vessel."),
  .element.size = sizeof (PulRectangle),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_FILL_GROUP,
                                                PUL_LINE_GROUP,
                                                { N_ ("Shape"), properties, 0 },
                                                { 0 } },
  .element.initials =
      (const char *const[]){ "width", "160", "height", "96", "color", "#b4babf", NULL },
  .contains = rectangle_contains,
  .draw = rectangle_draw,
};

const PulObjectClass pul_rectangles_class = {
  .element.name = "rectangles",
  .element.label = N_ ("Rectangles"),
  .element.help = N_ ("A rectangle in the colours of a state; a click can send the next."),
  .element.size = sizeof (PulRectangle),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATEFUL_GROUPS,
                                                PUL_FILL_GROUP,
                                                PUL_LINE_GROUP,
                                                { N_ ("Shape"), properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "64", "height", "48", NULL },
  PUL_SHAPE_STATE_METHODS (pul_area_state_class),
  .check = pul_stateful_check,
  .contains = rectangle_contains,
  .get_margin = pul_stateful_get_margin,
  .draw = rectangle_draw,
};
