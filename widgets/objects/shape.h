/* The line and the fill of rectangles, ellipses, lines and polygons, with states or without. */
#pragma once

#include "widgets/objects/objects.h"
#include "widgets/objects/stateful.h"

typedef struct
{
  PulColor fill;
  PulColor second_fill;
  int fill_style;
  PulColor color;
  PulColor gap_color;
  int line_style;
  PulCode pattern;
  double line_width;
  gboolean round;
} PulShapeStyle;

typedef struct
{
  PulStateful parent;
  PulShapeStyle style;
} PulShape;

extern const PulProperty pul_fill_properties[];
extern const PulProperty pul_line_properties[];
#define PUL_FILL_GROUP                                                                             \
  {                                                                                                \
    N_ ("Look"), pul_fill_properties, offsetof (PulShape, style)                                   \
  }
#define PUL_LINE_GROUP                                                                             \
  {                                                                                                \
    N_ ("Look"), pul_line_properties, offsetof (PulShape, style)                                   \
  }

/* The states of shapes that have an inside, and of those that are only a line. */
extern const PulElementClass pul_area_state_class;
extern const PulElementClass pul_line_state_class;
void pul_shape_furnish (PulObject *object);

#define PUL_SHAPE_STATE_METHODS(state_class)                                                       \
  PUL_STATEFUL_METHODS, .element.child_class = &(state_class), .furnish = pul_shape_furnish,       \
                        .start = pul_stateful_start

/* Its own style under that of its state, or of an error. */
PulShapeStyle pul_shape_get_style (const PulObject *object);

/* Adds the outline to the path; a shape that keeps within its box does so @inset inside it. */
typedef void (*PulTraceFunc) (const PulObject *object, cairo_t *cr, double inset);

void pul_shape_fill (const PulObject *object, cairo_t *cr, const PulShapeStyle *style,
                     PulTraceFunc trace);
void pul_shape_stroke (const PulObject *object, cairo_t *cr, const PulShapeStyle *style,
                       PulTraceFunc trace);

/* The largest square in the middle of @box. */
PulBox pul_box_to_square (PulBox box);
