/* The drivers in which Pulpit asks and a Modbus device answers. */
#pragma once

#include "runtime/drivers/driver.h"

extern const PulDriverClass pul_modbus_tcp_class;
/* RTU or ASCII, on a serial line or through a TCP connection. */
extern const PulDriverClass pul_modbus_line_class;

/* Points a MODBUS_TCPIP channel at another port. */
void pul_modbus_set_port (PulChannelConfig *config, guint16 port);
