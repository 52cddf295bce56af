#include "executive/windows/alarms/printout.h"

/* The page is laid out in the pixels of a screen this wide, so that the columns are the table's. */
#define WIDTH 1300
#define PADDING 5

typedef struct
{
  PulAlarmColumn columns[PUL_N_ALARM_COLUMNS];
  double widths[PUL_N_ALARM_COLUMNS];
  GPtrArray *rows; /* a vector of cells for each; the first is the titles */
  GArray *starts;  /* of guint: the first row of each page */

} Printout;

static void
free_printout (gpointer data)
{
  g_autofree Printout *self = data;

  g_ptr_array_unref (self->rows);
  g_array_unref (self->starts);
}

/* Returns its height. */
static double
put_row (const Printout *self, cairo_t *cr, gboolean shown, guint row, double y)
{
  g_autoptr (PangoLayout) layout =
      pul_printout_make_layout (cr, row ? "Inter,Sans 14px" : "Inter,Sans Bold 14px", 0);
  char **cells = self->rows->pdata[row];
  int height = 0;
  double x = 0;

  for (guint i = 0; cells[i]; x += self->widths[self->columns[i++]])
    if (*cells[i] && self->widths[self->columns[i]] > 0)
      {
        int own;

        pango_layout_set_width (layout,
                                (int) (self->widths[self->columns[i]] - 2 * PADDING) * PANGO_SCALE);
        pango_layout_set_text (layout, cells[i], -1);
        pango_layout_get_pixel_size (layout, NULL, &own);
        height = MAX (height, own + 2 * PADDING);
        cairo_move_to (cr, x + PADDING, y + PADDING);
        if (shown)
          pango_cairo_show_layout (cr, layout);
      }
  if (shown)
    {
      cairo_rectangle (cr, 0, y + height, WIDTH, row ? 0.3 : 1.2);
      cairo_fill (cr);
    }
  return height;
}

static int
paginate (gpointer data, cairo_t *cr, PulXY size, GCancellable *cancellable)
{
  Printout *self = data;
  double room = size.y * WIDTH / size.x - put_row (self, cr, FALSE, 0, 0);
  double filled = 0;

  g_array_set_size (self->starts, 0);
  g_array_append_vals (self->starts, &(guint){ 1 }, 1);
  for (guint row = 1; row < self->rows->len && !g_cancellable_is_cancelled (cancellable); row++)
    {
      double height = put_row (self, cr, FALSE, row, 0);

      if (filled > 0 && filled + height > room)
        {
          g_array_append_val (self->starts, row);
          filled = 0;
        }
      filled += height;
    }
  return (int) self->starts->len;
}

static void
draw_page (gpointer data, cairo_t *cr, PulXY size, int page)
{
  const Printout *self = data;
  guint end = (guint) page + 1 < self->starts->len ? g_array_index (self->starts, guint, page + 1)
                                                   : self->rows->len;

  cairo_scale (cr, size.x / WIDTH, size.x / WIDTH);

  double y = put_row (self, cr, TRUE, 0, 0);
  for (guint row = g_array_index (self->starts, guint, page); row < end; row++)
    y += put_row (self, cr, TRUE, row, y);
}

PulPrintout
pul_alarm_printout_new (const char *title, const char *subtitle, const PulAlarmColumn *columns,
                        const GArray *records, GTimeZone *zone, const PulLanguage *language)
{
  Printout *self = g_new0 (Printout, 1);
  guint count = 0;

  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  self->starts = g_array_new (FALSE, FALSE, sizeof (guint));
  for (; *columns; columns++)
    if (*columns != PUL_RECORD_ACKNOWLEDGE)
      self->columns[count++] = *columns;
  pul_alarm_columns_lay_out (self->columns, WIDTH, self->widths);
  for (guint row = 0; row <= records->len; row++)
    {
      char **cells = g_new0 (char *, count + 1);

      for (guint i = 0; i < count; i++)
        cells[i] = row ? pul_alarm_record_write (&g_array_index (records, PulAlarmRecord, row - 1),
                                                 self->columns[i], zone, language)
                       : g_strdup (pul_alarm_column_write_title (self->columns[i], language));
      g_ptr_array_add (self->rows, cells);
    }

  return (PulPrintout){ title, subtitle, TRUE, paginate, draw_page, self, free_printout };
}
