#include "widgets/table/filter.h"

static gboolean
fits_character (gunichar wanted, gunichar found)
{
  if (wanted == '#' || wanted == '?')
    return wanted == found
           || (wanted == '#' ? g_unichar_isdigit (found) : g_unichar_isalpha (found));
  return g_unichar_tolower (wanted) == g_unichar_tolower (found);
}

gboolean
pul_table_filter_fits (const char *pattern, const char *text)
{
  const char *after_star = NULL;
  const char *swallowed = NULL;

  while (*text)
    if (*pattern == '*')
      {
        after_star = ++pattern;
        swallowed = text;
      }
    else if (*pattern && fits_character (g_utf8_get_char (pattern), g_utf8_get_char (text)))
      {
        pattern = g_utf8_next_char (pattern);
        text = g_utf8_next_char (text);
      }
    else if (after_star)
      {
        pattern = after_star;
        text = swallowed = g_utf8_next_char (swallowed);
      }
    else
      return FALSE;
  return !pattern[strspn (pattern, "*")];
}

gboolean
pul_table_filter_check (const PulVariableBase *variables, const char *attribute, GError **error)
{
  for (guint i = 0; i < variables->tables->len; i++)
    if (pul_table_find_column (variables->tables->pdata[i], attribute) >= 0)
      return TRUE;
  return variables->incomplete
         || pul_fail (error, _ ("no variable has the attribute “%s”"), attribute);
}
