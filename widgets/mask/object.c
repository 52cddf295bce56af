#include "widgets/mask/object.h"

#include <math.h>

const PulProperty pul_name_properties[] = {
  { "name", N_ ("Name"), N_ ("What scenarios call the object."), PUL_TYPE_NAME,
    offsetof (PulObject, name) },
  { 0 },
};

const PulProperty pul_box_properties[] = {
  { "x", N_ ("Left"), N_ ("Distance from the mask's left edge, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulObject, box.x), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "y", N_ ("Top"), N_ ("Distance from the mask's top edge, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulObject, box.y), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "width", N_ ("Width"), N_ ("In pixels."), PUL_TYPE_NUMBER, offsetof (PulObject, box.width),
    "120", 1, PUL_MAX_COORDINATE, .flags = PUL_PROPERTY_GEOMETRY },
  { "height", N_ ("Height"), N_ ("In pixels."), PUL_TYPE_NUMBER, offsetof (PulObject, box.height),
    "32", 1, PUL_MAX_COORDINATE, .flags = PUL_PROPERTY_GEOMETRY },
  { 0 },
};

const PulObjectClass pul_foreign_class = { .element = { .name = "",
                                                        .size = sizeof (PulObject),
                                                        .groups =
                                                            (const PulPropertyGroup[]){ { 0 } } } };

const PulObjectClass *
pul_object_class_find (const char *name)
{
  for (const PulObjectClass *const *class = pul_object_classes; *class; class ++)
    if (g_ascii_strcasecmp ((*class)->element.name, name) == 0)
      return *class;
  return NULL;
}

PulBox
pul_box_between (PulXY a, PulXY b)
{
  return (PulBox){ MIN (a.x, b.x), MIN (a.y, b.y), fabs (a.x - b.x), fabs (a.y - b.y) };
}

PulBox
pul_box_inset (PulBox box, double left, double right)
{
  double share = MIN (1, 0.8 * box.width / MAX (left + right, 1));
  return (PulBox){ box.x + share * left, box.y, box.width - share * (left + right), box.height };
}

PulBox
pul_box_union (PulBox a, PulBox b)
{
  return pul_box_between (
      (PulXY){ MIN (a.x, b.x), MIN (a.y, b.y) },
      (PulXY){ MAX (a.x + a.width, b.x + b.width), MAX (a.y + a.height, b.y + b.height) });
}

PulObject *
pul_object_new (const PulObjectClass *class)
{
  PulObject *self = (PulObject *) pul_element_new (&class->element);
  if (class->furnish)
    class->furnish (self);
  return self;
}

PulBox
pul_object_get_box (const PulObject *self)
{
  return pul_object_class (self)->get_box ? pul_object_class (self)->get_box (self) : self->box;
}

static void
put_coordinate (PulObject *self, const char *name, double number, double current, double min)
{
  g_autofree char *text = pul_coordinate_to_string (CLAMP (number, min, PUL_MAX_COORDINATE));
  if (number != current)
    pul_element_put (&self->element, name, text);
}

void
pul_object_set_box (PulObject *self, PulBox box)
{
  if (pul_object_class (self)->set_box)
    {
      pul_object_class (self)->set_box (self, box);
      return;
    }
  put_coordinate (self, "x", box.x, self->box.x, -PUL_MAX_COORDINATE);
  put_coordinate (self, "y", box.y, self->box.y, -PUL_MAX_COORDINATE);
  put_coordinate (self, "width", box.width, self->box.width, 1);
  put_coordinate (self, "height", box.height, self->box.height, 1);
}

gboolean
pul_object_contains (const PulObject *self, PulXY point, double tolerance)
{
  if (pul_object_is_foreign (self))
    return FALSE;
  if (pul_object_class (self)->contains)
    return pul_object_class (self)->contains (self, point, tolerance);
  return pul_box_contains (pul_box_grow (self->box, tolerance), point.x, point.y);
}
