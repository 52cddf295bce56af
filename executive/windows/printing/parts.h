/* What the tools for printouts, files and the clock share. */
#pragma once

#include "widgets/canvas/parts.h"
#include "widgets/mask/scene.h"

/* A tool's vertical box, which owns @data. */
GtkWidget *pul_plain_tool_new (gpointer data, GDestroyNotify destroy);
gpointer pul_plain_tool_get (GtkWidget *tool);
/* Returns the bar. */
GtkWidget *pul_plain_tool_add_bar (GtkWidget *tool);

/* Shows the part of a surface from its origin to @size, smaller if there is no room. */
GtkWidget *pul_preview_new (void);
void pul_preview_show (GtkWidget *preview, cairo_surface_t *surface, PulXY size);
