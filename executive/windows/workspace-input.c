/* Pointer, fingers and keys on the workspace. */

#include "executive/windows/workspace-private.h"
#include "widgets/canvas/helpers.h"
#include "widgets/canvas/keys.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

enum
{
  BUTTON_BACK = 8,
  BUTTON_FORWARD
};

static PulView *
pick_view (PulWorkspace *self, double x, double y)
{
  for (guint i = self->session ? self->views->len : 0; i-- > 0;)
    if (pul_box_contains (pul_view_get_outer_box (pul_workspace_view_at (self, i)), x, y))
      return pul_workspace_view_at (self, i);
  return NULL;
}

static PulXY
to_mask (const PulView *view, double x, double y)
{
  double scale = pul_view_get_scale (view);
  return (PulXY){ view->window->scroll.x + (x - view->box.x) / scale,
                  view->window->scroll.y + (y - view->box.y) / scale };
}

/* What is not in sight cannot be pointed at, though a scrolled mask goes on there. */
static PulDragKind
find_handle (const PulView *view, double x, double y)
{
  if (y < view->box.y)
    return PUL_DRAG_MOVES;
  if (pul_box_contains (pul_view_get_grip (view), x, y))
    return PUL_DRAG_RESIZES;
  if (pul_box_contains (pul_view_get_track (view, TRUE), x, y))
    return PUL_DRAG_SCROLLS_Y;
  return pul_box_contains (pul_view_get_track (view, FALSE), x, y) ? PUL_DRAG_SCROLLS_X
                                                                   : PUL_DRAG_OPERATES;
}

static void
send (PulWorkspace *self, const PulView *view, PulPointerEvent event, PulXY point)
{
  pul_session_pointer (self->session, view->window, event, point);
  if (event != PUL_POINTER_MOVE)
    g_signal_emit_by_name (self, "input");
}

/* Pixels of the mask for each that the thumb moves. */
static double
thumb_gear (const PulView *view, gboolean upright)
{
  PulBox shown = pul_mask_window_get_view (view->window);
  PulBox track = pul_view_get_track (view, upright);
  PulBox thumb = pul_view_get_thumb (view, upright);
  const PulMask *mask = view->window->scene->mask;

  return upright ? (mask->height - shown.height) / MAX (track.height - thumb.height, 1)
                 : (mask->width - shown.width) / MAX (track.width - thumb.width, 1);
}

/* Beside the thumb, it jumps under the pointer. */
static void
grab_thumb (PulWorkspace *self, PulView *view, double x, double y)
{
  gboolean upright = self->drag == PUL_DRAG_SCROLLS_Y;
  PulBox thumb = pul_view_get_thumb (view, upright);
  PulXY scroll = view->window->scroll;

  if (pul_box_contains (thumb, x, y))
    return;
  if (upright)
    scroll.y += (y - thumb.y - thumb.height / 2) * thumb_gear (view, TRUE);
  else
    scroll.x += (x - thumb.x - thumb.width / 2) * thumb_gear (view, FALSE);
  pul_session_scroll (self->session, view->window, scroll);
}

static void
on_drag_begin (PulWorkspace *self, double x, double y, GtkEventController *gesture)
{
  gboolean with_ctrl = gtk_event_controller_get_current_event_state (gesture) & GDK_CONTROL_MASK;

  gtk_widget_grab_focus (GTK_WIDGET (self));

  PulView *view = self->held =
      g_get_monotonic_time () >= self->deaf_until ? pick_view (self, x, y) : NULL;
  if (!view)
    return;

  self->drag = find_handle (view, x, y);
  send (self, view, with_ctrl ? PUL_POINTER_CTRL_PRESS : PUL_POINTER_PRESS,
        self->drag == PUL_DRAG_OPERATES ? to_mask (view, x, y) : (PulXY){ -1, -1 });
  if (!self->held || pul_session_is_blocked (self->session, view->window))
    {
      self->held = NULL;
      return;
    }

  /* The background moves a mask that scrolls, or a window that has no title to hold it by. */
  gboolean scrolls =
      pul_view_get_track (view, TRUE).width > 0 || pul_view_get_track (view, FALSE).width > 0;
  if (self->drag == PUL_DRAG_OPERATES && !pul_scene_pick (view->window->scene, to_mask (view, x, y))
      && !view->window->scene->pressed && !view->window->is_menu)
    self->drag = !view->title && view->window->floating && (with_ctrl || !scrolls) ? PUL_DRAG_MOVES
                 : scrolls                                                         ? PUL_DRAG_PANS
                           : PUL_DRAG_OPERATES;
  if (self->drag >= PUL_DRAG_SCROLLS_X)
    grab_thumb (self, view, x, y);
  self->before = self->drag == PUL_DRAG_MOVES     ? view->window->place
                 : self->drag == PUL_DRAG_RESIZES ? view->window->size
                                                  : view->window->scroll;
}

static void
on_drag_update (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  PulView *view = self->held;
  PulXY from = self->before;
  PulXY start;

  if (!view || !gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y))
    return;

  PulXY moved = { from.x + dx / self->zoom, from.y + dy / self->zoom };
  switch (self->drag)
    {
    case PUL_DRAG_MOVES:
      pul_session_move (self->session, view->window, moved);
      break;
    case PUL_DRAG_RESIZES:
      pul_session_resize (self->session, view->window, moved);
      break;
    case PUL_DRAG_PANS:
      pul_session_scroll (self->session, view->window,
                          (PulXY){ from.x - dx / pul_view_get_scale (view),
                                   from.y - dy / pul_view_get_scale (view) });
      break;
    case PUL_DRAG_SCROLLS_X:
      pul_session_scroll (self->session, view->window,
                          (PulXY){ from.x + dx * thumb_gear (view, FALSE), from.y });
      break;
    case PUL_DRAG_SCROLLS_Y:
      pul_session_scroll (self->session, view->window,
                          (PulXY){ from.x, from.y + dy * thumb_gear (view, TRUE) });
      break;
    default:
      send (self, view, PUL_POINTER_MOVE, to_mask (view, start.x + dx, start.y + dy));
    }
}

static void
on_drag_cancel (PulWorkspace *self)
{
  PulView *view = g_steal_pointer (&self->held);

  if (view && self->session)
    send (self, view, PUL_POINTER_CANCEL, (PulXY){ 0, 0 });
}

/* GTK also ends a drag when another button goes down; that is no click. */
static gboolean
is_released (GtkGestureDrag *gesture)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture));

  return event
         && (gdk_event_get_event_type (event) == GDK_TOUCH_END
             || (gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE
                 && gdk_button_event_get_button (event)
                        == gtk_gesture_single_get_button (GTK_GESTURE_SINGLE (gesture))));
}

static void
on_drag_end (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x;
  double y;

  if (is_released (gesture) && self->held && self->drag == PUL_DRAG_OPERATES
      && gtk_gesture_drag_get_start_point (gesture, &x, &y)
      && pick_view (self, x + dx, y + dy) == self->held)
    {
      PulView *view = g_steal_pointer (&self->held);
      send (self, view, PUL_POINTER_RELEASE, to_mask (view, x + dx, y + dy));
    }
  on_drag_cancel (self);
}

static void
on_band_begin (PulWorkspace *self, double x, double y)
{
  PulView *view = self->banded = pick_view (self, x, y);

  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->band = (PulBox){ 0 };
  if (view)
    send (self, view, PUL_POINTER_SECONDARY, to_mask (view, x, y));
}

static void
on_band_update (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  PulXY from;

  if (!self->banded || !pul_mask_window_can_zoom (self->banded->window)
      || !gtk_gesture_drag_get_start_point (gesture, &from.x, &from.y))
    return;
  self->band = pul_box_between (from, (PulXY){ from.x + dx, from.y + dy });
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_band_end (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  PulView *view = g_steal_pointer (&self->banded);
  PulXY from;

  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (view && is_released (gesture) && gtk_gesture_drag_get_start_point (gesture, &from.x, &from.y))
    send (self, view, PUL_POINTER_SECONDARY_RELEASE, to_mask (view, from.x + dx, from.y + dy));
}

/* A finger that rests stands for the secondary button, except on what acts while it is held. */
static void
on_long_press (PulWorkspace *self, double x, double y)
{
  PulView *view = self->held;

  if (!view || (self->drag != PUL_DRAG_OPERATES && self->drag != PUL_DRAG_PANS)
      || (view->window->scene->pressed
          && !pul_object_class (view->window->scene->pressed)->get_typing
          && !pul_object_class (view->window->scene->pressed)->add_offers))
    return;
  self->held = NULL;
  send (self, view, PUL_POINTER_CANCEL, (PulXY){ 0, 0 });
  pul_session_open_value_menu (self->session, view->window, to_mask (view, x, y));
}

static void
on_other_button (PulWorkspace *self, int n_press, double x, double y, GtkGestureSingle *gesture)
{
  if (self->session)
    pul_session_ask (self->session,
                     gtk_gesture_single_get_button (gesture) == BUTTON_BACK ? "BACK" : "FORWARD");
}

/* While a button is down, the drag tells where the pointer is. */
static void
hover (PulWorkspace *self, PulView *over, double x, double y)
{
  self->pointer = (PulXY){ x, y };
  for (guint i = 0; self->session && !self->held && i < self->views->len; i++)
    {
      const PulView *view = pul_workspace_view_at (self, i);
      send (self, view, PUL_POINTER_MOVE,
            over && view == over ? to_mask (over, x, y) : (PulXY){ -1, -1 });
    }
}

static void
on_leave (PulWorkspace *self)
{
  hover (self, NULL, -1, -1);
}

static gboolean
zoom_at (PulWorkspace *self, PulInputKind kind, PulXY point, double amount)
{
  PulView *view = pick_view (self, point.x, point.y);
  return view
         && pul_session_zoom (self->session, view->window, kind, to_mask (view, point.x, point.y),
                              amount);
}

static gboolean
on_scroll (PulWorkspace *self, double dx, double dy)
{
  return zoom_at (self, PUL_INPUT_SCROLL, self->pointer, dy);
}

static void
on_pinch_begin (PulWorkspace *self)
{
  self->pinch = 1;
  on_drag_cancel (self);
}

static void
on_pinch (PulWorkspace *self, double scale, GtkGesture *gesture)
{
  PulXY centre;

  if (scale > 0 && gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    zoom_at (self, PUL_INPUT_PINCH, centre, scale / self->pinch);
  self->pinch = scale > 0 ? scale : self->pinch;
}

static void
on_motion (PulWorkspace *self, double x, double y)
{
  PulView *view = pick_view (self, x, y);
  PulDragKind handle = view ? find_handle (view, x, y) : PUL_DRAG_MOVES;
  GdkCursor *before = gtk_widget_get_cursor (GTK_WIDGET (self));
  const char *cursor = NULL;

  hover (self, handle == PUL_DRAG_OPERATES ? view : NULL, x, y);
  if (view && !pul_session_is_blocked (self->session, view->window))
    cursor =
        handle == PUL_DRAG_RESIZES ? "se-resize"
        : handle == PUL_DRAG_OPERATES && pul_scene_pick (view->window->scene, to_mask (view, x, y))
            ? "pointer"
            : NULL;
  if (g_strcmp0 (cursor, before ? gdk_cursor_get_name (before) : NULL) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
}

/* The names of the variables under the pointer, to be pasted into a trend. */
static gboolean
copy_names (PulWorkspace *self)
{
  PulView *view = pick_view (self, self->pointer.x, self->pointer.y);
  g_autoptr (GPtrArray) variables =
      view ? pul_mask_window_list_offers (view->window,
                                          to_mask (view, self->pointer.x, self->pointer.y), NULL)
           : NULL;
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; variables && i < variables->len; i++)
    g_string_append_printf (names, "%s%s", i ? " " : "",
                            ((const PulVariable *) variables->pdata[i])->name);
  if (names->len)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), names->str);
  return names->len > 0;
}

static gboolean
on_key_pressed (PulWorkspace *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  g_autofree char *name = pul_key_name (keyval, modifiers);
  g_autofree char *text = pul_key_text (keyval, modifiers);
  gboolean taken = self->session && pul_session_key_down (self->session, keycode + 1, name, text);

  g_signal_emit_by_name (self, "input");
  return taken || (g_strcmp0 (name, "Ctrl+C") == 0 && copy_names (self));
}

static void
on_key_released (PulWorkspace *self, guint keyval, guint keycode)
{
  if (self->session)
    pul_session_key_up (self->session, keycode + 1);
}

/* Also when another window becomes the active one. A press on another monitor has made it so, and
 * goes on. */
static void
on_focus_lost (PulWorkspace *self)
{
  const PulMaskWindow *current = self->session ? pul_session_get_current (self->session) : NULL;

  self->held = NULL;
  if (self->session
      && (!current || current->monitor == self->monitor || !current->scene->pressed
          || current->scene->pressing_key))
    pul_session_let_go (self->session);
}

static GtkGesture *
for_button (GtkGesture *gesture, guint button)
{
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (gesture), button);
  return gesture;
}

void
pul_workspace_add_controllers (PulWorkspace *self)
{
  GtkGesture *rest = gtk_gesture_long_press_new ();

  gtk_gesture_single_set_touch_only (GTK_GESTURE_SINGLE (rest), TRUE);
  pul_widget_control (self, rest, "pressed", on_long_press, NULL);
  pul_widget_control (self, for_button (gtk_gesture_drag_new (), GDK_BUTTON_SECONDARY),
                      "drag-begin", on_band_begin, "drag-update", on_band_update, "drag-end",
                      on_band_end, NULL);
  pul_widget_control (self, for_button (gtk_gesture_click_new (), BUTTON_BACK), "pressed",
                      on_other_button, NULL);
  pul_widget_control (self, for_button (gtk_gesture_click_new (), BUTTON_FORWARD), "pressed",
                      on_other_button, NULL);
  pul_widget_control (self, gtk_gesture_drag_new (), "drag-begin", on_drag_begin, "drag-update",
                      on_drag_update, "drag-end", on_drag_end, "cancel", on_drag_cancel, NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "motion", on_motion, "leave",
                      on_leave, NULL);
  pul_widget_control (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                      "scroll", on_scroll, NULL);
  pul_widget_control (self, gtk_gesture_zoom_new (), "begin", on_pinch_begin, "scale-changed",
                      on_pinch, NULL);
  pul_widget_control (self, gtk_event_controller_key_new (), "key-pressed", on_key_pressed,
                      "key-released", on_key_released, NULL);
  pul_widget_control (self, gtk_event_controller_focus_new (), "leave", on_focus_lost, NULL);
}
