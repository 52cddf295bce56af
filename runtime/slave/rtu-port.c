/* Modbus RTU for a slave. A USB adapter joins and splits frames as it likes, so they are told apart
 * by length and checksum; silence only says when to look. */
#include "runtime/drivers/modbus/line-frame.h"
#include "runtime/slave/config.h"
#include "runtime/slave/map.h"
#include "runtime/slave/responder.h"

#include <errno.h>
#include <glib-unix.h>
#include <modbus.h>

#define MIN_FRAME 4
/* After this much more silence, a frame that is not whole never will be. */
#define PATIENCE_US (50 * G_TIME_SPAN_MILLISECOND)
#define REOPEN_US G_TIME_SPAN_SECOND

typedef struct
{
  PulSlavePort parent;
  PulResponder *responder;
  const PulSlaveSettings *settings;
  int fd;
  GSource *source;
  PulTimer *silence;
  PulTimer *reopening;

  gboolean may_reply; /* nothing has come since the request */
  gboolean last_chance;
  gsize echo_left;
  gsize length;
  guint8 bytes[4 * MODBUS_RTU_MAX_ADU_LENGTH];
} Port;

static void
set_timer (Port *self, PulTimer *timer, gint64 delay_us)
{
  pul_timer_set (timer, pul_clock_monotonic (self->responder->station->clock) + delay_us);
}

static void
send_reply (const PulModbusPdu *reply, gpointer data)
{
  Port *self = data;
  guint8 frame[MODBUS_RTU_MAX_ADU_LENGTH] = { reply->unit };
  gsize length = 1 + reply->length;
  if (!self->may_reply)
    return;

  memcpy (frame + 1, reply->data, reply->length);
  guint16 sum = pul_modbus_crc (frame, length);
  frame[length++] = sum & 0xFF;
  frame[length++] = sum >> 8;
  gssize sent = write (self->fd, frame, length);
  self->echo_left = self->settings->echo ? MAX (sent, 0) : 0;
}

static gboolean
is_ours (Port *self, guint unit)
{
  return unit == self->settings->unit || pul_slave_map_has_unit (self->responder->map, unit);
}

static gboolean
is_frame (const guint8 *bytes, gsize length, gsize available)
{
  return length >= MIN_FRAME && length <= MIN (available, MODBUS_RTU_MAX_ADU_LENGTH)
         && pul_modbus_crc (bytes, length) == 0;
}

/* The length of the request or reply, of a function that we know, at @bytes; or 0. */
static gsize
measure_frame (const guint8 *bytes, gsize available)
{
  if (available < MIN_FRAME)
    return 0;

  guint code = bytes[1];
  gboolean many =
      code == MODBUS_FC_WRITE_MULTIPLE_COILS || code == MODBUS_FC_WRITE_MULTIPLE_REGISTERS;
  if (code & 0x80)
    return is_frame (bytes, 5, available) ? 5 : 0;
  if (many && available > 6 && is_frame (bytes, 9 + bytes[6], available))
    return 9 + bytes[6];
  if ((many || code <= MODBUS_FC_WRITE_SINGLE_REGISTER) && is_frame (bytes, 8, available))
    return 8;
  return code <= MODBUS_FC_READ_INPUT_REGISTERS && is_frame (bytes, 5 + bytes[2], available)
             ? 5 + bytes[2]
             : 0;
}

/* Only the last frame can be a request that still waits for its reply. */
static void
on_silence (gpointer data)
{
  Port *self = data;
  const guint8 *frame = self->bytes;
  gsize length = self->length;

  for (gsize size; (size = measure_frame (frame, length)) && size < length; length -= size)
    frame += size;
  if (!measure_frame (frame, length) && !self->last_chance)
    {
      self->last_chance = TRUE;
      set_timer (self, self->silence,
                 PATIENCE_US + pul_serial_frame_gap_us (&self->settings->serial));
      return;
    }

  self->length = 0;
  if (is_frame (frame, length, length) && is_ours (self, frame[0]) && !(frame[1] & 0x80)
      && !self->responder->waiting)
    {
      PulModbusPdu request = { .unit = frame[0], .length = length - 3 };
      memcpy (request.data, frame + 1, request.length);
      self->may_reply = TRUE;
      pul_responder_answer (self->responder, &request, send_reply, self);
    }
}

static void
close_line (Port *self)
{
  if (!self->source)
    return;
  g_source_destroy (self->source);
  g_clear_pointer (&self->source, g_source_unref);
  close (self->fd);
  self->length = self->echo_left = 0;
  self->may_reply = FALSE;
}

static gboolean
on_readable (int fd, GIOCondition condition, gpointer data)
{
  Port *self = data;
  if (self->length == sizeof self->bytes)
    self->length = 0;

  gssize count = read (fd, self->bytes + self->length,
                       self->echo_left ? self->echo_left : sizeof self->bytes - self->length);
  if (count > 0 && self->echo_left)
    self->echo_left -= count;
  else if (count > 0)
    {
      self->length += count;
      self->may_reply = self->last_chance = FALSE;
      set_timer (self, self->silence, pul_serial_frame_gap_us (&self->settings->serial));
    }
  else if (count == 0 || (errno != EAGAIN && errno != EINTR))
    {
      pul_messages_post (self->responder->station->messages, PUL_SEVERITY_ERROR,
                         _ ("Channel %s: %s is gone"), self->responder->config->name,
                         self->settings->serial.device);
      close_line (self);
      set_timer (self, self->reopening, REOPEN_US);
    }
  return G_SOURCE_CONTINUE;
}

static gboolean
open_line (Port *self, GError **error)
{
  self->fd = pul_serial_open (&self->settings->serial, error);
  if (self->fd < 0)
    return FALSE;

  self->source = g_unix_fd_source_new (self->fd, G_IO_IN | G_IO_HUP | G_IO_ERR);
  g_source_set_callback (self->source, G_SOURCE_FUNC (on_readable), self, NULL);
  g_source_attach (self->source, g_main_context_get_thread_default ());
  pul_messages_post (self->responder->station->messages, PUL_SEVERITY_INFO,
                     _ ("Channel %s: listening on %s"), self->responder->config->name,
                     self->settings->serial.device);
  return TRUE;
}

static void
reopen (gpointer data)
{
  Port *self = data;
  if (!open_line (self, NULL))
    set_timer (self, self->reopening, REOPEN_US);
}

static void
free_port (PulSlavePort *port)
{
  Port *self = (Port *) port;
  close_line (self);
  pul_timer_free (self->silence);
  pul_timer_free (self->reopening);
  g_free (self);
}

PulSlavePort *
pul_slave_rtu_port_new (PulResponder *responder, GError **error)
{
  Port *self = g_new0 (Port, 1);
  self->parent.free = free_port;
  self->responder = responder;
  self->settings = pul_slave_settings (responder->config);
  self->silence = pul_timer_new (responder->station->clock, NULL, on_silence, self);
  self->reopening = pul_timer_new (responder->station->clock, NULL, reopen, self);
  if (open_line (self, error))
    return &self->parent;

  free_port (&self->parent);
  return NULL;
}
