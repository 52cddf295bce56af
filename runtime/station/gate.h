/* The control gate. Every write from any source passes here: it is checked, sent once, recorded in
 * the audit trail with its result, and reported. Runs on the engine's thread. */
#pragma once

#include "runtime/base/database.h"
#include "runtime/drivers/channel.h"
#include "runtime/station/access.h"
#include "runtime/variables/process.h"

typedef struct PulGate PulGate;

typedef struct
{
  PulStation *station; /* whose variable it names */
  PulWrite asked;
  PulActor actor;
  GTask *task;

  /* The gate's own. */
  PulWrite raw;
  gboolean admitted;
  gint64 sequence; /* of the record that it was sent; or 0 */
  gint64 time;
  PulSample before;
  GError *error;
} PulControl;

/* From any thread. Takes @task. */
PulControl *pul_control_new (PulStation *station, const PulWrite *write, const PulActor *actor,
                             GTask *task);

/* For one that was never submitted, and that nobody waits for. */
void pul_control_drop (PulControl *self);

/* Where writes go. All of it must last until the gate has other targets. */
typedef struct
{
  PulChannel *const *channels; /* indexed like the project's; NULL where none is at work */
  PulProcess *process;
  PulDatabase *restored;
  PulMemoryDevices *memory; /* in a scenario */
  void (*written_in_engine) (PulVarId variable, gpointer data);
  void (*succeeded) (const PulControl *control, gpointer data);
  gpointer data;
} PulGateTargets;

PulGate *pul_gate_new (PulAccess *access);
void pul_gate_free (PulGate *self);
void pul_gate_retarget (PulGate *self, PulStation *station, const PulGateTargets *targets);

/* Takes @control. If it goes to a channel, it is the token of that write. */
void pul_gate_submit (PulGate *self, PulControl *control);
/* For a control that comes back from its channel, with `error` set if it failed. */
void pul_gate_finish (PulGate *self, PulControl *control);
