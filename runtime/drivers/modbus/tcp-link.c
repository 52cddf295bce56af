/* Modbus TCP. libmodbus reads the replies. Requests get their header here, because its raw
 * requests all carry transaction 0, and its other calls hide the unit and echo of the reply. */
#include "runtime/drivers/modbus/link.h"
#include "runtime/drivers/socket.h"

#include <errno.h>
#include <modbus.h>
#include <sys/socket.h>

#define HEADER_LENGTH 7

typedef struct
{
  PulModbusLink parent;
  PulSocket *socket;
  modbus_t *modbus;
  guint16 transaction;
} TcpLink;

/* The only sure way to be rid of a late or partial reply is a new connection. */
static void
tcp_resynchronise (PulModbusLink *link)
{
  pul_socket_disconnect (((TcpLink *) link)->socket);
}

static PulOutcome
give_up (TcpLink *self, int cause, GError **error)
{
  tcp_resynchronise (&self->parent);
  if (cause == ETIMEDOUT)
    pul_set_error (error, _ ("no answer in time"));
  else if (cause == EMBBADDATA)
    pul_set_error (error, _ ("the reply does not belong to the request"));
  else
    {
      pul_set_error (error, "%s", g_strerror (cause));
      return PUL_OUTCOME_LINK_LOST;
    }
  return cause == ETIMEDOUT ? PUL_OUTCOME_SILENT : PUL_OUTCOME_FAILED;
}

static PulOutcome
tcp_exchange (PulModbusLink *link, const PulModbusPdu *request, PulModbusPdu *reply, GError **error)
{
  TcpLink *self = (TcpLink *) link;
  int fd = pul_socket_prepare (self->socket, error);
  if (fd < 0)
    return PUL_OUTCOME_LINK_LOST;

  self->transaction++;
  guint8 sent[MODBUS_TCP_MAX_ADU_LENGTH] = {
    self->transaction >> 8, self->transaction & 0xFF, 0, 0, 0, request->length + 1, request->unit
  };
  memcpy (sent + HEADER_LENGTH, request->data, request->length);
  gssize size = HEADER_LENGTH + (gssize) request->length;
  errno = EIO;
  if (send (fd, sent, size, MSG_NOSIGNAL) != size)
    return give_up (self, errno, error);

  guint8 received[MODBUS_TCP_MAX_ADU_LENGTH];
  modbus_set_socket (self->modbus, fd);
  int length = modbus_receive_confirmation (self->modbus, received);
  if (length < 0)
    return give_up (self, errno, error);
  if (length <= HEADER_LENGTH || memcmp (received, sent, 5) != 0 || received[5] != length - 6
      || received[6] != request->unit)
    return give_up (self, EMBBADDATA, error);

  reply->unit = received[6];
  reply->length = length - HEADER_LENGTH;
  memcpy (reply->data, received + HEADER_LENGTH, reply->length);
  return PUL_OUTCOME_DONE;
}

static void
tcp_free (PulModbusLink *link)
{
  TcpLink *self = (TcpLink *) link;
  modbus_free (self->modbus);
  pul_socket_free (self->socket);
  g_free (self);
}

PulModbusLink *
pul_modbus_tcp_link_new (const char *host, guint16 port, gint64 timeout_us, GCancellable *stopping)
{
  TcpLink *self = g_new0 (TcpLink, 1);
  self->parent = (PulModbusLink){ tcp_exchange, tcp_resynchronise, tcp_free };
  self->socket = pul_socket_new (host, port, timeout_us, stopping);
  self->modbus = modbus_new_tcp (NULL, 0);
  modbus_set_response_timeout (self->modbus, timeout_us / G_USEC_PER_SEC,
                               timeout_us % G_USEC_PER_SEC);
  /* With no time-out between bytes, the whole reply must come in time, even from a dripping peer.
   */
  modbus_set_byte_timeout (self->modbus, 0, 0);
  return &self->parent;
}
