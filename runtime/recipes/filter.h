/* Filters: a WHERE clause with inserts in braces. No variable's value ever becomes a part of the
 * statement: each is a bound parameter, and keeps the value that it had when the filter was made.
 */
#pragma once

#include "runtime/variables/live-table.h"
#include "runtime/variables/variable.h"

#define PUL_MAX_FILTER_LENGTH 10000

/* Immutable, and counted by reference. */
typedef struct
{
  GString *sql;
  GArray *parameters; /* of PulValue */
} PulRecipeFilter;

typedef struct
{
  const PulVariableBase *variables; /* NULL where there are no values to insert */
  PulLiveTable *live;               /* NULL if it is only checked */
  GTimeZone *zone;
  gint64 now;
} PulFilterSetting;

/* An empty @text takes all. Fails if a variable is not good. */
PulRecipeFilter *pul_recipe_filter_new (const char *text, const PulFilterSetting *setting,
                                        GError **error);
PulRecipeFilter *pul_recipe_filter_ref (PulRecipeFilter *self);
void pul_recipe_filter_unref (PulRecipeFilter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulRecipeFilter, pul_recipe_filter_unref)
