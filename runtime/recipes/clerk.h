/* The engine's part in recipes. One thread of its own stores and loads, and another searches, so
 * that a slow filter delays no load; both exist only once the application has a table. Unless it is
 * said otherwise, these functions run on the engine's thread. */
#pragma once

#include "runtime/base/worker.h"
#include "runtime/drivers/channel.h"
#include "runtime/recipes/orders.h"
#include "runtime/variables/process.h"

typedef struct PulRecipeClerk PulRecipeClerk;

PulRecipeClerk *pul_recipe_clerk_new (PulWorker *engine);
/* All three must last until it is given others. */
void pul_recipe_clerk_retarget (PulRecipeClerk *self, PulStation *station, PulProcess *process,
                                PulChannel *const *channels);
/* Samples have come, and a registration's condition may hold now. */
void pul_recipe_clerk_look (PulRecipeClerk *self);

/* From any thread. Takes @task. */
void pul_recipe_clerk_post (PulRecipeClerk *self, PulStation *station, const PulRecipeOrder *order,
                            GTask *task);
/* From the engine's owner, once the channels have stopped: ends every load and answers every order.
 */
void pul_recipe_clerk_stop (PulRecipeClerk *self);
void pul_recipe_clerk_free (PulRecipeClerk *self);
