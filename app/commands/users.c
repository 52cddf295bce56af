/* The commands user and hash-password. */

#include "app/command.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/security/accounts.h"
#include "runtime/security/password.h"

#include <stdio.h>
#include <termios.h>
#include <unistd.h>

enum
{
  ADD,
  CHANGE,
  PASSWORD,
  REMOVE,
  LIST
};

static const char *const verbs[] = { "add", "change", "password", "remove", "list", NULL };

char *
pul_read_password (void)
{
  struct termios before;
  gboolean is_terminal = tcgetattr (STDIN_FILENO, &before) == 0;
  char *line = g_malloc0 (2048);

  if (is_terminal)
    {
      struct termios quiet = before;

      quiet.c_lflag = (quiet.c_lflag & ~(tcflag_t) ECHO) | ECHONL;
      tcsetattr (STDIN_FILENO, TCSAFLUSH, &quiet);
      pul_print_error ("%s: ", _ ("Password"));
    }
  if (fgets (line, 2048, stdin))
    line[strcspn (line, "\r\n")] = '\0';
  if (is_terminal)
    tcsetattr (STDIN_FILENO, TCSANOW, &before);
  return line;
}

static int
run_hash_password (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  char *password = pul_read_password ();
  g_autofree char *hash = pul_password_hash (password, &error);

  pul_password_free (password);
  if (!hash)
    return pul_report_error (error);
  pul_print ("%s\n", hash);
  return PUL_EXIT_DONE;
}

static void
record (const PulAuditRecord *record, gpointer audit)
{
  g_autoptr (GError) error = NULL;

  if (!pul_audit_add (audit, g_get_real_time (), record, &error))
    pul_report_error (error);
}

static void
print_users (const GArray *users)
{
  g_autoptr (GString) table = g_string_new ("name,level,disabled,full name\n");

  for (guint i = 0; i < users->len; i++)
    {
      const PulUser *user = &g_array_index (users, PulUser, i);

      pul_csv_append (table, user->id, TRUE);
      g_string_append_printf (table, ",%u,%s,", user->level, user->disabled ? "true" : "false");
      pul_csv_append (table, user->name, TRUE);
      g_string_append_c (table, '\n');
    }
  pul_print ("%s", table->str);
}

/* What is not given stays as it is. */
static gboolean
read_user (const PulCall *call, const GArray *users, PulUser *user, GError **error)
{
  const char *id = call->arguments[2];
  const char *level = pul_call_get_option (call, "level");
  const char *name = pul_call_get_option (call, "full-name");
  const char *disabled = pul_call_get_option (call, "disabled");
  gint64 number;

  *user = pul_users_find (users, id) ? *pul_users_find (users, id) : (PulUser){ id, "" };
  if ((level
       && !pul_parse_integer (level, 1, id ? PUL_ADMINISTRATOR : PUL_N_LEVEL_PASSWORDS, &number,
                              error))
      || (disabled && !pul_parse_boolean (disabled, &user->disabled, error)))
    return FALSE;
  if (!g_utf8_validate (id ? id : "", -1, NULL) || !g_utf8_validate (name ? name : "", -1, NULL))
    return pul_fail (error, _ ("this is not text in the encoding %s"), "UTF-8");

  user->level = level ? (guint) number : user->level;
  user->name = name ? name : user->name;
  user->id = id ? id : pul_level_account (user->level);
  return TRUE;
}

static int
run_user (const PulCall *call)
{
  static const PulAccountTask tasks[] = { PUL_ACCOUNT_ADD, PUL_ACCOUNT_CHANGE,
                                          PUL_ACCOUNT_CHANGE_PASSWORD, PUL_ACCOUNT_REMOVE };
  g_autoptr (GError) error = NULL;
  gboolean has_level = pul_call_get_option (call, "level") != NULL;
  PulCall inner = *call;
  int verb;

  if (!pul_parse_choice (call->arguments[0], verbs, &verb, &error))
    return pul_call_refuse (call, "%s", error->message);
  if (verb == ADD    ? !call->arguments[2] || !has_level
      : verb == LIST ? call->arguments[2] != NULL
                     : !call->arguments[2] && (verb == CHANGE || !has_level))
    return pul_call_refuse (call, _ ("expected: pulpit %s %s"), call->command->name,
                            call->command->arguments);

  inner.arguments++;
  g_autoptr (PulProject) project = pul_call_load_project (&inner);
  if (!project)
    return PUL_EXIT_FAILED;

  g_autofree char *state = pul_call_get_state_folder (&inner);
  PulAccounts accounts = { state, pul_clock_system (), &project->security, record };
  PulAccountRequest request = { PUL_ACCOUNT_LIST,
                                { g_get_user_name (), "command line", PUL_OWNER } };
  g_autoptr (GArray) users = pul_accounts_serve (&accounts, &request, &error);

  if (!users)
    return pul_report_error (error);
  if (verb == LIST)
    {
      print_users (users);
      return PUL_EXIT_DONE;
    }
  if (!read_user (call, users, &request.user, &error))
    return pul_call_refuse (call, "%s", error->message);

  g_autoptr (PulAudit) audit = accounts.data =
      pul_folder_make (state, &error) ? pul_audit_open (state, PUL_DATABASE_WRITE, &error) : NULL;
  request.task = tasks[verb];
  request.new_password = audit && (verb == ADD || verb == PASSWORD) ? pul_read_password () : NULL;

  g_autoptr (GArray) after = audit ? pul_accounts_serve (&accounts, &request, &error) : NULL;
  pul_password_free ((char *) request.new_password);
  return after ? PUL_EXIT_DONE : pul_report_error (error);
}

static const PulOption user_options[] = {
  { "level", "N",
    N_ ("The user's level, from 1 to 5; without a name, the level whose password is meant") },
  { "full-name", "TEXT", N_ ("The user's full name") },
  { "disabled", "true|false", N_ ("Whether the user is kept from logging on") },
  { 0 },
};

const PulCommand pul_user_command = {
  "user",
  "add|change|password|remove|list APP [NAME] [--level N]",
  N_ ("Manage users and level passwords; a password is read from standard input"),
  2,
  3,
  user_options,
  run_user
};
const PulCommand pul_hash_password_command = {
  "hash-password",  "", N_ ("Turn a password on standard input into a hash for a lock"), 0, 0, NULL,
  run_hash_password
};
