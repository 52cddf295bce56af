/* alarms.db: the journal of alarm events, and the alarms that are not normal. */
#pragma once

#include "runtime/alarms/alarm.h"
#include "runtime/base/database.h"

typedef struct
{
  gint64 time;
  guint number;
  const char *event; /* "start", "end", "ack" */
  const char *user;
  const char *text;
} PulAlarmEvent;

PulDatabase *pul_alarm_log_open (const char *state_folder, PulDatabaseMode mode, GError **error);

/* Records @event and the state that it left @alarm in. Call inside a transaction. */
gboolean pul_alarm_log_append (PulDatabase *log, const PulAlarmEvent *event, const PulAlarm *alarm,
                               GError **error);

/* An array of PulAlarm: those stored as not normal that @base still defines. */
GArray *pul_alarm_log_read_states (PulDatabase *log, const PulAlarmBase *base, GError **error);
/* Forgets the states of all other alarms, so that an old acknowledgement cannot silence one that is
 * defined again later. */
gboolean pul_alarm_log_drop_retired (PulDatabase *log, const PulAlarmBase *base, GError **error);
/* The events of [@from, @to), oldest first. */
gboolean pul_alarm_log_read_events (PulDatabase *log, gint64 from, gint64 to,
                                    void (*func) (const PulAlarmEvent *, gpointer), gpointer data,
                                    GError **error);
