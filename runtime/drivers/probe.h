/* A single look into a device, for the designer's connection test and register browser. It only
 * reads. */
#pragma once

#include "runtime/drivers/driver.h"

#define PUL_MAX_PROBED 500

typedef struct
{
  PulChannelConfig *config;
  GArray *points;     /* of PulPoint */
  PulSample *samples; /* for each point; bad where the device would not give it */
  gboolean answered;  /* even if only to refuse */
  GError *error;      /* the first failure */
  gint64 latency_us;  /* of the first request */
} PulProbe;

/* @addresses are neighbours, rising. Fails for a channel that has no device, or for an address. */
PulProbe *pul_probe_new (const PulChannelConfig *config, const char *const *addresses,
                         GError **error);
void pul_probe_free (PulProbe *self);

/* On the thread that owns @driver, which is open. */
void pul_probe_run (PulProbe *self, PulDriver *driver);
/* Runs the task's data, a probe, on a thread and a connection of its own. Takes @task. */
void pul_probe_run_alone (GTask *task, GTimeZone *zone);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulProbe, pul_probe_free)
