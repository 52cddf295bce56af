/* One file of sealed blocks, for a day, month or year in UTC: D20260105.db, M202601.db, Y2026.db.
 */
#pragma once

#include "runtime/archive/summary.h"
#include "runtime/base/database.h"
#include "runtime/base/scale.h"

typedef struct
{
  char name[16];
  gint64 from;
  gint64 to;
} PulVolumeSpan;

/* The volume of @type that holds @time. */
PulVolumeSpan pul_volume_span (char type, gint64 time);
/* The PulVolumeSpan of each volume of @type in @folder, oldest first. */
GArray *pul_volume_list (const char *folder, char type);

PulDatabase *pul_volume_open (const char *folder, const PulVolumeSpan *span, PulDatabaseMode mode,
                              GError **error);

/* Merges sorted @samples into the series' blocks, replacing those of the same time. Doing it twice
 * changes nothing, which is what makes recovery safe. Call inside a transaction. */
gboolean pul_volume_insert (PulDatabase *volume, guint32 series, const PulSample *samples,
                            gsize count, const PulScale *hint, GError **error);

typedef struct
{
  gint64 id;
  gint64 first;
  gint64 last;
  gboolean has_summary; /* FALSE if it is damaged */
  PulSummary summary;
} PulBlockEntry;

/* Replaces @entries with the series' blocks that start in [@from, @to), and the one before. */
gboolean pul_volume_list_blocks (PulDatabase *volume, guint32 series, gint64 from, gint64 to,
                                 GArray *entries, GError **error);
/* Appends the block's samples. A damaged block is an error. */
gboolean pul_volume_read_block (PulDatabase *volume, guint32 series, const PulBlockEntry *entry,
                                GArray *samples, GError **error);
