/* The order in which variables that depend on others are evaluated. */
#pragma once

#include "runtime/variables/variable.h"

/* Appends to @ids what @variable depends on besides its conversion's inputs. */
typedef void (*PulDependencyFunc) (const PulVariable *variable, GArray *ids, gpointer data);

/* Resolves the conversions' inputs and fills in the base's `order`. A cycle is a problem that
 * names every variable on it. */
void pul_variable_base_order (PulVariableBase *self, PulDependencyFunc more, gpointer data,
                              PulProblems *problems);
