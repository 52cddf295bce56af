#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  char *text;
  PulColor background;
  PulTextStyle style;
  PulLabel label;
} PulText;

static const PulProperty properties[] = {
  { "text", N_ ("Text"), N_ ("What it says."), PUL_TYPE_TEXT, offsetof (PulText, text),
    .flags = PUL_PROPERTY_MULTILINE },
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulText, background), "none" },
  { 0 },
};

static void
text_furnish (PulObject *object)
{
  pul_element_put (&object->element, "text", _ ("Text"));
}

static void
text_stop (PulObject *object)
{
  pul_label_clear (&((PulText *) object)->label);
}

static void
text_draw (PulObject *object, cairo_t *cr)
{
  PulText *self = (PulText *) object;
  double padding = self->background & 0xFF ? MIN (8, object->box.width / 8) : 0;

  pul_draw_box (cr, object->box, 0, self->background, PUL_COLOR_NONE, 0);
  pul_label_set (&self->label, &self->style, self->text);
  pul_label_draw (&self->label, cr, &self->style, self->style.color,
                  pul_box_inset (object->box, padding, padding));
}

static char *
text_get_text (const PulObject *object)
{
  return g_strdup (((const PulText *) object)->text);
}

const PulObjectClass pul_text_class = {
  .element.name = "text",
  .element.label = N_ ("Text"),
  .element.help = N_ ("A fixed caption."),
  .element.size = sizeof (PulText),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_TEXT_STYLE_GROUP (PulText, style),
                                                { 0 } },
  .furnish = text_furnish,
  .stop = text_stop,
  .draw = text_draw,
  .get_text = text_get_text,
};
