/* The commands that run a station: demo, run and design. */
#include "app/command.h"
#include "app/gui.h"
#include "app/headless.h"
#include "app/service.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <stdio.h>

/* All but the first are also those of `run`. */
static const PulOption options[] = {
  { "controller", "PORT",
    N_ ("Only the simulated controller, as a Modbus TCP device on 127.0.0.1") },
  { "kiosk", NULL, N_ ("Full screen, with no way to the designer") },
  { "headless", NULL, N_ ("Without a window") },
  { "start-delay", "DURATION", N_ ("Wait so long before starting, whatever the application says") },
  { 0 },
};

static void
print_delay (int seconds, gpointer printed)
{
  if (!*(gboolean *) printed)
    {
      pul_print_error (_ ("The station starts in %d s"), seconds);
      pul_print_error ("\n");
    }
  *(gboolean *) printed = TRUE;
}

/* FALSE if the program is to stop. A negative @delay_us is the application's. */
static gboolean
wait_to_start (const PulHost *host, gint64 delay_us, gboolean headless, gboolean kiosk)
{
  if (delay_us < 0)
    delay_us = host->simulate ? 0 : host->project->workstation.start_delay_us;
  /* A second station is refused at once. */
  if (!delay_us || pul_engine_runs_on (host->state_folder))
    return TRUE;
  return headless ? pul_service_wait (delay_us, print_delay, &(gboolean){ FALSE })
                  : pul_gui_count_down (host->project->name, delay_us, kiosk);
}

static void
print_demo_hints (const char *folder, const char *state)
{
  g_autofree char *quoted_folder = g_shell_quote (folder);
  g_autofree char *absolute_state = state ? g_canonicalize_filename (state, NULL) : NULL;
  g_autofree char *quoted_state = state ? g_shell_quote (absolute_state) : NULL;
  g_autofree char *app = g_strjoin (" --state ", quoted_folder, quoted_state, NULL);

  pul_print_error (_ ("The demo runs from %s. To look at it from another terminal:\n"), folder);
  pul_print_error ("  pulpit get %s RESERVOIR_LEVEL INFLOW\n", app);
  pul_print_error ("  pulpit alarms %s\n", app);
  pul_print_error ("  pulpit history %s RESERVOIR_LEVEL --from NOW-1M --to NOW\n", app);
  pul_print_error (
      "  pulpit history %s INFLOW OUTFLOW --from HOUR --to NOW --aggregate Average --interval 1m\n",
      app);
  pul_print_error ("  pulpit archive stats %s\n", app);
}

static int
operate (const PulCall *call, gboolean demo)
{
  gboolean headless = pul_call_get_option (call, "headless") != NULL;
  gboolean kiosk = pul_call_get_option (call, "kiosk") != NULL;
  if (headless && kiosk)
    return pul_call_refuse (call, _ ("--kiosk and --headless exclude each other"));

  const char *delay = pul_call_get_option (call, "start-delay");
  g_autoptr (GError) error = NULL;
  gint64 delay_us = -1;
  if (delay && !pul_parse_duration_between (delay, 0, G_TIME_SPAN_HOUR, &delay_us, &error))
    return pul_call_refuse (call, "%s", error->message);

  g_autoptr (GMainLoop) loop = pul_service_begin ();
  g_autoptr (PulProblems) problems = pul_problems_new ();
  const char *state = pul_call_get_option (call, "state");
  g_autoptr (PulHost) host = demo ? pul_host_open_demo (state, problems, &error)
                                  : pul_host_open (call->arguments[0], state, problems);

  if (host && (headless || !pul_host_can_operate (host)))
    pul_host_check (host, problems);
  pul_report_problems (problems);
  if (error)
    return pul_report_error (error);
  if (!host || !pul_host_can_operate (host))
    return PUL_EXIT_FAILED;
  if (pul_call_get_option (call, "simulate"))
    pul_host_simulate (host);
  if (!headless && !pul_gui_init (&error))
    return pul_report_error (error);
  if (!wait_to_start (host, delay_us, headless, kiosk))
    return PUL_EXIT_DONE;
  if (!pul_host_start (host, &error))
    return pul_report_error (error);

  if (demo)
    print_demo_hints (host->project->folder, state);
  if (!headless)
    pul_gui_run (g_steal_pointer (&host), kiosk ? PUL_MODE_KIOSK : PUL_MODE_OPERATE, loop);
  else
    pul_headless_run (host, loop);
  return PUL_EXIT_DONE;
}

static int
run_demo (const PulCall *call)
{
  const char *wanted = pul_call_get_option (call, "controller");
  g_autoptr (GError) error = NULL;
  gint64 port;

  if (!wanted)
    return operate (call, TRUE);
  if (!pul_parse_integer (wanted, 0, G_MAXUINT16, &port, &error))
    return pul_call_refuse (call, "%s", error->message);

  g_autoptr (GMainLoop) loop = pul_service_begin ();
  PulDemoPlant *plant = pul_demo_plant_new ((guint16) port, &error);
  if (!plant)
    return pul_report_error (error);
  pul_print ("ready 127.0.0.1:%u\n", pul_demo_plant_get_port (plant));
  fflush (stdout);
  pul_service_run (loop);
  pul_demo_plant_free (plant);
  return PUL_EXIT_DONE;
}

static int
run_run (const PulCall *call)
{
  return operate (call, FALSE);
}

static int
run_design (const PulCall *call)
{
  g_autoptr (GMainLoop) loop = pul_service_begin ();
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (PulHost) host =
      call->arguments[0]
          ? pul_host_open (call->arguments[0], pul_call_get_option (call, "state"), problems)
          : NULL;

  if (host)
    pul_host_check (host, problems);
  pul_report_problems (problems);
  if (call->arguments[0] && !host)
    return PUL_EXIT_FAILED;
  if (host && pul_call_get_option (call, "simulate"))
    pul_host_simulate (host);
  if (!pul_gui_init (&error))
    return pul_report_error (error);
  pul_gui_run (g_steal_pointer (&host), PUL_MODE_DESIGN, loop);
  return PUL_EXIT_DONE;
}

const PulCommand pul_demo_command = {
  "demo",
  "[--kiosk] [--headless] [--controller PORT]",
  N_ ("Run the bundled water works, from a copy that you may change"),
  0,
  0,
  options,
  run_demo
};
const PulCommand pul_run_command = {
  "run",
  "APP [--kiosk] [--headless] [--simulate] [--start-delay DURATION]",
  N_ ("Run the station"),
  1,
  1,
  options + 1,
  run_run
};
const PulCommand pul_design_command = { "design", "[APP]",   N_ ("Open the designer"), 0, 1,
                                        NULL,     run_design };
