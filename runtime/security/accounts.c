#include "runtime/security/accounts.h"

#include "runtime/base/text.h"
#include "runtime/security/password.h"

#include <fcntl.h>
#include <unistd.h>

#define MAX_ID_LENGTH 64
#define MAX_NAME_LENGTH 128
/* Under which wrong attempts are counted, when they are no user's. */
#define ANY_LEVEL "#"
#define NOBODY "#?"

static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE accounts (folded TEXT PRIMARY KEY, id TEXT NOT NULL, name TEXT NOT NULL, "
          "level INTEGER NOT NULL, disabled INTEGER NOT NULL, hash TEXT NOT NULL);"
          "CREATE TABLE failures (folded TEXT PRIMARY KEY, count INTEGER NOT NULL, time INTEGER "
          "NOT NULL);",
          NULL },
};

typedef struct
{
  const PulAccounts *accounts;
  const PulAccountRequest *request;
  PulDatabase *database;
  GArray *users;
  PulAuditRecord record;
} Job;

const char *
pul_level_account (guint level)
{
  return g_intern_string ((char[]){ '#', (char) ('0' + level), '\0' });
}

const PulUser *
pul_users_find (const GArray *users, const char *id)
{
  for (guint i = 0; id && i < users->len; i++)
    if (pul_name_equal (g_array_index (users, PulUser, i).id, id))
      return &g_array_index (users, PulUser, i);
  return NULL;
}

static guint
count_administrators (const GArray *users, const PulUser *except)
{
  guint count = 0;

  for (guint i = 0; i < users->len; i++)
    {
      const PulUser *user = &g_array_index (users, PulUser, i);
      count += user != except && user->level == PUL_ADMINISTRATOR && !user->disabled;
    }
  return count;
}

gboolean
pul_users_have_administrator (const GArray *users)
{
  return count_administrators (users, NULL) > 0;
}

static GArray *
list_users (PulDatabase *database, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      database, "SELECT id, name, level, disabled FROM accounts ORDER BY folded", "");
  g_autoptr (GArray) users = g_array_new (FALSE, FALSE, sizeof (PulUser));

  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulUser user = { g_intern_string (pul_row_text (row, 0)),
                       g_intern_string (pul_row_text (row, 1)),
                       CLAMP (sqlite3_column_int (row, 2), 0, PUL_ADMINISTRATOR),
                       sqlite3_column_int (row, 3) };
      g_array_append_val (users, user);
    }
  return pul_query_succeeded (query, error) ? g_steal_pointer (&users) : NULL;
}

static gboolean
has_password (const Job *self, const PulUser *user)
{
  g_autofree char *folded = pul_name_fold (user->id);
  g_autoptr (PulQuery) query = pul_database_query (
      self->database, "SELECT hash FROM accounts WHERE folded = ?", "s", folded);
  sqlite3_stmt *row = pul_query_next (query);

  return row
         && pul_password_verify (pul_row_text (row, 0),
                                 self->request->password ? self->request->password : "");
}

static gboolean
check_delay (const Job *self, const char *key, gint64 *failures, GError **error)
{
  const PulSecurity *security = self->accounts->security;
  g_autoptr (PulQuery) query = pul_database_query (
      self->database, "SELECT count, time FROM failures WHERE folded = ?", "s", key);
  sqlite3_stmt *row = pul_query_next (query);
  gint64 since = row ? pul_clock_wall (self->accounts->clock) - sqlite3_column_int64 (row, 1) : 0;

  *failures = row ? sqlite3_column_int64 (row, 0) : 0;
  /* A clock that has been set back must not lock anybody out for longer. */
  return *failures < security->attempts || since < 0 || since >= security->delay_us
         || pul_fail (error, _ ("after so many wrong passwords, wait %d s"),
                      (int) ((security->delay_us - since + G_USEC_PER_SEC - 1) / G_USEC_PER_SEC));
}

static const PulUser *
find_by_level_password (const Job *self, guint lowest)
{
  for (guint level = PUL_N_LEVEL_PASSWORDS; level >= lowest; level--)
    {
      const PulUser *account = pul_users_find (self->users, pul_level_account (level));
      if (account && has_password (self, account))
        return account;
    }
  return NULL;
}

/* With a @lowest level, any level's password from there up; else that of the request's user. A name
 * that is nobody's is never recorded, as it may be a password typed into the wrong field. */
static const PulUser *
authenticate (Job *self, guint lowest, GError **error)
{
  const PulUser *named = lowest ? NULL : pul_users_find (self->users, self->request->user.id);
  const PulUser *user = named && !pul_user_is_level (named) ? named : NULL;
  g_autofree char *key = pul_name_fold (lowest ? ANY_LEVEL : user ? user->id : NOBODY);
  gint64 failures;

  self->record.subject = user ? user->id : self->record.subject;
  if (!check_delay (self, key, &failures, error))
    return NULL;

  if (lowest)
    user = find_by_level_password (self, lowest);
  else if (!user)
    g_free (pul_password_hash ("as long as for a name that exists", NULL));
  else if (!has_password (self, user) || user->disabled)
    user = NULL;

  if (user)
    {
      pul_database_run (self->database, NULL, "DELETE FROM failures WHERE folded = ?", "s", key);
      return user;
    }
  pul_database_run (self->database, NULL, "REPLACE INTO failures VALUES (?, ?, ?)", "sii", key,
                    failures + 1, pul_clock_wall (self->accounts->clock));
  self->record.alarming = (failures + 1) % self->accounts->security->attempts == 0;
  pul_set_error (error, "%s",
                 lowest ? _ ("the password is wrong") : _ ("the name or the password is wrong"));
  return NULL;
}

static gboolean
log_on (Job *self, GError **error)
{
  const PulAccountRequest *request = self->request;
  gboolean by_level = pul_is_empty (request->user.id);

  if (self->accounts->security->mode != (by_level ? PUL_SECURITY_PASSWORDS : PUL_SECURITY_USERS))
    return pul_fail (error, "%s",
                     by_level ? _ ("the application has no level passwords")
                              : _ ("the application has no users"));

  const PulUser *found = authenticate (self, by_level, error);
  if (!found)
    return FALSE;

  PulUser user = *found;
  self->record.subject = user.id;
  if (request->task == PUL_ACCOUNT_LOG_ON)
    self->record.actor = (PulActor){ by_level ? "" : user.id, request->actor.origin, user.level };
  g_array_append_val (g_array_set_size (self->users, 0), user);
  return TRUE;
}

static gboolean
store (const Job *self, const PulUser *user, GError **error)
{
  const char *password = self->request->new_password;
  g_autofree char *folded = pul_name_fold (user->id);
  g_autofree char *hash = password ? pul_password_hash (password, error) : NULL;

  return (hash || !password)
         && pul_database_run (
             self->database, error,
             "INSERT INTO accounts VALUES (?1, ?2, ?3, ?4, ?5, coalesce (?6, '')) ON CONFLICT DO "
             "UPDATE SET name = ?3, level = ?4, disabled = ?5, hash = coalesce (?6, hash)",
             "sssiis", folded, user->id, user->name ? user->name : "", (gint64) user->level,
             (gint64) user->disabled, hash)
         && (!password
             || pul_database_run (self->database, error, "DELETE FROM failures WHERE folded = ?",
                                  "s", folded));
}

static guint
level_of_account (const char *id)
{
  for (guint level = 1; level <= PUL_N_LEVEL_PASSWORDS; level++)
    if (g_strcmp0 (id, pul_level_account (level)) == 0)
      return level;
  return 0;
}

static gboolean
change_password (Job *self, GError **error)
{
  const PulAccountRequest *request = self->request;
  guint level = level_of_account (request->user.id);
  gboolean is_free =
      request->actor.level == PUL_OWNER
      || (level && request->may_found
          && !(self->users->len && pul_user_is_level (&g_array_index (self->users, PulUser, 0))));
  const PulUser *user =
      is_free ? pul_users_find (self->users, request->user.id) : authenticate (self, level, error);

  self->record.after = "password";
  if (level || user)
    self->record.subject = level ? request->user.id : user->id;
  if (!user && is_free && !level)
    return pul_fail (error, _ ("there is no such user"));
  if (!request->new_password && (user || is_free))
    return pul_fail (error, _ ("the password is missing"));
  return (user || is_free)
         && store (self, level ? &(PulUser){ request->user.id, "", level } : user, error);
}

static gboolean
check_user (const Job *self, const PulUser *before, GError **error)
{
  const PulAccountRequest *request = self->request;
  const PulUser *user = &request->user;

  if (request->task != PUL_ACCOUNT_ADD && !before)
    return pul_fail (error, _ ("there is no such user"));
  if (request->task == PUL_ACCOUNT_REMOVE)
    return TRUE;
  if (!pul_name_check (user->id, error))
    return FALSE;
  if (request->task == PUL_ACCOUNT_ADD && before)
    return pul_fail (error, _ ("there is already a user “%s”"), before->id);
  if (request->task == PUL_ACCOUNT_ADD && !request->new_password)
    return pul_fail (error, _ ("the password is missing"));
  if (strlen (user->id) > MAX_ID_LENGTH || (user->name && strlen (user->name) > MAX_NAME_LENGTH))
    return pul_fail (error, _ ("a user's name may have %d bytes, and the full name %d"),
                     MAX_ID_LENGTH, MAX_NAME_LENGTH);
  if (!before && self->users->len >= PUL_MAX_USERS)
    return pul_fail (error, _ ("there may be at most %d users"), PUL_MAX_USERS);
  return (user->level >= 1 && user->level <= PUL_ADMINISTRATOR)
         || pul_fail (error, _ ("a level is from 1 to %d"), PUL_ADMINISTRATOR);
}

static gboolean
check_authority (const Job *self, const PulUser *before, GError **error)
{
  const PulAccountRequest *request = self->request;
  gboolean is_administrator = request->task != PUL_ACCOUNT_REMOVE
                              && request->user.level == PUL_ADMINISTRATOR
                              && !request->user.disabled;

  if (request->actor.level == PUL_OWNER)
    return TRUE;
  if (request->actor.demonstrates
      || (request->actor.level < PUL_ADMINISTRATOR
          && !(request->may_found && is_administrator
               && !pul_users_have_administrator (self->users))))
    return pul_fail (error, _ ("it needs a user of level %u"), PUL_ADMINISTRATOR);
  return is_administrator || count_administrators (self->users, before)
         || pul_fail (error, _ ("there must be an administrator"));
}

static const char *
describe (const PulUser *user, gboolean with_password)
{
  g_autofree char *text =
      g_strdup_printf ("level %u%s%s%s%s", user->level, pul_is_empty (user->name) ? "" : ", ",
                       user->name ? user->name : "", user->disabled ? ", disabled" : "",
                       with_password ? ", password" : "");
  return g_intern_string (text);
}

static gboolean
manage (Job *self, GError **error)
{
  const PulAccountRequest *request = self->request;
  const PulUser *before = pul_users_find (self->users, request->user.id);
  g_autofree char *folded = pul_name_fold (request->user.id);

  self->record.subject = request->user.id;
  self->record.before = before ? describe (before, FALSE) : NULL;
  self->record.after = request->task != PUL_ACCOUNT_REMOVE
                           ? describe (&request->user, request->new_password != NULL)
                           : NULL;
  if (!check_authority (self, before, error) || !check_user (self, before, error))
    return FALSE;
  return request->task == PUL_ACCOUNT_REMOVE ? pul_database_run (
             self->database, error, "DELETE FROM accounts WHERE folded = ?", "s", folded)
                                             : store (self, &request->user, error);
}

/* SQLite gives its companion files the same permissions. */
static PulDatabase *
open_accounts (const PulAccounts *self, gboolean writes, GError **error)
{
  g_autofree char *path = g_build_filename (self->state_folder, "users.db", NULL);
  int made = writes ? open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600) : -1;

  if (made >= 0)
    close (made);
  return pul_database_open (
      path, &schema, writes ? pul_database_mode_for (self->clock) : PUL_DATABASE_READ, error);
}

GArray *
pul_accounts_serve (const PulAccounts *self, const PulAccountRequest *request, GError **error)
{
  g_autoptr (PulDatabase) database = open_accounts (self, request->task != PUL_ACCOUNT_LIST, error);
  g_autoptr (GArray) users = database ? list_users (database, error) : NULL;
  if (!users || request->task == PUL_ACCOUNT_LIST)
    return g_steal_pointer (&users);

  Job job = { self,
              request,
              database,
              users,
              { request->task == PUL_ACCOUNT_LOG_ON ? PUL_AUDIT_LOG_ON
                : request->task == PUL_ACCOUNT_SIGN ? PUL_AUDIT_SIGNATURE
                                                    : PUL_AUDIT_USER,
                .actor = request->actor } };
  GError *failure = NULL;

  if (request->task <= PUL_ACCOUNT_SIGN)
    log_on (&job, &failure);
  else if (request->task == PUL_ACCOUNT_CHANGE_PASSWORD)
    change_password (&job, &failure);
  else
    manage (&job, &failure);

  job.record.result = failure ? PUL_AUDIT_REFUSED : PUL_AUDIT_DONE;
  job.record.detail = failure ? failure->message : NULL;
  self->audit (&job.record, self->data);
  if (failure)
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  return request->task <= PUL_ACCOUNT_SIGN ? g_steal_pointer (&users)
                                           : list_users (database, error);
}
