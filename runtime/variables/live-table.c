#include "runtime/variables/live-table.h"

enum
{
  IGNORED,
  WATCHED,
  CHANGED
};

struct PulLiveTable
{
  GMutex lock;
  guint count;
  PulSample *samples;
  GPtrArray *subscriptions;
};

struct PulSubscription
{
  GSource source;
  PulLiveTable *table;
  PulChangeFunc callback;
  gpointer data;
  guint wanted_news;

  guint8 *marks; /* by id */
  GArray *changed;
  GArray *delivering;
  guint news;
  gboolean awake;
};

PulLiveTable *
pul_live_table_new (guint n_variables)
{
  PulLiveTable *self = g_new0 (PulLiveTable, 1);
  g_mutex_init (&self->lock);
  self->count = n_variables;
  self->samples = g_new0 (PulSample, n_variables);
  for (guint i = 0; i < n_variables; i++)
    self->samples[i].status = PUL_STATUS_NOT_CONNECTED;
  self->subscriptions = g_ptr_array_new ();
  return self;
}

void
pul_live_table_free (PulLiveTable *self)
{
  g_warn_if_fail (self->subscriptions->len == 0);
  for (guint i = 0; i < self->count; i++)
    pul_sample_clear (&self->samples[i]);
  g_free (self->samples);
  g_ptr_array_unref (self->subscriptions);
  g_mutex_clear (&self->lock);
  g_free (self);
}

static void
wake (PulSubscription *self)
{
  if (!self->awake)
    g_source_set_ready_time (&self->source, 0);
  self->awake = TRUE;
}

static void
mark_changed (PulLiveTable *self, PulVarId id)
{
  for (guint i = 0; i < self->subscriptions->len; i++)
    {
      PulSubscription *subscription = self->subscriptions->pdata[i];
      if (subscription->marks[id] == WATCHED)
        {
          subscription->marks[id] = CHANGED;
          g_array_append_val (subscription->changed, id);
          wake (subscription);
        }
    }
}

void
pul_live_table_update (PulLiveTable *self, const PulVarId *ids, const PulSample *samples,
                       gsize count)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  for (gsize i = 0; i < count; i++)
    {
      PulSample *live = &self->samples[ids[i]];
      const PulSample *sample = &samples[i];
      gboolean new_value = sample->value.kind != PUL_KIND_NONE
                           && !pul_value_identical (&live->value, &sample->value);

      if (new_value)
        pul_value_take (&live->value, pul_value_copy (&sample->value));
      if (new_value || live->status != sample->status)
        mark_changed (self, ids[i]);
      live->status = sample->status;
      live->time = sample->time;
    }
}

const PulSample *
pul_live_table_peek (const PulLiveTable *self)
{
  return self->samples;
}

void
pul_live_table_read (PulLiveTable *self, PulVarId id, PulSample *sample)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  pul_sample_set (sample, &self->samples[id]);
}

void
pul_live_table_announce (PulLiveTable *self, guint news)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  for (guint i = 0; i < self->subscriptions->len; i++)
    {
      PulSubscription *subscription = self->subscriptions->pdata[i];
      subscription->news |= news & subscription->wanted_news;
      if (subscription->news)
        wake (subscription);
    }
}

static gboolean
subscription_dispatch (GSource *source, GSourceFunc unused, gpointer unused_data)
{
  PulSubscription *self = (PulSubscription *) source;

  g_mutex_lock (&self->table->lock);
  GArray *ids = self->changed;
  self->changed = g_array_set_size (self->delivering, 0);
  self->delivering = ids;
  for (guint i = 0; i < ids->len; i++)
    self->marks[g_array_index (ids, PulVarId, i)] = WATCHED;
  guint news = self->news;
  self->news = 0;
  self->awake = FALSE;
  g_source_set_ready_time (source, -1);
  g_mutex_unlock (&self->table->lock);

  self->callback ((const PulVarId *) ids->data, ids->len, news, self->data);
  return G_SOURCE_CONTINUE;
}

static void
subscription_finalize (GSource *source)
{
  PulSubscription *self = (PulSubscription *) source;
  g_free (self->marks);
  g_array_unref (self->changed);
  g_array_unref (self->delivering);
}

PulSubscription *
pul_live_table_subscribe (PulLiveTable *self, guint news, PulChangeFunc callback, gpointer data)
{
  static GSourceFuncs functions = { .dispatch = subscription_dispatch,
                                    .finalize = subscription_finalize };

  PulSubscription *subscription =
      (PulSubscription *) g_source_new (&functions, sizeof (PulSubscription));
  subscription->table = self;
  subscription->callback = callback;
  subscription->data = data;
  subscription->wanted_news = news;
  subscription->marks = g_malloc0 (self->count);
  subscription->changed = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  subscription->delivering = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  g_source_attach (&subscription->source, g_main_context_get_thread_default ());

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  g_ptr_array_add (self->subscriptions, subscription);
  return subscription;
}

void
pul_subscription_watch (PulSubscription *self, PulVarId id)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->table->lock);
  if (self->marks[id] == IGNORED)
    self->marks[id] = WATCHED;
}

void
pul_subscription_free (PulSubscription *self)
{
  g_mutex_lock (&self->table->lock);
  g_ptr_array_remove_fast (self->table->subscriptions, self);
  g_mutex_unlock (&self->table->lock);
  g_source_destroy (&self->source);
  g_source_unref (&self->source);
}
