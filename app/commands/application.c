/* The commands that work on an application's files: new, check, test and render. */
#include "app/bundle.h"
#include "app/command.h"
#include "executive/scenario/player.h"
#include "executive/session/session.h"
#include "executive/trend/file.h"
#include "runtime/base/files.h"
#include "runtime/station/sandbox.h"
#include "widgets/mask/check.h"
#include "widgets/mask/export.h"
#include "widgets/mask/scene.h"

static int
run_new (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *quoted = g_shell_quote (call->arguments[0]);
  const char *wanted = pul_call_get_option (call, "layout");
  const PulLayout *layout = pul_layouts;

  while (wanted && layout->name && strcmp (layout->name, wanted) != 0)
    layout++;
  if (!layout->name)
    return pul_call_refuse (call, _ ("there is no layout “%s”"), wanted);
  if (!pul_bundle_create_application (call->arguments[0], layout->name, &error))
    return pul_report_error (error);

  pul_print_error (_ ("Created. To draw in it: pulpit design %s\n"), quoted);
  return PUL_EXIT_DONE;
}

static int
run_check (const PulCall *call)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (call->arguments[0], problems);
  g_autoptr (PulLibrary) library = project ? pul_library_new (project, problems) : NULL;

  if (library)
    pul_check_masks (library, problems);
  else
    {
      /* Masks can be wrong in themselves, whatever application.xml would have said. */
      g_autofree char *folder = pul_project_folder_of (call->arguments[0]);
      pul_check_mask_files (folder, problems);
    }
  g_auto (GStrv) scenarios = project ? pul_scenario_list (project) : NULL;
  for (char **path = scenarios; path && *path; path++)
    pul_scenario_check (*path, problems);
  if (project)
    pul_check_demos (project, problems);
  if (project)
    pul_check_trends (project, problems);
  return pul_report_problems (problems);
}

static char *
find_scenario (const PulProject *project, const char *name)
{
  g_autofree char *in_folder = g_build_filename (project->folder, name, NULL);
  g_autofree char *in_tests = g_build_filename (project->folder, "tests", name, NULL);
  g_autofree char *by_name = g_strconcat (in_tests, ".scenario", NULL);
  const char *places[] = { name, in_folder, in_tests, by_name };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    if (g_file_test (places[i], G_FILE_TEST_IS_REGULAR))
      return g_strdup (places[i]);
  return g_strdup (name);
}

static int
run_test (const PulCall *call)
{
  g_autoptr (PulProject) project = pul_call_load_project (call);
  if (!project)
    return PUL_EXIT_FAILED;

  g_autoptr (PulProblems) mask_problems = pul_problems_new ();
  g_autoptr (PulLibrary) library = pul_library_new (project, mask_problems);
  pul_check_masks (library, mask_problems);
  if (pul_report_problems (mask_problems) != PUL_EXIT_DONE)
    return PUL_EXIT_FAILED;

  g_auto (GStrv) names =
      call->arguments[1] ? g_strdupv (call->arguments + 1) : pul_scenario_list (project);
  guint failed = 0;
  if (!*names)
    {
      pul_print_error ("%s: %s\n", project->folder, _ ("there are no files tests/*.scenario"));
      return PUL_EXIT_FAILED;
    }
  for (char **name = names; *name; name++)
    {
      g_autofree char *path = find_scenario (project, *name);
      g_autoptr (PulProblems) problems = pul_problems_new ();
      gboolean passed = pul_scenario_play (path, library, problems);
      pul_report_problems (problems);
      pul_print ("%s %s\n", passed ? "ok  " : "FAIL", path);
      failed += !passed;
    }
  pul_print ("%u passed, %u failed\n", g_strv_length (names) - failed, failed);
  return failed ? PUL_EXIT_FAILED : PUL_EXIT_DONE;
}

static gboolean
apply_settings (const PulCall *call, PulSandbox *sandbox, GError **error)
{
  for (guint i = 0; i < call->options->len; i += 2)
    {
      if (strcmp (call->options->pdata[i], "set") != 0)
        continue;

      g_auto (GStrv) parts = g_strsplit (call->options->pdata[i + 1], "=", 2);
      const PulVariable *variable =
          pul_variable_base_find (sandbox->project->variables, parts[0], error);
      if (!variable || !pul_sandbox_set (sandbox, variable, parts[1], error))
        return FALSE;
    }
  return TRUE;
}

static void
draw_scene (cairo_t *cr, gpointer scene)
{
  pul_scene_draw (scene, cr, NULL, 1);
}

static gboolean
render (const PulCall *call, PulLibrary *library, GError **error)
{
  static const PulActor nobody = { "", "render", 0 };
  PulMask *mask = pul_library_get_mask (library, call->arguments[1], error);
  g_autoptr (PulSandbox) sandbox =
      mask ? pul_sandbox_new (pul_library_get_project (library), PUL_SANDBOX_START_TIME, error)
           : NULL;
  const char *code = pul_call_get_option (call, "language");

  if (!sandbox || !apply_settings (call, sandbox, error)
      || (code && !pul_languages_find (sandbox->project->languages, code, error)))
    return FALSE;

  g_autoptr (PulScene) scene = pul_scene_new (
      mask, library, sandbox->station,
      &(PulSceneHost){ .actor = &nobody,
                       .language = pul_languages_get (sandbox->project->languages, code)->code });
  pul_clock_settle (sandbox->clock);
  pul_scene_tick (scene);
  return pul_export (pul_call_get_option (call, "output"), mask->width, mask->height, draw_scene,
                     scene, error);
}

static int
run_render (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  const char *output = pul_call_get_option (call, "output");
  if (!output)
    return pul_call_refuse (call, _ ("expected: pulpit %s %s"), call->command->name,
                            call->command->arguments);
  if (!pul_export_check_path (output, &error))
    return pul_call_refuse (call, "%s", error->message);
  for (guint i = 0; i < call->options->len; i += 2)
    if (strcmp (call->options->pdata[i], "set") == 0 && !strchr (call->options->pdata[i + 1], '='))
      return pul_call_refuse (call, _ ("expected %s"), "--set VAR=VALUE");

  g_autoptr (PulProject) project = pul_call_load_project (call);
  if (!project)
    return PUL_EXIT_FAILED;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  pul_check_masks (library, problems);
  pul_report_problems (problems);
  return render (call, library, &error) ? PUL_EXIT_DONE : pul_report_error (error);
}

static const PulOption render_options[] = {
  { "output", "FILE", N_ ("The picture to write: .png, .svg or .pdf"), 'o' },
  { "set", "VAR=VALUE", N_ ("Give a variable a value; may be repeated") },
  PUL_LANGUAGE_OPTION,
  { 0 },
};

static const PulOption new_options[] = {
  { "layout", "NAME", N_ ("sample (the default), empty, top-bar or side-bar") },
  { 0 },
};

const PulCommand pul_new_command = {
  "new",  "DIR [--layout NAME]", N_ ("Create a small application that runs"), 1, 1, new_options,
  run_new
};
const PulCommand pul_check_command = {
  "check", "APP", N_ ("Report every mistake in the application's files"), 1, 1, NULL, run_check
};
const PulCommand pul_test_command = {
  "test", "APP [SCENARIO…]", N_ ("Play scenarios, by default tests/*.scenario"), 1, G_MAXUINT,
  NULL,   run_test
};
const PulCommand pul_render_command = { "render",
                                        "APP MASK -o FILE [--set VAR=VALUE]…",
                                        N_ ("Draw a mask into a file"),
                                        2,
                                        2,
                                        render_options,
                                        run_render };
