/* The settings and children of <alarms> in application.xml. */
#pragma once

#include "runtime/alarms/definitions.h"
#include "runtime/base/xml.h"

/* After the definitions. Reports the children that it does not know. */
void pul_alarm_base_set_up (PulAlarmBase *self, PulXml *element, const char *folder,
                            PulVariableBase *variables, PulProblems *problems);

/* Finds the variables __AGR_group__, once the groups are known. */
void pul_alarm_base_link (PulAlarmBase *self, PulVariableBase *variables, PulProblems *problems);

/* The bit of the alarm at @offset in a map's value; -1 if it has none. */
int pul_alarm_map_get_bit (const PulAlarmMap *self, const PulValue *value, guint offset);
/* NULL if no map of that kind has the alarm. */
const PulAlarmMap *pul_alarm_base_find_map (const PulAlarmBase *self, PulMapKind kind,
                                            guint number);
