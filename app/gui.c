#include "app/gui.h"

#include "app/awake.h"
#include "app/service.h"
#include "app/window.h"
#include "widgets/canvas/clicks.h"
#include "widgets/canvas/kiosk.h"
#include "widgets/canvas/parts.h"

static void
add_style (const char *resource)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, resource);
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

gboolean
pul_gui_init (GError **error)
{
  /* With no session bus, as in a kiosk, looking for the accessibility bus only prints warnings. */
  g_autofree char *bus = g_build_filename (g_get_user_runtime_dir (), "bus", NULL);
  if (!g_getenv ("DBUS_SESSION_BUS_ADDRESS") && !g_file_test (bus, G_FILE_TEST_EXISTS))
    {
      g_setenv ("GTK_A11Y", "none", FALSE);
      g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", FALSE);
      g_setenv ("GSETTINGS_BACKEND", "memory", FALSE);
    }

  gtk_disable_setlocale ();
  if (!gtk_init_check ())
    return pul_fail (error, _ ("there is no display; “pulpit run APP --headless” needs none"));

  pul_clicks_guard ();
  add_style ("/org/pulpit/Pulpit/style.css");
  add_style ("/org/pulpit/Pulpit/designer.css");
  if (!gdk_display_is_composited (gdk_display_get_default ()))
    add_style ("/org/pulpit/Pulpit/opaque.css");
  gtk_window_set_default_icon_name ("org.pulpit.Pulpit");
  return TRUE;
}

static GtkApplication *
get_application (void)
{
  static GtkApplication *application;

  if (!application)
    {
      application = gtk_application_new ("org.pulpit.Pulpit", G_APPLICATION_NON_UNIQUE);
      g_application_register (G_APPLICATION (application), NULL, NULL);
    }
  return application;
}

static void
show_seconds (int seconds, gpointer label)
{
  g_autofree char *text = g_strdup_printf (_ ("The station starts in %d s"), seconds);

  gtk_label_set_text (label, text);
}

static gboolean
on_countdown_closed (GtkWindow *window, gpointer kiosk)
{
  if (!kiosk)
    pul_service_ask_to_stop ();
  return TRUE;
}

gboolean
pul_gui_count_down (const char *name, gint64 delay_us, gboolean kiosk)
{
  GtkWidget *page = pul_box_new (GTK_ORIENTATION_VERTICAL, 12, "executive");
  GtkWindow *window =
      g_object_new (GTK_TYPE_WINDOW, "application", get_application (), "title", name, "child",
                    page, "default-width", 520, "default-height", 240, NULL);

  pul_box_add (page, g_object_new (GTK_TYPE_LABEL, "label", name, "wrap", TRUE, "vexpand", TRUE,
                                   "valign", GTK_ALIGN_END, "css-classes",
                                   (const char *[]){ "title-1", NULL }, NULL));

  GtkWidget *label = pul_box_add (
      page, g_object_new (GTK_TYPE_LABEL, "vexpand", TRUE, "valign", GTK_ALIGN_START, "css-classes",
                          (const char *[]){ "title-3", "numeric", NULL }, NULL));
  g_signal_connect (window, "close-request", G_CALLBACK (on_countdown_closed),
                    GINT_TO_POINTER (kiosk));
  if (kiosk)
    {
      g_autoptr (GPtrArray) monitors = pul_display_list_monitors (gdk_display_get_default ());

      pul_window_shut_in (window);
      pul_window_fill_monitor (window, monitors->len ? monitors->pdata[0] : NULL);
      pul_window_keep_awake (window);
    }
  gtk_window_present (window);

  gboolean goes_on = pul_service_wait (delay_us, show_seconds, label);
  gtk_window_destroy (window);
  return goes_on;
}

void
pul_gui_run (PulHost *host, PulMode mode, GMainLoop *loop)
{

  PulWindow *window = pul_window_new (get_application ());
  g_signal_connect_swapped (window, "finished", G_CALLBACK (g_main_loop_quit), loop);
  if (host)
    pul_window_open (window, host, mode);
  gtk_window_present (GTK_WINDOW (window));

  pul_service_run (loop);
  gtk_widget_hide (GTK_WIDGET (window));
  pul_window_close_application (window);
  gtk_window_destroy (GTK_WINDOW (window));
}
