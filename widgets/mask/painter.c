#include "widgets/mask/painter.h"

#include "widgets/mask/draw.h"

/* Beyond this many pieces, a tile's damage is treated as one rectangle. */
#define MAX_DIRTY_RECTANGLES 24

struct PulPainter
{
  PulScene *scene;
  double scale;
  cairo_rectangle_int_t size;
  int columns;
  int rows;
  PulTile *tiles;
  cairo_surface_t *scratch;
  void (*wake) (gpointer);
  GDestroyNotify drop_view;
  gpointer data;
};

static cairo_rectangle_int_t
size_at (const PulScene *scene, double scale)
{
  return pul_box_to_pixels ((PulBox){ 0, 0, scene->mask->width, scene->mask->height }, scale);
}

static void
add_damage (PulTile *tile, const cairo_rectangle_int_t *pixels)
{
  cairo_region_union_rectangle (tile->dirty, pixels);
  cairo_region_intersect_rectangle (tile->dirty, &tile->area);
  if (cairo_region_num_rectangles (tile->dirty) > MAX_DIRTY_RECTANGLES)
    {
      cairo_rectangle_int_t extents;
      cairo_region_get_extents (tile->dirty, &extents);
      cairo_region_union_rectangle (tile->dirty, &extents);
    }
}

static void
on_damage (PulBox box, gpointer data)
{
  PulPainter *self = data;
  cairo_rectangle_int_t pixels = pul_box_to_pixels (box, self->scale);
  int last_row = MIN ((pixels.y + pixels.height - 1) / PUL_TILE_SIZE, self->rows - 1);
  int last_column = MIN ((pixels.x + pixels.width - 1) / PUL_TILE_SIZE, self->columns - 1);

  for (int row = MAX (pixels.y / PUL_TILE_SIZE, 0); row <= last_row; row++)
    for (int column = MAX (pixels.x / PUL_TILE_SIZE, 0); column <= last_column; column++)
      add_damage (&self->tiles[row * self->columns + column], &pixels);
  if (self->wake)
    self->wake (self->data);
}

PulPainter *
pul_painter_new (PulScene *scene, double scale, void (*wake) (gpointer), GDestroyNotify drop_view,
                 gpointer data)
{
  PulPainter *self = g_new0 (PulPainter, 1);
  *self = (PulPainter){ .scene = scene,
                        .scale = scale,
                        .size = size_at (scene, scale),
                        .drop_view = drop_view,
                        .data = data };
  self->columns = (self->size.width + PUL_TILE_SIZE - 1) / PUL_TILE_SIZE;
  self->rows = (self->size.height + PUL_TILE_SIZE - 1) / PUL_TILE_SIZE;
  self->tiles = g_new0 (PulTile, pul_painter_count_tiles (self));
  self->scratch = cairo_image_surface_create (CAIRO_FORMAT_RGB24, PUL_TILE_SIZE, PUL_TILE_SIZE);

  for (int i = 0; i < self->columns * self->rows; i++)
    {
      int x = i % self->columns * PUL_TILE_SIZE;
      int y = i / self->columns * PUL_TILE_SIZE;
      self->tiles[i].area =
          (cairo_rectangle_int_t){ x, y, MIN (PUL_TILE_SIZE, self->size.width - x),
                                   MIN (PUL_TILE_SIZE, self->size.height - y) };
      self->tiles[i].dirty = cairo_region_create_rectangle (&self->tiles[i].area);
    }
  pul_scene_set_viewer (scene, on_damage, self);
  self->wake = wake;
  return self;
}

static void
drop_view (PulPainter *self, PulTile *tile)
{
  if (tile->view)
    self->drop_view (g_steal_pointer (&tile->view));
}

void
pul_painter_drop (PulPainter *self, PulTile *tile)
{
  if (!tile->surface)
    return;
  drop_view (self, tile);
  g_clear_pointer (&tile->surface, cairo_surface_destroy);
  cairo_region_union_rectangle (tile->dirty, &tile->area);
}

void
pul_painter_free (PulPainter *self)
{
  pul_scene_set_viewer (self->scene, NULL, NULL);
  for (guint i = 0; i < pul_painter_count_tiles (self); i++)
    {
      drop_view (self, &self->tiles[i]);
      cairo_surface_destroy (self->tiles[i].surface);
      cairo_region_destroy (self->tiles[i].dirty);
    }
  cairo_surface_destroy (self->scratch);
  g_free (self->tiles);
  g_free (self);
}

gboolean
pul_painter_fits (const PulPainter *self, double scale)
{
  cairo_rectangle_int_t size = size_at (self->scene, scale);
  return scale == self->scale && size.width == self->size.width && size.height == self->size.height;
}

guint
pul_painter_count_tiles (const PulPainter *self)
{
  return self->columns * self->rows;
}

PulTile *
pul_painter_get_tile (PulPainter *self, guint index)
{
  return &self->tiles[index];
}

void
pul_painter_paint (PulPainter *self, PulTile *tile)
{
  if (cairo_region_is_empty (tile->dirty))
    return;
  drop_view (self, tile);
  if (!tile->surface)
    tile->surface =
        cairo_image_surface_create (CAIRO_FORMAT_RGB24, tile->area.width, tile->area.height);

  /* Objects are drawn whole on a scratch tile and the dirty parts copied from there. Under a clip,
   * cairo rounds edges differently, and seams would show. */
  cairo_t *cr = cairo_create (self->scratch);
  cairo_translate (cr, -tile->area.x, -tile->area.y);
  cairo_scale (cr, self->scale, self->scale);
  pul_scene_draw (self->scene, cr, tile->dirty, self->scale);
  cairo_destroy (cr);

  cr = cairo_create (tile->surface);
  cairo_set_source_surface (cr, self->scratch, 0, 0);
  for (int i = 0; i < cairo_region_num_rectangles (tile->dirty); i++)
    {
      cairo_rectangle_int_t part;
      cairo_region_get_rectangle (tile->dirty, i, &part);
      cairo_rectangle (cr, part.x - tile->area.x, part.y - tile->area.y, part.width, part.height);
    }
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_region_subtract_rectangle (tile->dirty, &tile->area);
}
