#include "executive/analysis/rate-chart.h"

#include "runtime/base/moment.h"

#include <math.h>

#define LEFT 60
#define RIGHT 96
#define BOTTOM 28
#define LABEL_HEIGHT 20
#define TICK_WIDTH 90
#define MIN_COLUMN_WIDTH 2

double
pul_chart_write (cairo_t *cr, PangoLayout *layout, const char *text, PulBox box,
                 PangoAlignment alignment, PulColor color)
{
  int width;
  int height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_set_width (layout, (int) (fmax (box.width, 1) * PANGO_SCALE));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, alignment);
  pango_layout_get_pixel_size (layout, &width, &height);
  pul_set_color (cr, color);
  cairo_move_to (cr, round (box.x), round (box.y + (box.height - height) / 2));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return width;
}

/* Where a column stands for several intervals, it shows the highest: no flood may vanish. */
static guint
count_per_column (const PulAnalysis *analysis, double width)
{
  return (guint) fmax (ceil (analysis->rate->len * MIN_COLUMN_WIDTH / fmax (width, 1)), 1);
}

static guint
find_highest (const PulAnalysis *analysis, guint first, guint count)
{
  const guint *rate = (const guint *) analysis->rate->data;
  guint highest = first;

  for (guint i = first; i < MIN (first + count, analysis->rate->len); i++)
    highest = rate[i] > rate[highest] ? i : highest;
  return highest;
}

static double
x_of (const PulAnalysis *analysis, PulBox plot, gint64 time)
{
  gint64 start = pul_floor_to (analysis->from, PUL_RATE_INTERVAL_US);
  return plot.x
         + round (plot.width * (double) (time - start) / PUL_RATE_INTERVAL_US
                  / analysis->rate->len);
}

/* By the square root, so that the marks of 1 and 10 stay apart under a flood of hundreds. */
static double
y_of (PulBox plot, double count, double top)
{
  return round (plot.y + plot.height * (1 - sqrt (count / top)));
}

static void
draw_level (cairo_t *cr, PangoLayout *layout, PulBox plot, double y, guint count, PulColor color)
{
  g_autofree char *text = g_strdup_printf ("%u", count);

  pul_draw_line (cr, (PulXY){ plot.x, y + 0.5 }, (PulXY){ plot.x + plot.width, y + 0.5 }, color, 1);
  pul_chart_write (cr, layout, text, (PulBox){ 0, y - LABEL_HEIGHT / 2.0, LEFT - 6, LABEL_HEIGHT },
                   PANGO_ALIGN_RIGHT, PUL_COLOR_MUTED);
}

static void
draw_scale (cairo_t *cr, PangoLayout *layout, PulBox plot, double top)
{
  double last = y_of (plot, PUL_FLOOD_MARK, top);

  for (guint count = 20, step = 0; count <= top; count = step++ % 3 ? count * 2 : count / 2 * 5)
    if (last - y_of (plot, count, top) >= 1.4 * LABEL_HEIGHT)
      draw_level (cr, layout, plot, last = y_of (plot, count, top), count, PUL_COLOR_FAINT);
}

static void
draw_marks (cairo_t *cr, PangoLayout *layout, PulBox plot, double top)
{
  const guint counts[] = { PUL_FLOOD_MARK, PUL_RATE_MARK };
  const char *labels[] = { _ ("Flood"), _ ("Aim") };
  double last = -LABEL_HEIGHT;

  for (gsize i = 0;
       i < G_N_ELEMENTS (counts) && y_of (plot, counts[i], top) - last >= 0.7 * LABEL_HEIGHT; i++)
    {
      last = y_of (plot, counts[i], top);
      cairo_set_dash (cr, (double[]){ 5, 4 }, 2, 0);
      draw_level (cr, layout, plot, last, counts[i], PUL_COLOR_INK);
      cairo_set_dash (cr, NULL, 0, 0);
      pul_chart_write (
          cr, layout, labels[i],
          (PulBox){ plot.x + plot.width + 6, last - LABEL_HEIGHT / 2.0, RIGHT - 6, LABEL_HEIGHT },
          PANGO_ALIGN_LEFT, PUL_COLOR_INK);
    }
}

static void
draw_times (const PulAnalysis *analysis, GTimeZone *zone, cairo_t *cr, PangoLayout *layout,
            PulBox plot)
{
  static const int minutes[] = { 10, 30, 60, 120, 180, 360, 720, 1440 };
  double least =
      (double) analysis->rate->len * PUL_RATE_INTERVAL_US * TICK_WIDTH / fmax (plot.width, 1);
  gint64 step = (gint64) ceil (least / G_TIME_SPAN_DAY) * G_TIME_SPAN_DAY;
  double bottom = plot.y + plot.height;

  for (gsize i = G_N_ELEMENTS (minutes);
       i-- > 0 && (double) (minutes[i] * G_TIME_SPAN_MINUTE) >= least;)
    step = minutes[i] * G_TIME_SPAN_MINUTE;

  /* Counted in readings of the zone's clock, so that midnights stay midnights in summer time. */
  for (gint64 reading =
           pul_floor_to (analysis->from + pul_zone_offset (zone, analysis->from), step);
       ; reading += step)
    {
      gint64 time = reading - pul_zone_offset (zone, reading - pul_zone_offset (zone, reading));
      double x = x_of (analysis, plot, time);
      g_autofree char *text =
          pul_time_format (time, zone, reading % G_TIME_SPAN_DAY ? "%H:%M" : "%m-%d");

      if (x > plot.x + plot.width)
        return;
      if (x < plot.x)
        continue;
      pul_draw_line (cr, (PulXY){ x + 0.5, plot.y }, (PulXY){ x + 0.5, bottom + 4 },
                     PUL_COLOR_FAINT, 1);
      pul_chart_write (cr, layout, text,
                       (PulBox){ x - TICK_WIDTH / 2.0, bottom + 4, TICK_WIDTH, LABEL_HEIGHT },
                       PANGO_ALIGN_CENTER, PUL_COLOR_MUTED);
    }
}

void
pul_rate_chart_draw (const PulAnalysis *analysis, GTimeZone *zone, cairo_t *cr, PangoLayout *layout,
                     int width, int height)
{
  PulBox plot = { LEFT, PUL_CHART_HEADING + 6, fmax (width - LEFT - RIGHT, 1),
                  fmax (height - PUL_CHART_HEADING - 6 - BOTTOM, 1) };
  const guint *rate = (const guint *) analysis->rate->data;
  guint count = analysis->rate->len;
  guint each = count_per_column (analysis, plot.width);
  double top = fmax (rate[find_highest (analysis, 0, count)], 1.5 * PUL_FLOOD_MARK);
  double bottom = plot.y + plot.height;

  draw_times (analysis, zone, cr, layout, plot);
  draw_scale (cr, layout, plot, top);
  for (guint i = 0; i < count; i += each)
    {
      guint highest = rate[find_highest (analysis, i, each)];
      double left = round (plot.width * i / count);
      double across = round (plot.width * MIN (i + each, count) / count) - left;
      double y = y_of (plot, highest, top);

      cairo_rectangle (cr, plot.x + left, y,
                       plot.width / count >= 4 ? across - 1 : fmax (across, 1), bottom - y);
      pul_set_color (cr, highest > PUL_FLOOD_MARK ? PUL_COLOR_EXCESS : PUL_COLOR_LINE);
      cairo_fill (cr);
    }
  pul_draw_line (cr, (PulXY){ plot.x, bottom + 0.5 }, (PulXY){ plot.x + plot.width, bottom + 0.5 },
                 PUL_COLOR_MUTED, 1);
  draw_marks (cr, layout, plot, top);

  g_autofree char *span = pul_duration_to_string (each * PUL_RATE_INTERVAL_US);
  g_autofree char *remark = g_strdup_printf (_ ("A column shows the worst 10 minutes of %s"), span);
  if (each > 1)
    pul_chart_write (cr, layout, remark,
                     (PulBox){ width / 2.0, 0, width / 2.0 - PUL_CHART_MARGIN, PUL_CHART_HEADING },
                     PANGO_ALIGN_RIGHT, PUL_COLOR_MUTED);
}

char *
pul_rate_chart_explain (const PulAnalysis *analysis, GTimeZone *zone, double x, int width)
{
  double across = width - LEFT - RIGHT;
  guint each = count_per_column (analysis, across);

  if (x < LEFT || x >= LEFT + across)
    return NULL;

  guint index = find_highest (
      analysis, (guint) ((x - LEFT) / across * analysis->rate->len) / each * each, each);
  g_autofree char *from =
      pul_time_format (pul_analysis_get_interval_start (analysis, index), zone, "%Y-%m-%d %H:%M");
  g_autofree char *to =
      pul_time_format (pul_analysis_get_interval_start (analysis, index + 1), zone, "%H:%M");
  return g_strdup_printf (_ ("%s – %s, alarms: %u"), from, to,
                          g_array_index (analysis->rate, guint, index));
}
