/* The control gate. Every write from any source passes here: it is checked, sent once, recorded in
 * controls.db with its result, and reported. Runs on the engine's thread. */
#pragma once

#include "runtime/drivers/channel.h"
#include "runtime/station/station.h"
#include "runtime/variables/process.h"

typedef struct PulGate PulGate;

typedef struct
{
  PulWrite asked;
  PulActor actor;
  GTask *task;

  /* The gate's own. */
  PulWrite raw;
  gint64 time;
  PulSample before;
  GError *error;
} PulControl;

/* From any thread. Takes @task. */
PulControl *pul_control_new (const PulWrite *write, const PulActor *actor, GTask *task);

/* @channels is indexed like the project's, with NULL where there is no device. */
PulGate *pul_gate_new (PulStation *station, const char *state_folder, PulMemoryDevices *memory,
                       PulProcess *process, PulChannel *const *channels, GError **error);
void pul_gate_free (PulGate *self);

/* Takes @control. If it goes to a channel, it is the token of that write. */
void pul_gate_submit (PulGate *self, PulControl *control);
/* For a control that comes back from its channel, with `error` set if it failed. */
void pul_gate_finish (PulGate *self, PulControl *control);
