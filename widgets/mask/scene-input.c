#include "widgets/mask/scene-input.h"

#include "runtime/base/text.h"

static int
level_of (const PulObject *object)
{
  return object->scene && pul_object_class (object)->get_level
             ? pul_object_class (object)->get_level (object)
             : -1;
}

static gboolean
deliver (PulObject *object, PulInputKind kind, const char *text)
{
  gboolean taken = pul_object_class (object)->input (object, &(PulInput){ kind, text });
  if (taken)
    pul_object_invalidate (object);
  return taken;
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
  if (object->faulty)
    {
      pul_object_refuse (object, _ ("the object at %s:%u has a mistake"), object->scene->mask->path,
                         object->element.line);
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

PulObject *
pul_scene_pick (PulScene *self, PulXY point)
{
  if (!pul_box_contains ((PulBox){ 0, 0, self->mask->width, self->mask->height }, point.x, point.y))
    return NULL;
  for (guint i = pul_mask_count (self->mask); i-- > 0;)
    {
      PulObject *object = pul_mask_object (self->mask, i);
      if (level_of (object) >= 0 && pul_object_contains (object, point, 0))
        return object;
    }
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
    deliver (object, PUL_INPUT_PRESS, NULL);
}

void
pul_scene_release (PulScene *self, PulXY point)
{
  if (self->pressed && self->pressed == pul_scene_pick (self, point) && is_allowed (self->pressed))
    deliver (g_steal_pointer (&self->pressed), PUL_INPUT_CLICK, NULL);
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
  guint count = pul_mask_count (self->mask);
  guint index = backwards ? 0 : count - 1;
  if (self->focus)
    g_ptr_array_find (self->mask->element.children, self->focus, &index);

  for (guint tried = 0; tried < count; tried++)
    {
      index = (index + (backwards ? count - 1 : 1)) % count;
      if (level_of (pul_mask_object (self->mask, index)) >= 0)
        {
          set_focus (self, pul_mask_object (self->mask, index), TRUE);
          return TRUE;
        }
    }
  return FALSE;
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
    {
      if (is_allowed (self->focus))
        {
          deliver (self->focus, PUL_INPUT_PRESS, NULL);
          deliver (self->focus, PUL_INPUT_CLICK, NULL);
        }
      return TRUE;
    }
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
  self->scene->host.run_action (text, self->scene->host.data);
}
