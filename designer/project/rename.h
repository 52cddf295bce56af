/* Renaming variables in an application's files. */
#pragma once

#include "runtime/base/problems.h"

/* A table as pul_renames_new makes it, from a file with two names on each line. NULL after adding a
 * problem. */
GHashTable *pul_renames_read (const char *path, PulProblems *problems);

/* Changes every file that names one of the variables, and keeps a backup copy of each. Nothing is
 * changed unless every use then means the variable that it meant before.
 *
 * With @masks, a pattern, the variables are only exchanged for others on those masks.
 *
 * Returns the paths of the changed files, or NULL after adding a problem. */
GStrv pul_rename_variables (const char *app, const char *state_folder, GHashTable *renames,
                            const char *masks, PulProblems *problems);

/* For a station that is not running: has history and restored values follow. */
gboolean pul_rename_in_state (const char *app, const char *state_folder, GHashTable *renames,
                              GError **error);
