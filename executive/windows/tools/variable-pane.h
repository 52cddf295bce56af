/* All that is known of one variable: its live value, and what the variable base says. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

GtkWidget *pul_variable_pane_new (PulSession *session);
/* Without @attributes, or with All among them, it shows all that are not empty. */
void pul_variable_pane_show (GtkWidget *pane, const char *name, const char *const *attributes);

/* For a PulToolClass. */
void pul_variable_pane_tick (GtkWidget *pane);
void pul_variable_pane_follow_station (GtkWidget *pane);
