/* The page of alarm analysis in a window. With PICTURES set to a folder, it leaves what it showed
 * there. */
#include "executive/analysis/view.h"
#include "runtime/analysis/tables.h"
#include "runtime/notify/queue.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

#include <sys/prctl.h>

#define N_ALARMS 30

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulSandbox *sandbox;
  GtkWidget *view;
  GtkWindow *window;
} Fixture;

static void
add_event (PulDatabase *log, gint64 time, guint number, PulEventKind kind, PulAlarmState state)
{
  g_autofree char *text = g_strdup_printf ("Pressure after the filter %u is too high", number);
  PulAlarmType type =
      number % 9 ? number % 4 ? PUL_ALARM_WARNING : PUL_ALARM_ALARM : PUL_ALARM_IMPORTANT;

  g_assert_true (pul_alarm_log_append (
      log, &(PulAlarmEvent){ 0, time, number, type, kind, state, "", "", text, "" }, text, NULL));
}

/* Three days with an alarm each 12 minutes, a flood five hours ago, and an alarm that never ends.
 */
static void
fill_journal (const char *state_folder)
{
  g_autoptr (PulDatabase) log = pul_alarm_log_open (state_folder, PUL_DATABASE_SCRATCH, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  const gint64 now = PUL_SANDBOX_START_TIME;

  g_assert_true (pul_database_begin (log, NULL));
  add_event (log, now - 3 * G_TIME_SPAN_DAY, N_ALARMS, PUL_EVENT_START, PUL_ALARM_UNACKNOWLEDGED);
  for (int i = 1; i < 360 + 150; i++)
    {
      gint64 time = i < 360 ? now - i * 12 * G_TIME_SPAN_MINUTE
                            : now - 5 * G_TIME_SPAN_HOUR + (i - 360) * 6 * G_TIME_SPAN_SECOND;
      guint number = g_rand_int_range (random, 1, g_rand_int_range (random, 2, N_ALARMS));

      add_event (log, time, number, PUL_EVENT_START, PUL_ALARM_UNACKNOWLEDGED);
      add_event (log, time + g_rand_int_range (random, 1, 100) * G_TIME_SPAN_SECOND, number,
                 PUL_EVENT_ACK, PUL_ALARM_ACKNOWLEDGED);
      add_event (log, time + g_rand_int_range (random, 100, 600) * G_TIME_SPAN_SECOND, number,
                 PUL_EVENT_END, PUL_ALARM_NORMAL);
    }
  g_assert_true (pul_database_finish (log, TRUE, NULL));
}

static void
set_up (Fixture *f, gconstpointer height)
{
  f->folder = test_folder_new (
      "application.xml",
      "<application format='1' name='Test' timezone='Europe/Warsaw'><alarms/><notifications>"
      "<mail host='mail.invalid' from='plant@example.org'/><person name='Anna Nowak' "
      "mail='a@example.org'/>"
      "<duty schedule='On call' who='Anna Nowak'/></notifications></application>",
      "alarm.def", G_STRINGIFY (N_ALARMS) ",WARNING,High,Low\n", NULL);
  f->project = test_project_load (f->folder);
  f->sandbox = pul_sandbox_new (f->project, PUL_SANDBOX_START_TIME, NULL);
  f->view = pul_analysis_view_new ();
  f->window = g_object_new (GTK_TYPE_WINDOW, "child", f->view, "decorated", FALSE, "default-width",
                            1340, "default-height", GPOINTER_TO_INT (height), NULL);
  gtk_widget_add_css_class (GTK_WIDGET (f->window), "executive");
  fill_journal (f->sandbox->state_folder);
  pul_analysis_view_set_station (f->view, f->sandbox->station, NULL);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  /* With a reading under way. */
  gtk_widget_activate_action (f->view, "analysis.earlier", NULL);
  gtk_window_destroy (f->window);
  pul_sandbox_free (f->sandbox);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  pul_project_free (f->project);
  test_folder_free (f->folder);
}

/* The first of @type; if @text is given, a mapped label that contains it. */
static gpointer
find (GtkWidget *widget, GType type, const char *text)
{
  gpointer found = NULL;

  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type)
      && (!text
          || (gtk_widget_get_mapped (widget)
              && strstr (gtk_label_get_text (GTK_LABEL (widget)), text))))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find (child, type, text);
  return found;
}

static GtkWidget *
wait_for (Fixture *f, const char *text)
{
  gint64 deadline = g_get_monotonic_time () + 30 * G_TIME_SPAN_SECOND;

  g_test_message ("waiting for “%s”", text);
  while (!find (f->view, GTK_TYPE_LABEL, text))
    {
      g_assert_cmpint (g_get_monotonic_time (), <, deadline);
      if (!g_main_context_iteration (NULL, FALSE))
        g_usleep (1000);
    }
  return find (f->view, GTK_TYPE_LABEL, text);
}

static void
note_frame (gboolean *drawn)
{
  *drawn = TRUE;
}

/* A digest of the window's next frame. */
static char *
look (Fixture *f, const char *name)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (f->view);
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (GTK_WIDGET (f->window));
  gboolean drawn = FALSE;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (note_frame), &drawn);

  gtk_widget_queue_draw (f->view);
  while (!drawn)
    g_main_context_iteration (NULL, TRUE);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_signal_handler_disconnect (clock, handler);

  GtkSnapshot *snapshot = gtk_snapshot_new ();
  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_width (f->view),
                          gtk_widget_get_height (f->view));
  GskRenderNode *node = gtk_snapshot_free_to_node (snapshot);
  g_autoptr (GdkTexture) texture =
      gsk_renderer_render_texture (gtk_native_get_renderer (GTK_NATIVE (f->window)), node, NULL);
  g_autoptr (GBytes) png = gdk_texture_save_to_png_bytes (texture);
  g_autofree char *path = g_getenv ("PICTURES")
                              ? g_strdup_printf ("%s/%s-%d.png", g_getenv ("PICTURES"), name,
                                                 gtk_widget_get_height (f->view))
                              : NULL;

  gsk_render_node_unref (node);
  if (path)
    gdk_texture_save_to_png (texture, path);
  return g_compute_checksum_for_bytes (G_CHECKSUM_MD5, png);
}

static void
test_charts (Fixture *f, gconstpointer height)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  gtk_window_present (f->window);
  wait_for (f, ": 270");
  wait_for (f, "✗");
  for (PulAnalysisTable table = PUL_ANALYSIS_RATE; table < PUL_N_ANALYSIS_TABLES; table++)
    {
      gtk_widget_activate_action (f->view, "analysis.page", "s", pul_analysis_table_names[table]);
      g_assert_true (g_hash_table_add (seen, look (f, pul_analysis_table_names[table])));
      g_assert_cmpint (gtk_widget_get_width (f->view), ==, 1340);
      g_assert_cmpint (gtk_widget_get_height (f->view), ==, GPOINTER_TO_INT (height));
    }
}

static void
test_periods (Fixture *f, gconstpointer unused)
{
  GtkDropDown *period = find (f->view, GTK_TYPE_DROP_DOWN, NULL);
  const char *path = test_folder_path (f->folder, "report.txt");
  g_autofree char *report = NULL;

  pul_clock_settle (f->sandbox->clock);
  gtk_window_present (f->window);
  g_assert_null (find (f->view, GTK_TYPE_LABEL, ": 270"));
  wait_for (f, "2026-01-04 09:00 – 2026-01-05 09:00");
  gtk_drop_down_set_selected (period, 3);
  wait_for (f, "2026-01-02 09:00 – 2026-01-05 09:00");
  g_free (look (f, "month"));
  gtk_drop_down_set_selected (period, 4);
  wait_for (f, "2026-01-05 00:00 – 2026-01-05 09:00");
  gtk_widget_activate_action (f->view, "analysis.earlier", NULL);
  wait_for (f, "2026-01-04 00:00 – 2026-01-05 00:00, alarms: 120");

  pul_analysis_view_export (f->view, path);
  wait_for (f, "Exported to");
  g_assert_true (g_file_get_contents (path, &report, NULL, NULL));
  g_assert_nonnull (strstr (report, "alarms: 120"));
  pul_analysis_view_export (f->view, test_folder_path (f->folder, "missing/report.xlsx"));
  wait_for (f, "cannot write");

  gtk_drop_down_set_selected (period, 6);
  gtk_widget_activate_action (f->view, "analysis.earlier", NULL);
  wait_for (f, "did not run");
  g_free (look (f, "empty"));
  pul_analysis_view_set_station (f->view, NULL, NULL);
  wait_for (f, "not running");
}

static void
test_notifications (Fixture *f, gconstpointer unused)
{
  gtk_widget_activate_action (f->view, "analysis.page", "s", "notifications");
  gtk_window_present (f->window);
  wait_for (f, "On duty in “On call”: Anna Nowak");
  wait_for (f, "A simulation sends nothing");

  GtkWidget *button = gtk_widget_get_parent (wait_for (f, "Send a test"));
  g_assert_false (gtk_widget_is_sensitive (button));

  /* No notifier runs, so the test stays in the queue. */
  f->sandbox->station->notifies = TRUE;
  pul_analysis_view_set_station (f->view, NULL, NULL);
  pul_analysis_view_set_station (f->view, f->sandbox->station, NULL);
  g_assert_true (gtk_widget_is_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
  wait_for (f, "Waiting to be sent: 1");

  g_autoptr (PulDatabase) queue =
      pul_queue_open (f->sandbox->state_folder, PUL_DATABASE_SCRATCH, NULL);
  g_assert_true (pul_queue_settle (queue, &(PulBundle){ "Anna Nowak", "mail", TRUE, 1, 1 },
                                   PUL_NOTICE_FAILED, 1, "Connection refused", NULL));
  g_assert_true (pul_queue_set_failure (queue, "Anna Nowak", "mail", "Connection refused", NULL));
  wait_for (f, "Anna Nowak cannot be reached");
  wait_for (f, "Not sent");
  g_free (look (f, "notifications"));
}

static void
end_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static void
start_gtk (void)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  g_autoptr (GSubprocess) server =
      g_subprocess_launcher_spawn (launcher, NULL, "Xvfb", "-displayfd", "1", "-nolisten", "tcp",
                                   "-screen", "0", "1366x768x24", NULL);
  g_assert_nonnull (server);
  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  g_autofree char *number = g_data_input_stream_read_line (output, NULL, NULL, NULL);
  g_autofree char *display = g_strconcat (":", number, NULL);
  const char *const environment[][2] = {
    { "DISPLAY", display },           { "GSK_RENDERER", "cairo" },
    { "GDK_DEBUG", "gl-disable" },    { "GDK_BACKEND", "x11" },
    { "GTK_A11Y", "test" },           { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
    { "GSETTINGS_BACKEND", "memory" }
  };

  for (gsize i = 0; i < G_N_ELEMENTS (environment); i++)
    g_setenv (environment[i][0], environment[i][1], TRUE);
  gtk_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);

  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  start_gtk ();
  g_test_add ("/analysis/charts", Fixture, GINT_TO_POINTER (330), set_up, test_charts, tear_down);
  g_test_add ("/analysis/charts-enlarged", Fixture, GINT_TO_POINTER (650), set_up, test_charts,
              tear_down);
  g_test_add ("/analysis/periods", Fixture, GINT_TO_POINTER (330), set_up, test_periods, tear_down);
  g_test_add ("/analysis/notifications", Fixture, GINT_TO_POINTER (330), set_up, test_notifications,
              tear_down);
  return g_test_run ();
}
