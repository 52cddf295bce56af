/* From raw samples to the live table: conversion, and the variables that have no device. Runs on
 * the engine's thread. */
#pragma once

#include "runtime/base/clock.h"
#include "runtime/variables/live-table.h"
#include "runtime/variables/variable.h"

typedef struct PulProcess PulProcess;

/* Hears of every sample, changed or not, once it is in the live table. */
typedef void (*PulSampleFunc) (const PulVarId *ids, gsize count, gpointer data);

PulProcess *pul_process_new (const PulVariableBase *variables, PulLiveTable *live, PulClock *clock,
                             PulSampleFunc sampled, gpointer data);
/* Gives the variables without a device their first values. */
void pul_process_start (PulProcess *self);
void pul_process_free (PulProcess *self);

/* Converts @samples in place, and publishes them. */
void pul_process_accept (PulProcess *self, const PulVarId *ids, PulSample *samples, gsize count);
