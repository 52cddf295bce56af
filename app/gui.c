#include "app/gui.h"

#include "app/window.h"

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

  add_style ("/org/pulpit/Pulpit/style.css");
  add_style ("/org/pulpit/Pulpit/designer.css");
  if (!gdk_display_is_composited (gdk_display_get_default ()))
    add_style ("/org/pulpit/Pulpit/opaque.css");
  gtk_window_set_default_icon_name ("org.pulpit.Pulpit");
  return TRUE;
}

void
pul_gui_run (PulHost *host, PulMode mode, GMainLoop *loop)
{
  g_autoptr (GtkApplication) application =
      gtk_application_new ("org.pulpit.Pulpit", G_APPLICATION_NON_UNIQUE);
  g_application_register (G_APPLICATION (application), NULL, NULL);

  PulWindow *window = pul_window_new (application);
  g_signal_connect_swapped (window, "finished", G_CALLBACK (g_main_loop_quit), loop);
  if (host)
    pul_window_open (window, host, mode);
  gtk_window_present (GTK_WINDOW (window));

  g_main_loop_run (loop);
  gtk_widget_hide (GTK_WIDGET (window));
  pul_window_close_application (window);
  gtk_window_destroy (GTK_WINDOW (window));
}
