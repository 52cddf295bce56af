/* A vendor's register map, whose rows become cells of a variable table. */
#pragma once

#include "runtime/variables/columns.h"

/* A field is a column of the variable table, a user attribute, or one of Type, Order, UnitId, Area,
 * Base, Bit, Length, Factor, Divisor, Offset and Formula. */
typedef struct
{
  const char *path;
  const char *encoding; /* or NULL */
  const char *prefix;   /* of every name */
  GStrv mapping;        /* FIELD=HEADING; with no heading, the field is not taken from the map */
  GStrv constants;      /* FIELD=VALUE */
} PulMapOptions;

typedef struct PulRegisterMap PulRegisterMap;

/* NULL after adding a problem. @options must outlive the map. */
PulRegisterMap *pul_register_map_read (const PulMapOptions *options, PulProblems *problems);
void pul_register_map_free (PulRegisterMap *self);

const PulTable *pul_register_map_get_table (const PulRegisterMap *self);
/* The headings of the columns that it may fill: those of PulVariableColumn, then user attributes.
 */
const GPtrArray *pul_register_map_get_targets (const PulRegisterMap *self);
/* A usable name for the row's variable; NULL for a comment or, with a warning, a subheading. */
char *pul_register_map_make_name (const PulRegisterMap *self, const PulRow *row,
                                  PulProblems *problems);
/* Replaces those of @cells, one for each target, that the row gives. The name is left alone. */
void pul_register_map_apply (const PulRegisterMap *self, const PulRow *row, GStrv cells,
                             PulProblems *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulRegisterMap, pul_register_map_free)
