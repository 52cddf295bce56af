#include "executive/windows/printing/printers.h"

#include "runtime/base/text.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

/* GTK cannot call a search off, so all who ask share the one that is under way. */
static GPtrArray *found;
static GList *askers; /* of GTask */

static gboolean
fits (gconstpointer printer, gconstpointer name)
{
  return !gtk_printer_is_virtual (GTK_PRINTER (printer))
         && (name ? pul_name_equal (gtk_printer_get_name (GTK_PRINTER (printer)), name)
                  : gtk_printer_is_default (GTK_PRINTER (printer)));
}

static gboolean
answer (GTask *task, gboolean search_has_ended)
{
  const char *name = g_task_get_task_data (task);
  guint index;

  if (g_task_return_error_if_cancelled (task))
    return TRUE;
  if (g_ptr_array_find_with_equal_func (found, name, fits, &index))
    g_task_return_pointer (task, g_object_ref (found->pdata[index]), g_object_unref);
  else if (!search_has_ended)
    return FALSE;
  else if (name)
    g_task_return_new_error (task, PUL_ERROR, PUL_ERROR_FAILED, _ ("there is no printer “%s”"),
                             name);
  else
    g_task_return_new_error (task, PUL_ERROR, PUL_ERROR_FAILED, _ ("there is no default printer"));
  return TRUE;
}

static void
answer_all (void)
{
  GList *tasks = g_steal_pointer (&askers);

  for (GList *each = tasks; each; each = each->next)
    if (answer (each->data, FALSE))
      g_object_unref (each->data);
    else
      askers = g_list_append (askers, each->data);
  g_list_free (tasks);
}

static gboolean
on_printer (GtkPrinter *printer, gpointer unused)
{
  g_ptr_array_add (found, g_object_ref (printer));
  answer_all ();
  return askers == NULL;
}

static void
on_search_ended (gpointer unused)
{
  GList *tasks = g_steal_pointer (&askers);

  for (GList *each = tasks; each; each = each->next)
    answer (each->data, TRUE);
  g_list_free_full (tasks, g_object_unref);
  g_clear_pointer (&found, g_ptr_array_unref);
}

void
pul_printer_find (const char *name, GCancellable *cancellable, GAsyncReadyCallback callback,
                  gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, g_strdup (name), g_free);
  askers = g_list_append (askers, task);
  if (found)
    answer_all ();
  else
    {
      found = g_ptr_array_new_with_free_func (g_object_unref);
      gtk_enumerate_printers (on_printer, NULL, on_search_ended, FALSE);
    }
}

static void
close_spool (gpointer fd)
{
  close (GPOINTER_TO_INT (fd));
}

static void
on_sent (GtkPrintJob *job, gpointer task, const GError *error)
{
  if (error)
    g_task_return_error (task, g_error_copy (error));
  else
    g_task_return_boolean (task, TRUE);
}

/* In memory, so that a full disk does not stop printing. */
static gboolean
give_source (GtkPrintJob *job, GBytes *pdf, GError **error)
{
  int fd = memfd_create ("printout", MFD_CLOEXEC);

  if (fd >= 0)
    g_object_set_data_full (G_OBJECT (job), "spool", GINT_TO_POINTER (fd), close_spool);
  if (fd < 0
      || write (fd, g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf))
             != (gssize) g_bytes_get_size (pdf))
    return pul_fail (error, "%s", g_strerror (errno));
  return gtk_print_job_set_source_fd (job, fd, error);
}

void
pul_printer_send (GtkPrinter *printer, const char *title, GtkPrintSettings *settings,
                  GtkPageSetup *setup, GBytes *pdf, GCancellable *cancellable,
                  GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  GtkPrintJob *job = gtk_print_job_new (title, printer, settings, setup);
  GError *error = NULL;

  g_task_set_task_data (task, job, g_object_unref);
  if (!gtk_printer_is_accepting_jobs (printer))
    g_task_return_new_error (task, PUL_ERROR, PUL_ERROR_FAILED,
                             _ ("the printer “%s” takes no jobs"), gtk_printer_get_name (printer));
  else if (!give_source (job, pdf, &error))
    g_task_return_error (task, error);
  else
    gtk_print_job_send (job, on_sent, g_object_ref (task), g_object_unref);
}
