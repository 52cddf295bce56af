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

/* Tells whether the alarm's cause is there. @values is NULL, or two numbers for its text. */
void pul_alarm_keeper_set (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                           gboolean raised, gint64 time, const PulValue *values);
/* What it was last told, which a filter may be holding back. */
gboolean pul_alarm_keeper_was_told (PulAlarmKeeper *self, const PulAlarmDefinition *definition);
void pul_alarm_keeper_suppress (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                                gboolean suppressed);

/* Any order but those for signals. With a start other than 0, only that occurrence is acknowledged
 * and not a later, unseen one. */
gboolean pul_alarm_keeper_order (PulAlarmKeeper *self, const PulAlarmOrder *order,
                                 PulOccurrence occurrence, const char *user, GError **error);

/* An event of the journal that changes no state. @value may be NULL. */
void pul_alarm_keeper_note (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                            PulEventKind kind, const char *user, const PulValue *value);

/* It reaches the disk together with the changes before it. */
void pul_alarm_keeper_set_mark (PulAlarmKeeper *self, const char *name, gint64 value);
gint64 pul_alarm_keeper_get_mark (PulAlarmKeeper *self, const char *name);

/* If the disk fails, the operator is shown the changes all the same, and they are written later.
 * Returns whether all is on the disk. */
gboolean pul_alarm_keeper_commit (PulAlarmKeeper *self);

/* An array of PulAlarm: those not normal, or else those with a filter, newest first. From any
 * thread. */
GArray *pul_alarm_keeper_list (PulAlarmKeeper *self, gboolean filtered);
