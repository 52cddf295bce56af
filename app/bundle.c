#include "app/bundle.h"

#include "runtime/base/files.h"
#include "runtime/base/xml.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

#define ROOT "/org/pulpit/Pulpit/"

const PulLayout pul_layouts[] = {
  { "sample", N_ ("Sample"), N_ ("Test signals, a chart and an alarm, to try things on") },
  { "empty", N_ ("Empty"), N_ ("One blank mask") },
  { "top-bar", N_ ("Bar at the top"), N_ ("Three masks, with buttons above them") },
  { "side-bar", N_ ("Bar at the side"), N_ ("Three masks, with buttons beside them") },
  { 0 },
};

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static void
add_files (GPtrArray *files, const char *root, const char *prefix)
{
  g_autofree char *path = g_strconcat (root, prefix, NULL);
  g_auto (GStrv) children = g_resources_enumerate_children (path, 0, NULL);
  for (char **child = children; child && *child; child++)
    {
      g_autofree char *name = g_strconcat (prefix, *child, NULL);
      if (g_str_has_suffix (name, "/"))
        add_files (files, root, name);
      else
        g_ptr_array_add (files, g_steal_pointer (&name));
    }
}

static GPtrArray *
list_files (const char *root)
{
  GPtrArray *files = g_ptr_array_new_with_free_func (g_free);
  add_files (files, root, "");
  g_ptr_array_sort (files, compare_paths);
  return files;
}

static GString *
read_file (const char *root, const char *name)
{
  g_autofree char *path = g_strconcat (root, name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, 0, NULL);
  return g_string_new_len (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

/* A @title replaces the starter's own name. */
static gboolean
unpack (const char *root, const char *folder, const char *title, GError **error)
{
  g_autoptr (GPtrArray) files = list_files (root);
  g_autoptr (GString) named = g_string_new (NULL);
  pul_xml_append_attribute (named, "name", title ? title : "");

  for (guint i = 0; i < files->len; i++)
    {
      g_autoptr (GString) contents = read_file (root, files->pdata[i]);
      g_autofree char *path = g_build_filename (folder, files->pdata[i], NULL);
      g_autofree char *parent = g_path_get_dirname (path);
      if (title)
        g_string_replace (contents, " name=\"Starter\"", named->str, 1);
      if (!pul_folder_make (parent, error)
          || !g_file_set_contents (path, contents->str, (gssize) contents->len, error))
        return FALSE;
    }
  g_autofree char *ignore = g_build_filename (folder, ".gitignore", NULL);
  return g_file_test (ignore, G_FILE_TEST_EXISTS)
         || g_file_set_contents (ignore, "/state/\n", -1, error);
}

gboolean
pul_bundle_create_application (const char *folder, const char *layout, GError **error)
{
  g_autofree char *root = g_strconcat (ROOT "layouts/", layout, "/", NULL);
  g_auto (GStrv) present = pul_folder_list (folder, "");
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *name = g_filename_display_basename (absolute);

  if (*present)
    return pul_fail (error, _ ("the folder %s is not empty"), folder);
  return unpack (root, folder, name, error);
}

static char *
fingerprint (const char *root)
{
  g_autoptr (GPtrArray) files = list_files (root);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  for (guint i = 0; i < files->len; i++)
    {
      g_autoptr (GString) contents = read_file (root, files->pdata[i]);
      g_checksum_update (checksum, files->pdata[i], -1);
      g_checksum_update (checksum, (const guchar *) contents->str, (gssize) contents->len);
    }
  return g_strdup (g_checksum_get_string (checksum));
}

static gboolean
set_aside (const char *folder, GError **error)
{
  for (guint number = 1; g_file_test (folder, G_FILE_TEST_EXISTS); number++)
    {
      g_autofree char *aside = g_strdup_printf ("%s.old-%u", folder, number);
      if (!g_file_test (aside, G_FILE_TEST_EXISTS) && g_rename (folder, aside) != 0)
        return pul_fail (error, "%s: %s", folder, g_strerror (errno));
    }
  return TRUE;
}

char *
pul_bundle_prepare_demo (GError **error)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "pulpit", "demo", NULL);
  g_autofree char *stamp_path = g_build_filename (folder, ".bundled", NULL);
  g_autofree char *wanted = fingerprint (ROOT "demo/");
  g_autofree char *found = NULL;

  g_file_get_contents (stamp_path, &found, NULL, NULL);
  if (g_strcmp0 (found, wanted) != 0
      && (!set_aside (folder, error) || !unpack (ROOT "demo/", folder, NULL, error)
          || !g_file_set_contents (stamp_path, wanted, -1, error)))
    return NULL;
  return g_steal_pointer (&folder);
}
