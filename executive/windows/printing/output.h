/* How things leave the executive: into a file, or onto paper. A kiosk gets no dialogs, through
 * which an operator could reach the machine's files. */
#pragma once

#include "executive/session/session.h"
#include "executive/windows/printing/document.h"

#include <gtk/gtk.h>

typedef void (*PulFileChosenFunc) (GtkWidget *widget, const char *path);

/* Asks where an export goes, and suggests @stem with the time and @suffix (".csv") after it. In a
 * kiosk that name is taken at once, in the state folder's "exports", which whoever writes must
 * make. @widget is kept until then, but may have been stopped: @chosen must look. It is not called
 * if the operator gives up. */
void pul_output_choose_file (GtkWidget *widget, PulSession *session, const char *stem,
                             const char *suffix, PulFileChosenFunc chosen);

/* Both put @document into the queue: they copy its texts and take its data. How it ends appears
 * among the messages. Each page's foot names the application and the time of this call.
 *
 * @asker is the widget in which the operator asked for it, who outside a kiosk gets GTK's dialog;
 * NULL for an action. */
void pul_output_print (GtkWidget *asker, PulSession *session, const PulPrintout *document);
/* A NULL @path is a fresh name in the state folder's "printouts". */
void pul_output_save_pdf (PulSession *session, const PulPrintout *document, const char *path);
