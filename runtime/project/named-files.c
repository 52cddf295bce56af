#include "runtime/project/named-files.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"

#define MAX_FOLDER_DEPTH 4

const PulFilePlace pul_file_places[PUL_N_FILE_KINDS] = {
  [PUL_FILE_ACTION_SET] = { "actions", ".act" }, [PUL_FILE_EXCHANGE] = { "exchanges", ".vrt" },
  [PUL_FILE_TABLE] = { "tables", ".tbl" },       [PUL_FILE_TREND] = { "trends", ".trend" },
  [PUL_FILE_DEMO] = { "demos", ".demo" },        [PUL_FILE_SOUND] = { "sounds", "" },
  [PUL_FILE_DOCUMENT] = { "documents", "" },
};

char *
pul_named_file_find (PulFileKind kind, const char *folder, const char *state_folder,
                     const char *name, GError **error)
{
  const PulFilePlace *place = &pul_file_places[kind];
  gsize length = strlen (name);
  gboolean has_suffix =
      length >= strlen (place->suffix)
      && g_ascii_strcasecmp (name + length - strlen (place->suffix), place->suffix) == 0;
  g_autofree char *file = g_strconcat (name, has_suffix ? "" : place->suffix, NULL);
  g_autofree char *at_root = pul_file_resolve (folder, file, error);
  const char *const places[][2] = {
    { state_folder, place->folder }, { folder, place->folder }, { folder, "masks" }, { folder, "." }
  };

  for (gsize i = 0; at_root && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *within =
          places[i][0] ? pul_file_resolve (places[i][0], places[i][1], NULL) : NULL;
      g_autofree char *path = i + 1 == G_N_ELEMENTS (places) ? g_strdup (at_root)
                              : within                       ? pul_file_resolve (within, file, NULL)
                                                             : NULL;

      if (path && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&path);
    }

  g_autofree char *usual = g_build_filename (place->folder, file, NULL);
  if (at_root)
    pul_set_error (error, _ ("the file “%s” does not exist"), usual);
  return NULL;
}

static void
add_paths (GStrvBuilder *paths, const char *root, const char *name, const char *suffix)
{
  g_autofree char *folder = pul_file_resolve (root, name, NULL);
  g_auto (GStrv) files = pul_folder_list (folder, suffix);

  for (char **file = files; *file; file++)
    {
      g_autofree char *path = g_build_filename (folder, *file, NULL);
      g_strv_builder_add (paths, path);
    }
}

GStrv
pul_named_file_list_paths (PulFileKind kind, const char *folder)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  add_paths (paths, folder, pul_file_places[kind].folder, pul_file_places[kind].suffix);
  if (*pul_file_places[kind].suffix)
    add_paths (paths, folder, "masks", pul_file_places[kind].suffix);
  return g_strv_builder_end (paths);
}

static void
add_nested_paths (GStrvBuilder *paths, const char *folder, const char *suffix, int depth)
{
  g_auto (GStrv) names = pul_folder_list (folder, "");

  for (char **name = names; *name && depth < MAX_FOLDER_DEPTH; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);

      if (!g_file_test (path, G_FILE_TEST_IS_DIR))
        continue;
      add_paths (paths, folder, *name, suffix);
      add_nested_paths (paths, path, suffix, depth + 1);
    }
}

GStrv
pul_named_file_list_all_paths (PulFileKind kind, const char *folder)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  g_auto (GStrv) topmost = pul_named_file_list_paths (kind, folder);
  g_autofree char *own = pul_file_resolve (folder, pul_file_places[kind].folder, NULL);

  g_strv_builder_addv (paths, (const char **) topmost);
  add_nested_paths (paths, own, pul_file_places[kind].suffix, 0);
  return g_strv_builder_end (paths);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (*(char *const *) a, *(char *const *) b);
}

GStrv
pul_named_file_list (PulFileKind kind, const char *folder, const char *state_folder)
{
  const char *roots[] = { folder, state_folder };
  GPtrArray *names = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (roots) && roots[i]; i++)
    {
      g_auto (GStrv) paths = pul_named_file_list_paths (kind, roots[i]);

      for (char **path = paths; *path; path++)
        {
          const char *file = strrchr (*path, '/') + 1;
          g_autofree char *name = g_utf8_make_valid (
              file, (gssize) (strlen (file) - strlen (pul_file_places[kind].suffix)));

          if (!g_ptr_array_find_with_equal_func (names, name, pul_name_equal, NULL))
            g_ptr_array_add (names, g_steal_pointer (&name));
        }
    }
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}
