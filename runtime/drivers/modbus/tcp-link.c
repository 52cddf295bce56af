/* Modbus TCP. libmodbus reads the replies. Requests get their header here, because its raw
 * requests all carry transaction 0, and its other calls hide the unit and echo of the reply. */
#include "runtime/drivers/modbus/link.h"
#include "runtime/drivers/socket.h"

#include <errno.h>
#include <modbus.h>
#include <poll.h>
#include <sys/socket.h>

#define HEADER_LENGTH 7

typedef struct
{
  PulModbusLink parent;
  PulModbusRoute route;
  GCancellable *stopping;
  int stop_fd;
  gint64 free_at;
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
  return cause == ETIMEDOUT ? PUL_OUTCOME_SILENT : PUL_OUTCOME_GARBLED;
}

/* The length of the frame, or -1 and errno. */
static int
receive (TcpLink *self, int fd, int stop_fd, guint8 *frame)
{
  gint64 deadline = g_get_monotonic_time () + self->route.timeout_us;
  if (!pul_wait_for_descriptor (fd, POLLIN, stop_fd, deadline))
    {
      errno = ETIMEDOUT;
      return -1;
    }

  gint64 left = MAX (deadline - g_get_monotonic_time (), 1);
  modbus_set_response_timeout (self->modbus, left / G_USEC_PER_SEC, left % G_USEC_PER_SEC);
  modbus_set_socket (self->modbus, fd);
  return modbus_receive_confirmation (self->modbus, frame);
}

static PulOutcome
tcp_exchange (PulModbusLink *link, const PulModbusPdu *request, PulModbusPdu *reply, GError **error)
{
  TcpLink *self = (TcpLink *) link;
  if (self->route.pause_us)
    pul_wait_for_descriptor (-1, 0, self->stop_fd, self->free_at);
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
  int length = receive (self, fd, pul_modbus_pdu_is_read (request) ? self->stop_fd : -1, received);
  self->free_at = g_get_monotonic_time () + self->route.pause_us;
  if (length < 0)
    return give_up (self, errno, error);
  if (length <= HEADER_LENGTH || length > HEADER_LENGTH + PUL_MODBUS_MAX_PDU
      || memcmp (received, sent, 5) != 0 || received[5] != length - 6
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
  g_cancellable_release_fd (self->stopping);
  modbus_free (self->modbus);
  pul_socket_free (self->socket);
  g_free (self);
}

PulModbusLink *
pul_modbus_tcp_link_new (const PulModbusRoute *route, GCancellable *stopping)
{
  TcpLink *self = g_new0 (TcpLink, 1);
  self->parent = (PulModbusLink){ tcp_exchange, tcp_resynchronise, tcp_free };
  self->route = *route;
  self->socket = pul_socket_new (route->host, route->port, route->timeout_us, stopping);
  self->stopping = stopping;
  self->stop_fd = g_cancellable_get_fd (stopping);
  self->modbus = modbus_new_tcp (NULL, 0);
  /* With no time-out between bytes, the whole reply must come in time, even from a dripping peer.
   */
  modbus_set_byte_timeout (self->modbus, 0, 0);
  return &self->parent;
}
