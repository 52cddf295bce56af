/* The engine's channels: starts them, takes their samples in, and turns how they fare into link
 * alarms and DIAGNOSTICS variables. Runs on the engine's thread, except where noted. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/base/worker.h"
#include "runtime/drivers/channel.h"
#include "runtime/station/station.h"
#include "runtime/variables/process.h"

typedef struct PulAcquisition PulAcquisition;

PulAcquisition *pul_acquisition_new (PulStation *station, PulProcess *process,
                                     PulAlarmKeeper *alarms);
/* In a simulation no channel starts. @write_done is called on a channel's thread. */
void pul_acquisition_start (PulAcquisition *self, PulWorker *engine, PulMemoryDevices *memory,
                            void (*write_done) (gpointer token, GError *error, gpointer data),
                            gpointer data);
/* Ends the channels. What they have posted to the engine must run before the free. */
void pul_acquisition_stop (PulAcquisition *self);
void pul_acquisition_free (PulAcquisition *self);

/* Indexed like the project's; NULL where none is at work. */
PulChannel *const *pul_acquisition_get_channels (PulAcquisition *self);
/* An array of PulChannelCounters. From any thread, between start and stop. */
GArray *pul_acquisition_list_counters (PulAcquisition *self);
