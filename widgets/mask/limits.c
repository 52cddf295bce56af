#include "widgets/mask/limits.h"

#include <math.h>

#define LIMIT(name, label, kind)                                                                   \
  {                                                                                                \
    name, label, N_ ("A number, a variable, or bits as NAME&5. Empty: the variable's own limit."), \
        PUL_TYPE_OPERAND, offsetof (PulLimits, bindings[kind])                                     \
  }

const PulProperty pul_limits_properties[] = {
  LIMIT ("limit-hihi", N_ ("Very high"), PUL_LIMIT_HI_HI),
  LIMIT ("limit-hi", N_ ("High"), PUL_LIMIT_HI),
  LIMIT ("limit-lo", N_ ("Low"), PUL_LIMIT_LO),
  LIMIT ("limit-lolo", N_ ("Very low"), PUL_LIMIT_LO_LO),
  { "warning-color", N_ ("Warning colour"), N_ ("Beyond the high or the low limit."),
    PUL_TYPE_COLOR, offsetof (PulLimits, warning_color), "#f5c211" },
  { "alarm-color", N_ ("Alarm colour"), N_ ("Beyond the very high or the very low limit."),
    PUL_TYPE_COLOR, offsetof (PulLimits, alarm_color), "#d62828" },
  { "low-warning-color", N_ ("Low warning colour"),
    N_ ("Below the low limit. Empty: the warning colour."), PUL_TYPE_COLOR,
    offsetof (PulLimits, low_warning_color) },
  { "low-alarm-color", N_ ("Low alarm colour"),
    N_ ("Below the very low limit. Empty: the alarm colour."), PUL_TYPE_COLOR,
    offsetof (PulLimits, low_alarm_color) },
  { 0 },
};

void
pul_limits_inherit (PulLimits *self, const PulVariable *variable)
{
  for (int i = 0; variable && i < PUL_N_LIMITS; i++)
    if (!pul_binding_is_set (&self->bindings[i]))
      pul_binding_parse (&self->bindings[i], variable->limits[i], NULL);
}

static gboolean
is_exceeded (const PulLimits *self, PulLimitKind kind, const PulValue *value)
{
  const PulBinding *limit = &self->bindings[kind];
  if (pul_sample_is_bad (&limit->sample) || !pul_value_is_number (&limit->sample.value))
    return FALSE;
  if (limit->operand.condition)
    return pul_operand_condition_holds (&limit->operand, &limit->sample.value);
  return pul_value_compare (value, &limit->sample.value) == (kind >= PUL_LIMIT_HI ? 1 : -1);
}

PulExcess
pul_limits_judge (const PulLimits *self, const PulSample *sample)
{
  if (pul_sample_is_bad (sample) || !pul_value_is_number (&sample->value))
    return 0;
  if (is_exceeded (self, PUL_LIMIT_HI_HI, &sample->value))
    return 2;
  if (is_exceeded (self, PUL_LIMIT_LO_LO, &sample->value))
    return -2;
  if (is_exceeded (self, PUL_LIMIT_HI, &sample->value))
    return 1;
  return is_exceeded (self, PUL_LIMIT_LO, &sample->value) ? -1 : 0;
}

double
pul_limits_get (const PulLimits *self, PulLimitKind kind)
{
  const PulBinding *limit = &self->bindings[kind];
  return limit->operand.condition || pul_sample_is_bad (&limit->sample)
             ? NAN
             : pul_value_to_double (&limit->sample.value);
}

PulColor
pul_limits_get_color (const PulLimits *self, PulExcess excess)
{
  PulColor high = ABS (excess) == 2 ? self->alarm_color : self->warning_color;
  return excess < 0
             ? pul_color_or (excess == -2 ? self->low_alarm_color : self->low_warning_color, high)
             : high;
}

void
pul_draw_excess (cairo_t *cr, PulXY centre, PulExcess excess, PulColor color)
{
  double up = excess > 0 ? -1 : 1;
  for (int i = 0; i < ABS (excess); i++)
    {
      double base = centre.y + up * (ABS (excess) == 2 ? 6 * i - 6 : -3);
      cairo_move_to (cr, centre.x - 5, base);
      cairo_line_to (cr, centre.x + 5, base);
      cairo_line_to (cr, centre.x, base + up * 6);
      cairo_close_path (cr);
    }
  pul_set_color (cr, color);
  cairo_fill (cr);
}
