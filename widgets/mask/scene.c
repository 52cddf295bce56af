#include "widgets/mask/scene.h"

#include "widgets/mask/draw.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

/* Room around every object for a focus ring or an error mark. */
#define MARGIN 5

typedef struct
{
  PulObject *object;
  PulBinding *binding;
} Watcher;

void
pul_scene_invalidate (PulScene *self, PulBox box)
{
  if (self->damaged)
    self->damaged (box, self->viewer);
}

static void
update_object (PulObject *object)
{
  if (!pul_object_class (object)->update || pul_object_class (object)->update (object))
    pul_object_invalidate (object);
}

static void
on_changed (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  PulScene *self = data;
  g_autoptr (GPtrArray) touched = g_ptr_array_new ();

  /* All the samples first, so that no object sees a new value against an old limit. */
  self->round++;
  for (gsize i = 0; i < count; i++)
    {
      GArray *watchers = g_hash_table_lookup (self->watchers, GUINT_TO_POINTER (ids[i]));
      for (guint j = 0; j < watchers->len; j++)
        {
          Watcher *watcher = &g_array_index (watchers, Watcher, j);
          pul_live_table_read (self->station->live, ids[i], &watcher->binding->sample);
          if (watcher->object->updated_in != self->round)
            g_ptr_array_add (touched, watcher->object);
          watcher->object->updated_in = self->round;
        }
    }
  for (guint i = 0; i < touched->len; i++)
    update_object (touched->pdata[i]);
}

static void
bind_field (PulElement *element, const PulField *field, gpointer data)
{
  PulObject *object = data;
  PulScene *self = object->scene;
  PulBinding *binding = pul_element_field (element, field);

  if ((field->property->type != PUL_TYPE_VARIABLE && field->property->type != PUL_TYPE_OPERAND)
      || !binding->operand.name || binding->variable)
    return;
  binding->variable = pul_variable_base_find (pul_library_get_project (self->library)->variables,
                                              binding->operand.name, NULL);
  if (!binding->variable || !self->station)
    return;

  PulVarId id = binding->variable->id;
  GArray *watchers = g_hash_table_lookup (self->watchers, GUINT_TO_POINTER (id));
  if (!watchers)
    g_hash_table_insert (self->watchers, GUINT_TO_POINTER (id),
                         watchers = g_array_new (FALSE, FALSE, sizeof (Watcher)));
  Watcher watcher = { object, binding };
  g_array_append_val (watchers, watcher);
  g_array_append_val (object->watched, id);
  pul_subscription_watch (self->subscription, id);
  pul_live_table_read (self->station->live, id, &binding->sample);
}

static void
measure (PulObject *object)
{
  const PulObjectClass *class = pul_object_class (object);
  object->bounds = pul_box_grow (pul_object_get_box (object),
                                 MARGIN + (class->get_margin ? class->get_margin (object) : 0));
}

void
pul_object_wake (PulObject *self)
{
  self->tick_at = 0;
  if (self->scene->damaged)
    pul_timer_set (self->scene->timer, 0);
}

/* A station runs masks that have mistakes. A default in place of a mistyped level, coding or
 * variable would send or show the wrong thing. */
static gboolean
is_faulty (const PulObject *object)
{
  const GPtrArray *children = object->element.children;
  for (guint i = 0; i < children->len; i++)
    if (((const PulElement *) children->pdata[i])->misread)
      return TRUE;
  if (object->element.misread || !pul_object_class (object)->check)
    return object->element.misread;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  pul_object_class (object)->check (
      object, (PulLocation){ object->scene->mask->path, object->element.line }, problems);
  return problems->errors > 0;
}

void
pul_scene_attach (PulScene *self, PulObject *object)
{
  const PulObjectClass *class = pul_object_class (object);
  if (pul_object_is_foreign (object))
    return;

  object->scene = self;
  object->faulty = !pul_scene_is_designing (self) && is_faulty (object);
  object->watched = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  pul_element_walk (&object->element, bind_field, object);
  if (class->start)
    {
      class->start (object);
      pul_element_walk (&object->element, bind_field, object);
    }
  if (class->tick)
    {
      g_ptr_array_add (self->ticking, object);
      pul_object_wake (object);
    }
  measure (object);
  if (class->update)
    class->update (object);
  pul_object_invalidate (object);
}

static void
release (PulObject *object)
{
  if (pul_object_class (object)->stop)
    pul_object_class (object)->stop (object);
  g_clear_pointer (&object->watched, g_array_unref);
  object->scene = NULL;
}

/* Forgets the samples, and whatever the object filled in from its variable. */
static void
rederive (PulObject *object)
{
  pul_element_derive (&object->element, NULL, NULL);
  for (guint i = 0; i < object->element.children->len; i++)
    pul_element_derive (object->element.children->pdata[i], NULL, NULL);
}

void
pul_scene_detach (PulScene *self, PulObject *object)
{
  if (!object->scene)
    return;

  for (guint i = 0; i < object->watched->len; i++)
    {
      GArray *watchers = g_hash_table_lookup (
          self->watchers, GUINT_TO_POINTER (g_array_index (object->watched, PulVarId, i)));
      for (guint j = watchers->len; j-- > 0;)
        if (g_array_index (watchers, Watcher, j).object == object)
          g_array_remove_index_fast (watchers, j);
    }
  g_ptr_array_remove_fast (self->ticking, object);
  pul_object_invalidate (object);
  release (object);
  rederive (object);
}

void
pul_scene_moved (PulScene *self, PulObject *object)
{
  pul_object_invalidate (object);
  measure (object);
  pul_object_invalidate (object);
  pul_object_wake (object);
}

static void
tick_due (PulScene *self, gboolean all)
{
  gint64 now = pul_clock_monotonic (self->clock);
  gint64 next = PUL_NEVER;

  for (guint i = 0; i < self->ticking->len; i++)
    {
      PulObject *object = self->ticking->pdata[i];
      if (all || object->tick_at <= now)
        {
          gint64 delay = pul_object_class (object)->tick (object);
          /* On a common beat, so that all that moves shares its frames. */
          object->tick_at = delay ? pul_floor_to (now, delay) + delay : PUL_NEVER;
        }
      next = MIN (next, object->tick_at);
    }
  pul_timer_set (self->timer, self->damaged ? next : PUL_NEVER);
}

static void
on_timer (gpointer data)
{
  tick_due (data, FALSE);
}

void
pul_scene_tick (PulScene *self)
{
  tick_due (self, TRUE);
}

void
pul_scene_set_viewer (PulScene *self, void (*damaged) (PulBox, gpointer), gpointer viewer)
{
  self->damaged = damaged;
  self->viewer = viewer;
  pul_scene_tick (self);
}

static void
draw_fault (const PulObject *object, cairo_t *cr)
{
  PulBox box = pul_box_grow (pul_object_get_box (object), 2);
  pul_draw_hatching (cr, box, pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.5));
  pul_draw_error_frame (cr, box);
}

void
pul_scene_draw (PulScene *self, cairo_t *cr, const cairo_region_t *region, double scale)
{
  cairo_rectangle_int_t extents = { 0 };
  if (region)
    cairo_region_get_extents (region, &extents);
  PulBox reach = { extents.x / scale, extents.y / scale, extents.width / scale,
                   extents.height / scale };

  /* White beneath, since a window cannot be seen through. */
  if ((self->mask->background & 0xFF) != 0xFF)
    {
      pul_set_color (cr, PUL_COLOR_PAPER);
      cairo_paint (cr);
    }
  pul_set_color (cr, self->mask->background);
  cairo_paint (cr);

  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    {
      PulObject *object = pul_mask_object (self->mask, i);
      if (!object->scene)
        continue;
      if (region)
        {
          if (!pul_box_overlaps (object->bounds, reach))
            continue;
          cairo_rectangle_int_t pixels = pul_box_to_pixels (object->bounds, scale);
          if (cairo_region_contains_rectangle (region, &pixels) == CAIRO_REGION_OVERLAP_OUT)
            continue;
        }
      cairo_save (cr);
      pul_object_class (object)->draw (object, cr);
      cairo_restore (cr);
      if (object->faulty)
        draw_fault (object, cr);
      if (object == self->focus && self->focus_shown)
        pul_draw_focus (cr, pul_object_get_box (object));
    }
}

static void
on_pending_expired (gpointer data)
{
  pul_scene_expire (data);
}

PulScene *
pul_scene_new (PulMask *mask, PulLibrary *library, PulStation *station, const PulSceneHost *host)
{
  PulScene *self = g_new0 (PulScene, 1);
  self->mask = (PulMask *) pul_element_ref (&mask->element);
  self->library = library;
  self->station = station;
  self->clock = station ? station->clock : pul_clock_system ();
  if (host)
    self->host = *host;

  self->pending = g_ptr_array_new ();
  self->pending_timer = pul_timer_new (self->clock, NULL, on_pending_expired, self);
  self->subscription =
      station ? pul_live_table_subscribe (station->live, 0, on_changed, self) : NULL;
  self->watchers = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  self->ticking = g_ptr_array_new ();
  self->timer = pul_timer_new (self->clock, NULL, on_timer, self);

  for (guint i = 0; i < pul_mask_count (mask); i++)
    pul_scene_attach (self, pul_mask_object (mask, i));
  return self;
}

void
pul_scene_free (PulScene *self)
{
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    {
      PulObject *object = pul_mask_object (self->mask, i);
      if (object->scene)
        release (object);
      if (pul_scene_is_designing (self))
        rederive (object);
    }
  g_clear_pointer (&self->subscription, pul_subscription_free);
  pul_timer_free (self->timer);
  pul_timer_free (self->pending_timer);
  g_ptr_array_unref (self->ticking);
  g_ptr_array_unref (self->pending);
  g_hash_table_unref (self->watchers);

  pul_mask_unref (self->mask);
  g_free (self);
}
