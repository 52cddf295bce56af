#include "runtime/base/value.h"

#include "runtime/base/text.h"

#include <float.h>
#include <math.h>

const char *const pul_quality_names[] = { "bad", "uncertain", "good", NULL };

static const struct
{
  const char *name;
  guint bits;
  gint64 min;
  guint64 max;
} types[] = {
  [PUL_DATA_ANY] = { "any", 64, G_MININT64, G_MAXUINT64 },
  [PUL_DATA_BIT] = { "bit", 1, 0, 1 },
  [PUL_DATA_U8] = { "u8", 8, 0, G_MAXUINT8 },
  [PUL_DATA_U16] = { "u16", 16, 0, G_MAXUINT16 },
  [PUL_DATA_I16] = { "i16", 16, G_MININT16, G_MAXINT16 },
  [PUL_DATA_U32] = { "u32", 32, 0, G_MAXUINT32 },
  [PUL_DATA_I32] = { "i32", 32, G_MININT32, G_MAXINT32 },
  [PUL_DATA_U64] = { "u64", 64, 0, G_MAXUINT64 },
  [PUL_DATA_I64] = { "i64", 64, G_MININT64, G_MAXINT64 },
  [PUL_DATA_F32] = { "f32", 32, 0, 0 },
  [PUL_DATA_F64] = { "f64", 64, 0, 0 },
  [PUL_DATA_TEXT] = { "text", 8, 0, 0 },
};

const char *
pul_data_type_name (PulDataType type)
{
  return types[type].name;
}

guint
pul_data_type_bits (PulDataType type)
{
  return types[type].bits;
}

PulValue
pul_value_text (const char *text)
{
  return (PulValue){ .kind = PUL_KIND_TEXT, .text = g_ref_string_new (text) };
}

PulValue
pul_value_array (gsize count)
{
  PulArray *array = g_atomic_rc_box_alloc0 (sizeof (PulArray) + count * sizeof (PulValue));
  array->count = count;
  return (PulValue){ .kind = PUL_KIND_ARRAY, .array = array };
}

gboolean
pul_value_identical (const PulValue *a, const PulValue *b)
{
  if (a->kind != b->kind)
    return FALSE;
  if (a->kind == PUL_KIND_TEXT)
    return strcmp (a->text, b->text) == 0;
  if (a->kind != PUL_KIND_ARRAY)
    return a->kind == PUL_KIND_NONE || a->u == b->u;

  if (a->array->count != b->array->count)
    return FALSE;
  for (gsize i = 0; i < a->array->count; i++)
    if (!pul_value_identical (&a->array->items[i], &b->array->items[i]))
      return FALSE;
  return TRUE;
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

int
pul_value_compare (const PulValue *a, const PulValue *b)
{
  if (a->kind <= PUL_KIND_UINT && b->kind <= PUL_KIND_UINT)
    {
      if (a->kind != b->kind)
        return ORDER (a->kind, b->kind);
      return ORDER (a->i, b->i);
    }
  double left = pul_value_to_double (a);
  double right = pul_value_to_double (b);
  if (a->kind == PUL_KIND_FLOAT || b->kind == PUL_KIND_FLOAT)
    return ORDER ((float) left, (float) right);
  return ORDER (left, right);
}

static gboolean
round_to_integer (const PulValue *self, PulValue *out)
{
  if (self->kind == PUL_KIND_INT || self->kind == PUL_KIND_UINT)
    {
      *out = *self;
      return TRUE;
    }
  double whole = round (pul_value_to_double (self));
  if (!(whole >= -0x1p63 && whole < 0x1p64))
    return FALSE;
  *out = whole < 0 ? pul_value_int ((gint64) whole) : pul_value_uint ((guint64) whole);
  return TRUE;
}

gboolean
pul_value_to_bits (const PulValue *self, guint64 *bits)
{
  PulValue whole;
  if (!round_to_integer (self, &whole) || pul_value_compare (self, &whole) != 0)
    return FALSE;
  *bits = whole.u;
  return TRUE;
}

PulValue
pul_value_from_bits (guint64 bits, PulDataType type)
{
  guint64 mask = G_MAXUINT64 >> (64 - types[type].bits);
  bits &= mask;
  if (types[type].min < 0 && bits > types[type].max)
    return pul_value_int ((gint64) (bits | ~mask));
  return pul_value_uint (bits);
}

static gboolean
fit_number (const PulValue *self, PulDataType type, PulValue *out)
{
  double number = pul_value_to_double (self);
  if (!isfinite (number) || type == PUL_DATA_TEXT)
    return FALSE;

  if (type == PUL_DATA_ANY)
    *out = *self;
  else if (type == PUL_DATA_F64)
    *out = pul_value_real (number);
  else if (type == PUL_DATA_F32)
    {
      *out = pul_value_float ((float) number);
      return isfinite (out->d);
    }
  else
    {
      if (!round_to_integer (self, out))
        return FALSE;
      return out->kind == PUL_KIND_INT && out->i < 0 ? out->i >= types[type].min
                                                     : out->u <= types[type].max;
    }
  return TRUE;
}

gboolean
pul_value_fit (const PulValue *self, PulDataType type, PulValue *out, GError **error)
{
  g_auto (PulValue) result = { 0 };

  if (self->kind == PUL_KIND_ARRAY)
    {
      result = pul_value_array (self->array->count);
      for (gsize i = 0; i < self->array->count; i++)
        if (!pul_value_fit (&self->array->items[i], type, &result.array->items[i], error))
          return FALSE;
    }
  else if (self->kind == PUL_KIND_TEXT && (type == PUL_DATA_TEXT || type == PUL_DATA_ANY))
    result = pul_value_copy (self);
  else if (!fit_number (self, type, &result))
    {
      g_autofree char *text = pul_value_to_string (self);
      return pul_fail (error, _ ("%s does not fit the type %s"), text, types[type].name);
    }
  *out = pul_value_copy (&result);
  return TRUE;
}

char *
pul_value_to_string (const PulValue *self)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];

  switch (self->kind)
    {
    case PUL_KIND_INT:
      return g_strdup_printf ("%" G_GINT64_FORMAT, self->i);
    case PUL_KIND_UINT:
      return g_strdup_printf ("%" G_GUINT64_FORMAT, self->u);
    case PUL_KIND_FLOAT:
    case PUL_KIND_REAL:
      return g_strdup (pul_number_to_text (self->d, self->kind == PUL_KIND_FLOAT, buffer));
    case PUL_KIND_TEXT:
      return g_strdup (self->text);
    case PUL_KIND_ARRAY:
      {
        GString *text = g_string_new (NULL);
        for (gsize i = 0; i < self->array->count; i++)
          {
            g_autofree char *item = pul_value_to_string (&self->array->items[i]);
            g_string_append_printf (text, "%s%s", i ? " " : "", item);
          }
        return g_string_free (text, FALSE);
      }
    default:
      return g_strdup ("");
    }
}

gboolean
pul_value_parse_number (const char *text, PulValue *out, GError **error)
{
  gint64 integer;
  guint64 large;
  double number;

  if (pul_parse_integer (text, G_MININT64, G_MAXINT64, &integer, NULL))
    *out = pul_value_int (integer);
  else if (g_ascii_strncasecmp (text, "0x", 2) == 0)
    {
      if (!pul_parse_hex (text, &large, error))
        return FALSE;
      *out = pul_value_uint (large);
    }
  else if (!strchr (text, '.')
           && g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &large, NULL))
    *out = pul_value_uint (large);
  else if (pul_parse_number (text, &number, error))
    *out = pul_value_real (number);
  else
    return FALSE;
  return TRUE;
}

gboolean
pul_value_parse (const char *text, PulDataType type, guint count, PulValue *out, GError **error)
{
  if (type == PUL_DATA_TEXT)
    {
      *out = pul_value_text (text);
      return TRUE;
    }
  if (count <= 1)
    return pul_value_parse_number (text, out, error);

  g_auto (GStrv) items = pul_split_words (text, " \t,;", error);
  if (!items)
    return FALSE;
  if (g_strv_length (items) != count)
    return pul_fail (error, _ ("expected %u numbers, found %u"), count, g_strv_length (items));

  g_auto (PulValue) array = pul_value_array (count);
  for (guint i = 0; i < count; i++)
    if (!pul_value_parse_number (items[i], &array.array->items[i], error))
      return FALSE;
  *out = pul_value_copy (&array);
  return TRUE;
}
