/* The plot's rows, newest first. Each is drawn whole, as a label for each cell would make hundreds
 * to be laid out each second. */

#include "executive/trend/words.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/moment.h"

#define ROW_HEIGHT 26
#define HEAD_HEIGHT 38
#define TIME_WIDTH 190
#define LEAST_CELL_WIDTH 112
#define MOST_CELL_WIDTH 200
#define PADDING 8

static PulBox
get_cell (const PulTrendWindow *self, guint column, int height)
{
  int room = (gtk_widget_get_width (self->table_head) - TIME_WIDTH - 2 * PADDING)
             / (int) MAX (self->plot->rows.width, 1);
  double width = CLAMP (room, LEAST_CELL_WIDTH, MOST_CELL_WIDTH);

  return pul_box_inset (column ? (PulBox){ TIME_WIDTH + (column - 1) * width, 0, width, height }
                               : (PulBox){ 0, 0, TIME_WIDTH, height },
                        PADDING, PADDING);
}

/* Rows that were read for other traces would stand under the wrong headings. */
static guint
count_rows (const PulTrendWindow *self)
{
  return self->feed && self->plot->rows.times && !pul_feed_is_behind (self->feed)
             ? self->plot->rows.times->len
             : 0;
}

static void
draw_row (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulTrendWindow *self = data;
  guint index = pul_row_get_index (GTK_WIDGET (area));

  for (guint column = 0; index < count_rows (self) && column <= self->plot->rows.width; column++)
    {
      g_autofree char *text =
          pul_plot_get_row_text (self->plot, count_rows (self) - 1 - index, column);

      pul_captions_draw (&self->captions, cr, text, get_cell (self, column, height),
                         column ? PUL_ALIGN_END : PUL_ALIGN_START,
                         pul_text_is_in_doubt (text) ? PUL_COLOR_BAD : PUL_COLOR_INK);
    }
}

static void
draw_head (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulTrendWindow *self = data;

  pul_captions_draw (&self->captions, cr, _ ("Time"), get_cell (self, 0, height), PUL_ALIGN_START,
                     PUL_COLOR_INK);
  for (guint i = 0, column = 1; i < self->plot->traces->len; i++)
    {
      const PulTrace *trace = pul_plot_get (self->plot, i);

      if (!pul_plot_lists (self->plot, trace))
        continue;

      g_autofree char *heading = pul_trace_get_heading (self->plot, trace, TRUE);
      PulBox box = get_cell (self, column++, height / 2 - 2);

      g_auto (GStrv) lines = g_strsplit (heading, " ", 2);

      for (int line = 0; lines[line]; line++)
        {
          box.y = 2 + line * box.height;
          pul_captions_draw (&self->captions, cr, lines[line], box, PUL_ALIGN_END,
                             line ? PUL_COLOR_MUTED : trace->color);
        }
    }
}

static GtkWidget *
make_strip (PulTrendWindow *self, int height, GtkDrawingAreaDrawFunc draw)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", height, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, self, NULL);
  return area;
}

static GtkWidget *
build_row (gpointer self)
{
  return make_strip (self, ROW_HEIGHT, draw_row);
}

static void
show_row (GtkWidget *row, guint index, gpointer unused)
{
  gtk_widget_queue_draw (row);
}

static gboolean
set_interval (PulTrendWindow *self, const char *text, GError **error)
{
  return pul_pane_read_length (text, &self->plot->row_interval_us, error);
}

static char *
describe_rows (const PulTrendWindow *self)
{
  guint count = count_rows (self);

  if (!count || !self->plot->rows.is_cut)
    return pul_feed_is_behind (self->feed) ? g_strdup ("")
                                           : g_strdup_printf (_ ("Rows: %u"), count);

  g_autofree char *last = pul_plot_get_row_text (self->plot, count - 1, 0);
  return g_strdup_printf (_ ("Too many rows: none after %s is shown"), last);
}

void
pul_trend_table_show (PulTrendWindow *self)
{
  gint64 interval_us = self->plot->row_interval_us;
  g_autofree char *interval = interval_us ? pul_duration_to_string (interval_us) : g_strdup ("");
  g_autofree char *note = describe_rows (self);

  if (!(gtk_widget_get_state_flags (self->table_interval) & GTK_STATE_FLAG_FOCUS_WITHIN))
    pul_editable_show_text (self->table_interval, interval);
  pul_label_show_text (self->table_note, note);
  pul_widget_set_css_class (self->table_note, "caution", self->plot->rows.is_cut);
  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (self->table_head),
                                      TIME_WIDTH + (int) self->plot->rows.width * LEAST_CELL_WIDTH);
  gtk_widget_queue_draw (self->table_head);
  pul_rows_set_count (self->table, count_rows (self));
}

GtkWidget *
pul_trend_table_new (PulTrendWindow *self)
{
  static const PulRowsClass rows_class = { build_row, show_row };
  static const char *const intervals[] = { "1m", "15m", "1h", "1d" };
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "trend-table");
  GtkWidget *bar = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "table-tools"));
  GtkWidget *presets = pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  GtkWidget *sheet = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL);

  pul_pane_add_button (presets, _ ("Samples"), "", set_interval);
  for (gsize i = 0; i < G_N_ELEMENTS (intervals); i++)
    pul_pane_add_button (presets, intervals[i], intervals[i], set_interval);
  self->table_interval = pul_pane_add_entry (bar, NULL, "", _ ("Interval"), set_interval);
  g_object_set (self->table_interval, "hexpand", FALSE, "width-chars", 9, NULL);
  self->table_note = pul_box_add_note (bar, "", NULL);
  gtk_widget_set_hexpand (GTK_WIDGET (self->table_note), TRUE);

  self->table_head = pul_box_add (sheet, make_strip (self, HEAD_HEIGHT, draw_head));
  self->table = pul_rows_new (&rows_class, self);
  gtk_widget_set_vexpand (pul_box_add (sheet, pul_scroller_new (GTK_WIDGET (self->table))), TRUE);
  pul_box_add (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", sheet, "vscrollbar-policy",
                                  GTK_POLICY_NEVER, "vexpand", TRUE, NULL));
  return box;
}
