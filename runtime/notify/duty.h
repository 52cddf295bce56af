/* When one line of a duty schedule holds, by the clock on the wall. */
#pragma once

#include "runtime/base/xml.h"

typedef struct
{
  guint days;       /* bit 0 is Monday */
  int first_minute; /* of the day */
  int end_minute;   /* above 1440 if it ends on the next day */
  guint first_date; /* Julian days; 0 unless it is a dated exception */
  guint last_date;
} PulDutyTimes;

#define PUL_EVERY_DAY 0x7FU

/* Such as "mon-fri,sun". */
gboolean pul_parse_weekdays (const char *text, guint *days, GError **error);
/* From the attributes days, hours and dates. */
PulDutyTimes pul_duty_times_read (PulXml *element, PulProblems *problems);
/* Hours that pass midnight belong to the day on which they begin. */
gboolean pul_duty_times_hold (const PulDutyTimes *self, GTimeZone *zone, gint64 time);
