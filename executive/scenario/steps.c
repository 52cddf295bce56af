/* The steps in which time passes, the process acts or the operator does. */
#include "executive/scenario/steps.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "widgets/mask/export.h"
#include "widgets/mask/key-name.h"
#include "widgets/mask/placement.h"

/* Every scan of that time is really made. */
#define MAX_WAIT_US (400 * G_TIME_SPAN_DAY)

static gboolean
play_at (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulClock *clock = player->sandbox->clock;
  const PulProject *project = player->sandbox->project;
  gint64 time;
  if (!pul_parse_time (arguments->rest, project->zone, pul_clock_wall (clock), &time, error))
    return FALSE;

  /* As the first step it chooses when the scenario starts; later it waits, or sets the date back.
   */
  if (player->at_start)
    {
      g_clear_pointer (&player->session, pul_session_free);
      pul_sandbox_free (player->sandbox);
      if (!(player->sandbox = pul_sandbox_new (project, time, error)))
        return FALSE;
      pul_player_start_session (player);
    }
  else if (time < pul_clock_wall (clock))
    pul_clock_set_wall (clock, time);
  else if (time - pul_clock_wall (clock) <= MAX_WAIT_US)
    pul_clock_advance (clock, time - pul_clock_wall (clock));
  else
    return pul_fail (error, _ ("a step may wait at most %d days"),
                     (int) (MAX_WAIT_US / G_TIME_SPAN_DAY));
  return TRUE;
}

static gboolean
play_wait (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  gint64 duration;
  if (!pul_parse_duration_between (arguments->rest, 0, MAX_WAIT_US, &duration, error))
    return FALSE;
  pul_clock_advance (player->sandbox->clock, duration);
  return TRUE;
}

static gboolean
play_set (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulVariable *variable = pul_player_find_variable (player, arguments->words[0], error);
  g_autofree char *value = g_strjoinv (" ", arguments->words + 1);
  return variable && pul_sandbox_set (player->sandbox, variable, value, error);
}

static gboolean
play_raw (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulVariable *variable = pul_player_find_variable (player, arguments->words[0], error);
  g_autofree char *value = g_strjoinv (" ", arguments->words + 1);
  return variable && pul_sandbox_set_raw (player->sandbox, variable, value, error);
}

static gboolean
play_fail (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulVariable *variable = pul_player_find_variable (player, arguments->words[0], error);
  if (variable)
    pul_sandbox_fail (player->sandbox, variable);
  return variable != NULL;
}

/* @shares are of the object's width and height, in percent; without them, its centre. */
static gboolean
find_point (PulPlayer *player, const char *path, char **shares, PulMaskWindow **window,
            PulXY *point, GError **error)
{
  PulObject *object = pul_player_find_object (player, path, window, error);
  PulXY share = { 50, 50 };
  if (!object
      || (shares[0]
          && (!pul_parse_number (shares[0], &share.x, error)
              || (shares[1] && !pul_parse_number (shares[1], &share.y, error)))))
    return FALSE;

  PulBox box = pul_object_get_box (object);
  box = pul_object_to_mask (object, (PulBox){ box.x + box.width * share.x / 100,
                                              box.y + box.height * share.y / 100, 0, 0 });
  *point = (PulXY){ box.x, box.y };
  return TRUE;
}

static gboolean
point_at (PulPlayer *player, char **words, PulPointerEvent event, GError **error)
{
  PulMaskWindow *window;
  PulXY point;
  if (!find_point (player, words[0], words + 1, &window, &point, error))
    return FALSE;
  pul_session_pointer (player->session, window, event, point);
  return TRUE;
}

static gboolean
play_move (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_MOVE, error);
}

static gboolean
play_scroll (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulMaskWindow *window;
  PulXY point;
  double notches;
  if (!find_point (player, arguments->words[0], arguments->words + 2, &window, &point, error)
      || !pul_parse_number (arguments->words[1], &notches, error))
    return FALSE;
  pul_session_zoom (player->session, window, PUL_INPUT_SCROLL, point, notches);
  return TRUE;
}

static gboolean
play_press (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_PRESS, error);
}

static gboolean
play_release (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_RELEASE, error);
}

static gboolean
play_right_click (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_SECONDARY, error)
         && point_at (player, arguments->words, PUL_POINTER_SECONDARY_RELEASE, error);
}

/* A mask's name, and then pairs of numbers. */
static PulMaskWindow *
read_points (PulPlayer *player, char **words, PulXY *points, GError **error)
{
  for (gsize i = 0; words[2 * i + 1]; i++)
    if (!pul_parse_number (words[2 * i + 1], &points[i].x, error)
        || !pul_parse_number (words[2 * i + 2], &points[i].y, error))
      return NULL;
  return pul_player_find_window (player, words[0], error);
}

static gboolean
play_right_drag (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulXY points[2] = { 0 };
  PulMaskWindow *window = read_points (player, arguments->words, points, error);

  if (!window)
    return FALSE;
  pul_session_pointer (player->session, window, PUL_POINTER_SECONDARY, points[0]);
  if ((window = pul_player_look_for_window (player, arguments->words[0])))
    pul_session_pointer (player->session, window, PUL_POINTER_SECONDARY_RELEASE, points[1]);
  return TRUE;
}

static gboolean
change_window (PulPlayer *player, char **words,
               void (*change) (PulSession *, PulMaskWindow *, PulXY), GError **error)
{
  PulXY point = { 0, 0 };
  PulMaskWindow *window = read_points (player, words, &point, error);

  if (window)
    change (player->session, window, point);
  return window != NULL;
}

static gboolean
play_move_window (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return change_window (player, arguments->words, pul_session_move, error);
}

static gboolean
play_resize_window (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return change_window (player, arguments->words, pul_session_resize, error);
}

static gboolean
play_monitors (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  gint64 count;

  if (!pul_parse_integer (arguments->words[0], 1, PUL_MAX_MONITORS, &count, error))
    return FALSE;
  pul_player_set_monitors (player, (int) count);
  return TRUE;
}

static gboolean
play_kiosk (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  player->kiosk = TRUE;
  g_clear_pointer (&player->session, pul_session_free);
  pul_player_start_session (player);
  return TRUE;
}

static gboolean
play_answer (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulInquiry *inquiry = pul_player_find_inquiry (player);
  gboolean yes = TRUE;

  if (!inquiry)
    return pul_fail (error, _ ("nothing is being asked"));
  char **words = arguments->words;
  gboolean takes_name = pul_inquiry_takes_text (inquiry) && pul_inquiry_takes_password (inquiry);

  if (!pul_inquiry_takes_text (inquiry) && !pul_inquiry_takes_password (inquiry)
      && !pul_parse_boolean (words[0], &yes, error))
    return FALSE;
  pul_session_answer (player->session, inquiry->serial, yes, words[0], words[takes_name]);
  return TRUE;
}

static gboolean
play_set_clock (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulClock *clock = player->sandbox->clock;
  gint64 time;

  if (!pul_parse_time (arguments->rest, player->sandbox->project->zone, pul_clock_wall (clock),
                       &time, error))
    return FALSE;
  pul_clock_set_wall (clock, time);
  return TRUE;
}

static gboolean
play_click (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return play_press (player, arguments, error) && play_release (player, arguments, error);
}

static gboolean
play_ctrl_click (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_CTRL_PRESS, error)
         && play_release (player, arguments, error);
}

static gboolean
play_middle_click (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return point_at (player, arguments->words, PUL_POINTER_CANCEL, error);
}

static gboolean
play_type (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  gboolean quoted = arguments->rest[0] == '"' && !arguments->words[1];
  pul_session_type (player->session, quoted ? arguments->words[0] : arguments->rest);
  return TRUE;
}

/* Ctrl+P and P are one key. */
static guint
code_of (const char *name)
{
  return g_quark_from_string (pul_key_name_skip_modifiers (name));
}

static gboolean
play_key_down (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const char *word = arguments->words[0];
  g_autofree char *name = pul_key_name_parse (word, error);

  if (name)
    pul_session_key_down (player->session, code_of (name), name,
                          strcmp (name, "Space") == 0     ? " "
                          : g_utf8_strlen (word, -1) == 1 ? word
                                                          : NULL);
  return name != NULL;
}

static gboolean
play_key_up (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_autofree char *name = pul_key_name_parse (arguments->words[0], error);
  if (name)
    pul_session_key_up (player->session, code_of (name));
  return name != NULL;
}

static gboolean
play_key (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return play_key_down (player, arguments, error) && play_key_up (player, arguments, error);
}

static gboolean
play_lose_focus (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  pul_session_let_go (player->session);
  return TRUE;
}

static gboolean
play_action (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return pul_session_run (player->session, arguments->rest, error);
}

static gboolean
play_logon (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  gint64 level;
  if (!pul_parse_integer (arguments->words[1], 0, PUL_MAX_LEVEL, &level, error))
    return FALSE;
  pul_session_set_user (player->session, arguments->words[0], (guint) level);
  return TRUE;
}

static void
on_account_made (GObject *unused, GAsyncResult *result, gpointer data)
{
  gpointer *both = data;
  g_autoptr (GArray) users = pul_station_ask_accounts_finish (result, both[1]);

  if (users)
    pul_session_follow_users (both[0], users);
}

/* Its words are a name, unless it is a level's password; the level; and the password. */
static gboolean
play_account (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const char *name = arguments->words[2] ? arguments->words[0] : NULL;
  char **rest = arguments->words + (name != NULL);
  gpointer both[] = { player->session, error };
  gint64 level;

  if (!pul_parse_integer (rest[0], 1, name ? PUL_ADMINISTRATOR : PUL_N_LEVEL_PASSWORDS, &level,
                          error))
    return FALSE;
  pul_station_ask_accounts (
      player->sandbox->station,
      &(PulAccountRequest){ name ? PUL_ACCOUNT_ADD : PUL_ACCOUNT_CHANGE_PASSWORD,
                            { "", "scenario", PUL_OWNER },
                            { name ? name : pul_level_account ((guint) level), "", (guint) level },
                            .new_password = rest[1] },
      NULL, on_account_made, both);
  pul_clock_settle (player->sandbox->clock);
  return !*error;
}

static gboolean
play_logoff (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  pul_session_set_user (player->session, "", 0);
  return TRUE;
}

static gboolean
play_restart (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_clear_pointer (&player->session, pul_session_free);
  if (!pul_sandbox_restart (player->sandbox, error))
    return FALSE;
  pul_player_start_session (player);
  return TRUE;
}

static void
draw_session (cairo_t *cr, gpointer session)
{
  pul_session_draw (session, 1, cr);
}

static gboolean
play_picture (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulXY size = pul_session_get_size (player->session, 1);
  return pul_export (arguments->words[1] ? arguments->rest : arguments->words[0], (int) size.x,
                     (int) size.y, draw_session, player->session, error);
}

const PulStep pul_steps[] = {
  { "at", "TIME", 1, PUL_REST_OF_LINE, play_at },
  { "set-clock", "TIME", 1, PUL_REST_OF_LINE, play_set_clock },
  { "wait", "DURATION", 1, PUL_REST_OF_LINE, play_wait },
  { "set", "VAR VALUE", 2, PUL_REST_OF_LINE, play_set },
  { "raw", "VAR VALUE", 2, PUL_REST_OF_LINE, play_raw },
  { "fail", "VAR", 1, 1, play_fail },
  { "click", "MASK/OBJECT [X Y]", 1, 3, play_click },
  { "right-click", "MASK/OBJECT [X Y]", 1, 3, play_right_click },
  { "right-drag", "MASK X Y X Y", 5, 5, play_right_drag },
  { "move-window", "MASK X Y", 3, 3, play_move_window },
  { "resize-window", "MASK WIDTH HEIGHT", 3, 3, play_resize_window },
  { "monitors", "N", 1, 1, play_monitors },
  { "kiosk", "", 0, 0, play_kiosk },
  { "answer", "yes|no|TEXT [PASSWORD]", 1, 2, play_answer },
  { "middle-click", "MASK/OBJECT [X Y]", 1, 3, play_middle_click },
  { "ctrl-click", "MASK/OBJECT [X Y]", 1, 3, play_ctrl_click },
  { "press", "MASK/OBJECT [X Y]", 1, 3, play_press },
  { "release", "MASK/OBJECT [X Y]", 1, 3, play_release },
  { "move", "MASK/OBJECT [X Y]", 1, 3, play_move },
  { "scroll", "MASK/OBJECT NOTCHES [X Y]", 2, 4, play_scroll },
  { "type", "TEXT", 1, PUL_REST_OF_LINE, play_type },
  { "key", "NAME", 1, 1, play_key },
  { "key-down", "NAME", 1, 1, play_key_down },
  { "key-up", "NAME", 1, 1, play_key_up },
  { "lose-focus", "", 0, 0, play_lose_focus },
  { "action", "TEXT", 1, PUL_REST_OF_LINE, play_action },
  { "logon", "NAME LEVEL", 2, 2, play_logon },
  { "user", "NAME LEVEL PASSWORD", 3, 3, play_account },
  { "password", "LEVEL PASSWORD", 2, 2, play_account },
  { "logoff", "", 0, 0, play_logoff },
  { "restart", "", 0, 0, play_restart },
  { "picture", "FILE", 1, PUL_REST_OF_LINE, play_picture },
  { "expect" }, /* one of pul_expectations follows */
  { 0 },
};
