#include "widgets/objects/objects.h"

/* In the order of the designer's palette. */
const PulObjectClass *const pul_object_classes[] = {
  /* Drawing */
  &pul_text_class,
  &pul_rectangle_class,
  &pul_ellipse_class,
  &pul_line_class,
  &pul_polyline_class,
  &pul_polygon_class,
  &pul_picture_class,
  &pul_pipeline_class,
  /* Values */
  &pul_number_class,
  &pul_string_class,
  &pul_date_time_class,
  &pul_bar_class,
  &pul_pointer_class,
  &pul_work_point_class,
  &pul_chart_class,
  &pul_table_class,
  &pul_alarms_class,
  /* States */
  &pul_symbol_class,
  &pul_texts_class,
  &pul_messages_class,
  &pul_rectangles_class,
  &pul_ellipses_class,
  &pul_lines_class,
  &pul_polylines_class,
  &pul_polygons_class,
  &pul_pictures_class,
  /* Controls */
  &pul_button_class,
  &pul_switch_class,
  &pul_switch_set_class,
  &pul_selector_class,
  &pul_slider_class,
  &pul_motor_class,
  &pul_synchronizer_class,
  /* Structure */
  &pul_instance_class,
  &pul_group_class,
  &pul_move_controller_class,
  &pul_objects_controller_class,
  &pul_presenter_class,
  &pul_refresh_test_class,
  &pul_hint_class,
  &pul_asbase_class,
  NULL,
};
