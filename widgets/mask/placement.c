#include "widgets/mask/placement.h"

#include "runtime/base/text.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

/* Room around every object for a focus ring or an error mark. */
#define MARGIN 5
#define BADGE_MARGIN 11
#define MAX_SCALE 100

static PulBox
transform_box (const cairo_matrix_t *matrix, PulBox box)
{
  PulBox result = { 0 };
  for (int i = 0; i < 4; i++)
    {
      PulBox corner = { box.x + (i & 1) * box.width, box.y + (i >> 1) * box.height, 0, 0 };
      cairo_matrix_transform_point (matrix, &corner.x, &corner.y);
      result = i ? pul_box_union (result, corner) : corner;
    }
  return result;
}

PulBox
pul_object_to_mask (const PulObject *self, PulBox box)
{
  return self->transformed ? transform_box (&self->matrix, box) : box;
}

PulXY
pul_object_from_mask (const PulObject *self, PulXY point)
{
  cairo_matrix_t inverse = self->matrix;
  if (self->transformed && cairo_matrix_invert (&inverse) == CAIRO_STATUS_SUCCESS)
    cairo_matrix_transform_point (&inverse, &point.x, &point.y);
  return point;
}

gboolean
pul_object_covers (const PulObject *self, PulXY point, double tolerance)
{
  return !self->hidden && pul_object_contains (self, pul_object_from_mask (self, point), tolerance);
}

gboolean
pul_object_has_fault (const PulObject *self)
{
  return pul_binding_holds (&self->animation.fault_when);
}

gboolean
pul_name_is_listed (const char *patterns, const char *name)
{
  g_auto (GStrv) words = pul_is_empty (name) ? NULL : pul_split_words (patterns, " ,", NULL);
  for (char **word = words; word && *word; word++)
    if (pul_name_matches (*word, name))
      return TRUE;
  return FALSE;
}

/* A controller reaches what stands beside it and what is grouped there, but not into a template. */
static gboolean
is_controlled (const PulObject *self, const PulObject *controller)
{
  const PulObject *parent = self->parent;
  while (parent && parent != controller->parent && parent->element.class->holds_objects)
    parent = parent->parent;
  return parent == controller->parent && !pul_object_class (self)->influence
         && pul_name_is_listed (((const PulController *) controller)->objects, self->name);
}

static PulInfluence
gather_influence (const PulObject *self)
{
  const PulAnimation *animation = &self->animation;
  const PulBinding *show = &animation->visible_when;
  const PulBinding *hide = &animation->hidden_when;
  /* What cannot be told to be hidden is shown, marked, and cannot be operated. */
  PulInfluence influence = {
    .shift = { pul_mapping_get (&animation->move_x, 0), pul_mapping_get (&animation->move_y, 0) },
    .hidden =
        (pul_binding_is_set (show) && !pul_binding_is_in_doubt (show) && !pul_binding_holds (show))
        || (!pul_binding_is_in_doubt (hide) && pul_binding_holds (hide)),
    .locked = pul_binding_is_in_doubt (show) || pul_binding_is_in_doubt (hide),
  };
  const PulBinding *others[] = { &animation->blink_when,      &animation->fault_when,
                                 &animation->move_x.binding,  &animation->move_y.binding,
                                 &animation->scale_x.binding, &animation->scale_y.binding,
                                 &animation->turn.binding,    &animation->tint.binding };

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    influence.in_doubt |= pul_binding_is_in_doubt (others[i]);
  for (const GSList *limit = self->limits; limit; limit = limit->next)
    influence.in_doubt |= pul_binding_is_in_doubt (limit->data);
  for (guint i = 0; *self->name && i < self->scene->controllers->len; i++)
    if (is_controlled (self, self->scene->controllers->pdata[i]))
      pul_object_class (self->scene->controllers->pdata[i])
          ->influence (self->scene->controllers->pdata[i], &influence);
  influence.in_doubt |= influence.locked;
  return influence;
}

/* Never 0, which no matrix can undo. */
static double
get_scale (const PulMapping *mapping)
{
  double scale = CLAMP (pul_mapping_get (mapping, 1), -MAX_SCALE, MAX_SCALE);
  return fabs (scale) < 1e-3 ? 1e-3 : scale;
}

static cairo_matrix_t
find_own_matrix (const PulObject *self, PulXY shift, gboolean animated)
{
  const PulAnimation *animation = &self->animation;
  double degrees = self->rotation + (animated ? pul_mapping_get (&animation->turn, 0) : 0);
  PulXY scale = { animated ? get_scale (&animation->scale_x) : 1,
                  animated ? get_scale (&animation->scale_y) : 1 };
  cairo_matrix_t matrix;

  cairo_matrix_init_translate (&matrix, shift.x, shift.y);
  if (degrees != 0 || scale.x != 1 || scale.y != 1)
    {
      PulBox box = pul_object_get_box (self);
      PulXY pivot = { box.x + box.width * (animation->pivot % 3) / 2,
                      box.y + box.height * floor (animation->pivot / 3.0) / 2 };
      cairo_matrix_translate (&matrix, pivot.x, pivot.y);
      cairo_matrix_rotate (&matrix, degrees * G_PI / 180);
      cairo_matrix_scale (&matrix, scale.x, scale.y);
      cairo_matrix_translate (&matrix, -pivot.x, -pivot.y);
    }
  return matrix;
}

cairo_matrix_t
pul_object_get_inner_matrix (const PulObject *self)
{
  PulBox inner = pul_object_class (self)->get_inner_box (self);
  PulBox outer = pul_object_get_box (self);
  double across = inner.width > 0 ? outer.width / inner.width : 1;
  double down = inner.height > 0 ? outer.height / inner.height : 1;
  cairo_matrix_t matrix = {
    across, 0, 0, down, outer.x - across * inner.x, outer.y - down * inner.y
  };

  cairo_matrix_multiply (&matrix, &matrix, &self->matrix);
  return matrix;
}

static cairo_matrix_t
find_matrix (const PulObject *self, PulXY shift, gboolean animated)
{
  cairo_matrix_t matrix = find_own_matrix (self, shift, animated);
  if (self->parent)
    {
      cairo_matrix_t outer = pul_object_get_inner_matrix (self->parent);
      cairo_matrix_multiply (&matrix, &matrix, &outer);
    }
  return matrix;
}

PulBox
pul_object_to_parent (const PulObject *self, PulBox box)
{
  if (self->rotation == 0)
    return box;
  cairo_matrix_t matrix = find_own_matrix (self, (PulXY){ 0, 0 }, FALSE);
  return transform_box (&matrix, box);
}

PulXY
pul_object_way_from_mask (const PulObject *self, PulXY way)
{
  cairo_matrix_t inverse =
      self->parent ? pul_object_get_inner_matrix (self->parent) : (cairo_matrix_t){ 0 };
  if (cairo_matrix_invert (&inverse) == CAIRO_STATUS_SUCCESS)
    cairo_matrix_transform_distance (&inverse, &way.x, &way.y);
  return way;
}

/* The tint takes the place of the fill or, for a class without one, of the colour. */
static gboolean
apply_tint (PulObject *self)
{
  PulColor tint = pul_mapping_get_color (&self->animation.tint);
  if (tint == PUL_COLOR_AUTO && self->parent)
    tint = self->parent->tint;
  if (tint == self->tint || (self->tint = tint) == PUL_COLOR_AUTO)
    return FALSE;

  const PulField *field = pul_element_class_find_field (self->element.class, "fill");
  if (!field)
    field = pul_element_class_find_field (self->element.class, "color");
  if (field)
    *(PulColor *) pul_element_field (&self->element, field) = tint;
  return TRUE;
}

static gboolean
is_same_matrix (const cairo_matrix_t *a, const cairo_matrix_t *b)
{
  return a->xx == b->xx && a->xy == b->xy && a->yx == b->yx && a->yy == b->yy && a->x0 == b->x0
         && a->y0 == b->y0;
}

static PulBox
measure (const PulObject *self, guint marks)
{
  const PulObjectClass *class = pul_object_class (self);
  PulBox box = pul_object_get_box (self);
  PulBox painted = pul_object_to_mask (
      self, pul_box_grow (box, MARGIN + (class->get_margin ? class->get_margin (self) : 0)));
  /* Marks are drawn upright and unscaled. */
  return pul_box_union (
      painted, pul_box_grow (pul_object_to_mask (self, box), marks ? BADGE_MARGIN : MARGIN));
}

void
pul_object_place (PulObject *self)
{
  if (!self->scene)
    return;

  gboolean animated = !pul_scene_is_designing (self->scene) || self->scene->host.previews;
  const PulObject *parent = self->parent;
  PulInfluence influence = animated ? gather_influence (self) : (PulInfluence){ 0 };
  cairo_matrix_t matrix = find_matrix (self, influence.shift, animated);
  gboolean hidden = influence.hidden || (parent && parent->hidden)
                    || (animated && pul_object_is_redirection (self));
  guint marks = (influence.in_doubt ? PUL_MARK_DOUBT : 0)
                | (animated && pul_object_has_fault (self) ? PUL_MARK_FAULT : 0)
                | ((animated && pul_binding_holds (&self->animation.blink_when))
                           || (parent && parent->marks & PUL_MARK_BLINK)
                       ? PUL_MARK_BLINK
                       : 0);
  gboolean changed = (animated && apply_tint (self)) || hidden != self->hidden
                     || marks != self->marks || !is_same_matrix (&matrix, &self->matrix);
  PulBox before = self->bounds;

  if (changed)
    pul_object_invalidate (self);
  self->matrix = matrix;
  self->transformed = !is_same_matrix (&matrix, &(cairo_matrix_t){ 1, 0, 0, 1, 0, 0 });
  self->hidden = hidden;
  self->marks = marks;
  self->locked = influence.locked || (parent && parent->locked);
  self->bounds = measure (self, marks);
  if (changed || before.x != self->bounds.x || before.y != self->bounds.y
      || before.width != self->bounds.width || before.height != self->bounds.height)
    {
      if (!changed)
        pul_scene_invalidate (self->scene, before);
      pul_object_invalidate (self);
    }
  if (self->hidden || self->locked)
    pul_object_withdraw (self);

  for (guint i = 0; self->parts && i < self->parts->len; i++)
    pul_object_place (self->parts->pdata[i]);
}

static gboolean
place_if_controlled (PulObject *object, gpointer controller)
{
  if (is_controlled (object, controller))
    pul_object_place (object);
  return FALSE;
}

void
pul_controller_apply (PulObject *controller)
{
  pul_objects_find (controller->parent ? controller->parent->parts
                                       : controller->scene->mask->element.children,
                    place_if_controlled, controller);
}
