#include "runtime/drivers/modbus/line-frame.h"

#include <modbus.h>

guint16
pul_modbus_crc (const guint8 *bytes, gsize length)
{
  guint16 sum = 0xFFFF;
  for (gsize i = 0; i < length; i++)
    {
      sum ^= bytes[i];
      for (int bit = 0; bit < 8; bit++)
        sum = sum & 1 ? (sum >> 1) ^ 0xA001 : sum >> 1;
    }
  return sum;
}

static guint8
lrc (const guint8 *bytes, gsize length)
{
  guint8 sum = 0;
  for (gsize i = 0; i < length; i++)
    sum -= bytes[i];
  return sum;
}

static PulModbusFrame
spell_out (const PulModbusFrame *binary)
{
  static const char digits[] = "0123456789ABCDEF";
  PulModbusFrame text = { 1, { ':' } };
  for (gsize i = 0; i < binary->length; i++)
    {
      text.bytes[text.length++] = digits[binary->bytes[i] >> 4];
      text.bytes[text.length++] = digits[binary->bytes[i] & 0xF];
    }
  text.bytes[text.length++] = '\r';
  text.bytes[text.length++] = '\n';
  return text;
}

PulModbusFrame
pul_modbus_frame_request (PulModbusFraming framing, const PulModbusPdu *request)
{
  PulModbusFrame frame = { 1 + request->length, { request->unit } };
  memcpy (frame.bytes + 1, request->data, request->length);

  guint16 sum = framing == PUL_MODBUS_ASCII ? lrc (frame.bytes, frame.length)
                                            : pul_modbus_crc (frame.bytes, frame.length);
  frame.bytes[frame.length++] = sum & 0xFF;
  if (framing == PUL_MODBUS_ASCII)
    return spell_out (&frame);
  frame.bytes[frame.length++] = sum >> 8;
  return frame;
}

static PulFrameState
unpack (const guint8 *bytes, gsize length, PulModbusPdu *reply)
{
  if (length < 2 || length - 1 > PUL_MODBUS_MAX_PDU)
    return PUL_FRAME_DAMAGED;
  reply->unit = bytes[0];
  reply->length = length - 1;
  memcpy (reply->data, bytes + 1, reply->length);
  return PUL_FRAME_WHOLE;
}

/* The end is told by the contents: USB adapters and networks do not keep the gaps between frames.
 */
static PulFrameState
add_rtu (PulModbusFrame *self, guint8 byte, PulModbusPdu *reply)
{
  /* An RS-485 driver that turns around often makes a zero, which is no unit's number. */
  if (self->length || byte)
    self->bytes[self->length++] = byte;
  if (self->length < 3)
    return PUL_FRAME_PARTIAL;

  guint function = self->bytes[1];
  gsize whole = function & 0x80                              ? 5
                : function <= MODBUS_FC_READ_INPUT_REGISTERS ? 5 + self->bytes[2]
                                                             : 8;
  if (self->length < whole)
    return PUL_FRAME_PARTIAL;
  return pul_modbus_crc (self->bytes, whole) ? PUL_FRAME_DAMAGED
                                             : unpack (self->bytes, whole - 2, reply);
}

static PulFrameState
add_ascii (PulModbusFrame *self, guint8 byte, PulModbusPdu *reply)
{
  if (byte == ':')
    self->length = 0;
  else if (!self->length)
    return PUL_FRAME_PARTIAL;
  self->bytes[self->length++] = byte;
  if (byte != '\n')
    return self->length < sizeof self->bytes ? PUL_FRAME_PARTIAL : PUL_FRAME_DAMAGED;
  if (self->length < 5 || self->length % 2 == 0 || self->bytes[self->length - 2] != '\r')
    return PUL_FRAME_DAMAGED;

  guint8 binary[PUL_MODBUS_MAX_FRAME / 2] = { 0 };
  gsize length = (self->length - 3) / 2;
  for (gsize i = 0; i < length; i++)
    {
      int high = g_ascii_xdigit_value ((char) self->bytes[1 + 2 * i]);
      int low = g_ascii_xdigit_value ((char) self->bytes[2 + 2 * i]);
      if (high < 0 || low < 0)
        return PUL_FRAME_DAMAGED;
      binary[i] = high << 4 | low;
    }
  return lrc (binary, length) ? PUL_FRAME_DAMAGED : unpack (binary, length - 1, reply);
}

PulFrameState
pul_modbus_frame_add (PulModbusFrame *self, PulModbusFraming framing, guint8 byte,
                      PulModbusPdu *reply)
{
  return framing == PUL_MODBUS_ASCII ? add_ascii (self, byte, reply) : add_rtu (self, byte, reply);
}
