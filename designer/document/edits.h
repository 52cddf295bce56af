/* The editing commands as lines of text, such as "align left" or "move 8 0". The designer's menus
 * run them, and a macro is a file of them. */
#pragma once

#include "designer/document/document.h"

/* One step, which is recorded. After a failure nothing has changed. */
gboolean pul_edit_run (PulDocument *document, const char *line, GError **error);
/* All the lines of the file as one step. */
gboolean pul_edit_play (PulDocument *document, const char *path, PulProblems *problems);

/* Records that a property of the selection was set. It replaces the line before it if that set the
 * same one. */
void pul_edit_record_setting (PulDocument *document, const char *name, const char *text);
/* Records @command with numbers. */
void pul_edit_record_numbers (PulDocument *document, const char *command, const double *numbers,
                              guint count);
