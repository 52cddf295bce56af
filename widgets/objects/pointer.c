#include "runtime/base/format.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/gauge.h"

#include <math.h>

typedef enum
{
  HAND,
  HANDS,
  PIE,
  ARC
} Look;

typedef struct
{
  PulGauge parent;
  gboolean shows_value;
  int look;
  double start_angle;
  double end_angle;
  gboolean anticlockwise;
  double hand_width;

  double peak; /* NaN until there has been a good value */
  PulLabel value;
} PulPointer;

typedef struct
{
  PulXY centre;
  double radius; /* within the frame */
  double band;   /* the width of the ring that holds ticks, markers and the arc */
} Dial;

static const PulProperty process_properties[] = {
  { "show-value", N_ ("Shows the value"), N_ ("Writes the value and its unit on the dial."),
    PUL_TYPE_BOOLEAN, offsetof (PulPointer, shows_value), "true" },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "look", N_ ("Indicator"), N_ ("A second hand keeps the highest value until it is clicked."),
    PUL_TYPE_CHOICE, offsetof (PulPointer, look), "hand",
    .choices = (const char *const[]){ "hand", "hands", "pie", "arc", NULL },
    .choice_labels =
        (const char *const[]){ N_ ("One hand"), N_ ("Two hands"), N_ ("Sector"), N_ ("Arc") } },
  { "start-angle", N_ ("Start angle"), N_ ("In degrees, clockwise from the top."), PUL_TYPE_NUMBER,
    offsetof (PulPointer, start_angle), "-135", -360, 360 },
  { "end-angle", N_ ("End angle"), N_ ("In degrees, clockwise from the top."), PUL_TYPE_NUMBER,
    offsetof (PulPointer, end_angle), "135", -360, 360 },
  { "anticlockwise", N_ ("Anticlockwise"),
    N_ ("A rising value moves from the end angle to the start."), PUL_TYPE_BOOLEAN,
    offsetof (PulPointer, anticlockwise), "false" },
  { "hand-width", N_ ("Hand width"), N_ ("In pixels. Empty: to suit the size."), PUL_TYPE_NUMBER,
    offsetof (PulPointer, hand_width), NULL, 0.5, 100 },
  { 0 },
};

static void
pointer_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulPointer *self = (const PulPointer *) object;
  pul_gauge_check (object, at, problems);
  if (self->start_angle == self->end_angle || fabs (self->end_angle - self->start_angle) > 360)
    pul_problems_error (problems, at, _ ("the two angles must differ, by 360 degrees at most"));
}

static Dial
get_dial (const PulPointer *self)
{
  PulBox box = self->parent.parent.box;
  double outer = MIN (box.width, box.height) / 2;
  double radius = MAX (outer - self->parent.frame_width - 0.03 * outer, outer / 2);
  return (Dial){ { box.x + box.width / 2, box.y + box.height / 2 },
                 radius,
                 radius * (self->look == ARC ? 0.18 : 0.12) };
}

static PulTextStyle
get_value_style (const PulPointer *self)
{
  return (PulTextStyle){ .size =
                             MAX (get_dial (self).radius * (self->look == ARC ? 0.27 : 0.22), 9),
                         .bold = TRUE,
                         .align = PUL_ALIGN_CENTER,
                         .valign = PUL_ALIGN_CENTER };
}

static void
pointer_start (PulObject *object)
{
  pul_gauge_start (object);
  ((PulPointer *) object)->peak = NAN;
}

static void
pointer_stop (PulObject *object)
{
  pul_label_clear (&((PulPointer *) object)->value);
  pul_gauge_stop (object);
}

static gboolean
pointer_update (PulObject *object)
{
  PulPointer *self = (PulPointer *) object;
  const PulReading *reading = &self->parent.reading;
  gboolean changed = pul_gauge_update (object);

  if (reading->sound)
    self->peak =
        fmax (self->peak, pul_value_to_double (&self->parent.measure.variable.sample.value));
  /* Off the scale the hand rests, while the number goes on. */
  return changed || reading->share < 0 || reading->share > 1 || isnan (reading->share);
}

static double
get_sweep (const PulPointer *self)
{
  double degrees = self->end_angle - self->start_angle;
  return (degrees <= 0 ? degrees + 360 : degrees) * G_PI / 180;
}

/* As cairo counts it. On a full circle there is no room beyond the ends. */
static double
angle_of (const PulPointer *self, double share)
{
  double beyond = get_sweep (self) < 1.9 * G_PI ? 0.02 : 0;
  share = CLAMP (share, -beyond, 1 + beyond);
  return (self->start_angle - 90) * G_PI / 180
         + get_sweep (self) * (self->anticlockwise ? 1 - share : share);
}

static PulXY
point_at (Dial dial, double angle, double radius)
{
  return (PulXY){ dial.centre.x + radius * cos (angle), dial.centre.y + radius * sin (angle) };
}

static void
fill_ring (const PulPointer *self, cairo_t *cr, double share, double inner, double outer,
           PulColor color)
{
  PulXY centre = get_dial (self).centre;
  double a = angle_of (self, 0);
  double b = angle_of (self, CLAMP (share, 0, 1));

  cairo_new_sub_path (cr);
  cairo_arc (cr, centre.x, centre.y, outer, MIN (a, b), MAX (a, b));
  cairo_arc_negative (cr, centre.x, centre.y, inner, MAX (a, b), MIN (a, b));
  pul_set_color (cr, color);
  cairo_fill (cr);
}

static void
draw_spoke (const PulPointer *self, cairo_t *cr, double share, double inner, double outer,
            PulColor color, double width)
{
  Dial dial = get_dial (self);
  double angle = angle_of (self, share);
  pul_draw_line (cr, point_at (dial, angle, inner), point_at (dial, angle, outer), color, width);
}

static void
draw_scale (PulPointer *self, cairo_t *cr, Dial dial)
{
  PulGauge *gauge = &self->parent;
  double size = CLAMP (round (dial.radius * 0.14), 9, 40);
  double inner = dial.radius - dial.band;
  double room = MIN (10, get_sweep (self) * (inner - 1.3 * size) / (2.6 * size));
  PulTicks ticks = pul_gauge_get_ticks (gauge, room);
  int numbered = MAX ((int) ceil ((ticks.count - 1) / MAX (1.3 * room, 1)), 1);
  int parts = gauge->divisions || self->look == ARC || dial.radius < 40 ? 1 : 5;

  if (gauge->captions.style.size != size)
    pul_captions_clear (&gauge->captions);
  gauge->captions.style.size = size;

  for (int i = 1 - parts; ticks.count && i < ticks.count * parts; i++)
    {
      double share =
          pul_range_share (gauge->reading.range, pul_ticks_get (ticks, (double) i / parts));
      if (share < -1e-6 || share > 1 + 1e-6)
        continue;
      draw_spoke (self, cr, share,
                  self->look == ARC ? inner - 3
                  : i % parts       ? dial.radius - dial.band / 2
                                    : inner,
                  self->look == ARC ? inner : dial.radius, gauge->scale_color,
                  gauge->tick_width * (i % parts ? 0.6 : 1));

      /* On a full circle the last number would lie on the first. */
      if (gauge->scale != PUL_SCALE_NUMBERS || dial.radius < 36 || i % (parts * numbered)
          || (share > 0.97 && get_sweep (self) > 1.9 * G_PI))
        continue;

      g_autofree char *text = pul_ticks_get_text (ticks, i / parts);
      double width = MIN (pul_captions_measure (&gauge->captions, text), 0.55 * inner);
      double angle = angle_of (self, share);
      PulXY at = point_at (
          dial, angle, inner - 4 - (width * fabs (cos (angle)) + size * fabs (sin (angle))) / 2);
      pul_captions_draw (&gauge->captions, cr, text,
                         (PulBox){ at.x - width / 2, at.y - size, width, 2 * size },
                         PUL_ALIGN_CENTER, gauge->scale_color);
    }
}

static void
draw_hand (const PulPointer *self, cairo_t *cr, Dial dial)
{
  double width = MIN (isnan (self->hand_width) ? MAX (dial.radius * 0.07, 2) : self->hand_width,
                      dial.radius / 3);

  cairo_save (cr);
  cairo_translate (cr, dial.centre.x, dial.centre.y);
  cairo_rotate (cr, angle_of (self, self->parent.reading.share));
  cairo_move_to (cr, -0.16 * dial.radius, -width / 2);
  cairo_line_to (cr, dial.radius - dial.band / 2, -width / 8);
  cairo_line_to (cr, dial.radius - dial.band / 2, width / 8);
  cairo_line_to (cr, -0.16 * dial.radius, width / 2);
  cairo_close_path (cr);
  pul_set_color (cr, pul_gauge_get_color (&self->parent));
  cairo_fill_preserve (cr);
  /* Yellow alone is lost on a light dial. */
  pul_set_color (cr, pul_color_mix (pul_gauge_get_color (&self->parent), PUL_COLOR_INK, 0.4));
  cairo_set_line_width (cr, 0.75);
  cairo_stroke (cr);
  cairo_arc (cr, 0, 0, MAX (width, dial.radius * 0.07), 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_restore (cr);
}

/* In the middle of an arc; otherwise where the scale leaves most room. */
static void
draw_value (PulPointer *self, cairo_t *cr, Dial dial)
{
  const PulGauge *gauge = &self->parent;
  const PulVariable *variable = gauge->measure.variable.variable;
  g_autofree char *text = pul_gauge_get_text (&gauge->parent);
  PulTextStyle style = get_value_style (self);
  gboolean closed = get_sweep (self) > 1.6 * G_PI;
  double angle = closed ? G_PI_2 : angle_of (self, 0.5) + G_PI;
  double distance = self->look == ARC               ? 0
                    : closed                        ? 0.3
                    : get_sweep (self) > 1.2 * G_PI ? 0.7
                                                    : 0.42;
  PulXY at = point_at (dial, angle, distance * dial.radius);
  double half = dial.radius * (0.46 - 0.2 * distance * fabs (cos (angle)));

  if (self->value.layout
      && pango_font_description_get_size (pango_layout_get_font_description (self->value.layout))
             != (int) (style.size * PANGO_SCALE + 0.5))
    pul_label_clear (&self->value);
  pul_label_set_with_suffix (
      &self->value, &style, text,
      variable ? pul_variable_get_unit (variable, pul_object_get_language ((PulObject *) self))
               : "");
  pul_label_draw (&self->value, cr, &style,
                  gauge->reading.sound ? pul_color_contrasting (pul_gauge_get_background (gauge))
                                       : PUL_COLOR_BAD,
                  (PulBox){ at.x - half, at.y - 0.2 * dial.radius, 2 * half, 0.4 * dial.radius });
}

static void
pointer_draw (PulObject *object, cairo_t *cr)
{
  PulPointer *self = (PulPointer *) object;
  const PulGauge *gauge = &self->parent;
  const PulReading *reading = &gauge->reading;
  Dial dial = get_dial (self);
  double outer = MIN (object->box.width, object->box.height) / 2;
  double inner = dial.radius - dial.band;
  PulBox face = pul_box_grow ((PulBox){ dial.centre.x, dial.centre.y, 0, 0 }, outer);
  PulColor color = pul_gauge_get_color (gauge);
  double peak = pul_object_shows_example (object, &gauge->measure.variable)
                    ? 0.8
                    : pul_range_share (reading->range, self->peak);

  pul_draw_box (cr, face, outer, pul_gauge_get_background (gauge), gauge->frame,
                gauge->frame_width);
  if (self->look == ARC)
    fill_ring (self, cr, 1, inner, dial.radius, 0x8A919830);
  if (self->look >= PIE && !isnan (reading->share))
    fill_ring (self, cr, reading->share, self->look == ARC ? inner : 0, dial.radius,
               self->look == PIE && gauge->scale == PUL_SCALE_NUMBERS
                   ? pul_color_mix (color, PUL_COLOR_PAPER, 0.4)
                   : color);
  if (!reading->sound)
    {
      cairo_save (cr);
      pul_trace_box (cr, face, outer);
      cairo_clip (cr);
      pul_draw_hatching (cr, face, pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.65));
      cairo_restore (cr);
      cairo_set_dash (cr, (const double[]){ 5, 3 }, 2, 0);
      pul_draw_box (cr, face, outer, PUL_COLOR_NONE, PUL_COLOR_BAD, 2);
      cairo_set_dash (cr, NULL, 0, 0);
    }

  draw_scale (self, cr, dial);
  for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
    if (!isnan (reading->markers[kind]))
      draw_spoke (self, cr, reading->markers[kind], inner, dial.radius, gauge->marker_color,
                  MAX (dial.radius / 36, 1)
                      * (kind == PUL_LIMIT_LO || kind == PUL_LIMIT_HI ? 1.2 : 2.2));

  if (self->look == HANDS && !isnan (peak))
    draw_spoke (self, cr, peak, 0, dial.radius, PUL_COLOR_LINE, MAX (dial.radius / 45, 1));
  if (self->look <= HANDS && !isnan (reading->share))
    draw_hand (self, cr, dial);
  if (self->shows_value && dial.radius >= 28)
    draw_value (self, cr, dial);
  if (outer >= 16)
    pul_gauge_draw_badge (
        gauge, cr,
        (PulXY){ dial.centre.x, dial.centre.y
                                    + (self->look == ARC && self->shows_value && dial.radius >= 28
                                           ? 0.55 * dial.radius
                                           : 0) });
}

static gboolean
pointer_contains (const PulObject *object, PulXY point, double tolerance)
{
  Dial dial = get_dial ((const PulPointer *) object);
  return hypot (point.x - dial.centre.x, point.y - dial.centre.y)
         <= MIN (object->box.width, object->box.height) / 2 + tolerance;
}

static int
pointer_get_level (const PulObject *object)
{
  return ((const PulPointer *) object)->look == HANDS ? 0 : -1;
}

static gboolean
pointer_input (PulObject *object, const PulInput *input)
{
  if (input->kind != PUL_INPUT_CLICK)
    return FALSE;
  ((PulPointer *) object)->peak = NAN;
  pointer_update (object);
  return TRUE;
}

static char *
pointer_get_text (const PulObject *object)
{
  const PulPointer *self = (const PulPointer *) object;
  const PulVariable *variable = self->parent.measure.variable.variable;
  g_autofree char *value = pul_gauge_get_text (object);
  g_autofree char *peak =
      self->look == HANDS && variable && !isnan (self->peak)
          ? pul_format_value (variable->format, &(PulValue){ PUL_KIND_REAL, .d = self->peak })
          : NULL;
  return g_strjoin (" / ", value, peak, NULL);
}

const PulObjectClass pul_pointer_class = {
  .element.name = "pointer",
  .element.label = N_ ("Pointer"),
  .element.help = N_ ("Shows a value on a round dial."),
  .element.size = sizeof (PulPointer),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_GAUGE_GROUPS (process_properties, look_properties), { 0 } },
  .element.initials = (const char *const[]){ "width", "144", "height", "144", "scale", "numbers",
                                             "color", "#4f6f8f", NULL },
  .check = pointer_check,
  .contains = pointer_contains,
  .start = pointer_start,
  .stop = pointer_stop,
  .update = pointer_update,
  .draw = pointer_draw,
  .get_level = pointer_get_level,
  .input = pointer_input,
  .get_text = pointer_get_text,
};
