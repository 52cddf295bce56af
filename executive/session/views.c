/* How much room each mask has on its monitor, and which part of it shows there. */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/replacements.h"

#include <math.h>

#define MIN_SIZE 120
#define MAX_ZOOM 16
#define MAX_ZOOMED_SIZE 32768

/* Returns whether anything fills the monitor. With @whole, masks that reach to its edges count as
 * they were drawn; otherwise not at all. */
static gboolean
measure (const PulSession *self, int monitor, gboolean whole, PulXY *size, gboolean *reaches)
{
  gboolean filled = FALSE;

  *size = (PulXY){ 1, 1 };
  for (guint i = 0; i < self->windows->len; i++)
    {
      const PulMaskWindow *window = pul_session_window_at (self, i);
      const PulMask *mask = window->scene->mask;
      PulXY corner = window->floating ? (PulXY){ 0, 0 }
                                      : (PulXY){ fmax (window->wanted_place.x, 0),
                                                 fmax (window->wanted_place.y, 0) };

      if (window->monitor != monitor || (window->floating && mask->resizable && (filled || !whole)))
        continue;
      filled |= !window->floating;
      *reaches |= mask->fill && !window->floating;
      if (whole || !(mask->fill & PUL_FILL_RIGHT))
        size->x = MAX (size->x, corner.x + window->wanted_size.x);
      if (whole || !(mask->fill & PUL_FILL_BOTTOM))
        size->y = MAX (size->y, corner.y + window->wanted_size.y);
    }
  return filled;
}

PulXY
pul_session_get_size (const PulSession *self, int monitor)
{
  PulXY size;

  measure (self, monitor, TRUE, &size, &(gboolean){ FALSE });
  return size;
}

PulXY
pul_session_get_room (const PulSession *self, int monitor)
{
  return self->monitors[monitor].room.x ? self->monitors[monitor].room
                                        : pul_session_get_size (self, monitor);
}

double
pul_mask_window_get_scale (const PulMaskWindow *self)
{
  const PulMask *mask = self->scene->mask;
  return mask->scaling ? self->zoom * MIN (self->size.x / mask->width, self->size.y / mask->height)
                       : 1;
}

PulBox
pul_mask_window_get_view (const PulMaskWindow *self)
{
  double scale = pul_mask_window_get_scale (self);
  return (PulBox){ self->scroll.x, self->scroll.y, self->size.x / scale, self->size.y / scale };
}

/* One axis. A window is kept within @least and @room, and in the middle unless it has a place. */
static void
fit_axis (const PulMaskWindow *window, gboolean reaches, double least, double room, double *place,
          double *size)
{
  if (!window->floating)
    {
      *place = fmax (*place, 0);
      *size = reaches ? MAX (room - *place, 1) : *size;
      return;
    }
  if (window->maximized || reaches)
    {
      *place = window->maximized ? least : fmax (*place, least);
      *size = room - *place;
    }
  if (window->scene->mask->resizable || reaches)
    *size = MAX (MIN (*size, room - least), 1);
  *place = round (isnan (*place) ? (room - *size) / 2 : *place);
  *place = MAX (MIN (*place, room - *size), MIN (least, MAX (room - *size, 0)));
}

void
pul_session_fit (const PulSession *self, PulMaskWindow *window)
{
  const PulMask *mask = window->scene->mask;
  PulXY room = pul_session_get_room (self, window->monitor);
  double title =
      pul_mask_window_has_title (window) ? self->monitors[window->monitor].title_height : 0;

  window->place = window->wanted_place;
  window->size = window->wanted_size;
  fit_axis (window, mask->fill & PUL_FILL_RIGHT, 0, room.x, &window->place.x, &window->size.x);
  fit_axis (window, mask->fill & PUL_FILL_BOTTOM, title, room.y, &window->place.y, &window->size.y);
  if (window->stretch)
    window->stretch (window);

  PulBox view = pul_mask_window_get_view (window);
  window->scroll = (PulXY){ MAX (MIN (window->scroll.x, mask->width - view.width), 0),
                            MAX (MIN (window->scroll.y, mask->height - view.height), 0) };
}

PulBox
pul_session_lay_out (PulSession *self, int monitor, PulXY pixels, double title_height, double *zoom)
{
  gboolean reaches = FALSE;
  PulXY size;
  gboolean filled = measure (self, monitor, FALSE, &size, &reaches);
  gboolean enlarges =
      filled && (size.x > 1 || size.y > 1) && !self->station->project->workstation.unscaled;

  /* What is too large is always made smaller: nothing may lie out of sight. */
  *zoom = MAX (MIN (pixels.x / size.x, pixels.y / size.y), 0.01);
  /* A hair larger is not worth blurring every line for. */
  if (*zoom > 1 && (*zoom < 1.05 || !enlarges))
    *zoom = 1;
  if (reaches || !enlarges)
    size = (PulXY){ floor (pixels.x / *zoom), floor (pixels.y / *zoom) };

  self->monitors[monitor].room = size;
  self->monitors[monitor].title_height = ceil (title_height / *zoom);
  for (guint i = 0; i < self->windows->len; i++)
    if (pul_session_window_at (self, i)->monitor == monitor)
      pul_session_fit (self, pul_session_window_at (self, i));
  return (PulBox){ floor ((pixels.x - size.x * *zoom) / 2), floor ((pixels.y - size.y * *zoom) / 2),
                   size.x * *zoom, size.y * *zoom };
}

static void
refit (PulSession *self, PulMaskWindow *window)
{
  pul_session_fit (self, window);
  pul_session_changed (self);
}

void
pul_session_move (PulSession *self, PulMaskWindow *window, PulXY place)
{
  if (!window->floating || !window->scene->mask->movable || window->maximized
      || pul_session_is_blocked (self, window))
    return;
  window->wanted_place = place;
  refit (self, window);
}

void
pul_session_resize (PulSession *self, PulMaskWindow *window, PulXY size)
{
  PulXY room = pul_session_get_room (self, window->monitor);

  if (!pul_mask_window_is_resizable (window) || window->maximized
      || pul_session_is_blocked (self, window))
    return;
  window->wanted_place = window->place;
  window->wanted_size = (PulXY){ round (MAX (MIN (size.x, room.x - window->place.x), MIN_SIZE)),
                                 round (MAX (MIN (size.y, room.y - window->place.y), MIN_SIZE)) };
  refit (self, window);
}

void
pul_session_toggle_maximized (PulSession *self, PulMaskWindow *window)
{
  if (!pul_mask_window_is_resizable (window) || pul_session_is_blocked (self, window))
    return;
  window->maximized = !window->maximized;
  refit (self, window);
}

void
pul_session_scroll (PulSession *self, PulMaskWindow *window, PulXY corner)
{
  window->scroll = corner;
  refit (self, window);
}

void
pul_session_magnify (PulSession *self, PulMaskWindow *window, double factor, PulXY fixed)
{
  const PulMask *mask = window->scene->mask;
  double most = MIN (MAX_ZOOM, MAX_ZOOMED_SIZE / MAX (window->size.x, window->size.y) / 4);
  double zoom = CLAMP (window->zoom * factor, 1, MAX (most, 1));

  if (!mask->scaling)
    return;
  window->scroll = (PulXY){ fixed.x - (fixed.x - window->scroll.x) * window->zoom / zoom,
                            fixed.y - (fixed.y - window->scroll.y) * window->zoom / zoom };
  window->zoom = zoom;
  refit (self, window);
}

/* As large as the mask allows, and in the middle. */
static void
show_area (PulSession *self, PulMaskWindow *window, PulBox area)
{
  PulBox view = pul_mask_window_get_view (window);

  pul_session_magnify (self, window, MIN (view.width / area.width, view.height / area.height),
                       window->scroll);
  view = pul_mask_window_get_view (window);
  pul_session_scroll (
      self, window,
      (PulXY){ area.x + (area.width - view.width) / 2, area.y + (area.height - view.height) / 2 });
}

/* In the place of @window, which may be gone afterwards, and no larger. */
static PulMaskWindow *
open_detail (PulSession *self, PulMaskWindow *window, const char *name)
{
  g_auto (GStrv) arguments =
      pul_replacements_append (NULL, (const char *const *) window->scene->mask->arguments);
  g_autofree char *kept_name = g_strdup (name);
  PulXY size = window->size;
  int monitor = window->monitor;
  GError *error = NULL;

  if (!pul_session_open (self, kept_name, window->floating ? PUL_OPEN_NEW : PUL_OPEN_REPLACE,
                         (PulPlacing){ window->place, monitor }, (const char *const *) arguments,
                         &error))
    {
      pul_session_report (self, &error);
      return NULL;
    }

  PulMaskWindow *detail =
      pul_session_find_on_monitor (self, pul_library_find_name (self->library, kept_name), monitor);
  detail->is_detail = TRUE;
  detail->zoom = 1;
  detail->wanted_size =
      (PulXY){ MIN (detail->wanted_size.x, size.x), MIN (detail->wanted_size.y, size.y) };
  pul_session_fit (self, detail);
  pul_session_note_visit (self, monitor);
  return detail;
}

static gboolean
redirects (PulObject *object, gpointer area)
{
  return pul_object_is_redirection (object) && pul_object_class (object)->get_text
         && pul_box_overlaps (pul_object_to_mask (object, pul_object_get_box (object)),
                              *(PulBox *) area);
}

/* Its text is the mask's name, and the corner to show. */
static void
follow_redirection (PulSession *self, PulMaskWindow *window, const PulObject *object)
{
  g_autofree char *text = pul_object_class (object)->get_text (object);
  g_auto (GStrv) words = pul_split_words (text, " ,\n", NULL);
  PulXY corner = { 0, 0 };

  if (!words || !*words)
    return;
  if (words[1] && words[2])
    {
      pul_parse_number (words[1], &corner.x, NULL);
      pul_parse_number (words[2], &corner.y, NULL);
    }
  if ((window = open_detail (self, window, words[0])))
    pul_session_scroll (self, window, corner);
}

/* An object named __THEEND__ stands where the copy ends, if that is not at the mask's corner. */
static PulXY
find_extent (const PulMask *mask)
{
  const PulObject *end = pul_mask_find (mask, "__THEEND__");
  return end ? (PulXY){ MAX (pul_object_get_box (end).x, 1), MAX (pul_object_get_box (end).y, 1) }
             : (PulXY){ mask->width, mask->height };
}

void
pul_session_zoom_into (PulSession *self, PulMaskWindow *window, PulXY from, PulXY to)
{
  const PulMask *mask = window->scene->mask;
  PulBox area = pul_box_grow (pul_box_between (from, to), 0.5);
  const PulObject *redirection = pul_objects_find (mask->element.children, redirects, &area);
  PulXY base = { mask->width, mask->height };

  if (to.x < from.x && window->is_detail && window->floating)
    pul_session_close (self, window);
  else if (to.x < from.x && window->is_detail)
    pul_session_return (self, window->monitor, -1);
  else if (to.x < from.x)
    pul_session_magnify (self, window, 0, window->scroll);
  else if (redirection)
    follow_redirection (self, window, redirection);
  else if (!*mask->detail && mask->scaling)
    show_area (self, window, area);
  else if (*mask->detail && (window = open_detail (self, window, mask->detail)))
    {
      PulXY extent = find_extent (window->scene->mask);
      PulXY factor = { extent.x / base.x, extent.y / base.y };

      show_area (self, window,
                 (PulBox){ area.x * factor.x, area.y * factor.y, area.width * factor.x,
                           area.height * factor.y });
    }
}

static gboolean
is_redirection (PulObject *object, gpointer unused)
{
  return pul_object_is_redirection (object);
}

gboolean
pul_mask_window_can_zoom (const PulMaskWindow *self)
{
  const PulMask *mask = self->scene->mask;
  return mask->scaling || *mask->detail || self->is_detail
         || pul_objects_find (mask->element.children, is_redirection, NULL);
}

void
pul_session_draw_window (const PulSession *self, const PulMaskWindow *window, cairo_t *cr)
{
  g_autoptr (GArray) pins = pul_session_list_pins (self, window);
  double scale = pul_mask_window_get_scale (window);

  pul_scene_tick (window->scene);
  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, window->size.x, window->size.y);
  cairo_clip (cr);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -window->scroll.x, -window->scroll.y);
  pul_scene_draw (window->scene, cr, NULL, 1);
  for (guint i = 0; i < pins->len; i++)
    pul_pin_draw (g_array_index (pins, PulBox, i), cr);
  cairo_restore (cr);
}

void
pul_session_draw (PulSession *self, int monitor, cairo_t *cr)
{
  for (guint i = 0; i < self->windows->len; i++)
    {
      const PulMaskWindow *window = pul_session_window_at (self, i);

      cairo_save (cr);
      cairo_translate (cr, window->place.x, window->place.y);
      if (window->monitor == monitor)
        pul_session_draw_window (self, window, cr);
      cairo_restore (cr);
    }
}
