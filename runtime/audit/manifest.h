/* The files of an application, each with its SHA-256 hash, as `sha256sum` prints them. The state
 * folder keeps each such list under its own hash, by which the audit trail names it. */

#pragma once

#include "runtime/audit/search.h"
#include "runtime/project/project.h"

/* Lets pul_manifest_make pass over the files that seem not to have changed. */
GHashTable *pul_manifest_memory_new (void);

/* Reads every file. @memory may be NULL. */
char *pul_manifest_make (const PulProject *project, GHashTable *memory, GCancellable *cancellable,
                         GError **error);
char *pul_manifest_hash (const char *manifest);

gboolean pul_manifest_store (const char *manifest, const char *state_folder, GError **error);
/* Fails if it is not the one that was stored. */
char *pul_manifest_load (const char *hash, const char *state_folder, GError **error);

/* A line for each file that differs: "+" if it is new, "-" if it is gone, or "*"; a space; its
 * path. */
GStrv pul_manifest_compare (const char *before, const char *after);

/* The record of a change from the list with the hash @before, which may be "". Its texts are
 * in @strings. */
PulAuditRecord pul_manifest_describe (const char *manifest, const char *before,
                                      const char *state_folder, GStringChunk *strings);

/* Records the files as they are now as the approved ones. */
gboolean pul_files_approve (const PulProject *project, const char *state_folder, gint64 time,
                            const PulActor *actor, GError **error);

/* How they differ now from those. *@approval, for g_free, stays NULL if there has been none. */
GStrv pul_files_check (const PulProject *project, const char *state_folder,
                       PulAuditEntry **approval, GCancellable *cancellable, GError **error);
