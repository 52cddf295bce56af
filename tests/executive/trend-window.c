/* The trend window on a screen of 1024 by 600. */

#include "executive/windows/trend/window.h"
#include "tests/executive/trend-plant.h"
#include "tests/executive/window.h"
#include "tests/support/screen.h"

typedef struct
{
  TestPlant *plant;
  PulExecutive *executive;
  PulTrendWindow *window;
} Fixture;

static void
settle (Fixture *f)
{
  for (int i = 0; i < 2; i++)
    {
      pul_clock_settle (f->plant->sandbox->clock);
      test_wait_for_frame (f->executive);
    }
  pul_clock_settle (f->plant->sandbox->clock);
  f->window = pul_executive_get_trend_memory (f->executive)->open;
}

/* 10 until 08:30, a gap until 08:40, then 20. */
static void
set_up (Fixture *f, gconstpointer unused)
{
  g_autoptr (GArray) samples = pul_samples_new ();

  f->plant = test_trend_plant_new ();
  test_add_sample (samples, START - DAY, 10, PUL_STATUS_GOOD);
  test_add_sample (samples, START - 30 * MINUTE, 0, PUL_STATUS_BAD);
  test_add_sample (samples, START - 20 * MINUTE, 20, PUL_STATUS_GOOD);
  test_add_sample (samples, START - SECOND, 20, PUL_STATUS_GOOD);
  test_import (f->plant, "LEVEL", samples);
  test_folder_write (
      f->plant->folder, "trends/hall/tank.trend",
      "<trend format='1' title='Tank' period='2h'><curve variable='LEVEL'/></trend>");
  f->executive = test_executive_show (f->plant->sandbox->station, f->plant->library, 1024, 600);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  if (f->window)
    pul_feed_reread (f->window->feed);
  test_executive_close (f->executive);
  pul_clock_settle (f->plant->sandbox->clock);
  test_plant_free (f->plant);
}

static void
run (Fixture *f, const char *action, const char *failure)
{
  g_autoptr (GError) error = NULL;

  pul_session_run (pul_executive_get_session (f->executive), action, &error);
  if (!failure || !error || !strstr (error->message, failure))
    g_assert_cmpstr (error ? error->message : NULL, ==, failure);
  settle (f);
}

static gboolean
says (GtkWidget *widget, gconstpointer text)
{
  return g_strcmp0 (GTK_IS_LABEL (widget) ? gtk_label_get_text (GTK_LABEL (widget))
                                          : gtk_widget_get_tooltip_text (widget),
                    text)
         == 0;
}

static GtkWidget *
wait_for (Fixture *f, const char *text)
{
  gint64 deadline = g_get_monotonic_time () + 20 * SECOND;

  g_test_message ("waiting for “%s”", text);
  for (; !test_find_widget (f->window->widget, says, text); settle (f))
    g_assert_cmpint (g_get_monotonic_time (), <, deadline);
  return test_find_widget (f->window->widget, says, text);
}

/* Whatever it opens must fit on the screen. */
static void
click (Fixture *f, const char *text)
{
  g_autoptr (GtkWidget) button =
      g_object_ref (gtk_widget_get_ancestor (wait_for (f, text), GTK_TYPE_BUTTON));
  graphene_rect_t bounds;

  g_assert_true (gtk_widget_is_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
  settle (f);
  g_assert_true (gtk_widget_compute_bounds (f->window->widget, GTK_WIDGET (f->executive), &bounds));
  g_assert_cmpfloat (bounds.origin.x + bounds.size.width, <=, 1024);
  g_assert_cmpfloat (bounds.origin.y + bounds.size.height, <=, 556);
}

static gboolean
has_example (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_ENTRY (widget)
         && g_strcmp0 (gtk_entry_get_placeholder_text (GTK_ENTRY (widget)), text) == 0;
}

/* Into the first entry with this placeholder. */
static void
type (Fixture *f, const char *example, const char *text)
{
  gtk_editable_set_text (test_find_widget (f->window->widget, has_example, example), text);
  settle (f);
}

static gpointer
find_controller (GtkWidget *widget, GType type)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (G_OBJECT_TYPE (controller) == type)
        return controller;
    }
  return find_controller (gtk_widget_get_parent (widget), type);
}

/* In shares of the plot. */
static void
drag (Fixture *f, PulXY from, PulXY to)
{
  gpointer gesture = find_controller (f->window->area, GTK_TYPE_GESTURE_DRAG);
  PulBox area = f->window->layout.area;
  PulXY way = { (to.x - from.x) * area.width, (to.y - from.y) * area.height };

  g_signal_emit_by_name (gesture, "drag-begin", area.x + from.x * area.width,
                         area.y + from.y * area.height);
  g_signal_emit_by_name (gesture, "drag-update", way.x, way.y);
  g_signal_emit_by_name (gesture, "drag-end", way.x, way.y);
  settle (f);
}

static void
tap (Fixture *f, double x, double y)
{
  drag (f, (PulXY){ x, y }, (PulXY){ x, y });
}

static void
assert_cell (Fixture *f, guint row, int column, const char *text)
{
  g_assert_cmpstr (gtk_label_get_text (f->window->legend_rows[row].cells[column]), ==, text);
}

static void
test_actions (Fixture *f, gconstpointer unused)
{
  run (f, "ASTREND nothing", "does not exist");
  run (f, "ASTREND tank,,,,hall,,BEGAN", "BEGAN holds no good time");
  run (f, "ASTREND ,,,,,,,,print_chart", "no trend to print");
  g_assert_null (f->window);

  run (f, "DRAW_TREND FLOW", NULL);
  run (f, "DRAW_TREND SPARE NOTE flow", "not a single number");
  g_assert_cmpuint (f->window->plot->traces->len, ==, 2);
  wait_for (f, "Not archived: drawn since it was added");
  pul_tool_close (f->window->widget);
  run (f, "ASTREND", NULL);
  g_assert_cmpuint (f->window->plot->traces->len, ==, 2);
  pul_tool_close (f->window->widget);
  run (f, "DRAW_TREND FILL", NULL);
  g_assert_cmpuint (f->window->plot->traces->len, ==, 1);

  test_plant_set (f->plant, "BEGAN", "1767500000");
  test_plant_set (f->plant, "NOTE", "20260104060000");
  run (f, "AST tank#FLOW#FILL,,,,hall,,BEGAN", NULL);
  g_assert_cmpuint (f->window->plot->traces->len, ==, 3);
  g_assert_cmpint (f->window->plot->period.to, ==, 1767500000 * SECOND + 2 * HOUR);
  run (f, "AST hall/tank.trend,,,,,,NOTE", NULL);
  g_assert_cmpint (f->window->plot->period.from, ==, START - 27 * HOUR);
  run (f, "AST ?", NULL);
  click (f, "hall/tank");
  g_assert_true (f->window->plot->live);
}

static void
test_cursors_and_panning (Fixture *f, gconstpointer unused)
{
  run (f, "DRAW_TREND LEVEL", NULL);
  tap (f, 0.25, 0.5);
  tap (f, 0.9, 0.5);
  assert_cell (f, 0, 3, "10.0");
  assert_cell (f, 0, 6, "20.0?");
  drag (f, (PulXY){ 0.9, 0.5 }, (PulXY){ 0.6, 0.5 });
  assert_cell (f, 0, 2, "?");
  drag (f, (PulXY){ 0.6, 0.5 }, (PulXY){ 0.4, 0.5 });
  assert_cell (f, 0, 6, "10.0");

  drag (f, (PulXY){ 0.1, 0.5 }, (PulXY){ 0.6, 0.5 });
  g_assert_cmpint (ABS (f->window->plot->period.to - (START - 30 * MINUTE)), <, 10 * SECOND);
  click (f, "A shorter period");
  g_assert_cmpint (pul_period_get_length (f->window->plot->period), ==, 30 * MINUTE);
  click (f, "Live");
  g_assert_cmpint (f->window->plot->period.to, ==, START);
  click (f, "Period");
  type (f, "2026-01-05 06:00", "8:00");
  type (f, "14:00, NOW, 8h", "45m");
  click (f, "Show");
  click (f, "Table");
  wait_for (f, "Rows: 3");
  click (f, "15m");
  g_assert_cmpint (f->window->plot->row_interval_us, ==, 15 * MINUTE);
  click (f, "XY");
  wait_for (f, "The XY view needs two curves or more.");
}

static void
test_adding_and_setting (Fixture *f, gconstpointer unused)
{
  g_auto (GValue) names = G_VALUE_INIT;
  gboolean taken;

  run (f, "ASTREND", NULL);
  pul_live_list_choose (f->window->variables, 0);
  g_value_set_string (g_value_init (&names, G_TYPE_STRING), "LEVEL <b>x\nFLOW");
  g_signal_emit_by_name (find_controller (f->window->area, GTK_TYPE_DROP_TARGET), "drop", &names,
                         0.0, 0.0, &taken);
  wait_for (f, "unknown variable “<b>x”");
  gdk_clipboard_set_text (gtk_widget_get_clipboard (f->window->widget), "WORD");
  pul_trend_window_take_key (f->window->widget, GDK_KEY_v, 0, GDK_CONTROL_MASK);
  wait_for (f, "WORD");
  wait_for (f, "FLOW [l/s]");

  click (f, "LEVEL [%]");
  type (f, "To", "12,5");
  g_assert_cmpfloat (
      f->window->layout.ranges[pul_plot_find (f->window->plot, f->window->plot->selected)].to, ==,
      12.5);
  type (f, "From", "13");
  wait_for (f, "the top of the scale must be above its bottom");
  click (f, "1h");
  wait_for (f, "LEVEL -1h [%]");
  gtk_drop_down_set_selected (
      test_find_widget (f->window->pane, test_is_of_type, &(GType){ GTK_TYPE_DROP_DOWN }), 5);
  type (f, "Automatic", "10m");
  wait_for (f, "LEVEL Max 10m [%]");
  click (f, "Remove");
  g_assert_null (test_find_widget (f->window->widget, says, "LEVEL Max 10m [%]"));
}

static void
test_saving (Fixture *f, gconstpointer unused)
{
  g_autofree char *path =
      g_build_filename (f->plant->sandbox->state_folder, "trends/hall/mine.trend", NULL);

  run (f, "AST tank#FLOW,,,,hall", NULL);
  click (f, "Saved trends");
  type (f, "", "mine");
  click (f, "Save");
  wait_for (f, "mine");
  click (f, "Save");
  wait_for (f, "There is a trend “mine” already. Save again to replace it.");
  click (f, "tank");
  run (f, "AST mine,,,,hall", NULL);
  g_assert_cmpuint (f->window->plot->traces->len, ==, 2);

  click (f, "Saved trends");
  click (f, "Delete");
  g_assert_true (g_file_test (path, G_FILE_TEST_EXISTS));
  click (f, "Delete");
  wait_for (f, "Deleted");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  gtk_check_button_set_active (
      test_find_widget (f->window->pane, test_is_of_type, &(GType){ GTK_TYPE_CHECK_BUTTON }), TRUE);
  click (f, "Save");
  wait_for (f, "Saved");
  g_assert_true (g_file_test (test_folder_path (f->plant->folder, "trends/hall/mine.trend"),
                              G_FILE_TEST_EXISTS));
}

static void
test_pattern_editor (Fixture *f, gconstpointer unused)
{
  run (f, "DRAW_TREND LEVEL", NULL);
  click (f, "LEVEL [%]");
  type (f, "From", "0");
  type (f, "To", "100");
  click (f, "Lay its pattern over");
  type (f, "A time or a variable", "8:00");
  click (f, "Edit the points");
  type (f, "Time, as 1h30m", "0:10");
  type (f, "Value", "5");
  click (f, "Add");
  tap (f, 0.5, 0.5);
  wait_for (f, "50");
  drag (f, (PulXY){ 0.5, 0.5 }, (PulXY){ 0.75, 0.2 });
  wait_for (f, "80");

  /* Its changes outlast the window, and no other trend may take their place. */
  pul_tool_close (f->window->widget);
  run (f, "AST hall/tank", "save or discard");
  click (f, "Changed, and not saved");
  click (f, "Edit the points");
  click (f, "Save");
  wait_for (f, "Saved");
  click (f, "Discard");
  g_assert_null (f->window->plot->selected->draft);
  assert_cell (f, 1, 4, "5.0");
  assert_cell (f, 1, 6, "80.0");

  drag (f, (PulXY){ 0, 0.98 }, (PulXY){ 0.5, 0.98 });
  g_assert_cmpint (ABS (f->window->plot->selected->anchor_time - (START - 30 * MINUTE)), <,
                   20 * SECOND);
}

static void
test_new_station (Fixture *f, gconstpointer unused)
{
  PulSandbox *sandbox = f->plant->sandbox;

  run (f, "DRAW_TREND SPARE LEVEL", NULL);
  click (f, "SPARE");
  test_folder_write (f->plant->folder, "variables.csv", TEST_TREND_VARIABLES);

  g_autoptr (PulProject) project = test_project_load (f->plant->folder);

  pul_feed_reread (f->window->feed);
  g_assert_true (pul_engine_reload (sandbox->engine, project, NULL, NULL));
  sandbox->station = pul_engine_get_station (sandbox->engine);
  pul_executive_set_station (f->executive, sandbox->station);
  settle (f);
  wait_for (f, "No such variable");
  assert_cell (f, 0, 0, "");
  assert_cell (f, 1, 6, "20.0?");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_start_screen ();
  test_executive_start_gtk ();
  g_test_add ("/trend-window/actions", Fixture, NULL, set_up, test_actions, tear_down);
  g_test_add ("/trend-window/cursors", Fixture, NULL, set_up, test_cursors_and_panning, tear_down);
  g_test_add ("/trend-window/adding", Fixture, NULL, set_up, test_adding_and_setting, tear_down);
  g_test_add ("/trend-window/saving", Fixture, NULL, set_up, test_saving, tear_down);
  g_test_add ("/trend-window/pattern", Fixture, NULL, set_up, test_pattern_editor, tear_down);
  g_test_add ("/trend-window/new-station", Fixture, NULL, set_up, test_new_station, tear_down);
  return g_test_run ();
}
