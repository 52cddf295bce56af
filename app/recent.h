/* The applications that this user opened last. */
#pragma once

#include <glib.h>

/* The paths of those that are still there, the latest first. */
GStrv pul_recent_list (void);
void pul_recent_add (const char *folder);
