/* One archive on the writing thread: commits, sealing, expiry, and care for the disk. */
#pragma once

#include "runtime/archive/archiving.h"
#include "runtime/archive/store.h"
#include "runtime/base/messages.h"

typedef struct PulWriter PulWriter;

/* What ails an archive. */
enum
{
  PUL_ARCHIVE_FAILING = 1 << 0,  /* samples wait in memory */
  PUL_ARCHIVE_DISK_LOW = 1 << 1, /* less than twice its floor is free */
  PUL_ARCHIVE_FULL = 1 << 2,     /* no more can wait */
};

typedef struct
{
  guint32 series;
  char type;
  gint64 keep_us;
} PulHorizon;

/* Takes @store and @horizons, an array of PulHorizon. @context is the writing thread's. */
PulWriter *pul_writer_new (const PulArchiveConfig *config, const char *folder, PulStore *store,
                           GArray *horizons, PulClock *clock, GMainContext *context,
                           PulMessages *messages);
/* On the writing thread. */
void pul_writer_commit (PulWriter *self, const GArray *records, gint64 alive);
void pul_writer_reconfigure (PulWriter *self, const PulArchiveConfig *config, GArray *horizons);
void pul_writer_stop (PulWriter *self);
/* After the stop, from any thread. */
void pul_writer_free (PulWriter *self);

/* From any thread; -1 before the first commit. */
int pul_writer_get_ailments (PulWriter *self);
PulStore *pul_writer_get_store (PulWriter *self);
