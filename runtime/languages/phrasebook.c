#include "runtime/languages/phrasebook.h"

#include "runtime/base/text.h"
#include "runtime/languages/built-in.h"
#include "runtime/languages/multitext.h"

const char *const pul_book_names[PUL_N_BOOKS] = { "TranslateTable.Lng", "TextTable.Lng" };

int
pul_book_of_path (const char *path)
{
  const char *slash = strrchr (path, '/');

  for (int book = 0; book < PUL_N_BOOKS; book++)
    if (g_ascii_strcasecmp (slash ? slash + 1 : path, pul_book_names[book]) == 0)
      return book;
  return -1;
}

const char *
pul_book_get_key (PulBook book, const PulLanguages *languages)
{
  return book == PUL_BOOK_PROGRAM ? "en" : languages->list[0].code;
}

/* Each % with what follows it, up to its letter. */
static char *
list_conversions (const char *text)
{
  GString *list = g_string_new (NULL);

  while ((text = strchr (text, '%')))
    {
      gsize length = 1 + strspn (text + 1, G_CSET_DIGITS "#+-.*$'hlLqjzt");

      length += text[length] != '\0';
      g_string_append_len (list, text, (gssize) length);
      text += length;
    }
  return g_string_free (list, FALSE);
}

static gboolean
check_version (const GPtrArray *versions, guint index, const char *original, gboolean is_format,
               GError **error)
{
  const char *code = versions->pdata[index];
  const char *text = versions->pdata[index + 1];
  g_autofree char *wanted = is_format && *text ? list_conversions (original) : NULL;
  g_autofree char *found = wanted ? list_conversions (text) : NULL;

  if (*text && pul_versions_find (versions, code) != text)
    return pul_fail (error, _ ("[%s] stands twice in the line"), code);
  if (wanted && strcmp (wanted, found) != 0)
    return pul_fail (error, _ ("[%s] must have the formats of “%s”, in their order"), code,
                     original);
  return TRUE;
}

static GPtrArray *
read_entry (PulBook book, const PulLanguages *languages, PulTextGroup group, const char *text,
            GError **error)
{
  g_autoptr (GPtrArray) versions = pul_multitext_parse (languages, text);
  const char *key = pul_book_get_key (book, languages);

  for (guint i = 1; versions && i < versions->len; i += 2)
    pul_trim (versions->pdata[i]);

  const char *original = versions ? pul_versions_find (versions, key) : NULL;
  if (!original)
    {
      pul_set_error (error, _ ("expected a text such as [%s]…, with its translations after it"),
                     key);
      return NULL;
    }

  gboolean is_format = strchr (original, '%') && group == PUL_TEXTS_PROGRAM;
  for (guint i = 0; i < versions->len; i += 2)
    if (!check_version (versions, i, original, is_format, error))
      return NULL;
  return g_steal_pointer (&versions);
}

void
pul_book_walk (PulBook book, const PulLanguages *languages, const char *text, const char *path,
               void (*func) (const PulBookLine *, gpointer), gpointer data, PulProblems *problems)
{
  int group = book == PUL_BOOK_PROGRAM ? PUL_TEXTS_PROGRAM : PUL_TEXTS_OBJECT;

  for (guint number = 1; *text; number++)
    {
      gsize length = strcspn (text, "\n");
      g_autofree char *written = g_strndup (text, length);
      g_autofree char *bare = pul_trim (g_strdup (written));
      g_autoptr (GPtrArray) versions = NULL;
      GError *error = NULL;
      gboolean is_heading = *bare == '#' && book == PUL_BOOK_APPLICATION;

      if (is_heading)
        is_heading = pul_parse_choice (pul_trim (bare + 1), pul_text_group_names, &group, &error);
      else if (*bare && *bare != ';')
        versions = read_entry (book, languages, group, bare, &error);
      if (error)
        pul_problems_take (problems, pul_location (path, number), &error);

      func (&(PulBookLine){ number, written, group, is_heading, versions }, data);
      text += length + (text[length] != '\0');
    }
}

typedef struct
{
  PulLanguages *languages;
  const char *key;
  const char *path;
} Reading;

static void
take_line (const PulBookLine *line, gpointer data)
{
  Reading *self = data;
  const char *original = line->versions ? pul_versions_find (line->versions, self->key) : NULL;

  for (guint i = line->group != PUL_TEXTS_PROGRAM; original && i < self->languages->count; i++)
    {
      PulLanguage *language = &self->languages->list[i];
      const char *text = pul_versions_find (line->versions, language->code);
      GHashTable **table = &language->phrases[line->group];

      if (text && !*table)
        *table = g_hash_table_new (g_str_hash, g_str_equal);

      const char *earlier = text ? g_hash_table_lookup (*table, original) : NULL;
      if (earlier && strcmp (earlier, text) != 0)
        pul_problems_warning (self->languages->problems, pul_location (self->path, line->number),
                              _ ("“%s” is already translated as “%s”"), original, earlier);
      else if (text && !earlier)
        g_hash_table_insert (*table, g_string_chunk_insert (self->languages->strings, original),
                             g_string_chunk_insert (self->languages->strings, text));
    }
}

void
pul_languages_take_book (PulLanguages *self, PulBook book, const char *text, const char *path)
{
  if (!self->count)
    pul_problems_warning (self->problems, pul_location (path, 1),
                          _ ("it is not used, since application.xml declares no language"));
  else
    pul_book_walk (book, self, text, path, take_line,
                   &(Reading){ self, pul_book_get_key (book, self), path }, self->problems);
}

typedef struct
{
  const PulLanguages *languages;
  const char *key;
  GString *out;
  GHashTable *listed;
  gsize ends[PUL_N_TEXT_GROUPS]; /* in `out`, of each group's last entry or heading; or 0 */
} Completion;

static gboolean
has_place (const GPtrArray *versions, const char *code)
{
  for (guint i = 0; i < versions->len; i += 2)
    if (strcmp (versions->pdata[i], code) == 0)
      return TRUE;
  return FALSE;
}

static void
copy_line (const PulBookLine *line, gpointer data)
{
  Completion *self = data;

  g_string_append (self->out, line->text);
  for (guint i = 0; line->versions && i < self->languages->count; i++)
    if (!has_place (line->versions, self->languages->list[i].code))
      pul_multitext_append (self->out, self->languages->list[i].code, "");
  g_string_append_c (self->out, '\n');

  if (line->versions)
    g_hash_table_add (self->listed, g_strdup (pul_versions_find (line->versions, self->key)));
  if (line->versions || line->is_heading)
    self->ends[line->group] = self->out->len;
}

static void
append_entry (const Completion *self, GString *out, const PulPhrase *phrase)
{
  pul_multitext_append (out, self->key, phrase->text);
  for (guint i = 0; i < self->languages->count; i++)
    {
      const PulLanguage *language = &self->languages->list[i];
      const char *known = phrase->group == PUL_TEXTS_PROGRAM
                              ? pul_language_find_built_in (language, phrase->text)
                              : NULL;

      if (strcmp (language->code, self->key) != 0)
        pul_multitext_append (out, language->code, known ? known : "");
    }
  g_string_append_c (out, '\n');
}

static void
add_to_group (Completion *self, PulTextGroup group, const GArray *phrases)
{
  g_autoptr (GString) entries = g_string_new (NULL);
  guint32 all = (1U << self->languages->count) - 1;
  gsize end = self->ends[group];

  for (guint i = 0; i < phrases->len; i++)
    {
      const PulPhrase *phrase = &g_array_index (phrases, PulPhrase, i);

      if (phrase->group == group && phrase->given != all
          && !pul_is_multitext (self->languages, phrase->text)
          && g_hash_table_add (self->listed, g_strdup (phrase->text)))
        append_entry (self, entries, phrase);
    }

  if (entries->len && !end && pul_text_group_names[group])
    g_string_append_printf (self->out, "%s#%s\n", self->out->len ? "\n" : "",
                            pul_text_group_names[group]);
  g_string_insert (self->out, end ? (gssize) end : -1, entries->str);
  for (int other = 0; end && other < PUL_N_TEXT_GROUPS; other++)
    self->ends[other] += self->ends[other] > end ? entries->len : 0;
}

char *
pul_book_complete (PulBook book, const PulLanguages *languages, const char *text,
                   const GArray *phrases)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Completion self = { languages, pul_book_get_key (book, languages), g_string_new (NULL), listed };

  pul_book_walk (book, languages, text, "", copy_line, &self, NULL);
  for (PulTextGroup group = 0; group < PUL_N_TEXT_GROUPS; group++)
    if ((group == PUL_TEXTS_PROGRAM) == (book == PUL_BOOK_PROGRAM))
      add_to_group (&self, group, phrases);
  return g_string_free (self.out, FALSE);
}

gboolean
pul_phrase_is_translated (const PulPhrase *self, const PulLanguage *language)
{
  g_autoptr (GPtrArray) versions = pul_multitext_parse (language->all, self->text);

  if (self->given >> (language - language->all->list) & 1)
    return TRUE;
  if (versions)
    return pul_versions_find (versions, language->code) != NULL;
  return pul_language_look_up (language, self->group, self->text) != NULL;
}
