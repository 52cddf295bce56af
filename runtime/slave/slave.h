/* A MODBUSSLV channel at work: a thread of its own that answers masters. */
#pragma once

#include "runtime/station/station.h"

typedef struct PulSlave PulSlave;

/* NULL if its port or serial line cannot be opened. Not for a virtual clock. */
PulSlave *pul_slave_start (PulStation *station, const PulChannelConfig *config, GError **error);
/* Waits for the writes under way, so the engine must still be running, on another thread. */
void pul_slave_stop (PulSlave *self);
