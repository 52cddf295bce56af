#include "designer/document/document.h"
#include "designer/project/alarm-sheets.h"
#include "designer/project/bitmap.h"
#include "designer/project/plain-text.h"
#include "designer/project/safekeeping.h"
#include "designer/project/settings.h"
#include "designer/project/sheet.h"
#include "designer/project/table-file.h"
#include "designer/project/workbench-private.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/languages/phrasebook.h"

#include <errno.h>
#include <glib/gstdio.h>

/* More than this is somebody's home folder, not an application. */
#define MAX_FILES 20000
#define MAX_FOLDER_DEPTH 4

const PulProject *
pul_workbench_get_project (const PulWorkbench *self)
{
  return pul_library_get_project (self->desk.library);
}

PulDesk *
pul_workbench_get_desk (PulWorkbench *self)
{
  return &self->desk;
}

const char *
pul_workbench_get_state_folder (const PulWorkbench *self)
{
  return self->state_folder;
}

const GPtrArray *
pul_workbench_list_paths (const PulWorkbench *self)
{
  return self->paths;
}

const GPtrArray *
pul_workbench_get_files (const PulWorkbench *self)
{
  return self->files;
}

static gboolean
has_suffix (const char *path, const char *suffix)
{
  const char *dot = strrchr (path, '.');
  return dot && g_ascii_strcasecmp (dot, suffix) == 0;
}

const PulFileClass *
pul_workbench_choose_class (const PulWorkbench *self, const char *path)
{
  static const char *const binary[] = { ".jpg",  ".jpeg", ".gif", ".bmp", ".ico", ".svgz",
                                        ".xlsx", ".pdf",  ".db",  ".wav", ".ogg", ".zip" };
  const PulProject *project = pul_workbench_get_project (self);
  const PulSource *source = pul_find_source (project, path);
  g_autofree char *folder = g_path_get_dirname (pul_path_within (project->folder, path));

  if (strcmp (path, project->path) == 0)
    return &pul_settings_class;
  if (has_suffix (path, ".mask") && pul_name_equal (folder, "masks"))
    return &pul_document_class;
  if (has_suffix (path, ".tbl") && !source)
    return &pul_table_file_class;
  if ((source ? source->kind == PUL_SOURCE_VARIABLES : has_suffix (path, ".csv"))
      || pul_action_list_kind_of (path) >= 0 || pul_alarm_sheet_kind_of (project, path) >= 0
      || (project->languages->count && pul_book_of_path (path) >= 0))
    return &pul_sheet_class;
  for (gsize i = 0; i < G_N_ELEMENTS (binary); i++)
    if (has_suffix (path, binary[i]))
      return NULL;
  return has_suffix (path, ".png") ? &pul_bitmap_class : &pul_plain_text_class;
}

/* Masks need no applying: the workspace takes them from the library. */
gboolean
pul_workbench_file_needs_applying (const PulWorkbench *self, const char *path)
{
  return !has_suffix (path, ".mask") && !has_suffix (path, ".scenario")
         && !has_suffix (path, ".macro")
         && (pul_find_source (pul_workbench_get_project (self), path) || has_suffix (path, ".xml")
             || has_suffix (path, ".def") || has_suffix (path, ".lng") || has_suffix (path, ".msg")
             || has_suffix (path, ".tbl") || pul_action_list_kind_of (path) >= 0
             || g_str_has_prefix (pul_path_within (pul_workbench_get_project (self)->folder, path),
                                  "tables/"));
}

PulFile *
pul_workbench_find (const PulWorkbench *self, const char *path)
{
  for (guint i = 0; i < self->files->len; i++)
    if (strcmp (((PulFile *) self->files->pdata[i])->path, path) == 0)
      return self->files->pdata[i];
  return NULL;
}

static void
on_changed (PulFile *file, gpointer data)
{
  PulWorkbench *self = data;
  if (file->noted_version != file->version)
    pul_drafts_note_change (self);
  file->noted_version = file->version;
  if (self->face.changed)
    self->face.changed (file, self->data);
}

PulFile *
pul_workbench_open_from (PulWorkbench *self, const PulFileClass *class, const char *path,
                         const char *from, GError **error)
{
  g_autoptr (GHashTable) drafts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (PulProblems) problems = pul_problems_new ();

  if (!class && !(class = pul_workbench_choose_class (self, path)))
    {
      pul_set_error (error, _ ("%s: there is no editor for this kind of file"), path);
      return NULL;
    }

  g_hash_table_insert (drafts, (gpointer) path, (gpointer) from);
  pul_files_use_drafts (drafts);
  PulFile *file = pul_file_open (class, path, &self->desk, problems);
  if (!file && class != &pul_bitmap_class && class != &pul_plain_text_class)
    file = pul_file_open (&pul_plain_text_class, path, &self->desk, NULL);
  pul_files_use_drafts (NULL);

  g_autofree char *cause = file ? NULL : g_strchomp (pul_problems_to_string (problems));
  if (!file)
    {
      pul_set_error (error, "%s", cause);
      return NULL;
    }
  g_ptr_array_add (self->files, file);
  if (from)
    {
      file->steps.saved_at = -1;
      pul_drafts_note_change (self);
    }
  return file;
}

PulFile *
pul_workbench_open (PulWorkbench *self, const char *path, GError **error)
{
  PulFile *file = pul_workbench_find (self, path);
  return file ? file : pul_workbench_open_from (self, NULL, path, NULL, error);
}

static void
close_file (PulWorkbench *self, PulFile *file, gboolean reopens)
{
  if (self->face.closing)
    self->face.closing (file, reopens, self->data);
  if (pul_file_is_modified (file))
    pul_drafts_note_change (self);
  g_ptr_array_remove (self->files, file);
}

void
pul_workbench_close (PulWorkbench *self, PulFile *file)
{
  pul_drafts_remove (self, file->path);
  close_file (self, file, FALSE);
}

void
pul_workbench_reopen (PulWorkbench *self, PulFile *file, const PulFileClass *class,
                      const char *from)
{
  const char *path = file->path;

  close_file (self, file, TRUE);
  if (!from)
    pul_drafts_remove (self, path);
  PulFile *fresh = pul_workbench_open_from (self, class, path, from, NULL);
  if (self->face.reopened)
    self->face.reopened (path, fresh, self->data);
}

void
pul_workbench_change_editor (PulWorkbench *self, PulFile *file, const PulFileClass *class)
{
  g_autofree char *draft = pul_file_is_modified (file) ? pul_drafts_write (self, file) : NULL;
  const char *path = file->path;
  PulStamp stamp = file->stamp;

  if (pul_file_is_modified (file) && !draft)
    return;
  pul_workbench_reopen (self, file, class, draft);
  if (draft && (file = pul_workbench_find (self, path)))
    file->stamp = stamp;
}

static void
list_files (const char *folder, const char *except, guint depth, GPtrArray *paths)
{
  g_auto (GStrv) names = pul_folder_list (folder, "");
  g_autoptr (GPtrArray) folders = g_ptr_array_new_with_free_func (g_free);

  for (char **name = names; *name && paths->len < MAX_FILES; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);
      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        g_ptr_array_add (folders, g_steal_pointer (&path));
      else if (!g_str_has_suffix (path, "~"))
        g_ptr_array_add (paths, (gpointer) g_intern_string (path));
    }
  for (guint i = 0; depth < MAX_FOLDER_DEPTH && i < folders->len; i++)
    {
      g_autofree char *absolute = g_canonicalize_filename (folders->pdata[i], NULL);
      g_autofree char *archive = g_build_filename (absolute, "archive", NULL);
      /* Neither the state nor its backups are the application's files. */
      if (!except
          || (strcmp (absolute, except) != 0 && !g_file_test (archive, G_FILE_TEST_IS_DIR)
              && !g_str_has_suffix (absolute, "/state")))
        list_files (folders->pdata[i], except, depth + 1, paths);
    }
}

void
pul_list_files (const char *folder, const char *except, GPtrArray *paths)
{
  list_files (folder, except, 0, paths);
}

/* Returns whether any file differs from the last look. */
static gboolean
look_at_disk (PulWorkbench *self)
{
  const PulProject *project = pul_workbench_get_project (self);
  g_autofree char *state = g_canonicalize_filename (self->state_folder, NULL);
  g_autofree char *own_name = g_path_get_basename (project->path);
  g_autoptr (GHashTable) before = self->stamps;
  gboolean differs = FALSE;

  self->stamps = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_ptr_array_set_size (self->paths, 0);
  pul_list_files (project->folder, state, self->paths);
  for (guint i = 0; i < self->paths->len; i++)
    {
      if (strcmp (pul_path_within (project->folder, self->paths->pdata[i]), own_name) == 0)
        self->paths->pdata[i] = (gpointer) g_intern_string (project->path);

      PulStamp stamp = pul_stamp_of (self->paths->pdata[i]);
      const PulStamp *old = before ? g_hash_table_lookup (before, self->paths->pdata[i]) : &stamp;
      gboolean changed = !old || !pul_stamp_equal (*old, stamp);

      g_hash_table_insert (self->stamps, self->paths->pdata[i], g_memdup2 (&stamp, sizeof stamp));
      self->unapplied |= changed && pul_workbench_file_needs_applying (self, self->paths->pdata[i]);
      differs |= changed;
    }
  return differs || (before && g_hash_table_size (before) != self->paths->len);
}

static gboolean
is_busy (const PulWorkbench *self)
{
  for (guint i = 0; i < self->files->len; i++)
    if (((PulFile *) self->files->pdata[i])->busy)
      return TRUE;
  return FALSE;
}

void
pul_workbench_poll (PulWorkbench *self)
{
  if (is_busy (self) || !look_at_disk (self))
    return;

  for (guint i = self->files->len; i-- > 0;)
    {
      PulFile *file = self->files->pdata[i];
      if (pul_stamp_equal (file->stamp, pul_stamp_of (file->path)))
        continue;
      if (pul_file_is_modified (file))
        file->overtaken = TRUE;
      else
        pul_workbench_reopen (self, file, file->class == &pul_plain_text_class ? file->class : NULL,
                              NULL);
    }
  pul_drafts_note_change (self);
  if (self->face.disk_changed)
    self->face.disk_changed (self->data);
}

const char *
pul_workbench_create (PulWorkbench *self, const char *name, GBytes *contents, GError **error)
{
  g_autofree char *path = pul_file_resolve (pul_workbench_get_project (self)->folder, name, error);
  g_autofree char *own_name = g_path_get_basename (name);

  if (path && *own_name == '.')
    pul_set_error (error, _ ("a file's name may not start with a dot"));
  else if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    pul_set_error (error, _ ("there is a file %s already"), name);
  else if (path && pul_save_bytes (path, contents, error))
    {
      pul_workbench_poll (self);
      return g_intern_string (path);
    }
  return NULL;
}

gboolean
pul_workbench_delete (PulWorkbench *self, const char *path, GError **error)
{
  if (!pul_backup_keep (pul_workbench_get_project (self)->folder, self->state_folder, path, error))
    return FALSE;
  if (g_unlink (path) != 0 && errno != ENOENT)
    return pul_fail (error, "%s: %s", path, g_strerror (errno));

  PulFile *file = pul_workbench_find (self, path);
  if (file)
    pul_workbench_close (self, file);
  pul_workbench_poll (self);
  return TRUE;
}

gboolean
pul_workbench_is_modified (const PulWorkbench *self)
{
  for (guint i = 0; i < self->files->len; i++)
    if (pul_file_is_modified (self->files->pdata[i]))
      return TRUE;
  return FALSE;
}

gboolean
pul_workbench_needs_applying (const PulWorkbench *self)
{
  for (guint i = 0; i < self->files->len; i++)
    if (pul_file_is_modified (self->files->pdata[i])
        && pul_workbench_file_needs_applying (self, ((PulFile *) self->files->pdata[i])->path))
      return TRUE;
  return self->unapplied;
}

void
pul_workbench_note_applied (PulWorkbench *self, PulStation *station)
{
  self->desk.station = station;
  self->unapplied = FALSE;
}

/* Without an application.xml that can be read, the designer would not open again to mend it. */
static gboolean
check_readable (PulWorkbench *self, const PulFile *file, GError **error)
{
  if (file->class != &pul_plain_text_class
      || strcmp (file->path, pul_workbench_get_project (self)->path) != 0)
    return TRUE;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulXml) root = pul_xml_parse (((const PulPlainText *) file)->text, file->path,
                                           "application", PUL_APPLICATION_FORMAT, problems);
  g_autofree char *cause = g_strchomp (pul_problems_to_string (problems));
  return root || pul_fail (error, "%s", cause);
}

static gboolean
save (PulWorkbench *self, PulFile *file, GError **error)
{
  if (!pul_file_is_modified (file))
    return TRUE;

  file->overtaken |= !pul_stamp_equal (file->stamp, pul_stamp_of (file->path));
  if (file->overtaken)
    return pul_fail (error,
                     _ ("%s has been changed on the disk too: choose in its tab which to keep"),
                     pul_path_within (pul_workbench_get_project (self)->folder, file->path));

  if (!check_readable (self, file, error))
    return FALSE;

  /* A state folder that cannot take the copy must not keep the work from being saved. */
  g_autoptr (GBytes) bytes = file->class->serialise (file);
  pul_backup_keep (pul_workbench_get_project (self)->folder, self->state_folder, file->path, NULL);
  if (!pul_save_bytes (file->path, bytes, error))
    return FALSE;

  file->stamp = pul_stamp_of (file->path);
  /* No place in the history has the state in the middle of a step. */
  file->steps.saved_at = file->busy ? -1 : (int) file->steps.done;
  pul_steps_break (&file->steps);
  pul_drafts_remove (self, file->path);
  return TRUE;
}

gboolean
pul_workbench_save_file (PulWorkbench *self, PulFile *file, GError **error)
{
  gboolean ok = save (self, file, error);
  pul_file_notify (file);
  pul_workbench_poll (self);
  return ok;
}

gboolean
pul_workbench_save (PulWorkbench *self, GError **error)
{
  gboolean ok = TRUE;
  for (guint i = 0; i < self->files->len; i++)
    {
      ok &= save (self, self->files->pdata[i], ok ? error : NULL);
      pul_file_notify (self->files->pdata[i]);
    }
  pul_workbench_poll (self);
  return ok;
}

void
pul_workbench_keep (PulWorkbench *self, PulFile *file)
{
  file->overtaken = FALSE;
  file->stamp = pul_stamp_of (file->path);
  file->steps.saved_at = -1;
  pul_file_notify (file);
}

void
pul_workbench_discard (PulWorkbench *self)
{
  while (self->files->len)
    pul_workbench_close (self, self->files->pdata[self->files->len - 1]);
}

PulWorkbench *
pul_workbench_new (PulLibrary *library, PulStation *station, const char *state_folder,
                   const PulWorkbenchFace *face, gpointer data)
{
  PulWorkbench *self = g_new0 (PulWorkbench, 1);
  *self = (PulWorkbench){ { library, station, on_changed, self },
                          *face,
                          data,
                          g_strdup (state_folder),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) pul_file_close),
                          g_ptr_array_new () };
  look_at_disk (self);
  pul_drafts_start (self);
  return self;
}

void
pul_workbench_free (PulWorkbench *self)
{
  pul_drafts_stop (self);
  g_ptr_array_unref (self->files);
  g_ptr_array_unref (self->paths);
  g_hash_table_unref (self->stamps);
  if (self->desk.recording)
    g_string_free (self->desk.recording, TRUE);
  g_free (self->state_folder);
  g_free (self);
}
