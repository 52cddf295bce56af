/* Operator actions as text: a name or its abbreviation, then parameters separated by spaces or
 * commas. This is their syntax; the session carries them out. */
#pragma once

#include "runtime/project/project.h"

typedef enum
{
  PUL_ACTION_ACKNOWLEDGE_ALARMS,
  PUL_ACTION_CHANGE_BITS,
  PUL_ACTION_CLEAR_SOUND,
  PUL_ACTION_CLOSE_MASK,
  PUL_ACTION_EXCLUDE,
  PUL_ACTION_EXIT,
  PUL_ACTION_MENU,
  PUL_ACTION_NOTHING,
  PUL_ACTION_OPEN_MASK,
  PUL_ACTION_PERFORM_INPUT,
  PUL_ACTION_SEND_VALUE,
  PUL_ACTION_SET_BITS,
  PUL_ACTION_SHELVE,
  PUL_ACTION_SHOW_ALARMS,
  PUL_ACTION_SIGNALS,
  PUL_N_ACTIONS
} PulActionId;

typedef enum
{
  PUL_OPEN_EXCHANGE,
  PUL_OPEN_REPLACE,
  PUL_OPEN_GROUP_EXCHANGE,
  PUL_OPEN_REDUCED_EXCHANGE,
  PUL_OPEN_NEW,
  PUL_OPEN_DIALOG,
  PUL_OPEN_TEMPORARY,
} PulOpenMode;

/* NULL-terminated. */
extern const char *const pul_open_mode_names[];

typedef enum
{
  PUL_VIEW_ACTIVE,
  PUL_VIEW_HISTORY,
  PUL_VIEW_ANALYSIS,
  PUL_VIEW_EXCLUSIONS, /* with filters and signals */
} PulAlarmView;

typedef enum
{
  PUL_PARAMETER_TEXT,
  PUL_PARAMETER_INTEGER,
  PUL_PARAMETER_HEX,
  PUL_PARAMETER_SYMBOL,
  PUL_PARAMETER_MASK,
  PUL_PARAMETER_MENU,
  PUL_PARAMETER_ALARM,
  PUL_PARAMETER_ALARM_SET, /* a number, or the name of an .exl file */
  PUL_PARAMETER_SELECTION, /* criteria, or the name of a .sel file */
  PUL_PARAMETER_DURATION,
  PUL_PARAMETER_TARGET, /* a variable to write */
  PUL_PARAMETER_VALUE,  /* for the target before it */
} PulParameterType;

#define PUL_MAX_ACTION_PARAMETERS 5

typedef struct
{
  const char *name;
  PulParameterType type;
  const char *const *symbols;
} PulActionParameter;

typedef struct
{
  const char *name;
  const char *abbreviation; /* any longer start of the name works as well */
  const char *help;
  guint required;
  PulActionParameter parameters[PUL_MAX_ACTION_PARAMETERS];
} PulActionClass;

extern const PulActionClass pul_action_classes[PUL_N_ACTIONS];

typedef struct
{
  char *text;     /* NULL if the parameter was left out */
  PulValue value; /* of a number, a value or a symbol's index */
  const PulVariable *variable;
} PulArgument;

typedef struct
{
  PulActionId id;
  PulArgument arguments[PUL_MAX_ACTION_PARAMETERS];
  GStrv parameters; /* each NAME=VALUE given to OPEN_MASK, for a template; the groups of SIGNALS */
} PulAction;

/* Checks variables and alarms against @project; whether masks exist is the caller's to check. */
PulAction *pul_action_parse (const char *text, const PulProject *project, GError **error);
void pul_action_free (PulAction *self);

/* By its name or abbreviation; NULL if there is none. */
const PulActionClass *pul_action_class_find (const char *name);
/* The name and then the parameters, unchecked; NULL for one that is left out. */
GPtrArray *pul_action_split (const char *text, GError **error);
/* "SET_BITS variable value [mask]" */
char *pul_action_class_get_usage (const PulActionClass *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAction, pul_action_free)
