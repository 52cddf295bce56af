/* An alarm's present state, after ISA-18.2, and what can be asked of it. */
#pragma once

#include "runtime/alarms/definitions.h"

#define PUL_MAX_NOTE_LENGTH 500

/* The journal stores the names, not these numbers. */
typedef enum
{
  PUL_ALARM_NORMAL,
  PUL_ALARM_UNACKNOWLEDGED,
  PUL_ALARM_ACKNOWLEDGED,
  PUL_ALARM_RETURNED,   /* ended, but not acknowledged */
  PUL_ALARM_SHELVED,    /* put aside by an operator, for a time */
  PUL_ALARM_EXCLUDED,   /* taken out of service */
  PUL_ALARM_SUPPRESSED, /* it would be active but for a condition of the application */
  PUL_N_ALARM_STATES
} PulAlarmState;

/* Likewise. */
typedef enum
{
  PUL_EVENT_START,
  PUL_EVENT_END,
  PUL_EVENT_ACK,
  PUL_EVENT_SHELVE,
  PUL_EVENT_UNSHELVE,
  PUL_EVENT_EXCLUDE,
  PUL_EVENT_INCLUDE,
  PUL_EVENT_SUPPRESS,
  PUL_EVENT_UNSUPPRESS,
  PUL_EVENT_FILTER,
  PUL_EVENT_CONTROL, /* of the control log */
  PUL_EVENT_SYSTEM,
  PUL_N_EVENT_KINDS
} PulEventKind;

/* NULL-terminated. The labels are for operators, and still to be translated. */
extern const char *const pul_alarm_state_names[];
extern const char *const pul_alarm_state_labels[];
extern const char *const pul_event_names[];
extern const char *const pul_event_labels[];

typedef struct
{
  const PulAlarmDefinition *definition;
  PulAlarmState state;
  gint64 start;       /* or when it was shelved or excluded */
  PulValue values[2]; /* numbers for the text: the value and the limit when it started */
  const char *user;   /* who acknowledged, shelved or excluded it; interned, or NULL */
  const char *note;   /* likewise */
  gint64 until;       /* the end of its shelving */
  gint64 filter_us;
  gboolean raised; /* its cause is there, whether or not it is shown as active */
} PulAlarm;

static inline gboolean
pul_alarm_is_active (const PulAlarm *self)
{
  return self->state == PUL_ALARM_UNACKNOWLEDGED || self->state == PUL_ALARM_ACKNOWLEDGED;
}

static inline gboolean
pul_alarm_needs_acknowledgement (const PulAlarm *self)
{
  return self->state == PUL_ALARM_UNACKNOWLEDGED || self->state == PUL_ALARM_RETURNED;
}

static inline gboolean
pul_alarm_is_put_aside (const PulAlarm *self)
{
  return self->state >= PUL_ALARM_SHELVED;
}

/* A value that is not there shows as a question mark. */
char *pul_alarm_fill_in (const char *wording, const PulValue values[2]);
char *pul_alarm_get_text (const PulAlarm *self);

/* What waits for the operator is more urgent, and then the higher type. */
int pul_alarm_get_urgency (const PulAlarm *self);

/* Sorts an array of PulAlarm: the newest first. */
void pul_alarms_sort (GArray *alarms);

/* One occurrence of an alarm; a start of 0 means whichever is current. */
typedef struct
{
  guint number;
  gint64 start;
} PulOccurrence;

typedef enum
{
  PUL_ORDER_ACKNOWLEDGE,
  PUL_ORDER_SHELVE,
  PUL_ORDER_UNSHELVE,
  PUL_ORDER_EXCLUDE,
  PUL_ORDER_INCLUDE,
  PUL_ORDER_FILTER,    /* a duration of 0 takes the filter away */
  PUL_ORDER_SIGNAL_ON, /* in a signal map of the controller */
  PUL_ORDER_SIGNAL_OFF,
} PulOrderKind;

/* NULL-terminated. */
extern const char *const pul_order_names[];

typedef struct
{
  PulOrderKind kind;
  gint64 duration_us; /* of shelving, or of a filter */
  const char *note;   /* or NULL */
  PulMapKind signal;  /* PUL_MAP_BELLS or PUL_MAP_BUZZERS */
} PulAlarmOrder;
