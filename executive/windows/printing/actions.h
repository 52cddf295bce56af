/* The actions that print, and that show files. */
#pragma once

#include "executive/windows/executive.h"

extern const PulToolClass pul_printouts_tool;

gboolean pul_perform_display_file (PulExecutive *executive, const PulAction *action,
                                   GError **error);
gboolean pul_perform_file_print (PulExecutive *executive, const PulAction *action, GError **error);
gboolean pul_perform_screen_print (PulExecutive *executive, const PulAction *action,
                                   GError **error);

/* Where these tools open. */
#define PUL_AT_THE_POINTER ((PulPlacing){ { NAN, NAN }, PUL_POINTER_MONITOR })
