/* The keyboard on a scene. */
#include "runtime/base/text.h"
#include "widgets/mask/key-name.h"
#include "widgets/mask/scene-input-private.h"

#include <math.h>

static gboolean
move_focus (PulScene *self, gboolean backwards)
{
  g_autoptr (GPtrArray) operable = pul_scene_list_operable (self);
  guint count = operable->len;
  guint index = backwards ? 0 : count - 1;

  if (count == 0)
    return FALSE;
  g_ptr_array_find (operable, self->focus, &index);
  pul_scene_let_go (self);
  pul_scene_set_focus (self, operable->pdata[(index + (backwards ? count - 1 : 1)) % count], TRUE);
  return TRUE;
}

static gboolean
is_clicking_key (const char *name)
{
  const char *key = g_str_has_prefix (name, "Ctrl+") ? name + strlen ("Ctrl+") : name;
  return pul_name_equal (key, "Enter") || pul_name_equal (key, "Space");
}

static void
click_by_key (PulObject *object, const char *name, guint code)
{
  PulScene *self = object->scene;

  pul_scene_let_go (self);
  if (!pul_object_admit (object))
    return;

  pul_scene_set_focus (self, object, self->focus == object && self->focus_shown);
  self->pressed = object;
  self->pressing_key = code;
  self->with_ctrl = g_str_has_prefix (name, "Ctrl+");
  pul_object_deliver (object, PUL_INPUT_PRESS, NULL);
  if (self->grip != PUL_GRIP_HOLD)
    pul_scene_key_up (self, code);
}

PulObject *
pul_scene_find_keyed (PulScene *self, const char *name)
{
  g_autoptr (GPtrArray) operable = pul_scene_list_operable (self);
  for (guint i = operable->len; i-- > 0;)
    {
      const PulObjectClass *class = pul_object_class (operable->pdata[i]);
      if (class->get_key && pul_name_equal (class->get_key (operable->pdata[i]), name))
        return operable->pdata[i];
    }
  return NULL;
}

/* Tab reaches objects that this user may not operate. */
static gboolean
offer_to_focus (PulScene *self, PulInputKind kind, const char *text)
{
  return self->focus && pul_object_may_be_operated (self->focus)
         && pul_object_deliver (self->focus, kind, text);
}

static gboolean
move_or_edit (PulScene *self, const char *name)
{
  if (pul_name_equal (name, "Tab") || pul_name_equal (name, "Shift+Tab"))
    return move_focus (self, !pul_name_equal (name, "Tab"));
  return offer_to_focus (self, PUL_INPUT_KEY, name);
}

static void
confirm_selected (PulScene *self)
{
  if (self->focus && pul_object_is_pending (self->focus))
    pul_object_settle (self->focus, TRUE);
  else
    pul_object_refuse (self->pending->pdata[0],
                       _ ("+ sends only the selected control; Send sends them all"));
}

gboolean
pul_scene_key_down (PulScene *self, const char *name, guint code)
{
  PulObject *keyed;

  if (self->pressed && pul_name_equal (name, "Escape"))
    pul_scene_let_go (self);
  else if (move_or_edit (self, name))
    return TRUE;
  /* Only where the focus can be seen: a stray Enter must not repeat the last click. */
  else if (self->focus && self->focus_shown && is_clicking_key (name))
    click_by_key (self->focus, name, code);
  else if (self->pending->len && pul_name_equal (name, "KP_Add"))
    confirm_selected (self);
  else if (self->pending->len && pul_name_equal (name, "Escape"))
    pul_scene_discard (self);
  else if ((keyed = pul_scene_find_keyed (self, name)))
    click_by_key (keyed, name, code);
  else
    return FALSE;
  return TRUE;
}

gboolean
pul_scene_key_repeat (PulScene *self, const char *name)
{
  return !is_clicking_key (pul_key_name_skip_modifiers (name)) && move_or_edit (self, name);
}

void
pul_scene_key_up (PulScene *self, guint code)
{
  if (self->pressed && self->pressing_key == code)
    pul_scene_end_press (self, PUL_INPUT_CLICK, (PulXY){ NAN, NAN });
}

gboolean
pul_scene_key (PulScene *self, const char *name)
{
  gboolean taken = pul_scene_key_down (self, name, G_MAXUINT);
  pul_scene_key_up (self, G_MAXUINT);
  return taken;
}

gboolean
pul_scene_type (PulScene *self, const char *text)
{
  return offer_to_focus (self, PUL_INPUT_TEXT, text);
}
