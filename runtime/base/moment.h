/* Times and durations as text. A time is UTC microseconds since 1970. */
#pragma once

#include "runtime/base/error.h"

/* Every time that can be typed lies between these: the years 1900 to 9998. */
#define PUL_EARLIEST_TIME (G_GINT64_CONSTANT (-2208988800) * G_USEC_PER_SEC)
#define PUL_LATEST_TIME (G_GINT64_CONSTANT (253370764800) * G_USEC_PER_SEC)

/* "500ms", "1h30m", "2d"; a bare number is seconds. At most 1,000 years. */
gboolean pul_parse_duration (const char *text, gint64 *out_us, GError **error);
gboolean pul_parse_duration_between (const char *text, gint64 min_us, gint64 max_us, gint64 *out_us,
                                     GError **error);
char *pul_duration_to_string (gint64 duration_us);

/* ISO 8601 (in @zone unless it names one), or OPC relative time counted from @now. */
gboolean pul_parse_time (const char *text, GTimeZone *zone, gint64 now, gint64 *out,
                         GError **error);

/* 2026-01-05T08:00:00.000Z */
char *pul_time_to_iso (gint64 time);
/* With the conversions of g_date_time_format. */
char *pul_time_format (gint64 time, GTimeZone *zone, const char *format);

GDateTime *pul_time_to_date (gint64 time, GTimeZone *zone);
gint64 pul_time_from_date (GDateTime *date);
/* How far @zone is ahead of UTC at @time. */
gint64 pul_zone_offset (GTimeZone *zone, gint64 time);
