/* The toolbar, and the keys that do the same. */

#include "executive/trend/words.h"
#include "executive/windows/trend/window.h"

static void
pan_by (PulTrendWindow *self, int parts)
{
  pul_plot_pan (self->plot, pul_period_get_length (self->plot->period) / parts);
  pul_trend_window_update (self);
}

static void
go_earlier (PulTrendWindow *self)
{
  pan_by (self, -2);
}

static void
go_later (PulTrendWindow *self)
{
  pan_by (self, 2);
}

static void
zoom_by (PulTrendWindow *self, double factor)
{
  pul_plot_zoom (self->plot, factor, self->plot->live ? 1 : 0.5);
  pul_trend_window_update (self);
}

static void
zoom_in (PulTrendWindow *self)
{
  zoom_by (self, 0.5);
}

static void
zoom_out (PulTrendWindow *self)
{
  zoom_by (self, 2);
}

static void
toggle_live (PulTrendWindow *self)
{
  if (self->plot->live)
    pul_plot_set_period (self->plot, self->plot->period);
  else
    pul_plot_go_live (self->plot, pul_period_get_length (self->plot->period));
  pul_trend_window_update (self);
}

static gboolean
has_cursors (const PulPlot *plot)
{
  return plot->cursors[0] != PUL_NEVER;
}

static void
toggle_cursors (PulTrendWindow *self)
{
  PulBox area = self->layout.area;
  gboolean wanted = !has_cursors (self->plot) && area.width > 0;

  for (int i = 0; i < PUL_N_CURSORS; i++)
    self->plot->cursors[i] =
        wanted ? pul_plot_x_to_time (self->plot, &self->layout, area.x + area.width * (i + 1) / 3)
               : PUL_NEVER;
  pul_trend_window_update (self);
}

static void
choose_view (PulTrendWindow *self, GtkWidget *button)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->view_buttons); i++)
    if (self->view_buttons[i] == button)
      self->plot->view = i;
  if (self->page == &pul_trace_page || self->page == &pul_pattern_page)
    pul_trend_window_show_page (self, &pul_trace_page);
  pul_trend_window_update (self);
}

static void
toggle_page (GtkWidget *button, const PulTrendPage *page)
{
  PulTrendWindow *self = pul_trend_window_of (button);

  pul_trend_window_show_page (self, self->page == page ? NULL : page);
  pul_trend_window_update (self);
}

static GtkWidget *
add_page_button (GtkWidget *bar, const char *icon, const PulTrendPage *page)
{
  GtkWidget *button =
      pul_box_add (bar, icon ? gtk_button_new_from_icon_name (icon) : gtk_button_new ());

  g_signal_connect (button, "clicked", G_CALLBACK (toggle_page), (gpointer) page);
  return pul_widget_describe (button, _ (page->title));
}

static GtkWidget *
add_toggle (PulTrendWindow *self, GtkWidget *box, const char *label, GCallback clicked)
{
  GtkWidget *button = pul_box_add (box, gtk_toggle_button_new_with_label (label));

  g_signal_connect_data (button, "clicked", clicked, self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return button;
}

static void
add_button (PulTrendWindow *self, GtkWidget *box, const char *icon, const char *text,
            GCallback clicked)
{
  gtk_button_set_has_frame (pul_box_add (box, pul_icon_button_new (icon, text, clicked, self)),
                            TRUE);
}

static GtkWidget *
add_group (GtkWidget *bar)
{
  return pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
}

GtkWidget *
pul_trend_toolbar_new (PulTrendWindow *self)
{
  const char *views[] = { _ ("Chart"), _ ("XY"), _ ("Table") };
  GtkWidget *bar = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "trend-tools");

  add_page_button (bar, "list-add-symbolic", &pul_variables_page);

  GtkWidget *group = add_group (bar);

  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    self->view_buttons[i] = add_toggle (self, group, views[i], G_CALLBACK (choose_view));

  group = add_group (bar);
  add_button (self, group, "go-previous-symbolic", _ ("Earlier"), G_CALLBACK (go_earlier));
  /* Unlike a label, it lays nothing out again as it changes in each frame of a drag. */
  self->period =
      g_object_new (GTK_TYPE_INSCRIPTION, "hexpand", TRUE, "xalign", 0.5, "min-chars", 14,
                    "min-lines", 2, "nat-lines", 2, "text-overflow",
                    GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "wrap-mode", PANGO_WRAP_WORD, NULL);
  gtk_button_set_child (GTK_BUTTON (add_page_button (group, NULL, &pul_period_page)), self->period);
  add_button (self, group, "go-next-symbolic", _ ("Later"), G_CALLBACK (go_later));
  self->live_button = add_toggle (self, bar, _ ("Live"), G_CALLBACK (toggle_live));

  group = add_group (bar);
  add_button (self, group, "zoom-out-symbolic", _ ("A longer period"), G_CALLBACK (zoom_out));
  add_button (self, group, "zoom-in-symbolic", _ ("A shorter period"), G_CALLBACK (zoom_in));
  self->cursors_button = add_toggle (self, bar, _ ("Cursors"), G_CALLBACK (toggle_cursors));

  group = add_group (bar);
  add_page_button (group, "document-open-symbolic", &pul_saved_page);
  add_page_button (group, "document-print-symbolic", &pul_export_page);
  return bar;
}

void
pul_trend_toolbar_show (PulTrendWindow *self)
{
  const PulPlot *plot = self->plot;
  g_autofree char *length = pul_describe_length (pul_period_get_length (plot->period));
  g_autofree char *period =
      plot->live ? g_strdup_printf (_ ("The last %s"), length) : pul_plot_describe_period (plot);

  for (gsize i = 0; i < G_N_ELEMENTS (self->view_buttons); i++)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->view_buttons[i]), plot->view == i);
  gtk_inscription_set_text (GTK_INSCRIPTION (self->period), period);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->live_button), plot->live);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->cursors_button), has_cursors (plot));
  gtk_widget_set_sensitive (self->cursors_button, plot->view == PUL_PLOT_CHART);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) widget = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (text && pul_trend_window_of (widget)->feed)
    pul_trend_window_add (pul_trend_window_of (widget), text);
}

static gboolean
take_control_key (PulTrendWindow *self, guint keyval)
{
  const PulTrendPage *page = keyval == GDK_KEY_f                          ? &pul_variables_page
                             : keyval == GDK_KEY_o || keyval == GDK_KEY_s ? &pul_saved_page
                             : keyval == GDK_KEY_e                        ? &pul_export_page
                             : keyval == GDK_KEY_g                        ? &pul_period_page
                                                                          : NULL;

  if (page)
    toggle_page (self->widget, page);
  else if (keyval == GDK_KEY_v)
    gdk_clipboard_read_text_async (gtk_widget_get_clipboard (self->widget), NULL, on_pasted,
                                   g_object_ref (self->widget));
  return page || keyval == GDK_KEY_v;
}

gboolean
pul_trend_window_take_key (GtkWidget *widget, guint keyval, guint code, GdkModifierType state)
{
  PulTrendWindow *self = pul_trend_window_of (widget);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (state & GDK_CONTROL_MASK)
    return take_control_key (self, gdk_keyval_to_lower (keyval));
  if (state & GDK_ALT_MASK
      || (keyval != GDK_KEY_Escape && focus && gtk_widget_is_ancestor (focus, self->pane)))
    return FALSE;

  if (keyval == GDK_KEY_Escape && self->page)
    toggle_page (widget, self->page);
  else if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)
    pan_by (self, keyval == GDK_KEY_Left ? -10 : 10);
  else if (keyval == GDK_KEY_Page_Down || keyval == GDK_KEY_Page_Up)
    pan_by (self, keyval == GDK_KEY_Page_Down ? -1 : 1);
  else if (keyval == GDK_KEY_plus || keyval == GDK_KEY_equal || keyval == GDK_KEY_KP_Add)
    zoom_in (self);
  else if (keyval == GDK_KEY_minus || keyval == GDK_KEY_KP_Subtract)
    zoom_out (self);
  else if (keyval == GDK_KEY_Home && !self->plot->live)
    toggle_live (self);
  else if (keyval == GDK_KEY_Insert && self->plot->view == PUL_PLOT_CHART)
    toggle_cursors (self);
  else
    return FALSE;
  return TRUE;
}
