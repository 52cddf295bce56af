/* The properties of the selected object, or of the mask: built from the property tables. */
#pragma once

#include "designer/document/document.h"

#include <gtk/gtk.h>

#define PUL_TYPE_INSPECTOR (pul_inspector_get_type ())
G_DECLARE_FINAL_TYPE (PulInspector, pul_inspector, PUL, INSPECTOR, GtkBox)

/* After any change. @document is not owned, and may be NULL. */
void pul_inspector_show (PulInspector *self, PulDocument *document);
