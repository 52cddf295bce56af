/* An analysis judged by the marks of ISA-18.2. */
#pragma once

#include "runtime/analysis/analysis.h"

typedef enum
{
  PUL_MARK_RATE,
  PUL_MARK_PEAK,
  PUL_MARK_FLOODS,
  PUL_MARK_TOP_TEN,
  PUL_MARK_CHATTERING,
  PUL_MARK_STALE,
  PUL_N_MARKS
} PulMarkKind;

typedef enum
{
  PUL_VERDICT_NONE, /* there is too little to judge by */
  PUL_VERDICT_MET,
  PUL_VERDICT_MISSED
} PulVerdict;

extern const char *const pul_verdict_names[];
/* Still to be translated, as are the label and the help of a mark. */
extern const char *const pul_verdict_labels[];

typedef struct
{
  const char *name;
  const char *label;
  const char *help;
  double limit;
  gboolean stays_below; /* or else it may reach the limit */
  gboolean is_percent;
  double value; /* NaN if there is none */
  PulVerdict verdict;
} PulMark;

PulMark pul_analysis_judge (const PulAnalysis *self, PulMarkKind kind);
/* "< 5%" */
char *pul_mark_format_limit (const PulMark *self);
/* With enough digits that it does not seem to contradict the verdict. */
char *pul_mark_format_value (const PulMark *self);

typedef enum
{
  PUL_RANK_STARTS,
  PUL_RANK_CHATTERS,
  PUL_RANK_LENGTH,
  PUL_RANK_STALENESS
} PulRanking;

/* The tallies that have any of it, the one with the most first. */
GPtrArray *pul_analysis_rank (const PulAnalysis *self, PulRanking ranking);

/* A run of intervals that each have more than PUL_FLOOD_MARK alarms. */
typedef struct
{
  gint64 start;
  gint64 end;
  guint starts;
  guint peak;
} PulFlood;

GArray *pul_analysis_list_floods (const PulAnalysis *self);
