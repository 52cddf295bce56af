/* The attributes of a Modbus master's <channel>. */
#pragma once

#include "runtime/drivers/modbus/link.h"

typedef enum
{
  PUL_MODBUS_WRITE_BY_LENGTH,
  PUL_MODBUS_WRITE_SINGLY,   /* functions 5 and 6 */
  PUL_MODBUS_WRITE_TOGETHER, /* functions 15 and 16 */
} PulModbusWriting;

typedef struct
{
  PulModbusRoute routes[2]; /* main and standby */
  guint unit;
  guint32 max_registers;
  guint32 max_hole;
  PulModbusWriting register_writing;
  PulModbusWriting coil_writing;
} PulModbusSettings;

/* Each leaves a PulModbusSettings in @config, usable even after a problem. */
void pul_modbus_settings_read_tcp (PulChannelConfig *config, PulXml *element,
                                   PulProblems *problems);
void pul_modbus_settings_read_line (PulChannelConfig *config, PulXml *element,
                                    PulProblems *problems);

gboolean pul_modbus_settings_check_unit (const PulModbusSettings *self, guint unit, GError **error);
