/* The applications that are built into the program. */
#pragma once

#include "runtime/base/error.h"

/* Writes the starter application into @folder, which must be new or empty. */
gboolean pul_bundle_create_application (const char *folder, GError **error);

/* The folder of the user's own copy of the demo. A copy made by another version is set aside,
 * with whatever was changed in it, and a fresh one made. */
char *pul_bundle_prepare_demo (GError **error);
