#include "runtime/base/value-texts.h"

#include "runtime/base/text.h"

#define MAX_TEXTS 1024

typedef struct
{
  PulValue value;
  const char *text;
  gsize length;
} Entry;

gboolean
pul_value_texts_recognise (const char *format)
{
  return format && g_str_has_prefix (format, "%@");
}

static gboolean
read_entry (const char **cursor, Entry *entry, GError **error)
{
  gsize length = strcspn (*cursor, "=");
  g_autofree char *number = pul_trim (g_strndup (*cursor, length));
  const char *quote =
      (*cursor)[length] ? *cursor + length + 1 + strspn (*cursor + length + 1, " \t") : "";
  const char *end = *quote == '"' ? strchr (quote + 1, '"') : NULL;

  if (!end)
    return pul_fail (error, _ ("expected texts for values such as %s, found “%s”"),
                     "0=\"OFF\" ; 1=\"ON\"", *cursor);
  *entry = (Entry){ .text = quote + 1, .length = end - quote - 1 };
  *cursor = end + 1 + strspn (end + 1, " \t;,");
  return pul_value_parse_number (number, &entry->value, error);
}

static const Entry *
find_entry (const GArray *entries, const PulValue *value)
{
  for (guint i = 0; i < entries->len; i++)
    if (pul_value_compare (&g_array_index (entries, Entry, i).value, value) == 0)
      return &g_array_index (entries, Entry, i);
  return NULL;
}

static GArray *
read_entries (const char *format, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  const char *cursor = format + 2 + strspn (format + 2, " \t");

  do
    {
      Entry entry = { 0 };

      if (entries->len == MAX_TEXTS)
        pul_set_error (error, _ ("a format may have at most %d texts"), MAX_TEXTS);
      if (entries->len == MAX_TEXTS || !read_entry (&cursor, &entry, error))
        return NULL;
      if (find_entry (entries, &entry.value))
        {
          g_autofree char *number = pul_value_to_string (&entry.value);

          pul_set_error (error, _ ("the value %s has two texts"), number);
          return NULL;
        }
      g_array_append_val (entries, entry);
    }
  while (*cursor);
  return g_steal_pointer (&entries);
}

gboolean
pul_value_texts_check (const char *format, GError **error)
{
  g_autoptr (GArray) entries = read_entries (format, error);
  return entries != NULL;
}

char *
pul_value_texts_find (const char *format, const PulValue *value)
{
  g_autoptr (GArray) entries = pul_value_is_number (value) ? read_entries (format, NULL) : NULL;
  const Entry *entry = entries ? find_entry (entries, value) : NULL;

  return entry ? g_strndup (entry->text, entry->length) : NULL;
}
