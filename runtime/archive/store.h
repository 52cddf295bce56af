/* The writing side of one archive. A commit goes to the journal, and to a tail in memory for each
 * series. Now and then the tails are sealed into blocks, a few at a time between commits, and the
 * journal rows that they came from are dropped.
 *
 * Used by one thread, except where noted. */
#pragma once

#include "runtime/archive/journal.h"
#include "runtime/base/scale.h"

typedef struct PulStore PulStore;

typedef struct
{
  const char *name;
  char type;
  PulScale scale;
  guint32 id; /* set by pul_store_open */
} PulSeriesRequest;

/* Recovers what the last run left in the journal, opens a gap where that run ended, and starts
 * recording the requested series. Damaged journal rows are counted in @damaged. */
PulStore *pul_store_open (const char *folder, PulDatabaseMode mode, PulSeriesRequest *requests,
                          gsize count, guint *damaged, GError **error);
void pul_store_close (PulStore *self);

/* Starts recording these series too. First, each series whose variable is in @renames, which may be
 * NULL, takes the new name, unless that has a series already. */
gboolean pul_store_add_series (PulStore *self, const char *folder, PulSeriesRequest *requests,
                               gsize count, GHashTable *renames, GError **error);

/* Where the last run's gap starts; 0 if there was no last run. */
gint64 pul_store_get_last_end (const PulStore *self);

/* @alive is the time up to which the last values are known to hold. What cannot be written is
 * kept, and goes with a later commit. */
gboolean pul_store_commit (PulStore *self, const PulRecord *records, gsize count, gint64 alive,
                           GError **error);

/* The same for a disk that must be spared: the records only wait in memory. */
void pul_store_hold (PulStore *self, const PulRecord *records, gsize count);
PulDatabase *pul_store_get_journal (PulStore *self);
/* Whether more has waited than the journal will take: only sealing can store it now. */
gboolean pul_store_must_seal (const PulStore *self);
/* Seals until the journal is empty. */
gboolean pul_store_seal_all (PulStore *self, GError **error);

gsize pul_store_get_tail_size (const PulStore *self);
void pul_store_start_sealing (PulStore *self);
gboolean pul_store_is_sealing (const PulStore *self);
/* Does a small part of the sealing. After a failure the same part is tried next time. */
gboolean pul_store_seal_step (PulStore *self, GError **error);

/* Appends the series' unsealed samples, in the order of their arrival. From any thread. */
void pul_store_copy_tail (PulStore *self, guint32 series, GArray *samples);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulStore, pul_store_close)
