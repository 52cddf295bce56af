/* Masks tried through scenarios, on the plant of tests/widgets/plant.h. */
#pragma once

#include "executive/scenario/player.h"
#include "tests/widgets/plant.h"
#include "widgets/mask/check.h"

typedef struct
{
  const char *name;
  const char *objects;  /* of the mask "main", from its line 2 */
  const char *steps;    /* or, after a !, a problem that checking must find */
  const char *files[8]; /* more of the application: name, contents, name, contents… */
} TestPlay;

static inline void
test_play (gconstpointer data)
{
  const TestPlay *self = data;
  g_autoptr (TestFolder) folder = test_plant_folder_new ();
  g_autoptr (PulProblems) problems = pul_problems_new ();

  test_write_mask (folder, "main", "width='480' height='320'", self->objects);
  test_folder_write (folder, "t.scenario", self->steps);
  for (gsize i = 0; i < G_N_ELEMENTS (self->files) && self->files[i]; i += 2)
    test_folder_write (folder, self->files[i], self->files[i + 1]);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  pul_check_masks (library, problems);
  if (*self->steps == '!')
    {
      test_assert_problem (problems, self->steps + 1);
      return;
    }

  gboolean passed = pul_scenario_play (test_folder_path (folder, "t.scenario"), library, problems);
  g_autofree char *text = pul_problems_to_string (problems);
  g_assert_cmpstr (text, ==, "");
  g_assert_true (passed);
}

static inline void
test_add_plays (const char *prefix, const TestPlay *plays, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      g_autofree char *path = g_strconcat (prefix, "/", plays[i].name, NULL);
      g_test_add_data_func (path, &plays[i], test_play);
    }
}
