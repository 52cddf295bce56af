/* The program's one window: the welcome page, the designer or the executive. Switching between
 * the last two never touches the engine.
 *
 * Signal: "finished", when the user has ended the program. */
#pragma once

#include "app/gui.h"

#include <gtk/gtk.h>

#define PUL_TYPE_WINDOW (pul_window_get_type ())
G_DECLARE_FINAL_TYPE (PulWindow, pul_window, PUL, WINDOW, GtkApplicationWindow)

PulWindow *pul_window_new (GtkApplication *application);
/* Takes @host, and starts its station if need be. If that fails, the designer says why. */
void pul_window_open (PulWindow *self, PulHost *host, PulMode mode);
/* Stops the station, without asking. */
void pul_window_close_application (PulWindow *self);
