/* All that the operator sees: the workspace, the alarm line beneath it, and what slides over it.
 *
 * Signals: "exit" and "design", for the actions EXIT and DESIGNER; "alarms-changed", also when the
 * horn has; "language-changed". */
#pragma once

#include "executive/windows/tools/layer.h"

#include <gtk/gtk.h>

#define PUL_TYPE_EXECUTIVE (pul_executive_get_type ())
G_DECLARE_FINAL_TYPE (PulExecutive, pul_executive, PUL, EXECUTIVE, GtkBox)

/* Starts a session. */
PulExecutive *pul_executive_new (PulStation *station, PulLibrary *library, gboolean kiosk);
/* Ends it. The station must outlive this call. */
void pul_executive_stop (PulExecutive *self);

PulSession *pul_executive_get_session (PulExecutive *self);
/* The size at which the masks are shown pixel for pixel. */
PulXY pul_executive_get_natural_size (PulExecutive *self);
/* Takes up the designer's changes, and shows @mask if that is not NULL. */
void pul_executive_resume (PulExecutive *self, const char *mask);
/* Goes on with the station that has taken the place of its own. */
void pul_executive_set_station (PulExecutive *self, PulStation *station);
/* What the class built, new or as it was. */
GtkWidget *pul_executive_open_tool (PulExecutive *self, const PulToolClass *class,
                                    PulPlacing placing);
