/* The designer in a window, on the display that the environment names. */
#pragma once

#include "designer/designer-private.h"

static inline void
test_gtk_start (void)
{
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  g_setenv ("GTK_A11Y", "test", TRUE);
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  gtk_init ();

  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/designer.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_icon_theme_add_resource_path (gtk_icon_theme_get_for_display (gdk_display_get_default ()),
                                    "/org/pulpit/Pulpit/icons");
}

static inline void
test_note_frame (gboolean *drawn)
{
  *drawn = TRUE;
}

/* Until the next frame is on the screen, and what waits for it is done. */
static inline void
test_wait_for_frame (gpointer widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gboolean drawn = FALSE;
  gulong handler =
      g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (test_note_frame), &drawn);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!drawn)
    g_main_context_iteration (NULL, TRUE);
  g_signal_handler_disconnect (clock, handler);
  gdk_display_sync (gdk_display_get_default ());
  for (int i = 0; i < 50 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

static inline PulDesigner *
test_designer_show (PulLibrary *library, PulStation *station, const char *state_folder, int width,
                    int height)
{
  PulDesigner *designer = pul_designer_new (library, station, state_folder, NULL);
  GtkWidget *window = g_object_new (GTK_TYPE_WINDOW, "child", designer, "default-width", width,
                                    "default-height", height, NULL);

  gtk_widget_insert_action_group (window, "designer", pul_designer_get_actions (designer));
  gtk_window_present (GTK_WINDOW (window));
  test_wait_for_frame (designer);
  return designer;
}

static inline void
test_designer_close (PulDesigner *designer)
{
  pul_designer_stop (designer);
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (designer))));
}
