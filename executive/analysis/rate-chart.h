/* The chart of alarms over time, and what the other charts share with it. */
#pragma once

#include "runtime/analysis/analysis.h"
#include "widgets/mask/draw.h"

#include <pango/pangocairo.h>

#define PUL_CHART_MARGIN 12
#define PUL_CHART_HEADING 32
/* Not red, which on an operator's screen is an alarm that is there now. */
#define PUL_COLOR_EXCESS 0xC77700FFU

/* One line, shortened to fit @box. Returns its width. */
double pul_chart_write (cairo_t *cr, PangoLayout *layout, const char *text, PulBox box,
                        PangoAlignment alignment, PulColor color);

void pul_rate_chart_draw (const PulAnalysis *analysis, GTimeZone *zone, cairo_t *cr,
                          PangoLayout *layout, int width, int height);
/* NULL beside the plot. */
char *pul_rate_chart_explain (const PulAnalysis *analysis, GTimeZone *zone, double x, int width);
