/* The masks that are open: their order, and which of them is current. */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

const GPtrArray *
pul_session_get_windows (const PulSession *self)
{
  return self->windows;
}

PulMaskWindow *
pul_session_get_current (const PulSession *self)
{
  return self->current;
}

PulMaskWindow *
pul_session_find_on_monitor (const PulSession *self, const char *name, int monitor)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);
      if (pul_name_equal (window->name, name) && (!monitor || window->monitor == monitor))
        return window;
    }
  return NULL;
}

PulMaskWindow *
pul_session_find_window (const PulSession *self, const char *name)
{
  PulMaskWindow *near = pul_session_find_on_monitor (self, name, self->pointer_monitor);
  return near ? near : pul_session_find_on_monitor (self, name, 0);
}

static gboolean
is_behind_dialog (const PulSession *self, const PulMaskWindow *window)
{
  for (guint i = self->windows->len; i-- > 0 && pul_session_window_at (self, i) != window;)
    if (pul_session_window_at (self, i)->mode == PUL_OPEN_DIALOG)
      return TRUE;
  return FALSE;
}

gboolean
pul_session_is_blocked (const PulSession *self, const PulMaskWindow *window)
{
  return pul_session_get_inquiry (self, FALSE) || is_behind_dialog (self, window);
}

static PulBox
box_of (const PulMaskWindow *window)
{
  return (PulBox){ window->place.x, window->place.y, window->size.x, window->size.y };
}

gboolean
pul_session_is_covered (const PulSession *self, const PulMaskWindow *window)
{
  for (guint i = self->windows->len; i-- > 0 && pul_session_window_at (self, i) != window;)
    if (pul_session_window_at (self, i)->monitor == window->monitor
        && pul_box_overlaps (box_of (pul_session_window_at (self, i)), box_of (window)))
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

/* A dialog, if there is one, or else a mask of the same monitor. */
static PulMaskWindow *
find_successor (const PulSession *self, int monitor)
{
  PulMaskWindow *top = NULL;

  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);

      if (window->monitor == monitor || window->mode == PUL_OPEN_DIALOG)
        return window;
      top = top ? top : window;
    }
  return top;
}

void
pul_session_close (PulSession *self, PulMaskWindow *window)
{
  pul_scene_blur (window->scene);
  g_ptr_array_remove (self->windows, window);
  if (self->current == window)
    self->current = find_successor (self, window->monitor);
  if (self->secondary == window)
    self->secondary = NULL;
  if (self->face.closing)
    self->face.closing (window, self->data);
  pul_scene_free (window->scene);
  g_free (window->name);
  g_free (window);
  pul_session_changed (self);
}

void
pul_session_close_by_hand (PulSession *self, PulMaskWindow *window)
{
  pul_session_record (self, "action CLOSE_MASK \"%s\" %d", window->name, window->monitor);
  pul_session_close (self, window);
}

void
pul_session_close_temporaries (PulSession *self, const PulMaskWindow *except)
{
  for (guint i = self->windows->len; i-- > 0;)
    if (pul_session_window_at (self, i) != except
        && pul_session_window_at (self, i)->mode == PUL_OPEN_TEMPORARY)
      pul_session_close (self, pul_session_window_at (self, i));
}

static int
layer_of (const PulMaskWindow *window)
{
  return !window->floating                 ? 0
         : window->mode >= PUL_OPEN_DIALOG ? 3
         : window->scene->mask->on_top     ? 2
                                           : 1;
}

/* What a dialog opens as a window comes above it, or it could not be reached. */
static void
stack_on_top (PulSession *self, PulMaskWindow *window)
{
  g_ptr_array_remove (self->windows, window);

  guint index = self->windows->len;
  while (index > 0 && layer_of (pul_session_window_at (self, index - 1)) > layer_of (window)
         && !(window->floating && pul_session_window_at (self, index - 1)->mode == PUL_OPEN_DIALOG))
    index--;
  g_ptr_array_insert (self->windows, (int) index, window);
}

void
pul_session_activate (PulSession *self, PulMaskWindow *window)
{
  if (window == self->current)
    return;
  pul_session_close_temporaries (self, window);
  make_current (self, window);
  if (window->floating)
    stack_on_top (self, window);
  pul_session_changed (self);
}

void
pul_session_bring_up (PulSession *self, PulMaskWindow *window)
{
  stack_on_top (self, window);
  if (!is_behind_dialog (self, window))
    make_current (self, window);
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
    {
      const PulMaskWindow *window = pul_session_window_at (self, i);
      if ((!current || window == self->current) && fits (window->name, window->scene->mask, asker))
        return TRUE;
    }
  return FALSE;
}

static PulScene *
new_scene (PulSession *self, PulMask *running)
{
  return pul_scene_new (
      running, self->library, self->station,
      &(PulSceneHost){ &self->actor, pul_session_ask_action, on_pending_changed, self, is_open,
                       pul_session_ask_write, pul_session_is_writing,
                       .lacks_level = pul_session_offer_password, .language = self->language });
}

static PulXY
designed_size (const PulMask *mask)
{
  return (PulXY){ isnan (mask->window_width) ? mask->width : mask->window_width,
                  isnan (mask->window_height) ? mask->height : mask->window_height };
}

PulMaskWindow *
pul_session_add_window (PulSession *self, const char *name, PulMask *mask, PulOpenMode mode,
                        gboolean floating, PulPlacing placing)
{
  PulMaskWindow *window = g_new0 (PulMaskWindow, 1);

  *window = (PulMaskWindow){ g_strdup (name),
                             new_scene (self, mask),
                             mode,
                             floating,
                             .monitor = placing.monitor,
                             .zoom = 1,
                             .wanted_place = placing.place,
                             .wanted_size = designed_size (mask),
                             .is_menu = g_str_has_suffix (name, ".menu") };
  stack_on_top (self, window);
  pul_session_fit (self, window);
  if (self->face.opened)
    self->face.opened (window, self->data);
  return window;
}

static PulMask *
prepare_for_reload (PulSession *self, const PulMaskWindow *window)
{

  return window->is_made
             ? pul_mask_copy (window->scene->mask)
             : pul_session_prepare_again (
                 self, window->name, (const char *const *) window->scene->mask->arguments, NULL);
}

void
pul_session_reload (PulSession *self)
{

  for (guint i = self->windows->len; i-- > 0;)
    if (pul_session_window_at (self, i)->is_menu)
      pul_session_close (self, pul_session_window_at (self, i));

  for (guint i = 0; i < self->windows->len; i++)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);
      g_autoptr (PulMask) mask = prepare_for_reload (self, window);

      if (!mask)
        {
          pul_session_close (self, pul_session_window_at (self, i--));
          continue;
        }

      PulXY before = designed_size (window->scene->mask);
      pul_scene_blur (window->scene);
      if (self->face.closing)
        self->face.closing (window, self->data);
      pul_scene_free (window->scene);
      window->scene = new_scene (self, mask);
      if (before.x != designed_size (mask).x || before.y != designed_size (mask).y)
        window->wanted_size = designed_size (mask);
      if (!window->floating)
        window->wanted_place = (PulXY){ isnan (mask->x) ? window->place.x : mask->x,
                                        isnan (mask->y) ? window->place.y : mask->y };
      pul_session_fit (self, window);
      if (self->face.opened)
        self->face.opened (window, self->data);
    }
  pul_session_changed (self);
}
