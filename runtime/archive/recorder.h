/* Decides which of a variable's samples the archive keeps: one in each period, if it differs from
 * the last by the dead band, and every change of quality. */
#pragma once

#include "runtime/archive/archiving.h"
#include "runtime/archive/journal.h"

typedef struct
{
  const PulArchiving *archiving;
  guint32 series;
  PulSample stored;
  gint64 next_period; /* nothing but a change of quality is stored before this */
  PulSample waiting;  /* the newest sample, if it came too early */
  gboolean has_waiting;
  gint64 overlap_end; /* after the clock went back: where the samples from before end; else 0 */
} PulRecorder;

/* @last_end is where the gap after the last run starts. */
void pul_recorder_init (PulRecorder *self, const PulArchiving *archiving, guint32 series,
                        gint64 last_end);
/* Goes on from @before, which recorded the same series. */
void pul_recorder_take_over (PulRecorder *self, const PulRecorder *before);

/* Both append to @records, an array of PulRecord. */
void pul_recorder_offer (PulRecorder *self, const PulSample *sample, gint64 now, GArray *records);
/* About once a second, for what is due although no sample came. */
void pul_recorder_tick (PulRecorder *self, gint64 now, GArray *records);
/* At the end of a run, for a sample still waiting for its period. */
void pul_recorder_finish (PulRecorder *self, gint64 now, GArray *records);
