#include "runtime/station/engine.h"

#include "runtime/archive/archiver.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/worker.h"
#include "runtime/notify/notifier.h"
#include "runtime/notify/transport.h"
#include "runtime/recipes/clerk.h"
#include "runtime/simulation/simulator.h"
#include "runtime/slave/slave.h"
#include "runtime/station/acquisition.h"
#include "runtime/station/alarming.h"
#include "runtime/variables/restore.h"
#include "runtime/variables/succession.h"

typedef struct
{
  PulStation station;
  PulEngine *engine;
} Edition;

struct PulEngine
{
  PulStation *station; /* changes on the engine's thread, while the owner waits */
  PulMessages *messages;
  GMutex station_lock; /* for messages, which any thread may post */
  PulEngineOptions options;
  PulLock *lock;
  PulWorker *worker;
  int called; /* atomic: a call of pul_engine_answers waits for the thread */
  GPtrArray *slaves;
  PulNotifier *notifier; /* NULL unless the plant is real */

  /* These belong to the engine's thread. */
  PulAcquisition *acquisition;
  PulDatabase *restored;

  PulSimulator *simulator;
  PulProcess *process;
  PulArchiver *archiver;
  PulAlarming *alarming;
  PulAccess *access;
  PulGate *gate;
  PulRecipeClerk *recipes;
};

typedef struct
{
  PulAlarmOrder order;
  GArray *occurrences;
  PulActor actor;
  GTask *task;
} OrderRequest;

typedef struct
{
  const PulProject *project;
  GHashTable *renames;
  GError **error;
} Reload;

typedef struct
{
  PulStation *station;
  PulVarId variable;
  const PulArchiving *entry;
  PulTrend *trend;
  GTask *task;
} TrendRequest;

static void
on_message (const PulMessage *message, gpointer data)
{
  PulEngine *self = data;
  if (self->options.on_message)
    self->options.on_message (message, self->options.data);

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->station_lock);
  pul_live_table_announce (self->station->live, PUL_NEWS_MESSAGES);
}

static void
on_write_succeeded (const PulControl *control, gpointer data)
{
  pul_alarming_note_control (((PulEngine *) data)->alarming, control);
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
  pul_alarming_check (self->alarming, ids, count);
  pul_recipe_clerk_look (self->recipes);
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
  pul_worker_post (((Edition *) station)->engine->worker, write_job,
                   pul_control_new (station, write, actor, task));
}

static void
refuse_order (PulEngine *self, const OrderRequest *request, guint level)
{
  g_autofree char *refusal = g_strdup_printf (_ ("it needs a user of level %u"), level);
  g_autofree char *number =
      g_strdup_printf ("%u", g_array_index (request->occurrences, PulOccurrence, 0).number);

  pul_access_record (self->access,
                     &(PulAuditRecord){ PUL_AUDIT_ACTION, PUL_AUDIT_REFUSED, request->actor,
                                        pul_order_names[request->order.kind], .after = number,
                                        .detail = refusal });
  GError *error = g_error_new (G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                               _ ("Nothing was done about the alarm: %s"), refusal);

  pul_messages_post (self->messages, PUL_SEVERITY_WARNING, "%s", error->message);
  g_task_return_error (request->task, error);
  g_object_unref (request->task);
}

static void
order_job (gpointer owner, gpointer data)
{
  g_autofree OrderRequest *request = data;
  g_autoptr (GArray) occurrences = request->occurrences;

  PulEngine *self = owner;
  const PulSecurity *security = &self->station->project->security;
  guint level = request->order.kind == PUL_ORDER_ACKNOWLEDGE ? security->acknowledge_level
                                                             : security->shelve_level;

  if (request->actor.level >= level || !occurrences->len)
    pul_alarming_order (self->alarming, &request->order, occurrences, &request->actor,
                        request->task);
  else
    refuse_order (self, request, level);
  g_free ((char *) request->order.note);
}

static void
engine_order_alarms (PulStation *station, const PulAlarmOrder *order, GArray *occurrences,
                     const PulActor *actor, GTask *task)
{
  OrderRequest request = { *order, occurrences, *actor, task };

  request.order.note = order->note && *order->note ? g_strdup (order->note) : NULL;
  pul_worker_post (((Edition *) station)->engine->worker, order_job,
                   g_memdup2 (&request, sizeof request));
}

static void
engine_read_journal (PulStation *station, PulJournalFunc read, GTask *task)
{
  pul_alarming_read_journal (((Edition *) station)->engine->alarming, read, task);
}

static void
trend_job (gpointer owner, gpointer data)
{
  g_autofree TrendRequest *request = data;
  PulEngine *self = owner;
  g_autoptr (PulStation) station = request->station;

  if (station == self->station)
    pul_archiver_read_history (self->archiver, request->variable, request->entry, request->trend,
                               request->task);
  else
    {
      g_task_return_pointer (request->task, request->trend, g_free);
      g_object_unref (request->task);
    }
}

static void
engine_read_history (PulStation *station, PulVarId variable, const PulArchiving *entry,
                     PulTrend *trend, GTask *task)
{
  TrendRequest request = { pul_station_ref (station), variable, entry, trend, task };
  pul_worker_post (((Edition *) station)->engine->worker, trend_job,
                   g_memdup2 (&request, sizeof request));
}

static GArray *
engine_list_alarms (PulStation *station, gboolean filtered)
{
  return pul_alarm_keeper_list (pul_alarming_get_keeper (((Edition *) station)->engine->alarming),
                                filtered);
}

static GArray *
engine_list_channels (PulStation *station)
{
  return pul_acquisition_list_counters (((Edition *) station)->engine->acquisition);
}

static void
probe_job (gpointer owner, gpointer task)
{
  PulEngine *self = owner;
  const PulProbe *probe = g_task_get_task_data (task);
  const PulProject *project = self->station->project;

  for (guint i = 0; i < project->channels->len && !self->options.memory; i++)
    if (pul_acquisition_get_channels (self->acquisition)[i]
        && strcmp (((PulChannelConfig *) project->channels->pdata[i])->definition,
                   probe->config->definition)
               == 0)
      {
        pul_channel_probe (pul_acquisition_get_channels (self->acquisition)[i], task);
        return;
      }
  pul_probe_run_alone (task, project->zone);
}

static void
engine_probe (PulStation *station, GTask *task)
{
  pul_worker_post (((Edition *) station)->engine->worker, probe_job, task);
}

static int
engine_get_line_printer_failure (PulStation *station)
{
  return pul_alarm_printer_get_failure (
      pul_alarming_get_printer (((Edition *) station)->engine->alarming));
}

static void
engine_skip_line_printer (PulStation *station)
{
  pul_alarm_printer_skip (pul_alarming_get_printer (((Edition *) station)->engine->alarming));
}

static void
engine_audit (PulStation *station, const PulAuditRecord *record)
{
  pul_access_post_record (((Edition *) station)->engine->access, record);
}

static void
engine_ask_accounts (PulStation *station, const PulAccountRequest *request, GTask *task)
{
  pul_access_post_request (((Edition *) station)->engine->access, station, request, task);
}

static void
engine_set_operator (PulStation *station, const PulUser *user)
{
  pul_access_post_operator (((Edition *) station)->engine->access, user);
}

static GArray *
engine_list_notes (PulStation *station)
{
  return pul_access_list_notes (((Edition *) station)->engine->access);
}

static void
engine_check_files (PulStation *station, const PulActor *actor)
{
  pul_access_check_files (((Edition *) station)->engine->access, station->project, actor);
}

static void
engine_order_recipes (PulStation *station, const PulRecipeOrder *order, GTask *task)
{
  pul_recipe_clerk_post (((Edition *) station)->engine->recipes, station, order, task);
}

static const PulStationClass engine_class = { engine_write,
                                              engine_order_alarms,
                                              engine_read_history,
                                              engine_list_alarms,
                                              engine_list_channels,
                                              engine_probe,
                                              engine_read_journal,
                                              engine_get_line_printer_failure,
                                              engine_skip_line_printer,
                                              engine_audit,
                                              engine_ask_accounts,
                                              engine_set_operator,
                                              engine_list_notes,
                                              engine_check_files,
                                              engine_order_recipes };

/* In the language of the messages. */
static const char *
name_of (const PulProject *project)
{
  return pul_project_get_name (project,
                               pul_languages_match (project->languages, g_get_language_names ()));
}

static gboolean
is_real (const PulEngine *self)
{
  return !self->options.simulate && !self->options.memory;
}

static PulStation *
new_station (PulEngine *self, const PulProject *project)
{
  Edition *edition = g_atomic_rc_box_new0 (Edition);
  *edition = (Edition){ { &engine_class, pul_project_ref (project), self->options.clock,
                          pul_live_table_new (pul_variable_base_count (project->variables)),
                          self->messages, self->options.simulate,
                          g_intern_string (self->options.state_folder), is_real (self) },
                        self };
  return &edition->station;
}

static gboolean
open_stores (PulEngine *self, GError **error)
{
  const PulProject *project = self->station->project;
  const char *folder = self->options.state_folder;
  PulClock *clock = self->options.clock;

  return (self->restored = pul_restore_open (folder, pul_database_mode_for (clock), error))
         && (self->access = pul_access_new (self->station, self->worker, error))
         && (self->gate = pul_gate_new (self->access))
         && (self->alarming = pul_alarming_new (self->station, self->gate, is_real (self), error))
         && (self->archiver = pul_archiver_new (
                 project,
                 &(PulArchiverContext){ folder, clock, self->messages,
                                        pul_live_table_peek (self->station->live),
                                        pul_alarming_get_keeper (self->alarming), is_real (self) },
                 error));
}

static void
notification_failing_job (gpointer owner, gpointer failing)
{
  PulEngine *self = owner;
  PulAlarmKeeper *keeper = pul_alarming_get_keeper (self->alarming);

  pul_alarm_keeper_set (keeper,
                        pul_alarm_base_find (self->station->project->alarms,
                                             PUL_SYSTEM_ALARM_NOTIFICATION_FAILS, NULL),
                        GPOINTER_TO_INT (failing), pul_clock_wall (self->options.clock), NULL);
  pul_alarm_keeper_commit (keeper);
}

static void
on_notification_failing (gboolean failing, gpointer data)
{
  pul_worker_post (((PulEngine *) data)->worker, notification_failing_job,
                   GINT_TO_POINTER (failing));
}

/* Makes the parts that belong to one state of the application. With @origins, each takes over from
 * the one before it. */
static void
set_to_work (PulEngine *self, const PulVarId *origins)
{
  PulStation *station = self->station;
  const PulProject *project = station->project;
  const PulSample *live = pul_live_table_peek (station->live);
  PulProcess *process = self->process;

  PulSimulator *simulator = self->simulator;

  if (self->notifier)
    pul_notifier_set_project (self->notifier, project);
  self->process =
      pul_process_new (project->variables, station->live, station->clock, on_sampled, self);
  pul_alarming_attach (self->alarming, self->process);
  if (origins)
    {
      pul_process_take_over (self->process, process, origins);
      pul_alarming_take_over (self->alarming);
    }

  /* Restored values come first, so that no alarm and no archive ever sees a zero before them. */
  pul_restore_deliver (self->restored, project->variables, self->process, live, self->messages);
  pul_process_start (self->process);
  pul_access_retarget (self->access, station, self->process,
                       pul_alarming_get_keeper (self->alarming));
  self->simulator = pul_simulator_new (project->simulation, project->variables, station->simulated,
                                       self->process, live, station->clock, simulator, origins);
  pul_acquisition_assign (self->acquisition, station, self->process);
  pul_gate_retarget (self->gate, station,
                     &(PulGateTargets){ pul_acquisition_get_channels (self->acquisition),
                                        self->process, self->restored, self->options.memory,
                                        on_written_in_engine, on_write_succeeded, self });
  pul_alarm_keeper_commit (pul_alarming_get_keeper (self->alarming));

  pul_recipe_clerk_retarget (self->recipes, station, self->process,
                             pul_acquisition_get_channels (self->acquisition));
  g_clear_pointer (&simulator, pul_simulator_free);

  g_clear_pointer (&process, pul_process_free);
}

static void
start_job (gpointer owner, gpointer error)
{
  PulEngine *self = owner;
  if (!open_stores (self, error))
    return;

  pul_messages_post (self->messages, PUL_SEVERITY_INFO,
                     self->options.simulate ? _ ("%s started as a simulation") : _ ("%s started"),
                     name_of (self->station->project));
  self->acquisition =
      pul_acquisition_new (self->options.clock, pul_alarming_get_keeper (self->alarming),
                           self->worker, self->options.memory, on_write_done, self);
  if (is_real (self))
    self->notifier = pul_notifier_new (
        &(PulNotifierContext){ self->station->state_folder, self->options.clock, self->messages,
                               pul_letter_send, on_notification_failing, self });
  set_to_work (self, NULL);
}

/* A master must never take simulated values for the plant's. */
static gboolean
start_slaves (PulEngine *self, GError **error)
{
  const PulProject *project = self->station->project;
  g_autoptr (GHashTable) served = g_hash_table_new (NULL, NULL);
  gboolean ok = TRUE;

  for (guint i = self->slaves->len; i-- > 0;)
    if (pul_slave_suits (self->slaves->pdata[i], project))
      g_hash_table_add (served,
                        (gpointer) pul_slave_carry_on (self->slaves->pdata[i], self->station));
    else
      g_ptr_array_remove_index (self->slaves, i);

  for (guint i = 0; i < project->channels->len && is_real (self); i++)
    {
      const PulChannelConfig *config = project->channels->pdata[i];
      if (!config->driver->serves || g_hash_table_contains (served, config))
        continue;
      PulSlave *slave = pul_slave_start (self->station, config, ok ? error : NULL);
      if (slave)
        g_ptr_array_add (self->slaves, slave);
      ok &= slave != NULL;
    }
  return ok;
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
  g_mutex_init (&self->station_lock);
  self->options = *options;
  self->messages = pul_messages_new (options->clock, on_message, self);
  self->station = new_station (self, project);
  self->lock = lock;
  self->slaves = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_slave_stop);
  self->worker = pul_worker_new ("engine", options->clock, self);
  self->recipes = pul_recipe_clerk_new (self->worker);
  pul_worker_call (self->worker, start_job, error);
  return self->process && start_slaves (self, error) ? g_steal_pointer (&self) : NULL;
}

static void
report_failure (PulEngine *self, const GError *error)
{
  if (error)
    pul_messages_post (self->messages, PUL_SEVERITY_ERROR, "%s", error->message);
}

static void
reload_job (gpointer owner, gpointer data)
{
  PulEngine *self = owner;
  const Reload *reload = data;
  const PulProject *project = reload->project;
  g_autoptr (PulStation) other = new_station (self, project);
  g_autoptr (GError) error = NULL;

  /* The one step that can fail comes first. */
  if (!pul_archiver_reload (self->archiver, project, pul_live_table_peek (other->live),
                            reload->renames, reload->error))
    return;

  g_autofree PulVarId *origins = pul_variables_find_origins (self->station->project->variables,
                                                             project->variables, reload->renames);
  g_mutex_lock (&self->station_lock);
  PulStation *next = other;
  other = self->station;
  self->station = next;
  g_mutex_unlock (&self->station_lock);

  if (reload->renames)
    pul_restore_rename (self->restored, reload->renames, &error);
  report_failure (self, error);
  pul_alarming_rebase (self->alarming, self->station);
  set_to_work (self, origins);
  pul_archiver_catch_up (self->archiver);
  pul_messages_post (self->messages, PUL_SEVERITY_INFO, _ ("The changes to %s are in effect"),
                     name_of (project));
}

gboolean
pul_engine_reload (PulEngine *self, const PulProject *project, GHashTable *renames, GError **error)
{
  g_return_val_if_fail (project->runnable && project != self->station->project, FALSE);
  g_autoptr (GError) failure = NULL;

  pul_worker_call (self->worker, reload_job, &(Reload){ project, renames, error });
  if (self->station->project != project)
    return FALSE;
  start_slaves (self, &failure);
  report_failure (self, failure);
  return TRUE;
}

static void
stop_channels_job (gpointer owner, gpointer unused)
{
  PulEngine *self = owner;
  if (self->acquisition)
    pul_acquisition_stop (self->acquisition);
  if (self->access)
    pul_access_stop (self->access);
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulEngine *self = owner;
  g_clear_pointer (&self->acquisition, pul_acquisition_free);
  g_clear_pointer (&self->simulator, pul_simulator_free);
  if (self->alarming)
    pul_alarming_detach (self->alarming);
  g_clear_pointer (&self->restored, pul_database_close);
  g_clear_pointer (&self->process, pul_process_free);

  g_clear_pointer (&self->archiver, pul_archiver_free);
  g_clear_pointer (&self->gate, pul_gate_free);
  g_clear_pointer (&self->access, pul_access_free);
  g_clear_pointer (&self->alarming, pul_alarming_free);
}

void
pul_engine_stop (PulEngine *self)
{
  g_ptr_array_unref (self->slaves);
  g_clear_pointer (&self->notifier, pul_notifier_free);
  /* In two steps, so that the channels' last samples and results are dealt with in between. */
  pul_worker_call (self->worker, stop_channels_job, NULL);
  pul_recipe_clerk_stop (self->recipes);
  pul_worker_call (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  pul_recipe_clerk_free (self->recipes);

  pul_messages_free (self->messages);
  pul_station_unref (self->station);
  g_mutex_clear (&self->station_lock);

  pul_lock_release (self->lock);

  g_free (self);
}

gboolean
pul_engine_runs_on (const char *state_folder)
{
  g_autofree char *lock_path = g_build_filename (state_folder, "lock", NULL);
  return pul_lock_is_held (lock_path);
}

static void
answer_job (gpointer self, gpointer unused)
{
  g_atomic_int_set (&((PulEngine *) self)->called, FALSE);
}

gboolean
pul_engine_answers (PulEngine *self)
{
  if (!g_atomic_int_compare_and_exchange (&self->called, FALSE, TRUE))
    return FALSE;
  pul_worker_post (self->worker, answer_job, NULL);
  return TRUE;
}

PulStation *
pul_engine_get_station (PulEngine *self)
{
  return self->station;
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
