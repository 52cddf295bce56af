#include "runtime/simulation/simulator.h"

#include "runtime/variables/succession.h"

#include <math.h>

#define STEP_US (250 * G_TIME_SPAN_MILLISECOND)
/* How long a word without a range stays 0, and then 1. */
#define TOGGLE_S 20

struct PulSimulator
{
  const PulVariableBase *variables;
  PulProcess *process;
  const PulSample *live;
  PulClock *clock;
  GRand *random;
  GArray *steps;    /* of PulSimStep */
  guint8 *animated; /* by id; NULL while devices are real */
  gint64 started;
  gint64 stepped;
  PulTimer *timer;
};

/* The variable's range, or else its conversion's; FALSE for what looks like a word of flags. */
static gboolean
find_range (const PulVariable *variable, double *from, double *to)
{
  const PulScale *scale = &variable->conversion.scale;
  *from = variable->range_from;
  *to = variable->range_to;
  if (!isnan (*from) && !isnan (*to))
    return variable->type != PUL_DATA_BIT;

  *from = scale->divisor ? pul_scale_apply (scale, 0) : 0;
  *to = scale->divisor ? pul_scale_apply (scale, 2048) : 100;
  return !pul_data_type_is_integer (variable->type) || scale->divisor || *variable->unit;
}

/* Each variable has a pace and a phase of its own, and stays in the middle of its range. */
static double
wander (const PulVariable *variable, double seconds)
{
  double phase = fmod (variable->id * 0.618, 1);
  double from;
  double to;

  if (!find_range (variable, &from, &to))
    return fmod (floor (seconds / TOGGLE_S + 2 * phase), 2);
  double angle = 2 * G_PI * (phase + seconds / (50 + 70 * phase));
  return from + (to - from) * (0.5 + 0.2 * sin (angle) + 0.05 * sin (4.3 * angle));
}

static void
animate (PulSimulator *self, gint64 before_us, gint64 elapsed_us)
{
  for (PulVarId id = 0; self->animated && id < pul_variable_base_count (self->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->variables, id);
      if (self->animated[id]
          && pul_floor_to (before_us, variable->point.period_us)
                 != pul_floor_to (elapsed_us, variable->point.period_us))
        pul_simulation_set (self->process, self->live, variable,
                            wander (variable, (double) elapsed_us / G_USEC_PER_SEC));
    }
}

static void
step_elements (PulSimulator *self, gint64 passed_us)
{
  for (guint i = 0; i < self->steps->len; i++)
    {
      PulSimStep *step = &g_array_index (self->steps, PulSimStep, i);
      step->seconds = (double) passed_us / G_USEC_PER_SEC;
      step->element->class->step (step);
    }
}

static void
tick (gpointer data)
{
  PulSimulator *self = data;
  gint64 now = pul_clock_monotonic (self->clock);

  animate (self, self->stepped - self->started, now - self->started);
  /* No time at all would mean the first step. */
  step_elements (self, MAX (now - self->stepped, 1));
  self->stepped = now;
  pul_timer_set (self->timer, pul_clock_next_multiple (self->clock, STEP_US));
}

void
pul_simulator_note_write (PulSimulator *self, PulVarId variable)
{
  if (self->animated)
    self->animated[variable] = FALSE;
  if (self->steps->len)
    pul_timer_set (self->timer, 0);
}

static gboolean
is_initialiser (const PulSimElement *element)
{
  return strcmp (element->class->name, "INIT") == 0;
}

/* A variable that an element sets is left to that element. */
static void
stand_in_for_devices (PulSimulator *self, const GArray *elements, const PulSimulator *before,
                      const PulVarId *origins)
{
  guint count = pul_variable_base_count (self->variables);
  self->animated = g_malloc0 (count);

  for (PulVarId id = 0; id < count; id++)
    self->animated[id] =
        pul_variable_base_get (self->variables, id)->in_device
        && pul_variable_is_number (pul_variable_base_get (self->variables, id))
        && (!before || origins[id] == PUL_NO_ORIGIN || before->animated[origins[id]]);
  for (guint i = 0; i < elements->len; i++)
    for (guint j = 0; j < PUL_MAX_ELEMENT_PARAMETERS; j++)
      {
        const PulVariable *variable = g_array_index (elements, PulSimElement, i).variables[j];
        if (variable && pul_sim_element_sets (&g_array_index (elements, PulSimElement, i), j))
          self->animated[variable->id] = FALSE;
      }

  /* A zero before the first value would raise alarms. */
  for (guint i = 0; i < self->steps->len; i++)
    if (is_initialiser (g_array_index (self->steps, PulSimStep, i).element))
      g_array_index (self->steps, PulSimStep, i)
          .element->class->step (&g_array_index (self->steps, PulSimStep, i));

  for (PulVarId id = 0; id < count; id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->variables, id);
      if (self->animated[id])
        pul_simulation_set (
            self->process, self->live, variable,
            wander (variable, (double) (self->stepped - self->started) / G_USEC_PER_SEC));
      else if (variable->in_device && pul_sample_is_bad (&self->live[id]))
        pul_process_deliver (self->process, id, pul_process_get_zero (variable), PUL_STATUS_GOOD);
    }
}

PulSimulator *
pul_simulator_new (const GArray *elements, const PulVariableBase *variables,
                   gboolean replaces_devices, PulProcess *process, const PulSample *live,
                   PulClock *clock, const PulSimulator *before, const PulVarId *origins)
{
  PulSimulator *self = g_new0 (PulSimulator, 1);
  *self =
      (PulSimulator){ .variables = variables, .process = process, .live = live, .clock = clock };
  /* Scenarios must give the same numbers each time. */
  self->random = pul_clock_is_virtual (clock) ? g_rand_new_with_seed (1) : g_rand_new ();
  self->steps = g_array_new (FALSE, FALSE, sizeof (PulSimStep));
  self->stepped = pul_clock_monotonic (clock);
  self->started = before ? before->started : self->stepped;
  self->timer = pul_timer_new (clock, NULL, tick, self);

  for (guint i = 0; i < elements->len; i++)
    {
      PulSimStep step = { .element = &g_array_index (elements, PulSimElement, i),
                          .live = live,
                          .process = process,
                          .random = self->random };
      if (before && is_initialiser (step.element)
          && origins[step.element->variables[0]->id] != PUL_NO_ORIGIN)
        continue;
      if (replaces_devices || !step.element->sets_devices)
        g_array_append_val (self->steps, step);
    }
  if (replaces_devices)
    stand_in_for_devices (self, elements, before, origins);
  step_elements (self, 0);
  if (self->steps->len || replaces_devices)
    pul_timer_set (self->timer, pul_clock_next_multiple (clock, STEP_US));
  return self;
}

void
pul_simulator_free (PulSimulator *self)
{
  pul_timer_free (self->timer);
  g_rand_free (self->random);
  g_array_unref (self->steps);
  g_free (self->animated);
  g_free (self);
}
