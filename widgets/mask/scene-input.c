#include "widgets/mask/scene-input-private.h"

#include "widgets/mask/placement.h"
#include "widgets/mask/replacements.h"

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

gboolean
pul_object_deliver (PulObject *object, PulInputKind kind, const char *text)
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

/* The variable that it writes, or else its action. */
static void
find_subject (PulElement *element, const PulField *field, gpointer data)
{
  const char **subject = data;
  gconstpointer value = pul_element_field (element, field);

  if (pul_property_is_binding (field->property) && field->property->flags & PUL_PROPERTY_WRITTEN
      && ((const PulBinding *) value)->variable)
    *subject = ((const PulBinding *) value)->variable->name;
  else if (!*subject && field->property->type == PUL_TYPE_ACTION && **(char *const *) value
           && !strchr (*(char *const *) value, '$'))
    *subject = *(char *const *) value;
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

  g_autofree char *file = g_path_get_basename (source_of (self)->path);
  g_autofree char *place = g_strdup_printf ("%s:%u", file, self->element.line);
  const char *subject = NULL;

  pul_element_walk (&self->element, find_subject, &subject);
  pul_station_audit (self->scene->station,
                     &(PulAuditRecord){ PUL_AUDIT_WRITE, PUL_AUDIT_REFUSED,
                                        *self->scene->host.actor, subject ? subject : place,
                                        .detail = reason });
}

/* NULL if nothing stands in the way. */
static char *
find_obstacle (PulObject *object)
{
  for (const PulObject *outer = object; outer; outer = outer->parent)
    if (outer->faulty)
      return g_strdup_printf (_ ("the object at %s:%u has a mistake"), source_of (outer)->path,
                              outer->element.line);
  if (object->locked)
    return g_strdup (_ ("it is not known whether this object should be hidden"));
  if ((int) object->scene->host.actor->level < level_of (object))
    return g_strdup_printf (_ ("it needs a user of level %u"), (guint) level_of (object));
  return NULL;
}

gboolean
pul_object_may_be_operated (PulObject *self)
{
  g_autofree char *obstacle = find_obstacle (self);
  return !obstacle;
}

gboolean
pul_object_admit (PulObject *self)
{
  g_autofree char *obstacle = find_obstacle (self);
  const PulSceneHost *host = &self->scene->host;

  if (obstacle)
    pul_object_refuse (self, "%s", obstacle);
  if (obstacle && host->lacks_level && (int) host->actor->level < level_of (self))
    host->lacks_level ((guint) level_of (self), host->data);
  return !obstacle;
}

void
pul_scene_end_press (PulScene *self, PulInputKind kind, PulXY point)
{
  PulObject *pressed = g_steal_pointer (&self->pressed);

  self->grip = PUL_GRIP_CLICK;
  self->pressing_key = 0;
  if (pressed)
    {
      deliver_at (pressed, kind, point, 0);
      pul_object_invalidate (pressed);
    }
  self->with_ctrl = FALSE;
}

void
pul_scene_let_go (PulScene *self)
{
  pul_scene_end_press (self, PUL_INPUT_ABANDON, (PulXY){ NAN, NAN });
}

void
pul_object_grip (PulObject *self, PulGrip grip)
{
  if (self->scene->pressed == self)
    self->scene->grip = (int) grip;
}

void
pul_object_show_focus (PulObject *self)
{
  pul_scene_set_focus (self->scene, self, TRUE);
}

static void
set_hovered (PulScene *self, PulObject *object)
{
  if (object == self->hovered)
    return;
  if (self->hovered)
    pul_object_invalidate (self->hovered);
  if ((self->hovered = object))
    pul_object_invalidate (object);
}

void
pul_scene_set_focus (PulScene *self, PulObject *object, gboolean shown)
{
  PulObject *before = self->focus;
  self->focus = object;
  self->focus_shown = shown;
  if (before && before != object)
    pul_object_deliver (before, PUL_INPUT_BLUR, NULL);
  if (before)
    pul_object_invalidate (before);
  if (object)
    pul_object_invalidate (object);
}

void
pul_object_withdraw (PulObject *self)
{
  if (self->scene->pressed == self)
    pul_scene_let_go (self->scene);
  if (self->scene->focus == self)
    pul_scene_set_focus (self->scene, NULL, FALSE);
  if (pul_object_is_pending (self))
    pul_object_settle (self, FALSE);
  if (self->scene->hovered == self)
    set_hovered (self->scene, NULL);
}

static gboolean
add_if_operable (PulObject *object, gpointer list)
{
  if (level_of (object) >= 0)
    g_ptr_array_add (list, object);
  return FALSE;
}

GPtrArray *
pul_scene_list_operable (PulScene *self)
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

  g_autoptr (GPtrArray) operable = pul_scene_list_operable (self);
  for (guint i = operable->len; i-- > 0;)
    if (pul_object_covers (operable->pdata[i], point, 0))
      return operable->pdata[i];
  return NULL;
}

static void
press (PulScene *self, PulXY point, gboolean with_ctrl)
{
  PulObject *object = pul_scene_pick (self, point);

  pul_scene_let_go (self);
  if (object && !pul_object_admit (object))
    object = NULL;
  pul_scene_set_focus (self, object, FALSE);
  self->pressed = object;
  self->with_ctrl = with_ctrl;
  if (object)
    deliver_at (object, PUL_INPUT_PRESS, point, 0);
}

void
pul_scene_press (PulScene *self, PulXY point)
{
  press (self, point, FALSE);
}

void
pul_scene_press_with_ctrl (PulScene *self, PulXY point)
{
  press (self, point, TRUE);
}

void
pul_scene_move_pointer (PulScene *self, PulXY point)
{
  self->pointer = point;
  for (guint i = 0; i < self->hovering->len; i++)
    pul_object_class (self->hovering->pdata[i])->hover (self->hovering->pdata[i], point);

  set_hovered (self, pul_scene_pick (self, point));
  if (!self->pressed || self->pressing_key)
    return;
  if (self->grip == PUL_GRIP_HOLD && self->hovered != self->pressed)
    pul_scene_let_go (self);
  else
    deliver_at (self->pressed, PUL_INPUT_DRAG, point, 0);
}

gboolean
pul_scene_zoom (PulScene *self, PulInputKind kind, PulXY point, double amount)
{
  PulObject *object = pul_scene_pick (self, point);
  return object && pul_object_may_be_operated (object) && deliver_at (object, kind, point, amount);
}

void
pul_scene_release (PulScene *self, PulXY point)
{
  if (!self->pressed || self->pressing_key)
    return;

  gboolean arrived = self->grip == PUL_GRIP_DRAG || self->pressed == pul_scene_pick (self, point);
  pul_scene_end_press (
      self, arrived && pul_object_admit (self->pressed) ? PUL_INPUT_CLICK : PUL_INPUT_ABANDON,
      point);
}

void
pul_scene_blur (PulScene *self)
{
  pul_scene_let_go (self);
  pul_scene_set_focus (self, NULL, FALSE);
}

void
pul_object_settle (PulObject *self, gboolean confirmed)
{
  pul_object_set_pending (self, FALSE);
  pul_object_deliver (
      self, confirmed && pul_object_admit (self) ? PUL_INPUT_CONFIRM : PUL_INPUT_DISCARD, NULL);
}

static void
settle_pending (PulScene *self, gboolean confirmed)
{
  while (self->pending->len)
    pul_object_settle (self->pending->pdata[0], confirmed);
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
  if (pul_object_class (object)->all_sent && !object->hidden && pul_object_admit (object))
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
      pul_object_settle (oldest, FALSE);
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
  const PulSceneHost *host = &self->scene->host;
  if (host->write)
    host->write (write, host->data);
  else
    pul_station_write (self->scene->station, write, host->actor, NULL, NULL, NULL);
}

void
pul_object_run_action (PulObject *self, const char *text)
{
  static gsize last_serial;
  g_auto (GStrv) parameters = pul_replacements_append (
      (const char *const *) source_of (self)->arguments,
      source_of (self) == self->scene->mask ? NULL
                                            : (const char *const *) self->scene->mask->arguments);

  if (!self->serial)
    self->serial = (gsize) g_atomic_pointer_add (&last_serial, 1) + 1;
  self->scene->host.run_action (text, (const char *const *) parameters, self->serial,
                                self->scene->host.data);
}
