/* Modbus TCP for a slave. Nothing here blocks, and each client has one request served in turn. */
#include "runtime/slave/config.h"
#include "runtime/slave/responder.h"

#include <gio/gnetworking.h>

#define HEADER_SIZE 7
/* A client that has asked nothing for this long gives its place to a new one, if all are taken. */
#define IDLE_US (10 * G_TIME_SPAN_SECOND)
#define ACCEPT_PAUSE_US (200 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulSlavePort parent;
  PulResponder *responder;
  GSocket *listener;
  GSource *source;
  PulTimer *pause;
  GPtrArray *clients; /* oldest first */
  gboolean full_reported;
} Port;

typedef struct
{
  Port *port;
  GSocket *socket;
  GSource *source; /* NULL while its request is being answered */
  gint64 needed_until;
  gsize length;
  guint8 frame[HEADER_SIZE + PUL_MODBUS_MAX_PDU];
} Client;

static GSource *
watch (GSocket *socket, GSocketSourceFunc callback, gpointer data)
{
  GSource *source = g_socket_create_source (socket, G_IO_IN, NULL);
  g_source_set_callback (source, G_SOURCE_FUNC (callback), data, NULL);
  g_source_attach (source, g_main_context_get_thread_default ());
  return source;
}

static void
unwatch (GSource *source)
{
  g_source_destroy (source);
  g_source_unref (source);
}

static gint64
now (Port *self)
{
  return pul_clock_monotonic (self->responder->station->clock);
}

static void
free_client (gpointer data)
{
  Client *client = data;
  g_clear_pointer (&client->source, unwatch);
  g_socket_close (client->socket, NULL);
  g_object_unref (client->socket);
  g_free (client);
}

static void
drop (Client *client)
{
  client->port->full_reported = FALSE;
  g_ptr_array_remove (client->port->clients, client);
}

static gboolean on_readable (GSocket *socket, GIOCondition condition, gpointer data);

/* A client whose buffer is full has long stopped reading its replies. */
static void
send_reply (const PulModbusPdu *reply, gpointer data)
{
  Client *client = data;
  gsize size = HEADER_SIZE + reply->length;

  client->frame[5] = 1 + reply->length;
  memcpy (client->frame + HEADER_SIZE, reply->data, reply->length);
  client->length = 0;
  if (g_socket_send (client->socket, (const char *) client->frame, size, NULL, NULL)
      == (gssize) size)
    client->source = watch (client->socket, on_readable, client);
  else
    drop (client);
}

static gboolean
header_is_sound (const guint8 *frame)
{
  return !frame[2] && !frame[3] && !frame[4] && frame[5] >= 2 && frame[5] <= 1 + PUL_MODBUS_MAX_PDU;
}

static gsize
missing_bytes (const Client *client)
{
  return HEADER_SIZE + (client->length < HEADER_SIZE ? 0 : client->frame[5] - 1) - client->length;
}

static gboolean
on_readable (GSocket *socket, GIOCondition condition, gpointer data)
{
  Client *client = data;
  while (missing_bytes (client))
    {
      g_autoptr (GError) error = NULL;
      gssize count = g_socket_receive (socket, (char *) client->frame + client->length,
                                       missing_bytes (client), NULL, &error);
      if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
        return G_SOURCE_CONTINUE;

      client->length += MAX (count, 0);
      if (count <= 0 || (client->length == HEADER_SIZE && !header_is_sound (client->frame)))
        {
          drop (client);
          return G_SOURCE_REMOVE;
        }
    }

  PulModbusPdu request = { .unit = client->frame[6], .length = client->length - HEADER_SIZE };
  memcpy (request.data, client->frame + HEADER_SIZE, request.length);
  client->needed_until = now (client->port) + IDLE_US;
  g_clear_pointer (&client->source, unwatch);
  pul_responder_answer (client->port->responder, &request, send_reply, client);
  return G_SOURCE_REMOVE;
}

/* Connections that a master left behind, or that never ask, must not lock the others out. */
static gboolean
make_room (Port *self)
{
  const PulChannelConfig *config = self->responder->config;
  Client *idlest = NULL;
  if (self->clients->len < pul_slave_settings (config)->max_clients)
    return TRUE;

  for (guint i = 0; i < self->clients->len; i++)
    {
      Client *client = self->clients->pdata[i];
      if (client->source && client->needed_until < (idlest ? idlest->needed_until : now (self)))
        idlest = client;
    }
  if (idlest)
    return g_ptr_array_remove (self->clients, idlest);

  if (!self->full_reported)
    pul_messages_post (self->responder->station->messages, PUL_SEVERITY_WARNING,
                       _ ("Channel %s: a master was turned away, because max-clients is %u"),
                       config->name, self->clients->len);
  self->full_reported = TRUE;
  return FALSE;
}

static gboolean
on_connection (GSocket *listener, GIOCondition condition, gpointer data)
{
  Port *self = data;
  g_autoptr (GSocket) socket = g_socket_accept (listener, NULL, NULL);

  if (!socket)
    {
      /* Without a free descriptor the listener would stay ready, and spin. */
      g_clear_pointer (&self->source, unwatch);
      pul_timer_set (self->pause, now (self) + ACCEPT_PAUSE_US);
    }
  else if (make_room (self))
    {
      Client *client = g_new0 (Client, 1);
      g_socket_set_blocking (socket, FALSE);
      g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
      *client = (Client){ .port = self,
                          .socket = g_object_ref (socket),
                          .source = watch (socket, on_readable, client) };
      g_ptr_array_add (self->clients, client);
    }
  return G_SOURCE_CONTINUE;
}

static void
start_accepting (gpointer data)
{
  Port *self = data;
  self->source = watch (self->listener, on_connection, self);
}

static void
free_port (PulSlavePort *port)
{
  Port *self = (Port *) port;
  g_ptr_array_unref (self->clients);
  g_clear_pointer (&self->source, unwatch);
  pul_timer_free (self->pause);
  g_object_unref (self->listener);
  g_free (self);
}

static GSocket *
listen_on (GSocketAddress *address, GError **error)
{
  g_autoptr (GSocket) socket = g_socket_new (g_socket_address_get_family (address),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
  if (!socket)
    return NULL;

  g_socket_set_blocking (socket, FALSE);
  g_socket_set_listen_backlog (socket, SOMAXCONN);
  return g_socket_bind (socket, address, TRUE, error) && g_socket_listen (socket, error)
             ? g_steal_pointer (&socket)
             : NULL;
}

PulSlavePort *
pul_slave_tcp_port_new (PulResponder *responder, GError **error)
{
  const PulSlaveSettings *settings = pul_slave_settings (responder->config);
  g_autoptr (GSocketAddress) wanted =
      g_inet_socket_address_new_from_string (settings->host, settings->port);
  g_autoptr (GSocket) listener = listen_on (wanted, error);
  g_autoptr (GSocketAddress) bound = listener ? g_socket_get_local_address (listener, error) : NULL;
  g_autofree char *name =
      g_socket_connectable_to_string (G_SOCKET_CONNECTABLE (bound ? bound : wanted));
  if (!bound)
    {
      g_prefix_error (error, _ ("cannot listen on %s: "), name);
      return NULL;
    }

  Port *self = g_new0 (Port, 1);
  *self = (Port){ .parent = { free_port },
                  .responder = responder,
                  .listener = g_steal_pointer (&listener),
                  .pause = pul_timer_new (responder->station->clock, NULL, start_accepting, self),
                  .clients = g_ptr_array_new_with_free_func (free_client) };
  start_accepting (self);
  pul_messages_post (responder->station->messages, PUL_SEVERITY_INFO,
                     _ ("Channel %s: listening on %s"), responder->config->name, name);
  return &self->parent;
}
