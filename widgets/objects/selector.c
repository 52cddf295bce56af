#include "widgets/mask/states.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/cap.h"
#include "widgets/objects/look.h"

#include <math.h>

#define BUTTON_HEIGHT 44

typedef struct
{
  PulState parent;
  char *text;
  gboolean protected;
  gboolean blocked;
  PulLook look;
} SelectorState;

typedef struct
{
  PulCapped parent;
  PulStates states;
  gboolean read_first;
  PulCaption caption;
  PulColor text_frame;

  PulLookLabel text_label;
  PulLabel button_label;
  int chosen; /* the state that waits to be sent */
} PulSelector;

static const PulProperty state_properties[] = {
  { "text", N_ ("Text"), N_ ("What it says."), PUL_TYPE_TEXT, offsetof (SelectorState, text) },
  { "protected", N_ ("Protected"), N_ ("Can be chosen only while Ctrl is held."), PUL_TYPE_BOOLEAN,
    offsetof (SelectorState, protected), "false", .flags = PUL_PROPERTY_DECISIVE },
  { "blocked", N_ ("Only shown"), N_ ("The operator cannot choose it."), PUL_TYPE_BOOLEAN,
    offsetof (SelectorState, blocked), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (SelectorState),
  .groups = (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 },
                                        PUL_STATE_GROUP,
                                        PUL_LOOK_GROUP (SelectorState, look),
                                        { 0 } },
};

static const PulProperty control_properties[] = {
  { "read-first", N_ ("Keep other bits"),
    N_ ("Reads the word first, and changes only the bits of the state."), PUL_TYPE_BOOLEAN,
    offsetof (PulSelector, read_first), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty button_properties[] = {
  PUL_CAPTION_PROPERTIES ("", offsetof (PulSelector, caption)),
  { 0 },
};

static const PulProperty look_properties[] = {
  { "text-frame", N_ ("Frame of the text"), N_ ("A colour, or none."), PUL_TYPE_COLOR,
    offsetof (PulSelector, text_frame), "none" },
  { 0 },
};

static void
selector_furnish (PulObject *object)
{
  const char *texts[] = { _ ("Off"), _ ("Hand"), _ ("Auto") };
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_ptr_array_add (object->element.children, pul_element_new (&state_class));
      pul_element_put (object->element.children->pdata[i], "text", texts[i]);
    }
}

static void
selector_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_states_check (&((const PulSelector *) object)->states, object, at, problems);
}

static void
selector_start (PulObject *object)
{
  PulSelector *self = (PulSelector *) object;
  if (!pul_binding_is_set (&self->states.variable))
    self->states.variable.operand.name = g_strdup (self->parent.sending.control.operand.name);
}

static void
selector_stop (PulObject *object)
{
  PulSelector *self = (PulSelector *) object;
  pul_label_clear (&self->text_label.label);
  pul_label_clear (&self->button_label);
}

static int
selector_get_state (const PulObject *object)
{
  const PulSelector *self = (const PulSelector *) object;
  return pul_object_is_pending (object) ? self->chosen : pul_states_decode (&self->states, object);
}

static gboolean
is_in_doubt (const PulObject *object)
{
  return !pul_object_is_pending (object)
         && pul_states_in_doubt (&((const PulSelector *) object)->states, object);
}

static char *
selector_get_text (const PulObject *object)
{
  const SelectorState *state = pul_states_get (object, selector_get_state (object));
  return g_strconcat (state ? state->text : "", is_in_doubt (object) ? "?" : "", NULL);
}

static void
draw_window (PulSelector *self, cairo_t *cr, PulBox box)
{
  PulObject *object = &self->parent.parent;
  const SelectorState *state =
      is_in_doubt (object) ? NULL : pul_states_get (object, selector_get_state (object));
  PulTextStyle style =
      pul_look_label_prepare (&self->text_label, state ? &state->look : NULL, &self->parent.style);
  PulColor fill = state ? state->look.background : PUL_COLOR_AUTO;
  PulColor ink = pul_color_or (state ? state->look.color : PUL_COLOR_AUTO,
                               fill == PUL_COLOR_AUTO ? style.color : pul_color_contrasting (fill));
  g_autofree char *text = selector_get_text (object);

  if (pul_object_is_pending (object))
    {
      pul_draw_box (cr, box, 4, PUL_COLOR_PENDING, PUL_COLOR_FOCUS, 2);
      ink = PUL_COLOR_INK;
    }
  else
    pul_draw_box (cr, box, 4, pul_color_or (fill, PUL_COLOR_PANEL), self->text_frame, 1);
  pul_label_set (&self->text_label.label, &style, text);
  pul_label_draw (&self->text_label.label, cr, &style, is_in_doubt (object) ? PUL_COLOR_BAD : ink,
                  pul_box_inset (box, 8, 8));
  if (is_in_doubt (object))
    pul_draw_error_frame (cr, box);
}

static void
selector_draw (PulObject *object, cairo_t *cr)
{
  PulSelector *self = (PulSelector *) object;
  PulBox box = object->box;
  double height = MIN (BUTTON_HEIGHT, 0.55 * box.height);
  PulCaption caption = self->caption;

  if (!*caption.text && !*caption.picture && !self->parent.cap.transparent)
    caption.text = (char *) pul_object_say (object, N_ ("Change"));
  draw_window (
      self, cr,
      (PulBox){ box.x, box.y, box.width, box.height - height - MIN (4, floor (box.height / 16)) });
  pul_cap_draw (&self->parent, cr,
                &(PulCap){ { box.x, box.y + box.height - height, box.width, height },
                           object->scene->pressed == object ? PUL_CAP_PRESSED : 0,
                           &caption },
                &self->button_label);
}

static int
selector_get_level (const PulObject *object)
{
  const PulSending *sending = &((const PulCapped *) object)->sending;
  return sending->control.variable && object->element.children->len ? sending->level : -1;
}

static void
choose_next (PulSelector *self)
{
  PulObject *object = &self->parent.parent;
  int count = (int) object->element.children->len;
  int present = is_in_doubt (object) ? PUL_INVALID_STATE : selector_get_state (object);
  gboolean passed_protected = FALSE;

  /* With no confirmation to show it, the operator could not know which state a click sends. */
  if (self->parent.sending.mode == PUL_SEND_IMMEDIATE && present == PUL_INVALID_STATE)
    {
      pul_object_refuse (object, _ ("the present state of %s is not known"),
                         self->states.variable.operand.name);
      return;
    }

  for (int step = 1; step < count + (present == PUL_INVALID_STATE); step++)
    {
      int next = (present + step) % count;
      const SelectorState *state = pul_states_get (object, next);
      if (!state->blocked && (!state->protected || object->scene->with_ctrl))
        {
          self->chosen = next;
          pul_sending_offer (&self->parent.sending, object);
          return;
        }
      passed_protected |= !state->blocked;
    }

  if (passed_protected)
    pul_capped_demand_ctrl (object);
  else
    pul_object_refuse (object, _ ("there is no other state to choose"));
}

static gboolean
selector_input (PulObject *object, const PulInput *input)
{
  PulSelector *self = (PulSelector *) object;

  if (input->kind == PUL_INPUT_CLICK)
    choose_next (self);
  else if (input->kind == PUL_INPUT_CONFIRM)
    {
      PulWrite write = { .variable = self->parent.sending.control.variable->id,
                         .mode = self->read_first ? PUL_WRITE_SET_BITS : PUL_WRITE_WORD };
      pul_states_encode (&self->states, object, self->chosen, &write);
      pul_object_write (object, &write);
    }
  return pul_input_is_for_controls (input);
}

const PulObjectClass pul_selector_class = {
  .element.name = "selector",
  .element.label = N_ ("Selector"),
  .element.help = N_ ("Shows a state in words, above a button that chooses the next."),
  .element.size = sizeof (PulSelector),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATES_GROUP (PulSelector, states),
                                                PUL_CONTROL_GROUPS (PulCapped, sending),
                                                { N_ ("Control"), control_properties, 0 },
                                                { N_ ("Button"), button_properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                PUL_CAP_GROUPS,
                                                { 0 } },
  .element.initials = (const char *const[]){ "height", "84", "align", "center", NULL },
  .element.child_class = &state_class,
  .element.children_label = N_ ("States"),
  .furnish = selector_furnish,
  .check = selector_check,
  .contains = pul_capped_contains,
  .start = selector_start,
  .stop = selector_stop,
  .draw = selector_draw,
  .get_level = selector_get_level,
  .input = selector_input,
  .get_text = selector_get_text,
  .get_state = selector_get_state,
};
