#include "tests/support/support.h"

#include "runtime/base/files.h"

#include <stdio.h>

TestFolder *
test_folder_new (const char *first_name, ...)
{
  TestFolder *self = g_new0 (TestFolder, 1);
  self->path = g_dir_make_tmp ("pulpit-test-XXXXXX", NULL);
  g_assert_nonnull (self->path);

  va_list args;
  va_start (args, first_name);
  for (const char *name = first_name; name; name = va_arg (args, const char *))
    test_folder_write (self, name, va_arg (args, const char *));
  va_end (args);
  return self;
}

void
test_folder_free (TestFolder *self)
{
  pul_folder_remove (self->path);
  g_free (self->path);
  g_free (self);
}

const char *
test_folder_path (TestFolder *self, const char *name)
{
  g_autofree char *path = g_build_filename (self->path, name, NULL);
  return g_intern_string (path);
}

void
test_folder_write (TestFolder *self, const char *name, const char *contents)
{
  g_autofree char *parent = g_path_get_dirname (test_folder_path (self, name));
  g_assert_true (pul_folder_make (parent, NULL));
  FILE *file = fopen (test_folder_path (self, name), "we");
  g_assert_true (file && fputs (contents, file) >= 0 && fclose (file) == 0);
}

PulProject *
test_project_load (TestFolder *folder)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  PulProject *project = pul_project_load (folder->path, problems);
  g_autofree char *text = pul_problems_to_string (problems);
  g_assert_cmpstr (text, ==, "");
  return project;
}

void
test_assert_problem (const PulProblems *problems, const char *part)
{
  g_autofree char *text = pul_problems_to_string (problems);
  if (!strstr (text, part))
    g_error ("expected a problem with “%s”, found:\n%s", part, text);
}
