#pragma once

#include "runtime/recipes/clerk.h"

struct PulRecipeClerk
{
  PulWorker *engine;
  PulWorker *writer;
  PulWorker *reader;

  /* The engine's thread. */
  PulStation *station; /* NULL while it does not look for conditions */
  PulProcess *process;
  PulChannel *const *channels;
  GHashTable *cursors; /* by variable set: the one whose record it shows */
  GPtrArray *watches;
  PulTimer *timer;
  gint64 looked_at;

  /* The writer's. */
  PulStation *present;
  PulDatabase *store;
  GPtrArray *loads;
  gboolean stopping;
  gboolean failing; /* the operator has been told that registrations are being lost */

  /* The reader's. */
  PulDatabase *searched;
};

/* Answers with the order's records, or else with @error, which it takes; and frees the order. */
void pul_recipe_order_finish (PulRecipeOrder *order, GError *error);

/* load.c, on the writer's thread */
void pul_recipe_load_start (PulRecipeOrder *order);
void pul_recipe_loads_stop (PulRecipeClerk *self);
/* Tells of those that a crash has cut short. */
gboolean pul_recipe_loads_recover (PulRecipeClerk *self, GError **error);

/* cursor.c: on the reader's thread, and then on the engine's */
void pul_recipe_cursor_move (PulRecipeOrder *order);

/* registrar.c, on the engine's thread */
void pul_registrar_follow_station (PulRecipeClerk *self);
/* The present values of each variable set that does not show, as records. From any thread. */
GPtrArray *pul_registrar_take_records (const PulRecipeTable *table, PulStation *station,
                                       const PulActor *actor);
