#include "runtime/station/remote.h"

#include "runtime/base/worker.h"
#include "runtime/station/requests.h"
#include "runtime/variables/succession.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define SOCKET_NAME "station.socket"
#define TIMEOUT_S 300

struct PulRemoteServer
{
  PulStation *station;
  PulWorker *worker;
  char *path;
  GSocketListener *listener;
  GCancellable *stopping;
  GMainContext *home;
  PulReloadFunc reload;
  gpointer data;
};

typedef struct
{
  PulRemoteServer *server;
  GCancellable *stopping;
  GSocketConnection *connection;
  GByteArray *request;
  char *answer;
} Client;

/* A socket's address holds only about a hundred bytes, so the folder is named by a descriptor. */
static gboolean
bind_or_connect (GSocket *socket, const char *folder, gboolean bind, GError **error)
{
  int fd = open (folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
  if (fd < 0)
    {
      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (errno), "%s: %s", folder,
                   g_strerror (errno));
      return FALSE;
    }
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d/" SOCKET_NAME, fd);
  g_autoptr (GSocketAddress) address = g_unix_socket_address_new (path);
  gboolean ok = bind ? g_socket_bind (socket, address, FALSE, error)
                     : g_socket_connect (socket, address, NULL, error);
  close (fd);
  return ok;
}

static GSocket *
new_socket (GError **error)
{
  return g_socket_new (G_SOCKET_FAMILY_UNIX, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_DEFAULT,
                       error);
}

static void
drop_client (Client *client)
{
  g_object_unref (client->connection);
  g_object_unref (client->stopping);
  g_byte_array_unref (client->request);
  g_free (client->answer);
  g_free (client);
}

static void
on_answer_sent (GObject *stream, GAsyncResult *result, gpointer client)
{
  drop_client (client);
}

static void
send_answer (const char *output, const GError *error, gpointer data)
{
  Client *client = data;
  client->answer = g_strconcat (error ? "-" : "+", error ? error->message : output, NULL);
  g_output_stream_write_all_async (g_io_stream_get_output_stream (G_IO_STREAM (client->connection)),
                                   client->answer, strlen (client->answer) + 1, G_PRIORITY_DEFAULT,
                                   client->stopping, on_answer_sent, client);
}

static gboolean
reload_at_home (gpointer task)
{
  const Client *client = g_task_get_task_data (task);
  g_autoptr (GHashTable) renames = g_object_steal_data (task, "renames");
  GError *error = NULL;

  if (g_cancellable_is_cancelled (client->stopping))
    return G_SOURCE_REMOVE;
  if (client->server->reload (renames, client->server->data, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
  return G_SOURCE_REMOVE;
}

static void
on_reloaded (GObject *unused, GAsyncResult *result, gpointer client)
{
  g_autoptr (GError) error = NULL;
  g_task_propagate_boolean (G_TASK (result), &error);
  send_answer ("", error, client);
}

/* The @words are pairs of an old name and a new one. */
static void
serve_reload (Client *client, char **words)
{
  GTask *task = g_task_new (NULL, NULL, on_reloaded, client);
  GHashTable *renames = pul_renames_new ();
  g_autoptr (GSource) source = g_idle_source_new ();

  for (; words[0] && words[1]; words += 2)
    g_hash_table_insert (renames, g_utf8_make_valid (words[0], -1),
                         g_utf8_make_valid (words[1], -1));
  g_object_set_data (G_OBJECT (task), "renames", renames);
  g_task_set_task_data (task, client, NULL);
  g_source_set_callback (source, reload_at_home, task, g_object_unref);
  g_source_attach (source, client->server->home);
}

static void
serve (Client *client)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  guint8 *end = client->request->data + client->request->len;
  for (guint8 *word = client->request->data, *nul;
       word < end && (nul = memchr (word, 0, end - word)); word = nul + 1)
    g_ptr_array_add (words, word);
  g_ptr_array_add (words, NULL);

  /* A request counts only if it is whole: a client killed halfway must not write half a number. */
  if (words->len < 2 || end[-1] != 0)
    drop_client (client);
  else if (strcmp (words->pdata[0], "reload") == 0)
    serve_reload (client, (char **) words->pdata + 1);
  else
    pul_request_serve (client->server->station, (char **) words->pdata, send_answer, client);
}

static void read_more (Client *client);

static void
on_read (GObject *stream, GAsyncResult *result, gpointer data)
{
  Client *client = data;
  g_autoptr (GBytes) bytes =
      g_input_stream_read_bytes_finish (G_INPUT_STREAM (stream), result, NULL);

  if (!bytes || client->request->len > PUL_MAX_REQUEST_SIZE)
    drop_client (client);
  else if (g_bytes_get_size (bytes) == 0)
    serve (client);
  else
    {
      g_byte_array_append (client->request, g_bytes_get_data (bytes, NULL),
                           g_bytes_get_size (bytes));
      read_more (client);
    }
}

static void
read_more (Client *client)
{
  g_input_stream_read_bytes_async (g_io_stream_get_input_stream (G_IO_STREAM (client->connection)),
                                   1 << 16, G_PRIORITY_DEFAULT, client->stopping, on_read, client);
}

static void accept_job (gpointer owner, gpointer unused);

static void
on_accepted (GObject *listener, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  GSocketConnection *connection =
      g_socket_listener_accept_finish (G_SOCKET_LISTENER (listener), result, NULL, &error);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  PulRemoteServer *self = data;
  if (connection)
    {
      Client client = { self, g_object_ref (self->stopping), connection, g_byte_array_new (),
                        NULL };
      g_socket_set_timeout (g_socket_connection_get_socket (connection), TIMEOUT_S);
      read_more (g_memdup2 (&client, sizeof client));
    }
  else
    g_usleep (100 * G_TIME_SPAN_MILLISECOND); /* out of descriptors: do not spin */
  accept_job (self, NULL);
}

static void
accept_job (gpointer owner, gpointer unused)
{
  PulRemoteServer *self = owner;
  g_socket_listener_accept_async (self->listener, self->stopping, on_accepted, self);
}

PulRemoteServer *
pul_remote_server_new (PulStation *station, const char *state_folder, PulReloadFunc reload,
                       gpointer data, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, SOCKET_NAME, NULL);
  g_autoptr (GSocket) socket = new_socket (error);
  g_autoptr (GSocketListener) listener = g_socket_listener_new ();

  g_unlink (path);
  if (!socket || !bind_or_connect (socket, state_folder, TRUE, error))
    return NULL;
  /* Before it listens, so that nobody else can ever connect. */
  if (g_chmod (path, 0600) != 0)
    {
      pul_set_error (error, "%s: %s", path, g_strerror (errno));
      return NULL;
    }
  g_socket_set_listen_backlog (socket, 128);
  if (!g_socket_listen (socket, error)
      || !g_socket_listener_add_socket (listener, socket, NULL, error))
    return NULL;

  PulRemoteServer *self = g_new0 (PulRemoteServer, 1);
  *self = (PulRemoteServer){ pul_station_ref (station),
                             pul_worker_new ("commands", station->clock, self),
                             g_steal_pointer (&path),
                             g_steal_pointer (&listener),
                             g_cancellable_new (),
                             g_main_context_ref_thread_default (),
                             reload,
                             data };
  pul_worker_post (self->worker, accept_job, NULL);
  return self;
}

static void
set_station_job (gpointer owner, gpointer station)
{
  PulRemoteServer *self = owner;
  pul_station_unref (self->station);
  self->station = pul_station_ref (station);
}

void
pul_remote_server_set_station (PulRemoteServer *self, PulStation *station)
{
  pul_worker_call (self->worker, set_station_job, station);
}

static void
stop_job (gpointer owner, gpointer unused)
{
  g_cancellable_cancel (((PulRemoteServer *) owner)->stopping);
}

void
pul_remote_server_free (PulRemoteServer *self)
{
  g_unlink (self->path);
  pul_worker_post (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  pul_station_unref (self->station);
  g_main_context_unref (self->home);
  g_object_unref (self->listener);
  g_object_unref (self->stopping);
  g_free (self->path);
  g_free (self);
}

static gboolean
converse (GSocket *socket, const char *const *words, GString *answer, GError **error)
{
  g_autoptr (GSocketConnection) connection = g_socket_connection_factory_create_connection (socket);
  g_autoptr (GString) request = g_string_new (NULL);
  for (; *words; words++)
    g_string_append_len (request, *words, (gssize) strlen (*words) + 1);

  g_socket_set_timeout (socket, TIMEOUT_S);
  if (!g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (connection)),
                                  request->str, request->len, NULL, NULL, error)
      || !g_socket_shutdown (socket, FALSE, TRUE, error))
    return FALSE;

  char buffer[1 << 14];
  gssize length;
  while ((length = g_socket_receive (socket, buffer, sizeof buffer, NULL, error)) > 0)
    g_string_append_len (answer, buffer, length);
  return length == 0;
}

char *
pul_remote_ask (const char *state_folder, const char *const *words, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GSocket) socket = new_socket (error);
  g_autoptr (GString) answer = g_string_new (NULL);
  if (!socket)
    return NULL;

  if (!bind_or_connect (socket, state_folder, FALSE, &cause))
    {
      if (cause->code == G_IO_ERROR_NOT_FOUND || cause->code == G_IO_ERROR_CONNECTION_REFUSED)
        g_set_error (error, PUL_ERROR, PUL_ERROR_NOT_RUNNING, _ ("no station is running on %s"),
                     state_folder);
      else
        pul_set_error (error, _ ("cannot reach the station on %s: %s"), state_folder,
                       cause->message);
      return NULL;
    }
  if (!converse (socket, words, answer, error))
    return NULL;
  /* An answer ends with a NUL, so that half a table is never taken for the whole. */
  if (answer->len < 2 || answer->str[answer->len - 1] != '\0')
    pul_set_error (error, _ ("the station stopped before it answered"));
  else if (answer->str[0] == '+')
    return g_strdup (answer->str + 1);
  else
    pul_set_error (error, "%s", answer->str + 1);
  return NULL;
}
