/* The keeper's changes on their way to the disk and then to the operator. */
#include "runtime/alarms/keeper-private.h"

#include "runtime/alarms/log.h"
#include "runtime/alarms/wordings.h"

/* What is to be written owns its texts, since it may outlast the definitions. */
typedef struct
{
  PulAlarm alarm;
  PulAlarmEvent *event; /* or NULL */
  char *wording;
} Change;

static void
clear_change (gpointer data)
{
  g_free (((Change *) data)->event);
  g_free (((Change *) data)->wording);
}

void
pul_commits_add (PulAlarmKeeper *self, const PulAlarm *alarm, const PulAlarmNews *news)
{
  const PulAlarmDefinition *definition = alarm->definition;
  Change change = { *alarm };

  if (news->kind != PUL_NO_EVENT)
    {
      g_autofree char *text = pul_alarm_pack_text (definition, news->wording, news->values);
      change.event = pul_alarm_event_copy (&(PulAlarmEvent){
          0, news->time, definition->number, definition->type, news->kind, alarm->state,
          definition->group, news->user ? news->user : "", text, news->note ? news->note : "" });
      change.wording = pul_alarm_pack_text (definition, news->wording, NULL);
    }
  g_array_append_val (self->changes, change);
}

void
pul_alarm_keeper_set_mark (PulAlarmKeeper *self, const char *name, gint64 value)
{
  g_hash_table_insert (self->marks, g_strdup (name), g_memdup2 (&value, sizeof value));
}

gint64
pul_alarm_keeper_get_mark (PulAlarmKeeper *self, const char *name)
{
  const gint64 *waiting = g_hash_table_lookup (self->marks, name);
  return waiting ? *waiting : pul_alarm_log_get_mark (self->log, name);
}

static gboolean
write_changes (PulAlarmKeeper *self, GError **error)
{
  gboolean ok = TRUE;
  GHashTableIter iter;
  gpointer name;
  gpointer value;

  if (!pul_database_begin (self->log, error))
    return FALSE;
  for (guint i = 0; ok && i < self->changes->len; i++)
    {
      const Change *change = &g_array_index (self->changes, Change, i);
      ok = !change->event
           || (pul_alarm_log_append (self->log, change->event, change->wording, error)
               && pul_alarm_log_store (self->log, change->event->number, &change->alarm, error));
    }
  for (g_hash_table_iter_init (&iter, self->marks);
       ok && g_hash_table_iter_next (&iter, &name, &value);)
    ok = pul_alarm_log_set_mark (self->log, name, *(gint64 *) value, error);
  return pul_database_finish (self->log, ok, error);
}

static void
show (PulAlarmKeeper *self, const PulAlarm *alarm)
{
  if (alarm->state == PUL_ALARM_NORMAL && !alarm->filter_us)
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

  if (!self->changes->len && !g_hash_table_size (self->marks))
    return;

  gboolean written = write_changes (self, &error);
  g_mutex_lock (&self->list_lock);
  for (; self->n_shown < self->changes->len; self->n_shown++)
    show (self, &g_array_index (self->changes, Change, self->n_shown).alarm);
  g_mutex_unlock (&self->list_lock);

  if (written)
    {
      g_array_set_size (self->changes, 0);
      g_hash_table_remove_all (self->marks);
      self->n_shown = 0;
      if (self->failing)
        pul_messages_post (self->messages, PUL_SEVERITY_INFO,
                           _ ("The alarm journal is written again"));
    }
  else
    {
      pul_timer_set (self->retry, pul_clock_monotonic (self->clock) + G_TIME_SPAN_SECOND);
      if (!self->failing)
        pul_messages_post (self->messages, PUL_SEVERITY_ERROR,
                           _ ("The alarm journal cannot be written: %s"), error->message);
    }
  self->failing = !written;
  if (self->changed)
    self->changed (self->data);
}

gboolean
pul_alarm_keeper_commit (PulAlarmKeeper *self)
{
  if (self->changes->len > self->n_shown || (!self->failing && g_hash_table_size (self->marks)))
    write_and_show (self);
  return !self->failing;
}

GArray *
pul_alarm_keeper_list (PulAlarmKeeper *self, gboolean filtered)
{
  GArray *alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  GHashTableIter iter;
  const PulAlarm *alarm;

  g_mutex_lock (&self->list_lock);
  for (g_hash_table_iter_init (&iter, self->list);
       g_hash_table_iter_next (&iter, NULL, (gpointer *) &alarm);)
    if (filtered ? alarm->filter_us != 0 : alarm->state != PUL_ALARM_NORMAL)
      g_array_append_vals (alarms, alarm, 1);
  g_mutex_unlock (&self->list_lock);
  pul_alarms_sort (alarms);
  return alarms;
}

void
pul_commits_show_all (PulAlarmKeeper *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->list_lock);

  g_hash_table_remove_all (self->list);
  for (guint i = 0; i < self->base->definitions->len; i++)
    show (self, &self->slots[i].alarm);
}

void
pul_commits_start (PulAlarmKeeper *self)
{
  self->changes = g_array_new (FALSE, FALSE, sizeof (Change));
  g_array_set_clear_func (self->changes, clear_change);
  self->marks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->retry = pul_timer_new (self->clock, NULL, write_and_show, self);
  g_mutex_init (&self->list_lock);
  self->list = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

void
pul_commits_stop (PulAlarmKeeper *self)
{
  self->changed = NULL;
  write_and_show (self);
  pul_timer_free (self->retry);
  pul_database_close (self->log);
  g_array_unref (self->changes);
  g_hash_table_unref (self->marks);
  g_hash_table_unref (self->list);
  g_mutex_clear (&self->list_lock);
}
