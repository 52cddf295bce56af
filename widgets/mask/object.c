#include "widgets/mask/object.h"

#include <math.h>

const PulProperty pul_name_properties[] = {
  { "name", N_ ("Name"), N_ ("What scenarios call the object."), PUL_TYPE_NAME,
    offsetof (PulObject, name) },
  { "fixed", N_ ("Locked"), N_ ("The designer neither moves nor resizes it."), PUL_TYPE_BOOLEAN,
    offsetof (PulObject, fixed), "false" },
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

const PulProperty pul_rotation_properties[] = {
  { "rotation", N_ ("Rotation"), N_ ("In degrees, clockwise."), PUL_TYPE_NUMBER,
    offsetof (PulObject, rotation), "0", -360, 360, .flags = PUL_PROPERTY_GEOMETRY },
  { 0 },
};

static const char *const pivots[] = { "top-left",     "top",   "top-right",   "left",
                                      "center",       "right", "bottom-left", "bottom",
                                      "bottom-right", NULL };
static const char *const pivot_labels[] = { N_ ("Top left"),      N_ ("At the top"),
                                            N_ ("Top right"),     N_ ("To the left"),
                                            N_ ("In the middle"), N_ ("To the right"),
                                            N_ ("Bottom left"),   N_ ("At the bottom"),
                                            N_ ("Bottom right") };

#define CONDITION(name, label, member)                                                             \
  {                                                                                                \
    name, label, N_ ("A variable that is not 0, or bits as NAME&5."), PUL_TYPE_OPERAND,            \
        offsetof (PulAnimation, member)                                                            \
  }
#define MAPPING(name, label, help, member)                                                         \
  {                                                                                                \
    name, label, help, PUL_TYPE_MAPPING, offsetof (PulAnimation, member)                           \
  }

const PulProperty pul_animation_properties[] = {
  CONDITION ("visible-when", N_ ("Visible when"), visible_when),
  CONDITION ("hidden-when", N_ ("Hidden when"), hidden_when),
  CONDITION ("blink-when", N_ ("Blinks when"), blink_when),
  CONDITION ("fault-when", N_ ("Sensor faulty when"), fault_when),
  MAPPING ("move-x", N_ ("Moves right"),
           N_ ("A variable, then pairs of its value and pixels: X 0:0 100:240."), move_x),
  MAPPING ("move-y", N_ ("Moves down"),
           N_ ("A variable, then pairs of its value and pixels: X 0:0 100:240."), move_y),
  MAPPING ("scale-x", N_ ("Widens"),
           N_ ("A variable, then pairs of its value and a factor: X 0:0 100:1."), scale_x),
  MAPPING ("scale-y", N_ ("Heightens"),
           N_ ("A variable, then pairs of its value and a factor: X 0:0 100:1."), scale_y),
  MAPPING ("turn", N_ ("Turns"),
           N_ ("A variable, then pairs of its value and degrees: X 0:0 100:90."), turn),
  { "tint", N_ ("Changes colour"),
    N_ ("A variable, then pairs of its value and a colour: X 20:gray 80:red."), PUL_TYPE_TINT,
    offsetof (PulAnimation, tint) },
  { "pivot", N_ ("Pivot"), N_ ("The point that stays in place as it turns and scales."),
    PUL_TYPE_CHOICE, offsetof (PulAnimation, pivot), "center", .choices = pivots,
    .choice_labels = pivot_labels },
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
  return pul_box_contains (pul_box_grow (pul_object_get_box (self), tolerance), point.x, point.y);
}

void
pul_object_put_box (PulObject *self, PulBox box, PulBox natural)
{
  put_coordinate (self, "x", box.x, NAN, -PUL_MAX_COORDINATE);
  put_coordinate (self, "y", box.y, NAN, -PUL_MAX_COORDINATE);
  put_coordinate (self, "width", box.width, NAN, 1);
  put_coordinate (self, "height", box.height, NAN, 1);
  if (fabs (box.width - natural.width) < 0.01)
    pul_element_put (&self->element, "width", "");
  if (fabs (box.height - natural.height) < 0.01)
    pul_element_put (&self->element, "height", "");
}

PulObject *
pul_objects_find (const GPtrArray *objects, gboolean (*func) (PulObject *, gpointer), gpointer data)
{
  PulObject *found = NULL;
  for (guint i = 0; !found && objects && i < objects->len; i++)
    {
      PulObject *object = objects->pdata[i];
      if (object->scene)
        found = func (object, data) ? object : pul_objects_find (object->parts, func, data);
    }
  return found;
}
