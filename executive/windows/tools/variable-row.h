/* How a row of the list of variables looks. */
#pragma once

#include "runtime/station/station.h"

#include <gtk/gtk.h>

#define PUL_VARIABLE_ROW_HEIGHT 44

/* Fills @widget, and names its parent for screen readers. */
void pul_variable_row_paint (GtkWidget *widget, GtkSnapshot *snapshot, PulStation *station,
                             const PulLanguage *language, const PulVariable *variable,
                             gboolean detailed, gboolean chosen);
