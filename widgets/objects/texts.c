#include "widgets/mask/sending.h"
#include "widgets/mask/states.h"
#include "widgets/objects/objects.h"

typedef struct
{
  PulState parent;
  char *text;
  PulColor color;
  PulColor background;
} TextState;

typedef struct
{
  PulObject parent;
  PulStates states;
  PulSending sending;
  gboolean read_first;
  PulColor background;
  PulTextStyle style;

  PulLabel label;
  int chosen; /* the state that waits to be sent */
} PulTexts;

static const PulProperty state_properties[] = {
  { "text", N_ ("Text"), N_ ("What it says."), PUL_TYPE_TEXT, offsetof (TextState, text) },
  { "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (TextState, color) },
  { "background", N_ ("Background"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (TextState, background) },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (TextState),
  .groups =
      (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 }, PUL_STATE_GROUP, { 0 } },
};

static const PulProperty control_properties[] = {
  { "read-first", N_ ("Keep other bits"),
    N_ ("Reads the word first, and changes only the bits of the state."), PUL_TYPE_BOOLEAN,
    offsetof (PulTexts, read_first), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulTexts, background) },
  { 0 },
};

static void
texts_furnish (PulObject *object)
{
  const char *texts[] = { _ ("Off"), _ ("On") };
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_ptr_array_add (object->element.children, pul_element_new (&state_class));
      pul_element_put (object->element.children->pdata[i], "text", texts[i]);
    }
}

static void
texts_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_states_check (&((const PulTexts *) object)->states, object, at, problems);
}

/* One that only writes shows what it writes to. */
static void
texts_start (PulObject *object)
{
  PulTexts *self = (PulTexts *) object;
  if (!pul_binding_is_set (&self->states.variable))
    self->states.variable.operand.name = g_strdup (self->sending.control.operand.name);
}

static void
texts_stop (PulObject *object)
{
  pul_label_clear (&((PulTexts *) object)->label);
}

static int
texts_get_state (const PulObject *object)
{
  const PulTexts *self = (const PulTexts *) object;
  return pul_object_is_pending (object) ? self->chosen : pul_states_decode (&self->states, object);
}

static gboolean
is_in_doubt (const PulTexts *self)
{
  return !pul_object_is_pending (&self->parent)
         && pul_states_in_doubt (&self->states, &self->parent);
}

static char *
texts_get_text (const PulObject *object)
{
  const TextState *state = pul_states_get (object, texts_get_state (object));
  return g_strconcat (state ? state->text : "", is_in_doubt ((const PulTexts *) object) ? "?" : "",
                      NULL);
}

static void
texts_draw (PulObject *object, cairo_t *cr)
{
  PulTexts *self = (PulTexts *) object;
  gboolean in_doubt = is_in_doubt (self);
  const TextState *state = in_doubt || pul_object_is_pending (object)
                               ? NULL
                               : pul_states_get (object, texts_get_state (object));
  g_autofree char *text = texts_get_text (object);

  pul_sending_draw_field (&self->sending, object, cr,
                          state ? pul_color_or (state->background, self->background)
                                : self->background);
  pul_label_set (&self->label, &self->style, text);
  pul_label_draw (&self->label, cr, &self->style,
                  in_doubt
                      ? PUL_COLOR_BAD
                      : pul_color_or (state ? state->color : PUL_COLOR_AUTO, self->style.color),
                  pul_box_inset (object->box, 8, 8));
  if (in_doubt)
    pul_draw_error_frame (cr, object->box);
}

static int
texts_get_level (const PulObject *object)
{
  const PulTexts *self = (const PulTexts *) object;
  return self->sending.control.variable && object->element.children->len ? self->sending.level : -1;
}

static void
choose_next (PulTexts *self)
{
  PulObject *object = &self->parent;

  /* With no confirmation to show it, the operator could not know which state a click sends. */
  if (self->sending.mode == PUL_SEND_IMMEDIATE && is_in_doubt (self))
    {
      pul_object_refuse (object, _ ("the present state of %s is not known"),
                         self->states.variable.operand.name);
      return;
    }
  self->chosen = (texts_get_state (object) + 1) % (int) object->element.children->len;
  pul_sending_offer (&self->sending, object);
}

static gboolean
texts_input (PulObject *object, const PulInput *input)
{
  PulTexts *self = (PulTexts *) object;

  if (input->kind == PUL_INPUT_CLICK)
    choose_next (self);
  else if (input->kind == PUL_INPUT_CONFIRM)
    {
      PulWrite write = { .variable = self->sending.control.variable->id,
                         .mode = self->read_first ? PUL_WRITE_SET_BITS : PUL_WRITE_WORD };
      pul_states_encode (&self->states, object, self->chosen, &write);
      pul_object_write (object, &write);
    }
  return pul_input_is_for_controls (input);
}

const PulObjectClass pul_texts_class = {
  .element.name = "texts",
  .element.label = N_ ("Texts"),
  .element.help =
      N_ ("Shows one of several texts, as a variable selects; a click can send the next."),
  .element.size = sizeof (PulTexts),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATES_GROUP (PulTexts, states),
                                                PUL_CONTROL_GROUPS (PulTexts, sending),
                                                { N_ ("Control"), control_properties, 0 },
                                                PUL_TEXT_STYLE_GROUP (PulTexts, style),
                                                { N_ ("Lettering"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "align", "center", NULL },
  .element.child_class = &state_class,
  .element.children_label = N_ ("States"),
  .furnish = texts_furnish,
  .check = texts_check,
  .start = texts_start,
  .stop = texts_stop,
  .draw = texts_draw,
  .get_level = texts_get_level,
  .input = texts_input,
  .get_text = texts_get_text,
  .get_state = texts_get_state,
};
