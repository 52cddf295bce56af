/* The real engine on a virtual clock and an empty, temporary state, with memory in place of every
 * device. It runs in the thread-default main context, and each call returns with all settled. */
#pragma once

#include "runtime/drivers/memory.h"
#include "runtime/station/engine.h"

/* 2026-01-05T08:00:00Z */
#define PUL_SANDBOX_START_TIME (G_GINT64_CONSTANT (1767600000) * G_USEC_PER_SEC)

typedef struct
{
  const PulProject *project;
  PulClock *clock;
  PulMemoryDevices *memory;
  char *state_folder;
  PulEngine *engine;
  PulStation *station; /* changes with a restart; NULL after a failed one */
} PulSandbox;

PulSandbox *pul_sandbox_new (const PulProject *project, gint64 time, GError **error);
void pul_sandbox_free (PulSandbox *self);
/* The state and the devices' memory stay. Nothing may be subscribed to the old station. */
gboolean pul_sandbox_restart (PulSandbox *self, GError **error);

/* The process delivers a value, a value before conversion, or a failure. */
gboolean pul_sandbox_set (PulSandbox *self, const PulVariable *variable, const char *text,
                          GError **error);
gboolean pul_sandbox_set_raw (PulSandbox *self, const PulVariable *variable, const char *text,
                              GError **error);
void pul_sandbox_fail (PulSandbox *self, const PulVariable *variable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulSandbox, pul_sandbox_free)
