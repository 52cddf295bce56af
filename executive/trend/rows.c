/* What is made of a reading's rows: the table, and the dots of the XY view. */

#include "executive/trend/reading.h"
#include "runtime/archive/samples.h"

#include <math.h>

/* Up to so many, dots are joined in the order of time. Beyond, one is kept in each cell of a grid,
 * which bounds their number and loses no outlier. */
#define MAX_JOINED_DOTS 2000
#define GRID_WIDTH 320
#define GRID_HEIGHT 160

typedef struct
{
  PulReading *reading;
  int stop;
} Table;

static void
add_row (gint64 time, const PulSample *cells, gpointer data)
{
  Table *table = data;
  PulPlotRows *rows = &table->reading->plot->rows;

  rows->is_cut = rows->times->len == PUL_MAX_PLOT_ROWS;
  table->stop = rows->is_cut || g_atomic_int_get (&table->reading->stop);
  if (rows->is_cut)
    return;
  g_array_append_val (rows->times, time);
  g_array_append_vals (rows->cells, cells, rows->width);
}

void
pul_reading_make_rows (PulReading *self)
{
  PulPlot *plot = self->plot;
  Table table = { self };

  plot->rows = (PulPlotRows){ g_array_new (FALSE, FALSE, sizeof (gint64)), pul_samples_new () };
  for (guint i = 0; i < plot->traces->len; i++)
    plot->rows.width += pul_plot_lists (plot, pul_plot_get (plot, i));
  pul_reading_list (self, &table.stop, add_row, &table);
}

typedef struct
{
  guint count;
  guint x;
  PulTrace *traces[PUL_MAX_TRACES];
  PulRange ranges[PUL_MAX_TRACES];
  guint8 *taken[PUL_MAX_TRACES]; /* for each cell, a bit for each quality */
  guint rows;
} Scatter;

/* One cell on each side takes all that is beyond the range. */
static int
find_cell (PulRange range, double value, int cells)
{
  double share = pul_range_share (range, value);
  return isnan (share) ? 0 : (int) CLAMP (floor (share * (cells - 3)) + 1, 0, cells - 1);
}

static void
add_dots (gint64 time, const PulSample *cells, gpointer data)
{
  Scatter *self = data;
  const PulSample *x = &cells[self->x];
  gboolean joined = ++self->rows <= MAX_JOINED_DOTS;

  for (guint i = 0; i < self->count; i++)
    {
      PulDot dot = { { pul_value_to_double (&x->value), pul_value_to_double (&cells[i].value) },
                     !pul_sample_is_good (x) || !pul_sample_is_good (&cells[i]) };
      gboolean is_new = FALSE;

      if (i == self->x)
        continue;
      if (isfinite (dot.place.x + dot.place.y))
        {
          guint8 *taken =
              &self->taken[i][find_cell (self->ranges[i], dot.place.y, GRID_HEIGHT) * GRID_WIDTH
                              + find_cell (self->ranges[self->x], dot.place.x, GRID_WIDTH)];

          is_new = !(*taken & 1 << dot.uncertain);
          *taken |= 1 << dot.uncertain;
        }
      else
        dot.place = (PulXY){ NAN, NAN };
      if (joined || is_new)
        g_array_append_val (self->traces[i]->dots, dot);
      self->traces[i]->dots_are_joined = joined;
    }
}

void
pul_reading_make_dots (PulReading *self)
{
  const PulTrace *x = pul_plot_get_x (self->plot);
  Scatter scatter = { 0 };

  for (guint i = 0; i < self->plot->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self->plot, i);

      if (!pul_plot_lists (self->plot, trace))
        continue;
      if (trace == x)
        scatter.x = scatter.count;
      else
        trace->dots = g_array_new (FALSE, FALSE, sizeof (PulDot));
      /* fmax and fmin pass over an end that is not given. */
      scatter.ranges[scatter.count] =
          (PulRange){ fmax (trace->range.from, pul_value_to_double (&trace->figures.min.value)),
                      fmin (trace->range.to, pul_value_to_double (&trace->figures.max.value)) };
      scatter.taken[scatter.count] = g_malloc0 ((gsize) GRID_WIDTH * GRID_HEIGHT);
      scatter.traces[scatter.count++] = trace;
    }
  if (scatter.count > 1)
    pul_reading_list (self, &self->stop, add_dots, &scatter);
  for (guint i = 0; i < scatter.count; i++)
    g_free (scatter.taken[i]);
}
