/* What a Modbus slave answers, whatever the wire. It reaches the engine only through the station,
 * and is used on the slave's thread. */
#pragma once

#include "runtime/drivers/modbus/link.h"
#include "runtime/station/station.h"

typedef struct
{
  PulStation *station;
  const PulChannelConfig *config;
  GPtrArray *map;
  gboolean writable;
  guint waiting; /* requests that wait for the control gate */
} PulResponder;

typedef void (*PulReplyFunc) (const PulModbusPdu *reply, gpointer data);

/* Calls @reply exactly once: before it returns, or for a write when the control gate has decided.
 * @pdu holds at least a function code. */
void pul_responder_answer (PulResponder *self, const PulModbusPdu *pdu, PulReplyFunc reply,
                           gpointer data);

/* A wire on which masters ask. It is freed only while no request is waiting. */
typedef struct PulSlavePort PulSlavePort;

struct PulSlavePort
{
  void (*free) (PulSlavePort *self);
};

/* Each works in the thread's default context, and is NULL if it cannot be opened. */
PulSlavePort *pul_slave_tcp_port_new (PulResponder *responder, GError **error);
PulSlavePort *pul_slave_rtu_port_new (PulResponder *responder, GError **error);
