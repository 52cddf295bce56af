#include "widgets/mask/key-name.h"

#include "runtime/base/text.h"

static const char *const modifiers[] = { "Ctrl+", "Alt+", "Shift+" };
static const char *const words[] = { "Enter",  "Escape", "Tab",  "Space",  "BackSpace", "Delete",
                                     "Insert", "Home",   "End",  "PageUp", "PageDown",  "Left",
                                     "Right",  "Up",     "Down", "Pause",  "KP_Add",    NULL };

enum
{
  SHIFT = 1 << 2
};

/* Sets a bit of @found for each modifier. */
static const char *
read_modifiers (const char *text, guint *found)
{
  for (guint i = 0; i < G_N_ELEMENTS (modifiers); i++)
    if (!(*found & 1U << i) && g_ascii_strncasecmp (text, modifiers[i], strlen (modifiers[i])) == 0)
      {
        *found |= 1U << i;
        return read_modifiers (text + strlen (modifiers[i]), found);
      }
  return text;
}

const char *
pul_key_name_skip_modifiers (const char *name)
{
  return read_modifiers (name, &(guint){ 0 });
}

static char *
spell_key (const char *text, guint held)
{
  gunichar c = g_unichar_toupper (g_utf8_get_char (text));
  guint64 number;
  int index;

  /* A sign is named as it is typed: !, not Shift+1. */
  if (g_utf8_strlen (text, -1) == 1)
    return g_unichar_isgraph (c) && (g_unichar_isalpha (c) || !(held & SHIFT))
               ? g_ucs4_to_utf8 (&c, 1, NULL, NULL, NULL)
               : NULL;
  if (c == 'F' && g_ascii_string_to_unsigned (text + 1, 10, 1, 24, &number, NULL))
    return g_strdup_printf ("F%u", (guint) number);
  return pul_parse_choice (text, words, &index, NULL) ? g_strdup (words[index]) : NULL;
}

char *
pul_key_name_parse (const char *text, GError **error)
{
  guint held = 0;
  const char *rest = read_modifiers (text, &held);
  g_autofree char *key = spell_key (rest, held);

  if (!key)
    {
      pul_set_error (error, _ ("expected a key such as Enter, Escape, Tab or Ctrl+P, found “%s”"),
                     text);
      return NULL;
    }

  GString *name = g_string_new (NULL);
  for (guint i = 0; i < G_N_ELEMENTS (modifiers); i++)
    if (held & 1U << i)
      g_string_append (name, modifiers[i]);
  return g_string_free (g_string_append (name, key), FALSE);
}
