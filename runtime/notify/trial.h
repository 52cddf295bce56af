/* Test messages. */
#pragma once

#include "runtime/notify/queue.h"
#include "runtime/project/project.h"

/* The contacts that a test for @name goes to now; NULL if there are none. */
GPtrArray *pul_trial_find_contacts (const PulProject *project, const char *name, gint64 now,
                                    GError **error);
/* Has the running station send one to each of @contacts. Returns the ids of the notices. */
GArray *pul_trial_queue (const char *state_folder, const GPtrArray *contacts, gint64 now,
                         GError **error);
/* Sends one from this process, and blocks meanwhile. */
gboolean pul_trial_send (const PulProject *project, const char *state_folder,
                         const PulContact *contact, gint64 now, GError **error);
