#include "runtime/base/escape.h"

char *
pul_text_to_line (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *line = g_string_new (NULL);

  for (const char *p = valid; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      g_string_append_unichar (line, g_unichar_iscntrl (c) || c == 0x2028 || c == 0x2029 ? ' ' : c);
    }
  return g_string_free (line, FALSE);
}

void
pul_json_append_escaped (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (const char *p = valid; *p; p++)
    if (*p == '"' || *p == '\\')
      g_string_append_c (g_string_append_c (out, '\\'), *p);
    else if (g_ascii_iscntrl (*p))
      g_string_append_printf (out, "\\u%04x", *p);
    else
      g_string_append_c (out, *p);
}

void
pul_json_append_text (GString *out, const char *text)
{
  pul_json_append_escaped (g_string_append_c (out, '"'), text);
  g_string_append_c (out, '"');
}
