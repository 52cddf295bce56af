/* Objects as text, for the system's clipboard: a mask of their own, followed by the pictures and
 * templates that they need, so that they can be pasted into another application too. */
#pragma once

#include "designer/document/document.h"

char *pul_clipboard_copy (PulDocument *document);

/* Within a step. The objects keep their places, or with a @centre that is not NULL go there. Files
 * that the application lacks are added to it. */
gboolean pul_clipboard_paste (PulDocument *document, const char *text, const PulXY *centre,
                              GError **error);
/* Within a step: copies of the selection, a little to the side. */
void pul_clipboard_duplicate (PulDocument *document);

/* Puts a picture into the application's folder, and returns its name there: another than @name if a
 * different picture has that. */
char *pul_import_picture (PulLibrary *library, const char *name, GBytes *contents, GError **error);
char *pul_import_picture_file (PulLibrary *library, const char *path, GError **error);
