/* A screen that never goes dark. */
#pragma once

#include <gtk/gtk.h>

/* For a window of a GtkApplication, before it is shown. It lasts as long as the window; on X11, as
 * long as the program. */
void pul_window_keep_awake (GtkWindow *window);
