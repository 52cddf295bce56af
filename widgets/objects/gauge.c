#include "widgets/objects/gauge.h"

#include "runtime/base/format.h"
#include "widgets/mask/placement.h"

#include <math.h>

#define OVERRUN 0.02

enum
{
  MARK_ALL,
  MARK_WARNINGS,
  MARK_ALARMS,
  MARK_HIGH,
  MARK_LOW
};

const PulProperty pul_measure_properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulMeasure, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "from", N_ ("From"),
    N_ ("A number or a variable. Empty: the start of the variable's range, or 0."),
    PUL_TYPE_OPERAND, offsetof (PulMeasure, from) },
  { "to", N_ ("To"), N_ ("A number or a variable. Empty: the end of the variable's range, or 100."),
    PUL_TYPE_OPERAND, offsetof (PulMeasure, to) },
  { 0 },
};

const PulProperty pul_gauge_look_properties[] = {
  { "color", N_ ("Colour"), N_ ("The colour of a value within its limits."), PUL_TYPE_COLOR,
    offsetof (PulGauge, color), "#7f98b0" },
  { "error-color", N_ ("Error colour"), N_ ("The colour of a value that is not good."),
    PUL_TYPE_COLOR, offsetof (PulGauge, error_color), "#d3d7da" },
  { "background", N_ ("Background"), N_ ("The colour of the empty part."), PUL_TYPE_COLOR,
    offsetof (PulGauge, background), "#f1f2f3" },
  { "warning-background", N_ ("Warning background"), N_ ("Beyond the high or the low limit."),
    PUL_TYPE_COLOR, offsetof (PulGauge, warning_background) },
  { "alarm-background", N_ ("Alarm background"), N_ ("Beyond the very high or the very low limit."),
    PUL_TYPE_COLOR, offsetof (PulGauge, alarm_background) },
  { "frame", N_ ("Frame"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulGauge, frame), "#8a9198" },
  { "frame-width", N_ ("Frame width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulGauge, frame_width), "1", 0, 100 },
  { 0 },
};

const PulProperty pul_gauge_scale_properties[] = {
  { "scale", N_ ("Scale"), N_ ("What marks the range."), PUL_TYPE_CHOICE,
    offsetof (PulGauge, scale), "none",
    .choices = (const char *const[]){ "none", "ticks", "numbers", NULL },
    .choice_labels = (const char *const[]){ N_ ("None"), N_ ("Ticks"), N_ ("Ticks and numbers") } },
  { "divisions", N_ ("Divisions"), N_ ("How many equal parts the scale has. 0: round values."),
    PUL_TYPE_INTEGER, offsetof (PulGauge, divisions), "0", 0, 100 },
  { "scale-color", N_ ("Scale colour"), N_ ("The colour of ticks and numbers."), PUL_TYPE_COLOR,
    offsetof (PulGauge, scale_color), "#5f676e" },
  { "tick-width", N_ ("Tick width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulGauge, tick_width), "1", 0.5, 8 },
  { "markers", N_ ("Markers"), N_ ("Draws a line at each limit."), PUL_TYPE_BOOLEAN,
    offsetof (PulGauge, markers), "true" },
  { "marked", N_ ("Marked limits"), N_ ("Which limits get a marker."), PUL_TYPE_CHOICE,
    offsetof (PulGauge, marked), "all",
    .choices = (const char *const[]){ "all", "warning", "alarm", "high", "low", NULL },
    .choice_labels =
        (const char *const[]){ N_ ("All four"), N_ ("High and low"), N_ ("Very high and very low"),
                               N_ ("The upper two"), N_ ("The lower two") } },
  { "marker-color", N_ ("Marker colour"), N_ ("The colour of the lines at the limits."),
    PUL_TYPE_COLOR, offsetof (PulGauge, marker_color), "#5f676e" },
  { 0 },
};

void
pul_measure_check (const PulMeasure *self, PulLocation at, PulProblems *problems)
{
  if (pul_value_to_double (&self->from.operand.constant)
      == pul_value_to_double (&self->to.operand.constant))
    pul_problems_error (problems, at, _ ("the two ends of a range must differ"));
  if (self->from.operand.condition || self->to.operand.condition)
    pul_problems_error (problems, at, _ ("the end of a range cannot be a condition on bits"));
}

double
pul_variable_get_number (const PulVariable *variable, const char *column, double fallback)
{
  double number;
  return variable && pul_parse_number (pul_variable_get_attribute (variable, column), &number, NULL)
             ? number
             : fallback;
}

static void
default_to (PulBinding *binding, double number, double fallback)
{
  if (!pul_binding_is_set (binding))
    binding->sample =
        (PulSample){ pul_value_real (isnan (number) ? fallback : number), 0, PUL_STATUS_GOOD };
}

void
pul_measure_start (PulMeasure *self, const char *prefix)
{
  const PulVariable *variable = self->variable.variable;
  g_autofree char *from = g_strconcat (prefix, "From", NULL);
  g_autofree char *to = g_strconcat (prefix, "To", NULL);

  default_to (&self->from,
              pul_variable_get_number (variable, from, variable ? variable->range_from : NAN), 0);
  default_to (&self->to,
              pul_variable_get_number (variable, to, variable ? variable->range_to : NAN), 100);
}

PulRange
pul_measure_get_range (const PulMeasure *self)
{
  return (PulRange){ pul_value_to_double (&self->from.sample.value),
                     pul_value_to_double (&self->to.sample.value) };
}

gboolean
pul_measure_is_sound (const PulMeasure *self, const PulObject *object)
{
  return pul_sample_is_good (&self->variable.sample) && pul_sample_is_good (&self->from.sample)
         && pul_sample_is_good (&self->to.sample) && !pul_object_has_fault (object)
         && !isnan (pul_range_share (pul_measure_get_range (self),
                                     pul_value_to_double (&self->variable.sample.value)));
}

void
pul_gauge_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_measure_check (&((const PulGauge *) object)->measure, at, problems);
}

void
pul_gauge_start (PulObject *object)
{
  PulGauge *self = (PulGauge *) object;
  pul_measure_start (&self->measure, "BarRange");
  pul_limits_inherit (&self->limits, self->measure.variable.variable);
  self->captions.style.size = 11;
}

void
pul_gauge_stop (PulObject *object)
{
  pul_captions_clear (&((PulGauge *) object)->captions);
}

static gboolean
is_marked (const PulGauge *self, PulLimitKind kind)
{
  gboolean is_warning = kind == PUL_LIMIT_LO || kind == PUL_LIMIT_HI;
  return self->markers
         && (self->marked == MARK_ALL || self->marked == (is_warning ? MARK_WARNINGS : MARK_ALARMS)
             || self->marked == (kind >= PUL_LIMIT_HI ? MARK_HIGH : MARK_LOW));
}

static gboolean
change (double *field, double number)
{
  gboolean changed = *field != number && !(isnan (*field) && isnan (number));
  *field = number;
  return changed;
}

gboolean
pul_gauge_update (PulObject *object)
{
  PulGauge *self = (PulGauge *) object;
  PulReading *reading = &self->reading;
  const PulSample *sample = &self->measure.variable.sample;
  gboolean example = pul_object_shows_example (object, &self->measure.variable);
  gboolean sound = example || pul_measure_is_sound (&self->measure, object);
  PulExcess excess = sound ? pul_limits_judge (&self->limits, sample) : 0;
  PulRange range = pul_measure_get_range (&self->measure);
  double share = example ? 0.6 : pul_range_share (range, pul_value_to_double (&sample->value));
  gboolean changed = sound != reading->sound || excess != reading->excess;

  reading->sound = sound;
  reading->excess = excess;
  changed |= change (&reading->range.from, range.from);
  changed |= change (&reading->range.to, range.to);
  changed |= change (&reading->share, CLAMP (share, -OVERRUN, 1 + OVERRUN));
  for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
    {
      double place = pul_range_share (range, pul_limits_get (&self->limits, kind));
      changed |= change (&reading->markers[kind],
                         is_marked (self, kind) && place > 0 && place < 1 ? place : NAN);
    }
  return changed;
}

char *
pul_gauge_get_text (const PulObject *object)
{
  const PulGauge *self = (const PulGauge *) object;
  const PulBinding *binding = &self->measure.variable;
  PulValue example = pul_value_real (pul_range_at (self->reading.range, self->reading.share));
  g_autofree char *text = pul_format_value (
      binding->variable ? binding->variable->format : "",
      pul_object_shows_example (object, binding) ? &example : &binding->sample.value);
  return g_strconcat (text, self->reading.sound ? "" : "?", NULL);
}

PulColor
pul_gauge_get_color (const PulGauge *self)
{
  return !self->reading.sound   ? self->error_color
         : self->reading.excess ? pul_limits_get_color (&self->limits, self->reading.excess)
                                : self->color;
}

PulColor
pul_gauge_get_background (const PulGauge *self)
{
  PulExcess excess = self->reading.excess;
  return excess
             ? pul_color_or (ABS (excess) == 2 ? self->alarm_background : self->warning_background,
                             self->background)
             : self->background;
}

PulTicks
pul_gauge_get_ticks (const PulGauge *self, double room)
{
  if (self->scale == PUL_SCALE_NONE)
    return (PulTicks){ 0 };
  return self->divisions ? pul_ticks_divide (self->reading.range, self->divisions)
                         : pul_ticks_choose (self->reading.range, room, 0);
}

void
pul_gauge_draw_badge (const PulGauge *self, cairo_t *cr, PulXY centre)
{
  if (!self->reading.sound)
    pul_draw_error_badge (cr, centre);
  else if (self->reading.excess)
    {
      pul_draw_box (cr, pul_box_grow ((PulBox){ centre.x, centre.y, 0, 0 }, 9), 3, PUL_COLOR_PAPER,
                    PUL_COLOR_MUTED, 1);
      pul_draw_excess (cr, centre, self->reading.excess, PUL_COLOR_INK);
    }
}
