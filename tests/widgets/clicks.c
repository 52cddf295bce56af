/* A click counts however late the window gets round to it. */
#include "widgets/canvas/clicks.h"
#include "tests/designer/window.h"
#include "tests/support/screen.h"

static void
point (const char *command)
{
  g_autofree char *line = g_strconcat ("xdotool ", command, NULL);
  int status;

  g_assert_true (g_spawn_command_line_sync (line, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
}

static void
wait_until_pressed (GtkWidget *button, gboolean pressed)
{
  while (((gtk_widget_get_state_flags (button) & GTK_STATE_FLAG_ACTIVE) != 0) != pressed)
    g_main_context_iteration (NULL, TRUE);
}

static void
count (guint *clicks)
{
  ++*clicks;
}

static void
test_layout_between_press_and_release (void)
{
  GtkWidget *button = gtk_button_new ();
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", button, "default-width", 200,
                                    "default-height", 200, "decorated", FALSE, NULL);
  guint clicks = 0;

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (count), &clicks);
  gtk_window_present (window);
  test_wait_for_frame (button);
  for (guint i = 1; i <= 3; i++)
    {
      point ("mousemove 100 100 mousedown 1");
      wait_until_pressed (button, TRUE);
      point ("mouseup 1");
      gtk_widget_queue_resize (button);
      g_signal_emit_by_name (gtk_widget_get_frame_clock (button), "layout");
      g_signal_emit_by_name (gtk_widget_get_frame_clock (button), "flush-events");
      g_signal_emit_by_name (gtk_widget_get_frame_clock (button), "resume-events");
      wait_until_pressed (button, FALSE);
      g_assert_cmpuint (clicks, ==, i);
    }
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_start_screen ();
  test_gtk_start ();
  pul_clicks_guard ();
  g_test_add_func ("/clicks/layout-between-press-and-release",
                   test_layout_between_press_and_release);
  return g_test_run ();
}
