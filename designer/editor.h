/* The inspector's row for one property. What is typed applies at once; text that is refused is
 * explained beneath the row and changes nothing. */
#pragma once

#include "designer/document/document.h"

#include <gtk/gtk.h>

typedef struct PulEditor PulEditor;

/* @element is @object or one of its children; or the mask, with a NULL @object. The editor lives
 * as long as its widget. */
PulEditor *pul_editor_new (PulDocument *document, PulObject *object, PulElement *element,
                           const PulField *field);
GtkWidget *pul_editor_get_widget (PulEditor *self);
/* Shows the property's present text. */
void pul_editor_refresh (PulEditor *self);
/* Its element is about to go: from now on it does nothing. */
void pul_editor_retire (PulEditor *self);
