/* Pointer and keyboard, and the controls that wait. Only the current mask can hold a press. */
#include "executive/session/session-private.h"
#include "widgets/mask/scene-input.h"

static PulScene *
scene_at (const PulSession *self, guint index)
{
  return ((PulMaskWindow *) self->windows->pdata[index])->scene;
}

void
pul_session_pointer (PulSession *self, PulMaskWindow *window, PulPointerEvent event, PulXY point)
{
  if (pul_session_is_blocked (self, window))
    return;

  switch (event)
    {
    case PUL_POINTER_MOVE:
      pul_scene_move_pointer (window->scene, point);
      /* A face may be walking the windows, which an action could change. */
      return;
    case PUL_POINTER_PRESS:
    case PUL_POINTER_CTRL_PRESS:
      pul_session_activate (self, window);
      (event == PUL_POINTER_PRESS ? pul_scene_press : pul_scene_press_with_ctrl) (window->scene,
                                                                                  point);
      break;
    case PUL_POINTER_RELEASE:
      pul_scene_release (window->scene, point);
      break;
    case PUL_POINTER_CANCEL:
      pul_scene_let_go (window->scene);
      break;
    default:
      pul_scene_blur (window->scene);
      pul_scene_discard (window->scene);
    }
  pul_session_run_asked (self);
}

gboolean
pul_session_zoom (PulSession *self, PulMaskWindow *window, PulInputKind kind, PulXY point,
                  double amount)
{
  return !pul_session_is_blocked (self, window)
         && pul_scene_zoom (window->scene, kind, point, amount);
}

/* A button's key also works from another mask, such as a navigation bar, that is in full view. */
static gboolean
press_key (PulSession *self, guint code, const char *name)
{
  if (pul_scene_key_down (self->current->scene, name, code)
      || pul_session_take_key (self, self->current, name))
    return TRUE;

  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = self->windows->pdata[i];
      if (!pul_session_is_blocked (self, window) && !pul_session_is_covered (self, window)
          && pul_scene_find_keyed (window->scene, name))
        {
          pul_session_activate (self, window);
          return pul_scene_key_down (window->scene, name, code);
        }
      if (!pul_session_is_blocked (self, window) && pul_session_take_key (self, window, name))
        return TRUE;
    }
  return FALSE;
}

gboolean
pul_session_key_down (PulSession *self, guint code, const char *name, const char *text)
{
  gpointer taken_before = NULL;
  gboolean repeated =
      g_hash_table_lookup_extended (self->keys_down, GUINT_TO_POINTER (code), NULL, &taken_before);

  /* An entry comes first, so that a letter typed into it clicks no button. */
  gboolean taken = text && pul_session_type (self, text);
  if (!taken && name && self->current)
    taken =
        repeated ? pul_scene_key_repeat (self->current->scene, name) : press_key (self, code, name);
  if (!repeated)
    g_hash_table_insert (self->keys_down, GUINT_TO_POINTER (code), GINT_TO_POINTER (taken));
  pul_session_run_asked (self);
  return taken || taken_before;
}

void
pul_session_key_up (PulSession *self, guint code)
{
  g_hash_table_remove (self->keys_down, GUINT_TO_POINTER (code));
  if (self->current)
    pul_scene_key_up (self->current->scene, code);
  pul_session_run_asked (self);
}

void
pul_session_let_go (PulSession *self)
{
  g_hash_table_remove_all (self->keys_down);
  if (self->current)
    pul_scene_let_go (self->current->scene);
}

gboolean
pul_session_type (PulSession *self, const char *text)
{
  return self->current && pul_scene_type (self->current->scene, text);
}

guint
pul_session_count_pending (const PulSession *self)
{
  guint count = 0;
  for (guint i = 0; i < self->windows->len; i++)
    count += scene_at (self, i)->pending->len;
  return count;
}

static gboolean
may_send (const PulSession *self, const PulMaskWindow *window)
{
  return window->scene->mask->sends_covered || !pul_session_is_covered (self, window);
}

void
pul_session_confirm (PulSession *self, gboolean all)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      PulMaskWindow *window = self->windows->pdata[i];
      if (!window->scene->pending->len || !(all || window == self->current))
        continue;
      if (may_send (self, window))
        pul_scene_confirm (window->scene);
      else
        pul_object_refuse (window->scene->pending->pdata[0],
                           _ ("the mask “%s” is covered by another"), window->name);
    }
  for (guint i = 0; all && i < self->windows->len; i++)
    if (may_send (self, self->windows->pdata[i]))
      pul_scene_note_all_sent (scene_at (self, i));
  pul_session_run_asked (self);
}

void
pul_session_discard (PulSession *self)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      pul_scene_blur (scene_at (self, i));
      pul_scene_discard (scene_at (self, i));
    }
  pul_session_run_asked (self);
}
