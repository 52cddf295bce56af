#include "executive/windows/sound/speaker.h"

#include "executive/windows/sound/tones.h"

#include <errno.h>
#include <gsound.h>
#include <sys/mman.h>
#include <unistd.h>

struct PulSpeaker
{
  GThreadPool *thread;
  /* The thread's own. */
  GCancellable *playing;
  int tones[PUL_ALARM_IMPORTANT + 1]; /* files in memory, which a full disk cannot silence; or -1 */
};

/* Without a task, it only ends what is playing. */
typedef struct
{
  GTask *task;
  PulAlarmType type;
  const char *path; /* interned */
  gboolean is_last;
} Job;

/* Forgotten after a failure, since a sound server may have started meanwhile. */
static GSoundContext *usual_context;

static char *
find_tone (PulSpeaker *self, PulAlarmType type, GError **error)
{
  if (self->tones[type] < 0)
    {
      g_autoptr (GBytes) tone = pul_tone_make (type);
      gsize size = g_bytes_get_size (tone);
      int file = memfd_create ("tone", MFD_CLOEXEC);

      if (file < 0 || write (file, g_bytes_get_data (tone, NULL), size) != (gssize) size)
        {
          pul_set_error (error, "%s", g_strerror (errno));
          if (file >= 0)
            close (file);
          return NULL;
        }
      self->tones[type] = file;
    }
  return g_strdup_printf ("/proc/self/fd/%d", self->tones[type]);
}

static void
on_played (GObject *context, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  GError *error = NULL;

  if (gsound_context_play_full_finish (GSOUND_CONTEXT (context), result, &error))
    {
      g_task_return_boolean (task, TRUE);
      return;
    }
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_atomic_pointer_set (&usual_context, NULL);
  g_task_return_error (task, error);
}

static GSoundContext *
open_context (const char *driver, GError **error)
{
  GSoundContext *context = gsound_context_new (NULL, error);

  if (context
      && !(gsound_context_set_driver (context, driver, error)
           && gsound_context_open (context, error)))
    g_clear_object (&context);
  return context;
}

/* Left to itself, libcanberra takes its PulseAudio driver even where no sound server runs, as in
 * most kiosks, and never comes to ALSA. A context is never closed: that would unload the driver
 * under a thread of its own that is still ending. */
static GSoundContext *
find_context (GError **error)
{
  static GMutex mutex;
  static GSoundContext *contexts[2];
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  const char *chosen = g_getenv ("CANBERRA_DRIVER");
  const char *drivers[] = { chosen ? chosen : "pulse", chosen ? NULL : "alsa", NULL };
  GSoundContext *found = g_atomic_pointer_get (&usual_context);

  for (gsize i = 0; !found && drivers[i]; i++)
    {
      if (!contexts[i])
        contexts[i] = open_context (drivers[i], drivers[i + 1] ? NULL : error);
      found = contexts[i];
    }
  g_atomic_pointer_set (&usual_context, found);
  return found;
}

static void
play (PulSpeaker *self, const Job *job)
{
  GError *error = NULL;
  g_autofree char *path = *job->path ? g_strdup (job->path) : find_tone (self, job->type, &error);
  GSoundContext *context = path ? find_context (&error) : NULL;

  if (error)
    {
      g_task_return_error (job->task, error);
      g_object_unref (job->task);
      return;
    }

  /* In the role of an event it would be muted together with the desktop's clicks and chimes. */
  self->playing = g_cancellable_new ();
  gsound_context_play_full (context, self->playing, on_played, job->task,
                            GSOUND_ATTR_MEDIA_FILENAME, path, GSOUND_ATTR_MEDIA_ROLE, "alarm",
                            GSOUND_ATTR_CANBERRA_CACHE_CONTROL, "never", NULL);
}

static void
run_job (gpointer data, gpointer speaker)
{
  g_autofree Job *job = data;
  PulSpeaker *self = speaker;

  g_cancellable_cancel (self->playing);
  g_clear_object (&self->playing);
  if (job->task && g_task_return_error_if_cancelled (job->task))
    g_object_unref (job->task);
  else if (job->task)
    play (self, job);
  if (!job->is_last)
    return;

  for (gsize i = 0; i < G_N_ELEMENTS (self->tones); i++)
    if (self->tones[i] >= 0)
      close (self->tones[i]);
  g_free (self);
}

static void
post (GThreadPool *thread, Job job)
{
  g_thread_pool_push (thread, g_memdup2 (&job, sizeof job), NULL);
}

PulSpeaker *
pul_speaker_new (void)
{
  PulSpeaker *self = g_new0 (PulSpeaker, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (self->tones); i++)
    self->tones[i] = -1;
  self->thread = g_thread_pool_new (run_job, self, 1, FALSE, NULL);
  return self;
}

void
pul_speaker_free (PulSpeaker *self)
{
  GThreadPool *thread = self->thread;

  post (thread, (Job){ .is_last = TRUE });
  g_thread_pool_free (thread, FALSE, FALSE);
}

void
pul_speaker_play (PulSpeaker *self, PulAlarmType type, const char *path, GCancellable *cancellable,
                  GAsyncReadyCallback callback, gpointer data)
{
  post (self->thread,
        (Job){ g_task_new (NULL, cancellable, callback, data), type, g_intern_string (path) });
}

void
pul_speaker_stop (PulSpeaker *self)
{
  post (self->thread, (Job){ 0 });
}
