/* A master's frames on a serial line, RTU and ASCII. */
#pragma once

#include "runtime/drivers/modbus/link.h"

/* In ASCII: a colon; unit, PDU and check sum in hexadecimal; CR and LF. */
#define PUL_MODBUS_MAX_FRAME (1 + 2 * (PUL_MODBUS_MAX_PDU + 2) + 2)

typedef struct
{
  gsize length;
  guint8 bytes[PUL_MODBUS_MAX_FRAME];
} PulModbusFrame;

typedef enum
{
  PUL_FRAME_PARTIAL,
  PUL_FRAME_WHOLE,
  PUL_FRAME_DAMAGED,
} PulFrameState;

/* 0 over a frame that ends with its own. */
guint16 pul_modbus_crc (const guint8 *bytes, gsize length);

PulModbusFrame pul_modbus_frame_request (PulModbusFraming framing, const PulModbusPdu *request);
/* Adds a byte to a reply that started empty and is still partial. Fills in @reply once it is whole.
 */
PulFrameState pul_modbus_frame_add (PulModbusFrame *self, PulModbusFraming framing, guint8 byte,
                                    PulModbusPdu *reply);
