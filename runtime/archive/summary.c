#include "runtime/archive/summary.h"

#include "runtime/archive/packing.h"

static inline double
seconds (gint64 duration_us)
{
  return (double) duration_us / G_USEC_PER_SEC;
}

/* Chan's rule for joining variances; a sum of squares would cancel on a large, steady value. */
static inline void
weigh_in (PulSummary *self, gint64 duration_us, double mean, double total, double spread)
{
  double before_s = seconds (self->good_us + self->uncertain_us);
  if (duration_us == 0)
    return;

  /* A steady signal has no spread at all, whatever the rounding of its total. */
  double distance =
      before_s == 0 ? 0 : mean - (self->min == self->max ? self->min : self->total / before_s);
  self->spread +=
      spread
      + distance * distance * before_s * seconds (duration_us) / (before_s + seconds (duration_us));
  self->total += total;
}

void
pul_summary_extend (PulSummary *self, gint64 time)
{
  gint64 held = time - self->last.time;
  if (self->count == 0 || held <= 0)
    return;

  if (pul_sample_is_bad (&self->last))
    self->gap_total += self->last_known * seconds (held);
  else
    {
      weigh_in (self, held, self->last_known, self->last_known * seconds (held), 0);
      *(pul_sample_is_good (&self->last) ? &self->good_us : &self->uncertain_us) += held;
    }
  self->last.time = time;
}

static inline void
step_to (PulSummary *self, double value, gint64 time)
{
  if (!self->known)
    {
      self->known = TRUE;
      self->min = self->max = self->first_known = value;
      self->first_known_time = time;
    }
  else if (value > self->last_known)
    self->rise += value - self->last_known;
  else
    self->fall += self->last_known - value;
}

void
pul_summary_add (PulSummary *self, const PulSample *sample)
{
  pul_summary_extend (self, sample->time);
  if (self->count++ == 0)
    self->first = *sample;
  self->last = *sample;
  if (pul_sample_is_bad (sample))
    return;

  double value = pul_value_to_double (&sample->value);
  step_to (self, value, sample->time);
  self->last_known = value;
  self->min = MIN (self->min, value);
  self->max = MAX (self->max, value);
}

void
pul_summary_join (PulSummary *self, const PulSummary *next)
{
  if (next->count == 0)
    return;

  pul_summary_extend (self, next->first.time);
  if (self->count == 0)
    self->first = next->first;
  self->count += next->count;
  self->last = next->last;
  self->gap_total +=
      next->gap_total
      + self->last_known
            * seconds ((next->known ? next->first_known_time : next->last.time) - next->first.time);
  if (!next->known)
    return;

  step_to (self, next->first_known, next->first_known_time);
  gint64 duration_us = next->good_us + next->uncertain_us;
  weigh_in (self, duration_us,
            next->min == next->max || !duration_us ? next->min
                                                   : next->total / seconds (duration_us),
            next->total, next->spread);
  self->good_us += next->good_us;
  self->uncertain_us += next->uncertain_us;
  self->last_known = next->last_known;
  self->min = MIN (self->min, next->min);
  self->max = MAX (self->max, next->max);
  self->rise += next->rise;
  self->fall += next->fall;
}

static void
put_sample (PulBytes *out, const PulSample *sample, gint64 origin)
{
  pul_bytes_put (out, pul_zigzag (sample->time - origin));
  pul_bytes_put (out, (guint64) sample->status << 3 | sample->value.kind);
  pul_bytes_put (out, sample->value.u);
}

static PulSample
get_sample (PulCursor *in, gint64 origin)
{
  PulSample sample = { .time = (gint64) (origin + pul_unzigzag (pul_cursor_get (in))) };
  guint64 tag = pul_cursor_get (in);
  sample.status = (guint32) (tag >> 3);
  sample.value = (PulValue){ .kind = MIN (tag & 7, PUL_KIND_REAL), .u = pul_cursor_get (in) };
  return sample;
}

static const gsize stored_doubles[] = {
  offsetof (PulSummary, min),         offsetof (PulSummary, max),
  offsetof (PulSummary, total),       offsetof (PulSummary, spread),
  offsetof (PulSummary, first_known), offsetof (PulSummary, last_known),
  offsetof (PulSummary, rise),        offsetof (PulSummary, fall),
  offsetof (PulSummary, gap_total),
};

void
pul_summary_encode (PulBytes *out, guint32 series, const PulSummary *self)
{
  out->length = 0;
  pul_bytes_put (out, (guint64) self->count << 1 | self->known);
  put_sample (out, &self->first, 0);
  put_sample (out, &self->last, self->first.time);
  if (self->known)
    {
      pul_bytes_put (out, self->good_us);
      pul_bytes_put (out, self->uncertain_us);
      pul_bytes_put (out, self->first_known_time - self->first.time);
      for (gsize i = 0; i < G_N_ELEMENTS (stored_doubles); i++)
        pul_bytes_put_double (out, G_STRUCT_MEMBER (double, self, stored_doubles[i]));
    }
  pul_checksum_append (out, series);
}

gboolean
pul_summary_decode (gconstpointer data, gsize length, guint32 series, PulSummary *self)
{
  PulCursor in = pul_checksum_open (data, length, series);
  guint64 head = pul_cursor_get (&in);

  *self = (PulSummary){ .count = (guint32) (head >> 1), .known = (head & 1) != 0 };
  self->first = get_sample (&in, 0);
  self->last = get_sample (&in, self->first.time);
  if (self->known)
    {
      self->good_us = (gint64) pul_cursor_get (&in);
      self->uncertain_us = (gint64) pul_cursor_get (&in);
      self->first_known_time = (gint64) (self->first.time + pul_cursor_get (&in));
      for (gsize i = 0; i < G_N_ELEMENTS (stored_doubles); i++)
        G_STRUCT_MEMBER (double, self, stored_doubles[i]) = pul_cursor_get_double (&in);
    }
  return !in.failed;
}
