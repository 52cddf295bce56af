/* An alarm's present state, after ISA-18.2. */
#pragma once

#include "runtime/alarms/definitions.h"

/* The journal stores the names, not these numbers. */
typedef enum
{
  PUL_ALARM_NORMAL,
  PUL_ALARM_UNACKNOWLEDGED,
  PUL_ALARM_ACKNOWLEDGED,
  PUL_ALARM_RETURNED,
  /* ended, but not acknowledged */
} PulAlarmState;

/* NULL-terminated. */
extern const char *const pul_alarm_state_names[];

typedef struct
{
  const PulAlarmDefinition *definition;
  PulAlarmState state;
  gint64 start;
  PulValue values[2]; /* numbers for the text: the value and the limit when it started */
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

char *pul_alarm_get_text (const PulAlarm *self);
/* Sorts an array of PulAlarm: the newest first. */
void pul_alarms_sort (GArray *alarms);
