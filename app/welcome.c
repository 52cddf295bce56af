#include "app/welcome.h"

#include "app/bundle.h"
#include "app/host.h"

struct _PulWelcome
{
  GtkBox parent;
  GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE (PulWelcome, pul_welcome, GTK_TYPE_BOX)

static void
conclude (PulWelcome *self, PulHost *host, gboolean design, const PulProblems *problems,
          const GError *error)
{
  g_autofree char *text =
      error ? g_strdup (error->message) : g_strchomp (pul_problems_to_string (problems));
  gtk_label_set_text (self->problem, host ? "" : text);
  if (host)
    g_signal_emit_by_name (self, "opened", host, design);
}

static void
on_demo (PulWelcome *self)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GError) error = NULL;
  PulHost *host = pul_host_open_demo (NULL, problems, &error);
  conclude (self, host, FALSE, problems, error);
}

static void
on_chosen (PulWelcome *self, int response, GtkFileChooser *chooser)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GError) error = NULL;
  const char *path = file ? g_file_peek_path (file) : NULL;
  gboolean create = gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (chooser));
  g_object_unref (chooser);
  if (!path)
    return;

  PulHost *host = !create || pul_bundle_create_application (path, &error)
                      ? pul_host_open (path, NULL, problems)
                      : NULL;
  conclude (self, host, TRUE, problems, error);
}

static void
choose (PulWelcome *self, const char *title, GtkFileChooserAction action, const char *accept)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), action, accept, NULL);
  if (action == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), _ ("my-plant"));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect_swapped (chooser, "response", G_CALLBACK (on_chosen), self);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
on_new (PulWelcome *self)
{
  choose (self, _ ("Name the new application's folder"), GTK_FILE_CHOOSER_ACTION_SAVE,
          _ ("Create"));
}

static void
on_open (PulWelcome *self)
{
  choose (self, _ ("Choose an application's folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
          _ ("Open"));
}

static void
pul_welcome_class_init (PulWelcomeClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  g_signal_new ("opened", PUL_TYPE_WELCOME, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_POINTER, G_TYPE_BOOLEAN);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/welcome.ui");
  gtk_widget_class_bind_template_child (widget_class, PulWelcome, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_demo);
  gtk_widget_class_bind_template_callback (widget_class, on_new);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
}

static void
pul_welcome_init (PulWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
