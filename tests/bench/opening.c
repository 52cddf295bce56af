/* Milliseconds from the action that opens the mask "main" until all of it is painted with its
 * values: the first time, and the slowest of ten more. The mask "other" is shown in between. */
#include "executive/session/session.h"
#include "runtime/station/sandbox.h"
#include "widgets/mask/painter.h"

#include <stdio.h>

static double
open_and_paint (PulSession *session, const char *name)
{
  gint64 start = g_get_monotonic_time ();
  g_autofree char *action = g_strconcat ("OPEN_MASK ", name, NULL);

  pul_session_run (session, action, NULL);
  g_autoptr (PulPainter) painter =
      pul_painter_new (pul_session_find_window (session, name)->scene, 1, NULL, NULL, NULL);
  for (guint i = 0; i < pul_painter_count_tiles (painter); i++)
    pul_painter_paint (painter, pul_painter_get_tile (painter, i));
  return (double) (g_get_monotonic_time () - start) / 1e3;
}

int
main (int argc, char **argv)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (argv[1], problems);
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  g_autoptr (PulSandbox) sandbox = pul_sandbox_new (project, PUL_SANDBOX_START_TIME, NULL);
  g_autoptr (PulSession) session =
      pul_session_new (sandbox->station, library, "bench", &(PulSessionFace){ 0 }, NULL);
  double first = 0;
  double slowest = 0;

  for (int i = 0; i <= 10; i++)
    {
      open_and_paint (session, "other");
      double taken_ms = open_and_paint (session, "main");
      first = i ? first : taken_ms;
      slowest = i ? MAX (slowest, taken_ms) : 0;
    }
  printf ("%f %f\n", first, slowest);
  return 0;
}
