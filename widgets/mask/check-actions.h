/* Checks what actions refer to, and the files that hold actions. */

#pragma once

#include "widgets/mask/library.h"

/* One that exists but is broken has been reported where it is broken. */
gboolean pul_check_mask_name (PulLibrary *library, const char *name, GError **error);
gboolean pul_check_action (PulLibrary *library, const char *text, GError **error);
/* Key sets, menus, sets of actions, exchanges, schedules and triggers. */
void pul_check_action_files (PulLibrary *library, PulProblems *problems);
