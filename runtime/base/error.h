#pragma once

#include <glib.h>
#include <glib/gi18n.h>

#define PUL_ERROR (pul_error_quark ())

typedef enum
{
  PUL_ERROR_FAILED,
  PUL_ERROR_NOT_RUNNING, /* no station answers on this state folder */
  PUL_ERROR_BUSY,        /* another program holds the database just now */
  PUL_ERROR_DAMAGED,     /* a database file is */
  PUL_ERROR_REFUSED,     /* a device has answered a write with an error */
  PUL_ERROR_UNCONFIRMED, /* a write was sent, and may or may not have arrived */
} PulError;

GQuark pul_error_quark (void);

/* Sets a PUL_ERROR_FAILED whose text is for the user. */
void pul_set_error (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same as an expression that is FALSE, for `return pul_fail (…)`. */
#define pul_fail(error, ...) (pul_set_error (error, __VA_ARGS__), FALSE)
