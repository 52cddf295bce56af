#include "executive/session/session-private.h"

void
pul_session_changed (PulSession *self)
{
  for (guint i = 0; i < self->windows->len; i++)
    pul_scene_follow_session (((PulMaskWindow *) self->windows->pdata[i])->scene);
  if (self->face.changed)
    self->face.changed (self->data);
}

void
pul_session_report (PulSession *self, GError **error)
{
  pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR, "%s", (*error)->message);
  g_clear_error (error);
}

static void
on_news (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  PulSession *self = data;

  if (news & PUL_NEWS_ALARMS)
    {
      g_array_unref (self->alarms);
      self->alarms = pul_station_list_alarms (self->station);
      pul_session_update_horn (self);
      if (self->face.alarms_changed)
        self->face.alarms_changed (self->data);
    }
  if (news & PUL_NEWS_NOTES)
    {
      g_array_unref (self->notes);
      self->notes = pul_station_list_notes (self->station);
      pul_session_changed (self);
    }
  if (news & PUL_NEWS_MESSAGES && self->face.message)
    {
      g_autoptr (GPtrArray) messages =
          pul_messages_since (self->station->messages, self->last_message);
      for (guint i = 0; i < messages->len; i++)
        {
          self->last_message = ((PulMessage *) messages->pdata[i])->serial;
          self->face.message (messages->pdata[i], self->data);
        }
    }
}

static void
subscribe (PulSession *self)
{
  self->subscription = pul_live_table_subscribe (
      self->station->live, PUL_NEWS_ALARMS | PUL_NEWS_MESSAGES | PUL_NEWS_NOTES, on_news, self);
  pul_live_table_announce (self->station->live, PUL_NEWS_ALARMS | PUL_NEWS_MESSAGES);
}

void
pul_session_set_station (PulSession *self, PulStation *station)
{
  /* A write that waits for its reason names a variable of the old station. */
  pul_session_drop_inquiries (self);
  pul_subscription_free (self->subscription);
  self->station = station;
  subscribe (self);
  /* The alarms point at their definitions. */
  on_news (NULL, 0, PUL_NEWS_ALARMS, self);
  pul_session_reload (self);
  if (self->scheduler)
    pul_scheduler_follow_station (self->scheduler);
  pul_session_follow_security (self);
  pul_live_table_announce (station->live, PUL_NEWS_NOTES);
}

PulSession *
pul_session_new (PulStation *station, PulLibrary *library, const char *origin,
                 const PulSessionFace *face, gpointer data)
{
  PulSession *self = g_new0 (PulSession, 1);
  *self = (PulSession){ .station = station,
                        .library = library,
                        .face = *face,
                        .data = data,
                        .user = { g_intern_string (""), "" },
                        .n_monitors = 1,
                        .pointer_monitor = 1,
                        .actor = { "", g_intern_string (origin), 0 } };
  self->windows = g_ptr_array_new ();
  self->ending = g_cancellable_new ();
  self->keys_down = g_hash_table_new (NULL, NULL);
  pul_session_start_orders (self);
  self->alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  self->notes = pul_station_list_notes (station);
  subscribe (self);
  return self;
}

void
pul_session_free (PulSession *self)
{
  self->face.changed = NULL;
  self->face.perform = NULL;
  self->face.opened = NULL;
  self->face.show_alarms = NULL;
  self->face.alarms_changed = NULL;
  self->face.message = NULL;
  g_clear_pointer (&self->scheduler, pul_scheduler_free);
  pul_session_stop_replay (self);
  pul_session_end_recording (self, NULL);
  pul_session_discard (self);
  g_cancellable_cancel (self->ending);
  pul_session_finish_orders (self);
  pul_session_end_access (self);
  while (self->windows->len)
    pul_session_close (self, pul_session_window_at (self, self->windows->len - 1));
  pul_subscription_free (self->subscription);
  for (int i = 1; i <= PUL_MAX_MONITORS; i++)
    g_clear_pointer (&self->monitors[i].visits, g_ptr_array_unref);
  g_object_unref (self->ending);
  g_hash_table_unref (self->keys_down);
  g_ptr_array_unref (self->windows);
  g_array_unref (self->alarms);
  g_array_unref (self->notes);
  g_clear_pointer (&self->heard, g_hash_table_unref);
  g_strfreev (self->signalled_groups);
  g_free (self);
}

PulStation *
pul_session_get_station (const PulSession *self)
{
  return self->station;
}

PulLibrary *
pul_session_get_library (const PulSession *self)
{
  return self->library;
}

gboolean
pul_session_is_kiosk (const PulSession *self)
{
  return self->face.kiosk;
}

void
pul_session_set_pointer_monitor (PulSession *self, int monitor)
{
  self->pointer_monitor = CLAMP (monitor, 1, self->n_monitors);
}

const GArray *
pul_session_get_alarms (const PulSession *self)
{
  return self->alarms;
}

static void
on_ordered (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulSession *self = data;
  GError *error = NULL;

  if (!pul_station_finish (result, &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED))
    pul_session_report (self, &error);
  g_clear_error (&error);
}

void
pul_session_order_alarms (PulSession *self, const PulAlarmOrder *order,
                          const PulOccurrence *occurrences, gsize count)
{
  const PulSecurity *security = &self->station->project->security;
  guint level =
      order->kind == PUL_ORDER_ACKNOWLEDGE ? security->acknowledge_level : security->shelve_level;

  /* An alarm that another has just acknowledged, or that has started again, shows so itself. */
  pul_station_order_alarms (
      self->station, order, occurrences, count, pul_session_get_actor (self), self->ending,
      order->kind == PUL_ORDER_ACKNOWLEDGE && !order->note ? NULL : on_ordered, self);
  if (count && pul_session_get_actor (self)->level < level)
    pul_session_offer_password (level, self);
}

void
pul_session_acknowledge (PulSession *self, const PulAlarm *alarms, gsize count)
{
  g_autoptr (GArray) occurrences = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));
  for (gsize i = 0; i < count; i++)
    {
      PulOccurrence occurrence = { alarms[i].definition->number, alarms[i].start };
      if (pul_alarm_needs_acknowledgement (&alarms[i]))
        g_array_append_val (occurrences, occurrence);
    }
  pul_session_order_alarms (self, &(PulAlarmOrder){ PUL_ORDER_ACKNOWLEDGE },
                            (PulOccurrence *) occurrences->data, occurrences->len);
}
