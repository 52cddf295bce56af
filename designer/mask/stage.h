/* A mask as it is drawn on: its canvas, zoomed and scrolled, under the marks of the selection. */
#pragma once

#include "designer/document/tool.h"
#include "designer/page.h"
#include "designer/parts/viewport.h"

#define PUL_TYPE_STAGE (pul_stage_get_type ())
G_DECLARE_FINAL_TYPE (PulStage, pul_stage, PUL, STAGE, PulViewport)

/* For the files of this folder. */
struct _PulStage
{
  PulViewport parent;
  PulPage *page;
  PulTool tool; /* its document is NULL once the page is closed */
  GtkWidget *canvas;
  GtkLabel *zoom_label;

  double zoom;
  gboolean fits;  /* the zoom follows the window */
  PulXY origin;   /* of the mask, in the widget */
  gboolean moves; /* the origin is wanted, and the scroll bars are to follow */
  PulXY mask_size;
  guint zoom_notice;

  GskRenderNode *marks; /* of the selection; NULL when they must be drawn anew */
  PulBox hovered;       /* in the widget; empty if nothing is */
  PulXY pointer;        /* likewise; NaN while it is elsewhere */

  GPtrArray *lifted; /* the objects that are dragged as one picture; or NULL */
  GskRenderNode *picture;
  PulBox lifted_from;

  gboolean space_held;
  gboolean panning;
  PulXY pressed; /* in the widget */
  PulXY grabbed; /* the origin when the panning began */
  double pinched_from;
  gboolean began_drawing; /* the first of the last clicks placed something */
  PulXY menu_place; /* where the menu of a right click was last opened; NaN after any other press */

  GtkWidget *text_view; /* while a text is edited in place */
};

PulStage *pul_stage_new (PulPage *page, GtkLabel *zoom_label);
/* Makes the document's scene afresh, and takes up the view's settings. */
void pul_stage_renew (PulStage *self);
/* The document or its selection has changed. */
void pul_stage_refresh (PulStage *self);
void pul_stage_settle (PulStage *self);
void pul_stage_close (PulStage *self);

PulXY pul_stage_to_mask (const PulStage *self, double x, double y);
PulBox pul_stage_from_mask (const PulStage *self, PulBox box);
/* In the widget: the pointer, or else the middle. */
PulXY pul_stage_find_focus (PulStage *self, gboolean at_pointer);
/* @about, in the widget, stays where it is. */
void pul_stage_zoom (PulStage *self, double zoom, PulXY about);
void pul_stage_zoom_by (PulStage *self, int way, PulXY about);
void pul_stage_fit (PulStage *self);
void pul_stage_pan (PulStage *self, PulXY origin);
/* Scrolls the selection into sight, and with @filling zooms to it. */
void pul_stage_reveal (PulStage *self, gboolean filling);

/* marks.c */
void pul_stage_draw_marks (PulStage *self, GtkSnapshot *snapshot);
void pul_stage_redraw_marks (PulStage *self);

/* lift.c */
/* Moves the tool to @point of the mask. */
void pul_stage_drag_to (PulStage *self, PulXY point, guint flags);
void pul_stage_draw_lifted (PulStage *self, GtkSnapshot *snapshot);
void pul_stage_put_down (PulStage *self);

/* input.c */
void pul_stage_add_input (PulStage *self);
/* The cursor and the line of status, for what the tool would do now. */
void pul_stage_show_hints (PulStage *self);

/* text.c */
gboolean pul_stage_has_text (const PulStage *self);
void pul_stage_edit_text (PulStage *self);
void pul_stage_end_text (PulStage *self, gboolean keep);
