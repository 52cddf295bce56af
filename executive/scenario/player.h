/* Plays a scenario file against a real engine and session, on a virtual clock. */
#pragma once

#include "widgets/mask/library.h"

/* Stops at the first step that fails or is not understood, and adds a problem for it. Returns
 * whether every step passed. */
gboolean pul_scenario_play (const char *path, PulLibrary *library, PulProblems *problems);

/* Reports every step that is not understood, without playing any. */
void pul_scenario_check (const char *path, PulProblems *problems);
/* The paths of the application's scenarios. */
GStrv pul_scenario_list (const PulProject *project);
