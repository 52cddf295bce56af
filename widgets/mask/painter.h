/* Paints a scene into square tiles, and repaints only the parts that changed. */
#pragma once

#include "widgets/mask/scene.h"

#define PUL_TILE_SIZE 256

typedef struct
{
  cairo_rectangle_int_t area; /* in device pixels */
  cairo_surface_t *surface;   /* NULL until it is first painted */
  cairo_region_t *dirty;
  gpointer view; /* the viewer's own, for whatever it makes of the surface */
} PulTile;

typedef struct PulPainter PulPainter;

/* Becomes the scene's viewer. @wake is called when there is something to paint, and @drop_view on
 * a tile's view before its surface changes. */
PulPainter *pul_painter_new (PulScene *scene, double scale, void (*wake) (gpointer),
                             GDestroyNotify drop_view, gpointer data);
void pul_painter_free (PulPainter *self);

/* Whether it still suits the mask's size and @scale. */
gboolean pul_painter_fits (const PulPainter *self, double scale);
guint pul_painter_count_tiles (const PulPainter *self);
PulTile *pul_painter_get_tile (PulPainter *self, guint index);
/* Frees the surface of a tile that is out of sight. */
void pul_painter_drop (PulPainter *self, PulTile *tile);
/* Brings the tile's surface up to date. */
void pul_painter_paint (PulPainter *self, PulTile *tile);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulPainter, pul_painter_free)
