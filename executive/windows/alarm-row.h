/* The one alarm that the alarm line shows. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

GtkWidget *pul_alarm_row_new (PulSession *session);
/* NULL shows that there is no alarm. */
void pul_alarm_row_show (GtkWidget *box, const PulAlarm *alarm);
