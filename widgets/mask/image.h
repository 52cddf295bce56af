/* A picture file: SVG, or a raster such as PNG or JPEG. */
#pragma once

#include "widgets/mask/object.h"

#define PUL_MAX_PICTURE_FILE_SIZE ((gsize) 32 << 20)
#define PUL_MAX_PICTURE_PIXELS 50000000

typedef struct PulImage PulImage;

/* An SVG file cannot refer to other files. */
PulImage *pul_image_load (const char *path, GError **error);
PulImage *pul_image_new_svg (GBytes *bytes, GError **error);
void pul_image_free (PulImage *self);

/* In pixels, at 96 to the inch. An SVG without a size has that of its viewBox or, for want of one,
 * of its drawing. */
PulXY pul_image_get_size (const PulImage *self);

/* Centred in @box and in proportion, unless @stretch. */
void pul_image_draw (PulImage *self, cairo_t *cr, PulBox box, gboolean stretch);
/* The same with the steady @color for an SVG's currentColor, unless it is PUL_COLOR_AUTO. */
void pul_image_draw_in (PulImage *self, cairo_t *cr, PulBox box, gboolean stretch, PulColor color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulImage, pul_image_free)
