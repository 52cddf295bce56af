/* All of a plot but its traces: scales, grid, cursors and handles. */

#include "executive/trend/draw.h"

#include "executive/trend/words.h"
#include "runtime/archive/samples.h"

#include <math.h>

#define TICK 4
#define TEXT_HEIGHT 16
#define MARK_SPACING 84
#define TICK_SPACING 40
#define GRID_COLOR 0xE3E6E8FFU
#define DARK_COLOR 0x4A5259FFU

typedef struct
{
  const PulPlot *plot;
  const PulPlotLayout *layout;
  PulCaptions *captions;
  cairo_t *cr;
} Brush;

PulCaptions
pul_plot_make_captions (void)
{
  return (PulCaptions){ { .size = 12.5 } };
}

/* Whole pixels are much the quickest to fill. */
static void
fill (cairo_t *cr, PulBox box, PulColor color)
{
  pul_set_color (cr, color);
  cairo_rectangle (cr, floor (box.x), floor (box.y), ceil (box.width), ceil (box.height));
  cairo_fill (cr);
}

static void
put_text (const Brush *self, const char *text, PulBox box, PulAlign align, PulColor color)
{
  pul_captions_draw (self->captions, self->cr, text, box, align, color);
}

/* Above an axis: its unit, and beneath that the colours of its traces. */
static void
draw_axis_head (const Brush *self, int index, double left)
{
  const PulPlotAxis *axis = &self->layout->axes[index];
  double width = fmin (12, floor ((PUL_AXIS_WIDTH - 10.0) / axis->count));
  double top = self->layout->area.y - 26;
  double x = axis->side < 0 ? axis->x - TICK - width * axis->count : axis->x + TICK + 2;

  put_text (self, pul_trace_show_unit (self->plot, axis->first),
            (PulBox){ left, top, PUL_AXIS_WIDTH - 10, 15 },
            axis->side < 0 ? PUL_ALIGN_END : PUL_ALIGN_START, PUL_COLOR_INK);
  for (guint i = 0, drawn = 0; i < self->plot->traces->len; i++)
    if (self->layout->axis[i] == index)
      fill (self->cr, (PulBox){ x + width * drawn++, top + 16, width - 2, 3 },
            pul_plot_get (self->plot, i)->color);
}

/* The grid follows the first. */
static void
draw_axis (const Brush *self, int index)
{
  const PulPlotLayout *layout = self->layout;
  const PulPlotAxis *axis = &layout->axes[index];
  guint first = pul_plot_find (self->plot, axis->first);
  PulTicks ticks = pul_ticks_choose (axis->range, layout->values.height / TICK_SPACING, 0);
  PulColor color = axis->count == 1 ? axis->first->color : PUL_COLOR_INK;
  double left = axis->side < 0 ? axis->x - PUL_AXIS_WIDTH + 4 : axis->x + TICK + 2;

  fill (self->cr,
        (PulBox){ axis->x - (axis->side < 0), layout->values.y, 1, layout->values.height },
        PUL_COLOR_LINE);
  draw_axis_head (self, index, left);
  for (int i = 0; i < ticks.count; i++)
    {
      g_autofree char *text = pul_ticks_get_text (ticks, i);
      double y = pul_layout_value_to_y (layout, first, pul_ticks_get (ticks, i));

      if (index == 0)
        fill (self->cr, (PulBox){ layout->area.x, y, layout->area.width, 1 }, GRID_COLOR);
      fill (self->cr, (PulBox){ axis->side < 0 ? axis->x - TICK : axis->x, y, TICK, 1 },
            PUL_COLOR_LINE);
      put_text (self, text,
                (PulBox){ left, y - TEXT_HEIGHT / 2.0, PUL_AXIS_WIDTH - 10, TEXT_HEIGHT },
                axis->side < 0 ? PUL_ALIGN_END : PUL_ALIGN_START, color);
    }
}

static void
draw_bottom_mark (const Brush *self, double x, const char *text)
{
  PulBox area = self->layout->area;
  double width = ceil (pul_captions_measure (self->captions, text));
  double left = CLAMP (x - width / 2, area.x - 12, area.x + area.width + 12 - width);

  fill (self->cr, (PulBox){ x, area.y, 1, area.height }, GRID_COLOR);
  fill (self->cr, (PulBox){ x, area.y + area.height, 1, TICK }, PUL_COLOR_LINE);
  if (fabs (left + width / 2 - x) < 8)
    put_text (self, text, (PulBox){ left, area.y + area.height + TICK + 1, width, TEXT_HEIGHT },
              PUL_ALIGN_CENTER, PUL_COLOR_INK);
}

static void
draw_time_axis (const Brush *self)
{
  GTimeZone *zone = self->plot->project->zone;
  PulPeriod sight = pul_plot_get_sight (self->plot);
  PulBox area = self->layout->area;
  gint64 step_us = pul_time_step_choose (
      llround ((double) pul_period_get_length (sight) * MARK_SPACING / area.width));
  double now = fmax (pul_plot_time_to_x (self->plot, self->layout, self->plot->now), area.x);

  if (now + 3 < area.x + area.width)
    fill (self->cr, (PulBox){ now, area.y, area.x + area.width - now, area.height },
          PUL_COLOR_PANEL);
  for (gint64 time = pul_time_mark_next (zone, sight.from, step_us); time < sight.to;
       time = pul_time_mark_next (zone, time + 1, step_us))
    {
      g_autofree char *text = pul_time_mark_get_text (zone, time, step_us);
      draw_bottom_mark (self, pul_plot_time_to_x (self->plot, self->layout, time), text);
    }
}

/* A text on a plate, which starts at @x unless it would leave the area. */
static void
draw_plate (const Brush *self, const char *text, PulXY corner, PulColor color, PulColor ink)
{
  PulBox area = self->layout->area;
  double width = fmin (ceil (pul_captions_measure (self->captions, text)) + 12, area.width);
  PulBox box = { CLAMP (corner.x, area.x, area.x + area.width - width), corner.y, width,
                 PUL_FLAG_HEIGHT };

  fill (self->cr, box, color);
  put_text (self, text, pul_box_inset (box, 4, 4), PUL_ALIGN_CENTER, ink);
}

static void
draw_x_axis (const Brush *self, const PulTrace *trace)
{
  guint index = pul_plot_find (self->plot, trace);
  PulTicks ticks =
      pul_ticks_choose (self->layout->ranges[index], self->layout->area.width / MARK_SPACING, 0);

  for (int i = 0; i < ticks.count; i++)
    {
      g_autofree char *text = pul_ticks_get_text (ticks, i);
      draw_bottom_mark (self, pul_layout_value_to_y (self->layout, index, pul_ticks_get (ticks, i)),
                        text);
    }
}

static void
draw_lane_name (const Brush *self, guint index)
{
  const PulTrace *trace = pul_plot_get (self->plot, index);
  g_autofree char *label = pul_trace_get_label (self->plot, trace, FALSE);
  PulRange band = self->layout->bands[index];
  PulBox area = self->layout->area;

  fill (self->cr, (PulBox){ area.x, band.to - 4, area.width, 1 }, PUL_COLOR_LINE);

  PulBox box = { area.x + 6, band.to + 2,
                 fmin (pul_captions_measure (self->captions, label), area.width / 2),
                 band.from - band.to - 3 };

  fill (self->cr, pul_box_inset (box, -3, -3), 0xFFFFFFB0);
  put_text (self, label, box, PUL_ALIGN_START, PUL_COLOR_INK);
}

/* The earlier one's flag is on its left and the later one's on its right, so that both can be read.
 */
static void
draw_cursor (const Brush *self, int index)
{
  const PulPlot *plot = self->plot;
  PulBox area = self->layout->area;
  double x = floor (pul_plot_time_to_x (plot, self->layout, plot->cursors[index]));
  gint64 precision_us = plot->cursors[index] % G_TIME_SPAN_SECOND ? 1 : G_TIME_SPAN_SECOND;
  g_autofree char *time =
      pul_time_to_display (plot->project->zone, plot->cursors[index], precision_us);
  gboolean is_within = x >= area.x && x <= area.x + area.width;
  g_autofree char *text = g_strdup_printf ("%s%c  %s%s", x < area.x ? "‹ " : "", 'A' + index, time,
                                           is_within || x < area.x ? "" : " ›");
  double width = ceil (pul_captions_measure (self->captions, text)) + 12;
  gint64 other = plot->cursors[!index];
  gboolean is_earlier = other != PUL_NEVER && plot->cursors[index] + index <= other;
  double last = area.x + area.width - width;
  double left = other == PUL_NEVER ? x
                : is_earlier       ? fmin (x + 1 - width, last - width - 1)
                                   : fmax (x, area.x + width + 1);

  if (is_within)
    fill (self->cr, (PulBox){ fmin (x, area.x + area.width - 1), area.y - 3, 1, area.height + 3 },
          PUL_COLOR_FOCUS);
  draw_plate (self, text, (PulXY){ left, area.y - PUL_FLAG_HEIGHT - 3 }, PUL_COLOR_FOCUS,
              PUL_COLOR_PAPER);
}

static void
draw_handles (const Brush *self, guint index)
{
  const PulTrace *trace = pul_plot_get (self->plot, index);
  PulBox area = self->layout->area;
  double x = pul_plot_time_to_x (self->plot, self->layout, trace->anchor_time);

  if (x >= area.x - 1 && x <= area.x + area.width)
    {
      double foot = area.y + area.height;

      fill (self->cr, (PulBox){ x, area.y, 1, area.height }, (trace->color & 0xFFFFFF00U) | 0x80);
      cairo_move_to (self->cr, x, foot - 16);
      cairo_line_to (self->cr, x + 10, foot);
      cairo_line_to (self->cr, x - 10, foot);
      pul_set_color (self->cr, trace->color);
      cairo_fill (self->cr);
    }
  for (guint i = 0; trace->draft && trace == self->plot->selected && i < trace->draft->len; i++)
    {
      const PulSample *point = pul_samples_at (trace->draft, i);
      PulXY at = { pul_plot_time_to_x (self->plot, self->layout, trace->anchor_time + point->time),
                   pul_layout_value_to_y (self->layout, index,
                                          pul_value_to_double (&point->value)) };

      if (pul_box_contains (pul_box_grow (area, 2), at.x, at.y))
        pul_draw_box (self->cr, (PulBox){ at.x - 6, at.y - 6, 12, 12 }, 6,
                      (int) i == trace->chosen_point ? PUL_COLOR_FOCUS : PUL_COLOR_PAPER,
                      trace->color, 2);
    }
}

static void
draw_chart (const Brush *self)
{
  const PulPlot *plot = self->plot;

  pul_plot_draw_courses (plot, self->layout, self->cr);
  for (guint i = 0; i < plot->traces->len; i++)
    {
      if (!pul_plot_shows (plot, pul_plot_get (plot, i)))
        continue;
      if (self->layout->axis[i] < 0)
        draw_lane_name (self, i);
      if (pul_plot_get (plot, i)->is_pattern)
        draw_handles (self, i);
    }
  for (int i = 0; i < PUL_N_CURSORS; i++)
    if (plot->cursors[i] != PUL_NEVER)
      draw_cursor (self, i);
}

static void
draw_xy (const Brush *self, const PulTrace *x)
{
  g_autofree char *heading = pul_trace_get_heading (self->plot, x, FALSE);
  g_autofree char *text = g_strconcat ("X: ", heading, NULL);

  pul_plot_draw_dots (self->plot, self->layout, self->cr);
  draw_plate (self, text, (PulXY){ INFINITY, self->layout->area.y - PUL_FLAG_HEIGHT - 3 },
              PUL_COLOR_NONE, PUL_COLOR_INK);
}

static void
draw_frame (cairo_t *cr, PulBox area, double width, PulColor color)
{
  PulBox outer = pul_box_grow (area, width);

  fill (cr, (PulBox){ outer.x, outer.y, outer.width, width }, color);
  fill (cr, (PulBox){ outer.x, area.y + area.height, outer.width, width }, color);
  fill (cr, (PulBox){ outer.x, area.y, width, area.height }, color);
  fill (cr, (PulBox){ area.x + area.width, area.y, width, area.height }, color);
}

void
pul_plot_draw (const PulPlot *self, const PulPlotLayout *layout, PulCaptions *captions, cairo_t *cr)
{
  const Brush brush = { self, layout, captions, cr };
  const PulTrace *x = self->view == PUL_PLOT_XY ? pul_plot_get_x (self) : NULL;
  gboolean is_past = !self->live && self->period.to < self->now;

  fill (cr, layout->area, PUL_COLOR_PAPER);
  if (x)
    draw_x_axis (&brush, x);
  else if (self->view != PUL_PLOT_XY)
    draw_time_axis (&brush);
  for (guint i = 0; i < layout->n_axes; i++)
    if (layout->axes[i].side)
      draw_axis (&brush, (int) i);

  /* Old curves must never be taken for the plant's present state. */
  draw_frame (cr, layout->area, is_past ? 2 : 1, is_past ? DARK_COLOR : PUL_COLOR_LINE);
  if (x)
    draw_xy (&brush, x);
  else if (self->view != PUL_PLOT_XY)
    draw_chart (&brush);
  if (is_past)
    draw_plate (&brush, _ ("History"), (PulXY){ layout->area.x, layout->area.y }, DARK_COLOR,
                PUL_COLOR_PAPER);
}
