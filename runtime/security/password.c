#include "runtime/security/password.h"

#include <sodium.h>

#define MAX_LENGTH 1024

char *
pul_password_hash (const char *password, GError **error)
{
  char hash[crypto_pwhash_argon2id_STRBYTES];

  if (!*password || strlen (password) > MAX_LENGTH)
    pul_set_error (error, _ ("a password must be from 1 to %d bytes long"), MAX_LENGTH);
  else if (sodium_init () < 0
           || crypto_pwhash_argon2id_str (hash, password, strlen (password),
                                          crypto_pwhash_argon2id_OPSLIMIT_INTERACTIVE,
                                          crypto_pwhash_argon2id_MEMLIMIT_INTERACTIVE)
                  != 0)
    pul_set_error (error, _ ("there is not enough memory"));
  else
    return g_strdup (hash);
  return NULL;
}

/* The costs are bounded, so that no hash takes minutes or gigabytes to verify. */
gboolean
pul_password_is_hash (const char *text)
{
  return strlen (text) < crypto_pwhash_argon2id_STRBYTES
         && g_regex_match_simple (
             "^\\$argon2id\\$v=19\\$m=[0-9]{1,6},t=[0-9]{1,2},p=[0-9](\\$[A-Za-z0-9+/]{11,}){2}$",
             text, G_REGEX_DOLLAR_ENDONLY, 0);
}

gboolean
pul_password_verify (const char *hash, const char *password)
{
  return pul_password_is_hash (hash) && strlen (password) <= MAX_LENGTH && sodium_init () >= 0
         && crypto_pwhash_argon2id_str_verify (hash, password, strlen (password)) == 0;
}

void
pul_password_free (gpointer password)
{
  if (password)
    sodium_memzero (password, strlen (password));
  g_free (password);
}
