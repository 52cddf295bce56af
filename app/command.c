#include "app/command.h"

#include "config.h"
#include "runtime/base/moment.h"

#include <stdio.h>

static const PulCommand *const commands[] = {
  &pul_demo_command,          &pul_new_command,
  &pul_design_command,        &pul_run_command,
  &pul_check_command,         &pul_test_command,
  &pul_render_command,        &pul_get_command,
  &pul_set_command,           &pul_alarms_command,
  &pul_ack_command,           &pul_shelve_command,
  &pul_exclude_command,       &pul_alarm_report_command,
  &pul_notifications_command, &pul_notify_test_command,
  &pul_history_command,       &pul_import_history_command,
  &pul_eval_command,          &pul_archive_command,
  &pul_variables_command,     &pul_import_variables_command,
  &pul_reload_command,        &pul_rename_command,
  &pul_uses_command,          &pul_document_command,
  &pul_translations_command,  &pul_user_command,
  &pul_audit_command,         &pul_recipe_command,
  &pul_hash_password_command,
};

static const PulOption common_options[] = {
  { "state", "DIR", N_ ("The state folder, instead of APP/state") },
  { "simulate", NULL, N_ ("Run without devices, on a state of its own; or ask that station") },
  { "help", NULL, N_ ("Show this help"), 'h' },
  { "version", NULL, N_ ("Show the version") },
  { 0 },
};

void
pul_print (const char *format, ...)
{
  va_list args;
  va_start (args, format);
  vfprintf (stdout, format, args);
  va_end (args);
}

void
pul_print_error (const char *format, ...)
{
  va_list args;
  fflush (stdout);
  va_start (args, format);
  vfprintf (stderr, format, args);
  va_end (args);
}

int
pul_report_error (const GError *error)
{
  pul_print_error ("pulpit: %s\n", error->message);
  return PUL_EXIT_FAILED;
}

int
pul_report_problems (const PulProblems *problems)
{
  g_autofree char *text = pul_problems_to_string (problems);
  pul_print_error ("%s", text);
  return problems->errors ? PUL_EXIT_FAILED : PUL_EXIT_DONE;
}

int
pul_call_refuse (const PulCall *self, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  g_autofree char *reason = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *help = g_strconcat ("pulpit ", self->command ? self->command->name : "",
                                       self->command ? " " : "", "--help", NULL);
  pul_print_error ("pulpit: %s\n", reason);
  pul_print_error (_ ("See “%s”.\n"), help);
  return PUL_EXIT_WRONG_CALL;
}

const char *
pul_call_get_option (const PulCall *self, const char *name)
{
  for (guint i = self->options->len; i > 0; i -= 2)
    if (strcmp (self->options->pdata[i - 2], name) == 0)
      return self->options->pdata[i - 1];
  return NULL;
}

char *
pul_call_get_state_folder (const PulCall *self)
{
  return pul_state_folder_of (self->arguments[0], pul_call_get_option (self, "state"),
                              pul_call_get_option (self, "simulate") != NULL);
}

PulProject *
pul_call_load_project (const PulCall *self)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (self->arguments[0], problems);
  return pul_report_problems (problems) == PUL_EXIT_DONE ? g_steal_pointer (&project) : NULL;
}

/* An application that has never run has stored nothing, but a mistyped --state must not pass for a
 * plant without alarms. */
char *
pul_call_find_stored_state (const PulCall *self, GError **error)
{
  const char *chosen = pul_call_get_option (self, "state");
  if (chosen && !g_file_test (chosen, G_FILE_TEST_IS_DIR))
    {
      pul_set_error (error, _ ("there is no state folder %s"), chosen);
      return NULL;
    }
  return pul_call_get_state_folder (self);
}

int
pul_call_read_range (const PulCall *self, const PulProject *project, gint64 *from, gint64 *to)
{
  g_autoptr (GError) error = NULL;
  const char *from_text = pul_call_get_option (self, "from");
  const char *to_text = pul_call_get_option (self, "to");
  gint64 now = g_get_real_time ();

  if (!from_text || !to_text)
    return pul_call_refuse (self, _ ("expected %s"), "--from T --to T");
  if (!pul_parse_time (from_text, project->zone, now, from, &error)
      || !pul_parse_time (to_text, project->zone, now, to, &error))
    return pul_call_refuse (self, "%s", error->message);
  return *from <= *to ? PUL_EXIT_DONE : pul_call_refuse (self, _ ("--from lies after --to"));
}

static void
print_options (const PulOption *options)
{
  for (const PulOption *option = options; option && option->name; option++)
    {
      g_autofree char *letter =
          option->letter ? g_strdup_printf ("-%c, ", option->letter) : g_strdup ("");
      g_autofree char *usage = g_strconcat (letter, "--", option->name,
                                            option->argument ? " " : NULL, option->argument, NULL);
      pul_print ("  %-22s %s\n", usage, _ (option->help));
    }
}

static int
print_help (const PulCommand *command)
{
  if (command)
    pul_print ("%s pulpit %s %s\n\n%s\n\n", _ ("Usage:"), command->name, command->arguments,
               _ (command->help));
  else
    {
      pul_print (
          "%s pulpit [COMMAND] …\n\n%s\n\n%s\n", _ ("Usage:"),
          _ ("Draws and runs the screens of a plant. Without a command, opens the welcome window."),
          _ ("Commands:"));
      for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
        pul_print ("  %-17s %s\n", commands[i]->name, _ (commands[i]->help));
      pul_print ("\n");
    }
  if (command && command->details)
    pul_print ("%s\n", _ (command->details));
  pul_print ("%s\n", _ ("Options:"));
  print_options (command ? command->options : NULL);
  print_options (common_options);
  pul_print ("\n%s\n", _ ("APP is an application's folder or its application.xml."));
  return PUL_EXIT_DONE;
}

static const PulOption *
find_option (const PulOption *options, const char *word)
{
  gsize length = strcspn (word + 1, "=") - 1;
  for (const PulOption *option = options; option && option->name; option++)
    if (word[1] == '-'
            ? strlen (option->name) == length && strncmp (word + 2, option->name, length) == 0
            : word[1] == option->letter && !word[2])
      return option;
  return NULL;
}

/* A negative number is a value. */
static gboolean
is_option (const char *word)
{
  return word[0] == '-' && word[1] && !g_ascii_isdigit (word[1]) && word[1] != '.';
}

static int
take_option (PulCall *call, char ***words)
{
  const char *word = **words;
  const PulOption *option = find_option (common_options, word);
  const char *equals = strchr (word, '=');

  if (!option && call->command)
    option = find_option (call->command->options, word);
  if (!option || (equals && !option->argument))
    return pul_call_refuse (call, _ ("unknown option “%s”"), word);

  const char *value = !option->argument ? "" : equals ? equals + 1 : *++*words;
  if (!value || (option->argument && !*value))
    return pul_call_refuse (call, _ ("the option “%s” needs a value"), word);
  g_ptr_array_add (call->options, (gpointer) option->name);
  g_ptr_array_add (call->options, (gpointer) value);
  return PUL_EXIT_DONE;
}

static int
take_command (PulCall *call, const char *word)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (strcmp (commands[i]->name, word) == 0)
      call->command = commands[i];
  return call->command ? PUL_EXIT_DONE : pul_call_refuse (call, _ ("unknown command “%s”"), word);
}

int
pul_command_main (char **words)
{
  g_autoptr (GPtrArray) options = g_ptr_array_new ();
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  PulCall call = { .options = options };
  gboolean options_ended = FALSE;

  for (; *words; words++)
    {
      int status = PUL_EXIT_DONE;
      if (!options_ended && strcmp (*words, "--") == 0)
        options_ended = TRUE;
      else if (!options_ended && is_option (*words))
        status = take_option (&call, &words);
      else if (!call.command)
        status = take_command (&call, *words);
      else
        g_strv_builder_add (builder, *words);
      if (status != PUL_EXIT_DONE)
        return status;
    }

  g_auto (GStrv) arguments = call.arguments = g_strv_builder_end (builder);
  if (pul_call_get_option (&call, "help"))
    return print_help (call.command);
  if (pul_call_get_option (&call, "version"))
    {
      pul_print ("pulpit %s\n", PUL_VERSION);
      return PUL_EXIT_DONE;
    }

  if (!call.command)
    call.command = &pul_design_command;
  if (g_strv_length (arguments) < call.command->min_arguments
      || g_strv_length (arguments) > call.command->max_arguments
      || (arguments[0] && !*arguments[0]))
    return pul_call_refuse (&call, _ ("expected: pulpit %s %s"), call.command->name,
                            call.command->arguments);
  return call.command->run (&call);
}
