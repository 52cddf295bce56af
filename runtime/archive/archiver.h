/* The station's archiving: picks samples on the engine's thread, commits them each second on a
 * thread of its own, and serves reads on a third. */
#pragma once

#include "runtime/archive/trend.h"
#include "runtime/base/messages.h"
#include "runtime/variables/variable.h"

typedef struct PulArchiver PulArchiver;

/* On the engine's thread, as are the two calls after it. @archives holds PulArchiveConfig. */
PulArchiver *pul_archiver_new (const char *state_folder, GPtrArray *archives,
                               const PulVariableBase *variables, PulClock *clock,
                               PulMessages *messages, GError **error);
void pul_archiver_free (PulArchiver *self);
/* @live is the live table, by id. */
void pul_archiver_offer (PulArchiver *self, const PulVarId *ids, gsize count,
                         const PulSample *live);

/* Fills @trend and returns it through @task, taking both. On the engine's thread. */
void pul_archiver_read_trend (PulArchiver *self, PulVarId variable, PulTrend *trend, GTask *task);
