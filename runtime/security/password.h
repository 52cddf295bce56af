/* Passwords, which are kept only as Argon2id hashes. Hashing and verifying each take about a tenth
 * of a second and 64 MB. */

#pragma once

#include "runtime/base/error.h"

char *pul_password_hash (const char *password, GError **error);
gboolean pul_password_is_hash (const char *text);
gboolean pul_password_verify (const char *hash, const char *password);
/* Overwrites it first. */
void pul_password_free (gpointer password);
