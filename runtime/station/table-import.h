/* Reads a table of history into the archive: a time, then a column for each variable. */
#pragma once

#include "runtime/base/dates.h"
#include "runtime/project/project.h"

typedef struct
{
  const char *path;
  const char *state_folder;
  const char *variable; /* the one that a column headed `value` belongs to, or NULL */
  const char *entry;    /* as for pul_variable_find_entry */
  const char *encoding; /* or NULL */
  GTimeZone *zone;
  PulDateOrder date_order;
  void (*progress) (double share, gpointer data);
  gpointer data;

  /* What was imported. */
  guint64 rows;
  guint variables;
  gint64 first;
  gint64 last;
} PulTableImport;

/* Changes nothing if it adds an error to @problems. */
gboolean pul_import_table (const PulProject *project, PulTableImport *request,
                           PulProblems *problems);
