#include "runtime/variables/search.h"

#include "runtime/base/text.h"
#include "runtime/variables/substitutes.h"

#define N_FIELDS 3

struct PulVariableSearch
{
  const PulVariableBase *base;
  const PulLanguage *language; /* NULL: the primary one */
  GString *index; /* the folded fields of each variable in turn, each with its NUL; made when first
                       needed */
};

PulVariableSearch *
pul_variable_search_new (const PulVariableBase *base)
{
  return g_memdup2 (&(PulVariableSearch){ base }, sizeof (PulVariableSearch));
}

void
pul_variable_search_free (PulVariableSearch *self)
{
  if (self->index)
    g_string_free (self->index, TRUE);
  g_free (self);
}

void
pul_variable_search_set_language (PulVariableSearch *self, const PulLanguage *language)
{
  if (self->index && language != self->language)
    g_string_free (g_steal_pointer (&self->index), TRUE);
  self->language = language;
}

static void
append_folded (GString *index, const char *text)
{
  gsize start = index->len;
  g_autofree char *folded = g_str_is_ascii (text) ? NULL : pul_name_fold (text);

  g_string_append (index, folded ? folded : text);
  for (char *p = index->str + start; *p; p++)
    if (*p >= 'A' && *p <= 'Z')
      *p += 'a' - 'A';
  g_string_append_c (index, '\0');
}

static void
make_index (PulVariableSearch *self)
{
  const PulTable *table = NULL;
  int group = -1;

  self->index = g_string_new (NULL);
  for (PulVarId id = 0; id < pul_variable_base_count (self->base); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->base, id);

      if (variable->table != table)
        group = pul_table_find_column (table = variable->table, "Group");
      append_folded (self->index, variable->name);
      append_folded (self->index, self->language
                                      ? pul_variable_get_description (variable, self->language)
                                      : variable->description);
      append_folded (self->index, pul_table_cell (table, variable->row, group));
    }
}

static gboolean
fits (const char *word, GPatternSpec *pattern, const char *const fields[N_FIELDS])
{
  for (int i = 0; i < N_FIELDS; i++)
    if (pattern ? g_pattern_spec_match_string (pattern, fields[i])
                : strstr (fields[i], word) != NULL)
      return TRUE;
  return FALSE;
}

GArray *
pul_variable_search_run (PulVariableSearch *self, const char *text)
{
  g_autofree char *folded = pul_trim (pul_name_fold (text));
  g_auto (GStrv) words = g_strsplit_set (folded, " \t\n", -1);
  g_autofree GPatternSpec **patterns = g_new0 (GPatternSpec *, g_strv_length (words) + 1);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (PulVarId));

  if (*words && !self->index)
    make_index (self);
  for (guint i = 0; words[i]; i++)
    patterns[i] = strpbrk (words[i], "*?") ? g_pattern_spec_new (words[i]) : NULL;

  const char *cursor = *words ? self->index->str : NULL;
  for (PulVarId id = 0; id < pul_variable_base_count (self->base); id++)
    {
      const char *fields[N_FIELDS];
      guint word = 0;

      for (int i = 0; cursor && i < N_FIELDS; i++)
        {
          fields[i] = cursor;
          cursor += strlen (cursor) + 1;
        }
      while (cursor && words[word] && fits (words[word], patterns[word], fields))
        word++;
      if (!words[word])
        g_array_append_val (ids, id);
    }

  for (guint i = 0; words[i]; i++)
    g_clear_pointer (&patterns[i], g_pattern_spec_free);
  return ids;
}
