/* What the pointer does on a document: select, move, resize, turn, place and draw. Positions are in
 * the mask's pixels. No GTK. */
#pragma once

#include "designer/document/guides.h"
#include "designer/document/handles.h"

#define PUL_GRID_STEP 8

enum
{
  PUL_TOOL_SHIFT =
      1 << 0, /* adds to the selection or takes away; keeps a direction or a proportion */
  PUL_TOOL_FREE = 1 << 1, /* does not snap */
};

typedef enum
{
  PUL_DRAG_NONE,
  PUL_DRAG_BAND,
  PUL_DRAG_MOVE,
  PUL_DRAG_HANDLE,
  PUL_DRAG_PLACE,
  PUL_DRAG_DRAW, /* a click for each point, with the button up in between */
} PulDrag;

/* Starts as zeros but for the first four members. */
typedef struct
{
  PulDocument *document;
  double reach; /* how near counts as on: a few pixels of the screen */
  double grid;  /* 0: it does not snap to one */
  gboolean uses_guides;

  char *placing; /* the item that the next press places, as items.h says; or NULL */
  PulDrag drag;
  gboolean moved;
  PulXY start;
  PulXY end;
  PulHandle handle;
  PulGrasp grasp;
  PulBox extent; /* of the selection when the drag began */
  double turned;
  PulSnapper snapper;
  GArray *drawn; /* the points so far */
} PulTool;

void pul_tool_set_placing (PulTool *self, const char *item);
gboolean pul_tool_pick_handle (const PulTool *self, PulXY point, PulHandle *handle);
PulObject *pul_tool_pick_object (const PulTool *self, PulXY point);

void pul_tool_press (PulTool *self, PulXY point, guint flags);
void pul_tool_motion (PulTool *self, PulXY point, guint flags);
void pul_tool_release (PulTool *self, guint flags);
/* Ends what is being drawn by clicks. */
void pul_tool_finish (PulTool *self);
/* Undoes the drag under way. Call it before anything else changes the document or its selection. */
void pul_tool_cancel (PulTool *self);

/* Each is a step of its own. A variable that is dropped on an object goes to that. */
void pul_tool_drop (PulTool *self, const char *item, PulXY centre);
/* On a selected path: removes the point there, or adds one. */
gboolean pul_tool_toggle_point (PulTool *self, PulXY point);
