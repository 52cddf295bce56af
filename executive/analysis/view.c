#include "executive/analysis/view.h"

#include "executive/analysis/charts.h"
#include "executive/analysis/notices.h"
#include "runtime/analysis/report.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#define REFRESH_S 60
#define EXPORTED_TOP 100

/* In the order of the drop-down. Those that end now move by their length; the others are those of
 * the calendar. */
static const struct
{
  gint64 length_us;
  const char *unit; /* in relative time, and its letters */
  const char *letters;
} periods[] = { { 8 * G_TIME_SPAN_HOUR }, { G_TIME_SPAN_DAY }, { 7 * G_TIME_SPAN_DAY },
                { 30 * G_TIME_SPAN_DAY }, { 0, "DAY", "D" },   { 0, "WEEK", "W" },
                { 0, "MONTH", "MO" } };

#define PUL_TYPE_ANALYSIS_VIEW (pul_analysis_view_get_type ())
G_DECLARE_FINAL_TYPE (PulAnalysisView, pul_analysis_view, PUL, ANALYSIS_VIEW, GtkBox)

struct _PulAnalysisView
{
  GtkBox parent;
  GtkBox *tabs;
  GtkStack *pages;
  GtkDropDown *period;
  GtkWidget *period_tools;
  GtkLabel *summary;
  GtkLabel *outcome;
  GtkGrid *marks;
  GtkScrolledWindow *scroller;
  GtkDrawingArea *area;
  GtkWidget *notices;

  PulStation *station;
  const char *language; /* its interned code */
  const char *page;     /* the name of a table, or "notifications" */
  int steps_back;
  GCancellable *reading;
  guint refresher;
  PulAnalysis *analysis;
  PulAnalysisChart *chart;
  GtkFileChooserNative *chooser;
  GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE (PulAnalysisView, pul_analysis_view, GTK_TYPE_BOX)

typedef struct
{
  PulAnalysisRequest request;
  PulProject *project;
  PulCriteria criteria;
} Reading;

static void
enable (PulAnalysisView *self, const char *action, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), action)), enabled);
}

static void
add_cell (PulAnalysisView *self, int column, int row, const char *text, const char *css_class,
          const char *help)
{
  GtkWidget *cell = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign",
                                  column == 1 || column == 2 ? 1.0 : 0.0, "hexpand", column == 0,
                                  "ellipsize", column ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END,
                                  "max-width-chars", column ? -1 : 1, "tooltip-text", help, NULL);

  gtk_widget_add_css_class (cell, css_class);
  gtk_grid_attach (self->marks, cell, column, row, 1, 1);
}

static void
show_marks (PulAnalysisView *self)
{
  static const char *const signs[] = { "–", "✓", "✗" };

  for (GtkWidget *cell; (cell = gtk_widget_get_first_child (GTK_WIDGET (self->marks)));)
    gtk_grid_remove (self->marks, cell);
  for (int i = 0; self->analysis && i <= 3; i++)
    add_cell (self, i, 0, _ (pul_analysis_layouts[PUL_ANALYSIS_MARKS].columns[i].label),
              "column-title", NULL);
  for (int row = 1; self->analysis && row <= PUL_N_MARKS; row++)
    {
      PulMark mark = pul_analysis_judge (self->analysis, row - 1);
      g_autofree char *value = pul_mark_format_value (&mark);
      g_autofree char *limit = pul_mark_format_limit (&mark);
      g_autofree char *verdict =
          g_strconcat (signs[mark.verdict], " ", _ (pul_verdict_labels[mark.verdict]), NULL);

      add_cell (self, 0, row, _ (mark.label), "measure", _ (mark.help));
      add_cell (self, 1, row, value, "figure", _ (mark.help));
      add_cell (self, 2, row, limit, "numeric", _ (mark.help));
      add_cell (self, 3, row, verdict, pul_verdict_names[mark.verdict], _ (mark.help));
    }
}

/* -1 for the page of notifications. */
static int
get_table (const PulAnalysisView *self)
{
  int table = -1;

  pul_parse_choice (self->page, pul_analysis_table_names, &table, NULL);
  return table;
}

static void
show_chart (PulAnalysisView *self)
{
  int table = get_table (self);

  g_clear_pointer (&self->chart, pul_analysis_chart_free);
  if (self->analysis && table > PUL_ANALYSIS_MARKS)
    self->chart = pul_analysis_chart_new (self->analysis, table, self->station->project->zone);

  g_autofree char *words = self->chart ? pul_analysis_chart_describe (self->chart) : g_strdup ("");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (pul_analysis_layouts[MAX (table, 0)].title),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, words, -1);
  gtk_drawing_area_set_content_height (
      self->area, self->chart ? pul_analysis_chart_get_min_height (self->chart) : 0);
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}

/* Takes @analysis; without one, @instead says why. */
static void
show_analysis (PulAnalysisView *self, PulAnalysis *analysis, const char *instead)
{
  g_autoptr (PulAnalysis) before = self->analysis;
  g_autofree char *summary =
      analysis ? pul_analysis_describe (analysis, self->station->project->zone) : NULL;

  self->analysis = analysis;
  gtk_label_set_text (self->summary, summary ? summary : instead);
  enable (self, "export", analysis != NULL);
  show_marks (self);
  show_chart (self);
}

static void
free_reading (gpointer data)
{
  pul_project_free (((Reading *) data)->project);
  g_free (data);
}

static void
analyse (PulDatabase *log, GTask *task)
{
  const Reading *reading = g_task_get_task_data (task);
  GError *error = NULL;
  PulAnalysisRequest request = reading->request;

  request.criteria = &reading->criteria;
  PulAnalysis *analysis = pul_analysis_run (log, &request, g_task_get_cancellable (task), &error);

  if (analysis)
    g_task_return_pointer (task, analysis, (GDestroyNotify) pul_analysis_free);
  else
    g_task_return_error (task, error);
}

static void
on_analysed (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  PulAnalysis *analysis = g_task_propagate_pointer (G_TASK (result), &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object (&((PulAnalysisView *) data)->reading);
  show_analysis (data, analysis, error ? error->message : NULL);
}

static gint64
find_boundary (const PulAnalysisView *self, int steps_back, gint64 now)
{
  guint index = MIN (gtk_drop_down_get_selected (self->period), G_N_ELEMENTS (periods) - 1);
  gint64 time = now - (steps_back + 1) * periods[index].length_us;
  g_autofree char *relative =
      periods[index].unit
          ? g_strdup_printf ("%s%+d%s", periods[index].unit, -steps_back, periods[index].letters)
          : NULL;

  if (relative)
    pul_parse_time (relative, self->station->project->zone, now, &time, NULL);
  return time;
}

static void
stop_reading (PulAnalysisView *self)
{
  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
}

static void
start_reading (PulAnalysisView *self)
{
  stop_reading (self);
  if (!self->station || !gtk_widget_get_mapped (GTK_WIDGET (self)) || get_table (self) < 0)
    return;

  const PulProject *project = self->station->project;
  gint64 now = pul_clock_wall (self->station->clock);
  Reading reading = { { find_boundary (self, self->steps_back, now),
                        find_boundary (self, self->steps_back - 1, now), now, NULL,
                        project->alarms },
                      pul_project_ref (project),
                      { .language = self->language } };
  GTask *task = g_task_new (NULL, self->reading = g_cancellable_new (), on_analysed, self);

  g_task_set_task_data (task, g_memdup2 (&reading, sizeof reading), free_reading);
  pul_station_read_journal (self->station, analyse, task);
}

static void
start_afresh (PulAnalysisView *self)
{
  enable (self, "later", self->steps_back > 0);
  gtk_widget_hide (GTK_WIDGET (self->outcome));
  show_analysis (self, NULL,
                 self->station ? _ ("Reading the journal…") : _ ("The station is not running"));
  start_reading (self);
}

static gboolean
refresh (gpointer data)
{
  PulAnalysisView *self = data;

  if (!self->steps_back && !self->reading)
    start_reading (self);
  return G_SOURCE_CONTINUE;
}

static void
on_period_chosen (PulAnalysisView *self)
{
  self->steps_back = 0;
  start_afresh (self);
}

static void
on_step (GSimpleAction *action, GVariant *unused, gpointer data)
{
  PulAnalysisView *self = data;

  self->steps_back += strcmp (g_action_get_name (G_ACTION (action)), "earlier") == 0 ? 1 : -1;
  start_afresh (self);
}

static void
on_page (GSimpleAction *action, GVariant *name, gpointer data)
{
  PulAnalysisView *self = data;
  gboolean was_away = get_table (self) < 0;

  g_simple_action_set_state (action, name);
  self->page = g_intern_string (g_variant_get_string (name, NULL));
  gtk_stack_set_visible_child_name (self->pages,
                                    get_table (self) < 0 ? "notifications" : "analysis");
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  gtk_widget_set_sensitive (self->period_tools, get_table (self) >= 0);
  show_chart (self);
  if (was_away)
    start_reading (self);
}

static void
on_file_chosen (PulAnalysisView *self, int response)
{
  g_autoptr (GtkFileChooserNative) chooser = g_steal_pointer (&self->chooser);
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser))
                               : NULL;

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (chooser));
  if (file && g_file_peek_path (file))
    pul_analysis_view_export (GTK_WIDGET (self), g_file_peek_path (file));
}

static void
on_export (GSimpleAction *action, GVariant *unused, gpointer data)
{
  PulAnalysisView *self = data;
  g_autofree char *name =
      pul_time_format (self->analysis->from, self->station->project->zone, "alarms-%Y-%m-%d.xlsx");

  if (self->chooser)
    return;
  self->chooser =
      gtk_file_chooser_native_new (_ ("Export the analysis as .xlsx, .csv, .txt or .json"),
                                   GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                                   GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (self->chooser), name);
  g_signal_connect_swapped (self->chooser, "response", G_CALLBACK (on_file_chosen), self);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (self->chooser));
}

typedef struct
{
  PulAnalysis *analysis;
  PulProject *project;
  char *path;
} Export;

static void
free_export (gpointer data)
{
  Export *export = data;

  pul_analysis_free (export->analysis);
  pul_project_free (export->project);
  g_free (export->path);
  g_free (export);
}

static void
save (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Export *export = data;
  PulAlarmReport report = { export->analysis, export->project->name, export->project->zone,
                            PUL_ALL_ANALYSIS_TABLES, EXPORTED_TOP };
  GError *error = NULL;

  if (pul_alarm_report_save (&report, export->path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_saved (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkLabel) outcome = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *name =
      g_filename_display_name (((Export *) g_task_get_task_data (G_TASK (result)))->path);
  g_autofree char *done = g_strdup_printf (_ ("Exported to %s"), name);

  gtk_label_set_text (outcome,
                      g_task_propagate_boolean (G_TASK (result), &error) ? done : error->message);
  gtk_widget_set_css_classes (GTK_WIDGET (outcome),
                              (const char *[]){ error ? "problem" : NULL, NULL });
  gtk_widget_show (GTK_WIDGET (outcome));
}

void
pul_analysis_view_export (GtkWidget *view, const char *path)
{
  PulAnalysisView *self = PUL_ANALYSIS_VIEW (view);

  if (!self->analysis)
    return;

  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_saved, g_object_ref (self->outcome));
  Export export = { pul_analysis_ref (self->analysis), pul_project_ref (self->station->project),
                    g_strdup (path) };
  g_task_set_task_data (task, g_memdup2 (&export, sizeof export), free_export);
  g_task_run_in_thread (task, save);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulAnalysisView *self = data;
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (area), NULL);

  if (self->chart)
    pul_analysis_chart_draw (self->chart, cr, layout, width, height);
}

static gboolean
on_query_tooltip (PulAnalysisView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip,
                  GtkWidget *area)
{
  g_autofree char *text =
      self->chart ? pul_analysis_chart_explain (self->chart, x, y, gtk_widget_get_width (area),
                                                gtk_widget_get_height (area))
                  : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
map (GtkWidget *widget)
{
  PulAnalysisView *self = PUL_ANALYSIS_VIEW (widget);

  GTK_WIDGET_CLASS (pul_analysis_view_parent_class)->map (widget);
  self->refresher = g_timeout_add_seconds (REFRESH_S, refresh, self);
  start_afresh (self);
}

static void
unmap (GtkWidget *widget)
{
  PulAnalysisView *self = PUL_ANALYSIS_VIEW (widget);

  g_clear_handle_id (&self->refresher, g_source_remove);
  stop_reading (self);
  if (self->chooser)
    on_file_chosen (self, GTK_RESPONSE_CANCEL);
  GTK_WIDGET_CLASS (pul_analysis_view_parent_class)->unmap (widget);
}

static void
dispose (GObject *object)
{
  PulAnalysisView *self = PUL_ANALYSIS_VIEW (object);

  stop_reading (self);
  g_clear_pointer (&self->chart, pul_analysis_chart_free);
  g_clear_pointer (&self->analysis, pul_analysis_free);
  g_clear_pointer (&self->station, pul_station_unref);
  g_clear_object (&self->actions);
  G_OBJECT_CLASS (pul_analysis_view_parent_class)->dispose (object);
}

static void
add_style (void)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/analysis.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void
pul_analysis_view_class_init (PulAnalysisViewClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  widget->map = map;
  widget->unmap = unmap;
  add_style ();
  g_type_ensure (PUL_TYPE_NOTICE_VIEW);
  gtk_widget_class_set_template_from_resource (widget, "/org/pulpit/Pulpit/ui/analysis.ui");
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, pages);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, period);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, period_tools);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, summary);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, outcome);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, marks);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, scroller);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, area);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, notices);
  gtk_widget_class_bind_template_child (widget, PulAnalysisView, tabs);
  gtk_widget_class_bind_template_callback (widget, on_period_chosen);
  gtk_widget_class_bind_template_callback (widget, on_query_tooltip);
}

static void
add_tab (PulAnalysisView *self, const char *page, const char *label, const char *help)
{
  GtkWidget *tab = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "tooltip-text", help,
                                 "focus-on-click", FALSE, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (tab))),
                           PANGO_ELLIPSIZE_END);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (tab), "s", page);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (tab), "analysis.page");
  gtk_box_append (self->tabs, tab);
}

static void
pul_analysis_view_init (PulAnalysisView *self)
{
  static const GActionEntry actions[] = { { "page", NULL, "s", "'rate'", on_page },
                                          { "earlier", on_step },
                                          { "later", on_step },
                                          { "export", on_export } };
  static const char *const labels[PUL_N_ANALYSIS_TABLES] = { NULL,
                                                             N_ ("Load"),
                                                             N_ ("Floods"),
                                                             N_ ("Frequent"),
                                                             N_ ("Longest"),
                                                             N_ ("Chattering"),
                                                             N_ ("Stale"),
                                                             N_ ("Response"),
                                                             N_ ("Priorities") };

  self->page = pul_analysis_table_names[PUL_ANALYSIS_RATE];
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), actions, G_N_ELEMENTS (actions),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "analysis", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
  for (PulAnalysisTable table = PUL_ANALYSIS_RATE; table < PUL_N_ANALYSIS_TABLES; table++)
    add_tab (self, pul_analysis_table_names[table], _ (labels[table]),
             _ (pul_analysis_layouts[table].title));
  add_tab (self, "notifications", _ ("Notifications"), _ ("Who is on duty, and what was sent"));
  gtk_drop_down_set_selected (self->period, 1);
}

GtkWidget *
pul_analysis_view_new (void)
{
  return g_object_new (PUL_TYPE_ANALYSIS_VIEW, NULL);
}

void
pul_analysis_view_set_station (GtkWidget *view, PulStation *station, const char *language)
{
  PulAnalysisView *self = PUL_ANALYSIS_VIEW (view);
  if (station == self->station && language == self->language)
    return;
  self->language = language;

  g_autoptr (PulStation) before = self->station;

  self->station = station ? pul_station_ref (station) : NULL;
  pul_notice_view_set_station (PUL_NOTICE_VIEW (self->notices), station);
  start_afresh (self);
}
