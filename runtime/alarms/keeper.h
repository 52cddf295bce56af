/* Keeps the state of every alarm. Changes gather until they are committed: first to the disk, then
 * to the operator's list. Used on the engine's thread, except where noted. */
#pragma once

#include "runtime/alarms/alarm.h"

typedef struct PulAlarmKeeper PulAlarmKeeper;

/* @changed is called after each commit that changed something. */
PulAlarmKeeper *pul_alarm_keeper_new (const PulAlarmBase *base, const char *state_folder,
                                      PulClock *clock, PulMessages *messages,
                                      void (*changed) (gpointer), gpointer data, GError **error);
void pul_alarm_keeper_free (PulAlarmKeeper *self);
/* Goes on with other definitions. Each alarm that is still defined keeps its state. */
void pul_alarm_keeper_rebase (PulAlarmKeeper *self, const PulAlarmBase *base);

const PulAlarm *pul_alarm_keeper_get (PulAlarmKeeper *self, const PulAlarmDefinition *definition);
/* Starts or ends the alarm, if that is a change. @values is NULL, or two numbers for its text. */
void pul_alarm_keeper_set (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                           gboolean active, gint64 time, const PulValue *values);
/* With a @start other than 0, only that occurrence is acknowledged and not a later, unseen one. */
gboolean pul_alarm_keeper_acknowledge (PulAlarmKeeper *self, guint number, gint64 start,
                                       const char *user, GError **error);
/* If the disk fails, the operator is shown the changes all the same, and they are written later. */
void pul_alarm_keeper_commit (PulAlarmKeeper *self);

/* An array of PulAlarm: those not normal, newest first. From any thread. */
GArray *pul_alarm_keeper_list (PulAlarmKeeper *self);
