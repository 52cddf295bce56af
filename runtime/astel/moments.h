/* ASTEL's ways of writing a moment, such as 2026\1\5\6, day>6, &0\15 and <1. */

#pragma once

#include "runtime/base/error.h"

/* The times from which moments are counted. */
typedef struct
{
  GTimeZone *zone;
  gint64 now;  /* & */
  gint64 date; /* the moment whose day, week and so on day> and week> mean */
  gint64 begin;
  gint64 end;
} PulAstelTimes;

typedef enum
{
  PUL_ANCHOR_DATE,  /* written out */
  PUL_ANCHOR_USUAL, /* what the argument would have been */
  PUL_ANCHOR_NOW,
  PUL_ANCHOR_BEGIN,
  PUL_ANCHOR_END,
  PUL_ANCHOR_HOUR,
  PUL_ANCHOR_DAY,
  PUL_ANCHOR_WEEK,
  PUL_ANCHOR_MONTH,
  PUL_ANCHOR_YEAR,
  PUL_ANCHOR_NAMED_MONTH,
} PulAnchor;

typedef struct
{
  PulAnchor anchor;
  int year;
  int month;
  int day;
  int periods;    /* after the present one */
  gint64 seconds; /* added in the end */
} PulAstelMoment;

/* Reads the moment at *@text and moves past it. FALSE without an error if none starts there. */
gboolean pul_astel_moment_read (const char **text, PulAstelMoment *out, GError **error);

gint64 pul_astel_moment_resolve (const PulAstelMoment *self, const PulAstelTimes *times,
                                 gint64 usual);

/* As a number, a moment is the seconds since 1980 began in @zone. FALSE if it is out of range. */
double pul_astel_time_to_number (gint64 time, GTimeZone *zone);
gboolean pul_astel_time_from_number (double number, GTimeZone *zone, gint64 *out);
