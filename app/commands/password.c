/* The command hash-password. */

#include "runtime/security/password.h"
#include "app/command.h"

#include <stdio.h>
#include <termios.h>
#include <unistd.h>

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

const PulCommand pul_hash_password_command = {
  "hash-password",  "", N_ ("Turn a password on standard input into a hash for a lock"), 0, 0, NULL,
  run_hash_password
};
