/* Files on paper. */
#pragma once

#include "executive/windows/printing/content.h"

#include <gtk/gtk.h>

/* @asker is as in pul_output_print. */
void pul_content_print (PulContent *self, GtkWidget *asker, PulSession *session);
/* Reads it first, as pul_content_read does. A failure appears among the messages. */
void pul_print_file (GtkWidget *asker, PulSession *session, const char *name, gboolean is_chosen);
