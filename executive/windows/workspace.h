/* Shows a session's masks as windows inside one widget, scaled to fit, and feeds the session with
 * pointer and keys. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

#define PUL_TYPE_WORKSPACE (pul_workspace_get_type ())
G_DECLARE_FINAL_TYPE (PulWorkspace, pul_workspace, PUL, WORKSPACE, GtkWidget)

/* Not owned. The three calls after it pass on what the session tells its face. */
void pul_workspace_set_session (PulWorkspace *self, PulSession *session);
void pul_workspace_add (PulWorkspace *self, PulMaskWindow *window);
void pul_workspace_remove (PulWorkspace *self, PulMaskWindow *window);
void pul_workspace_restack (PulWorkspace *self);
