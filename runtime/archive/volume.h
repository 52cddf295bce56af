/* One file of sealed blocks, for a day, month or year in UTC: D20260105.db, M202601.db, Y2026.db.
 * The types H, B and P have one for all time: H.db.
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
/* The same for every type. */
GArray *pul_volume_list_all (const char *folder);

PulDatabase *pul_volume_open (const char *folder, const PulVolumeSpan *span, PulDatabaseMode mode,
                              GError **error);

/* What gives way to an insertion, besides samples of the same time. */
typedef struct
{
  gint64 from;
  gint64 to;
  gboolean only_downtime; /* the marks that say that nothing was recorded */
} PulErasure;

/* Merges sorted @samples, which may be none, into the series' blocks. Doing it twice changes
 * nothing, which is what makes recovery safe. @erasure may be NULL. Call inside a transaction. */
gboolean pul_volume_insert (PulDatabase *volume, guint32 series, const PulSample *samples,
                            gsize count, const PulScale *hint, const PulErasure *erasure,
                            GError **error);
/* Drops the series' blocks that ended before @time, but for the last of them, which may hold on. */
gboolean pul_volume_expire (PulDatabase *volume, guint32 series, gint64 time, GError **error);
/* An array of the guint32 ids of the series that have blocks here. */
GArray *pul_volume_list_series (PulDatabase *volume, GError **error);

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
