#include "runtime/base/format.h"
#include "widgets/mask/placement.h"
#include "widgets/objects/cap.h"

#include <math.h>

/* Shares of the breadth: the handle runs beside the bar, and so never hides it. */
#define BAR_END 0.27
#define HANDLE_START 0.35

enum
{
  NORTH,
  EAST,
  SOUTH,
  WEST
};

typedef struct
{
  PulObject parent;
  PulBinding variable;
  double from;
  double to;
  PulSending sending;
  double input_min;
  double input_max;
  double step;
  gboolean full_area;
  double surround;
  PulBinding preview;
  int direction;
  PulColor color;
  PulColor background;
  PulColor error_color;
  PulColor frame;
  double frame_width;
  PulColor handle_color;
  PulColor moved_color;
  PulColor handle_frame;
  gboolean show_value;

  PulLabel label;
  double draft;      /* where the operator is moving the handle; NaN otherwise */
  double chosen;     /* what waits to be sent */
  double grabbed_at; /* the share of its way at which the pointer took the handle */
  double grabbed_value;
  gboolean grabbed;
  double previewed;
} PulSlider;

static const char *const directions[] = { "N", "E", "S", "W", NULL };
static const char *const direction_labels[] = { N_ ("Upwards"), N_ ("To the right"),
                                                N_ ("Downwards"), N_ ("To the left") };

static const PulProperty process_properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value that the bar shows."), PUL_TYPE_VARIABLE,
    offsetof (PulSlider, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "from", N_ ("From"), N_ ("Empty: the start of the variable's range, or 0."), PUL_TYPE_NUMBER,
    offsetof (PulSlider, from), .flags = PUL_PROPERTY_DECISIVE },
  { "to", N_ ("To"), N_ ("Empty: the end of the variable's range, or 100."), PUL_TYPE_NUMBER,
    offsetof (PulSlider, to), .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty control_properties[] = {
  { "input-min", N_ ("Lowest entry"),
    N_ ("The handle's value at the start. Empty: that of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulSlider, input_min), .flags = PUL_PROPERTY_DECISIVE },
  { "input-max", N_ ("Highest entry"),
    N_ ("The handle's value at the end. Empty: that of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulSlider, input_max), .flags = PUL_PROPERTY_DECISIVE },
  { "step", N_ ("Step"),
    N_ ("The handle stops at multiples of this; 0 gives about a hundred stops."), PUL_TYPE_NUMBER,
    offsetof (PulSlider, step), "0", 0, 1e15, .flags = PUL_PROPERTY_DECISIVE },
  { "full-area", N_ ("Jumps to a click"),
    N_ ("A press anywhere moves the handle there; otherwise it must be dragged."), PUL_TYPE_BOOLEAN,
    offsetof (PulSlider, full_area), "false" },
  { "surround", N_ ("Reach"), N_ ("How far beyond its edge the handle can be taken, in pixels."),
    PUL_TYPE_NUMBER, offsetof (PulSlider, surround), "0", 0, 200 },
  { "preview", N_ ("Preview"),
    N_ ("A variable on a NONE channel that follows the handle as it moves."), PUL_TYPE_VARIABLE,
    offsetof (PulSlider, preview), .flags = PUL_PROPERTY_WRITTEN | PUL_PROPERTY_NUMERIC },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "direction", N_ ("Grows"), N_ ("The way in which a rising value moves."), PUL_TYPE_CHOICE,
    offsetof (PulSlider, direction), "E", .choices = directions,
    .choice_labels = direction_labels },
  { "color", N_ ("Colour"), N_ ("The colour of the bar."), PUL_TYPE_COLOR,
    offsetof (PulSlider, color), "#879fb6" },
  { "background", N_ ("Background"), N_ ("The colour behind the bar."), PUL_TYPE_COLOR,
    offsetof (PulSlider, background), "#f1f2f3" },
  { "error-color", N_ ("Error colour"),
    N_ ("Of the hatching on a bar whose value cannot be trusted."), PUL_TYPE_COLOR,
    offsetof (PulSlider, error_color), "#a61e91" },
  { "frame", N_ ("Frame"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulSlider, frame), "#8a9198" },
  { "line-width", N_ ("Line width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulSlider, frame_width), "1", 0, 1000 },
  { "handle-color", N_ ("Handle"), N_ ("A colour, or none."), PUL_TYPE_COLOR,
    offsetof (PulSlider, handle_color), "#ffffff" },
  { "moved-color", N_ ("Handle when moved"), N_ ("Its colour until the new value is sent."),
    PUL_TYPE_COLOR, offsetof (PulSlider, moved_color), "#d5e6fa" },
  { "handle-frame", N_ ("Frame of the handle"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulSlider, handle_frame), "#5f676e" },
  { "show-value", N_ ("Shows the value"), N_ ("Writes the handle's value on it."), PUL_TYPE_BOOLEAN,
    offsetof (PulSlider, show_value), "true" },
  { 0 },
};

static void
slider_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulSlider *self = (const PulSlider *) object;
  if (self->from == self->to)
    pul_problems_error (problems, at, _ ("the two ends of a range must differ"));
  if (self->input_min >= self->input_max)
    pul_problems_error (problems, at, _ ("input-min must lie below input-max"));
}

static double
first_of (double given, double inherited, double usual)
{
  return !isnan (given) ? given : !isnan (inherited) ? inherited : usual;
}

/* One that only writes shows what it writes to. */
static const PulBinding *
source_of (const PulSlider *self)
{
  return pul_binding_is_set (&self->variable) ? &self->variable : &self->sending.control;
}

static gboolean
is_moved (const PulSlider *self)
{
  return !isnan (self->draft) || pul_object_is_pending (&self->parent);
}

static double
get_handle_value (const PulSlider *self)
{
  if (is_moved (self))
    return isnan (self->draft) ? self->chosen : self->draft;
  if (pul_object_shows_example (&self->parent, &self->sending.control))
    return self->input_min + 0.6 * (self->input_max - self->input_min);
  return pul_sample_is_good (&self->sending.control.sample)
             ? pul_value_to_double (&self->sending.control.sample.value)
             : NAN;
}

/* At rest it lies below both scales, by which a mask can tell. */
static void
write_preview (PulSlider *self)
{
  double value = is_moved (self) ? get_handle_value (self)
                                 : MIN (MIN (self->from, self->to), self->input_min) - 1;

  if (self->preview.variable && !self->parent.faulty && !pul_scene_is_designing (self->parent.scene)
      && value != self->previewed)
    pul_object_write (&self->parent, &(PulWrite){ .variable = self->preview.variable->id,
                                                  .value = pul_value_real (value) });
  self->previewed = value;
}

/* What only the variable base can tell. */
static void
check_variables (PulSlider *self)
{
  PulObject *object = &self->parent;
  double span = fabs (self->input_max - self->input_min);
  const char *mistake = NULL;

  if (span == 0 || !isfinite (span) || self->from == self->to)
    mistake = _ ("the two ends of a range must differ");
  else if (self->preview.variable && self->preview.variable->in_device)
    mistake = _ ("a preview must not be a device's variable, which every movement would reach");
  if (mistake && !object->faulty)
    pul_messages_post (object->scene->station->messages, PUL_SEVERITY_WARNING, "%s:%u: %s",
                       object->scene->mask->path, object->element.line, mistake);
  object->faulty |= mistake != NULL;
}

static void
slider_start (PulObject *object)
{
  PulSlider *self = (PulSlider *) object;
  const PulVariable *shown = source_of (self)->variable;
  const PulVariable *control = self->sending.control.variable;
  gboolean one_variable = !control || control == shown;

  self->from = first_of (self->from,
                         one_variable && !isnan (self->input_min) ? self->input_min
                         : shown                                  ? shown->range_from
                                                                  : NAN,
                         0);
  self->to = first_of (self->to,
                       one_variable && !isnan (self->input_max) ? self->input_max
                       : shown                                  ? shown->range_to
                                                                : NAN,
                       100);
  self->input_min =
      first_of (self->input_min, one_variable ? NAN : control->range_from, self->from);
  self->input_max = first_of (self->input_max, one_variable ? NAN : control->range_to, self->to);

  double span = fabs (self->input_max - self->input_min);
  if (self->step == 0 && span > 0)
    self->step = pow (10, round (log10 (span)) - 2);
  if (control && pul_data_type_is_integer (control->type))
    self->step = MAX (round (self->step), 1);

  if (!pul_scene_is_designing (object->scene))
    check_variables (self);
  self->draft = NAN;
  self->previewed = pul_value_to_double (&self->preview.sample.value);
  write_preview (self);
}

static void
slider_stop (PulObject *object)
{
  pul_label_clear (&((PulSlider *) object)->label);
}

static gboolean
is_upright (const PulSlider *self)
{
  return self->direction == NORTH || self->direction == SOUTH;
}

static double
get_breadth (const PulSlider *self)
{
  return is_upright (self) ? self->parent.box.width : self->parent.box.height;
}

static double
get_length (const PulSlider *self)
{
  return is_upright (self) ? self->parent.box.height : self->parent.box.width;
}

static double
get_handle_length (const PulSlider *self)
{
  return MIN (get_length (self) / 3, !self->show_value ? 20 : is_upright (self) ? 32 : 52);
}

/* How far from the start the handle's middle is at @share of its way. */
static double
place_share (const PulSlider *self, double share)
{
  double handle = get_handle_length (self);
  return handle / 2 + (share > 0 ? MIN (share, 1) : 0) * (get_length (self) - handle);
}

/* From @start to @end along the way, and between two shares of the breadth. */
static PulBox
slice (const PulSlider *self, double start, double end, double near, double far)
{
  PulBox box = self->parent.box;
  gboolean backwards = self->direction == NORTH || self->direction == WEST;
  double along = backwards ? get_length (self) - end : start;
  double across = round (near * get_breadth (self));
  double breadth = MAX (MIN (round (far * get_breadth (self)), get_breadth (self)) - across, 0.5);

  return is_upright (self) ? (PulBox){ box.x + across, box.y + along, breadth, end - start }
                           : (PulBox){ box.x + along, box.y + across, end - start, breadth };
}

static double
find_share (const PulSlider *self, PulXY point)
{
  double along = is_upright (self) ? point.y - self->parent.box.y : point.x - self->parent.box.x;
  double share =
      (along - get_handle_length (self) / 2) / (get_length (self) - get_handle_length (self));
  return self->direction == NORTH || self->direction == WEST ? 1 - share : share;
}

static double
place_handle (const PulSlider *self)
{
  return round (place_share (self, (get_handle_value (self) - self->input_min)
                                       / (self->input_max - self->input_min)));
}

static PulBox
get_handle_box (const PulSlider *self, double near)
{
  double half = get_handle_length (self) / 2;
  return slice (self, place_handle (self) - half, place_handle (self) + half, near, 1);
}

static char *
slider_get_text (const PulObject *object)
{
  const PulSlider *self = (const PulSlider *) object;
  const PulVariable *control = self->sending.control.variable;
  PulValue value = pul_value_real (get_handle_value (self));
  PulValue again;

  if (isnan (value.d))
    return g_strdup ("?");

  /* What is about to be sent is never shown rounded. */
  g_autofree char *text = pul_format_bare (control ? control->format : "", &value,
                                           pul_library_get_project (object->scene->library)->zone);
  if (is_moved (self) && pul_format_get_kind (control ? control->format : "") == PUL_FORMAT_DECIMAL
      && !(pul_value_parse_number (text, &again, NULL) && pul_value_to_double (&again) == value.d))
    return pul_value_to_string (&value);
  return g_steal_pointer (&text);
}

static void
draw_bar (const PulSlider *self, cairo_t *cr, double breadth)
{
  const PulBinding *source = source_of (self);
  gboolean example = pul_object_shows_example (&self->parent, source);
  double share = example ? 0.45
                         : (pul_value_to_double (&source->sample.value) - self->from)
                               / (self->to - self->from);
  double start = place_share (self, 0);
  PulBox track = slice (self, start, place_share (self, 1), 0, breadth);

  pul_draw_box (cr, track, 0, self->background, PUL_COLOR_NONE, 0);
  if (example || (pul_sample_is_good (&source->sample) && !pul_object_has_fault (&self->parent)))
    pul_draw_box (cr, slice (self, start, place_share (self, share), 0, breadth), 0, self->color,
                  PUL_COLOR_NONE, 0);
  else
    pul_draw_hatching (cr, track, self->error_color);
  pul_draw_box (cr, track, 0, PUL_COLOR_NONE, self->frame, self->frame_width);
}

static void
draw_handle (PulSlider *self, cairo_t *cr)
{
  static const PulTextStyle style = { NULL, 14, TRUE, 0, PUL_ALIGN_CENTER, PUL_ALIGN_CENTER };
  PulBox box = get_handle_box (self, HANDLE_START);
  PulColor fill = is_moved (self) ? self->moved_color : self->handle_color;
  PulColor line = is_moved (self) ? PUL_COLOR_FOCUS : self->handle_frame;
  g_autofree char *text = slider_get_text (&self->parent);

  pul_draw_box (cr, slice (self, place_handle (self) - 1, place_handle (self) + 1, 0, HANDLE_START),
                0, is_moved (self) ? line : PUL_COLOR_INK, PUL_COLOR_NONE, 0);
  pul_draw_box (cr, box, 5, fill, line, is_moved (self) ? 2 : 1);
  pul_label_set_with_suffix (&self->label, &style, self->show_value ? text : "", "");
  pul_label_draw (&self->label, cr, &style, pul_color_contrasting (fill),
                  pul_box_inset (box, 3, 3));
}

static void
slider_draw (PulObject *object, cairo_t *cr)
{
  PulSlider *self = (PulSlider *) object;
  gboolean example = pul_object_shows_example (object, source_of (self));
  gboolean has_handle = example || pul_binding_is_set (&self->sending.control);
  gboolean handle_known = !isnan (get_handle_value (self));

  draw_bar (self, cr, has_handle ? BAR_END : 1);
  if (has_handle && handle_known)
    draw_handle (self, cr);
  if ((has_handle && !handle_known)
      || (!example && !pul_sample_is_good (&source_of (self)->sample)))
    pul_capped_draw_doubt (object, cr);
}

static gboolean
slider_contains (const PulObject *object, PulXY point, double tolerance)
{
  if (object->scene && !pul_scene_is_designing (object->scene))
    tolerance += ((const PulSlider *) object)->surround;
  return pul_box_contains (pul_box_grow (object->box, tolerance), point.x, point.y);
}

static int
slider_get_level (const PulObject *object)
{
  const PulSlider *self = (const PulSlider *) object;
  return self->sending.control.variable ? self->sending.level : -1;
}

/* Through text, so that three steps of 0.1 are 0.3. */
static void
move_to (PulSlider *self, double value)
{
  double low = MIN (self->input_min, self->input_max);
  double high = MAX (self->input_min, self->input_max);
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value > low && value < high)
    value = g_ascii_strtod (
        g_ascii_formatd (text, sizeof text, "%.14g", round (value / self->step) * self->step),
        NULL);
  self->draft = CLAMP (value, low, high) + 0.0;
}

static void
take_press (PulSlider *self, PulXY point)
{
  double value = get_handle_value (self);

  self->grabbed_at = find_share (self, point);
  if (!isnan (value)
      && pul_box_contains (pul_box_grow (get_handle_box (self, 0), self->surround), point.x,
                           point.y))
    self->grabbed_value = CLAMP (value, MIN (self->input_min, self->input_max),
                                 MAX (self->input_min, self->input_max));
  else if (self->full_area)
    move_to (self, self->grabbed_value =
                       self->input_min + self->grabbed_at * (self->input_max - self->input_min));
  else
    {
      if (isnan (value))
        pul_object_refuse (&self->parent, _ ("the present state of %s is not known"),
                           self->sending.control.variable->name);
      return;
    }
  self->grabbed = TRUE;
  pul_object_grip (&self->parent, PUL_GRIP_DRAG);
}

/* A hand that only trembles moves nothing. */
static void
follow (PulSlider *self, PulXY point)
{
  double moved = find_share (self, point) - self->grabbed_at;
  if (self->grabbed && (!isnan (self->draft) || fabs (moved) * get_length (self) >= 3))
    move_to (self, self->grabbed_value + moved * (self->input_max - self->input_min));
}

static gboolean
take_key (PulSlider *self, const char *name)
{
  static const char *const keys[] = { "Up",       "Right", "Down", "Left", "PageUp",
                                      "PageDown", "Home",  "End",  NULL };
  double value = get_handle_value (self);
  double step = copysign (self->step, self->input_max - self->input_min);
  int key;

  if (!isnan (self->draft) && pul_name_equal (name, "Escape"))
    self->draft = NAN;
  else if (!self->parent.scene->focus_shown || !pul_parse_choice (name, keys, &key, NULL))
    return FALSE;
  else if (key >= 6)
    move_to (self, key == 6 ? self->input_min : self->input_max);
  else if (isnan (value))
    pul_object_refuse (&self->parent, _ ("the present state of %s is not known"),
                       self->sending.control.variable->name);
  else if (key >= 4)
    move_to (self, value + (key == 4 ? 10 : -10) * step);
  else if (key % 2 == self->direction % 2)
    move_to (self, value + (key == self->direction ? step : -step));
  return TRUE;
}

static void
offer (PulSlider *self)
{
  if (isnan (self->draft))
    return;
  self->chosen = self->draft;
  self->draft = NAN;
  pul_sending_offer (&self->sending, &self->parent);
}

static gboolean
slider_input (PulObject *object, const PulInput *input)
{
  PulSlider *self = (PulSlider *) object;
  gboolean by_pointer = !isnan (input->point.x);
  gboolean taken = TRUE;

  switch (input->kind)
    {
    case PUL_INPUT_PRESS:
      self->grabbed = FALSE;
      if (by_pointer)
        {
          self->draft = NAN;
          take_press (self, input->point);
        }
      break;
    case PUL_INPUT_DRAG:
      follow (self, input->point);
      break;
    case PUL_INPUT_CLICK:
      follow (self, input->point);
      offer (self);
      break;
    case PUL_INPUT_KEY:
      taken = take_key (self, input->text);
      break;
    case PUL_INPUT_CONFIRM:
      pul_object_write (object, &(PulWrite){ .variable = self->sending.control.variable->id,
                                             .value = pul_value_real (self->chosen) });
      break;
    case PUL_INPUT_ABANDON:
    case PUL_INPUT_BLUR:
    case PUL_INPUT_DISCARD:
      self->draft = NAN;
      break;
    default:
      return FALSE;
    }
  write_preview (self);
  return taken;
}

const PulObjectClass pul_slider_class = {
  .element.name = "slider",
  .element.label = N_ ("Slider"),
  .element.help = N_ ("A bar for a measured value, with a handle that sets another."),
  .element.size = sizeof (PulSlider),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), process_properties, 0 },
                                                PUL_CONTROL_GROUPS (PulSlider, sending),
                                                { N_ ("Control"), control_properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "260", "height", "52", NULL },
  .check = slider_check,
  .contains = slider_contains,
  .start = slider_start,
  .stop = slider_stop,
  .draw = slider_draw,
  .get_level = slider_get_level,
  .input = slider_input,
  .get_text = slider_get_text,
};
