/* A picture as the shape of a bar. Its light parts are the inside; if it has none, all that it
 * paints. */
#pragma once

#include "widgets/mask/draw.h"
#include "widgets/mask/image.h"

typedef struct PulContour PulContour;

/* @image must outlive it. NULL for a picture that paints nothing. */
PulContour *pul_contour_new (PulImage *image);
void pul_contour_free (PulContour *self);
/* The part of @box that the inside spans when the picture is stretched over it. */
PulBox pul_contour_get_inside (const PulContour *self, PulBox box);
/* Paints the source of @cr on the inside, then the outline. */
void pul_contour_paint (PulContour *self, cairo_t *cr, PulBox box, PulColor outline);
