/* The engine's part in security: it keeps the audit trail and the notes, has the files watched and
 * passwords checked on a thread of their own, and shows who the operator is in __USERID__,
 * __USERNAME__ and __USERLEVEL__. All but the first five functions run on the engine's thread. */

#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/base/worker.h"
#include "runtime/station/station.h"
#include "runtime/variables/process.h"

typedef struct PulAccess PulAccess;

/* For PulStationClass, from any thread. */
void pul_access_post_record (PulAccess *self, const PulAuditRecord *record);
void pul_access_post_request (PulAccess *self, PulStation *station,
                              const PulAccountRequest *request, GTask *task);
void pul_access_post_operator (PulAccess *self, const PulUser *user);

GArray *pul_access_list_notes (PulAccess *self);
void pul_access_check_files (PulAccess *self, const PulProject *project, const PulActor *actor);

PulAccess *pul_access_new (const PulStation *station, PulWorker *engine, GError **error);
/* Answers the requests made so far; their records are then queued for the engine. */
void pul_access_stop (PulAccess *self);
void pul_access_free (PulAccess *self);
/* All three must last until it is given others. */
void pul_access_retarget (PulAccess *self, PulStation *station, PulProcess *process,
                          PulAlarmKeeper *keeper);
/* Returns its number, or 0 after telling the operator. */
gint64 pul_access_record (PulAccess *self, const PulAuditRecord *record);
