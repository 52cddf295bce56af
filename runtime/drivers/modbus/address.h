/* Modbus addresses: [UNIT/]AREA NUMBER[.BIT][:TYPE[:ORDER]], or Modicon numbers. */
#pragma once

#include "runtime/drivers/driver.h"

typedef enum
{
  PUL_MODBUS_COILS,
  PUL_MODBUS_DISCRETE_INPUTS,
  PUL_MODBUS_HOLDING_REGISTERS,
  PUL_MODBUS_INPUT_REGISTERS,
} PulModbusArea;

/* The flags of a point's order; none is abcd. */
enum
{
  PUL_MODBUS_SWAP_WORDS = 1,
  PUL_MODBUS_SWAP_BYTES = 2,
};

static inline gboolean
pul_modbus_area_has_bits (guint area)
{
  return area <= PUL_MODBUS_DISCRETE_INPUTS;
}

gboolean pul_modbus_parse_address (const char *address, guint default_unit, PulPoint *point,
                                   GError **error);
