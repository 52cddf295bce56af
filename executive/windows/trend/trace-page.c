/* The settings of the selected trace. Each takes effect as it is typed. */

#include "executive/trend/words.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "widgets/mask/pen.h"

#include <math.h>

typedef struct
{
  GtkWidget *from;
  GtkWidget *to;
  GtkWidget *anchor; /* each of these is NULL where it does not apply */
  GtkWidget *aggregate;
  GtkWidget *interval;
  GtkWidget *bit;
  GtkWidget *lane;
  GtkWidget *offset;
} Form;

static gboolean
set_range (PulTrendWindow *self, const char *unused, GError **error)
{
  const Form *form = self->form;
  PulRange range;

  if (!pul_pane_read_number (pul_pane_get_text (form->from), &range.from, error)
      || !pul_pane_read_number (pul_pane_get_text (form->to), &range.to, error))
    return FALSE;
  if (range.from >= range.to)
    return pul_fail (error, _ ("the top of the scale must be above its bottom"));
  self->plot->selected->range = range;
  gtk_widget_remove_css_class (form->from, "error");
  gtk_widget_remove_css_class (form->to, "error");
  return TRUE;
}

static const char *
write_end (double number, char text[PUL_NUMBER_TEXT_SIZE])
{
  return isnan (number) ? "" : pul_number_to_text (number, FALSE, text);
}

/* With a @text, the variable's measurement range; otherwise none. */
static gboolean
choose_range (PulTrendWindow *self, const char *text, GError **error)
{
  const PulVariable *variable = self->plot->selected->variable;
  const Form *form = self->form;
  char buffer[PUL_NUMBER_TEXT_SIZE];

  self->is_showing = TRUE;
  pul_editable_show_text (form->from, write_end (*text ? variable->range_from : NAN, buffer));
  pul_editable_show_text (form->to, write_end (*text ? variable->range_to : NAN, buffer));
  self->is_showing = FALSE;
  return set_range (self, "", error);
}

static gboolean
set_own_axis (PulTrendWindow *self, const char *text, GError **error)
{
  /* Its earlier courses and its pattern go with it. */
  for (guint i = 0; i < self->plot->traces->len; i++)
    if (pul_plot_get (self->plot, i)->name == self->plot->selected->name)
      pul_plot_get (self->plot, i)->own_axis = *text != '\0';
  return TRUE;
}

static gboolean
set_digital (PulTrendWindow *self, const char *text, GError **error)
{
  self->plot->selected->digital = *text != '\0';
  pul_trace_forget (self->plot->selected);
  return TRUE;
}

static gboolean
set_x (PulTrendWindow *self, const char *text, GError **error)
{
  for (guint i = 0; i < self->plot->traces->len; i++)
    pul_plot_get (self->plot, i)->is_x =
        *text && pul_plot_get (self->plot, i) == self->plot->selected;
  return TRUE;
}

static gboolean
set_color (PulTrendWindow *self, const char *text, GError **error)
{
  return pul_color_parse (text, &self->plot->selected->color, error);
}

static gboolean
set_bit (PulTrendWindow *self, const char *text, GError **error)
{
  gint64 bit = -1;

  if (*text && !pul_parse_integer (text, 0, 63, &bit, error))
    return FALSE;
  self->plot->selected->bit = (int) bit;
  pul_trace_forget (self->plot->selected);
  return TRUE;
}

static gboolean
set_interval (PulTrendWindow *self, const char *text, GError **error)
{
  pul_trace_forget (self->plot->selected);
  return pul_pane_read_length (text, &self->plot->selected->interval_us, error);
}

static gboolean
set_offset (PulTrendWindow *self, const char *text, GError **error)
{
  pul_trace_forget (self->plot->selected);
  return pul_pane_read_length (text, &self->plot->selected->offset_us, error);
}

static gboolean
set_anchor (PulTrendWindow *self, const char *text, GError **error)
{
  return pul_plot_set_anchor (self->plot, self->plot->selected, text, error);
}

static void
on_aggregate (GtkDropDown *choice, GParamSpec *unused, PulTrendWindow *self)
{
  if (self->page != &pul_trace_page
      || gtk_drop_down_get_selected (choice) == GTK_INVALID_LIST_POSITION)
    return;
  self->plot->selected->aggregate = (int) gtk_drop_down_get_selected (choice) - 1;
  pul_trace_forget (self->plot->selected);
  pul_trend_window_update (self);
}

/* Without a @text, by what has been typed. */
static gboolean
lay_earlier_over (PulTrendWindow *self, const char *text, GError **error)
{
  gint64 offset_us;

  if (!pul_pane_read_length (*text ? text : pul_pane_get_text (((Form *) self->form)->offset),
                             &offset_us, error))
    return FALSE;
  if (!offset_us)
    return pul_fail (error, _ ("type how much earlier, such as 8h"));
  return pul_plot_lay_over (self->plot, self->plot->selected, offset_us, error) != NULL;
}

/* At the first cursor, or else where its anchor can be taken hold of. */
static gboolean
lay_pattern_over (PulTrendWindow *self, const char *unused, GError **error)
{
  PulPlot *plot = self->plot;
  PulTrace *pattern = pul_plot_lay_over (plot, plot->selected, 0, error);

  if (!pattern)
    return FALSE;
  pul_trend_window_place_anchor (
      self, pattern,
      plot->cursors[0] != PUL_NEVER
          ? plot->cursors[0]
          : pul_plot_x_to_time (plot, &(PulPlotLayout){ .area.width = 10 }, 1));
  plot->selected = pattern;
  pul_trend_window_show_page (self, &pul_trace_page);
  return TRUE;
}

static gboolean
edit_pattern (PulTrendWindow *self, const char *unused, GError **error)
{
  PulTrace *trace = self->plot->selected;

  trace->hidden = FALSE;
  if (!pul_plot_shows (self->plot, trace))
    return pul_fail (error, "%s", pul_trace_get_caution (self->plot, trace));
  self->plot->view = PUL_PLOT_CHART;
  pul_trend_window_show_page (self, &pul_pattern_page);
  return TRUE;
}

static gboolean
duplicate (PulTrendWindow *self, const char *unused, GError **error)
{
  PulTrace *twin = pul_plot_append (self->plot, self->plot->selected->name, error);

  if (!twin)
    return FALSE;
  twin->own_axis = self->plot->selected->own_axis;
  self->plot->selected = twin;
  pul_trend_window_show_page (self, &pul_trace_page);
  return TRUE;
}

static gboolean
remove_trace (PulTrendWindow *self, const char *unused, GError **error)
{
  PulTrace *trace = self->plot->selected;

  if (trace->draft_changed)
    return pul_plot_may_go (self->plot, error);
  pul_trend_window_show_page (self, NULL);
  pul_plot_remove (self->plot, trace);
  return TRUE;
}

static void
draw_color (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer index)
{
  pul_draw_box (cr, (PulBox){ 0, height / 2.0 - 9, width, 18 }, 3,
                pul_pen_get_usual_color (GPOINTER_TO_UINT (index)), PUL_COLOR_NONE, 0);
}

static void
add_colors (GtkWidget *box)
{
  GtkWidget *line = NULL;

  for (guint i = 0; i < PUL_N_PEN_COLORS; i++)
    {
      g_autofree char *color = pul_color_to_string (pul_pen_get_usual_color (i));
      GtkWidget *patch = gtk_drawing_area_new ();

      if (i % 6 == 0)
        line = pul_pane_add_line (box);
      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (patch), draw_color, GUINT_TO_POINTER (i),
                                      NULL);
      gtk_button_set_child (GTK_BUTTON (pul_widget_describe (
                                pul_pane_add_button (line, "", color, set_color), _ ("Colour"))),
                            patch);
    }
}

static GtkWidget *
add_number (GtkWidget *box, const char *label, double number, const char *example,
            PulTrendSetter set)
{
  char text[PUL_NUMBER_TEXT_SIZE];
  GtkWidget *entry = pul_pane_add_entry (box, label, write_end (number, text), example, set);

  gtk_entry_set_input_purpose (GTK_ENTRY (entry), GTK_INPUT_PURPOSE_NUMBER);
  return entry;
}

static GtkWidget *
add_length (GtkWidget *box, const char *label, gint64 length_us, const char *example,
            PulTrendSetter set)
{
  g_autofree char *text = length_us ? pul_duration_to_string (length_us) : g_strdup ("");
  return pul_pane_add_entry (box, label, text, example, set);
}

static void
add_scale (PulTrendWindow *self, GtkWidget *box, const PulTrace *trace)
{
  Form *form = self->form;

  pul_pane_add_heading (box, _ ("Scale"));

  GtkWidget *line = pul_pane_add_line (box);

  form->from = add_number (line, NULL, trace->range.from, _ ("From"), set_range);
  form->to = add_number (line, NULL, trace->range.to, _ ("To"), set_range);
  line = pul_pane_add_line (box);
  pul_pane_add_button (line, _ ("Automatic"), "", choose_range);
  if (trace->variable && trace->variable->range_from < trace->variable->range_to)
    pul_pane_add_button (line, _ ("Full range"), "full", choose_range);
  pul_pane_add_check (box, _ ("An axis of its own"), trace->own_axis, set_own_axis);
  if (self->plot->view == PUL_PLOT_XY)
    pul_pane_add_check (box, _ ("Along the X axis"), trace == pul_plot_get_x (self->plot), set_x);
  else if (trace->variable && trace->variable->type != PUL_DATA_BIT)
    form->lane =
        pul_pane_add_check (box, _ ("In a lane, as a digital signal"), trace->digital, set_digital);
}

static void
add_source (PulTrendWindow *self, GtkWidget *box, const PulTrace *trace)
{
  Form *form = self->form;
  GtkStringList *names = gtk_string_list_new ((const char *[]){ _ ("Samples"), NULL });
  PulDataType type = trace->variable ? trace->variable->type : PUL_DATA_BIT;

  for (guint i = 0; pul_aggregate_get_name (i); i++)
    gtk_string_list_append (names, pul_aggregate_get_name (i));
  pul_pane_add_heading (box, _ ("Aggregate and interval"));

  GtkWidget *line = pul_pane_add_line (box);

  form->aggregate = pul_box_add (line, pul_drop_down_new (names));
  pul_widget_set_accessible_name (form->aggregate, _ ("Aggregate and interval"));
  gtk_drop_down_set_selected (GTK_DROP_DOWN (form->aggregate), trace->aggregate + 1);
  g_signal_connect (form->aggregate, "notify::selected", G_CALLBACK (on_aggregate), self);
  form->interval = add_length (line, NULL, trace->interval_us, _ ("Automatic"), set_interval);
  if (trace->bit >= 0 || (type != PUL_DATA_BIT && pul_data_type_is_integer (type)))
    form->bit = add_number (box, _ ("Only bit"), trace->bit < 0 ? NAN : (double) trace->bit, "0…63",
                            set_bit);
  if (trace->offset_us)
    add_length (box, _ ("Earlier by"), trace->offset_us, "8h", set_offset);
}

static void
add_overlays (PulTrendWindow *self, GtkWidget *box, const PulTrace *trace)
{
  static const char *const offsets[] = { "1h", "1d", "7d" };
  Form *form = self->form;

  pul_pane_add_heading (box, _ ("Lay an earlier period over"));

  GtkWidget *line = pul_pane_add_line (box);

  for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++)
    pul_pane_add_button (line, offsets[i], offsets[i], lay_earlier_over);
  form->offset = pul_pane_add_entry (line, NULL, "", "8h", NULL);

  GtkWidget *button = pul_widget_describe (pul_pane_add_button (line, "", "", lay_earlier_over),
                                           _ ("Lay an earlier period over"));

  gtk_button_set_icon_name (GTK_BUTTON (button), "list-add-symbolic");
  pul_pane_set_default (form->offset, button);
  if (pul_variable_find_entry (trace->variable, "P", NULL))
    pul_pane_add_button (box, _ ("Lay its pattern over"), "", lay_pattern_over);
}

static void
build (PulTrendWindow *self, GtkWidget *box)
{
  const PulTrace *trace = self->plot->selected;
  Form *form = self->form = g_new0 (Form, 1);
  GtkWidget *line = pul_pane_add_line (box);

  pul_pane_add_button (line, _ ("Remove"), "", remove_trace);
  if (trace->is_pattern)
    {
      pul_pane_add_button (line, _ ("Edit the points"), "", edit_pattern);
      form->anchor = pul_pane_add_entry (box, _ ("Anchor"), trace->anchor,
                                         _ ("A time or a variable"), set_anchor);
    }
  else
    {
      pul_pane_add_button (line, _ ("Add it again"), "", duplicate);
      add_source (self, box, trace);
    }
  if (!trace->is_pattern && !trace->offset_us && trace->variable)
    add_overlays (self, box, trace);
  add_scale (self, box, trace);
  add_colors (box);
}

static void
follow (PulTrendWindow *self)
{
  const PulTrace *trace = self->plot->selected;
  const Form *form = self->form;
  g_autofree char *label = pul_trace_get_label (self->plot, trace, FALSE);

  gtk_label_set_text (self->pane_title, label);
  if (form->anchor && !(gtk_widget_get_state_flags (form->anchor) & GTK_STATE_FLAG_FOCUS_WITHIN))
    pul_editable_show_text (form->anchor, trace->anchor);
  if (form->aggregate)
    {
      gtk_widget_set_sensitive (form->aggregate, trace->bit < 0);
      gtk_widget_set_sensitive (form->interval, trace->aggregate >= 0);
    }
  if (form->bit)
    gtk_widget_set_sensitive (form->bit, trace->aggregate < 0);
  if (form->lane)
    gtk_widget_set_sensitive (form->lane, trace->aggregate < 0 && trace->bit < 0);
}

const PulTrendPage pul_trace_page = { N_ ("Curve"), build, follow };
