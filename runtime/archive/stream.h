/* Samples coded one at a time, each against the one before: for the journal, and for the tails
 * that wait in memory to be sealed. A regular sample takes one or two bytes. */
#pragma once

#include "runtime/archive/bytes.h"
#include "runtime/archive/code.h"

/* Starts as zeros, for writing and for reading. */
typedef struct
{
  guint64 time;
  guint64 step;
  guint64 code;
  guint32 status;
  PulKind kind;
} PulStream;

enum
{
  PUL_STREAM_NEW_STEP = 1,
  PUL_STREAM_IN_FULL = 2,
  PUL_STREAM_FLAG_BITS = 2
};

static inline void
pul_stream_put (PulStream *self, PulBytes *out, const PulSample *sample, const PulScale *scale)
{
  guint64 code;
  gboolean exact = pul_value_to_code (&sample->value, scale, &code);
  guint64 change = pul_zigzag (code - self->code);
  guint64 step = sample->time - self->time;
  gboolean in_full =
      !exact || change >> 62 || sample->status != self->status || sample->value.kind != self->kind;

  pul_bytes_put (out, (in_full ? PUL_STREAM_IN_FULL : change << PUL_STREAM_FLAG_BITS)
                          | (step != self->step));
  if (step != self->step)
    pul_bytes_put (out, pul_zigzag (step - self->step));
  if (in_full)
    {
      pul_bytes_put (out, (guint64) sample->status << 3 | sample->value.kind);
      pul_bytes_put (out, sample->value.u);
    }
  *self = (PulStream){ sample->time, step, exact ? code : 0, sample->status, sample->value.kind };
}

static inline PulSample
pul_stream_get (PulStream *self, PulCursor *in, const PulScale *scale)
{
  guint64 head = pul_cursor_get (in);
  if (head & PUL_STREAM_NEW_STEP)
    self->step += pul_unzigzag (pul_cursor_get (in));
  self->time += self->step;

  PulValue value;
  if (head & PUL_STREAM_IN_FULL)
    {
      guint64 tag = pul_cursor_get (in);
      self->status = (guint32) (tag >> 3);
      self->kind = MIN (tag & 7, PUL_KIND_REAL);
      value = (PulValue){ .kind = self->kind, .u = pul_cursor_get (in) };
      if (!pul_value_to_code (&value, scale, &self->code))
        self->code = 0;
    }
  else
    {
      self->code += pul_unzigzag (head >> PUL_STREAM_FLAG_BITS);
      value = pul_code_to_value (self->code, self->kind, scale);
    }
  return (PulSample){ value, (gint64) self->time, self->status };
}
