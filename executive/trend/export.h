/* A plot in a file or on paper. All of this is for a reading's `work`, or for the plot that such a
 * reading has filled in. */
#pragma once

#include "executive/trend/reading.h"

#define PUL_MAX_PRINTED_ROWS 10000

/* The rows of the period, as CSV or xlsx. Nothing is written after a stop or an error. */
void pul_reading_export_table (PulReading *self, const char *path);
/* The chart or the XY view, with its legend and title, as PNG. */
void pul_reading_export_picture (PulReading *self, const char *path);

/* Reads all that the following need. */
void pul_reading_prepare_pages (PulReading *self);
/* Sizes are in points. The title and the period are left to the caller. */
int pul_plot_count_pages (const PulPlot *self, PulXY size);
void pul_plot_draw_page (const PulPlot *self, cairo_t *cr, PulXY size, int page);
