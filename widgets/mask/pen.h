/* The outline of a signal that has been reduced to columns, for charts and trends alike. x runs
 * along the time axis and y across it. */
#pragma once

#include "runtime/archive/trend.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/ticks.h"

#define PUL_N_PEN_COLORS 12

typedef struct
{
  const PulColumn *columns;
  int count;
  double width; /* of a column */
  PulRange range;
  PulRange band; /* where the ends of the range are drawn */
  /* Over how many columns the line slopes to a change in this one; 0 for a step. */
  int (*get_ramp) (gconstpointer data, int column);
  gconstpointer data;
} PulPen;

/* Clear of the warning, alarm and error colours. */
PulColor pul_pen_get_usual_color (guint index);

double pul_pen_get_across (const PulPen *self, double value);
/* Adds the good columns to the path, or with PUL_COLUMN_UNCERTAIN the uncertain ones. */
void pul_pen_trace_line (const PulPen *self, cairo_t *cr, guint uncertain);
/* Adds a rectangle between @across for each run of columns that have one of @flags, or with no
 * flags, that are good and not 0. */
void pul_pen_trace_runs (const PulPen *self, cairo_t *cr, guint flags, PulRange across);
