/* The demo's controller: the simulated water works behind a Modbus TCP socket on loopback, on a
 * thread of its own. Port 0 is any free one. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulDemoPlant PulDemoPlant;

PulDemoPlant *pul_demo_plant_new (guint16 port, GError **error);
void pul_demo_plant_free (PulDemoPlant *self);
guint16 pul_demo_plant_get_port (const PulDemoPlant *self);
