#include "runtime/base/text.h"

#include <errno.h>
#include <math.h>

static inline gunichar
next_folded (const char **cursor)
{
  guchar byte = (guchar) * *cursor;
  gunichar c = byte < 0x80 ? byte : g_utf8_get_char_validated (*cursor, -1);
  if (byte < 0x80 || c > 0x10FFFF)
    {
      ++*cursor;
      return byte >= 'A' && byte <= 'Z' ? byte + 32U : byte;
    }
  *cursor = g_utf8_next_char (*cursor);
  return g_unichar_tolower (c);
}

gboolean
pul_name_equal (gconstpointer a, gconstpointer b)
{
  const char *left = a;
  const char *right = b;
  while (*left && *right)
    if (next_folded (&left) != next_folded (&right))
      return FALSE;
  return !*left && !*right;
}

guint
pul_name_hash (gconstpointer name)
{
  guint hash = 2166136261U;
  for (const char *p = name; *p;)
    hash = (hash ^ next_folded (&p)) * 16777619U;
  return hash;
}

char *
pul_name_fold (const char *name)
{
  GString *folded = g_string_new (NULL);
  for (const char *p = name; *p;)
    g_string_append_unichar (folded, next_folded (&p));
  return g_string_free (folded, FALSE);
}

gboolean
pul_name_check (const char *name, GError **error)
{
  if (pul_is_empty (name))
    return pul_fail (error, _ ("the name is missing"));
  if (strlen (name) > PUL_MAX_NAME_LENGTH)
    return pul_fail (error, _ ("a name may be at most %d bytes long"), PUL_MAX_NAME_LENGTH);

  for (const char *p = name; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      if (g_unichar_isspace (c) || g_unichar_iscntrl (c)
          || (c < 0x80 && strchr (",;:()\"#/\\=", (int) c)))
        return pul_fail (error, _ ("the name “%s” may not contain a space or any of %s"), name,
                         ", ; : ( ) \" # / \\ =");
    }
  return TRUE;
}

gboolean
pul_name_matches (const char *pattern, const char *name)
{
  g_autofree char *folded_pattern = pul_name_fold (pattern);
  g_autofree char *folded_name = pul_name_fold (name);
  return g_pattern_match_simple (folded_pattern, folded_name);
}

char *
pul_trim (char *text)
{
  char *start = text;
  while (g_ascii_isspace (*start) || (start[0] == '\xC2' && start[1] == '\xA0'))
    start += g_ascii_isspace (*start) ? 1 : 2;

  char *end = start + strlen (start);
  while (
      end > start
      && (g_ascii_isspace (end[-1]) || (end - start > 1 && end[-2] == '\xC2' && end[-1] == '\xA0')))
    end -= g_ascii_isspace (end[-1]) ? 1 : 2;

  *end = '\0';
  return start == text ? text : memmove (text, start, end - start + 1);
}

gboolean
pul_parse_number (const char *text, double *out, GError **error)
{
  char *end;
  double number = g_ascii_strtod (text, &end);
  if (end == text || *end != '\0' || !isfinite (number))
    return pul_fail (error, _ ("expected a number, found “%s”"), text);
  *out = number;
  return TRUE;
}

gboolean
pul_parse_integer (const char *text, gint64 min, gint64 max, gint64 *out, GError **error)
{
  char *end;
  errno = 0;
  gint64 number = g_ascii_strtoll (text, &end, 10);
  if (end == text || *end != '\0' || errno || number < min || number > max)
    return pul_fail (error, _ ("expected a whole number from %lld to %lld, found “%s”"),
                     (long long) min, (long long) max, text);
  *out = number;
  return TRUE;
}

gboolean
pul_parse_hex (const char *text, guint64 *out, GError **error)
{
  const char *digits = g_ascii_strncasecmp (text, "0x", 2) == 0 ? text + 2 : text;
  if (!g_ascii_string_to_unsigned (digits, 16, 0, G_MAXUINT64, out, NULL))
    return pul_fail (error, _ ("expected a hexadecimal number, found “%s”"), text);
  return TRUE;
}

gboolean
pul_parse_boolean (const char *text, gboolean *out, GError **error)
{
  static const char *const words[] = { "false", "true", "no", "yes", "0", "1", NULL };
  int index;
  if (!pul_parse_choice (text, words, &index, NULL))
    return pul_fail (error, _ ("expected true or false, found “%s”"), text);
  *out = index % 2;
  return TRUE;
}

gboolean
pul_parse_choice (const char *text, const char *const *choices, int *out, GError **error)
{
  for (int i = 0; choices[i]; i++)
    if (pul_name_equal (text, choices[i]))
      {
        *out = i;
        return TRUE;
      }
  if (!error)
    return FALSE;
  g_autofree char *list = g_strjoinv (", ", (char **) choices);
  return pul_fail (error, _ ("expected one of %s, found “%s”"), list, text);
}

const char *
pul_number_to_text (double number, gboolean single, char buffer[PUL_NUMBER_TEXT_SIZE])
{
  for (int digits = single ? 6 : 15; digits <= 17; digits++)
    {
      char format[8];
      g_snprintf (format, sizeof format, "%%.%dg", digits);
      g_ascii_formatd (buffer, PUL_NUMBER_TEXT_SIZE, format, number);
      double back = g_ascii_strtod (buffer, NULL);
      if (single ? (float) back == (float) number : back == number)
        {
          /* %g turns to an exponent early when few digits are asked for. */
          if (single)
            g_ascii_formatd (buffer, PUL_NUMBER_TEXT_SIZE, "%.15g", back);
          break;
        }
    }
  return buffer;
}

GStrv
pul_split_words (const char *text, const char *separators, GError **error)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();
  g_autoptr (GString) word = g_string_new (NULL);

  for (const char *p = text + strspn (text, separators); *p; p += strspn (p, separators))
    {
      gboolean quoted = FALSE;
      g_string_truncate (word, 0);
      for (; *p && (quoted || !strchr (separators, *p)); p++)
        {
          if (*p != '"')
            g_string_append_c (word, *p);
          else if (quoted && p[1] == '"')
            g_string_append_c (word, *p++);
          else
            quoted = !quoted;
        }
      if (quoted)
        {
          pul_set_error (error, _ ("a quotation mark is not closed"));
          return NULL;
        }
      g_strv_builder_add (words, word->str);
    }
  return g_strv_builder_end (words);
}

void
pul_csv_append (GString *line, const char *cell, gboolean is_text)
{
  double number;
  gboolean formula =
      is_text && *cell && strchr ("=+-@\t\r", *cell) && !pul_parse_number (cell, &number, NULL);
  gboolean quoted = strpbrk (cell, ",\"\r\n") != NULL;

  if (quoted)
    g_string_append_c (line, '"');
  if (formula)
    g_string_append_c (line, '\'');
  for (const char *p = cell; *p; p++)
    {
      if (*p == '"')
        g_string_append_c (line, '"');
      g_string_append_c (line, *p);
    }
  if (quoted)
    g_string_append_c (line, '"');
}
