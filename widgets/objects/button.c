#include "widgets/mask/sending.h"
#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  char *text;
  char *action;
  PulColor background;
  gboolean transparent;
  PulSending sending;
  PulTextStyle style;
  PulLabel label;
} PulButton;

static const PulProperty properties[] = {
  { "text", N_ ("Text"), N_ ("What it says."), PUL_TYPE_TEXT, offsetof (PulButton, text),
    .flags = PUL_PROPERTY_MULTILINE },
  { "action", N_ ("Action"), N_ ("What a click does, such as SET_BITS COMMAND 1 1."),
    PUL_TYPE_ACTION, offsetof (PulButton, action) },
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulButton, background), "#f6f7f7" },
  { "transparent", N_ ("Transparent"),
    N_ ("Shows only while it is pressed, so that what is under it can be clicked."),
    PUL_TYPE_BOOLEAN, offsetof (PulButton, transparent), "false" },
  { 0 },
};

static void
button_furnish (PulObject *object)
{
  pul_element_put (&object->element, "text", _ ("Button"));
}

static void
button_stop (PulObject *object)
{
  pul_label_clear (&((PulButton *) object)->label);
}

static void
button_draw (PulObject *object, cairo_t *cr)
{
  PulButton *self = (PulButton *) object;
  PulBox box = object->box;

  if (pul_object_is_pending (object))
    pul_draw_box (cr, box, 6, PUL_COLOR_PENDING, PUL_COLOR_FOCUS, 2);
  else if (self->transparent && object->scene->pressed == object)
    pul_draw_box (cr, box, 6, 0x00000020, PUL_COLOR_NONE, 0);
  else if (self->transparent && !object->parent)
    pul_object_draw_stand_in (object, cr, "");
  else if (object->scene->pressed == object)
    pul_draw_box (cr, box, 6, pul_color_mix (self->background, PUL_COLOR_INK, 0.2), PUL_COLOR_MUTED,
                  1);
  else if (!self->transparent)
    {
      if (self->background & 0xFF)
        pul_draw_box (cr, (PulBox){ box.x, box.y + 1.5, box.width, box.height }, 6, 0x00000028,
                      PUL_COLOR_NONE, 0);
      pul_draw_box (cr, box, 6, self->background, PUL_COLOR_LINE, 1);
    }
  pul_label_set (&self->label, &self->style, self->text);
  pul_label_draw (&self->label, cr, &self->style, self->style.color, pul_box_inset (box, 8, 8));
}

static int
button_get_level (const PulObject *object)
{
  return ((const PulButton *) object)->sending.level;
}

static gboolean
button_input (PulObject *object, const PulInput *input)
{
  PulButton *self = (PulButton *) object;

  if (input->kind == PUL_INPUT_CLICK && pul_object_is_pending (object))
    pul_object_set_pending (object, FALSE);
  else if (input->kind == PUL_INPUT_CLICK)
    pul_sending_offer (&self->sending, object);
  else if (input->kind == PUL_INPUT_CONFIRM && *self->action)
    pul_object_run_action (object, self->action);
  return pul_input_is_for_controls (input);
}

static char *
button_get_text (const PulObject *object)
{
  return g_strdup (((const PulButton *) object)->text);
}

const PulObjectClass pul_button_class = {
  .element.name = "button",
  .element.label = N_ ("Button"),
  .element.help = N_ ("Carries out an action when it is clicked."),
  .element.size = sizeof (PulButton),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_SENDING_GROUP (PulButton, sending),
                                                PUL_TEXT_STYLE_GROUP (PulButton, style),
                                                { 0 } },
  .element.initials =
      (const char *const[]){ "height", "44", "align", "center", "send", "immediate", NULL },
  .furnish = button_furnish,
  .stop = button_stop,
  .draw = button_draw,
  .get_level = button_get_level,
  .input = button_input,
  .get_text = button_get_text,
};
