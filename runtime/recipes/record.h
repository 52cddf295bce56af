/* One version of a recipe, one load, or one registration. It is counted by reference, and not
 * changed once another thread can see it. */
#pragma once

#include "runtime/recipes/book.h"

/* Both are stored by name. */
typedef enum
{
  PUL_FIELD_NOT_SENT,
  PUL_FIELD_REFUSED,
  PUL_FIELD_UNKNOWN, /* sent, and no answer came */
  PUL_FIELD_UNREAD,  /* from here on it has arrived */
  PUL_FIELD_DIFFERS,
  PUL_FIELD_VERIFIED,
} PulFieldOutcome;

typedef enum
{
  PUL_RECIPE_CREATED,
  PUL_RECIPE_CHANGED,
  PUL_RECIPE_IMPORTED,
  PUL_RECIPE_RESTORED,
  PUL_RECIPE_DELETED,
  PUL_RECIPE_RECORDED,
  PUL_LOAD_UNFINISHED,
  PUL_LOAD_REFUSED, /* as a whole, before anything was sent */
  PUL_LOAD_FAILED,  /* it is certain that nothing arrived */
  PUL_LOAD_PARTIAL,
  PUL_LOAD_UNVERIFIED, /* all arrived, but not all was read back the same */
  PUL_LOAD_DONE,
} PulRecipeStatus;

/* The names are NULL-terminated, and the labels untranslated. */
extern const char *const pul_field_outcome_names[];
extern const char *const pul_field_outcome_labels[];
extern const char *const pul_recipe_status_names[];
extern const char *const pul_recipe_status_labels[];

typedef struct
{
  const char *key; /* of its field, which may be gone; interned */
  PulSample sample;

  /* In a load. */
  const char *variable; /* interned */
  PulFieldOutcome outcome;
  PulValue read_back;
  char *detail; /* or NULL */
} PulRecipeCell;

/* No text is NULL. Those that are constant are interned. */
typedef struct
{
  PulRecordKind kind;
  PulRecipeStatus status;
  gint64 id;
  gint64 item;    /* the id of its first version */
  gint64 version; /* from 1; in a load, that of the recipe */
  gint64 time;
  gint64 changed; /* when this version was made, or the load ended */
  char *name;
  char *note; /* in a load, why it was refused or else the reason given */
  const char *user;
  const char *source;
  const char *target;
  GArray *cells;
} PulRecipeRecord;

PulRecipeRecord *pul_recipe_record_new (PulRecordKind kind, const char *name, const char *note);
/* Without cells, to become the next version of @self. */
PulRecipeRecord *pul_recipe_record_new_after (const PulRecipeRecord *self);
PulRecipeRecord *pul_recipe_record_ref (const PulRecipeRecord *self);
void pul_recipe_record_unref (PulRecipeRecord *self);
/* An empty array that owns its records. */
GPtrArray *pul_recipe_records_new (void);

/* Copies @sample. The result lasts until the next is added. */
PulRecipeCell *pul_recipe_record_add (PulRecipeRecord *self, const char *key,
                                      const PulSample *sample);
/* NULL past the last; and if there is none. */
PulRecipeCell *pul_recipe_record_get_cell (const PulRecipeRecord *self, guint index);
PulRecipeCell *pul_recipe_record_find_cell (const PulRecipeRecord *self, const char *key);

/* A copy of what it has in @column. A recipe that is older than a field has that one's default. In
 * a load, only a field that was verified is good. */
PulSample pul_recipe_record_get (const PulRecipeRecord *self, const PulRecipeField *column);
/* The same for reading. */
char *pul_recipe_record_show (const PulRecipeRecord *self, const PulRecipeField *column);

/* What became of a load and of each of its fields, on one line. */
char *pul_recipe_load_describe (const PulRecipeRecord *self);
/* The same as CSV, with a row for each field. */
#define PUL_LOAD_HEADER "field,variable,value,outcome,read-back,detail"
void pul_recipe_load_append_rows (const PulRecipeRecord *self, const PulRecipeTable *table,
                                  const char *prefix, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulRecipeRecord, pul_recipe_record_unref)
