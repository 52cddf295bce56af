/* Memory in place of devices, for scenarios and rendering: a cell for each variable. Only for a
 * virtual clock, where everything runs on one thread. */
#pragma once

#include "runtime/drivers/driver.h"

/* Marks a sample from a driver as needing no conversion. The engine removes it. */
#define PUL_STATUS_CONVERTED 0x80000000U

extern const PulDriverClass pul_memory_driver_class;

PulMemoryDevices *pul_memory_devices_new (guint n_variables);
void pul_memory_devices_free (PulMemoryDevices *self);

/* With @converted, that is delivered instead of converting @raw. */
void pul_memory_devices_set (PulMemoryDevices *self, PulVarId variable, const PulValue *raw,
                             const PulValue *converted);
/* Reads and writes fail until the variable is set again. */
void pul_memory_devices_fail (PulMemoryDevices *self, PulVarId variable);
/* For a variable without a device, whose writes never come here. */
void pul_memory_devices_note_write (PulMemoryDevices *self, PulVarId variable);
const PulValue *pul_memory_devices_get_raw (PulMemoryDevices *self, PulVarId variable);
guint pul_memory_devices_count_writes (PulMemoryDevices *self, PulVarId variable);
