/* The surface on which a mask is drawn: its canvas, with selection and handles over it.
 *
 * Signals: "edited", during a drag; "placed", when it no longer waits to place an object;
 * "zoomed". */
#pragma once

#include "designer/document/tool.h"

#include <gtk/gtk.h>

#define PUL_TYPE_STAGE (pul_stage_get_type ())
G_DECLARE_FINAL_TYPE (PulStage, pul_stage, PUL, STAGE, GtkWidget)

/* Not owned; may be NULL. */
void pul_stage_set_document (PulStage *self, PulDocument *document);
/* After any change to the document. */
void pul_stage_refresh (PulStage *self);
/* The next press places an object of @class; NULL goes back to selecting. */
void pul_stage_set_placing (PulStage *self, const PulObjectClass *class);
void pul_stage_cancel_drag (PulStage *self);

/* 0 fits the mask into the view, but does not enlarge it. */
void pul_stage_set_zoom (PulStage *self, double zoom);
double pul_stage_get_zoom (PulStage *self);
/* One step in, or out if @steps is negative. */
void pul_stage_zoom_by (PulStage *self, int steps);
