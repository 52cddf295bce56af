#include "widgets/objects/contour.h"

#include <math.h>

#define SURVEY_SIZE 256
#define MAX_SIZE 2048

struct PulContour
{
  PulImage *image;
  gboolean has_light;
  gboolean has_lines; /* dark strokes on a clear ground, as a symbol has */
  PulBox span;        /* of the inside, in shares of the picture */
  /* Stencils, at the size last painted. */
  cairo_surface_t *inside;
  cairo_surface_t *outline;
};

static cairo_surface_t *
rasterise (PulImage *image, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create (surface);
  pul_image_draw_in (image, cr, (PulBox){ 0, 0, width, height }, TRUE, PUL_COLOR_PAPER);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static guint8 *
row_of (cairo_surface_t *surface, int y)
{
  return cairo_image_surface_get_data (surface)
         + (gsize) y * cairo_image_surface_get_stride (surface);
}

static guint32
pixel_at (cairo_surface_t *surface, int x, int y)
{
  return ((const guint32 *) row_of (surface, y))[x];
}

/* How much of the pixel is light, up to 255. */
static int
light_of (guint32 pixel)
{
  int alpha = (int) (pixel >> 24);
  int sum = (int) ((pixel >> 16 & 0xFF) + (pixel >> 8 & 0xFF) + (pixel & 0xFF));
  return CLAMP (sum - alpha, 0, alpha);
}

static int
inside_of (const PulContour *self, guint32 pixel)
{
  return self->has_light ? light_of (pixel) : (int) (pixel >> 24);
}

PulContour *
pul_contour_new (PulImage *image)
{
  PulContour self = { image };
  cairo_surface_t *survey = rasterise (image, SURVEY_SIZE, SURVEY_SIZE);
  gboolean has_clear = FALSE;
  gboolean has_dark = FALSE;

  for (int i = 0; i < SURVEY_SIZE * SURVEY_SIZE; i++)
    {
      guint32 pixel = pixel_at (survey, i % SURVEY_SIZE, i / SURVEY_SIZE);
      self.has_light |= light_of (pixel) > 200;
      has_dark |= (int) (pixel >> 24) - light_of (pixel) > 200;
      has_clear |= pixel >> 24 < 50;
    }
  self.has_lines = self.has_light && has_dark && has_clear;

  for (int y = 0; y < SURVEY_SIZE; y++)
    for (int x = 0; x < SURVEY_SIZE; x++)
      if (inside_of (&self, pixel_at (survey, x, y)) > 127)
        {
          const double unit = 1.0 / SURVEY_SIZE;
          PulBox dot = { x * unit, y * unit, unit, unit };
          self.span = self.span.width > 0 ? pul_box_union (self.span, dot) : dot;
        }
  cairo_surface_destroy (survey);
  return self.span.width > 0 ? g_memdup2 (&self, sizeof self) : NULL;
}

void
pul_contour_free (PulContour *self)
{
  cairo_surface_destroy (self->inside);
  cairo_surface_destroy (self->outline);
  g_free (self);
}

PulBox
pul_contour_get_inside (const PulContour *self, PulBox box)
{
  return (PulBox){ box.x + self->span.x * box.width, box.y + self->span.y * box.height,
                   self->span.width * box.width, self->span.height * box.height };
}

/* How much less of the inside the emptiest neighbour has. */
static int
edge_at (const PulContour *self, cairo_surface_t *picture, int x, int y)
{
  static const int around[][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  PulBox all = { 0, 0, cairo_image_surface_get_width (picture),
                 cairo_image_surface_get_height (picture) };
  int own = inside_of (self, pixel_at (picture, x, y));
  int least = own;

  for (gsize i = 0; i < G_N_ELEMENTS (around); i++)
    {
      int across = x + around[i][0];
      int down = y + around[i][1];
      int other = pul_box_contains (all, across, down)
                      ? inside_of (self, pixel_at (picture, across, down))
                      : 0;
      least = MIN (least, other);
    }
  return own - least;
}

static void
cut_stencils (PulContour *self, int width, int height)
{
  cairo_surface_t *picture = rasterise (self->image, width, height);

  cairo_surface_destroy (self->inside);
  cairo_surface_destroy (self->outline);
  self->inside = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  self->outline = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        guint32 pixel = pixel_at (picture, x, y);
        int inside = inside_of (self, pixel);
        row_of (self->inside, y)[x] = inside;
        row_of (self->outline, y)[x] =
            self->has_lines ? (int) (pixel >> 24) - inside : edge_at (self, picture, x, y);
      }
  cairo_surface_mark_dirty (self->inside);
  cairo_surface_mark_dirty (self->outline);
  cairo_surface_destroy (picture);
}

static int
count_pixels (cairo_t *cr, double dx, double dy)
{
  /* Paper has finer dots than its units say. */
  int fineness = cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_IMAGE ? 1 : 3;
  cairo_user_to_device_distance (cr, &dx, &dy);
  return (int) CLAMP (round (fineness * hypot (dx, dy)), 1, MAX_SIZE);
}

void
pul_contour_paint (PulContour *self, cairo_t *cr, PulBox box, PulColor outline)
{
  int width = count_pixels (cr, box.width, 0);
  int height = count_pixels (cr, 0, box.height);

  if (!self->inside || cairo_image_surface_get_width (self->inside) != width
      || cairo_image_surface_get_height (self->inside) != height)
    cut_stencils (self, width, height);

  cairo_save (cr);
  cairo_translate (cr, box.x, box.y);
  cairo_scale (cr, box.width / width, box.height / height);
  cairo_mask_surface (cr, self->inside, 0, 0);
  pul_set_color (cr, outline);
  cairo_mask_surface (cr, self->outline, 0, 0);
  cairo_restore (cr);
}
