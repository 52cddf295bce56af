/* A station without a window. */

#pragma once

#include "app/host.h"

/* Runs its schedules until @loop ends, or one of them says EXIT. */
void pul_headless_run (PulHost *host, GMainLoop *loop);
