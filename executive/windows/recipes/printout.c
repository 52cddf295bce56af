/* A table of texts on paper. Long texts are wrapped, never cut. */
#include "executive/windows/recipes/cells.h"

#define WIDEST 170.0
#define WIDEST_TITLE 70.0
#define PADDING 3.0

typedef struct
{
  guint first; /* and up to, but without */
  guint end;
} Span;

typedef struct
{
  Span rows;
  Span columns; /* beside the first */
} Page;

typedef struct
{
  GPtrArray *table;
  double *widths;
  GArray *pages;
} Printout;

static PangoLayout *
lay_out (const Printout *self, cairo_t *cr, guint row, guint column, double width)
{
  PangoLayout *layout =
      pul_printout_make_layout (cr, row ? "Inter,Sans 8.5px" : "Inter,Sans Bold 8.5px", width);

  pango_layout_set_text (layout, ((char **) self->table->pdata[row])[column], -1);
  return layout;
}

/* Returns its height. With a negative @y it is only measured. */
static double
put_row (const Printout *self, cairo_t *cr, guint row, Span columns, double y)
{
  double height = 0;
  double x = 0;

  for (guint column = 0; column < columns.end; column = column ? column + 1 : columns.first)
    {
      g_autoptr (PangoLayout) layout = lay_out (self, cr, row, column, self->widths[column]);
      int own;

      pango_layout_get_pixel_size (layout, NULL, &own);
      height = MAX (height, own + 2 * PADDING);
      cairo_move_to (cr, x + PADDING, y + PADDING);
      if (y >= 0)
        pango_cairo_show_layout (cr, layout);
      x += self->widths[column] + 4 * PADDING;
    }
  if (y >= 0)
    {
      cairo_rectangle (cr, 0, y + height, x, row ? 0.2 : 0.8);
      cairo_fill (cr);
    }
  return height;
}

static void
add_pages (Printout *self, cairo_t *cr, Span columns, double room, GCancellable *cancellable)
{
  Page page = { { 1, 1 }, columns };
  double titles = put_row (self, cr, 0, columns, -1);
  double filled = titles;

  for (; page.rows.end < self->table->len && !g_cancellable_is_cancelled (cancellable);
       page.rows.end++)
    {
      double height = put_row (self, cr, page.rows.end, columns, -1);

      if (filled + height > room && page.rows.end > page.rows.first)
        {
          g_array_append_val (self->pages, page);
          page.rows.first = page.rows.end;
          filled = titles;
        }
      filled += height;
    }
  g_array_append_val (self->pages, page);
}

static int
paginate (gpointer data, cairo_t *cr, PulXY size, GCancellable *cancellable)
{
  Printout *self = data;
  guint count = g_strv_length (self->table->pdata[0]);
  Span columns = { 1, 1 };

  for (guint row = 0; row < self->table->len && !g_cancellable_is_cancelled (cancellable); row++)
    for (guint i = 0; i < count; i++)
      {
        g_autoptr (PangoLayout) layout = lay_out (self, cr, row, i, row ? WIDEST : WIDEST_TITLE);
        int width;

        pango_layout_get_pixel_size (layout, &width, NULL);
        self->widths[i] = MAX (self->widths[i], width + 1);
      }

  g_array_set_size (self->pages, 0);
  do
    {
      double filled = self->widths[0] + 4 * PADDING;

      columns.first = columns.end;
      while (columns.end < count
             && ((filled += self->widths[columns.end] + 4 * PADDING) <= size.x
                 || columns.end == columns.first))
        columns.end++;
      add_pages (self, cr, columns, size.y, cancellable);
    }
  while (columns.end < count);
  return (int) self->pages->len;
}

static void
draw (gpointer data, cairo_t *cr, PulXY size, int number)
{
  const Printout *self = data;
  const Page *page = &g_array_index (self->pages, Page, number);
  double y = put_row (self, cr, 0, page->columns, 0);

  for (guint row = page->rows.first; row < page->rows.end; row++)
    y += put_row (self, cr, row, page->columns, y);
}

static void
destroy (gpointer data)
{
  g_autofree Printout *self = data;

  g_ptr_array_unref (self->table);
  g_array_unref (self->pages);
  g_free (self->widths);
}

PulPrintout
pul_cells_printout_new (const char *title, const char *subtitle, GPtrArray *table)
{
  Printout self = { table, g_new0 (double, g_strv_length (table->pdata[0])),
                    g_array_new (FALSE, FALSE, sizeof (Page)) };

  return (PulPrintout){ title,  subtitle, TRUE, paginate, draw, g_memdup2 (&self, sizeof self),
                        destroy };
}
