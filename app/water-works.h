/* The demo's process, and the controller program that runs it. An intake pump lifts river water
 * through a sand filter into a reservoir, and a supply pump feeds the town. The registers are
 * those of data/demo/variables.csv. Time runs fast, so that something happens within minutes. */
#pragma once

#include <glib.h>

#define PUL_WATER_WORKS_REGISTERS 16

typedef struct
{
  double time_s;
  double level;  /* of the reservoir, in percent */
  double inflow; /* m³/h */
  double outflow;
  double clogging;   /* the filter's pressure loss at full flow, in kPa */
  double chlorine;   /* mg/l */
  double pressure;   /* bar */
  double volume;     /* m³ */
  double backwash_s; /* left to go */
  gboolean intake_tripped;
  gboolean supply_tripped;
} PulWaterWorks;

void pul_water_works_init (PulWaterWorks *self, guint16 *registers);
void pul_water_works_step (PulWaterWorks *self, guint16 *registers, double seconds);
