#include "runtime/languages/language.h"

#include "runtime/base/text.h"
#include "runtime/languages/multitext.h"

const char *const pul_text_group_names[PUL_N_TEXT_GROUPS] = { "OBJECT", "MASK", "TIMER", "TREND",
                                                              "TABLE",  "MENU", "ALARM", "VARIABLE",
                                                              "RECIPE", NULL };

PulLanguages *
pul_languages_new (void)
{
  PulLanguages *self = g_new0 (PulLanguages, 1);

  self->list[0] = (PulLanguage){ g_intern_static_string (""), "", self };
  self->strings = g_string_chunk_new (4096);
  self->problems = pul_problems_new ();
  return self;
}

void
pul_languages_free (PulLanguages *self)
{
  for (guint i = 0; i < self->count; i++)
    for (int group = 0; group < PUL_N_TEXT_GROUPS; group++)
      g_clear_pointer (&self->list[i].phrases[group], g_hash_table_unref);
  g_string_chunk_free (self->strings);
  pul_problems_free (self->problems);
  g_free (self);
}

static gboolean
is_code (const char *code)
{
  gsize letters = strspn (code, G_CSET_a_2_z);
  const char *rest = code + letters;

  return (letters == 2 || letters == 3) && strlen (code) <= PUL_MAX_CODE_LENGTH
         && (!*rest
             || (*rest == '-' && rest[1] && !rest[strspn (rest, G_CSET_a_2_z G_CSET_DIGITS "-")]));
}

void
pul_languages_declare (PulLanguages *self, PulXml *element, PulProblems *problems)
{
  const char *written = pul_xml_require (element, "code", problems);
  const char *name = pul_xml_get (element, "name");
  g_autofree char *code = written ? g_ascii_strdown (written, -1) : NULL;

  pul_xml_report_unasked (element, problems);
  if (!code)
    return;

  if (!is_code (code))
    pul_problems_error (problems, element->at,
                        _ ("expected a language's code such as en, pl or pt-BR, found “%s”"),
                        written);
  else if (pul_languages_find (self, code, NULL))
    pul_problems_error (problems, element->at, _ ("the language “%s” is declared twice"), written);
  else if (self->count == PUL_MAX_LANGUAGES)
    pul_problems_error (problems, element->at, _ ("an application can have at most %d languages"),
                        PUL_MAX_LANGUAGES);
  else
    self->list[self->count++] =
        (PulLanguage){ g_intern_string (code),
                       g_intern_string (pul_is_empty (name) ? written : name), self };
}

const PulLanguage *
pul_languages_find (const PulLanguages *self, const char *code, GError **error)
{
  for (guint i = 0; i < self->count; i++)
    if (g_ascii_strcasecmp (self->list[i].code, code) == 0)
      return &self->list[i];

  pul_set_error (error, _ ("application.xml declares no language “%s”"), code);
  return NULL;
}

const PulLanguage *
pul_languages_get (const PulLanguages *self, const char *code)
{
  for (guint i = 1; code && i < self->count; i++)
    if (g_ascii_strcasecmp (self->list[i].code, code) == 0)
      return &self->list[i];
  return &self->list[0];
}

const PulLanguage *
pul_languages_match (const PulLanguages *self, const char *const *locales)
{
  for (; *locales; locales++)
    {
      g_autofree char *code =
          g_strdelimit (g_strdup (strcmp (*locales, "C") == 0 ? "en" : *locales), "_", '-');
      const PulLanguage *language = pul_languages_find (self, code, NULL);

      if (language)
        return language;
      /* The program speaks Polish, so the English that ends every list is not its language. */
      if (strcmp (code, "pl") == 0)
        break;
    }
  return &self->list[0];
}

static const char *
look_up_in (const PulLanguage *self, int group, const char *line)
{
  return self->phrases[group] ? g_hash_table_lookup (self->phrases[group], line) : NULL;
}

const char *
pul_language_look_up (const PulLanguage *self, PulTextGroup group, const char *line)
{
  const char *found = look_up_in (self, group, line);

  for (int other = 0; !found && group != PUL_TEXTS_PROGRAM && other < PUL_TEXTS_PROGRAM; other++)
    found = look_up_in (self, other, line);
  return found;
}

/* The white space around a line stays. */
static void
append_line (GString *out, const PulLanguage *self, PulTextGroup group, const char *line)
{
  g_autofree char *bare = pul_trim (g_strdup (line));
  const char *found = *bare ? pul_language_look_up (self, group, bare) : NULL;
  const char *start = found ? strstr (line, bare) : NULL;

  if (start)
    g_string_append_printf (out, "%.*s%s%s", (int) (start - line), line, found,
                            start + strlen (bare));
  else
    g_string_append (out, line);
}

const char *
pul_translate (const PulLanguage *self, PulTextGroup group, const char *text)
{
  g_autoptr (GPtrArray) versions = pul_multitext_parse (self->all, text);

  if (versions)
    return g_intern_string (pul_versions_choose (versions, self->code));
  if (g_str_has_prefix (text, "\\["))
    text++;
  if (self == self->all->list || !*text)
    return text;

  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GString) result = g_string_new (NULL);
  for (char **line = lines; *line; line++)
    append_line (g_string_append (result, line == lines ? "" : "\n"), self, group, *line);
  return strcmp (result->str, text) == 0 ? text : g_intern_string (result->str);
}

char *
pul_languages_compose (const PulLanguages *self, char *(*say) (const PulLanguage *, gconstpointer),
                       gconstpointer data)
{
  g_autofree char *primary = say (self->list, data);
  g_autoptr (GString) all = g_string_new (NULL);
  gboolean differ = FALSE;

  pul_multitext_append (all, self->list[0].code, primary);
  for (guint i = 1; i < self->count; i++)
    {
      g_autofree char *text = say (&self->list[i], data);

      differ |= strcmp (text, primary) != 0;
      pul_multitext_append (all, self->list[i].code, text);
    }
  return differ ? g_strdup (all->str) : g_steal_pointer (&primary);
}
