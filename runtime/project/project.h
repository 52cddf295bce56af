/* An application as the engine needs it: application.xml and the files that it names. Immutable
 * once loaded, and shared between threads. */
#pragma once

#include "runtime/actions/agenda.h"
#include "runtime/alarms/definitions.h"
#include "runtime/archive/condition.h"
#include "runtime/languages/language.h"
#include "runtime/notify/plan.h"
#include "runtime/project/printing.h"
#include "runtime/project/workstation.h"
#include "runtime/recipes/book.h"
#include "runtime/security/guard.h"

#define PUL_APPLICATION_FORMAT 1

typedef enum
{
  PUL_SOURCE_VARIABLES,
  PUL_SOURCE_ALARMS,
  PUL_SOURCE_GROUPS,
  PUL_SOURCE_CONTROLS,
  PUL_SOURCE_LIMITS,
  PUL_SOURCE_CONDITIONS,
  PUL_SOURCE_SIMULATION,
  PUL_SOURCE_TRANSLATIONS,
} PulSourceKind;

/* A file that application.xml names. The texts are interned. */
typedef struct
{
  PulSourceKind kind;
  const char *path;
  const char *encoding; /* NULL unless it is named too */
} PulSource;

typedef struct
{
  char *folder;
  char *path;               /* of application.xml */
  char *name;               /* in the primary language */
  const char *written_name; /* interned */
  PulLanguages *languages;
  GTimeZone *zone;
  GPtrArray *channels; /* of PulChannelConfig */
  GPtrArray *archives; /* of PulArchiveConfig */
  PulVariableBase *variables;
  PulAlarmBase *alarms;
  PulNotifyPlan *notifications;
  PulConditionBook *conditions;
  GArray *simulation; /* of PulSimElement */
  GArray *sources;    /* of PulSource */
  GStrv start_masks;
  PulLocation start_masks_at;
  GArray *agenda;     /* of PulAgendaEntry */
  GPtrArray *recipes; /* of PulRecipeTable */
  PulWorkstation workstation;
  PulPrintSetup printing;
  PulSecurity security;
  PulTable **draft;  /* only while it loads */
  gboolean runnable; /* no error was found; otherwise it serves only to check and edit masks */
} PulProject;

/* @app is the application's folder or its application.xml. NULL if that file cannot be read. */
PulProject *pul_project_load (const char *app, PulProblems *problems);
/* The same as if the variable table *@draft had been saved. It is taken, and *@draft cleared, if
 * the application names its file. */
PulProject *pul_project_load_draft (const char *app, PulTable **draft, PulProblems *problems);
PulProject *pul_project_ref (const PulProject *self);
void pul_project_free (PulProject *self);

static inline const char *
pul_project_get_name (const PulProject *self, const PulLanguage *language)
{
  return pul_translate (language, PUL_TEXTS_MASK, self->written_name);
}

/* The folder that @app stands for. */
char *pul_project_folder_of (const char *app);
/* @chosen, or else the application's own. A simulation keeps its state in a folder inside that. */
char *pul_state_folder_of (const char *app, const char *chosen, gboolean simulation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulProject, pul_project_free)
