#include "widgets/objects/contour.h"
#include "widgets/objects/gauge.h"

#include <math.h>

#define TICK_LENGTH 5
#define CONTOUR_ROOM 8
#define NUMBER_WIDTH 30
#define NUMBER_HEIGHT 14

typedef enum
{
  NORTH,
  EAST,
  SOUTH,
  WEST
} Direction;

typedef struct
{
  PulGauge parent;
  PulBinding base;
  int direction;
  char *contour_name;

  PulContour *contour;
  double base_share; /* NaN if unknown */
  gboolean base_in_doubt;
} PulBar;

static const char *const directions[] = { "N", "E", "S", "W", NULL };
static const char *const direction_labels[] = { N_ ("Upwards"), N_ ("To the right"),
                                                N_ ("Downwards"), N_ ("To the left") };

static const PulProperty process_properties[] = {
  { "base", N_ ("Base"), N_ ("The value from which the bar grows, either way. Empty: its start."),
    PUL_TYPE_OPERAND, offsetof (PulBar, base) },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "direction", N_ ("Grows"), N_ ("The way in which a rising value moves."), PUL_TYPE_CHOICE,
    offsetof (PulBar, direction), "E", .choices = directions, .choice_labels = direction_labels },
  { "contour", N_ ("Contour"), N_ ("A symbol or a picture whose light parts the bar fills."),
    PUL_TYPE_PICTURE, offsetof (PulBar, contour_name) },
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
bar_start (PulObject *object)
{
  PulBar *self = (PulBar *) object;
  PulImage *image = *self->contour_name
                        ? pul_library_get_picture (object->scene->library, self->contour_name, NULL)
                        : NULL;
  pul_gauge_start (object);
  self->contour = image ? pul_contour_new (image) : NULL;
}

static void
bar_stop (PulObject *object)
{
  g_clear_pointer (&((PulBar *) object)->contour, pul_contour_free);
  pul_gauge_stop (object);
}

static gboolean
bar_update (PulObject *object)
{
  PulBar *self = (PulBar *) object;
  PulReading *reading = &self->parent.reading;
  gboolean changed = pul_gauge_update (object);
  gboolean example = pul_object_shows_example (object, &self->parent.measure.variable);
  double share = pul_range_share (reading->range, pul_value_to_double (&self->base.sample.value));
  gboolean in_doubt = !example && pul_binding_is_in_doubt (&self->base);

  if (!pul_binding_is_set (&self->base) || (example && isnan (share)))
    share = 0;
  changed |= share != self->base_share || in_doubt != self->base_in_doubt;
  self->base_share = share;
  self->base_in_doubt = in_doubt;
  if (in_doubt)
    {
      reading->sound = FALSE;
      reading->excess = 0;
    }
  return changed;
}

static gboolean
is_upright (const PulBar *self)
{
  return self->direction == NORTH || self->direction == SOUTH;
}

/* The box less its scale, which stands to the right or below. */
static PulBox
get_body (const PulBar *self)
{
  PulBox box = self->parent.parent.box;
  double room = self->parent.scale == PUL_SCALE_NONE    ? 0
                : self->parent.scale == PUL_SCALE_TICKS ? TICK_LENGTH
                : is_upright (self)                     ? TICK_LENGTH + 2 + NUMBER_WIDTH
                                                        : TICK_LENGTH + NUMBER_HEIGHT;
  double *across = is_upright (self) ? &box.width : &box.height;
  *across -= MIN (room, floor (0.75 * *across));
  return box;
}

static PulBox
stretch_between (const PulBar *self, PulBox box, double a, double b)
{
  double low = CLAMP (MIN (a, b), 0, 1);
  double high = CLAMP (MAX (a, b), 0, 1);
  double start = self->direction == EAST || self->direction == SOUTH ? low : 1 - high;

  if (!is_upright (self))
    return (PulBox){ box.x + start * box.width, box.y, (high - low) * box.width, box.height };
  return (PulBox){ box.x, box.y + start * box.height, box.width, (high - low) * box.height };
}

/* Across @box, on the middle of a pixel within it. */
static PulBox
line_at (const PulBar *self, PulBox box, double share)
{
  PulBox line = stretch_between (self, box, share, share);
  if (is_upright (self))
    line.y = floor (MIN (line.y, box.y + box.height - 1)) + 0.5;
  else
    line.x = floor (MIN (line.x, box.x + box.width - 1)) + 0.5;
  return line;
}

static void
draw_across (const PulBar *self, cairo_t *cr, PulBox box, double share, PulColor color,
             double width)
{
  PulBox line = line_at (self, box, share);
  pul_draw_line (cr, (PulXY){ line.x, line.y },
                 (PulXY){ line.x + line.width, line.y + line.height }, color, width);
}

/* A full bar cannot tell the end of the range from what lies beyond. */
static void
draw_overrun (const PulBar *self, cairo_t *cr, PulBox track)
{
  gboolean above = self->parent.reading.share > 1;
  PulBox end = stretch_between (self, track, above, above);
  double size = MIN (5, MIN (track.width, track.height) / 3);

  cairo_save (cr);
  cairo_translate (cr, end.x + end.width / 2, end.y + end.height / 2);
  cairo_rotate (cr, (self->direction + (above ? 0 : 2)) * G_PI_2);
  cairo_move_to (cr, -size, 2 + size);
  cairo_line_to (cr, 0, 2);
  cairo_line_to (cr, size, 2 + size);
  pul_set_color (cr, PUL_COLOR_INK);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_contents (const PulBar *self, cairo_t *cr, PulBox track)
{
  const PulGauge *gauge = &self->parent;
  const PulReading *reading = &gauge->reading;

  pul_draw_box (cr, pul_box_grow (track, self->contour ? 2 : 0), 0,
                pul_gauge_get_background (gauge), PUL_COLOR_NONE, 0);
  if (!isnan (reading->share + self->base_share))
    pul_draw_box (cr, stretch_between (self, track, self->base_share, reading->share), 0,
                  pul_gauge_get_color (gauge), PUL_COLOR_NONE, 0);

  for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
    if (!isnan (reading->markers[kind]))
      {
        cairo_set_dash (cr, (const double[]){ 3, 3 },
                        kind == PUL_LIMIT_LO || kind == PUL_LIMIT_HI ? 2 : 0, 0);
        draw_across (self, cr, track, reading->markers[kind], gauge->marker_color, 1);
      }
  cairo_set_dash (cr, NULL, 0, 0);

  if (self->base_share > 0 && self->base_share < 1)
    draw_across (self, cr, track, self->base_share, PUL_COLOR_INK, 1);
  if (!reading->sound)
    pul_draw_hatching (cr, track, pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.5));
  else if (reading->share < 0 || reading->share > 1)
    draw_overrun (self, cr, track);
}

/* The numbers at the ends move inwards, to stay in the box. */
static void
draw_scale (PulBar *self, cairo_t *cr, PulBox body, PulBox track)
{
  PulGauge *gauge = &self->parent;
  PulBox box = gauge->parent.box;
  gboolean upright = is_upright (self);
  double room = upright ? track.height / (2 * NUMBER_HEIGHT) : track.width / (1.5 * NUMBER_WIDTH);
  PulTicks ticks = pul_gauge_get_ticks (gauge, room);
  int numbered = (int) ceil ((ticks.count - 1) / MAX (1.4 * room, 1));
  PulBox strip = upright
                     ? (PulBox){ MIN (body.x + body.width, track.x + track.width + CONTOUR_ROOM),
                                 track.y, TICK_LENGTH, track.height }
                     : (PulBox){ track.x, body.y + body.height, track.width, TICK_LENGTH };

  for (int i = 0; i < ticks.count; i++)
    {
      double share = pul_range_share (gauge->reading.range, pul_ticks_get (ticks, i));
      draw_across (self, cr, strip, share, gauge->scale_color, gauge->tick_width);
      if (gauge->scale != PUL_SCALE_NUMBERS || i % MAX (numbered, 1))
        continue;

      g_autofree char *text = pul_ticks_get_text (ticks, i);
      PulBox tick = line_at (self, strip, share);
      double width = upright ? box.x + box.width - tick.x - TICK_LENGTH - 2
                             : MIN (pul_captions_measure (&gauge->captions, text),
                                    MIN (1.5 * NUMBER_WIDTH, box.width));
      double height =
          upright ? MIN (NUMBER_HEIGHT, box.height) : box.y + box.height - tick.y - TICK_LENGTH;
      PulBox place = { upright ? tick.x + TICK_LENGTH + 2
                               : CLAMP (tick.x - width / 2, box.x, box.x + box.width - width),
                       upright ? CLAMP (tick.y - height / 2, box.y, box.y + box.height - height)
                               : tick.y + TICK_LENGTH,
                       width, height };
      if (MIN (width, height) >= 4)
        pul_captions_draw (&gauge->captions, cr, text, place, PUL_ALIGN_START, gauge->scale_color);
    }
}

static void
bar_draw (PulObject *object, cairo_t *cr)
{
  PulBar *self = (PulBar *) object;
  const PulGauge *gauge = &self->parent;
  PulBox body = get_body (self);
  PulBox track = self->contour ? pul_contour_get_inside (self->contour, body) : body;

  /* A heavy frame must not hide the ends of the range. */
  if (!self->contour && gauge->frame_width > 1)
    track = pul_box_grow (body, -MIN (gauge->frame_width - 1, MIN (body.width, body.height) / 3));

  if (self->contour)
    {
      cairo_push_group (cr);
      draw_contents (self, cr, track);
      cairo_pop_group_to_source (cr);
      pul_contour_paint (self->contour, cr, body,
                         gauge->frame_width > 0 ? gauge->frame : PUL_COLOR_NONE);
    }
  else
    {
      draw_contents (self, cr, track);
      pul_draw_box (cr, body, 0, PUL_COLOR_NONE, gauge->frame, gauge->frame_width);
    }

  draw_scale (self, cr, body, track);
  if (!gauge->reading.sound)
    pul_draw_error_frame (cr, body);
  if (MIN (body.width, body.height) >= 10)
    pul_gauge_draw_badge (gauge, cr,
                          (PulXY){ track.x + track.width / 2, track.y + track.height / 2 });
}

const PulObjectClass pul_bar_class = {
  .element.name = "bar",
  .element.label = N_ ("Bar"),
  .element.help = N_ ("Shows a value as a length, such as the level in a tank."),
  .element.size = sizeof (PulBar),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_GAUGE_GROUPS (process_properties, look_properties), { 0 } },
  .furnish = bar_furnish,
  .check = pul_gauge_check,
  .start = bar_start,
  .stop = bar_stop,
  .update = bar_update,
  .draw = bar_draw,
  .get_text = pul_gauge_get_text,
};
