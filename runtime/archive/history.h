/* Reading one variable's history: its sealed blocks merged with its unsealed samples. Safe beside
 * a running station, in this process or another. */
#pragma once

#include "runtime/archive/archiving.h"
#include "runtime/archive/summary.h"

typedef struct PulHistory PulHistory;

/* The folder of @archive in a state folder. */
char *pul_archive_folder (const char *state_folder, const PulArchiveConfig *archive);

/* Reads the unsealed samples from the journal. A variable that was never archived has an empty
 * history. */
PulHistory *pul_history_open (const char *state_folder, const char *name,
                              const PulArchiving *archiving, GError **error);
/* For the station, which has them in memory. Takes @unsealed. */
PulHistory *pul_history_new (const char *folder, char type, guint32 series, GArray *unsealed,
                             gint64 end);
/* Only what is sealed, with no end. */
PulHistory *pul_history_new_sealed (const char *folder, char type, guint32 series);
/* Only @samples, which it takes. */
PulHistory *pul_history_new_in_memory (GArray *samples, gint64 end);
void pul_history_free (PulHistory *self);

/* Nothing is known from this time on: the last value of a running station holds no further. */
gint64 pul_history_get_end (const PulHistory *self);
/* What reads have found damaged and treated as gaps, as messages. */
GPtrArray *pul_history_get_damage (const PulHistory *self);

typedef struct
{
  /* First for the sample that holds as the range begins, if there is one before it. */
  void (*sample) (const PulSample *sample, gpointer data);
  /* May be NULL. Offered a block that lies wholly in the range; returns whether its summary will
   * do instead of its samples. */
  gboolean (*summary) (const PulSummary *summary, gpointer data);
} PulVisitor;

/* Visits [@from, @to) in order of time. */
void pul_history_visit (PulHistory *self, gint64 from, gint64 to, const PulVisitor *visitor,
                        gpointer data);

/* Each returns whether there is such a sample. */
gboolean pul_history_find_before (PulHistory *self, gint64 time, PulSample *sample);
gboolean pul_history_find_from (PulHistory *self, gint64 time, PulSample *sample);
/* The last value before @time that was not bad, across any gaps; NaN if there is none. */
double pul_history_find_last_known (PulHistory *self, gint64 time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulHistory, pul_history_free)
