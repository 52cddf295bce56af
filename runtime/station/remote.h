/* How commands reach a running station: a socket in its state folder that only its owner can use.
 * A request is a list of words, each ended by a NUL. The answer is + and the output, or - and the
 * reason. */
#pragma once

#include "runtime/station/station.h"

#define PUL_MAX_REQUEST_SIZE ((gsize) 4 << 20)

typedef struct PulRemoteServer PulRemoteServer;

/* Has the station take up its changed files. It is called in the main context that was the default
 * when the server was made. @renames may be empty. */
typedef gboolean (*PulReloadFunc) (GHashTable *renames, gpointer data, GError **error);

/* Serves on a thread of its own. The caller must hold the state folder's lock. */
PulRemoteServer *pul_remote_server_new (PulStation *station, const char *state_folder,
                                        PulReloadFunc reload, gpointer data, GError **error);
void pul_remote_server_free (PulRemoteServer *self);
void pul_remote_server_set_station (PulRemoteServer *self, PulStation *station);

/* The station's output for @words, or NULL. Without a station the error is PUL_ERROR_NOT_RUNNING.
 */
char *pul_remote_ask (const char *state_folder, const char *const *words, GError **error);
