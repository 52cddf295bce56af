/* Carries out operator actions. */
#include "executive/session/session-private.h"

#include "runtime/base/text.h"

#include <math.h>

static void
send_write (PulSession *self, const PulArgument *target, PulWrite write)
{
  write.variable = target->variable->id;
  pul_session_write (self, &write);
}

static gboolean
run_acknowledge (PulSession *self, const PulAction *action, GError **error)
{
  const PulAlarm *alarms = (const PulAlarm *) self->alarms->data;
  if (!action->arguments[0].text)
    pul_session_acknowledge (self, alarms, self->alarms->len);
  for (guint i = 0; action->arguments[0].text && i < self->alarms->len; i++)
    if (alarms[i].definition->number == action->arguments[0].value.u)
      pul_session_acknowledge (self, &alarms[i], 1);
  return TRUE;
}

static gboolean
run_change_bits (PulSession *self, const PulAction *action, GError **error)
{
  send_write (self, &action->arguments[0],
              (PulWrite){ .mode = PUL_WRITE_CHANGE_BITS, .mask = action->arguments[1].value.u });
  return TRUE;
}

static gboolean
run_close_mask (PulSession *self, const PulAction *action, GError **error)
{
  const PulMaskWindow *current = self->current;
  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = self->windows->pdata[i];
      if (!window->scene->mask->locked
          && (action->arguments[0].text ? pul_name_matches (action->arguments[0].text, window->name)
                                        : window == current))
        pul_session_close (self, window);
    }
  return TRUE;
}

static gboolean
run_clear_sound (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_silence (self);
  return TRUE;
}

static gboolean
run_exclude (PulSession *self, const PulAction *action, GError **error)
{
  g_autoptr (GArray) alarms =
      pul_alarm_set_find (pul_station_get_set_folders (self->station), action->arguments[1].text,
                          self->station->project->alarms, error);

  if (alarms)
    pul_session_order_alarms (
        self,
        &(PulAlarmOrder){ action->arguments[0].value.i ? PUL_ORDER_INCLUDE : PUL_ORDER_EXCLUDE },
        (PulOccurrence *) alarms->data, alarms->len);
  return alarms != NULL;
}

static gboolean
run_shelve (PulSession *self, const PulAction *action, GError **error)
{
  gint64 duration = action->arguments[1].value.i;

  pul_session_order_alarms (
      self, &(PulAlarmOrder){ duration ? PUL_ORDER_SHELVE : PUL_ORDER_UNSHELVE, duration },
      &(PulOccurrence){ (guint) action->arguments[0].value.i }, 1);
  return TRUE;
}

static gboolean
run_show_alarms (PulSession *self, const PulAction *action, GError **error)
{
  const char *selection = action->arguments[1].text;
  g_auto (PulCriteria) criteria = { 0 };

  if (selection
      && !pul_criteria_find (pul_station_get_set_folders (self->station), selection, &criteria,
                             error))
    return FALSE;
  if (self->face.show_alarms)
    self->face.show_alarms (action->arguments[0].value.i, &criteria, self->data);
  return TRUE;
}

static gboolean
run_signals (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_signal_groups (self, (const char *const *) action->parameters);
  return TRUE;
}

static gboolean
run_exit (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_let_go (self);
  if (self->face.exit)
    self->face.exit (self->data);
  return TRUE;
}

/* A negative coordinate is the mask's own. */
static double
coordinate_of (const PulArgument *argument)
{
  return argument->text && argument->value.i >= 0
             ? (double) MIN (argument->value.i, PUL_MAX_MASK_SIZE)
             : NAN;
}

static gboolean
run_menu (PulSession *self, const PulAction *action, GError **error)
{
  return pul_session_open_menu (
      self, action->arguments[0].text,
      (PulXY){ coordinate_of (&action->arguments[1]), coordinate_of (&action->arguments[2]) },
      error);
}

static gboolean
run_nothing (PulSession *self, const PulAction *action, GError **error)
{
  return TRUE;
}

static gboolean
run_open_mask (PulSession *self, const PulAction *action, GError **error)
{
  return pul_session_open (
      self, action->arguments[0].text,
      action->arguments[1].text ? (int) action->arguments[1].value.i : -1,
      (PulXY){ coordinate_of (&action->arguments[2]), coordinate_of (&action->arguments[3]) },
      (const char *const *) action->parameters, error);
}

static gboolean
run_perform_input (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_confirm (self, action->arguments[0].text && action->arguments[0].value.i == 1);
  return TRUE;
}

static gboolean
run_send_value (PulSession *self, const PulAction *action, GError **error)
{
  send_write (self, &action->arguments[0], (PulWrite){ .value = action->arguments[1].value });
  return TRUE;
}

static gboolean
run_set_bits (PulSession *self, const PulAction *action, GError **error)
{
  send_write (self, &action->arguments[0],
              (PulWrite){ .mode = action->arguments[2].text ? PUL_WRITE_SET_BITS : PUL_WRITE_WORD,
                          .bits = action->arguments[1].value.u,
                          .mask = action->arguments[2].value.u });
  return TRUE;
}

static gboolean (*const runners[PUL_N_ACTIONS]) (PulSession *, const PulAction *, GError **) = {
  [PUL_ACTION_ACKNOWLEDGE_ALARMS] = run_acknowledge,
  [PUL_ACTION_CHANGE_BITS] = run_change_bits,
  [PUL_ACTION_CLOSE_MASK] = run_close_mask,
  [PUL_ACTION_CLEAR_SOUND] = run_clear_sound,
  [PUL_ACTION_EXCLUDE] = run_exclude,
  [PUL_ACTION_EXIT] = run_exit,
  [PUL_ACTION_MENU] = run_menu,
  [PUL_ACTION_NOTHING] = run_nothing,
  [PUL_ACTION_OPEN_MASK] = run_open_mask,
  [PUL_ACTION_PERFORM_INPUT] = run_perform_input,
  [PUL_ACTION_SEND_VALUE] = run_send_value,
  [PUL_ACTION_SET_BITS] = run_set_bits,
  [PUL_ACTION_SHELVE] = run_shelve,
  [PUL_ACTION_SHOW_ALARMS] = run_show_alarms,
  [PUL_ACTION_SIGNALS] = run_signals,
};

gboolean
pul_session_run (PulSession *self, const char *text, GError **error)
{
  g_autoptr (PulAction) action = pul_action_parse (text, self->station->project, error);
  return action && runners[action->id](self, action, error);
}
