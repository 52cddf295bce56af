/* Plots without a window, against values that are worked out here from the samples themselves. */

#include "executive/trend/draw.h"
#include "executive/trend/export.h"
#include "executive/trend/feed.h"
#include "executive/trend/file.h"
#include "executive/trend/pattern.h"
#include "executive/trend/words.h"
#include "tests/executive/trend-plant.h"

#include <math.h>

typedef struct
{
  TestPlant *plant;
  PulPlot *plot;
  PulFeed *feed;
  guint answers;
} Fixture;

static void
count_answer (gpointer fixture)
{
  ((Fixture *) fixture)->answers++;
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plant = test_trend_plant_new ();
  f->plot = pul_plot_new (f->plant->project, START);
  f->plot->width = 200;
  f->feed = pul_feed_new (f->plant->sandbox->station, f->plot, count_answer, f);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  /* With a reading under way. */
  pul_feed_reread (f->feed);
  pul_feed_free (f->feed);
  pul_plot_free (f->plot);
  pul_clock_settle (f->plant->sandbox->clock);
  test_plant_free (f->plant);
}

static void
settle (Fixture *f)
{
  pul_feed_update (f->feed);
  pul_clock_settle (f->plant->sandbox->clock);
  g_assert_false (pul_feed_is_busy (f->feed));
  g_assert_false (pul_feed_is_behind (f->feed));
}

static void
pass (Fixture *f, int seconds)
{
  for (int i = 0; i < seconds; i++)
    {
      pul_clock_advance (f->plant->sandbox->clock, SECOND);
      pul_feed_tick (f->feed);
      settle (f);
    }
}

/* Takes @text. */
static void
assert_text (char *text, const char *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

static void
assert_legend (Fixture *f, const PulTrace *trace, const char *expected)
{
  GString *cells = g_string_new (NULL);

  settle (f);
  for (int i = 0; i < PUL_N_LEGEND_COLUMNS; i++)
    {
      g_autofree char *cell = pul_legend_get_cell (f->plot, trace, i);

      if (pul_legend_has_column (f->plot, i))
        g_string_append_printf (cells, "%s|", cell);
    }
  assert_text (g_string_free (cells, FALSE), expected);
}

static void
assert_rows (Fixture *f, const char *expected)
{
  GString *rows = g_string_new (NULL);

  f->plot->view = PUL_PLOT_TABLE;
  settle (f);
  for (guint row = 0; row < f->plot->rows.times->len; row++)
    for (guint column = 0; column <= f->plot->rows.width; column++)
      {
        g_autofree char *cell = pul_plot_get_row_text (f->plot, row, column);
        g_string_append_printf (rows, "%s%c", cell, column < f->plot->rows.width ? '|' : '\n');
      }
  assert_text (g_string_free (rows, FALSE), expected);
}

static int
find_aggregate (const char *name)
{
  int index = 0;

  while (strcmp (pul_aggregate_get_name (index), name) != 0)
    index++;
  return index;
}

/* Ten days up to an hour ago, with gaps and doubts, and a gap at the end. */
static GArray *
make_past (void)
{
  GArray *samples = pul_samples_new ();

  for (gint64 time = START - 10 * DAY; time < START - HOUR;
       time += g_test_rand_int_range (2, 600) * SECOND)
    {
      int luck = g_test_rand_int_range (0, 300);
      test_add_sample (samples, time, g_test_rand_int_range (0, 1000),
                       luck == 0   ? PUL_STATUS_BAD
                       : luck == 1 ? PUL_STATUS_UNCERTAIN
                                   : PUL_STATUS_GOOD);
    }
  test_add_sample (samples, START - HOUR, 0, PUL_STATUS_BAD);
  return samples;
}

typedef struct
{
  guint flags;
  double min;
  double max;
  double total;
  gint64 known_us;
} Truth;

static Truth
work_out (const GArray *samples, const PulTrace *trace, gint64 from, gint64 to)
{
  Truth truth = { 0, INFINITY, -INFINITY };

  for (guint i = 0; i < samples->len; i++)
    {
      const PulSample *sample = pul_samples_at (samples, i);
      gint64 held_us =
          MIN (to - trace->offset_us, i + 1 < samples->len ? sample[1].time : START + 1)
          - MAX (from - trace->offset_us, sample->time);
      double value = trace->bit < 0 ? sample->value.d : (int) sample->value.d >> trace->bit & 1;

      if (held_us > 0 && pul_sample_is_bad (sample))
        truth.flags |= PUL_COLUMN_HAS_GAP;
      else if (held_us > 0)
        truth = (Truth){ truth.flags | PUL_COLUMN_HAS_VALUE
                             | (pul_sample_is_good (sample) ? 0 : PUL_COLUMN_UNCERTAIN),
                         fmin (truth.min, value), fmax (truth.max, value),
                         truth.total + value * (double) held_us, truth.known_us + held_us };
    }
  return truth;
}

static void
compare_columns (const PulPlot *plot, const PulTrace *trace, const GArray *samples)
{
  const PulColumn *columns = pul_plot_get_columns (plot, trace);
  gint64 step_us = pul_plot_get_step (plot);
  gint64 time = pul_plot_get_sight (plot).from;

  g_assert_cmpint (time, <=, plot->period.from);
  g_assert_cmpint (time + step_us * plot->width, >=, plot->period.to);
  for (guint i = 0; i < plot->width && time + step_us < START; i++, time += step_us)
    {
      Truth truth = work_out (samples, trace, time, time + step_us);

      g_assert_cmpuint (columns[i].flags, ==, truth.flags);
      if (truth.known_us)
        g_assert_true (columns[i].min == truth.min && columns[i].max == truth.max);
    }
}

static void
compare_figures (const PulPlot *plot, const PulTrace *trace, const GArray *samples)
{
  gint64 from = MIN (plot->cursors[0], plot->cursors[1]);
  gint64 to = MAX (plot->cursors[0], plot->cursors[1]);
  Truth truth = work_out (samples, trace, from, to);
  const PulFigures *figures = &trace->figures;

  g_assert_cmpint (pul_sample_is_bad (&figures->mean), ==, !truth.known_us);
  g_assert_cmpint (pul_sample_is_good (&figures->mean), ==,
                   truth.flags == PUL_COLUMN_HAS_VALUE && truth.known_us == to - from);
  if (truth.known_us)
    {
      g_assert_true (figures->min.value.d == truth.min && figures->max.value.d == truth.max);
      g_assert_cmpfloat_with_epsilon (figures->mean.value.d, truth.total / (double) truth.known_us,
                                      1e-6);
    }
  for (int i = 0; i < PUL_N_CURSORS; i++)
    {
      truth = work_out (samples, trace, plot->cursors[i], plot->cursors[i] + 1);
      g_assert_cmpint (pul_sample_is_good (&figures->at[i]), ==,
                       truth.flags == PUL_COLUMN_HAS_VALUE);
      g_assert_true (truth.known_us ? pul_value_to_double (&figures->at[i].value) == truth.min
                                    : !figures->at[i].value.kind);
    }
}

/* Several moves come between two answers, as in a drag. */
static void
test_wandering (Fixture *f, gconstpointer unused)
{
  g_autoptr (GArray) samples = make_past ();
  PulPlot *plot = f->plot;

  test_import (f->plant, "LEVEL", samples);
  test_import (f->plant, "WORD", samples);
  pul_plot_lay_over (plot, pul_plot_add (plot, "level", NULL), 25 * HOUR, NULL);
  pul_plot_add (plot, "WORD", NULL)->bit = 3;
  plot->width = 60;
  pul_plot_go_live (plot, DAY);
  for (int round = 0; round < 25; round++)
    {
      for (int move = g_test_rand_int_range (1, 4); move > 0; move--)
        {
          double length = (double) pul_period_get_length (plot->period);

          if (g_test_rand_int_range (0, 4))
            pul_plot_pan (plot, llround (length
                                         * g_test_rand_double_range (
                                             -1.2, plot->period.from < START - 9 * DAY ? 3 : 0.9)));
          else
            pul_plot_zoom (plot, g_test_rand_double_range (0.3, length > 2 * DAY ? 1 : 3),
                           g_test_rand_double ());
          pul_feed_update (f->feed);
          g_main_context_iteration (NULL, FALSE);
        }
      for (int i = 0; i < PUL_N_CURSORS; i++)
        plot->cursors[i] = START - g_test_rand_int_range (1, 11 * 86400) * SECOND;
      settle (f);
      for (guint i = 0; i < plot->traces->len; i++)
        {
          compare_columns (plot, pul_plot_get (plot, i), samples);
          compare_figures (plot, pul_plot_get (plot, i), samples);
        }
    }
}

static void
test_year_keeps_a_spike (Fixture *f, gconstpointer unused)
{
  g_autoptr (GArray) samples = pul_samples_new ();
  gint64 first = START - 365 * DAY;
  PulTrace *flow = pul_plot_add (f->plot, "FLOW", NULL);
  PulPlotLayout layout;
  guint gaps = 0;

  for (gint64 time = first; time < START; time += HOUR)
    test_add_sample (samples, time, 10, PUL_STATUS_GOOD);
  test_add_sample (samples, first + SECOND, 99, PUL_STATUS_GOOD);
  test_add_sample (samples, first + 2 * SECOND, 10, PUL_STATUS_GOOD);
  test_add_sample (samples, START - 100 * DAY - SECOND, 0, PUL_STATUS_BAD);
  test_import (f->plant, "FLOW", samples);
  pul_plot_go_live (f->plot, 365 * DAY);
  assert_legend (f, flow, "?|10.0?|10.0?|99.0?|");
  g_assert_cmpfloat (pul_plot_get_columns (f->plot, flow)[0].max, ==, 99);
  for (guint i = 0; i < f->plot->width - 3; i++)
    gaps += (pul_plot_get_columns (f->plot, flow)[i].flags & PUL_COLUMN_HAS_GAP) != 0;
  g_assert_cmpuint (gaps, ==, 1);
  pul_plot_lay_out (f->plot, (PulBox){ 0, 0, 800, 400 }, &layout);
  g_assert_cmpfloat (layout.ranges[0].to, >=, 99);

  /* What a pan brings into sight is there before any answer. */
  pul_plot_go_live (f->plot, 30 * DAY);
  settle (f);
  pul_plot_pan (f->plot, -14 * DAY);
  pul_feed_update (f->feed);
  g_assert_cmpuint (pul_plot_get_columns (f->plot, flow)[0].flags, ==, PUL_COLUMN_HAS_VALUE);
}

static void
test_days_of_a_clock_change (Fixture *f, gconstpointer unused)
{
  g_autoptr (GArray) samples = pul_samples_new ();
  PulTrace *flow = pul_plot_add (f->plot, "FLOW", NULL);

  test_add_sample (samples, START - 360 * DAY, 1, PUL_STATUS_GOOD);
  test_add_sample (samples, START - DAY, 1, PUL_STATUS_GOOD);
  test_import (f->plant, "FLOW", samples);
  flow->aggregate = find_aggregate ("Total");
  flow->interval_us = DAY;
  assert_text (pul_trace_get_heading (f->plot, flow, TRUE), "FLOW Total 1d [l/s·s]");
  g_assert_true (pul_plot_type_period (f->plot, "2025-10-25", "2025-10-28", NULL));
  assert_rows (f,
               "2025-10-25 00:00:00|86400\n2025-10-26 00:00:00|90000\n2025-10-27 00:00:00|86400\n");
  g_assert_true (pul_plot_type_period (f->plot, "20250330000000", "2025-03-31", NULL));
  f->plot->row_interval_us = 8 * HOUR;
  assert_rows (f,
               "2025-03-30 00:00:00|25200\n2025-03-30 08:00:00|28800\n2025-03-30 16:00:00|28800\n");
  g_assert_true (pul_plot_type_period (f->plot, "2025-02-10", "2025-04-01", NULL));
  f->plot->row_interval_us = 30 * DAY;
  assert_rows (f, "2025-02-01 00:00:00|2419200\n2025-03-01 00:00:00|2674800\n");

  f->plot->row_interval_us = SECOND;
  assert_rows (f, "");
  g_assert_cmpstr (pul_feed_get_trouble (f->feed), ==,
                   "the period has more than 200000 such intervals");
}

static void
test_outage_while_live (Fixture *f, gconstpointer unused)
{
  test_plant_set (f->plant, "LEVEL", "10");
  test_plant_set (f->plant, "SPARE", "10");
  pass (f, 5);

  PulTrace *level = pul_plot_add (f->plot, "LEVEL", NULL);
  PulTrace *spare = pul_plot_add (f->plot, "SPARE", NULL);
  static const char *const values[] = { NULL, "30" };

  g_assert_null (pul_trace_get_caution (f->plot, level));
  g_assert_nonnull (strstr (pul_trace_get_caution (f->plot, spare), "Not archived"));
  pul_plot_go_live (f->plot, 20 * SECOND);
  settle (f);
  pass (f, 5);
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      test_plant_set (f->plant, "LEVEL", values[i]);
      test_plant_set (f->plant, "SPARE", values[i]);
      pass (f, 5);
    }
  assert_legend (f, level, "30.0|10.0?|16.7?|30.0?|");
  assert_legend (f, spare, "30.0|10.0?|20.0?|30.0?|");
  for (guint i = 0; i < 2; i++)
    {
      const PulColumn *columns = pul_plot_get_columns (f->plot, pul_plot_get (f->plot, i));

      g_assert_cmpuint (columns[20].flags, ==, i ? 0 : PUL_COLUMN_HAS_VALUE);
      g_assert_cmpuint (columns[125].flags, ==, PUL_COLUMN_HAS_GAP);
      g_assert_cmpfloat (columns[197].last, ==, 30);
    }
  assert_rows (f, "2026-01-05 09:00:00|10.0|?\n2026-01-05 09:00:05|10.0|10.0\n2026-01-05 "
                  "09:00:10|?|?\n2026-01-05 09:00:15|30.0|30.0\n");
  f->plot->row_interval_us = 15 * SECOND;
  assert_rows (f, "2026-01-05 09:00:00|10.0?|10.0?\n2026-01-05 09:00:15|30.0?|30.0?\n");
}

static void
test_difference_of_unsigned (Fixture *f, gconstpointer unused)
{
  PulTrace *word = pul_plot_add (f->plot, "WORD", NULL);

  test_plant_set (f->plant, "WORD", "255");
  pass (f, 2);
  test_plant_set (f->plant, "WORD", "16");
  pass (f, 3);
  f->plot->cursors[0] = START + SECOND;
  f->plot->cursors[1] = START + 3 * SECOND;
  assert_legend (f, word, "0010|00FF|0010|-239|0010|135.5|00FF|");
  f->plot->cursors[1] = START + MINUTE;
  assert_legend (f, word, "0010|00FF|?|?|0010|75.75|00FF|");
}

static void
test_axes (Fixture *f, gconstpointer unused)
{
  PulPlotLayout layout;

  pul_plot_add_all (f->plot, (const char *[]){ "LEVEL", "FLOW", "FILL", "WORD", "level", NULL },
                    NULL);
  pul_plot_get (f->plot, 2)->range = (PulRange){ -5, 250 };
  pul_plot_get (f->plot, 3)->bit = 0;
  pul_plot_lay_out (f->plot, (PulBox){ 0, 0, 800, 400 }, &layout);
  g_assert_cmpmem (layout.axis, f->plot->traces->len * sizeof (int), ((int[]){ 0, 1, 0, -1 }),
                   4 * sizeof (int));
  g_assert_true (layout.ranges[0].from == -5 && layout.ranges[0].to == 250);
  g_assert_cmpfloat (layout.bands[3].to, >, layout.bands[0].from);

  f->plot->selected = pul_plot_get (f->plot, 2);
  f->plot->selected->own_axis = TRUE;
  pul_plot_lay_out (f->plot, (PulBox){ 0, 0, 300, 400 }, &layout);
  g_assert_true (layout.n_axes == 3 && layout.axes[1].side == 0 && layout.axes[2].side == 1);
  g_assert_cmpfloat (layout.ranges[0].to, !=, 250);
}

static void
test_dots (Fixture *f, gconstpointer unused)
{
  g_autoptr (GArray) levels = pul_samples_new ();
  g_autoptr (GArray) flows = pul_samples_new ();
  guint outliers = 0;

  for (int i = 0; i < 9000; i++)
    {
      test_add_sample (levels, START - DAY + i * SECOND, i % 100,
                       i == 7000 ? PUL_STATUS_BAD : PUL_STATUS_GOOD);
      test_add_sample (flows, START - DAY + i * SECOND, i == 5050 || i == 7000 ? -1 : 2 * (i % 100),
                       PUL_STATUS_GOOD);
    }
  test_import (f->plant, "LEVEL", levels);
  test_import (f->plant, "FLOW", flows);

  PulTrace *flow = pul_plot_add (f->plot, "FLOW", NULL);

  pul_plot_add (f->plot, "LEVEL", NULL)->is_x = TRUE;
  f->plot->view = PUL_PLOT_XY;
  pul_plot_go_live (f->plot, 2 * DAY);
  settle (f);
  g_assert_cmpuint (flow->dots->len, <, 2200);
  for (guint i = 0; i < flow->dots->len; i++)
    {
      PulXY dot = g_array_index (flow->dots, PulDot, i).place;

      outliers += dot.y == -1;
      g_assert_true (dot.y == 2 * dot.x || (dot.x == 50 && dot.y == -1));
    }
  g_assert_cmpuint (outliers, ==, 1);
}

static void
note_result (GObject *unused, GAsyncResult *result, gpointer text)
{
  g_autoptr (GError) error = NULL;
  *(char **) text = g_strdup (pul_station_finish (result, &error) ? "" : error->message);
}

static char *
save_pattern (Fixture *f, const PulTrace *trace, guint level)
{
  char *result = NULL;

  pul_station_save_pattern (f->plant->sandbox->station, trace->variable, trace->draft,
                            &(PulActor){ "", "test", level }, NULL, note_result, &result);
  while (!result)
    g_main_context_iteration (NULL, TRUE);
  return result;
}

static void
test_pattern (Fixture *f, gconstpointer unused)
{
  PulTrace *pattern = pul_plot_lay_over (f->plot, pul_plot_add (f->plot, "FILL", NULL), 0, NULL);

  g_assert_true (pul_plot_set_anchor (f->plot, pattern, "08:10", NULL));
  g_assert_true (pul_pattern_begin (pattern, pul_samples_new (), NULL));
  assert_text (save_pattern (f, pattern, 3), "a pattern needs at least one point");
  g_assert_true (pul_pattern_put (pattern, -1, 20 * MINUTE, 50, NULL));
  g_assert_true (pul_pattern_put (pattern, -1, 0, 10, NULL));
  g_assert_true (pul_pattern_put (pattern, -1, 5 * MINUTE, 0, NULL));
  g_assert_false (pul_pattern_put (pattern, 1, 20 * MINUTE, 0, NULL));
  g_assert_true (pul_pattern_put (pattern, 1, 30 * MINUTE, NAN, NULL));
  pattern->chosen_point = 1;
  pul_pattern_drag (pattern, 40 * MINUTE, 30);
  f->plot->cursors[0] = START - 45 * MINUTE;
  f->plot->cursors[1] = START - 35 * MINUTE;
  assert_legend (f, pattern, "|15.0|25.0|10.0|15.0|20.0|25.0|");

  assert_text (save_pattern (f, pattern, 2), "it needs a user of level 3");
  assert_text (save_pattern (f, pattern, 3), "");
  pul_pattern_end (pattern);
  f->plot->cursors[1] = START - 15 * MINUTE;
  assert_legend (f, pattern, "|15.0|–|–|15.0|25.5|30.0|");

  /* It is drawn only while its anchor is good. */
  g_assert_true (pul_plot_set_anchor (f->plot, pattern, "BEGAN", NULL));
  assert_legend (f, pattern, "|||||||");
  test_plant_set (f->plant, "BEGAN", "1767597300");
  assert_legend (f, pattern, "|10.0|–|–|10.0|23.3|30.0|");
  g_assert_cmpfloat_with_epsilon (pul_plot_get_columns (f->plot, pattern)[83].last, 20, 0.5);
  test_plant_set (f->plant, "BEGAN", NULL);
  settle (f);
  g_assert_null (pul_plot_get_columns (f->plot, pattern));
}

static PulPlot *
read_text (Fixture *f, const char *text, PulProblems *problems)
{
  test_folder_write (f->plant->folder, "trends/t.trend", text);
  return pul_plot_read (test_folder_path (f->plant->folder, "trends/t.trend"), f->plant->project,
                        START, problems);
}

static void
test_file (Fixture *f, gconstpointer unused)
{
  static const char text[] =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<trend format=\"1\" title=\"A &amp; B\" view=\"xy\" from=\"DAY-1D\" to=\"DAY\" "
      "interval=\"1h\" header=\"h\" footer=\"f\">\n"
      "  <!-- kept -->\n"
      "  <curve variable=\"LEVEL\" offset=\"1d\" aggregate=\"Max\" interval=\"15m\" axis=\"own\" "
      "from=\"-0.5\" to=\"80\" x=\"true\" color=\"#102030\"/>\n"
      "  <curve variable=\"LEVEL\" type=\"pattern\" anchor=\"BEGAN\" digital=\"true\" "
      "color=\"#102030\"/>\n"
      "  <curve variable=\"GONE\" bit=\"4\" hidden=\"true\" color=\"#102030\"/>\n"
      "</trend>\n";
  static const char *const mistakes[][2] = {
    { "<curve variable='LEVEL' aggregate='Most'/>", "t.trend:2: aggregate: expected one of" },
    { "<curve variable='LEVEL' from='5' to='5'/>", "t.trend:2: the top of the scale" },
    { "<curve variable='LEVEL' anchor='DAY'/>", "t.trend:2: only a pattern" },
    { "<curve variable='LEVEL' type='pattern' anchor='soon'/>", "t.trend:2: anchor: expected" },
    { "<curve variable='WORD' bit='1' aggregate='Max'/>", "t.trend:2: a single bit" },
    { "<curve variable='LEVEL' colour='red'/>", "t.trend:2: unknown attribute" },
    { "<line/>", "t.trend:2:" },
  };
  g_autoptr (PulPlot) plot = read_text (f, text, f->plant->problems);

  test_assert_problem (f->plant->problems, "t.trend:6: unknown variable");
  assert_text (pul_plot_to_xml (plot), text);
  assert_text (pul_plot_describe_period (plot), "2026-01-04 00:00 – 2026-01-05 00:00");
  pul_plot_pan (plot, -HOUR);

  g_autofree char *moved = pul_plot_to_xml (plot);
  g_autoptr (PulPlot) again = read_text (f, moved, f->plant->problems);

  g_assert_cmpmem (&again->period, sizeof (PulPeriod), &plot->period, sizeof (PulPeriod));
  for (gsize i = 0; i < G_N_ELEMENTS (mistakes); i++)
    {
      g_autoptr (PulProblems) problems = pul_problems_new ();
      g_autofree char *whole = g_strdup_printf ("<trend format='1'>\n%s</trend>", mistakes[i][0]);

      g_assert_null (read_text (f, whole, problems));
      test_assert_problem (problems, mistakes[i][1]);
    }
}

static void
test_limits (Fixture *f, gconstpointer unused)
{
  static const char *const names[] = { "", "../x", "/x", "a/../../x", ".x", "a#b", "a/" };
  PulTrace *level = pul_plot_add (f->plot, "LEVEL", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_null (pul_saved_trend_make_path (f->plant->sandbox->station, names[i], FALSE, NULL));
  g_assert_null (pul_plot_add (f->plot, "NOTE", NULL));
  g_assert_false (pul_plot_type_period (f->plot, "DAY", "DAY-1D", NULL));
  level->aggregate = 0;
  for (int i = 1; i < PUL_MAX_TRACES; i++)
    g_assert_nonnull (pul_plot_lay_over (f->plot, level, i == 1 ? 0 : PUL_MAX_PERIOD_US, NULL));
  g_assert_null (pul_plot_add (f->plot, "FLOW", NULL));

  pul_plot_zoom (f->plot, 1e30, 0.5);
  g_assert_cmpint (pul_period_get_length (f->plot->period), ==, PUL_MAX_PERIOD_US);
  for (int way = -1; way <= 1; way += 2)
    {
      for (int i = 0; i < 1000; i++)
        pul_plot_pan (f->plot, way * PUL_MAX_PERIOD_US);
      settle (f);
    }
  pul_plot_zoom (f->plot, 0, 0.5);
  g_assert_cmpint (pul_period_get_length (f->plot->period), ==, PUL_MIN_PERIOD_US);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*run) (Fixture *, gconstpointer);
  } tests[] = {
    { "/trends/wandering", test_wandering },
    { "/trends/year-keeps-a-spike", test_year_keeps_a_spike },
    { "/trends/days-of-a-clock-change", test_days_of_a_clock_change },
    { "/trends/outage-while-live", test_outage_while_live },
    { "/trends/difference-of-unsigned", test_difference_of_unsigned },
    { "/trends/axes", test_axes },
    { "/trends/dots", test_dots },
    { "/trends/pattern", test_pattern },
    { "/trends/file", test_file },
    { "/trends/limits", test_limits },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].name, Fixture, NULL, set_up, tests[i].run, tear_down);
  return g_test_run ();
}
