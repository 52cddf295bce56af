/* Watches the variables that raise, suppress and exclude alarms, as their samples arrive. */
#pragma once

#include "runtime/alarms/strategy.h"

typedef struct PulAlarmWatch PulAlarmWatch;

PulAlarmWatch *pul_alarm_watch_new (const PulStrategyContext *context, guint n_variables);
void pul_alarm_watch_free (PulAlarmWatch *self);

/* Looks at the values that it finds. Delays that are running go on. */
void pul_alarm_watch_take_over (PulAlarmWatch *self, const PulAlarmWatch *before);

/* Commits what changed. */
void pul_alarm_watch_check (PulAlarmWatch *self, const PulVarId *ids, gsize count);

/* The map in the controller that has the say for this order and alarm; or NULL. */
const PulAlarmMap *pul_alarm_watch_find_map (const PulAlarmWatch *self, const PulAlarmOrder *order,
                                             guint number);
/* Fills in the write that carries out @order for those of @occurrences that are in @map. */
gboolean pul_alarm_watch_change_map (PulAlarmWatch *self, const PulAlarmMap *map,
                                     const PulAlarmOrder *order, const GArray *occurrences,
                                     const char *user, PulWrite *write, GError **error);
