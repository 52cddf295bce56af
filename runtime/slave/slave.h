/* A MODBUSSLV channel at work: a thread of its own that answers masters. */
#pragma once

#include "runtime/station/station.h"

typedef struct PulSlave PulSlave;

/* NULL if its port or serial line cannot be opened. Not for a virtual clock. */
PulSlave *pul_slave_start (PulStation *station, const PulChannelConfig *config, GError **error);
/* Waits for the writes under way, so the engine must still be running, on another thread. */
/* Whether @project has a channel with the very same settings. */
gboolean pul_slave_suits (const PulSlave *self, const PulProject *project);
/* Serves the variables of that channel from now on, also to masters that are connected. Returns it.
 */
const PulChannelConfig *pul_slave_carry_on (PulSlave *self, PulStation *station);
void pul_slave_stop (PulSlave *self);
