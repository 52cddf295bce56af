/* The audit trail, audit.db: records that are only ever added. Each carries a SHA-256 hash of
 * itself and of the one before, and the file audit.head names the last, so that a record which has
 * been altered or removed is found. Several programs may add to it at once. */

#pragma once

#include "runtime/base/database.h"
#include "runtime/security/actor.h"

/* Stored by name. */
typedef enum
{
  PUL_AUDIT_WRITE,
  PUL_AUDIT_LOG_ON,
  PUL_AUDIT_LOG_OFF,
  PUL_AUDIT_SIGNATURE,
  PUL_AUDIT_USER,   /* a user or a password has been changed */
  PUL_AUDIT_ACTION, /* one that has a lock or needs a level */
  PUL_AUDIT_STATION,
  PUL_AUDIT_APPLICATION, /* its files have changed */
  PUL_AUDIT_APPROVAL,    /* of its files */
  PUL_AUDIT_RECIPE,
  PUL_AUDIT_NOTE,
  PUL_N_AUDIT_KINDS
} PulAuditKind;

typedef enum
{
  PUL_AUDIT_DONE,
  PUL_AUDIT_REFUSED,
  PUL_AUDIT_FAILED,
  /* On its way to a device. A later record `follows` it, unless the station died first. */
  PUL_AUDIT_SENT,
  PUL_N_AUDIT_RESULTS
} PulAuditResult;

/* NULL-terminated. */
extern const char *const pul_audit_kind_names[];
extern const char *const pul_audit_result_names[];

/* Any text may be NULL. */
typedef struct
{
  PulAuditKind kind;
  PulAuditResult result;
  PulActor actor;
  const char *subject;
  const char *before;
  const char *after;
  const char *detail; /* why it was refused, or has failed */
  gint64 follows;
  gboolean alarming; /* it is one wrong password too many */
} PulAuditRecord;

typedef struct PulAudit PulAudit;

PulAudit *pul_audit_open (const char *state_folder, PulDatabaseMode mode, GError **error);
void pul_audit_close (PulAudit *self);
/* Returns its number, or 0. */
gint64 pul_audit_add (PulAudit *self, gint64 time, const PulAuditRecord *record, GError **error);
/* For reading the table `records`. */
PulDatabase *pul_audit_get_database (PulAudit *self);

typedef struct
{
  gint64 count;
  char hash[65]; /* of the last record */
} PulAuditHead;

/* Fails, naming the first record that is wrong or missing. @expected, unless NULL, is the hash of
 * some record, noted elsewhere: whoever can write the files could also make the chain anew. */
gboolean pul_audit_verify (const char *state_folder, const char *expected, PulAuditHead *head,
                           GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAudit, pul_audit_close)
