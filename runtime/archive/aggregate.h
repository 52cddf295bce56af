/* Aggregates of a history over intervals [t, t + length). They see the held signal, the value
 * carried in included, and leave gaps out. */
#pragma once

#include "runtime/archive/history.h"

#define PUL_MAX_INTERVALS 10000000

typedef struct PulAggregate PulAggregate;

/* By its name, or a Polish one, in any letter case. */
const PulAggregate *pul_aggregate_find (const char *name, GError **error);
/* NULL past the last. */
const char *pul_aggregate_get_name (guint index);

typedef struct
{
  const PulAggregate *aggregate;
  gint64 from;
  gint64 to;          /* the last interval ends here, whole or not */
  gint64 interval_us; /* whole days follow the calendar of `zone`, if there is one */
  GTimeZone *zone;
  gboolean askom; /* each result covers the interval before its time; Start is the exception */
  gint64 now;     /* no value is continued past it */
} PulAggregation;

/* Calls @func with each interval's result, in order. A bad one has no value. */
void pul_aggregate (PulHistory *history, const PulAggregation *aggregation,
                    void (*func) (const PulSample *result, gpointer data), gpointer data);
/* The time of result number @index, which may lie past the end. */
gint64 pul_aggregation_get_time (const PulAggregation *self, gint64 index);
