/* The system's printers, as GTK knows them. Neither call ends by itself where no print server
 * answers: the caller cancels it. A callback must not search again. */
#pragma once

#include <gtk/gtkunixprint.h>

/* A NULL @name is the default one. The task's result is a GtkPrinter. */
void pul_printer_find (const char *name, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer data);
/* The task's result is a boolean: the print server has taken it. */
void pul_printer_send (GtkPrinter *printer, const char *title, GtkPrintSettings *settings,
                       GtkPageSetup *setup, GBytes *pdf, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer data);
