#include "runtime/variables/vendor-address.h"

#include "runtime/base/table.h"
#include "runtime/base/text.h"
#include "runtime/drivers/modbus/address.h"

/* Each row is what a word means, then the words. */
static const char *const types[] = {
  "u16 u16 uint16 uint word ushort unsigned16 unsignedshort int16u",
  "i16 i16 s16 int16 sint16 int short signed16 signedshort int16s",
  "u32 u32 uint32 udint dword ulong unsigned32 unsignedlong int32u",
  "i32 i32 s32 int32 sint32 dint long signed32 signedlong int32s",
  "u64 u64 uint64 ulint lword unsigned64 int64u",
  "i64 i64 s64 int64 sint64 lint signed64 int64s",
  "f32 f32 float float32 real real32 single ieee754",
  "f64 f64 double float64 lreal real64",
  "str str string text ascii utf8",
  "bit bit bool boolean coil",
  NULL,
};

static const char *const orders[] = {
  "abcd abcd be bigendian",
  "cdab cdab sw ws wordswap swapped",
  "badc badc sb bs byteswap",
  "dcba dcba le littleendian",
  NULL,
};

static const char *const areas[] = {
  "HR hr holding holdingregister holdingregisters 4x 3 03 fc3 fc03 0x03",
  "IR ir input inputregister inputregisters 3x 4 04 fc4 fc04 0x04",
  "CO co coil coils 0x 1 01 fc1 fc01 0x01",
  "DI di discrete discreteinput discreteinputs 1x 2 02 fc2 fc02 0x02",
  NULL,
};

/* All interned; "" where absent. */
typedef struct
{
  const char *unit;
  const char *place;
  const char *type;
  const char *order;
} Parts;

/* NULL for an unknown word. */
static const char *
look_up (const char *const *rows, const char *word)
{
  for (; *rows; rows++)
    {
      g_auto (GStrv) words = g_strsplit (*rows, " ", -1);
      for (char **each = words + 1; *each; each++)
        if (pul_heading_equal (*each, word))
          return g_intern_string (words[0]);
    }
  return NULL;
}

static gboolean
is_modbus (const char *address)
{
  PulPoint point = { .count = 1 };
  return pul_modbus_parse_address (address, 1, &point, NULL);
}

static void
take_parts (Parts *parts, const char *address)
{
  g_autofree char *copy = g_strdup (address);
  char *rest = copy;
  if (strchr (rest, '/'))
    parts->unit = g_intern_string (pul_trim (strsep (&rest, "/")));
  parts->place = g_intern_string (pul_trim (strsep (&rest, ":")));
  if (rest)
    parts->type = g_intern_string (pul_trim (strsep (&rest, ":")));
  if (rest)
    parts->order = g_intern_string (pul_trim (rest));
}

static gboolean
parse_register (const char *text, gint64 *number, GError **error)
{
  guint64 hex;
  gboolean suffixed = g_str_has_suffix (text, "h") || g_str_has_suffix (text, "H");
  g_autofree char *digits = g_strndup (text, strlen (text) - suffixed);
  if (!suffixed && g_ascii_strncasecmp (text, "0x", 2) != 0)
    return pul_parse_integer (text, 0, 65536, number, error);
  if (!pul_parse_hex (digits, &hex, error))
    return FALSE;
  *number = (gint64) MIN (hex, G_MAXINT32);
  return TRUE;
}

static gboolean
read_place (Parts *parts, const PulVendorAddress *given, GError **error)
{
  static const char *const bases[] = { "0", "1", "modicon", NULL };
  const char *area = look_up (areas, given->area);
  const char *text = given->address;
  gboolean whole = is_modbus (text);
  gboolean bare = !whole || !text[strspn (text, "0123456789")];
  int base = 0;
  gint64 number;

  if (*given->area && !area)
    return pul_fail (error, _ ("the area must be HR, IR, CO or DI"));
  if (*given->base && !pul_parse_choice (given->base, bases, &base, error))
    return FALSE;
  if (whole && (!bare || base == 2 || (!area && !*given->base)))
    {
      take_parts (parts, text);
      return TRUE;
    }
  if (!area || base == 2)
    return pul_fail (error,
                     _ ("“%s” is no Modicon address; name the area, as with --set Area=HR, and add "
                        "--set Base=1 if the map counts from 1"),
                     text);
  /* The first letter of each area, at the digit that stands for it. */
  if (whole && !*given->base && "CD-IH"[*text - '0'] == *area)
    return pul_fail (error,
                     _ ("“%s” may be a Modicon address or the number on the wire; add --set "
                        "Base=modicon, Base=0 or Base=1"),
                     text);
  if (!parse_register (text, &number, error))
    return FALSE;

  g_autofree char *place = g_strdup_printf ("%s%d", area, (int) number - base);
  parts->place = g_intern_string (place);
  return TRUE;
}

/* A type's word may end with that of an order, as floatsw does. */
static gboolean
read_type (Parts *parts, const char *word, GError **error)
{
  g_autofree char *text = g_strdelimit (g_strdup (word), "()", ' ');
  g_autofree char *address = g_strconcat ("HR0:", word, NULL);
  for (gsize length = strlen (text); length > 0; length--)
    {
      g_autofree char *start = g_strndup (text, length);
      const char *type = g_utf8_validate (start, -1, NULL) ? look_up (types, start) : NULL;
      const char *order = type && text[length] ? look_up (orders, text + length) : parts->order;
      if (type && order)
        {
          parts->type = type;
          parts->order = order;
          return TRUE;
        }
    }
  if (!is_modbus (address) || strchr (word, ':'))
    return pul_fail (error, _ ("unknown type “%s”"), word);
  parts->type = g_intern_string (word);
  return TRUE;
}

static PulDataType
type_of (const Parts *parts)
{
  for (PulDataType type = PUL_DATA_U16; type <= PUL_DATA_F64; type++)
    if (pul_name_equal (parts->type, pul_data_type_name (type)))
      return type;
  return PUL_DATA_ANY;
}

/* It sizes a text, and guards against a type that the vendor means otherwise, such as int. */
static gboolean
read_length (Parts *parts, const char *text, GError **error)
{
  gint64 length;
  if (!pul_parse_integer (text, 1, 123, &length, error))
    return FALSE;
  if (g_str_has_prefix (parts->type, "str"))
    {
      g_autofree char *type = g_strdup_printf ("str%d", (int) length * 2);
      parts->type = parts->type[3] ? parts->type : g_intern_string (type);
      return TRUE;
    }
  PulDataType type = type_of (parts) == PUL_DATA_ANY ? PUL_DATA_U16 : type_of (parts);
  return length == pul_data_type_bits (type) / 16
         || pul_fail (error, _ ("a length of %s registers does not fit the type %s"), text,
                      pul_data_type_name (type));
}

static char *
join (const Parts *parts, const char *bit)
{
  GString *text = g_string_new (NULL);
  if (*parts->unit)
    g_string_append_printf (text, "%s/", parts->unit);
  g_string_append_len (text, parts->place, *bit ? (gssize) strcspn (parts->place, ".") : -1);
  if (*bit)
    g_string_append_printf (text, ".%s", bit);
  else if (*parts->type && strcmp (parts->type, "bit") != 0)
    {
      g_string_append_printf (text, ":%s", parts->type);
      if (*parts->order && strcmp (parts->order, "abcd") != 0)
        g_string_append_printf (text, ":%s", parts->order);
    }
  return g_string_free (text, FALSE);
}

char *
pul_vendor_address_compose (const PulVendorAddress *given, const char *former, PulDataType *type,
                            GError **error)
{
  Parts parts = { "", "", "", "" };
  const char *address = *given->address ? given->address : former;
  gboolean described =
      *given->area || *given->base || *given->unit || *given->bit || *given->type || *given->order;
  *type = PUL_DATA_ANY;
  if (!*address || (!described && !is_modbus (address)))
    return g_strdup (address);

  if (is_modbus (former))
    take_parts (&parts, former);
  if ((*given->address && !read_place (&parts, given, error))
      || (*given->type && !read_type (&parts, given->type, error))
      || (*given->length && !read_length (&parts, given->length, error)))
    return NULL;
  if (!*parts.place)
    return g_strdup (former);
  if (*given->unit)
    parts.unit = given->unit;
  if (*given->order)
    parts.order = look_up (orders, given->order);
  if (!parts.order || (*given->order && !*parts.type))
    {
      pul_set_error (error, _ ("the order must be abcd, cdab, badc or dcba, and needs a type"));
      return NULL;
    }
  *type = type_of (&parts);
  return join (&parts, given->bit);
}
