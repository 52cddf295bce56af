#include "widgets/mask/image.h"

#include "runtime/base/files.h"

#include <librsvg/rsvg.h>
#include <math.h>

#define DPI 96.0
#define CACHED_LOOKS 32
#define MAX_CACHED_PIXELS 8e6

typedef struct
{
  cairo_surface_t *surface;
  int width; /* negative if mirrored */
  int height;
  PulColor color;
} Look;

struct PulImage
{
  PulColor color; /* the one that the SVG's style sheet has */
  RsvgHandle *svg;
  cairo_surface_t *raster;
  double width;
  double height;
  GQueue rendered; /* of Look, the latest first */
};

/* NaN for a length that depends on the picture's surroundings. */
static double
to_pixels (RsvgLength length)
{
  static const double per_unit[] = {
    [RSVG_UNIT_PX] = 1,          [RSVG_UNIT_IN] = DPI,      [RSVG_UNIT_CM] = DPI / 2.54,
    [RSVG_UNIT_MM] = DPI / 25.4, [RSVG_UNIT_PT] = DPI / 72, [RSVG_UNIT_PC] = DPI / 6,
  };
  return length.unit < G_N_ELEMENTS (per_unit) && per_unit[length.unit] > 0
             ? length.length * per_unit[length.unit]
             : NAN;
}

/* For one whose width or height is left out, or is in percent. */
static void
find_size (PulImage *self)
{
  RsvgLength width;
  RsvgLength height;
  gboolean has_view_box;
  RsvgRectangle view;
  rsvg_handle_get_intrinsic_dimensions (self->svg, NULL, &width, NULL, &height, &has_view_box,
                                        &view);
  self->width = to_pixels (width);
  self->height = to_pixels (height);

  if (has_view_box)
    {
      double scale = !isnan (self->width)    ? self->width / view.width
                     : !isnan (self->height) ? self->height / view.height
                                             : 1;
      self->width = scale * view.width;
      self->height = scale * view.height;
      return;
    }
  RsvgRectangle ink = { 0 };
  rsvg_handle_get_geometry_for_layer (self->svg, NULL, &(RsvgRectangle){ 0, 0, 100, 100 }, &ink,
                                      &view, NULL);
  if (isnan (self->width))
    self->width = ink.x + ink.width;
  if (isnan (self->height))
    self->height = ink.y + ink.height;
}

static gboolean
load_svg (PulImage *self, GBytes *bytes, GError **error)
{
  self->svg =
      rsvg_handle_new_from_data (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
  if (!self->svg)
    return FALSE;

  rsvg_handle_set_dpi (self->svg, DPI);
  self->color = PUL_COLOR_AUTO;
  if (!rsvg_handle_get_intrinsic_size_in_pixels (self->svg, &self->width, &self->height))
    find_size (self);
  return (self->width > 0 && self->height > 0) || pul_fail (error, _ ("the picture has no size"));
}

/* librsvg would unpack it too, but to any size. */
static GBytes *
unpack (GBytes *bytes, GError **error)
{
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);
  if (length < 2 || memcmp (data, "\x1F\x8B", 2) != 0)
    return g_bytes_ref (bytes);

  g_autoptr (GInputStream) packed = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (packed, G_CONVERTER (gzip));
  g_autofree char *text = g_malloc (PUL_MAX_PICTURE_FILE_SIZE + 1);
  if (!g_input_stream_read_all (stream, text, PUL_MAX_PICTURE_FILE_SIZE + 1, &length, NULL, error))
    return NULL;
  if (length > 0 && length <= PUL_MAX_PICTURE_FILE_SIZE)
    return g_bytes_new_take (g_steal_pointer (&text), length);
  pul_set_error (error, _ ("unpacked, the picture is empty or has more than %d MB"),
                 (int) (PUL_MAX_PICTURE_FILE_SIZE >> 20));
  return NULL;
}

static void
refuse_if_huge (GdkPixbufLoader *loader, int width, int height, gpointer too_large)
{
  *(gboolean *) too_large =
      (gint64) width * height > PUL_MAX_PICTURE_PIXELS || MAX (width, height) > G_MAXINT16;
  if (*(gboolean *) too_large)
    gdk_pixbuf_loader_set_size (loader, 0, 0);
}

static cairo_surface_t *
to_surface (GdkPixbuf *pixbuf)
{
  g_autoptr (GdkPixbuf) rgba = gdk_pixbuf_add_alpha (pixbuf, FALSE, 0, 0, 0);
  gsize width = gdk_pixbuf_get_width (rgba);
  gsize height = gdk_pixbuf_get_height (rgba);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) width, (int) height);

  for (gsize y = 0; y < height; y++)
    {
      const guint8 *in = gdk_pixbuf_read_pixels (rgba) + y * gdk_pixbuf_get_rowstride (rgba);
      guint32 *out = (guint32 *) (cairo_image_surface_get_data (surface)
                                  + y * cairo_image_surface_get_stride (surface));
      for (gsize x = 0; x < width; x++, in += 4)
        out[x] = (guint32) in[3] << 24 | in[0] * in[3] / 255 << 16 | in[1] * in[3] / 255 << 8
                 | in[2] * in[3] / 255;
    }
  cairo_surface_mark_dirty (surface);
  return surface;
}

static gboolean
load_raster (PulImage *self, GBytes *bytes)
{
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new ();
  gboolean too_large = FALSE;
  g_signal_connect (loader, "size-prepared", G_CALLBACK (refuse_if_huge), &too_large);

  gboolean written =
      g_bytes_get_size (bytes) && gdk_pixbuf_loader_write_bytes (loader, bytes, NULL);
  if (!gdk_pixbuf_loader_close (loader, NULL) || !written || too_large
      || !gdk_pixbuf_loader_get_pixbuf (loader))
    return FALSE;

  /* A camera saves the rows as its sensor lay, and notes which way was up. */
  g_autoptr (GdkPixbuf) upright =
      gdk_pixbuf_apply_embedded_orientation (gdk_pixbuf_loader_get_pixbuf (loader));
  self->raster = to_surface (upright);
  self->width = cairo_image_surface_get_width (self->raster);
  self->height = cairo_image_surface_get_height (self->raster);
  return TRUE;
}

PulImage *
pul_image_load (const char *path, GError **error)
{
  g_autoptr (PulImage) self = g_new0 (PulImage, 1);
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_PICTURE_FILE_SIZE, error);
  g_autofree char *lower = g_ascii_strdown (path, -1);
  if (!bytes)
    return NULL;

  if ((g_str_has_suffix (lower, ".svg") || g_str_has_suffix (lower, ".svgz"))
      && g_bytes_get_size (bytes))
    {
      g_autoptr (GBytes) text = unpack (bytes, error);
      return text ? pul_image_new_svg (text, error) : NULL;
    }
  if (load_raster (self, bytes))
    return g_steal_pointer (&self);
  pul_set_error (error, _ ("this is not a picture of at most %d million pixels"),
                 PUL_MAX_PICTURE_PIXELS / 1000000);
  return NULL;
}

PulImage *
pul_image_new_svg (GBytes *bytes, GError **error)
{
  g_autoptr (PulImage) self = g_new0 (PulImage, 1);
  return load_svg (self, bytes, error) ? g_steal_pointer (&self) : NULL;
}

PulXY
pul_image_get_size (const PulImage *self)
{
  return (PulXY){ self->width, self->height };
}

static void
free_look (gpointer look)
{
  cairo_surface_destroy (((Look *) look)->surface);
  g_free (look);
}

void
pul_image_free (PulImage *self)
{
  g_clear_object (&self->svg);
  g_clear_pointer (&self->raster, cairo_surface_destroy);
  g_queue_clear_full (&self->rendered, free_look);
  g_free (self);
}

static void
recolor (PulImage *self, PulColor color)
{
  guint32 rgba = (guint32) color;
  g_autofree char *style = color == PUL_COLOR_AUTO
                               ? g_strdup ("")
                               : g_strdup_printf ("svg { color: #%08x !important }", rgba);
  if (color != self->color)
    rsvg_handle_set_stylesheet (self->svg, (const guint8 *) style, strlen (style), NULL);
  self->color = color;
}

static void
render (PulImage *self, cairo_t *cr, double width, double height, PulColor color)
{
  if (self->svg)
    recolor (self, color);
  cairo_scale (cr, width / self->width, height / self->height);
  if (self->svg)
    rsvg_handle_render_document (self->svg, cr, &(RsvgRectangle){ 0, 0, self->width, self->height },
                                 NULL);
  else
    {
      cairo_set_source_surface (cr, self->raster, 0, 0);
      cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
      cairo_rectangle (cr, 0, 0, self->width, self->height);
      cairo_fill (cr);
    }
}

static cairo_surface_t *
get_rendered (PulImage *self, Look look)
{
  for (GList *link = self->rendered.head; link; link = link->next)
    {
      const Look *known = link->data;
      if (known->width == look.width && known->height == look.height && known->color == look.color)
        return known->surface;
    }

  look.surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, ABS (look.width), look.height);
  cairo_t *cr = cairo_create (look.surface);
  cairo_translate (cr, MAX (-look.width, 0), 0);
  render (self, cr, look.width, look.height, look.color);
  cairo_destroy (cr);

  g_queue_push_head (&self->rendered, g_memdup2 (&look, sizeof look));
  if (self->rendered.length > CACHED_LOOKS)
    free_look (g_queue_pop_tail (&self->rendered));
  return look.surface;
}

void
pul_image_draw (PulImage *self, cairo_t *cr, PulBox box, gboolean stretch)
{
  pul_image_draw_in (self, cr, box, stretch, PUL_COLOR_AUTO);
}

void
pul_image_draw_in (PulImage *self, cairo_t *cr, PulBox box, gboolean stretch, PulColor color)
{
  if (!stretch)
    {
      double scale = MIN (box.width / self->width, box.height / self->height);
      box = (PulBox){ box.x + (box.width - scale * self->width) / 2,
                      box.y + (box.height - scale * self->height) / 2, scale * self->width,
                      scale * self->height };
    }
  cairo_matrix_t matrix;
  cairo_get_matrix (cr, &matrix);
  PulBox device = box;
  cairo_user_to_device (cr, &device.x, &device.y);
  cairo_user_to_device_distance (cr, &device.width, &device.height);

  cairo_save (cr);
  /* Drawing an SVG takes fifty times as long as copying its pixels. Paper gets the vectors. */
  if (cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_IMAGE && matrix.xy == 0
      && matrix.yx == 0 && fabs (device.width) >= 1 && device.height >= 1
      && fabs (device.width) * device.height <= MAX_CACHED_PIXELS
      && MAX (fabs (device.width), device.height) < G_MAXINT16)
    {
      cairo_identity_matrix (cr);
      cairo_set_source_surface (cr,
                                get_rendered (self, (Look){ NULL, (int) lround (device.width),
                                                            (int) lround (device.height), color }),
                                floor (device.x + MIN (device.width, 0) + 0.501),
                                floor (device.y + 0.501));
      cairo_paint (cr);
    }
  else
    {
      /* What was left lying beside the page is no part of the picture. */
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
      cairo_clip (cr);
      cairo_translate (cr, box.x, box.y);
      render (self, cr, box.width, box.height, color);
    }
  cairo_restore (cr);
}
