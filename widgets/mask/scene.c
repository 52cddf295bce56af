#include "widgets/mask/scene.h"

#include "widgets/mask/placement.h"
#include "widgets/mask/replacements.h"
#include "widgets/mask/resolve.h"
#include "widgets/mask/scene-input.h"
#include "widgets/mask/wording.h"

typedef struct
{
  PulObject *object;
  PulBinding *binding;
} Watcher;

void
pul_scene_invalidate (PulScene *self, PulBox box)
{
  if (self->damaged && !self->muted)
    self->damaged (box, self->viewer);
}

void
pul_object_invalidate_part (PulObject *self, PulBox box)
{
  if (!self->hidden)
    pul_scene_invalidate (self->scene, pul_object_to_mask (self, box));
}

static void
update_object (PulObject *object)
{
  if (object->animated)
    pul_object_place (object);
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

  if (!pul_property_is_binding (field->property) || !binding->operand.name || binding->variable)
    return;
  object->animated |= element == &object->element && field->offset < sizeof (PulObject);
  if (element == &object->element && g_str_has_prefix (field->property->name, "limit-"))
    {
      object->limits = g_slist_prepend (object->limits, binding);
      object->animated = TRUE;
    }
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

/* The phase comes from the clock, so that all masks share it. */
static void
blink (gpointer data)
{
  PulScene *self = data;
  gint64 period = pul_library_get_styles (self->library)->blink_us;
  gint64 now = pul_clock_monotonic (self->clock);
  GHashTableIter iter;
  gpointer object;

  if (!self->damaged || !g_hash_table_size (self->blinking))
    return;
  pul_timer_set (self->blink_timer, pul_floor_to (now, period) + period);
  if (self->blinked == now / period % 2)
    return;
  self->blinked = !self->blinked;
  for (g_hash_table_iter_init (&iter, self->blinking);
       g_hash_table_iter_next (&iter, &object, NULL);)
    pul_object_invalidate (object);
}

void
pul_object_set_blinking (PulObject *self, gboolean blinking)
{
  if (self->blinking == blinking)
    return;
  self->blinking = blinking;
  if (!blinking)
    g_hash_table_remove (self->scene->blinking, self);
  else if (g_hash_table_add (self->scene->blinking, self) && self->scene->damaged)
    pul_timer_set (self->scene->blink_timer, 0);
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
  for (guint i = 0; object->element.class->child_class && i < children->len; i++)
    if (((const PulElement *) children->pdata[i])->misread
        || ((const PulElement *) children->pdata[i])->unfilled)
      return TRUE;
  if (object->element.misread || object->element.unfilled)
    return TRUE;
  if (!pul_object_class (object)->check)
    return FALSE;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  pul_object_class (object)->check (
      object, (PulLocation){ object->scene->mask->path, object->element.line }, problems);
  return problems->errors > 0;
}

static void
enlist (PulScene *self, PulObject *object, gboolean member)
{
  const PulObjectClass *class = pul_object_class (object);
  GPtrArray *lists[] = { class->tick ? self->ticking : NULL,
                         class->influence ? self->controllers : NULL,
                         class->hover ? self->hovering : NULL };
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    if (lists[i] && member)
      g_ptr_array_add (lists[i], object);
    else if (lists[i])
      g_ptr_array_remove (lists[i], object);
  self->n_objects += member ? 1 : -1;
}

static void
start (PulScene *self, PulObject *object, PulObject *parent)
{
  const PulObjectClass *class = pul_object_class (object);
  if (pul_object_is_foreign (object))
    return;

  object->scene = self;
  object->parent = parent;
  object->tint = PUL_COLOR_AUTO;
  if (self->exchange)
    pul_replacements_apply (self->exchange, &object->element);
  pul_element_resolve (&object->element, self->library, NULL, NULL, NULL);
  object->faulty = !pul_scene_is_designing (self) && is_faulty (object);
  pul_object_translate (object);
  object->watched = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  pul_element_walk (&object->element, bind_field, object);
  if (class->start)
    {
      class->start (object);
      pul_element_walk (&object->element, bind_field, object);
    }
  enlist (self, object, TRUE);
  if (class->tick)
    pul_object_wake (object);

  for (guint i = 0; object->parts && i < object->parts->len; i++)
    start (self, object->parts->pdata[i], object);
  if (class->update && !class->influence)
    class->update (object);
}

static gboolean
invalidate_one (PulObject *object, gpointer unused)
{
  pul_object_invalidate (object);
  return FALSE;
}

static void
invalidate_with_parts (PulObject *object)
{
  pul_object_invalidate (object);
  pul_objects_find (object->parts, invalidate_one, NULL);
}

void
pul_scene_attach (PulScene *self, PulObject *object)
{
  start (self, object, NULL);
  pul_object_place (object);
  if (object->scene)
    invalidate_with_parts (object);
}

/* Forgets the samples, and whatever the object filled in from its variable. */
static void
rederive (PulObject *object)
{
  pul_element_derive (&object->element, NULL, NULL);
  for (guint i = 0; object->element.class->child_class && i < object->element.children->len; i++)
    pul_element_derive (object->element.children->pdata[i], NULL, NULL);
}

static void
unwatch (PulScene *self, PulObject *object)
{
  for (guint i = 0; i < object->watched->len; i++)
    {
      GArray *watchers = g_hash_table_lookup (
          self->watchers, GUINT_TO_POINTER (g_array_index (object->watched, PulVarId, i)));
      for (guint j = watchers->len; j-- > 0;)
        if (g_array_index (watchers, Watcher, j).object == object)
          g_array_remove_index_fast (watchers, j);
    }
  enlist (self, object, FALSE);
}

/* A scene that is ending need not keep its lists. */
static void
stop (PulScene *self, PulObject *object, gboolean ending)
{
  if (!object->scene)
    return;

  for (guint i = 0; object->parts && i < object->parts->len; i++)
    stop (self, object->parts->pdata[i], ending);
  if (!ending)
    unwatch (self, object);
  pul_object_set_blinking (object, FALSE);
  if (pul_object_class (object)->stop)
    pul_object_class (object)->stop (object);
  g_clear_pointer (&object->parts, g_ptr_array_unref);
  g_clear_pointer (&object->watched, g_array_unref);
  g_clear_pointer (&object->limits, g_slist_free);
  object->scene = NULL;
  object->parent = NULL;
  object->transformed = object->animated = FALSE;
  if (!ending || pul_scene_is_designing (self))
    rederive (object);
}

void
pul_scene_detach (PulScene *self, PulObject *object)
{
  if (object->scene)
    invalidate_with_parts (object);
  stop (self, object, FALSE);
}

void
pul_scene_moved (PulScene *self, PulObject *object)
{
  invalidate_with_parts (object);
  pul_object_place (object);
  pul_object_wake (object);
}

void
pul_scene_relink (PulScene *self)
{
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    if (pul_object_class (pul_mask_object (self->mask, i))->get_inner_box)
      {
        pul_scene_detach (self, pul_mask_object (self->mask, i));
        pul_scene_attach (self, pul_mask_object (self->mask, i));
      }
}

static gboolean
follow_session (PulObject *object, gpointer unused)
{
  if (pul_object_class (object)->follows_session)
    update_object (object);
  return FALSE;
}

void
pul_scene_follow_session (PulScene *self)
{
  pul_objects_find (self->mask->element.children, follow_session, NULL);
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
  blink (self);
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

  self->exchange = pul_replacements_index ((const char *const *) mask->arguments);
  self->pending = g_ptr_array_new ();
  self->pending_timer = pul_timer_new (self->clock, NULL, on_pending_expired, self);
  self->subscription =
      station ? pul_live_table_subscribe (station->live, 0, on_changed, self) : NULL;
  self->watchers = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  self->ticking = g_ptr_array_new ();
  self->controllers = g_ptr_array_new ();
  self->hovering = g_ptr_array_new ();
  self->blinking = g_hash_table_new (NULL, NULL);
  self->blink_timer = pul_timer_new (self->clock, NULL, blink, self);
  self->pointer = (PulXY){ -1, -1 };
  self->timer = pul_timer_new (self->clock, NULL, on_timer, self);

  for (guint i = 0; i < pul_mask_count (mask); i++)
    start (self, pul_mask_object (mask, i), NULL);
  for (guint i = 0; i < pul_mask_count (mask); i++)
    pul_object_place (pul_mask_object (mask, i));
  return self;
}

void
pul_scene_free (PulScene *self)
{
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    stop (self, pul_mask_object (self->mask, i), TRUE);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  pul_timer_free (self->timer);
  pul_timer_free (self->pending_timer);
  pul_timer_free (self->blink_timer);
  g_hash_table_unref (self->blinking);
  g_ptr_array_unref (self->controllers);
  g_ptr_array_unref (self->hovering);
  g_ptr_array_unref (self->ticking);
  g_ptr_array_unref (self->pending);
  g_hash_table_unref (self->watchers);
  g_clear_pointer (&self->exchange, g_hash_table_unref);

  pul_mask_unref (self->mask);
  g_free (self);
}
