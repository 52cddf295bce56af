#include "widgets/objects/objects.h"

#include <math.h>

/* Its objects keep their own coordinates, so moving a group changes one line of the file. */
typedef struct
{
  PulObject parent;
  PulBox change;
  PulBox inner; /* while it runs */
} PulGroup;

static const PulProperty properties[] = {
  { "x", N_ ("Moved right"), N_ ("How far its objects are moved, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulGroup, change.x), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "y", N_ ("Moved down"), N_ ("How far its objects are moved, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulGroup, change.y), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "width", N_ ("Width"), N_ ("In pixels. Empty: that of its contents."), PUL_TYPE_NUMBER,
    offsetof (PulGroup, change.width), NULL, 1, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "height", N_ ("Height"), N_ ("In pixels. Empty: that of its contents."), PUL_TYPE_NUMBER,
    offsetof (PulGroup, change.height), NULL, 1, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { 0 },
};

static PulBox
group_get_inner_box (const PulObject *object)
{
  PulBox box = { 0, 0, 48, 48 };
  guint found = 0;
  if (((const PulGroup *) object)->inner.width > 0)
    return ((const PulGroup *) object)->inner;

  for (guint i = 0; i < object->element.children->len; i++)
    {
      const PulObject *part = object->element.children->pdata[i];
      if (!pul_object_is_foreign (part))
        box = found++ ? pul_box_union (box, pul_object_get_box (part)) : pul_object_get_box (part);
    }
  return box;
}

static PulBox
group_get_box (const PulObject *object)
{
  PulBox change = ((const PulGroup *) object)->change;
  PulBox inner = group_get_inner_box (object);
  return (PulBox){ inner.x + change.x, inner.y + change.y,
                   isnan (change.width) ? inner.width : change.width,
                   isnan (change.height) ? inner.height : change.height };
}

static void
group_set_box (PulObject *object, PulBox box)
{
  PulBox inner = group_get_inner_box (object);
  pul_object_put_box (object, (PulBox){ box.x - inner.x, box.y - inner.y, box.width, box.height },
                      inner);
}

static void
group_start (PulObject *object)
{
  object->parts = g_ptr_array_ref (object->element.children);
}

/* An instance among its objects knows its size only once it has started. */
static gboolean
group_update (PulObject *object)
{
  ((PulGroup *) object)->inner = group_get_inner_box (object);
  return FALSE;
}

static void
group_stop (PulObject *object)
{
  ((PulGroup *) object)->inner = (PulBox){ 0 };
}

static void
group_draw (PulObject *object, cairo_t *cr)
{
  if (object->element.children->len == 0)
    pul_object_draw_stand_in (object, cr, "");
}

const PulObjectClass pul_group_class = {
  .element.name = "group",
  .element.label = N_ ("Group"),
  .element.help = N_ ("Objects that move, scale, turn and hide as one."),
  .element.size = sizeof (PulGroup),
  .element.groups =
      (const PulPropertyGroup[]){
          PUL_NAME_GROUP, { N_ ("Object"), properties, 0 }, PUL_ANIMATION_GROUPS, { 0 } },
  .element.holds_objects = TRUE,
  .get_box = group_get_box,
  .set_box = group_set_box,
  .get_inner_box = group_get_inner_box,
  .start = group_start,
  .update = group_update,
  .stop = group_stop,
  .draw = group_draw,
};
