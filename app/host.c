#include "app/host.h"

#include "app/bundle.h"
#include "app/command.h"
#include "app/service.h"
#include "designer/document/steps.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/drivers/modbus/master.h"
#include "widgets/mask/check.h"

#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#define CHECK_AFTER_MS 500

static void
note_problems (PulHost *self, PulProblems *problems)
{
  g_free (self->problems);
  self->problems = problems->list->len ? g_strchomp (pul_problems_to_string (problems)) : NULL;
}

void
pul_host_check (PulHost *self, PulProblems *problems)
{
  g_clear_handle_id (&self->checker, g_source_remove);
  self->checked = TRUE;
  pul_check_masks (self->library, problems);
  note_problems (self, problems);
}

static void
point_at_plant (PulHost *self, PulProject *project)
{
  for (guint i = 0; self->plant && i < project->channels->len; i++)
    {
      PulChannelConfig *channel = project->channels->pdata[i];
      if (channel->driver == &pul_modbus_tcp_class && pul_name_equal (channel->name, "PLC"))
        pul_modbus_set_port (channel, pul_demo_plant_get_port (self->plant));
    }
}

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
  note_problems (self, problems);
  return self;
}

PulHost *
pul_host_open_demo (const char *state_folder, PulProblems *problems, GError **error)
{
  g_autofree char *folder = pul_bundle_prepare_demo (error);
  g_autoptr (PulHost) self = folder ? pul_host_open (folder, state_folder, problems) : NULL;
  if (!self || !(self->plant = pul_demo_plant_new (0, error)))
    return NULL;

  point_at_plant (self, self->project);
  return g_steal_pointer (&self);
}

void
pul_host_free (PulHost *self)
{
  g_clear_handle_id (&self->checker, g_source_remove);
  g_clear_pointer (&self->history, pul_demo_history_finish);
  if (self->engine)
    pul_service_forget_engine ();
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

static void
post_problems (PulHost *self)
{
  g_auto (GStrv) lines = g_strsplit (self->problems ? self->problems : "", "\n", -1);
  for (char **line = lines; *line; line++)
    pul_messages_post (self->station->messages, PUL_SEVERITY_WARNING, "%s", *line);
}

static void
check_later (gpointer data)
{
  PulHost *self = data;
  g_autoptr (PulProblems) problems = pul_problems_new ();

  self->checker = 0;
  pul_host_check (self, problems);
  post_problems (self);
}

gboolean
pul_host_reload (PulHost *self, GHashTable *renames, const PulActor *actor, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (self->project->path, problems);
  g_autofree char *text = g_strchomp (pul_problems_to_string (problems));

  if (!project || (self->engine && !project->runnable))
    return pul_fail (error, "%s\n%s",
                     _ ("the station goes on as it is, since the files have mistakes:"), text);

  g_autoptr (PulStation) before = self->station ? pul_station_ref (self->station) : NULL;
  point_at_plant (self, project);
  if (self->changing)
    self->changing (self->data);
  if (self->engine && !pul_engine_reload (self->engine, project, renames, error))
    return FALSE;

  PUL_SWAP (PulProject *, self->project, project);
  pul_library_refresh (self->library, self->project, problems);
  pul_host_check (self, problems);
  if (self->engine)
    {
      self->station = pul_engine_get_station (self->engine);
      pul_remote_server_set_station (self->server, self->station);
      pul_station_audit (self->station, &(PulAuditRecord){ PUL_AUDIT_STATION, PUL_AUDIT_DONE,
                                                           *actor, "reloaded" });
      pul_station_check_files (self->station, actor);
      post_problems (self);
    }
  if (self->changed)
    self->changed (self->data);
  return TRUE;
}

static gboolean
reload_on_request (GHashTable *renames, gpointer self, GError **error)
{
  return pul_host_reload (self, renames, &(PulActor){ g_get_user_name (), "command line" }, error);
}

static gboolean
on_history_filled (gpointer data)
{
  PulHost *self = data;

  if (self->history_filled)
    self->history_filled (self->data);
  return G_SOURCE_REMOVE;
}

gboolean
pul_host_start (PulHost *self, GError **error)
{
  if (!self->project->runnable)
    return pul_fail (error, _ ("the application has mistakes"));

  g_autoptr (PulEngine) engine =
      pul_engine_start (self->project,
                        &(PulEngineOptions){ self->state_folder, pul_clock_system (), NULL,
                                             log_message, NULL, self->simulate },
                        error);
  if (!engine
      || !(self->server =
               pul_remote_server_new (pul_engine_get_station (engine), self->state_folder,
                                      reload_on_request, self, error)))
    return FALSE;

  self->engine = g_steal_pointer (&engine);
  self->station = pul_engine_get_station (self->engine);
  post_problems (self);
  if (!self->checked)
    self->checker = g_timeout_add_once (CHECK_AFTER_MS, check_later, self);
  if (self->plant)
    self->history = pul_demo_history_start (self->station, on_history_filled, self);
  return TRUE;
}

void
pul_host_announce (PulHost *self)
{
  pul_service_tell_ready (self->project->name, self->engine);
  pul_print ("ready\n");
  fflush (stdout);
}
