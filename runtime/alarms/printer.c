#include "runtime/alarms/printer.h"

#include "runtime/alarms/log.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#define RETRY_US (2 * G_TIME_SPAN_SECOND)
#define BUSY_US (100 * G_TIME_SPAN_MILLISECOND)
#define BATCH_BYTES 65536

struct PulAlarmPrinter
{
  char *state_folder;
  gboolean uses_devices;
  PulClock *clock;
  PulMessages *messages;
  PulWorker *worker;
  int failure; /* atomic */

  /* The worker's own. */
  PulProject *project;
  PulDatabase *log;
  PulTimer *timer;
  gint64 sequence;
  GString *waiting;
  int fd;
  gboolean failing;
};

static gboolean
is_device (const PulAlarmPrinter *self)
{
  return *self->project->alarms->print_to == '/';
}

static gboolean
add_line (const PulAlarmEvent *event, gpointer data)
{
  PulAlarmPrinter *self = data;
  const PulAlarmDefinition *alarm =
      pul_alarm_base_find (self->project->alarms, event->number, NULL);

  self->sequence = event->sequence;
  if (alarm && !pul_alarm_base_prints (self->project->alarms, alarm))
    return TRUE;

  g_autofree char *time = pul_time_format (event->time, self->project->zone, "%Y-%m-%d %H:%M:%S");
  g_autofree char *line = g_strdup_printf (
      "%s.%03d %7u %-9s %-10s %s%s%s%s%s", time,
      (int) ((event->time - pul_floor_to (event->time, G_USEC_PER_SEC)) / 1000), event->number,
      pul_alarm_type_names[event->type], pul_event_names[event->kind], event->text,
      *event->user ? " | " : "", event->user, *event->note ? " | " : "", event->note);
  /* A line printer knows ASCII, and would obey a control character. */
  g_autofree char *plain = is_device (self) ? g_str_to_ascii (line, "C") : g_strdup (line);
  for (const char *p = plain; *p; p = g_utf8_next_char (p))
    g_string_append_unichar (self->waiting,
                             g_unichar_iscntrl (g_utf8_get_char (p)) ? ' ' : g_utf8_get_char (p));
  g_string_append (self->waiting, is_device (self) ? "\r\n" : "\n");
  return self->waiting->len < BATCH_BYTES;
}

static void
close_output (PulAlarmPrinter *self)
{
  if (self->fd >= 0)
    close (self->fd);
  self->fd = -1;
}

/* Returns 0 or errno. A file is opened anew each time, so that it can be rotated. */
static int
write_waiting (PulAlarmPrinter *self)
{
  const char *name = self->project->alarms->print_to;
  g_autofree char *folder = g_build_filename (self->state_folder, "printed", NULL);
  g_autofree char *path =
      is_device (self) ? g_strdup (name) : g_build_filename (folder, name, NULL);

  if (!is_device (self))
    pul_folder_make (folder, NULL);
  if (self->fd < 0)
    self->fd = open (path,
                     O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY | O_CLOEXEC
                         | (is_device (self) ? 0 : O_CREAT),
                     0666);

  gssize written = self->fd < 0 ? -1 : write (self->fd, self->waiting->str, self->waiting->len);
  int failure = written < 0 ? errno : 0;
  g_string_erase (self->waiting, 0, MAX (written, 0));
  if (!is_device (self) || (failure && failure != EAGAIN))
    close_output (self);
  return failure;
}

static void
print (gpointer data)
{
  PulAlarmPrinter *self = data;
  gint64 now = pul_clock_monotonic (self->clock);

  if (!self->log || !self->project)
    return;
  if (!self->project->alarms->print_to || (is_device (self) && !self->uses_devices))
    {
      g_atomic_int_set (&self->failure, 0);
      self->sequence = pul_alarm_log_get_last_sequence (self->log);
      return;
    }
  if (!self->waiting->len)
    pul_alarm_log_follow (self->log, self->sequence, add_line, self, NULL);
  if (!self->waiting->len)
    return;

  int failure = write_waiting (self);
  gboolean fails = failure && failure != EAGAIN;
  if (fails && !self->failing)
    pul_messages_post (self->messages, PUL_SEVERITY_WARNING,
                       _ ("Alarms cannot be printed on %s: %s"), self->project->alarms->print_to,
                       g_strerror (failure));
  self->failing = fails;
  g_atomic_int_set (&self->failure, failure);
  pul_timer_set (self->timer, fails ? now + RETRY_US : failure ? now + BUSY_US : now);
}

static void
wake_job (gpointer owner, gpointer project)
{
  PulAlarmPrinter *self = owner;

  if (self->project
      && self->project->alarms->print_to != ((PulProject *) project)->alarms->print_to)
    close_output (self);
  g_clear_pointer (&self->project, pul_project_free);
  self->project = project;
  if (!self->failing)
    print (self);
}

void
pul_alarm_printer_wake (PulAlarmPrinter *self, const PulProject *project)
{
  pul_worker_post (self->worker, wake_job, pul_project_ref (project));
}

int
pul_alarm_printer_get_failure (PulAlarmPrinter *self)
{
  return g_atomic_int_get (&self->failure);
}

static void
skip_job (gpointer owner, gpointer unused)
{
  PulAlarmPrinter *self = owner;

  if (!self->log || !self->project || !self->waiting->len)
    return;
  self->sequence = pul_alarm_log_get_last_sequence (self->log);
  g_string_truncate (self->waiting, 0);
  self->failing = FALSE;
  g_atomic_int_set (&self->failure, 0);
  pul_messages_post (self->messages, PUL_SEVERITY_WARNING,
                     _ ("The alarms that waited for %s will not be printed"),
                     self->project->alarms->print_to);
}

void
pul_alarm_printer_skip (PulAlarmPrinter *self)
{
  pul_worker_post (self->worker, skip_job, NULL);
}

static void
stop_job (gpointer owner, gpointer unused)
{
  print (owner);
  pul_timer_free (((PulAlarmPrinter *) owner)->timer);
}

PulAlarmPrinter *
pul_alarm_printer_new (const char *state_folder, gboolean uses_devices, PulClock *clock,
                       PulMessages *messages)
{
  PulAlarmPrinter *self = g_new0 (PulAlarmPrinter, 1);

  *self = (PulAlarmPrinter){ g_strdup (state_folder),
                             uses_devices,
                             clock,
                             messages,
                             pul_worker_new ("printer", clock, self),
                             .log = pul_alarm_log_open (state_folder, PUL_DATABASE_READ, NULL),
                             .waiting = g_string_new (NULL),
                             .fd = -1 };
  self->sequence = self->log ? pul_alarm_log_get_last_sequence (self->log) : 0;
  self->timer = pul_timer_new (clock, pul_worker_get_context (self->worker), print, self);
  return self;
}

void
pul_alarm_printer_free (PulAlarmPrinter *self)
{
  pul_worker_call (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  close_output (self);
  g_clear_pointer (&self->project, pul_project_free);
  g_clear_pointer (&self->log, pul_database_close);
  g_string_free (self->waiting, TRUE);
  g_free (self->state_folder);
  g_free (self);
}
