#include "runtime/project/documents.h"

#include "runtime/base/files.h"
#include "runtime/project/named-files.h"

#include <stdlib.h>

/* All else in a state folder is the station's own. */
static const char *const open_folders[] = { "documents", "printouts", "printed",
                                            "exports",   "reports",   NULL };

/* What follows @folder in the real @path; NULL if it lies elsewhere. */
static const char *
find_within (const char *path, const char *folder)
{
  g_autofree char *real = realpath (folder, NULL);

  return real && g_str_has_prefix (path, real) && path[strlen (real)] == '/' ? path + strlen (real)
                                                                             : NULL;
}

static gboolean
is_in_open_folder (const char *rest)
{
  const char *end = strchr (rest + 1, '/');
  g_autofree char *first = end ? g_ascii_strdown (rest + 1, end - rest - 1) : NULL;

  return first && g_strv_contains (open_folders, first);
}

static gboolean
is_same_file (const char *path, const char *folder, const char *name)
{
  g_autofree char *other = name ? pul_file_resolve (folder, name, NULL) : NULL;

  return other && pul_stamp_equal (pul_stamp_of (path), pul_stamp_of (other));
}

static gboolean
may_see (const PulProject *project, const char *const *states, const char *path)
{
  const char *rest = find_within (path, project->folder);
  gboolean is_state = FALSE;

  for (const char *const *state = states; *state; state++)
    {
      const char *inner = find_within (path, *state);

      /* The innermost folder decides. */
      if (inner && (!rest || inner >= rest))
        {
          rest = inner;
          is_state = TRUE;
        }
      for (guint i = 0; project->notifications && i < project->notifications->routes->len; i++)
        if (is_same_file (path, *state,
                          ((PulRoute *) project->notifications->routes->pdata[i])->password_file))
          return FALSE;
    }
  return rest && !strstr (rest, "/.") && (!is_state || is_in_open_folder (rest))
         && !pul_stamp_equal (pul_stamp_of (path), pul_stamp_of (project->path));
}

char *
pul_operator_file_find (const PulProject *project, const char *state_folder, gboolean simulated,
                        const char *name, GError **error)
{
  g_autofree char *in_state = pul_file_resolve (state_folder, name, NULL);
  g_autofree char *named =
      in_state && strpbrk (name, "/\\") && g_file_test (in_state, G_FILE_TEST_IS_REGULAR)
          ? g_steal_pointer (&in_state)
          : pul_named_file_find (PUL_FILE_DOCUMENT, project->folder, state_folder, name, error);
  g_autofree char *path = named ? realpath (named, NULL) : NULL;
  g_autofree char *usual_state = pul_state_folder_of (project->folder, NULL, FALSE);
  g_autofree char *real_state = simulated ? g_path_get_dirname (state_folder) : NULL;

  if (path
      && may_see (project, (const char *[]){ state_folder, usual_state, real_state, NULL }, path))
    return g_steal_pointer (&path);
  if (named)
    pul_set_error (error, _ ("it is not among the files that an operator may see"));
  return NULL;
}

gboolean
pul_operator_file_check_text (const char *text, GError **error)
{
  return (!strstr (text, "$argon2") && !strstr (text, "PRIVATE KEY-----"))
         || pul_fail (error, _ ("it holds a password"));
}

GStrv
pul_operator_file_list (const PulProject *project, const char *state_folder)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  const char *const places[][2] = { { project->folder, "documents" },
                                    { state_folder, "documents" },
                                    { state_folder, "printouts" },
                                    { state_folder, "printed" } };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *folder = pul_file_resolve (places[i][0], places[i][1], NULL);
      g_auto (GStrv) files = folder ? pul_folder_list (folder, "") : NULL;

      for (char **file = files; file && *file; file++)
        {
          g_autofree char *name = g_build_filename (places[i][1], *file, NULL);
          g_autofree char *path = g_build_filename (folder, *file, NULL);

          if (g_utf8_validate (name, -1, NULL) && g_file_test (path, G_FILE_TEST_IS_REGULAR))
            g_strv_builder_add (names, name);
        }
    }
  return g_strv_builder_end (names);
}
