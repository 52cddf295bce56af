#include "runtime/alarms/alarm.h"

#include "runtime/base/format.h"

const char *const pul_alarm_state_names[] = {
  "normal", "unacknowledged", "acknowledged", "returned", "shelved", "excluded", "suppressed", NULL
};
const char *const pul_alarm_state_labels[] = { N_ ("Normal"),       N_ ("Not acknowledged"),
                                               N_ ("Acknowledged"), N_ ("Ended"),
                                               N_ ("Shelved"),      N_ ("Excluded"),
                                               N_ ("Suppressed"),   NULL };
const char *const pul_event_names[] = { "start",   "end",     "ack",      "shelve",     "unshelve",
                                        "exclude", "include", "suppress", "unsuppress", "filter",
                                        "control", "system",  NULL };
const char *const pul_event_labels[] = { N_ ("Started"),
                                         N_ ("Ended"),
                                         N_ ("Acknowledged"),
                                         N_ ("Shelved"),
                                         N_ ("Off the shelf"),
                                         N_ ("Excluded"),
                                         N_ ("Back in service"),
                                         N_ ("Suppressed"),
                                         N_ ("Not suppressed"),
                                         N_ ("Filter set"),
                                         N_ ("Written"),
                                         N_ ("System"),
                                         NULL };

int
pul_alarm_get_urgency (const PulAlarm *self)
{
  int waiting = self->state == PUL_ALARM_UNACKNOWLEDGED ? 3
                : self->state == PUL_ALARM_RETURNED     ? 2
                                                        : self->state == PUL_ALARM_ACKNOWLEDGED;
  return waiting * (PUL_ALARM_IMPORTANT + 1) + (int) self->definition->type;
}

char *
pul_alarm_fill_in (const char *wording, const PulValue values[2])
{
  g_auto (PulValue) unknown = strchr (wording, '%') ? pul_value_text ("?") : (PulValue){ 0 };
  return pul_format_text (
      wording,
      (PulValue[]){ values[0].kind ? values[0] : unknown, values[1].kind ? values[1] : unknown },
      2);
}

char *
pul_alarm_get_text (const PulAlarm *self)
{
  return pul_alarm_fill_in (self->definition->start_text, self->values);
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

const char *const pul_order_names[] = { "acknowledge", "shelve",     "unshelve",
                                        "exclude",     "include",    "filter",
                                        "signal-on",   "signal-off", NULL };
