#include "widgets/objects/stateful.h"

#include "widgets/objects/objects.h"

const PulProperty pul_stateful_properties[] = {
  { "read-first", N_ ("Keep other bits"),
    N_ ("Reads the word first, and changes only the bits of the state."), PUL_TYPE_BOOLEAN,
    offsetof (PulStateful, read_first), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

PulElement *
pul_stateful_add (PulObject *object, const char *attribute, const char *text)
{
  PulElement *state = pul_element_new (object->element.class->child_class);
  pul_element_put (state, attribute, text);
  g_ptr_array_add (object->element.children, state);
  return state;
}

void
pul_stateful_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_states_check (&((const PulStateful *) object)->states, object, at, problems);
}

/* One that only writes shows what it writes to. */
void
pul_stateful_start (PulObject *object)
{
  PulStateful *self = (PulStateful *) object;
  if (!pul_binding_is_set (&self->states.variable))
    self->states.variable.operand.name = g_strdup (self->sending.control.operand.name);
}

gboolean
pul_stateful_update (PulObject *object)
{
  PulStateful *self = (PulStateful *) object;
  int decoded = self->decoded;
  gboolean in_doubt = self->in_doubt;

  self->decoded = pul_states_decode (&self->states, object);
  self->in_doubt = pul_states_in_doubt (&self->states, object);
  return decoded != self->decoded || in_doubt != self->in_doubt;
}

int
pul_stateful_get_state (const PulObject *object)
{
  const PulStateful *self = (const PulStateful *) object;
  return pul_object_is_pending (object) ? self->chosen : self->decoded;
}

gboolean
pul_stateful_shows_error (const PulObject *object)
{
  return ((const PulStateful *) object)->in_doubt && !pul_object_is_pending (object);
}

gconstpointer
pul_stateful_get_shown (const PulObject *object)
{
  return pul_stateful_shows_error (object)
             ? NULL
             : pul_states_get (object, pul_stateful_get_state (object));
}

int
pul_stateful_get_level (const PulObject *object)
{
  const PulStateful *self = (const PulStateful *) object;
  return self->sending.control.variable && object->element.children->len ? self->sending.level : -1;
}

static void
choose_next (PulStateful *self)
{
  PulObject *object = &self->parent;

  /* With no confirmation to show it, the operator could not know which state a click sends. */
  if (self->sending.mode == PUL_SEND_IMMEDIATE && self->in_doubt)
    {
      pul_object_refuse (object, _ ("the present state of %s is not known"),
                         self->states.variable.operand.name);
      return;
    }
  self->chosen = (pul_stateful_get_state (object) + 1) % (int) object->element.children->len;
  pul_sending_offer (&self->sending, object);
}

gboolean
pul_stateful_input (PulObject *object, const PulInput *input)
{
  PulStateful *self = (PulStateful *) object;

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

double
pul_stateful_get_margin (const PulObject *object)
{
  return PUL_BADGE_RADIUS;
}

void
pul_stateful_draw_badge (const PulObject *object, cairo_t *cr, PulXY centre)
{
  if (((const PulStateful *) object)->in_doubt)
    pul_draw_error_badge (cr, centre);
  else if (pul_object_is_pending (object))
    pul_draw_pending_badge (cr, centre);
}

void
pul_stateful_draw_marks (const PulObject *object, cairo_t *cr)
{
  if (pul_object_is_pending (object))
    pul_draw_box (cr, object->box, 4, PUL_COLOR_NONE, PUL_COLOR_FOCUS, 2);
  else if (pul_stateful_shows_error (object))
    pul_draw_error_frame (cr, object->box);
  pul_stateful_draw_badge (object, cr, (PulXY){ object->box.x + object->box.width, object->box.y });
}
