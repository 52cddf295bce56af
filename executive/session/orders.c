/* The actions and writes that have been asked for. They outlive the object, its mask and its user,
 * so that the release of a button is sent whatever ended the press. */

#include "executive/session/session-private.h"
#include "runtime/variables/substitutes.h"
#include "widgets/mask/scene-input.h"

#include <glib-unix.h>

#define LAST_WRITES_MS 5000
#define MAX_STEPS 1000

typedef struct
{
  char *text;
  guint depth;
} Step;

static void
free_step (gpointer step)
{
  g_free (((Step *) step)->text);
  g_free (step);
}

static void
free_run (gpointer data)
{
  PulRun *self = data;

  g_queue_clear_full (&self->steps, free_step);
  if (self->write)
    pul_value_clear (&self->write->value);
  g_free (self->write);
  g_free (self->inquiry.text);
  g_strfreev (self->parameters);
  g_free (self->text);
  g_free (self->set);
  g_free (self);
}

void
pul_run_push (PulRun *self, const char *text, guint depth)
{
  g_queue_push_head (&self->steps, g_memdup2 (&(Step){ g_strdup (text), depth }, sizeof (Step)));
}

/* The timer serves those that no input caused, as when a held button is hidden. */
PulRun *
pul_session_add_run (PulSession *self, const char *text, const char *const *parameters,
                     guint64 source)
{
  PulRun *run = g_new0 (PulRun, 1);

  *run = (PulRun){ self, self->actor, source, .parameters = g_strdupv ((char **) parameters) };
  run->while_held =
      self->current && self->current->scene->pressed && self->current->scene->grip == PUL_GRIP_HOLD;
  for (PulRun *outer = run->parent = self->running && self->running->adopts ? self->running : NULL;
       source && outer; outer = outer->parent)
    if (outer->source == source)
      run->parent = NULL;
  if (run->parent)
    run->parent->children++;
  if (text)
    pul_run_push (run, text, 0);
  g_queue_push_tail (&self->orders, run);
  pul_timer_set (self->order_timer, 0);
  return run;
}

void
pul_session_ask_action (const char *text, const char *const *parameters, guint64 source,
                        gpointer session)
{
  PulSession *self = session;
  pul_session_add_run (self, text, parameters, source)->from_menu =
      self->current && self->current->is_menu;
}

static void
keep_write (PulRun *run, const PulWrite *write)
{
  run->write = g_memdup2 (write, sizeof *write);
  run->write->value = pul_value_copy (&write->value);
}

void
pul_session_ask_write (const PulWrite *write, gpointer session)
{
  keep_write (pul_session_add_run (session, NULL, NULL, 0), write);
}

/* One that waited for a reason or a signature was an attempt all the same. */
static void
drop_write (PulRun *self)
{
  g_autofree PulWrite *write = g_steal_pointer (&self->write);
  PulStation *station = self->session->station;
  if (!write)
    return;

  g_autofree char *asked = pul_write_describe (write);
  pul_station_audit (
      station,
      &(PulAuditRecord){ PUL_AUDIT_WRITE, PUL_AUDIT_REFUSED, self->actor,
                         pul_variable_base_get (station->project->variables, write->variable)->name,
                         .after = asked, .detail = _ ("it was given up") });
  pul_value_clear (&write->value);
}

void
pul_run_resume (PulRun *self, const char *reason)
{
  gboolean was_asking = self->state == PUL_RUN_ASKING;

  if (reason && *reason && self->set && self->steps.length)
    pul_messages_post (self->session->station->messages, PUL_SEVERITY_WARNING,
                       _ ("The actions “%s” stopped before “%s”: %s"), self->set,
                       ((Step *) self->steps.head->data)->text, reason);
  if (reason)
    {
      g_queue_clear_full (&self->steps, free_step);
      drop_write (self);
      pul_run_drop_load (self);
      self->abandoned = TRUE;
    }
  if (reason && self->parent)
    pul_run_resume (self->parent, reason);
  if (self->state != PUL_RUN_WRITING && self->state != PUL_RUN_VERIFYING)
    self->state = PUL_RUN_READY;
  pul_timer_set (self->session->order_timer, 0);
  if (was_asking)
    pul_session_changed (self->session);
}

static gboolean
take_step (PulRun *run, GError **error)
{
  PulSession *self = run->session;
  PulRun *outer = self->running;
  g_autofree Step *step = run->write ? NULL : g_queue_pop_head (&run->steps);
  gboolean done = TRUE;

  if (run->from_menu && !run->step_count)
    pul_session_close_menu (self);
  self->running = run;
  if (step)
    {
      g_free (run->text);
      run->text = step->text;
      run->depth = step->depth;
      done = ++run->step_count <= MAX_STEPS
                 ? pul_session_carry_out (self, run->text, error)
                 : pul_fail (error, _ ("a set of actions may have at most %d steps"), MAX_STEPS);
    }
  else if (run->write)
    {
      g_autofree PulWrite *write = g_steal_pointer (&run->write);

      pul_session_write (self, write);
      pul_value_clear (&write->value);
    }
  self->running = outer;
  if (!done)
    pul_run_resume (run, _ ("the step before it failed"));
  return done;
}

/* What one object asks for is done in order, so that a release never overtakes its press. But it
 * does not wait for an answer or a pause: it ends them. */
static gboolean
must_wait (const GList *link)
{
  const PulRun *run = link->data;

  for (const GList *earlier = link->prev; run->source && earlier; earlier = earlier->prev)
    {
      PulRun *other = earlier->data;

      if (other->source != run->source)
        continue;
      if (other->state == PUL_RUN_ASKING || other->state == PUL_RUN_PAUSED)
        pul_run_resume (other, _ ("its object was operated again"));
      else if (other->steps.length)
        return TRUE;
    }
  return FALSE;
}

static void
end_wait (PulRun *run)
{
  if (run->state == PUL_RUN_PAUSED || run->inquiry.kind == PUL_INQUIRY_SCHEDULE)
    pul_run_resume (run, NULL);
  else
    pul_run_resume (run, _ ("nobody answered"));
}

/* Returns whether it did anything. */
static gboolean
serve_first (PulSession *self, gint64 *next)
{
  *next = PUL_NEVER;
  for (GList *link = self->orders.head; link; link = link->next)
    {
      PulRun *run = link->data;
      gboolean is_timed = run->state == PUL_RUN_PAUSED || run->state == PUL_RUN_ASKING;
      GError *error = NULL;

      if (is_timed && run->until <= pul_clock_monotonic (self->station->clock))
        end_wait (run);
      else if (is_timed)
        *next = MIN (*next, run->until);
      if (run->state != PUL_RUN_READY || run->children)
        continue;

      if (!run->write && !run->steps.length)
        {
          if (run->parent)
            run->parent->children--;
          g_queue_delete_link (&self->orders, link);
          free_run (run);
        }
      else if (must_wait (link))
        continue;
      else if (!take_step (run, &error))
        pul_session_report (self, &error);
      return TRUE;
    }
  return FALSE;
}

void
pul_session_run_asked (PulSession *self)
{
  gint64 next;

  if (self->running || self->serving)
    return;
  self->serving = TRUE;
  while (serve_first (self, &next))
    continue;
  self->serving = FALSE;
  pul_timer_set (self->order_timer, next);
}

gboolean
pul_session_run (PulSession *self, const char *text, GError **error)
{
  if (!self->running && !strchr (text, '\n') && !g_str_has_prefix (text, "DEMO"))
    pul_session_record (self, "action %s", text);

  gboolean begun = take_step (pul_session_add_run (self, text, NULL, 0), error);
  pul_session_run_asked (self);
  return begun;
}

void
pul_session_ask (PulSession *self, const char *text)
{
  GError *error = NULL;

  if (!pul_session_run (self, text, &error))
    pul_session_report (self, &error);
}

gboolean
pul_session_end_pauses (PulSession *self)
{
  gboolean any = FALSE;

  for (GList *link = self->orders.head; link; link = link->next)
    {
      PulRun *run = link->data;

      if (run->state != PUL_RUN_PAUSED || run->until != PUL_NEVER)
        continue;
      pul_run_resume (run, NULL);
      any = TRUE;
    }
  pul_session_run_asked (self);
  return any;
}

gboolean
pul_session_is_writing (gpointer session)
{
  PulSession *self = session;

  while (g_main_context_iteration (self->results, FALSE))
    continue;
  return self->writes_under_way > 0;
}

/* A failure is among the messages already. */
static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  PulRun *run = data;

  run->session->writes_under_way--;
  run->state = PUL_RUN_READY;
  pul_run_resume (run, pul_station_finish (result, NULL) ? NULL : _ ("the write before it failed"));
}

/* Nobody is asked about a write that would be refused anyway, nor about the press of a held button:
 * it would be sent after its release. */
static gboolean
is_worth_asking (PulSession *self, const PulVariable *variable, const PulWrite *write)
{
  PulActor furnished = self->running->actor;

  furnished.reason = furnished.witness = "#";
  furnished.witness_level = PUL_ADMINISTRATOR;
  return (variable->needs_reason || variable->witness_level) && !self->running->scheduled
         && !furnished.demonstrates && !self->running->while_held
         && pul_station_check_write (self->station, write, &furnished, NULL);
}

void
pul_session_write (PulSession *self, const PulWrite *write)
{
  PulRun *run = self->running;
  const PulProject *project = self->station->project;
  const PulVariable *variable = pul_variable_base_get (project->variables, write->variable);
  guint level = MAX (variable->write_level, project->security.control.level);

  if (is_worth_asking (self, variable, write))
    {
      g_autofree char *asked = pul_write_describe (write);
      g_autofree char *what = g_strchomp (g_strdup_printf (
          "%s → %s %s", pul_variable_get_label (variable, pul_session_get_language (self)), asked,
          pul_variable_get_unit (variable, pul_session_get_language (self))));

      if (!pul_session_obtain (self, variable->needs_reason, variable->witness_level, what))
        {
          keep_write (run, write);
          return;
        }
    }

  self->writes_under_way++;
  run->state = PUL_RUN_WRITING;
  g_main_context_push_thread_default (self->results);
  pul_station_write (self->station, write, &run->actor, NULL, on_written, run);
  g_main_context_pop_thread_default (self->results);
  if (run->scheduled)
    return;
  run->actor.reason = run->actor.witness = NULL;
  if (run->actor.level < level)
    pul_session_offer_password (level, self);
}

static void
on_order_timer (gpointer session)
{
  pul_session_run_asked (session);
}

static gboolean
on_results (int unused, GIOCondition condition, gpointer session)
{
  pul_session_is_writing (session);
  return G_SOURCE_CONTINUE;
}

/* The context of results has one descriptor, by which it would be woken; the thread's own context
 * watches that. */
void
pul_session_start_orders (PulSession *self)
{
  GPollFD wakeup;
  int priority;
  int timeout;

  self->order_timer = pul_timer_new (self->station->clock, NULL, on_order_timer, self);
  self->results = g_main_context_new_with_flags (G_MAIN_CONTEXT_FLAGS_OWNERLESS_POLLING);
  g_main_context_acquire (self->results);
  g_main_context_prepare (self->results, &priority);
  g_main_context_query (self->results, priority, &timeout, &wakeup, 1);
  g_main_context_release (self->results);

  self->results_source = g_unix_fd_source_new (wakeup.fd, G_IO_IN);
  g_source_set_callback (self->results_source, G_SOURCE_FUNC (on_results), self, NULL);
  g_source_attach (self->results_source, g_main_context_get_thread_default ());
}

static gboolean
give_up (gpointer waiting)
{
  *(gboolean *) waiting = FALSE;
  return G_SOURCE_REMOVE;
}

/* An engine that stops refuses the writes that it has not sent yet. A set goes on as far as it can
 * without a pause. */
void
pul_session_finish_orders (PulSession *self)
{
  g_autoptr (GSource) limit = g_timeout_source_new (LAST_WRITES_MS);
  gboolean waiting = TRUE;

  if (pul_clock_is_virtual (self->station->clock))
    pul_clock_settle (self->station->clock);
  g_source_set_callback (limit, give_up, &waiting, NULL);
  g_source_attach (limit, self->results);
  for (pul_session_run_asked (self); waiting && self->writes_under_way > 0;
       pul_session_run_asked (self))
    g_main_context_iteration (self->results, TRUE);

  for (GList *link = self->orders.head; link; link = link->next)
    pul_run_resume (link->data, _ ("the station stopped"));
  g_source_destroy (limit);
  g_source_destroy (self->results_source);
  g_source_unref (self->results_source);
  g_main_context_unref (self->results);
  g_queue_clear_full (&self->orders, free_run);
  pul_timer_free (self->order_timer);
}
