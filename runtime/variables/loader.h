/* Fills a variable base from tables. */
#pragma once

#include "runtime/variables/variable.h"

/* A table with a header, or text declarations. NULL after adding a problem. */
PulTable *pul_variable_table_read (const char *path, const char *encoding, PulProblems *problems);

/* Takes @table. @channels holds PulChannelConfig and @archives PulArchiveConfig. A faulty row still
 * defines its name, so that one mistake is reported once and not wherever the variable is used. */
void pul_variable_base_add_table (PulVariableBase *self, PulTable *table, GPtrArray *channels,
                                  GPtrArray *archives, PulProblems *problems);

/* Once every file is loaded: checks the names by which variables refer to each other. */
void pul_variable_base_link (PulVariableBase *self, PulProblems *problems);
