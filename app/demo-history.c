#include "app/demo-history.h"

#include "app/water-works.h"
#include "runtime/archive/history.h"
#include "runtime/archive/import.h"
#include "runtime/base/moment.h"

#include <malloc.h>
#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

#define WEEK_US (7 * G_TIME_SPAN_DAY)
#define STEP_US G_TIME_SPAN_MINUTE
#define NEARING_US (3 * G_TIME_SPAN_HOUR)
#define WASH_MINUTES 12

typedef enum
{
  LEVEL,
  LEVEL_SET,
  LOSS,
  INFLOW,
  OUTFLOW,
  PRESSURE,
  TURBIDITY,
  CHLORINE,
  CHLORINE_SET,
  STATUS,
  VOLUME,
  HILL_FLOW,
  CENTRE_FLOW,
  HARBOUR_FLOW,
  HILL_PRESSURE,
  CENTRE_PRESSURE,
  HARBOUR_PRESSURE,
  N_SIGNALS
} Signal;

static const char *const names[N_SIGNALS] = {
  "RESERVOIR_LEVEL",   "LEVEL_SETPOINT", "FILTER_LOSS",   "INFLOW",
  "OUTFLOW",           "PRESSURE",       "TURBIDITY",     "CHLORINE",
  "CHLORINE_SETPOINT", "STATUS",         "VOLUME",        "HILL_FLOW",
  "CENTRE_FLOW",       "HARBOUR_FLOW",   "HILL_PRESSURE", "CENTRE_PRESSURE",
  "HARBOUR_PRESSURE"
};

struct PulDemoHistory
{
  PulStation *station;
  gint64 now;
  GThread *thread;
  GSource *filled;
  GRand *random;
  double values[N_SIGNALS];
  int washing; /* minutes to go */
};

static double
noise (PulDemoHistory *self, double size)
{
  return g_rand_double_range (self->random, -size, size);
}

static double
peak (double hour, double at, double width)
{
  return exp (-pow ((hour - at) / width, 2));
}

static gboolean
is_within (double hours_ago, double from, double length)
{
  return hours_ago <= from && hours_ago > from - length;
}

/* The town draws most in the morning and in the evening. Two days ago a main burst, and yesterday
 * the supply pump stood still for a while. */
static void
step (PulDemoHistory *self, gint64 time)
{
  static const double shares[] = { 0.22, 0.48, 0.3 };
  static const double drops[] = { 1.4, 0.5, 0.2 };
  double *v = self->values;
  double hour =
      (double) ((time + pul_zone_offset (self->station->project->zone, time)) % G_TIME_SPAN_DAY)
      / G_TIME_SPAN_HOUR;
  double ago = (double) (self->now - time) / G_TIME_SPAN_HOUR;
  double demand =
      (120 + 150 * peak (hour, 7.5, 2) + 80 * peak (hour, 13, 3.5) + 140 * peak (hour, 19, 2.2))
          * (1 + 0.06 * sin (ago / 17))
      + (is_within (ago, 52, 2.5) ? 90 : 0);
  gboolean supplies = !is_within (ago, 29, 0.4);

  self->washing = v[LOSS] > 72 && !self->washing ? WASH_MINUTES : MAX (self->washing - 1, 0);
  v[LEVEL_SET] = hour >= 6 && hour < 22 ? 70 : 82;
  v[INFLOW] =
      self->washing ? 0 : CLAMP (190 + 7 * (v[LEVEL_SET] - v[LEVEL]), 60, 320) + noise (self, 4);
  v[OUTFLOW] = supplies ? MIN (demand, 390) + noise (self, 6) : 0;
  v[LEVEL] = CLAMP (v[LEVEL] + (v[INFLOW] - v[OUTFLOW]) / 600, 0, 100);
  v[LOSS] = self->washing ? 8 + (v[LOSS] - 8) * 0.6 : v[LOSS] + v[INFLOW] / 2800;
  v[PRESSURE] = supplies ? 5.6 - demand / 180 + noise (self, 0.04) : 0.4;
  v[TURBIDITY] = 0.12 + pow (v[LOSS] / 88, 4) + noise (self, 0.01);
  v[CHLORINE_SET] = ago > 100 ? 0.35 : 0.4;
  v[CHLORINE] += (v[CHLORINE_SET] + noise (self, 0.12) - v[CHLORINE]) / 10;
  v[STATUS] = (self->washing ? 16 : 1) | (supplies ? 4 : 8);
  v[VOLUME] = MAX (round (18240 - ago * 108), 0);
  for (int i = 0; i < 3; i++)
    {
      v[HILL_FLOW + i] = v[OUTFLOW] * shares[i];
      v[HILL_PRESSURE + i] = MAX (v[PRESSURE] - drops[i], 0);
    }
}

/* In its last hours the past draws near to where the plant starts, so that no curve jumps. */
static double
draw_near (const PulDemoHistory *self, Signal signal, gint64 time)
{
  guint16 registers[PUL_WATER_WORKS_REGISTERS];
  PulWaterWorks start;
  double share = MAX (1 - (double) (self->now - time) / NEARING_US, 0);
  double value = self->values[signal];

  pul_water_works_init (&start, registers);

  const double goals[N_SIGNALS] = { [LEVEL] = start.level,
                                    [LOSS] = start.clogging,
                                    [INFLOW] = start.inflow,
                                    [OUTFLOW] = start.outflow,
                                    [PRESSURE] = start.pressure };
  return goals[signal] ? value + share * (goals[signal] - value) : value;
}

/* Where the history ends, if the user has left its variable. */
static gint64
find_start (PulDemoHistory *self)
{
  const PulStation *station = self->station;
  const PulVariable *level =
      pul_variable_base_find (station->project->variables, names[LEVEL], NULL);
  const PulArchiving *entry = level ? pul_variable_find_entry (level, NULL, NULL) : NULL;
  g_autoptr (PulHistory) history =
      entry ? pul_history_open (station->state_folder, level->name, entry, NULL) : NULL;
  g_auto (PulSample) last = { 0 };

  if (!history)
    return self->now;
  /* What this run has written does not count. */
  if (pul_history_find_before (history, self->now - STEP_US, &last)
      && last.time > self->now - G_TIME_SPAN_DAY)
    return self->now;
  return pul_floor_to (MAX (last.time, self->now - WEEK_US), STEP_US) + STEP_US;
}

static gboolean
fill (PulDemoHistory *self, gint64 from, GError **error)
{
  g_autoptr (PulImport) import = pul_import_new (self->station->state_folder);
  gint64 end = self->now - G_TIME_SPAN_SECOND;
  int series[N_SIGNALS];

  for (Signal signal = 0; signal < N_SIGNALS; signal++)
    {
      const PulVariable *variable =
          pul_variable_base_find (self->station->project->variables, names[signal], NULL);
      const PulArchiving *entry = variable ? pul_variable_find_entry (variable, NULL, NULL) : NULL;

      series[signal] = entry ? pul_import_add_series (import, variable, entry, NULL) : -1;
    }

  for (gint64 minute = from; minute < end + STEP_US; minute += STEP_US)
    {
      gint64 time = MIN (minute, end);
      /* Four days ago the link was down. */
      gboolean is_down = is_within ((double) (self->now - time) / G_TIME_SPAN_HOUR, 93, 1.5);

      step (self, time);
      for (Signal signal = 0; signal < N_SIGNALS; signal++)
        {
          double value = round (draw_near (self, signal, time) * 100) / 100;
          PulSample sample = { .value = signal == STATUS || signal == VOLUME
                                            ? pul_value_int ((gint64) value)
                                            : pul_value_real (value),
                               .status = is_down ? PUL_STATUS_COMM_FAILURE : PUL_STATUS_GOOD,
                               .time = time };

          if (series[signal] >= 0 && !pul_import_add (import, series[signal], &sample, error))
            return FALSE;
        }
    }
  return pul_import_commit (import, error);
}

static gpointer
work (gpointer data)
{
  /* On Linux this is for one thread: the window comes first. */
  setpriority (PRIO_PROCESS, gettid (), 19);

  PulDemoHistory *self = data;
  gint64 from = find_start (self);
  g_autoptr (GError) error = NULL;

  if (from < self->now && !fill (self, from, &error))
    pul_messages_post (self->station->messages, PUL_SEVERITY_WARNING,
                       _ ("The demo's history could not be made: %s"), error->message);
  else if (from < self->now)
    g_source_attach (self->filled, NULL);
  malloc_trim (0);
  return NULL;
}

PulDemoHistory *
pul_demo_history_start (PulStation *station, GSourceFunc filled, gpointer data)
{
  PulDemoHistory *self = g_new0 (PulDemoHistory, 1);

  *self = (PulDemoHistory){ pul_station_ref (station), pul_clock_wall (station->clock),
                            .random = g_rand_new_with_seed (7),
                            .values = { [LEVEL] = 70, [LOSS] = 30, [CHLORINE] = 0.35 } };
  self->filled = g_idle_source_new ();
  g_source_set_callback (self->filled, filled, data, NULL);
  self->thread = g_thread_new ("demo history", work, self);
  return self;
}

void
pul_demo_history_finish (PulDemoHistory *self)
{
  g_thread_join (self->thread);
  g_source_destroy (self->filled);
  g_source_unref (self->filled);
  g_rand_free (self->random);
  pul_station_unref (self->station);
  g_free (self);
}
