#include "runtime/station/acquisition.h"

struct PulAcquisition
{
  PulStation *station;
  PulProcess *process;
  PulAlarmKeeper *alarms;
  PulWorker *engine;
  void (*write_done) (gpointer, GError *, gpointer);
  gpointer data;

  GCancellable *stopping;
  PulChannel **channels;
  GPtrArray *diagnostics; /* the variables of DIAGNOSTICS channels */
  PulTimer *timer;
};

/* What a channel's thread hands to the engine's. */
typedef struct
{
  PulAcquisition *self;
  const PulChannelConfig *config;
  gboolean connected;
} LinkNews;

static PulChannelCounters
counters_of (PulAcquisition *self, const PulChannelConfig *config)
{
  PulChannel *channel = self->channels[config->index];
  return channel ? pul_channel_get_counters (channel)
                 : (PulChannelCounters){ .config = config, .connected = self->station->simulated };
}

GArray *
pul_acquisition_list_counters (PulAcquisition *self)
{
  const GPtrArray *configs = self->station->project->channels;
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PulChannelCounters));

  for (guint i = 0; i < configs->len; i++)
    if (pul_channel_config_has_device (configs->pdata[i]))
      {
        PulChannelCounters counters = counters_of (self, configs->pdata[i]);
        g_array_append_val (list, counters);
      }
  return list;
}

/* Whether a channel is connected is not known before its first request. */
static void
publish_counters (gpointer data)
{
  PulAcquisition *self = data;
  for (guint i = 0; i < self->diagnostics->len; i++)
    {
      const PulVariable *variable = self->diagnostics->pdata[i];
      PulChannelCounters counters =
          counters_of (self, pul_diagnostics_find_channel (&variable->point,
                                                           self->station->project->channels, NULL));
      PulValue value = pul_diagnostics_get_value (&variable->point, &counters);
      if (value.kind && (counters.requests || self->station->simulated))
        pul_process_deliver (self->process, variable->id, value, PUL_STATUS_GOOD);
    }
  if (self->diagnostics->len)
    pul_timer_set (self->timer, pul_clock_next_multiple (self->station->clock, G_TIME_SPAN_SECOND));
}

static void
batch_job (gpointer engine, gpointer data)
{
  PulBatch *batch = data;
  pul_process_accept (batch->receiver, batch->ids, batch->samples, batch->count);
  pul_batch_release (batch);
}

static void
on_batch (PulBatch *batch, gpointer data)
{
  PulAcquisition *self = data;
  batch->receiver = self->process;
  pul_worker_post (self->engine, batch_job, batch);
}

static void
on_write_done (gpointer token, GError *error, gpointer data)
{
  ((PulAcquisition *) data)->write_done (token, error, ((PulAcquisition *) data)->data);
}

static void
link_job (gpointer engine, gpointer data)
{
  g_autofree LinkNews *news = data;
  PulAcquisition *self = news->self;
  if (g_cancellable_is_cancelled (self->stopping))
    return;

  if (news->config->link_alarm >= 0)
    {
      const PulAlarmDefinition *alarm =
          pul_alarm_base_find (self->station->project->alarms, news->config->link_alarm, NULL);
      pul_alarm_keeper_set (self->alarms, alarm, !news->connected,
                            pul_clock_wall (self->station->clock), NULL);
      pul_alarm_keeper_commit (self->alarms);
    }
  publish_counters (self);
}

static void
on_link_changed (const PulChannelConfig *config, gboolean connected, gpointer data)
{
  pul_worker_post (((PulAcquisition *) data)->engine, link_job,
                   g_memdup2 (&(LinkNews){ data, config, connected }, sizeof (LinkNews)));
}

void
pul_acquisition_start (PulAcquisition *self, PulWorker *engine, PulMemoryDevices *memory,
                       void (*write_done) (gpointer, GError *, gpointer), gpointer data)
{
  const PulProject *project = self->station->project;
  PulDriverContext context = { self->station->clock, self->station->messages, self->stopping,
                               memory, project->zone };
  PulChannelSink sink = { on_batch, on_write_done, on_link_changed, self };
  g_autoptr (GPtrArray) points = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  self->engine = engine;
  self->write_done = write_done;
  self->data = data;
  for (guint i = 0; i < project->channels->len; i++)
    g_ptr_array_add (points, g_array_new (FALSE, FALSE, sizeof (PulPoint)));
  for (PulVarId id = 0; id < pul_variable_base_count (project->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);
      if (variable->in_device)
        g_array_append_val (points->pdata[variable->channel->index], variable->point);
      else if (variable->channel->driver == &pul_diagnostics_class && variable->point.data)
        g_ptr_array_add (self->diagnostics, (gpointer) variable);
    }

  for (guint i = 0; i < project->channels->len && !self->station->simulated; i++)
    if (pul_channel_config_has_device (project->channels->pdata[i]))
      self->channels[i] = pul_channel_new (project->channels->pdata[i],
                                           g_array_ref (points->pdata[i]), &context, &sink);
  publish_counters (self);
}

PulAcquisition *
pul_acquisition_new (PulStation *station, PulProcess *process, PulAlarmKeeper *alarms)
{
  PulAcquisition *self = g_new0 (PulAcquisition, 1);
  *self = (PulAcquisition){
    .station = station, .process = process, .alarms = alarms, .stopping = g_cancellable_new ()
  };
  self->channels = g_new0 (PulChannel *, station->project->channels->len);
  self->diagnostics = g_ptr_array_new ();
  self->timer = pul_timer_new (station->clock, NULL, publish_counters, self);
  return self;
}

void
pul_acquisition_stop (PulAcquisition *self)
{
  g_cancellable_cancel (self->stopping);
  pul_timer_set (self->timer, PUL_NEVER);
  for (guint i = 0; i < self->station->project->channels->len; i++)
    g_clear_pointer (&self->channels[i], pul_channel_free);
}

void
pul_acquisition_free (PulAcquisition *self)
{
  pul_timer_free (self->timer);
  g_ptr_array_unref (self->diagnostics);
  g_object_unref (self->stopping);
  g_free (self->channels);
  g_free (self);
}

PulChannel *const *
pul_acquisition_get_channels (PulAcquisition *self)
{
  return self->channels;
}
