/* The program as a service: the signals that stop it, and what it tells systemd. Without systemd
 * the telling does nothing. */
#pragma once

#include "runtime/station/engine.h"

/* From here on, SIGTERM and SIGINT end the loop, and are kept if it does not run yet. */
GMainLoop *pul_service_begin (void);
/* Returns when the program is to stop, and tells that it does. */
void pul_service_run (GMainLoop *loop);

/* Lets so long pass before the start, and has @tick called with the seconds that are left. FALSE if
 * the program is to stop instead. */
gboolean pul_service_wait (gint64 delay_us, void (*tick) (int seconds, gpointer data),
                           gpointer data);
void pul_service_ask_to_stop (void);

/* From here on the watchdog is fed, while the main loop runs and @engine answers. */
void pul_service_tell_ready (const char *name, PulEngine *engine);
/* Before that engine stops. */
void pul_service_forget_engine (void);
