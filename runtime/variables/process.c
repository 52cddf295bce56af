#include "runtime/variables/process.h"

#include "runtime/drivers/memory.h"

/* The generators that share a sample period. */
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
  gpointer *states;  /* by id */
  GHashTable *beats; /* by period */
};

void
pul_process_accept (PulProcess *self, const PulVarId *ids, PulSample *samples, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      PulConversionContext context = { .state = self->states[ids[i]] };
      if (samples[i].status & PUL_STATUS_CONVERTED)
        samples[i].status &= ~PUL_STATUS_CONVERTED;
      else
        pul_conversion_read (&pul_variable_base_get (self->variables, ids[i])->conversion,
                             &samples[i], &context);
    }
  pul_live_table_update (self->live, ids, samples, count);
  self->sampled (ids, count, self->data);
}

static void
accept_one (PulProcess *self, PulVarId id, PulValue raw)
{
  g_auto (PulSample) sample = { raw, pul_clock_wall (self->clock), PUL_STATUS_GOOD };
  pul_process_accept (self, &id, &sample, 1);
}

static void
on_beat (gpointer data)
{
  Beat *beat = data;
  for (guint i = 0; i < beat->ids->len; i++)
    accept_one (beat->process, g_array_index (beat->ids, PulVarId, i), (PulValue){ 0 });
  pul_timer_set (beat->timer, pul_clock_next_multiple (beat->process->clock, beat->period_us));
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

static PulValue
zero_for (const PulVariable *variable)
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
pul_process_start (PulProcess *self)
{
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->variables, id);
      if (pul_channel_config_has_device (variable->channel))
        continue;
      if (variable->conversion.class->flags & PUL_CONVERSION_GENERATOR)
        join_beat (self, variable);
      accept_one (self, id, zero_for (variable));
    }
}

PulProcess *
pul_process_new (const PulVariableBase *variables, PulLiveTable *live, PulClock *clock,
                 PulSampleFunc sampled, gpointer data)
{
  guint count = pul_variable_base_count (variables);
  PulProcess *self = g_new0 (PulProcess, 1);
  *self = (PulProcess){ variables,
                        live,
                        clock,
                        sampled,
                        data,
                        g_new0 (gpointer, count),
                        g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, free_beat) };
  for (PulVarId id = 0; id < count; id++)
    self->states[id] = g_malloc0 (pul_variable_base_get (variables, id)->conversion.state_size);
  return self;
}

void
pul_process_free (PulProcess *self)
{
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    g_free (self->states[id]);
  g_free (self->states);
  g_hash_table_unref (self->beats);
  g_free (self);
}
