#include "runtime/audit/manifest.h"

#include "runtime/archive/archiving.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"

#include <glib/gstdio.h>

#define HASH_LENGTH 64
#define MAX_FILES 100000
#define MAX_DEPTH 32
#define MAX_SIZE ((gsize) 256 << 20)
#define MAX_NAMED 50 /* files in a record */

typedef struct
{
  PulStamp stamp;
  char hash[HASH_LENGTH + 1];
} Known;

typedef struct
{
  const PulProject *project;
  GHashTable *memory;
  GCancellable *cancellable;
  GString *manifest;
  guint count; /* folders too: links may lead to the same one again and again */
} Walk;

GHashTable *
pul_manifest_memory_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

static gboolean
is_backup (const PulProject *project, const PulArchiveConfig *archive, const char *path)
{
  g_autofree char *folder = g_canonicalize_filename (project->folder, NULL);
  g_autofree char *backup =
      archive->backup ? g_canonicalize_filename (archive->backup, folder) : NULL;
  g_autofree char *plain = g_canonicalize_filename (path, NULL);

  return g_strcmp0 (backup, plain) == 0;
}

/* What changes while the plant runs. */
static gboolean
is_left_out (const PulProject *project, const char *name, const char *path)
{
  g_autofree char *trail = g_build_filename (path, "audit.db", NULL);
  g_auto (GStrv) patterns =
      g_strsplit (project->security.unchecked ? project->security.unchecked : "", ",", -1);

  for (char **pattern = patterns; *pattern; pattern++)
    if (pul_name_matches (pul_trim (*pattern), name))
      return TRUE;
  for (guint i = 0; i < project->archives->len; i++)
    if (is_backup (project, project->archives->pdata[i], path))
      return TRUE;
  for (guint i = 0; i < project->channels->len; i++)
    if (g_strcmp0 (path, ((PulChannelConfig *) project->channels->pdata[i])->data_file) == 0)
      return TRUE;
  return strcmp (name, "state") == 0 || g_file_test (trail, G_FILE_TEST_EXISTS);
}

static gboolean
hash_file (Walk *self, const char *path, Known *known, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, self->cancellable, error);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  guchar buffer[32768];
  gssize length = -1;

  while (stream
         && (length = g_input_stream_read (G_INPUT_STREAM (stream), buffer, sizeof buffer,
                                           self->cancellable, error))
                > 0)
    g_checksum_update (sum, buffer, length);
  g_strlcpy (known->hash, g_checksum_get_string (sum), sizeof known->hash);
  return length == 0;
}

static gboolean
add_file (Walk *self, const char *name, const char *path, GError **error)
{
  const Known *before = self->memory ? g_hash_table_lookup (self->memory, name) : NULL;
  Known known = { pul_stamp_of (path) };
  g_autofree char *valid = g_utf8_make_valid (name, -1);

  if (before && pul_stamp_equal (before->stamp, known.stamp))
    known = *before;
  else if (!hash_file (self, path, &known, error))
    return FALSE;
  else if (self->memory)
    g_hash_table_insert (self->memory, g_strdup (name), g_memdup2 (&known, sizeof known));
  g_string_append_printf (self->manifest, "%s  %s\n", known.hash,
                          g_strdelimit (valid, "\n\r", '?'));
  return TRUE;
}

static gboolean
add_folder (Walk *self, const char *within, guint depth, GError **error)
{
  g_autofree char *folder = g_build_filename (self->project->folder, within, NULL);
  g_auto (GStrv) names = pul_folder_list (folder, "");

  for (char **entry = names; *entry; entry++)
    {
      g_autofree char *name = g_build_filename (within, *entry, NULL);
      g_autofree char *path = g_build_filename (folder, *entry, NULL);
      GStatBuf info;

      if (g_stat (path, &info) != 0 || is_left_out (self->project, name, path))
        continue;
      if (++self->count > MAX_FILES || depth > MAX_DEPTH)
        return pul_fail (error, _ ("%s: an application may have %d files, in folders %d deep"),
                         path, MAX_FILES, MAX_DEPTH);
      if (S_ISDIR (info.st_mode) ? !add_folder (self, name, depth + 1, error)
                                 : S_ISREG (info.st_mode) && !add_file (self, name, path, error))
        return FALSE;
    }
  return TRUE;
}

char *
pul_manifest_make (const PulProject *project, GHashTable *memory, GCancellable *cancellable,
                   GError **error)
{
  Walk walk = { project, memory, cancellable, g_string_new (NULL) };
  gboolean ok = add_folder (&walk, "", 0, error);

  return g_string_free (walk.manifest, !ok);
}

char *
pul_manifest_hash (const char *manifest)
{
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, manifest, -1);
}

static char *
path_of (const char *hash, const char *state_folder)
{
  g_autofree char *name = g_strcanon (g_strdup (hash), "0123456789abcdef", '_');
  return g_strdup_printf ("%s/manifests/%s.sha256", state_folder, name);
}

gboolean
pul_manifest_store (const char *manifest, const char *state_folder, GError **error)
{
  g_autofree char *hash = pul_manifest_hash (manifest);
  g_autofree char *path = path_of (hash, state_folder);
  g_autofree char *folder = g_path_get_dirname (path);

  return pul_folder_make (folder, error) && pul_file_save (path, manifest, -1, error);
}

char *
pul_manifest_load (const char *hash, const char *state_folder, GError **error)
{
  g_autofree char *path = path_of (hash, state_folder);
  g_autoptr (GBytes) bytes = pul_file_read (path, MAX_SIZE, NULL);
  g_autofree char *found = bytes ? pul_manifest_hash (g_bytes_get_data (bytes, NULL)) : NULL;

  if (g_strcmp0 (found, hash) == 0)
    return g_strdup (g_bytes_get_data (bytes, NULL));
  pul_set_error (error, _ ("%s: the list of the application's files is missing or altered"), path);
  return NULL;
}

/* By path: the line. */
static GHashTable *
index_lines (char **lines)
{
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (; *lines; lines++)
    if (strlen (*lines) > HASH_LENGTH + 2)
      g_hash_table_insert (index, *lines + HASH_LENGTH + 2, *lines);
  return index;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a + 1, *(char *const *) b + 1);
}

GStrv
pul_manifest_compare (const char *before, const char *after)
{
  g_auto (GStrv) old_lines = g_strsplit (before, "\n", -1);
  g_auto (GStrv) new_lines = g_strsplit (after, "\n", -1);
  g_autoptr (GHashTable) old = index_lines (old_lines);
  g_autoptr (GHashTable) new = index_lines (new_lines);
  GPtrArray *changes = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer path;
  gpointer line;

  for (g_hash_table_iter_init (&iter, new); g_hash_table_iter_next (&iter, &path, &line);)
    if (g_strcmp0 (g_hash_table_lookup (old, path), line) != 0)
      g_ptr_array_add (changes,
                       g_strconcat (g_hash_table_contains (old, path) ? "* " : "+ ", path, NULL));
  for (g_hash_table_iter_init (&iter, old); g_hash_table_iter_next (&iter, &path, NULL);)
    if (!g_hash_table_contains (new, path))
      g_ptr_array_add (changes, g_strconcat ("- ", path, NULL));
  g_ptr_array_sort (changes, compare_paths);
  g_ptr_array_add (changes, NULL);
  return (GStrv) g_ptr_array_free (changes, FALSE);
}

PulAuditRecord
pul_manifest_describe (const char *manifest, const char *before, const char *state_folder,
                       GStringChunk *strings)
{
  g_autofree char *hash = pul_manifest_hash (manifest);
  g_autofree char *old = pul_manifest_load (before, state_folder, NULL);
  g_auto (GStrv) changes = pul_manifest_compare (old ? old : manifest, manifest);
  g_autoptr (GString) detail = g_string_new (NULL);

  for (guint i = 0; changes[i] && i <= MAX_NAMED; i++)
    g_string_append (g_string_append (detail, i ? ", " : ""), i < MAX_NAMED ? changes[i] : "…");
  return (PulAuditRecord){ PUL_AUDIT_APPLICATION, .subject = "files",
                           .before = g_string_chunk_insert (strings, before),
                           .after = g_string_chunk_insert (strings, hash),
                           .detail = g_string_chunk_insert (strings, detail->str) };
}

gboolean
pul_files_approve (const PulProject *project, const char *state_folder, gint64 time,
                   const PulActor *actor, GError **error)
{
  g_autofree char *manifest = pul_manifest_make (project, NULL, NULL, error);
  g_autoptr (PulAudit) audit = manifest && pul_manifest_store (manifest, state_folder, error)
                                   ? pul_audit_open (state_folder, PUL_DATABASE_WRITE, error)
                                   : NULL;
  if (!audit)
    return FALSE;

  g_autofree PulAuditEntry *last = pul_audit_find_last (audit, PUL_AUDIT_APPROVAL, NULL);
  GStringChunk *strings = g_string_chunk_new (256);
  PulAuditRecord record =
      pul_manifest_describe (manifest, last ? last->record.after : "", state_folder, strings);

  record.kind = PUL_AUDIT_APPROVAL;
  record.actor = *actor;
  gboolean ok = pul_audit_add (audit, time, &record, error) != 0;
  g_string_chunk_free (strings);
  return ok;
}

GStrv
pul_files_check (const PulProject *project, const char *state_folder, PulAuditEntry **approval,
                 GCancellable *cancellable, GError **error)
{
  g_autoptr (PulAudit) audit = pul_audit_open (state_folder, PUL_DATABASE_READ, error);
  GError *failure = NULL;

  *approval = audit ? pul_audit_find_last (audit, PUL_AUDIT_APPROVAL, &failure) : NULL;
  if (failure)
    g_propagate_error (error, failure);
  if (!*approval)
    return audit && !failure ? g_new0 (char *, 1) : NULL;

  g_autofree char *approved = pul_manifest_load ((*approval)->record.after, state_folder, error);
  g_autofree char *manifest =
      approved ? pul_manifest_make (project, NULL, cancellable, error) : NULL;
  return manifest ? pul_manifest_compare (approved, manifest) : NULL;
}
