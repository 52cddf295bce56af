#include "runtime/analysis/marks.h"

#include <math.h>

#define TOP 10

const char *const pul_verdict_names[] = { "unjudged", "met", "missed" };
const char *const pul_verdict_labels[] = { N_ ("Not judged"), N_ ("Met"), N_ ("Missed") };

static const PulMark marks[PUL_N_MARKS] = {
  { "rate", N_ ("Alarms in 10 minutes, mean"),
    N_ ("An operator can deal with about one alarm in 10 minutes."), PUL_RATE_MARK },
  { "peak", N_ ("Alarms in 10 minutes, most"),
    N_ ("More than 10 alarms in 10 minutes are a flood."), PUL_FLOOD_MARK },
  { "floods", N_ ("Time in floods"),
    N_ ("The share of the time that had more than 10 alarms in 10 minutes."), 1, TRUE, TRUE },
  { "top-ten", N_ ("Share of the top ten"),
    N_ ("The share of the ten most frequent alarms in all. It is judged above 200 alarms."), 5,
    TRUE, TRUE },
  { "chattering", N_ ("Chattering alarms"), N_ ("Those that started three times within a minute."),
    0 },
  { "stale", N_ ("Stale alarms"), N_ ("Those that were active for 24 hours or more."), 5, TRUE },
};

static gint64
measure (const PulAlarmTally *tally, PulRanking ranking)
{
  switch (ranking)
    {
    case PUL_RANK_STARTS:
      return tally->starts;
    case PUL_RANK_CHATTERS:
      return tally->chatters;
    case PUL_RANK_STALENESS:
      return tally->longest_us >= PUL_STALE_US ? tally->longest_us : 0;
    default:
      return tally->longest_us;
    }
}

static int
compare (gconstpointer a, gconstpointer b, gpointer ranking)
{
  const PulAlarmTally *left = *(PulAlarmTally *const *) a;
  const PulAlarmTally *right = *(PulAlarmTally *const *) b;
  gint64 ahead =
      measure (left, GPOINTER_TO_INT (ranking)) - measure (right, GPOINTER_TO_INT (ranking));

  return ahead > 0 ? -1 : ahead < 0 ? 1 : (int) left->number - (int) right->number;
}

GPtrArray *
pul_analysis_rank (const PulAnalysis *self, PulRanking ranking)
{
  GPtrArray *ranked = g_ptr_array_new ();

  for (guint i = 0; i < self->tallies->len; i++)
    if (measure (self->tallies->pdata[i], ranking) > 0)
      g_ptr_array_add (ranked, self->tallies->pdata[i]);
  g_ptr_array_sort_with_data (ranked, compare, GINT_TO_POINTER (ranking));
  return ranked;
}

GArray *
pul_analysis_list_floods (const PulAnalysis *self)
{
  GArray *floods = g_array_new (FALSE, FALSE, sizeof (PulFlood));
  const guint *rate = (const guint *) self->rate->data;

  for (guint i = 0; i < self->rate->len; i++)
    {
      PulFlood flood = { pul_analysis_get_interval_start (self, i) };

      for (; i < self->rate->len && rate[i] > PUL_FLOOD_MARK; i++)
        {
          flood.starts += rate[i];
          flood.peak = MAX (flood.peak, rate[i]);
        }
      flood.end = pul_analysis_get_interval_start (self, i);
      if (flood.starts)
        g_array_append_val (floods, flood);
    }
  return floods;
}

static double
find_peak (const PulAnalysis *self)
{
  guint peak = 0;

  for (guint i = 0; i < self->rate->len; i++)
    peak = MAX (peak, g_array_index (self->rate, guint, i));
  return peak;
}

static double
find_flood_share (const PulAnalysis *self)
{
  g_autoptr (GArray) floods = pul_analysis_list_floods (self);
  gint64 sum = 0;

  for (guint i = 0; i < floods->len; i++)
    sum += g_array_index (floods, PulFlood, i).end - g_array_index (floods, PulFlood, i).start;
  return MIN (100.0 * (double) sum / (double) self->watched_us, 100);
}

static double
find_top_share (const PulAnalysis *self)
{
  g_autoptr (GPtrArray) ranked = pul_analysis_rank (self, PUL_RANK_STARTS);
  guint sum = 0;

  for (guint i = 0; i < MIN (ranked->len, TOP); i++)
    sum += ((PulAlarmTally *) ranked->pdata[i])->starts;
  return self->starts ? 100.0 * sum / self->starts : NAN;
}

static double
count_ranked (const PulAnalysis *self, PulRanking ranking)
{
  g_autoptr (GPtrArray) ranked = pul_analysis_rank (self, ranking);
  return ranked->len;
}

static double
find_value (const PulAnalysis *self, PulMarkKind kind)
{
  switch (kind)
    {
    case PUL_MARK_RATE:
      /* One alarm in the first minute is not ten in ten minutes. */
      return self->starts * (double) PUL_RATE_INTERVAL_US
             / (double) MAX (self->watched_us, PUL_RATE_INTERVAL_US);
    case PUL_MARK_PEAK:
      return find_peak (self);
    case PUL_MARK_FLOODS:
      return find_flood_share (self);
    case PUL_MARK_TOP_TEN:
      return find_top_share (self);
    default:
      return count_ranked (self, kind == PUL_MARK_STALE ? PUL_RANK_STALENESS : PUL_RANK_CHATTERS);
    }
}

static gboolean
meets (const PulMark *mark, double value)
{
  return mark->stays_below ? value < mark->limit : value <= mark->limit;
}

PulMark
pul_analysis_judge (const PulAnalysis *self, PulMarkKind kind)
{
  PulMark mark = marks[kind];
  /* Among fewer, even ten alarms that each came once would miss it. */
  gboolean is_too_few = kind == PUL_MARK_TOP_TEN && self->starts * mark.limit <= 100 * TOP;

  mark.value = self->watched_us > 0 ? find_value (self, kind) : NAN;
  if (!isnan (mark.value) && !is_too_few)
    mark.verdict = meets (&mark, mark.value) ? PUL_VERDICT_MET : PUL_VERDICT_MISSED;
  return mark;
}

char *
pul_mark_format_limit (const PulMark *self)
{
  return g_strdup_printf ("%s%g%s",
                          self->stays_below ? "< "
                          : self->limit > 0 ? "≤ "
                                            : "",
                          self->limit, self->is_percent ? "%" : "");
}

char *
pul_mark_format_value (const PulMark *self)
{
  int digits = self->value == floor (self->value) ? 0 : self->value < 1 ? 2 : 1;

  if (isnan (self->value))
    return g_strdup ("–");
  while (digits < 4
         && meets (self, round (self->value * exp10 (digits)) / exp10 (digits))
                != meets (self, self->value))
    digits++;
  return g_strdup_printf ("%.*f%s", digits, self->value, self->is_percent ? "%" : "");
}
