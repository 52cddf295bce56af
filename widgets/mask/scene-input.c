#include "widgets/mask/scene-input.h"

#include "runtime/base/text.h"
#include "widgets/mask/placement.h"

#include <math.h>

static int
level_of (const PulObject *object)
{
  return object->scene && !object->hidden && pul_object_class (object)->get_level
             ? pul_object_class (object)->get_level (object)
             : -1;
}

static gboolean
send_input (PulObject *object, PulInput input)
{
  gboolean taken = pul_object_class (object)->input (object, &input);
  if (taken)
    pul_object_invalidate (object);
  return taken;
}

static gboolean
deliver (PulObject *object, PulInputKind kind, const char *text)
{
  return send_input (object, (PulInput){ kind, text, { NAN, NAN }, 0 });
}

static gboolean
deliver_at (PulObject *object, PulInputKind kind, PulXY point, double amount)
{
  return send_input (object,
                     (PulInput){ kind, NULL, pul_object_from_mask (object, point), amount });
}

/* The mask or template that the object is written in. */
static const PulMask *
source_of (const PulObject *object)
{
  for (const PulObject *outer = object->parent; outer; outer = outer->parent)
    if (outer->source)
      return outer->source;
  return object->scene->mask;
}

void
pul_object_refuse (PulObject *self, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  g_autofree char *reason = g_strdup_vprintf (format, args);
  va_end (args);
  pul_messages_post (self->scene->station->messages, PUL_SEVERITY_WARNING,
                     _ ("Nothing was sent: %s"), reason);
}

static gboolean
is_allowed (PulObject *object)
{
  for (const PulObject *outer = object; outer; outer = outer->parent)
    if (outer->faulty)
      {
        pul_object_refuse (object, _ ("the object at %s:%u has a mistake"), source_of (outer)->path,
                           outer->element.line);
        return FALSE;
      }
  if (object->locked)
    {
      pul_object_refuse (object, _ ("it is not known whether this object should be hidden"));
      return FALSE;
    }
  if ((int) object->scene->host.actor->level >= level_of (object))
    return TRUE;
  pul_object_refuse (object, _ ("it needs a user of level %u"), (guint) level_of (object));
  return FALSE;
}

static void
abandon_press (PulScene *self)
{
  PulObject *pressed = g_steal_pointer (&self->pressed);
  if (pressed)
    deliver (pressed, PUL_INPUT_ABANDON, NULL);
}

static void
set_focus (PulScene *self, PulObject *object, gboolean shown)
{
  PulObject *before = self->focus;
  self->focus = object;
  self->focus_shown = shown;
  if (before && before != object)
    deliver (before, PUL_INPUT_BLUR, NULL);
  if (before)
    pul_object_invalidate (before);
  if (object)
    pul_object_invalidate (object);
}

void
pul_object_withdraw (PulObject *self)
{
  if (self->scene->pressed == self)
    abandon_press (self->scene);
  if (self->scene->focus == self)
    set_focus (self->scene, NULL, FALSE);
  if (pul_object_is_pending (self))
    {
      pul_object_set_pending (self, FALSE);
      deliver (self, PUL_INPUT_DISCARD, NULL);
    }
}

static gboolean
add_if_operable (PulObject *object, gpointer list)
{
  if (level_of (object) >= 0)
    g_ptr_array_add (list, object);
  return FALSE;
}

/* Back to front, which is also the order of Tab. */
static GPtrArray *
list_operable (PulScene *self)
{
  GPtrArray *list = g_ptr_array_new ();
  pul_objects_find (self->mask->element.children, add_if_operable, list);
  return list;
}

PulObject *
pul_scene_pick (PulScene *self, PulXY point)
{
  if (!pul_box_contains ((PulBox){ 0, 0, self->mask->width, self->mask->height }, point.x, point.y))
    return NULL;

  g_autoptr (GPtrArray) operable = list_operable (self);
  for (guint i = operable->len; i-- > 0;)
    if (pul_object_covers (operable->pdata[i], point, 0))
      return operable->pdata[i];
  return NULL;
}

void
pul_scene_press (PulScene *self, PulXY point)
{
  PulObject *object = pul_scene_pick (self, point);
  abandon_press (self);
  if (object && !is_allowed (object))
    object = NULL;

  set_focus (self, object, FALSE);
  self->pressed = object;
  if (object)
    deliver_at (object, PUL_INPUT_PRESS, point, 0);
}

void
pul_scene_move_pointer (PulScene *self, PulXY point)
{
  self->pointer = point;
  for (guint i = 0; i < self->hovering->len; i++)
    pul_object_class (self->hovering->pdata[i])->hover (self->hovering->pdata[i], point);
  if (self->pressed)
    deliver_at (self->pressed, PUL_INPUT_DRAG, point, 0);
}

gboolean
pul_scene_zoom (PulScene *self, PulInputKind kind, PulXY point, double amount)
{
  PulObject *object = pul_scene_pick (self, point);
  return object && (int) self->host.actor->level >= level_of (object) && !object->faulty
         && !object->locked && deliver_at (object, kind, point, amount);
}

void
pul_scene_release (PulScene *self, PulXY point)
{
  if (self->pressed && self->pressed == pul_scene_pick (self, point) && is_allowed (self->pressed))
    deliver_at (g_steal_pointer (&self->pressed), PUL_INPUT_CLICK, point, 0);
  abandon_press (self);
}

void
pul_scene_blur (PulScene *self)
{
  abandon_press (self);
  set_focus (self, NULL, FALSE);
}

static gboolean
move_focus (PulScene *self, gboolean backwards)
{
  g_autoptr (GPtrArray) operable = list_operable (self);
  guint count = operable->len;
  guint index = backwards ? 0 : count - 1;
  if (count == 0)
    return FALSE;

  g_ptr_array_find (operable, self->focus, &index);
  set_focus (self, operable->pdata[(index + (backwards ? count - 1 : 1)) % count], TRUE);
  return TRUE;
}

static gboolean
click_by_key (PulObject *object)
{
  if (is_allowed (object))
    {
      deliver (object, PUL_INPUT_PRESS, NULL);
      deliver (object, PUL_INPUT_CLICK, NULL);
    }
  return TRUE;
}

static gboolean
has_key (PulObject *object, gpointer name)
{
  return level_of (object) >= 0 && pul_object_class (object)->get_key
         && pul_name_equal (pul_object_class (object)->get_key (object), name);
}

gboolean
pul_scene_key (PulScene *self, const char *name)
{
  if (pul_name_equal (name, "Tab") || pul_name_equal (name, "Shift+Tab"))
    return move_focus (self, !pul_name_equal (name, "Tab"));
  if (self->focus && deliver (self->focus, PUL_INPUT_KEY, name))
    return TRUE;

  /* Only where the focus can be seen: a stray Enter must not repeat the last click. */
  if (self->focus && self->focus_shown
      && (pul_name_equal (name, "Enter") || pul_name_equal (name, "Space")))
    return click_by_key (self->focus);

  PulObject *keyed = pul_objects_find (self->mask->element.children, has_key, (gpointer) name);
  if (keyed)
    return click_by_key (keyed);
  if (self->pending->len == 0)
    return FALSE;
  if (pul_name_equal (name, "KP_Add"))
    pul_scene_confirm (self);
  else if (pul_name_equal (name, "Escape"))
    pul_scene_discard (self);
  else
    return FALSE;
  return TRUE;
}

gboolean
pul_scene_type (PulScene *self, const char *text)
{
  return self->focus && deliver (self->focus, PUL_INPUT_TEXT, text);
}

static void
settle_pending (PulScene *self, gboolean confirmed)
{
  while (self->pending->len)
    {
      PulObject *object = self->pending->pdata[0];
      pul_object_set_pending (object, FALSE);
      deliver (object, confirmed && is_allowed (object) ? PUL_INPUT_CONFIRM : PUL_INPUT_DISCARD,
               NULL);
    }
}

void
pul_scene_confirm (PulScene *self)
{
  settle_pending (self, TRUE);
}

void
pul_scene_discard (PulScene *self)
{
  settle_pending (self, FALSE);
}

static gboolean
note_all_sent (PulObject *object, gpointer unused)
{
  if (pul_object_class (object)->all_sent && !object->hidden && is_allowed (object))
    pul_object_class (object)->all_sent (object);
  return FALSE;
}

void
pul_scene_note_all_sent (PulScene *self)
{
  pul_objects_find (self->mask->element.children, note_all_sent, NULL);
}

/* The oldest comes first. */
void
pul_scene_expire (PulScene *self)
{
  while (self->pending->len)
    {
      PulObject *oldest = self->pending->pdata[0];
      if (oldest->pending_until > pul_clock_monotonic (self->clock))
        {
          pul_timer_set (self->pending_timer, oldest->pending_until);
          return;
        }
      pul_object_set_pending (oldest, FALSE);
      deliver (oldest, PUL_INPUT_DISCARD, NULL);
    }
}

gboolean
pul_object_is_pending (const PulObject *self)
{
  return g_ptr_array_find (self->scene->pending, self, NULL);
}

void
pul_object_set_pending (PulObject *self, gboolean pending)
{
  PulScene *scene = self->scene;
  gboolean was_pending = g_ptr_array_remove (scene->pending, self);
  if (!pending && !was_pending)
    return;

  if (pending)
    {
      g_ptr_array_add (scene->pending, self);
      self->pending_until = pul_clock_monotonic (scene->clock) + scene->mask->validity_us;
      pul_timer_set (scene->pending_timer, ((PulObject *) scene->pending->pdata[0])->pending_until);
    }
  pul_object_invalidate (self);
  if (scene->host.pending_changed)
    scene->host.pending_changed (scene->host.data);
}

void
pul_object_write (PulObject *self, const PulWrite *write)
{
  pul_station_write (self->scene->station, write, self->scene->host.actor, NULL, NULL, NULL);
}

void
pul_object_run_action (PulObject *self, const char *text)
{
  self->scene->host.run_action (text, (const char *const *) source_of (self)->arguments,
                                self->scene->host.data);
}
