/* An application opened in this process: its files, and its station once that is started. */
#pragma once

#include "app/demo-history.h"
#include "app/demo-plant.h"
#include "runtime/station/engine.h"
#include "runtime/station/remote.h"
#include "widgets/mask/library.h"

typedef struct
{
  PulProject *project;
  PulLibrary *library;
  char *state_folder;
  gboolean simulate;
  char *problems;   /* what was wrong when it was last read, a line each; or NULL */
  gboolean checked; /* what is within the masks is among those */
  guint checker;
  PulStation *station; /* NULL until started */

  /* Called before and after project, station and library change; either may be NULL. What was made
   * from the old ones must be gone when the second returns. */
  void (*changing) (gpointer data);
  void (*changed) (gpointer data);
  void (*history_filled) (gpointer data); /* of the demo; may be NULL */
  gpointer data;

  PulEngine *engine;
  PulRemoteServer *server;
  PulDemoPlant *plant;
  PulDemoHistory *history;
} PulHost;

/* NULL if application.xml cannot be read. A NULL @state_folder is the application's own. */
PulHost *pul_host_open (const char *app, const char *state_folder, PulProblems *problems);
/* The user's copy of the demo, with its simulated plant running. */
PulHost *pul_host_open_demo (const char *state_folder, PulProblems *problems, GError **error);
void pul_host_free (PulHost *self);
/* Adds what is wrong within the masks to the @problems of opening it. Otherwise that is looked for
 * just after the start, so that a window does not wait for it. */
void pul_host_check (PulHost *self, PulProblems *problems);
/* Before it starts: the station will touch no device, and keep a state of its own. */
void pul_host_simulate (PulHost *self);

/* Whether the engine's files are sound and the start masks can be read. A mistake elsewhere in a
 * mask does not keep a plant from coming up. */
gboolean pul_host_can_operate (PulHost *self);
gboolean pul_host_start (PulHost *self, GError **error);
/* Reads the files afresh. A station that runs takes them up if they are sound, and else goes on as
 * it is. @renames is as pul_engine_reload says. */
gboolean pul_host_reload (PulHost *self, GHashTable *renames, const PulActor *actor,
                          GError **error);
/* Prints the line `ready`, and tells systemd. */
void pul_host_announce (PulHost *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulHost, pul_host_free)
