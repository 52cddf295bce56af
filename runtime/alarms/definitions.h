/* What alarms exist and what raises them: alarm.def, group.def and limits.def. Immutable once
 * loaded. */
#pragma once

#include "runtime/variables/operand.h"
#include "runtime/variables/variable.h"

#define PUL_MAX_USER_ALARM_NUMBER 1000000

/* The station's own alarms and events, which every application has. Their numbers are stored:
 * append only. */
typedef enum
{
  PUL_SYSTEM_ALARM_ARCHIVE_FAILS = PUL_MAX_USER_ALARM_NUMBER + 1,
  PUL_SYSTEM_ALARM_DISK_LOW,
  PUL_SYSTEM_ALARM_BACKUP_FAILS,
  PUL_SYSTEM_ALARM_NOTIFICATION_FAILS,
  PUL_SYSTEM_EVENT_STARTED,
  PUL_SYSTEM_EVENT_RECOVERED,
  PUL_SYSTEM_EVENT_STOPPED,
  PUL_SYSTEM_EVENT_CHANGED,
  PUL_SYSTEM_EVENT_BUFFER_OVERFLOWED,
  PUL_SYSTEM_EVENT_LOGGED_ON,
  PUL_SYSTEM_EVENT_LOGGED_OFF,
  PUL_SYSTEM_EVENT_WRONG_PASSWORDS,
  PUL_SYSTEM_ALARM_FILES_DIFFER,
  PUL_MAX_ALARM_NUMBER = PUL_SYSTEM_ALARM_FILES_DIFFER,
} PulSystemAlarm;

#define PUL_SYSTEM_GROUP "0"
#define PUL_SYSTEM_GROUP_NAME N_ ("The station's own")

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
/* For operators, and still to be translated. Each type has a shape of its own, for those who cannot
 * tell the colours apart. */
extern const char *const pul_alarm_type_labels[];
extern const char *const pul_alarm_type_shapes[];

/* Two letters are enough. */
gboolean pul_alarm_type_parse (const char *text, PulAlarmType *type, GError **error);

typedef enum
{
  PUL_PRINT_UNSAID,
  PUL_PRINT,
  PUL_NO_PRINT
} PulPrinting;

typedef struct
{
  const char *id;
  const char *description;
  PulPrinting printing;
  const PulVariable *variable; /* its __AGR_id__, or NULL */
  const char *written;         /* its description, perhaps in several languages */
  PulLocation at;              /* no file for the station's own */
} PulAlarmGroup;

typedef struct
{
  const char *code;
  const char *texts[2]; /* at the start and at the end */
} PulAlarmTranslation;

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
  PulPrinting printing;
  gboolean has_suppression;
  const char *written[2];            /* its two texts, perhaps in several languages */
  PulAlarmTranslation *translations; /* NULL, or ends with one that has no code */
} PulAlarmDefinition;

typedef enum
{
  PUL_BELOW,
  PUL_AT_MOST,
  PUL_EQUAL,
  PUL_UNEQUAL,
  PUL_AT_LEAST,
  PUL_ABOVE,
  PUL_RISING, /* by more than the constant within the period */
  PUL_FALLING,
  PUL_CHANGING,
  PUL_DEVIATING, /* from the other variable, by more than the constant */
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
  gint64 period_us;
} PulAlarmLimit;

typedef enum
{
  PUL_MAP_ALARMS,
  PUL_MAP_EXCLUSIONS,
  PUL_MAP_BELLS,
  PUL_MAP_BUZZERS
} PulMapKind;

/* A variable with a bit for each of a run of alarms, the lowest first. */
typedef struct
{
  PulMapKind kind;
  const PulVariable *variable;
  guint first;
  guint count;
  guint word_bits;
} PulAlarmMap;

typedef struct
{
  const PulVariable *variable;
  const PulVariable *sync;
  const PulVariable *request; /* or NULL */
  guint first;
  guint count;
} PulAlarmBuffer;

typedef struct
{
  const PulVariable *variable;
  PulOperand test; /* only its condition on bits */
  gboolean negated;
  GPtrArray *alarms; /* their definitions */
} PulSuppression;

typedef enum
{
  PUL_FILTER_SHORT,   /* a change counts once it has lasted */
  PUL_FILTER_REPEATS, /* a start counts at once, and holds back an end */
} PulFilterMethod;

typedef struct
{
  GPtrArray *definitions; /* by index */
  GHashTable *by_number;
  GHashTable *groups;   /* identifier to PulAlarmGroup */
  GArray *limits;       /* of PulAlarmLimit */
  GHashTable *sources;  /* definition to the PulLocation of what raises it */
  GArray *maps;         /* of PulAlarmMap */
  GArray *buffers;      /* of PulAlarmBuffer */
  GArray *suppressions; /* of PulSuppression */
  GHashTable *controls; /* a variable's name to the definition that its writes are logged as */

  PulFilterMethod filter_method;
  gint64 max_shelving_us;
  gboolean journals_excluded;
  gboolean repeats_sound;
  const char
      *sounds[PUL_ALARM_IMPORTANT + 1]; /* by type: a file, "" for the built-in one, or NULL */
  const char *print_to;                 /* a device's path or a file's name, interned; or NULL */
  gboolean prints_system_events;
  gboolean says_what_to_print;

  GStringChunk *strings;
  GPtrArray *translations; /* those of the definitions */
  gboolean incomplete;     /* a file could not be read, so an unknown number proves nothing */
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

void pul_alarm_base_load_controls (PulAlarmBase *self, const char *path, const char *encoding,
                                   const PulVariableBase *variables, PulProblems *problems);

gboolean pul_alarm_base_prints (const PulAlarmBase *self, const PulAlarmDefinition *alarm);
/* The variable whose limit raises it; or NULL. */
const PulVariable *pul_alarm_base_find_variable (const PulAlarmBase *self,
                                                 const PulAlarmDefinition *alarm);
const PulAlarmDefinition *pul_alarm_base_find (const PulAlarmBase *self, guint number,
                                               GError **error);
/* Notes that the line @at raises the alarm. Two sources would undo each other, so a second is a
 * problem, as is an unknown number. */
const PulAlarmDefinition *pul_alarm_base_claim (PulAlarmBase *self, guint number, PulLocation at,
                                                PulProblems *problems);
