/* Where the plot is drawn, and what pointer and fingers do there. */

#include "executive/trend/pattern.h"
#include "executive/windows/trend/window.h"
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"

#include <math.h>

/* Half of a finger's target. */
#define REACH 22
#define TAP_SLACK 5
#define WHEEL_FACTOR 1.25
#define WHEEL_PAN 40
/* A touchpad's pixels for each notch of a wheel. */
#define NOTCH 30

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulTrendWindow *self = data;
  PulBox box = { 0, 0, width, height };

  if (!self->feed)
    return;
  pul_plot_lay_out (self->plot, box, &self->layout);
  if (self->plot->width != (guint) self->layout.area.width)
    {
      self->plot->width = (guint) self->layout.area.width;
      pul_feed_update (self->feed);
      pul_plot_lay_out (self->plot, box, &self->layout);
    }
  if (self->grip.kind == PUL_GRIP_POINT)
    {
      memcpy (self->layout.ranges, self->grip.layout.ranges, sizeof self->layout.ranges);
      for (guint i = 0; i < self->layout.n_axes; i++)
        self->layout.axes[i].range = self->grip.layout.axes[i].range;
    }
  pul_plot_draw (self->plot, &self->layout, &self->captions, cr);
}

static double
get_x (const PulTrendWindow *self, gint64 time)
{
  return time == PUL_NEVER ? INFINITY : pul_plot_time_to_x (self->plot, &self->layout, time);
}

static gint64
get_time (const PulTrendWindow *self, double x)
{
  PulBox area = self->layout.area;
  return pul_plot_x_to_time (self->plot, &self->layout, CLAMP (x, area.x, area.x + area.width - 1));
}

/* Rounded to as much as a pixel can tell. */
static double
get_value (const PulTrendWindow *self, guint index, double y)
{
  PulRange range = self->layout.ranges[index];
  PulRange band = self->layout.bands[index];
  double share = pul_range_share (band, y);
  double parts =
      pul_trace_has_lane (pul_plot_get (self->plot, index))
          ? 1
          : pow (10, -ceil (log10 ((range.to - range.from) / fabs (band.to - band.from))));

  return round (pul_range_at (range, CLAMP (share, 0, 1)) * parts) / parts;
}

/* The trace whose points can be moved; or NULL. */
static PulTrace *
get_edited (const PulTrendWindow *self)
{
  PulTrace *trace = self->plot->selected;
  return self->page == &pul_pattern_page && trace && trace->draft
                 && pul_plot_shows (self->plot, trace)
             ? trace
             : NULL;
}

static gboolean
grip_point (PulTrendWindow *self, PulTrace *trace, PulXY at)
{
  double nearest = REACH;

  self->grip.index = pul_plot_find (self->plot, trace);
  for (guint i = 0; i < trace->draft->len; i++)
    {
      const PulSample *point = pul_samples_at (trace->draft, i);
      double distance = hypot (get_x (self, trace->anchor_time + point->time) - at.x,
                               pul_layout_value_to_y (&self->layout, self->grip.index,
                                                      pul_value_to_double (&point->value))
                                   - at.y);

      if (distance < nearest)
        {
          nearest = distance;
          trace->chosen_point = (int) i;
        }
    }
  return nearest < REACH;
}

static gboolean
grip_anchor (PulTrendWindow *self, PulXY at)
{
  PulBox area = self->layout.area;

  for (guint i = 0; i < self->plot->traces->len && at.y > area.y + area.height - 1.5 * REACH; i++)
    {
      const PulTrace *trace = pul_plot_get (self->plot, i);

      self->grip.index = i;
      if (trace->is_pattern && pul_plot_shows (self->plot, trace)
          && fabs (get_x (self, trace->anchor_time) - at.x) < REACH)
        return TRUE;
    }
  return FALSE;
}

static guint
find_nearer_cursor (const PulTrendWindow *self, double x)
{
  return fabs (get_x (self, self->plot->cursors[1]) - x)
         < fabs (get_x (self, self->plot->cursors[0]) - x);
}

static PulGripKind
take_hold (PulTrendWindow *self, PulXY at)
{
  if (get_edited (self) && grip_point (self, get_edited (self), at))
    return PUL_GRIP_POINT;
  if (grip_anchor (self, at))
    return PUL_GRIP_ANCHOR;
  self->grip.index = find_nearer_cursor (self, at.x);
  return fabs (get_x (self, self->plot->cursors[self->grip.index]) - at.x) < REACH ? PUL_GRIP_CURSOR
                                                                                   : PUL_GRIP_PLOT;
}

static void
on_drag_begin (GtkWidget *area, double x, double y)
{
  PulTrendWindow *self = pul_trend_window_of (area);

  gtk_widget_grab_focus (self->widget);
  self->grip = (PulGrip){ .start = { x, y }, .layout = self->layout };
  if (self->plot->view == PUL_PLOT_CHART && self->layout.area.width > 0)
    self->grip.kind = take_hold (self, self->grip.start);
  pul_trend_window_update (self);
}

void
pul_trend_window_place_anchor (PulTrendWindow *self, PulTrace *trace, gint64 time)
{
  g_autofree char *text = pul_time_format (time, self->plot->project->zone, "%Y-%m-%dT%H:%M:%S%:z");
  pul_plot_set_anchor (self->plot, trace, text, NULL);
}

static void
pan (PulTrendWindow *self, double pixels)
{
  pul_plot_pan (self->plot, llround (pixels * (double) pul_plot_get_step (self->plot)));
}

static void
on_drag_update (GtkWidget *area, double across, double down)
{
  PulTrendWindow *self = pul_trend_window_of (area);
  PulGrip *grip = &self->grip;

  grip->has_moved |= hypot (across, down) > TAP_SLACK;
  if (!self->feed || !grip->kind || !grip->has_moved)
    return;

  gint64 time = get_time (self, grip->start.x + across);
  PulTrace *edited = get_edited (self);

  if (grip->kind == PUL_GRIP_PLOT)
    pan (self, grip->dragged - round (across));
  else if (grip->kind == PUL_GRIP_CURSOR)
    self->plot->cursors[grip->index] = time;
  else if (grip->kind == PUL_GRIP_ANCHOR && grip->index < self->plot->traces->len
           && pul_plot_get (self->plot, grip->index)->is_pattern)
    pul_trend_window_place_anchor (self, pul_plot_get (self->plot, grip->index), time);
  else if (grip->kind == PUL_GRIP_POINT && edited && edited->chosen_point >= 0)
    pul_pattern_drag (edited, time - edited->anchor_time,
                      get_value (self, grip->index, grip->start.y + down));
  grip->dragged = round (across);
  pul_trend_window_update (self);
}

/* The first tap sets one cursor, and the next the other. Later ones fetch the nearer. */
static void
tap (PulTrendWindow *self, PulXY at)
{
  PulPlot *plot = self->plot;
  PulTrace *edited = get_edited (self);
  g_autoptr (GError) error = NULL;

  if (edited)
    pul_pattern_put (edited, -1, get_time (self, at.x) - edited->anchor_time,
                     get_value (self, pul_plot_find (plot, edited), at.y), &error);
  else
    plot->cursors[plot->cursors[0] == PUL_NEVER   ? 0
                  : plot->cursors[1] == PUL_NEVER ? 1
                                                  : find_nearer_cursor (self, at.x)] =
        get_time (self, at.x);
  pul_trend_window_heed (self, error);
}

static void
on_drag_end (GtkWidget *area)
{
  PulTrendWindow *self = pul_trend_window_of (area);

  if (!self || !self->feed)
    return;

  PulGrip grip = self->grip;

  self->grip.kind = PUL_GRIP_NONE;
  if ((grip.kind == PUL_GRIP_PLOT || grip.kind == PUL_GRIP_CURSOR) && !grip.has_moved
      && self->plot->traces->len
      && pul_box_contains (self->layout.area, grip.start.x, grip.start.y))
    tap (self, grip.start);
  pul_trend_window_update (self);
}

static void
let_go (GtkWidget *area)
{
  if (pul_trend_window_of (area))
    pul_trend_window_of (area)->grip.kind = PUL_GRIP_NONE;
}

static void
zoom (PulTrendWindow *self, double factor, double x)
{
  double share = (x - self->layout.area.x) / fmax (self->layout.area.width, 1);

  pul_plot_zoom (self->plot, factor, self->plot->view == PUL_PLOT_CHART ? CLAMP (share, 0, 1) : 1);
  pul_trend_window_update (self);
}

static void
on_pinch_begin (GtkWidget *area)
{
  pul_trend_window_of (area)->pinched = 1;
  let_go (area);
}

static void
on_pinch (GtkWidget *area, double scale, GtkGesture *gesture)
{
  PulTrendWindow *self = pul_trend_window_of (area);
  PulXY centre;

  if (scale > 0 && gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    {
      zoom (self, self->pinched / scale, centre.x);
      self->pinched = scale;
    }
}

static gboolean
on_scroll (GtkWidget *area, double across, double down, GtkEventControllerScroll *controller)
{
  PulTrendWindow *self = pul_trend_window_of (area);
  double notch =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? 1 : NOTCH;

  if (fabs (across) > fabs (down))
    {
      pan (self, round (WHEEL_PAN * across / notch));
      pul_trend_window_update (self);
    }
  else if (down != 0)
    zoom (self, pow (WHEEL_FACTOR, down / notch), self->pointer_x);
  return TRUE;
}

static void
on_motion (GtkWidget *area, double x)
{
  pul_trend_window_of (area)->pointer_x = x;
}

GtkWidget *
pul_trend_area_new (PulTrendWindow *self)
{
  self->area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 240, "content-height", 140, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  pul_widget_set_accessible_name (self->area, _ ("Chart"));
  pul_widget_control (self->area, gtk_gesture_drag_new (), "drag-begin", on_drag_begin,
                      "drag-update", on_drag_update, "drag-end", on_drag_end, "cancel", let_go,
                      NULL);
  pul_widget_control (self->area, gtk_gesture_zoom_new (), "begin", on_pinch_begin, "scale-changed",
                      on_pinch, NULL);
  pul_widget_control (self->area,
                      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                      "scroll", on_scroll, NULL);
  pul_widget_control (self->area, gtk_event_controller_motion_new (), "enter", on_motion, "motion",
                      on_motion, NULL);
  return self->area;
}
