#include "runtime/drivers/modbus/codec.h"

#include "runtime/drivers/modbus/address.h"

typedef union
{
  guint32 bits;
  float number;
} Float32;

static inline guint16
order_bytes (const PulPoint *point, guint16 word)
{
  return point->order & PUL_MODBUS_SWAP_BYTES ? GUINT16_SWAP_LE_BE (word) : word;
}

/* Where the word of rank @i, counted from the most significant, stands. */
static inline guint
order_words (const PulPoint *point, guint i, guint size)
{
  return point->order & PUL_MODBUS_SWAP_WORDS ? size - 1 - i : i;
}

static inline guint
words_per_item (const PulPoint *point)
{
  return point->length / point->count;
}

static PulValue
decode_number (const PulPoint *point, const guint16 *words, guint size)
{
  if (point->type == PUL_DATA_BIT)
    return pul_value_int ((words[0] >> MAX (point->bit, 0)) & 1);

  guint64 bits = 0;
  for (guint i = 0; i < size; i++)
    bits = bits << 16 | order_bytes (point, words[order_words (point, i, size)]);

  if (point->type == PUL_DATA_F32)
    return pul_value_float ((Float32){ .bits = (guint32) bits }.number);
  if (point->type == PUL_DATA_F64)
    return (PulValue){ .kind = PUL_KIND_REAL, .u = bits };
  return pul_value_from_bits (bits, point->type);
}

static PulValue
decode_text (const PulPoint *point, const guint16 *words)
{
  g_autofree char *bytes = g_malloc0 (point->count + 1);
  for (guint i = 0; i < point->count; i++)
    bytes[i] = (char) (order_bytes (point, words[i / 2]) >> (i % 2 ? 0 : 8));
  g_autofree char *text = g_utf8_make_valid (bytes, -1);
  return pul_value_text (text);
}

PulValue
pul_modbus_decode (const PulPoint *point, const guint16 *words)
{
  if (point->type == PUL_DATA_TEXT)
    return decode_text (point, words);
  if (point->count == 1)
    return decode_number (point, words, point->length);

  gsize size = words_per_item (point);
  PulValue array = pul_value_array (point->count);
  for (gsize i = 0; i < point->count; i++)
    array.array->items[i] = decode_number (point, words + i * size, size);
  return array;
}

static void
encode_number (const PulPoint *point, const PulValue *value, guint16 *words, guint size)
{
  if (point->type == PUL_DATA_BIT)
    {
      guint bit = 1U << MAX (point->bit, 0);
      words[0] = value->u ? words[0] | bit : words[0] & ~bit;
      return;
    }
  guint64 bits =
      point->type == PUL_DATA_F32 ? (Float32){ .number = (float) value->d }.bits : value->u;
  for (guint i = size; i-- > 0; bits >>= 16)
    words[order_words (point, i, size)] = order_bytes (point, (guint16) bits);
}

static void
encode_text (const PulPoint *point, const char *text, guint16 *words)
{
  for (guint i = 0; i < point->length; i++)
    {
      guint high = *text ? (guchar) *text++ : 0;
      guint low = *text ? (guchar) *text++ : 0;
      words[i] = order_bytes (point, high << 8 | low);
    }
}

void
pul_modbus_encode (const PulPoint *point, const PulValue *value, guint16 *words)
{
  gsize size = words_per_item (point);
  if (value->kind == PUL_KIND_TEXT)
    encode_text (point, value->text, words);
  else if (value->kind != PUL_KIND_ARRAY)
    encode_number (point, value, words, size);
  else
    for (gsize i = 0; i < point->count; i++)
      encode_number (point, &value->array->items[i], words + i * size, size);
}
