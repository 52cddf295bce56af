/* The volumes of one folder, as a writer sees them: opened as they are needed, each inside a
 * transaction until the work is finished. */
#pragma once

#include "runtime/archive/volume.h"

typedef struct PulShelf PulShelf;

PulShelf *pul_shelf_new (const char *folder, PulDatabaseMode mode);
/* Rolls back whatever is not finished. */
void pul_shelf_free (PulShelf *self);
/* For a writer that may wait long for the station or a reader to let go of a volume. */
void pul_shelf_be_patient (PulShelf *self);

PulDatabase *pul_shelf_begin (PulShelf *self, const PulVolumeSpan *span, GError **error);
/* As pul_volume_insert, over as many volumes as it takes. When very many are open, those are
 * committed on the way. */
gboolean pul_shelf_insert (PulShelf *self, char type, guint32 series, const GArray *samples,
                           const PulScale *hint, const PulErasure *erasure, GError **error);
/* Commits every transaction if @ok, else rolls them back. Returns whether all took effect. */
gboolean pul_shelf_finish (PulShelf *self, gboolean ok, GError **error);
/* Between transactions. Volumes of past days are left ready for fast reading. */
void pul_shelf_close_volumes (PulShelf *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulShelf, pul_shelf_free)
