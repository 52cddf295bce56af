/* The actions that need a window. */

#include "executive/windows/audit/actions.h"
#include "executive/windows/executive-private.h"
#include "executive/windows/printing/actions.h"
#include "executive/windows/recipes/window.h"
#include "executive/windows/time-setter.h"
#include "executive/windows/tools/users.h"
#include "executive/windows/tools/variable-tools.h"
#include "executive/windows/trend/actions.h"
#include "runtime/project/named-files.h"

#include <math.h>

GtkWidget *
pul_executive_open_tool (PulExecutive *self, const PulToolClass *class, PulPlacing placing)
{
  placing = pul_session_settle_placing (self->session, placing);
  if (placing.monitor == 1)
    pul_executive_show_panel (self, "");
  return pul_tool_layer_open (
      pul_screen_get_tools (pul_executive_get_screen (self, placing.monitor)), class,
      placing.place);
}

static gboolean
perform_panel (PulExecutive *self, const PulAction *action, GError **error)
{
  enum
  {
    MESSAGES,
    LINKS,
    VARIABLES,
    PRINTOUTS
  };

  switch (action->arguments[0].value.i)
    {
    case VARIABLES:
      pul_open_variable_browser (self);
      break;
    case LINKS:
      pul_executive_show_panel (self, "channels");
      break;
    case PRINTOUTS:
      pul_executive_open_tool (self, &pul_printouts_tool, PUL_AT_THE_POINTER);
      break;
    default:
      pul_executive_show_panel (self, "messages");
    }
  return TRUE;
}

static gboolean
perform_leave (PulExecutive *self, const PulAction *action, GError **error)
{
  g_signal_emit_by_name (self, action->id == PUL_ACTION_EXIT ? "exit" : "design");
  return TRUE;
}

static gboolean
perform_hide_all (PulExecutive *self, const PulAction *action, GError **error)
{
  if (pul_session_is_kiosk (self->session))
    return pul_fail (error, _ ("a kiosk cannot be hidden"));

  gtk_window_minimize (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))));
  for (int i = 2; i <= PUL_MAX_MONITORS; i++)
    if (self->seats[i].window)
      gtk_window_minimize (self->seats[i].window);
  return TRUE;
}

static void
on_played (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_messages_post (pul_session_get_station (PUL_EXECUTIVE (data)->session)->messages,
                       PUL_SEVERITY_WARNING, _ ("The sound cannot be played: %s"), error->message);
}

/* Apart from the alarms' sound, which it never ends. */
static gboolean
perform_play (PulExecutive *self, const PulAction *action, GError **error)
{
  const char *name = action->arguments[0].text;
  g_autofree char *path =
      name ? pul_named_file_find (PUL_FILE_SOUND,
                                  pul_session_get_station (self->session)->project->folder, NULL,
                                  name, error)
           : NULL;

  if (name && !path)
    return FALSE;
  g_cancellable_cancel (self->playing);
  g_clear_object (&self->playing);
  if (!self->player)
    self->player = pul_speaker_new ();
  if (path)
    pul_speaker_play (self->player, PUL_ALARM_MESSAGE, g_intern_string (path),
                      self->playing = g_cancellable_new (), on_played, self);
  else
    pul_speaker_stop (self->player);
  return TRUE;
}

static gboolean
perform_run (PulExecutive *self, const PulAction *action, GError **error)
{
  return pul_session_run_program (self->session, action, error);
}

static gboolean (*const performers[PUL_N_ACTIONS]) (PulExecutive *, const PulAction *,
                                                    GError **) = {
  [PUL_ACTION_ASTREND] = pul_executive_perform_trend,
  [PUL_ACTION_ASAUDIT] = pul_perform_audit,
  [PUL_ACTION_ASBASE] = pul_perform_recipes,
  [PUL_ACTION_DESIGNER] = perform_leave,
  [PUL_ACTION_DRAW_TREND] = pul_executive_perform_trend,
  [PUL_ACTION_EXIT] = perform_leave,
  [PUL_ACTION_HIDE_ALL] = perform_hide_all,
  [PUL_ACTION_PANEL] = perform_panel,
  [PUL_ACTION_PASSWORDS] = pul_users_perform,
  [PUL_ACTION_PLAY] = perform_play,
  [PUL_ACTION_RUN] = perform_run,
  [PUL_ACTION_TABLE] = pul_perform_table,
  [PUL_ACTION_VARIABLE_DESCRIPTION] = pul_perform_description,
  [PUL_ACTION_DISPLAY_FILE] = pul_perform_display_file,
  [PUL_ACTION_FILE_PRINT] = pul_perform_file_print,
  [PUL_ACTION_SCREEN_PRINT] = pul_perform_screen_print,
  [PUL_ACTION_NEW_TIME] = pul_perform_new_time,
};

gboolean
pul_executive_perform (const PulAction *action, gpointer executive, GError **error)
{
  return performers[action->id] ? performers[action->id](executive, action, error)
                                : pul_fail (error, _ ("%s is not available in this version"),
                                            pul_action_classes[action->id].name);
}
