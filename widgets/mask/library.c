#include "widgets/mask/library.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"

#define SUFFIX ".mask"

typedef struct
{
  char *name;
  PulMask *mask; /* NULL if the file could not be read */
  char *failure;
} Entry;

struct PulLibrary
{
  const PulProject *project;
  char *masks_folder;
  char *pictures_folder;
  GHashTable *masks;
  GHashTable *pictures;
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
add_entry (PulLibrary *self, const char *name, PulMask *mask)
{
  Entry *entry = g_new0 (Entry, 1);
  *entry = (Entry){ g_strdup (name), mask, NULL };
  g_hash_table_insert (self->masks, entry->name, entry);
  return entry;
}

static void
read_mask (PulLibrary *self, const char *file_name, PulProblems *problems)
{
  g_autofree char *path = g_build_filename (self->masks_folder, file_name, NULL);
  g_autofree char *name =
      g_utf8_make_valid (file_name, (gssize) (strlen (file_name) - strlen (SUFFIX)));

  if (g_hash_table_contains (self->masks, name))
    {
      pul_problems_error (problems, pul_location (path, 1),
                          _ ("another mask has the same name but for letter case"));
      return;
    }
  Entry *entry = add_entry (self, name, pul_mask_read (path, problems));
  if (!entry->mask)
    {
      g_autoptr (PulProblems) cause = pul_problems_new ();
      g_autoptr (PulMask) unused = pul_mask_read (path, cause);
      entry->failure = g_strchomp (pul_problems_to_string (cause));
    }
}

PulLibrary *
pul_library_new (const PulProject *project, PulProblems *problems)
{
  PulLibrary *self = g_new0 (PulLibrary, 1);
  self->project = project;
  self->masks_folder = pul_file_resolve (project->folder, "masks", NULL);
  self->pictures_folder = pul_file_resolve (project->folder, "pictures", NULL);
  self->masks = g_hash_table_new_full (pul_name_hash, pul_name_equal, NULL, free_entry);
  self->pictures = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free,
                                          (GDestroyNotify) pul_image_free);

  g_auto (GStrv) files = pul_folder_list (self->masks_folder, SUFFIX);
  for (char **file = files; *file; file++)
    read_mask (self, *file, problems);
  return self;
}

void
pul_library_free (PulLibrary *self)
{
  g_hash_table_unref (self->masks);
  g_hash_table_unref (self->pictures);
  g_free (self->masks_folder);
  g_free (self->pictures_folder);
  g_free (self);
}

const PulProject *
pul_library_get_project (const PulLibrary *self)
{
  return self->project;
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
  Entry *entry = g_hash_table_lookup (self->masks, name);
  if (entry || !g_str_has_suffix (name, SUFFIX))
    return entry;

  g_autofree char *bare = g_strndup (name, strlen (name) - strlen (SUFFIX));
  return g_hash_table_lookup (self->masks, bare);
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

PulMask *
pul_library_add_mask (PulLibrary *self, const char *name, GError **error)
{
  if (!pul_name_check (name, error))
    return NULL;

  g_autofree char *file_name = g_strconcat (name, SUFFIX, NULL);
  g_autofree char *path = pul_file_resolve (self->masks_folder, file_name, NULL);
  if (*name == '.')
    pul_set_error (error, _ ("a mask's name may not start with a dot"));
  else if (find_entry (self, name) || g_file_test (path, G_FILE_TEST_EXISTS))
    pul_set_error (error, _ ("there is already a mask “%s”"), name);
  else
    return add_entry (self, name, pul_mask_new (path))->mask;
  return NULL;
}

GStrv
pul_library_list_start_masks (const PulLibrary *self)
{
  if (*self->project->start_masks)
    return g_strdupv (self->project->start_masks);

  g_auto (GStrv) all = pul_library_list_masks (self);
  return g_strdupv ((char *[]){ all[0], NULL });
}

GStrv
pul_library_list_pictures (const PulLibrary *self)
{
  return pul_folder_list (self->pictures_folder, "");
}

PulImage *
pul_library_get_picture (PulLibrary *self, const char *name, GError **error)
{
  PulImage *image = g_hash_table_lookup (self->pictures, name);
  if (image)
    return image;

  g_autofree char *path = pul_file_resolve (self->pictures_folder, name, error);
  if (!path)
    return NULL;
  if ((image = pul_image_load (path, error)))
    g_hash_table_insert (self->pictures, g_strdup (name), image);
  else
    g_prefix_error (error, "pictures/%s: ", name);
  return image;
}
