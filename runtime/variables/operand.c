#include "runtime/variables/operand.h"

#include "runtime/base/text.h"

gboolean
pul_operand_parse (const char *text, PulOperand *out, GError **error)
{
  *out = (PulOperand){ 0 };
  if (!*text || pul_value_parse_number (text, &out->constant, NULL))
    return TRUE;

  gsize length = strcspn (text, "&|");
  g_autofree char *name = pul_trim (g_strndup (text, length));
  if (!pul_name_check (name, NULL))
    return pul_fail (error, _ ("expected a number or a variable's name, found “%s”"), text);
  if (text[length] && !pul_parse_hex (text + length + 1, &out->mask, error))
    return FALSE;

  out->condition = text[length];
  out->name = g_steal_pointer (&name);
  return TRUE;
}

void
pul_operand_clear (PulOperand *self)
{
  g_free (self->name);
  *self = (PulOperand){ 0 };
}

gboolean
pul_operand_condition_holds (const PulOperand *self, const PulValue *value)
{
  guint64 bits;
  if (!pul_value_to_bits (value, &bits))
    return FALSE;
  return self->condition == '&' ? (bits & self->mask) == self->mask : (bits & self->mask) != 0;
}
