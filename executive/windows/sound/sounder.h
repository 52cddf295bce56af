/* Makes a session's horn heard: repeats the most urgent sound, and falls back from the
 * application's file to the built-in sound, and from that to the display's bell. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

typedef struct PulSounder PulSounder;

/* @session must outlive it. */
PulSounder *pul_sounder_new (PulSession *session, GdkDisplay *display);
void pul_sounder_free (PulSounder *self);
/* Takes what the face's horn is given. */
void pul_sounder_set (PulSounder *self, PulAlarmType loudest, PulAlarmType fresh);
