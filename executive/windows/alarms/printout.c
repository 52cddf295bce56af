#include "executive/windows/alarms/printout.h"

/* The page is laid out in the pixels of a screen this wide, so that the columns are the table's. */
#define WIDTH 1300
#define PADDING 5
#define FOOTER 30
#define ROWS_AT_A_TIME 40

typedef struct
{
  char *title;
  char *subtitle;
  PulAlarmColumn columns[PUL_N_ALARM_COLUMNS];
  double widths[PUL_N_ALARM_COLUMNS];
  GPtrArray *rows; /* a vector of cells for each; the first is the titles */
  GArray *starts;  /* of guint: the first row of each page */
  guint measured;
  double filled; /* of the last page */
} Printout;

static void
free_printout (gpointer data)
{
  g_autofree Printout *self = data;

  g_free (self->title);
  g_free (self->subtitle);
  g_ptr_array_unref (self->rows);
  g_array_unref (self->starts);
}

/* Returns its height. Without @cr it only measures. */
static double
put_text (GtkPrintContext *context, cairo_t *cr, const char *font, double x, double y, double width,
          const char *text)
{
  g_autoptr (PangoLayout) layout = gtk_print_context_create_pango_layout (context);
  PangoFontDescription *description = pango_font_description_from_string (font);
  int height;

  pango_layout_set_font_description (layout, description);
  pango_font_description_free (description);
  pango_layout_set_width (layout, (int) (width - 2 * PADDING) * PANGO_SCALE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, NULL, &height);
  if (cr)
    {
      cairo_move_to (cr, x + PADDING, y + PADDING);
      pango_cairo_show_layout (cr, layout);
    }
  return height + 2 * PADDING;
}

static double
put_row (const Printout *self, GtkPrintContext *context, cairo_t *cr, guint row, double y)
{
  char **cells = self->rows->pdata[row];
  double height = 0;
  double x = 0;

  for (guint i = 0; cells[i]; x += self->widths[self->columns[i++]])
    if (*cells[i] && self->widths[self->columns[i]] > 0)
      {
        double own = put_text (context, cr, row ? "Inter,Sans 14px" : "Inter,Sans Bold 14px", x, y,
                               self->widths[self->columns[i]], cells[i]);
        height = MAX (height, own);
      }
  if (cr)
    {
      cairo_rectangle (cr, 0, y + height, WIDTH, row ? 0.3 : 1.2);
      cairo_fill (cr);
    }
  return height;
}

static double
put_heading (const Printout *self, GtkPrintContext *context, cairo_t *cr)
{
  double y = put_text (context, cr, "Inter,Sans Bold 22px", 0, 0, WIDTH, self->title);

  y += put_text (context, cr, "Inter,Sans 14px", 0, y, WIDTH, self->subtitle) + PADDING;
  return y + put_row (self, context, cr, 0, y);
}

static double
get_foot (GtkPrintContext *context)
{
  return gtk_print_context_get_height (context) * WIDTH / gtk_print_context_get_width (context)
         - FOOTER;
}

static void
on_begin (GtkPrintOperation *operation, GtkPrintContext *context, Printout *self)
{
  g_array_set_size (self->starts, 0);
  g_array_append_vals (self->starts, &(guint){ 1 }, 1);
  self->measured = 1;
  self->filled = 0;
}

/* A little at a time, since the masks go on meanwhile. */
static gboolean
on_paginate (GtkPrintOperation *operation, GtkPrintContext *context, Printout *self)
{
  double room = get_foot (context) - put_heading (self, context, NULL);

  for (guint i = 0; i < ROWS_AT_A_TIME && self->measured < self->rows->len; i++, self->measured++)
    {
      double height = put_row (self, context, NULL, self->measured, 0);

      if (self->filled > 0 && self->filled + height > room)
        {
          g_array_append_val (self->starts, self->measured);
          self->filled = 0;
        }
      self->filled += height;
    }
  gtk_print_operation_set_n_pages (operation, (int) self->starts->len);
  return self->measured == self->rows->len;
}

static void
on_draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int page, Printout *self)
{
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  double scale = gtk_print_context_get_width (context) / WIDTH;
  guint end = (guint) page + 1 < self->starts->len ? g_array_index (self->starts, guint, page + 1)
                                                   : self->rows->len;
  g_autofree char *number = g_strdup_printf (_ ("Page %d of %u"), page + 1, self->starts->len);

  cairo_save (cr);
  cairo_scale (cr, scale, scale);

  double y = put_heading (self, context, cr);
  for (guint row = g_array_index (self->starts, guint, page); row < end; row++)
    y += put_row (self, context, cr, row, y);
  put_text (context, cr, "Inter,Sans 14px", 0, get_foot (context), WIDTH, number);
  cairo_restore (cr);
}

GtkPrintOperation *
pul_alarm_printout_new (const char *title, const char *subtitle, const PulAlarmColumn *columns,
                        const GArray *records, GTimeZone *zone)
{
  GtkPrintOperation *operation = gtk_print_operation_new ();
  g_autoptr (GtkPageSetup) setup = gtk_page_setup_new ();
  Printout *self = g_new0 (Printout, 1);
  guint count = 0;

  self->title = g_strdup (title);
  self->subtitle = g_strdup (subtitle);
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
        cells[i] = row ? pul_alarm_record_format (&g_array_index (records, PulAlarmRecord, row - 1),
                                                  self->columns[i], zone)
                       : g_strdup (pul_alarm_column_get_title (self->columns[i]));
      g_ptr_array_add (self->rows, cells);
    }

  gtk_page_setup_set_orientation (setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
  gtk_page_setup_set_top_margin (setup, 12, GTK_UNIT_MM);
  gtk_page_setup_set_left_margin (setup, 12, GTK_UNIT_MM);
  gtk_page_setup_set_right_margin (setup, 12, GTK_UNIT_MM);
  g_object_set (operation, "default-page-setup", setup, "embed-page-setup", TRUE, "unit",
                GTK_UNIT_POINTS, "job-name", title, NULL);
  g_object_set_data_full (G_OBJECT (operation), "printout", self, free_printout);
  g_object_connect (operation, "signal::begin-print", on_begin, self, "signal::paginate",
                    on_paginate, self, "signal::draw-page", on_draw_page, self, NULL);
  return operation;
}
