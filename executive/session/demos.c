/* Demonstrations: the operator's input, recorded with its times and played again. Each line of a
 * .demo file is the seconds since the line before, and one of:
 *
 *   move|press|ctrl-press|release|cancel|right-press|right-release MASK X Y
 *   key-down CODE NAME "TEXT"    key-up CODE    action TEXT    answer yes|no
 */

#include "executive/session/session-private.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

#define MAX_RECORDING_SIZE ((gsize) 16 << 20)
#define MOVE_PAUSE_US (40 * G_TIME_SPAN_MILLISECOND)
#define LOOP_PAUSE_US G_TIME_SPAN_SECOND

/* The first are those of PulPointerEvent. */
static const char *const verbs[] = { "move",   "press",       "ctrl-press",    "release",
                                     "cancel", "right-press", "right-release", "key-down",
                                     "key-up", "action",      "answer",        NULL };

enum
{
  KEY_DOWN = PUL_POINTER_SECONDARY_RELEASE + 1,
  KEY_UP,
  ACTION,
  ANSWER
};

typedef struct
{
  gint64 delay_us;
  int verb;
  GStrv words; /* the whole line's */
  char *rest;  /* after the verb */
  PulXY point;
} Event;

struct PulReplay
{
  GArray *events;
  guint next;
  gboolean loops;
  gboolean playing; /* an event, right now */
  PulTimer *timer;
};

static gboolean
check_allowed (const PulSession *self, GError **error)
{
  return self->station->project->workstation.demo != PUL_DEMO_OFF
         || pul_fail (error, _ ("demonstrations need <workstation demo=\"on\">"));
}

gboolean
pul_session_start_recording (PulSession *self, GError **error)
{
  if (!check_allowed (self, error))
    return FALSE;
  if (!self->recording)
    self->recording = g_string_new (NULL);
  self->recorded_at = pul_clock_monotonic (self->station->clock);
  pul_session_changed (self);
  return TRUE;
}

void
pul_session_record (PulSession *self, const char *format, ...)
{
  gint64 now = pul_clock_monotonic (self->station->clock);
  va_list args;

  if (!self->recording || self->recording->len > MAX_RECORDING_SIZE)
    return;
  g_string_append_printf (self->recording, "%.3f ",
                          (double) (now - self->recorded_at) / G_USEC_PER_SEC);
  va_start (args, format);
  g_string_append_vprintf (self->recording, format, args);
  va_end (args);
  g_string_append_c (self->recording, '\n');
  self->recorded_at = now;
}

void
pul_session_record_pointer (PulSession *self, const PulMaskWindow *window, PulPointerEvent event,
                            PulXY point)
{
  if (event != PUL_POINTER_MOVE
      || (point.x >= 0
          && pul_clock_monotonic (self->station->clock) - self->recorded_at >= MOVE_PAUSE_US))
    pul_session_record (self, "%s \"%s\" %.0f %.0f", verbs[event], window->name, point.x, point.y);
}

gboolean
pul_session_end_recording (PulSession *self, GError **error)
{
  g_autoptr (GString) text = g_steal_pointer (&self->recording);
  g_autofree char *folder =
      g_build_filename (self->station->state_folder, pul_file_places[PUL_FILE_DEMO].folder, NULL);
  g_autofree char *path = g_build_filename (folder, "replay.demo", NULL);

  pul_session_changed (self);
  if (!text || !text->len)
    return TRUE;
  if (!pul_folder_make (folder, error)
      || !pul_file_save (path, text->str, (gssize) text->len, error))
    return FALSE;
  pul_messages_post (self->station->messages, PUL_SEVERITY_INFO,
                     _ ("The demonstration is saved as %s"), path);
  return TRUE;
}

static void
clear_event (gpointer data)
{
  g_strfreev (((Event *) data)->words);
  g_free (((Event *) data)->rest);
}

static gboolean
parse_event (const char *line, Event *event, GError **error)
{
  static const guint lengths[] = { 5, 5, 5, 5, 5, 5, 5, 5, 3, 0, 3 };
  g_auto (GStrv) parts = g_regex_split_simple ("^(\\S+)\\s+(\\S+)\\s+", line, 0, 0);

  if (g_strv_length (parts) < 4)
    return pul_fail (error, _ ("expected %s"), "0.5 press MASK X Y");
  if (!pul_parse_duration_between (parts[1], 0, G_TIME_SPAN_DAY, &event->delay_us, error)
      || !pul_parse_choice (parts[2], verbs, &event->verb, error))
    return FALSE;
  event->rest = g_strdup (parts[3]);
  if (event->verb == ACTION)
    return TRUE;
  if (!(event->words = pul_split_words (line, " \t", error)))
    return FALSE;
  if (g_strv_length (event->words) != lengths[event->verb])
    return pul_fail (error, _ ("“%s” takes %u words"), verbs[event->verb],
                     lengths[event->verb] - 2);
  if (event->verb == KEY_DOWN || event->verb == KEY_UP)
    return pul_parse_number (event->words[2], &event->point.x, error);
  return event->verb == ANSWER
         || (pul_parse_number (event->words[3], &event->point.x, error)
             && pul_parse_number (event->words[4], &event->point.y, error));
}

static GArray *
read_events (const char *path, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  GArray *events = g_array_new (FALSE, TRUE, sizeof (Event));
  PulLocation at = pul_location (path, 0);

  g_array_set_clear_func (events, clear_event);
  for (char *cursor = text, *line; (line = pul_text_next_line (&cursor, "#", &at));)
    {
      GError *error = NULL;

      g_array_set_size (events, events->len + 1);
      if (!parse_event (line, &g_array_index (events, Event, events->len - 1), &error))
        pul_problems_take (problems, at, &error);
    }
  return events;
}

void
pul_check_demos (const PulProject *project, PulProblems *problems)
{
  g_auto (GStrv) paths = pul_named_file_list_paths (PUL_FILE_DEMO, project->folder);

  for (char **path = paths; *path; path++)
    g_array_unref (read_events (*path, problems));
}

static void
play_pointer (PulSession *self, const Event *event)
{
  PulMaskWindow *window = pul_session_find_window (self, event->words[2]);
  if (!window)
    return;

  if (event->verb != PUL_POINTER_CANCEL)
    pul_session_show_cursor (
        self, (PulPlacing){ pul_mask_window_to_workspace (window, event->point), window->monitor });
  pul_session_pointer (self, window, event->verb, event->point);
}

static void
play_event (PulSession *self, const Event *event)
{
  const PulInquiry *inquiry = pul_session_get_inquiry (self, FALSE);
  guint code = (guint) CLAMP (event->point.x, 1, G_MAXINT);

  if (event->verb == KEY_DOWN)
    pul_session_key_down (self, code, *event->words[3] ? event->words[3] : NULL,
                          *event->words[4] ? event->words[4] : NULL);
  else if (event->verb == KEY_UP)
    pul_session_key_up (self, code);
  else if (event->verb == ACTION)
    pul_session_ask (self, event->rest);
  else if (event->verb != ANSWER)
    play_pointer (self, event);
  else if (inquiry && inquiry->kind == PUL_INQUIRY_QUESTION && !inquiry->scheduled)
    pul_session_answer (self, inquiry->serial, pul_name_equal (event->rest, "yes"), NULL, NULL);
}

static void
play_next (gpointer data)
{
  PulSession *self = data;
  PulReplay *replay = self->replay;
  gint64 pause_us = 0;

  replay->playing = TRUE;
  play_event (self, &g_array_index (replay->events, Event, replay->next++));
  replay->playing = FALSE;
  if (replay->next == replay->events->len && !replay->loops)
    {
      pul_session_stop_replay (self);
      return;
    }
  if (replay->next == replay->events->len)
    {
      replay->next = 0;
      pause_us = LOOP_PAUSE_US;
    }
  pul_timer_set (replay->timer, pul_clock_monotonic (self->station->clock) + pause_us
                                    + g_array_index (replay->events, Event, replay->next).delay_us);
}

gboolean
pul_session_replay (PulSession *self, const char *name, gboolean loops, GError **error)
{
  /* A demonstration that starts another would never end. */
  if (self->replay || self->recording || pul_session_get_actor (self)->demonstrates)
    return TRUE;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *path = check_allowed (self, error)
                              ? pul_named_file_find (PUL_FILE_DEMO, self->station->project->folder,
                                                     self->station->state_folder, name, error)
                              : NULL;
  g_autoptr (GArray) events = path ? read_events (path, problems) : NULL;
  g_autofree char *mistakes = g_strchomp (pul_problems_to_string (problems));

  if (!events || !events->len)
    return events != NULL;
  if (problems->errors)
    return pul_fail (error, "%s", mistakes);

  /* What the operator holds is released in the operator's name. */
  pul_session_discard (self);
  self->actor.demonstrates = TRUE;
  self->replay =
      g_memdup2 (&(PulReplay){ g_array_ref (events), 0, loops, FALSE,
                               pul_timer_new (self->station->clock, NULL, play_next, self) },
                 sizeof (PulReplay));
  pul_timer_set (self->replay->timer, pul_clock_monotonic (self->station->clock)
                                          + g_array_index (events, Event, 0).delay_us);
  pul_session_changed (self);
  return TRUE;
}

gboolean
pul_session_is_interrupted (const PulSession *self)
{
  return self->replay && !self->replay->playing;
}

/* Nothing that it has begun is left for the operator to confirm by mistake. */
gboolean
pul_session_stop_replay (PulSession *self)
{
  if (!pul_session_is_interrupted (self))
    return FALSE;

  g_autofree PulReplay *replay = g_steal_pointer (&self->replay);
  pul_timer_free (replay->timer);
  g_array_unref (replay->events);
  pul_session_let_go (self);
  pul_session_drop_inquiries (self);
  pul_session_discard (self);
  self->actor.demonstrates = FALSE;
  pul_session_show_cursor (self, (PulPlacing){ 0 });
  return TRUE;
}

PulDemoState
pul_session_get_demo_state (const PulSession *self)
{
  return self->replay ? PUL_DEMO_PLAYING : self->recording ? PUL_DEMO_RECORDING : PUL_DEMO_IDLE;
}

void
pul_session_show_cursor (PulSession *self, PulPlacing cursor)
{
  self->cursor = cursor;
  pul_session_changed (self);
}

PulPlacing
pul_session_get_cursor (const PulSession *self)
{
  return self->cursor;
}
