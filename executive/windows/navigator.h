/* Back, forward, and the menus of masks and of tools: all that an operator can reach even if the
 * application has no button for it. */

#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

GtkWidget *pul_navigator_new (PulSession *session, int monitor);
void pul_navigator_follow (GtkWidget *navigator);
