#include "widgets/mask/key-name.h"
#include "widgets/objects/cap.h"

typedef struct
{
  PulCapped parent;
  PulCaption caption;
  char *action;
  char *release_action;
  gint64 repeat_us;
  char *key;
  gboolean protected;

  PulLabel label;
  char *key_name;
  PulHold hold;
} PulButton;

static const PulProperty properties[] = {
  PUL_CAPTION_PROPERTIES ("", offsetof (PulButton, caption)),
  { 0 },
};

static const PulProperty control_properties[] = {
  { "action", N_ ("Action"), N_ ("What a click does, such as SET_BITS COMMAND 1 1."),
    PUL_TYPE_ACTION, offsetof (PulButton, action) },
  { "release-action", N_ ("Action at release"),
    N_ ("Makes it momentary: the first action runs as it goes down, and this as it comes up."),
    PUL_TYPE_ACTION, offsetof (PulButton, release_action) },
  { "repeat", N_ ("Repeats every"),
    N_ ("Runs the action again at this pace while it is held; 0 does not."), PUL_TYPE_DURATION,
    offsetof (PulButton, repeat_us), "0", 0, 3600, .flags = PUL_PROPERTY_DECISIVE },
  { "key", N_ ("Key"), N_ ("A key that presses it, such as F2 or Ctrl+P."), PUL_TYPE_TEXT,
    offsetof (PulButton, key) },
  { "protected", N_ ("Protected"), N_ ("Works only while Ctrl is held."), PUL_TYPE_BOOLEAN,
    offsetof (PulButton, protected), "false", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static gboolean
acts_while_held (const PulButton *self)
{
  return *self->release_action || self->repeat_us > 0;
}

static void
button_furnish (PulObject *object)
{
  pul_element_put (&object->element, "text", _ ("Button"));
}

/* A mistake in its key must not disable a stop button, so that is a warning. */
static void
button_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulButton *self = (const PulButton *) object;
  g_autoptr (GError) error = NULL;
  g_autofree char *key = *self->key && !pul_text_has_placeholder (self->key)
                             ? pul_key_name_parse (self->key, &error)
                             : NULL;

  if (error)
    pul_problems_warning (problems, at, "key: %s", error->message);
  else if (key && strcmp (pul_key_name_skip_modifiers (key), "Tab") == 0)
    pul_problems_warning (problems, at, _ ("Tab moves between objects, and cannot press one"));
  else if (key && self->protected && !g_str_has_prefix (key, "Ctrl+"))
    pul_problems_warning (problems, at, _ ("the key of a protected button needs Ctrl"));

  if (acts_while_held (self) && self->parent.sending.mode == PUL_SEND_CONFIRM)
    pul_problems_error (problems, at,
                        _ ("a button that acts while it is held cannot wait for confirmation"));
}

static void
button_start (PulObject *object)
{
  PulButton *self = (PulButton *) object;
  self->key_name = *self->key ? pul_key_name_parse (self->key, NULL) : NULL;
}

static void
button_stop (PulObject *object)
{
  PulButton *self = (PulButton *) object;
  pul_hold_end (&self->hold);
  pul_label_clear (&self->label);
  g_clear_pointer (&self->key_name, g_free);
}

static PulCap
describe (const PulButton *self)
{
  const PulObject *object = &self->parent.parent;
  gboolean pressed =
      object->scene->pressed == object && (object->scene->with_ctrl || !self->protected);
  return (PulCap){ object->box,
                   (pressed ? PUL_CAP_PRESSED : 0)
                       | (pul_object_is_pending (object) ? PUL_CAP_PENDING : 0),
                   &self->caption };
}

static void
button_draw (PulObject *object, cairo_t *cr)
{
  PulButton *self = (PulButton *) object;
  PulCap cap = describe (self);
  pul_cap_draw (&self->parent, cr, &cap, &self->label);
}

static int
button_get_level (const PulObject *object)
{
  return ((const PulCapped *) object)->sending.level;
}

static void
take_click (PulButton *self)
{
  PulObject *object = &self->parent.parent;
  if (pul_object_is_pending (object))
    pul_object_set_pending (object, FALSE);
  else if (!self->protected || pul_capped_demand_ctrl (object))
    pul_sending_offer (&self->parent.sending, object);
}

static gboolean
button_input (PulObject *object, const PulInput *input)
{
  PulButton *self = (PulButton *) object;
  gboolean ends = input->kind == PUL_INPUT_CLICK || input->kind == PUL_INPUT_ABANDON;

  if (input->kind == PUL_INPUT_CONFIRM && *self->action)
    pul_object_run_action (object, self->action);
  else if (input->kind == PUL_INPUT_CLICK && !acts_while_held (self))
    take_click (self);
  else if (input->kind == PUL_INPUT_PRESS && acts_while_held (self)
           && (!self->protected || pul_capped_demand_ctrl (object)))
    pul_hold_begin (&self->hold, object, self->repeat_us, self->release_action);
  else if (ends && pul_hold_end (&self->hold) && *self->release_action)
    pul_object_run_action (object, self->release_action);
  return pul_input_is_for_controls (input);
}

static const char *
button_get_key (const PulObject *object)
{
  const char *name = ((const PulButton *) object)->key_name;
  return name ? name : "";
}

static char *
button_get_text (const PulObject *object)
{
  PulCap cap = describe ((const PulButton *) object);
  return g_strdup (pul_cap_get_text ((const PulCapped *) object, &cap));
}

const PulObjectClass pul_button_class = {
  .element.name = "button",
  .element.label = N_ ("Button"),
  .element.help = N_ ("Carries out an action when it is clicked."),
  .element.size = sizeof (PulButton),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                { N_ ("Control"), control_properties, 0 },
                                                PUL_SENDING_GROUP (PulCapped, sending),
                                                PUL_CAP_GROUPS,
                                                { 0 } },
  .element.initials =
      (const char *const[]){ "height", "44", "align", "center", "send", "immediate", NULL },
  .furnish = button_furnish,
  .check = button_check,
  .contains = pul_capped_contains,
  .start = button_start,
  .stop = button_stop,
  .draw = button_draw,
  .get_level = button_get_level,
  .input = button_input,
  .get_key = button_get_key,
  .get_text = button_get_text,
};
