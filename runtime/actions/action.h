/* Operator actions as text: a name or its abbreviation, then parameters separated by spaces or
 * commas. This is their syntax; the session carries them out. */
#pragma once

#include "runtime/project/project.h"

typedef enum
{
  PUL_ACTION_ACKNOWLEDGE_ALARMS,
  PUL_ACTION_ACTION_SET,
  PUL_ACTION_ASAUDIT,
  PUL_ACTION_ASBASE,
  PUL_ACTION_ASK,
  PUL_ACTION_ASTREND,
  PUL_ACTION_BACK,
  PUL_ACTION_CHANGE_BITS,
  PUL_ACTION_CHART_TOOLBAR,
  PUL_ACTION_CLEAR_SOUND,
  PUL_ACTION_CLOSE_MASK,
  PUL_ACTION_CURSOR,
  PUL_ACTION_DEMO,
  PUL_ACTION_DESIGNER,
  PUL_ACTION_DISPLAY_FILE,
  PUL_ACTION_DRAW_TREND,
  PUL_ACTION_EXCLUDE,
  PUL_ACTION_EXIT,
  PUL_ACTION_FILE_PRINT,
  PUL_ACTION_FORWARD,
  PUL_ACTION_GET_PASSWORD,
  PUL_ACTION_HIDE_ALL,
  PUL_ACTION_LANGUAGE,
  PUL_ACTION_LOGOFF,
  PUL_ACTION_LOGON,
  PUL_ACTION_MACRO,
  PUL_ACTION_MENU,
  PUL_ACTION_NEW_TIME,
  PUL_ACTION_NOTHING,
  PUL_ACTION_OPEN_MASK,
  PUL_ACTION_PANEL,
  PUL_ACTION_PASSWORDS,
  PUL_ACTION_PAUSE,
  PUL_ACTION_PERFORM_INPUT,
  PUL_ACTION_PIN_NOTE,
  PUL_ACTION_PLAY,
  PUL_ACTION_RUN,
  PUL_ACTION_SCREEN_PRINT,
  PUL_ACTION_SEND_VALUE,
  PUL_ACTION_SET_BITS,
  PUL_ACTION_SET_CHART,
  PUL_ACTION_SHELVE,
  PUL_ACTION_SHOW_ALARMS,
  PUL_ACTION_SIGNALS,
  PUL_ACTION_TABLE,
  PUL_ACTION_TRANSFER,
  PUL_ACTION_VARIABLE_DESCRIPTION,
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

/* The first two parameters of ASAUDIT. */
enum
{
  PUL_AUDIT_WINDOW_BROWSER,
  PUL_AUDIT_WINDOW_CONSOLE,
  PUL_AUDIT_WINDOW_CONFIG
};

enum
{
  PUL_AUDIT_PAGE_LOGIN,
  PUL_AUDIT_PAGE_NOTE,
  PUL_AUDIT_PAGE_NOTES
};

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
  PUL_PARAMETER_SOURCE, /* a variable to read */
  PUL_PARAMETER_ACTION_SET,
  PUL_PARAMETER_TABLE,
  PUL_PARAMETER_TREND,
  PUL_PARAMETER_DEMO,
  PUL_PARAMETER_FILE, /* in the application's folder or the state's; it need not exist yet */
  PUL_PARAMETER_SOUND,
  PUL_PARAMETER_GUARD,
  PUL_PARAMETER_LANGUAGE,
  /* Each of these takes all that is left. */
  PUL_PARAMETER_SENTENCE,
  PUL_PARAMETER_COMMAND,
  PUL_PARAMETER_WORDS,
  PUL_PARAMETER_GROUPS,
  PUL_PARAMETER_VARIABLES,
  PUL_N_PARAMETER_TYPES
} PulParameterType;

#define PUL_MAX_ACTION_PARAMETERS 11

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
  /* Each NAME=VALUE given to a mask or a menu; else the words of a parameter that takes all that is
   * left, or the variables after a trend's name. Never NULL. */
  GStrv parameters;
  char *exchange; /* what follows the first # of a mask or a menu; or NULL */
} PulAction;

/* Checks variables and alarms against @project; whether masks exist is the caller's to check. */
PulAction *pul_action_parse (const char *text, const PulProject *project, GError **error);
void pul_action_free (PulAction *self);

/* By its name or abbreviation. */
const PulActionClass *pul_action_class_find (const char *name, GError **error);

/* Whether it takes NAME=VALUE and an exchange of variables. */
static inline gboolean
pul_action_class_is_opener (const PulActionClass *self)
{
  return self == &pul_action_classes[PUL_ACTION_OPEN_MASK]
         || self == &pul_action_classes[PUL_ACTION_MENU];
}

/* For an editor: the name and then each parameter, unchecked; NULL for one that is left out. The
 * NAME=VALUE and the exchange of a mask or a menu stay where they are. NULL if it cannot be split.
 */
GPtrArray *pul_action_list_words (const char *text);
/* The question within the action @text; NULL unless it is ASK. */
char *pul_action_find_question (const char *text);
/* "SET_BITS variable value [mask]" */
char *pul_action_class_get_usage (const PulActionClass *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAction, pul_action_free)
