/* Snapping: to the edges and middles of the objects that are not being moved, or else to the grid.
 */
#pragma once

#include "designer/document/arrange.h"

/* A line that shows what something has snapped to. */
typedef struct
{
  gboolean shown;
  double place;
  double from; /* along the other axis */
  double to;
} PulGuide;

typedef struct
{
  double grid; /* 0: none */
  double reach;
  GArray *targets[2]; /* of PulGuide, by axis and rising place; or NULL */
  PulGuide guides[2]; /* after the last snap */
} PulSnapper;

/* Takes note of the objects at hand that are not selected, and of the mask. */
void pul_snapper_start (PulSnapper *self, const PulDocument *document, gboolean to_objects);
void pul_snapper_stop (PulSnapper *self);

/* How far @box must move to snap. A point is a box without a size. */
PulXY pul_snapper_snap (PulSnapper *self, PulBox box);
