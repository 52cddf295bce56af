#include "app/demo-plant.h"

#include "app/water-works.h"
#include "runtime/base/worker.h"

#include <errno.h>
#include <glib-unix.h>
#include <modbus.h>
#include <netinet/in.h>
#include <sys/select.h>
#include <unistd.h>

#define STEP_US (250 * G_TIME_SPAN_MILLISECOND)
#define MAX_CLIENTS 16

struct PulDemoPlant
{
  PulWaterWorks works;
  modbus_t *modbus;
  modbus_mapping_t *mapping;
  guint16 port;
  PulWorker *worker;
  PulTimer *timer;
  GHashTable *sources; /* by descriptor: the listener's and the clients' */
};

static void
watch (PulDemoPlant *self, int fd, GUnixFDSourceFunc ready)
{
  GSource *source = g_unix_fd_source_new (fd, G_IO_IN | G_IO_HUP | G_IO_ERR);
  g_source_set_callback (source, G_SOURCE_FUNC (ready), self, NULL);
  g_hash_table_insert (self->sources, GINT_TO_POINTER (fd), source);
  g_source_attach (source, pul_worker_get_context (self->worker));
}

static void
close_descriptor (gpointer fd)
{
  close (GPOINTER_TO_INT (fd));
}

static void
drop_source (gpointer source)
{
  g_source_destroy (source);
  g_source_unref (source);
}

static gboolean
on_request (int fd, GIOCondition condition, gpointer data)
{
  PulDemoPlant *self = data;
  guint8 request[MODBUS_TCP_MAX_ADU_LENGTH];

  modbus_set_socket (self->modbus, fd);
  int length = modbus_receive (self->modbus, request);
  if (length < 0 || modbus_reply (self->modbus, request, length, self->mapping) < 0)
    g_hash_table_remove (self->sources, GINT_TO_POINTER (fd));
  return G_SOURCE_CONTINUE;
}

static gboolean
on_connection (int listener, GIOCondition condition, gpointer data)
{
  PulDemoPlant *self = data;
  int fd = accept4 (listener, NULL, NULL, SOCK_CLOEXEC);
  if (fd >= FD_SETSIZE || (fd >= 0 && g_hash_table_size (self->sources) > MAX_CLIENTS))
    close (fd);
  else if (fd >= 0)
    watch (self, fd, on_request);
  return G_SOURCE_CONTINUE;
}

static void
step (gpointer data)
{
  PulDemoPlant *self = data;
  pul_water_works_step (&self->works, self->mapping->tab_registers,
                        (double) STEP_US / G_USEC_PER_SEC);
  pul_timer_set (self->timer, pul_clock_next_multiple (pul_clock_system (), STEP_US));
}

static void
start_job (gpointer owner, gpointer listener)
{
  PulDemoPlant *self = owner;
  self->timer = pul_timer_new (pul_clock_system (), NULL, step, self);
  step (self);
  watch (self, GPOINTER_TO_INT (listener), on_connection);
}

PulDemoPlant *
pul_demo_plant_new (guint16 port, GError **error)
{
  modbus_t *modbus = modbus_new_tcp ("127.0.0.1", port);
  int listener = modbus_tcp_listen (modbus, MAX_CLIENTS);
  struct sockaddr_in address = { 0 };

  if (listener < 0
      || getsockname (listener, (struct sockaddr *) &address, &(socklen_t){ sizeof address }) != 0)
    {
      pul_set_error (error, _ ("the simulated plant cannot listen on 127.0.0.1: %s"),
                     g_strerror (errno));
      modbus_free (modbus);
      return NULL;
    }

  PulDemoPlant *self = g_new0 (PulDemoPlant, 1);
  self->modbus = modbus;
  self->mapping = modbus_mapping_new (0, 0, PUL_WATER_WORKS_REGISTERS, 0);
  self->port = g_ntohs (address.sin_port);
  self->sources = g_hash_table_new_full (NULL, NULL, close_descriptor, drop_source);
  self->worker = pul_worker_new ("demo plant", pul_clock_system (), self);
  pul_water_works_init (&self->works, self->mapping->tab_registers);
  pul_worker_post (self->worker, start_job, GINT_TO_POINTER (listener));
  return self;
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulDemoPlant *self = owner;
  pul_timer_free (self->timer);
  g_hash_table_unref (self->sources);
}

void
pul_demo_plant_free (PulDemoPlant *self)
{
  pul_worker_post (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  modbus_mapping_free (self->mapping);
  modbus_free (self->modbus);
  g_free (self);
}

guint16
pul_demo_plant_get_port (const PulDemoPlant *self)
{
  return self->port;
}
