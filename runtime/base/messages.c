#include "runtime/base/messages.h"

struct PulMessages
{
  PulClock *clock;
  void (*added) (const PulMessage *, gpointer);
  gpointer data;
  GMutex lock;
  GQueue kept;
  guint64 serial;
};

PulMessages *
pul_messages_new (PulClock *clock, void (*added) (const PulMessage *, gpointer), gpointer data)
{
  PulMessages *self = g_new0 (PulMessages, 1);
  self->clock = clock;
  self->added = added;
  self->data = data;
  g_mutex_init (&self->lock);
  return self;
}

void
pul_messages_free (PulMessages *self)
{
  g_queue_clear_full (&self->kept, g_free);
  g_mutex_clear (&self->lock);
  g_free (self);
}

static PulMessage *
copy_message (const PulMessage *message)
{
  return g_memdup2 (message, sizeof (PulMessage) + strlen (message->text) + 1);
}

void
pul_messages_post (PulMessages *self, PulSeverity severity, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  g_autofree char *formatted = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *text = g_utf8_make_valid (formatted, -1);
  gsize size = strlen (text) + 1;
  g_autofree PulMessage *message = g_malloc (sizeof (PulMessage) + size);
  message->time = pul_clock_wall (self->clock);
  message->severity = severity;
  memcpy (message->text, text, size);

  g_mutex_lock (&self->lock);
  message->serial = ++self->serial;
  g_queue_push_tail (&self->kept, copy_message (message));
  if (self->kept.length > PUL_MAX_MESSAGES)
    g_free (g_queue_pop_head (&self->kept));
  g_mutex_unlock (&self->lock);

  if (self->added)
    self->added (message, self->data);
}

GPtrArray *
pul_messages_since (PulMessages *self, guint64 serial)
{
  GPtrArray *copies = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  for (GList *link = self->kept.head; link; link = link->next)
    if (((PulMessage *) link->data)->serial > serial)
      g_ptr_array_add (copies, copy_message (link->data));
  return copies;
}
