#include "executive/windows/workspace.h"

#include "widgets/canvas/canvas.h"
#include "widgets/canvas/helpers.h"
#include "widgets/canvas/keys.h"
#include "widgets/mask/scene-input.h"

#include <math.h>

#define TITLE_HEIGHT 44

typedef struct
{
  PulWorkspace *workspace;
  PulMaskWindow *window;
  GtkWidget *canvas;
  GtkWidget *title; /* only of a floating mask */
  PulBox box;       /* of the canvas, in the workspace */
} View;

struct _PulWorkspace
{
  GtkWidget parent;
  PulSession *session;
  GHashTable *views; /* by PulMaskWindow */
  double zoom;
  PulXY origin;

  View *held; /* where the primary button went down */
  gboolean moving;
  PulXY place_before;
  PulXY pointer;
  double pinch; /* the scale that the fingers have reached */
};

G_DEFINE_FINAL_TYPE (PulWorkspace, pul_workspace, GTK_TYPE_WIDGET)

static guint
count_views (PulWorkspace *self)
{
  return self->session ? pul_session_get_windows (self->session)->len : 0;
}

static View *
view_at (PulWorkspace *self, guint index)
{
  return g_hash_table_lookup (self->views, pul_session_get_windows (self->session)->pdata[index]);
}

static PulBox
title_box (const View *view)
{
  return (PulBox){ view->box.x, view->box.y - TITLE_HEIGHT, view->box.width, TITLE_HEIGHT };
}

static PulBox
outer_box (const View *view)
{
  return view->title ? pul_box_union (view->box, title_box (view)) : view->box;
}

static PulXY
to_mask (const View *view, double x, double y)
{
  return pul_canvas_to_mask (PUL_CANVAS (view->canvas), x - view->box.x, y - view->box.y);
}

static void
place_widget (GtkWidget *widget, PulBox box)
{
  int min_width;
  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &min_width, NULL, NULL, NULL);
  gtk_widget_size_allocate (widget,
                            &(GtkAllocation){ (int) box.x, (int) box.y,
                                              MAX ((int) box.width, min_width), (int) box.height },
                            -1);
}

static void
workspace_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulWorkspace *self = PUL_WORKSPACE (widget);
  if (!self->session)
    return;

  PulXY size = pul_session_get_size (self->session);
  self->zoom = MAX (MIN (width / size.x, height / size.y), 0.01);
  /* A hair larger is not worth blurring every line for. */
  if (self->zoom > 1 && self->zoom < 1.05)
    self->zoom = 1;
  self->origin = (PulXY){ floor ((width - size.x * self->zoom) / 2),
                          floor ((height - size.y * self->zoom) / 2) };

  for (guint i = 0; i < count_views (self); i++)
    {
      View *view = view_at (self, i);
      const PulMask *mask = view->window->scene->mask;
      view->box = (PulBox){ self->origin.x + floor (view->window->place.x * self->zoom),
                            self->origin.y + floor (view->window->place.y * self->zoom),
                            ceil (mask->width * self->zoom), ceil (mask->height * self->zoom) };
      if (view->title)
        {
          view->box.x = MAX (MIN (view->box.x, width - view->box.width), 0);
          view->box.y = MAX (MIN (view->box.y, height - view->box.height), TITLE_HEIGHT);
          place_widget (view->title, title_box (view));
        }
      pul_canvas_set_zoom (PUL_CANVAS (view->canvas), self->zoom);
      place_widget (view->canvas, view->box);
    }
}

static void
workspace_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulWorkspace *self = PUL_WORKSPACE (widget);

  for (guint i = 0; i < count_views (self); i++)
    {
      View *view = view_at (self, i);
      if (view->window->mode == PUL_OPEN_DIALOG)
        pul_snapshot_fill (
            snapshot,
            (PulBox){ 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget) },
            0x00000038);
      if (view->title)
        {
          pul_snapshot_fill (snapshot, pul_box_grow (outer_box (view), 4), 0x00000020);
          pul_snapshot_fill (snapshot, pul_box_grow (outer_box (view), 1), 0x3A4147FF);
          gtk_widget_snapshot_child (widget, view->title, snapshot);
        }
      gtk_widget_snapshot_child (widget, view->canvas, snapshot);
    }
}

static View *
pick_view (PulWorkspace *self, double x, double y)
{
  for (guint i = count_views (self); i-- > 0;)
    if (pul_box_contains (outer_box (view_at (self, i)), x, y))
      return view_at (self, i);
  return NULL;
}

static void
on_drag_begin (PulWorkspace *self, double x, double y, GtkEventController *gesture)
{
  gboolean with_ctrl = gtk_event_controller_get_current_event_state (gesture) & GDK_CONTROL_MASK;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  View *view = self->held = pick_view (self, x, y);
  if (!view)
    return;

  self->moving = y < view->box.y;
  self->place_before = (PulXY){ (view->box.x - self->origin.x) / self->zoom,
                                (view->box.y - self->origin.y) / self->zoom };
  pul_session_pointer (self->session, view->window,
                       with_ctrl ? PUL_POINTER_CTRL_PRESS : PUL_POINTER_PRESS,
                       to_mask (view, x, y));
}

static void
on_drag_update (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x;
  double y;
  if (self->held && !self->moving && gtk_gesture_drag_get_start_point (gesture, &x, &y))
    pul_session_pointer (self->session, self->held->window, PUL_POINTER_MOVE,
                         to_mask (self->held, x + dx, y + dy));
  if (self->held && self->moving)
    pul_session_move (
        self->session, self->held->window,
        (PulXY){ self->place_before.x + dx / self->zoom, self->place_before.y + dy / self->zoom });
}

static void
on_drag_cancel (PulWorkspace *self)
{
  View *view = g_steal_pointer (&self->held);
  if (view && self->session)
    pul_session_pointer (self->session, view->window, PUL_POINTER_CANCEL, (PulXY){ 0, 0 });
}

static void
on_drag_end (PulWorkspace *self, double dx, double dy, GtkGestureDrag *gesture)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture));
  gboolean released = event
                      && (gdk_event_get_event_type (event) == GDK_TOUCH_END
                          || (gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE
                              && gdk_button_event_get_button (event) == GDK_BUTTON_PRIMARY));
  double x;
  double y;

  /* GTK also ends a drag when another button goes down; that is no click. */
  if (released && self->held && gtk_gesture_drag_get_start_point (gesture, &x, &y)
      && pick_view (self, x + dx, y + dy) == self->held)
    {
      View *view = g_steal_pointer (&self->held);
      pul_session_pointer (self->session, view->window, PUL_POINTER_RELEASE,
                           to_mask (view, x + dx, y + dy));
    }
  on_drag_cancel (self);
}

static void
on_secondary_click (PulWorkspace *self, int n_press, double x, double y)
{
  View *view = pick_view (self, x, y);
  if (view)
    pul_session_pointer (self->session, view->window, PUL_POINTER_SECONDARY, to_mask (view, x, y));
}

/* While a button is down, the drag tells where the pointer is. */
static void
hover (PulWorkspace *self, View *view, double x, double y)
{
  const GPtrArray *windows =
      self->session && !self->held ? pul_session_get_windows (self->session) : NULL;
  self->pointer = (PulXY){ x, y };
  for (guint i = 0; windows && i < windows->len; i++)
    pul_session_pointer (self->session, windows->pdata[i], PUL_POINTER_MOVE,
                         view && view->window == windows->pdata[i] ? to_mask (view, x, y)
                                                                   : (PulXY){ -1, -1 });
}

static void
on_leave (PulWorkspace *self)
{
  hover (self, NULL, -1, -1);
}

static gboolean
zoom_at (PulWorkspace *self, PulInputKind kind, PulXY point, double amount)
{
  View *view = pick_view (self, point.x, point.y);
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
  View *view = pick_view (self, x, y);
  hover (self, view, x, y);
  gboolean operable = view && !pul_session_is_blocked (self->session, view->window)
                      && pul_scene_pick (view->window->scene, to_mask (view, x, y));
  if (operable != (gtk_widget_get_cursor (GTK_WIDGET (self)) != NULL))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), operable ? "pointer" : NULL);
}

static gboolean
on_key_pressed (PulWorkspace *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  g_autofree char *name = pul_key_name (keyval, modifiers);
  g_autofree char *text = pul_key_text (keyval, modifiers);
  return self->session && pul_session_key_down (self->session, keycode + 1, name, text);
}

static void
on_key_released (PulWorkspace *self, guint keyval, guint keycode)
{
  if (self->session)
    pul_session_key_up (self->session, keycode + 1);
}

/* Also when another window becomes the active one. */
static void
on_focus_lost (PulWorkspace *self)
{
  self->held = NULL;
  if (self->session)
    pul_session_let_go (self->session);
}

static void
on_close_clicked (View *view)
{
  if (!pul_session_is_blocked (view->workspace->session, view->window))
    pul_session_close (view->workspace->session, view->window);
}

static GtkWidget *
build_title (View *view)
{
  const PulMask *mask = view->window->scene->mask;
  GtkWidget *title = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class (title, "window-title");
  gtk_label_set_text (pul_row_add_label (title, 0, NULL),
                      *mask->title ? mask->title : view->window->name);

  if (!mask->locked)
    {
      GtkWidget *close =
          g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "tooltip-text",
                        _ ("Close"), "has-frame", FALSE, "focusable", FALSE, NULL);
      g_signal_connect_swapped (close, "clicked", G_CALLBACK (on_close_clicked), view);
      gtk_box_append (GTK_BOX (title), close);
    }
  return title;
}

void
pul_workspace_add (PulWorkspace *self, PulMaskWindow *window)
{
  View *view = g_new0 (View, 1);
  *view = (View){ self, window, pul_canvas_new (), NULL, { 0 } };
  pul_canvas_set_scene (PUL_CANVAS (view->canvas), window->scene);
  gtk_widget_set_parent (view->canvas, GTK_WIDGET (self));
  if (window->floating && !window->is_menu)
    gtk_widget_set_parent (view->title = build_title (view), GTK_WIDGET (self));
  g_hash_table_insert (self->views, window, view);
}

static void
free_view (gpointer data)
{
  View *view = data;
  if (view->workspace->held == view)
    view->workspace->held = NULL;
  pul_canvas_set_scene (PUL_CANVAS (view->canvas), NULL);
  gtk_widget_unparent (view->canvas);
  g_clear_pointer (&view->title, gtk_widget_unparent);
  g_free (view);
}

void
pul_workspace_remove (PulWorkspace *self, PulMaskWindow *window)
{
  g_hash_table_remove (self->views, window);
}

void
pul_workspace_restack (PulWorkspace *self)
{
  GtkWidget *below = NULL;
  for (guint i = 0; i < count_views (self); i++)
    {
      GtkWidget *parts[] = { view_at (self, i)->title, view_at (self, i)->canvas };
      for (gsize j = 0; j < G_N_ELEMENTS (parts); j++)
        {
          if (!parts[j])
            continue;
          if (gtk_widget_get_prev_sibling (parts[j]) != below)
            gtk_widget_insert_after (parts[j], GTK_WIDGET (self), below);
          below = parts[j];
        }
    }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pul_workspace_set_session (PulWorkspace *self, PulSession *session)
{
  self->session = session;
}

static void
workspace_dispose (GObject *object)
{
  g_clear_pointer (&PUL_WORKSPACE (object)->views, g_hash_table_unref);
  G_OBJECT_CLASS (pul_workspace_parent_class)->dispose (object);
}

static void
pul_workspace_class_init (PulWorkspaceClass *class)
{
  G_OBJECT_CLASS (class)->dispose = workspace_dispose;
  GTK_WIDGET_CLASS (class)->size_allocate = workspace_size_allocate;
  GTK_WIDGET_CLASS (class)->snapshot = workspace_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "workspace");
}

static void
pul_workspace_init (PulWorkspace *self)
{
  self->views = g_hash_table_new_full (NULL, NULL, NULL, free_view);
  self->zoom = 1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);

  GtkGesture *secondary = gtk_gesture_click_new ();
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (secondary), GDK_BUTTON_SECONDARY);
  pul_widget_control (self, secondary, "pressed", on_secondary_click, NULL);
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
