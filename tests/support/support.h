/* What most tests need: files to read, and an application made of them. */
#pragma once

#include "runtime/project/project.h"

/* A temporary folder, removed with the g_autoptr. */
typedef struct
{
  char *path;
} TestFolder;

/* Pairs of a file's name and its contents, ending with NULL. */
TestFolder *test_folder_new (const char *first_name, ...);
void test_folder_free (TestFolder *self);
void test_folder_write (TestFolder *self, const char *name, const char *contents);
/* Interned. */
const char *test_folder_path (TestFolder *self, const char *name);

/* Fails the test if there is any problem. */
PulProject *test_project_load (TestFolder *folder);

/* Fails the test unless the problems, as printed, contain @part. */
void test_assert_problem (const PulProblems *problems, const char *part);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestFolder, test_folder_free)
