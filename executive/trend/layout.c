#include "executive/trend/draw.h"

#include "runtime/archive/samples.h"
#include "runtime/base/clock.h"

#include <math.h>

#define HEAD 26
#define FOOT 26
#define EDGE 14
#define LANE 26
#define ROOMY_LANE 64
/* The most that axes, and lanes beneath other curves, may take of the width and the height. */
#define AXES_SHARE 0.45
#define LANES_SHARE 0.5

guint
pul_plot_find (const PulPlot *self, const PulTrace *trace)
{
  guint index = 0;

  g_ptr_array_find (self->traces, trace, &index);
  return index;
}

/* Those of one variable are there to be compared, whatever else they keep away from. */
static gboolean
share_axis (const PulTrace *a, const PulTrace *b)
{
  return pul_trace_get_unit (a) == pul_trace_get_unit (b) && a->own_axis == b->own_axis
         && (a->variable == b->variable || (!a->own_axis && *pul_trace_get_unit (a)));
}

static void
widen (PulRange *extent, double min, double max)
{
  *extent = (PulRange){ fmin (extent->from, min), fmax (extent->to, max) };
}

static void
widen_to_sight (const PulPlot *self, const PulTrace *trace, PulRange *extent)
{
  const PulColumn *columns = self->view == PUL_PLOT_XY ? NULL : pul_plot_get_columns (self, trace);

  if (self->view == PUL_PLOT_XY)
    widen (extent, pul_value_to_double (&trace->figures.min.value),
           pul_value_to_double (&trace->figures.max.value));
  for (guint i = 0; columns && i < self->width; i++)
    if (columns[i].flags & PUL_COLUMN_HAS_VALUE)
      widen (extent, columns[i].min, columns[i].max);

  /* There must be room for a pattern's first points, and for moving them. */
  if (trace->draft)
    widen (extent, trace->variable->range_from, trace->variable->range_to);
}

static PulRange
settle_range (const PulTrace *trace, PulRange fixed, PulRange extent)
{
  PulRange fitted = isnan (extent.from) && trace->variable->range_from < trace->variable->range_to
                        ? (PulRange){ trace->variable->range_from, trace->variable->range_to }
                        : pul_range_fit (extent.from, extent.to);
  double span = fitted.to - fitted.from;
  PulRange range = { isnan (fixed.from) ? fitted.from : fixed.from,
                     isnan (fixed.to) ? fitted.to : fixed.to };

  if (range.from < range.to)
    return range;
  return isnan (fixed.from) ? (PulRange){ range.to - span, range.to }
                            : (PulRange){ range.from, range.from + span };
}

static void
fit_ranges (const PulPlot *self, PulPlotLayout *layout, guint index)
{
  const PulTrace *first = pul_plot_get (self, index);
  int axis = layout->axis[index];
  gboolean in_lane = self->view != PUL_PLOT_XY && axis < 0;
  PulRange fixed = { NAN, NAN };
  PulRange extent = in_lane ? (PulRange){ 0, 1 } : fixed;

  if (axis >= 0 && layout->axes[axis].first != first)
    {
      layout->ranges[index] = layout->axes[axis].range;
      return;
    }
  for (guint i = index; i < self->traces->len; i++)
    if (i == index || (axis >= 0 && layout->axis[i] == axis))
      {
        widen (&fixed, pul_plot_get (self, i)->range.from, pul_plot_get (self, i)->range.to);
        widen_to_sight (self, pul_plot_get (self, i), &extent);
      }
  layout->ranges[index] = in_lane ? extent : settle_range (first, fixed, extent);
  if (axis >= 0)
    layout->axes[axis].range = layout->ranges[index];
}

/* Returns the number of lanes. */
static guint
gather_axes (const PulPlot *self, PulPlotLayout *layout)
{
  gboolean is_xy = self->view == PUL_PLOT_XY;
  guint lanes = 0;

  for (guint i = 0; i < self->traces->len; i++)
    {
      const PulTrace *trace = pul_plot_get (self, i);
      guint axis = 0;

      layout->axis[i] = -1;
      if (!pul_plot_shows (self, trace) || (is_xy && trace == pul_plot_get_x (self)))
        continue;
      if (!is_xy && pul_trace_has_lane (trace))
        {
          lanes++;
          continue;
        }
      while (axis < layout->n_axes && !share_axis (layout->axes[axis].first, trace))
        axis++;
      if (axis == layout->n_axes)
        layout->axes[layout->n_axes++].first = trace;
      layout->axes[axis].count++;
      layout->axis[i] = (int) axis;
    }
  return lanes;
}

/* On the left and the right in turn. The selected trace's is never one of those left out. */
static void
place_axes (const PulPlot *self, PulBox box, PulPlotLayout *layout)
{
  int count = MIN ((int) layout->n_axes, MAX ((int) (AXES_SHARE * box.width / PUL_AXIS_WIDTH), 1));
  int selected = self->selected ? layout->axis[pul_plot_find (self, self->selected)] : -1;
  int left = MAX ((count + 1) / 2 * PUL_AXIS_WIDTH, EDGE);
  int right = MAX (count / 2 * PUL_AXIS_WIDTH, EDGE);

  layout->area = (PulBox){ box.x + left, box.y + HEAD, MAX (box.width - left - right, 16),
                           MAX (box.height - HEAD - FOOT, 16) };
  for (int i = 0; i < count; i++)
    {
      PulPlotAxis *axis = &layout->axes[i == count - 1 && selected > i ? selected : i];
      int outwards = i / 2 * PUL_AXIS_WIDTH;

      axis->side = i % 2 ? 1 : -1;
      axis->x = i % 2 ? layout->area.x + layout->area.width + outwards : layout->area.x - outwards;
    }
}

void
pul_plot_lay_out (const PulPlot *self, PulBox box, PulPlotLayout *layout)
{
  *layout = (PulPlotLayout){ 0 };

  guint lanes = gather_axes (self, layout);

  place_axes (self, box, layout);

  double room = layout->area.height * (layout->n_axes ? LANES_SHARE : 1) / MAX (lanes, 1);
  double lane_height = floor (fmin (room, layout->n_axes ? LANE : ROOMY_LANE));

  layout->values = layout->area;
  layout->values.height -= lanes * lane_height;

  double bottom = layout->values.y + layout->values.height;

  for (guint i = 0, lane = 0; i < self->traces->len; i++)
    {
      if (!pul_plot_shows (self, pul_plot_get (self, i)))
        continue;
      fit_ranges (self, layout, i);
      if (layout->axis[i] >= 0)
        layout->bands[i] = (PulRange){ bottom - 1, layout->values.y + 1 };
      else if (self->view == PUL_PLOT_XY)
        layout->bands[i] =
            (PulRange){ layout->area.x + 1, layout->area.x + layout->area.width - 1 };
      else
        {
          double top = bottom + lane++ * lane_height;
          layout->bands[i] = (PulRange){ top + lane_height - 4, top + 4 };
        }
    }
}

double
pul_plot_time_to_x (const PulPlot *self, const PulPlotLayout *layout, gint64 time)
{
  PulPeriod sight = pul_plot_get_sight (self);
  return layout->area.x
         + layout->area.width * (double) (time - sight.from)
               / (double) pul_period_get_length (sight);
}

gint64
pul_plot_x_to_time (const PulPlot *self, const PulPlotLayout *layout, double x)
{
  static const gint64 grains_us[] = { G_TIME_SPAN_MILLISECOND,       10 * G_TIME_SPAN_MILLISECOND,
                                      100 * G_TIME_SPAN_MILLISECOND, G_TIME_SPAN_SECOND,
                                      10 * G_TIME_SPAN_SECOND,       G_TIME_SPAN_MINUTE,
                                      10 * G_TIME_SPAN_MINUTE,       G_TIME_SPAN_HOUR };
  PulPeriod sight = pul_plot_get_sight (self);
  gint64 time = sight.from
                + llround ((x - layout->area.x) / layout->area.width
                           * (double) pul_period_get_length (sight));
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (grains_us) && grains_us[i + 1] <= 2 * pul_plot_get_step (self))
    i++;
  return pul_floor_to (time + grains_us[i] / 2, grains_us[i]);
}
