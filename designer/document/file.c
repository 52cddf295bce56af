#include "designer/document/file.h"

PulFile *
pul_file_open (const PulFileClass *class, const char *path, PulDesk *desk, PulProblems *problems)
{
  g_autoptr (PulFile) self = g_malloc0 (class->size);
  *self = (PulFile){ class, desk, g_intern_string (path), .stamp = pul_stamp_of (path) };
  pul_steps_init (&self->steps, class->free_step);
  return class->read (self, problems) ? g_steal_pointer (&self) : NULL;
}

void
pul_file_close (PulFile *self)
{
  self->class->clear (self);
  pul_steps_clear (&self->steps);
  g_free (self);
}

void
pul_file_notify (PulFile *self)
{
  if (self->desk->changed)
    self->desk->changed (self, self->desk->data);
}

void
pul_file_note_change (PulFile *self)
{
  self->version++;
  pul_file_notify (self);
}

void
pul_file_go (PulFile *self, gboolean forward)
{
  if (!pul_file_can_go (self, forward))
    return;
  self->class->swap (self, pul_steps_go (&self->steps, forward));
  pul_file_note_change (self);
}

gboolean
pul_save_bytes (const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);
  return pul_folder_make (folder, error)
         && pul_file_save (path, length ? data : "", (gssize) length, error);
}

const char *
pul_path_within (const char *folder, const char *path)
{
  gsize length = strlen (folder);
  while (length && folder[length - 1] == '/')
    length--;
  return strncmp (path, folder, length) == 0 && path[length] == '/'
             ? path + length + strspn (path + length, "/")
             : path;
}

char *
pul_path_complete (const char *typed, const char *model)
{
  const char *own = strrchr (model, '/') ? strrchr (model, '/') + 1 : model;
  const char *suffix = strrchr (own, '.');
  const char *dot = strrchr (typed, '.');
  /* In "hall.2" the dot starts no suffix. */
  gboolean has_suffix = dot && g_ascii_isalpha (dot[1]) && !strchr (dot, '/');

  if (!*typed)
    return g_strdup ("");
  return g_strdup_printf ("%.*s%s%s", strchr (typed, '/') ? 0 : (int) (own - model), model, typed,
                          suffix && !has_suffix ? suffix : "");
}

const PulSource *
pul_find_source (const PulProject *project, const char *path)
{
  for (guint i = 0; i < project->sources->len; i++)
    if (strcmp (g_array_index (project->sources, PulSource, i).path, path) == 0)
      return &g_array_index (project->sources, PulSource, i);
  return NULL;
}
