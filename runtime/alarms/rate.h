/* What a variable's value was one period ago. */
#pragma once

#include <glib.h>

/* Starts as zeros. */
typedef struct
{
  GArray *points;
} PulRate;

/* Notes @value at @now, which is monotonic, and returns how much it has changed within the period.
 * *@is_whole says whether the value is known for all of that time. */
double pul_rate_measure (PulRate *self, gint64 period_us, gint64 now, double value,
                         gboolean *is_whole);
/* Whether the result can change without another value. */
gboolean pul_rate_is_moving (const PulRate *self);
void pul_rate_clear (PulRate *self);
