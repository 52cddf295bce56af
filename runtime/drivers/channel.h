/* A channel at work: one thread that owns one driver, reads its blocks on time, reconnects,
 * chooses between the main and the standby address, and makes writes between two requests. */
#pragma once

#include "runtime/drivers/counters.h"
#include "runtime/drivers/write.h"

#define PUL_BATCH_SIZE 4096

typedef struct PulChannel PulChannel;

/* Raw samples on their way to the engine. */
typedef struct
{
  GAsyncQueue *home;
  gpointer receiver; /* for the sink's own use */
  gsize count;
  PulVarId ids[PUL_BATCH_SIZE];
  PulSample samples[PUL_BATCH_SIZE];
} PulBatch;

/* Returns a batch to its channel for reuse. The channel may be gone by then. */
void pul_batch_release (PulBatch *self);

/* Called on the channel's thread; only a write that fails at once is reported on the caller's. */
typedef struct
{
  void (*deliver) (PulBatch *batch, gpointer data);
  /* The values read back after the write have been delivered by now. Takes @error. */
  void (*write_done) (gpointer token, GError *error, gpointer data);
  /* When it is first known whether the link is up and every unit answers, and whenever that
   * changes. */
  void (*link_changed) (const PulChannelConfig *config, gboolean connected, gpointer data);
  gpointer data;
  /* The last call, on whichever thread frees the channel; may be NULL. */
  void (*ended) (gpointer data);
} PulChannelSink;

/* Takes @points, an array of PulPoint, and starts reading. */
PulChannel *pul_channel_new (const PulChannelConfig *config, GArray *points,
                             const PulDriverContext *context, const PulChannelSink *sink);
/* The same in place of @before, which it takes. On its own thread it first lets that finish its
 * writes and its request, frees it, and keeps its connection if the settings are the same. */
PulChannel *pul_channel_new_after (PulChannel *before, const PulChannelConfig *config,
                                   GArray *points, const PulDriverContext *context,
                                   const PulChannelSink *sink);
/* Writes still waiting fail. Cancel the context's `stopping` first to cut a connection attempt. */
void pul_channel_free (PulChannel *self);

/* @write holds a raw value, and must live until write_done is called with @token. It is sent once
 * or not at all: it fails at once if the device is known to be out of reach, and if it has waited
 * too long for its turn. */
void pul_channel_write (PulChannel *self, const PulWrite *write, gpointer token);
/* Runs the task's data, a PulProbe, between two requests. Takes @task. */
void pul_channel_probe (PulChannel *self, GTask *task);

/* From any thread. */
PulChannelCounters pul_channel_get_counters (PulChannel *self);
/* Reads every block again now. */
void pul_channel_refresh (PulChannel *self);
