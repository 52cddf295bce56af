/* Recipes, for a face. */
#pragma once

#include "executive/session/session.h"
#include "runtime/recipes/command.h"

typedef void (*PulLoadFunc) (const PulRecipeRecord *load, gpointer data);

/* Loads just this version as the action would, asking for a reason or a signature if need be.
 * @loaded is called when a load of the operator's has ended, until another is given or this is
 * withdrawn; it must not run the session. */
void pul_session_load_recipe (PulSession *self, const PulRecipeTable *table,
                              const PulRecipeSet *set, const PulRecipeRecord *recipe,
                              PulLoadFunc loaded, gpointer data);
void pul_session_forget_load (PulSession *self, gpointer data);
/* After something was refused for want of @level: asks for its password, if there is such. */
void pul_session_offer_level (PulSession *self, guint level);
/* An order to the station that is cancelled when the session ends. */
void pul_session_search_records (PulSession *self, const PulRecipeSearch *search,
                                 GAsyncReadyCallback callback, gpointer data);
