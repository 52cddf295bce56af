/* What an action asks of the operator before it goes on: a yes, a password, a reason, a signature.
 */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"
#include "runtime/security/password.h"
#include "widgets/mask/scene-input.h"

#define SCHEDULE_WAIT_US (5 * G_TIME_SPAN_SECOND)
#define ANSWER_WAIT_US G_TIME_SPAN_MINUTE
#define NOTE_WAIT_US (10 * G_TIME_SPAN_MINUTE)
#define WRONG_PASSWORD_US (3 * G_TIME_SPAN_SECOND)

void
pul_run_inquire (PulRun *self, PulInquiryKind kind, const char *text)
{
  PulSession *session = self->session;
  g_autofree char *before = self->inquiry.text;

  self->state = PUL_RUN_ASKING;
  self->until = pul_clock_monotonic (session->station->clock)
                + (kind == PUL_INQUIRY_SCHEDULE ? SCHEDULE_WAIT_US
                   : kind == PUL_INQUIRY_NOTE   ? NOTE_WAIT_US
                                                : ANSWER_WAIT_US);
  self->inquiry =
      (PulInquiry){ ++session->last_inquiry, kind, g_strdup (text), self->until, self->scheduled };
  /* The masks are blocked from now on, so no release would reach them. */
  if (kind != PUL_INQUIRY_SCHEDULE && session->current)
    pul_scene_blur (session->current->scene);
  pul_timer_set (session->order_timer, 0);
  pul_session_changed (session);
}

void
pul_session_ask_if_sure (PulSession *self, const char *question, const char *text)
{
  pul_run_inquire (pul_session_add_run (self, text, NULL, 0), PUL_INQUIRY_QUESTION, question);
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

/* By the action's name alone: its text may hold a hash. */
static void
audit_guard (PulRun *run, const char *refusal)
{
  pul_station_audit (run->session->station,
                     &(PulAuditRecord){ PUL_AUDIT_ACTION,
                                        refusal ? PUL_AUDIT_REFUSED : PUL_AUDIT_DONE, run->actor,
                                        run->guarded, .after = run->set, .detail = refusal });
}

gboolean
pul_session_pass_guard (PulSession *self, PulGuard guard, const PulAction *action,
                        const char *purpose, GError **error)
{
  PulRun *run = self->running;
  gboolean asks_level = self->station->project->security.mode == PUL_SECURITY_PASSWORDS
                        && guard.level <= PUL_N_LEVEL_PASSWORDS;

  run->guarded = pul_action_classes[action->id].name;
  if (run->unlocked || guard.kind == PUL_GUARD_OPEN
      || (guard.kind == PUL_GUARD_USUAL && !self->face.kiosk)
      || (guard.kind == PUL_GUARD_LEVEL && run->actor.level >= guard.level)
      || (guard.kind == PUL_GUARD_PASSWORD && run->actor.level >= PUL_ADMINISTRATOR
          && !run->scheduled))
    {
      run->unlocked = FALSE;
      audit_guard (run, NULL);
      return TRUE;
    }

  if (guard.kind == PUL_GUARD_PASSWORD || (guard.kind == PUL_GUARD_LEVEL && asks_level))
    {
      run->guard = guard;
      pul_run_push (run, run->text, run->depth);
      pul_run_inquire (run, PUL_INQUIRY_PASSWORD, purpose);
      return FALSE;
    }

  g_autofree char *refusal = guard.kind == PUL_GUARD_LEVEL
                                 ? g_strdup_printf (_ ("it needs a user of level %u"), guard.level)
                                 : g_strdup (_ ("it is locked"));
  audit_guard (run, refusal);
  return pul_fail (error, "%s: %s", purpose, refusal);
}

gboolean
pul_session_obtain (PulSession *self, gboolean reason, guint witness_level, const char *what)
{
  PulRun *run = self->running;

  run->guard.level = witness_level;
  if (reason && !run->actor.reason)
    pul_run_inquire (run, PUL_INQUIRY_REASON, what);
  else if (witness_level && !run->actor.witness)
    pul_run_inquire (run, PUL_INQUIRY_SIGNATURE, what);
  return run->state != PUL_RUN_ASKING;
}

/* A name can be typed again; a lock's password must be asked for anew. */
static void
judge (PulRun *run, const char *refusal)
{
  PulInquiryKind kind = run->inquiry.kind;

  run->state = PUL_RUN_READY;
  run->unlocked = !refusal && kind == PUL_INQUIRY_PASSWORD && run->steps.length && run->guarded;
  if (refusal && kind != PUL_INQUIRY_PASSWORD && !run->abandoned)
    {
      pul_run_inquire (run, kind, run->inquiry.text);
      run->inquiry.complaint = g_intern_string (refusal);
      pul_session_changed (run->session);
      return;
    }

  if (refusal)
    pul_messages_post (run->session->station->messages, PUL_SEVERITY_WARNING, "%s: %s",
                       run->inquiry.text, refusal);
  if (refusal && run->guarded && kind == PUL_INQUIRY_PASSWORD)
    audit_guard (run, refusal);
  pul_run_resume (run, refusal ? "" : NULL);
}

static void
judge_hash (PulRun *run, gboolean right)
{
  if (!right)
    run->session->next_password =
        pul_clock_monotonic (run->session->station->clock) + WRONG_PASSWORD_US;
  judge (run, right ? NULL : _ ("the password is wrong"));
}

static void
on_hash_verified (GObject *unused, GAsyncResult *result, gpointer run)
{
  g_autoptr (GError) cancelled = NULL;
  gboolean right = g_task_propagate_boolean (G_TASK (result), &cancelled);

  if (!cancelled)
    judge_hash (run, right);
}

static void
verify_in_thread (GTask *task, gpointer unused, gpointer password, GCancellable *cancellable)
{
  g_task_return_boolean (
      task, pul_password_verify (g_object_get_data (G_OBJECT (task), "hash"), password));
}

static void
verify_hash (PulRun *run, const char *password)
{
  PulSession *self = run->session;

  if (pul_clock_monotonic (self->station->clock) < self->next_password)
    judge (run, _ ("after a wrong password, wait three seconds"));
  else if (pul_clock_is_virtual (self->station->clock))
    judge_hash (run, pul_password_verify (run->guard.hash, password));
  else
    {
      g_autoptr (GTask) task = g_task_new (NULL, self->ending, on_hash_verified, run);

      g_object_set_data (G_OBJECT (task), "hash", (gpointer) run->guard.hash);
      g_task_set_task_data (task, g_strdup (password), pul_password_free);
      g_task_run_in_thread (task, verify_in_thread);
    }
}

static void
on_account_found (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulRun *run = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) users = pul_station_ask_accounts_finish (result, &error);
  const PulUser *user = users ? &g_array_index (users, PulUser, 0) : NULL;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (user && user->level < run->guard.level)
    pul_set_error (&error, _ ("it needs a user of level %u"), run->guard.level);
  else if (user && run->inquiry.kind == PUL_INQUIRY_SIGNATURE
           && pul_name_equal (user->id, run->actor.user))
    pul_set_error (&error, _ ("it needs the signature of another user"));
  else if (user && run->inquiry.kind == PUL_INQUIRY_SIGNATURE)
    {
      run->actor.witness = user->id;
      run->actor.witness_level = user->level;
    }
  else if (user)
    {
      run->logs_on = TRUE;
      pul_session_take_user (run->session, user, TRUE);
      run->logs_on = FALSE;
      run->actor.user = run->session->actor.user;
      run->actor.level = user->level;
    }
  judge (run, error ? error->message : NULL);
}

static void
verify (PulRun *run, const char *name, const char *password)
{
  PulSession *self = run->session;
  PulInquiryKind kind = run->inquiry.kind;
  g_autofree char *id = pul_trim (g_strdup (name ? name : ""));

  run->state = PUL_RUN_VERIFYING;
  pul_session_changed (self);
  if (kind == PUL_INQUIRY_PASSWORD && run->guard.kind == PUL_GUARD_PASSWORD)
    verify_hash (run, password);
  else if (kind != PUL_INQUIRY_PASSWORD && !*id)
    judge (run, _ ("the name is missing"));
  else
    pul_station_ask_accounts (
        self->station,
        &(PulAccountRequest){ kind == PUL_INQUIRY_SIGNATURE ? PUL_ACCOUNT_SIGN : PUL_ACCOUNT_LOG_ON,
                              self->actor,
                              { kind == PUL_INQUIRY_PASSWORD ? NULL : id },
                              password },
        self->ending, on_account_found, run);
}

static void
take_text (PulRun *run, const char *text)
{
  g_autofree char *whole = pul_trim (g_strdup (text ? text : ""));
  g_autofree char *reason =
      g_utf8_substring (whole, 0, MIN (g_utf8_strlen (whole, -1), PUL_MAX_NOTE_LENGTH));

  if (run->inquiry.kind == PUL_INQUIRY_REASON)
    run->actor.reason = *reason ? g_intern_string (reason) : NULL;
  else if (*reason)
    pul_run_pin_note (run, reason);
  judge (run, *reason                                   ? NULL
              : run->inquiry.kind == PUL_INQUIRY_REASON ? _ ("it needs a reason")
                                                        : _ ("the note is empty"));
  pul_session_changed (run->session);
}

void
pul_session_answer (PulSession *self, guint64 serial, gboolean yes, const char *text,
                    const char *password)
{
  pul_session_note_activity (self);
  for (const GList *link = self->orders.head; link; link = link->next)
    {
      PulRun *run = link->data;
      PulInquiryKind kind = run->inquiry.kind;

      if (run->state != PUL_RUN_ASKING || run->inquiry.serial != serial)
        continue;
      if (kind == PUL_INQUIRY_QUESTION)
        pul_session_record (self, "answer %s", yes ? "yes" : "no");
      if (!yes && kind == PUL_INQUIRY_SCHEDULE)
        pul_messages_post (self->station->messages, PUL_SEVERITY_INFO,
                           _ ("The operator skipped the scheduled action “%s”"), run->inquiry.text);

      if (yes && (kind == PUL_INQUIRY_REASON || kind == PUL_INQUIRY_NOTE))
        take_text (run, text);
      else if (yes && pul_inquiry_takes_password (&run->inquiry))
        verify (run, text, password ? password : "");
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
    {
      PulRun *run = link->data;

      if ((run->state == PUL_RUN_ASKING || run->state == PUL_RUN_VERIFYING) && !run->scheduled
          && !run->logs_on)
        pul_run_resume (run, "");
    }
}
