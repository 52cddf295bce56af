#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "widgets/objects/chart.h"

#include <math.h>

#define PADDING 10
#define AXIS_WIDTH 44
#define AXIS_HEIGHT 22
#define LEGEND_ROW 20
#define LEGEND_COLUMN 240
#define MAX_CACHED_LABELS 200

/* Clear of the warning, alarm and error colours. */
static const PulColor curve_colors[] = { 0x1F5A96FF, 0x1E7F6BFF, 0x8A5A2BFF,
                                         0x5B4B9AFF, 0x3A4147FF, 0x6F7F1EFF };

typedef struct
{
  double from;
  double to;
} Range;

static guint
count_curves (const PulChart *self)
{
  return self->parent.element.children->len;
}

static const PulCurve *
curve_at (const PulChart *self, guint index)
{
  return self->parent.element.children->pdata[index];
}

static PulColor
color_of (const PulChart *self, guint index)
{
  return pul_color_or (curve_at (self, index)->color,
                       curve_colors[index % G_N_ELEMENTS (curve_colors)]);
}

static guint
legend_columns (const PulChart *self)
{
  return CLAMP ((guint) (self->parent.box.width / LEGEND_COLUMN), 1, MAX (count_curves (self), 1));
}

static double
legend_height (const PulChart *self)
{
  guint rows =
      self->legend ? (count_curves (self) + legend_columns (self) - 1) / legend_columns (self) : 0;
  return rows * LEGEND_ROW;
}

PulBox
pul_chart_get_plot (const PulChart *self)
{
  PulBox box = self->parent.box;
  double right = count_curves (self) > 1 ? AXIS_WIDTH : 2 * PADDING;
  return (PulBox){ floor (box.x) + AXIS_WIDTH, floor (box.y) + PADDING + 4,
                   floor (box.width) - AXIS_WIDTH - right,
                   floor (box.height) - PADDING - 4 - AXIS_HEIGHT - legend_height (self) - 6 };
}

static PulBox
draw_text (PulChart *self, cairo_t *cr, const char *text, PulBox box, PulAlign align,
           PulColor color)
{
  PulTextStyle style = { .size = 12, .align = align, .valign = PUL_ALIGN_CENTER };
  PulLabel *label = g_hash_table_lookup (self->labels, text);
  if (!label)
    {
      if (g_hash_table_size (self->labels) > MAX_CACHED_LABELS)
        g_hash_table_remove_all (self->labels);
      g_hash_table_insert (self->labels, g_strdup (text), label = g_new0 (PulLabel, 1));
      pul_label_set (label, &style, text);
    }
  return pul_label_draw (label, cr, &style, color, box);
}

/* 1, 2, 2.5 or 5 times a power of ten, at least @size. */
static double
round_step (double size)
{
  double power = pow (10, floor (log10 (size)));
  double digit = size / power;
  return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 2.5 ? 2.5 : digit <= 5 ? 5 : 10);
}

static Range
fit_range (const PulTrend *trend)
{
  Range seen = { INFINITY, -INFINITY };
  for (guint i = 0; trend && i < trend->count; i++)
    if (trend->columns[i].flags & PUL_COLUMN_HAS_VALUE)
      seen =
          (Range){ MIN (seen.from, trend->columns[i].min), MAX (seen.to, trend->columns[i].max) };
  if (!isfinite (seen.to - seen.from))
    return (Range){ 0, 100 };

  double step = round_step (MAX ((seen.to - seen.from) / 2.9,
                                 MAX (fabs (seen.to) * 1e-3, seen.to == seen.from ? 0.5 : 1e-30)));
  double from = (ceil (seen.from / step) - 1) * step;
  return (Range){ from, from + 4 * step };
}

static Range
range_of (const PulCurve *curve)
{
  const PulVariable *variable = curve->variable.variable;
  Range range = { isnan (curve->from) && variable ? variable->range_from : curve->from,
                  isnan (curve->to) && variable ? variable->range_to : curve->to };
  if (isnan (range.from) || isnan (range.to))
    {
      Range fitted = fit_range (curve->trend);
      range = (Range){ isnan (range.from) ? fmin (fitted.from, range.to - 1) : range.from,
                       isnan (range.to) ? fmax (fitted.to, range.from + 1) : range.to };
    }
  return range.from == range.to ? (Range){ range.from, range.from + 1 } : range;
}

static char *
axis_text (double value, Range range)
{
  /* Adding and taking away a step leaves a trace where there should be zero. */
  return pul_format_value (
      "", &(PulValue){ PUL_KIND_REAL,
                       .d = fabs (value) < 1e-9 * fabs (range.to - range.from) ? 0 : value });
}

/* The first curve's scale stands on the left and the second's on the right. */
static void
draw_value_axes (PulChart *self, cairo_t *cr, PulBox plot)
{
  int steps = plot.height >= 100 ? 4 : plot.height >= 40 ? 2 : 1;
  for (int i = 1; i < steps; i++)
    {
      double y = floor (plot.y + plot.height * i / steps) + 0.5;
      pul_draw_line (cr, (PulXY){ plot.x, y }, (PulXY){ plot.x + plot.width, y }, PUL_COLOR_FAINT,
                     1);
    }

  for (guint side = 0; side < MIN (count_curves (self), 2); side++)
    {
      Range range = range_of (curve_at (self, side));
      for (int i = 0; i <= steps; i++)
        {
          g_autofree char *text =
              axis_text (range.from + (range.to - range.from) * i / steps, range);
          PulBox box = { side ? plot.x + plot.width + 5 : plot.x - AXIS_WIDTH + 2,
                         plot.y + plot.height * (steps - i) / steps - 8, AXIS_WIDTH - 7, 16 };
          draw_text (self, cr, text, box, side ? PUL_ALIGN_START : PUL_ALIGN_END,
                     count_curves (self) > 1 ? color_of (self, side) : PUL_COLOR_MUTED);
        }
    }
}

static gint64
choose_time_step (gint64 at_least_us)
{
  static const int seconds[] = { 1,   2,   5,    10,   15,   30,    60,    120,  300,
                                 600, 900, 1800, 3600, 7200, 10800, 21600, 43200 };
  for (gsize i = 0; i < G_N_ELEMENTS (seconds); i++)
    if (seconds[i] * G_TIME_SPAN_SECOND >= at_least_us)
      return seconds[i] * G_TIME_SPAN_SECOND;
  return pul_floor_to (at_least_us + G_TIME_SPAN_DAY - 1, G_TIME_SPAN_DAY);
}

/* Marks fall on round times of the application's zone. */
static void
draw_time_axis (PulChart *self, cairo_t *cr, PulBox plot)
{
  GTimeZone *zone = pul_library_get_project (self->parent.scene->library)->zone;
  gint64 span = self->step_us * self->columns;
  gint64 step = choose_time_step ((gint64) ((double) span * 76 / plot.width));

  for (gint64 local = pul_floor_to (self->from + pul_zone_offset (zone, self->from), step);;
       local += step)
    {
      gint64 time = local - pul_zone_offset (zone, local - pul_zone_offset (zone, local));
      if (time >= self->from + span)
        break;
      if (time < self->from)
        continue;

      double x = floor (plot.x + plot.width * (double) (time - self->from) / (double) span) + 0.5;
      const char *format = step < G_TIME_SPAN_MINUTE                             ? "%H:%M:%S"
                           : local % G_TIME_SPAN_DAY || span <= G_TIME_SPAN_HOUR ? "%H:%M"
                                                                                 : "%Y-%m-%d";
      g_autofree char *text = pul_time_format (time, zone, format);
      pul_draw_line (cr, (PulXY){ x, plot.y }, (PulXY){ x, plot.y + plot.height }, PUL_COLOR_FAINT,
                     1);
      if (x + 30 <= self->parent.box.x + self->parent.box.width)
        draw_text (self, cr, text, (PulBox){ x - 34, plot.y + plot.height + 5, 68, 16 },
                   PUL_ALIGN_CENTER, PUL_COLOR_MUTED);
    }
}

static double
y_of (double value, Range range, PulBox plot)
{
  double share = (value - range.from) / (range.to - range.from);
  /* Off the scale, a curve leaves the plot instead of running along its edge like a real value. */
  return plot.y + 1 + (plot.height - 2) * (1 - CLAMP (share, -0.2, 1.2));
}

static void
trace_columns (const PulTrend *trend, cairo_t *cr, Range range, PulBox plot, guint uncertain)
{
  double width = plot.width / trend->count;
  gboolean joined = FALSE;

  for (guint i = 0; i < trend->count; i++)
    {
      const PulColumn *column = &trend->columns[i];
      double x = plot.x + (i + 0.5) * width;
      if (!(column->flags & PUL_COLUMN_HAS_VALUE)
          || (column->flags & PUL_COLUMN_UNCERTAIN) != uncertain)
        {
          joined = FALSE;
          continue;
        }

      if (!joined || column->flags & PUL_COLUMN_HAS_GAP)
        cairo_move_to (cr, x - width / 2, y_of (column->first, range, plot));
      /* An extreme that the line would pass anyway needs no stroke of its own. */
      if (column->min < MIN (column->first, column->last))
        cairo_line_to (cr, x, y_of (column->min, range, plot));
      if (column->max > MAX (column->first, column->last))
        cairo_line_to (cr, x, y_of (column->max, range, plot));
      cairo_line_to (cr, x + width / 2, y_of (column->last, range, plot));
      joined = !(column->flags & PUL_COLUMN_HAS_GAP);
    }
}

static void
shade_gaps (const PulChart *self, cairo_t *cr, PulBox plot)
{
  for (guint column = 0; column < self->columns; column++)
    {
      gboolean gap = FALSE;
      for (guint i = 0; i < count_curves (self) && !gap; i++)
        gap = curve_at (self, i)->trend
              && curve_at (self, i)->trend->columns[column].flags & PUL_COLUMN_HAS_GAP;
      if (gap)
        cairo_rectangle (cr, plot.x + column * plot.width / self->columns, plot.y,
                         plot.width / self->columns, plot.height);
    }
  pul_set_color (cr, (PUL_COLOR_BAD & ~0xFFU) | 0x1C);
  cairo_fill (cr);
}

static void
draw_curves (PulChart *self, cairo_t *cr, PulBox plot)
{
  cairo_save (cr);
  pul_trace_box (cr, plot, 0);
  cairo_clip (cr);
  shade_gaps (self, cr, plot);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);

  for (guint i = count_curves (self); i-- > 0;)
    {
      const PulCurve *curve = curve_at (self, i);
      if (!curve->trend)
        continue;
      Range range = range_of (curve);
      cairo_set_line_width (cr, curve->line_width);
      for (int uncertain = 0; uncertain < 2; uncertain++)
        {
          trace_columns (curve->trend, cr, range, plot, uncertain ? PUL_COLUMN_UNCERTAIN : 0);
          cairo_set_dash (cr, (const double[]){ 3, 3 }, 2 * uncertain, 0);
          pul_set_color (cr, uncertain ? PUL_COLOR_BAD : color_of (self, i));
          cairo_stroke (cr);
        }
    }
  cairo_restore (cr);
}

static void
draw_legend_entry (PulChart *self, cairo_t *cr, guint index, PulBox box)
{
  const PulCurve *curve = curve_at (self, index);
  const PulVariable *variable = curve->variable.variable;
  const char *name = *curve->label            ? curve->label
                     : !variable              ? curve->variable.operand.name
                     : *variable->description ? variable->description
                                              : variable->name;
  g_autoptr (GString) caption = g_string_new (name ? name : _ ("No variable"));
  double value_width = MIN (96, box.width / 3);

  /* Only two scales have an axis. */
  if (index >= 2)
    {
      Range range = range_of (curve);
      g_autofree char *from = axis_text (range.from, range);
      g_autofree char *to = axis_text (range.to, range);
      g_string_append_printf (caption, " (%s…%s)", from, to);
    }
  pul_draw_line (cr, (PulXY){ box.x, box.y + box.height / 2 },
                 (PulXY){ box.x + 16, box.y + box.height / 2 }, color_of (self, index), 3);
  PulBox used = draw_text (self, cr, caption->str, pul_box_inset (box, 22, value_width + 4),
                           PUL_ALIGN_START, PUL_COLOR_INK);
  if (pul_object_shows_example (&self->parent, &curve->variable))
    return;

  g_autofree char *value =
      pul_sample_to_display (&curve->variable.sample, variable ? variable->format : "");
  g_autofree char *with_unit = g_strconcat (value, variable && *variable->unit ? " " : NULL,
                                            variable ? variable->unit : NULL, NULL);
  draw_text (self, cr, with_unit,
             (PulBox){ used.x + used.width + 8, box.y, value_width, box.height }, PUL_ALIGN_START,
             pul_sample_is_good (&curve->variable.sample) ? color_of (self, index) : PUL_COLOR_BAD);
}

static gboolean
is_in_doubt (const PulChart *self)
{
  for (guint i = 0; i < count_curves (self); i++)
    if (!pul_sample_is_good (&curve_at (self, i)->variable.sample)
        && !pul_object_shows_example (&self->parent, &curve_at (self, i)->variable))
      return TRUE;
  return FALSE;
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
      return;
    }
  pul_draw_box (cr, plot, 0, pul_color_mix (self->background, PUL_COLOR_PAPER, 0.6), PUL_COLOR_NONE,
                0);
  draw_value_axes (self, cr, plot);
  draw_time_axis (self, cr, plot);
  draw_curves (self, cr, plot);
  pul_draw_box (cr, plot, 0, PUL_COLOR_NONE, 0xB4BABFFF, 1);
  if (is_in_doubt (self))
    pul_draw_error_badge (cr, (PulXY){ plot.x + plot.width - 13, plot.y + 13 });

  double gutter = 24;
  double width = (object->box.width - 2 * PADDING + gutter) / legend_columns (self);
  for (guint i = 0; self->legend && i < count_curves (self); i++)
    {
      guint row = i / legend_columns (self);
      draw_legend_entry (self, cr, i,
                         (PulBox){ object->box.x + PADDING + i % legend_columns (self) * width,
                                   plot.y + plot.height + AXIS_HEIGHT + 2 + row * LEGEND_ROW,
                                   width - gutter, LEGEND_ROW });
    }
}
