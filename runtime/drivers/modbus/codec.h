/* Values to and from registers. A coil or discrete input counts as a word that holds 0 or 1.
 * libmodbus's own float helpers are not used: in 3.1.6 they swap the bytes of each register. */
#pragma once

#include "runtime/drivers/driver.h"

/* @words starts at the point's offset and holds its length. */
PulValue pul_modbus_decode (const PulPoint *point, const guint16 *words);
/* For a bit of a register, only that bit of @words changes. */
void pul_modbus_encode (const PulPoint *point, const PulValue *value, guint16 *words);
