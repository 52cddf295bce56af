#include "runtime/base/worker.h"

typedef struct
{
  PulJob job;
  gpointer data;
  gboolean *done;
} Entry;

struct PulWorker
{
  GSource source;
  gpointer owner;
  GMainContext *context;
  GThread *thread;
  gboolean stopping;

  GMutex lock;
  GCond finished;
  GArray *queued;
  GArray *running;
};

static void
run_queued (PulWorker *self)
{
  g_mutex_lock (&self->lock);
  GArray *jobs = self->queued;
  self->queued = self->running;
  self->running = jobs;
  g_source_set_ready_time (&self->source, -1);
  g_mutex_unlock (&self->lock);

  for (guint i = 0; i < jobs->len; i++)
    {
      Entry *entry = &g_array_index (jobs, Entry, i);
      entry->job (self->owner, entry->data);
      if (entry->done)
        {
          g_mutex_lock (&self->lock);
          *entry->done = TRUE;
          g_cond_broadcast (&self->finished);
          g_mutex_unlock (&self->lock);
        }
    }
  g_array_set_size (jobs, 0);
}

static gboolean
dispatch (GSource *source, GSourceFunc unused, gpointer unused_data)
{
  run_queued ((PulWorker *) source);
  return G_SOURCE_CONTINUE;
}

static gpointer
thread_main (gpointer data)
{
  PulWorker *self = data;
  g_main_context_push_thread_default (self->context);
  while (!self->stopping)
    g_main_context_iteration (self->context, TRUE);
  /* Cancelled operations release their memory in one last callback. */
  while (g_main_context_iteration (self->context, FALSE))
    continue;
  g_main_context_pop_thread_default (self->context);
  return NULL;
}

PulWorker *
pul_worker_new (const char *name, PulClock *clock, gpointer owner)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  gboolean threaded = !pul_clock_is_virtual (clock);

  PulWorker *self = (PulWorker *) g_source_new (&functions, sizeof (PulWorker));
  self->owner = owner;
  self->context = threaded ? g_main_context_new () : g_main_context_ref_thread_default ();
  self->queued = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->running = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_mutex_init (&self->lock);
  g_cond_init (&self->finished);
  g_source_attach (&self->source, self->context);
  if (threaded)
    self->thread = g_thread_new (name, thread_main, self);
  return self;
}

static void
stop (gpointer owner, gpointer worker)
{
  ((PulWorker *) worker)->stopping = TRUE;
}

void
pul_worker_free (PulWorker *self)
{
  if (self->thread)
    {
      pul_worker_post (self, stop, self);
      g_thread_join (self->thread);
    }
  while (pul_worker_has_jobs (self))
    run_queued (self);

  g_source_destroy (&self->source);
  g_main_context_unref (self->context);
  g_array_unref (self->queued);
  g_array_unref (self->running);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->finished);
  g_source_unref (&self->source);
}

GMainContext *
pul_worker_get_context (PulWorker *self)
{
  return self->context;
}

static void
enqueue (PulWorker *self, Entry entry)
{
  g_mutex_lock (&self->lock);
  g_array_append_val (self->queued, entry);
  g_source_set_ready_time (&self->source, 0);
  g_mutex_unlock (&self->lock);
}

void
pul_worker_post (PulWorker *self, PulJob job, gpointer data)
{
  enqueue (self, (Entry){ job, data, NULL });
}

void
pul_worker_call (PulWorker *self, PulJob job, gpointer data)
{
  gboolean done = FALSE;
  enqueue (self, (Entry){ job, data, &done });
  if (!self->thread)
    run_queued (self);

  g_mutex_lock (&self->lock);
  while (!done)
    g_cond_wait (&self->finished, &self->lock);
  g_mutex_unlock (&self->lock);
}

gboolean
pul_worker_has_jobs (PulWorker *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  return self->queued->len > 0;
}
