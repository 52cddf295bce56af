/* What a station can be asked about recipes and registrations. No call waits: results arrive in the
 * caller's thread-default main context. The definitions are those of the station's project. */
#pragma once

#include "runtime/recipes/store.h"
#include "runtime/station/station.h"

/* A place among the records of a table, whose record is shown in a variable set. Counted by
 * reference, and usable from any thread. */
typedef struct
{
  const PulRecipeTable *table;
  PulRecordKind kind;
  const PulRecipeSet *set;

  /* Private. */
  GMutex lock; /* held while the record and its variables change together */
  PulRecipeRecord *record;
  PulRecipeRecord *place; /* these three belong to the thread that searches */
  PulRecipeFilter *filter;
  gint64 count;
} PulRecipeCursor;

typedef enum
{
  PUL_STEP_FIRST,
  PUL_STEP_NEXT,
  PUL_STEP_PREVIOUS,
  PUL_STEP_LAST,
  PUL_STEP_FILTER,
  PUL_STEP_COUNT,
  PUL_STEP_LOAD,   /* to the recipe of a name; nothing is sent to a device */
  PUL_STEP_EDITED, /* to what has just been saved, or beside what has been deleted */
} PulRecipeStep;

typedef enum
{
  PUL_RECIPE_ORDER_SEARCH,
  PUL_RECIPE_ORDER_MOVE,
  PUL_RECIPE_ORDER_EDIT,   /* see pul_recipe_edit; a cursor, if it is given, follows */
  PUL_RECIPE_ORDER_RECORD, /* a registration, now */
  PUL_RECIPE_ORDER_LOAD,
} PulRecipeOrderKind;

struct PulRecipeOrder
{
  PulRecipeOrderKind kind;
  const PulRecipeTable *table;
  PulActor actor;
  PulRecipeSearch search; /* its filter is also that of PUL_STEP_FILTER */
  PulRecipeCursor *cursor;
  PulRecipeStep step;
  GPtrArray *records;      /* the drafts, which are the order's from now on */
  const PulRecipeSet *set; /* to load into */
  const char *name;        /* of the recipe to load, or to move to */
  gint64 version;          /* which it must have; or 0 */

  /* Private. */
  PulStation *station;
  GTask *task;
  gpointer clerk;
};

/* Copies or references all that @order has. The callback may be NULL. */
void pul_station_order_recipes (PulStation *self, const PulRecipeOrder *order,
                                GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer data);
/* The records that were found or stored. A load gives its own record, however it has ended; that
 * also appears among the messages. */
GPtrArray *pul_station_order_recipes_finish (GAsyncResult *result, GError **error);

static inline PulFilterSetting
pul_station_get_filter_setting (const PulStation *self)
{
  return (PulFilterSetting){ self->project->variables, self->live, self->project->zone,
                             pul_clock_wall (self->clock) };
}

PulRecipeCursor *pul_recipe_cursor_new (const PulRecipeTable *table, PulRecordKind kind,
                                        const PulRecipeSet *set);
void pul_recipe_cursor_unref (PulRecipeCursor *self);
/* A reference to the one that is shown, or NULL. */
PulRecipeRecord *pul_recipe_cursor_get_record (PulRecipeCursor *self);
/* A draft of what the variables hold: with @shown, of the next version of that, and only of what
 * differs from it. Fails if a value that it needs is not good. */
PulRecipeRecord *pul_recipe_cursor_make_draft (PulRecipeCursor *self, PulStation *station,
                                               const PulRecipeRecord *shown, GError **error);

/* Whether @found in @variable is what writing @value leaves there. */
gboolean pul_recipe_value_matches (const PulVariable *variable, const PulValue *value,
                                   const PulValue *found);
