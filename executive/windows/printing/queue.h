/* A session's printouts, which go one after another. They are drawn and saved on a thread of their
 * own, and one that fails is kept. */
#pragma once

#include "executive/session/session.h"
#include "executive/windows/printing/job.h"
#include "runtime/base/worker.h"

#define PUL_MAX_UNFINISHED_JOBS 100

/* Made when first needed. */
PulPrintQueue *pul_print_queue_of (PulSession *session);
/* Before @session ends. What has not been printed is named among the messages. */
void pul_print_queue_stop (PulSession *session);

/* Whether @message tells where a printout has gone, which the operator is waiting to see. */
gboolean pul_print_queue_has_said (PulSession *session, const PulMessage *message);

/* Takes @job. With an @asker, and outside a kiosk, GTK's dialog comes first. */
void pul_print_queue_add (PulPrintQueue *self, PulPrintJob *job, GtkWidget *asker);
/* The unfinished in their order, then the last that are done, newest first. */
const GPtrArray *pul_print_queue_get_jobs (const PulPrintQueue *self);
/* @tool, until it is taken off with a NULL @tell, is told of each change of those. */
void pul_print_queue_watch (PulPrintQueue *self, GtkWidget *tool, void (*tell) (GtkWidget *));

void pul_print_queue_delete (PulPrintQueue *self, PulPrintJob *job);
void pul_print_queue_delete_all (PulPrintQueue *self);
/* For one that has failed. */
void pul_print_queue_retry (PulPrintQueue *self, PulPrintJob *job, gboolean as_pdf);

/* Cancelled when the session ends. */
GCancellable *pul_print_queue_get_ending (const PulPrintQueue *self);
/* A thread for reading files, which no printout holds up. */
PulWorker *pul_print_queue_get_reader (PulPrintQueue *self);
