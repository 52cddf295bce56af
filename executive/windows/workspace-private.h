#pragma once

#include "executive/windows/workspace.h"

#define PUL_TITLE_HEIGHT 44

typedef struct
{
  PulWorkspace *workspace;
  PulMaskWindow *window;
  GtkWidget *canvas;
  GtkWidget *title; /* or NULL */
  GtkLabel *title_label;
  GtkButton *maximize;
  PulBox box; /* what shows of the canvas, in the widget */
} PulView;

typedef enum
{
  PUL_DRAG_OPERATES,
  PUL_DRAG_MOVES,
  PUL_DRAG_RESIZES,
  PUL_DRAG_PANS,
  PUL_DRAG_SCROLLS_X,
  PUL_DRAG_SCROLLS_Y,
} PulDragKind;

struct _PulWorkspace
{
  GtkWidget parent;
  PulSession *session;
  int monitor;
  GPtrArray *views; /* bottom to top */
  double zoom;
  PulBox area;

  PulView *held; /* where the primary button went down */
  PulDragKind drag;
  PulXY before;    /* the place, size or scrolling that the drag changes */
  PulView *banded; /* where the secondary one did */
  PulBox band;
  PulXY pointer;
  double pinch; /* the scale that the fingers have reached */
  gint64 deaf_until;
};

static inline PulView *
pul_workspace_view_at (PulWorkspace *self, guint index)
{
  return self->views->pdata[index];
}

/* The widget's pixels for each of the mask's. */
static inline double
pul_view_get_scale (const PulView *self)
{
  return self->workspace->zoom * pul_mask_window_get_scale (self->window);
}

/* With its title. */
PulBox pul_view_get_outer_box (const PulView *self);
/* Each is empty if there is none. */
PulBox pul_view_get_track (const PulView *self, gboolean upright);
PulBox pul_view_get_thumb (const PulView *self, gboolean upright);
PulBox pul_view_get_grip (const PulView *self);

void pul_workspace_add_controllers (PulWorkspace *self);
