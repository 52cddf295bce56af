/* Users and level passwords, kept in users.db. A level's password is the account #1 to #4, which no
 * user can be named. */

#pragma once

#include "runtime/audit/trail.h"
#include "runtime/security/guard.h"

#define PUL_MAX_USERS 10000
#define PUL_N_LEVEL_PASSWORDS 4

/* The texts are interned. */
typedef struct
{
  const char *id;
  const char *name;
  guint level;
  gboolean disabled;
} PulUser;

typedef enum
{
  PUL_ACCOUNT_LIST,
  PUL_ACCOUNT_LOG_ON, /* without an id, as the highest level that has this password */
  PUL_ACCOUNT_SIGN,   /* the same, as a second signature */
  PUL_ACCOUNT_ADD,
  PUL_ACCOUNT_CHANGE, /* also the password, if there is a new one */
  PUL_ACCOUNT_REMOVE,
  PUL_ACCOUNT_CHANGE_PASSWORD, /* by the present one; for a level, that of a higher one will do */
} PulAccountTask;

typedef struct
{
  PulAccountTask task;
  PulActor actor;
  PulUser user;
  const char *password; /* these two may be NULL */
  const char *new_password;
  /* The first administrator, or the first level password, may be made without any. */
  gboolean may_found;
} PulAccountRequest;

typedef void (*PulAuditFunc) (const PulAuditRecord *record, gpointer data);

typedef struct
{
  const char *state_folder;
  PulClock *clock;
  const PulSecurity *security;
  PulAuditFunc audit;
  gpointer data;
} PulAccounts;

/* Waits for the disk, and for the hashing. An array of PulUser: the one who has logged on or
 * signed, and otherwise all accounts by id. */
GArray *pul_accounts_serve (const PulAccounts *self, const PulAccountRequest *request,
                            GError **error);

/* Interned. */
const char *pul_level_account (guint level);

static inline gboolean
pul_user_is_level (const PulUser *self)
{
  return *self->id == '#';
}

/* NULL if there is none. */
const PulUser *pul_users_find (const GArray *users, const char *id);
gboolean pul_users_have_administrator (const GArray *users);
