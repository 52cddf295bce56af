#include "executive/windows/printing/document.h"

#include "runtime/base/files.h"

#include <cairo-pdf.h>
#include <math.h>

#define MARGIN 34 /* 12 mm, within the reach of any printer */
#define FOOT 20
#define GAP 8
#define MAX_PAGES 2000

typedef struct
{
  cairo_surface_t *surface;
  PulXY size;
} Drawing;

static void
draw_drawing (gpointer data, cairo_t *cr, PulXY size, int page)
{
  const Drawing *self = data;
  double scale = fmin (fmin (size.x / self->size.x, size.y / self->size.y), 1);

  cairo_translate (cr, (size.x - self->size.x * scale) / 2, 0);
  cairo_scale (cr, scale, scale);
  cairo_rectangle (cr, 0, 0, self->size.x, self->size.y);
  cairo_clip (cr);
  cairo_set_source_surface (cr, self->surface, 0, 0);
  cairo_paint (cr);
}

static void
free_drawing (gpointer data)
{
  cairo_surface_destroy (((Drawing *) data)->surface);
  g_free (data);
}

PulPrintout
pul_printout_of_surface (const char *title, const char *subtitle, cairo_surface_t *surface,
                         PulXY size)
{
  Drawing drawing = { surface, { fmax (size.x, 1), fmax (size.y, 1) } };

  return (PulPrintout){ title,       subtitle,     size.x > size.y,
                        NULL,        draw_drawing, g_memdup2 (&drawing, sizeof drawing),
                        free_drawing };
}

PangoLayout *
pul_printout_make_layout (cairo_t *cr, const char *font, double width)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  PangoFontDescription *description = pango_font_description_from_string (font);
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);

  PangoLayout *layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_font_description (layout, description);
  pango_font_description_free (description);
  pango_layout_set_width (layout, width > 0 ? (int) (width * PANGO_SCALE) : -1);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  return layout;
}

/* Returns its height. */
static double
put_text (cairo_t *cr, gboolean shown, const char *font, PulBox box, const char *text)
{
  g_autoptr (PangoLayout) layout = pul_printout_make_layout (cr, font, box.width);
  int height;

  pango_layout_set_height (layout, (int) (box.height * PANGO_SCALE));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, box.x > 0 ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, NULL, &height);
  if (shown)
    {
      cairo_move_to (cr, box.x, box.y);
      pango_cairo_show_layout (cr, layout);
    }
  return height;
}

static double
put_heading (const PulPrintout *self, cairo_t *cr, gboolean shown, double width)
{
  double y = put_text (cr, shown, "Inter,Sans Bold 13px", (PulBox){ 0, 0, width, 36 }, self->title);

  if (self->subtitle)
    y += put_text (cr, shown, "Inter,Sans 8.5px", (PulBox){ 0, y + 2, width, 80 }, self->subtitle);
  return y + GAP;
}

static gboolean
is_wanted (const PulPaper *paper, int page)
{
  for (guint i = 0; paper->ranges && i < paper->ranges->len; i += 2)
    if (page >= g_array_index (paper->ranges, int, i)
        && (page <= g_array_index (paper->ranges, int, i + 1)
            || g_array_index (paper->ranges, int, i + 1) < 0))
      return TRUE;
  return !paper->ranges;
}

static gboolean
draw_pages (const PulPrintout *self, const PulPaper *paper, cairo_t *cr, GCancellable *cancellable,
            GError **error)
{
  double width = paper->size.x - 2 * MARGIN;
  double top = put_heading (self, cr, FALSE, width);
  PulXY size = { width, paper->size.y - 2 * MARGIN - top - FOOT };
  int count = self->paginate ? MAX (self->paginate (self->data, cr, size, cancellable), 1) : 1;
  double foot = top + size.y + GAP;
  int drawn = 0;

  if (count > MAX_PAGES)
    return pul_fail (error, _ ("it has more than %d pages"), MAX_PAGES);
  cairo_translate (cr, MARGIN, MARGIN);
  for (int page = 0; page < count && !g_cancellable_is_cancelled (cancellable); page++)
    {
      g_autofree char *number = g_strdup_printf (_ ("Page %d of %u"), page + 1, (guint) count);

      if (!is_wanted (paper, page))
        continue;
      put_heading (self, cr, TRUE, width);
      cairo_save (cr);
      cairo_new_path (cr);
      cairo_translate (cr, 0, top);
      self->draw (self->data, cr, size, page);
      cairo_restore (cr);
      put_text (cr, TRUE, "Inter,Sans 8px", (PulBox){ 0, foot, width - 100, 0 }, paper->stamp);
      put_text (cr, TRUE, "Inter,Sans 8px", (PulBox){ width - 100, foot, 100, 0 }, number);
      if (paper->header)
        put_text (cr, TRUE, "Inter,Sans 8px", (PulBox){ 0, -12, width, 0 }, paper->header);
      if (paper->footer)
        put_text (cr, TRUE, "Inter,Sans 8px", (PulBox){ 0, foot + 11, width, 0 }, paper->footer);
      cairo_show_page (cr);
      drawn++;
    }
  return !g_cancellable_set_error_if_cancelled (cancellable, error)
         && (drawn || pul_fail (error, _ ("it has no such pages")));
}

cairo_status_t
pul_cairo_collect (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean
write_pdf (const PulPrintout *self, const PulPaper *paper, GByteArray *pdf,
           GCancellable *cancellable, GError **error)
{
  if (fmin (paper->size.x, paper->size.y) < 8 * MARGIN)
    return pul_fail (error, _ ("the paper is too small"));

  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (pul_cairo_collect, pdf, paper->size.x, paper->size.y);
  cairo_t *cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, self->title);

  gboolean drawn = draw_pages (self, paper, cr, cancellable, error);
  cairo_status_t status = cairo_status (cr);

  cairo_destroy (cr);
  cairo_surface_finish (surface);
  status = status ? status : cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return drawn && (!status || pul_fail (error, "%s", cairo_status_to_string (status)));
}

GBytes *
pul_printout_make_pdf (const PulPrintout *self, const PulPaper *paper, GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (GByteArray) pdf = g_byte_array_new ();

  return write_pdf (self, paper, pdf, cancellable, error)
             ? g_byte_array_free_to_bytes (g_steal_pointer (&pdf))
             : NULL;
}

gboolean
pul_save_output (const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return pul_folder_make (folder, error)
         && pul_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                           error);
}
