/* NEW_TIME: the tool that sets the computer's clock, through systemd-timedated. */
#pragma once

#include "executive/windows/executive.h"

gboolean pul_perform_new_time (PulExecutive *executive, const PulAction *action, GError **error);
