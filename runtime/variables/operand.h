/* What may stand for a limit or the end of a range: nothing, a number, a variable's name, or a
 * condition on a variable's bits. NAME&5 holds if all of those bits are set, NAME|5 if any is. */
#pragma once

#include "runtime/base/value.h"

typedef struct
{
  PulValue constant; /* no value unless it is a number */
  char *name;
  char condition; /* '&', '|' or 0 */
  guint64 mask;
} PulOperand;

gboolean pul_operand_parse (const char *text, PulOperand *out, GError **error);
void pul_operand_clear (PulOperand *self);
gboolean pul_operand_condition_holds (const PulOperand *self, const PulValue *value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulOperand, pul_operand_clear)
