/* How a channel is doing. */
#pragma once

#include "runtime/drivers/driver.h"

typedef struct
{
  const PulChannelConfig *config;
  gboolean connected; /* the link is up and every unit answers */
  gboolean on_standby;
  guint blocks;
  guint64 requests;
  guint64 errors;
  guint64 overruns;  /* scans of a block that were left out because it came too late */
  double latency_ms; /* of answered requests, smoothed */
} PulChannelCounters;

/* The driver DIAGNOSTICS, whose addresses are CHANNEL.COUNTER. */
extern const PulDriverClass pul_diagnostics_class;

/* The channel that such a point names; NULL if @channels has none that counts. */
const PulChannelConfig *pul_diagnostics_find_channel (const PulPoint *point,
                                                      const GPtrArray *channels, GError **error);
PulValue pul_diagnostics_get_value (const PulPoint *point, const PulChannelCounters *counters);
