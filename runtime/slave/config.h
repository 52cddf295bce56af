/* The driver MODBUSSLV. Its variables live in the engine; slave.h offers them to masters. */
#pragma once

#include "runtime/drivers/modbus/serial.h"

typedef struct
{
  const char *host; /* a numeric address; NULL on a serial line */
  guint16 port;
  guint max_clients;
  PulSerialSettings serial;
  gboolean echo; /* the adapter hears what it sends */
  guint unit;
  gboolean writable;
} PulSlaveSettings;

extern const PulDriverClass pul_modbus_slave_class;

static inline const PulSlaveSettings *
pul_slave_settings (const PulChannelConfig *config)
{
  return config->settings;
}
