#include "runtime/base/numerals.h"

#define DIGITS "0123456789"

typedef struct
{
  gboolean negative;
  const char *whole; /* the digits before the decimal mark, with their grouping */
  const char *rest;  /* from the decimal mark on */
  char decimal;      /* what the numeral shows it to be, or 0 */
  char doubtful;     /* a lone mark that could also group digits, or 0 */
} Numeral;

static gsize
group_mark_length (const char *p)
{
  static const char *const marks[] = { ",", ".", " ", "'", "\u00A0", "\u202F", "\u2009", "’" };
  for (gsize i = 0; *p && i < G_N_ELEMENTS (marks); i++)
    if (strncmp (p, marks[i], strlen (marks[i])) == 0)
      return strlen (marks[i]);
  return 0;
}

/* FALSE if @cell is no number, with or without an exponent or a unit after it. */
static gboolean
analyse (const char *cell, Numeral *out)
{
  gsize sign = g_str_has_prefix (cell, "−") ? strlen ("−") : *cell == '-' || *cell == '+';
  const char *whole = cell + sign;
  gsize digits = strspn (whole, DIGITS);
  const char *mark = whole + digits;
  const char *p = mark;
  gsize length = digits >= 1 && digits <= 3 && *whole != '0' ? group_mark_length (mark) : 0;
  guint groups = 0;

  for (; length && strncmp (p, mark, length) == 0 && strspn (p + length, DIGITS) == 3; groups++)
    p += length + 3;
  *out = (Numeral){ sign && *cell != '+', whole, p };

  gboolean punctuated = groups && (*mark == '.' || *mark == ',');
  if (*p == '.' || *p == ',')
    {
      if (punctuated && *p == *mark)
        return FALSE;
      out->decimal = *p;
      digits += strspn (p + 1, DIGITS);
      p += 1 + strspn (p + 1, DIGITS);
    }
  else if (punctuated && groups > 1)
    out->decimal = *mark == '.' ? ',' : '.';
  else if (punctuated)
    {
      out->rest = mark;
      /* Nobody groups the digits before an exponent. */
      *(g_ascii_tolower (*p) == 'e' ? &out->decimal : &out->doubtful) = *mark;
    }
  return digits && (!*p || g_ascii_isalpha (*p) || (*p == ' ' && g_ascii_isalpha (p[1])));
}

void
pul_numeral_observe (PulNumeralHabits *habits, const char *cell)
{
  Numeral numeral;
  if (strpbrk (cell, ".,") && analyse (cell, &numeral))
    {
      habits->point |= numeral.decimal == '.';
      habits->comma |= numeral.decimal == ',';
    }
}

char
pul_numeral_decimal (const PulNumeralHabits *habits, char separator)
{
  if (!separator)
    return '.';
  if (habits->point && habits->comma)
    return 0;
  return habits->comma || (!habits->point && separator == ';') ? ',' : '.';
}

char *
pul_numeral_normalise (const char *cell, char decimal, GError **error)
{
  Numeral numeral;
  if (!cell[strspn (cell, DIGITS)] || !analyse (cell, &numeral))
    return g_strdup (cell);
  if (numeral.doubtful && numeral.doubtful != decimal)
    {
      pul_set_error (error,
                     _ ("“%s” is ambiguous, as “%c” may mark decimals or thousands in this file: "
                        "leave it out of a whole number, or write one more decimal"),
                     cell, numeral.doubtful);
      return NULL;
    }

  char *text = g_malloc (strlen (cell) + 1);
  char *out = text;
  if (numeral.negative)
    *out++ = '-';
  for (const char *p = numeral.whole; p < numeral.rest; p++)
    if (g_ascii_isdigit (*p))
      *out++ = *p;
  g_stpcpy (out, numeral.rest);
  if (*out == ',')
    *out = '.';
  return text;
}
