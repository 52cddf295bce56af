/* Objects whose shape is a list of points: an array of at least two PulXY in the property
 * `points`. */
#pragma once

#include "widgets/mask/object.h"

/* NULL for an object of another kind. */
const GArray *pul_object_get_points (const PulObject *object);
/* Changes the attribute. */
void pul_object_set_points (PulObject *object, const GArray *points);

PulBox pul_points_get_box (const GArray *points);
/* Moves and stretches the object's @points into @box. */
void pul_points_fit (PulObject *object, const GArray *points, PulBox box);
/* From @point to the nearest place on the line through them. That place is on the @segment which
 * starts at the point of that index; @segment may be NULL. */
double pul_points_distance (const GArray *points, PulXY point, guint *segment);
/* The middle of the longest segment. */
PulXY pul_points_get_middle (const GArray *points);
void pul_points_trace (const GArray *points, cairo_t *cr);
