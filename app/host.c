#include "app/host.h"

#include "app/bundle.h"
#include "app/command.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/drivers/modbus/master.h"
#include "widgets/mask/check.h"

#include <poll.h>
#include <stdio.h>
#include <unistd.h>

PulHost *
pul_host_open (const char *app, const char *state_folder, PulProblems *problems)
{
  PulProject *project = pul_project_load (app, problems);
  if (!project)
    return NULL;

  PulHost *self = g_new0 (PulHost, 1);
  self->project = project;
  self->library = pul_library_new (project, problems);
  self->state_folder = pul_state_folder_of (app, state_folder, FALSE);
  pul_check_masks (self->library, problems);
  self->problems = problems->list->len ? g_strchomp (pul_problems_to_string (problems)) : NULL;
  return self;
}

PulHost *
pul_host_open_demo (const char *state_folder, PulProblems *problems, GError **error)
{
  g_autofree char *folder = pul_bundle_prepare_demo (error);
  g_autoptr (PulHost) self = folder ? pul_host_open (folder, state_folder, problems) : NULL;
  if (!self || !(self->plant = pul_demo_plant_new (error)))
    return NULL;

  for (guint i = 0; i < self->project->channels->len; i++)
    {
      PulChannelConfig *channel = self->project->channels->pdata[i];
      if (channel->driver == &pul_modbus_tcp_class && pul_name_equal (channel->name, "PLC"))
        pul_modbus_set_port (channel, pul_demo_plant_get_port (self->plant));
    }
  return g_steal_pointer (&self);
}

void
pul_host_free (PulHost *self)
{
  g_clear_pointer (&self->server, pul_remote_server_free);
  g_clear_pointer (&self->engine, pul_engine_stop);
  g_clear_pointer (&self->plant, pul_demo_plant_free);
  pul_library_free (self->library);
  pul_project_free (self->project);
  g_free (self->state_folder);
  g_free (self->problems);
  g_free (self);
}

void
pul_host_simulate (PulHost *self)
{
  g_autofree char *real = self->state_folder;
  self->state_folder = pul_state_folder_of (self->project->folder, real, TRUE);
  self->simulate = TRUE;
}

gboolean
pul_host_can_operate (PulHost *self)
{
  for (char **name = self->project->start_masks; *name; name++)
    if (!pul_library_get_mask (self->library, *name, NULL))
      return FALSE;
  return self->project->runnable;
}

/* A log that nobody drains must not stop the thread that has something to say. */
static void
log_message (const PulMessage *message, gpointer unused)
{
  struct pollfd log = { .fd = STDERR_FILENO, .events = POLLOUT };
  g_autofree char *time = pul_time_to_iso (message->time);
  if (poll (&log, 1, 0) == 1)
    fprintf (stderr, "%s %.2000s\n", time, message->text);
}

gboolean
pul_host_start (PulHost *self, GError **error)
{
  if (!self->project->runnable)
    return pul_fail (error, _ ("the application has mistakes; mend them and open it again"));

  g_autoptr (PulEngine) engine =
      pul_engine_start (self->project,
                        &(PulEngineOptions){ self->state_folder, pul_clock_system (), NULL,
                                             log_message, NULL, self->simulate },
                        error);
  if (!engine
      || !(self->server =
               pul_remote_server_new (pul_engine_get_station (engine), self->state_folder, error)))
    return FALSE;

  self->engine = g_steal_pointer (&engine);
  self->station = pul_engine_get_station (self->engine);
  g_auto (GStrv) lines = g_strsplit (self->problems ? self->problems : "", "\n", -1);
  for (char **line = lines; *line; line++)
    pul_messages_post (self->station->messages, PUL_SEVERITY_WARNING, "%s", *line);
  return TRUE;
}

void
pul_host_announce (PulHost *self)
{
  pul_print ("ready\n");
  fflush (stdout);
}
