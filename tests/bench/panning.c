/* Usage: panning APP DAYS PERIOD…, which gives each variable so many days of samples at its
 * archiving period, and pans through them with each period in sight. A line for each has the share
 * of frames in which something in sight was not yet read, then the milliseconds of every frame.
 * Before them comes such a line for a trend without curves, and after them the milliseconds that
 * reading the columns of each period takes, which a window that waited would stall for. */

#include "executive/windows/trend/window.h"
#include "runtime/archive/import.h"
#include "runtime/base/moment.h"
#include "runtime/station/engine.h"
#include "tests/executive/window.h"

#include <math.h>

#define MOST_FRAMES 400
#define PIXELS_A_FRAME 24

static GArray *frames;
static gint64 frame_start;

static void
make_past (const PulProject *project, const char *state, gint64 from, gint64 to)
{
  g_autoptr (PulImport) import = pul_import_new (state);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GError) error = NULL;

  for (PulVarId id = 0; id < pul_variable_base_count (project->variables) && !error; id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);
      int series = variable->archiving.archive
                       ? pul_import_add_series (import, variable, &variable->archiving, &error)
                       : -1;

      for (gint64 time = from; time < to && series >= 0 && !error;
           time += variable->archiving.period_us)
        {
          double day = (double) time / G_TIME_SPAN_DAY;
          gint64 value = llround (500 * sin (2 * G_PI * day + id) + 900 * sin (day / (7 + id)))
                         + g_rand_int_range (random, 0, 40);

          pul_import_add (import, series,
                          &(PulSample){ pul_value_int (value), time, PUL_STATUS_GOOD }, &error);
        }
    }
  if (error || !pul_import_commit (import, &error))
    g_error ("%s", error->message);
}

static void
on_frame_begins (void)
{
  frame_start = g_get_monotonic_time ();
}

static void
on_frame_ends (void)
{
  gdk_display_sync (gdk_display_get_default ());
  g_array_append_vals (frames, &(gint64){ g_get_monotonic_time () - frame_start }, 1);
}

static gboolean
lacks_columns (const PulPlot *plot)
{
  for (guint i = 0; i < plot->traces->len; i++)
    if (pul_plot_get (plot, i)->read.from > plot->period.from
        || pul_plot_get (plot, i)->read.to < plot->period.to)
      return TRUE;
  return FALSE;
}

/* Returns the milliseconds until the curves were there. */
static double
show_period (PulTrendWindow *window, PulPeriod period)
{
  gint64 start = g_get_monotonic_time ();

  pul_plot_set_period (window->plot, period);
  pul_feed_reread (window->feed);
  while (lacks_columns (window->plot))
    g_main_context_iteration (NULL, TRUE);

  double spent = (double) (g_get_monotonic_time () - start) / 1000;

  do
    test_wait_for_frame (window->widget);
  while (pul_feed_is_busy (window->feed));
  return spent;
}

/* A frame includes the move that causes it. */
static double
pan (PulTrendWindow *window, PulPeriod past, gint64 length_us)
{
  double reading_ms = show_period (window, (PulPeriod){ past.to - length_us, past.to });
  g_autoptr (GString) times = g_string_new (NULL);
  int lacking = 0;
  int count = 0;

  for (; count < MOST_FRAMES && window->plot->period.to > past.from; count++)
    {
      gint64 start = g_get_monotonic_time ();

      pul_plot_pan (window->plot, -PIXELS_A_FRAME * pul_plot_get_step (window->plot));
      pul_trend_window_update (window);
      lacking += lacks_columns (window->plot);

      gint64 moving_us = g_get_monotonic_time () - start;

      g_array_set_size (frames, 0);
      test_wait_for_frame (window->widget);
      g_string_append_printf (times, " %.2f",
                              (double) (moving_us + g_array_index (frames, gint64, 0)) / 1000);
    }
  g_print ("%.3f%s\n", (double) lacking / count, times->str);
  return reading_ms;
}

int
main (int argc, char **argv)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = argc >= 4 ? pul_project_load (argv[1], problems) : NULL;
  if (!project || !project->runnable)
    g_error ("usage: panning APP DAYS PERIOD…\n%s", pul_problems_to_string (problems));

  g_autofree char *state = pul_state_folder_of (argv[1], NULL, FALSE);
  gint64 today = pul_floor_to (g_get_real_time (), G_TIME_SPAN_DAY);
  PulPeriod past = { today - g_ascii_strtoll (argv[2], NULL, 10) * G_TIME_SPAN_DAY, today };

  make_past (project, state, past.from, past.to);
  test_executive_start_gtk ();
  frames = g_array_new (FALSE, FALSE, sizeof (gint64));

  g_autoptr (PulEngine) engine =
      pul_engine_start (project, &(PulEngineOptions){ state, pul_clock_system () }, NULL);
  g_autoptr (PulLibrary) library = pul_library_new (project, NULL);
  g_autoptr (GString) readings = g_string_new (NULL);
  PulExecutive *executive =
      test_executive_show (pul_engine_get_station (engine), library, 1920, 1040);
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (executive));

  pul_session_ask (pul_executive_get_session (executive), "ASTREND");

  PulTrendWindow *window = pul_executive_get_trend_memory (executive)->open;

  pul_trend_window_show_page (window, NULL);
  g_signal_connect (clock, "before-paint", on_frame_begins, NULL);
  g_signal_connect (clock, "after-paint", on_frame_ends, NULL);
  pan (window, past, pul_period_get_length (past) / 4);
  for (PulVarId id = 0; id < pul_variable_base_count (project->variables); id++)
    if (pul_variable_base_get (project->variables, id)->archiving.archive)
      pul_trend_window_add (window, pul_variable_base_get (project->variables, id)->name);
  test_wait_for_frame (executive);
  for (int i = 3; i < argc; i++)
    {
      gint64 length_us;

      if (!pul_parse_duration (argv[i], &length_us, NULL))
        g_error ("%s is no period", argv[i]);
      g_string_append_printf (readings, "%.1f ", pan (window, past, length_us));
    }
  g_print ("%s\n", readings->str);
  test_executive_close (executive);
  return 0;
}
