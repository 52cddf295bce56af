#include "app/recent.h"

#include "runtime/base/files.h"

#define MAX_RECENT 8

static char *
find_file (void)
{
  return g_build_filename (g_get_user_state_dir (), "pulpit", "recent", NULL);
}

GStrv
pul_recent_list (void)
{
  g_autofree char *path = find_file ();
  g_autofree char *text = NULL;
  g_auto (GStrv) lines =
      g_strsplit (g_file_get_contents (path, &text, NULL, NULL) ? text : "", "\n", -1);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; lines[i] && i < MAX_RECENT; i++)
    if (g_path_is_absolute (lines[i]) && g_file_test (lines[i], G_FILE_TEST_IS_DIR))
      g_strv_builder_add (builder, lines[i]);
  return g_strv_builder_end (builder);
}

void
pul_recent_add (const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *path = find_file ();
  g_autofree char *parent = g_path_get_dirname (path);
  g_auto (GStrv) before = pul_recent_list ();
  g_autoptr (GString) text = g_string_new (absolute);

  for (char **each = before; *each; each++)
    if (strcmp (*each, absolute) != 0)
      g_string_append_printf (text, "\n%s", *each);
  if (pul_folder_make (parent, NULL))
    g_file_set_contents_full (path, text->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}
