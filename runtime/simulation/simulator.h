/* Runs the Simulator's elements and, in place of the devices, animates every other variable that
 * would come from one. It sets values in the engine only, and never reaches a device. Runs on the
 * engine's thread. */
#pragma once

#include "runtime/simulation/elements.h"

typedef struct PulSimulator PulSimulator;

/* Without @replaces_devices, elements that set a device's variable are left out. It goes on from
 * @before, unless that is NULL: a variable with one of @origins is not given its first value again.
 */
PulSimulator *pul_simulator_new (const GArray *elements, const PulVariableBase *variables,
                                 gboolean replaces_devices, PulProcess *process,
                                 const PulSample *live, PulClock *clock, const PulSimulator *before,
                                 const PulVarId *origins);
void pul_simulator_free (PulSimulator *self);

/* The variable has been written: it is no longer animated, and elements react at once. */
void pul_simulator_note_write (PulSimulator *self, PulVarId variable);
