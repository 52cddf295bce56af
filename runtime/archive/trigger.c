#include "runtime/archive/trigger.h"

#include "runtime/base/clock.h"

struct PulTrigger
{
  PulRecorder *recorder;
  PulVarId variable;
  PulConditionMemory *memory;
  gint64 period; /* the start of the last one evaluated */
  gboolean recording;
  gint64 record_until;

  PulSample *recent; /* a ring of the samples that were not recorded */
  guint capacity;
  guint first;
  guint count;
};

PulTrigger *
pul_trigger_new (PulRecorder *recorder, PulVarId variable)
{
  const PulArchiving *archiving = recorder->archiving;
  PulTrigger *self = g_new0 (PulTrigger, 1);
  *self = (PulTrigger){ .recorder = recorder,
                        .variable = variable,
                        .memory = pul_condition_memory_new (archiving->condition),
                        .period = G_MININT64 };
  self->capacity =
      (guint) ((archiving->before_us + archiving->period_us - 1) / archiving->period_us);
  self->recent = g_new (PulSample, self->capacity);
  return self;
}

void
pul_trigger_free (PulTrigger *self)
{
  g_free (self->memory);
  g_free (self->recent);
  g_free (self);
}

static void
remember (PulTrigger *self, const PulSample *sample)
{
  if (self->capacity == 0)
    return;
  self->recent[(self->first + self->count) % self->capacity] = *sample;
  if (self->count < self->capacity)
    self->count++;
  else
    self->first = (self->first + 1) % self->capacity;
}

void
pul_trigger_take_over (PulTrigger *self, const PulTrigger *before)
{
  self->recording = !before || before->recording;
  if (!before)
    return;

  self->record_until = before->record_until;
  if (before->recorder->archiving->period_us != self->recorder->archiving->period_us)
    return;
  self->period = before->period;
  for (guint i = 0; i < before->count; i++)
    remember (self, &before->recent[(before->first + i) % before->capacity]);
  if (before->recorder->archiving->condition_text == self->recorder->archiving->condition_text)
    pul_condition_memory_take_over (self->memory, before->memory);
}

static void
record (PulTrigger *self, const PulSample *sample, GArray *records)
{
  PulSample *stored = &self->recorder->stored;
  /* Where two recordings meet, the sample takes the place of the gap between them. */
  if (stored->status == PUL_STATUS_DOWN && stored->time == sample->time)
    stored->time -= G_TIME_SPAN_MILLISECOND;
  pul_recorder_offer (self->recorder, sample, sample->time, records);
}

static void
evaluate (PulTrigger *self, const PulSample *live, gint64 now, GArray *records)
{
  const PulArchiving *archiving = self->recorder->archiving;
  PulSample sample = { live[self->variable].value, self->period, live[self->variable].status };

  if (pul_condition_holds (archiving->condition, self->memory, self->variable, live)
      && live[self->variable].time)
    {
      for (guint i = 0; i < self->count; i++)
        record (self, &self->recent[(self->first + i) % self->capacity], records);
      self->count = 0;
      self->recording = TRUE;
      self->record_until = self->period + archiving->after_us;
    }
  else if (self->recording && self->period > self->record_until)
    {
      pul_recorder_offer (self->recorder,
                          &(PulSample){ .time = self->period, .status = PUL_STATUS_DOWN }, now,
                          records);
      self->recording = FALSE;
    }

  if (!self->recording)
    remember (self, &sample);
  else
    {
      record (self, &sample, records);
      pul_recorder_tick (self->recorder, now, records);
    }
}

/* A little into each period, when the scan that began with it has come in. */
gint64
pul_trigger_poll (PulTrigger *self, const PulSample *live, gint64 now, GArray *records)
{
  gint64 length = self->recorder->archiving->period_us;
  gint64 delay = MIN (length, G_TIME_SPAN_SECOND) * 2 / 5;
  gint64 period = pul_floor_to (now - delay, length);

  if (period < self->period)
    {
      self->count = 0;
      self->record_until += period - self->period;
    }
  /* The period in which the station started is partly over, and may lie before the last stop. */
  if (period != self->period && self->period != G_MININT64)
    {
      self->period = period;
      evaluate (self, live, now, records);
    }
  self->period = period;
  return period + length + delay;
}
