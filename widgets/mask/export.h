/* Pictures of masks in files. */
#pragma once

#include "runtime/base/error.h"

#include <cairo.h>

/* Whether @path ends in .png, .svg or .pdf. */
gboolean pul_export_check_path (const char *path, GError **error);
gboolean pul_export (const char *path, int width, int height,
                     void (*draw) (cairo_t *cr, gpointer data), gpointer data, GError **error);
