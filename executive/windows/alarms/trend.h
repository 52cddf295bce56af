/* A chart of the variable that raises an alarm, live and from the archive, on a mask made for it.
 */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

#define PUL_TYPE_ALARM_TREND (pul_alarm_trend_get_type ())
G_DECLARE_FINAL_TYPE (PulAlarmTrend, pul_alarm_trend, PUL, ALARM_TREND, GtkWidget)

/* Neither is owned, and @station may be NULL. */
void pul_alarm_trend_set_station (PulAlarmTrend *self, PulStation *station, PulLibrary *library,
                                  const char *language);
/* It reaches back beyond @time, unless that is 0. */
void pul_alarm_trend_show (PulAlarmTrend *self, guint number, gint64 time);
/* NULL while it is not on the screen. */
PulScene *pul_alarm_trend_get_scene (PulAlarmTrend *self);
