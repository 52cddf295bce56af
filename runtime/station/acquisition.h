/* The engine's channels: starts them, takes their samples in, and turns how they fare into link
 * alarms and DIAGNOSTICS variables. Runs on the engine's thread, except where noted. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/base/worker.h"
#include "runtime/drivers/channel.h"
#include "runtime/station/station.h"
#include "runtime/variables/process.h"

typedef struct PulAcquisition PulAcquisition;

/* @write_done is called on a channel's thread. */
PulAcquisition *pul_acquisition_new (
    PulClock *clock, PulAlarmKeeper *alarms, PulWorker *engine, PulMemoryDevices *memory,
    void (*write_done) (gpointer token, GError *error, gpointer data), gpointer data);
/* Reads the variables of @station from now on. Each channel takes over from the one of its name,
 * and nothing waits for a device. In a simulation no channel starts. */
void pul_acquisition_assign (PulAcquisition *self, PulStation *station, PulProcess *process);
/* Ends the channels. What they have posted to the engine must run before the free. */
void pul_acquisition_stop (PulAcquisition *self);
void pul_acquisition_free (PulAcquisition *self);

/* Indexed like the project's; NULL where none is at work. */
PulChannel *const *pul_acquisition_get_channels (PulAcquisition *self);
/* An array of PulChannelCounters. From any thread, between start and stop. */
GArray *pul_acquisition_list_counters (PulAcquisition *self);
