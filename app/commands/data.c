/* The commands that ask a station: get and set. */
#include "app/command.h"

#include "runtime/security/password.h"
#include "runtime/station/engine.h"
#include "runtime/station/remote.h"

/* Passwords come from standard input, a line each, and never from the command line. */
static GPtrArray *
add_credentials (const PulCall *call, const char *const *words)
{
  const char *user = pul_call_get_option (call, "user");
  const char *witness = pul_call_get_option (call, "witness");
  const char *reason = pul_call_get_option (call, "reason");
  gboolean has_password = user || pul_call_get_option (call, "level-password");
  GPtrArray *all = g_ptr_array_new_with_free_func (pul_password_free);

  if (has_password || witness || reason)
    {
      g_ptr_array_add (all, g_strdup ("as"));
      g_ptr_array_add (all, g_strdup (user ? user : ""));
      g_ptr_array_add (all, has_password ? pul_read_password () : g_strdup (""));
      g_ptr_array_add (all, g_strdup (witness ? witness : ""));
      g_ptr_array_add (all, witness ? pul_read_password () : g_strdup (""));
      g_ptr_array_add (all, g_strdup (reason ? reason : ""));
    }
  for (; *words; words++)
    g_ptr_array_add (all, g_strdup (*words));
  g_ptr_array_add (all, NULL);
  return all;
}

char *
pul_call_fetch (const PulCall *call, const char *const *words, GError **error)
{
  g_autoptr (GPtrArray) all = add_credentials (call, words);
  g_autofree char *state = pul_call_get_state_folder (call);

  /* With only a simulation running, that is the station meant; but nobody may take it for the
   * plant. */
  g_autofree char *simulation = pul_state_folder_of (call->arguments[0], state, TRUE);
  gboolean simulated = !pul_engine_runs_on (state) && pul_engine_runs_on (simulation);
  if (simulated)
    pul_print_error ("pulpit: %s\n", _ ("this station is a simulation"));

  return pul_remote_ask (simulated ? simulation : state, (const char *const *) all->pdata, error);
}

gboolean
pul_call_ask (const PulCall *call, const char *const *words, GError **error)
{
  g_autofree char *output = pul_call_fetch (call, words, error);

  if (output)
    pul_print ("%s", output);
  return output != NULL;
}

static int
run_request (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const char *time = pul_call_get_option (call, "time");
  const char *quality = pul_call_get_option (call, "quality");

  g_strv_builder_add (builder, call->command->name);
  g_strv_builder_addv (builder, (const char **) call->arguments + 1);
  if (time || quality)
    g_strv_builder_add_many (builder, time ? time : "", quality ? quality : "", NULL);

  g_auto (GStrv) words = g_strv_builder_end (builder);
  return pul_call_ask (call, (const char *const *) words, &error) ? PUL_EXIT_DONE
                                                                  : pul_report_error (error);
}

static const PulOption set_options[] = {
  { "time", "T", N_ ("The value's own time, on a channel that takes one") },
  { "quality", "Q", N_ ("Its quality: good, uncertain, bad, or a status such as 0x44") },
  PUL_CREDENTIAL_OPTIONS,
  PUL_SIGNATURE_OPTIONS,
  { 0 },
};

const PulCommand pul_get_command = {
  "get", "APP VAR…", N_ ("Show variables of the running station"), 2, G_MAXUINT, NULL, run_request
};
const PulCommand pul_set_command = {
  "set",       "APP VAR VALUE", N_ ("Write a variable, and wait until the device confirms"), 3, 3,
  set_options, run_request
};
