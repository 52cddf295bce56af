/* What several classes need. */
#include "widgets/objects/objects.h"

#include "runtime/base/format.h"

char *
pul_sample_to_display (const PulSample *sample, const char *format)
{
  g_autofree char *text = pul_format_value (format, &sample->value);
  return g_strconcat (text, pul_sample_is_good (sample) ? "" : "?", NULL);
}

void
pul_object_draw_stand_in (const PulObject *self, cairo_t *cr, const char *sign)
{
  static const PulTextStyle style = { .size = 15,
                                      .align = PUL_ALIGN_CENTER,
                                      .valign = PUL_ALIGN_CENTER };
  g_auto (PulLabel) label = { 0 };
  PulBox box = pul_object_get_box (self);
  if (!pul_scene_is_designing (self->scene))
    return;

  cairo_set_dash (cr, (const double[]){ 4, 3 }, 2, 0);
  pul_draw_box (cr, box, 4, 0xFFFFFF60, PUL_COLOR_MUTED, 1);
  pul_label_set (&label, &style, sign);
  pul_label_draw (&label, cr, &style, PUL_COLOR_MUTED, box);
}
