/* What is done to the selection as a whole. Each must be called within a step. Objects that are
 * locked stay where they are. */
#pragma once

#include "designer/document/document.h"

typedef enum
{
  PUL_ACROSS,
  PUL_DOWN
} PulAxis;

/* The upright box around the object as it is turned, in the space of the objects at hand. */
PulBox pul_object_get_extent (const PulObject *object);
/* Around all of @objects, of which there must be one. */
PulBox pul_objects_get_extent (const GPtrArray *objects);
/* Back to front. */
GPtrArray *pul_document_list_selection (const PulDocument *self);

void pul_arrange_move (PulDocument *self, PulXY by);
/* Stretches the selection from the extent @from to @to. */
void pul_arrange_stretch (PulDocument *self, PulBox from, PulBox to);
void pul_arrange_rotate (PulDocument *self, double degrees);
/* @share is 0 for the left or top edges, 0.5 for the middles and 1. One object is aligned with the
 * mask. */
void pul_arrange_align (PulDocument *self, PulAxis axis, double share);
/* With equal gaps between the outermost two; or with none, from the first. */
void pul_arrange_distribute (PulDocument *self, PulAxis axis, gboolean abutting);
/* On the largest of them. */
void pul_arrange_centre (PulDocument *self);
void pul_arrange_mirror (PulDocument *self, PulAxis axis);
/* Forward for a positive @way: past the next object that it overlaps, or with @fully past all. */
void pul_arrange_restack (PulDocument *self, int way, gboolean fully);

void pul_arrange_remove (PulDocument *self);
/* The group takes the place of the frontmost of them. */
void pul_arrange_group (PulDocument *self);
void pul_arrange_ungroup (PulDocument *self);
/* @object takes that place, and is selected. */
void pul_arrange_replace (PulDocument *self, PulObject *object);
