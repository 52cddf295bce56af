/* Scales, the columns of a chart, and how charts and gauges are painted. */
#include "runtime/base/moment.h"
#include "runtime/station/table-import.h"
#include "tests/widgets/plant.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define SECOND G_TIME_SPAN_SECOND
#define AT(seconds) (PUL_SANDBOX_START_TIME + (gint64) ((seconds) * (double) SECOND))

static guint32
pixel_at (PulScene *scene, int x, int y)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1, 1);
  cairo_t *cr = cairo_create (surface);
  cairo_translate (cr, -x, -y);
  pul_scene_draw (scene, cr, NULL, 1);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  guint32 pixel = *(guint32 *) cairo_image_surface_get_data (surface) & 0xFFFFFF;
  cairo_surface_destroy (surface);
  return pixel;
}

static void
wait_for (TestPlant *plant, double seconds)
{
  pul_clock_advance (plant->sandbox->clock, (gint64) (seconds * SECOND));
}

static PulChart *
chart_of (PulScene *scene)
{
  return (PulChart *) pul_mask_object (scene->mask, 0);
}

static void
assert_text (PulScene *scene, const char *expected)
{
  g_autofree char *text = pul_chart_get_text (&chart_of (scene)->parent);
  g_assert_cmpstr (text, ==, expected);
}

static void
press_key (TestPlant *plant, PulScene *scene, const char *name)
{
  if (!scene->focus)
    pul_scene_key (scene, "Tab");
  g_assert_true (pul_scene_key (scene, name));
  pul_clock_settle (plant->sandbox->clock);
}

/* All the columns of a curve as one. */
static PulColumn
join_all (PulScene *scene, guint index)
{
  const PulColumn *columns = pul_curve_get_columns (pul_chart_curve (chart_of (scene), index));
  PulColumn all = { 0 };
  for (guint i = 0; columns && i < chart_of (scene)->columns; i++)
    pul_column_join (&all, &columns[i]);
  return all;
}

static const PulColumn *
column_at (PulScene *scene, guint index, double seconds)
{
  return pul_curve_get_columns (pul_chart_curve (chart_of (scene), index))
         + pul_chart_column_at (chart_of (scene), AT (seconds));
}

/* A plant with other variables than the usual ones. */
static TestPlant *
plant_with (const char *variables, const char *objects)
{
  TestPlant *plant = test_plant_new (objects);

  pul_sandbox_free (plant->sandbox);
  pul_library_free (plant->library);
  pul_project_free (plant->project);
  test_folder_write (plant->folder, "variables.csv", variables);
  plant->project = test_project_load (plant->folder);
  plant->library = pul_library_new (plant->project, plant->problems);
  plant->sandbox = pul_sandbox_new (plant->project, PUL_SANDBOX_START_TIME, NULL);
  return plant;
}

static void
import (TestPlant *plant, const char *table, const char *entry)
{
  test_folder_write (plant->folder, "import.csv", table);
  PulTableImport request = { .path = test_folder_path (plant->folder, "import.csv"),
                             .state_folder = plant->sandbox->state_folder,
                             .entry = entry,
                             .zone = plant->project->zone };
  g_assert_true (pul_import_table (plant->project, &request, plant->problems));
}

static void
test_value_ticks (void)
{
  static const struct
  {
    PulRange range;
    double room;
    const char *texts;
  } cases[] = {
    { { 0, 100 }, 5, "0 20 40 60 80 100" },
    { { 0.3, -0.3 }, 6, "-0.3 -0.2 -0.1 0 0.1 0.2 0.3" },
    { { 1000.01, 1000.04 }, 3, "1000.01 1000.02 1000.03 1000.04" },
    { { 0, 2e9 }, 2, "0 1e+09 2e+09" },
    { { 3, 7 }, 1, "3 7" },
    { { 5, 5 }, 4, "" },
    { { 0, INFINITY }, 4, "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulTicks ticks = pul_ticks_choose (cases[i].range, cases[i].room, 0);
      g_autoptr (GString) texts = g_string_new (NULL);
      for (int j = 0; j < ticks.count; j++)
        {
          g_autofree char *text = pul_ticks_get_text (ticks, j);
          g_string_append_printf (texts, "%s%s", j ? " " : "", text);
        }
      g_assert_cmpstr (texts->str, ==, cases[i].texts);
    }
}

static void
test_time_marks (void)
{
  static const char *const cases[][3] = {
    { "2026-03-28T23:10:00Z", "1h", "01:00|03:00|04:00|05:00" },
    { "2026-10-24T22:10:00Z", "1h", "01:00|02:00 CEST|02:00 CET|03:00" },
    { "2026-10-25T00:59:40Z", "15s", "02:59:45 CEST|02:00:00 CET|02:00:15 CET|02:00:30 CET" },
    { "2026-10-24T20:00:00Z", "6h", "2026-10-25|06:00|12:00|18:00" },
    { "2026-03-27T12:00:00Z", "1d", "2026-03-28|2026-03-29|2026-03-30|2026-03-31" },
    { "2026-01-01T00:00:00Z", "7d", "2026-01-05|2026-01-12|2026-01-19|2026-01-26" },
    { "2025-11-15T00:00:00Z", "90d", "2026-01|2026-04|2026-07|2026-10" },
  };
  g_autoptr (GTimeZone) zone = g_time_zone_new_identifier ("Europe/Warsaw");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) texts = g_string_new (NULL);
      gint64 time;
      gint64 step_us;

      g_assert_true (pul_parse_time (cases[i][0], zone, 0, &time, NULL));
      g_assert_true (pul_parse_duration (cases[i][1], &step_us, NULL));
      for (int j = 0; j < 4; j++, time++)
        {
          time = pul_time_mark_next (zone, time, step_us);
          g_autofree char *text = pul_time_mark_get_text (zone, time, step_us);
          g_string_append_printf (texts, "%s%s", j ? "|" : "", text);
        }
      g_assert_cmpstr (texts->str, ==, cases[i][2]);
    }
}

/* 10 for 32 s, then 30, with a gap from 64 s to 72 s; each result holds from its second on. */
static void
test_looking_back (void)
{
  static const struct
  {
    int kind;
    int second;
    guint flags;
    double value;
  } cases[] = {
    { PUL_PRECONVERT_ACC, 8, PUL_COLUMN_HAS_VALUE | PUL_COLUMN_UNCERTAIN, 10 },
    { PUL_PRECONVERT_ACC, 36, PUL_COLUMN_HAS_VALUE, 15 },
    { PUL_PRECONVERT_ACC, 66, PUL_COLUMN_HAS_GAP, 0 },
    { PUL_PRECONVERT_ACC, 76, PUL_COLUMN_HAS_VALUE | PUL_COLUMN_UNCERTAIN, 30 },
    { PUL_PRECONVERT_AVG, 76, PUL_COLUMN_HAS_VALUE | PUL_COLUMN_UNCERTAIN, 15 },
    { PUL_PRECONVERT_AVG, 199, PUL_COLUMN_HAS_VALUE, 30 },
    { PUL_PRECONVERT_TREND, 40, PUL_COLUMN_HAS_VALUE, 20 },
    { PUL_PRECONVERT_TREND, 60, PUL_COLUMN_HAS_VALUE, 0 },
    { PUL_PRECONVERT_TREND, 84, PUL_COLUMN_HAS_GAP, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree PulTrend *trend = pul_trend_new (0, SECOND, 200);
      pul_trend_set_preconversion (trend,
                                   &(PulPreconversion){ cases[i].kind, .period_us = 16 * SECOND });
      pul_trend_add (trend, &(PulSample){ pul_value_int (10), 0, PUL_STATUS_GOOD });
      pul_trend_add (trend, &(PulSample){ pul_value_int (30), 32 * SECOND, PUL_STATUS_GOOD });
      pul_trend_add (trend, &(PulSample){ pul_value_int (30), 64 * SECOND, PUL_STATUS_BAD });
      pul_trend_add (trend, &(PulSample){ pul_value_int (30), 72 * SECOND, PUL_STATUS_GOOD });
      pul_trend_extend (trend, 36500 * G_TIME_SPAN_DAY);
      g_assert_cmpuint (trend->columns[cases[i].second].flags, ==, cases[i].flags);
      g_assert_cmpfloat_with_epsilon (trend->columns[cases[i].second].last, cases[i].value, 1e-9);
    }
}

static void
test_live_and_archived (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<chart horizon='1m'><curve variable='LEVEL'/></chart>");
  g_autoptr (PulScene) live = test_plant_run (plant, test_plant_mask (plant));
  static const char *const values[] = { "20", NULL, "60" };

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      test_plant_set (plant, "LEVEL", values[i]);
      wait_for (plant, 10);
    }
  g_autoptr (PulScene) archived = test_plant_run (plant, test_plant_mask (plant));
  /* One closed before the archive answers must not be written to. */
  pul_scene_free (
      pul_scene_new (test_plant_mask (plant), plant->library, plant->sandbox->station, NULL));
  wait_for (plant, 10);

  PulScene *scenes[] = { live, archived };
  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    {
      pul_scene_tick (scenes[i]);
      g_assert_cmpfloat (column_at (scenes[i], 0, 5)->max, ==, 20);
      g_assert_cmpuint (column_at (scenes[i], 0, 15)->flags, ==, PUL_COLUMN_HAS_GAP);
      for (int second = 22; second < 40; second++)
        {
          g_assert_cmpuint (column_at (scenes[i], 0, second)->flags, ==, PUL_COLUMN_HAS_VALUE);
          g_assert_cmpfloat (column_at (scenes[i], 0, second)->min, ==, 60);
        }
    }
}

static guint
count_in_row (PulScene *scene, double share, gboolean (*is_wanted) (guint32))
{
  const PulChart *chart = chart_of (scene);
  PulBox plot = pul_chart_get_plot (chart);
  cairo_surface_t *row = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) plot.width, 1);
  cairo_t *cr = cairo_create (row);
  guint count = 0;

  cairo_translate (cr, -plot.x, -floor (plot.y + plot.height * (1 - share)));
  pul_scene_draw (scene, cr, NULL, 1);
  cairo_destroy (cr);
  cairo_surface_flush (row);
  for (int x = 0; x < plot.width; x++)
    count += is_wanted (((guint32 *) cairo_image_surface_get_data (row))[x] & 0xFFFFFF);
  cairo_surface_destroy (row);
  return count;
}

static gboolean
is_green (guint32 pixel)
{
  return (int) (pixel >> 8 & 0xFF) - (int) (pixel >> 16) > 50;
}

static gboolean
is_bad (guint32 pixel)
{
  return pixel == PUL_COLOR_BAD >> 8
         || pixel == pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.25) >> 8;
}

/* In sealed blocks of the archive, from ten minutes to years, and in every kind of curve. */
static void
test_spike_and_gap (gconstpointer kind)
{
  g_autofree char *objects =
      g_strdup_printf ("<chart><curve variable='LEVEL' color='#00ff00' limit-hi='999' kind='%s'/>"
                       "<curve variable='LEVEL' preconvert='bit' bit='3' active='false'/></chart>",
                       (const char *) kind);
  g_autoptr (TestPlant) plant = test_plant_new (objects);
  g_autoptr (GString) table = g_string_new ("time,LEVEL\n");

  for (int second = -5000; second < 0; second++)
    {
      g_autofree char *time = pul_time_to_iso (AT (second));
      g_string_append_printf (table, "%s,%s\n", time,
                              second == -200   ? "80"
                              : second == -400 ? ""
                              : second == -300 ? "24"
                              : second % 2     ? "20"
                                               : "21");
    }
  import (plant, table->str, NULL);
  test_plant_set (plant, "LEVEL", "20");

  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  for (int zoom = 0; zoom < 20; zoom++)
    {
      g_assert_cmpfloat (column_at (scene, 0, -200)->max, ==, 80);
      g_assert_true (column_at (scene, 0, -400)->flags & PUL_COLUMN_HAS_GAP);
      g_assert_cmpuint (count_in_row (scene, 0.01, is_bad), >, 0);
      /* Sharing its column with the gap, a bar is hollow. */
      g_assert_cmpuint (count_in_row (scene, 0.7, is_green) + count_in_row (scene, 0.7, is_bad), >,
                        0);

      if (zoom == 1)
        {
          /* Also in the past, with its frame. */
          pul_chart_set_end (chart_of (scene), AT (-100));
          pul_chart_share_view (chart_of (scene));
          pul_clock_settle (plant->sandbox->clock);
          g_assert_cmpuint (count_in_row (scene, 0.01, is_bad), >, 0);
          press_key (plant, scene, "Ctrl+Home");
        }

      pul_chart_curve (chart_of (scene), 1)->shown = TRUE;
      g_assert_cmpfloat (join_all (scene, 1).max, ==, 1);
      pul_chart_curve (chart_of (scene), 1)->shown = FALSE;
      press_key (plant, scene, "Ctrl+Left");
    }
}

/* What only the chart has seen outlasts zooming, however many samples follow. */
static void
test_not_archived (void)
{
  g_autoptr (TestPlant) plant =
      plant_with ("Name,Channel,Address\nLEVEL,PLC,HR0\n",
                  "<chart horizon='1h'><curve variable='LEVEL'/></chart>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  PulVarId id = pul_chart_curve (chart_of (scene), 0)->variable->id;

  for (int i = 0; i < 25000; i++)
    {
      PulSample sample = { pul_value_int (i == 777 ? 900 : i % 7), AT (i / 10.0),
                           i == 1500   ? PUL_STATUS_BAD
                           : i == 2500 ? PUL_STATUS_UNCERTAIN
                                       : PUL_STATUS_GOOD };
      pul_clock_set_wall (plant->sandbox->clock, sample.time);
      pul_live_table_update (plant->sandbox->station->live, &id, &sample, 1);
      pul_clock_settle (plant->sandbox->clock);
    }
  press_key (plant, scene, "Ctrl+Left");
  g_assert_cmpuint (pul_chart_curve (chart_of (scene), 0)->log->len, <, 20000);
  g_assert_cmpfloat (column_at (scene, 0, 77.7)->max, ==, 900);
  g_assert_true (column_at (scene, 0, 150)->flags & PUL_COLUMN_HAS_GAP);

  gboolean good;
  g_autofree char *text =
      pul_curve_describe_column (pul_chart_curve (chart_of (scene), 0),
                                 pul_chart_column_at (chart_of (scene), AT (250)), &good);
  g_assert_false (good);
  g_assert_true (g_str_has_suffix (text, "?"));
}

/* Until the archive answers, the old picture stands in and live values go on. */
static void
test_reads_do_not_block (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<chart horizon='1m'><curve variable='LEVEL'/></chart>");
  test_plant_set (plant, "LEVEL", "70");
  wait_for (plant, 70);
  test_plant_set (plant, "LEVEL", "20");
  wait_for (plant, 30);

  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  pul_scene_key (scene, "Tab");
  pul_scene_key (scene, "Ctrl+Left");
  g_assert_nonnull (pul_chart_curve (chart_of (scene), 0)->asking);
  g_assert_cmpuint (column_at (scene, 0, 10)->flags, ==, 0);
  g_assert_cmpfloat (column_at (scene, 0, 60)->max, ==, 70);
  pul_clock_settle (plant->sandbox->clock);
  g_assert_cmpfloat (column_at (scene, 0, 10)->max, ==, 70);
}

static void
test_pattern (void)
{
  g_autoptr (TestPlant) plant = plant_with (
      "Name,Channel,Address,Format,MeasurementRangeFrom,MeasurementRangeTo,ArchivingParameters\n"
      "LEVEL,PLC,HR0,%.0f,0,100,\"D,1s;P\"\nSTART,PLC,HR2:u32,,,,\n",
      "<chart ahead='50'><curve variable='LEVEL' type='pattern' anchor='START' control='START'/>"
      "<curve variable='LEVEL' type='pattern' anchor='START' kind='digital'/></chart>");
  import (plant, "time,LEVEL\n0:00,0\n1:40,100\n", "P");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  /* Without its start it is neither drawn nor moved. */
  assert_text (scene, "?; ?");
  press_key (plant, scene, "Ctrl+PageUp");
  assert_text (scene, "?; ?");
  press_key (plant, scene, "Ctrl+0");

  /* Half an hour ago; neither of its samples is in sight. */
  test_plant_set (plant, "START", "1767598200");
  assert_text (scene, "30; 0");
  g_assert_cmpfloat_with_epsilon (column_at (scene, 0, 240)->last, 34, 0.1);

  press_key (plant, scene, "Ctrl+PageUp");
  wait_for (plant, 2);
  g_assert_cmpint (pul_chart_curve (chart_of (scene), 0)->anchor.sample.value.i, ==, 1767598800);
  assert_text (scene, "20; 0");
  g_assert_cmpint (pul_chart_curve (chart_of (scene), 1)->shift_us, ==,
                   pul_chart_curve (chart_of (scene), 0)->shift_us);
}

static void
test_second_entry (void)
{
  g_autoptr (TestPlant) plant =
      plant_with ("Name,Channel,Address,ArchivingParameters\nLEVEL,PLC,HR0,\"D,1s;Y,1m\"\n",
                  "<chart><curve variable='LEVEL'/><curve variable='LEVEL' archive='Y'/><curve "
                  "variable='LEVEL' archive='M'/></chart>");
  import (plant, "time,LEVEL\n2026-01-05T07:55:00Z,42\n", "Y");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autofree char *label = pul_curve_get_label (pul_chart_curve (chart_of (scene), 2));

  g_assert_false (join_all (scene, 0).flags & PUL_COLUMN_HAS_VALUE);
  g_assert_cmpfloat (join_all (scene, 1).max, ==, 42);
  g_assert_cmpstr (label, ==, "LEVEL (not archived)");
}

static void
add_area (PulBox box, gpointer area)
{
  *(double *) area += box.width * box.height;
}

static void
test_repaints_rarely (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<chart horizon='56m'><curve variable='LEVEL'/></chart>");
  test_plant_set (plant, "LEVEL", "20");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  double whole = chart_of (scene)->parent.bounds.width * chart_of (scene)->parent.bounds.height;
  double area = 0;

  g_assert_cmpint (chart_of (scene)->step_us, ==, 10 * SECOND);
  pul_scene_set_viewer (scene, add_area, &area);
  wait_for (plant, 101);
  g_assert_cmpfloat (area, ==, 10 * whole);

  area = 0;
  test_plant_set (plant, "LEVEL", "30");
  g_assert_true (area > 0 && area < whole / 5);

  press_key (plant, scene, "PageDown");
  wait_for (plant, 2);
  area = 0;
  wait_for (plant, 100);
  g_assert_cmpfloat (area, ==, 0);
  g_assert_cmpint (chart_of (scene)->parent.tick_at, ==, PUL_NEVER);
}

static void
test_returns (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<chart return-after='1m'><curve variable='LEVEL'/></chart>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);

  press_key (plant, scene, "PageDown");
  wait_for (plant, 58);
  g_assert_false (pul_chart_is_live (chart_of (scene)));
  wait_for (plant, 4);
  g_assert_true (pul_chart_is_live (chart_of (scene)));
}

static void
test_pinch (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<chart><curve variable='LEVEL'/></chart>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  PulChart *chart = chart_of (scene);
  PulXY point = pul_chart_to_point (chart, (PulSpot){ 100, 50 });
  gint64 before = pul_chart_along_to_time (chart, 100);

  for (int i = 0; i < 40; i++)
    g_assert_true (pul_scene_zoom (scene, PUL_INPUT_PINCH, point, 1.05));
  g_assert_cmpfloat_with_epsilon (pul_chart_get_horizon (chart), 600e6 / pow (1.05, 40), 100);
  g_assert_cmpfloat_with_epsilon (pul_chart_time_to_along (chart, before), 100, 2);
}

static void
test_example_in_designer (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<chart cursor='always'><curve color='#00ff00'/><curve kind='bar'/><curve kind='digital' "
      "preconvert='bit'/><curve type='archive' preconvert='acc'/></chart>");
  g_autoptr (PulScene) scene = pul_scene_new (test_plant_mask (plant), plant->library, NULL, NULL);
  g_assert_cmpuint (count_in_row (scene, 0.5, is_green), >, 0);
  g_assert_false (chart_of (scene)->in_doubt);
}

/* The main loop stands still through an outage, and hears only of the value after it. */
static void
test_frozen_window (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<chart horizon='1m'><curve variable='LEVEL'/></chart>");
  g_autoptr (GMainContext) window = g_main_context_new ();

  test_plant_set (plant, "LEVEL", "20");
  wait_for (plant, 70);
  g_main_context_push_thread_default (window);
  g_autoptr (PulScene) scene =
      pul_scene_new (test_plant_mask (plant), plant->library, plant->sandbox->station, NULL);
  g_main_context_pop_thread_default (window);
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  pul_timer_set (scene->timer, PUL_NEVER);

  wait_for (plant, 5);
  test_plant_set (plant, "LEVEL", NULL);
  wait_for (plant, 5);
  test_plant_set (plant, "LEVEL", "20");
  wait_for (plant, 5);
  while (g_main_context_iteration (window, FALSE))
    continue;
  g_assert_false (join_all (scene, 0).flags & PUL_COLUMN_HAS_GAP);

  pul_scene_tick (scene);
  pul_clock_settle (plant->sandbox->clock);
  g_assert_cmpuint (column_at (scene, 0, 77)->flags, ==, PUL_COLUMN_HAS_GAP);
}

static void
test_bar (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<bar width='100' height='40' variable='LEVEL' color='#00ff00' "
                      "warning-background='#0000ff'/>\n"
                      "<bar y='100' width='40' height='100' direction='N' variable='LEVEL' to='50' "
                      "color='#00ff00'/>\n"
                      "<bar y='50' width='100' height='40' variable='LEVEL' base='50' "
                      "color='#00ff00' limit-lo='10' "
                      "low-warning-color='#ff00ff'/>\n");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  test_plant_set (plant, "LEVEL", "30");
  g_assert_cmphex (pixel_at (scene, 29, 5), ==, 0x00FF00);
  g_assert_cmphex (pixel_at (scene, 30, 5), ==, 0xF1F2F3);
  g_assert_cmphex (pixel_at (scene, 5, 140), ==, 0x00FF00);
  g_assert_cmphex (pixel_at (scene, 5, 139), ==, 0xF1F2F3);
  g_assert_cmphex (pixel_at (scene, 29, 55), ==, 0xF1F2F3);
  g_assert_cmphex (pixel_at (scene, 30, 55), ==, 0x00FF00);
  g_assert_cmphex (pixel_at (scene, 51, 55), ==, 0xF1F2F3);
  test_plant_set (plant, "LEVEL", "81");
  g_assert_cmphex (pixel_at (scene, 29, 5), ==, 0xF5C211);
  g_assert_cmphex (pixel_at (scene, 90, 5), ==, 0x0000FF);
  test_plant_set (plant, "LEVEL", "5");
  g_assert_cmphex (pixel_at (scene, 30, 55), ==, 0xFF00FF);
}

/* A funnel from row 20 to row 80: white on black, and as a silhouette. */
static void
test_contour (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<bar width='100' height='100' direction='N' variable='LEVEL' "
                      "color='#00ff00' contour='a.svg'/>"
                      "<bar x='100' width='100' height='100' direction='N' variable='LEVEL' "
                      "color='#00ff00' contour='b.svg'/>");
  test_folder_write (
      plant->folder, "pictures/a.svg",
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'><path d='M0 0h100v100H0z'/>"
      "<path d='M0 20h100L60 80H40z' fill='#fff'/></svg>");
  test_folder_write (plant->folder, "pictures/b.svg",
                     "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'><path d='M0 "
                     "20h100L60 80H40z'/></svg>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  test_plant_set (plant, "LEVEL", "25");
  for (int x = 0; x <= 100; x += 100)
    {
      g_assert_cmphex (pixel_at (scene, x + 50, 66), ==, 0x00FF00);
      g_assert_cmphex (pixel_at (scene, x + 50, 63), ==, 0xF1F2F3);
      g_assert_cmphex (pixel_at (scene, x + 10, 70), ==, 0xDFE1E3);
    }
}

static void
test_pointer_and_work_point (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<pointer width='100' height='100' variable='LEVEL' look='pie' color='#00ff00' scale='none' "
      "show-value='false' start-angle='0' end-angle='360'/>"
      "<pointer x='100' width='100' height='100' variable='LEVEL' look='pie' color='#00ff00' "
      "scale='none' "
      "show-value='false' start-angle='0' end-angle='360' anticlockwise='true'/>"
      "<work-point y='100' width='200' height='100' variable='LEVEL' variable-y='TARGET' "
      "scale='false' color='#00ff00'/>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  test_plant_set (plant, "LEVEL", "25");
  test_plant_set (plant, "TARGET", "70");
  g_assert_cmphex (pixel_at (scene, 70, 45), ==, 0x00FF00);
  g_assert_cmphex (pixel_at (scene, 70, 55), ==, 0xF1F2F3);
  g_assert_cmphex (pixel_at (scene, 130, 45), ==, 0x00FF00);
  g_assert_cmphex (pixel_at (scene, 170, 45), ==, 0xF1F2F3);
  g_assert_cmphex (pixel_at (scene, 50, 130), ==, 0x00FF00);
  test_plant_set (plant, "TARGET", NULL);
  g_assert_cmphex (pixel_at (scene, 50, 130), !=, 0x00FF00);
}

static void
change_something (TestPlant *plant, PulScene *scene, GRand *random)
{
  static const char *const names[] = { "LEVEL", "LEVEL", "WORD", "TARGET" };
  const char *name = names[g_rand_int_range (random, 0, G_N_ELEMENTS (names))];
  g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 0, 110));
  PulXY point = { g_rand_int_range (random, 0, 480), g_rand_int_range (random, 0, 320) };
  int count = 0;

  while (pul_chart_commands[count].label)
    count++;

  const char *keys = pul_chart_commands[g_rand_int_range (random, 0, count)].keys;
  g_autofree char *key = g_strndup (keys, strcspn (keys, " "));

  switch (g_rand_int_range (random, 0, 16))
    {
    case 0:
      test_plant_set (plant, name, NULL);
      break;
    case 1:
    case 2:
    case 3:
      wait_for (plant, g_rand_double_range (random, 0, 3));
      break;
    case 4:
      pul_scene_key (scene, key);
      break;
    case 5:
      pul_scene_press (scene, point);
      pul_scene_release (scene, point);
      break;
    case 6:
      pul_scene_press (scene, point);
      point.x += 30;
      pul_scene_move_pointer (scene, point);
      pul_scene_release (scene, point);
      break;
    case 7:
      pul_scene_zoom (scene, PUL_INPUT_SCROLL, point, g_rand_int_range (random, -3, 4));
      break;
    case 8:
      pul_scene_move_pointer (scene, point);
      break;
    case 9:
      pul_scene_key (scene, "Escape");
      pul_scene_key (scene, "Ctrl+0");
      break;
    default:
      test_plant_set (plant, name, value);
    }
  pul_clock_settle (plant->sandbox->clock);
}

static void
test_incremental (gconstpointer objects)
{
  static const double scales[] = { 1, 1.37 };

  for (gsize i = 0; i < G_N_ELEMENTS (scales); i++)
    {
      g_autoptr (TestPlant) plant = test_plant_new (objects);
      g_assert_cmpuint (plant->problems->list->len, ==, 0);
      g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
      g_autoptr (PulPainter) painter = pul_painter_new (scene, scales[i], NULL, NULL, NULL);
      g_autoptr (GRand) random = g_rand_new_with_seed (7 + i);

      for (int j = 0; j < 200; j++)
        {
          change_something (plant, scene, random);
          test_assert_repaint_changes_nothing (scene, painter);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ticks/values", test_value_ticks);
  g_test_add_func ("/ticks/times", test_time_marks);
  g_test_add_func ("/chart/looking-back", test_looking_back);
  g_test_add_func ("/chart/live-and-archived", test_live_and_archived);
  g_test_add_data_func ("/chart/spike-and-gap/linear", "linear", test_spike_and_gap);
  g_test_add_data_func ("/chart/spike-and-gap/digital", "digital", test_spike_and_gap);
  g_test_add_data_func ("/chart/spike-and-gap/bar", "bar", test_spike_and_gap);
  g_test_add_func ("/chart/not-archived", test_not_archived);
  g_test_add_func ("/chart/reads-do-not-block", test_reads_do_not_block);
  g_test_add_func ("/chart/pattern", test_pattern);
  g_test_add_func ("/chart/second-entry", test_second_entry);
  g_test_add_func ("/chart/repaints-rarely", test_repaints_rarely);
  g_test_add_func ("/chart/returns", test_returns);
  g_test_add_func ("/chart/example-in-designer", test_example_in_designer);
  g_test_add_func ("/chart/frozen-window", test_frozen_window);
  g_test_add_func ("/chart/pinch", test_pinch);
  g_test_add_func ("/gauges/bar", test_bar);
  g_test_add_func ("/gauges/contour", test_contour);
  g_test_add_func ("/gauges/pointer-and-work-point", test_pointer_and_work_point);
  g_test_add_data_func (
      "/incremental/charts",
      "<chart x='6' y='6' width='300' height='300' group='1' redefinable='true'>"
      "<curve variable='LEVEL' marker='dot' limit-lines='true'/><curve variable='WORD' "
      "kind='digital' preconvert='bit'/>"
      "<curve variable='TARGET' kind='bar'/><curve variable='LEVEL' preconvert='avg' period='5s' "
      "line-style='dashed'/>"
      "<curve variable='LEVEL' type='archive' offset='1d'/></chart>"
      "<chart x='316.5' y='6' width='160' height='200' directions='SW' ahead='30' horizon='4m' "
      "group='1'>"
      "<curve variable='WORD'/><curve variable='LEVEL' type='archive' offset='3m'/></chart>"
      "<chart x='330' y='220' width='140' height='90' axes='none' rotation='20'><curve "
      "variable='LEVEL'/></chart>",
      test_incremental);
  g_test_add_data_func (
      "/incremental/gauges",
      "<bar x='230.5' y='10.3' variable='LEVEL' limit-lo='TARGET' base='TARGET' scale='numbers'/>"
      "<bar x='10' y='10' width='90' height='120' direction='N' variable='LEVEL' to='TARGET' "
      "contour='tank' scale='numbers'/>"
      "<bar x='130' y='20' width='6' height='8' variable='LEVEL' scale='numbers' frame-width='9'/>"
      "<pointer x='180' y='170' variable='LEVEL' look='hands' fault-when='WORD&amp;7'/>"
      "<pointer x='380' y='10' width='90' height='70' variable='TARGET' look='arc' "
      "warning-color='red/'/>"
      "<pointer x='130' y='60' width='9' height='9' variable='WORD' look='pie'/>"
      "<work-point x='20' y='170' width='140' height='120' variable='LEVEL' variable-y='TARGET' "
      "to='WORD' trail='9' clearable='true'/>"
      "<work-point x='350' y='200' width='99' height='99' variable='LEVEL' variable-y='WORD' "
      "scale='false' cursor-size='30' cursor-picture='pump'/>"
      "<hint delay='0'/>",
      test_incremental);
  return g_test_run ();
}
