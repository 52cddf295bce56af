/* Reading the audit trail. It may take long: not for the interface's thread. */

#pragma once

#include "runtime/audit/trail.h"

/* A record as it is stored. No text is NULL. */
typedef struct
{
  gint64 sequence;
  gint64 time;
  const char *station;
  PulAuditRecord record;
  const char *hash;
} PulAuditEntry;

/* With texts of its own; for g_free. */
PulAuditEntry *pul_audit_entry_copy (const PulAuditEntry *self);

/* What is zero or NULL lets everything through. */
typedef struct
{
  gint64 from; /* times: [from, to) */
  gint64 to;
  gint64 after; /* numbers, both left out */
  gint64 before;
  guint kinds; /* a bit for each */
  guint results;
  const char *user;  /* or witness */
  const char *words; /* each must be somewhere in the record, in any letter case */
  gboolean brief;    /* without the "sent" of a write whose outcome has been recorded */
  gboolean newest_first;
} PulAuditFilter;

/* Returns whether it wants more. */
typedef gboolean (*PulAuditEntryFunc) (const PulAuditEntry *entry, gpointer data);

gboolean pul_audit_search (PulAudit *self, const PulAuditFilter *filter, PulAuditEntryFunc found,
                           gpointer data, GCancellable *cancellable, GError **error);

/* The newest record of @kind that was done. NULL without an error if there is none. */
PulAuditEntry *pul_audit_find_last (PulAudit *self, PulAuditKind kind, GError **error);

/* As CSV or xlsx, by the suffix of @path. */
gboolean pul_audit_export (PulAudit *self, const PulAuditFilter *filter, const char *path,
                           GTimeZone *zone, guint *count, GCancellable *cancellable,
                           GError **error);

/* The same table for standard output. A NULL @entry gives the heading. */
char *pul_audit_entry_to_csv (const PulAuditEntry *entry);
