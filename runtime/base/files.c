#include "runtime/base/files.h"

#include "runtime/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static GPrivate thread_drafts;

void
pul_files_use_drafts (GHashTable *drafts)
{
  g_private_set (&thread_drafts, drafts);
}

const char *
pul_file_find_draft (const char *path)
{
  GHashTable *drafts = g_private_get (&thread_drafts);
  const char *draft = drafts ? g_hash_table_lookup (drafts, path) : NULL;
  return draft ? draft : path;
}

GBytes *
pul_file_read (const char *path, gsize max_size, GError **error)
{
  GStatBuf info;
  char *contents;
  gsize length;

  path = pul_file_find_draft (path);

  if (g_stat (path, &info) != 0)
    pul_set_error (error, _ ("cannot read the file: %s"), g_strerror (errno));
  else if (!S_ISREG (info.st_mode))
    pul_set_error (error, _ ("this is not a regular file"));
  else if ((guint64) info.st_size > max_size)
    pul_set_error (error, _ ("the file is larger than the limit of %u MB"),
                   (guint) (max_size >> 20));
  else if (g_file_get_contents (path, &contents, &length, error))
    return g_bytes_new_take (contents, length);
  return NULL;
}

gboolean
pul_file_save (const char *path, const char *contents, gssize length, GError **error)
{
  g_autofree char *target = realpath (path, NULL);
  GStatBuf info;
  int mode = g_stat (path, &info) == 0 ? (int) (info.st_mode & 0777) : 0666;
  return g_file_set_contents_full (target ? target : path, contents, length,
                                   G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                   mode, error);
}

static char *
join_ignoring_case (const char *folder, const char *name)
{
  g_autofree char *exact = g_build_filename (folder, name, NULL);
  if (!g_file_test (exact, G_FILE_TEST_EXISTS))
    {
      g_auto (GStrv) entries = pul_folder_list (folder, "");
      for (char **entry = entries; *entry; entry++)
        if (pul_name_equal (*entry, name))
          return g_build_filename (folder, *entry, NULL);
    }
  return g_steal_pointer (&exact);
}

char *
pul_file_resolve (const char *folder, const char *name, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (name, "/\\", -1);
  if (!parts[0] || !*parts[0] || g_strv_contains ((const char *const *) parts, ".."))
    {
      pul_set_error (error, _ ("“%s” is not a file inside the application's folder"), name);
      return NULL;
    }

  char *path = g_strdup (folder);
  for (char **part = parts; *part; part++)
    {
      g_autofree char *parent = path;
      path = join_ignoring_case (parent, *part);
    }
  return path;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

GStrv
pul_folder_list (const char *folder, const char *suffix)
{
  GPtrArray *names = g_ptr_array_new ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  gsize suffix_length = strlen (suffix);

  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      gsize length = strlen (name);
      if (name[0] != '.' && length > suffix_length
          && g_ascii_strcasecmp (name + length - suffix_length, suffix) == 0)
        g_ptr_array_add (names, g_strdup (name));
    }
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

gboolean
pul_folder_make (const char *path, GError **error)
{
  if (g_mkdir_with_parents (path, 0777) != 0)
    return pul_fail (error, _ ("cannot create the folder %s: %s"), path, g_strerror (errno));
  return TRUE;
}

char *
pul_folder_find_missing (const char *path)
{
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return NULL;
  g_autofree char *parent = g_path_get_dirname (path);
  char *higher = strcmp (parent, path) != 0 ? pul_folder_find_missing (parent) : NULL;
  return higher ? higher : g_strdup (path);
}

void
pul_folder_remove_empty (const char *path, const char *top)
{
  g_autofree char *parent = g_path_get_dirname (path);
  if (g_rmdir (path) == 0 && strcmp (path, top) != 0)
    pul_folder_remove_empty (parent, top);
}

void
pul_folder_remove (const char *path)
{
  g_autoptr (GDir) dir =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);
      pul_folder_remove (child);
    }
  g_remove (path);
}

PulStamp
pul_stamp_of (const char *path)
{
  GStatBuf info;
  if (g_stat (path, &info) != 0)
    return (PulStamp){ 0 };
  return (PulStamp){ info.st_mtim.tv_sec * 1000000000 + info.st_mtim.tv_nsec, info.st_size,
                     info.st_ino };
}

gboolean
pul_file_overwrite (const char *path, const char *text, GError **error)
{
  int fd = open (path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  gboolean written = fd >= 0 && write (fd, text, strlen (text)) == (gssize) strlen (text);

  if (!written)
    pul_set_error (error, "%s: %s", path, g_strerror (errno));
  if (fd >= 0)
    close (fd);
  return written;
}
