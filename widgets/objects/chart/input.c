/* Pointer, wheel, fingers and keys on a chart. */
#include "widgets/mask/placement.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define DRAG_THRESHOLD 6
#define REACH 10 /* how near the pointer must be to a curve or the cursor */
#define DOUBLE_CLICK_US (400 * G_TIME_SPAN_MILLISECOND)
#define NOTCHES_TO_DOUBLE 3
/* Zooming in this near the newest edge keeps to the present. */
#define PRESENT_SHARE 0.8

void
pul_chart_tell (PulChart *self, const char *text)
{
  PulBox plot = pul_object_to_mask (&self->parent, pul_chart_get_plot (self));
  if (*text)
    pul_balloon_show (&self->balloon, self->parent.scene, text, (PulXY){ plot.x + 8, plot.y - 14 },
                      NULL);
  self->balloon_stays = *text != '\0';
}

/* Returns whether there was one that the operator had asked for. */
static gboolean
dismiss_balloon (PulChart *self)
{
  gboolean stayed = self->balloon_stays;
  self->balloon_stays = FALSE;
  pul_balloon_hide (&self->balloon, self->parent.scene);
  return stayed;
}

static gboolean
is_in (PulBox box, PulXY point)
{
  return pul_box_contains (box, point.x, point.y);
}

/* Small signs take a finger as far around as a button does. */
static gboolean
is_near (PulBox box, PulXY point)
{
  double across = MAX (PUL_CHART_BUTTON - box.width, 0) / 2;
  double down = MAX (PUL_CHART_BUTTON - box.height, 0) / 2;
  return box.width > 0
         && is_in ((PulBox){ box.x - across, box.y - down, box.width + 2 * across,
                             box.height + 2 * down },
                   point);
}

void
pul_chart_hover (PulObject *object, PulXY point)
{
  PulChart *self = (PulChart *) object;
  PulScene *scene = object->scene;
  gboolean is_over = !scene->pressed && pul_object_covers (object, point, 0)
                     && pul_scene_pick (scene, point) == object;
  PulXY own = is_over ? pul_object_from_mask (object, point) : (PulXY){ NAN, NAN };
  const PulChartCommand *button = pul_chart_pick_button (self, own);
  gboolean reads = scene->focus == object && self->cursor != PUL_CHART_NEVER && !self->prompt
                   && is_in (pul_chart_get_plot (self), own);
  int before = pul_chart_get_read_column (self);

  if (reads)
    pul_chart_refresh (self);
  self->hover = reads ? own : (PulXY){ NAN, NAN };
  if (pul_chart_get_read_column (self) != before)
    pul_object_invalidate (object);

  if (button && !self->balloon_stays)
    {
      g_autofree char *text = pul_chart_describe_command (button);
      PulBox bar = pul_object_to_mask (object, pul_chart_get_toolbar_box (self));
      pul_balloon_show (&self->balloon, scene, text, (PulXY){ point.x, bar.y + bar.height - 20 },
                        NULL);
    }
  else if (!self->balloon_stays)
    pul_balloon_hide (&self->balloon, scene);
}

static double
share_across (const PulChart *self, PulSpot spot)
{
  double share = pul_range_share (pul_chart_get_band (self, -1), spot.across);
  return isnan (share) ? 0.5 : CLAMP (share, 0, 1);
}

static void
put_cursor (PulChart *self, PulXY point)
{
  PulSpot spot = pul_chart_to_spot (self, point);
  self->view.has_cursor = TRUE;
  self->view.cursor_time =
      pul_chart_along_to_time (self, CLAMP (spot.along, 0, pul_chart_get_size (self).along));
  self->view.cursor_share = share_across (self, spot);
}

static void
select_curve_at (PulChart *self, PulXY point)
{
  PulSpot spot = pul_chart_to_spot (self, point);
  int index = pul_chart_column_at (self, pul_chart_along_to_time (self, spot.along));
  double nearest = REACH;

  for (guint i = 0; pul_chart_count (self) > 1 && i < pul_chart_count (self); i++)
    {
      const PulCurve *curve = pul_chart_curve (self, i);
      const PulColumn *columns = pul_curve_get_columns (curve);
      if (!columns || !(columns[index].flags & PUL_COLUMN_HAS_VALUE))
        continue;

      PulRange band = pul_chart_get_band (self, curve->lane);
      PulRange range = pul_curve_get_shown_range (curve);
      double a = pul_range_at (band, pul_range_share (range, columns[index].min));
      double b = pul_range_at (band, pul_range_share (range, columns[index].max));
      double distance = fabs (spot.across - CLAMP (spot.across, MIN (a, b), MAX (a, b)));
      if (distance < nearest)
        {
          nearest = distance;
          self->selected = (int) i;
        }
    }
}

static void
press (PulChart *self, PulXY point)
{
  PulSpot spot = pul_chart_to_spot (self, point);
  gboolean on_cursor =
      pul_chart_has_cursor (self)
      && fabs (spot.along
               - pul_chart_get_read_column (self) * pul_chart_get_size (self).along / self->columns)
             < REACH;
  gboolean was_busy = dismiss_balloon (self) || self->prompt;

  if (hypot (point.x - self->pressed_at.x, point.y - self->pressed_at.y) > REACH)
    self->clicked_at = G_MININT64;
  pul_chart_open_prompt (self, PUL_PROMPT_NONE);
  self->hover = (PulXY){ NAN, NAN };
  self->pressed_at = point;
  self->grip =
      was_busy || isnan (point.x) ? PUL_GRIP_NONE
      : !is_in (pul_chart_get_plot (self), point) || is_in (pul_chart_get_banner (self), point)
          ? PUL_GRIP_ELSEWHERE
      : on_cursor ? PUL_GRIP_CURSOR
                  : PUL_GRIP_TAP;
}

static gboolean
drag (PulChart *self, PulXY point)
{
  PulSpot from = pul_chart_to_spot (self, self->pressed_at);
  PulSpot to = pul_chart_to_spot (self, point);
  const PulChartView *before = &self->view_at_press;

  if (self->grip == PUL_GRIP_TAP
      && hypot (to.along - from.along, to.across - from.across) >= DRAG_THRESHOLD)
    {
      self->grip = PUL_GRIP_PLOT;
      self->view_at_press = self->view;
      self->view_at_press.end = pul_chart_get_end (self);
    }

  if (self->grip == PUL_GRIP_CURSOR)
    put_cursor (self, point);
  else if (self->grip == PUL_GRIP_PLOT)
    {
      pul_chart_set_end (self, before->end + pul_chart_along_to_time (self, from.along)
                                   - pul_chart_along_to_time (self, to.along));
      self->view.zoom = before->zoom;
      pul_chart_zoom_values (self, 1, 0,
                             (to.across - from.across) / pul_chart_get_size (self).across);
    }
  else
    return FALSE;
  pul_chart_share_view (self);
  return TRUE;
}

/* The first click selects a curve, the second hides it, and the third shows it again. */
static gboolean
click_legend (PulChart *self, PulXY point)
{
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (is_in (pul_chart_get_legend_box (self, i), point))
      {
        PulCurve *curve = pul_chart_curve (self, i);
        curve->shown = !curve->shown || self->selected != (int) i;
        self->selected = curve->shown ? (int) i : -1;
        return TRUE;
      }
  return FALSE;
}

/* It undoes what it tells of, the worse first. */
static void
click_banner (PulChart *self)
{
  if (pul_chart_is_live (self))
    {
      self->view.horizon_us = 0;
      self->view.zoom = (PulRange){ 0, 1 };
    }
  self->view.end = self->view.cursor_time = PUL_NEVER;
  self->view.has_cursor = FALSE;
}

/* A click on the cursor takes it away; a double click, which so leaves none, calls the toolbar. */
static void
click_plot (PulChart *self, PulXY point, PulChartGrip grip)
{
  gint64 now = pul_clock_monotonic (self->parent.scene->clock);
  gboolean is_double = now - DOUBLE_CLICK_US < self->clicked_at;

  self->clicked_at = is_double ? G_MININT64 : now;
  if (is_double && pul_chart_get_handle (self).width > 0)
    self->toolbar_open = !self->toolbar_open;

  if (grip == PUL_GRIP_CURSOR && self->cursor == PUL_CHART_ON_REQUEST)
    self->view.has_cursor = FALSE;
  else if (self->cursor != PUL_CHART_NEVER)
    put_cursor (self, point);
  if (!is_double)
    select_curve_at (self, point);
}

static void
click (PulChart *self, PulXY point, PulChartGrip grip)
{
  const PulChartCommand *button = pul_chart_pick_button (self, point);

  if (grip == PUL_GRIP_NONE || grip == PUL_GRIP_PLOT
      || (button ? button != pul_chart_pick_button (self, self->pressed_at)
                 : hypot (point.x - self->pressed_at.x, point.y - self->pressed_at.y)
                       >= DRAG_THRESHOLD))
    return;

  if (button && pul_chart_can_run (self, button))
    button->run (self, button->amount);
  else if (button)
    return;
  else if (is_in (pul_chart_get_handle (self), point))
    self->toolbar_open = !self->toolbar_open;
  else if (is_near (pul_chart_get_banner (self), point))
    click_banner (self);
  else if (grip != PUL_GRIP_ELSEWHERE)
    click_plot (self, point, grip);
  else if (!click_legend (self, point) && is_near (pul_chart_get_handle (self), point))
    self->toolbar_open ^= TRUE;
  pul_chart_share_view (self);
}

/* What is under the pointer stays there. Beside the plot, on a value axis, the values zoom. */
static gboolean
zoom (PulChart *self, PulXY point, double factor)
{
  PulSpot spot = pul_chart_to_spot (self, point);
  PulSpot size = pul_chart_get_size (self);
  double share = CLAMP (spot.along / size.along, 0, 1);
  gboolean keeps_present =
      pul_chart_is_live (self) && (factor < 1 || share >= PRESENT_SHARE - self->ahead / 100);
  double horizon_us = (double) pul_chart_get_horizon (self);

  if (!(factor > 0) || factor == 1)
    return FALSE;

  factor = CLAMP (factor, 1e-3, 1e3);
  if ((spot.along < 0 || spot.along > size.along) && spot.across >= 0 && spot.across <= size.across)
    pul_chart_zoom_values (self, factor, share_across (self, spot), share_across (self, spot));
  else
    {
      gint64 end = pul_chart_is_live (self) ? pul_chart_get_end (self) : self->view.end;
      pul_chart_show_time (self, llround (horizon_us / factor),
                           keeps_present ? PUL_NEVER : end - llround ((1 - share) * horizon_us),
                           share);
    }
  if (self->grip != PUL_GRIP_ELSEWHERE)
    self->grip = PUL_GRIP_NONE;
  pul_chart_share_view (self);
  return TRUE;
}

static gboolean
has_key (const PulChartCommand *command, const char *name)
{
  g_auto (GStrv) keys = g_strsplit (command->keys, " ", -1);
  for (char **key = keys; *key; key++)
    if (pul_name_equal (*key, name))
      return TRUE;
  return FALSE;
}

static gboolean
take_key (PulChart *self, const char *name)
{
  gboolean dismissed = dismiss_balloon (self);

  if (self->prompt)
    return pul_chart_prompt_key (self, name);
  for (const PulChartCommand *command = pul_chart_commands; command->label; command++)
    if (has_key (command, name) && pul_chart_can_run (self, command))
      {
        pul_chart_run (self, command);
        return TRUE;
      }
  return dismissed && pul_name_equal (name, "Escape");
}

gboolean
pul_chart_input (PulObject *object, const PulInput *input)
{
  PulChart *self = (PulChart *) object;
  PulChartGrip grip = self->grip;

  /* Nothing ticks while nobody looks, as in a scenario. */
  if (input->kind != PUL_INPUT_BLUR && input->kind != PUL_INPUT_ABANDON)
    pul_chart_refresh (self);

  switch (input->kind)
    {
    case PUL_INPUT_PRESS:
      press (self, input->point);
      return TRUE;
    case PUL_INPUT_DRAG:
      return drag (self, input->point);
    case PUL_INPUT_CLICK:
      self->grip = PUL_GRIP_NONE;
      click (self, input->point, grip);
      return TRUE;
    case PUL_INPUT_ABANDON:
      self->grip = PUL_GRIP_NONE;
      return TRUE;
    case PUL_INPUT_SCROLL:
      return zoom (self, input->point, exp2 (-input->amount / NOTCHES_TO_DOUBLE));
    case PUL_INPUT_PINCH:
      return zoom (self, input->point, input->amount);
    case PUL_INPUT_KEY:
      return take_key (self, input->text);
    case PUL_INPUT_TEXT:
      if (self->prompt)
        pul_chart_prompt_type (self, input->text);
      return self->prompt != PUL_PROMPT_NONE;
    case PUL_INPUT_BLUR:
      dismiss_balloon (self);
      pul_chart_open_prompt (self, PUL_PROMPT_NONE);
      self->hover = (PulXY){ NAN, NAN };
      return TRUE;
    default:
      return FALSE;
    }
}
