/* An archive's journal.db: the list of its series, and the samples that are not sealed yet, a row
 * for each commit. */
#pragma once

#include "runtime/archive/bytes.h"
#include "runtime/base/database.h"
#include "runtime/base/value.h"

/* The status of the gap that stands for the time the station was down. */
#define PUL_STATUS_DOWN PUL_STATUS_OUT_OF_SERVICE

typedef struct
{
  guint32 series;
  PulSample sample;
} PulRecord;

PulDatabase *pul_journal_open (const char *folder, PulDatabaseMode mode, GError **error);
/* The file that whoever writes to the archive in @folder holds. */
char *pul_journal_lock_path (const char *folder);

typedef struct
{
  guint32 id;         /* 0 if there is no such series */
  gboolean recording; /* its last value holds only as long as the station lived */
} PulSeriesEntry;

gboolean pul_journal_find_series (PulDatabase *journal, const char *name, char type,
                                  PulSeriesEntry *out, GError **error);
/* Finds or adds the series, and marks it as recording. */
gboolean pul_journal_start_series (PulDatabase *journal, const char *name, char type, guint32 *id,
                                   GError **error);

/* Where the gap starts if the station stops now: just after its last commit. 0 if it never ran. */
gboolean pul_journal_get_end (PulDatabase *journal, gint64 *time, GError **error);
gboolean pul_journal_set_alive (PulDatabase *journal, gint64 time, GError **error);

GBytes *pul_journal_encode (const PulRecord *records, gsize count);
gboolean pul_journal_append (PulDatabase *journal, GBytes *row, GError **error);

/* Calls @func for each record, oldest first. A damaged row is skipped and counted. */
gboolean pul_journal_replay (PulDatabase *journal, void (*func) (const PulRecord *, gpointer),
                             gpointer data, guint *damaged, GError **error);
