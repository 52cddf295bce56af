/* The properties that the selected objects have in common, or the mask's. */
#pragma once

#include "designer/document/document.h"

#include <gtk/gtk.h>

typedef struct PulInspector PulInspector;

/* It lives as long as its widget. */
PulInspector *pul_inspector_new (PulDocument *document);
GtkWidget *pul_inspector_get_widget (PulInspector *self);
/* Once the canvas has been drawn. */
void pul_inspector_refresh (PulInspector *self);
void pul_inspector_tick (PulInspector *self);
void pul_inspector_close (PulInspector *self);
