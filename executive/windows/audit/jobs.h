/* What the viewer of the audit trail has done on another thread. */

#pragma once

#include "runtime/audit/search.h"
#include "runtime/station/station.h"

#define PUL_AUDIT_PAGE 200

typedef enum
{
  PUL_AUDIT_JOB_READ, /* a page */
  PUL_AUDIT_JOB_EXPORT,
  PUL_AUDIT_JOB_CHECK, /* the chain and the files */
  PUL_AUDIT_JOB_APPROVE,
} PulAuditJobKind;

typedef struct
{
  PulAuditJobKind kind;
  PulAuditFilter filter;
  const char *path;
  PulActor actor;

  GPtrArray *entries; /* of PulAuditEntry */
  char *outcome;      /* for the operator; or NULL */
  gboolean is_problem;
} PulAuditJob;

/* All of @job is copied. @done is not called once @cancellable has been cancelled. */
void pul_audit_job_start (const PulAuditJob *job, const PulStation *station,
                          GCancellable *cancellable, void (*done) (PulAuditJob *job, gpointer data),
                          gpointer data);
