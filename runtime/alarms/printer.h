/* Prints each event of the journal as a line, on a line printer or into a file. It has a thread of
 * its own and follows the journal, so a printer without paper holds nothing up and misses nothing
 * while the station runs. */
#pragma once

#include "runtime/project/project.h"

typedef struct PulAlarmPrinter PulAlarmPrinter;

/* Starts after the last event that there is. A printer is touched only with @uses_devices. */
PulAlarmPrinter *pul_alarm_printer_new (const char *state_folder, gboolean uses_devices,
                                        PulClock *clock, PulMessages *messages);
void pul_alarm_printer_free (PulAlarmPrinter *self);

/* The journal has grown. @project says what to print, and where. */
void pul_alarm_printer_wake (PulAlarmPrinter *self, const PulProject *project);

/* From any thread. Why lines are waiting, as an errno: EAGAIN for a printer that is only slow. */
int pul_alarm_printer_get_failure (PulAlarmPrinter *self);
/* From any thread. Gives up the lines that are waiting. */
void pul_alarm_printer_skip (PulAlarmPrinter *self);
