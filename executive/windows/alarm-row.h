/* One alarm in a line: in the alarm line, and in the list of active alarms. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

/* @detailed adds the number, the state and a way to the alarm's mask. */
GtkWidget *pul_alarm_row_new (PulSession *session, gboolean detailed);
/* NULL shows that there is no alarm. */
void pul_alarm_row_show (GtkWidget *box, const PulAlarm *alarm);
