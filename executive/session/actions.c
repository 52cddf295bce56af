/* Carries out operator actions. */
#include "executive/session/session-private.h"

#include "runtime/actions/sets.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "widgets/mask/replacements.h"
#include "widgets/objects/chart/chart.h"
#include "widgets/objects/objects.h"

#include <math.h>

/* The parameter of ASTREND that makes it print. */
#define TREND_MODE 7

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

/* A mask that stays open closes only by its very name. */
static gboolean
run_close_mask (PulSession *self, const PulAction *action, GError **error)
{
  const PulMaskWindow *current = self->current;
  const char *name = action->arguments[0].text;
  int monitor = action->arguments[1].text && action->arguments[1].value.i >= 0
                    ? pul_session_settle_placing (
                          self, (PulPlacing){ .monitor = (int) action->arguments[1].value.i })
                          .monitor
                    : 0;

  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = self->windows->pdata[i];

      if ((!monitor || window->monitor == monitor)
          && (name ? pul_name_matches (name, window->name) : window == current)
          && (!window->scene->mask->locked || (name && !strpbrk (name, "*?"))))
        pul_session_close (self, window);
    }
  return TRUE;
}

/* A demonstration must not keep a real plant's alarms from being heard. */
static gboolean
may_quieten (const PulSession *self)
{
  return !self->running->actor.demonstrates || self->station->simulated;
}

static gboolean
run_clear_sound (PulSession *self, const PulAction *action, GError **error)
{
  if (may_quieten (self))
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
  if (may_quieten (self))
    pul_session_signal_groups (self, (const char *const *) action->parameters);
  return TRUE;
}

static gboolean
run_on_face (PulSession *self, const PulAction *action, GError **error)
{
  return self->face.perform
             ? self->face.perform (action, self->data, error)
             : pul_fail (error, _ ("%s needs a window"), pul_action_classes[action->id].name);
}

/* What reaches beyond the station is never part of a demonstration. */
static gboolean
run_unless_demonstrating (PulSession *self, const PulAction *action, GError **error)
{
  return self->running->actor.demonstrates || run_on_face (self, action, error);
}

static gboolean
run_trend (PulSession *self, const PulAction *action, GError **error)
{
  const PulArgument *mode = &action->arguments[TREND_MODE];

  return (mode->text && mode->value.i ? run_unless_demonstrating : run_on_face) (self, action,
                                                                                 error);
}

static gboolean
run_guarded (PulSession *self, const PulAction *action, GError **error)
{
  const PulSecurity *security = &self->station->project->security;
  gboolean exits = action->id == PUL_ACTION_EXIT;
  PulGuard guard = exits ? security->exit : security->designer;

  if (action->arguments[0].text)
    pul_guard_parse (action->arguments[0].text, &guard, NULL);
  /* Until there is an administrator, somebody must be able to begin. */
  else if (guard.kind == PUL_GUARD_USUAL && security->mode == PUL_SECURITY_USERS
           && (self->face.kiosk
               || (!exits && (!self->users || pul_users_have_administrator (self->users)))))
    guard = (PulGuard){ PUL_GUARD_LEVEL, PUL_ADMINISTRATOR };
  if (self->running->actor.demonstrates)
    return TRUE;
  if (!pul_session_pass_guard (self, guard, action,
                               exits ? _ ("Stopping the station") : _ ("Opening the designer"),
                               error))
    return self->running->state == PUL_RUN_ASKING;
  pul_session_let_go (self);
  return run_on_face (self, action, error);
}

/* A negative coordinate is the mask's own. */
static double
coordinate_of (const PulArgument *argument)
{
  return argument->text && argument->value.i >= 0
             ? (double) MIN (argument->value.i, PUL_MAX_MASK_SIZE)
             : NAN;
}

PulPlacing
pul_action_get_placing (const PulAction *action, int index)
{
  const PulArgument *arguments = &action->arguments[index];

  return (PulPlacing){ { coordinate_of (&arguments[0]), coordinate_of (&arguments[1]) },
                       arguments[2].text ? (int) MAX (arguments[2].value.i, PUL_USUAL_MONITOR)
                                         : PUL_USUAL_MONITOR };
}

static GStrv
list_given (PulSession *self, const PulAction *action, GError **error)
{
  return pul_replacements_add ((const char *const *) action->parameters, action->exchange,
                               pul_session_get_inherited (self), self->station->project, error);
}

/* A menu serves the device that its mask shows. */
static gboolean
run_menu (PulSession *self, const PulAction *action, GError **error)
{
  g_auto (GStrv) given = list_given (self, action, error);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  if (!given)
    return FALSE;

  if (self->running->parameters)
    g_strv_builder_addv (builder, (const char **) self->running->parameters);
  g_strv_builder_addv (builder, (const char **) given);

  g_auto (GStrv) parameters = g_strv_builder_end (builder);
  return pul_session_open_menu (self, action->arguments[0].text,
                                pul_action_get_placing (action, 1).place,
                                (const char *const *) parameters, error);
}

static gboolean
run_nothing (PulSession *self, const PulAction *action, GError **error)
{
  return TRUE;
}

static gboolean
run_open_mask (PulSession *self, const PulAction *action, GError **error)
{
  g_auto (GStrv) given = list_given (self, action, error);

  return given
         && pul_session_open (self, action->arguments[0].text,
                              action->arguments[1].text ? (int) action->arguments[1].value.i : -1,
                              pul_action_get_placing (action, 2), (const char *const *) given,
                              error);
}

static gboolean
run_perform_input (PulSession *self, const PulAction *action, GError **error)
{
  guint waiting = pul_session_count_pending (self);
  gboolean all = action->arguments[0].text && action->arguments[0].value.i == 1;

  self->running->adopts = TRUE;
  pul_session_confirm (self, all);
  self->running->adopts = FALSE;
  if (waiting && (all ? pul_session_count_pending (self) : self->current->scene->pending->len))
    pul_run_resume (self->running, _ ("the step before it failed"));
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

static gboolean
run_action_set (PulSession *self, const PulAction *action, GError **error)
{
  PulRun *run = self->running;
  g_autoptr (GArray) steps = pul_action_set_read (self->station->project, action->arguments[0].text,
                                                  action->arguments[1].text, error);

  if (steps && run->depth >= PUL_MAX_SET_DEPTH)
    return pul_fail (error, _ ("sets of actions may lie %d deep, and none may run itself"),
                     PUL_MAX_SET_DEPTH);

  /* A set with a mistake does not begin: half of it could be worse than none. */
  for (guint i = steps ? steps->len : 0; i-- > 0;)
    {
      const PulListItem *step = &g_array_index (steps, PulListItem, i);
      g_autofree char *text = pul_replacements_prepare_action (
          self->station->project->languages, step->action, pul_session_get_inherited (self));
      g_autoptr (PulAction) understood = pul_action_parse (text, self->station->project, error);

      if (!understood)
        {
          g_prefix_error (error, "%s:%u: ", step->at.file, step->at.line);
          return FALSE;
        }
      pul_run_push (run, text, run->depth + 1);
    }
  if (!run->set)
    run->set = g_strdup (action->arguments[0].text);
  return steps != NULL;
}

static gboolean
run_ask (PulSession *self, const PulAction *action, GError **error)
{
  const char *question =
      pul_translate (pul_session_get_language (self), PUL_TEXTS_TIMER, action->arguments[0].text);
  g_autofree char *text = g_strdelimit (g_strdup (question), "\\", '\n');

  pul_run_inquire (self->running, PUL_INQUIRY_QUESTION, text);
  return TRUE;
}

static gboolean
run_pause (PulSession *self, const PulAction *action, GError **error)
{
  self->running->state = PUL_RUN_PAUSED;
  self->running->until = action->arguments[0].text ? pul_clock_monotonic (self->station->clock)
                                                         + action->arguments[0].value.i
                                                   : PUL_NEVER;
  return TRUE;
}

static gboolean
run_return (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_return (self, self->pointer_monitor, action->id == PUL_ACTION_BACK ? -1 : 1);
  return TRUE;
}

static gboolean
read_good (PulSession *self, const PulVariable *variable, PulSample *sample, GError **error)
{
  pul_live_table_read (self->station->live, variable->id, sample);
  return pul_sample_is_good (sample)
         || pul_fail (error, _ ("“%s” has no good value"), variable->name);
}

static gboolean
run_transfer (PulSession *self, const PulAction *action, GError **error)
{
  gboolean quiet = action->arguments[2].text && action->arguments[2].value.i == 0;
  g_auto (PulSample) sample = { 0 };
  g_autoptr (GError) failure = NULL;

  if (read_good (self, action->arguments[0].variable, &sample, &failure))
    send_write (self, &action->arguments[1], (PulWrite){ .value = sample.value });
  else if (!quiet)
    return pul_fail (error, _ ("Nothing was sent: %s"), failure->message);
  else
    {
      pul_messages_post (self->station->messages, PUL_SEVERITY_INFO, _ ("Nothing was sent: %s"),
                         failure->message);
      pul_run_resume (self->running, "");
    }
  return TRUE;
}

static gboolean
open_toolbar (PulObject *object, gpointer unused)
{
  return pul_object_class (object) == &pul_chart_class && !object->hidden
         && pul_chart_open_toolbar (object);
}

static gboolean
run_chart_toolbar (PulSession *self, const PulAction *action, GError **error)
{
  PulScene *scene = self->current ? self->current->scene : NULL;

  return (scene
          && ((scene->focus && open_toolbar (scene->focus, NULL))
              || pul_objects_find (scene->mask->element.children, open_toolbar, NULL)))
         || pul_fail (error, _ ("the current mask has no chart with a toolbar"));
}

static gboolean
start_chart (PulObject *object, gpointer time)
{
  if (pul_object_class (object) == &pul_chart_class)
    pul_chart_start_at (object, *(gint64 *) time);
  return FALSE;
}

static gboolean
run_set_chart (PulSession *self, const PulAction *action, GError **error)
{
  g_auto (PulSample) sample = { 0 };
  if (!read_good (self, action->arguments[0].variable, &sample, error))
    return FALSE;

  double seconds = pul_value_is_number (&sample.value) ? pul_value_to_double (&sample.value) : -1;
  if (seconds < 0 || seconds * G_USEC_PER_SEC > (double) PUL_LATEST_TIME)
    return pul_fail (error, _ ("“%s” does not hold a time"), action->arguments[0].text);
  if (self->current)
    pul_objects_find (self->current->scene->mask->element.children, start_chart,
                      &(gint64){ (gint64) (seconds * G_USEC_PER_SEC) });
  return TRUE;
}

static gboolean
reread_chart (PulObject *object, gpointer unused)
{
  if (pul_object_class (object) != &pul_chart_class)
    return FALSE;
  for (guint i = 0; i < pul_chart_count ((PulChart *) object); i++)
    pul_curve_reread (pul_chart_curve ((PulChart *) object, i));
  pul_object_invalidate (object);
  return FALSE;
}

void
pul_session_reread_charts (PulSession *self)
{
  for (guint i = 0; i < self->windows->len; i++)
    pul_objects_find (pul_session_window_at (self, i)->scene->mask->element.children, reread_chart,
                      NULL);
}

static gboolean
run_cursor (PulSession *self, const PulAction *action, GError **error)
{
  pul_session_show_cursor (self, (PulPlacing){ { (double) action->arguments[0].value.i,
                                                 (double) action->arguments[1].value.i },
                                               self->current ? self->current->monitor : 1 });
  return TRUE;
}

static gboolean
run_demo (PulSession *self, const PulAction *action, GError **error)
{
  enum
  {
    RECORD,
    STOP,
    REPLAY
  };

  if (self->running->actor.demonstrates)
    return TRUE;
  if (action->arguments[0].value.i == RECORD)
    return pul_session_start_recording (self, error);
  return pul_session_end_recording (self, error)
         && (action->arguments[0].value.i == STOP
             || pul_session_replay (self, "replay", TRUE, error));
}

static gboolean
run_macro (PulSession *self, const PulAction *action, GError **error)
{
  return pul_session_replay (self, action->arguments[0].text, FALSE, error);
}

static gboolean
run_get_password (PulSession *self, const PulAction *action, GError **error)
{
  PulGuard guard;

  pul_guard_parse (action->arguments[0].text, &guard, NULL);

  g_autofree char *purpose = guard.level ? g_strdup_printf (_ ("Level %u"), guard.level)
                                         : g_strdup (_ ("Protected action"));
  return pul_session_pass_guard (self, guard, action, purpose, error)
         || self->running->state == PUL_RUN_ASKING;
}

static gboolean
run_log_on (PulSession *self, const PulAction *action, GError **error)
{
  PulSecurityMode mode = self->station->project->security.mode;

  if (mode == PUL_SECURITY_NONE)
    return pul_fail (error, _ ("the application has no users"));
  self->running->guard = (PulGuard){ PUL_GUARD_LEVEL, 1 };
  self->running->guarded = NULL;
  if (!self->running->actor.demonstrates)
    pul_run_inquire (self->running,
                     mode == PUL_SECURITY_USERS ? PUL_INQUIRY_LOG_ON : PUL_INQUIRY_PASSWORD,
                     _ ("Log on"));
  return TRUE;
}

static gboolean
run_log_off (PulSession *self, const PulAction *action, GError **error)
{
  PulRun *run = self->running;

  pul_session_log_off (self, NULL);
  if (!run->scheduled)
    run->actor = self->actor;
  return TRUE;
}

gboolean
pul_session_perform_at (PulSession *self, guint level, const PulAction *action, const char *purpose,
                        GError **error)
{
  if (level
      && !pul_session_pass_guard (self, (PulGuard){ PUL_GUARD_LEVEL, level }, action, purpose,
                                  error))
    return self->running->state == PUL_RUN_ASKING;
  return run_on_face (self, action, error);
}

static gboolean
run_new_time (PulSession *self, const PulAction *action, GError **error)
{
  return pul_session_perform_at (self, self->station->project->security.edit_level, action,
                                 _ ("Set the time"), error);
}

static gboolean
run_audit (PulSession *self, const PulAction *action, GError **error)
{
  gint64 window = action->arguments[0].value.i;

  if (window == PUL_AUDIT_WINDOW_CONSOLE && action->arguments[1].text
      && action->arguments[1].value.i == PUL_AUDIT_PAGE_LOGIN)
    return run_log_on (self, action, error);
  return pul_session_perform_at (
      self, window == PUL_AUDIT_WINDOW_BROWSER ? self->station->project->security.audit_level : 0,
      action, _ ("Audit trail"), error);
}

/* Those that have none are the face's. */
static gboolean (*const runners[PUL_N_ACTIONS]) (PulSession *, const PulAction *, GError **) = {
  [PUL_ACTION_ACKNOWLEDGE_ALARMS] = run_acknowledge,
  [PUL_ACTION_CHANGE_BITS] = run_change_bits,
  [PUL_ACTION_CLOSE_MASK] = run_close_mask,
  [PUL_ACTION_CLEAR_SOUND] = run_clear_sound,
  [PUL_ACTION_EXCLUDE] = run_exclude,
  [PUL_ACTION_EXIT] = run_guarded,
  [PUL_ACTION_DESIGNER] = run_guarded,
  [PUL_ACTION_ACTION_SET] = run_action_set,
  [PUL_ACTION_ASBASE] = pul_session_run_recipes,
  [PUL_ACTION_ASK] = run_ask,
  [PUL_ACTION_ASTREND] = run_trend,
  [PUL_ACTION_ASAUDIT] = run_audit,
  [PUL_ACTION_NEW_TIME] = run_new_time,
  [PUL_ACTION_PIN_NOTE] = pul_session_run_pin_note,
  [PUL_ACTION_GET_PASSWORD] = run_get_password,
  [PUL_ACTION_LANGUAGE] = pul_session_run_language,
  [PUL_ACTION_LOGON] = run_log_on,
  [PUL_ACTION_LOGOFF] = run_log_off,
  [PUL_ACTION_PAUSE] = run_pause,
  [PUL_ACTION_BACK] = run_return,
  [PUL_ACTION_FORWARD] = run_return,
  [PUL_ACTION_TRANSFER] = run_transfer,
  [PUL_ACTION_CHART_TOOLBAR] = run_chart_toolbar,
  [PUL_ACTION_SET_CHART] = run_set_chart,
  [PUL_ACTION_CURSOR] = run_cursor,
  [PUL_ACTION_DEMO] = run_demo,
  [PUL_ACTION_MACRO] = run_macro,
  [PUL_ACTION_RUN] = run_unless_demonstrating,
  [PUL_ACTION_FILE_PRINT] = run_unless_demonstrating,
  [PUL_ACTION_SCREEN_PRINT] = run_unless_demonstrating,
  [PUL_ACTION_HIDE_ALL] = run_unless_demonstrating,
  [PUL_ACTION_MENU] = run_menu,
  [PUL_ACTION_NOTHING] = run_nothing,
  [PUL_ACTION_OPEN_MASK] = run_open_mask,
  [PUL_ACTION_PERFORM_INPUT] = run_perform_input,
  [PUL_ACTION_SEND_VALUE] = run_send_value,
  [PUL_ACTION_SET_BITS] = run_set_bits,
  [PUL_ACTION_SHELVE] = run_shelve,
  [PUL_ACTION_SHOW_ALARMS] = run_show_alarms,
  [PUL_ACTION_SIGNALS] = run_signals,
  [PUL_ACTION_TABLE] = pul_session_run_table,
};

gboolean
pul_session_carry_out (PulSession *self, const char *text, GError **error)
{
  g_autoptr (PulAction) action = pul_action_parse (text, self->station->project, error);
  return action && (runners[action->id] ? runners[action->id] : run_on_face) (self, action, error);
}
