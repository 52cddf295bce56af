/* The one widget that shows a mask. Its parent chooses its zoom and size. */
#pragma once

#include "widgets/mask/scene.h"

#include <gtk/gtk.h>

#define PUL_TYPE_CANVAS (pul_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PulCanvas, pul_canvas, PUL, CANVAS, GtkWidget)

GtkWidget *pul_canvas_new (void);
/* The scene is not owned: set NULL before freeing it. */
void pul_canvas_set_scene (PulCanvas *self, PulScene *scene);
/* Widget pixels for each pixel of the mask.  */
void pul_canvas_set_zoom (PulCanvas *self, double zoom);
/* In widget pixels: only this much of a large canvas is painted. */
void pul_canvas_set_visible_area (PulCanvas *self, PulBox area);
PulXY pul_canvas_to_mask (PulCanvas *self, double x, double y);

/* For what is drawn around and over a canvas. */
GdkRGBA pul_color_to_rgba (PulColor color);
PulColor pul_color_from_rgba (const GdkRGBA *rgba);
void pul_snapshot_fill (GtkSnapshot *snapshot, PulBox box, PulColor color);
