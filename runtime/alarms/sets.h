/* Named sets of alarms to exclude (.exl) and saved selections (.sel). The engineer's lie in the
 * application's folder `alarms`; those that operators save lie in the state folder's, and come
 * first. */
#pragma once

#include "runtime/alarms/criteria.h"

#define PUL_EXCLUSION_SUFFIX ".exl"
#define PUL_SELECTION_SUFFIX ".sel"

typedef struct
{
  const char *application;
  const char *state; /* or NULL */
} PulSetFolders;

/* Sorted, without the suffix. */
GStrv pul_alarm_sets_list (PulSetFolders folders, const char *suffix);

/* An array of PulOccurrence. A mistake is reported with its file and line. */
GArray *pul_exclusions_load (PulSetFolders folders, const char *name, const PulAlarmBase *base,
                             GError **error);
/* The same, or for a @name that is a number, that one alarm. */
GArray *pul_alarm_set_find (PulSetFolders folders, const char *name, const PulAlarmBase *base,
                            GError **error);
gboolean pul_exclusions_save (PulSetFolders folders, const char *name, const GArray *occurrences,
                              GError **error);

/* Replaces @criteria, unless it fails. */
gboolean pul_criteria_load (PulSetFolders folders, const char *name, PulCriteria *criteria,
                            GError **error);
/* The same for a @selection that is a name, or criteria themselves, or empty. */
gboolean pul_criteria_find (PulSetFolders folders, const char *selection, PulCriteria *criteria,
                            GError **error);
/* Whether the application itself has it, and the groups that it names. */
gboolean pul_criteria_check (const char *application, const PulAlarmBase *base,
                             const char *selection, GError **error);
gboolean pul_criteria_save (PulSetFolders folders, const char *name, const PulCriteria *criteria,
                            GError **error);

/* Reports the mistakes in the application's own. */
void pul_alarm_sets_check (const char *application, const PulAlarmBase *base,
                           PulProblems *problems);
