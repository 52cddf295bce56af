/* The classes of objects, each with a picture drawn by the class itself. */
#pragma once

#include "widgets/mask/library.h"

#include <gtk/gtk.h>

/* Fills @grid with a toggle for each class, which sets the action designer.place to its name and
 * can be dragged onto the stage. */
void pul_palette_fill (GtkGrid *grid, PulLibrary *library);
