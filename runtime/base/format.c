#include "runtime/base/format.h"

#include "runtime/base/text.h"
#include "runtime/base/time-pattern.h"
#include "runtime/base/value-texts.h"

#include <math.h>

#define MAX_WIDTH 99

typedef struct
{
  gboolean left, plus, zeros, half;
  int width;
  int precision; /* -1 when not given */
  char type;
} Conversion;

static int
take_digits (const char **cursor)
{
  int number = 0;
  while (g_ascii_isdigit (**cursor) && number <= MAX_WIDTH)
    number = number * 10 + (*(*cursor)++ - '0');
  return number;
}

/* Reads what follows a percent sign; returns the end of the conversion, or NULL. */
static const char *
parse_conversion (const char *p, Conversion *out)
{
  *out = (Conversion){ .precision = -1 };
  for (; *p == '-' || *p == '+' || *p == '0'; p++)
    {
      out->left |= *p == '-';
      out->plus |= *p == '+';
      out->zeros |= *p == '0';
    }
  out->width = take_digits (&p);
  if (*p == '.')
    {
      p++;
      out->precision = take_digits (&p);
    }
  out->half = *p == 'h';
  for (int i = 0; i < 2 && (*p == 'l' || *p == 'h'); i++)
    p++;
  out->type = *p;
  return *p && strchr ("diuoxXBfFeEgGs", *p) && out->width <= MAX_WIDTH
                 && out->precision <= MAX_WIDTH
             ? p + 1
             : NULL;
}

static char *
format_real (double number, char type, int precision)
{
  char format[16];
  char text[512];
  g_snprintf (format, sizeof format, "%%.%d%c", precision, type);
  g_ascii_formatd (text, sizeof text, format, number);
  gboolean negative_zero = text[0] == '-' && !text[1 + strspn (text + 1, "0.")];
  return g_strdup (text + negative_zero);
}

static char *
format_plain (const PulValue *value)
{
  if (value->kind != PUL_KIND_REAL && value->kind != PUL_KIND_FLOAT)
    return pul_value_to_string (value);
  gboolean large = fabs (value->d) >= 1e5 && fabs (value->d) < 1e15;
  return large ? format_real (value->d, 'f', 0) : format_real (value->d, 'g', 6);
}

static char *
format_digits (const Conversion *conversion, const PulValue *value)
{
  if (!pul_value_is_number (value) || conversion->type == 's')
    return format_plain (value);
  if (strchr ("fFeEgG", conversion->type))
    return format_real (pul_value_to_double (value), conversion->type,
                        conversion->precision < 0 ? 6 : conversion->precision);

  /* A number too large for the format's C type is shown in full: wrapping it would be a lie. */
  PulValue whole;
  if (!pul_value_fit (value, PUL_DATA_I64, &whole, NULL)
      && !pul_value_fit (value, PUL_DATA_U64, &whole, NULL))
    return format_plain (value);
  if (strchr ("diu", conversion->type))
    return pul_value_to_string (&whole);

  guint64 bits = whole.u;
  if (whole.kind == PUL_KIND_INT && whole.i < 0 && whole.i >= G_MININT32)
    bits &= (conversion->half || conversion->type == 'B') && whole.i >= G_MININT16 ? G_MAXUINT16
                                                                                   : G_MAXUINT32;
  if (conversion->type == 'o')
    return g_strdup_printf ("%" G_GINT64_MODIFIER "o", bits);
  if (conversion->type == 'x')
    return g_strdup_printf ("%" G_GINT64_MODIFIER "x", bits);

  /* A digit above 9 is no BCD, and must not pass for a number. */
  g_autofree char *digits = g_strdup_printf ("%" G_GINT64_MODIFIER "X", bits);
  return g_strconcat (digits, conversion->type == 'B' && strpbrk (digits, "ABCDEF") ? "?" : "",
                      NULL);
}

static void
append_conversion (GString *out, const Conversion *conversion, const PulValue *value)
{
  g_autofree char *digits = format_digits (conversion, value);
  g_autoptr (GString) field = g_string_new (digits);
  if (conversion->plus && pul_value_is_number (value) && digits[0] != '-')
    g_string_prepend_c (field, '+');

  gboolean has_sign = field->str[0] == '-' || field->str[0] == '+';
  for (glong length = g_utf8_strlen (field->str, -1); length < conversion->width; length++)
    {
      if (conversion->left)
        g_string_append_c (field, ' ');
      else if (conversion->zeros)
        g_string_insert_c (field, has_sign, '0');
      else
        g_string_prepend_c (field, ' ');
    }
  g_string_append (out, field->str);
}

const char *
pul_format_skip (const char *text)
{
  Conversion unused;
  return *text == '%' ? parse_conversion (text + 1, &unused) : NULL;
}

char *
pul_format_text (const char *text, const PulValue *values, gsize count)
{
  GString *out = g_string_new (NULL);
  gsize used = 0;

  for (const char *p = text; *p;)
    {
      Conversion conversion;
      const char *end = *p == '%' && used < count ? parse_conversion (p + 1, &conversion) : NULL;
      if (end)
        append_conversion (out, &conversion, &values[used++]);
      else
        {
          g_string_append_c (out, *p);
          end = p + (p[0] == '%' && p[1] == '%' ? 2 : 1);
        }
      p = end;
    }
  return g_string_free (out, FALSE);
}

/* Finds the one conversion that a value's format must have. */
static gboolean
find_conversion (const char *format, Conversion *out)
{
  if (!strchr (format, '%'))
    {
      const char *end = parse_conversion (format, out);
      return end && !*end;
    }

  guint found = 0;
  for (const char *p = strchr (format, '%'); p; p = strchr (p, '%'))
    {
      Conversion conversion;
      const char *end = parse_conversion (p + 1, &conversion);
      if (end)
        {
          *out = conversion;
          found++;
        }
      p = end ? end : p + 1 + (p[1] == '%');
    }
  return found == 1;
}

gboolean
pul_format_check (const char *format, GError **error)
{
  Conversion conversion;
  PulTimePattern pattern;
  if (pul_value_texts_recognise (format))
    return pul_value_texts_check (format, error);
  if (pul_is_empty (format) || pul_time_pattern_parse (format, &pattern)
      || find_conversion (format, &conversion))
    return TRUE;
  return pul_fail (error, _ ("expected a number format such as %s, found “%s”"),
                   "%d, %.1f, %04X, y-m-dD, h:n:sT", format);
}

/* A number that has no text is in brackets, so that it cannot be taken for one. */
static char *
format_by_texts (const char *format, const PulValue *value)
{
  char *text = pul_value_texts_find (format, value);
  if (text)
    return text;

  g_autofree char *exact = pul_value_to_string (value);
  return pul_value_is_number (value) ? g_strconcat ("(", exact, ")", NULL)
                                     : g_steal_pointer (&exact);
}

char *
pul_format_value_in (const char *format, const PulValue *value, GTimeZone *zone)
{
  Conversion conversion;
  PulTimePattern pattern;

  if (value->kind == PUL_KIND_NONE || pul_is_empty (format))
    return format_plain (value);
  if (pul_value_texts_recognise (format))
    return format_by_texts (format, value);
  if (pul_time_pattern_parse (format, &pattern))
    {
      char *text = pul_time_pattern_write (&pattern, pul_value_to_double (value), zone);
      return text ? text : format_plain (value);
    }
  if (!find_conversion (format, &conversion))
    return format_plain (value);
  if (strchr (format, '%'))
    return pul_format_text (format, value, 1);

  GString *out = g_string_new (NULL);
  append_conversion (out, &conversion, value);
  return g_string_free (out, FALSE);
}

char *
pul_format_value (const char *format, const PulValue *value)
{
  return pul_format_value_in (format, value, NULL);
}

static char
type_of (const char *format)
{
  Conversion conversion;
  PulTimePattern pattern;
  if (pul_is_empty (format) || pul_value_texts_recognise (format))
    return 's';
  if (pul_time_pattern_parse (format, &pattern))
    return pattern.is_date ? 'D' : 'T';
  return find_conversion (format, &conversion) ? conversion.type : (char) 's';
}

PulFormatKind
pul_format_get_kind (const char *format)
{
  char type = type_of (format);
  return strchr ("DT", type)     ? PUL_FORMAT_TIME
         : strchr ("oxXB", type) ? PUL_FORMAT_BITS
                                 : PUL_FORMAT_DECIMAL;
}

char *
pul_format_bare (const char *format, const PulValue *value, GTimeZone *zone)
{
  Conversion conversion;
  if (strchr ("DTs", type_of (format)) || !find_conversion (format, &conversion))
    return pul_format_value_in (type_of (format) == 's' ? "" : format, value, zone);
  return format_digits (&conversion, value);
}

static gboolean
read_bits (char type, const char *text, PulValue *out, GError **error)
{
  gboolean hexadecimal = g_ascii_tolower (type) == 'x';
  const char *digits = hexadecimal && g_ascii_strncasecmp (text, "0x", 2) == 0 ? text + 2 : text;
  guint64 bits;

  if ((type == 'B' && digits[strspn (digits, "0123456789")])
      || !g_ascii_string_to_unsigned (digits, type == 'o' ? 8 : 16, 0, G_MAXUINT64, &bits, NULL))
    return pul_fail (error, _ ("expected a number, found “%s”"), text);
  *out = pul_value_uint (bits);
  return TRUE;
}

gboolean
pul_format_read (const char *format, const char *text, GTimeZone *zone, PulValue *out,
                 GError **error)
{
  g_autofree char *trimmed = pul_trim (g_strdup (text));
  char type = type_of (format);
  PulTimePattern pattern;

  if (strchr ("DT", type) && pul_time_pattern_parse (format, &pattern))
    return pul_time_pattern_read (&pattern, trimmed, zone, out, error);
  if (strchr ("oxXB", type))
    return read_bits (type, trimmed, out, error);
  if (!pul_value_parse_number (g_strdelimit (trimmed, ",", '.'), out, error))
    return FALSE;

  /* The display would hide the fraction that was sent. */
  double number = pul_value_to_double (out);
  if (strchr ("diu", type) && number != floor (number))
    return pul_fail (error, _ ("expected a whole number, found “%s”"), trimmed);
  if (type == 'u' && number < 0)
    return pul_fail (error, _ ("the lowest value allowed is %s"), "0");
  return TRUE;
}
