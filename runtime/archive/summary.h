/* What is known of a stretch of one signal, from its first sample to its last. A value holds until
 * the next sample; a bad sample opens a gap. Summaries of neighbouring stretches join exactly, so
 * long reads need not open the blocks. */
#pragma once

#include "runtime/archive/bytes.h"
#include "runtime/base/value.h"

/* Starts as zeros. */
typedef struct
{
  guint32 count;
  PulSample first;
  PulSample last;
  gint64 good_us;
  gint64 uncertain_us;

  /* Over the samples that are not bad; meaningful once `known` is set. */
  gboolean known;
  double min;
  double max;
  double total;  /* Σ seconds × value */
  double spread; /* Σ seconds × (value − mean)² */
  double first_known;
  double last_known;
  gint64 first_known_time;
  double rise;
  double fall;
  double gap_total; /* Σ seconds × the last known value, over the gaps */
} PulSummary;

/* Samples and stretches must come in order of time. */
void pul_summary_add (PulSummary *self, const PulSample *sample);
void pul_summary_join (PulSummary *self, const PulSummary *next);
/* Lets the last sample hold until @time. */
void pul_summary_extend (PulSummary *self, gint64 time);

void pul_summary_encode (PulBytes *out, guint32 series, const PulSummary *self);
gboolean pul_summary_decode (gconstpointer data, gsize length, guint32 series, PulSummary *self);
