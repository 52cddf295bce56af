/* A week of the demo's past, made up so that its trends have something to show. */

#pragma once

#include "runtime/station/station.h"

typedef struct PulDemoHistory PulDemoHistory;

/* On a thread of its own, fills the archive up to now: all of the last week, or what is missing of
 * it if the demo has not run for a day. If it has added any, the main loop then calls @filled. */
PulDemoHistory *pul_demo_history_start (PulStation *station, GSourceFunc filled, gpointer data);
/* Waits for it. */
void pul_demo_history_finish (PulDemoHistory *self);
