#include "app/headless.h"

#include "app/service.h"
#include "executive/session/session.h"

typedef struct
{
  PulHost *host;
  GMainLoop *loop;
  PulSession *session; /* NULL until there is something to schedule */
} Headless;

static gboolean
perform (const PulAction *action, gpointer data, GError **error)
{
  Headless *self = data;

  if (action->id == PUL_ACTION_RUN)
    return pul_session_run_program (self->session, action, error);
  if (action->id != PUL_ACTION_EXIT)
    return pul_fail (error, _ ("%s needs a window"), pul_action_classes[action->id].name);
  g_main_loop_quit (self->loop);
  return TRUE;
}

static void
follow_host (gpointer data)
{
  Headless *self = data;

  if (self->session)
    pul_session_set_station (self->session, self->host->station);
  else if (self->host->project->agenda->len)
    {
      self->session = pul_session_new (self->host->station, self->host->library, "schedule",
                                       &(PulSessionFace){ .perform = perform }, self);
      pul_session_start_scheduler (self->session);
    }
}

void
pul_headless_run (PulHost *host, GMainLoop *loop)
{
  Headless self = { host, loop };

  host->changed = follow_host;
  host->data = &self;
  follow_host (&self);
  pul_host_announce (host);
  pul_service_run (loop);
  host->changed = NULL;
  g_clear_pointer (&self.session, pul_session_free);
}
