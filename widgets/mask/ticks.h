/* Where the marks of a scale go, and what they say: for bars, dials and charts alike. */
#pragma once

#include <glib.h>

typedef struct
{
  double from;
  double to; /* may be the smaller */
} PulRange;

/* 0 at the start of the range and 1 at its end; NaN if that cannot be told. */
double pul_range_share (PulRange range, double value);

static inline double
pul_range_at (PulRange range, double share)
{
  return range.from + share * (range.to - range.from);
}

/* A range with round ends that holds @min and @max with some room. */
PulRange pul_range_fit (double min, double max);
/* Such as 0…100. */
char *pul_range_to_string (PulRange range);

typedef struct
{
  double first; /* the lowest */
  double step;
  int count; /* 0 for a range that is none */
} PulTicks;

/* Round values, about @room intervals at most. They are @wish apart if that is not 0 and fits. */
PulTicks pul_ticks_choose (PulRange range, double room, double wish);
/* Both ends, and equal intervals between. */
PulTicks pul_ticks_divide (PulRange range, int intervals);
/* @index may have a fraction, for the marks in between. */
double pul_ticks_get (PulTicks self, double index);
/* With the digits that tell it from its neighbours. */
char *pul_ticks_get_text (PulTicks self, int index);

/* A round interval of at least @least_us. Those of 30 days and more stand for whole months. */
gint64 pul_time_step_choose (gint64 least_us);
/* The first moment from @time on at which the clocks of @zone show a multiple of the step. The
 * hour that autumn repeats has its marks twice, and the one that spring skips has none. */
gint64 pul_time_mark_next (GTimeZone *zone, gint64 time, gint64 step_us);
/* The time of day, or at midnight the date. */
char *pul_time_mark_get_text (GTimeZone *zone, gint64 time, gint64 step_us);
/* Date and time, to the millisecond if @precision_us is below a second. In a repeated hour, both
 * texts name the zone. */
char *pul_time_to_display (GTimeZone *zone, gint64 time, gint64 precision_us);
/* As pul_parse_time, but a bare time of day is today's. */
gboolean pul_parse_typed_time (const char *text, GTimeZone *zone, gint64 now, gint64 *time,
                               GError **error);
