/* Backup copies of an application's files, under designer/backup in its state folder: each as it
 * was before it was last saved or deleted. */
#pragma once

#include "runtime/base/error.h"

/* Where the copy of @path, a file in the application's @folder, belongs. */
char *pul_backup_find (const char *folder, const char *state_folder, const char *path);
/* Succeeds if there is no such file. */
gboolean pul_backup_keep (const char *folder, const char *state_folder, const char *path,
                          GError **error);
