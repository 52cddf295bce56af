/* The station's archiving. It picks samples on the engine's thread, where all these calls are
 * made, and has a thread each for writing, for reading and for backups. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/archive/trend.h"
#include "runtime/project/project.h"

typedef struct PulArchiver PulArchiver;

typedef struct
{
  const char *state_folder;
  PulClock *clock;
  PulMessages *messages;
  const PulSample *live; /* by id */
  PulAlarmKeeper *alarms;
  gboolean makes_backups; /* only the real station does */
} PulArchiverContext;

PulArchiver *pul_archiver_new (const PulProject *project, const PulArchiverContext *context,
                               GError **error);
void pul_archiver_free (PulArchiver *self);

/* Goes on with another project. A series that both record has no gap, also under the new name that
 * @renames gives its variable. After a failure it goes on with the old project. */
gboolean pul_archiver_reload (PulArchiver *self, const PulProject *project, const PulSample *live,
                              GHashTable *renames, GError **error);
/* Must follow, once the new project's variables have their first values. */
void pul_archiver_catch_up (PulArchiver *self);

/* These variables have a new sample in the live table. */
void pul_archiver_offer (PulArchiver *self, const PulVarId *ids, gsize count);
/* Fills @trend from @entry, or from the first that is recorded, and returns it through @task,
 * taking both. Without a trend, returns the PulHistory itself. */
void pul_archiver_read_history (PulArchiver *self, PulVarId variable, const PulArchiving *entry,
                                PulTrend *trend, GTask *task);
