/* A list of alarms on numbered pages. */
#pragma once

#include "executive/windows/alarms/record.h"
#include "executive/windows/printing/document.h"

/* @records is an array of PulAlarmRecord, which are copied. Long texts are wrapped, never cut. */
PulPrintout pul_alarm_printout_new (const char *title, const char *subtitle,
                                    const PulAlarmColumn *columns, const GArray *records,
                                    GTimeZone *zone, const PulLanguage *language);
