#include "executive/windows/sound/sounder.h"

#include "executive/windows/sound/speaker.h"

#define RETRY_US (30 * G_TIME_SPAN_SECOND)
#define LONGEST_US (60 * G_TIME_SPAN_SECOND) /* a sound that has not ended by then is stuck */

struct PulSounder
{
  PulSession *session;
  GdkDisplay *display;
  PulSpeaker *speaker;
  PulTimer *timer;
  PulAlarmType type;     /* what sounds, or pauses before its repetition */
  GCancellable *playing; /* or NULL */
  const char *path;      /* of what is playing */
  GHashTable *bad_files; /* interned paths that the operator has been told of */
  gboolean is_mute;      /* likewise: not even a built-in sound could be played */
  gint64 next_attempt;   /* the bell serves until then */
};

static const int pauses_ms[] = { [PUL_ALARM_MESSAGE] = 8000,
                                 [PUL_ALARM_SYSTEM] = 5000,
                                 [PUL_ALARM_WARNING] = 4000,
                                 [PUL_ALARM_ALARM] = 2000,
                                 [PUL_ALARM_IMPORTANT] = 700 };

static PulStation *
station_of (const PulSounder *self)
{
  return pul_session_get_station (self->session);
}

static gint64
now (const PulSounder *self)
{
  return pul_clock_monotonic (station_of (self)->clock);
}

static void
pause_or_end (PulSounder *self)
{
  if (!station_of (self)->project->alarms->repeats_sound)
    self->type = PUL_ALARM_IGNORED;
  pul_timer_set (self->timer, self->type
                                  ? now (self) + pauses_ms[self->type] * G_TIME_SPAN_MILLISECOND
                                  : PUL_NEVER);
}

static void
ring_bell (PulSounder *self)
{
  gdk_display_beep (self->display);
  pause_or_end (self);
}

static void
give_up (PulSounder *self, const char *reason)
{
  if (!self->is_mute)
    pul_messages_post (
        station_of (self)->messages, PUL_SEVERITY_WARNING,
        _ ("Alarms cannot be sounded (%s), so the display's bell is used. Check the sound device."),
        reason);
  self->is_mute = TRUE;
  self->next_attempt = now (self) + RETRY_US;
  ring_bell (self);
}

static void on_played (GObject *unused, GAsyncResult *result, gpointer data);

/* @failed_file, if not NULL, is the one that the built-in sound stands in for. */
static void
play (PulSounder *self, const char *path, const char *failed_file)
{
  self->path = path;
  self->playing = g_cancellable_new ();
  g_object_set_data (G_OBJECT (self->playing), "failed-file", (gpointer) failed_file);
  pul_timer_set (self->timer, now (self) + LONGEST_US);
  pul_speaker_play (self->speaker, self->type, path, self->playing, on_played, self);
}

static void
on_played (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulSounder *self = data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  g_autoptr (GCancellable) ended = g_steal_pointer (&self->playing);
  char *failed_file = g_object_get_data (G_OBJECT (ended), "failed-file");

  if (error && *self->path)
    play (self, "", self->path);
  else if (error)
    give_up (self, error->message);
  else
    {
      /* Only now is it known that the file is at fault, and not the device. */
      if (failed_file && g_hash_table_add (self->bad_files, failed_file))
        pul_messages_post (station_of (self)->messages, PUL_SEVERITY_WARNING,
                           _ ("%s cannot be played, so the built-in sound is used. It must be a "
                              "WAV or Ogg Vorbis file."),
                           failed_file);
      self->is_mute = FALSE;
      pause_or_end (self);
    }
}

static void
stop (PulSounder *self)
{
  pul_timer_set (self->timer, PUL_NEVER);
  if (!self->playing)
    return;
  g_cancellable_cancel (self->playing);
  g_clear_object (&self->playing);
  pul_speaker_stop (self->speaker);
}

static void
sound (PulSounder *self)
{
  const char *path = self->type ? station_of (self)->project->alarms->sounds[self->type] : NULL;

  if (path && now (self) < self->next_attempt)
    ring_bell (self);
  else if (path)
    play (self, g_intern_string (path), NULL);
}

static void
on_time (gpointer data)
{
  PulSounder *self = data;

  if (!self->playing)
    {
      sound (self);
      return;
    }
  stop (self);
  give_up (self, _ ("a sound did not end within a minute"));
}

void
pul_sounder_set (PulSounder *self, PulAlarmType loudest, PulAlarmType fresh)
{
  gboolean repeats = station_of (self)->project->alarms->repeats_sound;
  PulAlarmType wanted = repeats || !loudest ? loudest : MAX (fresh, self->type);

  if (wanted == self->type)
    return;
  stop (self);
  self->type = wanted;
  sound (self);
}

PulSounder *
pul_sounder_new (PulSession *session, GdkDisplay *display)
{
  PulSounder *self = g_new0 (PulSounder, 1);

  self->session = session;
  self->display = display;
  self->speaker = pul_speaker_new ();
  self->timer = pul_timer_new (station_of (self)->clock, NULL, on_time, self);
  self->bad_files = g_hash_table_new (NULL, NULL);
  return self;
}

void
pul_sounder_free (PulSounder *self)
{
  stop (self);
  pul_speaker_free (self->speaker);
  pul_timer_free (self->timer);
  g_hash_table_unref (self->bad_files);
  g_free (self);
}
