/* The tools of the audit trail and of operators' notes. */

#pragma once

#include "executive/windows/executive.h"

gboolean pul_perform_audit (PulExecutive *executive, const PulAction *action, GError **error);

/* Those on @mask first, if that is not NULL. */
void pul_open_notes (PulExecutive *executive, const char *mask);
