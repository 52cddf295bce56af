/* The limit strategy: compares variables with their limits as samples arrive. Runs on the
 * engine's thread. */
#pragma once

#include "runtime/alarms/keeper.h"

typedef struct PulLimitWatch PulLimitWatch;

/* @live is the live table, by id. */
PulLimitWatch *pul_limit_watch_new (const PulAlarmBase *base, guint n_variables,
                                    const PulSample *live, PulAlarmKeeper *keeper, PulClock *clock);
void pul_limit_watch_free (PulLimitWatch *self);
/* Delays that are running go on. */
void pul_limit_watch_take_over (PulLimitWatch *self, const PulAlarmBase *base,
                                const PulLimitWatch *before);

/* Checks the limits that involve these variables, and commits what changed. */
void pul_limit_watch_check (PulLimitWatch *self, const PulVarId *ids, gsize count);
