/* Shows the masks that a session has on one monitor as windows inside one widget, and feeds the
 * session with pointer and keys.
 *
 * Signal: "input", after a press, a release or a key. */

#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

#define PUL_TYPE_WORKSPACE (pul_workspace_get_type ())
G_DECLARE_FINAL_TYPE (PulWorkspace, pul_workspace, PUL, WORKSPACE, GtkWidget)

/* Not owned. The three calls after it pass on what the session tells its face. */
void pul_workspace_set_session (PulWorkspace *self, PulSession *session, int monitor);
void pul_workspace_add (PulWorkspace *self, PulMaskWindow *window);
void pul_workspace_remove (PulWorkspace *self, PulMaskWindow *window);
void pul_workspace_restack (PulWorkspace *self);
PulXY pul_workspace_to_pixels (PulWorkspace *self, PulXY place);
/* Something that lay over it has gone at a click: the second half of a double click is ignored. */
void pul_workspace_hold_off (PulWorkspace *self);
