/* The load that alarms put on the operator in one period, as ISA-18.2 measures it. It takes one
 * pass over the journal, and memory for each alarm and each interval but not for each event. */
#pragma once

#include "runtime/alarms/log.h"

#define PUL_RATE_INTERVAL_US (10 * G_TIME_SPAN_MINUTE)
#define PUL_RATE_MARK 1
#define PUL_FLOOD_MARK 10
#define PUL_STALE_US G_TIME_SPAN_DAY
#define PUL_N_RESPONSE_CLASSES 6

/* The time to acknowledge that each class stays below. */
extern const gint64 pul_response_limits[PUL_N_RESPONSE_CLASSES];

/* What one alarm did. */
typedef struct
{
  guint number;
  PulAlarmType type;
  char *text; /* of its last start */
  guint starts;
  guint chatters;   /* starts that were the third within a minute */
  gint64 active_us; /* within the period */

  /* Its longest stretch that reaches into the period, counted from its real start. */
  gint64 longest_us;
  gint64 longest_start;
  gboolean longest_goes_on; /* at the period's end */
} PulAlarmTally;

typedef struct
{
  /* The period, cut to the part that the journal can know. They are equal if there is none. */
  gint64 from;
  gint64 to;
  gint64 watched_us; /* less the time for which the station was stopped */

  guint starts;
  guint by_type[PUL_ALARM_IMPORTANT + 1];
  GArray *rate;       /* of guint: starts in each interval of the clock that the period touches */
  GPtrArray *tallies; /* of PulAlarmTally */

  guint responses[PUL_N_RESPONSE_CLASSES];
  guint acknowledged;
  double response_sum_us;
  gint64 slowest_response_us;
} PulAnalysis;

typedef struct
{
  gint64 from;
  gint64 to;
  gint64 now;
  const PulCriteria *criteria; /* or NULL; their times and status are not looked at */
  const PulAlarmBase *base;
} PulAnalysisRequest;

PulAnalysis *pul_analysis_run (PulDatabase *log, const PulAnalysisRequest *request,
                               GCancellable *cancellable, GError **error);
/* It is immutable, and may be shared between threads. */
PulAnalysis *pul_analysis_ref (PulAnalysis *self);
void pul_analysis_free (PulAnalysis *self);

/* Where an interval begins within the period; for the one after the last, the period's end. */
gint64 pul_analysis_get_interval_start (const PulAnalysis *self, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAnalysis, pul_analysis_free)
