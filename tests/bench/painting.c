/* CPU time to paint the mask "main" of an application: with 1% of its objects changing, and whole.
 */
#include "runtime/station/sandbox.h"
#include "widgets/mask/painter.h"

#include <stdio.h>
#include <time.h>

#define FRAMES 40

static double
cpu_ms (void)
{
  struct timespec now;
  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static double
paint (PulPainter *painter)
{
  double start = cpu_ms ();
  for (guint i = 0; i < pul_painter_count_tiles (painter); i++)
    pul_painter_paint (painter, pul_painter_get_tile (painter, i));
  return cpu_ms () - start;
}

static void
change (PulSandbox *sandbox, GRand *random, guint count)
{
  const PulVariableBase *variables = sandbox->project->variables;
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 0, 100));
      pul_sandbox_set (sandbox,
                       pul_variable_base_get (
                           variables, g_rand_int_range (
                                          random, 0, (gint32) pul_variable_base_count (variables))),
                       value, NULL);
    }
}

int
main (int argc, char **argv)
{
  static const PulActor nobody = { "", "bench", 0 };
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (argv[1], problems);
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  g_autoptr (PulSandbox) sandbox = pul_sandbox_new (project, PUL_SANDBOX_START_TIME, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  PulMask *mask = pul_library_get_mask (library, "main", NULL);
  g_autoptr (PulScene) scene =
      pul_scene_new (mask, library, sandbox->station, &(PulSceneHost){ .actor = &nobody });
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);

  change (sandbox, random, pul_mask_count (mask));
  paint (painter);

  double partial = 0;
  double full = 0;
  for (int frame = 0; frame < FRAMES; frame++)
    {
      change (sandbox, random, pul_mask_count (mask) / 100);
      partial += paint (painter);
      pul_scene_invalidate (scene, (PulBox){ 0, 0, mask->width, mask->height });
      full += paint (painter);
    }
  printf ("%f %f\n", partial / FRAMES, full / FRAMES);
  return 0;
}
