#include "runtime/alarms/limits.h"

#include "runtime/alarms/rate.h"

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
  PulRate *rates;       /* by limit */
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

/* A rate and a deviation are an amount that must not pass the constant. */
static gboolean
exceeds (const PulAlarmLimit *limit, double amount, gboolean active)
{
  return is_violated (&(PulAlarmLimit){ .comparison = PUL_ABOVE, .dead_band = limit->dead_band },
                      (PulValue[]){ pul_value_real (amount), limit->constant }, active);
}

/* The text shows the change instead of the value. The alarm ends only on a whole period's word. */
static gboolean
is_too_fast (PulLimitWatch *self, guint index, PulValue values[2], gboolean active)
{
  const PulAlarmLimit *limit = &g_array_index (self->limits, PulAlarmLimit, index);
  gint64 now = pul_clock_monotonic (self->clock);
  gboolean is_whole;
  double change = pul_rate_measure (&self->rates[index], limit->period_us, now,
                                    pul_value_to_double (&values[0]), &is_whole);

  if (active || pul_rate_is_moving (&self->rates[index]))
    pul_timer_hasten (self->timer, now + MAX (limit->period_us / 32, 50 * G_TIME_SPAN_MILLISECOND));
  values[0] = pul_value_real (limit->comparison == PUL_RISING    ? change
                              : limit->comparison == PUL_FALLING ? -change
                                                                 : fabs (change));
  return exceeds (limit, values[0].d, active) || (active && !is_whole);
}

static gboolean
is_out_of_bounds (PulLimitWatch *self, guint index, PulValue values[2], gboolean active)
{
  const PulAlarmLimit *limit = &g_array_index (self->limits, PulAlarmLimit, index);

  if (limit->comparison == PUL_DEVIATING)
    return exceeds (
        limit, fabs (pul_value_to_double (&values[0]) - pul_value_to_double (&values[1])), active);
  return limit->period_us ? is_too_fast (self, index, values, active)
                          : is_violated (limit, values, active);
}

static void
check_limit (PulLimitWatch *self, guint index)
{
  const PulAlarmLimit *limit = &g_array_index (self->limits, PulAlarmLimit, index);
  const PulSample *sample = &self->live[limit->variable->id];
  const PulSample *other = limit->other ? &self->live[limit->other->id] : NULL;
  gboolean active = pul_alarm_keeper_was_told (self->keeper, limit->alarm);
  PulValue values[2] = { sample->value, other ? other->value : limit->constant };

  if (pul_sample_is_bad (sample))
    pul_rate_clear (&self->rates[index]);
  /* While a variable is bad the alarm stays as it is, and a delay starts afresh afterwards. */
  if (pul_sample_is_bad (sample) || (other && pul_sample_is_bad (other))
      || is_out_of_bounds (self, index, values, active) == active)
    {
      self->deadlines[index] = 0;
      return;
    }

  gint64 delay = active ? limit->off_delay_us : limit->on_delay_us;
  gint64 time = limit->period_us ? pul_clock_wall (self->clock)
                : other          ? MAX (sample->time, other->time)
                                 : sample->time;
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
    if (self->deadlines[i] || self->rates[i].points)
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
                           g_new0 (PulRate, base->limits->len),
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
  for (guint i = 0; i < self->limits->len; i++)
    pul_rate_clear (&self->rates[i]);
  g_free (self->rates);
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
      if (!alarm || alarm->limit < 0)
        continue;

      const PulAlarmLimit *old = &g_array_index (before->limits, PulAlarmLimit, i);
      const PulVariable *variable =
          g_array_index (self->limits, PulAlarmLimit, alarm->limit).variable;
      self->deadlines[alarm->limit] = before->deadlines[i];
      /* The past values count only if it is still the same signal. */
      if (before->rates[i].points
          && self->live[variable->id].time == before->live[old->variable->id].time
          && pul_value_identical (&self->live[variable->id].value,
                                  &before->live[old->variable->id].value))
        self->rates[alarm->limit].points = g_array_ref (before->rates[i].points);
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
