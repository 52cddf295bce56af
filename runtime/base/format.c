#include "runtime/base/format.h"

#include "runtime/base/text.h"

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
  return *p && strchr ("diuoxXfFeEgGs", *p) && out->width <= MAX_WIDTH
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
    bits &= conversion->half && whole.i >= G_MININT16 ? G_MAXUINT16 : G_MAXUINT32;
  if (conversion->type == 'o')
    return g_strdup_printf ("%" G_GINT64_MODIFIER "o", bits);
  if (conversion->type == 'x')
    return g_strdup_printf ("%" G_GINT64_MODIFIER "x", bits);
  return g_strdup_printf ("%" G_GINT64_MODIFIER "X", bits);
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
  if (!pul_is_empty (format) && !find_conversion (format, &conversion))
    return pul_fail (error, _ ("expected a number format such as %s, found “%s”"), "%d, %.1f, %04X",
                     format);
  return TRUE;
}

char *
pul_format_value (const char *format, const PulValue *value)
{
  Conversion conversion;
  if (value->kind == PUL_KIND_NONE || pul_is_empty (format)
      || !find_conversion (format, &conversion))
    return format_plain (value);
  if (strchr (format, '%'))
    return pul_format_text (format, value, 1);

  GString *out = g_string_new (NULL);
  append_conversion (out, &conversion, value);
  return g_string_free (out, FALSE);
}

guint
pul_format_base (const char *format)
{
  Conversion conversion;
  if (pul_is_empty (format) || !find_conversion (format, &conversion))
    return 10;
  if (g_ascii_tolower (conversion.type) == 'x')
    return 16;
  return conversion.type == 'o' ? 8 : 10;
}
