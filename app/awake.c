#include "app/awake.h"

#include <X11/extensions/scrnsaver.h>
#include <gdk/x11/gdkx.h>

/* With no session manager, the X server blanks by itself. This holds off its saver and DPMS too,
 * and changes no setting that would outlast a crash. */
static void
suspend_saver (GdkDisplay *display)
{
  Display *server = gdk_x11_display_get_xdisplay (display);
  int first_event;
  int first_error;

  gdk_x11_display_error_trap_push (display);
  XForceScreenSaver (server, ScreenSaverReset);
  if (XScreenSaverQueryExtension (server, &first_event, &first_error))
    XScreenSaverSuspend (server, True);
  gdk_x11_display_error_trap_pop_ignored (display);
}

/* Wayland wants a surface to keep awake for. */
static void
on_mapped (GtkWindow *window)
{
  GdkDisplay *display = gtk_widget_get_display (GTK_WIDGET (window));

  g_signal_handlers_disconnect_by_func (window, on_mapped, NULL);
  gtk_application_inhibit (gtk_window_get_application (window), window,
                           GTK_APPLICATION_INHIBIT_IDLE, g_get_application_name ());
  if (GDK_IS_X11_DISPLAY (display))
    suspend_saver (display);
}

void
pul_window_keep_awake (GtkWindow *window)
{
  g_signal_connect_after (window, "map", G_CALLBACK (on_mapped), NULL);
}
