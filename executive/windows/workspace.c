/* Where the masks lie in the widget, and what is drawn around them. */

#include "executive/windows/workspace-private.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/parts.h"
#include "widgets/mask/wording.h"

#include <math.h>

#define BAR_WIDTH 14
#define MIN_THUMB 44
#define GRIP_SIZE 24
#define DOUBLE_CLICK_US (400 * G_TIME_SPAN_MILLISECOND)

G_DEFINE_FINAL_TYPE (PulWorkspace, pul_workspace, GTK_TYPE_WIDGET)

static PulBox
title_box (const PulView *view)
{
  return (PulBox){ view->box.x, view->box.y - PUL_TITLE_HEIGHT, view->box.width, PUL_TITLE_HEIGHT };
}

PulBox
pul_view_get_outer_box (const PulView *self)
{
  return self->title ? pul_box_union (self->box, title_box (self)) : self->box;
}

PulBox
pul_view_get_grip (const PulView *self)
{
  double size =
      pul_mask_window_is_resizable (self->window) && !self->window->maximized ? GRIP_SIZE : 0;
  return (PulBox){ self->box.x + self->box.width - size, self->box.y + self->box.height - size,
                   size, size };
}

/* How much of the mask shows along one axis. */
static double
share_shown (const PulView *self, gboolean upright)
{
  PulBox view = pul_mask_window_get_view (self->window);
  const PulMask *mask = self->window->scene->mask;

  return upright ? (view.height + 0.5) / mask->height : (view.width + 0.5) / mask->width;
}

PulBox
pul_view_get_track (const PulView *self, gboolean upright)
{
  PulBox box = self->box;
  double corner =
      MAX (pul_view_get_grip (self).width, share_shown (self, !upright) < 1 ? BAR_WIDTH : 0);

  if (share_shown (self, upright) >= 1)
    return (PulBox){ 0 };
  return upright ? (PulBox){ box.x + box.width - BAR_WIDTH, box.y, BAR_WIDTH, box.height - corner }
                 : (PulBox){ box.x, box.y + box.height - BAR_WIDTH, box.width - corner, BAR_WIDTH };
}

PulBox
pul_view_get_thumb (const PulView *self, gboolean upright)
{
  PulBox box = pul_view_get_track (self, upright);
  PulBox view = pul_mask_window_get_view (self->window);
  const PulMask *mask = self->window->scene->mask;
  double track = upright ? box.height : box.width;
  double length = MIN (MAX (track * share_shown (self, upright), MIN_THUMB), track / 1.1);

  if (box.width <= 0)
    return box;
  return upright
             ? (PulBox){ box.x, box.y + (track - length) * view.y / (mask->height - view.height),
                         box.width, length }
             : (PulBox){ box.x + (track - length) * view.x / (mask->width - view.width), box.y,
                         length, box.height };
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

PulXY
pul_workspace_to_pixels (PulWorkspace *self, PulXY place)
{
  return (PulXY){ self->area.x + floor (place.x * self->zoom),
                  self->area.y + floor (place.y * self->zoom) };
}

static void
place_view (PulWorkspace *self, PulView *view)
{
  const PulMaskWindow *window = view->window;
  const PulMask *mask = window->scene->mask;
  PulXY corner = pul_workspace_to_pixels (self, window->place);
  double scale = pul_view_get_scale (view);
  PulXY hidden = { round (window->scroll.x * scale), round (window->scroll.y * scale) };

  view->box = (PulBox){ corner.x, MAX (corner.y, view->title ? PUL_TITLE_HEIGHT : 0),
                        ceil (window->size.x * self->zoom), ceil (window->size.y * self->zoom) };
  if (view->title)
    place_widget (view->title, title_box (view));
  pul_canvas_set_zoom (PUL_CANVAS (view->canvas), scale);
  pul_canvas_set_visible_area (PUL_CANVAS (view->canvas),
                               (PulBox){ hidden.x, hidden.y, view->box.width, view->box.height });
  place_widget (view->canvas, (PulBox){ view->box.x - hidden.x, view->box.y - hidden.y,
                                        ceil (mask->width * scale), ceil (mask->height * scale) });
}

static void
workspace_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulWorkspace *self = PUL_WORKSPACE (widget);
  if (!self->session)
    return;

  self->area =
      pul_session_lay_out (self->session, self->monitor, (PulXY){ MAX (width, 1), MAX (height, 1) },
                           PUL_TITLE_HEIGHT, &self->zoom);
  for (guint i = 0; i < self->views->len; i++)
    place_view (self, pul_workspace_view_at (self, i));
}

static graphene_rect_t
to_rect (PulBox box)
{
  return GRAPHENE_RECT_INIT ((float) box.x, (float) box.y, (float) box.width, (float) box.height);
}

static void
snapshot_handles (const PulView *view, GtkSnapshot *snapshot)
{
  PulBox grip = pul_view_get_grip (view);

  for (int upright = 0; upright < 2; upright++)
    if (pul_view_get_track (view, upright).width > 0)
      {
        pul_snapshot_fill (snapshot, pul_view_get_track (view, upright), 0xCDD1D4D0);
        pul_snapshot_fill (snapshot, pul_box_grow (pul_view_get_thumb (view, upright), -3),
                           0x6B737AFF);
      }
  for (int x = 0; grip.width > 0 && x < 3; x++)
    for (int y = 2 - x; y < 3; y++)
      pul_snapshot_fill (snapshot, (PulBox){ grip.x + 9 + 5 * x, grip.y + 9 + 5 * y, 2, 2 },
                         0x4A5259FF);
}

static void
snapshot_pins (PulWorkspace *self, const PulView *view, GtkSnapshot *snapshot)
{
  g_autoptr (GArray) pins = pul_session_list_pins (self->session, view->window);
  double scale = pul_view_get_scale (view);

  for (guint i = 0; i < pins->len; i++)
    {
      PulBox pin = g_array_index (pins, PulBox, i);
      PulBox box = { view->box.x + round ((pin.x - view->window->scroll.x) * scale),
                     view->box.y + round ((pin.y - view->window->scroll.y) * scale),
                     pin.width * scale, pin.height * scale };
      graphene_rect_t bounds = to_rect (box);
      cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);

      pul_pin_draw (box, cr);
      cairo_destroy (cr);
    }
}

static void
snapshot_view (PulWorkspace *self, const PulView *view, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const PulMask *mask = view->window->scene->mask;
  graphene_rect_t clip = to_rect (view->box);
  double scale = pul_view_get_scale (view);

  if (view->window->floating && !view->window->is_menu)
    {
      pul_snapshot_fill (snapshot, pul_box_grow (pul_view_get_outer_box (view), 4), 0x00000020);
      pul_snapshot_fill (snapshot, pul_box_grow (pul_view_get_outer_box (view), 1), 0x3A4147FF);
    }
  if (view->title)
    gtk_widget_snapshot_child (widget, view->title, snapshot);
  if (ceil (mask->width * scale) < view->box.width
      || ceil (mask->height * scale) < view->box.height)
    pul_snapshot_fill (snapshot, view->box, mask->background);
  gtk_snapshot_push_clip (snapshot, &clip);
  gtk_widget_snapshot_child (widget, view->canvas, snapshot);
  snapshot_pins (self, view, snapshot);
  gtk_snapshot_pop (snapshot);
  snapshot_handles (view, snapshot);
}

static void
snapshot_cursor (GtkSnapshot *snapshot, PulXY tip)
{
  static const PulXY outline[] = { { 0, 0 },   { 0, 26 },  { 7, 20 }, { 12, 31 },
                                   { 16, 29 }, { 11, 19 }, { 19, 19 } };
  graphene_rect_t bounds = to_rect ((PulBox){ tip.x - 2, tip.y - 3, 25, 37 });
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);

  for (gsize i = 0; i < G_N_ELEMENTS (outline); i++)
    cairo_line_to (cr, tip.x + outline[i].x, tip.y + outline[i].y);
  cairo_close_path (cr);
  cairo_set_source_rgb (cr, 0.11, 0.44, 0.85);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
workspace_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulWorkspace *self = PUL_WORKSPACE (widget);
  PulBox whole = { 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget) };
  gboolean dimmed = FALSE;
  if (!self->session)
    return;

  /* From the top down to the first mask that is blocked, if any; the veil lies on that. */
  guint veiled = self->views->len;
  while (veiled > 0
         && !(dimmed = pul_session_is_blocked (self->session,
                                               pul_workspace_view_at (self, veiled - 1)->window)))
    veiled--;
  for (guint i = 0; i < self->views->len; i++)
    {
      snapshot_view (self, pul_workspace_view_at (self, i), snapshot);
      if (dimmed && i + 1 == veiled)
        pul_snapshot_fill (snapshot, whole, 0x00000038);
    }

  if (self->banded && self->band.width > 0)
    pul_snapshot_fill (snapshot, self->band, 0x1C71D850);
  if (pul_session_get_cursor (self->session).monitor == self->monitor)
    snapshot_cursor (snapshot,
                     pul_workspace_to_pixels (self, pul_session_get_cursor (self->session).place));
}

static void
on_close_clicked (PulView *view)
{
  PulWorkspace *self = view->workspace;

  if (pul_session_is_blocked (self->session, view->window))
    return;
  pul_workspace_hold_off (self);
  pul_session_close_by_hand (self->session, view->window);
}

static void
on_maximize_clicked (PulView *view)
{
  pul_workspace_hold_off (view->workspace);
  pul_session_toggle_maximized (view->workspace->session, view->window);
}

static GtkWidget *
add_title_button (PulView *view, const char *icon, const char *text, GCallback clicked)
{
  GtkWidget *button = pul_box_add (view->title, pul_icon_button_new (icon, text, clicked, view));

  g_object_set (button, "has-frame", FALSE, "focusable", FALSE, NULL);
  return button;
}

static void
show_title (const PulView *view)
{
  const char *title =
      pul_mask_get_title (view->window->scene->mask, pul_scene_get_language (view->window->scene));

  pul_label_show_text (view->title_label, *title ? title : view->window->name);
}

static void
build_title (PulView *view)
{
  const PulMask *mask = view->window->scene->mask;

  view->title = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "window-title");
  view->title_label = pul_row_add_label (view->title, 0, NULL);
  show_title (view);
  if (mask->resizable)
    view->maximize = GTK_BUTTON (add_title_button (
        view, "view-fullscreen-symbolic", _ ("Fill the window"), G_CALLBACK (on_maximize_clicked)));
  if (!mask->locked)
    add_title_button (view, "window-close-symbolic", _ ("Close"), G_CALLBACK (on_close_clicked));
  gtk_widget_set_parent (view->title, GTK_WIDGET (view->workspace));
}

void
pul_workspace_add (PulWorkspace *self, PulMaskWindow *window)
{
  PulView *view = g_new0 (PulView, 1);

  *view = (PulView){ self, window, pul_canvas_new () };
  pul_canvas_set_scene (PUL_CANVAS (view->canvas), window->scene);
  /* A scrolled canvas reaches beyond what shows of it, and must not take the clicks there. */
  gtk_widget_set_can_target (view->canvas, FALSE);
  gtk_widget_set_parent (view->canvas, GTK_WIDGET (self));
  if (pul_mask_window_has_title (window))
    build_title (view);
  g_ptr_array_add (self->views, view);
}

static void
free_view (gpointer data)
{
  PulView *view = data;

  if (view->workspace->held == view)
    view->workspace->held = NULL;
  if (view->workspace->banded == view)
    view->workspace->banded = NULL;
  pul_canvas_set_scene (PUL_CANVAS (view->canvas), NULL);
  gtk_widget_unparent (view->canvas);
  g_clear_pointer (&view->title, gtk_widget_unparent);
  g_free (view);
}

void
pul_workspace_remove (PulWorkspace *self, PulMaskWindow *window)
{
  for (guint i = self->views->len; i-- > 0;)
    if (pul_workspace_view_at (self, i)->window == window)
      g_ptr_array_remove_index (self->views, i);
}

static int
compare_views (gconstpointer a, gconstpointer b, gpointer windows)
{
  guint first = 0;
  guint second = 0;

  g_ptr_array_find (windows, (*(PulView *const *) a)->window, &first);
  g_ptr_array_find (windows, (*(PulView *const *) b)->window, &second);
  return (int) first - (int) second;
}

void
pul_workspace_restack (PulWorkspace *self)
{
  GtkWidget *below = NULL;
  if (!self->session)
    return;

  g_ptr_array_sort_with_data (self->views, compare_views,
                              (gpointer) pul_session_get_windows (self->session));
  for (guint i = 0; i < self->views->len; i++)
    {
      const PulView *view = pul_workspace_view_at (self, i);
      GtkWidget *parts[] = { view->title, view->canvas };

      for (gsize j = 0; j < G_N_ELEMENTS (parts); j++)
        {
          if (parts[j] && gtk_widget_get_prev_sibling (parts[j]) != below)
            gtk_widget_insert_after (parts[j], GTK_WIDGET (self), below);
          below = parts[j] ? parts[j] : below;
        }
      if (view->title)
        show_title (view);
      if (view->maximize)
        gtk_button_set_icon_name (view->maximize, view->window->maximized
                                                      ? "view-restore-symbolic"
                                                      : "view-fullscreen-symbolic");
    }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pul_workspace_hold_off (PulWorkspace *self)
{
  self->deaf_until = g_get_monotonic_time () + DOUBLE_CLICK_US;
}

void
pul_workspace_set_session (PulWorkspace *self, PulSession *session, int monitor)
{
  self->session = session;
  self->monitor = monitor;
}

static void
workspace_dispose (GObject *object)
{
  g_ptr_array_set_size (PUL_WORKSPACE (object)->views, 0);
  G_OBJECT_CLASS (pul_workspace_parent_class)->dispose (object);
}

static void
workspace_finalize (GObject *object)
{
  g_ptr_array_unref (PUL_WORKSPACE (object)->views);
  G_OBJECT_CLASS (pul_workspace_parent_class)->finalize (object);
}

static void
pul_workspace_class_init (PulWorkspaceClass *class)
{
  G_OBJECT_CLASS (class)->dispose = workspace_dispose;
  G_OBJECT_CLASS (class)->finalize = workspace_finalize;
  GTK_WIDGET_CLASS (class)->size_allocate = workspace_size_allocate;
  GTK_WIDGET_CLASS (class)->snapshot = workspace_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "workspace");
  g_signal_new ("input", PUL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
pul_workspace_init (PulWorkspace *self)
{
  self->views = g_ptr_array_new_with_free_func (free_view);
  self->zoom = 1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  pul_workspace_add_controllers (self);
}
