/* The curves themselves, drawn in spots: x is along the time axis and y across it, whichever way
 * the chart is turned. */
#include "runtime/base/moment.h"
#include "widgets/mask/pen.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define BAR_COLUMNS 9
#define MARKER_SIZE 3
#define MARKER_SPACING 5
#define CROWDED_MARKER_SPACING 40
#define RIBBON 3
#define NOT_GOOD (PUL_COLUMN_HAS_GAP | PUL_COLUMN_UNCERTAIN)

enum
{
  MARKER_NONE,
  MARKER_DOT,
  MARKER_SQUARE,
  MARKER_TRIANGLE,
  MARKER_CROSS
};

typedef struct
{
  const PulCurve *curve;
  PulPen line;
  PulColor color;
} Pen;

static PulColor
fade (cairo_t *cr, PulColor color, guint alpha)
{
  return (pul_color_now (cr, color) & ~0xFFU) | alpha;
}

void
pul_curve_set_line (const PulCurve *self, cairo_t *cr)
{
  static const double patterns[][4] = { { 0 }, { 5, 3, 5, 3 }, { 1, 2, 1, 2 }, { 6, 2, 1, 2 } };
  const PulChart *chart = self->chart;
  double width =
      self->line_width + (chart->selected >= 0 && pul_chart_curve (chart, chart->selected) == self);
  double dashes[4];

  for (int i = 0; i < 4; i++)
    dashes[i] = patterns[self->line_style][i] * MAX (self->line_width, 1);
  cairo_set_dash (cr, dashes, self->line_style ? 4 : 0, 0);
  cairo_set_line_width (cr, width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  pul_set_color (cr, pul_curve_get_color (self));
}

static void
trace_marker (cairo_t *cr, int marker, double x, double y)
{
  const double size = MARKER_SIZE;

  cairo_new_sub_path (cr);
  if (marker == MARKER_DOT)
    cairo_arc (cr, x, y, size, 0, 2 * G_PI);
  else if (marker == MARKER_SQUARE)
    cairo_rectangle (cr, x - size, y - size, 2 * size, 2 * size);
  else if (marker == MARKER_TRIANGLE)
    {
      cairo_move_to (cr, x - size - 1, y - size);
      cairo_line_to (cr, x + size + 1, y - size);
      cairo_line_to (cr, x, y + size + 1);
    }
  else
    {
      cairo_rectangle (cr, x - size - 1, y - 0.75, 2 * size + 2, 1.5);
      cairo_rectangle (cr, x - 0.75, y - size - 1, 1.5, 2 * size + 2);
    }
}

/* Where samples crowd, a few stand for all; they are chosen by time, so that they scroll along. */
static void
draw_markers (const Pen *pen, cairo_t *cr)
{
  const PulChart *chart = pen->curve->chart;
  gint64 first = chart->start / chart->step_us;
  int previous = -CROWDED_MARKER_SPACING;

  for (int i = 0; i < pen->line.count; i++)
    {
      if (!pen->line.columns[i].sampled || pen->line.columns[i].flags != PUL_COLUMN_HAS_VALUE)
        continue;
      if (i - previous >= MARKER_SPACING
          || (first + i) / CROWDED_MARKER_SPACING != (first + previous) / CROWDED_MARKER_SPACING)
        trace_marker (cr, pen->curve->marker, (i + 0.5) * pen->line.width,
                      pul_pen_get_across (&pen->line, pen->line.columns[i].last));
      previous = i;
    }
  pul_set_color (cr, pen->color);
  cairo_fill (cr);
}

static void
draw_line (const Pen *pen, cairo_t *cr)
{
  if (pen->curve->lane >= 0)
    {
      pul_pen_trace_runs (&pen->line, cr, 0, pen->line.band);
      pul_set_color (cr, fade (cr, pen->color, 0x40));
      cairo_fill (cr);
    }

  pul_curve_set_line (pen->curve, cr);
  pul_pen_trace_line (&pen->line, cr, 0);
  cairo_stroke (cr);

  cairo_set_dash (cr, (const double[]){ 3, 3 }, 2, 0);
  pul_set_color (cr, PUL_COLOR_BAD);
  pul_pen_trace_line (&pen->line, cr, PUL_COLUMN_UNCERTAIN);
  cairo_stroke (cr);
  if (pen->curve->marker)
    draw_markers (pen, cr);
}

static gint64
get_bar_period (const PulCurve *self)
{
  gint64 step_us = self->chart->step_us;
  return self->bar_us >= 3 * step_us ? self->bar_us : pul_time_step_choose (BAR_COLUMNS * step_us);
}

static int
count_fresh_columns (const PulCurve *self)
{
  const PulChart *chart = self->chart;
  if (!self->trend)
    return 0;
  /* A day or a month may be longer than its name. */
  if (self->kind == PUL_CURVE_BAR)
    return (int) MIN (get_bar_period (self) / chart->step_us * 9 / 8 + 2, chart->columns);
  return MAX (pul_curve_get_ramp (self, chart->now_column),
              pul_curve_get_ramp (self, chart->now_column - 1))
         + 1;
}

PulRange
pul_curve_get_fresh_stretch (const PulCurve *self)
{
  const PulChart *chart = self->chart;
  double length = pul_chart_get_size (chart).along;
  double width = length / chart->columns;
  double stroke = self->line_width + 2 * MARKER_SIZE;

  return (
      PulRange){ floor (MAX ((chart->now_column - count_fresh_columns (self)) * width - stroke, 0)),
                 MIN ((chart->now_column + count_fresh_columns (self)) * width + stroke, length) };
}

/* Conditions on bits tell of the present only. */
static PulExcess
judge (const PulCurve *curve, const PulColumn *bar)
{
  const PulLimits *limits = &curve->limits;
  return pul_curve_is_redefined (curve)                        ? 0
         : bar->max > pul_limits_get (limits, PUL_LIMIT_HI_HI) ? 2
         : bar->min < pul_limits_get (limits, PUL_LIMIT_LO_LO) ? -2
         : bar->max > pul_limits_get (limits, PUL_LIMIT_HI)    ? 1
         : bar->min < pul_limits_get (limits, PUL_LIMIT_LO)    ? -1
                                                               : 0;
}

/* It is solid as far as the value stayed and pale as far as it reached, so that both a spike and a
 * dip show. Beyond a limit it is wider as well as coloured; in doubt it is hollow. */
static void
draw_bar (const Pen *pen, cairo_t *cr, PulRange along, const PulColumn *bar)
{
  PulExcess excess = judge (pen->curve, bar);
  PulColor color = excess ? pul_limits_get_color (&pen->curve->limits, excess) : pen->color;
  double margin = excess ? 0.5 : MAX (floor (0.15 * (along.to - along.from)), 1);
  double base = CLAMP (0, MIN (pen->line.range.from, pen->line.range.to),
                       MAX (pen->line.range.from, pen->line.range.to));
  /* One that has only just begun must show too. */
  double left = MIN (along.from + margin, along.to - 3);
  double right = MAX (along.to - margin, left + 2);
  PulBox reached =
      pul_box_between ((PulXY){ left, pul_pen_get_across (&pen->line, MIN (bar->min, base)) },
                       (PulXY){ right, pul_pen_get_across (&pen->line, MAX (bar->max, base)) });
  PulBox stayed = pul_box_between (
      (PulXY){ left, pul_pen_get_across (&pen->line, base) },
      (PulXY){ right, pul_pen_get_across (&pen->line, CLAMP (base, bar->min, bar->max)) });

  reached.height = MAX (reached.height, 2);
  if (bar->flags & NOT_GOOD)
    pul_draw_box (cr, reached, 0, PUL_COLOR_NONE, PUL_COLOR_BAD, 1);
  else
    {
      pul_draw_box (cr, reached, 0, fade (cr, color, excess ? 0xA0 : 0x50), PUL_COLOR_NONE, 0);
      pul_draw_box (cr, stayed, 0, fade (cr, color, excess ? 0xFF : 0x90), PUL_COLOR_NONE, 0);
    }
}

static void
draw_bars (const Pen *pen, cairo_t *cr)
{
  const PulChart *chart = pen->curve->chart;
  gint64 period_us = get_bar_period (pen->curve);
  gint64 time = chart->start;

  for (int first = 0, end = 0; first < pen->line.count; first = end)
    {
      time = pul_time_mark_next (pul_chart_get_zone (chart), time + 1, period_us);
      end = (int) MIN ((time - chart->start) / chart->step_us, pen->line.count);

      /* The column in which one bar ends and the next begins would lend each the other's value. */
      PulColumn bar = { 0 };
      for (int i = first; i < end; i++)
        {
          PulColumn part = pen->line.columns[i];
          if (i == first && first && part.flags == PUL_COLUMN_HAS_VALUE
              && part.min == MIN (part.first, part.last) && part.max == MAX (part.first, part.last)
              && part.first == pen->line.columns[i - 1].last)
            part.first = part.min = part.max = part.last;
          pul_column_join (&bar, &part);
        }
      if (bar.flags & PUL_COLUMN_HAS_VALUE)
        draw_bar (pen, cr,
                  (PulRange){ round (first * pen->line.width), round (end * pen->line.width) },
                  &bar);
    }
}

static void
draw_limits (const Pen *pen, cairo_t *cr)
{
  for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
    {
      double limit = pul_limits_get (&pen->curve->limits, kind);
      double across = floor (pul_pen_get_across (&pen->line, limit)) + 0.5;
      if (isnan (limit))
        continue;

      cairo_set_dash (
          cr, (const double[]){ kind == PUL_LIMIT_LO || kind == PUL_LIMIT_HI ? 2 : 8, 4 }, 2, 0);
      pul_draw_line (cr, (PulXY){ 0, across }, (PulXY){ pen->line.count * pen->line.width, across },
                     fade (cr, pen->color, 0x90), 1);
    }
  cairo_set_dash (cr, NULL, 0, 0);
}

/* A ribbon at the foot shows even a gap of one column; it is paler than the marks of what is bad
 * now. Only the gaps of current curves are shaded: yesterday's must not look like an outage now. A
 * pattern simply ends. */
static void
draw_gaps (const Pen *pen, cairo_t *cr, PulRange room)
{
  gboolean is_current = pen->curve->type == PUL_CURVE_CURRENT;

  if (pen->curve->type == PUL_CURVE_PATTERN)
    return;
  if (is_current)
    {
      pul_pen_trace_runs (&pen->line, cr, PUL_COLUMN_HAS_GAP, room);
      pul_set_color (cr, fade (cr, PUL_COLOR_BAD, 0x14));
      cairo_fill (cr);
    }

  /* In a lane a ribbon would read as 0. */
  gboolean in_lane = pen->curve->lane >= 0;
  pul_pen_trace_runs (&pen->line, cr, NOT_GOOD,
                      in_lane ? room : (PulRange){ room.from, room.from + RIBBON });
  pul_set_color (
      cr, in_lane ? fade (cr, PUL_COLOR_BAD, 0x60)
                  : pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, is_current ? 0.25 : 0.65));
  cairo_fill (cr);
}

typedef enum
{
  LAYER_GAPS,
  LAYER_BARS,
  LAYER_LINES
} Layer;

static int
get_ramp (gconstpointer data, int column)
{
  const PulCurve *curve = data;
  return curve->kind == PUL_CURVE_LINEAR ? MAX (pul_curve_get_ramp (curve, column), 1) : 0;
}

/* Draws its first @count columns, within the stretch @along. */
static void
draw_part (const PulCurve *curve, cairo_t *cr, Layer layer, int count, PulRange along)
{
  const PulChart *chart = curve->chart;
  PulRange band = pul_chart_get_band (chart, curve->lane);
  PulRange room = curve->lane < 0 ? (PulRange){ band.from - 1, band.to + 1 } : band;
  Pen pen = {
    curve,
    { pul_curve_get_columns (curve), count, pul_chart_get_size (chart).along / chart->columns,
      pul_curve_get_shown_range (curve),
      curve->lane < 0 ? band : (PulRange){ band.from + 3.5, band.to - 3.5 }, get_ramp, curve },
    pul_curve_get_color (curve)
  };
  double left, top, right, bottom;

  cairo_save (cr);
  cairo_rectangle (cr, along.from, room.from, along.to - along.from, room.to - room.from);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_clip (cr);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_DEFAULT);
  cairo_clip_extents (cr, &left, &top, &right, &bottom);

  gboolean shows = right > left && bottom > top;
  if (shows && layer == LAYER_GAPS)
    draw_gaps (&pen, cr, room);
  if (shows && layer == LAYER_BARS && curve->limit_lines && !pul_curve_is_redefined (curve))
    draw_limits (&pen, cr);
  if (shows && layer == LAYER_BARS && curve->kind == PUL_CURVE_BAR)
    draw_bars (&pen, cr);
  if (shows && layer == LAYER_LINES && curve->kind != PUL_CURVE_BAR)
    draw_line (&pen, cr);
  cairo_restore (cr);
}

/* A change at the end of a path alters how cairo rounds all of it. So the older part, which is not
 * painted again for a new sample, is drawn without the newest column. */
static void
draw_curve (const PulCurve *curve, cairo_t *cr, Layer layer)
{
  const PulChart *chart = curve->chart;
  double length = pul_chart_get_size (chart).along;
  gboolean grows = curve->type == PUL_CURVE_CURRENT && chart->now_column < (int) chart->columns;
  double seam = grows ? pul_curve_get_fresh_stretch (curve).from : 0;

  if (!pul_curve_get_columns (curve))
    return;
  if (seam > 0)
    draw_part (curve, cr, layer, chart->now_column, (PulRange){ 0, seam });
  draw_part (curve, cr, layer, (int) chart->columns, (PulRange){ seam, length });
}

void
pul_chart_draw_curves (PulChart *self, cairo_t *cr)
{
  cairo_matrix_t matrix = pul_chart_get_matrix (self);
  double length = pul_chart_get_size (self).along;

  cairo_save (cr);
  cairo_transform (cr, &matrix);
  for (guint lane = self->lanes == pul_chart_count (self); lane < self->lanes; lane++)
    {
      double edge = pul_chart_get_band (self, (int) lane).to - 0.5;
      pul_draw_line (cr, (PulXY){ 0, edge }, (PulXY){ length, edge }, 0x8A919870, 1);
    }
  for (Layer layer = LAYER_GAPS; layer <= LAYER_LINES; layer++)
    for (guint i = pul_chart_count (self); i-- > 0;)
      draw_curve (pul_chart_curve (self, i), cr, layer);
  cairo_restore (cr);
}
