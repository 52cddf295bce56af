#include "runtime/alarms/alarm.h"

#include "runtime/base/format.h"

const char *const pul_alarm_state_names[] = { "normal", "unacknowledged", "acknowledged",
                                              "returned", NULL };

char *
pul_alarm_get_text (const PulAlarm *self)
{
  return pul_format_text (self->definition->start_text, self->values, G_N_ELEMENTS (self->values));
}

static int
compare_alarms (gconstpointer a, gconstpointer b)
{
  const PulAlarm *left = a;
  const PulAlarm *right = b;
  if (left->start != right->start)
    return left->start > right->start ? -1 : 1;
  return (int) left->definition->number - (int) right->definition->number;
}

void
pul_alarms_sort (GArray *alarms)
{
  g_array_sort (alarms, compare_alarms);
}
