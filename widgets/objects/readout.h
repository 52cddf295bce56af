/* What NUMBER and STRING share: a value in a field, with its error marks and its looks, that the
 * operator may type over. */
#pragma once

#include "widgets/mask/limits.h"
#include "widgets/mask/sending.h"
#include "widgets/objects/entry.h"
#include "widgets/objects/look.h"
#include "widgets/objects/objects.h"

typedef struct PulReadout PulReadout;

/* How a class turns its values into text and back. */
typedef struct
{
  char *(*show) (const PulReadout *self, const PulValue *value);
  /* Exactly as it would be typed; `show` may round, and add to it. */
  char *(*spell) (const PulReadout *self, const PulValue *value);
  gboolean (*read) (const PulReadout *self, const char *text, PulValue *out, GError **error);
} PulReadoutSyntax;

struct PulReadout
{
  PulObject parent;
  PulBinding variable;
  PulColor background;
  char *error_mark;
  char *fault_mark;
  PulSending sending;
  gboolean auto_edit;
  int entry_start;
  PulTextStyle style;

  /* Set by the class at the start. */
  const PulReadoutSyntax *syntax;
  PulValue example;
  const char *unit;
  const PulLimits *limits; /* or NULL */
  gsize room;              /* for an entry, in bytes */
  gboolean takes_empty;    /* an entry that the operator has emptied is a value */

  PulLookLabel label;
  char *shown;
  int condition;
  PulExcess excess;
  gboolean selected;
  PulEntry *entry; /* NULL unless the operator is typing */
  PulValue entered;
  PulValue last_sent;
};

extern const PulProperty pul_readout_properties[];
extern const PulProperty pul_readout_entry_properties[];
extern const PulElementClass pul_readout_look_class;

/* One that only writes shows what it writes to. */
static inline const PulBinding *
pul_readout_get_source (const PulReadout *self)
{
  return pul_binding_is_set (&self->variable) ? &self->variable : &self->sending.control;
}

/* For PulObjectClass. */
void pul_readout_stop (PulObject *object);
gboolean pul_readout_update (PulObject *object);
void pul_readout_draw (PulObject *object, cairo_t *cr);
int pul_readout_get_level (const PulObject *object);
gboolean pul_readout_input (PulObject *object, const PulInput *input);
char *pul_readout_get_text (const PulObject *object);
PulTyping pul_readout_get_typing (const PulObject *object);
