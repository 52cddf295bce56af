#include "runtime/archive/recorder.h"

#include "runtime/base/clock.h"

#include <math.h>

/* A constant value is stored again this often, so that no read has to look far back for it and
 * it does not vanish with an expired file. */
#define REPEAT_US (10 * G_TIME_SPAN_MINUTE)
/* At the start of a period, a fresh sample gets this long to arrive before an older one is used. */
#define GRACE_US (400 * G_TIME_SPAN_MILLISECOND)

void
pul_recorder_init (PulRecorder *self, const PulArchiving *archiving, guint32 series,
                   gint64 last_end)
{
  *self = (PulRecorder){ .archiving = archiving,
                         .series = series,
                         .stored = { .time = last_end, .status = PUL_STATUS_DOWN } };
}

void
pul_recorder_take_over (PulRecorder *self, const PulRecorder *before)
{
  const PulArchiving *archiving = self->archiving;
  gint64 step = MAX (archiving->period_us, archiving->precision_us);

  *self = *before;
  self->archiving = archiving;
  /* A sample that waits must not be dated before its time. */
  gint64 latest = self->has_waiting ? self->waiting.time : self->stored.time;
  self->next_period = MIN (self->next_period, pul_floor_to (latest, step) + step);
}

static void
append (const PulRecorder *self, const PulSample *sample, GArray *records)
{
  PulRecord record = { self->series, *sample };
  g_array_append_val (records, record);
}

/* The clock has gone back. The last sample from before would hold over whatever happens from now
 * on, an outage or a stop included, so a gap ends it. */
static void
open_overlap (PulRecorder *self, GArray *records)
{
  self->overlap_end = self->stored.time;
  if (pul_sample_is_bad (&self->stored))
    return;
  self->overlap_end += G_TIME_SPAN_MILLISECOND;
  append (self, &(PulSample){ .time = self->overlap_end, .status = PUL_STATUS_DOWN }, records);
}

/* Once the clock has caught up, the present sample takes the place of that gap. */
static void
close_overlap (PulRecorder *self, gint64 time, GArray *records)
{
  if (!self->overlap_end || time < self->overlap_end)
    return;
  self->stored.time = self->overlap_end;
  self->next_period = MAX (self->next_period, self->overlap_end);
  self->overlap_end = 0;
  append (self, &self->stored, records);
}

static void
store (PulRecorder *self, const PulSample *sample, gint64 time, GArray *records)
{
  const PulArchiving *archiving = self->archiving;
  close_overlap (self, time, records);
  if (time < self->stored.time && !self->overlap_end)
    open_overlap (self, records);
  self->stored = (PulSample){ pul_sample_is_bad (sample) ? (PulValue){ 0 } : sample->value, time,
                              sample->status };
  self->has_waiting = FALSE;
  self->next_period = pul_floor_to (time, archiving->period_us) + archiving->period_us;
  if (archiving->precision_us > archiving->period_us)
    self->next_period = pul_floor_to (time, archiving->precision_us) + archiving->precision_us;
  append (self, &self->stored, records);
}

/* The nearest multiple of the precision that is not in the future. */
static gint64
round_time (const PulRecorder *self, gint64 time, gint64 now)
{
  gint64 precision = self->archiving->precision_us;
  gint64 nearest = pul_floor_to (time + precision / 2, precision);
  return nearest > now && nearest > time ? nearest - precision : nearest;
}

/* Off the grid, to the millisecond, and never on top of the sample before. */
static void
store_exactly (PulRecorder *self, const PulSample *sample, GArray *records)
{
  gint64 time = pul_floor_to (sample->time, G_TIME_SPAN_MILLISECOND);
  if (time <= self->stored.time && time > self->stored.time - G_TIME_SPAN_SECOND)
    time = self->stored.time + G_TIME_SPAN_MILLISECOND;
  store (self, sample, time, records);
}

static gboolean
is_news (const PulRecorder *self, const PulSample *sample)
{
  double dead_band = self->archiving->dead_band;
  if (self->archiving->no_pack)
    return TRUE;
  if (dead_band > 0)
    return fabs (pul_value_to_double (&sample->value) - pul_value_to_double (&self->stored.value))
           >= dead_band * (1 - 1e-9);
  return sample->value.u != self->stored.value.u || sample->value.kind != self->stored.value.kind;
}

static void
store_waiting (PulRecorder *self, gint64 before, GArray *records)
{
  if (self->has_waiting && self->next_period < before)
    store (self, &self->waiting, self->next_period, records);
}

/* In an archive of type B a sample goes wherever its own time says. */
static void
store_out_of_order (PulRecorder *self, const PulSample *sample, gint64 now, GArray *records)
{
  gint64 time = round_time (self, sample->time, now);
  PulSample placed = { pul_sample_is_bad (sample) ? (PulValue){ 0 } : sample->value,
                       self->archiving->all ? time
                                            : pul_floor_to (time, self->archiving->period_us),
                       sample->status };

  if (self->archiving->all && placed.time >= self->stored.time)
    self->stored = placed;
  append (self, &placed, records);
}

void
pul_recorder_offer (PulRecorder *self, const PulSample *sample, gint64 now, GArray *records)
{
  const PulArchiving *archiving = self->archiving;

  if (archiving->type == 'B'
      && (archiving->all || (sample->time < self->stored.time && self->stored.time <= now)))
    {
      store_out_of_order (self, sample, now, records);
      return;
    }
  if (pul_sample_is_bad (sample) && pul_sample_is_bad (&self->stored))
    return;
  if (sample->status != self->stored.status)
    {
      store_waiting (self, sample->time, records);
      store_exactly (self, sample, records);
      return;
    }

  gint64 time = round_time (self, sample->time, now);
  store_waiting (self, time - archiving->period_us + 1, records);
  self->has_waiting = FALSE;
  if (!is_news (self, sample))
    return;

  gboolean clock_went_back =
      time < self->stored.time - MAX (archiving->period_us, archiving->precision_us);
  if (time >= self->next_period || clock_went_back)
    store (self, sample, time, records);
  else
    {
      self->waiting = *sample;
      self->has_waiting = TRUE;
    }
}

void
pul_recorder_tick (PulRecorder *self, gint64 now, GArray *records)
{
  gint64 settled = now - GRACE_US;
  if (pul_sample_is_bad (&self->stored) || self->archiving->all)
    return;

  if (now < self->stored.time - G_TIME_SPAN_SECOND)
    {
      PulSample present = self->has_waiting ? self->waiting : self->stored;
      store (self, &present, pul_floor_to (now, G_TIME_SPAN_MILLISECOND), records);
    }
  close_overlap (self, settled, records);
  if (settled <= self->next_period)
    return;

  if (self->has_waiting)
    store_waiting (self, settled, records);
  else if (self->archiving->no_pack || settled - self->stored.time >= REPEAT_US)
    {
      gint64 time = MAX (pul_floor_to (settled, self->archiving->period_us), self->next_period);
      PulSample same = self->stored;
      /* A sample that is late for this period may still replace the repeated one. */
      store (self, &same, time, records);
      if (!self->archiving->no_pack)
        self->next_period = time;
    }
}

void
pul_recorder_finish (PulRecorder *self, gint64 now, GArray *records)
{
  store_waiting (self, now, records);
  PulSample last = self->waiting;
  if (self->has_waiting)
    store_exactly (self, &last, records);
}
