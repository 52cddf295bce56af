#include "runtime/analysis/tables.h"

#include "runtime/base/escape.h"
#include "runtime/base/moment.h"

#include <math.h>

#define ALARM_COLUMNS                                                                              \
  { "number", N_ ("No."), PUL_COLUMN_NUMBER }, { "type", N_ ("Type") }
#define COUNT_COLUMN                                                                               \
  {                                                                                                \
    "alarms", N_ ("Alarms"), PUL_COLUMN_NUMBER                                                     \
  }
#define SHARE_COLUMN                                                                               \
  {                                                                                                \
    "percent", N_ ("Share"), PUL_COLUMN_PERCENT                                                    \
  }
#define TEXT_COLUMN                                                                                \
  {                                                                                                \
    "text", N_ ("Text")                                                                            \
  }
#define STRETCH_COLUMNS                                                                            \
  ALARM_COLUMNS, { "longest_s", N_ ("Duration"), PUL_COLUMN_SECONDS },                             \
      { "start", N_ ("Since"), PUL_COLUMN_TIME }, { "state", N_ ("State") },                       \
      { "active_s", N_ ("In the period"), PUL_COLUMN_SECONDS }, TEXT_COLUMN

const char *const pul_analysis_table_names[] = {
  "marks",      "rate",  "floods",          "frequent",   "longest",
  "chattering", "stale", "acknowledgement", "priorities", NULL
};

const PulAnalysisLayout pul_analysis_layouts[] = {
  { N_ ("The marks of ISA-18.2"),
    NULL,
    { { "mark", N_ ("Measure") },
      { "value", N_ ("Value"), PUL_COLUMN_NUMBER },
      { "limit", N_ ("Aim"), PUL_COLUMN_NUMBER },
      { "verdict", N_ ("Verdict") } } },
  { N_ ("Alarms in each 10 minutes"),
    N_ ("No alarm started"),
    { { "start", N_ ("Since"), PUL_COLUMN_TIME }, COUNT_COLUMN } },
  { N_ ("Floods"),
    N_ ("There was no flood"),
    { { "start", N_ ("Since"), PUL_COLUMN_TIME },
      { "duration_s", N_ ("Duration"), PUL_COLUMN_SECONDS },
      COUNT_COLUMN,
      { "peak", N_ ("Most in 10 minutes"), PUL_COLUMN_NUMBER } } },
  { N_ ("The most frequent alarms"),
    N_ ("No alarm started"),
    { ALARM_COLUMNS, COUNT_COLUMN, SHARE_COLUMN, TEXT_COLUMN } },
  { N_ ("The longest alarms"), N_ ("No alarm was active"), { STRETCH_COLUMNS } },
  { N_ ("Chattering alarms"),
    N_ ("No alarm started three times within a minute"),
    { ALARM_COLUMNS,
      { "repeats", N_ ("Quick repeats"), PUL_COLUMN_NUMBER },
      COUNT_COLUMN,
      TEXT_COLUMN } },
  { N_ ("Stale alarms"), N_ ("No alarm was active for 24 hours"), { STRETCH_COLUMNS } },
  { N_ ("Time to acknowledge"),
    N_ ("No alarm started"),
    { { "time", N_ ("Time") }, COUNT_COLUMN, SHARE_COLUMN } },
  { N_ ("The spread of priorities"),
    N_ ("No alarm started"),
    { { "priority", N_ ("Priority") },
      COUNT_COLUMN,
      SHARE_COLUMN,
      { "guide_percent", N_ ("Guide"), PUL_COLUMN_PERCENT } } },
};

typedef struct
{
  const PulAnalysis *analysis;
  PulAnalysisRowFunc func;
  gpointer data;
} Reader;

#define ADD_ROW(reader, ...) (reader)->func ((PulAnalysisCell[]){ __VA_ARGS__ }, (reader)->data)

static PulAnalysisCell
number (double value)
{
  return (PulAnalysisCell){ .number = value };
}

static PulAnalysisCell
seconds (gint64 duration_us)
{
  return number ((double) duration_us / G_USEC_PER_SEC);
}

static PulAnalysisCell
moment (gint64 time)
{
  return (PulAnalysisCell){ .time = time };
}

static PulAnalysisCell
word (const char *name, const char *wording)
{
  return (PulAnalysisCell){ name, .wording = wording };
}

static PulAnalysisCell
share (const Reader *reader, guint count)
{
  return number (100.0 * count / reader->analysis->starts);
}

static void
read_marks (const Reader *reader)
{
  for (PulMarkKind kind = 0; kind < PUL_N_MARKS; kind++)
    {
      PulMark mark = pul_analysis_judge (reader->analysis, kind);
      g_autofree char *value = pul_mark_format_value (&mark);
      g_autofree char *limit = pul_mark_format_limit (&mark);

      ADD_ROW (reader, word (mark.name, _ (mark.label)), { .number = mark.value, .wording = value },
               { .number = mark.limit, .wording = limit },
               word (pul_verdict_names[mark.verdict], _ (pul_verdict_labels[mark.verdict])));
    }
}

static void
read_rate (const Reader *reader)
{
  for (guint i = 0; i < reader->analysis->rate->len; i++)
    ADD_ROW (reader, moment (pul_analysis_get_interval_start (reader->analysis, i)),
             number (g_array_index (reader->analysis->rate, guint, i)));
}

static void
read_floods (const Reader *reader)
{
  g_autoptr (GArray) floods = pul_analysis_list_floods (reader->analysis);

  for (guint i = 0; i < floods->len; i++)
    {
      const PulFlood *flood = &g_array_index (floods, PulFlood, i);
      ADD_ROW (reader, moment (flood->start), seconds (flood->end - flood->start),
               number (flood->starts), number (flood->peak));
    }
}

static void
read_ranking (const Reader *reader, PulRanking ranking, guint top)
{
  g_autoptr (GPtrArray) ranked = pul_analysis_rank (reader->analysis, ranking);

  for (guint i = 0; i < MIN (ranked->len, top); i++)
    {
      const PulAlarmTally *tally = ranked->pdata[i];
      PulAnalysisCell type =
          word (pul_alarm_type_names[tally->type], _ (pul_alarm_type_labels[tally->type]));
      PulAnalysisCell text = word (tally->text, NULL);

      if (ranking == PUL_RANK_STARTS)
        ADD_ROW (reader, number (tally->number), type, number (tally->starts),
                 share (reader, tally->starts), text);
      else if (ranking == PUL_RANK_CHATTERS)
        ADD_ROW (reader, number (tally->number), type, number (tally->chatters),
                 number (tally->starts), text);
      else
        ADD_ROW (reader, number (tally->number), type, seconds (tally->longest_us),
                 moment (tally->longest_start),
                 tally->longest_goes_on ? word ("active", _ ("Still active"))
                                        : word ("ended", _ ("Ended")),
                 seconds (tally->active_us), text);
    }
}

static void
read_response (const Reader *reader)
{
  const PulAnalysis *analysis = reader->analysis;
  guint others = analysis->starts - analysis->acknowledged;

  for (guint i = 0; i < PUL_N_RESPONSE_CLASSES; i++)
    {
      gboolean is_last = i == PUL_N_RESPONSE_CLASSES - 1;
      g_autofree char *low = pul_duration_to_string (i ? pul_response_limits[i - 1] : 0);
      g_autofree char *high = is_last ? NULL : pul_duration_to_string (pul_response_limits[i]);
      g_autofree char *name = g_strconcat (low, "..", high, NULL);
      g_autofree char *wording =
          is_last ? g_strdup_printf (_ ("%s or more"), low) : g_strconcat (low, " – ", high, NULL);

      ADD_ROW (reader, word (name, wording), number (analysis->responses[i]),
               share (reader, analysis->responses[i]));
    }
  ADD_ROW (reader, word ("never", _ ("Not acknowledged")), number (others), share (reader, others));
}

/* The standard knows three priorities, and suggests 5, 15 and 80 percent for them. */
static void
read_priorities (const Reader *reader)
{
  static const double guides[] = { [PUL_ALARM_MESSAGE] = NAN,
                                   [PUL_ALARM_SYSTEM] = NAN,
                                   [PUL_ALARM_WARNING] = 80,
                                   [PUL_ALARM_ALARM] = 15,
                                   [PUL_ALARM_IMPORTANT] = 5 };

  for (PulAlarmType type = PUL_ALARM_IMPORTANT; type > PUL_ALARM_IGNORED; type--)
    ADD_ROW (reader, word (pul_alarm_type_names[type], _ (pul_alarm_type_labels[type])),
             number (reader->analysis->by_type[type]),
             share (reader, reader->analysis->by_type[type]), number (guides[type]));
}

void
pul_analysis_read_table (const PulAnalysis *self, PulAnalysisTable table, guint top,
                         PulAnalysisRowFunc func, gpointer data)
{
  const Reader reader = { self, func, data };

  if (table == PUL_ANALYSIS_MARKS)
    read_marks (&reader);
  else if (table == PUL_ANALYSIS_RATE)
    read_rate (&reader);
  else if (table == PUL_ANALYSIS_FLOODS)
    read_floods (&reader);
  else if (table == PUL_ANALYSIS_FREQUENT || table == PUL_ANALYSIS_LONGEST)
    read_ranking (&reader, table == PUL_ANALYSIS_FREQUENT ? PUL_RANK_STARTS : PUL_RANK_LENGTH, top);
  else if (table == PUL_ANALYSIS_CHATTERING || table == PUL_ANALYSIS_STALE)
    read_ranking (&reader, table == PUL_ANALYSIS_STALE ? PUL_RANK_STALENESS : PUL_RANK_CHATTERS,
                  G_MAXUINT);
  else if (self->starts)
    (table == PUL_ANALYSIS_RESPONSE ? read_response : read_priorities) (&reader);
}

char *
pul_analysis_format_duration (double seconds)
{
  gint64 whole = (gint64) seconds;

  if (whole < 60)
    return g_strdup_printf ("%.*fs", seconds < 10, seconds);
  if (whole < 3600)
    return g_strdup_printf ("%dm %02ds", (int) (whole / 60), (int) (whole % 60));
  if (whole < 86400)
    return g_strdup_printf ("%dh %02dm", (int) (whole / 3600), (int) (whole / 60 % 60));
  return g_strdup_printf ("%dd %02dh", (int) (whole / 86400), (int) (whole / 3600 % 24));
}

char *
pul_analysis_cell_format (const PulAnalysisCell *cell, PulColumnKind kind, GTimeZone *zone)
{
  if (cell->wording || kind == PUL_COLUMN_TEXT)
    return pul_text_to_line (cell->wording ? cell->wording : cell->text);
  if (kind == PUL_COLUMN_TIME)
    return pul_time_format (cell->time, zone, "%Y-%m-%d %H:%M");
  if (isnan (cell->number))
    return g_strdup ("");
  if (kind == PUL_COLUMN_SECONDS)
    return pul_analysis_format_duration (cell->number);
  return g_strdup_printf (kind == PUL_COLUMN_PERCENT ? "%.1f%%" : "%.0f", cell->number);
}

char *
pul_analysis_describe_response (const PulAnalysis *self)
{
  if (!self->acknowledged)
    return g_strdup (_ ("No alarm was acknowledged"));

  g_autofree char *mean =
      pul_analysis_format_duration (self->response_sum_us / self->acknowledged / G_USEC_PER_SEC);
  g_autofree char *most =
      pul_analysis_format_duration ((double) self->slowest_response_us / G_USEC_PER_SEC);
  return g_strdup_printf (_ ("Acknowledged after %s on average, and after %s at the most"), mean,
                          most);
}
