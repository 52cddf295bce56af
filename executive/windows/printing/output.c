#include "executive/windows/printing/output.h"

#include "runtime/base/moment.h"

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
  static gint64 last_second;
  static guint count;
  gint64 now = pul_clock_wall (station->clock);
  g_autofree char *time = pul_time_format (now, station->project->zone, "%Y-%m-%d-%H%M%S");
  g_autofree char *plain = g_utf8_substring (stem, 0, MIN (g_utf8_strlen (stem, -1), 50));

  g_strdelimit (plain, "/\\:*?\"<>|.\n\t", '-');
  count = now / G_USEC_PER_SEC == last_second ? count + 1 : 1;
  last_second = now / G_USEC_PER_SEC;
  return count > 1 ? g_strdup_printf ("%s-%s-%u%s", plain, time, count, suffix)
                   : g_strdup_printf ("%s-%s%s", plain, time, suffix);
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
pul_output_print (GtkWidget *asker, PulSession *session, const PulDocument *document)
{
  pul_output_save_pdf (session, document, NULL);
}

void
pul_output_save_pdf (PulSession *session, const PulDocument *document, const char *path)
{
  const PulStation *station = pul_session_get_station (session);
  g_autofree char *name = make_name (station, document->title, ".pdf");
  g_autofree char *usual = g_build_filename (station->state_folder, "printouts", name, NULL);
  PulPaper paper = { document->landscape ? (PulXY){ 842, 595 } : (PulXY){ 595, 842 },
                     station->project->name };
  g_autoptr (GError) error = NULL;

  if (!pul_document_write_pdf (document, &paper, path ? path : usual, NULL, &error))
    pul_messages_post (station->messages, PUL_SEVERITY_ERROR, "%s", error->message);
  if (document->destroy)
    document->destroy (document->data);
}
