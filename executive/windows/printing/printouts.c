/* The tool that shows the queue, and prints files. */

#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/file-pages.h"
#include "executive/windows/printing/parts.h"
#include "executive/windows/printing/queue.h"
#include "runtime/base/moment.h"

#include <errno.h>

enum
{
  ROW_STATE,
  ROW_TEXTS,
  ROW_RETRY,
  ROW_SAVE
};

typedef struct
{
  PulSession *session; /* NULL once it is closed */
  PulPrintQueue *queue;
  GtkWidget *tool;
  GStrv files;

  GtkStack *pages;
  GtkListView *jobs;
  GtkWidget *no_jobs;
  GtkWidget *delete_all;
  GtkWidget *line_bar;
  GtkLabel *line_state;
  GtkWidget *discard;
  GtkListView *file_list;
  GtkWidget *no_files;
} Printouts;

static PulPrintJob *
job_at (Printouts *self, guint index)
{
  const GPtrArray *jobs = self->session ? pul_print_queue_get_jobs (self->queue) : NULL;

  return jobs && index < jobs->len ? jobs->pdata[index] : NULL;
}

static void
on_job_button (GtkWidget *button, Printouts *self)
{
  GtkWidget *row = gtk_widget_get_parent (button);
  PulPrintJob *job = job_at (self, pul_row_get_index (row));

  if (job && !gtk_widget_get_next_sibling (button))
    pul_print_queue_delete (self->queue, job);
  else if (job && job->state == PUL_JOB_FAILED)
    pul_print_queue_retry (self->queue, job, button == pul_row_get_child (row, ROW_SAVE));
}

static GtkWidget *
build_job (gpointer self)
{
  static const char *const buttons[] = { N_ ("Try again"), N_ ("Save as PDF"), N_ ("Delete") };
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL);

  gtk_widget_set_size_request (GTK_WIDGET (pul_row_add_label (row, 1, NULL)), 104, -1);

  GtkWidget *texts = pul_box_add (row, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL));
  gtk_widget_set_valign (texts, GTK_ALIGN_CENTER);
  pul_row_add_label (texts, 0, "job-title");
  pul_box_add_note (texts, "", "status");
  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    g_signal_connect (pul_box_add (row, g_object_new (GTK_TYPE_BUTTON, "label", _ (buttons[i]),
                                                      "valign", GTK_ALIGN_CENTER, NULL)),
                      "clicked", G_CALLBACK (on_job_button), self);
  return row;
}

static const char *
name_target (const PulPrintJob *job)
{
  if (job->target != PUL_TO_PRINTER)
    return job->target == PUL_TO_PDF ? PUL_PDF_PRINTER : PUL_PNG_PRINTER;
  return job->printer        ? gtk_printer_get_name (job->printer)
         : job->printer_name ? job->printer_name
                             : _ ("the default printer");
}

static void
show_job (GtkWidget *row, guint index, gpointer data)
{
  static const char *const states[] = { N_ ("Waiting"), N_ ("Printing…"), N_ ("Failed"),
                                        N_ ("Done") };
  Printouts *self = data;
  const PulPrintJob *job = job_at (self, index);

  if (!job)
    return;

  GtkWidget *texts = pul_row_get_child (row, ROW_TEXTS);
  gboolean failed = job->state == PUL_JOB_FAILED;
  g_autofree char *state = g_strconcat (failed ? "■ " : "", _ (states[job->state]), NULL);
  g_autofree char *time = pul_time_format (
      job->time, pul_session_get_station (self->session)->project->zone, "%Y-%m-%d %H:%M:%S");
  g_autofree char *detail =
      g_strjoin (" · ", time, job->outcome ? job->outcome : name_target (job), NULL);

  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, ROW_STATE)), state);
  pul_widget_set_css_class (pul_row_get_child (row, ROW_STATE), "problem", failed);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (texts, 0)), job->document.title);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (texts, 1)), detail);
  gtk_widget_set_visible (pul_row_get_child (row, ROW_RETRY), failed);
  gtk_widget_set_visible (pul_row_get_child (row, ROW_SAVE), failed);
  gtk_widget_set_visible (gtk_widget_get_last_child (row), job->state != PUL_JOB_DONE);
}

static void
show_jobs (GtkWidget *tool)
{
  Printouts *self = pul_plain_tool_get (tool);
  guint count = pul_print_queue_get_jobs (self->queue)->len;

  pul_rows_set_count (self->jobs, count);
  gtk_widget_set_visible (self->no_jobs, !count);
  gtk_widget_set_sensitive (self->delete_all, count > 0);
}

static void
delete_all (Printouts *self)
{
  pul_print_queue_delete_all (self->queue);
}

static void
show_line_printer (GtkWidget *tool)
{
  Printouts *self = pul_plain_tool_get (tool);
  PulStation *station = pul_session_get_station (self->session);
  const char *device = station->project->alarms->print_to;
  int failure = pul_station_get_line_printer_failure (station);

  gtk_widget_set_visible (self->line_bar, device != NULL);
  if (!device)
    return;

  g_autofree char *text =
      *device == '/' && station->simulated
          ? g_strdup_printf (_ ("A simulation prints no alarms on %s."), device)
      : failure == EAGAIN ? g_strdup_printf (_ ("Alarms are waiting to be printed on %s."), device)
      : failure
          ? g_strdup_printf (_ ("Alarms cannot be printed on %s: %s"), device, g_strerror (failure))
          : g_strdup_printf (_ ("Alarms are printed on %s; none is waiting."), device);
  pul_label_show_text (self->line_state, text);
  pul_widget_set_css_class (self->line_state, "problem", failure && failure != EAGAIN);
  gtk_widget_set_visible (self->discard, failure != 0);
}

static void
discard_alarms (Printouts *self)
{
  pul_station_skip_line_printer (pul_session_get_station (self->session));
}

static void
show_queue (Printouts *self)
{
  gtk_stack_set_visible_child (self->pages, gtk_widget_get_first_child (GTK_WIDGET (self->pages)));
}

static GtkWidget *
build_file (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL);

  pul_row_add_label (row, 0, NULL);
  return row;
}

static void
show_file (GtkWidget *row, guint index, gpointer self)
{
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), ((Printouts *) self)->files[index]);
}

static void
print_listed (gpointer data, guint index)
{
  Printouts *self = data;

  pul_print_file (self->tool, self->session, self->files[index], FALSE);
  show_queue (self);
}

static void
on_listed (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) tool = data;
  Printouts *self = pul_plain_tool_get (tool);
  g_auto (GStrv) files = g_task_propagate_pointer (G_TASK (result), NULL);

  if (!files || !self->session)
    return;
  g_strfreev (self->files);
  self->files = g_steal_pointer (&files);
  pul_rows_set_count (self->file_list, g_strv_length (self->files));
  gtk_widget_set_visible (self->no_files, !*self->files);
  gtk_stack_set_visible_child (self->pages, gtk_widget_get_last_child (GTK_WIDGET (self->pages)));
}

static void
list_files (Printouts *self)
{
  pul_content_list (self->session, on_listed, g_object_ref (self->tool));
}

static void
on_chosen (GtkFileChooser *chooser, int response, gpointer data)
{
  g_autoptr (GtkWidget) tool = data;
  Printouts *self = pul_plain_tool_get (tool);
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  if (file && g_file_peek_path (file) && self->session)
    {
      pul_print_file (tool, self->session, g_file_peek_path (file), TRUE);
      show_queue (self);
    }
  g_object_unref (chooser);
}

static void
choose_file (Printouts *self)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      _ ("Print a file…"), GTK_WINDOW (gtk_widget_get_root (self->tool)),
      GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  g_signal_connect (chooser, "response", G_CALLBACK (on_chosen), g_object_ref (self->tool));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

/* Returns the page. *@nothing says so while the list is empty. */
static GtkWidget *
add_page (Printouts *self, GtkListView *list, const char *text, GtkWidget **nothing)
{
  GtkWidget *page = pul_box_new (GTK_ORIENTATION_VERTICAL, 8, NULL);
  GtkOverlay *overlay = pul_box_add (page, g_object_new (GTK_TYPE_OVERLAY, "child",
                                                         pul_scroller_new (GTK_WIDGET (list)),
                                                         "vexpand", TRUE, NULL));

  *nothing = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "css-classes",
                           (const char *[]){ "status", NULL }, NULL);
  gtk_overlay_add_overlay (overlay, *nothing);
  gtk_stack_add_child (self->pages, page);
  return page;
}

static void
add_button (Printouts *self, GtkWidget *bar, const char *label, void (*clicked) (Printouts *))
{
  pul_box_add (bar, pul_text_button_new (label, G_CALLBACK (clicked), self));
}

static void
free_printouts (gpointer self)
{
  g_strfreev (((Printouts *) self)->files);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  static const PulRowsClass job_rows = { build_job, show_job };
  static const PulRowsClass file_rows = { build_file, show_file, print_listed };
  Printouts *self = g_new0 (Printouts, 1);

  *self =
      (Printouts){ session, pul_print_queue_of (session), pul_plain_tool_new (self, free_printouts),
                   .jobs = pul_rows_new (&job_rows, self),
                   .file_list = pul_rows_new (&file_rows, self) };
  self->pages = pul_box_add (self->tool, g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self->jobs), "jobs");

  GtkWidget *page =
      add_page (self, self->jobs, _ ("Nothing is waiting to be printed."), &self->no_jobs);
  self->line_bar = pul_plain_tool_add_bar (page);
  self->line_state = pul_box_add_note (self->line_bar, "", NULL);
  add_button (self, self->line_bar, _ ("Skip the waiting alarms"), discard_alarms);
  self->discard = gtk_widget_get_last_child (self->line_bar);

  GtkWidget *bar = pul_plain_tool_add_bar (page);
  add_button (self, bar, _ ("Print a file…"), list_files);
  pul_row_add_label (bar, 0, NULL);
  add_button (self, bar, _ ("Delete all"), delete_all);
  self->delete_all = gtk_widget_get_last_child (bar);

  bar = pul_plain_tool_add_bar (add_page (
      self, self->file_list, _ ("There are no documents or printouts."), &self->no_files));
  add_button (self, bar, _ ("Cancel"), show_queue);
  pul_box_add_note (bar, _ ("Choose the file to print."), "status");
  if (!pul_session_is_kiosk (session))
    add_button (self, bar, _ ("Another file…"), choose_file);

  pul_print_queue_watch (self->queue, self->tool, show_jobs);
  show_jobs (self->tool);
  show_line_printer (self->tool);
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  Printouts *self = pul_plain_tool_get (tool);

  pul_print_queue_watch (self->queue, tool, NULL);
  self->session = NULL;
}

const PulToolClass pul_printouts_tool = {
  N_ ("Printouts"), { 820, 480 }, build, .tick = show_line_printer, .stop = stop
};
