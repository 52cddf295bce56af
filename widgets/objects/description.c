#include "widgets/objects/description.h"
#include "runtime/variables/substitutes.h"

static const char *
look_up (const char *name, const PulVariable *variable, const PulLanguage *language,
         const char *const *own)
{
  for (; own && *own; own += 2)
    if (pul_name_equal (own[0], name))
      return own[1];
  return variable ? pul_variable_translate (variable, name, language) : "";
}

char *
pul_describe (const char *format, const PulVariable *variable, const PulLanguage *language,
              const char *const *own)
{
  GString *text = g_string_new (NULL);
  for (const char *p = format; *p; p++)
    {
      const char *end = *p == '{' ? strchr (p, '}') : NULL;
      if (end)
        {
          g_autofree char *name = pul_trim (g_strndup (p + 1, end - p - 1));
          g_string_append (text, look_up (name, variable, language, own));
          p = end;
        }
      else
        g_string_append_c (text, *p);
    }
  return g_string_free (text, FALSE);
}

char *
pul_describe_sample (const PulSample *sample, const char *format, const char *unit)
{
  g_autofree char *value = pul_sample_to_display (sample, format);
  return g_strconcat (value, *unit ? " " : NULL, unit, NULL);
}

void
pul_description_check (const char *name, const char *format, PulLocation at, PulProblems *problems)
{
  const char *last = strrchr (format, '{');
  if (last && !strchr (last, '}'))
    pul_problems_warning (problems, at, _ ("%s: a brace is not closed"), name);
}
