/* What an action asks of the operator before it goes on: a yes, or a password. */

#include "executive/session/session-private.h"
#include "runtime/security/password.h"
#include "widgets/mask/scene-input.h"

#define SCHEDULE_WAIT_US (5 * G_TIME_SPAN_SECOND)
#define ANSWER_WAIT_US G_TIME_SPAN_MINUTE
#define WRONG_PASSWORD_US (3 * G_TIME_SPAN_SECOND)

void
pul_run_inquire (PulRun *self, PulInquiryKind kind, const char *text)
{
  PulSession *session = self->session;

  self->state = PUL_RUN_ASKING;
  self->until = pul_clock_monotonic (session->station->clock)
                + (kind == PUL_INQUIRY_SCHEDULE ? SCHEDULE_WAIT_US : ANSWER_WAIT_US);
  g_free (self->inquiry.text);
  self->inquiry =
      (PulInquiry){ ++session->last_inquiry, kind, g_strdup (text), self->until, self->scheduled };
  /* The masks are blocked from now on, so no release would reach them. */
  if (kind != PUL_INQUIRY_SCHEDULE && session->current)
    pul_scene_blur (session->current->scene);
  pul_session_changed (session);
}

const PulInquiry *
pul_session_get_inquiry (const PulSession *self, gboolean of_schedule)
{
  const PulInquiry *oldest = NULL;

  for (const GList *link = self->orders.head; link; link = link->next)
    {
      const PulRun *run = link->data;

      if (run->state == PUL_RUN_ASKING && (run->inquiry.kind == PUL_INQUIRY_SCHEDULE) == of_schedule
          && (!oldest || run->inquiry.serial < oldest->serial))
        oldest = &run->inquiry;
    }
  return oldest;
}

gboolean
pul_session_pass_guard (PulSession *self, PulGuard guard, const char *purpose, GError **error)
{
  PulRun *run = self->running;

  if (run->unlocked || guard.kind == PUL_GUARD_OPEN
      || (guard.kind == PUL_GUARD_USUAL && !self->face.kiosk)
      || (guard.kind == PUL_GUARD_LEVEL && run->actor.level >= guard.level))
    {
      run->unlocked = FALSE;
      return TRUE;
    }
  if (guard.kind == PUL_GUARD_LEVEL)
    return pul_fail (error, _ ("%s: it needs a user of level %u"), purpose, guard.level);
  if (guard.kind != PUL_GUARD_PASSWORD)
    return pul_fail (error, _ ("%s: it is locked"), purpose);

  run->hash = guard.hash;
  pul_run_push (run, run->text, run->depth);
  pul_run_inquire (run, PUL_INQUIRY_PASSWORD, purpose);
  return FALSE;
}

static void
judge (PulRun *run, gboolean right)
{
  PulStation *station = run->session->station;

  run->state = PUL_RUN_READY;
  run->unlocked = right;
  if (!right)
    {
      run->session->next_password = pul_clock_monotonic (station->clock) + WRONG_PASSWORD_US;
      pul_messages_post (station->messages, PUL_SEVERITY_WARNING, _ ("%s: the password is wrong"),
                         run->inquiry.text);
    }
  pul_run_resume (run, right ? NULL : "");
}

static void
on_verified (GObject *unused, GAsyncResult *result, gpointer run)
{
  g_autoptr (GError) cancelled = NULL;
  gboolean right = g_task_propagate_boolean (G_TASK (result), &cancelled);

  if (!cancelled)
    judge (run, right);
}

static void
verify_in_thread (GTask *task, gpointer unused, gpointer password, GCancellable *cancellable)
{
  g_task_return_boolean (
      task, pul_password_verify (g_object_get_data (G_OBJECT (task), "hash"), password));
}

static void
verify (PulRun *run, const char *password)
{
  PulSession *self = run->session;
  PulClock *clock = self->station->clock;
  gboolean too_soon = pul_clock_monotonic (clock) < self->next_password;

  run->state = PUL_RUN_VERIFYING;
  pul_session_changed (self);
  if (too_soon)
    {
      pul_messages_post (self->station->messages, PUL_SEVERITY_WARNING,
                         _ ("After a wrong password, wait three seconds"));
      run->state = PUL_RUN_READY;
      pul_run_resume (run, "");
    }
  else if (pul_clock_is_virtual (clock))
    judge (run, pul_password_verify (run->hash, password));
  else
    {
      g_autoptr (GTask) task = g_task_new (NULL, self->ending, on_verified, run);

      g_object_set_data (G_OBJECT (task), "hash", (gpointer) run->hash);
      g_task_set_task_data (task, g_strdup (password), pul_password_free);
      g_task_run_in_thread (task, verify_in_thread);
    }
}

void
pul_session_answer (PulSession *self, guint64 serial, gboolean yes, const char *password)
{
  for (const GList *link = self->orders.head; link; link = link->next)
    {
      PulRun *run = link->data;

      if (run->state != PUL_RUN_ASKING || run->inquiry.serial != serial)
        continue;
      if (run->inquiry.kind == PUL_INQUIRY_QUESTION)
        pul_session_record (self, "answer %s", yes ? "yes" : "no");
      if (!yes && run->inquiry.kind == PUL_INQUIRY_SCHEDULE)
        pul_messages_post (self->station->messages, PUL_SEVERITY_INFO,
                           _ ("The operator skipped the scheduled action “%s”"), run->inquiry.text);
      if (yes && run->inquiry.kind == PUL_INQUIRY_PASSWORD)
        verify (run, password ? password : "");
      else
        pul_run_resume (run, yes ? NULL : "");
      break;
    }
  pul_session_run_asked (self);
}

void
pul_session_drop_inquiries (PulSession *self)
{
  for (const GList *link = self->orders.head; link; link = link->next)
    if (((PulRun *) link->data)->state == PUL_RUN_ASKING && !((PulRun *) link->data)->scheduled)
      pul_run_resume (link->data, "");
}
