#include "runtime/drivers/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

#define KEEPALIVE_S 10

struct PulSocket
{
  char *host;
  guint16 port;
  gint64 timeout_us;
  GCancellable *stopping;
  /* Taken at the start, while low numbers are free, and kept: each connection is moved onto it. */
  int fd;
  gboolean connected;
};

static int
open_placeholder (void)
{
  return open ("/dev/null", O_RDONLY | O_CLOEXEC);
}

PulSocket *
pul_socket_new (const char *host, guint16 port, gint64 timeout_us, GCancellable *stopping)
{
  PulSocket *self = g_new0 (PulSocket, 1);
  *self = (PulSocket){ g_strdup (host), port, timeout_us, stopping, open_placeholder (), FALSE };
  return self;
}

void
pul_socket_free (PulSocket *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_free (self->host);
  g_free (self);
}

void
pul_socket_disconnect (PulSocket *self)
{
  if (!self->connected)
    return;
  self->connected = FALSE;

  int placeholder = open_placeholder ();
  if (placeholder < 0)
    {
      close (self->fd);
      self->fd = -1;
      return;
    }
  dup3 (placeholder, self->fd, O_CLOEXEC);
  close (placeholder);
}

static gboolean
connect_address (PulSocket *self, GSocketAddress *address, GError **error)
{
  g_autoptr (GSocket) socket = g_socket_new (g_socket_address_get_family (address),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
  if (!socket)
    return FALSE;

  g_socket_set_blocking (socket, FALSE);
  if (!g_socket_connect (socket, address, NULL, error))
    {
      if (!g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_PENDING))
        return FALSE;
      g_clear_error (error);
      if (!g_socket_condition_timed_wait (socket, G_IO_OUT, self->timeout_us, self->stopping, error)
          || !g_socket_check_connect_result (socket, error))
        return FALSE;
    }

  g_socket_set_keepalive (socket, TRUE);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_S, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPINTVL, 1, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
  setsockopt (g_socket_get_fd (socket), SOL_SOCKET, SO_LINGER, &(struct linger){ .l_onoff = 1 },
              sizeof (struct linger));
  self->connected = dup3 (g_socket_get_fd (socket), self->fd, O_CLOEXEC) >= 0;
  return self->connected || pul_fail (error, "%s", g_strerror (errno));
}

static void
connect_host (PulSocket *self, GError **error)
{
  g_autoptr (GError) cause = NULL;
  if (self->fd < 0)
    self->fd = open_placeholder ();
  if (self->fd < 0 || self->fd >= FD_SETSIZE)
    {
      pul_set_error (error, _ ("too many files and connections are open"));
      return;
    }

  g_autoptr (GSocketConnectable) host = g_network_address_new (self->host, self->port);
  g_autoptr (GSocketAddressEnumerator) addresses = g_socket_connectable_enumerate (host);
  while (!self->connected)
    {
      g_autoptr (GSocketAddress) address =
          g_socket_address_enumerator_next (addresses, self->stopping, cause ? NULL : &cause);
      if (!address)
        {
          pul_set_error (error, "%s:%u: %s", self->host, self->port,
                         cause ? cause->message : g_strerror (EHOSTUNREACH));
          return;
        }
      g_clear_error (&cause);
      connect_address (self, address, &cause);
    }
}

int
pul_socket_prepare (PulSocket *self, GError **error)
{
  /* Between requests there is nothing to read, unless the peer has hung up or is talking out of
   * turn. Many devices close an idle connection, and that is no failure. */
  struct pollfd unasked = { .fd = self->fd, .events = POLLIN };
  if (self->connected && poll (&unasked, 1, 0) != 0)
    pul_socket_disconnect (self);

  if (!self->connected)
    connect_host (self, error);
  return self->connected ? self->fd : -1;
}

gboolean
pul_wait_for_descriptor (int fd, short events, int stop_fd, gint64 deadline_us)
{
  struct pollfd watched[] = { { .fd = fd, .events = events }, { .fd = stop_fd, .events = POLLIN } };
  int ready;
  do
    {
      gint64 left = MAX (deadline_us - g_get_monotonic_time (), 0);
      struct timespec wait = { left / G_USEC_PER_SEC, left % G_USEC_PER_SEC * 1000 };
      ready = ppoll (watched, G_N_ELEMENTS (watched), &wait, NULL);
    }
  while (ready < 0 && errno == EINTR);
  return ready > 0 && watched[0].revents;
}
