#include "runtime/slave/slave.h"

#include "runtime/base/worker.h"
#include "runtime/slave/config.h"
#include "runtime/slave/map.h"
#include "runtime/slave/responder.h"

struct PulSlave
{
  PulResponder responder;
  PulWorker *worker;
  PulSlavePort *port;
};

static void
start_job (gpointer owner, gpointer error)
{
  PulSlave *self = owner;
  self->port = pul_slave_settings (self->responder.config)->host
                   ? pul_slave_tcp_port_new (&self->responder, error)
                   : pul_slave_rtu_port_new (&self->responder, error);
}

PulSlave *
pul_slave_start (PulStation *station, const PulChannelConfig *config, GError **error)
{
  PulSlave *self = g_new0 (PulSlave, 1);
  self->responder = (PulResponder){ .station = pul_station_ref (station),
                                    .config = pul_channel_config_ref (config),
                                    .map = pul_slave_map_new (station->project->variables, config),
                                    .writable = pul_slave_settings (config)->writable };
  self->worker = pul_worker_new ("slave", station->clock, self);
  pul_worker_call (self->worker, start_job, error);
  if (self->port)
    return self;

  g_prefix_error (error, _ ("channel %s: "), config->name);
  pul_slave_stop (self);
  return NULL;
}

static void
finish_writes (PulSlave *self)
{
  self->responder.writable = FALSE;
  while (self->responder.waiting)
    g_main_context_iteration (pul_worker_get_context (self->worker), TRUE);
}

static const PulChannelConfig *
find_twin (const PulSlave *self, const PulProject *project)
{
  for (guint i = 0; i < project->channels->len; i++)
    if (strcmp (((PulChannelConfig *) project->channels->pdata[i])->definition,
                self->responder.config->definition)
        == 0)
      return project->channels->pdata[i];
  return NULL;
}

gboolean
pul_slave_suits (const PulSlave *self, const PulProject *project)
{
  return find_twin (self, project) != NULL;
}

static void
carry_on_job (gpointer owner, gpointer data)
{
  PulSlave *self = owner;
  PulStation *station = data;

  finish_writes (self);
  g_ptr_array_unref (self->responder.map);
  pul_station_unref (self->responder.station);
  self->responder.station = station;
  self->responder.map =
      pul_slave_map_new (station->project->variables, find_twin (self, station->project));
  self->responder.writable = pul_slave_settings (self->responder.config)->writable;
}

const PulChannelConfig *
pul_slave_carry_on (PulSlave *self, PulStation *station)
{
  pul_worker_post (self->worker, carry_on_job, pul_station_ref (station));
  return find_twin (self, station->project);
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulSlave *self = owner;
  finish_writes (self);
  if (self->port)
    self->port->free (self->port);
}

void
pul_slave_stop (PulSlave *self)
{
  pul_worker_call (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  g_ptr_array_unref (self->responder.map);
  pul_channel_config_unref ((PulChannelConfig *) self->responder.config);
  pul_station_unref (self->responder.station);
  g_free (self);
}
