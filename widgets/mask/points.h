/* Objects whose shape is a list of points: an array of at least two PulXY in the property
 * `points`. A straight line is one whose property has a `max` of 2. */
#pragma once

#include "widgets/mask/object.h"

/* NULL for an object of another kind. */
const GArray *pul_object_get_points (const PulObject *object);
/* Changes the attribute. A straight line keeps only the two ends, level or upright if it is
 * `orthogonal`. */
void pul_object_set_points (PulObject *object, const GArray *points);

/* A new array of the points to draw through. With @orthogonal, a slant goes across and then down,
 * or the other way round where it would double back. A @closed one ends with its first point. */
GArray *pul_points_route (const GArray *points, gboolean orthogonal, gboolean closed);
/* A new array of the two ends. With @orthogonal, the last or else the first gives way. */
GArray *pul_points_straighten (const GArray *points, gboolean orthogonal, gboolean move_last);

PulBox pul_points_get_box (const GArray *points);
/* Moves and stretches the object's @points into @box. */
void pul_points_fit (PulObject *object, const GArray *points, PulBox box);
/* From @point to the nearest place on the line through them. That place is on the @segment which
 * starts at the point of that index; @segment may be NULL. */
double pul_points_distance (const GArray *points, PulXY point, guint *segment);
/* The middle of the longest segment. */
PulXY pul_points_get_middle (const GArray *points);
void pul_points_trace (const GArray *points, cairo_t *cr);
/* With each corner rounded from up to @bend before it. */
void pul_points_trace_bent (const GArray *points, double bend, cairo_t *cr);

double pul_segment_distance (PulXY from, PulXY to, PulXY point);
/* Whether the closed route winds around @point. */
gboolean pul_points_enclose (const GArray *route, PulXY point);

/* For the first or the @last end of a route: the direction that leads out of it, of length 1;
 * cutting it back, at most to the next point; and making it the origin, with x leading out. */
PulXY pul_points_get_way_out (const GArray *route, gboolean last);
void pul_points_shorten (GArray *route, gboolean last, double by);
void pul_points_enter_end (const GArray *route, gboolean last, cairo_t *cr);
