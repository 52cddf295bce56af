/* The applications that are built into the program. */
#pragma once

#include "runtime/base/error.h"

/* What a new application can start from. */
typedef struct
{
  const char *name;
  const char *label;
  const char *help;
} PulLayout;

/* Ends with one that has no name. The first is the usual one. */
extern const PulLayout pul_layouts[];

/* Writes an application with that @layout into @folder, which must be new or empty. */
gboolean pul_bundle_create_application (const char *folder, const char *layout, GError **error);

/* The folder of the user's own copy of the demo. A copy made by another version is set aside,
 * with whatever was changed in it, and a fresh one made. */
char *pul_bundle_prepare_demo (GError **error);
