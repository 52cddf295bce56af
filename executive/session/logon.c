/* Who is at the session: a user who has logged on, the default user, or whoever has given a level's
 * password. */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"

/* So that a user whom another program has removed or changed does not stay as before. */
#define RECHECK_US (10 * G_TIME_SPAN_SECOND)

static const PulSecurity *
security_of (const PulSession *self)
{
  return &self->station->project->security;
}

static gint64
now (const PulSession *self)
{
  return pul_clock_monotonic (self->station->clock);
}

const PulUser *
pul_session_get_user (const PulSession *self)
{
  return &self->user;
}

const PulActor *
pul_session_get_operator (const PulSession *self)
{
  return &self->actor;
}

gboolean
pul_session_is_logged_on (const PulSession *self)
{
  return self->logged_on;
}

static void
become (PulSession *self, PulUser user, gboolean logged_on)
{
  gboolean differs = user.id != self->user.id || user.level != self->user.level;

  if (differs)
    {
      pul_session_drop_inquiries (self);
      pul_session_discard (self);
    }
  self->user = user;
  self->actor.user = user.id;
  self->actor.level = user.level;
  self->logged_on = logged_on;
  if (self->access_timer)
    pul_station_set_operator (self->station, &user);
  pul_session_changed (self);
}

/* One that is stored counts as stored; nobody becomes an administrator without a password. */
static PulUser
find_default_user (const PulSession *self)
{
  const PulSecurity *security = security_of (self);
  const char *id = security->mode == PUL_SECURITY_USERS ? security->default_user : NULL;
  const PulUser *stored = self->users ? pul_users_find (self->users, id) : NULL;

  if (!id || !self->users || (stored && stored->disabled))
    return (PulUser){ g_intern_string (""), "" };
  return stored ? (PulUser){ stored->id, stored->name, MIN (stored->level, PUL_ADMINISTRATOR - 1) }
                : (PulUser){ id, "", security->default_level };
}

static void
end_visit (PulSession *self, const char *why)
{
  if (self->logged_on)
    pul_station_audit (self->station,
                       &(PulAuditRecord){ PUL_AUDIT_LOG_OFF, .actor = self->actor,
                                          .subject = *self->user.id
                                                         ? self->user.id
                                                         : pul_level_account (self->user.level),
                                          .detail = why });
  self->is_stored = FALSE;
}

void
pul_session_log_off (PulSession *self, const char *why)
{
  end_visit (self, why);
  become (self, find_default_user (self), FALSE);
}

static gint64
find_end (const PulSession *self)
{
  const PulSecurity *security = security_of (self);

  if (self->logged_on && security->mode == PUL_SECURITY_PASSWORDS)
    return self->logged_on_at + security->validity_us;
  return self->logged_on && security->idle_us ? self->active_at + security->idle_us : PUL_NEVER;
}

void
pul_session_take_user (PulSession *self, const PulUser *user, gboolean is_stored)
{
  end_visit (self, NULL);
  self->is_stored = is_stored;
  self->logged_on_at = self->active_at = now (self);
  become (self,
          pul_user_is_level (user) ? (PulUser){ g_intern_string (""), "", user->level } : *user,
          TRUE);
  if (self->access_timer)
    pul_timer_hasten (self->access_timer, find_end (self));
}

void
pul_session_set_user (PulSession *self, const char *user, guint level)
{
  if (*user || level)
    pul_session_take_user (self, &(PulUser){ g_intern_string (user), "", level }, FALSE);
  else
    pul_session_log_off (self, NULL);
}

void
pul_session_note_activity (PulSession *self)
{
  if (!self->actor.demonstrates)
    self->active_at = now (self);
}

void
pul_session_follow_users (PulSession *self, GArray *users)
{
  const PulUser *stored = pul_users_find (users, self->user.id);
  g_autoptr (GArray) before = self->users;

  self->users = g_array_ref (users);

  PulUser user = !self->logged_on            ? find_default_user (self)
                 : stored && self->is_stored ? *stored
                                             : self->user;
  if (self->is_stored && *self->user.id && (!stored || stored->disabled))
    pul_session_log_off (self, _ ("the user has been removed or disabled"));
  else if (user.id != self->user.id || user.level != self->user.level
           || strcmp (user.name, self->user.name) != 0)
    become (self, user, self->logged_on);
}

static void
on_listed (GObject *unused, GAsyncResult *result, gpointer session)
{
  g_autoptr (GArray) users = pul_station_ask_accounts_finish (result, NULL);

  if (users)
    pul_session_follow_users (session, users);
}

static void
look (gpointer data)
{
  PulSession *self = data;
  gboolean has_users = security_of (self)->mode == PUL_SECURITY_USERS;

  if (now (self) >= find_end (self))
    pul_session_log_off (self, _ ("its time has run out"));
  if (has_users)
    pul_station_ask_accounts (self->station, &(PulAccountRequest){ PUL_ACCOUNT_LIST }, self->ending,
                              on_listed, self);
  pul_timer_set (self->access_timer,
                 MIN (find_end (self), has_users && !pul_clock_is_virtual (self->station->clock)
                                           ? now (self) + RECHECK_US
                                           : PUL_NEVER));
}

void
pul_session_start_access (PulSession *self)
{
  self->access_timer = pul_timer_new (self->station->clock, NULL, look, self);
  self->security_mode = security_of (self)->mode;
  look (self);
}

void
pul_session_follow_security (PulSession *self)
{
  if (!self->access_timer)
    return;
  if (self->security_mode != security_of (self)->mode)
    pul_session_log_off (self, _ ("the application has been changed"));
  self->security_mode = security_of (self)->mode;
  look (self);
}

void
pul_session_end_access (PulSession *self)
{
  end_visit (self, _ ("the station stopped"));
  g_clear_pointer (&self->access_timer, pul_timer_free);
  g_clear_pointer (&self->users, g_array_unref);
}

void
pul_session_offer_password (guint level, gpointer session)
{
  PulSession *self = session;
  g_autofree char *action = g_strdup_printf ("GET_PASSWORD %u", level);

  for (const GList *link = self->orders.head; link; link = link->next)
    if (((PulRun *) link->data)->source == PUL_SOURCE_OFFER)
      return;
  if (security_of (self)->mode == PUL_SECURITY_PASSWORDS && level <= PUL_N_LEVEL_PASSWORDS
      && !self->actor.demonstrates)
    pul_session_add_run (self, action, NULL, PUL_SOURCE_OFFER);
}

gboolean
pul_session_may_edit (const PulSession *self, GError **error)
{
  guint level = self->station->project->security.edit_level;

  return self->actor.level >= level || pul_fail (error, _ ("it needs a user of level %u"), level);
}
