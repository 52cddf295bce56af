/* The command line. A new command is one entry in the table of command.c. */
#pragma once

#include "runtime/alarms/criteria.h"
#include "runtime/project/project.h"

enum
{
  PUL_EXIT_DONE,
  PUL_EXIT_FAILED,
  PUL_EXIT_WRONG_CALL
};

typedef struct PulCall PulCall;

typedef struct
{
  const char *name;     /* without dashes */
  const char *argument; /* NULL for a flag */
  const char *help;
  char letter;
} PulOption;

typedef struct
{
  const char *name;
  const char *arguments;
  const char *help;
  guint min_arguments;
  guint max_arguments;
  const PulOption *options; /* NULL, or ends with one that has no name */
  int (*run) (const PulCall *call);
  const char *details; /* more lines of help, or NULL */
} PulCommand;

struct PulCall
{
  const PulCommand *command;
  GStrv arguments;
  GPtrArray *options; /* name, value, name, value… */
};

/* Returns the exit status. */
int pul_command_main (char **words);

/* The option's last value, "" for a flag that is given, or NULL. */
const char *pul_call_get_option (const PulCall *self, const char *name);
/* --state, or else the folder `state` of the application in the first argument; with --simulate,
 * the simulation's own folder inside that. */
char *pul_call_get_state_folder (const PulCall *self);
/* The application in the first argument; NULL, with its problems printed, unless it can run. */
PulProject *pul_call_load_project (const PulCall *self);
/* The state folder, for a command that reads it. */
char *pul_call_find_stored_state (const PulCall *self, GError **error);

#define PUL_RANGE_OPTIONS                                                                          \
  { "from", "T", N_ ("The first moment: 2026-01-05T08:00, or relative, as DAY-1D+7H") },           \
  {                                                                                                \
    "to", "T", N_ ("The moment after the last")                                                    \
  }
/* Reads those two options; returns the exit status. */
int pul_call_read_range (const PulCall *self, const PulProject *project, gint64 *from, gint64 *to);

#define PUL_CRITERIA_OPTIONS                                                                       \
  { "text", "PATTERN", N_ ("Only texts that start so; * and ? are wildcards") },                   \
      { "types", "LIST", N_ ("Only these types, such as ALARM,IMPORTANT") },                       \
      { "status", "LIST", N_ ("Only these states, or these events of the journal") },              \
      { "groups", "LIST", N_ ("Only these groups") },                                              \
      { "numbers", "LIST", N_ ("Only these numbers, such as 2,5-89; after a !, all others") },     \
  {                                                                                                \
    "selection", "NAME", N_ ("The criteria of a saved selection")                                  \
  }
/* Reads those options; returns the exit status. */
int pul_call_read_criteria (const PulCall *self, PulCriteria *criteria);

#define PUL_LANGUAGE_OPTION                                                                        \
  {                                                                                                \
    "language", "CODE", N_ ("In this one of the application's languages")                          \
  }

#define PUL_CREDENTIAL_OPTIONS                                                                     \
  { "user", "NAME", N_ ("As this user, whose password is on standard input") },                    \
  {                                                                                                \
    "level-password", NULL, N_ ("With the level's password that is on standard input")             \
  }
#define PUL_SIGNATURE_OPTIONS                                                                      \
  { "reason", "TEXT", N_ ("Why, for the audit trail") },                                           \
  {                                                                                                \
    "witness", "NAME", N_ ("A second user, whose password is the next line of standard input")     \
  }
/* Sends a request to the running station, and prints its answer. */
gboolean pul_call_ask (const PulCall *call, const char *const *words, GError **error);
/* The same, but returns the answer. */
char *pul_call_fetch (const PulCall *call, const char *const *words, GError **error);

/* Each prints to standard error and returns the exit status that goes with it. */
int pul_call_refuse (const PulCall *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
int pul_report_error (const GError *error);
int pul_report_problems (const PulProblems *problems);

/* A line of standard input, unseen on a terminal. Free it with pul_password_free. */
char *pul_read_password (void);
/* Always UTF-8, whatever the locale. */
void pul_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
void pul_print_error (const char *format, ...) G_GNUC_PRINTF (1, 2);

extern const PulCommand pul_demo_command, pul_new_command, pul_design_command, pul_run_command,
    pul_check_command, pul_get_command, pul_set_command, pul_alarms_command, pul_ack_command,
    pul_shelve_command, pul_exclude_command, pul_history_command, pul_import_history_command,
    pul_archive_command, pul_render_command, pul_variables_command, pul_import_variables_command,
    pul_test_command, pul_reload_command, pul_rename_command, pul_uses_command,
    pul_document_command, pul_alarm_report_command, pul_notifications_command,
    pul_notify_test_command, pul_hash_password_command, pul_user_command, pul_eval_command,
    pul_audit_command, pul_translations_command, pul_recipe_command;
