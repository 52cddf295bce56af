/* The handles of a selection, and what dragging each of them does. */
#pragma once

#include "designer/document/arrange.h"

typedef enum
{
  PUL_HANDLE_SIDE,
  PUL_HANDLE_POINT,
  PUL_HANDLE_TURN,
} PulHandleKind;

typedef struct
{
  PulHandleKind kind;
  PulXY place; /* on the mask */
  int side_x;  /* the edges that it moves: -1, 0 or 1 */
  int side_y;
  guint point;
} PulHandle;

/* The box around the selection, which must not be empty: an object's own, or an upright one around
 * several. Returns the matrix from its space to the mask. */
cairo_matrix_t pul_selection_get_frame (const PulDocument *document, PulBox *box);
/* From the space of the objects at hand to the mask. */
cairo_matrix_t pul_document_get_matrix (const PulDocument *document);
PulXY pul_matrix_apply (const cairo_matrix_t *matrix, PulXY point);
PulXY pul_matrix_undo (const cairo_matrix_t *matrix, PulXY point);

/* An array of PulHandle. @reach is a few pixels of the screen. */
GArray *pul_handles_list (const PulDocument *document, double reach);

/* The selection as it was when a drag began. */
typedef struct
{
  GArray *boxes;
  GArray *rotations;
  GArray *points; /* of the one object, if it has any */
  PulBox frame;
  cairo_matrix_t matrix;
} PulGrasp;

void pul_grasp_take (PulGrasp *self, const PulDocument *document);
void pul_grasp_release (PulGrasp *self);

/* Within a step; each starts from the grasp. @to is on the mask. */
void pul_grasp_move (const PulGrasp *self, PulDocument *document, PulXY by);
void pul_grasp_resize (const PulGrasp *self, PulDocument *document, const PulHandle *handle,
                       PulXY to, gboolean in_proportion);
void pul_grasp_move_point (const PulGrasp *self, PulDocument *document, guint point, PulXY to);
/* To a multiple of @step degrees. Returns how far it turned. */
double pul_grasp_turn (const PulGrasp *self, PulDocument *document, PulXY from, PulXY to,
                       double step);

/* Within a step: gives the one selected object other points, without the rest of it moving. */
void pul_selection_set_points (PulDocument *document, const GArray *points);
