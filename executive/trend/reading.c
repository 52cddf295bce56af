#include "executive/trend/reading.h"

#include "runtime/archive/samples.h"

typedef struct
{
  PulReading *reading;
  guint index;
} Opening;

static PulHistory *
open_in_memory (const PulPlot *plot, const PulTrace *trace)
{
  GArray *own = trace->is_pattern ? trace->draft : trace->log;
  GArray *samples = own ? g_array_copy (own) : pul_samples_new ();

  /* As an import ends it. */
  if (trace->is_pattern && samples->len && pul_trace_get_entry (trace))
    {
      PulSample end = { .time = pul_samples_at (samples, samples->len - 1)->time
                                + pul_trace_get_entry (trace)->period_us,
                        .status = PUL_STATUS_DOWN };
      g_array_append_val (samples, end);
    }
  return pul_history_new_in_memory (samples, trace->is_pattern ? PUL_NEVER : plot->now + 1);
}

static void
run (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  PulReading *self = data;
  gint64 start = g_get_monotonic_time ();

  for (guint i = 0; i < self->plot->traces->len; i++)
    if (!self->histories[i] && !pul_plot_get (self->plot, i)->hidden)
      self->histories[i] = open_in_memory (self->plot, pul_plot_get (self->plot, i));
  self->work (self);
  for (guint i = 0; i < self->plot->traces->len; i++)
    {
      GPtrArray *damage = self->histories[i] ? pul_history_get_damage (self->histories[i]) : NULL;

      if (damage && damage->len && !self->damage)
        self->damage = g_strdup_printf (_ ("History of %s: %s"), pul_plot_get (self->plot, i)->name,
                                        (char *) damage->pdata[0]);
      g_clear_pointer (&self->histories[i], pul_history_free);
    }
  self->spent_us = self->is_threaded ? g_get_monotonic_time () - start : 0;
  g_task_return_boolean (task, TRUE);
}

static void
on_worked (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree PulReading *self = data;

  self->done (self);
  g_clear_pointer (&self->plot, pul_plot_free);
  g_clear_error (&self->error);
  g_free (self->damage);
}

static void
count_down (PulReading *self)
{
  if (--self->awaited)
    return;

  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_worked, self);

  g_task_set_task_data (task, self, NULL);
  if (self->is_threaded)
    g_task_run_in_thread (task, run);
  else
    run (task, NULL, self, NULL);
}

static void
on_opened (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Opening *opening = data;
  PulReading *self = opening->reading;

  self->histories[opening->index] = pul_station_open_history_finish (result);
  if (!self->histories[opening->index] && !self->error)
    pul_set_error (&self->error, _ ("the history of %s cannot be read"),
                   pul_plot_get (self->plot, opening->index)->name);
  count_down (self);
}

PulReading *
pul_reading_start (PulStation *station, PulPlot *plot, void (*work) (PulReading *),
                   void (*done) (PulReading *), gpointer data)
{
  PulReading *self = g_new0 (PulReading, 1);

  *self = (PulReading){ plot, work,         done,
                        data, .awaited = 1, .is_threaded = !pul_clock_is_virtual (station->clock) };
  for (guint i = 0; i < plot->traces->len; i++)
    {
      const PulTrace *trace = pul_plot_get (plot, i);
      const PulArchiving *entry = pul_trace_get_entry (trace);

      if (!entry || trace->hidden || trace->draft)
        continue;
      self->awaited++;
      pul_station_open_history (station, trace->variable->id, entry, on_opened,
                                g_memdup2 (&(Opening){ self, i }, sizeof (Opening)));
    }
  count_down (self);
  return self;
}
