/* The classes of visual objects. */
#pragma once

#include "runtime/base/text.h"
#include "widgets/mask/label.h"
#include "widgets/mask/scene-input.h"

extern const PulObjectClass pul_text_class;
extern const PulObjectClass pul_rectangle_class;
extern const PulObjectClass pul_picture_class;
extern const PulObjectClass pul_pipeline_class;
extern const PulObjectClass pul_ellipse_class;
extern const PulObjectClass pul_line_class;
extern const PulObjectClass pul_polyline_class;
extern const PulObjectClass pul_polygon_class;
extern const PulObjectClass pul_rectangles_class;
extern const PulObjectClass pul_ellipses_class;
extern const PulObjectClass pul_lines_class;
extern const PulObjectClass pul_polylines_class;
extern const PulObjectClass pul_polygons_class;
extern const PulObjectClass pul_pictures_class;
extern const PulObjectClass pul_messages_class;
extern const PulObjectClass pul_presenter_class;
extern const PulObjectClass pul_refresh_test_class;
extern const PulObjectClass pul_number_class;
extern const PulObjectClass pul_bar_class;
extern const PulObjectClass pul_pointer_class;
extern const PulObjectClass pul_work_point_class;
extern const PulObjectClass pul_hint_class;
extern const PulObjectClass pul_asbase_class;
extern const PulObjectClass pul_symbol_class;
extern const PulObjectClass pul_texts_class;
extern const PulObjectClass pul_chart_class;
extern const PulObjectClass pul_table_class;
extern const PulObjectClass pul_alarms_class;
extern const PulObjectClass pul_button_class;
extern const PulObjectClass pul_string_class;
extern const PulObjectClass pul_date_time_class;
extern const PulObjectClass pul_switch_class;
extern const PulObjectClass pul_switch_set_class;
extern const PulObjectClass pul_selector_class;
extern const PulObjectClass pul_slider_class;
extern const PulObjectClass pul_motor_class;
extern const PulObjectClass pul_synchronizer_class;
extern const PulObjectClass pul_instance_class;
extern const PulObjectClass pul_group_class;
extern const PulObjectClass pul_move_controller_class;
extern const PulObjectClass pul_objects_controller_class;

/* In the designer, an object that has no value to show shows an example instead of an error. */
static inline gboolean
pul_object_shows_example (const PulObject *self, const PulBinding *binding)
{
  return pul_scene_is_designing (self->scene)
         && (!pul_binding_is_set (binding) || !self->scene->station);
}

/* A value as the operator reads it: formatted, with ? after it unless it is good. */
char *pul_sample_to_display (const PulSample *sample, const char *format);

/* What shows, in the designer only, of an object that the operator does not see. */
void pul_object_draw_stand_in (const PulObject *self, cairo_t *cr, const char *sign);

/* What an object that is only clicked takes. */
static inline gboolean
pul_input_is_for_controls (const PulInput *input)
{
  return input->kind != PUL_INPUT_KEY && input->kind != PUL_INPUT_TEXT
         && input->kind < PUL_INPUT_DRAG;
}

/* For the actions CHART_TOOLBAR and SET_CHART. The first returns whether it has one to open. */
gboolean pul_chart_open_toolbar (PulObject *chart);
void pul_chart_start_at (PulObject *chart, gint64 time);
