/* Usage: long-read APP VARIABLE
 * Reads the year 2025 as a trend, as daily averages and sample by sample. Prints a line for each,
 * with the milliseconds of several tries, the opening of the history included. */
#include "runtime/archive/aggregate.h"
#include "runtime/archive/trend.h"
#include "runtime/project/project.h"

#define FROM (G_GINT64_CONSTANT (1735689600) * G_USEC_PER_SEC)
#define DAYS 365
#define TO (FROM + DAYS * G_TIME_SPAN_DAY)
#define COLUMNS 1500

static void
count_good (const PulSample *sample, gpointer count)
{
  *(guint *) count += pul_sample_is_good (sample);
}

static gboolean
read_trend (PulHistory *history)
{
  g_autofree PulTrend *trend = pul_trend_new (FROM, (TO - FROM) / COLUMNS, COLUMNS);
  guint filled = 0;
  pul_trend_read (trend, history);
  for (guint i = 0; i < COLUMNS; i++)
    filled += trend->columns[i].flags == PUL_COLUMN_HAS_VALUE;
  return filled == COLUMNS;
}

static gboolean
read_averages (PulHistory *history)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_utc ();
  PulAggregation daily = {
    pul_aggregate_find ("Average", NULL), FROM, TO, G_TIME_SPAN_DAY, zone, FALSE, TO
  };
  guint count = 0;
  pul_aggregate (history, &daily, count_good, &count);
  return count == DAYS;
}

static gboolean
read_samples (PulHistory *history)
{
  guint count = 0;
  pul_history_visit (history, FROM, TO, &(PulVisitor){ count_good, NULL }, &count);
  return count == DAYS * 86400;
}

int
main (int argc, char **argv)
{
  gboolean (*const readers[]) (PulHistory *) = { read_trend, read_averages, read_samples };
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = argc == 3 ? pul_project_load (argv[1], problems) : NULL;
  const PulVariable *variable =
      project ? pul_variable_base_find (project->variables, argv[2], NULL) : NULL;
  if (!variable)
    g_error ("usage: long-read APP VARIABLE");

  g_autofree char *state = pul_state_folder_of (argv[1], NULL, FALSE);
  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    for (int tries = readers[i] == read_samples ? 3 : 11; tries > 0; tries--)
      {
        gint64 start = g_get_monotonic_time ();
        g_autoptr (PulHistory) history =
            pul_history_open (state, variable->name, &variable->archiving, NULL);
        if (!history || !readers[i](history))
          g_error ("the year is not whole");
        g_print ("%.2f%c", (double) (g_get_monotonic_time () - start) / 1000,
                 tries > 1 ? ' ' : '\n');
      }
  return 0;
}
