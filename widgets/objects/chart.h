/* What the chart's data (chart.c) and its drawing (chart-draw.c) share. */
#pragma once

#include "widgets/objects/objects.h"

typedef struct
{
  PulElement element;
  PulBinding variable;
  char *label;
  PulColor color;
  double from;
  double to;
  double line_width;

  PulTrend *trend;      /* NULL without a station or a variable */
  GCancellable *asking; /* the archive, for the time before the mask opened */
} PulCurve;

typedef struct
{
  PulObject parent;
  gint64 horizon_us;
  gboolean legend;
  PulColor background;

  guint columns;
  gint64 step_us;
  gint64 from;        /* the time of the first column */
  GHashTable *labels; /* text to PulLabel: laid out once for all tiles and frames */
} PulChart;

/* Where the curves go. */
PulBox pul_chart_get_plot (const PulChart *self);
void pul_chart_draw (PulObject *object, cairo_t *cr);
