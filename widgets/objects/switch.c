#include "widgets/mask/states.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/cap.h"

#include <math.h>

enum
{
  OFF,
  ON,
  N_SIDES
};

enum
{
  LAYOUT_SINGLE,
  LAYOUT_OFF_ON,
  LAYOUT_ON_OFF,
  LAYOUT_OFF_OVER_ON,
  LAYOUT_ON_OVER_OFF
};

typedef struct
{
  char *when;
  char *value;
  char *action;
  PulCaption caption;
  PulCapColors colors;
  PulLabel label;
} Side;

typedef struct
{
  PulCapped parent;
  PulBinding variable;
  gboolean read_first;
  gint64 repeat_us;
  char *end_value;
  char *end_action;
  Side sides[N_SIDES];
  PulBinding disabled_when;
  char *disabled_value;
  PulCaption disabled;
  int layout;
  PulCapRow row;

  int state;
  int chosen; /* the side that is held, or waits to be sent */
  PulHold hold;
} PulSwitch;

static const char *const modes[] = { "immediate", "confirm", "repeat", NULL };
static const char *const mode_labels[] = { N_ ("At once"), N_ ("After confirmation"),
                                           N_ ("While it is held") };
static const char *const layouts[] = { "single",      "off-on",      "on-off",
                                       "off-over-on", "on-over-off", NULL };
static const char *const layout_labels[] = { N_ ("One button"), N_ ("Off beside On"),
                                             N_ ("On beside Off"), N_ ("Off above On"),
                                             N_ ("On above Off") };

static const PulProperty process_properties[] = {
  { "variable", N_ ("Variable"), N_ ("Its value selects the state."), PUL_TYPE_VARIABLE,
    offsetof (PulSwitch, variable), .flags = PUL_PROPERTY_NUMERIC },
  { 0 },
};

static const PulProperty control_properties[] = {
  { "read-first", N_ ("Keep other bits"),
    N_ ("Reads the word first, and changes only the bits that its values have."), PUL_TYPE_BOOLEAN,
    offsetof (PulSwitch, read_first), "false", .flags = PUL_PROPERTY_DECISIVE },
  { "send", N_ ("Sends"), N_ ("At once, after confirmation, or again and again while it is held."),
    PUL_TYPE_CHOICE, offsetof (PulCapped, sending.mode), "confirm", .choices = modes,
    .choice_labels = mode_labels, .flags = PUL_PROPERTY_DECISIVE },
  { "repeat", N_ ("Repeats every"), N_ ("The pace of sending while it is held; 0 sends once."),
    PUL_TYPE_DURATION, offsetof (PulSwitch, repeat_us), "1s", 0, 3600,
    .flags = PUL_PROPERTY_DECISIVE },
  { "end-value", N_ ("Value at release"), N_ ("In hexadecimal; sent when it is no longer held."),
    PUL_TYPE_TEXT, offsetof (PulSwitch, end_value), "0", .flags = PUL_PROPERTY_DECISIVE },
  { "end-action", N_ ("Action at release"), N_ ("Carried out instead of sending the value."),
    PUL_TYPE_ACTION, offsetof (PulSwitch, end_action) },
  { 0 },
};

#define SIDE_PROPERTIES(prefix, initial_value)                                                     \
  { prefix "when",                                                                                 \
    N_ ("When"),                                                                                   \
    N_ ("Hexadecimal bits that mean this state: any of 5, all of &5, or exactly =5."),             \
    PUL_TYPE_TEXT,                                                                                 \
    offsetof (Side, when),                                                                         \
    .flags = PUL_PROPERTY_DECISIVE },                                                              \
      { prefix "value",                                                                            \
        N_ ("Value"),                                                                              \
        N_ ("In hexadecimal; sent to ask for this state."),                                        \
        PUL_TYPE_TEXT,                                                                             \
        offsetof (Side, value),                                                                    \
        initial_value,                                                                             \
        .flags = PUL_PROPERTY_DECISIVE },                                                          \
      { prefix "action", N_ ("Action"), N_ ("Carried out instead of sending the value."),          \
        PUL_TYPE_ACTION, offsetof (Side, action) },                                                \
      PUL_CAPTION_PROPERTIES (prefix, offsetof (Side, caption)),                                   \
      PUL_CAP_COLOR_PROPERTIES (prefix, offsetof (Side, colors))

static const PulProperty on_properties[] = { SIDE_PROPERTIES ("on-", "1"), { 0 } };
static const PulProperty off_properties[] = { SIDE_PROPERTIES ("off-", "0"), { 0 } };

static const PulProperty disabled_properties[] = {
  { "disabled-when", N_ ("Disabled when"), N_ ("A variable that is not 0, or bits as NAME&5."),
    PUL_TYPE_OPERAND, offsetof (PulSwitch, disabled_when) },
  { "disabled-value", N_ ("Value"),
    N_ ("In hexadecimal: the one value of that variable that disables it."), PUL_TYPE_TEXT,
    offsetof (PulSwitch, disabled_value), .flags = PUL_PROPERTY_DECISIVE },
  { "disabled-text", N_ ("Text"), N_ ("Empty: the usual one."), PUL_TYPE_TEXT,
    offsetof (PulSwitch, disabled.text) },
  { "disabled-picture", N_ ("Picture"), N_ ("Empty: the usual one."), PUL_TYPE_PICTURE,
    offsetof (PulSwitch, disabled.picture) },
  { 0 },
};

static const PulProperty layout_properties[] = {
  { "layout", N_ ("Layout"), N_ ("One button that offers the other state, or a button for each."),
    PUL_TYPE_CHOICE, offsetof (PulSwitch, layout), "single", .choices = layouts,
    .choice_labels = layout_labels, .flags = PUL_PROPERTY_DECISIVE },
  { "gap", N_ ("Gap"), N_ ("Between the buttons, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulSwitch, row.gap), "4", 0, 1000 },
  { 0 },
};

/* For a text that has been checked. */
static guint64
bits_of (const char *text)
{
  guint64 bits = 0;
  pul_parse_hex (text, &bits, NULL);
  return bits;
}

static const char *
skip_comparison (const char *test)
{
  return test + (*test && strchr ("&=|", *test));
}

static gboolean
passes (const char *test, guint64 word)
{
  guint64 bits = bits_of (skip_comparison (test));
  return *test == '=' ? word == bits : *test == '&' ? (word & bits) == bits : (word & bits) != 0;
}

static void
check_hex (const char *name, const char *text, PulLocation at, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  if (!pul_parse_hex (text, &(guint64){ 0 }, &error))
    pul_problems_error (problems, at, "%s: %s", name, error->message);
}

static void
switch_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulSwitch *self = (const PulSwitch *) object;
  gboolean has_action = *self->sides[ON].action || *self->sides[OFF].action;

  for (int side = OFF; side < N_SIDES; side++)
    {
      if (*self->sides[side].when)
        check_hex (side == ON ? "on-when" : "off-when", skip_comparison (self->sides[side].when),
                   at, problems);
      check_hex (side == ON ? "on-value" : "off-value", self->sides[side].value, at, problems);
    }
  check_hex ("end-value", self->end_value, at, problems);
  if (*self->disabled_value)
    check_hex ("disabled-value", self->disabled_value, at, problems);
  if (has_action && !pul_binding_is_set (&self->variable)
      && !pul_binding_is_set (&self->parent.sending.control) && self->layout == LAYOUT_SINGLE
      && self->parent.sending.mode != PUL_SEND_REPEAT)
    pul_problems_error (problems, at,
                        _ ("a switch with one button needs a variable that tells its state"));
  if (self->parent.sending.mode == PUL_SEND_REPEAT && has_action && !*self->end_action
      && !pul_binding_is_set (&self->parent.sending.control))
    pul_problems_error (problems, at,
                        _ ("a switch that repeats needs end-action or control, for its release"));
}

static void
switch_start (PulObject *object)
{
  PulSwitch *self = (PulSwitch *) object;

  self->row =
      (PulCapRow){ self->layout == LAYOUT_SINGLE ? 1 : N_SIDES, self->layout >= LAYOUT_OFF_OVER_ON,
                   self->layout == LAYOUT_ON_OFF || self->layout == LAYOUT_ON_OVER_OFF,
                   self->row.gap };
  if (!pul_binding_is_set (&self->variable))
    self->variable.operand.name = g_strdup (self->parent.sending.control.operand.name);
}

static void
switch_stop (PulObject *object)
{
  PulSwitch *self = (PulSwitch *) object;
  pul_hold_end (&self->hold);
  pul_label_clear (&self->sides[OFF].label);
  pul_label_clear (&self->sides[ON].label);
}

/* A side without a test holds when the other does not. Without any, the bits that switch it on are
 * those that show it. */
static int
decode (const PulSwitch *self)
{
  const char *on = self->sides[ON].when;
  const char *off = self->sides[OFF].when;
  guint64 word;

  if (pul_object_shows_example (&self->parent.parent, &self->variable))
    return OFF;
  if (!pul_sample_is_good (&self->variable.sample)
      || !pul_value_to_bits (&self->variable.sample.value, &word))
    return PUL_INVALID_STATE;
  if (!*on && !*off && self->variable.variable == self->parent.sending.control.variable
      && bits_of (self->sides[ON].value))
    return (word & bits_of (self->sides[ON].value)) != 0;
  if (!*off)
    return passes (*on ? on : "1", word);
  if (!*on)
    return !passes (off, word);
  return passes (on, word) == passes (off, word) ? PUL_INVALID_STATE : passes (on, word);
}

static gboolean
is_disabled (const PulSwitch *self)
{
  guint64 word;

  if (pul_scene_is_designing (self->parent.parent.scene))
    return FALSE;
  if (pul_binding_is_in_doubt (&self->disabled_when))
    return TRUE;
  if (!*self->disabled_value)
    return pul_binding_holds (&self->disabled_when);
  return pul_value_to_bits (&self->disabled_when.sample.value, &word)
         && word == bits_of (self->disabled_value);
}

static gboolean
switch_update (PulObject *object)
{
  PulSwitch *self = (PulSwitch *) object;

  self->state = decode (self);
  if (is_disabled (self))
    pul_object_withdraw (object);
  return TRUE;
}

/* The side that the cap at @index asks for; unknown for a single one in an unknown state. */
static int
side_of (const PulSwitch *self, int index)
{
  if (self->layout != LAYOUT_SINGLE)
    return index;
  if (self->parent.sending.mode == PUL_SEND_REPEAT || !pul_binding_is_set (&self->variable))
    return ON;

  /* It sends what it said when it was pressed, whatever the plant has done since. */
  if (pul_object_is_pending (&self->parent.parent)
      || self->parent.parent.scene->pressed == &self->parent.parent)
    return self->chosen;
  return self->state == PUL_INVALID_STATE ? PUL_INVALID_STATE : !self->state;
}

static PulCap
describe (const PulSwitch *self, int index, PulCaption *caption)
{
  const PulObject *object = &self->parent.parent;
  int side = side_of (self, index);
  gboolean single = self->layout == LAYOUT_SINGLE;
  PulCap cap = { pul_cap_row_get_box (&self->row, object, index),
                 pul_cap_row_get_flags (&self->row, object, index), caption };

  *caption = (PulCaption){ (char *) "?" };
  if (side != PUL_INVALID_STATE)
    {
      *caption = self->sides[side].caption;
      cap.colors = &self->sides[side].colors;
    }
  if (!*caption->text && pul_is_empty (caption->picture) && !self->parent.cap.transparent)
    caption->text = (char *) pul_object_say (
        object, single ? (side == ON ? N_ ("Switch on") : N_ ("Switch off"))
                       : (side == ON ? N_ ("On") : N_ ("Off")));

  if (pul_object_is_pending (object) && side == self->chosen)
    cap.flags |= PUL_CAP_PENDING;
  if (!single && side == self->state)
    cap.flags |= PUL_CAP_LATCHED;
  if (is_disabled (self))
    cap.flags = (cap.flags & PUL_CAP_LATCHED) | PUL_CAP_DISABLED;
  if (cap.flags == PUL_CAP_DISABLED && (*self->disabled.text || *self->disabled.picture))
    *caption = self->disabled;
  return cap;
}

/* The caption of a single button tells what a click does; its lamp tells what is. */
static void
draw_lamp (const PulSwitch *self, cairo_t *cr, PulBox box, PulColor ink)
{
  PulBox lamp = { box.x + 10, box.y + round (box.height / 2) - 6, 12, 12 };
  if (self->state != PUL_INVALID_STATE)
    pul_draw_box (cr, lamp, 6, self->state == ON ? ink : PUL_COLOR_NONE, ink, 1.5);
}

static void
switch_draw (PulObject *object, cairo_t *cr)
{
  PulSwitch *self = (PulSwitch *) object;

  for (int i = 0; i < self->row.count; i++)
    {
      PulCaption caption;
      PulCap cap = describe (self, i, &caption);
      gboolean has_lamp = self->row.count == 1 && pul_binding_is_set (&self->variable)
                          && !self->parent.cap.transparent && pul_is_empty (caption.picture)
                          && cap.box.width >= 64 && cap.box.height >= 16;

      cap.indent = has_lamp ? 16 : 0;
      PulColor ink = pul_cap_draw (&self->parent, cr, &cap, &self->sides[i].label);
      if (has_lamp)
        draw_lamp (self, cr, cap.box, ink);
    }
  if ((self->state == PUL_INVALID_STATE && pul_binding_is_set (&self->variable))
      || (is_disabled (self) && pul_binding_is_in_doubt (&self->disabled_when)))
    pul_capped_draw_doubt (object, cr);
}

static int
switch_get_level (const PulObject *object)
{
  const PulSwitch *self = (const PulSwitch *) object;
  return self->parent.sending.control.variable || *self->sides[ON].action
                 || *self->sides[OFF].action
             ? self->parent.sending.level
             : -1;
}

static void
send (PulSwitch *self, const char *value, const char *action)
{
  const PulSending *sending = &self->parent.sending;
  guint64 mask = bits_of (self->sides[ON].value) | bits_of (self->sides[OFF].value)
                 | (sending->mode == PUL_SEND_REPEAT ? bits_of (self->end_value) : 0);

  if (*action)
    pul_object_run_action (&self->parent.parent, action);
  else if (sending->control.variable)
    pul_object_write (&self->parent.parent,
                      &(PulWrite){ .variable = sending->control.variable->id,
                                   .mode = self->read_first ? PUL_WRITE_SET_BITS : PUL_WRITE_WORD,
                                   .bits = bits_of (value),
                                   .mask = mask });
}

static void
take_press (PulSwitch *self, const PulInput *input)
{
  PulObject *object = &self->parent.parent;

  if (is_disabled (self))
    {
      pul_object_refuse (object, _ ("this switch is disabled by %s"),
                         self->disabled_when.operand.name ? self->disabled_when.operand.name
                                                          : "disabled-when");
      pul_scene_let_go (object->scene);
    }
  else if (self->parent.sending.mode == PUL_SEND_REPEAT)
    {
      self->chosen = side_of (self, self->row.pressed);
      pul_hold_begin (&self->hold, object, self->repeat_us, self->end_action);
    }
  else if (self->layout == LAYOUT_SINGLE && !pul_object_is_pending (object))
    self->chosen = self->state == PUL_INVALID_STATE ? PUL_INVALID_STATE : !self->state;
  else if (self->layout != LAYOUT_SINGLE && isnan (input->point.x)
           && self->row.pressed == self->state)
    self->row.cursor = self->row.pressed = !self->state;
}

static void
take_click (PulSwitch *self, int index)
{
  PulObject *object = &self->parent.parent;
  gboolean single = self->layout == LAYOUT_SINGLE;
  int side = single ? self->chosen : index;

  if (side == PUL_INVALID_STATE)
    pul_object_refuse (object, _ ("the present state of %s is not known"),
                       self->variable.operand.name);
  else if ((pul_object_is_pending (object) && side == self->chosen)
           || (!single && side == self->state))
    pul_object_set_pending (object, FALSE);
  else
    {
      self->chosen = side;
      pul_sending_offer (&self->parent.sending, object);
    }
}

static gboolean
switch_input (PulObject *object, const PulInput *input)
{
  PulSwitch *self = (PulSwitch *) object;
  int clicked;
  gboolean taken = pul_cap_row_input (&self->row, object, input, &clicked);

  if (input->kind == PUL_INPUT_PRESS)
    take_press (self, input);
  else if (input->kind == PUL_INPUT_CONFIRM)
    send (self, self->sides[self->chosen].value, self->sides[self->chosen].action);
  else if ((input->kind == PUL_INPUT_CLICK || input->kind == PUL_INPUT_ABANDON)
           && pul_hold_end (&self->hold))
    send (self, self->end_value, self->end_action);
  else if (clicked >= 0 && self->parent.sending.mode != PUL_SEND_REPEAT)
    take_click (self, clicked);
  return taken;
}

static int
switch_get_state (const PulObject *object)
{
  const PulSwitch *self = (const PulSwitch *) object;
  return pul_object_is_pending (object) ? self->chosen : self->state;
}

/* Of the single button, or of the one that is down. */
static char *
switch_get_text (const PulObject *object)
{
  const PulSwitch *self = (const PulSwitch *) object;
  int index = self->layout == LAYOUT_SINGLE ? 0 : switch_get_state (object);
  PulCaption caption;

  if (index == PUL_INVALID_STATE)
    return g_strdup ("?");
  PulCap cap = describe (self, index, &caption);
  return g_strdup (pul_cap_get_text (&self->parent, &cap));
}

const PulObjectClass pul_switch_class = {
  .element.name = "switch",
  .element.label = N_ ("Switch"),
  .element.help = N_ ("Switches something on and off, with one button or two."),
  .element.size = sizeof (PulSwitch),
  .element.groups =
      (const PulPropertyGroup[]){
          PUL_OBJECT_GROUPS,
          { N_ ("Process"), process_properties, 0 },
          { N_ ("Control"), pul_control_properties, offsetof (PulCapped, sending) },
          { N_ ("Control"), control_properties, 0 },
          PUL_LEVEL_GROUP (PulCapped, sending),
          { N_ ("Switched on"), on_properties, offsetof (PulSwitch, sides[ON]) },
          { N_ ("Switched off"), off_properties, offsetof (PulSwitch, sides[OFF]) },
          { N_ ("Disabled"), disabled_properties, 0 },
          { N_ ("Look"), layout_properties, 0 },
          PUL_CAP_GROUPS,
          { 0 } },
  .element.initials =
      (const char *const[]){ "width", "140", "height", "44", "align", "center", NULL },
  .check = switch_check,
  .contains = pul_capped_contains,
  .start = switch_start,
  .stop = switch_stop,
  .update = switch_update,
  .draw = switch_draw,
  .get_level = switch_get_level,
  .input = switch_input,
  .get_text = switch_get_text,
  .get_state = switch_get_state,
};
