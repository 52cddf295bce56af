/* The states of alarms, and what leads from one to another. */
#include "runtime/alarms/keeper-private.h"

#include "runtime/alarms/log.h"
#include "runtime/base/moment.h"

#define MAX_FILTER_US G_TIME_SPAN_HOUR

static const PulValue no_values[2];

static gint64
now (const PulAlarmKeeper *self)
{
  return pul_clock_wall (self->clock);
}

const PulAlarm *
pul_alarm_keeper_get (PulAlarmKeeper *self, const PulAlarmDefinition *definition)
{
  return &self->slots[definition->index].alarm;
}

gboolean
pul_alarm_keeper_was_told (PulAlarmKeeper *self, const PulAlarmDefinition *definition)
{
  return self->slots[definition->index].told;
}

static void
record (PulAlarmKeeper *self, const PulAlarmSlot *slot, PulEventKind kind, gint64 time,
        const char *user, const char *note)
{
  const PulAlarm *alarm = &slot->alarm;
  gboolean ends = kind == PUL_EVENT_END;

  pul_commits_add (
      self, alarm,
      &(PulAlarmNews){ kind, time,
                       ends ? alarm->definition->end_text : alarm->definition->start_text,
                       ends                                     ? slot->values
                       : alarm->raised || kind == PUL_EVENT_ACK ? alarm->values
                                                                : no_values,
                       user, note });
}

static void
enter (PulAlarmSlot *slot, PulAlarmState state, gint64 time)
{
  PulAlarm *alarm = &slot->alarm;

  *alarm = (PulAlarm){ alarm->definition,
                       state,
                       time,
                       { alarm->values[0], alarm->values[1] },
                       .filter_us = alarm->filter_us,
                       .raised = alarm->raised };
  /* Those of an earlier occurrence would pass for the present. */
  if (!alarm->raised)
    memcpy (alarm->values, no_values, sizeof no_values);
}

/* Brings the state in line with the cause and the suppression. */
static void
settle (PulAlarmKeeper *self, PulAlarmSlot *slot, gint64 time)
{
  PulAlarm *alarm = &slot->alarm;
  gboolean is_hidden = alarm->raised && slot->suppressed;

  if (alarm->state == PUL_ALARM_SHELVED || alarm->state == PUL_ALARM_EXCLUDED)
    return;
  if (is_hidden != (alarm->state == PUL_ALARM_SUPPRESSED))
    {
      enter (slot, is_hidden ? PUL_ALARM_SUPPRESSED : PUL_ALARM_NORMAL, time);
      record (self, slot, is_hidden ? PUL_EVENT_SUPPRESS : PUL_EVENT_UNSUPPRESS, time, NULL, NULL);
    }
  if (is_hidden || alarm->raised == pul_alarm_is_active (alarm))
    return;
  if (alarm->raised)
    enter (slot, PUL_ALARM_UNACKNOWLEDGED, time);
  else
    alarm->state = alarm->state == PUL_ALARM_ACKNOWLEDGED ? PUL_ALARM_NORMAL : PUL_ALARM_RETURNED;
  record (self, slot, alarm->raised ? PUL_EVENT_START : PUL_EVENT_END, time, NULL, NULL);
}

/* Takes what it was told for true. */
static void
believe (PulAlarmKeeper *self, PulAlarmSlot *slot)
{
  PulAlarm *alarm = &slot->alarm;

  if (alarm->raised == slot->told)
    return;
  if ((alarm->raised = slot->told))
    memcpy (alarm->values, slot->values, sizeof alarm->values);
  if (alarm->state != PUL_ALARM_SHELVED && alarm->state != PUL_ALARM_EXCLUDED)
    settle (self, slot, slot->time);
  else
    record (self, slot,
            !self->base->journals_excluded ? PUL_NO_EVENT
            : alarm->raised                ? PUL_EVENT_START
                                           : PUL_EVENT_END,
            slot->time, NULL, NULL);
}

/* Shelving ends by the wall clock, which may be set at any moment. */
static void
watch_time (PulAlarmKeeper *self, PulAlarmSlot *slot)
{
  if (slot->held_until)
    pul_timer_hasten (self->timer, slot->held_until);
  if (slot->alarm.state == PUL_ALARM_SHELVED)
    pul_timer_hasten (self->timer,
                      pul_clock_monotonic (self->clock)
                          + CLAMP (slot->alarm.until - now (self), 0, 10 * G_TIME_SPAN_SECOND));
  if (slot->held_until || slot->alarm.state == PUL_ALARM_SHELVED)
    g_hash_table_add (self->timed, slot);
}

void
pul_alarm_keeper_set (PulAlarmKeeper *self, const PulAlarmDefinition *definition, gboolean raised,
                      gint64 time, const PulValue *values)
{
  PulAlarmSlot *slot = &self->slots[definition->index];
  gint64 deadline = pul_clock_monotonic (self->clock) + slot->alarm.filter_us;

  if (definition->type == PUL_ALARM_IGNORED || slot->told == (raised != FALSE))
    return;
  slot->told = raised != FALSE;
  slot->time = time;
  memcpy (slot->values, values ? values : no_values, sizeof slot->values);

  if (slot->alarm.filter_us && self->base->filter_method == PUL_FILTER_SHORT)
    slot->held_until = slot->told == slot->alarm.raised ? 0 : deadline;
  else if (slot->alarm.filter_us && slot->told)
    {
      believe (self, slot);
      slot->held_until = deadline;
    }
  if (!slot->held_until)
    believe (self, slot);
  watch_time (self, slot);
}

void
pul_alarm_keeper_suppress (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                           gboolean suppressed)
{
  self->slots[definition->index].suppressed = suppressed;
  settle (self, &self->slots[definition->index], now (self));
}

/* If its cause is there, it starts afresh. */
static void
bring_back (PulAlarmKeeper *self, PulAlarmSlot *slot, const char *user, const char *note)
{
  PulEventKind kind =
      slot->alarm.state == PUL_ALARM_SHELVED ? PUL_EVENT_UNSHELVE : PUL_EVENT_INCLUDE;

  enter (slot, PUL_ALARM_NORMAL, now (self));
  record (self, slot, kind, now (self), user, note);
  settle (self, slot, now (self));
}

static void
on_time (gpointer data)
{
  PulAlarmKeeper *self = data;
  g_autoptr (GList) slots = g_hash_table_get_keys (self->timed);

  g_hash_table_remove_all (self->timed);
  for (const GList *each = slots; each; each = each->next)
    {
      PulAlarmSlot *slot = each->data;
      gint64 left = slot->alarm.until - now (self);

      if (slot->held_until && slot->held_until <= pul_clock_monotonic (self->clock))
        {
          slot->held_until = 0;
          believe (self, slot);
        }
      /* A clock that was set back must not keep it on the shelf. */
      if (slot->alarm.state == PUL_ALARM_SHELVED
          && (left <= 0 || left > self->base->max_shelving_us))
        bring_back (self, slot, NULL, NULL);
      watch_time (self, slot);
    }
  pul_alarm_keeper_commit (self);
}

static gboolean
acknowledge (PulAlarmKeeper *self, PulAlarmSlot *slot, gint64 start, const char *user,
             const char *note, GError **error)
{
  PulAlarm *alarm = &slot->alarm;

  if (alarm->state == PUL_ALARM_NORMAL || pul_alarm_is_put_aside (alarm))
    return pul_fail (error, _ ("alarm %u is not active"), alarm->definition->number);
  if (start && start != alarm->start)
    return pul_fail (error, _ ("alarm %u has started again"), alarm->definition->number);
  if (alarm->state == PUL_ALARM_ACKNOWLEDGED)
    return TRUE;

  alarm->state = alarm->state == PUL_ALARM_RETURNED ? PUL_ALARM_NORMAL : PUL_ALARM_ACKNOWLEDGED;
  alarm->user = g_intern_string (user);
  alarm->note = g_intern_string (note);
  record (self, slot, PUL_EVENT_ACK, now (self), user, note);
  return TRUE;
}

static gboolean
check_duration (gint64 duration_us, gint64 min_us, gint64 max_us, GError **error)
{
  g_autofree char *least = pul_duration_to_string (min_us);
  g_autofree char *most = pul_duration_to_string (max_us);

  return (duration_us >= min_us && duration_us <= max_us)
         || pul_fail (error, _ ("the time must be from %s to %s"), least, most);
}

static gboolean
put_aside (PulAlarmKeeper *self, PulAlarmSlot *slot, const PulAlarmOrder *order, const char *user,
           GError **error)
{
  gboolean shelves = order->kind == PUL_ORDER_SHELVE;

  if (slot->alarm.state == PUL_ALARM_EXCLUDED)
    return !shelves || pul_fail (error, _ ("alarm %u is excluded"), slot->alarm.definition->number);
  if (shelves
      && !check_duration (order->duration_us, G_TIME_SPAN_SECOND, self->base->max_shelving_us,
                          error))
    return FALSE;

  enter (slot, shelves ? PUL_ALARM_SHELVED : PUL_ALARM_EXCLUDED, now (self));
  slot->alarm.until = shelves ? now (self) + order->duration_us : 0;
  slot->alarm.user = g_intern_string (user);
  slot->alarm.note = g_intern_string (order->note);
  record (self, slot, shelves ? PUL_EVENT_SHELVE : PUL_EVENT_EXCLUDE, now (self), user,
          order->note);
  watch_time (self, slot);
  return TRUE;
}

static gboolean
set_filter (PulAlarmKeeper *self, PulAlarmSlot *slot, gint64 duration_us, const char *user,
            GError **error)
{
  g_autofree char *note = pul_duration_to_string (MAX (duration_us, 0));

  if (!check_duration (duration_us, 0, MAX_FILTER_US, error))
    return FALSE;
  if (duration_us == slot->alarm.filter_us)
    return TRUE;
  slot->alarm.filter_us = duration_us;
  slot->held_until = 0;
  record (self, slot, PUL_EVENT_FILTER, now (self), user, note);
  believe (self, slot);
  return TRUE;
}

gboolean
pul_alarm_keeper_order (PulAlarmKeeper *self, const PulAlarmOrder *order, PulOccurrence occurrence,
                        const char *user, GError **error)
{
  const PulAlarmDefinition *definition = pul_alarm_base_find (self->base, occurrence.number, error);
  if (!definition)
    return FALSE;

  PulAlarmSlot *slot = &self->slots[definition->index];
  if (order->note
      && (!g_utf8_validate (order->note, -1, NULL)
          || g_utf8_strlen (order->note, -1) > PUL_MAX_NOTE_LENGTH))
    return pul_fail (error, _ ("a note may have at most %d characters"), PUL_MAX_NOTE_LENGTH);
  if (order->kind == PUL_ORDER_ACKNOWLEDGE)
    return acknowledge (self, slot, occurrence.start, user, order->note, error);
  if (definition->type == PUL_ALARM_IGNORED)
    return TRUE;
  if (order->kind == PUL_ORDER_FILTER)
    return set_filter (self, slot, order->duration_us, user, error);
  if (order->kind == PUL_ORDER_SHELVE || order->kind == PUL_ORDER_EXCLUDE)
    return put_aside (self, slot, order, user, error);
  if (slot->alarm.state
      == (order->kind == PUL_ORDER_UNSHELVE ? PUL_ALARM_SHELVED : PUL_ALARM_EXCLUDED))
    bring_back (self, slot, user, order->note);
  return TRUE;
}

void
pul_alarm_keeper_note (PulAlarmKeeper *self, const PulAlarmDefinition *definition,
                       PulEventKind kind, const char *user, const PulValue *value)
{
  PulValue values[2] = { value && pul_value_is_number (value) ? *value : no_values[0] };

  if (definition->type != PUL_ALARM_IGNORED)
    pul_commits_add (self, pul_alarm_keeper_get (self, definition),
                     &(PulAlarmNews){ kind, now (self), definition->start_text, values, user });
}

static void
adopt (PulAlarmKeeper *self, const PulAlarmBase *base, const PulAlarmSlot *slots, guint count)
{
  self->base = base;
  self->slots = g_new0 (PulAlarmSlot, base->definitions->len);
  g_hash_table_remove_all (self->timed);
  for (guint i = 0; i < base->definitions->len; i++)
    self->slots[i].alarm.definition = base->definitions->pdata[i];
  for (guint i = 0; i < count; i++)
    {
      const PulAlarmDefinition *definition =
          pul_alarm_base_find (base, slots[i].alarm.definition->number, NULL);
      if (!definition || definition->type == PUL_ALARM_IGNORED)
        continue;
      self->slots[definition->index] = slots[i];
      self->slots[definition->index].alarm.definition = definition;
    }
  pul_commits_show_all (self);

  /* If what raised or suppressed it has been taken out of the application, nothing else would ever
   * end that. */
  for (guint i = 0; i < base->definitions->len; i++)
    {
      PulAlarmSlot *slot = &self->slots[i];
      if (slot->told && !g_hash_table_contains (base->sources, slot->alarm.definition))
        pul_alarm_keeper_set (self, slot->alarm.definition, FALSE, now (self), slot->alarm.values);
      if (slot->suppressed && !slot->alarm.definition->has_suppression)
        pul_alarm_keeper_suppress (self, slot->alarm.definition, FALSE);
      watch_time (self, slot);
    }
}

void
pul_alarm_keeper_rebase (PulAlarmKeeper *self, const PulAlarmBase *base)
{
  g_autofree PulAlarmSlot *before = self->slots;

  pul_alarm_keeper_commit (self);
  /* If this fails, it is done at the next start. */
  pul_alarm_log_drop_retired (self->log, base, now (self), NULL);
  adopt (self, base, before, self->base->definitions->len);
}

PulAlarmKeeper *
pul_alarm_keeper_new (const PulAlarmBase *base, const char *state_folder, PulClock *clock,
                      PulMessages *messages, void (*changed) (gpointer), gpointer data,
                      GError **error)
{
  g_autoptr (PulDatabase) log =
      pul_alarm_log_open (state_folder, pul_database_mode_for (clock), error);
  g_autoptr (GArray) stored = log ? pul_alarm_log_read_states (log, base, error) : NULL;
  if (!stored || !pul_alarm_log_drop_retired (log, base, pul_clock_wall (clock), error))
    return NULL;

  PulAlarmKeeper *self = g_new0 (PulAlarmKeeper, 1);
  g_autofree PulAlarmSlot *slots = g_new0 (PulAlarmSlot, stored->len);

  *self = (PulAlarmKeeper){ .clock = clock,
                            .messages = messages,
                            .changed = changed,
                            .data = data,
                            .log = g_steal_pointer (&log),
                            .timed = g_hash_table_new (NULL, NULL),
                            .timer = pul_timer_new (clock, NULL, on_time, self) };
  pul_commits_start (self);
  for (guint i = 0; i < stored->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (stored, PulAlarm, i);
      slots[i] = (PulAlarmSlot){ *alarm, alarm->state == PUL_ALARM_SUPPRESSED, alarm->raised };
    }
  adopt (self, base, slots, stored->len);
  return self;
}

void
pul_alarm_keeper_free (PulAlarmKeeper *self)
{
  pul_commits_stop (self);
  pul_timer_free (self->timer);
  g_hash_table_unref (self->timed);
  g_free (self->slots);
  g_free (self);
}
