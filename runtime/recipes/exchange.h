/* Recipes from a table in a file, and any records into one. It takes long: not for the interface's
 * thread, nor the engine's. */
#pragma once

#include "runtime/recipes/store.h"

#define PUL_MAX_IMPORTED_RECIPES 10000

/* Drafts for pul_recipe_edit; NULL, after adding every problem, unless all of the file is right. */
GPtrArray *pul_recipe_import (const PulRecipeTable *table, const char *path, PulProblems *problems);

/* The number of records written, or -1. @columns are of PulRecipeField. The file is xlsx or CSV, as
 * its name says; with a NULL @path, CSV goes to @print. */
gssize pul_recipe_export (PulDatabase *store, const PulRecipeSearch *search,
                          const GPtrArray *columns, const char *path,
                          void (*print) (const char *line), GError **error);
