#include "designer/project/bitmap.h"

#include "runtime/base/files.h"

#include <math.h>
#include <stdlib.h>

static void
free_step (gpointer step)
{
  cairo_surface_destroy (*(cairo_surface_t **) step);
  g_free (step);
}

static cairo_surface_t *
copy_surface (cairo_surface_t *source, PulPixel size, const cairo_matrix_t *matrix)
{
  cairo_surface_t *copy = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size.x, size.y);
  cairo_t *cr = cairo_create (copy);

  if (matrix)
    cairo_transform (cr, matrix);
  cairo_set_source_surface (cr, source, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_flush (copy);
  return copy;
}

static gboolean
bitmap_read (PulFile *file, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const char *path = pul_file_find_draft (file->path);
  g_autoptr (PulImage) image = pul_image_load (path, &error);
  PulXY size = image ? pul_image_get_size (image) : (PulXY){ 0 };

  if (image && MAX (size.x, size.y) > PUL_MAX_BITMAP_SIZE)
    pul_set_error (&error, _ ("the pixel editor takes pictures of up to %d pixels a side"),
                   PUL_MAX_BITMAP_SIZE);
  if (error)
    {
      pul_problems_take (problems, pul_location (file->path, 0), &error);
      return FALSE;
    }

  cairo_surface_t *surface = ((PulBitmap *) file)->surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) size.x, (int) size.y);
  cairo_t *cr = cairo_create (surface);
  pul_image_draw (image, cr, (PulBox){ 0, 0, size.x, size.y }, TRUE);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return TRUE;
}

static cairo_status_t
append_bytes (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static GBytes *
encode (cairo_surface_t *surface)
{
  GByteArray *array = g_byte_array_new ();
  cairo_surface_write_to_png_stream (surface, append_bytes, array);
  return g_byte_array_free_to_bytes (array);
}

GBytes *
pul_bitmap_make_blank (int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  GBytes *bytes = encode (surface);
  cairo_surface_destroy (surface);
  return bytes;
}

static GBytes *
bitmap_serialise (PulFile *file)
{
  return encode (((PulBitmap *) file)->surface);
}

static void
bitmap_swap (PulFile *file, gpointer step)
{
  PUL_SWAP (cairo_surface_t *, ((PulBitmap *) file)->surface, *(cairo_surface_t **) step);
}

static void
bitmap_clear (PulFile *file)
{
  g_clear_pointer (&((PulBitmap *) file)->surface, cairo_surface_destroy);
  g_clear_pointer (&((PulBitmap *) file)->before, cairo_surface_destroy);
}

const PulFileClass pul_bitmap_class = { sizeof (PulBitmap), free_step,   bitmap_read,
                                        bitmap_serialise,   bitmap_swap, bitmap_clear };

PulPixel
pul_bitmap_get_size (const PulBitmap *self)
{
  return (PulPixel){ cairo_image_surface_get_width (self->surface),
                     cairo_image_surface_get_height (self->surface) };
}

/* NULL outside of it. */
static guint32 *
find_pixel (const PulBitmap *self, PulPixel at)
{
  PulPixel size = pul_bitmap_get_size (self);
  return at.x >= 0 && at.y >= 0 && at.x < size.x && at.y < size.y
             ? (guint32 *) cairo_image_surface_get_data (self->surface) + (gsize) at.y * size.x
                   + at.x
             : NULL;
}

guint32
pul_bitmap_get (const PulBitmap *self, PulPixel at)
{
  const guint32 *pixel = find_pixel (self, at);
  guint32 alpha = pixel ? *pixel >> 24 : 0;
  guint32 color = alpha;

  for (int shift = 0; alpha && shift < 24; shift += 8)
    color |= MIN (((*pixel >> shift & 0xFF) * 255 + alpha / 2) / alpha, 255) << (shift + 8);
  return color;
}

static guint32
premultiply (guint32 color)
{
  guint32 alpha = color & 0xFF;
  guint32 pixel = alpha << 24;
  for (int shift = 0; shift < 24; shift += 8)
    pixel |= ((color >> (shift + 8) & 0xFF) * alpha + 127) / 255 << shift;
  return pixel;
}

static void
put (PulBitmap *self, int x, int y)
{
  guint32 *pixel = find_pixel (self, (PulPixel){ x, y });
  if (pixel)
    *pixel = premultiply (self->pen.color);
}

static void
draw_line (PulBitmap *self, PulPixel from, PulPixel to)
{
  int steps = MAX (MAX (abs (to.x - from.x), abs (to.y - from.y)), 1);
  int size = self->pen.size;

  for (int i = 0; i <= steps; i++)
    for (int j = 0; j < size * size; j++)
      put (self,
           from.x + (int) lround ((double) (to.x - from.x) * i / steps) + j % size - (size - 1) / 2,
           from.y + (int) lround ((double) (to.y - from.y) * i / steps) + j / size
               - (size - 1) / 2);
}

/* Whether the pixel at @arm from the middle lies within the shape with these half axes. */
static gboolean
is_within (PulXY arm, PulXY half, gboolean is_round)
{
  return half.x > 0 && half.y > 0
         && (is_round ? hypot (arm.x / half.x, arm.y / half.y) <= 1
                      : fabs (arm.x) < half.x && fabs (arm.y) < half.y);
}

static void
draw_shape (PulBitmap *self, PulPixel a, PulPixel b)
{
  PulPixel size = pul_bitmap_get_size (self);
  PulXY half = { (abs (b.x - a.x) + 1) / 2.0, (abs (b.y - a.y) + 1) / 2.0 };
  PulXY hole = { half.x - self->pen.size, half.y - self->pen.size };
  gboolean is_round = self->pen.kind >= PUL_PEN_ELLIPSE;
  gboolean filled =
      self->pen.kind == PUL_PEN_FILLED_RECTANGLE || self->pen.kind == PUL_PEN_FILLED_ELLIPSE;

  for (int y = MAX (MIN (a.y, b.y), 0); y <= MIN (MAX (a.y, b.y), size.y); y++)
    for (int x = MAX (MIN (a.x, b.x), 0); x <= MIN (MAX (a.x, b.x), size.x); x++)
      {
        PulXY arm = { x - (a.x + b.x) / 2.0, y - (a.y + b.y) / 2.0 };
        if (is_within (arm, half, is_round) && (filled || !is_within (arm, hole, is_round)))
          put (self, x, y);
      }
}

static void
flood (PulBitmap *self, PulPixel start)
{
  const guint32 *first = find_pixel (self, start);
  guint32 wanted = first ? *first : 0;
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (PulPixel));

  if (first && wanted != premultiply (self->pen.color))
    g_array_append_val (waiting, start);
  while (waiting->len)
    {
      PulPixel at = g_array_index (waiting, PulPixel, waiting->len - 1);
      const guint32 *pixel = find_pixel (self, at);
      PulPixel neighbours[] = {
        { at.x - 1, at.y }, { at.x + 1, at.y }, { at.x, at.y - 1 }, { at.x, at.y + 1 }
      };

      g_array_set_size (waiting, waiting->len - 1);
      if (!pixel || *pixel != wanted)
        continue;
      put (self, at.x, at.y);
      g_array_append_vals (waiting, neighbours, G_N_ELEMENTS (neighbours));
    }
}

void
pul_bitmap_press (PulBitmap *self, const PulPen *pen, PulPixel at)
{
  pul_bitmap_release (self);
  self->before = copy_surface (self->surface, pul_bitmap_get_size (self), NULL);
  self->pen = *pen;
  self->from = at;
  self->file.busy = TRUE;
  if (pen->kind == PUL_PEN_FLOOD)
    flood (self, at);
  pul_bitmap_drag (self, at);
}

static gsize
count_bytes (const PulBitmap *self)
{
  return (gsize) 4 * pul_bitmap_get_size (self).x * pul_bitmap_get_size (self).y;
}

void
pul_bitmap_drag (PulBitmap *self, PulPixel to)
{
  PulPenKind kind = self->pen.kind;
  if (!self->before)
    return;

  if (kind != PUL_PEN_PENCIL && kind != PUL_PEN_FLOOD)
    memcpy (cairo_image_surface_get_data (self->surface),
            cairo_image_surface_get_data (self->before), count_bytes (self));
  if (kind <= PUL_PEN_LINE)
    draw_line (self, self->from, to);
  else if (kind != PUL_PEN_FLOOD)
    draw_shape (self, self->from, to);
  if (kind == PUL_PEN_PENCIL)
    self->from = to;
  cairo_surface_flush (self->surface);
  cairo_surface_mark_dirty (self->surface);
  pul_file_notify (&self->file);
}

/* Takes @before. */
static void
add_step (PulBitmap *self, cairo_surface_t *before)
{
  pul_steps_add (&self->file.steps, g_memdup2 (&before, sizeof (cairo_surface_t *)), NULL);
  pul_file_note_change (&self->file);
}

void
pul_bitmap_release (PulBitmap *self)
{
  cairo_surface_t *before = g_steal_pointer (&self->before);

  self->file.busy = FALSE;
  if (before
      && memcmp (cairo_image_surface_get_data (before),
                 cairo_image_surface_get_data (self->surface), count_bytes (self))
             != 0)
    add_step (self, before);
  else if (before)
    {
      cairo_surface_destroy (before);
      pul_file_notify (&self->file);
    }
}

static void
transform (PulBitmap *self, PulPixel size, cairo_matrix_t matrix)
{
  pul_bitmap_release (self);
  cairo_surface_t *before = self->surface;
  self->surface = copy_surface (before, size, &matrix);
  add_step (self, before);
}

void
pul_bitmap_change (PulBitmap *self, PulBitmapChange change)
{
  PulPixel size = pul_bitmap_get_size (self);
  const cairo_matrix_t matrices[] = {
    [PUL_BITMAP_CLEAR] = { 1, 0, 0, 1, size.x, 0 },
    [PUL_BITMAP_TURN] = { 0, 1, -1, 0, size.y, 0 },
    [PUL_BITMAP_MIRROR_ACROSS] = { -1, 0, 0, 1, size.x, 0 },
    [PUL_BITMAP_MIRROR_DOWN] = { 1, 0, 0, -1, 0, size.y },
  };
  transform (self, change == PUL_BITMAP_TURN ? (PulPixel){ size.y, size.x } : size,
             matrices[change]);
}

void
pul_bitmap_resize (PulBitmap *self, PulPixel size)
{
  transform (
      self,
      (PulPixel){ CLAMP (size.x, 1, PUL_MAX_BITMAP_SIZE), CLAMP (size.y, 1, PUL_MAX_BITMAP_SIZE) },
      (cairo_matrix_t){ 1, 0, 0, 1, 0, 0 });
}
