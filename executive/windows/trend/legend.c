/* A row of figures for each trace. A tap on one opens its settings. */

#include "executive/trend/words.h"
#include "executive/windows/trend/window.h"

#define ROW_HEIGHT 44
#define CELL_WIDTH 68
#define NAME_WIDTH 120

G_STATIC_ASSERT (PUL_N_LEGEND_COLUMNS <= G_N_ELEMENTS (((PulLegendRow *) NULL)->cells));

static PulTrace *
get_trace (PulTrendWindow *self, const PulLegendRow *row)
{
  guint index = row - self->legend_rows;
  return index < self->plot->traces->len ? pul_plot_get (self->plot, index) : NULL;
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer row)
{
  const PulTrace *trace = get_trace (pul_trend_window_of (area), row);

  if (trace)
    pul_trace_draw_sample (trace, cr, (PulBox){ 0, 0, width, height });
}

static void
toggle_hidden (PulLegendRow *row)
{
  PulTrendWindow *self = pul_trend_window_of (row->box);

  get_trace (self, row)->hidden ^= TRUE;
  pul_trend_window_update (self);
}

static void
choose (PulLegendRow *row)
{
  PulTrendWindow *self = pul_trend_window_of (row->box);
  PulTrace *trace = get_trace (self, row);
  gboolean was_selected = self->plot->selected == trace;

  pul_trend_window_show_page (self, NULL);
  self->plot->selected = was_selected ? NULL : trace;
  if (!was_selected)
    pul_trend_window_show_page (self, &pul_trace_page);
  pul_trend_window_update (self);
}

static char *
get_dragged_name (GtkWidget *button)
{
  const PulTrace *trace =
      get_trace (pul_trend_window_of (button), g_object_get_data (G_OBJECT (button), "row"));
  return trace ? g_strdup (trace->name) : NULL;
}

static void
add_cells (PulTrendWindow *self, PulLegendRow *row, GtkWidget *box)
{
  for (int i = 0; i < PUL_N_LEGEND_COLUMNS; i++)
    {
      row->cells[i] =
          pul_box_add (box, g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "justify",
                                          GTK_JUSTIFY_RIGHT, "width-request", CELL_WIDTH, NULL));
      gtk_widget_add_css_class (GTK_WIDGET (row->cells[i]),
                                i == PUL_LEGEND_PRESENT ? "present" : "figure");
      gtk_size_group_add_widget (self->legend_groups[i], GTK_WIDGET (row->cells[i]));
    }
}

static void
build_row (PulTrendWindow *self, PulLegendRow *row)
{
  GtkWidget *inside = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", inside, "has-frame", FALSE, "hexpand", TRUE, NULL);

  row->box =
      pul_box_add (self->legend_box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "legend-row"));
  row->eye = pul_box_add (row->box,
                          pul_icon_button_new ("view-reveal-symbolic", _ ("Show or hide the curve"),
                                               G_CALLBACK (toggle_hidden), row));
  gtk_button_set_has_frame (GTK_BUTTON (row->eye), FALSE);
  g_signal_connect_swapped (pul_box_add (row->box, button), "clicked", G_CALLBACK (choose), row);
  g_object_set_data (G_OBJECT (button), "row", row);
  pul_widget_offer_drag (button, get_dragged_name);
  row->swatch =
      pul_box_add (inside, g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 24, NULL));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (row->swatch), draw_swatch, row, NULL);

  GtkWidget *names = pul_box_add (
      inside, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                            GTK_ALIGN_CENTER, "width-request", NAME_WIDTH, NULL));

  row->name = pul_row_add_label (names, 0, "name");
  row->note = pul_row_add_label (names, 0, "note");
  add_cells (self, row, inside);
}

static void
show_text (GtkLabel *label, const char *text)
{
  if (strcmp (gtk_label_get_text (label), text) != 0)
    gtk_label_set_text (label, text);
}

/* Without a @trace, the headings. */
static void
show_cells (PulTrendWindow *self, PulLegendRow *row, const PulTrace *trace)
{
  for (int i = 0; i < PUL_N_LEGEND_COLUMNS; i++)
    {
      g_autofree char *text = trace ? pul_legend_get_cell (self->plot, trace, i)
                                    : pul_legend_get_heading (self->plot, i);

      gtk_widget_set_visible (GTK_WIDGET (row->cells[i]), pul_legend_has_column (self->plot, i));
      pul_widget_set_css_class (row->cells[i], "doubt", pul_text_is_in_doubt (text));
      show_text (row->cells[i], text);
    }
}

static void
show_row (PulTrendWindow *self, PulLegendRow *row, const PulTrace *trace)
{
  g_autofree char *heading = pul_trace_get_heading (self->plot, trace, FALSE);
  const char *note = pul_trace_get_note (self->plot, trace);
  const char *icon = trace->hidden ? "view-conceal-symbolic" : "view-reveal-symbolic";
  /* Redrawn only when it differs, so that a drag repaints nothing here. */
  gpointer look =
      GSIZE_TO_POINTER ((trace->color & ~0xFFU) | trace->is_pattern << 1 | (trace->offset_us != 0));

  if (strcmp (gtk_button_get_icon_name (GTK_BUTTON (row->eye)), icon) != 0)
    gtk_button_set_icon_name (GTK_BUTTON (row->eye), icon);
  if (g_object_get_data (G_OBJECT (row->swatch), "look") != look)
    gtk_widget_queue_draw (row->swatch);
  g_object_set_data (G_OBJECT (row->swatch), "look", look);
  show_text (row->name, heading);
  show_text (row->note, note);
  gtk_widget_set_visible (GTK_WIDGET (row->note), *note != '\0');
  pul_widget_set_css_class (row->note, "caution",
                            pul_trace_get_caution (self->plot, trace) != NULL);
  pul_widget_set_css_class (row->box, "chosen", trace == self->plot->selected);
  pul_widget_set_css_class (row->box, "hidden", trace->hidden);
  show_cells (self, row, trace);
}

void
pul_trend_legend_show (PulTrendWindow *self)
{
  guint count = self->plot->traces->len;
  int height = gtk_widget_get_height (self->widget);
  int room = self->plot->view == PUL_PLOT_TABLE ? 0 : height ? height / 3 : 4 * ROW_HEIGHT;

  gtk_widget_set_visible (self->legend, count > 0);
  gtk_scrolled_window_set_max_content_height (GTK_SCROLLED_WINDOW (self->legend),
                                              MAX (room, 5 * ROW_HEIGHT / 2));
  pul_widget_set_css_class (self->legend, "behind", pul_feed_is_behind (self->feed));
  show_cells (self, &self->legend_head, NULL);
  for (guint i = 0; i < PUL_MAX_TRACES; i++)
    {
      PulLegendRow *row = &self->legend_rows[i];

      if (i < count && !row->box)
        build_row (self, row);
      if (row->box)
        gtk_widget_set_visible (row->box, i < count);
      if (i < count)
        show_row (self, row, pul_plot_get (self->plot, i));
    }
}

GtkWidget *
pul_trend_legend_new (PulTrendWindow *self)
{
  for (int i = 0; i < PUL_N_LEGEND_COLUMNS; i++)
    self->legend_groups[i] = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  self->legend_box = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL);
  self->legend_head.box =
      pul_box_add (self->legend_box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "legend-head"));
  pul_row_add_label (self->legend_head.box, 0, NULL);
  add_cells (self, &self->legend_head, self->legend_head.box);
  self->legend =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->legend_box, "propagate-natural-height",
                    TRUE, "overlay-scrolling", FALSE, "vexpand", FALSE, NULL);
  gtk_widget_add_css_class (self->legend, "trend-legend");
  return self->legend;
}
