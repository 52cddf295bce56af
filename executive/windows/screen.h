/* One monitor's share of the executive: the workspace, and all that comes up over it. */

#pragma once

#include "executive/windows/tools/layer.h"

#define PUL_TYPE_SCREEN (pul_screen_get_type ())
G_DECLARE_FINAL_TYPE (PulScreen, pul_screen, PUL, SCREEN, GtkWidget)

PulScreen *pul_screen_new (PulSession *session, int monitor);
/* Before the session ends, and before the widget goes. */
void pul_screen_stop (PulScreen *self);
PulWorkspace *pul_screen_get_workspace (PulScreen *self);
PulToolLayer *pul_screen_get_tools (PulScreen *self);
/* Above the tools, and beneath questions and the keyboard. */
void pul_screen_add_overlay (PulScreen *self, GtkWidget *widget);
/* The session has changed. */
void pul_screen_follow (PulScreen *self);
/* Each second. */
void pul_screen_tick (PulScreen *self);
/* Back, forward, and the menus of masks and of tools, for the line beneath it. It is made once. */
GtkWidget *pul_screen_make_navigator (PulScreen *self);
