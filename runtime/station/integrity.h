/* Watches the application's files, on a thread of its own: at once, each minute, and when it is
 * asked to. What has changed is recorded in the audit trail. */

#pragma once

#include "runtime/station/station.h"

typedef struct PulIntegrity PulIntegrity;

/* Both are called on its thread. */
typedef struct
{
  void (*record) (const PulAuditRecord *record, gpointer data);
  /* Whether the files have been approved, and cannot be shown to be those any more. */
  void (*differs) (gboolean differs, gpointer data);
  gpointer data;
} PulIntegrityOwner;

PulIntegrity *pul_integrity_new (const PulStation *station, const PulIntegrityOwner *owner);
void pul_integrity_free (PulIntegrity *self);

/* From any thread. What it finds changed now is put down to @actor. */
void pul_integrity_check (PulIntegrity *self, const PulProject *project, const PulActor *actor);
