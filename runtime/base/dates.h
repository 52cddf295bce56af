/* Dates as spreadsheets and data loggers write them. */
#pragma once

#include "runtime/base/error.h"

typedef enum
{
  PUL_DATE_ORDER_UNKNOWN,
  PUL_DATE_ORDER_DMY,
  PUL_DATE_ORDER_MDY,
  PUL_DATE_ORDER_YMD,
} PulDateOrder;

typedef struct
{
  gint64 time;
  gboolean is_local; /* no zone was written: `time` is the clock's reading, taken as UTC */
} PulWrittenDate;

/* The order that @text can only have, as 25/01/2026 does. */
PulDateOrder pul_date_guess_order (const char *text);
/* A date whose day and month could be swapped needs @order if it has slashes; with dots or dashes
 * the day comes first. */
gboolean pul_date_read (const char *text, PulDateOrder order, PulWrittenDate *out, GError **error);
/* h:mm[:ss[.fraction]] with any number of hours, as microseconds. */
gboolean pul_date_read_offset (const char *text, gint64 *out);

/* The moments at which the clocks of @zone show @reading, earlier first: none in the hour that
 * spring skips, two in the one that autumn repeats. Returns how many. */
guint pul_zone_find_moments (GTimeZone *zone, gint64 reading, gint64 moments[2]);
