/* Variables declared as asix does, a line each and without a header:
 * name, description, address, channel, count, rate, function, parameters… */
#pragma once

#include "runtime/base/table.h"

/* Whether a declaration comes near the file's start, before anything like a header. */
gboolean pul_declarations_recognise (const char *path, const char *encoding);
/* The declarations as a table with the usual columns, whose header has the line 0. NULL after
 * adding a problem. */
PulTable *pul_declarations_read (const char *path, const char *encoding, PulProblems *problems);
