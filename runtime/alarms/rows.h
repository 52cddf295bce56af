/* The rows of a list of active alarms, which do not move under the operator's pointer. */
#pragma once

#include "runtime/alarms/criteria.h"

/* @rows and @alarms are arrays of PulAlarm; the definitions of both must still exist. The rows
 * become those of @alarms that @criteria take. While they are @held, each stays in its place: one
 * that no longer belongs shows its new state, and newcomers go to the end. */
void pul_alarm_rows_update (GArray *rows, const GArray *alarms, const PulCriteria *criteria,
                            gboolean held);
