/* The wire beneath a Modbus master: one request out, its own reply back. */
#pragma once

#include "runtime/drivers/modbus/serial.h"

#define PUL_MODBUS_MAX_PDU 253

typedef struct
{
  guint8 unit;
  gsize length;
  guint8 data[PUL_MODBUS_MAX_PDU]; /* from the function code on */
} PulModbusPdu;

static inline gboolean
pul_modbus_pdu_is_read (const PulModbusPdu *self)
{
  return self->data[0] <= 4;
}

typedef enum
{
  PUL_MODBUS_RTU,
  PUL_MODBUS_ASCII,
  PUL_MODBUS_TCP,
} PulModbusFraming;

/* Where a link leads: to a host, or else to a serial port. */
typedef struct
{
  PulModbusFraming framing;
  const char *host; /* interned */
  guint16 port;
  PulSerialSettings serial;
  gint64 timeout_us;
  gint64 pause_us; /* between a reply and the next request */
} PulModbusRoute;

typedef struct PulModbusLink PulModbusLink;

struct PulModbusLink
{
  /* Sends a write at most once. DONE means that @reply is a whole frame which answers this request;
   * what it says is for the caller to check. */
  PulOutcome (*exchange) (PulModbusLink *self, const PulModbusPdu *request, PulModbusPdu *reply,
                          GError **error);
  /* The last reply made no sense: nothing more of it may reach a later request. */
  void (*resynchronise) (PulModbusLink *self);
  void (*free) (PulModbusLink *self);
};

/* Both connect when first used. @stopping cuts short every wait but that for a write's reply. */
PulModbusLink *pul_modbus_tcp_link_new (const PulModbusRoute *route, GCancellable *stopping);
/* RTU or ASCII. */
PulModbusLink *pul_modbus_line_link_new (const PulModbusRoute *route, GCancellable *stopping);
