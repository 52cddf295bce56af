/* restored.db: the last value written to each variable that has RESTORE. Unlike the archive it
 * keeps text and arrays, and a value is on the disk before its write is confirmed. */
#pragma once

#include "runtime/base/database.h"
#include "runtime/variables/process.h"

PulDatabase *pul_restore_open (const char *state_folder, PulDatabaseMode mode, GError **error);
/* @raw is the sample before conversion. */
gboolean pul_restore_save (PulDatabase *store, const PulVariable *variable, const PulSample *raw,
                           GError **error);
gboolean pul_restore_rename (PulDatabase *store, GHashTable *renames, GError **error);
/* Delivers each stored value whose variable has no sample in @live. One that no longer fits its
 * variable is reported and left out. */
void pul_restore_deliver (PulDatabase *store, const PulVariableBase *variables, PulProcess *process,
                          const PulSample *live, PulMessages *messages);
