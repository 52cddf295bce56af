/* A lock on something that an operator may do, such as stopping the station. */

#pragma once

#include "runtime/base/xml.h"

typedef enum
{
  PUL_GUARD_USUAL, /* shut in a kiosk, and open elsewhere */
  PUL_GUARD_OPEN,
  PUL_GUARD_SHUT,
  PUL_GUARD_LEVEL,
  PUL_GUARD_PASSWORD,
} PulGuardKind;

typedef struct
{
  PulGuardKind kind;
  guint level;
  const char *hash; /* interned */
} PulGuard;

/* "true", "false", a level, or a password's hash. A mistake shuts it. */
gboolean pul_guard_parse (const char *text, PulGuard *out, GError **error);

/* The element <security>. */
typedef struct
{
  PulGuard exit;
  PulGuard designer;
} PulSecurity;

void pul_security_read (PulSecurity *self, PulXml *element, PulProblems *problems);
