/* One line of a list of alarms, whether it stands for an alarm, an event or a definition. The
 * screen, the printer and an exported file all show these. */
#pragma once

#include "runtime/alarms/log.h"
#include "runtime/languages/language.h"

/* Lists of columns end with PUL_RECORD_END. */
typedef enum
{
  PUL_RECORD_END,
  PUL_RECORD_TYPE,
  PUL_RECORD_TIME,
  PUL_RECORD_NUMBER,
  PUL_RECORD_TEXT,
  PUL_RECORD_GROUP,
  PUL_RECORD_STATUS,
  PUL_RECORD_USER,
  PUL_RECORD_NOTE,
  PUL_RECORD_UNTIL,
  PUL_RECORD_FILTER,
  PUL_RECORD_SIGNALS,
  PUL_RECORD_ACKNOWLEDGE, /* a button, so only on the screen */
  PUL_N_ALARM_COLUMNS
} PulAlarmColumn;

/* Its texts are borrowed from a definition or an event, and may be NULL. */
typedef struct
{
  guint64 key; /* what a selection follows when the rows move */
  gint64 time; /* or 0, as until and filter_us may be */
  gint64 until;
  gint64 filter_us;
  guint number;
  PulAlarmType type;
  PulAlarmState state; /* decides the look of its badge */
  const char *status;  /* still to be translated, as are the signals */
  const char *group;
  const char *user;
  const char *note;
  const char *signals;
  const char *text;
  gboolean has_values;   /* they are still to be put into the text */
  gboolean lacks_values; /* those it has are of an occurrence that is over, or of none */
  PulValue values[2];
} PulAlarmRecord;

PulAlarmRecord pul_alarm_record_of_alarm (const PulAlarm *alarm, const char *language);
PulAlarmRecord pul_alarm_record_of_event (const PulAlarmEvent *event);
char *pul_alarm_record_format (const PulAlarmRecord *self, PulAlarmColumn column, GTimeZone *zone);
/* The same for paper, where the program's own words are in @language too. */
char *pul_alarm_record_write (const PulAlarmRecord *self, PulAlarmColumn column, GTimeZone *zone,
                              const PulLanguage *language);
/* Its condition, such as "LEVEL > 85". */
char *pul_alarm_limit_describe (const PulAlarmLimit *limit);

const char *pul_alarm_column_get_title (PulAlarmColumn column);
const char *pul_alarm_column_write_title (PulAlarmColumn column, const PulLanguage *language);
/* Shares @width among @columns, and fills in @widths by column: 0 for those left out. */
void pul_alarm_columns_lay_out (const PulAlarmColumn *columns, double width,
                                double widths[PUL_N_ALARM_COLUMNS]);
