/* A virtual screen that ends with the test. */
#pragma once

#include <gio/gio.h>
#include <signal.h>
#include <sys/prctl.h>

static inline void
test_end_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

/* The pointer rests in its middle, which is beside the window. */
static inline void
test_start_screen (void)
{
  static GSubprocess *server;
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);

  g_subprocess_launcher_set_child_setup (launcher, test_end_with_parent, NULL, NULL);
  server = g_subprocess_launcher_spawn (launcher, NULL, "Xvfb", "-displayfd", "1", "-nolisten",
                                        "tcp", "-screen", "0", "2800x768x24", NULL);
  g_assert_nonnull (server);

  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  g_autofree char *number = g_data_input_stream_read_line (output, NULL, NULL, NULL);
  g_autofree char *display = g_strconcat (":", number, NULL);
  g_assert_nonnull (number);
  g_setenv ("DISPLAY", display, TRUE);
}
