/* One reading of the archive for a plot. It works on a copy, on a thread of its own; on a virtual
 * clock, as that settles. */
#pragma once

#include "executive/trend/plot.h"
#include "runtime/archive/listing.h"
#include "runtime/station/station.h"

typedef struct PulReading PulReading;

struct PulReading
{
  PulPlot *plot;
  /* On its thread. */
  void (*work) (PulReading *self);
  /* Back in the caller's, also after a stop. The station may be gone by then. */
  void (*done) (PulReading *self);
  gpointer data;

  int stop; /* atomic: nobody needs the result */
  GError *error;
  char *damage; /* the first that was met, and read as a gap; or NULL */
  gint64 spent_us;

  /* Its own. */
  PulHistory *histories[PUL_MAX_TRACES];
  guint awaited;
  gboolean is_threaded;
};

/* Takes @plot, and reads for those of its traces that are not hidden. It is freed after @done. */
PulReading *pul_reading_start (PulStation *station, PulPlot *plot, void (*work) (PulReading *),
                               void (*done) (PulReading *), gpointer data);

/* signals.c: what `work` may do. Each fills in the reading's plot. */

/* For each trace, those within its `read`. */
void pul_reading_make_columns (PulReading *self);
void pul_reading_make_figures (PulReading *self);
/* Of PulSample: the points of a pattern, without the mark of its end. */
GArray *pul_reading_get_points (PulReading *self, guint index);

/* Calls @func for each row of the period, with a cell for each listed trace. Returns FALSE with
 * `error` set if there would be too many intervals. */
gboolean pul_reading_list (PulReading *self, const int *stop, PulRowFunc func, gpointer data);

/* rows.c */

void pul_reading_make_rows (PulReading *self);
/* After the figures. */
void pul_reading_make_dots (PulReading *self);

/* The aggregate that stands for @trace in a table with an interval; -1 for the value as it starts.
 */
int pul_trace_get_row_aggregate (const PulTrace *trace);
