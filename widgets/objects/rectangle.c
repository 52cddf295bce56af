#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  PulColor fill;
  PulColor color;
  double line_width;
  double radius;
} PulRectangle;

static const PulProperty properties[] = {
  { "fill", N_ ("Fill"), N_ ("The colour inside."), PUL_TYPE_COLOR, offsetof (PulRectangle, fill),
    "#e9ebec" },
  { "color", N_ ("Line"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulRectangle, color), "#b4babf" },
  { "line-width", N_ ("Line width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulRectangle, line_width), "1", 0, 1000 },
  { "radius", N_ ("Corner radius"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulRectangle, radius), "0", 0, 10000 },
  { 0 },
};

static void
rectangle_draw (PulObject *object, cairo_t *cr)
{
  PulRectangle *self = (PulRectangle *) object;
  pul_draw_box (cr, object->box, self->radius, self->fill, self->color, self->line_width);
}

const PulObjectClass pul_rectangle_class = {
  .element.name = "rectangle",
  .element.label = N_ ("Rectangle"),
  .element.help = N_ ("A frame, a panel or the body of a vessel."),
  .element.size = sizeof (PulRectangle),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Look"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "160", "height", "96", NULL },
  .draw = rectangle_draw,
};
