/* recipes.db: every version of every recipe and registration, and every load. Values are kept by
 * their fields' names and in their own types, so a changed definition changes nothing here. Several
 * programs may use it at once. */
#pragma once

#include "runtime/audit/trail.h"
#include "runtime/recipes/filter.h"
#include "runtime/recipes/record.h"

PulDatabase *pul_recipe_store_open (const char *state_folder, PulDatabaseMode mode, GError **error);

/* Within the caller's transaction. It gives @record its id; one with an item becomes the present
 * version of that. */
gboolean pul_recipe_store_add (PulDatabase *store, const PulRecipeTable *table,
                               PulRecipeRecord *record, GError **error);
/* Within the caller's transaction: removes a few registrations from before @time. */
gboolean pul_recipe_store_expire (PulDatabase *store, const PulRecipeTable *table, gint64 time,
                                  GError **error);
/* Commits the status of a load, and the outcomes of its cells from @first up to @end. */
gboolean pul_recipe_store_update_load (PulDatabase *store, const PulRecipeRecord *load, guint first,
                                       guint end, GError **error);

/* Each is NULL without an error if there is none. */
PulRecipeRecord *pul_recipe_store_get (PulDatabase *store, gint64 id, GError **error);
/* The present version of @item, even if that is its deletion; with 0, of the recipe @name. */
PulRecipeRecord *pul_recipe_store_find (PulDatabase *store, const PulRecipeTable *table,
                                        gint64 item, const char *name, GError **error);
/* A load that has never ended. */
PulRecipeRecord *pul_recipe_store_find_open_load (PulDatabase *store, GError **error);

/* search.c */
typedef struct
{
  const PulRecipeTable *table;
  PulRecordKind kind;
  PulRecipeFilter *filter;    /* or NULL */
  const PulRecipeField *sort; /* NULL: in the order in which they were first made */
  gboolean descending;
  gint64 above; /* only items between these; 0 is no bound */
  gint64 below;
  gboolean deleted;  /* those too */
  gboolean versions; /* all, and not only the present ones */
  guint offset;
  guint limit;    /* 0 is none */
  int patience_s; /* 0 is five seconds */
} PulRecipeSearch;

/* A search with the filter and the order of @view, which may be NULL. @more narrows it further. The
 * caller releases the filter. */
gboolean pul_recipe_search_init (PulRecipeSearch *self, const PulRecipeTable *table,
                                 PulRecordKind kind, const PulRecipeView *view, const char *more,
                                 const PulFilterSetting *setting, GError **error);
/* An array of ids, as gint64. Whatever the filter says, it only reads, and for a limited time. */
GArray *pul_recipe_search (PulDatabase *store, const PulRecipeSearch *search, GError **error);
/* The same as records. */
GPtrArray *pul_recipe_search_records (PulDatabase *store, const PulRecipeSearch *search,
                                      GError **error);
gboolean pul_recipe_check_filter (const PulRecipeTable *table, const char *text,
                                  const PulVariableBase *variables, GError **error);

/* editing.c */
typedef struct
{
  PulActor actor;
  gint64 now;
  void (*audit) (const PulAuditRecord *record, gpointer data);
  gpointer data;
} PulRecipeEditor;

gboolean pul_recipe_check_name (const char *name, GError **error);
/* Stores all of @drafts or none, and has either audited. A draft with an item follows the version
 * that it names, which must be the present one; an imported one follows its namesake. Fields that
 * it leaves out stay as they were, and one that changes nothing makes no version. Each is replaced
 * by what is now the present version. */
gboolean pul_recipe_edit (PulDatabase *store, const PulRecipeTable *table, GPtrArray *drafts,
                          const PulRecipeEditor *editor, GError **error);
/* Takes in the starting recipes, unless that has been done. */
gboolean pul_recipe_take_starting (PulDatabase *store, const PulRecipeTable *table,
                                   const PulRecipeEditor *editor, GError **error);
