/* Finding, saving and removing files. */
#pragma once

#include "runtime/base/error.h"

/* The whole of a regular file, with a NUL after it. Refuses one larger than @max_size unread. */
GBytes *pul_file_read (const char *path, gsize max_size, GError **error);

/* Until it is called with NULL, this thread reads each path that is a key of @drafts from the file
 * that is its value. So an application can be checked as if those had been saved. */
void pul_files_use_drafts (GHashTable *drafts);
/* The file that is read for @path. */
const char *pul_file_find_draft (const char *path);

/* Replaces the file atomically and durably, keeping its permissions and following a link. */
gboolean pul_file_save (const char *path, const char *contents, gssize length, GError **error);

/* For a short text that always has the same length: in place, without waiting for the disk. */
gboolean pul_file_overwrite (const char *path, const char *text, GError **error);

/* The path of @name, as written in an application's file, inside @folder. Letter case is matched
 * against what exists, and a backslash separates folders too. Refuses a name that leads outside. */
char *pul_file_resolve (const char *folder, const char *name, GError **error);

/* The sorted names in @folder that end with @suffix in any letter case; hidden ones left out. */
GStrv pul_folder_list (const char *folder, const char *suffix);
gboolean pul_folder_make (const char *path, GError **error);
/* The topmost folder that making @path would create; NULL if it exists. */
char *pul_folder_find_missing (const char *path);
/* Removes @path and the folders above it up to @top, as far as they are empty. */
void pul_folder_remove_empty (const char *path, const char *top);
/* Removes a folder with all it holds. Links are removed, not followed. */
void pul_folder_remove (const char *path);

/* Tells one state of a file on the disk from another. Zeros if there is no file. */
typedef struct
{
  gint64 modified_ns;
  gint64 size;
  guint64 inode;
} PulStamp;

PulStamp pul_stamp_of (const char *path);

static inline gboolean
pul_stamp_equal (PulStamp a, PulStamp b)
{
  return a.modified_ns == b.modified_ns && a.size == b.size && a.inode == b.inode;
}
