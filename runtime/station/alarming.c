#include "runtime/station/alarming.h"

#include "runtime/alarms/events.h"
#include "runtime/alarms/printer.h"
#include "runtime/alarms/watch.h"
#include "runtime/base/worker.h"

#define RUNNING_MARK "running"

struct PulAlarming
{
  PulStation *station;
  PulGate *gate;
  PulAlarmKeeper *keeper;
  PulAlarmWatch *watch;
  PulAlarmWatch *old_watch;
  PulAlarmEvents *events;
  PulAlarmPrinter *printer;
  GQueue writes; /* of PulControl: the strategies' own, which wait for the present job to end */
  PulTimer *write_timer;

  PulWorker *reader;
  const char *state_folder;
  PulDatabase *log; /* the reader's own */
};

static void
on_changed (gpointer data)
{
  PulAlarming *self = data;

  pul_live_table_announce (self->station->live, PUL_NEWS_ALARMS);
  pul_alarm_printer_wake (self->printer, self->station->project);
  if (self->events)
    pul_alarm_events_schedule (self->events);
}

static void
note_event (PulAlarming *self, PulSystemAlarm number)
{
  pul_alarm_keeper_note (self->keeper,
                         pul_alarm_base_find (self->station->project->alarms, number, NULL),
                         PUL_EVENT_SYSTEM, NULL, NULL);
}

static void
submit_writes (gpointer data)
{
  PulAlarming *self = data;

  for (PulControl *control; (control = g_queue_pop_head (&self->writes));)
    pul_gate_submit (self->gate, control);
}

static void
ask_to_write (const PulWrite *write, gpointer data)
{
  PulAlarming *self = data;

  g_queue_push_tail (&self->writes,
                     pul_control_new (self->station, write, &(PulActor){ "", "alarms", PUL_OWNER },
                                      g_task_new (NULL, NULL, NULL, NULL)));
  pul_timer_set (self->write_timer, 0);
}

PulAlarming *
pul_alarming_new (PulStation *station, PulGate *gate, gboolean uses_devices, GError **error)
{
  g_autofree PulAlarming *self = g_new0 (PulAlarming, 1);

  *self = (PulAlarming){ station, gate,
                         pul_alarm_keeper_new (station->project->alarms, station->state_folder,
                                               station->clock, station->messages, on_changed, self,
                                               error),
                         .state_folder = station->state_folder };
  if (!self->keeper)
    return NULL;
  self->printer = pul_alarm_printer_new (station->state_folder, uses_devices, station->clock,
                                         station->messages);
  self->write_timer = pul_timer_new (station->clock, NULL, submit_writes, self);
  self->reader = pul_worker_new ("journal", station->clock, self);
  note_event (self, pul_alarm_keeper_get_mark (self->keeper, RUNNING_MARK)
                        ? PUL_SYSTEM_EVENT_RECOVERED
                        : PUL_SYSTEM_EVENT_STARTED);
  pul_alarm_keeper_set_mark (self->keeper, RUNNING_MARK, TRUE);
  return g_steal_pointer (&self);
}

void
pul_alarming_free (PulAlarming *self)
{
  note_event (self, PUL_SYSTEM_EVENT_STOPPED);
  pul_alarm_keeper_set_mark (self->keeper, RUNNING_MARK, FALSE);
  pul_alarm_keeper_commit (self->keeper);
  pul_worker_free (self->reader);
  pul_alarm_printer_free (self->printer);
  pul_alarm_keeper_free (self->keeper);
  pul_timer_free (self->write_timer);
  g_clear_pointer (&self->log, pul_database_close);
  g_free (self);
}

PulAlarmPrinter *
pul_alarming_get_printer (PulAlarming *self)
{
  return self->printer;
}

PulAlarmKeeper *
pul_alarming_get_keeper (PulAlarming *self)
{
  return self->keeper;
}

void
pul_alarming_rebase (PulAlarming *self, PulStation *station)
{
  g_clear_pointer (&self->events, pul_alarm_events_free);
  self->station = station;
  pul_alarm_keeper_rebase (self->keeper, station->project->alarms);
  note_event (self, PUL_SYSTEM_EVENT_CHANGED);
}

void
pul_alarming_attach (PulAlarming *self, PulProcess *process)
{
  const PulStation *station = self->station;
  const PulProject *project = station->project;

  self->old_watch = self->watch;
  self->watch = pul_alarm_watch_new (
      &(PulStrategyContext){ project->alarms, pul_live_table_peek (station->live), self->keeper,
                             station->clock, station->messages, ask_to_write, self },
      pul_variable_base_count (project->variables));
  self->events = pul_alarm_events_new (project->alarms, project->variables, self->keeper, process,
                                       station->clock);
}

void
pul_alarming_take_over (PulAlarming *self)
{
  pul_alarm_watch_take_over (self->watch, self->old_watch);
  g_clear_pointer (&self->old_watch, pul_alarm_watch_free);
}

void
pul_alarming_detach (PulAlarming *self)
{
  for (PulControl *control; (control = g_queue_pop_head (&self->writes));)
    pul_control_drop (control);
  g_clear_pointer (&self->events, pul_alarm_events_free);
  g_clear_pointer (&self->watch, pul_alarm_watch_free);
}

void
pul_alarming_check (PulAlarming *self, const PulVarId *ids, gsize count)
{
  pul_alarm_watch_check (self->watch, ids, count);
}

void
pul_alarming_note_control (PulAlarming *self, const PulControl *control)
{
  const PulWrite *write = &control->asked;
  const PulAlarmDefinition *alarm = g_hash_table_lookup (
      self->station->project->alarms->controls,
      pul_variable_base_get (control->station->project->variables, write->variable)->name);
  PulValue value =
      write->mode == PUL_WRITE_VALUE
          ? write->value
          : pul_value_uint (write->mode == PUL_WRITE_CHANGE_BITS ? write->mask : write->bits);

  if (!alarm)
    return;
  pul_alarm_keeper_note (self->keeper, alarm, PUL_EVENT_CONTROL, control->actor.user, &value);
  pul_alarm_keeper_commit (self->keeper);
}

/* An order is answered once all its writes to maps are. */
typedef struct
{
  GTask *task;
  GError *error;
} Answer;

static void
send_answer (gpointer data)
{
  Answer *answer = data;

  if (answer->error)
    g_task_return_error (answer->task, answer->error);
  else
    g_task_return_boolean (answer->task, TRUE);
  g_object_unref (answer->task);
}

static void
on_map_written (GObject *unused, GAsyncResult *result, gpointer data)
{
  Answer *answer = data;

  pul_station_finish (result, answer->error ? NULL : &answer->error);
  g_rc_box_release_full (answer, send_answer);
}

void
pul_alarming_order (PulAlarming *self, const PulAlarmOrder *order, const GArray *occurrences,
                    const PulActor *actor, GTask *task)
{
  Answer *answer = g_rc_box_dup (sizeof (Answer), &(Answer){ task });
  g_autoptr (GHashTable) maps = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < occurrences->len; i++)
    {
      PulOccurrence occurrence = g_array_index (occurrences, PulOccurrence, i);
      const PulAlarmMap *map = pul_alarm_watch_find_map (self->watch, order, occurrence.number);
      GError **error = answer->error ? NULL : &answer->error;
      PulWrite write;

      if (!map && order->kind >= PUL_ORDER_SIGNAL_ON)
        pul_set_error (error, _ ("no signal map has alarm %u"), occurrence.number);
      else if (!map)
        pul_alarm_keeper_order (self->keeper, order, occurrence, actor->user, error);
      else if (g_hash_table_add (maps, (gpointer) map)
               && pul_alarm_watch_change_map (self->watch, map, order, occurrences, actor->user,
                                              &write, error))
        pul_gate_submit (self->gate, pul_control_new (self->station, &write, actor,
                                                      g_task_new (NULL, NULL, on_map_written,
                                                                  g_rc_box_acquire (answer))));
    }
  pul_alarm_keeper_commit (self->keeper);
  g_rc_box_release_full (answer, send_answer);
}

typedef struct
{
  PulJournalFunc read;
  GTask *task;
} Reading;

static void
read_job (gpointer owner, gpointer data)
{
  PulAlarming *self = owner;
  g_autofree Reading *reading = data;
  g_autoptr (GTask) task = reading->task;
  GError *error = NULL;

  if (g_task_return_error_if_cancelled (task))
    return;
  if (!self->log)
    self->log = pul_alarm_log_open (self->state_folder, PUL_DATABASE_READ, &error);
  if (self->log)
    reading->read (self->log, task);
  else
    g_task_return_error (task, error);
}

void
pul_alarming_read_journal (PulAlarming *self, PulJournalFunc read, GTask *task)
{
  pul_worker_post (self->reader, read_job, g_memdup2 (&(Reading){ read, task }, sizeof (Reading)));
}
