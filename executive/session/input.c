/* Pointer and keyboard, and the controls that wait. Only the current mask can hold a press. */
#include "executive/session/session-private.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

#define WHEEL_STEP 60
#define LEAST_DRAG 8

static PulScene *
scene_at (const PulSession *self, guint index)
{
  return ((PulMaskWindow *) self->windows->pdata[index])->scene;
}

static void
release_secondary (PulSession *self, PulMaskWindow *window, PulXY point)
{
  PulXY from = self->secondary_from;

  if (g_steal_pointer (&self->secondary) != window)
    return;
  if (hypot (point.x - from.x, point.y - from.y) * pul_mask_window_get_scale (window) < LEAST_DRAG)
    pul_session_open_value_menu (self, window, from);
  else if (pul_mask_window_can_zoom (window))
    {
      pul_session_activate (self, window);
      pul_session_zoom_into (self, window, from, point);
    }
}

void
pul_session_pointer (PulSession *self, PulMaskWindow *window, PulPointerEvent event, PulXY point)
{
  gboolean is_press = event == PUL_POINTER_PRESS || event == PUL_POINTER_CTRL_PRESS
                      || event == PUL_POINTER_SECONDARY;

  /* The click that ends a demonstration or a pause does nothing else. */
  if (is_press && (pul_session_stop_replay (self) || pul_session_end_pauses (self)))
    return;
  if (pul_session_is_interrupted (self) || pul_session_is_blocked (self, window))
    return;

  pul_session_record_pointer (self, window, event, point);
  if (is_press)
    {
      self->pointer_monitor = window->monitor;
      pul_session_note_activity (self);
    }

  switch (event)
    {
    case PUL_POINTER_MOVE:
      pul_scene_move_pointer (window->scene, point);
      /* A face may be walking the windows, which an action could change. */
      return;
    case PUL_POINTER_PRESS:
    case PUL_POINTER_CTRL_PRESS:
      pul_session_activate (self, window);
      if (pul_session_press_pin (self, window, point))
        break;
      (event == PUL_POINTER_PRESS ? pul_scene_press : pul_scene_press_with_ctrl) (window->scene,
                                                                                  point);
      break;
    case PUL_POINTER_RELEASE:
      pul_scene_release (window->scene, point);
      break;
    case PUL_POINTER_CANCEL:
      pul_scene_let_go (window->scene);
      break;
    case PUL_POINTER_SECONDARY:
      pul_scene_blur (window->scene);
      pul_scene_discard (window->scene);
      pul_session_close_temporaries (self, window);
      self->secondary = window;
      self->secondary_from = point;
      break;
    default:
      release_secondary (self, window, point);
    }
  pul_session_run_asked (self);
}

gboolean
pul_session_zoom (PulSession *self, PulMaskWindow *window, PulInputKind kind, PulXY point,
                  double amount)
{
  PulBox view = pul_mask_window_get_view (window);
  const PulMask *mask = window->scene->mask;

  if (pul_session_is_blocked (self, window))
    return FALSE;
  if (pul_scene_zoom (window->scene, kind, point, amount))
    return TRUE;

  if (mask->scaling)
    pul_session_magnify (self, window, kind == PUL_INPUT_PINCH ? amount : pow (1.25, -amount),
                         point);
  else if (kind == PUL_INPUT_SCROLL && view.height < mask->height)
    pul_session_scroll (self, window, (PulXY){ view.x, view.y + amount * WHEEL_STEP });
  else if (kind == PUL_INPUT_SCROLL && view.width < mask->width)
    pul_session_scroll (self, window, (PulXY){ view.x + amount * WHEEL_STEP, view.y });
  else
    return FALSE;
  return TRUE;
}

/* Keys that no mask has taken. */
static gboolean
press_common_key (PulSession *self, const char *name)
{
  static const char *const keys[][2] = { { "Alt+Left", "BACK" },
                                         { "Alt+Right", "FORWARD" },
                                         { "Alt+F5", "SCREEN_PRINT" },
                                         { "Alt+F12", "DEMO stop" } };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (strcmp (name, keys[i][0]) == 0)
      {
        pul_session_add_run (self, keys[i][1], NULL, 0);
        return TRUE;
      }
  return FALSE;
}

static gboolean
hears_keys (const PulSession *self, const PulMaskWindow *window)
{
  return !pul_session_is_blocked (self, window)
         && (!self->station->project->workstation.keys_by_monitor
             || window->monitor == self->pointer_monitor);
}

/* A button's key also works from another mask, such as a navigation bar, that is in full view. */
static gboolean
press_key (PulSession *self, guint code, const char *name)
{
  if (self->current && (hears_keys (self, self->current) || pul_session_get_typing (self).text)
      && (pul_scene_key_down (self->current->scene, name, code)
          || pul_session_take_key (self, self->current, name)))
    return TRUE;

  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = self->windows->pdata[i];

      if (!hears_keys (self, window))
        continue;
      if (!pul_session_is_covered (self, window) && pul_scene_find_keyed (window->scene, name))
        {
          pul_session_activate (self, window);
          return pul_scene_key_down (window->scene, name, code);
        }
      if (pul_session_take_key (self, window, name))
        return TRUE;
    }
  return press_common_key (self, name);
}

static gboolean
answer_by_key (PulSession *self, const PulInquiry *inquiry, const char *name)
{
  gboolean yes =
      strcmp (name, "Enter") == 0 && inquiry->kind == PUL_INQUIRY_QUESTION && !inquiry->scheduled;

  if (!yes && strcmp (name, "Escape") != 0)
    return FALSE;
  pul_session_answer (self, inquiry->serial, yes, NULL, NULL);
  return TRUE;
}

static gboolean
take_key (PulSession *self, guint code, const char *name, const char *text, gboolean repeated)
{
  const PulInquiry *inquiry = pul_session_get_inquiry (self, FALSE);

  if (!repeated && (name || text)
      && (pul_session_stop_replay (self) || pul_session_end_pauses (self)))
    return TRUE;
  if (inquiry)
    return name && !repeated && answer_by_key (self, inquiry, name);

  if (self->recording && g_strcmp0 (name, "Alt+F12") != 0)
    {
      g_autoptr (GString) words = g_string_new (NULL);

      g_string_printf (words, "%s\n%s", name ? name : "", text ? text : "");
      g_string_replace (words, "\"", "\"\"", 0);
      g_string_replace (words, "\n", "\" \"", 0);
      pul_session_record (self, "key-down %u \"%s\"", code, words->str);
    }

  /* An entry comes first, so that a letter typed into it clicks no button. */
  if (text && pul_session_type (self, text))
    return TRUE;
  if (repeated)
    return name && self->current && pul_scene_key_repeat (self->current->scene, name);
  return name && press_key (self, code, name);
}

gboolean
pul_session_key_down (PulSession *self, guint code, const char *name, const char *text)
{
  gpointer taken_before = NULL;
  gboolean repeated =
      g_hash_table_lookup_extended (self->keys_down, GUINT_TO_POINTER (code), NULL, &taken_before);
  pul_session_note_activity (self);

  gboolean taken = take_key (self, code, name, text, repeated);

  if (!repeated)
    g_hash_table_insert (self->keys_down, GUINT_TO_POINTER (code), GINT_TO_POINTER (taken));
  pul_session_run_asked (self);
  return taken || taken_before;
}

void
pul_session_key_up (PulSession *self, guint code)
{
  if (g_hash_table_remove (self->keys_down, GUINT_TO_POINTER (code)))
    pul_session_record (self, "key-up %u", code);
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

PulTyping
pul_session_get_typing (const PulSession *self)
{
  const PulObject *focus = self->current ? self->current->scene->focus : NULL;
  return focus && pul_object_class (focus)->get_typing
             ? pul_object_class (focus)->get_typing (focus)
             : (PulTyping){ 0 };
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
