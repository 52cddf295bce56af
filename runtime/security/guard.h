/* A lock on something that an operator may do, such as stopping the station. */

#pragma once

#include "runtime/base/xml.h"
#include "runtime/variables/variable.h"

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

typedef enum
{
  PUL_SECURITY_NONE,
  PUL_SECURITY_PASSWORDS,
  PUL_SECURITY_USERS
} PulSecurityMode;

/* The element <security>. */
typedef struct
{
  PulSecurityMode mode;
  PulGuard control; /* never a password */
  PulGuard exit;
  PulGuard designer;
  guint acknowledge_level;
  guint shelve_level;       /* and for all else that quietens an alarm */
  guint audit_level;        /* to read the trail */
  guint edit_level;         /* to change what other operators see: notes, tables, the clock */
  const char *unchecked;    /* interned: patterns of files that may change; or NULL */
  gint64 validity_us;       /* of a level's password */
  const char *default_user; /* interned; or NULL */
  guint default_level;
  gint64 idle_us;  /* after which a user is logged off; or 0 */
  gint64 attempts; /* wrong ones, after which each must wait */
  gint64 delay_us;
} PulSecurity;

#define PUL_SECURITY_DEFAULTS                                                                      \
  ((PulSecurity){ .validity_us = 15 * G_TIME_SPAN_MINUTE,                                          \
                  .attempts = 3,                                                                   \
                  .delay_us = 30 * G_TIME_SPAN_SECOND })

enum
{
  PUL_USER_ID,
  PUL_USER_NAME,
  PUL_USER_LEVEL,
  PUL_N_USER_VARIABLES
};

/* The variables that show who the operator is, if the application has them. */
extern const char *const pul_user_variable_names[PUL_N_USER_VARIABLES];

/* Checks those, and keeps them from being written. */
void pul_security_link (const PulSecurity *self, PulVariableBase *variables, PulProblems *problems);

void pul_security_read (PulSecurity *self, PulXml *element, PulProblems *problems);
