#include "runtime/alarms/limits.h"

#include <float.h>
#include <math.h>

struct PulLimitWatch
{
  const GArray *limits;
  const PulSample *live;
  PulAlarmKeeper *keeper;
  PulClock *clock;
  guint n_variables;
  GSList **of_variable; /* by id: indices of limits */
  gint64 *deadlines;    /* by limit: when its delay runs out; 0 if none is running */
  PulTimer *timer;
};

/* Orders the value against the limit plus @shift. 0.3 − 0.1 is not quite 0.2 in binary, so what
 * differs only by rounding counts as equal. */
static int
compare_shifted (const PulValue values[2], double shift)
{
  double limit = pul_value_to_double (&values[1]);
  double excess = pul_value_to_double (&values[0]) - (limit + shift);
  gboolean single = values[0].kind == PUL_KIND_FLOAT || values[1].kind == PUL_KIND_FLOAT;
  /* Never so wide that the limit itself would count as the edge of its dead band. */
  double rounding = MIN ((fabs (limit) + fabs (shift)) * (single ? FLT_EPSILON : 2 * DBL_EPSILON),
                         fabs (shift) / 2);
  return (excess > rounding) - (excess < -rounding);
}

/* Once @active, the value has to come back by the dead band before the alarm ends. */
static gboolean
is_violated (const PulAlarmLimit *limit, const PulValue values[2], gboolean active)
{
  double band = active && limit->comparison != PUL_UNEQUAL ? limit->dead_band : 0;
  int order = pul_value_compare (&values[0], &values[1]);
  if (band > 0 && limit->comparison == PUL_EQUAL)
    return order == 0
           || (compare_shifted (values, -band) >= 0 && compare_shifted (values, band) <= 0);
  if (band > 0 && limit->comparison < PUL_EQUAL && order > 0)
    order = compare_shifted (values, band);
  else if (band > 0 && limit->comparison > PUL_EQUAL && order < 0)
    order = compare_shifted (values, -band);
  else if (band > 0)
    return TRUE;

  switch (limit->comparison)
    {
    case PUL_BELOW:
      return order < 0;
    case PUL_AT_MOST:
      return order <= 0;
    case PUL_EQUAL:
      return order == 0;
    case PUL_UNEQUAL:
      return order != 0;
    case PUL_AT_LEAST:
      return order >= 0;
    default:
      return order > 0;
    }
}

static void
check_limit (PulLimitWatch *self, guint index)
{
  const PulAlarmLimit *limit = &g_array_index (self->limits, PulAlarmLimit, index);
  const PulSample *sample = &self->live[limit->variable->id];
  const PulSample *other = limit->other ? &self->live[limit->other->id] : NULL;
  gboolean active = pul_alarm_is_active (pul_alarm_keeper_get (self->keeper, limit->alarm));
  PulValue values[2] = { sample->value, other ? other->value : limit->constant };

  /* While a variable is bad the alarm stays as it is, and a delay starts afresh afterwards. */
  if (pul_sample_is_bad (sample) || (other && pul_sample_is_bad (other))
      || is_violated (limit, values, active) == active)
    {
      self->deadlines[index] = 0;
      return;
    }

  gint64 delay = active ? limit->off_delay_us : limit->on_delay_us;
  gint64 time = other ? MAX (sample->time, other->time) : sample->time;
  if (delay)
    {
      gint64 now = pul_clock_monotonic (self->clock);
      if (!self->deadlines[index])
        self->deadlines[index] = now + delay;
      if (self->deadlines[index] > now)
        {
          pul_timer_hasten (self->timer, self->deadlines[index]);
          return;
        }
      time = pul_clock_wall (self->clock);
    }
  self->deadlines[index] = 0;
  pul_alarm_keeper_set (self->keeper, limit->alarm, !active, time, values);
}

void
pul_limit_watch_check (PulLimitWatch *self, const PulVarId *ids, gsize count)
{
  for (gsize i = 0; i < count; i++)
    for (GSList *link = self->of_variable[ids[i]]; link; link = link->next)
      check_limit (self, GPOINTER_TO_UINT (link->data));
  pul_alarm_keeper_commit (self->keeper);
}

static void
on_deadline (gpointer data)
{
  PulLimitWatch *self = data;
  for (guint i = 0; i < self->limits->len; i++)
    if (self->deadlines[i])
      check_limit (self, i);
  pul_alarm_keeper_commit (self->keeper);
}

static void
involve (PulLimitWatch *self, const PulVariable *variable, guint index)
{
  if (variable)
    self->of_variable[variable->id] =
        g_slist_prepend (self->of_variable[variable->id], GUINT_TO_POINTER (index));
}

PulLimitWatch *
pul_limit_watch_new (const PulAlarmBase *base, guint n_variables, const PulSample *live,
                     PulAlarmKeeper *keeper, PulClock *clock)
{
  PulLimitWatch *self = g_new0 (PulLimitWatch, 1);
  *self = (PulLimitWatch){ base->limits,
                           live,
                           keeper,
                           clock,
                           n_variables,
                           g_new0 (GSList *, n_variables),
                           g_new0 (gint64, base->limits->len),
                           pul_timer_new (clock, NULL, on_deadline, self) };
  for (guint i = base->limits->len; i-- > 0;)
    {
      involve (self, g_array_index (base->limits, PulAlarmLimit, i).variable, i);
      involve (self, g_array_index (base->limits, PulAlarmLimit, i).other, i);
    }
  return self;
}

void
pul_limit_watch_free (PulLimitWatch *self)
{
  for (guint i = 0; i < self->n_variables; i++)
    g_slist_free (self->of_variable[i]);
  g_free (self->of_variable);
  g_free (self->deadlines);
  pul_timer_free (self->timer);
  g_free (self);
}

void
pul_limit_watch_take_over (PulLimitWatch *self, const PulAlarmBase *base,
                           const PulLimitWatch *before)
{
  for (guint i = 0; i < before->limits->len; i++)
    {
      const PulAlarmDefinition *alarm = pul_alarm_base_find (
          base, g_array_index (before->limits, PulAlarmLimit, i).alarm->number, NULL);
      if (alarm && alarm->limit >= 0)
        self->deadlines[alarm->limit] = before->deadlines[i];
    }
  for (guint i = 0; i < self->limits->len; i++)
    {
      const PulAlarmLimit *limit = &g_array_index (self->limits, PulAlarmLimit, i);
      /* One that waits for a device's first answer is checked when that comes. */
      if (self->live[limit->variable->id].time
          && (!limit->other || self->live[limit->other->id].time))
        check_limit (self, i);
    }
}
