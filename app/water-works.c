#include "app/water-works.h"

#include <math.h>

enum
{
  LEVEL = 0,
  CLOGGING = 1,
  INFLOW = 2,
  OUTFLOW = 4,
  PRESSURE = 6,
  TURBIDITY = 7,
  CHLORINE = 8,
  STATUS = 9,
  VOLUME = 10,
  COMMAND = 12,
  LEVEL_SET = 13,
  CHLORINE_SET = 14
};

/* Bits of COMMAND. The controller clears the last two once it has acted on them. */
enum
{
  RUN_INTAKE = 1,
  RUN_SUPPLY = 2,
  AUTOMATIC = 4,
  BACKWASH = 8,
  RESET = 16
};

/* Bits of STATUS. */
enum
{
  INTAKE_RUNS = 1,
  INTAKE_TRIPPED = 2,
  SUPPLY_RUNS = 4,
  SUPPLY_TRIPPED = 8,
  BACKWASHING = 16
};

#define FULL_SCALE 4000
#define BACKWASH_S 12

static guint16
to_raw (double value, double range)
{
  return (guint16) lround (CLAMP (value / range, 0, 1) * FULL_SCALE);
}

static void
put_long (guint16 *registers, guint32 bits)
{
  registers[0] = bits >> 16;
  registers[1] = bits & 0xFFFF;
}

static void
put_float (guint16 *registers, double value)
{
  union
  {
    float number;
    guint32 bits;
  } both = { (float) (round (10 * value) / 10) };

  put_long (registers, both.bits);
}

static double
noise (double size)
{
  return g_random_double_range (-size, size);
}

static void
approach (double *value, double target, double seconds, double lag_s)
{
  *value += (target - *value) * MIN (seconds / lag_s, 1);
}

void
pul_water_works_init (PulWaterWorks *self, guint16 *registers)
{
  *self = (PulWaterWorks){ .level = 58,
                           .inflow = 300,
                           .outflow = 210,
                           .clogging = 44,
                           .chlorine = 0.38,
                           .pressure = 4.4,
                           .volume = 18240 };
  registers[COMMAND] = RUN_INTAKE | RUN_SUPPLY | AUTOMATIC;
  registers[LEVEL_SET] = to_raw (70, 100);
  registers[CHLORINE_SET] = to_raw (0.4, 1);
}

static void
control (PulWaterWorks *self, guint16 *registers, double seconds)
{
  if (registers[COMMAND] & RESET)
    self->intake_tripped = self->supply_tripped = FALSE;
  /* Left alone, it raises its alarms and then washes the filter just in time. */
  gboolean is_due = registers[COMMAND] & AUTOMATIC && self->clogging > 90;
  if ((registers[COMMAND] & BACKWASH || is_due) && self->backwash_s <= 0)
    self->backwash_s = BACKWASH_S;
  registers[COMMAND] &= ~(RESET | BACKWASH);
  self->backwash_s = MAX (self->backwash_s - seconds, 0);

  /* A blocked filter overloads the intake pump, and an empty reservoir lets the other run dry. */
  self->intake_tripped |= self->clogging > 95 && self->inflow > 50;
  self->supply_tripped |= self->level < 3 && self->outflow > 50;

  gboolean intake =
      registers[COMMAND] & RUN_INTAKE && !self->intake_tripped && self->backwash_s <= 0;
  gboolean supply = registers[COMMAND] & RUN_SUPPLY && !self->supply_tripped;
  registers[STATUS] = (intake ? INTAKE_RUNS : 0) | (self->intake_tripped ? INTAKE_TRIPPED : 0)
                      | (supply ? SUPPLY_RUNS : 0) | (self->supply_tripped ? SUPPLY_TRIPPED : 0)
                      | (self->backwash_s > 0 ? BACKWASHING : 0);
}

void
pul_water_works_step (PulWaterWorks *self, guint16 *registers, double seconds)
{
  control (self, registers, seconds);
  self->time_s += seconds;

  double demand = 215 + 55 * sin (self->time_s / 19) + 22 * sin (self->time_s / 6.3);
  double shortfall = 100.0 * registers[LEVEL_SET] / FULL_SCALE - self->level;
  double wanted = registers[COMMAND] & AUTOMATIC ? CLAMP (215 + 14 * shortfall, 60, 360) : 360;
  gboolean intake = (registers[STATUS] & INTAKE_RUNS) != 0;
  gboolean supply = (registers[STATUS] & SUPPLY_RUNS) != 0;

  approach (&self->inflow, intake ? wanted + noise (14) : 0, seconds, 1.5);
  approach (&self->outflow, supply ? demand + noise (14) : 0, seconds, 1.5);
  approach (&self->pressure, supply ? 5.6 - demand / 180 + noise (0.1) : 0.4, seconds, 1.5);
  approach (&self->chlorine, (double) registers[CHLORINE_SET] / FULL_SCALE + noise (0.1), seconds,
            6);
  if (self->backwash_s > 0)
    approach (&self->clogging, 8, seconds, 3);
  self->clogging = MIN (self->clogging + seconds * self->inflow / 1800, 100);
  self->level = CLAMP (self->level + seconds * (self->inflow - self->outflow) / 450, 0, 100);
  self->volume += seconds * self->outflow / 3600;

  registers[LEVEL] = to_raw (self->level, 100);
  registers[CLOGGING] = to_raw (self->clogging, 100);
  registers[PRESSURE] = to_raw (self->pressure, 10);
  registers[TURBIDITY] = to_raw (0.12 + pow (self->clogging / 88, 4) + noise (0.01), 2);
  registers[CHLORINE] = to_raw (self->chlorine, 1);
  put_float (registers + INFLOW, self->inflow);
  put_float (registers + OUTFLOW, self->outflow);
  put_long (registers + VOLUME, (guint32) self->volume);
}
