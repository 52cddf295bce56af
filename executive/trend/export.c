#include "executive/trend/export.h"

#include "executive/trend/draw.h"
#include "executive/trend/words.h"
#include "runtime/base/files.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text.h"
#include "widgets/mask/export.h"

#include <math.h>

#define PICTURE_WIDTH 1600
#define PICTURE_HEIGHT 900
#define PICTURE_SCALE 1.25
#define PAGE_COLUMNS 1200
#define POINTS_PER_PIXEL 0.75
#define MARGIN 12
#define LINE 18
#define CELL_WIDTH 78
#define TIME_WIDTH 170

typedef struct
{
  PulTableWriter *writer;
  GTimeZone *zone;
  guint width;
} Sheet;

/* A spreadsheet would round a long whole number, and give a float digits that it never had. */
static void
write_value (PulTableWriter *writer, const PulValue *value)
{
  g_autofree char *text = pul_value_to_string (value);
  double number = pul_value_to_double (value);

  if (value->kind == PUL_KIND_FLOAT)
    pul_parse_number (text, &number, NULL);
  if (value->kind < PUL_KIND_FLOAT && fabs (number) >= 1e15)
    pul_table_writer_add_verbatim (writer, text);
  else
    pul_table_writer_add_number (writer, number);
}

static void
write_row (gint64 time, const PulSample *cells, gpointer data)
{
  const Sheet *sheet = data;

  pul_table_writer_add_time (sheet->writer, time, sheet->zone);
  for (guint i = 0; i < sheet->width; i++)
    {
      write_value (sheet->writer, &cells[i].value);
      pul_table_writer_add_text (sheet->writer,
                                 pul_quality_names[pul_status_quality (cells[i].status)]);
    }
  pul_table_writer_end_row (sheet->writer);
}

static gboolean
make_folder_of (PulReading *self, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  return !self->error && pul_folder_make (folder, &self->error);
}

void
pul_reading_export_table (PulReading *self, const char *path)
{
  const PulPlot *plot = self->plot;
  g_autoptr (PulTableWriter) writer =
      make_folder_of (self, path) ? pul_table_writer_new (path, &self->error) : NULL;
  Sheet sheet = { writer, plot->project->zone };

  if (!writer)
    return;
  pul_table_writer_add_text (writer, "time");
  for (guint i = 0; i < plot->traces->len; i++)
    {
      if (!pul_plot_lists (plot, pul_plot_get (plot, i)))
        continue;

      g_autofree char *heading = pul_trace_get_heading (plot, pul_plot_get (plot, i), TRUE);
      g_autofree char *label = pul_trace_get_label (plot, pul_plot_get (plot, i), TRUE);
      g_autofree char *quality = g_strconcat (label, " quality", NULL);

      pul_table_writer_add_text (writer, heading);
      pul_table_writer_add_text (writer, quality);
      sheet.width++;
    }
  pul_table_writer_end_row (writer);
  if (pul_reading_list (self, &self->stop, write_row, &sheet) && !g_atomic_int_get (&self->stop))
    pul_table_writer_finish (writer, &self->error);
}

void
pul_reading_prepare_pages (PulReading *self)
{
  PulPlot *plot = self->plot;

  if (plot->view == PUL_PLOT_TABLE)
    {
      pul_reading_make_rows (self);
      if (plot->rows.times->len > PUL_MAX_PRINTED_ROWS && !self->error)
        pul_set_error (&self->error,
                       _ ("a table of more than %d rows is not printed: choose a longer interval"),
                       PUL_MAX_PRINTED_ROWS);
      return;
    }

  plot->width = PAGE_COLUMNS;
  for (guint i = 0; i < plot->traces->len; i++)
    pul_plot_get (plot, i)->read = pul_plot_get_sight (plot);
  pul_reading_make_figures (self);
  if (plot->view == PUL_PLOT_XY)
    pul_reading_make_dots (self);
  else
    pul_reading_make_columns (self);
}

typedef struct
{
  const PulPlot *plot;
  PulCaptions captions;
  cairo_t *cr;
  PulBox room; /* what is left of the page */
} Page;

/* Takes @text. */
static void
put (Page *page, char *text, PulBox box, PulAlign align)
{
  pul_captions_draw (&page->captions, page->cr, text, box, align,
                     pul_text_is_in_doubt (text) ? PUL_COLOR_BAD : PUL_COLOR_INK);
  g_free (text);
}

static PulBox
take_top (Page *page, double height)
{
  page->room.y += height;
  page->room.height -= height;
  return (PulBox){ page->room.x, page->room.y - height, page->room.width, height };
}

static PulBox
take_bottom (Page *page, double height)
{
  page->room.height -= height;
  return (PulBox){ page->room.x, page->room.y + page->room.height, page->room.width, height };
}

static void
underline (Page *page, PulBox box)
{
  pul_draw_box (page->cr, (PulBox){ box.x, box.y + box.height - 1, box.width, 1 }, 0,
                PUL_COLOR_LINE, PUL_COLOR_NONE, 0);
}

/* Without a @trace, the headings. Returns the room that is left for its name. */
static PulBox
draw_legend_cells (Page *page, const PulTrace *trace, PulBox box)
{
  for (int column = PUL_N_LEGEND_COLUMNS - 1; column >= 0; column--)
    if (pul_legend_has_column (page->plot, column)
        && (column != PUL_LEGEND_PRESENT || page->plot->live))
      {
        box.width -= CELL_WIDTH;
        put (page,
             trace ? pul_legend_get_cell (page->plot, trace, column)
                   : pul_legend_get_heading (page->plot, column),
             (PulBox){ box.x + box.width + 6, box.y, CELL_WIDTH - 6, box.height }, PUL_ALIGN_END);
      }
  return box;
}

static void
draw_legend (Page *page)
{
  const PulPlot *plot = page->plot;

  for (guint i = plot->traces->len; i-- > 0;)
    {
      const PulTrace *trace = pul_plot_get (plot, i);

      if (trace->hidden)
        continue;

      PulBox box = draw_legend_cells (page, trace, take_bottom (page, LINE));
      g_autofree char *heading = pul_trace_get_heading (plot, trace, FALSE);

      pul_trace_draw_sample (trace, page->cr, (PulBox){ box.x, box.y, 28, box.height });
      put (page, g_strconcat (heading, "   ", pul_trace_get_note (plot, trace), NULL),
           pul_box_inset (box, 36, 0), PUL_ALIGN_START);
    }

  PulBox head =
      take_bottom (page, pul_legend_has_column (plot, PUL_LEGEND_DIFFERENCE) ? 2 * LINE : LINE + 4);

  draw_legend_cells (page, NULL, head);
  underline (page, head);
}

static PulBox
get_cell (const Page *page, PulBox row, guint column)
{
  double width = fmin ((row.width - TIME_WIDTH) / MAX (page->plot->rows.width, 1), 3 * CELL_WIDTH);
  return column ? (PulBox){ row.x + TIME_WIDTH + (column - 1) * width + 6, row.y, width - 6,
                            row.height }
                : (PulBox){ row.x, row.y, TIME_WIDTH, row.height };
}

/* With room for a header, a footer and the headings. */
static guint
count_rows_on_page (PulXY size)
{
  return (guint) fmax (size.y / POINTS_PER_PIXEL / LINE - 5, 1);
}

static void
draw_table (Page *page, guint first, guint count)
{
  const PulPlot *plot = page->plot;
  PulBox head = take_top (page, 2 * LINE);

  put (page, g_strdup (_ ("Time")), get_cell (page, head, 0), PUL_ALIGN_START);
  for (guint i = 0, column = 1; i < plot->traces->len; i++)
    if (pul_plot_lists (plot, pul_plot_get (plot, i)))
      {
        char *heading = pul_trace_get_heading (plot, pul_plot_get (plot, i), TRUE);

        if (strchr (heading, ' '))
          *strchr (heading, ' ') = '\n';
        put (page, heading, get_cell (page, head, column++), PUL_ALIGN_END);
      }
  underline (page, head);
  for (guint row = first; row < MIN (first + count, plot->rows.times->len); row++)
    {
      PulBox box = take_top (page, LINE);

      for (guint column = 0; column <= plot->rows.width; column++)
        put (page, pul_plot_get_row_text (plot, row, column), get_cell (page, box, column),
             column ? PUL_ALIGN_END : PUL_ALIGN_START);
    }
}

int
pul_plot_count_pages (const PulPlot *self, PulXY size)
{
  return self->view == PUL_PLOT_TABLE && self->rows.times->len
             ? (int) ((self->rows.times->len - 1) / count_rows_on_page (size)) + 1
             : 1;
}

static void
draw_contents (Page *page, guint first_row, guint rows)
{
  const PulPlot *plot = page->plot;
  PulPlotLayout layout;

  if (*plot->header)
    put (page, g_strdup (pul_plot_translate (plot, plot->header)), take_top (page, LINE + 4),
         PUL_ALIGN_START);
  if (*plot->footer)
    put (page, g_strdup (pul_plot_translate (plot, plot->footer)), take_bottom (page, LINE + 8),
         PUL_ALIGN_START);
  if (plot->view == PUL_PLOT_TABLE)
    draw_table (page, first_row, rows);
  else
    {
      draw_legend (page);
      pul_plot_lay_out (plot, page->room, &layout);
      pul_plot_draw (plot, &layout, &page->captions, page->cr);
    }
  pul_captions_clear (&page->captions);
}

void
pul_plot_draw_page (const PulPlot *self, cairo_t *cr, PulXY size, int page)
{
  cairo_save (cr);
  cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
  draw_contents (
      &(Page){ self,
               pul_plot_make_captions (),
               cr,
               { 0, 0, floor (size.x / POINTS_PER_PIXEL), floor (size.y / POINTS_PER_PIXEL) } },
      page * count_rows_on_page (size), count_rows_on_page (size));
  cairo_restore (cr);
}

static void
draw_picture (cairo_t *cr, gpointer plot)
{
  PulBox whole = { 0, 0, PICTURE_WIDTH / PICTURE_SCALE, PICTURE_HEIGHT / PICTURE_SCALE };
  Page page = { plot, pul_plot_make_captions (), cr, pul_box_grow (whole, -MARGIN) };
  PulBox head = take_top (&page, 2 * MARGIN);
  PulTextStyle style = { .size = 16, .bold = TRUE };
  g_auto (PulLabel) title = { 0 };

  pul_set_color (cr, PUL_COLOR_PAPER);
  cairo_paint (cr);
  cairo_scale (cr, PICTURE_SCALE, PICTURE_SCALE);
  pul_label_set (&title, &style,
                 *page.plot->title ? pul_plot_translate (page.plot, page.plot->title)
                                   : pul_project_get_name (page.plot->project,
                                                           pul_plot_get_language (page.plot)));
  pul_label_draw (&title, cr, &style, PUL_COLOR_INK, pul_box_inset (head, 0, 2 * TIME_WIDTH));
  put (&page, pul_plot_describe_period (plot), head, PUL_ALIGN_END);
  draw_contents (&page, 0, 0);
}

void
pul_reading_export_picture (PulReading *self, const char *path)
{
  if (self->plot->view == PUL_PLOT_TABLE)
    self->plot->view = PUL_PLOT_CHART;
  pul_reading_prepare_pages (self);
  if (!g_atomic_int_get (&self->stop) && make_folder_of (self, path))
    pul_export (path, PICTURE_WIDTH, PICTURE_HEIGHT, draw_picture, self->plot, &self->error);
}
