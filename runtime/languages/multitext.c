#include "runtime/languages/multitext.h"

/* Known without being declared, so that a text outlives the removal of one of its languages. None
 * of them is a unit, as kg, ms and pa would be. */
static const char common_codes[] =
    " ar be bg cs da de el en es et fi fr he hr hu it ja ko lt lv nb nl "
    "pl pt ro ru sk sl sr sv tr uk zh ";

/* The length of the [code] at @text, or 0. *@sure tells that it can be nothing else. */
static gsize
measure_tag (const PulLanguages *languages, const char *text, gboolean *sure)
{
  gsize length = 0;

  if (*text != '[')
    return 0;
  while (length <= PUL_MAX_CODE_LENGTH
         && (g_ascii_isalnum (text[length + 1]) || text[length + 1] == '-'))
    length++;
  if (length < 2 || text[length + 1] != ']')
    return 0;

  char code[PUL_MAX_CODE_LENGTH + 2];
  g_strlcpy (code, text + 1, length + 1);
  *sure = pul_languages_find (languages, code, NULL) || strcmp (code, "en") == 0
          || strcmp (code, "pl") == 0;
  return *sure || (length == 2 && strstr (common_codes, code)) ? length + 2 : 0;
}

GPtrArray *
pul_multitext_parse (const PulLanguages *languages, const char *text)
{
  gboolean sure;
  gboolean unused;
  gsize tag = measure_tag (languages, text, &sure);

  if (!tag)
    return NULL;

  g_autoptr (GPtrArray) versions = g_ptr_array_new_with_free_func (g_free);
  while (tag)
    {
      GString *version = g_string_new (NULL);

      g_ptr_array_add (versions, g_ascii_strdown (text + 1, (gssize) tag - 2));
      for (text += tag; !(tag = measure_tag (languages, text, &unused)) && *text; text++)
        {
          text += text[0] == '\\' && text[1] == '[';
          g_string_append_c (version, *text);
        }
      g_ptr_array_add (versions, g_string_free (version, FALSE));
    }
  return sure || versions->len > 2 ? g_steal_pointer (&versions) : NULL;
}

gboolean
pul_is_multitext (const PulLanguages *languages, const char *text)
{
  g_autoptr (GPtrArray) versions = pul_multitext_parse (languages, text);
  return versions != NULL;
}

void
pul_multitext_append (GString *out, const char *code, const char *text)
{
  /* It would take the meaning from the bracket that follows. */
  if (out->len && out->str[out->len - 1] == '\\')
    g_string_append_c (out, ' ');

  g_string_append_printf (out, "[%s]", code);
  for (; *text; text++)
    g_string_append_c (g_string_append (out, *text == '[' ? "\\" : ""), *text);
}

static gboolean
is_blank (const char *text)
{
  return !text[strspn (text, " \t\n")];
}

const char *
pul_versions_find (const GPtrArray *versions, const char *code)
{
  for (guint i = 0; i < versions->len; i += 2)
    if (strcmp (versions->pdata[i], code) == 0 && !is_blank (versions->pdata[i + 1]))
      return versions->pdata[i + 1];
  return NULL;
}

const char *
pul_versions_choose (const GPtrArray *versions, const char *code)
{
  const char *found = pul_versions_find (versions, code);

  for (guint i = 1; !found && i < versions->len; i += 2)
    found = is_blank (versions->pdata[i]) ? NULL : versions->pdata[i];
  return found ? found : "";
}
