/* How the variables of a changed application descend from those before the change. */
#pragma once

#include "runtime/variables/variable.h"

#define PUL_NO_ORIGIN G_MAXUINT32

/* A table from old names to new ones, which ignores letter case and owns both. */
GHashTable *pul_renames_new (void);

/* The variable of @after that goes on with the value of @variable: it has that name, or the one
 * that @renames gives it, and is read from the same place and converted in the same way. @renames
 * may be NULL. */
const PulVariable *pul_variable_find_heir (const PulVariable *variable,
                                           const PulVariableBase *after, GHashTable *renames);
/* For each variable of @after, the id of the one in @before whose heir it is, or PUL_NO_ORIGIN. */
PulVarId *pul_variables_find_origins (const PulVariableBase *before, const PulVariableBase *after,
                                      GHashTable *renames);
