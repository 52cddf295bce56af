/* The designer: an application's masks, the palette, the stage and the inspector.
 *
 * Signal: "changed", when the current mask or its modification changes. */
#pragma once

#include "runtime/station/station.h"
#include "widgets/mask/library.h"

#include <gtk/gtk.h>

#define PUL_TYPE_DESIGNER (pul_designer_get_type ())
G_DECLARE_FINAL_TYPE (PulDesigner, pul_designer, PUL, DESIGNER, GtkBox)

/* With a @station, objects show live values. */
PulDesigner *pul_designer_new (PulLibrary *library, PulStation *station);
/* Lets go of library and station. */
void pul_designer_stop (PulDesigner *self);
void pul_designer_set_station (PulDesigner *self, PulStation *station);

/* To be inserted in the window as "designer", so that the header bar reaches them too. */
GActionGroup *pul_designer_get_actions (PulDesigner *self);

void pul_designer_open (PulDesigner *self, const char *mask);
/* NULL if none is open. */
const char *pul_designer_get_mask_name (PulDesigner *self);
gboolean pul_designer_is_modified (PulDesigner *self);
/* Saves every modified mask. A failure is shown to the user. */
gboolean pul_designer_save (PulDesigner *self);
/* A banner above the stage; NULL hides it. */
void pul_designer_show_notice (PulDesigner *self, const char *text);
