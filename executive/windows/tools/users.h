/* The window of the action PASSWORDS: the level passwords, or the user's own password and, for an
 * administrator, all users. */

#pragma once

#include "executive/windows/executive.h"

gboolean pul_users_perform (PulExecutive *executive, const PulAction *action, GError **error);
