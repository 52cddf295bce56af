/* Who asks for something. */

#pragma once

#include <glib.h>

#define PUL_ADMINISTRATOR 5
/* The station itself, or whoever owns its files. No lock or level stops it. */
#define PUL_OWNER G_MAXUINT

/* The texts are interned. */
typedef struct
{
  const char *user;   /* "" when nobody is logged on */
  const char *origin; /* "workspace", "command line"… */
  guint level;
  gboolean demonstrates; /* it is a recording, which may act on a simulation only */
  const char *reason;    /* given for this control; or NULL */
  const char *witness;   /* a second user, who has signed it; or NULL */
  guint witness_level;
} PulActor;
