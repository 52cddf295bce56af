#include "runtime/alarms/watch.h"

#include "runtime/alarms/buffer.h"
#include "runtime/alarms/limits.h"
#include "runtime/alarms/setup.h"

/* For this long a map that has been written is trusted more than a reading that differs. */
#define WRITING_US (5 * G_TIME_SPAN_SECOND)

enum
{
  QUIETENS = 1, /* it suppresses or excludes, and so is looked at before what raises */
  RAISES = 2,
};

typedef struct
{
  PulValue seen;
  PulValue written;
  gint64 written_at;
  const char *user; /* whose order that was; interned */
} MapState;

struct PulAlarmWatch
{
  PulStrategyContext context;
  PulLimitWatch *limits;
  guint8 *roles; /* by variable */
  MapState *maps;
  PulBufferState *buffers;
  int *holding; /* by suppression: whether it holds, or -1 before its first sample */
};

static const PulAlarmBase *
base_of (const PulAlarmWatch *self)
{
  return self->context.base;
}

static const PulAlarmMap *
map_at (const PulAlarmWatch *self, guint index)
{
  return &g_array_index (base_of (self)->maps, PulAlarmMap, index);
}

/* While the variable is bad, all stays as it is. */
static void
check_map (PulAlarmWatch *self, guint index)
{
  const PulAlarmMap *map = map_at (self, index);
  const PulSample *sample = &self->context.live[map->variable->id];
  MapState *state = &self->maps[index];
  gboolean is_ours = pul_value_identical (&sample->value, &state->written);

  if (pul_sample_is_bad (sample) || pul_value_identical (&sample->value, &state->seen))
    return;
  pul_value_clear (&state->seen);
  state->seen = pul_value_copy (&sample->value);
  for (guint i = 0; map->kind <= PUL_MAP_EXCLUSIONS && i < map->count; i++)
    {
      int bit = pul_alarm_map_get_bit (map, &sample->value, i);
      const PulAlarmDefinition *alarm =
          bit < 0 ? NULL : pul_alarm_base_find (base_of (self), map->first + i, NULL);

      if (alarm && map->kind == PUL_MAP_ALARMS)
        pul_alarm_keeper_set (self->context.keeper, alarm, bit, sample->time, NULL);
      else if (alarm)
        pul_alarm_keeper_order (
            self->context.keeper, &(PulAlarmOrder){ bit ? PUL_ORDER_EXCLUDE : PUL_ORDER_INCLUDE },
            (PulOccurrence){ alarm->number }, is_ours ? state->user : NULL, NULL);
    }
  if (is_ours)
    pul_value_clear (&state->written);
}

/* A condition that is not known to hold hides nothing. */
static int
evaluate (const PulAlarmWatch *self, const PulSuppression *suppression)
{
  const PulSample *sample = &self->context.live[suppression->variable->id];

  if (!sample->time)
    return -1;
  return pul_sample_is_good (sample)
         && (suppression->test.condition
                 ? pul_operand_condition_holds (&suppression->test, &sample->value)
                 : pul_value_to_double (&sample->value) != 0)
                != suppression->negated;
}

static void
check_suppressions (PulAlarmWatch *self)
{
  const GArray *all = base_of (self)->suppressions;
  gboolean changed = FALSE;

  for (guint i = 0; i < all->len; i++)
    {
      int holds = evaluate (self, &g_array_index (all, PulSuppression, i));
      changed |= holds != self->holding[i];
      self->holding[i] = holds;
    }
  if (!changed)
    return;

  /* For each alarm: 1 if a condition holds, 2 if one has not been read yet. */
  g_autofree guint8 *verdicts = g_new0 (guint8, base_of (self)->definitions->len);
  for (guint i = 0; i < all->len; i++)
    {
      const GPtrArray *alarms = g_array_index (all, PulSuppression, i).alarms;
      for (guint j = 0; self->holding[i] && j < alarms->len; j++)
        verdicts[((PulAlarmDefinition *) alarms->pdata[j])->index] |= self->holding[i] > 0 ? 1 : 2;
    }
  for (guint i = 0; i < base_of (self)->definitions->len; i++)
    if (verdicts[i] != 2)
      pul_alarm_keeper_suppress (self->context.keeper, base_of (self)->definitions->pdata[i],
                                 verdicts[i] & 1);
}

static void
check_roles (PulAlarmWatch *self, guint roles)
{
  if (roles & QUIETENS)
    check_suppressions (self);
  for (guint role = QUIETENS; role <= RAISES; role++)
    for (guint i = 0; roles & role && i < base_of (self)->maps->len; i++)
      if ((map_at (self, i)->kind == PUL_MAP_ALARMS) == (role == RAISES))
        check_map (self, i);
  for (guint i = 0; roles & RAISES && i < base_of (self)->buffers->len; i++)
    pul_buffer_check (&g_array_index (base_of (self)->buffers, PulAlarmBuffer, i),
                      &self->buffers[i], &self->context);
}

void
pul_alarm_watch_check (PulAlarmWatch *self, const PulVarId *ids, gsize count)
{
  guint roles = 0;

  for (gsize i = 0; i < count; i++)
    roles |= self->roles[ids[i]];
  check_roles (self, roles);
  pul_limit_watch_check (self->limits, ids, count);
}

void
pul_alarm_watch_take_over (PulAlarmWatch *self, const PulAlarmWatch *before)
{
  check_roles (self, QUIETENS | RAISES);
  pul_limit_watch_take_over (self->limits, base_of (self), before->limits);
}

const PulAlarmMap *
pul_alarm_watch_find_map (const PulAlarmWatch *self, const PulAlarmOrder *order, guint number)
{
  if (order->kind == PUL_ORDER_EXCLUDE || order->kind == PUL_ORDER_INCLUDE)
    return pul_alarm_base_find_map (base_of (self), PUL_MAP_EXCLUSIONS, number);
  return order->kind >= PUL_ORDER_SIGNAL_ON && order->signal >= PUL_MAP_BELLS
             ? pul_alarm_base_find_map (base_of (self), order->signal, number)
             : NULL;
}

/* Of a type that is signed, the highest bit makes the number negative. */
static PulValue
with_bit (const PulAlarmMap *map, const PulValue *item, guint bit, gboolean set)
{
  PulDataType type = map->variable->type == PUL_DATA_ANY ? PUL_DATA_U16 : map->variable->type;
  guint64 mask = G_GUINT64_CONSTANT (1) << bit;
  PulValue changed = *item;

  pul_write_apply (&(PulWrite){ .mode = PUL_WRITE_SET_BITS, .bits = set ? mask : 0, .mask = mask },
                   type, &(PulSample){ .value = *item, .status = PUL_STATUS_GOOD }, &changed, NULL);
  return changed;
}

gboolean
pul_alarm_watch_change_map (PulAlarmWatch *self, const PulAlarmMap *map, const PulAlarmOrder *order,
                            const GArray *occurrences, const char *user, PulWrite *write,
                            GError **error)
{
  MapState *state = &self->maps[map - map_at (self, 0)];
  const PulSample *sample = &self->context.live[map->variable->id];
  gint64 now = pul_clock_monotonic (self->context.clock);
  const PulValue *before = state->written.kind && now - state->written_at < WRITING_US
                               ? &state->written
                               : &sample->value;
  gboolean set = order->kind == PUL_ORDER_EXCLUDE || order->kind == PUL_ORDER_SIGNAL_ON;

  if (!pul_sample_is_good (sample))
    return pul_fail (error, _ ("the map %s cannot be read from the controller"),
                     map->variable->name);

  gboolean is_array = before->kind == PUL_KIND_ARRAY;
  PulValue after = is_array ? pul_value_array (before->array->count) : *before;
  if (is_array)
    memcpy (after.array->items, before->array->items, before->array->count * sizeof (PulValue));
  *write = (PulWrite){ .variable = map->variable->id,
                       .mode = is_array ? PUL_WRITE_VALUE : PUL_WRITE_SET_BITS };
  for (guint i = 0; i < occurrences->len; i++)
    {
      guint number = g_array_index (occurrences, PulOccurrence, i).number;
      if (pul_alarm_watch_find_map (self, order, number) != map)
        continue;

      guint bit = (number - map->first) % map->word_bits;
      PulValue *item =
          is_array ? &after.array->items[(number - map->first) / map->word_bits] : &after;
      *item = with_bit (map, item, bit, set);
      write->mask |= G_GUINT64_CONSTANT (1) << bit;
    }
  write->bits = set ? write->mask : 0;
  pul_value_clear (&state->written);
  *state = (MapState){ state->seen, after, now, g_intern_string (user) };
  write->value = after;
  return TRUE;
}

static void
involve (PulAlarmWatch *self, const PulVariable *variable, guint role)
{
  if (variable)
    self->roles[variable->id] |= role;
}

PulAlarmWatch *
pul_alarm_watch_new (const PulStrategyContext *context, guint n_variables)
{
  const PulAlarmBase *base = context->base;
  PulAlarmWatch *self = g_new0 (PulAlarmWatch, 1);

  *self = (PulAlarmWatch){ *context,
                           pul_limit_watch_new (base, n_variables, context->live, context->keeper,
                                                context->clock),
                           g_new0 (guint8, n_variables),
                           g_new0 (MapState, base->maps->len + 1),
                           g_new0 (PulBufferState, base->buffers->len),
                           g_new (int, base->suppressions->len) };
  for (guint i = 0; i < base->maps->len; i++)
    involve (self, map_at (self, i)->variable,
             map_at (self, i)->kind == PUL_MAP_ALARMS ? RAISES : QUIETENS);
  for (guint i = 0; i < base->buffers->len; i++)
    {
      const PulAlarmBuffer *buffer = &g_array_index (base->buffers, PulAlarmBuffer, i);
      involve (self, buffer->variable, RAISES);
      involve (self, buffer->sync, RAISES);
      involve (self, buffer->request, RAISES);
    }
  for (guint i = 0; i < base->suppressions->len; i++)
    {
      involve (self, g_array_index (base->suppressions, PulSuppression, i).variable, QUIETENS);
      self->holding[i] = -1;
    }
  return self;
}

void
pul_alarm_watch_free (PulAlarmWatch *self)
{
  for (guint i = 0; i < base_of (self)->maps->len; i++)
    {
      pul_value_clear (&self->maps[i].seen);
      pul_value_clear (&self->maps[i].written);
    }
  pul_limit_watch_free (self->limits);
  g_free (self->roles);
  g_free (self->maps);
  g_free (self->buffers);
  g_free (self->holding);
  g_free (self);
}
