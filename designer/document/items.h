/* What the palette offers, each named by a text: class:bar, symbol:pump, picture:river.svg,
 * template:motor or variable:LEVEL. */
#pragma once

#include "designer/document/document.h"

/* A new object at the mask's corner; NULL if there is no such item. */
PulObject *pul_item_make_object (PulLibrary *library, const char *item);

/* Within a step: if the item is a variable, gives it to @object if that can have one. */
gboolean pul_item_give_to (PulDocument *document, PulObject *object, const char *item);
