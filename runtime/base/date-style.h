/* A date and a time of day as people write them, with the month in the language of the station. */
#pragma once

#include <glib.h>

typedef enum
{
  PUL_SHOW_DATE_AND_TIME,
  PUL_SHOW_DATE,
  PUL_SHOW_TIME
} PulDateParts;

typedef enum
{
  PUL_DATE_EUROPEAN, /* 28 March 1990 */
  PUL_DATE_AMERICAN, /* March 28, 1990 */
  PUL_DATE_ASIAN,    /* 1990 March 28 */
  PUL_DATE_MILITARY, /* 28 Mar 90 */
  PUL_DATE_SYSTEM,   /* as the locale has it */
} PulDateOrder;

typedef enum
{
  PUL_SEPARATOR_BLANK,
  PUL_SEPARATOR_DASH,
  PUL_SEPARATOR_SLASH,
  PUL_SEPARATOR_DOT
} PulDateSeparator;

typedef struct
{
  int parts;     /* PulDateParts */
  int order;     /* PulDateOrder */
  int separator; /* PulDateSeparator */
  gboolean month_name;
  gboolean short_month;
  gboolean upper_case;
  gboolean short_year;
  gboolean zero_fill;
  gboolean seconds;
  const char *month; /* its name, in place of the locale's; or NULL */
} PulDateStyle;

static inline gboolean
pul_date_style_shortens_month (const PulDateStyle *self)
{
  return self->short_month || self->order == PUL_DATE_MILITARY;
}

char *pul_date_style_write (const PulDateStyle *self, gint64 time, GTimeZone *zone);
