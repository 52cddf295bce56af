#include "runtime/station/acquisition.h"

#include "runtime/base/text.h"
#include "runtime/variables/succession.h"

struct PulAcquisition
{
  PulStation *station;
  PulProcess *process;
  PulAlarmKeeper *alarms;
  PulWorker *engine;
  PulWorker *reaper; /* waits for channels that have no successor; made when needed */
  PulMemoryDevices *memory;
  void (*write_done) (gpointer, GError *, gpointer);
  gpointer data;

  GCancellable *stopping;
  PulChannel **channels;
  GPtrArray *diagnostics; /* the variables of DIAGNOSTICS channels */
  PulTimer *timer;
};

/* A channel's tie to the station whose variables it reads. */
typedef struct
{
  PulAcquisition *self;
  PulStation *station;
} Assignment;

/* What a channel's thread hands to the engine's. */
typedef struct
{
  const Assignment *assignment;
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

/* Samples that were on their way when the application changed go to their variables' heirs. */
static void
accept_late (PulAcquisition *self, const PulVariableBase *before, PulBatch *batch)
{
  for (gsize i = 0; i < batch->count; i++)
    {
      const PulVariable *heir = pul_variable_find_heir (
          pul_variable_base_get (before, batch->ids[i]), self->station->project->variables, NULL);
      if (heir
          && batch->samples[i].time >= pul_live_table_peek (self->station->live)[heir->id].time)
        pul_process_accept (self->process, &heir->id, &batch->samples[i], 1);
    }
}

static void
batch_job (gpointer engine, gpointer data)
{
  PulBatch *batch = data;
  const Assignment *assignment = batch->receiver;

  if (assignment->station == assignment->self->station)
    pul_process_accept (assignment->self->process, batch->ids, batch->samples, batch->count);
  else
    accept_late (assignment->self, assignment->station->project->variables, batch);
  pul_batch_release (batch);
}

static void
on_batch (PulBatch *batch, gpointer assignment)
{
  batch->receiver = assignment;
  pul_worker_post (((Assignment *) assignment)->self->engine, batch_job, batch);
}

static void
release_job (gpointer engine, gpointer assignment)
{
  pul_station_unref (((Assignment *) assignment)->station);
  g_free (assignment);
}

static void
on_ended (gpointer assignment)
{
  pul_worker_post (((Assignment *) assignment)->self->engine, release_job, assignment);
}

static void
on_write_done (gpointer token, GError *error, gpointer data)
{
  PulAcquisition *self = ((Assignment *) data)->self;
  self->write_done (token, error, self->data);
}

static void
link_job (gpointer engine, gpointer data)
{
  g_autofree LinkNews *news = data;
  PulAcquisition *self = news->assignment->self;

  if (g_cancellable_is_cancelled (self->stopping) || news->assignment->station != self->station)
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
  pul_worker_post (((Assignment *) data)->self->engine, link_job,
                   g_memdup2 (&(LinkNews){ data, config, connected }, sizeof (LinkNews)));
}

static PulChannel *
take_namesake (const GPtrArray *configs, PulChannel **channels, const char *name)
{
  for (guint i = 0; configs && i < configs->len; i++)
    if (pul_name_equal (((PulChannelConfig *) configs->pdata[i])->name, name))
      return g_steal_pointer (&channels[i]);
  return NULL;
}

static void
reap_job (gpointer owner, gpointer channel)
{
  pul_channel_free (channel);
}

static void
retire (PulAcquisition *self, PulChannel *channel)
{
  if (!self->reaper)
    self->reaper = pul_worker_new ("reaper", self->station->clock, self);
  pul_worker_post (self->reaper, reap_job, channel);
}

void
pul_acquisition_assign (PulAcquisition *self, PulStation *station, PulProcess *process)
{
  const PulProject *project = station->project;
  const GPtrArray *old_configs = self->station ? self->station->project->channels : NULL;
  g_autofree PulChannel **old = self->channels;
  PulDriverContext context = { station->clock, station->messages, self->stopping, self->memory,
                               project->zone };
  g_autoptr (GPtrArray) points = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  self->station = station;
  self->process = process;
  self->channels = g_new0 (PulChannel *, project->channels->len);
  g_ptr_array_set_size (self->diagnostics, 0);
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

  for (guint i = 0; i < project->channels->len && !station->simulated; i++)
    {
      const PulChannelConfig *config = project->channels->pdata[i];
      if (!pul_channel_config_has_device (config))
        continue;
      Assignment assignment = { self, pul_station_ref (station) };
      PulChannelSink sink = { on_batch, on_write_done, on_link_changed,
                              g_memdup2 (&assignment, sizeof assignment), on_ended };
      self->channels[i] =
          pul_channel_new_after (take_namesake (old_configs, old, config->name), config,
                                 g_array_ref (points->pdata[i]), &context, &sink);
    }
  for (guint i = 0; old_configs && i < old_configs->len; i++)
    if (old[i])
      retire (self, old[i]);
  publish_counters (self);
}

PulAcquisition *
pul_acquisition_new (PulClock *clock, PulAlarmKeeper *alarms, PulWorker *engine,
                     PulMemoryDevices *memory, void (*write_done) (gpointer, GError *, gpointer),
                     gpointer data)
{
  PulAcquisition *self = g_new0 (PulAcquisition, 1);
  *self = (PulAcquisition){ .alarms = alarms,
                            .engine = engine,
                            .memory = memory,
                            .write_done = write_done,
                            .data = data,
                            .stopping = g_cancellable_new () };
  self->diagnostics = g_ptr_array_new ();
  self->timer = pul_timer_new (clock, NULL, publish_counters, self);
  return self;
}

void
pul_acquisition_stop (PulAcquisition *self)
{
  g_cancellable_cancel (self->stopping);
  pul_timer_set (self->timer, PUL_NEVER);
  for (guint i = 0; i < self->station->project->channels->len; i++)
    g_clear_pointer (&self->channels[i], pul_channel_free);
  g_clear_pointer (&self->reaper, pul_worker_free);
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
