#include "designer/document/arrange.h"

#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

static double
start_of (PulBox box, PulAxis axis)
{
  return axis == PUL_ACROSS ? box.x : box.y;
}

static double
length_of (PulBox box, PulAxis axis)
{
  return axis == PUL_ACROSS ? box.width : box.height;
}

static PulXY
centre_of (PulBox box)
{
  return (PulXY){ box.x + box.width / 2, box.y + box.height / 2 };
}

PulBox
pul_object_get_extent (const PulObject *object)
{
  return pul_object_to_parent (object, pul_object_get_box (object));
}

PulBox
pul_objects_get_extent (const GPtrArray *objects)
{
  PulBox box = pul_object_get_extent (objects->pdata[0]);
  for (guint i = 1; i < objects->len; i++)
    box = pul_box_union (box, pul_object_get_extent (objects->pdata[i]));
  return box;
}

GPtrArray *
pul_document_list_selection (const PulDocument *self)
{
  const GPtrArray *objects = pul_document_get_objects (self);
  GPtrArray *list = g_ptr_array_new ();
  for (guint i = 0; i < objects->len; i++)
    if (pul_document_is_selected (self, objects->pdata[i]))
      g_ptr_array_add (list, objects->pdata[i]);
  return list;
}

static void
shift (PulDocument *self, PulObject *object, PulXY by)
{
  if (!object->fixed)
    pul_document_move (self, object, by);
}

static void
shift_along (PulDocument *self, PulObject *object, PulAxis axis, double by)
{
  shift (self, object, axis == PUL_ACROSS ? (PulXY){ by, 0 } : (PulXY){ 0, by });
}

static void
centre_at (PulDocument *self, PulObject *object, PulXY wanted)
{
  PulXY found = centre_of (pul_object_get_extent (object));
  pul_document_move (self, object, (PulXY){ wanted.x - found.x, wanted.y - found.y });
}

void
pul_arrange_move (PulDocument *self, PulXY by)
{
  for (guint i = 0; i < self->selection->len; i++)
    shift (self, self->selection->pdata[i], by);
}

static void
stretch_object (PulDocument *self, PulObject *object, PulXY scale, PulXY centre)
{
  PulBox box = pul_object_get_box (object);
  gboolean on_its_side = fabs (sin (object->rotation * G_PI / 180)) > M_SQRT1_2;

  box.width *= on_its_side ? scale.y : scale.x;
  box.height *= on_its_side ? scale.x : scale.y;
  pul_document_set_box (self, object, box);
  centre_at (self, object, centre);
}

void
pul_arrange_stretch (PulDocument *self, PulBox from, PulBox to)
{
  PulXY scale = { from.width > 0 ? to.width / from.width : 1,
                  from.height > 0 ? to.height / from.height : 1 };

  for (guint i = 0; i < self->selection->len; i++)
    {
      PulObject *object = self->selection->pdata[i];
      PulXY centre = centre_of (pul_object_get_extent (object));
      if (!object->fixed)
        stretch_object (
            self, object, scale,
            (PulXY){ to.x + (centre.x - from.x) * scale.x, to.y + (centre.y - from.y) * scale.y });
    }
}

void
pul_arrange_rotate (PulDocument *self, double degrees)
{
  PulXY pivot =
      self->selection->len ? centre_of (pul_objects_get_extent (self->selection)) : (PulXY){ 0 };
  cairo_matrix_t turn;

  cairo_matrix_init_rotate (&turn, degrees * G_PI / 180);
  for (guint i = 0; i < self->selection->len; i++)
    {
      PulObject *object = self->selection->pdata[i];
      PulXY arm = centre_of (pul_object_get_extent (object));
      if (object->fixed)
        continue;

      arm = (PulXY){ arm.x - pivot.x, arm.y - pivot.y };
      cairo_matrix_transform_distance (&turn, &arm.x, &arm.y);
      pul_document_set_rotation (self, object, object->rotation + degrees);
      if (self->selection->len > 1)
        centre_at (self, object, (PulXY){ pivot.x + arm.x, pivot.y + arm.y });
    }
}

static PulBox
get_surroundings (PulDocument *self)
{
  PulObject *group = pul_document_get_group (self);
  return group ? pul_object_class (group)->get_inner_box (group)
               : (PulBox){ 0, 0, self->mask->width, self->mask->height };
}

static void
align_with (PulDocument *self, PulBox model, PulAxis axis, double share)
{
  for (guint i = 0; i < self->selection->len; i++)
    {
      PulBox box = pul_object_get_extent (self->selection->pdata[i]);
      shift_along (self, self->selection->pdata[i], axis,
                   start_of (model, axis) - start_of (box, axis)
                       + share * (length_of (model, axis) - length_of (box, axis)));
    }
}

void
pul_arrange_align (PulDocument *self, PulAxis axis, double share)
{
  align_with (self,
              self->selection->len > 1 ? pul_objects_get_extent (self->selection)
                                       : get_surroundings (self),
              axis, share);
}

void
pul_arrange_centre (PulDocument *self)
{
  PulBox largest = self->selection->len > 1 ? (PulBox){ 0, 0, -1, 1 } : get_surroundings (self);

  for (guint i = 0; self->selection->len > 1 && i < self->selection->len; i++)
    {
      PulBox box = pul_object_get_extent (self->selection->pdata[i]);
      if (box.width * box.height > largest.width * largest.height)
        largest = box;
    }
  align_with (self, largest, PUL_ACROSS, 0.5);
  align_with (self, largest, PUL_DOWN, 0.5);
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer axis)
{
  double left = start_of (pul_object_get_extent (*(PulObject *const *) a), GPOINTER_TO_INT (axis));
  double right = start_of (pul_object_get_extent (*(PulObject *const *) b), GPOINTER_TO_INT (axis));
  return (left > right) - (left < right);
}

void
pul_arrange_distribute (PulDocument *self, PulAxis axis, gboolean abutting)
{
  g_autoptr (GPtrArray) objects = pul_document_list_selection (self);
  if (objects->len < 2)
    return;

  PulBox all = pul_objects_get_extent (objects);
  double room = length_of (all, axis);
  double place = start_of (all, axis);

  g_ptr_array_sort_with_data (objects, compare_places, GINT_TO_POINTER (axis));
  for (guint i = 0; i < objects->len; i++)
    room -= length_of (pul_object_get_extent (objects->pdata[i]), axis);
  for (guint i = 0; i < objects->len; i++)
    {
      PulBox box = pul_object_get_extent (objects->pdata[i]);
      shift_along (self, objects->pdata[i], axis, place - start_of (box, axis));
      place += length_of (box, axis) + (abutting ? 0 : room / (objects->len - 1));
    }
}

static PulXY
reflect (PulXY point, PulBox box, PulAxis axis)
{
  return axis == PUL_ACROSS ? (PulXY){ 2 * box.x + box.width - point.x, point.y }
                            : (PulXY){ point.x, 2 * box.y + box.height - point.y };
}

static void
swap_choices (PulElement *element, const char *name, const char *one, const char *other)
{
  const PulField *field = pul_element_class_find_field (element->class, name);
  const char *text = field ? pul_element_get (element, field) : "";

  if (g_ascii_strcasecmp (text, one) == 0 || g_ascii_strcasecmp (text, other) == 0)
    pul_element_set (element, field, g_ascii_strcasecmp (text, one) == 0 ? other : one, NULL);
}

/* For a copy that runs in a scene of its own. Lettering stays readable. */
static void
mirror_object (PulObject *object, PulBox within, PulAxis axis)
{
  PulXY wanted = reflect (centre_of (pul_object_get_extent (object)), within, axis);
  PulBox box = pul_object_get_box (object);
  const GArray *points = pul_object_get_points (object);
  gboolean has_mirror = pul_element_class_find_field (object->element.class, "mirror") != NULL;
  double degrees = fmod ((has_mirror && axis == PUL_DOWN ? 180 : 0) - object->rotation, 360);
  g_autofree char *rotation = pul_coordinate_to_string (degrees == 0 ? 0 : degrees);

  if (points)
    {
      g_autoptr (GArray) mirrored = g_array_copy ((GArray *) points);
      for (guint i = 0; i < points->len; i++)
        g_array_index (mirrored, PulXY, i) = reflect (g_array_index (points, PulXY, i), box, axis);
      pul_object_set_points (object, mirrored);
    }
  for (guint i = 0; object->element.class->holds_objects && i < object->parts->len; i++)
    if (!pul_object_is_foreign (object->parts->pdata[i]))
      mirror_object (object->parts->pdata[i], pul_object_class (object)->get_inner_box (object),
                     axis);

  swap_choices (&object->element, "mirror", "true", "false");
  swap_choices (&object->element, "direction", axis == PUL_ACROSS ? "E" : "N",
                axis == PUL_ACROSS ? "W" : "S");
  if (pul_element_class_find_field (object->element.class, "rotation"))
    pul_element_put (&object->element, "rotation", rotation);

  PulXY found = centre_of (pul_object_get_extent (object));
  pul_object_set_box (object, (PulBox){ box.x + wanted.x - found.x, box.y + wanted.y - found.y,
                                        box.width, box.height });
}

void
pul_arrange_mirror (PulDocument *self, PulAxis axis)
{
  g_autoptr (GPtrArray) objects = pul_elements_borrow (pul_document_get_objects (self));
  g_autoptr (PulMask) aside = pul_mask_new ("");
  g_autoptr (GPtrArray) selection = g_ptr_array_new ();

  for (guint i = 0; i < objects->len; i++)
    {
      const PulObject *object = objects->pdata[i];
      if (!pul_document_is_selected (self, object))
        continue;
      if (!object->fixed)
        g_ptr_array_add (aside->element.children,
                         objects->pdata[i] = pul_element_copy (&object->element));
      g_ptr_array_add (selection, objects->pdata[i]);
    }

  PulScene *scene = pul_scene_new (aside, self->scene->library, NULL, NULL);
  for (guint i = 0; i < pul_mask_count (aside); i++)
    mirror_object (pul_mask_object (aside, i), pul_objects_get_extent (self->selection), axis);
  pul_scene_free (scene);

  pul_document_set_objects (self, objects);
  pul_document_select (self, (PulObject **) selection->pdata, selection->len);
}

static gboolean
overlaps (const PulObject *a, const PulObject *b)
{
  return !pul_object_is_foreign (b)
         && pul_box_overlaps (pul_box_grow (pul_object_get_extent (a), 0.01),
                              pul_object_get_extent (b));
}

static void
reverse (GPtrArray *list)
{
  for (guint i = 0; i < list->len / 2; i++)
    PUL_SWAP (gpointer, list->pdata[i], list->pdata[list->len - 1 - i]);
}

void
pul_arrange_restack (PulDocument *self, int way, gboolean fully)
{
  g_autoptr (GPtrArray) objects = pul_elements_borrow (pul_document_get_objects (self));
  guint limit = objects->len;

  if (way < 0)
    reverse (objects);
  /* From the front, and none passes another of the selection. */
  for (guint i = objects->len; i-- > 0;)
    {
      if (!pul_document_is_selected (self, objects->pdata[i]))
        continue;

      guint to = i + 1;
      while (to < limit && (fully || !overlaps (objects->pdata[i], objects->pdata[to])))
        to++;
      limit = to < limit ? to : MIN (fully ? limit : i + 1, limit - 1);
      g_ptr_array_insert (objects, (int) limit, g_ptr_array_steal_index (objects, i));
    }
  if (way < 0)
    reverse (objects);
  pul_document_set_objects (self, objects);
}

/* Returns the place of the frontmost that was left out. */
static guint
list_others (PulDocument *self, GPtrArray *others)
{
  const GPtrArray *objects = pul_document_get_objects (self);
  guint place = 0;

  for (guint i = 0; i < objects->len; i++)
    if (pul_document_is_selected (self, objects->pdata[i]))
      place = others->len;
    else
      g_ptr_array_add (others, objects->pdata[i]);
  return place;
}

void
pul_arrange_remove (PulDocument *self)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  list_others (self, others);
  pul_document_set_objects (self, others);
}

void
pul_arrange_replace (PulDocument *self, PulObject *object)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  g_ptr_array_insert (others, (int) list_others (self, others), object);
  pul_document_set_objects (self, others);
  pul_document_select (self, &object, 1);
}

void
pul_arrange_group (PulDocument *self)
{
  g_autoptr (GPtrArray) members = pul_document_list_selection (self);
  g_autoptr (PulElement) group = &pul_object_new (pul_object_class_find ("group"))->element;

  for (guint i = 0; i < members->len; i++)
    g_ptr_array_add (group->children, pul_element_copy (members->pdata[i]));
  if (members->len > 1)
    pul_arrange_replace (self, (PulObject *) group);
}

/* Where a group had put one of its objects. */
typedef struct
{
  PulObject *copy;
  PulXY scale;
  PulXY centre;
  double degrees;
} Freed;

static void
free_parts (const PulObject *group, GPtrArray *objects, GArray *freed)
{
  PulBox inner = pul_object_class (group)->get_inner_box (group);
  PulBox outer = pul_object_get_box (group);
  PulXY scale = { inner.width > 0 ? outer.width / inner.width : 1,
                  inner.height > 0 ? outer.height / inner.height : 1 };

  for (guint i = 0; i < group->parts->len; i++)
    {
      const PulObject *part = group->parts->pdata[i];
      PulXY centre = centre_of (pul_object_get_extent (part));
      PulBox spot =
          pul_object_to_parent (group, (PulBox){ outer.x + (centre.x - inner.x) * scale.x,
                                                 outer.y + (centre.y - inner.y) * scale.y });
      Freed one = {
        (PulObject *) pul_element_copy (&part->element), scale, { spot.x, spot.y }, group->rotation
      };

      g_ptr_array_add (objects, one.copy);
      g_array_append_val (freed, one);
    }
}

void
pul_arrange_ungroup (PulDocument *self)
{
  const GPtrArray *before = pul_document_get_objects (self);
  g_autoptr (GPtrArray) objects = g_ptr_array_new ();
  g_autoptr (GArray) freed = g_array_new (FALSE, FALSE, sizeof (Freed));

  for (guint i = 0; i < before->len; i++)
    if (pul_document_is_selected (self, before->pdata[i])
        && ((PulElement *) before->pdata[i])->class->holds_objects)
      free_parts (before->pdata[i], objects, freed);
    else
      g_ptr_array_add (objects, before->pdata[i]);
  pul_document_set_objects (self, objects);

  g_autoptr (GPtrArray) selection = pul_elements_borrow (self->selection);
  for (guint i = 0; i < freed->len; i++)
    {
      const Freed *one = &g_array_index (freed, Freed, i);
      if (!pul_object_is_foreign (one->copy))
        {
          stretch_object (self, one->copy, one->scale, one->centre);
          if (one->degrees != 0)
            pul_document_set_rotation (self, one->copy, one->copy->rotation + one->degrees);
          centre_at (self, one->copy, one->centre);
        }
      g_ptr_array_add (selection, one->copy);
      pul_element_unref (&one->copy->element);
    }
  pul_document_select (self, (PulObject **) selection->pdata, selection->len);
}
