/* Pages that cairo draws, on paper of any size. */
#pragma once

#include "widgets/mask/scene.h"

#include <gio/gio.h>
#include <pango/pangocairo.h>

/* Its functions run on another thread, perhaps much later and more than once, but never two at a
 * time. So @data must be its own copy of all that it shows. Sizes are in points, within the
 * margins, and leave out the heading and the page's number, which are drawn for it. */
typedef struct
{
  const char *title;    /* in the queue, and at the head of each page */
  const char *subtitle; /* beneath that; may be NULL */
  gboolean landscape;
  /* The number of pages on paper of this @size, which comes before any is drawn. @cr is for
   * measuring text. NULL means one page. */
  int (*paginate) (gpointer data, cairo_t *cr, PulXY size, GCancellable *cancellable);
  void (*draw) (gpointer data, cairo_t *cr, PulXY size, int page); /* from 0 */
  gpointer data;
  GDestroyNotify destroy;
} PulPrintout;

/* One page with the part of @surface from its origin to @size, as large as fits. The surface, which
 * it takes, may be a recording one: so what only the interface's thread can draw stays vectors. It
 * must have bounds, or cairo 1.16 leaks it. */
PulPrintout pul_printout_of_surface (const char *title, const char *subtitle,
                                     cairo_surface_t *surface, PulXY size);

/* How a document is put on paper. */
typedef struct
{
  PulXY size;         /* in points, as it is read */
  const char *stamp;  /* at the foot of each page */
  GArray *ranges;     /* of int: pairs of first and last page, from 0; NULL for all */
  const char *header; /* the application's own lines, in the margins; either may be NULL */
  const char *footer;
} PulPaper;

/* Takes long: not for the interface's thread. */
GBytes *pul_printout_make_pdf (const PulPrintout *self, const PulPaper *paper,
                               GCancellable *cancellable, GError **error);
/* Makes the folder too. */
gboolean pul_save_output (const char *path, GBytes *bytes, GError **error);
/* A cairo_write_func_t for a GByteArray. */
cairo_status_t pul_cairo_collect (void *array, const unsigned char *data, unsigned int length);
/* For documents: it wraps at @width, and measures the same on any surface. */
PangoLayout *pul_printout_make_layout (cairo_t *cr, const char *font, double width);
