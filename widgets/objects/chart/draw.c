/* The chart's frame: title, axes, grid, and the signs of what it shows. */
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define TICK 4
#define HISTORY_COLOR 0x24425FFFU

static PulColor
get_ink (const PulChart *self)
{
  return pul_color_contrasting (self->background);
}

static PulColor
get_axis_color (const PulChart *self)
{
  return pul_color_or (self->axis_color, pul_color_mix (get_ink (self), self->background, 0.3));
}

static PulColor
get_plot_color (const PulChart *self)
{
  gboolean is_dark = (guint32) get_ink (self) == PUL_COLOR_PAPER;
  return pul_color_or (
      self->plot_color,
      pul_color_mix (self->background, is_dark ? PUL_COLOR_INK : PUL_COLOR_PAPER, 0.6));
}

static PulColor
get_grid_color (const PulChart *self)
{
  return pul_color_or (self->grid_color,
                       pul_color_mix (get_plot_color (self), PUL_COLOR_LINE, 0.28));
}

typedef struct
{
  gboolean stands;   /* its numbers are above one another */
  gboolean opposite; /* to the right or above */
  gboolean has_numbers;
  gboolean has_grid;
  double room; /* the width for a number */
  PulColor color;
} Axis;

/* A mark level with @at; without a @text, a small one. Returns the stretch that the text took. */
static PulRange
draw_mark (PulChart *self, cairo_t *cr, const Axis *axis, PulXY at, gboolean major,
           const char *text, PulRange taken)
{
  PulBox plot = pul_chart_get_plot (self);
  PulBox whole = self->parent.box;
  double height = ceil (1.3 * self->captions.style.size);
  double length = major ? TICK : TICK / 2.0;
  PulXY low = { axis->stands ? plot.x : floor (MIN (at.x, plot.x + plot.width - 1)) + 0.5,
                axis->stands ? floor (MIN (at.y, plot.y + plot.height - 1)) + 0.5
                             : plot.y + plot.height };
  PulXY high = axis->stands ? (PulXY){ plot.x + plot.width, low.y } : (PulXY){ low.x, plot.y };
  PulXY edge = axis->opposite ? high : low;
  double out = axis->opposite == axis->stands ? 1 : -1;

  if (major && axis->has_grid)
    pul_draw_line (cr, low, high, get_grid_color (self), 1);
  if (!axis->has_numbers)
    return taken;

  pul_draw_line (cr, edge,
                 (PulXY){ edge.x + (axis->stands ? out * length : 0),
                          edge.y + (axis->stands ? 0 : out * length) },
                 get_axis_color (self), 1);
  if (!text)
    return taken;

  double width = MIN (pul_captions_measure (&self->captions, text), axis->room);
  PulBox box = axis->stands ? (PulBox){ edge.x + (out > 0 ? TICK + 2 : -TICK - 2 - width),
                                        edge.y - height / 2, width, height }
                            : (PulBox){ edge.x - width / 2,
                                        edge.y + (out > 0 ? TICK : -TICK - height), width, height };
  PulRange own = axis->stands ? (PulRange){ box.y + 2, box.y + height - 2 }
                              : (PulRange){ box.x - 3, box.x + width + 3 };

  if (box.x < whole.x || box.x + width > whole.x + whole.width
      || (own.from < taken.to && taken.from < own.to)
      || (!axis->stands && pul_box_overlaps (box, pul_chart_get_handle (self))))
    return taken;
  pul_captions_draw (&self->captions, cr, text, box, PUL_ALIGN_CENTER, axis->color);
  return own;
}

static gboolean
is_only_scale (const PulChart *self, const PulCurve *curve)
{
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (pul_chart_curve (self, i)->lane < 0
        && !pul_curve_shares_scale (pul_chart_curve (self, i), curve))
      return FALSE;
  return TRUE;
}

/* The grid follows the first side. */
static void
draw_value_axis (PulChart *self, cairo_t *cr, int side)
{
  const PulCurve *curve = pul_chart_get_axis_curve (self, side);
  if (!curve)
    return;

  gboolean stands = !pul_chart_is_upright (self);
  PulRange band = pul_chart_get_band (self, -1);
  PulRange range = pul_curve_get_shown_range (curve);
  PulTicks ticks = pul_ticks_choose (
      range,
      (band.to - band.from) / (stands ? 2.6 * self->captions.style.size : 1.2 * self->axis_width),
      side ? 0 : self->value_step);
  Axis axis = { stands,
                side,
                self->axes & PUL_CHART_VALUE,
                !side && self->grid & PUL_CHART_VALUE,
                self->axis_width - TICK - 4,
                is_only_scale (self, curve) ? get_axis_color (self) : pul_curve_get_color (curve) };
  PulRange taken = { NAN, NAN };

  for (int i = 1 - self->value_parts; i < ticks.count * self->value_parts; i++)
    {
      gboolean major = i % self->value_parts == 0;
      double share = pul_range_share (range, pul_ticks_get (ticks, (double) i / self->value_parts));
      g_autofree char *text = major ? pul_ticks_get_text (ticks, i / self->value_parts) : NULL;

      if (share > -1e-6 && share < 1 + 1e-6)
        taken = draw_mark (self, cr, &axis,
                           pul_chart_to_point (self, (PulSpot){ 0, pul_range_at (band, share) }),
                           major, text, taken);
    }
}

static void
draw_time_axis (PulChart *self, cairo_t *cr)
{
  gboolean stands = pul_chart_is_upright (self);
  Axis axis = { stands,
                FALSE,
                self->axes & PUL_CHART_TIME,
                self->grid & PUL_CHART_TIME,
                stands ? pul_chart_get_plot (self).x - self->parent.box.x - TICK - 4
                       : self->parent.box.width,
                get_axis_color (self) };
  PulRange taken = { NAN, NAN };
  const gint64 *marks = (const gint64 *) self->marks->data;

  for (guint i = 0; self->marks->len && i <= self->marks->len; i++)
    {
      gint64 to = i < self->marks->len ? marks[i] : marks[i - 1] + self->mark_step_us;
      gint64 from = i ? marks[i - 1] : to - self->mark_step_us;

      for (int part = 1; part <= self->time_parts; part++)
        {
          gint64 time = from + (to - from) * part / self->time_parts;
          gboolean major = part == self->time_parts;
          if (time < self->start || time >= pul_chart_get_end (self)
              || (major && i == self->marks->len))
            continue;

          g_autofree char *text =
              major ? pul_time_mark_get_text (pul_chart_get_zone (self), time, self->mark_step_us)
                    : NULL;
          taken = draw_mark (
              self, cr, &axis,
              pul_chart_to_point (self, (PulSpot){ pul_chart_time_to_along (self, time), 0 }),
              major, text, taken);
        }
    }
}

static void
draw_title (PulChart *self, cairo_t *cr)
{
  PulBox box = pul_chart_get_title_box (self);
  g_autofree char *format =
      *self->title == '@' ? g_strdup_printf ("{%s}", self->title + 1) : g_strdup (self->title);
  g_autofree char *text = pul_chart_count (self)
                              ? pul_curve_describe (pul_chart_curve (self, 0), format)
                              : g_strdup (self->title);
  PulColor background = pul_color_or (self->title_background, PUL_COLOR_NONE);

  pul_draw_box (cr, box, 4, background, PUL_COLOR_NONE, 0);
  pul_captions_draw (&self->captions, cr, text,
                     pul_box_inset (box, PUL_CHART_PADDING, PUL_CHART_PADDING), PUL_ALIGN_START,
                     pul_color_or (self->title_color, background
                                                          ? pul_color_contrasting (background)
                                                          : get_ink (self)));
}

static char *
get_banner_text (const PulChart *self)
{
  g_autofree char *view = pul_chart_describe_view (self);
  if (!*view)
    return NULL;
  return g_strconcat (view, self->operable && !self->reading ? "   ×" : "", NULL);
}

PulBox
pul_chart_get_banner (PulChart *self)
{
  g_autofree char *text = get_banner_text (self);
  PulBox plot = pul_chart_get_plot (self);

  if (!text)
    return (PulBox){ 0 };
  return (PulBox){ plot.x, plot.y,
                   MIN (ceil (pul_captions_measure (&self->captions, text)) + 16,
                        MAX (plot.width - 26, 16)),
                   MIN (ceil (self->captions.style.size) + 10, plot.height) };
}

/* Old curves must never be taken for the plant's present state. The frame lies outside the
 * plot, where it hides no spike and no gap. */
static void
draw_banner (PulChart *self, cairo_t *cr)
{
  g_autofree char *text = get_banner_text (self);
  PulBox box = pul_chart_get_banner (self);
  gboolean live = pul_chart_is_live (self);

  if (!live)
    pul_draw_box (cr, pul_box_grow (pul_chart_get_plot (self), 3), 0, PUL_COLOR_NONE, HISTORY_COLOR,
                  3);
  if (!text)
    return;
  pul_draw_box (cr, box, 0, live ? PUL_COLOR_PENDING : HISTORY_COLOR, PUL_COLOR_NONE, 0);
  pul_captions_draw (&self->captions, cr, text, pul_box_inset (box, 8, 8), PUL_ALIGN_START,
                     live ? PUL_COLOR_INK : PUL_COLOR_PAPER);
}

static void
draw_future (const PulChart *self, cairo_t *cr)
{
  PulSpot size = pul_chart_get_size (self);
  double now = floor ((self->now_column + 1) * size.along / self->columns);
  PulXY from = pul_chart_to_point (self, (PulSpot){ now, 0 });

  pul_draw_box (cr, pul_box_between (from, pul_chart_to_point (self, size)), 0, 0x8A919820,
                PUL_COLOR_NONE, 0);
  pul_draw_box (
      cr, pul_box_between (from, pul_chart_to_point (self, (PulSpot){ now + 1, size.across })), 0,
      get_axis_color (self), PUL_COLOR_NONE, 0);
}

void
pul_chart_draw (PulObject *object, cairo_t *cr)
{
  PulChart *self = (PulChart *) object;
  PulBox plot = pul_chart_get_plot (self);

  pul_draw_box (cr, object->box, 4, self->background, PUL_COLOR_NONE, 0);
  if (plot.width < 16 || plot.height < 16)
    {
      pul_draw_hatching (cr, object->box, PUL_COLOR_FAINT);
      if (self->in_doubt)
        pul_draw_error_frame (cr, object->box);
      return;
    }

  if (*self->title)
    draw_title (self, cr);
  pul_draw_box (cr, plot, 0, get_plot_color (self), PUL_COLOR_NONE, 0);
  if (self->now_column + 1 < (int) self->columns)
    draw_future (self, cr);
  draw_value_axis (self, cr, 0);
  draw_value_axis (self, cr, 1);
  draw_time_axis (self, cr);
  pul_draw_box (cr, plot, 0, PUL_COLOR_NONE,
                pul_color_mix (get_axis_color (self), self->background, 0.55), 1);
  pul_chart_draw_curves (self, cr);
  draw_banner (self, cr);
  pul_chart_draw_legend (self, cr);
  pul_chart_draw_cursor (self, cr);
  if (self->in_doubt)
    pul_draw_error_badge (cr,
                          (PulXY){ plot.x + plot.width - MIN (13, plot.width / 2), plot.y + 13 });
  pul_chart_draw_toolbar (self, cr);
  if (self->prompt)
    pul_chart_draw_prompt (self, cr);
}
