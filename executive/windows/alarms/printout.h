/* A list of alarms on numbered pages. */
#pragma once

#include "executive/windows/alarms/record.h"

#include <gtk/gtk.h>

/* @records is an array of PulAlarmRecord; all is copied. Long texts are wrapped, never cut. */
GtkPrintOperation *pul_alarm_printout_new (const char *title, const char *subtitle,
                                           const PulAlarmColumn *columns, const GArray *records,
                                           GTimeZone *zone);
