#include "runtime/drivers/probe.h"

#include "runtime/drivers/plan.h"

/* It may be borrowing the station's line. */
#define MAX_DURATION_US (2 * G_TIME_SPAN_SECOND)

static void
clear_point (gpointer point)
{
  g_free (((PulPoint *) point)->data);
}

PulProbe *
pul_probe_new (const PulChannelConfig *config, const char *const *addresses, GError **error)
{
  if (!pul_channel_config_has_device (config))
    {
      pul_set_error (error, _ ("the channel %s reads no device"), config->name);
      return NULL;
    }

  g_autoptr (PulProbe) self = g_new0 (PulProbe, 1);
  self->config = pul_channel_config_ref (config);
  self->points = g_array_new (FALSE, FALSE, sizeof (PulPoint));
  self->samples = g_new0 (PulSample, PUL_MAX_PROBED);
  g_array_set_clear_func (self->points, clear_point);
  for (PulVarId i = 0; i < PUL_MAX_PROBED && addresses[i]; i++)
    {
      PulPoint point = { .variable = i,
                         .type = PUL_DATA_ANY,
                         .name = g_intern_string (addresses[i]),
                         .count = 1,
                         .bit = -1 };
      if (!config->driver->parse_address (config, addresses[i], &point, error))
        return NULL;
      g_array_append_val (self->points, point);
    }
  return g_steal_pointer (&self);
}

void
pul_probe_free (PulProbe *self)
{
  for (guint i = 0; i < self->points->len; i++)
    pul_sample_clear (&self->samples[i]);
  g_free (self->samples);
  g_array_unref (self->points);
  g_clear_error (&self->error);
  pul_channel_config_unref (self->config);
  g_free (self);
}

/* A span that the device refuses is halved, until the addresses that it has are found. */
static void
read_span (PulProbe *self, PulDriver *driver, PulSpan span, gint64 *deadline)
{
  PulSample *samples = self->samples + span.first;
  g_autoptr (GError) error = NULL;
  gint64 started = g_get_monotonic_time ();
  PulOutcome outcome = PUL_OUTCOME_UNFINISHED;

  if (started > *deadline)
    return;
  for (guint i = 0; i < span.count; i++)
    samples[i].status = PUL_STATUS_GOOD;
  while (outcome == PUL_OUTCOME_UNFINISHED)
    outcome = self->config->driver->read (
        driver, &g_array_index (self->points, PulPoint, span.first), span.count, samples, &error);

  if (!self->latency_us)
    self->latency_us = MAX (g_get_monotonic_time () - started, 1);
  self->answered |= outcome < PUL_OUTCOME_GARBLED;
  if (outcome == PUL_OUTCOME_DONE)
    return;

  for (guint i = 0; i < span.count; i++)
    {
      pul_sample_clear (&samples[i]);
      samples[i].status = PUL_STATUS_BAD;
    }
  if (!self->error)
    self->error = g_steal_pointer (&error);
  if (outcome >= PUL_OUTCOME_GARBLED)
    *deadline = 0;
  else if (outcome == PUL_OUTCOME_REFUSED && span.count > 1)
    {
      read_span (self, driver, (PulSpan){ span.first, span.count / 2 }, deadline);
      read_span (self, driver,
                 (PulSpan){ span.first + span.count / 2, span.count - span.count / 2 }, deadline);
    }
}

void
pul_probe_run (PulProbe *self, PulDriver *driver)
{
  g_autoptr (GArray) spans = pul_plan_blocks (self->points, self->config->driver, self->config);
  gint64 deadline = g_get_monotonic_time () + MAX_DURATION_US;

  for (guint i = 0; i < spans->len; i++)
    read_span (self, driver, g_array_index (spans, PulSpan, i), &deadline);
}

static void
run_on_thread (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  PulProbe *self = data;
  const PulDriverClass *class = self->config->driver;
  g_autoptr (PulMessages) messages = pul_messages_new (pul_clock_system (), NULL, NULL);
  g_autoptr (GCancellable) stopping =
      cancellable ? g_object_ref (cancellable) : g_cancellable_new ();
  g_autofree PulDriver *driver = g_malloc0 (class->size);

  *driver = (PulDriver){ self->config,
                         { pul_clock_system (), messages, stopping, NULL,
                           g_object_get_data (G_OBJECT (task), "zone") } };
  if (class->open)
    class->open (driver);
  pul_probe_run (self, driver);
  if (class->close)
    class->close (driver);
  g_task_return_boolean (task, TRUE);
}

void
pul_probe_run_alone (GTask *task, GTimeZone *zone)
{
  g_object_set_data_full (G_OBJECT (task), "zone", g_time_zone_ref (zone),
                          (GDestroyNotify) g_time_zone_unref);
  g_task_run_in_thread (task, run_on_thread);
  g_object_unref (task);
}
