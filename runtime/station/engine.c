#include "runtime/station/engine.h"

#include "runtime/alarms/events.h"
#include "runtime/alarms/limits.h"
#include "runtime/archive/archiver.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/worker.h"
#include "runtime/simulation/simulator.h"
#include "runtime/slave/slave.h"
#include "runtime/station/acquisition.h"
#include "runtime/station/gate.h"
#include "runtime/variables/restore.h"

struct PulEngine
{
  PulStation station;
  PulEngineOptions options;
  PulLock *lock;
  PulWorker *worker;
  GPtrArray *slaves;

  /* These belong to the engine's thread. */
  PulAcquisition *acquisition;
  PulDatabase *restored;
  PulAlarmEvents *events;
  PulSimulator *simulator;
  PulProcess *process;
  PulArchiver *archiver;
  PulAlarmKeeper *alarms;
  PulLimitWatch *limits;
  PulGate *gate;
};

typedef struct
{
  GArray *occurrences;
  PulActor actor;
  GTask *task;
} Acknowledgement;

typedef struct
{
  PulVarId variable;
  PulTrend *trend;
  GTask *task;
} TrendRequest;

static void
on_message (const PulMessage *message, gpointer data)
{
  PulEngine *self = data;
  if (self->options.on_message)
    self->options.on_message (message, self->options.data);
  pul_live_table_announce (self->station.live, PUL_NEWS_MESSAGES);
}

static void
on_alarms_changed (gpointer data)
{
  PulEngine *self = data;
  pul_live_table_announce (self->station.live, PUL_NEWS_ALARMS);
  if (self->events)
    pul_alarm_events_schedule (self->events);
}

static void
on_written_in_engine (PulVarId variable, gpointer data)
{
  pul_simulator_note_write (((PulEngine *) data)->simulator, variable);
}

static void
on_sampled (const PulVarId *ids, gsize count, gpointer data)
{
  PulEngine *self = data;
  pul_archiver_offer (self->archiver, ids, count);
  pul_limit_watch_check (self->limits, ids, count);
}

static void
write_done_job (gpointer owner, gpointer control)
{
  pul_gate_finish (((PulEngine *) owner)->gate, control);
}

static void
on_write_done (gpointer token, GError *error, gpointer data)
{
  ((PulControl *) token)->error = error;
  pul_worker_post (((PulEngine *) data)->worker, write_done_job, token);
}

static void
write_job (gpointer owner, gpointer control)
{
  pul_gate_submit (((PulEngine *) owner)->gate, control);
}

static void
engine_write (PulStation *station, const PulWrite *write, const PulActor *actor, GTask *task)
{
  pul_worker_post (((PulEngine *) station)->worker, write_job,
                   pul_control_new (write, actor, task));
}

static void
acknowledge_job (gpointer owner, gpointer data)
{
  PulEngine *self = owner;
  g_autofree Acknowledgement *request = data;
  g_autoptr (GArray) occurrences = request->occurrences;
  g_autoptr (GTask) task = request->task;
  GError *error = NULL;

  for (guint i = 0; i < occurrences->len; i++)
    {
      const PulOccurrence *occurrence = &g_array_index (occurrences, PulOccurrence, i);
      pul_alarm_keeper_acknowledge (self->alarms, occurrence->number, occurrence->start,
                                    request->actor.user, error ? NULL : &error);
    }
  pul_alarm_keeper_commit (self->alarms);
  if (error)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
engine_acknowledge (PulStation *station, GArray *occurrences, const PulActor *actor, GTask *task)
{
  Acknowledgement request = { occurrences, *actor, task };
  pul_worker_post (((PulEngine *) station)->worker, acknowledge_job,
                   g_memdup2 (&request, sizeof request));
}

static void
trend_job (gpointer owner, gpointer data)
{
  g_autofree TrendRequest *request = data;
  pul_archiver_read_trend (((PulEngine *) owner)->archiver, request->variable, request->trend,
                           request->task);
}

static void
engine_read_trend (PulStation *station, PulVarId variable, PulTrend *trend, GTask *task)
{
  TrendRequest request = { variable, trend, task };
  pul_worker_post (((PulEngine *) station)->worker, trend_job,
                   g_memdup2 (&request, sizeof request));
}

static GArray *
engine_list_alarms (PulStation *station)
{
  return pul_alarm_keeper_list (((PulEngine *) station)->alarms);
}

static GArray *
engine_list_channels (PulStation *station)
{
  return pul_acquisition_list_counters (((PulEngine *) station)->acquisition);
}

static const PulStationClass engine_class = { engine_write, engine_acknowledge, engine_read_trend,
                                              engine_list_alarms, engine_list_channels };

static gboolean
open_stores (PulEngine *self, GError **error)
{
  PulStation *station = &self->station;
  const PulProject *project = station->project;
  const char *folder = self->options.state_folder;

  if (!(self->alarms = pul_alarm_keeper_new (project->alarms, folder, station->clock,
                                             station->messages, on_alarms_changed, self, error))
      || !(self->restored =
               pul_restore_open (folder, pul_database_mode_for (station->clock), error)))
    return FALSE;

  self->acquisition = pul_acquisition_new (station, self->process, self->alarms);
  PulGateTargets targets = { pul_acquisition_get_channels (self->acquisition),
                             self->process,
                             self->restored,
                             self->options.memory,
                             on_written_in_engine,
                             self };
  return (self->gate = pul_gate_new (station, folder, &targets, error))
         && (self->archiver = pul_archiver_new (
                 project,
                 &(PulArchiverContext){ folder, station->clock, station->messages,
                                        pul_live_table_peek (station->live), self->alarms,
                                        !station->simulated && !self->options.memory },
                 error));
}

static void
start_job (gpointer owner, gpointer error)
{
  PulEngine *self = owner;
  PulStation *station = &self->station;
  const PulProject *project = station->project;
  const PulSample *live = pul_live_table_peek (station->live);

  self->process =
      pul_process_new (project->variables, station->live, station->clock, on_sampled, self);
  if (!open_stores (self, error))
    return;

  self->limits = pul_limit_watch_new (project->alarms, pul_variable_base_count (project->variables),
                                      live, self->alarms, station->clock);
  self->events = pul_alarm_events_new (project->alarms, project->variables, self->alarms,
                                       self->process, station->clock);
  pul_messages_post (station->messages, PUL_SEVERITY_INFO,
                     station->simulated ? _ ("%s started as a simulation") : _ ("%s started"),
                     project->name);

  /* Restored values come first, so that no alarm and no archive ever sees a zero before them. */
  pul_restore_deliver (self->restored, project->variables, self->process, station->messages);
  pul_process_start (self->process);
  self->simulator = pul_simulator_new (project->simulation, project->variables, station->simulated,
                                       self->process, live, station->clock);
  pul_acquisition_start (self->acquisition, self->worker, self->options.memory, on_write_done,
                         self);
  pul_alarm_keeper_commit (self->alarms);
}

/* A master must never take simulated values for the plant's. */
static gboolean
start_slaves (PulEngine *self, GError **error)
{
  const GPtrArray *channels = self->station.project->channels;
  for (guint i = 0; i < channels->len && !self->options.simulate && !self->options.memory; i++)
    if (((PulChannelConfig *) channels->pdata[i])->driver->serves)
      {
        PulSlave *slave = pul_slave_start (&self->station, channels->pdata[i], error);
        if (!slave)
          return FALSE;
        g_ptr_array_add (self->slaves, slave);
      }
  return TRUE;
}

PulEngine *
pul_engine_start (const PulProject *project, const PulEngineOptions *options, GError **error)
{
  g_return_val_if_fail (project->runnable, NULL);

  g_autofree char *lock_path = g_build_filename (options->state_folder, "lock", NULL);
  g_autofree char *busy =
      g_strdup_printf (_ ("a station is already running on %s"), options->state_folder);
  PulLock *lock = pul_folder_make (options->state_folder, error)
                      ? pul_lock_take (lock_path, busy, error)
                      : NULL;
  if (!lock)
    return NULL;

  g_autoptr (PulEngine) self = g_new0 (PulEngine, 1);
  self->station = (PulStation){ &engine_class,
                                project,
                                options->clock,
                                pul_live_table_new (pul_variable_base_count (project->variables)),
                                pul_messages_new (options->clock, on_message, self),
                                options->simulate };
  self->options = *options;
  self->lock = lock;
  self->slaves = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_slave_stop);

  self->worker = pul_worker_new ("engine", options->clock, self);

  pul_worker_call (self->worker, start_job, error);
  return self->limits && start_slaves (self, error) ? g_steal_pointer (&self) : NULL;
}

static void
stop_channels_job (gpointer owner, gpointer unused)
{
  PulEngine *self = owner;
  if (self->acquisition)
    pul_acquisition_stop (self->acquisition);
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulEngine *self = owner;
  g_clear_pointer (&self->acquisition, pul_acquisition_free);
  g_clear_pointer (&self->simulator, pul_simulator_free);
  g_clear_pointer (&self->events, pul_alarm_events_free);
  g_clear_pointer (&self->restored, pul_database_close);
  g_clear_pointer (&self->process, pul_process_free);
  g_clear_pointer (&self->limits, pul_limit_watch_free);
  g_clear_pointer (&self->archiver, pul_archiver_free);
  g_clear_pointer (&self->gate, pul_gate_free);
  g_clear_pointer (&self->alarms, pul_alarm_keeper_free);
}

void
pul_engine_stop (PulEngine *self)
{
  g_ptr_array_unref (self->slaves);
  /* In two steps, so that the channels' last samples and results are dealt with in between. */
  pul_worker_call (self->worker, stop_channels_job, NULL);
  pul_worker_call (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);

  pul_messages_free (self->station.messages);
  pul_live_table_free (self->station.live);

  pul_lock_release (self->lock);

  g_free (self);
}

gboolean
pul_engine_runs_on (const char *state_folder)
{
  g_autofree char *lock_path = g_build_filename (state_folder, "lock", NULL);
  return pul_lock_is_held (lock_path);
}

PulStation *
pul_engine_get_station (PulEngine *self)
{
  return &self->station;
}

void
pul_engine_refresh (PulEngine *self, const PulVariable *variable, PulSample *sample)
{
  if (variable->in_device)
    pul_channel_refresh (
        pul_acquisition_get_channels (self->acquisition)[variable->channel->index]);
  else
    pul_process_accept (self->process, &variable->id, sample, 1);
}
