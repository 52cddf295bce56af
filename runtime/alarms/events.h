/* Variables that follow alarms: those of the driver ALARM_EVENTS, whose bits are the states of
 * alarms, and __AGR_group__. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/variables/process.h"

extern const PulDriverClass pul_alarm_events_class;

/* Reports the alarms that such variables name but that do not exist. */
void pul_alarm_events_check (const PulAlarmBase *alarms, const PulVariableBase *variables,
                             PulProblems *problems);
/* A PulDependencyFunc, whose data is the PulAlarmBase: such a variable depends on those whose
 * limits raise its alarms. */
void pul_alarm_events_list_dependencies (const PulVariable *variable, GArray *ids, gpointer alarms);

/* At work, on the engine's thread. */
typedef struct PulAlarmEvents PulAlarmEvents;

PulAlarmEvents *pul_alarm_events_new (const PulAlarmBase *alarms, const PulVariableBase *variables,
                                      PulAlarmKeeper *keeper, PulProcess *process, PulClock *clock);
void pul_alarm_events_free (PulAlarmEvents *self);
/* Alarms have changed: the variables follow as soon as the engine has finished its present job. */
void pul_alarm_events_schedule (PulAlarmEvents *self);
