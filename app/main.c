#include "app/command.h"
#include "config.h"

#include <errno.h>
#include <libxml/parser.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

/* Translations lie beside a program that runs from its build folder. */
static void
set_up_language (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *built = program ? g_canonicalize_filename ("../../po", program) : NULL;

  setlocale (LC_ALL, "");
  setlocale (LC_NUMERIC, "C");
  bindtextdomain (PUL_TEXT_DOMAIN,
                  built && g_file_test (built, G_FILE_TEST_IS_DIR) ? built : PUL_LOCALE_FOLDER);
  bind_textdomain_codeset (PUL_TEXT_DOMAIN, "UTF-8");
  textdomain (PUL_TEXT_DOMAIN);
}

int
main (int argc, char **argv)
{
  set_up_language ();
  g_set_prgname ("pulpit");
  g_set_application_name ("Pulpit");
  xmlInitParser ();

  /* Without a GPU, GTK's default renderer takes four times as long to start and six times the
   * memory, and masks are painted by cairo anyway. Set before any thread exists. */
  if (!g_getenv ("GSK_RENDERER"))
    {
      g_setenv ("GSK_RENDERER", "cairo", FALSE);
      g_setenv ("GDK_DEBUG", "gl-disable", FALSE);
    }
  /* A file at its size limit is a failed write, like a full disk; it must not end the station. */
  signal (SIGXFSZ, SIG_IGN);

  int status = pul_command_main (argv + (argc > 0));
  if ((fflush (stdout) != 0 || ferror (stdout)) && status == PUL_EXIT_DONE)
    {
      if (errno != EPIPE)
        pul_print_error ("pulpit: %s\n", _ ("the output could not be written"));
      return PUL_EXIT_FAILED;
    }
  return status;
}
