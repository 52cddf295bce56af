/* What an archive holds, and whether it is sound. Safe beside a running station. */
#pragma once

#include "runtime/archive/journal.h"
#include "runtime/archive/volume.h"

typedef struct
{
  const PulSeries *series;
  guint64 sealed;
  guint64 unsealed;
  guint64 blocks;
  guint64 block_bytes;
  gint64 first;
  gint64 last;
} PulSeriesStats;

/* Calls @func for each series of the archive in @folder. */
gboolean pul_archive_measure (const char *folder, void (*func) (const PulSeriesStats *, gpointer),
                              gpointer data, GError **error);
/* The size of the archive's files. */
guint64 pul_archive_get_size (const char *folder);

typedef struct
{
  GPtrArray *damage; /* a message for each fault */
  guint64 blocks;    /* the sound ones */
  guint64 samples;
} PulVerdict;

/* Reads every block and every row of the journal. */
void pul_archive_verify (const char *folder, PulVerdict *verdict);
/* One volume of it; fails for what is no damage, as a file that may not be read. @series is from
 * pul_journal_list_series, or NULL. */
gboolean pul_volume_verify (const char *folder, const PulVolumeSpan *span, const GArray *series,
                            PulVerdict *verdict, GError **error);
gboolean pul_journal_verify (const char *folder, PulVerdict *verdict, GError **error);
