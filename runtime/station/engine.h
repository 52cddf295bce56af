/* The engine: channels, conversion, archive, alarms and control gate, put together on a thread of
 * their own. */
#pragma once

#include "runtime/station/station.h"

typedef struct PulEngine PulEngine;

typedef struct
{
  const char *state_folder;
  PulClock *clock;
  PulMemoryDevices *memory; /* if set, stands in for every device */
  void (*on_message) (const PulMessage *message,
                      gpointer data); /* may be NULL; called on any thread */
  gpointer data;
  gboolean simulate; /* the Simulator stands in for every device */
} PulEngineOptions;

/* @project must be runnable. Fails if a station already runs on the state
 * folder. */
PulEngine *pul_engine_start (const PulProject *project, const PulEngineOptions *options,
                             GError **error);
/* Goes on with a changed application, as a new station. Connections, values, alarms and archives go
 * on wherever their definitions allow. @renames, which may be NULL, gives variables their new
 * names. After a failure nothing has changed. */
gboolean pul_engine_reload (PulEngine *self, const PulProject *project, GHashTable *renames,
                            GError **error);
/* Answers every request made so far, commits everything, and frees the engine. */
void pul_engine_stop (PulEngine *self);

/* Whether some process has an engine on @state_folder. */
gboolean pul_engine_runs_on (const char *state_folder);

PulStation *pul_engine_get_station (PulEngine *self);
/* Whether its thread has been at work since this last returned TRUE. It does not wait. */
gboolean pul_engine_answers (PulEngine *self);

/* For scenarios, whose engine has no thread: has the variable's channel read now or, if it has no
 * device, delivers @sample as its value. */
void pul_engine_refresh (PulEngine *self, const PulVariable *variable, PulSample *sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulEngine, pul_engine_stop)
