#include "designer/project/safekeeping.h"

#include "designer/document/file.h"
#include "runtime/base/files.h"

char *
pul_backup_find (const char *folder, const char *state_folder, const char *path)
{
  return g_build_filename (state_folder, "designer", "backup", pul_path_within (folder, path),
                           NULL);
}

gboolean
pul_backup_keep (const char *folder, const char *state_folder, const char *path, GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autofree char *copy = pul_backup_find (folder, state_folder, path);
  g_autoptr (GBytes) bytes = pul_file_read (path, G_MAXSIZE, error);
  return bytes && pul_save_bytes (copy, bytes, error);
}
