/* A list of alarms with its selection and its buttons: a page of the panel. It holds rows, and its
 * station, only while it is on the screen.
 *
 * Signals: "trend" (the alarm's number, the time of its row); "needs-room". */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

/* What has been before the operator's eyes for less than this cannot have been read. */
#define PUL_READING_US (500 * G_TIME_SPAN_MILLISECOND)

#define PUL_TYPE_ALARM_PAGE (pul_alarm_page_get_type ())
G_DECLARE_FINAL_TYPE (PulAlarmPage, pul_alarm_page, PUL, ALARM_PAGE, GtkBox)

typedef struct PulAlarmSource PulAlarmSource;

extern const PulAlarmSource pul_active_alarms, pul_put_aside_alarms, pul_alarm_history,
    pul_defined_alarms;

GtkWidget *pul_alarm_page_new (const PulAlarmSource *source);
/* Not owned. */
void pul_alarm_page_set_session (PulAlarmPage *self, PulSession *session);
void pul_alarm_page_set_criteria (PulAlarmPage *self, const PulCriteria *criteria);
/* The alarms, or the station, have changed. */
void pul_alarm_page_update (PulAlarmPage *self);
/* Each second, for what changes without news. */
void pul_alarm_page_tick (PulAlarmPage *self);
