#include "runtime/notify/notifier.h"

#include "runtime/base/worker.h"
#include "runtime/notify/intake.h"

/* Looking at the journal costs microseconds, and duties and tests have to be looked for anyway. */
#define LOOK_US (500 * G_TIME_SPAN_MILLISECOND)
#define CATCH_UP_US (10 * G_TIME_SPAN_SECOND)
#define TIDY_US (10 * G_TIME_SPAN_MINUTE)

struct PulNotifier
{
  PulNotifierContext context;
  PulWorker *worker;

  /* The worker's own. */
  PulTimer *timer;
  PulCourier *courier; /* NULL once it has stopped */
  PulProject *project;
  gint64 last_sequence; /* of the journal, when the project came */
  gboolean is_prepared; /* for this project */
  PulDatabase *queue;
  PulDatabase *journal;
  gint64 tidy_at;
  gint64 dispatched_at;
  GPtrArray *troubles; /* as last reported; NULL before that */
};

typedef struct
{
  PulProject *project;
  gint64 last_sequence;
} Change;

static gboolean
is_wanted (const PulProject *project)
{
  return project->notifications->routes->len > 0;
}

static PulIntake
intake_of (const PulNotifier *self)
{
  return (PulIntake){ self->queue, self->journal, self->project,
                      pul_clock_wall (self->context.clock) };
}

static gboolean
prepare (PulNotifier *self, GError **error)
{
  const char *folder = self->context.state_folder;

  if (self->is_prepared || (!is_wanted (self->project) && !pul_queue_exists (folder)))
    return TRUE;
  if (!self->queue
      && !(self->queue =
               pul_queue_open (folder, pul_database_mode_for (self->context.clock), error)))
    return FALSE;
  if (!self->journal && !(self->journal = pul_alarm_log_open (folder, PUL_DATABASE_READ, error)))
    return FALSE;

  PulIntake intake = intake_of (self);
  pul_database_set_patience (self->queue, 1000);
  self->is_prepared = is_wanted (self->project)
                          ? pul_intake_start (&intake, self->last_sequence, error)
                          : pul_intake_stop (&intake, error);
  return self->is_prepared;
}

static gboolean
dispatch (PulNotifier *self, const PulBundle *bundle, gint64 *again, GError **error)
{
  const PulNotifyPlan *plan = self->project->notifications;
  const PulRecipient *schedule =
      *bundle->route ? NULL : pul_notify_plan_find (plan, bundle->recipient, NULL);
  const PulContact *contact = pul_notify_plan_find_contact (plan, bundle->recipient, bundle->route);
  g_autoptr (GPtrArray) contacts = g_ptr_array_new ();
  gint64 now = pul_clock_wall (self->context.clock);

  if (contact)
    return pul_courier_offer (self->courier, self->queue, self->project, contact, *bundle, again,
                              error);
  if (!schedule)
    return pul_queue_settle (self->queue, bundle, PUL_NOTICE_FAILED, now,
                             _ ("the recipient or the route is no longer in the application"),
                             error);
  pul_recipient_resolve (schedule, self->project->zone, now, contacts);
  return !contacts->len || pul_queue_hand_over (self->queue, bundle, contacts, error);
}

static gboolean
work (PulNotifier *self, gint64 *again, GError **error)
{
  gint64 now = pul_clock_monotonic (self->context.clock);
  PulIntake intake = intake_of (self);
  gboolean has_more = FALSE;

  if (!pul_courier_collect (self->courier, self->queue, error)
      || !pul_intake_run (&intake, &has_more, error))
    return FALSE;
  if (now >= self->tidy_at)
    {
      self->tidy_at = now + TIDY_US;
      if (!pul_queue_tidy (self->queue, intake.now, self->project->notifications->give_up_us,
                           error))
        return FALSE;
    }
  if (has_more)
    *again = now;
  /* A flood is taken in whole before it is told of, unless it does not end. */
  if (has_more && now < self->dispatched_at + CATCH_UP_US)
    return TRUE;
  self->dispatched_at = now;

  g_autoptr (GArray) bundles = pul_queue_list_bundles (self->queue, error);
  for (guint i = 0; bundles && i < bundles->len; i++)
    if (!dispatch (self, &g_array_index (bundles, PulBundle, i), again, error))
      return FALSE;
  return bundles != NULL;
}

/* Takes @troubles. */
static void
report (PulNotifier *self, GPtrArray *troubles)
{
  g_autoptr (GPtrArray) before = self->troubles;

  self->troubles = troubles;
  for (guint i = 0; i < troubles->len; i++)
    if (!before
        || !g_ptr_array_find_with_equal_func (before, troubles->pdata[i], g_str_equal, NULL))
      pul_messages_post (self->context.messages, PUL_SEVERITY_WARNING, "%s",
                         (char *) troubles->pdata[i]);
  if (!before || !before->len != !troubles->len)
    self->context.set_failing (troubles->len > 0, self->context.data);
}

static void
look (gpointer data)
{
  PulNotifier *self = data;

  if (!self->courier)
    return;

  g_autoptr (GError) error = NULL;
  GPtrArray *troubles = g_ptr_array_new_with_free_func (g_free);
  gint64 again = pul_clock_monotonic (self->context.clock) + LOOK_US;

  if (prepare (self, &error) && is_wanted (self->project) && work (self, &again, &error))
    pul_queue_list_troubles (self->queue, self->project->notifications, self->project->zone,
                             pul_clock_wall (self->context.clock), troubles, &error);
  if (error)
    g_ptr_array_add (troubles,
                     g_strdup_printf (_ ("The queue of notifications fails: %s"), error->message));
  report (self, troubles);
  pul_timer_set (self->timer, error || is_wanted (self->project) ? again : PUL_NEVER);
}

static void
look_job (gpointer self, gpointer unused)
{
  look (self);
}

static void
on_delivery_done (gpointer self)
{
  pul_worker_post (((PulNotifier *) self)->worker, look_job, NULL);
}

static void
change_job (gpointer owner, gpointer data)
{
  PulNotifier *self = owner;
  g_autofree Change *change = data;

  if (!self->timer)
    self->timer = pul_timer_new (self->context.clock, NULL, look, self);
  g_clear_pointer (&self->project, pul_project_free);
  self->project = change->project;
  self->last_sequence = change->last_sequence;
  self->is_prepared = FALSE;
  self->dispatched_at = pul_clock_monotonic (self->context.clock);
  pul_courier_forgive (self->courier);
  look (self);
}

void
pul_notifier_set_project (PulNotifier *self, const PulProject *project)
{
  g_autoptr (PulDatabase) journal =
      is_wanted (project) ? pul_alarm_log_open (self->context.state_folder, PUL_DATABASE_READ, NULL)
                          : NULL;
  Change change = { pul_project_ref (project),
                    journal ? pul_alarm_log_get_last_sequence (journal) : -1 };

  pul_worker_post (self->worker, change_job, g_memdup2 (&change, sizeof change));
}

PulNotifier *
pul_notifier_new (const PulNotifierContext *context)
{
  PulNotifier *self = g_new0 (PulNotifier, 1);

  self->context = *context;
  self->worker = pul_worker_new ("notifier", context->clock, self);
  self->courier = pul_courier_new (context->clock, context->state_folder, context->send,
                                   on_delivery_done, self);
  return self;
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulNotifier *self = owner;

  pul_courier_free (g_steal_pointer (&self->courier), self->queue);
  g_clear_pointer (&self->timer, pul_timer_free);
}

void
pul_notifier_free (PulNotifier *self)
{
  pul_worker_call (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  g_clear_pointer (&self->queue, pul_database_close);
  g_clear_pointer (&self->journal, pul_database_close);
  g_clear_pointer (&self->project, pul_project_free);
  g_clear_pointer (&self->troubles, g_ptr_array_unref);
  g_free (self);
}
