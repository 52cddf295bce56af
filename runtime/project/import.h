/* Merges a register map into one of an application's variable tables. */
#pragma once

#include "runtime/variables/register-map.h"

typedef struct
{
  PulMapOptions map;
  const char *into; /* the table's name in the application, or NULL to choose one */
  gboolean dry_run;
} PulImportOptions;

/* Adds and updates rows. The file is replaced, atomically, only if the whole application is sound
 * with them. Returns what became of each row of the map, as a table of name, change, channel,
 * address, function and parameters; or NULL, with nothing changed, after adding a problem. */
PulTable *pul_import_variables (const char *app, const PulImportOptions *options,
                                PulProblems *problems);
