/* The windows of recipes and of registrations. */
#pragma once

#include "executive/windows/executive.h"

/* What ASBASE needs a window or a printer for. */
gboolean pul_perform_recipes (PulExecutive *executive, const PulAction *action, GError **error);
