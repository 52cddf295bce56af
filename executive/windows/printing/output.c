#include "executive/windows/printing/output.h"

#include "executive/windows/printing/queue.h"

typedef struct
{
  GtkWidget *widget;
  PulFileChosenFunc chosen;
} Choice;

static void
on_file_chosen (GtkFileChooser *chooser, int response, gpointer data)
{
  g_autofree Choice *choice = data;
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  if (file && g_file_peek_path (file))
    choice->chosen (choice->widget, g_file_peek_path (file));
  g_object_unref (choice->widget);
  g_object_unref (chooser);
}

/* Two in one second get different names, and no disk is asked. */
static char *
make_name (const PulStation *station, const char *stem, const char *suffix)
{
  static char *last;
  static guint count;
  char *name = pul_name_output (station, stem);

  count = g_strcmp0 (name, last) == 0 ? count + 1 : 1;
  g_free (last);
  last = name;
  return count > 1 ? g_strdup_printf ("%s-%u%s", name, count, suffix)
                   : g_strconcat (name, suffix, NULL);
}

void
pul_output_choose_file (GtkWidget *widget, PulSession *session, const char *stem,
                        const char *suffix, PulFileChosenFunc chosen)
{
  const PulStation *station = pul_session_get_station (session);
  g_autofree char *name = make_name (station, stem, suffix);

  if (pul_session_is_kiosk (session))
    {
      g_autofree char *path = g_build_filename (station->state_folder, "exports", name, NULL);

      chosen (widget, path);
      return;
    }

  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (_ ("Export"), GTK_WINDOW (gtk_widget_get_root (widget)),
                                   GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (on_file_chosen),
                    g_memdup2 (&(Choice){ g_object_ref (widget), chosen }, sizeof (Choice)));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
pul_output_print (GtkWidget *asker, PulSession *session, const PulPrintout *document)
{
  pul_print_queue_add (pul_print_queue_of (session), pul_print_job_new (session, document), asker);
}

void
pul_output_save_pdf (PulSession *session, const PulPrintout *document, const char *path)
{
  PulPrintJob *job = pul_print_job_new (session, document);

  job->target = PUL_TO_PDF;
  job->path = g_strdup (path);
  pul_print_queue_add (pul_print_queue_of (session), job, NULL);
}
