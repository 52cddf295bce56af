/* From raw samples to the live table: conversion, the variables that depend on others or on time,
 * and values that grow stale. Runs on the engine's thread. */
#pragma once

#include "runtime/base/clock.h"
#include "runtime/variables/live-table.h"
#include "runtime/variables/variable.h"

typedef struct PulProcess PulProcess;

/* Hears of every sample, changed or not, once it and all that depends on it are in the live table.
 */
typedef void (*PulSampleFunc) (const PulVarId *ids, gsize count, gpointer data);

PulProcess *pul_process_new (const PulVariableBase *variables, PulLiveTable *live, PulClock *clock,
                             PulSampleFunc sampled, gpointer data);
/* Before the start: each variable with an origin goes on with that one's sample and memory. */
void pul_process_take_over (PulProcess *self, const PulProcess *before, const PulVarId *origins);
/* Gives their first values to the variables that the engine holds and that have none yet. */
void pul_process_start (PulProcess *self);
void pul_process_free (PulProcess *self);

/* Publishes @samples, which are raw unless marked PUL_STATUS_CONVERTED. It changes them in place.
 */
void pul_process_accept (PulProcess *self, const PulVarId *ids, PulSample *samples, gsize count);
/* The same for one sample of the present time. Takes @value. */
void pul_process_deliver (PulProcess *self, PulVarId id, PulValue value, guint32 status);
/* The raw value that a variable has before anything is written to it: zeros, or empty text. */
PulValue pul_process_get_zero (const PulVariable *variable);
