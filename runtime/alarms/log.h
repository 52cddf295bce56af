/* alarms.db: the journal of alarm events, and the alarms that are not normal. */
#pragma once

#include "runtime/alarms/criteria.h"
#include "runtime/base/database.h"

/* An event is known everywhere by its station and sequence number. No text is NULL. */
typedef struct
{
  gint64 sequence;
  gint64 time;
  guint number;
  PulAlarmType type;
  PulEventKind kind;
  PulAlarmState state; /* that it left the alarm in */
  const char *group;
  const char *user;
  const char *text;
  const char *note;
} PulAlarmEvent;

/* One allocation. */
PulAlarmEvent *pul_alarm_event_copy (const PulAlarmEvent *self);

PulDatabase *pul_alarm_log_open (const char *state_folder, PulDatabaseMode mode, GError **error);

/* These three are called inside a transaction. @wording is the text before values were put in. */
gboolean pul_alarm_log_append (PulDatabase *log, const PulAlarmEvent *event, const char *wording,
                               GError **error);
gboolean pul_alarm_log_store (PulDatabase *log, guint number, const PulAlarm *alarm,
                              GError **error);
/* A number that a strategy must remember together with its events; 0 at first. */
gboolean pul_alarm_log_set_mark (PulDatabase *log, const char *name, gint64 value, GError **error);
gint64 pul_alarm_log_get_mark (PulDatabase *log, const char *name);

/* An array of PulAlarm: those stored as not normal, or as filtered, that @base still defines. */
GArray *pul_alarm_log_read_states (PulDatabase *log, const PulAlarmBase *base, GError **error);
/* Forgets the states of all other alarms, so that an old acknowledgement cannot silence one that is
 * defined again later. Those that were active end at @time. */
gboolean pul_alarm_log_drop_retired (PulDatabase *log, const PulAlarmBase *base, gint64 time,
                                     GError **error);

/* query.c */

/* Returns whether to go on. */
typedef gboolean (*PulEventFunc) (const PulAlarmEvent *event, gpointer data);

/* The events of [@from, @to) that @criteria take, oldest first. Their times are not looked at, and
 * they may be NULL. */
gboolean pul_alarm_log_read_events (PulDatabase *log, gint64 from, gint64 to,
                                    const PulCriteria *criteria, PulEventFunc func, gpointer data,
                                    GError **error);

/* A page of the journal: the newest events of [from, to) that are older than a given one. */
typedef struct
{
  gint64 from;
  gint64 to;
  gint64 before_time; /* with before_sequence, those of the last event of the page before; or 0 */
  gint64 before_sequence;
  guint count;
} PulEventPage;

/* Of PulAlarmEvent, newest first. */
GPtrArray *pul_alarm_log_read_page (PulDatabase *log, const PulEventPage *page,
                                    const PulCriteria *criteria, GError **error);

/* In the order in which they were written, for whatever passes events on. */
gboolean pul_alarm_log_follow (PulDatabase *log, gint64 after_sequence, PulEventFunc func,
                               gpointer data, GError **error);
gint64 pul_alarm_log_get_last_sequence (PulDatabase *log);
