/* A modal question with a button to go ahead and one to cancel. */
#pragma once

#include "widgets/canvas/parts.h"

#define PUL_TYPE_DIALOG (pul_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PulDialog, pul_dialog, PUL, DIALOG, GtkWindow)

/* If it fails, the dialog stays and shows the error. */
typedef gboolean (*PulAcceptFunc) (PulDialog *dialog, gpointer data, GError **error);

/* It appears once the main loop runs. */
PulDialog *pul_dialog_new (gpointer over, const char *title, const char *accept_label,
                           PulAcceptFunc accept, gpointer data);
GtkWidget *pul_dialog_get_body (PulDialog *self);
/* A third answer. */
void pul_dialog_add_choice (PulDialog *self, const char *label, PulAcceptFunc accept);

/* Entries are counted from 0. */
GtkWidget *pul_dialog_add_entry (PulDialog *self, const char *label, const char *text);
/* The one that has the focus at first. */
void pul_dialog_set_first_entry (PulDialog *self, guint entry);
/* Trimmed. */
const char *pul_dialog_get_text (PulDialog *self, guint entry);
const char *pul_dialog_get_label (PulDialog *self, guint entry);
GtkEditable *pul_dialog_get_entry (PulDialog *self, guint entry);
guint pul_dialog_count_entries (PulDialog *self);

gboolean pul_dialog_is_any_open (void);
void pul_dialog_close_all (void);

/* Calls @chosen with a path, unless the user cancels or @over is gone by then. @name is proposed
 * for a file to write; NULL chooses one to read, or with @folder a folder. */
void pul_choose_file (gpointer over, const char *title, const char *name, gboolean folder,
                      void (*chosen) (gpointer over, const char *path));
