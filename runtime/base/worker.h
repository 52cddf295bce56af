/* A thread with its own main context and a queue of jobs. On a virtual clock it has no thread,
 * and its jobs run when the clock settles. */
#pragma once

#include "runtime/base/clock.h"

typedef struct PulWorker PulWorker;
typedef void (*PulJob) (gpointer owner, gpointer data);

/* @owner is the first argument of every job. */
PulWorker *pul_worker_new (const char *name, PulClock *clock, gpointer owner);
/* Runs the jobs still queued, then ends the thread. */
void pul_worker_free (PulWorker *self);

GMainContext *pul_worker_get_context (PulWorker *self);
/* From any thread. Jobs run in the order posted. */
void pul_worker_post (PulWorker *self, PulJob job, gpointer data);
/* Posts and waits for the job to finish. Not from the worker's own thread. */
void pul_worker_call (PulWorker *self, PulJob job, gpointer data);
/* Lets a long task step aside for queued jobs. */
gboolean pul_worker_has_jobs (PulWorker *self);
