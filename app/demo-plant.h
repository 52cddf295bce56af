/* The demo's controller: the simulated water works behind a Modbus TCP socket on a free loopback
 * port, on a thread of its own. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulDemoPlant PulDemoPlant;

PulDemoPlant *pul_demo_plant_new (GError **error);
void pul_demo_plant_free (PulDemoPlant *self);
guint16 pul_demo_plant_get_port (const PulDemoPlant *self);
