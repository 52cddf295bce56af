/* Checks what masks refer to: variables, actions, pictures and each other. */
#pragma once

#include "widgets/mask/library.h"

/* Every mask, and the masks that application.xml and the alarms name. */
void pul_check_masks (PulLibrary *library, PulProblems *problems);

/* For an application whose application.xml cannot be read: each mask's file on its own. */
void pul_check_mask_files (const char *folder, PulProblems *problems);

/* Whether the present text of one field names things that exist. */
gboolean pul_check_field (PulLibrary *library, const PulElement *element, const PulField *field,
                          GError **error);
