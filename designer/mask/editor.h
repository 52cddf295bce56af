/* One row of the inspector. It holds no object: it edits whatever is selected at the moment, so it
 * serves on while objects of the same kind are selected one after another. */
#pragma once

#include "designer/document/document.h"
#include "widgets/canvas/parts.h"

typedef struct PulEditor PulEditor;

/* @child is the place of a state or a curve, or -1 for the objects themselves. It lives as long as
 * its widget, which is added to @box. */
PulEditor *pul_editor_new (GtkWidget *box, PulDocument *document, int child, const PulField *field);
/* For a parameter of the selected instances. @fallback is NULL if it has no default. */
PulEditor *pul_editor_new_for_parameter (GtkWidget *box, PulDocument *document, const char *name,
                                         const char *fallback);

/* What is being typed stays, unless the document has another text now, or with @afresh. */
void pul_editor_refresh (PulEditor *self, gboolean afresh);
void pul_editor_tick (PulEditor *self);
gboolean pul_editor_has_focus (PulEditor *self);
void pul_editor_take_focus (PulEditor *self);
/* It touches the document no more. */
void pul_editor_retire (PulEditor *self);
