/* The definitions within <recipes> of application.xml: groups of recipes and registration sets,
 * which are both tables with fields, variable sets and views. Immutable once read. The texts are
 * interned. */
#pragma once

#include "runtime/actions/agenda.h"
#include "runtime/recipes/field.h"

#define PUL_MAX_RECIPE_FIELDS 500

/* What a record is. A group has the first two, and a registration set the last. */
typedef enum
{
  PUL_RECORDS_RECIPES,
  PUL_RECORDS_LOADS,
  PUL_RECORDS_REGISTRATIONS,
} PulRecordKind;

/* RCP, RLD, ARC, NULL */
extern const char *const pul_record_kind_names[];

typedef struct
{
  const PulRecipeField *field;
  const PulVariable *variable;
  PulLocation at;
} PulRecipeBinding;

typedef struct
{
  const char *name;
  GArray *bindings; /* of PulRecipeBinding, in the order of the fields */
  gboolean shows;   /* it has a constant: records are shown in it, never loaded or recorded */
} PulRecipeSet;

typedef struct
{
  const char *name;
  PulRecordKind kind;
  GPtrArray *columns; /* of PulRecipeField; empty for the usual */
  const char *filter;
  const PulRecipeField *sort; /* or NULL */
  gboolean descending;
} PulRecipeView;

typedef struct
{
  const char *name;
  const char *key; /* by which it is stored */
  const char *title;
  PulRecordKind kind; /* never that of loads */
  PulLocation at;
  GTimeZone *zone;
  GPtrArray *fields;
  PulRecipeField *constants[PUL_N_CONSTANTS];
  GPtrArray *sets;
  GPtrArray *views;
  guint edit_level;

  guint load_level;
  gint64 read_back_after_us;
  const char *start_path; /* or NULL */
  GPtrArray *starting;    /* of PulRecipeRecord; or NULL */

  gboolean scheduled;
  PulAgendaEntry when; /* with a variable but no value, whenever that changes */
  gint64 keep_us;      /* 0: for ever */
} PulRecipeTable;

/* An array of PulRecipeTable. */
GPtrArray *pul_recipe_book_new (void);
void pul_recipe_book_read (GPtrArray *book, PulXml *element, const char *folder, GTimeZone *zone,
                           const PulVariableBase *variables, PulProblems *problems);
/* For a form: reads one of that element's children alone. */
void pul_recipe_book_question (PulXml *child, const char *folder, GTimeZone *zone,
                               const PulVariableBase *variables, PulProblems *problems);

const PulRecipeTable *pul_recipe_book_find (const GPtrArray *book, const char *name,
                                            GError **error);
/* The same, and it must have records of this @kind. */
const PulRecipeTable *pul_recipe_book_find_with (const GPtrArray *book, const char *name,
                                                 PulRecordKind kind, GError **error);
/* The first that has them, or NULL. */
const PulRecipeTable *pul_recipe_book_get_first (const GPtrArray *book, PulRecordKind kind);

/* A field, or a constant such as @NAME. */
const PulRecipeField *pul_recipe_table_find_field (const PulRecipeTable *self, const char *name,
                                                   GError **error);
/* Among those that do or do not show. An empty @name will do if there is only one. */
const PulRecipeSet *pul_recipe_table_find_set (const PulRecipeTable *self, const char *name,
                                               gboolean shows, GError **error);
const PulRecipeView *pul_recipe_table_find_view (const PulRecipeTable *self, const char *name,
                                                 PulRecordKind kind, GError **error);
/* Of PulRecipeField. @view may be NULL. */
GPtrArray *pul_recipe_table_list_columns (const PulRecipeTable *self, PulRecordKind kind,
                                          const PulRecipeView *view);

/* NULL past the last. */
static inline const PulRecipeBinding *
pul_recipe_set_get (const PulRecipeSet *self, guint index)
{
  return index < self->bindings->len ? &g_array_index (self->bindings, PulRecipeBinding, index)
                                     : NULL;
}

/* NULL if the set leaves @field out. */
const PulVariable *pul_recipe_set_find_variable (const PulRecipeSet *self,
                                                 const PulRecipeField *field);
