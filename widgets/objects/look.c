#include "widgets/objects/look.h"

#include <math.h>

static const char *const weights[] = { "inherit", "false", "true", NULL };
static const char *const weight_labels[] = { N_ ("As the object"), N_ ("Regular"), N_ ("Bold") };
static const char *const aligns[] = { "inherit", "left", "center", "right", NULL };
static const char *const align_labels[] = { N_ ("As the object"), N_ ("To the left"),
                                            N_ ("In the middle"), N_ ("To the right") };

const PulProperty pul_look_properties[] = {
  { "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulLook, color) },
  { "background", N_ ("Background"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulLook, background) },
  { "font", N_ ("Font"), N_ ("Empty: the object's own."), PUL_TYPE_TEXT, offsetof (PulLook, font) },
  { "font-size", N_ ("Size"), N_ ("Empty: the object's own."), PUL_TYPE_NUMBER,
    offsetof (PulLook, size), NULL, 4, 1000 },
  { "bold", N_ ("Bold"), N_ ("Heavier letters."), PUL_TYPE_CHOICE, offsetof (PulLook, bold),
    "inherit", .choices = weights, .choice_labels = weight_labels },
  { "align", N_ ("Across"), N_ ("Where the text stands between the left and right edge."),
    PUL_TYPE_CHOICE, offsetof (PulLook, align), "inherit", .choices = aligns,
    .choice_labels = align_labels },
  { 0 },
};

PulTextStyle
pul_look_label_prepare (PulLookLabel *self, const PulLook *look, const PulTextStyle *own)
{
  PulTextStyle style = *own;

  if (look != self->look)
    pul_label_clear (&self->label);
  self->look = look;
  if (look)
    {
      style.font = *look->font ? look->font : own->font;
      style.size = isnan (look->size) ? own->size : look->size;
      style.bold = look->bold ? look->bold - 1 : own->bold;
      style.align = look->align ? look->align - 1 : own->align;
    }
  return style;
}
