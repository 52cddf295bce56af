#include "runtime/notify/trial.h"

#include "runtime/notify/transport.h"

static PulNotice
make_notice (const PulContact *contact, gint64 now)
{
  return (PulNotice){ 0,
                      now,
                      contact->name,
                      contact->route->name,
                      TRUE,
                      .event = { 0, now, 0, PUL_ALARM_MESSAGE, PUL_EVENT_SYSTEM, PUL_ALARM_NORMAL,
                                 "", "", _ ("This is a test of notifications"), "" } };
}

GPtrArray *
pul_trial_find_contacts (const PulProject *project, const char *name, gint64 now, GError **error)
{
  const PulRecipient *recipient = pul_notify_plan_find (project->notifications, name, error);
  g_autoptr (GPtrArray) contacts = g_ptr_array_new ();

  if (!recipient)
    return NULL;
  pul_recipient_resolve (recipient, project->zone, now, contacts);
  if (contacts->len)
    return g_steal_pointer (&contacts);
  pul_set_error (error, _ ("Nobody is on duty in “%s”"), recipient->name);
  return NULL;
}

GArray *
pul_trial_queue (const char *state_folder, const GPtrArray *contacts, gint64 now, GError **error)
{
  g_autoptr (PulDatabase) queue = pul_queue_open (state_folder, PUL_DATABASE_WRITE, error);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));

  for (guint i = 0; queue && i < contacts->len; i++)
    {
      PulNotice notice = make_notice (contacts->pdata[i], now);
      if (!pul_queue_add (queue, &notice, error))
        return NULL;
      g_array_append_vals (ids, &(gint64){ pul_database_get_last_row (queue) }, 1);
    }
  return queue ? g_steal_pointer (&ids) : NULL;
}

gboolean
pul_trial_send (const PulProject *project, const char *state_folder, const PulContact *contact,
                gint64 now, GError **error)
{
  g_autoptr (PulLetter) letter = pul_letter_new (project, contact, 1, now);
  PulNotice notice = make_notice (contact, now);

  pul_letter_add (&notice, letter);
  return pul_letter_send (letter, state_folder, NULL, error);
}
