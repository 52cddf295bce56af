/* Which masks are open, where, and in what order. */
#include "executive/session/session-private.h"

#include "runtime/base/text.h"
#include "widgets/mask/scene-input.h"
#include "widgets/mask/template.h"

#include <math.h>

static PulMaskWindow *
window_at (const PulSession *self, guint index)
{
  return self->windows->pdata[index];
}

const GPtrArray *
pul_session_get_windows (const PulSession *self)
{
  return self->windows;
}

PulMaskWindow *
pul_session_find_window (const PulSession *self, const char *name)
{
  for (guint i = 0; i < self->windows->len; i++)
    if (pul_name_equal (window_at (self, i)->name, name))
      return window_at (self, i);
  return NULL;
}

PulXY
pul_session_get_size (const PulSession *self)
{
  PulXY size = { 1, 1 };
  for (guint i = 0; i < self->windows->len; i++)
    {
      const PulMaskWindow *window = window_at (self, i);
      PulXY corner = window->floating ? (PulXY){ 0, 0 } : window->place;
      size = (PulXY){ MAX (size.x, corner.x + window->scene->mask->width),
                      MAX (size.y, corner.y + window->scene->mask->height) };
    }
  return size;
}

gboolean
pul_session_is_blocked (const PulSession *self, const PulMaskWindow *window)
{
  for (guint i = self->windows->len; i-- > 0 && window_at (self, i) != window;)
    if (window_at (self, i)->mode == PUL_OPEN_DIALOG)
      return TRUE;
  return FALSE;
}

static PulBox
box_of (const PulMaskWindow *window)
{
  return (PulBox){ window->place.x, window->place.y, window->scene->mask->width,
                   window->scene->mask->height };
}

gboolean
pul_session_is_covered (const PulSession *self, const PulMaskWindow *window)
{
  for (guint i = self->windows->len; i-- > 0 && window_at (self, i) != window;)
    if (pul_box_overlaps (box_of (window_at (self, i)), box_of (window)))
      return TRUE;
  return FALSE;
}

static void
make_current (PulSession *self, PulMaskWindow *window)
{
  if (self->current && self->current != window)
    pul_scene_blur (self->current->scene);
  self->current = window;
}

void
pul_session_close (PulSession *self, PulMaskWindow *window)
{
  pul_scene_blur (window->scene);
  g_ptr_array_remove (self->windows, window);
  if (self->current == window)
    self->current = self->windows->len ? window_at (self, self->windows->len - 1) : NULL;
  if (self->face.closing)
    self->face.closing (window, self->data);

  pul_scene_free (window->scene);
  g_free (window->name);
  g_free (window);
  pul_session_changed (self);
}

static void
close_temporaries (PulSession *self, const PulMaskWindow *except)
{
  for (guint i = self->windows->len; i-- > 0;)
    if (window_at (self, i) != except && window_at (self, i)->mode == PUL_OPEN_TEMPORARY)
      pul_session_close (self, window_at (self, i));
}

/* Masks that float stay above those that do not. */
static void
stack_on_top (PulSession *self, PulMaskWindow *window)
{
  g_ptr_array_remove (self->windows, window);
  guint index = self->windows->len;
  while (!window->floating && index > 0 && window_at (self, index - 1)->floating)
    index--;
  g_ptr_array_insert (self->windows, (int) index, window);
}

void
pul_session_activate (PulSession *self, PulMaskWindow *window)
{
  if (window == self->current)
    return;
  close_temporaries (self, window);
  make_current (self, window);
  if (window->floating)
    stack_on_top (self, window);
  pul_session_changed (self);
}

static PulXY
keep_in_sight (const PulSession *self, const PulMaskWindow *window, PulXY place)
{
  PulXY size = pul_session_get_size (self);
  return (PulXY){ CLAMP (round (place.x), 0, size.x - window->scene->mask->width),
                  CLAMP (round (place.y), 0, size.y - window->scene->mask->height) };
}

void
pul_session_move (PulSession *self, PulMaskWindow *window, PulXY place)
{
  window->place = keep_in_sight (self, window, place);
  pul_session_changed (self);
}

static void
on_pending_changed (gpointer session)
{
  pul_session_changed (session);
}

static gboolean
is_open (gboolean (*fits) (const char *, const PulMask *, gpointer), gpointer asker,
         gboolean current, gpointer session)
{
  const PulSession *self = session;
  for (guint i = 0; i < self->windows->len; i++)
    if ((!current || window_at (self, i) == self->current)
        && fits (window_at (self, i)->name, window_at (self, i)->scene->mask, asker))
      return TRUE;
  return FALSE;
}

static PulScene *
new_scene (PulSession *self, PulMask *running)
{
  return pul_scene_new (running, self->library, self->station,
                        &(PulSceneHost){ &self->actor, pul_session_ask_action, on_pending_changed,
                                         self, is_open, pul_session_ask_write,
                                         pul_session_is_writing });
}

/* The copy of a mask that runs. */
static PulMask *
prepare_mask (PulSession *self, const char *name, const char *const *given,
              const char *const *inherited, GError **error)
{
  const PulMask *mask = pul_library_get_mask (self->library, name, error);
  PulMask *running = mask ? pul_template_expand (mask, given, inherited, NULL, error) : NULL;
  if (mask && !running)
    g_prefix_error (error, "%s: ", name);
  return running;
}

static gboolean
gives_way (const PulSession *self, const PulMaskWindow *window, PulOpenMode mode,
           const PulMaskWindow *opener)
{
  if (window->scene->mask->locked)
    return FALSE;
  if (mode == PUL_OPEN_EXCHANGE || mode == PUL_OPEN_REPLACE)
    return window == opener;
  return mode == PUL_OPEN_GROUP_EXCHANGE || (mode == PUL_OPEN_REDUCED_EXCHANGE && window != opener);
}

static PulMaskWindow *
add_window (PulSession *self, const char *name, PulMask *mask, PulOpenMode mode, gboolean floating,
            PulXY place)
{
  PulMaskWindow *window = g_new0 (PulMaskWindow, 1);
  *window = (PulMaskWindow){ g_strdup (name), new_scene (self, mask),          mode, floating,
                             { 0, 0 },        g_str_has_suffix (name, ".menu") };
  stack_on_top (self, window);

  PulXY size = pul_session_get_size (self);
  PulXY usual =
      floating ? (PulXY){ round ((size.x - mask->width) / 2), round ((size.y - mask->height) / 2) }
               : (PulXY){ 0, 0 };
  window->place = (PulXY){ isnan (place.x) ? (isnan (mask->x) ? usual.x : mask->x) : place.x,
                           isnan (place.y) ? (isnan (mask->y) ? usual.y : mask->y) : place.y };
  if (floating)
    window->place = keep_in_sight (self, window, window->place);
  if (self->face.opened)
    self->face.opened (window, self->data);
  return window;
}

void
pul_session_add_menu (PulSession *self, const char *name, PulMask *mask, PulXY place)
{
  PulMaskWindow *window = add_window (self, name, mask, PUL_OPEN_TEMPORARY, TRUE, place);

  make_current (self, window);
  pul_session_changed (self);
}

gboolean
pul_session_open (PulSession *self, const char *name, int mode, PulXY place,
                  const char *const *parameters, GError **error)
{
  g_autoptr (PulMask) mask = prepare_mask (self, name, parameters, self->inherited, error);
  if (!mask)
    return FALSE;

  name = pul_library_find_name (self->library, name);
  if (mode < 0)
    mode = mask->open_mode;
  PulMaskWindow *opener = self->current;
  PulMaskWindow *window = pul_session_find_window (self, name);
  gboolean floating = mode >= PUL_OPEN_NEW;
  if (!window && self->windows->len >= PUL_MAX_OPEN_MASKS)
    return pul_fail (error, _ ("at most %d masks can be open at once"), PUL_MAX_OPEN_MASKS);

  /* One faceplate serves one device at a time. */
  if (window
      && !g_strv_equal ((const char *const *) window->scene->mask->arguments,
                        (const char *const *) mask->arguments))
    {
      place = window->place;
      if (opener == window)
        opener = NULL;
      pul_session_close (self, g_steal_pointer (&window));
    }
  if (mode == PUL_OPEN_REPLACE && opener)
    {
      place = opener->place;
      floating = opener->floating;
    }
  for (guint i = self->windows->len; i-- > 0;)
    if (window_at (self, i) != window && gives_way (self, window_at (self, i), mode, opener))
      pul_session_close (self, window_at (self, i));
  close_temporaries (self, window);

  if (!window)
    window = add_window (self, name, mask, mode, floating, place);
  else if (window->floating || !pul_session_is_blocked (self, window))
    stack_on_top (self, window);
  if (!pul_session_is_blocked (self, window))
    make_current (self, window);
  pul_session_changed (self);
  return TRUE;
}

void
pul_session_open_start_masks (PulSession *self)
{
  g_auto (GStrv) names = pul_library_list_start_masks (self->library);

  for (char **name = names; *name && self->windows->len < PUL_MAX_OPEN_MASKS; name++)
    {
      GError *error = NULL;
      g_autoptr (PulMask) mask = prepare_mask (self, *name, NULL, NULL, &error);
      if (!mask)
        pul_session_report (self, &error);
      else if (!pul_session_find_window (self, *name))
        {
          gboolean floating = mask->open_mode >= PUL_OPEN_NEW && self->windows->len > 0;
          PulMaskWindow *window = add_window (self, pul_library_find_name (self->library, *name),
                                              mask, floating ? mask->open_mode : PUL_OPEN_EXCHANGE,
                                              floating, (PulXY){ NAN, NAN });
          if (!pul_session_is_blocked (self, window))
            make_current (self, window);
        }
    }
  pul_session_changed (self);
}

void
pul_session_go_to (PulSession *self, const char *name)
{
  GError *error = NULL;
  const PulMask *mask = pul_library_get_mask (self->library, name, &error);

  PulMaskWindow *open = pul_session_find_window (self, name);

  if (open && mask && mask->locked)
    return;
  if (!mask
      || !pul_session_open (self, name, pul_mask_get_visiting_mode (mask), (PulXY){ NAN, NAN },
                            NULL, &error))
    pul_session_report (self, &error);
}

void
pul_session_reload (PulSession *self)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      PulMaskWindow *window = window_at (self, i);
      g_autoptr (PulMask) mask = prepare_mask (
          self, window->name, NULL, (const char *const *) window->scene->mask->arguments, NULL);
      if (!mask)
        {
          pul_session_close (self, window_at (self, i--));
          continue;
        }

      pul_scene_blur (window->scene);
      if (self->face.closing)
        self->face.closing (window, self->data);
      pul_scene_free (window->scene);
      window->scene = new_scene (self, mask);
      if (!window->floating)
        window->place = (PulXY){ isnan (mask->x) ? window->place.x : mask->x,
                                 isnan (mask->y) ? window->place.y : mask->y };
      if (self->face.opened)
        self->face.opened (window, self->data);
    }
  pul_session_changed (self);
}
