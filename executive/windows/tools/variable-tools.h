/* The tools that look at variables, and the operator's editor of tables. None writes to the
 * process. */
#pragma once

#include "executive/windows/executive.h"

void pul_open_variable_browser (PulExecutive *executive);

/* The actions VARIABLE_DESCRIPTION, and TABLE with the mode edit. */
gboolean pul_perform_description (PulExecutive *executive, const PulAction *action, GError **error);
gboolean pul_perform_table (PulExecutive *executive, const PulAction *action, GError **error);
