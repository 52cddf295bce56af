/* The evaluators that read the archive. */

#pragma once

#include "runtime/astel/tree.h"

/* Of the held signal. */
typedef enum
{
  PUL_SCAN_VAL,
  PUL_SCAN_INT,
  PUL_SCAN_COUNT,
  PUL_SCAN_DIFF,
  PUL_SCAN_MAX,
  PUL_SCAN_MIN,
  PUL_SCAN_AVG,
  PUL_SCAN_ACC,
  PUL_SCAN_VAR,
  PUL_SCAN_INF,
  /* From here on a summary says too little of a stretch that has a gap. */
  PUL_SCAN_GRAD,
  PUL_SCAN_INC,
  PUL_SCAN_DEC,
  PUL_SCAN_SPOS,
  PUL_SCAN_SNEG,
  PUL_SCAN_SPOSH,
  PUL_SCAN_SNEGH,
  PUL_SCAN_TMAX,
  PUL_SCAN_TMIN,
  PUL_SCAN_LIMIT,
  PUL_SCAN_NLIMIT,
  PUL_SCAN_OVER,
  PUL_SCAN_UNDER,

  PUL_SCAN_MOVES_BEGIN = 1 << 8,
  PUL_SCAN_MOVES_END = 1 << 9,
} PulScanKind;

PulAstelResult pul_astel_scan (const PulEvaluation *call);
/* At even steps. Its variant is PUL_SCAN_VAL, INT, COUNT, MAX, MIN or AVG. */
PulAstelResult pul_astel_step (const PulEvaluation *call);

/* What those two share. */
typedef struct
{
  const PulEvaluation *call;
  PulHistory *history;
  const PulArchiving *entry;
  gint64 from;
  gint64 to;
  gint64 known_to; /* no value holds from here on; it may lie past `to` */
  gboolean single; /* the values are floats */
} PulStretch;

/* Returns what keeps it from being read, or 0. */
guint32 pul_stretch_open (PulStretch *self, const PulEvaluation *call);
/* A value beyond the call's range is bad. */
PulSample pul_stretch_screen (PulStretch *self, const PulSample *sample);
gboolean pul_stretch_holds (const PulStretch *self, const PulSummary *summary);
/* Adds what a reader must know of it, when @known of @whole had a value. */
PulAstelResult pul_stretch_conclude (const PulStretch *self, double value, gint64 known,
                                     gint64 whole, gboolean uncertain);

/* A float as the decimal number that it shows, so that it compares with what is typed. */
double pul_astel_widen (double number, gboolean single);
