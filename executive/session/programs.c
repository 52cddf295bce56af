/* The action RUN. */

#include "executive/session/session-private.h"

static void
on_ended (GObject *process, GAsyncResult *result, gpointer session)
{
  g_autoptr (GError) error = NULL;

  if (!g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_messages_post (((PulSession *) session)->station->messages, PUL_SEVERITY_WARNING, "%s: %s",
                       (char *) g_object_get_data (process, "program"), error->message);
}

gboolean
pul_session_run_program (PulSession *self, const PulAction *action, GError **error)
{
  if (self->station->simulated)
    return pul_fail (error, _ ("a simulation starts no programs"));

  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  g_autofree char *folder = g_canonicalize_filename (self->station->project->folder, NULL);
  g_autofree char *own = g_canonicalize_filename (action->parameters[0], folder);
  g_auto (GStrv) words = g_strdupv (action->parameters);

  if (strchr (words[0], '/'))
    {
      g_free (words[0]);
      words[0] = g_steal_pointer (&own);
    }
  g_subprocess_launcher_set_cwd (launcher, folder);
  /* It must not answer the service manager in the station's name. */
  g_subprocess_launcher_unsetenv (launcher, "NOTIFY_SOCKET");

  g_autoptr (GSubprocess) process =
      g_subprocess_launcher_spawnv (launcher, (const char *const *) words, error);
  if (!process)
    return FALSE;
  g_object_set_data_full (G_OBJECT (process), "program", g_strdup (words[0]), g_free);
  g_subprocess_wait_check_async (process, self->ending, on_ended, self);
  return TRUE;
}
