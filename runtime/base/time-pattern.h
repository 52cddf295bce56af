/* The formats that end in D, for seconds since 1970 shown as a date, and in T, for a duration in
 * milliseconds or, with lT, in seconds: y-m-d h:nD, d h:n:sT. */
#pragma once

#include "runtime/base/value.h"

typedef struct
{
  const char *text; /* letters and what stands between them; points into the format */
  gsize length;
  gboolean is_date;
  gboolean in_seconds;
} PulTimePattern;

/* FALSE if @format is of another kind. */
gboolean pul_time_pattern_parse (const char *format, PulTimePattern *out);
/* NULL for a @number that is no such date or duration. Without @zone a date ends in “UTC”. */
char *pul_time_pattern_write (const PulTimePattern *self, double number, GTimeZone *zone);
/* @text has a number for each letter, with any signs between; or is empty or "0", for zero. */
gboolean pul_time_pattern_read (const PulTimePattern *self, const char *text, GTimeZone *zone,
                                PulValue *out, GError **error);
