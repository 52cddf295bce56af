/* The traces themselves. */

#include "executive/trend/draw.h"
#include "widgets/mask/pen.h"

#include <math.h>

#define LINE_WIDTH 1.5
#define RIBBON 3
/* Both are pixels in a column. */
#define TALL 5
#define BUSY_TRAVEL 5
#define DOT 3

static PulColor
fade (PulColor color, guint alpha)
{
  return (color & 0xFFFFFF00U) | alpha;
}

/* Earlier courses and patterns are told from the present by more than their colour. */
static void
set_line (const PulTrace *self, cairo_t *cr, double width)
{
  cairo_set_dash (
      cr, self->is_pattern ? (const double[]){ 10, 3, 2, 3 } : (const double[]){ 7, 4, 7, 4 },
      self->is_pattern || self->offset_us ? 4 : 0, 0);
  cairo_set_line_width (cr, width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  pul_set_color (cr, self->color);
}

void
pul_trace_draw_sample (const PulTrace *self, cairo_t *cr, PulBox box)
{
  cairo_save (cr);
  set_line (self, cr, 3);
  cairo_move_to (cr, box.x, floor (box.y + box.height / 2) + 0.5);
  cairo_rel_line_to (cr, box.width, 0);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static int
get_ramp (gconstpointer ramp, int column)
{
  return *(const int *) ramp;
}

/* The archive keeps changes, so a value is level until the period before the next. */
static int
find_ramp (const PulPlot *plot, const PulTrace *trace)
{
  const PulArchiving *entry = pul_trace_get_entry (trace);
  gint64 period_us = trace->is_pattern ? 0
                     : entry           ? entry->period_us
                                       : trace->variable->point.period_us;

  return pul_trace_has_lane (trace) || trace->aggregate >= 0
             ? 0
             : (int) CLAMP (period_us / pul_plot_get_step (plot), 1, plot->width);
}

static double
get_height (const PulPen *pen, double a, double b)
{
  return fabs (pul_pen_get_across (pen, a) - pul_pen_get_across (pen, b));
}

/* A steep slope does not swing. */
static gboolean
swings (const PulPen *pen, int index)
{
  const PulColumn *column = &pen->columns[CLAMP (index, 0, pen->count - 1)];
  double height = get_height (pen, column->min, column->max);

  return column->flags & PUL_COLUMN_HAS_VALUE && height > TALL
         && height > get_height (pen, column->first, column->last) + 1;
}

static gboolean
is_in_band (const PulPen *pen, int index)
{
  return swings (pen, index) && (swings (pen, index - 1) || swings (pen, index + 1))
         && (swings (pen, index - 2) || swings (pen, index + 2));
}

/* The time that cairo takes for a line grows with how far it travels up and down. That matters on
 * a screen, where a column is a pixel. */
static gboolean
is_busy (const PulPen *pen)
{
  double travel = 0;

  for (int i = 0; i < pen->count && pen->width == 1; i++)
    if (pen->columns[i].flags & PUL_COLUMN_HAS_VALUE)
      travel += get_height (pen, pen->columns[i].min, pen->columns[i].max);
  return travel > BUSY_TRAVEL * pen->count;
}

static void
trace_stroke (const PulPen *pen, cairo_t *cr, int index)
{
  const PulColumn *column = &pen->columns[index];
  gboolean is_joined = index && (column[-1].flags & ~PUL_COLUMN_UNCERTAIN) == PUL_COLUMN_HAS_VALUE;
  double held = is_joined ? column[-1].last : column->first;
  double top = floor (pul_pen_get_across (pen, fmax (column->max, held)) - 0.5);
  double bottom = ceil (pul_pen_get_across (pen, fmin (column->min, held)) + 0.5);

  cairo_rectangle (cr, index * pen->width, top, pen->width, bottom - top);
}

/* Where the signal swings within each column, a line would hide all behind it: those columns become
 * a translucent band. All of a busy line becomes strokes of whole pixels too. What is returned has
 * the columns that are left. */
static PulColumn *
draw_strokes (const PulPen *pen, cairo_t *cr, PulColor color)
{
  PulColumn *rest = g_memdup2 (pen->columns, pen->count * sizeof *rest);

  for (int layer = 0, layers = is_busy (pen) ? 4 : 2; layer < layers; layer++)
    {
      gboolean is_band = layer < 2;
      guint flags = PUL_COLUMN_HAS_VALUE | (layer % 2 ? PUL_COLUMN_UNCERTAIN : 0);

      for (int i = 0; i < pen->count; i++)
        if ((rest[i].flags & ~PUL_COLUMN_HAS_GAP) == flags && (!is_band || is_in_band (pen, i)))
          {
            trace_stroke (pen, cr, i);
            rest[i].flags = 0;
          }
      pul_set_color (cr, fade (layer % 2 ? PUL_COLOR_BAD : color, is_band ? 0xA0 : 0xFF));
      cairo_fill (cr);
    }
  return rest;
}

/* Only the gaps of present courses are shaded: yesterday's must not look like an outage now. In a
 * lane a ribbon would read as 0. */
static void
draw_gaps (const PulTrace *trace, const PulPen *pen, cairo_t *cr, gboolean in_lane)
{
  PulRange room = { pen->band.from + 1, pen->band.to - 1 };

  if (!trace->offset_us && !in_lane)
    {
      pul_pen_trace_runs (pen, cr, PUL_COLUMN_HAS_GAP, room);
      pul_set_color (cr, fade (PUL_COLOR_BAD, 0x0C));
      cairo_fill (cr);
    }
  pul_pen_trace_runs (pen, cr, PUL_COLUMN_HAS_GAP | PUL_COLUMN_UNCERTAIN,
                      in_lane ? room : (PulRange){ room.from, room.from - RIBBON });
  pul_set_color (
      cr, in_lane ? fade (PUL_COLOR_BAD, 0x50)
                  : pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, trace->offset_us ? 0.65 : 0.25));
  cairo_fill (cr);
}

static void
draw_course (const PulPlot *plot, const PulTrace *trace, PulPen pen, cairo_t *cr)
{
  if (pul_trace_has_lane (trace))
    {
      pul_pen_trace_runs (&pen, cr, 0, pen.band);
      pul_set_color (cr, fade (trace->color, 0x40));
      cairo_fill (cr);
    }

  g_autofree PulColumn *rest = draw_strokes (&pen, cr, trace->color);

  pen.columns = rest;
  set_line (trace, cr, LINE_WIDTH + (trace == plot->selected));
  pul_pen_trace_line (&pen, cr, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, (const double[]){ 3, 3 }, 2, 0);
  pul_set_color (cr, PUL_COLOR_BAD);
  pul_pen_trace_line (&pen, cr, PUL_COLUMN_UNCERTAIN);
  cairo_stroke (cr);
}

static void
draw_layer (const PulPlot *self, const PulPlotLayout *layout, cairo_t *cr, guint index,
            gboolean gaps)
{
  const PulTrace *trace = pul_plot_get (self, index);
  const PulColumn *columns = pul_plot_get_columns (self, trace);

  if (!columns || (gaps && trace->is_pattern))
    return;

  int ramp = find_ramp (self, trace);
  PulPen pen = { columns,
                 (int) self->width,
                 layout->area.width / self->width,
                 layout->ranges[index],
                 layout->bands[index],
                 get_ramp,
                 &ramp };

  cairo_save (cr);
  cairo_translate (cr, layout->area.x, 0);
  cairo_rectangle (cr, 0, pen.band.to - 1, layout->area.width, pen.band.from - pen.band.to + 2);
  cairo_clip (cr);
  if (gaps)
    draw_gaps (trace, &pen, cr, layout->axis[index] < 0);
  else
    draw_course (self, trace, pen, cr);
  cairo_restore (cr);
}

void
pul_plot_draw_courses (const PulPlot *self, const PulPlotLayout *layout, cairo_t *cr)
{
  for (int gaps = TRUE; gaps >= FALSE; gaps--)
    for (guint i = self->traces->len; i-- > 0;)
      if (gaps || pul_plot_get (self, i) != self->selected)
        draw_layer (self, layout, cr, i, gaps);
  if (self->selected)
    draw_layer (self, layout, cr, pul_plot_find (self, self->selected), FALSE);
}

static PulXY
place_dot (const PulPlotLayout *layout, guint x, guint y, const PulDot *dot)
{
  PulPen across = { .range = layout->ranges[x], .band = layout->bands[x] };
  PulPen up = { .range = layout->ranges[y], .band = layout->bands[y] };

  return (PulXY){ round (pul_pen_get_across (&across, dot->place.x)),
                  round (pul_pen_get_across (&up, dot->place.y)) };
}

static void
draw_scatter (const PulTrace *trace, const PulPlotLayout *layout, guint x, guint y, cairo_t *cr)
{
  const PulDot *dots = (const PulDot *) trace->dots->data;
  guint count = trace->dots->len;

  for (guint i = 0; trace->dots_are_joined && i < count; i++)
    {
      PulXY at = place_dot (layout, x, y, &dots[i]);

      if (isnan (dots[i].place.x) || dots[i].uncertain)
        cairo_new_sub_path (cr);
      else
        cairo_line_to (cr, at.x + 0.5, at.y + 0.5);
    }
  pul_draw_stroke (cr, fade (trace->color, 0x60), 1);
  cairo_new_path (cr);

  for (guint i = 0; i < count; i++)
    {
      PulXY at = place_dot (layout, x, y, &dots[i]);

      if (!isnan (dots[i].place.x) && !dots[i].uncertain)
        cairo_rectangle (cr, at.x - 1, at.y - 1, DOT, DOT);
    }
  pul_set_color (cr, trace->color);
  cairo_fill (cr);

  for (guint i = 0; i < count; i++)
    {
      PulXY at = place_dot (layout, x, y, &dots[i]);

      if (!isnan (dots[i].place.x) && dots[i].uncertain)
        cairo_rectangle (cr, at.x - 1.5, at.y - 1.5, DOT + 1, DOT + 1);
    }
  pul_draw_stroke (cr, PUL_COLOR_BAD, 1);
  cairo_new_path (cr);
}

void
pul_plot_draw_dots (const PulPlot *self, const PulPlotLayout *layout, cairo_t *cr)
{
  const PulTrace *along = pul_plot_get_x (self);
  guint x = pul_plot_find (self, along);

  cairo_save (cr);
  cairo_rectangle (cr, layout->area.x, layout->area.y, layout->area.width, layout->area.height);
  cairo_clip (cr);
  for (guint i = self->traces->len; i-- > 0;)
    if (layout->axis[i] >= 0 && pul_plot_get (self, i)->dots)
      draw_scatter (pul_plot_get (self, i), layout, x, i, cr);
  cairo_restore (cr);
}
