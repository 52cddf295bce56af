#pragma once

#include "designer/parts/offers.h"

/* A swatch of the colour that @entry names, with the named colours, a palette and a second colour
 * to blink with. It writes to @entry. */
GtkWidget *pul_color_picker_new (GtkWidget *entry, const PulDesk *desk);
