#include "widgets/mask/library.h"

#include "ready.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/languages/built-in.h"
#include "widgets/mask/template.h"

#define SUFFIX ".mask"
#define READY_TEMPLATES "/templates/"
#define READY_SYMBOLS "/symbols/"

typedef struct
{
  char *name;
  PulMask *mask; /* NULL if the file could not be read */
  char *failure;
  PulStamp stamp;
  gboolean lent;
} Entry;

typedef struct
{
  PulImage *image;
  char *path; /* NULL for a symbol */
  PulStamp stamp;
} Picture;

struct PulLibrary
{
  const PulProject *project;
  char *masks_folder;
  char *pictures_folder;
  GHashTable *masks;
  GHashTable *ready;      /* the templates that are built in */
  GPtrArray *ready_words; /* their texts in English, interned */
  gboolean has_languages;
  PulStyles *styles;
  GHashTable *pictures;
  GPtrArray *old_pictures; /* objects may still point at them */
  GHashTable *lists;       /* by path */
};

static void
free_entry (gpointer data)
{
  Entry *entry = data;
  g_clear_pointer (&entry->mask, pul_mask_unref);
  g_free (entry->failure);
  g_free (entry->name);
  g_free (entry);
}

static Entry *
add_entry (GHashTable *table, const char *name, PulMask *mask)
{
  Entry *entry = g_new0 (Entry, 1);
  *entry = (Entry){ g_strdup (name), mask, NULL };
  g_hash_table_replace (table, entry->name, entry);
  return entry;
}

static void
free_picture (gpointer data)
{
  Picture *picture = data;
  pul_image_free (picture->image);
  g_free (picture->path);
  g_free (picture);
}

static char *
name_of_file (const char *path)
{
  g_autofree char *file_name = g_path_get_basename (path);
  return g_utf8_make_valid (file_name, (gssize) (strlen (file_name) - strlen (SUFFIX)));
}

static void
read_mask (PulLibrary *self, GHashTable *before, const char *file_name, PulProblems *problems)
{
  g_autofree char *path = g_build_filename (self->masks_folder, file_name, NULL);
  g_autofree char *name = name_of_file (path);
  Entry *entry = before ? g_hash_table_lookup (before, name) : NULL;
  PulStamp stamp = pul_stamp_of (path);

  if (g_hash_table_contains (self->masks, name))
    {
      pul_problems_error (problems, pul_location (path, 1),
                          _ ("another mask has the same name but for letter case"));
      return;
    }
  if (entry && (entry->lent || pul_stamp_equal (entry->stamp, stamp)))
    {
      g_hash_table_steal (before, name);
      g_hash_table_insert (self->masks, entry->name, entry);
      return;
    }

  entry = add_entry (self->masks, name, pul_mask_read (path, problems));
  entry->stamp = stamp;
  if (!entry->mask)
    {
      g_autoptr (PulProblems) cause = pul_problems_new ();
      g_autoptr (PulMask) unused = pul_mask_read (path, cause);
      entry->failure = g_strchomp (pul_problems_to_string (cause));
    }
}

static char *
say (const PulLanguage *language, gconstpointer english)
{
  const char *own =
      language->all->count ? pul_language_look_up (language, PUL_TEXTS_OBJECT, english) : NULL;
  return g_strdup (own ? own : *(const char *) english ? pul_language_say (language, english) : "");
}

static void
translate (PulLibrary *self, PulElement *element)
{
  for (char **pair = element->attributes; *pair; pair += 2)
    if (strcmp (pair[0], "text") == 0 || strcmp (pair[0], "title") == 0)
      {
        g_autofree char *english = pair[1];
        g_ptr_array_add (self->ready_words, (gpointer) g_intern_string (english));
        pair[1] = pul_languages_compose (self->project->languages, say, english);
      }
  pul_element_derive (element, NULL, NULL);
  for (guint i = 0; i < element->children->len; i++)
    translate (self, element->children->pdata[i]);
}

static void
read_ready_templates (PulLibrary *self, PulProblems *problems)
{
  g_auto (GStrv) files =
      g_resource_enumerate_children (pul_ready_get_resource (), READY_TEMPLATES, 0, NULL);
  g_ptr_array_set_size (self->ready_words, 0);
  for (char **file = files; file && *file; file++)
    {
      g_autofree char *path = g_strconcat (READY_TEMPLATES, *file, NULL);
      g_autofree char *name = g_strndup (*file, strlen (*file) - strlen (SUFFIX));
      g_autoptr (GBytes) text = g_resource_lookup_data (pul_ready_get_resource (), path, 0, NULL);
      PulMask *mask = pul_mask_parse (g_bytes_get_data (text, NULL), *file, problems);
      translate (self, &mask->element);
      add_entry (self->ready, name, mask);
    }
}

static gboolean
move_if_lent (gpointer name, gpointer entry, gpointer masks)
{
  return ((Entry *) entry)->lent && g_hash_table_insert (masks, name, entry);
}

static gboolean
retire_if_changed (gpointer name, gpointer data, gpointer old)
{
  Picture *picture = data;
  if (!picture->path || pul_stamp_equal (picture->stamp, pul_stamp_of (picture->path)))
    return FALSE;
  g_ptr_array_add (old, picture);
  g_free (name);
  return TRUE;
}

void
pul_library_refresh (PulLibrary *self, const PulProject *project, PulProblems *problems)
{
  g_autoptr (GHashTable) before = self->masks;

  self->project = project;
  self->masks = g_hash_table_new_full (pul_name_hash, pul_name_equal, NULL, free_entry);
  g_clear_pointer (&self->styles, pul_styles_free);
  self->styles = pul_styles_load (project->folder, problems);
  g_hash_table_foreach_steal (self->pictures, retire_if_changed, self->old_pictures);
  g_hash_table_remove_all (self->lists);
  /* Their texts are in the application's languages. */
  if (!before || self->has_languages || project->languages->count)
    read_ready_templates (self, problems);
  self->has_languages = project->languages->count > 0;

  g_auto (GStrv) files = pul_folder_list (self->masks_folder, SUFFIX);
  for (char **file = files; *file; file++)
    read_mask (self, before, *file, problems);
  if (before)
    g_hash_table_foreach_steal (before, move_if_lent, self->masks);
}

PulLibrary *
pul_library_new (const PulProject *project, PulProblems *problems)
{
  PulLibrary *self = g_new0 (PulLibrary, 1);
  self->masks_folder = pul_file_resolve (project->folder, "masks", NULL);
  self->pictures_folder = pul_file_resolve (project->folder, "pictures", NULL);
  self->pictures = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, free_picture);
  self->old_pictures = g_ptr_array_new_with_free_func (free_picture);
  self->lists =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  self->ready_words = g_ptr_array_new ();
  self->ready = g_hash_table_new_full (pul_name_hash, pul_name_equal, NULL, free_entry);

  pul_library_refresh (self, project, problems);
  return self;
}

void
pul_library_free (PulLibrary *self)
{
  g_hash_table_unref (self->masks);
  g_hash_table_unref (self->ready);
  g_ptr_array_unref (self->ready_words);
  pul_styles_free (self->styles);
  g_hash_table_unref (self->pictures);
  g_ptr_array_unref (self->old_pictures);
  g_hash_table_unref (self->lists);
  g_free (self->masks_folder);
  g_free (self->pictures_folder);
  g_free (self);
}

const PulProject *
pul_library_get_project (const PulLibrary *self)
{
  return self->project;
}

const PulStyles *
pul_library_get_styles (const PulLibrary *self)
{
  return self->styles;
}

static int
compare_names (const void *a, const void *b)
{
  return g_ascii_strcasecmp (*(char *const *) a, *(char *const *) b);
}

GStrv
pul_library_list_masks (const PulLibrary *self)
{
  guint count;
  g_autofree gpointer *names = g_hash_table_get_keys_as_array (self->masks, &count);
  qsort (names, count, sizeof *names, compare_names);
  return g_strdupv ((char **) names);
}

static Entry *
find_entry (const PulLibrary *self, const char *name)
{
  g_autofree char *bare =
      g_strndup (name, strlen (name) - (g_str_has_suffix (name, SUFFIX) ? strlen (SUFFIX) : 0));
  Entry *entry = g_hash_table_lookup (self->masks, name);
  if (!entry)
    entry = g_hash_table_lookup (self->masks, bare);
  return entry ? entry : g_hash_table_lookup (self->ready, bare);
}

static GStrv
list_kind (const PulLibrary *self, gboolean templates)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  GHashTable *tables[] = { self->masks, self->ready };
  GHashTableIter iter;
  Entry *entry;

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (g_hash_table_iter_init (&iter, tables[i]);
         g_hash_table_iter_next (&iter, NULL, (gpointer *) &entry);)
      if (find_entry (self, entry->name) == entry
          && templates == (entry->mask && pul_mask_is_template (entry->mask)))
        g_strv_builder_add (builder, entry->name);

  GStrv names = g_strv_builder_end (builder);
  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  return names;
}

GStrv
pul_library_list_screens (const PulLibrary *self)
{
  return list_kind (self, FALSE);
}

GStrv
pul_library_list_templates (const PulLibrary *self)
{
  return list_kind (self, TRUE);
}

const char *
pul_library_find_name (const PulLibrary *self, const char *name)
{
  Entry *entry = find_entry (self, name);
  return entry ? entry->name : NULL;
}

PulMask *
pul_library_get_mask (PulLibrary *self, const char *name, GError **error)
{
  Entry *entry = find_entry (self, name);
  if (!entry)
    pul_set_error (error, _ ("the mask “%s” is missing: there is no file masks/%s.mask"), name,
                   name);
  else if (!entry->mask)
    pul_set_error (error, "%s", entry->failure);
  return entry ? entry->mask : NULL;
}

gboolean
pul_library_create_mask (PulLibrary *self, const char *name, const PulMask *contents,
                         GError **error)
{
  if (!pul_name_check (name, error))
    return FALSE;

  g_autofree char *file_name = g_strconcat (name, SUFFIX, NULL);
  g_autofree char *path = pul_file_resolve (self->masks_folder, file_name, NULL);
  g_autofree char *text = pul_mask_to_xml (contents);
  if (*name == '.')
    return pul_fail (error, _ ("a mask's name may not start with a dot"));
  if (g_hash_table_contains (self->masks, name) || g_file_test (path, G_FILE_TEST_EXISTS))
    return pul_fail (error, _ ("there is already a mask “%s”"), name);
  if (!pul_folder_make (self->masks_folder, error) || !pul_file_save (path, text, -1, error))
    return FALSE;
  read_mask (self, NULL, file_name, NULL);
  return TRUE;
}

void
pul_library_lend_mask (PulLibrary *self, PulMask *mask)
{
  g_autofree char *name = name_of_file (mask->path);
  add_entry (self->masks, name, (PulMask *) pul_element_ref (&mask->element))->lent = TRUE;
}

void
pul_library_return_mask (PulLibrary *self, const PulMask *mask)
{
  g_autofree char *name = name_of_file (mask->path);
  g_autofree char *file_name = g_path_get_basename (mask->path);

  g_hash_table_remove (self->masks, name);
  if (g_file_test (mask->path, G_FILE_TEST_EXISTS))
    read_mask (self, NULL, file_name, NULL);
}

gboolean
pul_mask_is_ready_made (const PulMask *mask)
{
  return !strchr (mask->path, '/');
}

void
pul_library_list_ready_words (const PulLibrary *self, void (*func) (gpointer, const char *),
                              gpointer data)
{
  for (guint i = 0; i < self->ready_words->len; i++)
    func (data, self->ready_words->pdata[i]);
}

const GArray *
pul_library_get_list (PulLibrary *self, PulListKind kind, const char *name, GError **error)
{
  const PulListFormat *format = &pul_list_formats[kind];
  g_autofree char *within =
      g_strconcat (format->folder, "/", name,
                   g_str_has_suffix (name, format->suffix) ? "" : format->suffix, NULL);
  GArray *items = g_hash_table_lookup (self->lists, within);
  g_autofree char *path = items ? NULL : pul_file_resolve (self->project->folder, within, error);
  g_autoptr (PulProblems) problems = pul_problems_new ();

  if (path && !g_file_test (path, G_FILE_TEST_EXISTS))
    pul_set_error (error, _ ("the file “%s” does not exist"), within);
  else if (path && (items = pul_action_list_read (path, kind, problems)))
    g_hash_table_insert (self->lists, g_steal_pointer (&within), items);
  else if (path)
    pul_set_error (error, _ ("%s cannot be read"), within);
  return items;
}

GStrv
pul_library_list_lists (const PulLibrary *self, PulListKind kind)
{
  g_autofree char *folder =
      pul_file_resolve (self->project->folder, pul_list_formats[kind].folder, NULL);
  GStrv names = pul_folder_list (folder, pul_list_formats[kind].suffix);
  for (char **name = names; *name; name++)
    *strrchr (*name, '.') = '\0';
  return names;
}

GStrv
pul_library_list_start_masks (const PulLibrary *self)
{
  if (*self->project->start_masks)
    return g_strdupv (self->project->start_masks);

  g_auto (GStrv) all = pul_library_list_screens (self);
  return g_strdupv ((char *[]){ all[0], NULL });
}

GStrv
pul_library_list_pictures (const PulLibrary *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) own = pul_folder_list (self->pictures_folder, "");
  g_auto (GStrv) symbols = pul_list_symbols ();
  g_strv_builder_addv (builder, (const char **) own);
  g_strv_builder_addv (builder, (const char **) symbols);
  return g_strv_builder_end (builder);
}

GStrv
pul_list_symbols (void)
{
  GStrv names = g_resource_enumerate_children (pul_ready_get_resource (), READY_SYMBOLS, 0, NULL);
  for (char **name = names; *name; name++)
    *strrchr (*name, '.') = '\0';
  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  return names;
}

static PulImage *
load_symbol (const char *name, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);
  g_autofree char *path = g_strconcat (READY_SYMBOLS, lower, ".svg", NULL);
  g_autoptr (GBytes) bytes = g_resource_lookup_data (pul_ready_get_resource (), path, 0, NULL);
  if (!bytes)
    pul_set_error (error, _ ("there is no symbol “%s”"), name);
  return bytes ? pul_image_new_svg (bytes, error) : NULL;
}

static void
load_picture (PulLibrary *self, const char *name, Picture *picture, GError **error)
{
  if (!(picture->path = pul_file_resolve (self->pictures_folder, name, error)))
    return;
  picture->stamp = pul_stamp_of (picture->path);
  if ((picture->image = pul_image_load (picture->path, error)))
    return;
  g_prefix_error (error, "pictures/%s: ", name);
  g_free (picture->path);
}

PulImage *
pul_library_get_picture (PulLibrary *self, const char *name, GError **error)
{
  const Picture *known = g_hash_table_lookup (self->pictures, name);
  Picture picture = { 0 };

  if (known)
    return known->image;
  if (strchr (name, '.'))
    load_picture (self, name, &picture, error);
  else
    picture.image = load_symbol (name, error);
  if (picture.image)
    g_hash_table_insert (self->pictures, g_strdup (name), g_memdup2 (&picture, sizeof picture));
  return picture.image;
}
