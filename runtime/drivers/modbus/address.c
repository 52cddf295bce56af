#include "runtime/drivers/modbus/address.h"

#include "runtime/base/text.h"

#define MAX_TEXT_LENGTH 246 /* what one request can write */

static gsize
take_number (const char **cursor, guint32 *out)
{
  gsize digits = strspn (*cursor, "0123456789");
  *out = digits > 9 ? G_MAXUINT32 : (guint32) g_ascii_strtoull (*cursor, NULL, 10);
  *cursor += digits;
  return digits;
}

static gboolean
parse_modicon (const char **cursor, PulPoint *point, GError **error)
{
  static const int areas[] = { PUL_MODBUS_COILS, PUL_MODBUS_DISCRETE_INPUTS, -1,
                               PUL_MODBUS_INPUT_REGISTERS, PUL_MODBUS_HOLDING_REGISTERS };
  guint prefix = *(*cursor)++ - '0';
  gsize digits = take_number (cursor, &point->offset);

  if (digits < 4 || digits > 5 || prefix > 4 || areas[prefix] < 0)
    return pul_fail (
        error, _ ("a number alone must be a Modicon address of five or six digits, such as 40001"));
  if (point->offset == 0)
    return pul_fail (error, _ ("Modicon addresses count from 1"));
  point->area = areas[prefix];
  point->offset--;
  return TRUE;
}

static gboolean
parse_place (const char *p, PulPoint *point, GError **error)
{
  static const char *const areas[] = { "CO", "DI", "HR", "IR", NULL };
  guint32 number;

  if (strchr (p, '/'))
    {
      if (!take_number (&p, &number) || *p++ != '/' || number > 255)
        return pul_fail (error, _ ("the unit must be a number from 0 to 255"));
      point->unit = number;
    }

  if (g_ascii_isdigit (*p))
    {
      if (!parse_modicon (&p, point, error))
        return FALSE;
    }
  else
    {
      g_autofree char *name = g_strndup (p, 2);
      int area;
      if (!pul_parse_choice (name, areas, &area, NULL))
        return pul_fail (error, _ ("the area must be HR, IR, CO or DI"));
      p += 2;
      point->area = area;
      if (!take_number (&p, &point->offset))
        return pul_fail (error, _ ("a number must follow the area"));
    }

  if (*p == '.')
    {
      p++;
      if (!take_number (&p, &number) || number > 15 || pul_modbus_area_has_bits (point->area))
        return pul_fail (error, _ ("only a register has bits, numbered 0 to 15"));
      point->bit = (gint8) number;
    }
  return !*p || pul_fail (error, _ ("“%s” is not understood"), p);
}

static gboolean
parse_type (const char *text, PulPoint *point, guint32 *text_length, GError **error)
{
  for (PulDataType type = PUL_DATA_U16; type <= PUL_DATA_F64; type++)
    if (pul_name_equal (text, pul_data_type_name (type)))
      {
        point->type = type;
        return TRUE;
      }

  gint64 length;
  if (g_ascii_strncasecmp (text, "str", 3) != 0
      || !pul_parse_integer (text + 3, 1, MAX_TEXT_LENGTH, &length, NULL))
    return pul_fail (
        error, _ ("the type must be u16, i16, u32, i32, u64, i64, f32, f64, or str1 to str%d"),
        MAX_TEXT_LENGTH);
  point->type = PUL_DATA_TEXT;
  *text_length = (guint32) length;
  return TRUE;
}

static gboolean
measure (PulPoint *point, gboolean typed, guint32 text_length, GError **error)
{
  if (pul_modbus_area_has_bits (point->area) || point->bit >= 0)
    {
      if (typed)
        return pul_fail (error, _ ("a single bit takes no type"));
      if (point->bit >= 0 && point->count > 1)
        return pul_fail (error, _ ("a bit of a register cannot be an array"));
      point->type = PUL_DATA_BIT;
      point->length = point->count;
    }
  else if (point->type == PUL_DATA_TEXT)
    {
      if (text_length && point->count > 1 && point->count != text_length)
        return pul_fail (error, _ ("text cannot be an array"));
      /* A text's count is its length in bytes, from the type or else from ElementsCount. */
      point->count = text_length ? text_length : point->count;
      point->length = (point->count + 1) / 2;
    }
  else
    {
      if (point->type < PUL_DATA_U16)
        point->type = PUL_DATA_U16;
      point->length = point->count * (pul_data_type_bits (point->type) / 16);
    }

  if (point->offset > G_MAXUINT16 || point->offset + point->length > G_MAXUINT16 + 1)
    return pul_fail (error, _ ("it reaches past the last address, 65535"));
  return TRUE;
}

static gboolean
parse (const char *address, PulPoint *point, GError **error)
{
  static const char *const orders[] = { "abcd", "cdab", "badc", "dcba", NULL };
  g_autofree char *compact = g_strdup (address);
  char *rest = compact;

  for (const char *p = address; *p; p++)
    /* Spaces are ignored, except where that would join two numbers into a third. */
    if (*p != ' ' || (rest > compact && g_ascii_isdigit (rest[-1]) && g_ascii_isdigit (p[1])))
      *rest++ = *p;
  *rest = '\0';
  rest = compact;

  const char *place = strsep (&rest, ":");
  const char *type = strsep (&rest, ":");
  guint32 text_length = 0;
  int order = 0;
  if (!parse_place (place, point, error) || (type && !parse_type (type, point, &text_length, error))
      || (rest && !pul_parse_choice (rest, orders, &order, error)))
    return FALSE;

  point->order = order;
  point->read_only =
      point->area == PUL_MODBUS_DISCRETE_INPUTS || point->area == PUL_MODBUS_INPUT_REGISTERS;
  return measure (point, type != NULL, text_length, error);
}

gboolean
pul_modbus_parse_address (const char *address, guint default_unit, PulPoint *point, GError **error)
{
  point->unit = default_unit;
  point->bit = -1;
  if (!*address)
    return pul_fail (error, _ ("the address is missing; write one such as HR0 or 3/IR12:f32"));
  if (parse (address, point, error))
    return TRUE;

  g_prefix_error (error, _ ("bad address “%s”: "), address);
  return FALSE;
}
