/* The classes of visual objects. */
#pragma once

#include "widgets/mask/label.h"
#include "widgets/mask/scene-input.h"

extern const PulObjectClass pul_text_class;
extern const PulObjectClass pul_rectangle_class;
extern const PulObjectClass pul_picture_class;
extern const PulObjectClass pul_pipeline_class;
extern const PulObjectClass pul_number_class;
extern const PulObjectClass pul_bar_class;
extern const PulObjectClass pul_texts_class;
extern const PulObjectClass pul_chart_class;
extern const PulObjectClass pul_button_class;

/* In the designer, an object that has no value to show shows an example instead of an error. */
static inline gboolean
pul_object_shows_example (const PulObject *self, const PulBinding *binding)
{
  return pul_scene_is_designing (self->scene)
         && (!pul_binding_is_set (binding) || !self->scene->station);
}

/* A value as the operator reads it: formatted, with ? after it unless it is good. */
char *pul_sample_to_display (const PulSample *sample, const char *format);
