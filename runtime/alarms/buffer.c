#include "runtime/alarms/buffer.h"

#define FLAG 0x8000
#define MAX_LEAD_US (5 * G_TIME_SPAN_SECOND)
#define PATIENCE_US (2 * G_TIME_SPAN_SECOND)

static guint16
to_word (const PulValue *value)
{
  guint64 bits = 0;

  pul_value_to_bits (value, &bits);
  return (guint16) bits;
}

static void
send (const PulStrategyContext *context, const PulVariable *variable, guint16 word)
{
  context->write (&(PulWrite){ .variable = variable->id, .mode = PUL_WRITE_WORD, .bits = word },
                  context->data);
}

/* A controller without a clock leaves it 0. */
static gint64
read_time (const PulValue *words)
{
  gint64 seconds = (gint64) to_word (&words[1]) << 16 | to_word (&words[2]);
  return seconds
             ? seconds * G_USEC_PER_SEC + MIN (to_word (&words[3]), 999) * G_TIME_SPAN_MILLISECOND
             : 0;
}

static gboolean
take_record (const PulAlarmBuffer *buffer, const PulValue *words, gint64 time,
             const PulStrategyContext *context)
{
  guint offset = to_word (&words[0]) & ~FLAG;
  const PulAlarmDefinition *alarm =
      offset < buffer->count ? pul_alarm_base_find (context->base, buffer->first + offset, NULL)
                             : NULL;

  if (alarm)
    pul_alarm_keeper_set (context->keeper, alarm, to_word (&words[0]) & FLAG, time, NULL);
  return alarm != NULL;
}

/* Returns whether any event was lost. */
static gboolean
take_batch (const PulAlarmBuffer *buffer, PulBufferState *state, const PulSample *sample,
            const PulStrategyContext *context)
{
  const PulArray *array = sample->value.array;
  guint claimed = to_word (&array->items[1]) & ~FLAG;
  guint count = MIN (claimed, (array->count - PUL_BUFFER_HEADER) / PUL_BUFFER_RECORD);
  const PulValue *records = &array->items[PUL_BUFFER_HEADER];
  gint64 latest = 0;
  guint unknown = 0;

  for (gsize i = 0; i < count; i++)
    latest = MAX (latest, read_time (&records[i * PUL_BUFFER_RECORD]));
  /* An event dated in the future would follow its own acknowledgement, and hide from a search. */
  gboolean is_ahead = latest > sample->time + MAX_LEAD_US;
  if (is_ahead && !state->is_ahead)
    pul_messages_post (context->messages, PUL_SEVERITY_WARNING,
                       _ ("The clock behind %s is ahead: its events get the station's time"),
                       buffer->variable->name);
  state->is_ahead = is_ahead;

  for (gsize i = 0; i < count; i++)
    {
      gint64 time = is_ahead ? 0 : read_time (&records[i * PUL_BUFFER_RECORD]);
      unknown += !take_record (buffer, &records[i * PUL_BUFFER_RECORD], time ? time : sample->time,
                               context);
    }
  if (unknown)
    pul_messages_post (context->messages, PUL_SEVERITY_WARNING,
                       _ ("%s has reported events of alarms that are not defined: %u"),
                       buffer->variable->name, unknown);
  return count < claimed || to_word (&array->items[1]) & FLAG;
}

/* What happened while nobody listened may be lost, so the controller is asked for every state. */
static void
ask_for_states (const PulAlarmBuffer *buffer, PulBufferState *state,
                const PulStrategyContext *context)
{
  if (state->in_touch || !buffer->request
      || !pul_sample_is_good (&context->live[buffer->request->id]))
    return;
  state->in_touch = TRUE;
  send (context, buffer->request, 1);
}

/* A controller that has restarted may use the number of the last batch again. */
static gint64
fingerprint (const PulArray *array)
{
  guint count = MIN (array->count,
                     PUL_BUFFER_HEADER + (to_word (&array->items[1]) & ~FLAG) * PUL_BUFFER_RECORD);
  guint64 hash = 0;

  for (guint i = 0; i < count; i++)
    hash = hash * 65537 + to_word (&array->items[i]);
  return (gint64) (hash & G_MAXINT64);
}

void
pul_buffer_check (const PulAlarmBuffer *buffer, PulBufferState *state,
                  const PulStrategyContext *context)
{
  const PulSample *sample = &context->live[buffer->variable->id];
  const PulSample *sync = &context->live[buffer->sync->id];
  gint64 now = pul_clock_monotonic (context->clock);

  if (!pul_sample_is_good (sample) || !pul_sample_is_good (sync)
      || sample->value.kind != PUL_KIND_ARRAY)
    {
      state->in_touch = FALSE;
      return;
    }

  guint16 batch = to_word (&sample->value.array->items[0]);
  gboolean waits = batch && batch != to_word (&sync->value);
  /* By its place, which a new name does not change. */
  g_autofree char *mark = waits ? g_strdup_printf ("buffer %u", buffer->first) : NULL;

  if (waits
      && fingerprint (sample->value.array) != pul_alarm_keeper_get_mark (context->keeper, mark))
    {
      if (take_batch (buffer, state, sample, context))
        {
          pul_alarm_keeper_note (
              context->keeper,
              pul_alarm_base_find (context->base, PUL_SYSTEM_EVENT_BUFFER_OVERFLOWED, NULL),
              PUL_EVENT_SYSTEM, NULL, &(PulValue){ .kind = PUL_KIND_INT, .i = buffer->first });
          pul_messages_post (context->messages, PUL_SEVERITY_WARNING,
                             _ ("%s has overflowed, and events are lost"), buffer->variable->name);
          state->in_touch = FALSE;
        }
      pul_alarm_keeper_set_mark (context->keeper, mark, fingerprint (sample->value.array));
    }
  /* The controller lets go of the batch only once it is on the disk here. */
  if (waits && pul_alarm_keeper_commit (context->keeper)
      && (state->answered != batch || now - state->answered_at >= PATIENCE_US))
    {
      state->answered = batch;
      state->answered_at = now;
      send (context, buffer->sync, batch);
    }
  ask_for_states (buffer, state, context);
}
