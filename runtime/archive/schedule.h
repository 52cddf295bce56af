/* Makes each archive's daily backup, on a thread of its own. One that was missed while the station
 * was down is made at the start, and one that fails is tried again. */
#pragma once

#include "runtime/project/project.h"

typedef struct PulBackupSchedule PulBackupSchedule;

/* NULL if no archive has a backup. */
PulBackupSchedule *pul_backup_schedule_new (const PulProject *project, const char *state_folder,
                                            PulClock *clock, PulMessages *messages);
/* Abandons a backup under way. */
void pul_backup_schedule_free (PulBackupSchedule *self);
/* Whether the last attempt for some archive failed; -1 until that is known. From any thread. */
int pul_backup_schedule_get_failing (PulBackupSchedule *self);
