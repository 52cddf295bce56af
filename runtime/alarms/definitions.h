/* What alarms exist and what raises them: alarm.def, group.def and limits.def. Immutable once
 * loaded. */
#pragma once

#include "runtime/variables/variable.h"

#define PUL_MAX_USER_ALARM_NUMBER 1000000

/* The station's own alarms, which every application has. Their numbers are stored: append only. */
typedef enum
{
  PUL_SYSTEM_ALARM_ARCHIVE_FAILS = PUL_MAX_USER_ALARM_NUMBER + 1,
  PUL_SYSTEM_ALARM_DISK_LOW,
  PUL_SYSTEM_ALARM_BACKUP_FAILS,
  PUL_MAX_ALARM_NUMBER = PUL_SYSTEM_ALARM_BACKUP_FAILS,
} PulSystemAlarm;

/* From the least to the most urgent. */
typedef enum
{
  PUL_ALARM_IGNORED,
  PUL_ALARM_MESSAGE,
  PUL_ALARM_SYSTEM,
  PUL_ALARM_WARNING,
  PUL_ALARM_ALARM,
  PUL_ALARM_IMPORTANT,
} PulAlarmType;

/* As alarm.def spells them; NULL-terminated. */
extern const char *const pul_alarm_type_names[];

/* No text is NULL. */
typedef struct
{
  guint number;
  guint index;
  int limit; /* the index of the limit that raises it, or -1 */
  PulAlarmType type;
  PulLocation at;
  const char *start_text;
  const char *end_text;
  const char *group;
  const char *mask;
} PulAlarmDefinition;

typedef enum
{
  PUL_BELOW,
  PUL_AT_MOST,
  PUL_EQUAL,
  PUL_UNEQUAL,
  PUL_AT_LEAST,
  PUL_ABOVE
} PulComparison;

typedef struct
{
  const PulAlarmDefinition *alarm;
  const PulVariable *variable;
  PulComparison comparison;
  PulValue constant;
  const PulVariable *other; /* the limit, if it is not constant */
  double dead_band;
  gint64 on_delay_us;
  gint64 off_delay_us;
} PulAlarmLimit;

typedef struct
{
  GPtrArray *definitions; /* by index */
  GHashTable *by_number;
  GHashTable *groups;  /* identifier to description */
  GArray *limits;      /* of PulAlarmLimit */
  GHashTable *sources; /* definition to the PulLocation of what raises it */
  GStringChunk *strings;
  gboolean incomplete; /* a file could not be read, so an unknown number proves nothing */
} PulAlarmBase;

PulAlarmBase *pul_alarm_base_new (void);
void pul_alarm_base_free (PulAlarmBase *self);

/* In this order, after the variables. */
void pul_alarm_base_load_groups (PulAlarmBase *self, const char *path, const char *encoding,
                                 PulProblems *problems);
void pul_alarm_base_load_definitions (PulAlarmBase *self, const char *path, const char *encoding,
                                      PulProblems *problems);
void pul_alarm_base_load_limits (PulAlarmBase *self, const char *path, const char *encoding,
                                 const PulVariableBase *variables, PulProblems *problems);

const PulAlarmDefinition *pul_alarm_base_find (const PulAlarmBase *self, guint number,
                                               GError **error);
/* Notes that the line @at raises the alarm. Two sources would undo each other, so a second is a
 * problem, as is an unknown number. */
const PulAlarmDefinition *pul_alarm_base_claim (PulAlarmBase *self, guint number, PulLocation at,
                                                PulProblems *problems);
