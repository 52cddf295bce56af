/* The base of widgets that scroll by drawing only what is in sight. */
#pragma once

#include "widgets/mask/object.h"

#include <gtk/gtk.h>

#define PUL_TYPE_VIEWPORT (pul_viewport_get_type ())
G_DECLARE_DERIVABLE_TYPE (PulViewport, pul_viewport, PUL, VIEWPORT, GtkWidget)

struct _PulViewportClass
{
  GtkWidgetClass parent;
};

/* A scrolled window around it. */
GtkWidget *pul_viewport_frame (gpointer self, gboolean overlay_bars);

/* Has it allocated and drawn again. */
void pul_viewport_update (gpointer self);
/* While it is allocated: it can scroll over @contents, and is now at @offset or as near as can be.
 * Returns where that is. */
PulXY pul_viewport_configure (gpointer self, PulBox contents, PulXY offset);
PulXY pul_viewport_get_offset (gpointer self);
void pul_viewport_scroll_to (gpointer self, PulXY offset);

/* A child gets at least the size that it needs. */
void pul_viewport_place (GtkWidget *child, PulBox box);
