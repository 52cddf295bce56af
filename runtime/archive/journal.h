/* An archive's journal.db: the list of its series, and the samples that are not sealed yet, a row
 * for each commit. */
#pragma once

#include "runtime/archive/bytes.h"
#include "runtime/archive/samples.h"
#include "runtime/base/database.h"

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

typedef struct
{
  guint32 id;
  char type;
  char *name;
} PulSeries;

/* An array of PulSeries, by rising id. */
GArray *pul_journal_list_series (PulDatabase *journal, GError **error);
/* The highest id ever given. */
gboolean pul_journal_get_last_id (PulDatabase *journal, guint32 *id, GError **error);
/* Fails if the id or the name is another series'. */
gboolean pul_journal_add_series (PulDatabase *journal, const PulSeries *series, GError **error);
/* Blocks know their series only by id, so the list has a copy in series.txt, from which a
 * destroyed journal can be made anew. */
gboolean pul_journal_save_series (PulDatabase *journal, const char *folder, GError **error);
gboolean pul_journal_restore_series (PulDatabase *journal, const char *folder, GError **error);

/* Notes that the hours of [@from, @to) hold data: recorded for @duration_us, or else imported. */
gboolean pul_journal_add_coverage (PulDatabase *journal, gint64 from, gint64 to, gint64 duration_us,
                                   GError **error);
/* What lies before this is older than @keep_us, both by the date and by the time that has been
 * covered since. A wrong date alone therefore expires nothing. PUL_EARLIEST_TIME if nothing is. */
gint64 pul_journal_find_expiry (PulDatabase *journal, gint64 now, gint64 keep_us);

/* Where the gap starts if the station stops now: just after its last commit. 0 if it never ran. */
gboolean pul_journal_get_end (PulDatabase *journal, gint64 *time, GError **error);
/* The same for an archive and its backups, and for no other. NULL if it cannot be read. */
char *pul_journal_get_identity (PulDatabase *journal);
gboolean pul_journal_set_alive (PulDatabase *journal, gint64 time, GError **error);

GBytes *pul_journal_encode (const PulRecord *records, gsize count);
gboolean pul_journal_append (PulDatabase *journal, GBytes *row, GError **error);

/* Calls @func for each record, oldest first. A damaged row is skipped and counted. */
gboolean pul_journal_replay (PulDatabase *journal, void (*func) (const PulRecord *, gpointer),
                             gpointer data, guint *damaged, GError **error);
