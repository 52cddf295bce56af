#include "runtime/alarms/keeper.h"

#include "runtime/alarms/log.h"
#include "runtime/base/format.h"

typedef struct
{
  PulAlarm alarm;          /* as the event left it */
  PulAlarmDefinition kind; /* its number and type, which outlast the definitions */
  gint64 time;
  const char *event;
  char *user;
  char *text;
} Change;

struct PulAlarmKeeper
{
  const PulAlarmBase *base;
  PulClock *clock;
  PulMessages *messages;
  void (*changed) (gpointer);
  gpointer data;

  PulDatabase *log;
  PulAlarm *alarms; /* by index */
  GArray *changes;  /* not on the disk yet */
  guint n_shown;    /* how many of those the list has */
  PulTimer *retry;

  GMutex list_lock;
  GHashTable *list; /* definition to a copy of its PulAlarm */
};

static void
clear_change (gpointer data)
{
  Change *change = data;
  g_free (change->user);
  g_free (change->text);
}

static void
add_change (PulAlarmKeeper *self, const PulAlarm *alarm, gint64 time, const char *event,
            const char *user, char *text)
{
  Change change = { *alarm,
                    { .number = alarm->definition->number, .type = alarm->definition->type },
                    time,
                    event,
                    g_strdup (user),
                    text };
  g_array_append_val (self->changes, change);
}

const PulAlarm *
pul_alarm_keeper_get (PulAlarmKeeper *self, const PulAlarmDefinition *definition)
{
  return &self->alarms[definition->index];
}

void
pul_alarm_keeper_set (PulAlarmKeeper *self, const PulAlarmDefinition *definition, gboolean active,
                      gint64 time, const PulValue *values)
{
  static const PulValue none[2];
  PulAlarm *alarm = &self->alarms[definition->index];
  if (definition->type == PUL_ALARM_IGNORED || pul_alarm_is_active (alarm) == active)
    return;

  if (!values)
    values = none;
  if (active)
    *alarm = (PulAlarm){ definition, PUL_ALARM_UNACKNOWLEDGED, time, { values[0], values[1] } };
  else
    alarm->state = alarm->state == PUL_ALARM_ACKNOWLEDGED ? PUL_ALARM_NORMAL : PUL_ALARM_RETURNED;
  add_change (self, alarm, time, active ? "start" : "end", "",
              pul_format_text (active ? definition->start_text : definition->end_text, values, 2));
}

gboolean
pul_alarm_keeper_acknowledge (PulAlarmKeeper *self, guint number, gint64 start, const char *user,
                              GError **error)
{
  const PulAlarmDefinition *definition = pul_alarm_base_find (self->base, number, error);
  if (!definition)
    return FALSE;

  PulAlarm *alarm = &self->alarms[definition->index];
  if (alarm->state == PUL_ALARM_NORMAL)
    return pul_fail (error, _ ("alarm %u is not active"), number);
  if (start && start != alarm->start)
    return pul_fail (error, _ ("alarm %u has started again"), number);
  if (alarm->state == PUL_ALARM_ACKNOWLEDGED)
    return TRUE;

  alarm->state = alarm->state == PUL_ALARM_RETURNED ? PUL_ALARM_NORMAL : PUL_ALARM_ACKNOWLEDGED;
  add_change (self, alarm, pul_clock_wall (self->clock), "ack", user, pul_alarm_get_text (alarm));
  return TRUE;
}

static gboolean
write_changes (PulAlarmKeeper *self, GError **error)
{
  if (!pul_database_begin (self->log, error))
    return FALSE;

  gboolean ok = TRUE;
  for (guint i = 0; ok && i < self->changes->len; i++)
    {
      const Change *change = &g_array_index (self->changes, Change, i);
      PulAlarmEvent event = { change->time, change->kind.number, change->event, change->user,
                              change->text };
      PulAlarm alarm = change->alarm;
      alarm.definition = &change->kind;
      ok = pul_alarm_log_append (self->log, &event, &alarm, error);
    }
  return pul_database_finish (self->log, ok, error);
}

static void
show (PulAlarmKeeper *self, const PulAlarm *alarm)
{
  if (alarm->state == PUL_ALARM_NORMAL)
    g_hash_table_remove (self->list, alarm->definition);
  else
    g_hash_table_insert (self->list, (gpointer) alarm->definition,
                         g_memdup2 (alarm, sizeof *alarm));
}

static void
write_and_show (gpointer data)
{
  PulAlarmKeeper *self = data;
  g_autoptr (GError) error = NULL;
  gboolean was_failing = self->n_shown > 0;
  if (self->changes->len == 0)
    return;

  gboolean written = write_changes (self, &error);
  g_mutex_lock (&self->list_lock);
  for (; self->n_shown < self->changes->len; self->n_shown++)
    show (self, &g_array_index (self->changes, Change, self->n_shown).alarm);
  g_mutex_unlock (&self->list_lock);

  if (written)
    {
      g_array_set_size (self->changes, 0);
      self->n_shown = 0;
      if (was_failing)
        pul_messages_post (self->messages, PUL_SEVERITY_INFO,
                           _ ("The alarm journal is written again"));
    }
  else
    {
      pul_timer_set (self->retry, pul_clock_monotonic (self->clock) + G_TIME_SPAN_SECOND);
      if (!was_failing)
        pul_messages_post (self->messages, PUL_SEVERITY_ERROR,
                           _ ("The alarm journal cannot be written: %s"), error->message);
    }
  if (self->changed)
    self->changed (self->data);
}

void
pul_alarm_keeper_commit (PulAlarmKeeper *self)
{
  if (self->changes->len > self->n_shown)
    write_and_show (self);
}

GArray *
pul_alarm_keeper_list (PulAlarmKeeper *self)
{
  GArray *alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  GHashTableIter iter;
  gpointer alarm;

  g_mutex_lock (&self->list_lock);
  for (g_hash_table_iter_init (&iter, self->list); g_hash_table_iter_next (&iter, NULL, &alarm);)
    g_array_append_vals (alarms, alarm, 1);
  g_mutex_unlock (&self->list_lock);
  pul_alarms_sort (alarms);
  return alarms;
}

/* The operator's list changes in one step. */
static void
adopt (PulAlarmKeeper *self, const PulAlarmBase *base, const GArray *states)
{
  self->base = base;
  g_free (self->alarms);
  self->alarms = g_new0 (PulAlarm, base->definitions->len);
  for (guint i = 0; i < base->definitions->len; i++)
    self->alarms[i].definition = base->definitions->pdata[i];

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->list_lock);
  g_hash_table_remove_all (self->list);
  for (guint i = 0; i < states->len; i++)
    {
      PulAlarm alarm = g_array_index (states, PulAlarm, i);
      if (!(alarm.definition = pul_alarm_base_find (base, alarm.definition->number, NULL))
          || alarm.definition->type == PUL_ALARM_IGNORED)
        continue;
      self->alarms[alarm.definition->index] = alarm;
      show (self, &alarm);
      /* If what raised it has been taken out of the application, nothing else would ever end it. */
      if (!g_hash_table_contains (base->sources, alarm.definition))
        pul_alarm_keeper_set (self, alarm.definition, FALSE, pul_clock_wall (self->clock),
                              alarm.values);
    }
}

void
pul_alarm_keeper_rebase (PulAlarmKeeper *self, const PulAlarmBase *base)
{
  pul_alarm_keeper_commit (self);
  g_autoptr (GArray) states = pul_alarm_keeper_list (self);

  /* If this fails, it is done at the next start. */
  pul_alarm_log_drop_retired (self->log, base, NULL);
  adopt (self, base, states);
}

PulAlarmKeeper *
pul_alarm_keeper_new (const PulAlarmBase *base, const char *state_folder, PulClock *clock,
                      PulMessages *messages, void (*changed) (gpointer), gpointer data,
                      GError **error)
{
  g_autoptr (PulDatabase) log =
      pul_alarm_log_open (state_folder, pul_database_mode_for (clock), error);
  g_autoptr (GArray) stored = log ? pul_alarm_log_read_states (log, base, error) : NULL;
  if (!stored || !pul_alarm_log_drop_retired (log, base, error))
    return NULL;

  PulAlarmKeeper *self = g_new0 (PulAlarmKeeper, 1);
  *self = (PulAlarmKeeper){ .clock = clock,
                            .messages = messages,
                            .changed = changed,
                            .data = data,
                            .log = g_steal_pointer (&log) };
  self->changes = g_array_new (FALSE, FALSE, sizeof (Change));
  g_array_set_clear_func (self->changes, clear_change);
  self->retry = pul_timer_new (clock, NULL, write_and_show, self);
  g_mutex_init (&self->list_lock);
  self->list = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  adopt (self, base, stored);
  return self;
}

void
pul_alarm_keeper_free (PulAlarmKeeper *self)
{
  self->changed = NULL;
  write_and_show (self);
  pul_timer_free (self->retry);
  pul_database_close (self->log);
  g_array_unref (self->changes);
  g_hash_table_unref (self->list);
  g_mutex_clear (&self->list_lock);
  g_free (self->alarms);
  g_free (self);
}
