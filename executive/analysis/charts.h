/* The charts of an alarm analysis, drawn with cairo. */
#pragma once

#include "runtime/analysis/tables.h"

#include <pango/pangocairo.h>

typedef struct PulAnalysisChart PulAnalysisChart;

/* Of any table but the marks. @analysis and @zone must outlive it. */
PulAnalysisChart *pul_analysis_chart_new (const PulAnalysis *analysis, PulAnalysisTable table,
                                          GTimeZone *zone);
void pul_analysis_chart_free (PulAnalysisChart *self);

int pul_analysis_chart_get_min_height (const PulAnalysisChart *self);
/* @layout brings the font. */
void pul_analysis_chart_draw (const PulAnalysisChart *self, cairo_t *cr, PangoLayout *layout,
                              int width, int height);
/* In words, what is drawn at that point; or NULL. */
char *pul_analysis_chart_explain (const PulAnalysisChart *self, double x, double y, int width,
                                  int height);
/* The same of all its bars, for those who cannot see them. */
char *pul_analysis_chart_describe (const PulAnalysisChart *self);
