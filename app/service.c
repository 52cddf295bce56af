#include "app/service.h"

#include "runtime/base/text.h"

#include <glib-unix.h>
#include <signal.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#define FEEDS_PER_PERIOD 4
#define TIME_TO_START_US (5 * G_TIME_SPAN_MINUTE)

static GMainLoop *main_loop;
static gboolean stop_asked;
static PulEngine *watched;
static guint feeder;

static gint64
read_variable (const char *name)
{
  gint64 number = 0;

  return g_getenv (name) && pul_parse_integer (g_getenv (name), 0, G_MAXINT64, &number, NULL)
             ? number
             : 0;
}

/* As it is under cage, which systemd has started in our place. */
static gboolean
is_child_of_service (void)
{
  return read_variable ("WATCHDOG_PID") == getppid () && getppid () > 0;
}

void
pul_service_ask_to_stop (void)
{
  stop_asked = TRUE;
  g_main_loop_quit (main_loop);
}

static gboolean
on_signal (gpointer unused)
{
  pul_service_ask_to_stop ();
  return G_SOURCE_CONTINUE;
}

GMainLoop *
pul_service_begin (void)
{
  main_loop = g_main_loop_new (NULL, FALSE);
  g_unix_signal_add (SIGTERM, on_signal, NULL);
  g_unix_signal_add (SIGINT, on_signal, NULL);
  signal (SIGPIPE, SIG_IGN);
  /* SIGTERM must come here: a compositor that went first would take GTK down on the spot. */
  if (is_child_of_service ())
    sd_notifyf (FALSE, "MAINPID=%d", (int) getpid ());
  return g_main_loop_ref (main_loop);
}

void
pul_service_run (GMainLoop *loop)
{
  if (!stop_asked)
    g_main_loop_run (loop);
  g_clear_handle_id (&feeder, g_source_remove);
  sd_notifyf (FALSE, "STOPPING=1\nSTATUS=%s", _ ("Stopping"));
}

static gboolean
wake (gpointer unused)
{
  return G_SOURCE_CONTINUE;
}

gboolean
pul_service_wait (gint64 delay_us, void (*tick) (int seconds, gpointer data), gpointer data)
{
  gint64 end = g_get_monotonic_time () + delay_us;
  guint waker = g_timeout_add (100, wake, NULL);
  int told = 0;

  for (gint64 left = delay_us; left > 0 && !stop_asked; left = end - g_get_monotonic_time ())
    {
      int seconds = (int) ((left + G_USEC_PER_SEC - 1) / G_USEC_PER_SEC);

      if (seconds != told)
        {
          g_autofree char *status = g_strdup_printf (_ ("The station starts in %d s"), seconds);

          sd_notifyf (FALSE, "EXTEND_TIMEOUT_USEC=%" G_GINT64_FORMAT "\nSTATUS=%s",
                      left + TIME_TO_START_US, status);
          tick (told = seconds, data);
        }
      g_main_context_iteration (NULL, TRUE);
    }
  g_source_remove (waker);
  if (stop_asked)
    pul_service_run (main_loop);
  return !stop_asked;
}

static gboolean
feed (gpointer unused)
{
  if (!watched || pul_engine_answers (watched))
    sd_notify (FALSE, "WATCHDOG=1");
  return G_SOURCE_CONTINUE;
}

void
pul_service_tell_ready (const char *name, PulEngine *engine)
{
  g_autofree char *status = g_strdup_printf (_ ("%s is running"), name);
  gint64 pid = read_variable ("WATCHDOG_PID");
  gint64 period_ms = read_variable ("WATCHDOG_USEC") / 1000 / FEEDS_PER_PERIOD;

  watched = engine;
  sd_notifyf (FALSE, "READY=1\nSTATUS=%s", g_strdelimit (status, "\r\n", ' '));
  if (!feeder && period_ms && (!pid || pid == getpid () || is_child_of_service ()))
    feeder = g_timeout_add ((guint) MIN (period_ms, G_MAXINT), feed, NULL);
}

void
pul_service_forget_engine (void)
{
  watched = NULL;
}
