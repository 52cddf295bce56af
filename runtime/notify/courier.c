#include "runtime/notify/courier.h"

#define MAX_AT_ONCE 4 /* on one route */
#define MAX_LINES 100
#define MAX_WEBHOOK_EVENTS 500
#define MAX_DOUBLINGS 5
#define GRACE_US G_TIME_SPAN_SECOND

/* The way to one contact. Its times are monotonic. */
typedef struct
{
  PulCourier *courier;
  gint64 gathering_since; /* or -1 */
  gint64 ready_at;
  guint failures;

  /* Of the message that is on its way. */
  PulLetter *letter;
  PulBundle bundle;
  GThread *thread;
  GError *error;
  int done;
} Lane;

struct PulCourier
{
  PulClock *clock;
  const char *state_folder;
  PulSendFunc send;
  void (*done) (gpointer);
  gpointer data;
  GCancellable *cancellable;
  GHashTable *lanes;
  GPtrArray *busy; /* of Lane */
};

PulCourier *
pul_courier_new (PulClock *clock, const char *state_folder, PulSendFunc send,
                 void (*done) (gpointer), gpointer data)
{
  PulCourier *self = g_new0 (PulCourier, 1);

  *self = (PulCourier){ clock,
                        state_folder,
                        send,
                        done,
                        data,
                        g_cancellable_new (),
                        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
                        g_ptr_array_new () };
  return self;
}

static gpointer
carry (gpointer data)
{
  Lane *lane = data;
  PulCourier *self = lane->courier;

  self->send (lane->letter, self->state_folder, self->cancellable, &lane->error);
  g_atomic_int_set (&lane->done, TRUE);
  self->done (self->data);
  return NULL;
}

static gboolean
note_result (PulCourier *self, const Lane *lane, PulDatabase *queue, GError **error)
{
  const PulBundle *bundle = &lane->bundle;
  const char *reason = lane->error ? lane->error->message : NULL;
  PulNoticeState state = !reason           ? PUL_NOTICE_SENT
                         : bundle->is_test ? PUL_NOTICE_FAILED
                                           : PUL_NOTICE_WAITING;
  gboolean ok =
      pul_database_begin (queue, error)
      && pul_queue_settle (queue, bundle, state, pul_clock_wall (self->clock), reason, error)
      && pul_queue_set_failure (queue, bundle->recipient, bundle->route, reason, error);

  return pul_database_finish (queue, ok, error);
}

static void
plan_next (PulCourier *self, Lane *lane)
{
  const PulNotifyPlan *plan = lane->letter->project->notifications;
  gint64 now = pul_clock_monotonic (self->clock);

  if (lane->bundle.is_test)
    lane->ready_at = !lane->error && lane->failures ? now : lane->ready_at;
  else if (lane->error)
    lane->ready_at = now + (plan->retry_us << MIN (lane->failures, MAX_DOUBLINGS));
  else
    lane->ready_at =
        now + (lane->letter->contact->route->kind == PUL_ROUTE_WEBHOOK ? 0 : plan->pause_us);
  lane->failures = lane->error ? lane->failures + 1 : 0;
}

static void
release (Lane *lane)
{
  g_clear_pointer (&lane->letter, pul_letter_free);
  g_clear_error (&lane->error);
  lane->done = FALSE;
}

gboolean
pul_courier_collect (PulCourier *self, PulDatabase *queue, GError **error)
{
  for (guint i = self->busy->len; i-- > 0;)
    {
      Lane *lane = self->busy->pdata[i];

      if (!g_atomic_int_get (&lane->done))
        continue;
      g_clear_pointer (&lane->thread, g_thread_join);
      /* Until the queue knows, the lane stays busy: a full disk must not repeat a message. */
      if (!note_result (self, lane, queue, error))
        return FALSE;
      plan_next (self, lane);
      release (g_ptr_array_remove_index (self->busy, i));
    }
  return TRUE;
}

static Lane *
find_lane (PulCourier *self, const PulBundle *bundle)
{
  g_autofree char *key = g_strconcat (bundle->recipient, ",", bundle->route, NULL);
  Lane *lane = g_hash_table_lookup (self->lanes, key);

  if (!lane)
    {
      lane = g_memdup2 (&(Lane){ self, -1 }, sizeof (Lane));
      g_hash_table_insert (self->lanes, g_steal_pointer (&key), lane);
    }
  return lane;
}

static gboolean
is_crowded (const PulCourier *self, const char *route)
{
  guint count = 0;

  for (guint i = 0; i < self->busy->len; i++)
    count += ((Lane *) self->busy->pdata[i])->bundle.route == route;
  return count >= MAX_AT_ONCE;
}

gboolean
pul_courier_offer (PulCourier *self, PulDatabase *queue, const PulProject *project,
                   const PulContact *contact, PulBundle bundle, gint64 *again, GError **error)
{
  Lane *lane = find_lane (self, &bundle);
  gint64 now = pul_clock_monotonic (self->clock);
  /* A program gets every event, in order. A person gets the most urgent ones, and a count. */
  gboolean is_complete = contact->route->kind == PUL_ROUTE_WEBHOOK && !contact->route->body;

  if (lane->letter)
    return TRUE;
  if (!bundle.is_test && lane->gathering_since < 0)
    lane->gathering_since = now;

  gint64 due = MAX (lane->ready_at, lane->gathering_since + project->notifications->gather_us);
  if (!bundle.is_test && due > now)
    {
      *again = MIN (*again, due);
      return TRUE;
    }
  if (is_crowded (self, bundle.route))
    return TRUE;

  guint whole = bundle.count;
  if (is_complete || bundle.is_test)
    pul_queue_shorten (queue, &bundle, bundle.is_test ? 1 : MAX_WEBHOOK_EVENTS);
  bundle.left = pul_clock_wall (self->clock);

  g_autoptr (PulLetter) letter = pul_letter_new (project, contact, bundle.count, bundle.left);
  if (!pul_queue_read_bundle (queue, &bundle, !is_complete, is_complete ? bundle.count : MAX_LINES,
                              pul_letter_add, letter, error))
    return FALSE;
  if (!letter->listed)
    return TRUE;

  if (!bundle.is_test && bundle.count == whole)
    lane->gathering_since = -1;
  lane->letter = g_steal_pointer (&letter);
  lane->bundle = bundle;
  g_ptr_array_add (self->busy, lane);
  if (pul_clock_is_virtual (self->clock))
    carry (lane);
  else
    lane->thread = g_thread_new ("letter", carry, lane);
  return TRUE;
}

void
pul_courier_forgive (PulCourier *self)
{
  GHashTableIter iter;
  Lane *lane;

  for (g_hash_table_iter_init (&iter, self->lanes);
       g_hash_table_iter_next (&iter, NULL, (gpointer *) &lane);)
    if (lane->failures)
      lane->ready_at = lane->failures = 0;
}

void
pul_courier_free (PulCourier *self, PulDatabase *queue)
{
  gint64 deadline = g_get_monotonic_time () + GRACE_US;

  while (queue && pul_courier_collect (self, queue, NULL) && self->busy->len
         && g_get_monotonic_time () < deadline)
    g_usleep (10 * G_TIME_SPAN_MILLISECOND);

  g_cancellable_cancel (self->cancellable);
  for (guint i = 0; i < self->busy->len; i++)
    {
      Lane *lane = self->busy->pdata[i];

      g_clear_pointer (&lane->thread, g_thread_join);
      if (queue && !lane->error)
        note_result (self, lane, queue, NULL);
      release (lane);
    }
  g_ptr_array_unref (self->busy);
  g_hash_table_unref (self->lanes);
  g_object_unref (self->cancellable);
  g_free (self);
}
