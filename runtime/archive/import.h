/* Adds samples from outside to the archive, all or none, whether or not the station runs.
 *
 * They are first sealed into volumes of their own beside the archive. Renaming that folder is the
 * point of no return: from then on it is merged in, by this program or, if that dies, by the next
 * one that writes to the archive. */
#pragma once

#include "runtime/variables/variable.h"

typedef struct PulImport PulImport;

PulImport *pul_import_new (const char *state_folder);
/* Without a commit, leaves no trace. */
void pul_import_free (PulImport *self);

/* Returns the number by which to add samples to that entry of the variable, or -1. */
int pul_import_add_series (PulImport *self, const PulVariable *variable, const PulArchiving *entry,
                           GError **error);
/* In any order. A sample replaces one of the same time. */
gboolean pul_import_add (PulImport *self, int series, const PulSample *sample, GError **error);
/* Each series' last sample holds for one archiving period. A pattern is replaced whole. */
gboolean pul_import_commit (PulImport *self, GError **error);

/* Finishes an import that was committed but cut short, if the archive in @folder has one. */
gboolean pul_import_resume (const char *folder, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulImport, pul_import_free)
