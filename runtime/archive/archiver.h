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

/* These variables have a new sample in the live table. */
void pul_archiver_offer (PulArchiver *self, const PulVarId *ids, gsize count);
/* Fills @trend from the entry that it names and returns it through @task, taking both. */
void pul_archiver_read_trend (PulArchiver *self, PulVarId variable, PulTrend *trend, GTask *task);
