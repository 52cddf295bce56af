#include "runtime/variables/process.h"

#include "runtime/drivers/memory.h"
#include "runtime/variables/succession.h"

#define MIN_AGEING_US (20 * G_TIME_SPAN_MILLISECOND)

/* What is kept for a variable whose conversion has a state or inputs. */
typedef struct
{
  gpointer state;
  PulSample raw; /* the last from its device */
  guint rank;    /* its place in the base's order, if it has inputs */
} Memory;

/* The variables that are evaluated by the clock and share a sample period. */
typedef struct
{
  PulProcess *process;
  gint64 period_us;
  PulTimer *timer;
  GArray *ids;
} Beat;

struct PulProcess
{
  const PulVariableBase *variables;
  PulLiveTable *live;
  PulClock *clock;
  PulSampleFunc sampled;
  gpointer data;

  Memory **memories;   /* by id; mostly NULL */
  GSList **dependents; /* by id: the ranks of those that read it */
  guint8 *due;         /* by rank */
  guint first_due;
  GArray *published;
  GHashTable *beats; /* by period */

  gint64 *stale_at; /* by id; 0 where a value does not age */
  PulTimer *ageing;
};

static const PulVariable *
variable_of (const PulProcess *self, PulVarId id)
{
  return pul_variable_base_get (self->variables, id);
}

static gboolean
is_periodic (const PulVariable *variable)
{
  return variable->conversion.derived
         && variable->conversion.class->flags & PUL_CONVERSION_PERIODIC;
}

static void
make_due (PulProcess *self, guint rank)
{
  self->due[rank] = TRUE;
  self->first_due = MIN (self->first_due, rank);
}

static void
publish (PulProcess *self, const PulVarId *ids, const PulSample *samples, gsize count)
{
  pul_live_table_update (self->live, ids, samples, count);
  g_array_append_vals (self->published, ids, count);
  for (gsize i = 0; i < count; i++)
    for (GSList *link = self->dependents[ids[i]]; link; link = link->next)
      make_due (self, GPOINTER_TO_UINT (link->data));
}

static void
evaluate (PulProcess *self, const PulVariable *variable)
{
  Memory *memory = self->memories[variable->id];
  g_auto (PulSample) sample = { .time = pul_clock_wall (self->clock), .status = PUL_STATUS_GOOD };

  if (!variable->conversion.derived)
    {
      sample.value = memory->raw.value;
      sample.status = memory->raw.status;
    }
  if (sample.status & PUL_STATUS_CONVERTED)
    sample.status &= ~PUL_STATUS_CONVERTED;
  else
    pul_conversion_read (
        &variable->conversion, &sample,
        &(PulConversionContext){ memory ? memory->state : NULL, pul_live_table_peek (self->live) });
  publish (self, &variable->id, &sample, 1);
}

/* In the base's order, so that each is evaluated once, after all that it reads. */
static void
finish (PulProcess *self)
{
  const GArray *order = self->variables->order;
  for (; self->first_due < order->len; self->first_due++)
    if (self->due[self->first_due])
      {
        self->due[self->first_due] = FALSE;
        evaluate (self, variable_of (self, g_array_index (order, PulVarId, self->first_due)));
      }
  self->sampled ((const PulVarId *) self->published->data, self->published->len, self->data);
  g_array_set_size (self->published, 0);
}

static void
note_arrival (PulProcess *self, const PulVariable *variable, gint64 now)
{
  self->stale_at[variable->id] = now + variable->channel->validity_us;
  pul_timer_hasten (self->ageing, self->stale_at[variable->id]);
}

void
pul_process_accept (PulProcess *self, const PulVarId *ids, PulSample *samples, gsize count)
{
  gint64 now = pul_clock_monotonic (self->clock);
  gsize start = 0;

  for (gsize i = 0; i < count; i++)
    {
      const PulVariable *variable = variable_of (self, ids[i]);
      Memory *memory = self->memories[ids[i]];
      if (variable->channel->validity_us)
        note_arrival (self, variable, now);
      if (memory && samples[i].value.kind <= PUL_KIND_REAL)
        memory->raw = samples[i];

      if (samples[i].status & PUL_STATUS_CONVERTED)
        samples[i].status &= ~PUL_STATUS_CONVERTED;
      else if (!memory || !variable->conversion.n_inputs)
        pul_conversion_read (&variable->conversion, &samples[i],
                             &(PulConversionContext){ memory ? memory->state : NULL });
      else
        {
          /* Its inputs may come later in this very batch. */
          publish (self, ids + start, samples + start, i - start);
          make_due (self, memory->rank);
          start = i + 1;
        }
    }
  publish (self, ids + start, samples + start, count - start);
  finish (self);
}

void
pul_process_deliver (PulProcess *self, PulVarId id, PulValue value, guint32 status)
{
  g_auto (PulSample) sample = { value, pul_clock_wall (self->clock), status };
  pul_process_accept (self, &id, &sample, 1);
}

static void
on_ageing (gpointer data)
{
  PulProcess *self = data;
  gint64 now = pul_clock_monotonic (self->clock);
  gint64 next = PUL_NEVER;
  PulSample stale = { .time = pul_clock_wall (self->clock), .status = PUL_STATUS_STALE };

  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      if (self->stale_at[id] > now)
        next = MIN (next, self->stale_at[id]);
      else if (self->stale_at[id])
        {
          self->stale_at[id] = 0;
          if (self->memories[id] && pul_sample_is_good (&self->memories[id]->raw))
            self->memories[id]->raw.status =
                PUL_STATUS_STALE | (self->memories[id]->raw.status & PUL_STATUS_CONVERTED);
          if (pul_sample_is_good (&pul_live_table_peek (self->live)[id]))
            publish (self, &id, &stale, 1);
        }
    }
  finish (self);
  pul_timer_set (self->ageing, MAX (next, now + MIN_AGEING_US));
}

/* A dead device sends one bad sample and no more, but a moving average must go on ageing. */
static gboolean
is_due_on_beat (const PulProcess *self, const PulVariable *variable)
{
  return is_periodic (variable) || !variable->in_device
         || pul_sample_is_bad (&self->memories[variable->id]->raw);
}

static void
on_beat (gpointer data)
{
  Beat *beat = data;
  PulProcess *self = beat->process;

  for (guint i = 0; i < beat->ids->len; i++)
    {
      const PulVariable *variable = variable_of (self, g_array_index (beat->ids, PulVarId, i));
      if (variable->conversion.n_inputs)
        make_due (self, self->memories[variable->id]->rank);
      else if (is_due_on_beat (self, variable))
        evaluate (self, variable);
    }
  finish (self);
  pul_timer_set (beat->timer, pul_clock_next_multiple (self->clock, beat->period_us));
}

static void
free_beat (gpointer data)
{
  Beat *beat = data;
  pul_timer_free (beat->timer);
  g_array_unref (beat->ids);
  g_free (beat);
}

static void
join_beat (PulProcess *self, const PulVariable *variable)
{
  Beat *beat = g_hash_table_lookup (self->beats, &variable->point.period_us);
  if (!beat)
    {
      beat = g_new0 (Beat, 1);
      *beat =
          (Beat){ self, variable->point.period_us, pul_timer_new (self->clock, NULL, on_beat, beat),
                  g_array_new (FALSE, FALSE, sizeof (PulVarId)) };
      pul_timer_set (beat->timer, pul_clock_next_multiple (self->clock, beat->period_us));
      g_hash_table_insert (self->beats, &beat->period_us, beat);
    }
  g_array_append_val (beat->ids, variable->id);
}

PulValue
pul_process_get_zero (const PulVariable *variable)
{
  if (variable->point.type == PUL_DATA_TEXT)
    return pul_value_text ("");

  PulValue zero = pul_value_int (0);
  pul_value_fit (&(PulValue){ .kind = PUL_KIND_INT }, variable->point.type, &zero, NULL);
  if (variable->point.count == 1)
    return zero;

  PulValue array = pul_value_array (variable->point.count);
  for (guint i = 0; i < variable->point.count; i++)
    array.array->items[i] = zero;
  return array;
}

void
pul_process_take_over (PulProcess *self, const PulProcess *before, const PulVarId *origins)
{
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      PulVarId origin = origins[id];
      if (origin == PUL_NO_ORIGIN)
        continue;

      const PulSample *sample = &pul_live_table_peek (before->live)[origin];
      pul_live_table_update (self->live, &id, sample, 1);
      if (self->memories[id] && before->memories[origin])
        {
          self->memories[id]->raw = before->memories[origin]->raw;
          if (self->memories[id]->state)
            memcpy (self->memories[id]->state, before->memories[origin]->state,
                    variable_of (self, id)->conversion.state_size);
        }

      gint64 validity_us = variable_of (self, id)->channel->validity_us;
      gint64 stale_at = before->stale_at[origin];
      if (validity_us && pul_sample_is_good (sample))
        note_arrival (self, variable_of (self, id),
                      stale_at ? stale_at - variable_of (before, origin)->channel->validity_us
                               : pul_clock_monotonic (self->clock));
    }
}

/* Whether a variable that was taken over keeps its sample until its time, or a device's answer,
 * comes. */
static gboolean
can_wait (const PulProcess *self, const PulVariable *variable)
{
  const PulSample *live = pul_live_table_peek (self->live);
  gboolean waits = is_periodic (variable);

  for (guint i = 0; i < variable->conversion.n_inputs; i++)
    waits |= variable_of (self, variable->conversion.inputs[i])->in_device
             && !live[variable->conversion.inputs[i]].time;
  return waits && live[variable->id].time;
}

void
pul_process_start (PulProcess *self)
{
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      const PulVariable *variable = variable_of (self, id);
      if (is_periodic (variable) || variable->conversion.class->flags & PUL_CONVERSION_REMEMBERS)
        join_beat (self, variable);

      if (can_wait (self, variable))
        continue;
      if (variable->conversion.derived && variable->conversion.n_inputs)
        make_due (self, self->memories[id]->rank);
      else if (variable->conversion.derived)
        evaluate (self, variable);
      else if (pul_variable_starts_at_zero (variable) && !pul_live_table_peek (self->live)[id].time)
        pul_process_deliver (self, id, pul_process_get_zero (variable), PUL_STATUS_GOOD);
    }
  finish (self);
}

PulProcess *
pul_process_new (const PulVariableBase *variables, PulLiveTable *live, PulClock *clock,
                 PulSampleFunc sampled, gpointer data)
{
  guint count = pul_variable_base_count (variables);
  PulProcess *self = g_new0 (PulProcess, 1);
  *self = (PulProcess){
    .variables = variables, .live = live, .clock = clock, .sampled = sampled, .data = data
  };
  self->memories = g_new0 (Memory *, count);
  self->dependents = g_new0 (GSList *, count);
  self->due = g_malloc0 (variables->order->len);
  self->published = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  self->beats = g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, free_beat);
  self->stale_at = g_new0 (gint64, count);
  self->ageing = pul_timer_new (clock, NULL, on_ageing, self);

  for (PulVarId id = 0; id < count; id++)
    {
      const PulConversion *conversion = &variable_of (self, id)->conversion;
      if (conversion->state_size || conversion->n_inputs)
        self->memories[id] = g_memdup2 (&(Memory){ g_malloc0 (conversion->state_size),
                                                   { .status = PUL_STATUS_NOT_CONNECTED },
                                                   0 },
                                        sizeof (Memory));
    }
  for (guint rank = 0; rank < variables->order->len; rank++)
    {
      const PulVariable *variable =
          variable_of (self, g_array_index (variables->order, PulVarId, rank));
      self->memories[variable->id]->rank = rank;
      for (guint i = 0; i < variable->conversion.n_inputs && !is_periodic (variable); i++)
        {
          GSList **dependents = &self->dependents[variable->conversion.inputs[i]];
          *dependents = g_slist_prepend (*dependents, GUINT_TO_POINTER (rank));
        }
    }
  return self;
}

void
pul_process_free (PulProcess *self)
{
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      if (self->memories[id])
        g_free (self->memories[id]->state);
      g_free (self->memories[id]);
      g_slist_free (self->dependents[id]);
    }
  pul_timer_free (self->ageing);
  g_hash_table_unref (self->beats);
  g_array_unref (self->published);
  g_free (self->memories);
  g_free (self->dependents);
  g_free (self->due);
  g_free (self->stale_at);
  g_free (self);
}
