#include "widgets/objects/objects.h"

/* In the order of the designer's palette. */
const PulObjectClass *const pul_object_classes[] = {
  /* Drawing */
  &pul_text_class,
  &pul_rectangle_class,
  &pul_picture_class,
  &pul_pipeline_class,
  /* Values */
  &pul_number_class,
  &pul_bar_class,
  &pul_chart_class,
  /* States */
  &pul_symbol_class,
  &pul_texts_class,
  /* Controls */
  &pul_button_class,
  /* Structure */
  &pul_instance_class,
  &pul_group_class,
  &pul_move_controller_class,
  &pul_objects_controller_class,
  NULL,
};
