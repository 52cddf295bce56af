/* Monitors, and windows that an operator cannot get out of. */

#pragma once

#include <gtk/gtk.h>

/* Of GdkMonitor, in the order of their numbers: left to right, then top to bottom. */
GPtrArray *pul_display_list_monitors (GdkDisplay *display);
/* @monitor may be NULL, for any. */
void pul_window_fill_monitor (GtkWindow *window, GdkMonitor *monitor);
/* No frame and no inspector; and the desktop's own keys come to the window, where it allows that.
 */
void pul_window_shut_in (GtkWindow *window);
/* For such a window: gives the keyboard back for the time being, so that dialogs can have it. */
void pul_window_let_out (GtkWindow *window, gboolean out);
