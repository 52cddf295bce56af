/* The typed, bounded fields of recipes and registrations, and their values. A choice is held as its
 * label, so that it keeps its meaning when the list changes; a time as seconds since 1970. */
#pragma once

#include "runtime/base/xml.h"
#include "runtime/variables/variable.h"

#define PUL_MAX_RECIPE_TEXT 1000

typedef enum
{
  PUL_RECIPE_NUMBER,
  PUL_RECIPE_INTEGER,
  PUL_RECIPE_BOOLEAN,
  PUL_RECIPE_TEXT,
  PUL_RECIPE_CHOICE,
  PUL_RECIPE_TIME,
} PulRecipeType;

/* The columns that every table has beside its fields. */
typedef enum
{
  PUL_CONSTANT_NONE,
  PUL_CONSTANT_ID,
  PUL_CONSTANT_NAME,
  PUL_CONSTANT_VERSION,
  PUL_CONSTANT_LOCALTIME,
  PUL_CONSTANT_UTCTIME,
  PUL_CONSTANT_STATUS,
  PUL_CONSTANT_SOURCE,
  PUL_CONSTANT_LOADBY,
  PUL_CONSTANT_TARGET,
  PUL_CONSTANT_CREATEDBY,
  PUL_CONSTANT_NOTE,
  PUL_CONSTANT_COUNT,
  PUL_N_CONSTANTS
} PulRecipeConstant;

/* The texts are interned, and none is NULL. */
typedef struct
{
  const char *name;
  const char *title; /* untranslated in a constant */
  PulRecipeType type;
  PulRecipeConstant constant;
  const char *key; /* by which it is stored */
  const char *unit;
  const char *format; /* for what is measured; a recipe's values are shown exactly */
  guint index;
  double min; /* NaN if there is none */
  double max;
  guint length;
  GStrv choices;
  gint64 *codes;    /* what a numeric variable holds for each */
  PulValue initial; /* may be none */
  GTimeZone *zone;  /* borrowed */
} PulRecipeField;

/* @variable, which may be NULL, gives what the element leaves out. */
PulRecipeField *pul_recipe_field_read (PulXml *element, const PulVariable *variable,
                                       GTimeZone *zone, PulProblems *problems);
PulRecipeField *pul_recipe_field_new_constant (PulRecipeConstant constant, GTimeZone *zone);
void pul_recipe_field_free (PulRecipeField *self);

/* Gives @value the field's type, be it typed text, a variable's value, or one that was stored when
 * the field had another type. Nothing is rounded. */
gboolean pul_recipe_field_convert (const PulRecipeField *self, const PulValue *value, PulValue *out,
                                   GError **error);
/* The same, and it must lie within the bounds. */
gboolean pul_recipe_field_accept (const PulRecipeField *self, const PulValue *value, PulValue *out,
                                  GError **error);

gboolean pul_recipe_field_suits (const PulRecipeField *self, const PulVariable *variable);
/* What stands in @variable for a value of the field's type. */
PulValue pul_recipe_field_encode (const PulRecipeField *self, const PulValue *value,
                                  const PulVariable *variable);

/* Exact, and as it would be typed. */
char *pul_recipe_field_spell (const PulRecipeField *self, const PulValue *value);
/* For reading. One that is not good starts with a question mark; with @exact, one that the field
 * would not accept starts with a cross. */
char *pul_recipe_field_show (const PulRecipeField *self, const PulSample *sample, gboolean exact);
/* Its title, with its unit. */
char *pul_recipe_field_get_heading (const PulRecipeField *self);
