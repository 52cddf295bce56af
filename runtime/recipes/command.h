/* The parameters of the action ASBASE, whose parts are separated by backslashes. */
#pragma once

#include "runtime/recipes/orders.h"

typedef enum
{
  PUL_ASBASE_START,
  PUL_ASBASE_SHOW,
  PUL_ASBASE_LOAD,
  PUL_ASBASE_NAVIGATE,
  PUL_ASBASE_PRINT,
  PUL_ASBASE_ADD,
  PUL_ASBASE_DELETE,
  PUL_ASBASE_UPDATE,
  PUL_ASBASE_RECORD,
} PulRecipeOperation;

/* NULL-terminated. */
extern const char *const pul_recipe_operation_names[];

typedef struct
{
  PulRecipeOperation operation;
  const PulRecipeTable *table; /* NULL if only a connection is named */
  PulRecordKind kind;
  const PulRecipeSet *set; /* each of these may be NULL */
  const PulRecipeView *view;
  const char *recipe;
  const char *connection;
  gint64 version;
  PulRecipeStep step;
  const char *rest; /* after the step: a filter, or a recipe; never NULL then */
  gboolean minimised;
  GStrv parts; /* which own the texts */
} PulRecipeCommand;

/* @text may be NULL. @self must start as zeros. */
gboolean pul_recipe_command_parse (PulRecipeCommand *self, PulRecipeOperation operation,
                                   const char *text, const PulProject *project, GError **error);
void pul_recipe_command_clear (PulRecipeCommand *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulRecipeCommand, pul_recipe_command_clear)
