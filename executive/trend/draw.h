/* A plot in cairo: where its parts go, and how they look. */
#pragma once

#include "executive/trend/plot.h"
#include "widgets/mask/captions.h"

#define PUL_AXIS_WIDTH 58
#define PUL_FLAG_HEIGHT 20

typedef struct
{
  const PulTrace *first;
  guint count; /* of its traces */
  PulRange range;
  int side; /* -1 is the left, 1 the right; 0: there is no room for it */
  double x; /* of its line */
} PulPlotAxis;

typedef struct
{
  PulBox area;   /* that time runs across */
  PulBox values; /* its part above the lanes */
  PulPlotAxis axes[PUL_MAX_TRACES];
  guint n_axes;
  /* By the index of a trace that is shown. */
  int axis[PUL_MAX_TRACES]; /* -1 for one in a lane, and along the bottom of the XY view */
  PulRange ranges[PUL_MAX_TRACES];
  PulRange bands[PUL_MAX_TRACES]; /* the y of each end of its range */
} PulPlotLayout;

/* layout.c */

void pul_plot_lay_out (const PulPlot *self, PulBox box, PulPlotLayout *layout);
guint pul_plot_find (const PulPlot *self, const PulTrace *trace);
double pul_plot_time_to_x (const PulPlot *self, const PulPlotLayout *layout, gint64 time);
/* Rounded to as much as a column can tell. */
gint64 pul_plot_x_to_time (const PulPlot *self, const PulPlotLayout *layout, double x);

static inline double
pul_layout_value_to_y (const PulPlotLayout *self, guint index, double value)
{
  return pul_range_at (self->bands[index], pul_range_share (self->ranges[index], value));
}

/* draw.c */

/* For `captions`, which are to be cleared. */
PulCaptions pul_plot_make_captions (void);
void pul_plot_draw (const PulPlot *self, const PulPlotLayout *layout, PulCaptions *captions,
                    cairo_t *cr);

/* draw-traces.c */

/* A piece of its line, for a legend. */
void pul_trace_draw_sample (const PulTrace *self, cairo_t *cr, PulBox box);
void pul_plot_draw_courses (const PulPlot *self, const PulPlotLayout *layout, cairo_t *cr);
void pul_plot_draw_dots (const PulPlot *self, const PulPlotLayout *layout, cairo_t *cr);
