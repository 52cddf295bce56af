/* Exports and printouts. Each reads for itself, and goes on if the window is shut. */

#include "executive/windows/printing/output.h"

#include "executive/trend/export.h"
#include "executive/trend/words.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/text.h"

typedef struct
{
  PulExecutive *executive;
  GtkWidget *window; /* or NULL */
  char *title;
  char *path;
} Order;

static Order *
new_order (PulExecutive *executive, GtkWidget *window, const char *title, const char *path)
{
  Order order = { g_object_ref (executive), window ? g_object_ref (window) : NULL, g_strdup (title),
                  g_strdup (path) };
  return g_memdup2 (&order, sizeof order);
}

static void
free_order (Order *order)
{
  g_clear_object (&order->window);
  g_object_unref (order->executive);
  g_free (order->title);
  g_free (order->path);
  g_free (order);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Order, free_order)

/* NULL if there is none, or it has been shut. */
static PulTrendWindow *
get_window (const Order *order)
{
  PulTrendWindow *window = pul_trend_window_of (order->window);
  return window && window->feed ? window : NULL;
}

static void
report (const Order *order, PulSeverity severity, const char *text)
{
  PulSession *session = pul_executive_get_session (order->executive);

  if (session && text)
    pul_messages_post (pul_session_get_station (session)->messages, severity, "%s", text);
  if (get_window (order) && text)
    pul_trend_window_tell (get_window (order), text, severity != PUL_SEVERITY_INFO);
}

static int
paginate (gpointer plot, cairo_t *cr, PulXY size, GCancellable *cancellable)
{
  return pul_plot_count_pages (plot, size);
}

static void
draw_page (gpointer plot, cairo_t *cr, PulXY size, int page)
{
  pul_plot_draw_page (plot, cr, size, page);
}

static void
on_pages_read (PulReading *reading)
{
  g_autoptr (Order) order = reading->data;
  PulSession *session = pul_executive_get_session (order->executive);

  report (order, PUL_SEVERITY_WARNING, reading->error ? reading->error->message : reading->damage);
  if (!session || reading->error)
    return;

  PulPlot *plot = g_steal_pointer (&reading->plot);
  g_autofree char *period = pul_plot_describe_period (plot);
  PulPrintout printout = { order->title,
                           period,
                           plot->view != PUL_PLOT_TABLE || plot->rows.width > 4,
                           paginate,
                           draw_page,
                           plot,
                           (GDestroyNotify) pul_plot_free };

  if (order->path)
    pul_output_save_pdf (session, &printout, order->path);
  else
    pul_output_print (get_window (order) ? order->window : NULL, session, &printout);
  if (get_window (order) && !reading->damage && (order->path || pul_session_is_kiosk (session)))
    pul_trend_window_tell (get_window (order), _ ("It is in the queue of printouts."), FALSE);
}

void
pul_executive_print_plot (PulExecutive *executive, GtkWidget *asker, PulPlot *plot,
                          const char *name, const char *path)
{
  PulStation *station = pul_session_get_station (pul_executive_get_session (executive));

  plot->language = pul_session_get_language (pul_executive_get_session (executive))->code;
  pul_plot_follow (plot, station);
  pul_reading_start (station, plot, pul_reading_prepare_pages, on_pages_read,
                     new_order (executive, asker,
                                *plot->title ? pul_plot_translate (plot, plot->title)
                                : *name      ? name
                                             : _ ("Trend"),
                                path));
}

static gboolean
has_suffix (const char *path, const char *suffix)
{
  return strrchr (path, '.') && g_ascii_strcasecmp (strrchr (path, '.'), suffix) == 0;
}

static void
write_file (PulReading *reading)
{
  const char *path = ((Order *) reading->data)->path;

  if (has_suffix (path, ".png") || has_suffix (path, ".svg"))
    pul_reading_export_picture (reading, path);
  else
    pul_reading_export_table (reading, path);
}

static void
on_written (PulReading *reading)
{
  g_autoptr (Order) order = reading->data;
  g_autofree char *name = g_filename_display_name (order->path);
  g_autofree char *news = g_strdup_printf (_ ("Saved as %s"), name);

  if (!reading->error && !reading->stop)
    report (order, PUL_SEVERITY_INFO, news);
  report (order, PUL_SEVERITY_WARNING, reading->error ? reading->error->message : reading->damage);
  if (get_window (order) && get_window (order)->export == reading)
    {
      get_window (order)->export = NULL;
      pul_trend_window_update (get_window (order));
    }
}

void
pul_trend_window_export (GtkWidget *widget, const char *path)
{
  PulTrendWindow *self = pul_trend_window_of (widget);

  if (!self->feed)
    return;
  if (has_suffix (path, ".pdf"))
    pul_executive_print_plot (self->executive, widget, pul_plot_copy (self->plot), self->name,
                              path);
  else
    self->export =
        pul_reading_start (pul_trend_window_get_station (self), pul_plot_copy (self->plot),
                           write_file, on_written, new_order (self->executive, widget, NULL, path));
  pul_trend_window_update (self);
}

/* Without a @suffix, onto paper. */
static gboolean
send_out (PulTrendWindow *self, const char *suffix, GError **error)
{
  g_autofree char *stem = g_path_get_basename (*self->name ? self->name : "trend");

  /* The button is about to be out of reach, and the keys would go with it. */
  gtk_widget_grab_focus (self->widget);
  if (*suffix)
    pul_output_choose_file (self->widget, self->session, stem, suffix, pul_trend_window_export);
  else
    pul_executive_print_plot (self->executive, self->widget, pul_plot_copy (self->plot), self->name,
                              NULL);
  return TRUE;
}

static gboolean
cancel (PulTrendWindow *self, const char *unused, GError **error)
{
  if (self->export)
    g_atomic_int_set (&self->export->stop, TRUE);
  return TRUE;
}

static gboolean
set_header (PulTrendWindow *self, const char *text, GError **error)
{
  self->plot->header = text;
  return TRUE;
}

static gboolean
set_footer (PulTrendWindow *self, const char *text, GError **error)
{
  self->plot->footer = text;
  return TRUE;
}

typedef struct
{
  GtkWidget *choices;
  GtkWidget *progress;
} Form;

static void
build (PulTrendWindow *self, GtkWidget *box)
{
  Form *form = self->form = g_new0 (Form, 1);

  form->progress = pul_pane_add_line (box);
  pul_box_add_note (form->progress, _ ("Writing the file…"), NULL);
  pul_pane_add_button (form->progress, _ ("Cancel"), "", cancel);
  form->choices = pul_box_add (box, pul_box_new (GTK_ORIENTATION_VERTICAL, 4, NULL));
  pul_pane_add_heading (form->choices, _ ("The values of the period"));

  GtkWidget *line = pul_pane_add_line (form->choices);
  GtkWidget *first = pul_pane_add_button (line, "CSV", ".csv", send_out);

  pul_pane_add_button (line, "xlsx", ".xlsx", send_out);
  pul_pane_add_heading (form->choices, _ ("What the window shows"));
  line = pul_pane_add_line (form->choices);
  pul_pane_add_button (line, "PNG", ".png", send_out);
  pul_pane_add_button (line, "PDF", ".pdf", send_out);
  pul_pane_add_button (line, _ ("Print"), "", send_out);
  pul_pane_add_entry (box, _ ("Header"), self->plot->header, NULL, set_header);
  pul_pane_add_entry (box, _ ("Footer"), self->plot->footer, NULL, set_footer);
  gtk_widget_grab_focus (first);
}

static void
follow (PulTrendWindow *self)
{
  const Form *form = self->form;

  gtk_widget_set_visible (form->progress, self->export != NULL);
  gtk_widget_set_sensitive (form->choices, !self->export && self->plot->traces->len);
}

const PulTrendPage pul_export_page = { N_ ("Export and print"), build, follow };
