#include "widgets/objects/objects.h"

#include "runtime/base/format.h"

/* In the order of the designer's palette. */
const PulObjectClass *const pul_object_classes[] = {
  &pul_text_class, &pul_rectangle_class, &pul_picture_class, &pul_pipeline_class, &pul_number_class,
  &pul_bar_class,  &pul_texts_class,     &pul_chart_class,   &pul_button_class,   NULL,
};

char *
pul_sample_to_display (const PulSample *sample, const char *format)
{
  g_autofree char *text = pul_format_value (format, &sample->value);
  return g_strconcat (text, pul_sample_is_good (sample) ? "" : "?", NULL);
}
