#include "widgets/mask/placement.h"
#include "widgets/objects/gauge.h"

#include <math.h>

#define NUMBER_WIDTH 34
#define NUMBER_HEIGHT 16

typedef struct
{
  PulObject parent;
  PulMeasure axes[2]; /* across and up */
  char *pictures[3];
  PulColor background;
  gboolean has_scale;
  PulColor color;
  double cursor_size;
  int trail_length;
  gboolean clearable;

  PulImage *images[3]; /* the library's */
  GArray *trail;       /* of PulXY values, oldest first; NaN where they were not good */
  PulCaptions captions;
} PulWorkPoint;

enum
{
  GROUND,
  CURSOR,
  FAULT
};

static const PulProperty process_properties[] = {
  { "variable-y", N_ ("Upward variable"), N_ ("The value that moves the point up."),
    PUL_TYPE_VARIABLE, offsetof (PulWorkPoint, axes[1].variable), .flags = PUL_PROPERTY_NUMERIC },
  { "from-y", N_ ("Upward from"),
    N_ ("A number or a variable. Empty: the start of the variable's range, or 0."),
    PUL_TYPE_OPERAND, offsetof (PulWorkPoint, axes[1].from) },
  { "to-y", N_ ("Upward to"),
    N_ ("A number or a variable. Empty: the end of the variable's range, or 100."),
    PUL_TYPE_OPERAND, offsetof (PulWorkPoint, axes[1].to) },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "picture", N_ ("Picture"), N_ ("Fills the field, such as a pump's characteristic."),
    PUL_TYPE_PICTURE, offsetof (PulWorkPoint, pictures[GROUND]) },
  { "background", N_ ("Background"), N_ ("The colour behind everything."), PUL_TYPE_COLOR,
    offsetof (PulWorkPoint, background), "#f1f2f3" },
  { "scale", N_ ("Scale"), N_ ("Draws numbers and a grid. Without them the field fills the box."),
    PUL_TYPE_BOOLEAN, offsetof (PulWorkPoint, has_scale), "true" },
  { "color", N_ ("Colour"), N_ ("The colour of the point and its trail."), PUL_TYPE_COLOR,
    offsetof (PulWorkPoint, color), "#1f5a96" },
  { "cursor-size", N_ ("Point size"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulWorkPoint, cursor_size), "12", 2, 200 },
  { "cursor-picture", N_ ("Point picture"), N_ ("Stands for the point. Empty: a dot."),
    PUL_TYPE_PICTURE, offsetof (PulWorkPoint, pictures[CURSOR]) },
  { "fault-picture", N_ ("Fault picture"), N_ ("Stands for the point while the sensor is faulty."),
    PUL_TYPE_PICTURE, offsetof (PulWorkPoint, pictures[FAULT]) },
  { "trail", N_ ("Trail"), N_ ("How many earlier places it shows."), PUL_TYPE_INTEGER,
    offsetof (PulWorkPoint, trail_length), "0", 0, 10000 },
  { "clearable", N_ ("Cleared by a click"), N_ ("Lets the operator wipe the trail."),
    PUL_TYPE_BOOLEAN, offsetof (PulWorkPoint, clearable), "false" },
  { 0 },
};

static void
work_point_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  for (int i = 0; i < 2; i++)
    pul_measure_check (&((const PulWorkPoint *) object)->axes[i], at, problems);
}

static double
work_point_get_margin (const PulObject *object)
{
  return ((const PulWorkPoint *) object)->cursor_size / 2 + 2;
}

static void
work_point_start (PulObject *object)
{
  PulWorkPoint *self = (PulWorkPoint *) object;
  for (int i = 0; i < 2; i++)
    pul_measure_start (&self->axes[i], "DisplayRange");
  for (gsize i = 0; i < G_N_ELEMENTS (self->images); i++)
    self->images[i] = *self->pictures[i] ? pul_library_get_picture (object->scene->library,
                                                                    self->pictures[i], NULL)
                                         : NULL;
  self->trail = g_array_new (FALSE, FALSE, sizeof (PulXY));
  self->captions.style.size = 11;
}

static void
work_point_stop (PulObject *object)
{
  PulWorkPoint *self = (PulWorkPoint *) object;
  g_clear_pointer (&self->trail, g_array_unref);
  pul_captions_clear (&self->captions);
}

static gboolean
shows_example (const PulWorkPoint *self, int axis)
{
  return pul_object_shows_example (&self->parent, &self->axes[axis].variable);
}

/* With only one variable it is a line, which is in doubt only as that variable is. */
static gboolean
is_sound (const PulWorkPoint *self)
{
  for (int i = 0; i < 2; i++)
    if (!shows_example (self, i) && !pul_measure_is_sound (&self->axes[i], &self->parent)
        && (pul_binding_is_set (&self->axes[i].variable)
            || !pul_binding_is_set (&self->axes[!i].variable)))
      return FALSE;
  return TRUE;
}

static double
value_of (const PulWorkPoint *self, int axis)
{
  return shows_example (self, axis) ? pul_range_at (pul_measure_get_range (&self->axes[axis]), 0.6)
                                    : pul_value_to_double (&self->axes[axis].variable.sample.value);
}

static gboolean
work_point_update (PulObject *object)
{
  PulWorkPoint *self = (PulWorkPoint *) object;
  GArray *trail = self->trail;
  PulXY now = { value_of (self, 0), value_of (self, 1) };
  PulXY last = trail->len ? g_array_index (trail, PulXY, trail->len - 1) : (PulXY){ NAN, NAN };

  if (!is_sound (self) || isnan (now.x + now.y))
    now = (PulXY){ NAN, NAN };
  if (isnan (now.x) ? !isnan (last.x) : now.x != last.x || now.y != last.y)
    g_array_append_val (trail, now);
  else if (!isnan (now.x))
    return self->axes[0].from.variable || self->axes[0].to.variable || self->axes[1].from.variable
           || self->axes[1].to.variable;

  if (trail->len > (guint) self->trail_length + 1)
    g_array_remove_index (trail, 0);
  return TRUE;
}

static gboolean
has_numbers (const PulWorkPoint *self)
{
  return self->has_scale && self->parent.box.width >= 3 * NUMBER_WIDTH
         && self->parent.box.height >= 4 * NUMBER_HEIGHT;
}

static PulBox
get_field (const PulWorkPoint *self)
{
  PulBox box = self->parent.box;
  return has_numbers (self)
             ? (PulBox){ box.x + NUMBER_WIDTH + 4, box.y + 12, box.width - NUMBER_WIDTH - 20,
                         box.height - NUMBER_HEIGHT - 18 }
             : box;
}

static PulXY
place (const PulWorkPoint *self, PulXY values)
{
  PulBox field = get_field (self);
  double across = pul_range_share (pul_measure_get_range (&self->axes[0]), values.x);
  double up = pul_range_share (pul_measure_get_range (&self->axes[1]), values.y);
  return (PulXY){ field.x + field.width * CLAMP (across, 0, 1),
                  field.y + field.height * (1 - CLAMP (up, 0, 1)) };
}

/* A line through the field, upright if @axis is the one across. */
static void
draw_rule (cairo_t *cr, PulBox field, int axis, PulXY at, PulColor color, double width)
{
  if (axis == 0)
    pul_draw_line (cr, (PulXY){ at.x, field.y }, (PulXY){ at.x, field.y + field.height }, color,
                   width);
  else
    pul_draw_line (cr, (PulXY){ field.x, at.y }, (PulXY){ field.x + field.width, at.y }, color,
                   width);
}

static void
draw_scale (PulWorkPoint *self, cairo_t *cr, PulBox field, int axis)
{
  PulTicks ticks = pul_ticks_choose (pul_measure_get_range (&self->axes[axis]),
                                     axis ? field.height / 36 : field.width / 44, 0);

  for (int i = 0; i < ticks.count; i++)
    {
      g_autofree char *text = pul_ticks_get_text (ticks, i);
      PulXY at = place (self, (PulXY){ pul_ticks_get (ticks, i), pul_ticks_get (ticks, i) });

      draw_rule (cr, field, axis, (PulXY){ floor (at.x) + 0.5, floor (at.y) + 0.5 }, 0x8A919848, 1);
      if (has_numbers (self))
        pul_captions_draw (
            &self->captions, cr, text,
            axis ? (PulBox){ field.x - NUMBER_WIDTH - 2, at.y - 8, NUMBER_WIDTH - 2, NUMBER_HEIGHT }
                 : (PulBox){ at.x - 16, field.y + field.height + 3, 32, NUMBER_HEIGHT },
            axis ? PUL_ALIGN_END : PUL_ALIGN_CENTER, PUL_COLOR_MUTED);
    }
}

/* It fades with age in a few steps, and breaks where the values were not good. */
static void
draw_trail (const PulWorkPoint *self, cairo_t *cr)
{
  const guint shades = 6;
  guint count = self->trail->len;

  cairo_set_line_width (cr, 1.5);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (guint shade = 0; count > 1 && shade < shades; shade++)
    {
      for (guint i = (count - 1) * shade / shades; i <= (count - 1) * (shade + 1) / shades; i++)
        {
          PulXY at = place (self, g_array_index (self->trail, PulXY, i));
          if (isnan (at.x + at.y))
            cairo_new_sub_path (cr);
          else
            cairo_line_to (cr, at.x, at.y);
        }
      pul_set_color (cr, (pul_color_now (cr, self->color) & ~0xFFU) | (0x40 + 0x20 * shade));
      cairo_stroke (cr);
    }
}

static gboolean
is_within (const PulWorkPoint *self, int axis)
{
  double share = pul_range_share (pul_measure_get_range (&self->axes[axis]), value_of (self, axis));
  return share >= 0 && share <= 1;
}

/* One that is held at the edge of the field is hollow. */
static void
draw_point (const PulWorkPoint *self, cairo_t *cr, PulXY at, PulColor color)
{
  PulBox box = pul_box_grow ((PulBox){ at.x, at.y, 0, 0 }, self->cursor_size / 2);
  gboolean true_to_place = is_sound (self) && is_within (self, 0) && is_within (self, 1);
  PulImage *image = pul_object_has_fault (&self->parent) ? self->images[FAULT]
                    : true_to_place                      ? self->images[CURSOR]
                                                         : NULL;
  if (image)
    pul_image_draw (image, cr, box, FALSE);
  else
    pul_draw_box (cr, box, self->cursor_size, true_to_place ? color : PUL_COLOR_PAPER,
                  true_to_place ? PUL_COLOR_PAPER : color, true_to_place ? 1 : 2);
}

static void
work_point_draw (PulObject *object, cairo_t *cr)
{
  PulWorkPoint *self = (PulWorkPoint *) object;
  PulBox field = get_field (self);
  gboolean sound = is_sound (self);
  PulColor color = sound ? self->color : PUL_COLOR_BAD;
  PulXY at = place (self, (PulXY){ value_of (self, 0), value_of (self, 1) });

  pul_draw_box (cr, object->box, has_numbers (self) ? 4 : 0, self->background, PUL_COLOR_NONE, 0);
  if (self->images[GROUND])
    pul_image_draw (self->images[GROUND], cr, field, TRUE);
  for (int axis = 0; self->has_scale && axis < 2; axis++)
    draw_scale (self, cr, field, axis);
  if (!sound)
    {
      pul_draw_hatching (cr, field, pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.65));
      pul_draw_error_frame (cr, field);
    }
  draw_trail (self, cr);

  for (int axis = 0; axis < 2; axis++)
    if (!isnan (axis ? at.y : at.x) && (self->has_scale || isnan (at.x + at.y)))
      draw_rule (cr, field, axis, at, color, isnan (at.x + at.y) ? 2 : 0.5);
  if (!isnan (at.x + at.y))
    draw_point (self, cr, at, color);
  if (!sound && MIN (field.width, field.height) >= 26)
    pul_draw_error_badge (cr, (PulXY){ field.x + field.width - 13, field.y + 13 });
}

static int
work_point_get_level (const PulObject *object)
{
  return ((const PulWorkPoint *) object)->clearable ? 0 : -1;
}

static gboolean
work_point_input (PulObject *object, const PulInput *input)
{
  if (input->kind != PUL_INPUT_CLICK)
    return FALSE;
  g_array_set_size (((PulWorkPoint *) object)->trail, 0);
  work_point_update (object);
  return TRUE;
}

/* Both values, and how many earlier places the trail has. */
static char *
work_point_get_text (const PulObject *object)
{
  const PulWorkPoint *self = (const PulWorkPoint *) object;
  GString *text = g_string_new (NULL);

  for (int i = 0; i < 2; i++)
    {
      const PulBinding *binding = &self->axes[i].variable;
      g_autofree char *value = pul_sample_to_display (
          &binding->sample, binding->variable ? binding->variable->format : "");
      g_string_append_printf (text, "%s%s", i ? "; " : "", value);
    }
  if (self->trail->len > 1)
    g_string_append_printf (text, " (%u)", self->trail->len - 1);
  return g_string_free (text, FALSE);
}

const PulObjectClass pul_work_point_class = {
  .element.name = "work-point",
  .element.label = N_ ("Work point"),
  .element.help = N_ ("Shows two values as a point in a field, such as a pump's flow and head."),
  .element.size = sizeof (PulWorkPoint),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), pul_measure_properties,
                                                  offsetof (PulWorkPoint, axes) },
                                                { N_ ("Process"), process_properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "240", "height", "192", NULL },
  .check = work_point_check,
  .get_margin = work_point_get_margin,
  .start = work_point_start,
  .stop = work_point_stop,
  .update = work_point_update,
  .draw = work_point_draw,
  .get_level = work_point_get_level,
  .input = work_point_input,
  .get_text = work_point_get_text,
};
