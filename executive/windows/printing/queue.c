#include "executive/windows/printing/queue.h"

#include "executive/windows/printing/printers.h"

#define MAX_DONE_JOBS 30
#define SEARCH_PATIENCE_US (8 * G_TIME_SPAN_SECOND)
#define SENDING_PATIENCE_US G_TIME_SPAN_MINUTE

struct PulPrintQueue
{
  PulSession *session;
  GPtrArray *jobs;
  guint unfinished; /* those at the start of the jobs */
  GHashTable *watchers;
  char *news; /* the last message of success */
  GCancellable *ending;
  PulWorker *painter;
  PulWorker *reader;
  PulTimer *starter;
  PulTimer *patience;

  /* While one is active. */
  PulPrintJob *active;
  GCancellable *attempt;
  GtkPrinter *printer;
};

static GHashTable *queues; /* by session */

static PulStation *
station_of (const PulPrintQueue *self)
{
  return pul_session_get_station (self->session);
}

static void
changed (PulPrintQueue *self)
{
  GHashTableIter iter;
  gpointer tool;
  gpointer tell;

  pul_timer_set (self->starter, 0);
  g_hash_table_iter_init (&iter, self->watchers);
  while (g_hash_table_iter_next (&iter, &tool, &tell))
    ((void (*) (GtkWidget *)) tell) (tool);
}

static void
end_attempt (PulPrintQueue *self)
{
  g_cancellable_cancel (self->attempt);
  g_clear_object (&self->attempt);
  g_clear_object (&self->printer);
  pul_timer_set (self->patience, PUL_NEVER);
  self->active = NULL;
}

static PulPrintJob *
take_out (PulPrintQueue *self, PulPrintJob *job)
{
  guint index = 0;

  if (job == self->active)
    end_attempt (self);
  g_ptr_array_find (self->jobs, job, &index);
  self->unfinished -= index < self->unfinished;
  return g_ptr_array_steal_index (self->jobs, index);
}

static void
fail (PulPrintQueue *self, const char *reason)
{
  PulPrintJob *job = self->active;

  job->state = PUL_JOB_FAILED;
  job->outcome = g_strdup (reason);
  pul_messages_post (station_of (self)->messages, PUL_SEVERITY_ERROR,
                     job->target == PUL_TO_PRINTER
                         ? _ ("“%s” cannot be printed: %s. It is kept under Tools, Printouts.")
                         : _ ("“%s” cannot be saved: %s. It is kept under Tools, Printouts."),
                     job->document.title, reason);
  end_attempt (self);
  changed (self);
}

/* Takes @outcome. */
static void
succeed (PulPrintQueue *self, PulSeverity severity, char *outcome)
{
  PulPrintJob *job = take_out (self, self->active);

  job->state = PUL_JOB_DONE;
  job->outcome = outcome;
  pul_print_job_empty (job);
  g_free (self->news);
  self->news = g_strdup_printf ("%s: %s", job->document.title, outcome);
  pul_messages_post (station_of (self)->messages, severity, "%s", self->news);
  g_ptr_array_insert (self->jobs, (int) self->unfinished, job);
  if (self->jobs->len > self->unfinished + MAX_DONE_JOBS)
    g_ptr_array_remove_index (self->jobs, self->jobs->len - 1);
  changed (self);
}

/* Whether the attempt goes on. One that was called off may have outlived its queue. */
static gboolean
goes_on (PulPrintJob *job, GAsyncResult *result, const GError *error)
{
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return FALSE;
  if (error)
    fail (job->queue, error->message);
  return !error;
}

static void
wait_at_most (PulPrintQueue *self, gint64 duration_us)
{
  pul_timer_set (self->patience, pul_clock_monotonic (station_of (self)->clock) + duration_us);
}

static void
lose_patience (gpointer data)
{
  PulPrintQueue *self = data;

  fail (self, self->printer ? _ ("the print server has not confirmed it")
                            : _ ("no print server answers"));
}

static void
on_sent (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulPrintJob) job = data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (!goes_on (job, result, error))
    return;

  gboolean paused = gtk_printer_is_paused (job->queue->printer);
  succeed (job->queue, paused ? PUL_SEVERITY_WARNING : PUL_SEVERITY_INFO,
           g_strdup_printf (paused ? _ ("sent to the printer “%s”, which is paused")
                                   : _ ("sent to the printer “%s”"),
                            gtk_printer_get_name (job->queue->printer)));
}

static void
on_drawn (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulPrintJob) job = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) pdf = g_task_propagate_pointer (G_TASK (result), &error);

  if (!goes_on (job, result, error))
    return;
  wait_at_most (job->queue, SENDING_PATIENCE_US);
  pul_printer_send (job->queue->printer, job->document.title, job->settings, job->setup, pdf,
                    job->queue->attempt, on_sent, pul_print_job_ref (job));
}

static void
on_saved (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulPrintJob) job = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_task_propagate_pointer (G_TASK (result), &error);
  g_autofree char *shown = path ? g_filename_display_name (path) : NULL;

  if (goes_on (job, result, error))
    succeed (job->queue, PUL_SEVERITY_INFO, g_strdup_printf (_ ("saved as %s"), shown));
}

static void
paint_job (gpointer unused, gpointer data)
{
  g_autoptr (GTask) task = data;
  const PulPrintJob *job = g_task_get_task_data (task);
  gboolean prints = job->target == PUL_TO_PRINTER;
  GError *error = NULL;
  gpointer made =
      prints ? (gpointer) pul_print_job_make_pdf (job, g_task_get_cancellable (task), &error)
             : pul_print_job_save (job, g_task_get_cancellable (task), &error);

  if (made)
    g_task_return_pointer (task, made, prints ? (GDestroyNotify) g_bytes_unref : g_free);
  else
    g_task_return_error (task, error);
}

static void
paint (PulPrintQueue *self)
{
  GTask *task =
      g_task_new (NULL, self->attempt, self->active->target == PUL_TO_PRINTER ? on_drawn : on_saved,
                  pul_print_job_ref (self->active));

  pul_timer_set (self->patience, PUL_NEVER);
  g_task_set_task_data (task, self->active, NULL);
  pul_worker_post (self->painter, paint_job, task);
}

static void
on_found (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulPrintJob) job = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GObject) printer = g_task_propagate_pointer (G_TASK (result), &error);

  if (!goes_on (job, result, error))
    return;
  g_set_object (&job->queue->printer, GTK_PRINTER (printer));
  paint (job->queue);
}

static void
start_next (gpointer data)
{
  PulPrintQueue *self = data;

  for (guint i = 0; i < self->unfinished && !self->active; i++)
    {
      PulPrintJob *job = self->jobs->pdata[i];

      if (job->state != PUL_JOB_WAITING)
        continue;
      self->active = job;
      self->attempt = g_cancellable_new ();
      g_set_object (&self->printer, job->printer);
      job->state = PUL_JOB_ACTIVE;
      changed (self);
      wait_at_most (self, SEARCH_PATIENCE_US);
      if (job->target == PUL_TO_PRINTER && !job->printer)
        pul_printer_find (job->printer_name, self->attempt, on_found, pul_print_job_ref (job));
      else
        paint (self);
    }
}

static void
tell_dropped (PulPrintQueue *self, const PulPrintJob *job, const char *reason)
{
  pul_messages_post (station_of (self)->messages, PUL_SEVERITY_WARNING,
                     _ ("“%s” has not been printed: %s"), job->document.title, reason);
}

/* Failures that nobody has looked at must not keep new printouts out for ever. */
static gboolean
make_room (PulPrintQueue *self, const char *reason)
{
  for (guint i = 0; i < self->unfinished && self->unfinished >= PUL_MAX_UNFINISHED_JOBS; i++)
    if (((PulPrintJob *) self->jobs->pdata[i])->state == PUL_JOB_FAILED)
      {
        tell_dropped (self, self->jobs->pdata[i], reason);
        pul_print_job_unref (take_out (self, self->jobs->pdata[i]));
      }
  return self->unfinished < PUL_MAX_UNFINISHED_JOBS;
}

static void
enqueue (PulPrintQueue *self, PulPrintJob *job)
{
  g_autofree char *full =
      g_strdup_printf (_ ("the queue holds %d printouts"), PUL_MAX_UNFINISHED_JOBS);

  if (!make_room (self, full))
    {
      tell_dropped (self, job, full);
      pul_print_job_unref (job);
      return;
    }
  job->state = PUL_JOB_WAITING;
  g_clear_pointer (&job->outcome, g_free);
  g_ptr_array_insert (self->jobs, (int) self->unfinished++, job);
  changed (self);
}

static void
on_answered (GtkPrintUnixDialog *dialog, int response, PulPrintJob *job)
{
  if (response == GTK_RESPONSE_OK && gtk_print_unix_dialog_get_selected_printer (dialog))
    {
      job->target = PUL_TO_PRINTER;
      g_set_object (&job->printer, gtk_print_unix_dialog_get_selected_printer (dialog));
      g_object_unref (job->settings);
      job->settings = gtk_print_unix_dialog_get_settings (dialog);
      g_set_object (&job->setup, gtk_print_unix_dialog_get_page_setup (dialog));
      enqueue (job->queue, pul_print_job_ref (job));
    }
  gtk_window_destroy (GTK_WINDOW (dialog));
}

/* It is not modal: alarms must be acknowledged meanwhile. */
static void
ask (PulPrintQueue *self, PulPrintJob *job, GtkWidget *asker)
{
  GtkWidget *dialog = gtk_print_unix_dialog_new (NULL, GTK_WINDOW (gtk_widget_get_root (asker)));

  gtk_print_settings_set_printer (job->settings, job->printer_name);
  gtk_print_settings_set (job->settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, job->stem);
  g_object_set (dialog, "print-settings", job->settings, "page-setup", job->setup,
                "embed-page-setup", !job->pdf, "manual-capabilities",
                GTK_PRINT_CAPABILITY_GENERATE_PDF, NULL);
  g_object_set_data_full (G_OBJECT (dialog), "job", job, (GDestroyNotify) pul_print_job_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_answered), job);
  g_signal_connect_object (self->ending, "cancelled", G_CALLBACK (gtk_window_destroy), dialog,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
pul_print_queue_add (PulPrintQueue *self, PulPrintJob *job, GtkWidget *asker)
{
  job->queue = self;
  if (asker && !pul_session_is_kiosk (self->session))
    ask (self, job, asker);
  else
    enqueue (self, job);
}

const GPtrArray *
pul_print_queue_get_jobs (const PulPrintQueue *self)
{
  return self->jobs;
}

void
pul_print_queue_watch (PulPrintQueue *self, GtkWidget *tool, void (*tell) (GtkWidget *))
{
  if (tell)
    g_hash_table_insert (self->watchers, tool, (gpointer) tell);
  else
    g_hash_table_remove (self->watchers, tool);
}

void
pul_print_queue_delete (PulPrintQueue *self, PulPrintJob *job)
{
  pul_print_job_unref (take_out (self, job));
  changed (self);
}

void
pul_print_queue_delete_all (PulPrintQueue *self)
{
  end_attempt (self);
  g_ptr_array_set_size (self->jobs, 0);
  self->unfinished = 0;
  changed (self);
}

void
pul_print_queue_retry (PulPrintQueue *self, PulPrintJob *job, gboolean as_pdf)
{
  if (as_pdf)
    {
      job->target = PUL_TO_PDF;
      g_clear_pointer (&job->path, g_free);
    }
  /* What is known of a chosen printer is as old as the choice. */
  if (job->printer && !gtk_printer_is_virtual (job->printer))
    {
      g_free (job->printer_name);
      job->printer_name = g_strdup (gtk_printer_get_name (job->printer));
      g_clear_object (&job->printer);
    }
  enqueue (self, take_out (self, job));
}

GCancellable *
pul_print_queue_get_ending (const PulPrintQueue *self)
{
  return self->ending;
}

PulWorker *
pul_print_queue_get_reader (PulPrintQueue *self)
{
  if (!self->reader)
    self->reader = pul_worker_new ("documents", station_of (self)->clock, self);
  return self->reader;
}

PulPrintQueue *
pul_print_queue_of (PulSession *session)
{
  if (!queues)
    queues = g_hash_table_new (NULL, NULL);

  PulPrintQueue *self = g_hash_table_lookup (queues, session);
  PulClock *clock = pul_session_get_station (session)->clock;
  if (self)
    return self;

  self = g_new0 (PulPrintQueue, 1);
  *self = (PulPrintQueue){ session,
                           g_ptr_array_new_with_free_func ((GDestroyNotify) pul_print_job_unref),
                           .watchers = g_hash_table_new (NULL, NULL),
                           .ending = g_cancellable_new (),
                           .painter = pul_worker_new ("printing", clock, self),
                           .starter = pul_timer_new (clock, NULL, start_next, self),
                           .patience = pul_timer_new (clock, NULL, lose_patience, self) };
  g_hash_table_insert (queues, session, self);
  return self;
}

gboolean
pul_print_queue_has_said (PulSession *session, const PulMessage *message)
{
  const PulPrintQueue *self = queues ? g_hash_table_lookup (queues, session) : NULL;

  return self && g_strcmp0 (self->news, message->text) == 0;
}

void
pul_print_queue_stop (PulSession *session)
{
  g_autofree PulPrintQueue *self = queues ? g_hash_table_lookup (queues, session) : NULL;

  if (!self)
    return;
  g_hash_table_remove (queues, session);
  g_cancellable_cancel (self->ending);
  end_attempt (self);
  pul_timer_free (self->starter);
  pul_timer_free (self->patience);
  for (guint i = 0; i < self->unfinished; i++)
    tell_dropped (self, self->jobs->pdata[i], _ ("the station stops"));
  pul_worker_free (self->painter);
  g_clear_pointer (&self->reader, pul_worker_free);
  g_ptr_array_unref (self->jobs);
  g_hash_table_unref (self->watchers);
  g_object_unref (self->ending);
  g_free (self->news);
}
