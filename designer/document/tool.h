/* What the pointer does on a document: select, move, resize, and place. Positions are in the
 * mask's pixels. No GTK. */
#pragma once

#include "designer/document/document.h"

#define PUL_GRID 8

enum
{
  PUL_TOOL_EXTEND = 1 << 0, /* adds to the selection, or takes away */
  PUL_TOOL_NO_GRID = 1 << 1,
};

typedef struct
{
  PulXY place;
  int side_x; /* the edges that it moves: -1, 0 or 1 */
  int side_y;
  int point; /* or, if not negative, the point */
} PulHandle;

typedef enum
{
  PUL_DRAG_NONE,
  PUL_DRAG_BAND,
  PUL_DRAG_MOVE,
  PUL_DRAG_HANDLE,
  PUL_DRAG_PLACE
} PulDrag;

/* Starts as zeros but for the first two members. */
typedef struct
{
  PulDocument *document;
  double reach;                  /* how near counts as on: a few pixels of the screen */
  const PulObjectClass *placing; /* what the next press places, if not NULL */

  PulDrag drag;
  gboolean moved;
  PulXY start;
  PulXY end;
  PulHandle handle;
  GArray *boxes; /* of the selection when the drag began */
} PulTool;

/* An array of PulHandle: those of the selection. */
GArray *pul_tool_list_handles (const PulTool *self);
gboolean pul_tool_pick_handle (const PulTool *self, PulXY point, PulHandle *handle);
PulObject *pul_tool_pick_object (const PulTool *self, PulXY point);

void pul_tool_press (PulTool *self, PulXY point, guint flags);
void pul_tool_motion (PulTool *self, PulXY point, guint flags);
void pul_tool_release (PulTool *self, guint flags);
/* Undoes the drag under way. Call it before anything else changes the document or its selection. */
void pul_tool_cancel (PulTool *self);

/* Each is a step of its own. */
void pul_tool_place (PulTool *self, const PulObjectClass *class, PulXY centre);
void pul_tool_nudge (PulTool *self, PulXY by);
/* A double click on a selected path: removes the point there, or adds one. */
void pul_tool_toggle_point (PulTool *self, PulXY point);
