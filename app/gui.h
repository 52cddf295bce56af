/* The program with a window. */
#pragma once

#include "app/host.h"

typedef enum
{
  PUL_MODE_DESIGN,
  PUL_MODE_OPERATE,
  PUL_MODE_KIOSK
} PulMode;

/* Fails without a display. */
gboolean pul_gui_init (GError **error);
/* The start delay, in a window. FALSE if the program is to stop instead of starting. */
gboolean pul_gui_count_down (const char *name, gint64 delay_us, gboolean kiosk);
/* Takes @host, or shows the welcome page for NULL. Returns when the window closes or @loop is
 * told to quit. */
void pul_gui_run (PulHost *host, PulMode mode, GMainLoop *loop);
