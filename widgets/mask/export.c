#include "widgets/mask/export.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

enum
{
  PNG,
  SVG,
  PDF
};

static gboolean
find_format (const char *path, int *format, GError **error)
{
  static const char *const suffixes[] = { ".png", ".svg", ".pdf", NULL };
  const char *dot = strrchr (path, '.');
  return (dot && pul_parse_choice (dot, suffixes, format, NULL))
         || pul_fail (error, _ ("the name “%s” must end in .png, .svg or .pdf"), path);
}

gboolean
pul_export_check_path (const char *path, GError **error)
{
  int format;
  return find_format (path, &format, error);
}

static cairo_status_t
append (void *bytes, const unsigned char *data, unsigned length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
pul_export (const char *path, int width, int height, void (*draw) (cairo_t *, gpointer),
            gpointer data, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  int format;
  if (!find_format (path, &format, error))
    return FALSE;

  cairo_surface_t *surface =
      format == PNG   ? cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height)
      : format == SVG ? cairo_svg_surface_create_for_stream (append, bytes, width, height)
                      : cairo_pdf_surface_create_for_stream (append, bytes, width, height);
  if (format == SVG)
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PX);

  cairo_t *cr = cairo_create (surface);
  draw (cr, data);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  if (format == PNG && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (surface, append, bytes);
  cairo_surface_destroy (surface);

  if (status != CAIRO_STATUS_SUCCESS)
    return pul_fail (error, "%s: %s", path, cairo_status_to_string (status));
  return pul_file_save (path, (const char *) bytes->data, bytes->len, error);
}
