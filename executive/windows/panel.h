/* The window that slides over the workspace, with the alarms, the control panel's messages or the
 * channels. It is no top-level window, so a kiosk can have it too. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

#define PUL_TYPE_PANEL (pul_panel_get_type ())
G_DECLARE_FINAL_TYPE (PulPanel, pul_panel, PUL, PANEL, GtkBox)

/* Neither is owned. */
void pul_panel_set_session (PulPanel *self, PulSession *session, PulLibrary *library);
/* "alarms", "put-aside", "history", "all-alarms", "trend", "messages" or "channels"; "" hides the
 * panel. */
void pul_panel_show_page (PulPanel *self, const char *page);
/* NULL if there is none of that name. */
GtkWidget *pul_panel_get_page (PulPanel *self, const char *page);
/* Also after the session has been given another station. */
void pul_panel_update_alarms (PulPanel *self, guint active, guint put_aside);
/* Each second. */
void pul_panel_tick (PulPanel *self);
void pul_panel_add_message (PulPanel *self, const PulMessage *message);
