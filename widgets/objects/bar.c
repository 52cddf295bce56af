#include "widgets/mask/limits.h"
#include "widgets/objects/objects.h"

#include <math.h>

typedef enum
{
  NORTH,
  EAST,
  SOUTH,
  WEST
} Direction;

typedef struct
{
  PulObject parent;
  PulBinding variable;
  PulBinding from;
  PulBinding to;
  PulBinding base;
  int direction;
  PulColor color;
  PulColor background;
  PulColor frame;
  gboolean markers;
  PulLimits limits;
} PulBar;

static const char *const directions[] = { "N", "E", "S", "W", NULL };
static const char *const direction_labels[] = { N_ ("Upwards"), N_ ("To the right"),
                                                N_ ("Downwards"), N_ ("To the left") };

static const PulProperty process_properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulBar, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "from", N_ ("From"),
    N_ ("A number or a variable. Empty: the start of the variable's range, or 0."),
    PUL_TYPE_OPERAND, offsetof (PulBar, from) },
  { "to", N_ ("To"), N_ ("A number or a variable. Empty: the end of the variable's range, or 100."),
    PUL_TYPE_OPERAND, offsetof (PulBar, to) },
  { "base", N_ ("Base"), N_ ("The value from which the bar grows, either way. Empty: its start."),
    PUL_TYPE_OPERAND, offsetof (PulBar, base) },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "direction", N_ ("Grows"), N_ ("The way in which a rising value moves."), PUL_TYPE_CHOICE,
    offsetof (PulBar, direction), "E", .choices = directions, .choice_labels = direction_labels },
  { "color", N_ ("Colour"), N_ ("The colour of the bar within its limits."), PUL_TYPE_COLOR,
    offsetof (PulBar, color), "#7f98b0" },
  { "background", N_ ("Background"), N_ ("The colour of the empty part."), PUL_TYPE_COLOR,
    offsetof (PulBar, background), "#f1f2f3" },
  { "frame", N_ ("Frame"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulBar, frame), "#8a9198" },
  { "markers", N_ ("Markers"), N_ ("Draws a line at each limit."), PUL_TYPE_BOOLEAN,
    offsetof (PulBar, markers), "true" },
  { 0 },
};

/* Left to right is the format's default; most bars that people draw are levels. */
static void
bar_furnish (PulObject *object)
{
  pul_element_put (&object->element, "direction", "N");
  pul_object_set_box (object, (PulBox){ 0, 0, 48, 160 });
}

static void
bar_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulBar *self = (const PulBar *) object;
  if (pul_value_to_double (&self->from.operand.constant)
      == pul_value_to_double (&self->to.operand.constant))
    pul_problems_error (problems, at, _ ("the two ends of a range must differ"));
}

static void
default_to (PulBinding *binding, double number, double fallback)
{
  if (!pul_binding_is_set (binding))
    binding->sample =
        (PulSample){ pul_value_real (isnan (number) ? fallback : number), 0, PUL_STATUS_GOOD };
}

static void
bar_start (PulObject *object)
{
  PulBar *self = (PulBar *) object;
  const PulVariable *variable = self->variable.variable;
  default_to (&self->from, variable ? variable->range_from : NAN, 0);
  default_to (&self->to, variable ? variable->range_to : NAN, 100);
  pul_limits_inherit (&self->limits, variable);
}

/* 0 at the start of the range and 1 at its end; NaN if that cannot be told. */
static double
share_of (const PulBar *self, double value)
{
  double from = pul_value_to_double (&self->from.sample.value);
  double to = pul_value_to_double (&self->to.sample.value);
  return from == to ? NAN : (value - from) / (to - from);
}

static PulBox
stretch_between (const PulBar *self, double a, double b)
{
  PulBox box = self->parent.box;
  double low = CLAMP (MIN (a, b), 0, 1);
  double high = CLAMP (MAX (a, b), 0, 1);
  double start = self->direction == EAST || self->direction == SOUTH ? low : 1 - high;

  if (self->direction == EAST || self->direction == WEST)
    return (PulBox){ box.x + start * box.width, box.y, (high - low) * box.width, box.height };
  return (PulBox){ box.x, box.y + start * box.height, box.width, (high - low) * box.height };
}

static void
draw_markers (const PulBar *self, cairo_t *cr)
{
  for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
    {
      double share = share_of (self, pul_limits_get (&self->limits, kind));
      if (!(share > 0 && share < 1))
        continue;

      PulBox line = stretch_between (self, share, share);
      PulXY start = { line.width ? line.x : floor (line.x) + 0.5,
                      line.height ? line.y : floor (line.y) + 0.5 };
      cairo_set_dash (cr, (const double[]){ 3, 3 },
                      kind == PUL_LIMIT_LO || kind == PUL_LIMIT_HI ? 2 : 0, 0);
      pul_draw_line (cr, start, (PulXY){ start.x + line.width, start.y + line.height },
                     PUL_COLOR_MUTED, 1);
    }
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
bar_draw (PulObject *object, cairo_t *cr)
{
  PulBar *self = (PulBar *) object;
  PulBox box = object->box;
  PulXY centre = { box.x + box.width / 2, box.y + box.height / 2 };
  gboolean example = pul_object_shows_example (object, &self->variable);
  gboolean has_base = pul_binding_is_set (&self->base) && !example;
  double share =
      example ? 0.6 : share_of (self, pul_value_to_double (&self->variable.sample.value));
  double base = has_base ? share_of (self, pul_value_to_double (&self->base.sample.value)) : 0;
  gboolean sound =
      example
      || (pul_sample_is_good (&self->variable.sample) && pul_sample_is_good (&self->from.sample)
          && pul_sample_is_good (&self->to.sample)
          && (!has_base || pul_sample_is_good (&self->base.sample)) && !isnan (share + base));
  PulExcess excess = sound ? pul_limits_judge (&self->limits, &self->variable.sample) : 0;

  pul_draw_box (cr, box, 0, self->background, PUL_COLOR_NONE, 0);
  if (!isnan (share + base))
    {
      PulColor fill = excess ? pul_limits_get_color (&self->limits, excess) : self->color;
      pul_draw_box (cr, stretch_between (self, base, share), 0, sound ? fill : PUL_COLOR_FAINT,
                    PUL_COLOR_NONE, 0);
    }
  if (self->markers)
    draw_markers (self, cr);
  pul_draw_box (cr, box, 0, PUL_COLOR_NONE, self->frame, 1);

  gboolean roomy = MIN (box.width, box.height) >= 10;
  if (excess && roomy)
    {
      pul_draw_box (cr, pul_box_grow ((PulBox){ centre.x, centre.y, 0, 0 }, 9), 3, PUL_COLOR_PAPER,
                    PUL_COLOR_MUTED, 1);
      pul_draw_excess (cr, centre, excess, PUL_COLOR_INK);
    }
  if (!sound)
    {
      pul_draw_hatching (cr, box, pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.5));
      pul_draw_error_frame (cr, box);
      if (roomy)
        pul_draw_error_badge (cr, centre);
    }
}

const PulObjectClass pul_bar_class = {
  .element.name = "bar",
  .element.label = N_ ("Bar"),
  .element.help = N_ ("Shows a value as a length, such as the level in a tank."),
  .element.size = sizeof (PulBar),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), process_properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                PUL_LIMITS_GROUP (PulBar, limits),
                                                { 0 } },
  .furnish = bar_furnish,
  .check = bar_check,
  .start = bar_start,
  .draw = bar_draw,
};
