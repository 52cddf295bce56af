/* The variable base: every variable's definition. Immutable once loaded. */
#pragma once

#include "runtime/archive/archiving.h"
#include "runtime/base/table.h"
#include "runtime/drivers/driver.h"
#include "runtime/variables/conversion.h"

#define PUL_MAX_VARIABLES 4000000
#define PUL_MAX_ELEMENTS 65536
#define PUL_MAX_LEVEL 5

typedef enum
{
  PUL_LIMIT_LO_LO,
  PUL_LIMIT_LO,
  PUL_LIMIT_HI,
  PUL_LIMIT_HI_HI,
  PUL_N_LIMITS
} PulLimitKind;

/* No text is NULL. */
typedef struct
{
  PulVarId id;
  PulDataType type; /* of the value, after conversion */
  PulLocation at;
  const char *name;
  const char *description;
  const char *address; /* these two as written */
  const char *parameters;
  const char *unit;
  const char *format;
  const char *limits[PUL_N_LIMITS]; /* each a number, a variable's name, or "" */
  double range_from;                /* these four are NaN when not given */
  double range_to;
  double write_min;
  double write_max;
  guint write_level;
  gboolean needs_reason;
  guint witness_level; /* of the second user who must sign a write; or 0 */

  const PulChannelConfig *channel; /* NULL only in an application that has errors */
  PulPoint point;
  PulConversion conversion;
  PulArchiving archiving;

  gboolean in_device; /* its values come from a channel's thread; otherwise the engine holds it */

  const PulTable *table;
  const PulRow *row;
} PulVariable;

/* How many numbers the value has; 1 for text. */
static inline guint
pul_variable_count (const PulVariable *self)
{
  return self->point.type == PUL_DATA_TEXT ? 1 : self->point.count;
}

static inline gboolean
pul_variable_is_number (const PulVariable *self)
{
  return self->type != PUL_DATA_TEXT && pul_variable_count (self) == 1;
}

/* Whether it is good from the start, instead of waiting for a first sample. */
static inline gboolean
pul_variable_starts_at_zero (const PulVariable *self)
{
  return !self->in_device && !self->channel->time_and_status
         && !(self->point.read_only && self->point.data);
}

/* Any column of the variable's row, users' own included; "" if there is none. */
const char *pul_variable_get_attribute (const PulVariable *self, const char *column);

gboolean pul_variable_has_attribute (const PulVariable *self, const char *column);
/* Reads @text as a value for this variable. */
gboolean pul_variable_parse_value (const PulVariable *self, const char *text, PulValue *out,
                                   GError **error);
/* The same before conversion, rounded to the device's type. */
gboolean pul_variable_parse_raw (const PulVariable *self, const char *text, PulValue *out,
                                 GError **error);
/* The archiving entry that @which names: "1", "2" or a type. The first for NULL. */
const PulArchiving *pul_variable_find_entry (const PulVariable *self, const char *which,
                                             GError **error);
/* Fails, saying why, for a variable that can never be written. */
gboolean pul_variable_check_writable (const PulVariable *self, GError **error);

typedef struct
{
  const char *folder;
  GPtrArray *variables; /* by id */
  GHashTable *by_name;
  GArray *order; /* the ids of those with inputs, each after all that it reads */
  GPtrArray *tables;
  GStringChunk *strings;
  gboolean incomplete; /* a file could not be read, so an unknown name proves nothing */
} PulVariableBase;

/* @folder is the application's, and must outlive the base. */
PulVariableBase *pul_variable_base_new (const char *folder);
void pul_variable_base_free (PulVariableBase *self);

static inline guint
pul_variable_base_count (const PulVariableBase *self)
{
  return self->variables->len;
}

static inline const PulVariable *
pul_variable_base_get (const PulVariableBase *self, PulVarId id)
{
  return self->variables->pdata[id];
}

const PulVariable *pul_variable_base_find (const PulVariableBase *self, const char *name,
                                           GError **error);
/* The same for a name in a user's file, where an unknown one is a problem at @at. */
const PulVariable *pul_variable_base_resolve (const PulVariableBase *self, const char *name,
                                              PulLocation at, PulProblems *problems);
