/* Where an object is and whether it shows: its own rotation and animation, the controllers that
 * name it, and the groups around it. */
#pragma once

#include "widgets/mask/scene.h"

/* Brings the object and its parts up to date, and invalidates what changed. */
void pul_object_place (PulObject *self);
/* The same for every object that @controller names. */
void pul_controller_apply (PulObject *controller);
/* Whether @name fits one of the blank-separated @patterns. */
gboolean pul_name_is_listed (const char *patterns, const char *name);

/* The smallest box on the mask around @box of the object's own space. */
PulBox pul_object_to_mask (const PulObject *self, PulBox box);
PulXY pul_object_from_mask (const PulObject *self, PulXY point);
/* The same in the space that the object stands in, as the designer shows it. */
PulBox pul_object_to_parent (const PulObject *self, PulBox box);
/* How far the object must be moved to go this @way on the mask. */
PulXY pul_object_way_from_mask (const PulObject *self, PulXY way);
/* From the space of an object's parts to the mask. */
cairo_matrix_t pul_object_get_inner_matrix (const PulObject *self);

/* As pul_object_contains, for a point of the mask. */
gboolean pul_object_covers (const PulObject *self, PulXY point, double tolerance);

/* Whether the sensor reports a fault, by the property `fault-when`. */
gboolean pul_object_has_fault (const PulObject *self);
