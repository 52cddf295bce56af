#include "runtime/simulation/elements.h"

#include "runtime/drivers/memory.h"

#include <math.h>

/* The words of a drive. The first three bits mean the same in both. */
enum
{
  MOTOR_OFF = 1,
  MOTOR_FORWARD = 2,
  MOTOR_BACKWARD = 4,
  MOTOR_MOTION = 7,
  MOTOR_MODES = 0xE0,
  MOTOR_MANUAL = 0x40
};

enum
{
  SELECT_REMOTE = 8,
  SELECT_LOCAL = 0x10,
  IS_LOCAL = 0x2000
};

#define MOTOR_TRAVEL_S 10

void
pul_simulation_set (PulProcess *process, const PulSample *live, const PulVariable *variable,
                    double number)
{
  PulValue value;
  const PulSample *present = &live[variable->id];
  if (!pul_value_fit (&(PulValue){ PUL_KIND_REAL, .d = number }, variable->type, &value, NULL))
    pul_process_deliver (process, variable->id, (PulValue){ 0 },
                         PUL_STATUS_SENSOR_FAILURE | PUL_STATUS_CONVERTED);
  else if (!pul_sample_is_good (present) || !pul_value_identical (&value, &present->value))
    pul_process_deliver (process, variable->id, value, PUL_STATUS_GOOD | PUL_STATUS_CONVERTED);
}

static double
number_at (const PulSimStep *step, guint position)
{
  return step->element->numbers[position];
}

/* NaN while the variable is bad, which makes whatever is computed from it bad too. */
static double
get (const PulSimStep *step, guint position)
{
  const PulSample *sample = &step->live[step->element->variables[position]->id];
  return pul_sample_is_bad (sample) ? NAN : pul_value_to_double (&sample->value);
}

static gint64
to_word (double number)
{
  return fabs (number) < 0x1p62 ? llround (number) : 0;
}

static void
set (const PulSimStep *step, guint position, double number)
{
  pul_simulation_set (step->process, step->live, step->element->variables[position], number);
}

static double
move_towards (double from, double to, double by)
{
  return fabs (to - from) <= by * (1 + 1e-9) ? to : from + copysign (by, to - from);
}

/* An integer variable would lose each small step to rounding, so the exact position is kept
 * beside it, for as long as nobody else has moved the variable. */
static double
exact_position (const PulSimStep *step, guint position, double kept)
{
  double shown = get (step, position);
  if (isnan (shown))
    return kept;
  return fabs (shown - kept) <= (pul_data_type_is_integer (step->element->variables[position]->type)
                                     ? 0.5
                                     : 1e-6 * fabs (kept))
             ? kept
             : shown;
}

static void
init_step (PulSimStep *step)
{
  if (step->seconds == 0)
    set (step, 0, number_at (step, 1));
}

static void
random_step (PulSimStep *step)
{
  double *left_s = &step->memory[0];
  if ((*left_s -= step->seconds) > 1e-9)
    return;
  *left_s = number_at (step, 3);
  set (step, 0,
       number_at (step, 1)
           + (number_at (step, 2) - number_at (step, 1)) * g_rand_double (step->random));
}

static void
regulator_step (PulSimStep *step)
{
  double *position = &step->memory[0];
  double *target = &step->memory[1];
  double *speed = &step->memory[2];
  double wanted = get (step, 1);
  if (isnan (wanted))
    return;

  double start = exact_position (step, 0, *position);
  if (wanted != *target || start != *position || step->seconds == 0)
    *speed = fabs (wanted - start) / number_at (step, 3);
  *target = wanted;
  *position = move_towards (start, wanted, *speed * step->seconds);
  set (step, 0, *position);
  set (step, 2, wanted - get (step, 0));
}

static void
relation_step (PulSimStep *step)
{
  set (step, 0,
       number_at (step, 1)
           + (number_at (step, 2) - number_at (step, 1)) * get (step, 3) / number_at (step, 4));
}

/* An input counts as true if any bit of its mask is set. */
static void
logic_step (PulSimStep *step, gboolean all)
{
  gboolean result = all;
  for (guint i = 2; i < step->element->count; i += 2)
    {
      gboolean input = (to_word (get (step, i)) & to_word (number_at (step, i + 1))) != 0;
      if (isnan (get (step, i)))
        return;
      result = all ? result && input : result || input;
    }
  gint64 word = to_word (get (step, 0));
  gint64 mask = to_word (number_at (step, 1));
  set (step, 0, (double) (result ? word | mask : word & ~mask));
}

static void
or_step (PulSimStep *step)
{
  logic_step (step, FALSE);
}

static void
and_step (PulSimStep *step)
{
  logic_step (step, TRUE);
}

static void
comparison_step (PulSimStep *step)
{
  const PulValue *value = &step->live[step->element->variables[1]->id].value;
  int order = pul_value_compare (value, &(PulValue){ PUL_KIND_REAL, .d = number_at (step, 2) });
  set (step, 0, isnan (get (step, 1)) ? NAN : order == 0 ? 0.0 : order < 0 ? 1.0 : 2.0);
}

static void
negation_step (PulSimStep *step)
{
  set (step, 0, isnan (get (step, 1)) ? NAN : (double) (get (step, 1) == 0));
}

static gint64
obey (gint64 status, gint64 control)
{
  gint64 motion = control & MOTOR_MOTION;
  gint64 mode = control & MOTOR_MODES;

  if (!(status & MOTOR_MODES))
    status |= MOTOR_MANUAL;
  if (motion)
    status = (status & ~MOTOR_MOTION) | (motion & -motion);
  if (mode)
    status = (status & ~MOTOR_MODES) | (mode & -mode);
  if (control & (SELECT_REMOTE | SELECT_LOCAL))
    status = control & SELECT_REMOTE ? status & ~IS_LOCAL : status | IS_LOCAL;
  return status & MOTOR_MOTION ? status : status | MOTOR_OFF;
}

/* Commands are pulses: the control word is cleared once it has been obeyed. */
static void
motor_step (PulSimStep *step)
{
  double *position = &step->memory[0];
  double *last_setting = &step->memory[1];
  double *target = &step->memory[2];
  double range = number_at (step, 4);
  double setting = isnan (get (step, 2)) ? *last_setting : get (step, 2);
  gint64 control = to_word (get (step, 0));
  gint64 status = obey (to_word (get (step, 1)), control);

  *position = exact_position (step, 3, *position);
  if (control & MOTOR_MOTION || step->seconds == 0)
    *target = status & MOTOR_FORWARD ? range : status & MOTOR_BACKWARD ? 0 : *position;
  else if (setting != *last_setting)
    *target = CLAMP (setting, 0, range);
  *last_setting = setting;
  *position = move_towards (*position, *target, range / MOTOR_TRAVEL_S * step->seconds);

  gint64 motion = *position < *target || *position >= range ? MOTOR_FORWARD
                  : *position > *target                     ? MOTOR_BACKWARD
                                                            : MOTOR_OFF;
  set (step, 0, 0);
  set (step, 1,
       (double) ((status & ~MOTOR_MOTION)
                 | (status & MOTOR_OFF && *position == *target ? MOTOR_OFF : motion)));
  set (step, 3, *position);
}

const PulSimElementClass pul_sim_element_classes[] = {
  { "INIT", "on", "variable,value", init_step },
  { "MOTOR", "ooiop", "control,status,setting,value,range", motor_step },
  { "RANDOM", "onnp", "variable,low,high,seconds", random_step },
  { "REGULATOR", "oiop", "value,set_point,deviation,seconds", regulator_step },
  { "RELATION", "onnip", "variable,low,high,control,range", relation_step },
  { "OR", "oninin|in", "Y,mask,X1,mask,X2,mask[,X3,mask]", or_step },
  { "AND", "oninin|in", "Y,mask,X1,mask,X2,mask[,X3,mask]", and_step },
  { "COMPARISON", "oin", "Y,X,limit", comparison_step },
  { "NEGATION", "oi", "result,input", negation_step },
  { 0 },
};
