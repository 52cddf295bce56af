/* A serial line, reached through a port of this computer or through a TCP connection. Its replies
 * do not say which request they answer, so the link has to keep late ones apart by time.
 * libmodbus does not serve here: it has no ASCII mode, and cannot wait past another unit's frame
 * within one time-out. */
#include "runtime/drivers/modbus/line-frame.h"
#include "runtime/drivers/socket.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

typedef struct
{
  PulModbusLink parent;
  PulModbusRoute route;
  GCancellable *stopping;
  int stop_fd;
  PulSocket *socket; /* NULL for a serial port */
  int fd;
  gint64 heard_at; /* when the line was last in use */
  guint8 last_unit;
  gboolean owes_reply[256]; /* for each unit */
} LineLink;

static void
hang_up (LineLink *self)
{
  if (self->socket)
    pul_socket_disconnect (self->socket);
  else if (self->fd >= 0)
    {
      tcflush (self->fd, TCIOFLUSH);
      close (self->fd);
    }
  self->fd = -1;
}

/* An adapter that was unplugged gets its old name back only if nobody holds it open. */
static PulOutcome
lose_link (LineLink *self, int cause, GError **error)
{
  hang_up (self);
  pul_set_error (error, "%s: %s", self->socket ? self->route.host : self->route.serial.device,
                 g_strerror (cause));
  return PUL_OUTCOME_LINK_LOST;
}

static gint64
duration_us (LineLink *self, gsize count)
{
  return self->socket ? 0 : pul_serial_duration_us (&self->route.serial, count);
}

/* How many bytes came by @deadline, or -1 and errno. */
static gssize
take (LineLink *self, guint8 *bytes, gsize size, int stop_fd, gint64 deadline)
{
  while (pul_wait_for_descriptor (self->fd, POLLIN, stop_fd, deadline))
    {
      gssize count = read (self->fd, bytes, size);
      if (count > 0)
        {
          self->heard_at = g_get_monotonic_time ();
          return count;
        }
      if (count == 0)
        errno = self->socket ? ECONNRESET : ENODEV;
      if (errno != EAGAIN && errno != EINTR)
        return -1;
      if (g_get_monotonic_time () > deadline)
        break;
    }
  return 0;
}

/* Throws away whatever comes until the line has been quiet for @quiet_us. */
static PulOutcome
await_quiet (LineLink *self, gint64 quiet_us, GError **error)
{
  gint64 limit =
      g_get_monotonic_time () + self->route.timeout_us + duration_us (self, PUL_MODBUS_MAX_FRAME);
  guint8 unwanted[PUL_MODBUS_MAX_FRAME];
  gssize count;

  while ((count = take (self, unwanted, sizeof unwanted, self->stop_fd, self->heard_at + quiet_us))
         > 0)
    if (self->heard_at > limit + quiet_us)
      {
        pul_set_error (error, _ ("the line is never quiet"));
        return PUL_OUTCOME_GARBLED;
      }
  return count < 0 ? lose_link (self, errno, error) : PUL_OUTCOME_DONE;
}

/* Drops what is not sent yet, and gives a late reply one more time-out to come and go. */
static void
line_resynchronise (PulModbusLink *link)
{
  LineLink *self = (LineLink *) link;
  self->owes_reply[self->last_unit] = TRUE;
  if (self->socket)
    hang_up (self);
  else
    tcflush (self->fd, TCOFLUSH);
  pul_wait_for_descriptor (-1, 0, self->stop_fd, g_get_monotonic_time () + self->route.timeout_us);
}

static PulOutcome
prepare (LineLink *self, GError **error)
{
  if (self->socket)
    self->fd = pul_socket_prepare (self->socket, error);
  else if (self->fd < 0)
    self->fd = pul_serial_open (&self->route.serial, error);
  if (self->fd < 0)
    return PUL_OUTCOME_LINK_LOST;

  gint64 gap_us = self->socket ? 0 : pul_serial_frame_gap_us (&self->route.serial);
  return await_quiet (self, MAX (gap_us, self->route.pause_us), error);
}

/* The time-out is the device's own: what the characters take on the line is added to it. */
static PulOutcome
receive (LineLink *self, const PulModbusPdu *request, gint64 sent_at, PulModbusPdu *reply,
         GError **error)
{
  int stop_fd = pul_modbus_pdu_is_read (request) ? self->stop_fd : -1;
  PulModbusFrame frame = { 0 };
  gsize total = 0;
  gint64 deadline = sent_at + self->route.timeout_us;
  gssize count;

  do
    {
      guint8 bytes[PUL_MODBUS_MAX_FRAME];
      count = take (self, bytes, sizeof bytes, stop_fd, deadline);
      if (count < 0)
        return lose_link (self, errno, error);

      for (gssize i = 0; i < count; i++)
        {
          PulFrameState state = pul_modbus_frame_add (&frame, self->route.framing, bytes[i], reply);
          if (state == PUL_FRAME_WHOLE && reply->unit == request->unit)
            return PUL_OUTCOME_DONE;
          if (state == PUL_FRAME_WHOLE)
            frame.length = 0;
          else if (state == PUL_FRAME_DAMAGED)
            {
              pul_set_error (error, _ ("the reply is damaged"));
              return PUL_OUTCOME_GARBLED;
            }
        }
      total = MIN (total + count, PUL_MODBUS_MAX_FRAME);
      deadline = sent_at + self->route.timeout_us + duration_us (self, total);
    }
  while (count > 0 && self->heard_at <= deadline);

  pul_set_error (error, _ ("no answer in time"));
  return PUL_OUTCOME_SILENT;
}

static PulOutcome
ask_once (LineLink *self, const PulModbusPdu *request, PulModbusPdu *reply, GError **error)
{
  PulOutcome outcome = prepare (self, error);
  if (outcome != PUL_OUTCOME_DONE)
    return outcome;

  PulModbusFrame frame = pul_modbus_frame_request (self->route.framing, request);
  self->last_unit = request->unit;
  errno = EIO;
  gssize sent = self->socket ? send (self->fd, frame.bytes, frame.length, MSG_NOSIGNAL)
                             : write (self->fd, frame.bytes, frame.length);
  if (sent != (gssize) frame.length)
    return lose_link (self, errno, error);

  outcome = receive (self, request, g_get_monotonic_time () + duration_us (self, frame.length),
                     reply, error);
  if (outcome == PUL_OUTCOME_LINK_LOST)
    self->owes_reply[request->unit] = TRUE;
  else if (outcome != PUL_OUTCOME_DONE)
    line_resynchronise (&self->parent);
  return outcome;
}

static PulOutcome
line_exchange (PulModbusLink *link, const PulModbusPdu *request, PulModbusPdu *reply,
               GError **error)
{
  LineLink *self = (LineLink *) link;

  /* However long ago a request went unanswered, the unit's next reply may belong to it. That one
   * only shows that the unit is back. A write needs no such care, as its reply names its address.
   */
  if (self->owes_reply[request->unit] && pul_modbus_pdu_is_read (request))
    {
      PulOutcome outcome = ask_once (self, request, reply, error);
      if (outcome == PUL_OUTCOME_DONE)
        outcome = await_quiet (self, self->route.timeout_us, error);
      if (outcome != PUL_OUTCOME_DONE)
        return outcome;
      if (g_cancellable_is_cancelled (self->stopping))
        return lose_link (self, ECANCELED, error);
      self->owes_reply[request->unit] = FALSE;
    }
  return ask_once (self, request, reply, error);
}

static void
line_free (PulModbusLink *link)
{
  LineLink *self = (LineLink *) link;
  hang_up (self);
  g_clear_pointer (&self->socket, pul_socket_free);
  g_cancellable_release_fd (self->stopping);
  g_free (self);
}

PulModbusLink *
pul_modbus_line_link_new (const PulModbusRoute *route, GCancellable *stopping)
{
  LineLink *self = g_new0 (LineLink, 1);
  self->parent = (PulModbusLink){ line_exchange, line_resynchronise, line_free };
  self->route = *route;
  self->fd = -1;
  if (route->host)
    self->socket = pul_socket_new (route->host, route->port, route->timeout_us, stopping);
  self->stopping = stopping;
  self->stop_fd = g_cancellable_get_fd (stopping);
  return &self->parent;
}
