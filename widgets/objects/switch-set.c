#include "widgets/mask/states.h"
#include "widgets/objects/cap.h"

#include <math.h>

#define MAX_BUTTONS 32

typedef struct
{
  PulElement element;
  PulCaption caption;
  PulCapColors colors;
  PulLabel label;
} Button;

typedef struct
{
  PulCapped parent;
  PulBinding variable;
  gboolean independent;
  int first_bit;
  gboolean read_first;
  PulCapRow row;

  /* A bit for each button: those that the operator has decided about, and how. */
  guint64 touched;
  guint64 chosen;
} PulSwitchSet;

static const PulProperty button_properties[] = {
  PUL_CAPTION_PROPERTIES ("", offsetof (Button, caption)),
  PUL_CAP_COLOR_PROPERTIES ("", offsetof (Button, colors)),
  { 0 },
};

static const PulElementClass button_class = {
  .name = "state",
  .label = N_ ("Button"),
  .size = sizeof (Button),
  .groups = (const PulPropertyGroup[]){ { N_ ("Button"), button_properties, 0 }, { 0 } },
};

static const PulProperty process_properties[] = {
  { "variable", N_ ("Variable"), N_ ("Each of its bits holds one button down."), PUL_TYPE_VARIABLE,
    offsetof (PulSwitchSet, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "first-bit", N_ ("First bit"), N_ ("The bit of the first button."), PUL_TYPE_INTEGER,
    offsetof (PulSwitchSet, first_bit), "0", 0, 63, .flags = PUL_PROPERTY_DECISIVE },
  { "independent", N_ ("Independent"),
    N_ ("Any number of buttons may be down, instead of one at a time."), PUL_TYPE_BOOLEAN,
    offsetof (PulSwitchSet, independent), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty control_properties[] = {
  { "read-first", N_ ("Keep other bits"),
    N_ ("Reads the word first, and changes only the bits of the state."), PUL_TYPE_BOOLEAN,
    offsetof (PulSwitchSet, read_first), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty layout_properties[] = {
  { "vertical", N_ ("Vertical"), N_ ("The buttons stand one above another."), PUL_TYPE_BOOLEAN,
    offsetof (PulSwitchSet, row.vertical), "false" },
  { "reverse", N_ ("Reversed"), N_ ("The first button is on the right, or at the bottom."),
    PUL_TYPE_BOOLEAN, offsetof (PulSwitchSet, row.reversed), "false" },
  { "gap", N_ ("Gap"), N_ ("Between the buttons, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulSwitchSet, row.gap), "4", 0, 1000 },
  { 0 },
};

static void
switch_set_furnish (PulObject *object)
{
  const char *texts[] = { _ ("Off"), _ ("Hand"), _ ("Auto") };
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_ptr_array_add (object->element.children, pul_element_new (&button_class));
      pul_element_put (object->element.children->pdata[i], "text", texts[i]);
    }
}

static void
switch_set_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  if (object->element.children->len > MAX_BUTTONS)
    pul_problems_error (problems, at, _ ("a switch set may have at most %d buttons"), MAX_BUTTONS);
  else if (((const PulSwitchSet *) object)->first_bit + object->element.children->len > 64)
    pul_problems_error (problems, at, _ ("these states need more than 64 bits"));
}

static void
switch_set_start (PulObject *object)
{
  PulSwitchSet *self = (PulSwitchSet *) object;

  self->row.count = (int) MIN (object->element.children->len, MAX_BUTTONS);
  if (!pul_binding_is_set (&self->variable))
    self->variable.operand.name = g_strdup (self->parent.sending.control.operand.name);
}

static void
switch_set_stop (PulObject *object)
{
  for (guint i = 0; i < object->element.children->len; i++)
    pul_label_clear (&((Button *) object->element.children->pdata[i])->label);
}

static guint64
bit (int index)
{
  return G_GUINT64_CONSTANT (1) << index;
}

/* Whether it is known which buttons are down; if not, none is shown so. */
static gboolean
read_present (const PulSwitchSet *self, guint64 *down)
{
  guint64 word;

  *down = 0;
  if (!pul_binding_is_set (&self->variable) || !self->parent.parent.scene->station)
    {
      *down = pul_scene_is_designing (self->parent.parent.scene);
      return TRUE;
    }
  if (!pul_sample_is_good (&self->variable.sample)
      || !pul_value_to_bits (&self->variable.sample.value, &word))
    return FALSE;

  guint64 group = word >> self->first_bit & (bit (self->row.count) - 1);
  if (!self->independent && group & (group - 1))
    return FALSE;
  *down = group;
  return TRUE;
}

static guint64
apply_choice (const PulSwitchSet *self, guint64 present)
{
  return (present & ~self->touched) | self->chosen;
}

/* With what waits to be sent. */
static gboolean
read_shown (const PulSwitchSet *self, guint64 *down)
{
  gboolean known = read_present (self, down);

  if (!pul_object_is_pending (&self->parent.parent))
    return known;
  *down = apply_choice (self, *down);
  return known || !self->independent;
}

/* A tick in a box tells what an independent button is, or is going to be. */
static void
draw_tick (cairo_t *cr, PulBox cap, gboolean ticked, PulColor ink)
{
  PulBox box = { cap.x + 9, cap.y + round (cap.height / 2) - 7, 14, 14 };

  pul_draw_box (cr, box, 2, PUL_COLOR_NONE, ink, 1);
  if (!ticked)
    return;
  cairo_move_to (cr, box.x + 3, box.y + 7);
  cairo_rel_line_to (cr, 3, 3);
  cairo_rel_line_to (cr, 5, -6);
  cairo_set_line_width (cr, 2);
  pul_set_color (cr, ink);
  cairo_stroke (cr);
}

static void
switch_set_draw (PulObject *object, cairo_t *cr)
{
  PulSwitchSet *self = (PulSwitchSet *) object;
  guint64 present;
  guint64 shown;
  gboolean known = read_present (self, &present);
  guint64 waiting = !pul_object_is_pending (object) ? 0
                    : self->independent             ? self->touched
                                                    : self->chosen;

  read_shown (self, &shown);
  if (self->row.count == 0)
    pul_draw_box (cr, object->box, 4, PUL_COLOR_PANEL, PUL_COLOR_LINE, 1);
  for (int i = 0; i < self->row.count; i++)
    {
      Button *button = object->element.children->pdata[i];
      PulCap cap = { pul_cap_row_get_box (&self->row, object, i),
                     pul_cap_row_get_flags (&self->row, object, i)
                         | (present & bit (i) ? PUL_CAP_LATCHED : 0)
                         | (waiting & bit (i) ? PUL_CAP_PENDING : 0),
                     &button->caption, &button->colors };
      gboolean has_tick = self->independent && known && cap.box.width >= 64 && cap.box.height >= 18
                          && (!self->parent.cap.transparent || waiting & bit (i));

      cap.indent = has_tick ? 18 : 0;
      PulColor ink = pul_cap_draw (&self->parent, cr, &cap, &button->label);
      if (has_tick)
        draw_tick (cr, cap.box, (shown & bit (i)) != 0, ink);
    }
  if (!known)
    pul_capped_draw_doubt (object, cr);
}

static int
switch_set_get_level (const PulObject *object)
{
  const PulSwitchSet *self = (const PulSwitchSet *) object;
  return self->parent.sending.control.variable && self->row.count ? self->parent.sending.level : -1;
}

static gboolean
demand_present (PulSwitchSet *self, guint64 *present)
{
  if (read_present (self, present) || !self->independent)
    return TRUE;
  pul_object_refuse (&self->parent.parent, _ ("the present state of %s is not known"),
                     self->variable.operand.name);
  return FALSE;
}

static void
take_click (PulSwitchSet *self, int index, gboolean by_key)
{
  PulObject *object = &self->parent.parent;
  guint64 present;

  if (!demand_present (self, &present))
    return;
  if (!pul_object_is_pending (object))
    self->touched = self->chosen = 0;

  if (self->independent)
    {
      self->touched ^= bit (index);
      self->chosen = (self->chosen & ~bit (index)) | (self->touched & ~present & bit (index));
    }
  else
    {
      /* Enter goes on through the buttons; a second click takes the choice back. */
      if (by_key && self->chosen == bit (index))
        index = self->row.cursor = (index + 1) % self->row.count;
      self->touched = self->chosen == bit (index) ? 0 : bit (self->row.count) - 1;
      self->chosen = bit (index);
    }

  if (self->touched)
    pul_sending_offer (&self->parent.sending, object);
  else
    pul_object_set_pending (object, FALSE);
}

/* Buttons that the operator left alone go as they are now, not as they were at the first click. */
static void
send (PulSwitchSet *self)
{
  const PulVariable *control = self->parent.sending.control.variable;
  guint64 mask = control == self->variable.variable ? self->touched : bit (self->row.count) - 1;
  guint64 present;

  if (demand_present (self, &present))
    pul_object_write (&self->parent.parent,
                      &(PulWrite){ .variable = control->id,
                                   .mode = self->read_first ? PUL_WRITE_SET_BITS : PUL_WRITE_WORD,
                                   .bits = apply_choice (self, present) << self->first_bit,
                                   .mask = mask << self->first_bit });
}

static gboolean
switch_set_input (PulObject *object, const PulInput *input)
{
  PulSwitchSet *self = (PulSwitchSet *) object;
  int clicked;
  gboolean taken = pul_cap_row_input (&self->row, object, input, &clicked);

  if (clicked >= 0)
    take_click (self, clicked, isnan (input->point.x));
  else if (input->kind == PUL_INPUT_CONFIRM)
    send (self);
  return taken;
}

/* The button that is down; or, of independent ones, a bit for each of the first 31. */
static int
switch_set_get_state (const PulObject *object)
{
  const PulSwitchSet *self = (const PulSwitchSet *) object;
  guint64 down;

  if (!read_shown (self, &down))
    return PUL_INVALID_STATE;
  return self->independent ? (int) (down & G_MAXINT) : __builtin_ffsll ((long long) down) - 1;
}

static char *
switch_set_get_text (const PulObject *object)
{
  const PulSwitchSet *self = (const PulSwitchSet *) object;
  guint64 down;
  GString *text = g_string_new (read_shown (self, &down) ? "" : "?");

  for (int i = 0; i < self->row.count; i++)
    if (down & bit (i))
      g_string_append_printf (text, "%s%s", text->len ? ", " : "",
                              ((const Button *) object->element.children->pdata[i])->caption.text);
  return g_string_free (text, FALSE);
}

const PulObjectClass pul_switch_set_class = {
  .element.name = "switch-set",
  .element.label = N_ ("Switch set"),
  .element.help = N_ ("A row of buttons, each for one bit: one down at a time, or any number."),
  .element.size = sizeof (PulSwitchSet),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), process_properties, 0 },
                                                PUL_CONTROL_GROUPS (PulCapped, sending),
                                                { N_ ("Control"), control_properties, 0 },
                                                { N_ ("Look"), layout_properties, 0 },
                                                PUL_CAP_GROUPS,
                                                { 0 } },
  .element.initials =
      (const char *const[]){ "width", "240", "height", "44", "align", "center", NULL },
  .element.child_class = &button_class,
  .element.children_label = N_ ("Buttons"),
  .furnish = switch_set_furnish,
  .check = switch_set_check,
  .contains = pul_capped_contains,
  .start = switch_set_start,
  .stop = switch_set_stop,
  .draw = switch_set_draw,
  .get_level = switch_set_get_level,
  .input = switch_set_input,
  .get_text = switch_set_get_text,
  .get_state = switch_set_get_state,
};
