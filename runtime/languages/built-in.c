#include "runtime/languages/built-in.h"

#include <libintl.h>

#define CATALOGUE_MAGIC 0x950412de

const char *const pul_month_names[PUL_N_MONTH_NAMES] = {
  "January",   "February", "March",    "April",    "May", "June", "July", "August",
  "September", "October",  "November", "December", "Jan", "Feb",  "Mar",  "Apr",
  "May.",      "Jun",      "Jul",      "Aug",      "Sep", "Oct",  "Nov",  "Dec",
};

static const char *const polish_months[PUL_N_MONTH_NAMES] = {
  "stycznia", "lutego",       "marca",     "kwietnia", "maja", "czerwca", "lipca", "sierpnia",
  "września", "października", "listopada", "grudnia",  "sty",  "lut",     "mar",   "kwi",
  "maj",      "cze",          "lip",       "sie",      "wrz",  "paź",     "lis",   "gru",
};

/* gettext speaks one language in a process, and only one whose locale is installed. So the
 * catalogue of any other is read here. NULL if there is none. */
static GMappedFile *
get_catalogue (const char *code)
{
  static GMutex lock;
  static GHashTable *by_code;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  gpointer file;

  if (!by_code)
    by_code = g_hash_table_new (NULL, NULL);
  if (g_hash_table_lookup_extended (by_code, code, NULL, &file))
    return file;

  const char *domain = textdomain (NULL);
  g_autofree char *path =
      g_strdup_printf ("%s/%s/LC_MESSAGES/%s.mo", bindtextdomain (domain, NULL), code, domain);
  g_hash_table_insert (by_code, (gpointer) code, file = g_mapped_file_new (path, FALSE, NULL));
  return file;
}

static gsize
read_word (GMappedFile *file, gsize offset)
{
  guint32 word = 0;

  if (offset + sizeof word <= g_mapped_file_get_length (file))
    memcpy (&word, g_mapped_file_get_contents (file) + offset, sizeof word);
  return word;
}

/* The header has the place of a table at @table, and that has a length and a place for each text.
 */
static const char *
read_text (GMappedFile *file, gsize table, gsize index)
{
  gsize entry = read_word (file, table) + 8 * index;
  gsize start = read_word (file, entry + 4);
  gsize end = start + read_word (file, entry);
  const char *contents = g_mapped_file_get_contents (file);

  return end < g_mapped_file_get_length (file) && !contents[end] ? contents + start : "";
}

static const char *
search_catalogue (GMappedFile *file, const char *english)
{
  gsize low = 0;
  gsize high = file && read_word (file, 0) == CATALOGUE_MAGIC ? read_word (file, 8) : 0;

  while (low < high)
    {
      gsize middle = (low + high) / 2;
      int order = strcmp (english, read_text (file, 12, middle));

      if (order == 0)
        return read_text (file, 16, middle);
      if (order < 0)
        high = middle;
      else
        low = middle + 1;
    }
  return NULL;
}

static gboolean
is_english (const PulLanguage *self)
{
  return strcmp (self->code, "en") == 0 || g_str_has_prefix (self->code, "en-");
}

const char *
pul_language_find_built_in (const PulLanguage *self, const char *english)
{
  const char *found = pul_language_look_up (self, PUL_TEXTS_PROGRAM, english);

  if (found || !*self->code)
    return g_intern_string (found);
  if (is_english (self) || !*english)
    return english;

  for (guint i = 0;
       g_ascii_isupper (*english) && strcmp (self->code, "pl") == 0 && i < PUL_N_MONTH_NAMES; i++)
    if (strcmp (english, pul_month_names[i]) == 0)
      return polish_months[i];
  return search_catalogue (get_catalogue (self->code), english);
}

const char *
pul_language_say (const PulLanguage *self, const char *english)
{
  const char *found = pul_language_find_built_in (self, english);
  return found ? found : _ (english);
}

const char *
pul_language_name_month (const PulLanguage *self, guint index)
{
  const char *found = pul_language_find_built_in (self, pul_month_names[index]);

  /* The dot only tells the short May from the whole one in the table. */
  return g_strcmp0 (found, "May.") == 0 ? "May" : found;
}
