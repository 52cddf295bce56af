/* The wire beneath a Modbus master: one request out, its own reply back. */
#pragma once

#include "runtime/drivers/driver.h"

#define PUL_MODBUS_MAX_PDU 253

typedef struct
{
  guint8 unit;
  gsize length;
  guint8 data[PUL_MODBUS_MAX_PDU]; /* from the function code on */
} PulModbusPdu;

typedef struct PulModbusLink PulModbusLink;

struct PulModbusLink
{
  /* Sends at most once. DONE means that @reply is a whole frame which answers this request; what
   * it says is for the caller to check. */
  PulOutcome (*exchange) (PulModbusLink *self, const PulModbusPdu *request, PulModbusPdu *reply,
                          GError **error);
  /* The last reply made no sense: nothing more of it may reach a later request. */
  void (*resynchronise) (PulModbusLink *self);
  void (*free) (PulModbusLink *self);
};

PulModbusLink *pul_modbus_tcp_link_new (const char *host, guint16 port, gint64 timeout_us,
                                        GCancellable *stopping);
