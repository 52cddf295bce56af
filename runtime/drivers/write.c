#include "runtime/drivers/write.h"

gboolean
pul_write_apply (const PulWrite *self, PulDataType type, const PulSample *current, PulValue *out,
                 GError **error)
{
  if (self->mode == PUL_WRITE_VALUE)
    {
      *out = pul_value_copy (&self->value);
      return TRUE;
    }

  guint64 word = 0;
  if (pul_write_reads_first (self)
      && (!pul_sample_is_good (current) || !pul_value_to_bits (&current->value, &word)))
    return pul_fail (error, _ ("its present bits are not known"));

  /* A floating-point variable counts as a word as wide as the integers it holds exactly. */
  gboolean integer = pul_data_type_is_integer (type);
  guint width = integer ? pul_data_type_bits (type) : type == PUL_DATA_F32 ? 24 : 53;
  guint64 touched = self->mode == PUL_WRITE_WORD ? self->bits : self->mask;
  if (width < 64 && touched >> width)
    return pul_fail (error, _ ("it has only %u bits"), width);

  if (self->mode == PUL_WRITE_WORD)
    word = self->bits;
  else if (self->mode == PUL_WRITE_SET_BITS)
    word = (word & ~self->mask) | (self->bits & self->mask);
  else
    word ^= self->mask;

  PulValue result = pul_value_from_bits (word, integer ? type : PUL_DATA_I64);
  return pul_value_fit (&result, type, out, error);
}

char *
pul_write_describe (const PulWrite *self)
{
  unsigned long long bits = self->bits;
  unsigned long long mask = self->mask;

  switch (self->mode)
    {
    case PUL_WRITE_SET_BITS:
      return g_strdup_printf ("SET_BITS %llX %llX", bits, mask);
    case PUL_WRITE_CHANGE_BITS:
      return g_strdup_printf ("CHANGE_BITS %llX", mask);
    case PUL_WRITE_WORD:
      return g_strdup_printf ("SET_BITS %llX", bits);
    default:
      return pul_value_to_string (&self->value);
    }
}
