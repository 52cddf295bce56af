/* Several histories side by side, as the rows of a table. */
#pragma once

#include "runtime/archive/aggregate.h"

/* @cells has a sample for each history. */
typedef void (*PulRowFunc) (gint64 time, const PulSample *cells, gpointer data);

/* A row for each time in [@from, @to) at which any of them has a sample; the others give the value
 * that they hold. With @bounds, also the last row before the range and the first after it. */
void pul_list_samples (GPtrArray *histories, gint64 from, gint64 to, gboolean bounds,
                       PulRowFunc func, gpointer data);
/* The same with each history later by its entry in @shifts_us, until *@stop is set, which any
 * thread may do. Either may be NULL. */
void pul_list_shifted_samples (GPtrArray *histories, const gint64 *shifts_us, gint64 from,
                               gint64 to, gboolean bounds, const int *stop, PulRowFunc func,
                               gpointer data);
/* A row for each interval. */
void pul_list_aggregates (GPtrArray *histories, const PulAggregation *aggregation, PulRowFunc func,
                          gpointer data);
