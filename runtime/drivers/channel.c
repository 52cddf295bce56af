#include "runtime/drivers/channel.h"

#include "runtime/base/worker.h"
#include "runtime/drivers/memory.h"
#include "runtime/drivers/plan.h"

#define RETRY_US (500 * G_TIME_SPAN_MILLISECOND)
/* While other units answer, a silent one may hold up the line for this share of the time. */
#define SILENT_UNIT_SHARE 10
/* An address that the device refused is asked for again no more often than this. */
#define REFUSED_RETRY_US (5 * G_TIME_SPAN_SECOND)
/* Samples wait no longer than this for others to share their batch. */
#define BATCH_AGE_US (10 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulSpan span;
  gint64 due;
  GSequenceIter *place;
  PulOutcome last_outcome;
} Block;

typedef struct
{
  gboolean used;
  gboolean asked;
  gboolean down;
  gint64 retry_at;
} Unit;

typedef struct
{
  const PulWrite *write;
  gpointer token;
  gint64 asked_at;
} WriteJob;

struct PulChannel
{
  const PulChannelConfig *config;
  const PulDriverClass *class;
  PulDriver *driver;
  PulDriverContext context;
  PulChannelSink sink;
  PulWorker *worker;
  PulTimer *timer;

  GArray *points;
  GHashTable *point_of_variable;
  GSequence *schedule; /* of Block, soonest first */
  Unit units[256];
  gboolean link_down;
  guint units_down;
  gboolean link_reported;

  GMutex counters_lock;
  PulChannelCounters counters;

  GAsyncQueue *spare_batches;
  PulBatch *batch;
  gint64 batch_started;
};

static gint64
now (PulChannel *self)
{
  return pul_clock_monotonic (self->context.clock);
}

static const PulPoint *
points_of (PulChannel *self, const Block *block)
{
  return &g_array_index (self->points, PulPoint, block->span.first);
}

void
pul_batch_release (PulBatch *self)
{
  g_autoptr (GAsyncQueue) home = g_steal_pointer (&self->home);
  for (gsize i = 0; i < self->count; i++)
    pul_sample_clear (&self->samples[i]);
  self->count = 0;
  g_async_queue_push (home, self);
}

static void
flush (PulChannel *self)
{
  if (self->batch && self->batch->count)
    self->sink.deliver (g_steal_pointer (&self->batch), self->sink.data);
}

/* Room at the end of the batch for a block's samples, each set to @status. */
static PulSample *
reserve (PulChannel *self, const Block *block, guint32 status)
{
  if (self->batch && self->batch->count + block->span.count > PUL_BATCH_SIZE)
    flush (self);
  if (!self->batch)
    {
      self->batch = g_async_queue_try_pop (self->spare_batches);
      if (!self->batch)
        self->batch = g_new0 (PulBatch, 1);
      self->batch->home = g_async_queue_ref (self->spare_batches);
    }
  if (self->batch->count == 0)
    self->batch_started = now (self);

  PulSample *samples = self->batch->samples + self->batch->count;
  for (guint i = 0; i < block->span.count; i++)
    samples[i] = (PulSample){ .status = status };
  return samples;
}

static void
publish_reserved (PulChannel *self, const Block *block)
{
  const PulPoint *points = points_of (self, block);
  gint64 time = pul_clock_wall (self->context.clock);
  for (guint i = 0; i < block->span.count; i++)
    {
      gsize index = self->batch->count++;
      self->batch->ids[index] = points[i].variable;
      if (!self->batch->samples[index].time)
        self->batch->samples[index].time = time;
    }
}

static void
publish_failure (PulChannel *self, const Block *block, guint32 status)
{
  reserve (self, block, status);
  publish_reserved (self, block);
}

static int
compare_blocks (gconstpointer a, gconstpointer b, gpointer unused)
{
  const Block *left = a;
  const Block *right = b;
  if (left->due != right->due)
    return left->due < right->due ? -1 : 1;
  return (left->span.first > right->span.first) - (left->span.first < right->span.first);
}

static void
set_due (Block *block, gint64 due)
{
  block->due = due;
  g_sequence_sort_changed (block->place, compare_blocks, NULL);
}

static void
add_block (PulChannel *self, PulSpan span)
{
  Block *block = g_new0 (Block, 1);
  block->span = span;
  block->place = g_sequence_insert_sorted (self->schedule, block, compare_blocks, NULL);
}

#define FOR_EACH_BLOCK(self, block)                                                                \
  for (GSequenceIter *iter = g_sequence_get_begin_iter ((self)->schedule);                         \
       !g_sequence_iter_is_end (iter) && ((block) = g_sequence_get (iter));                        \
       iter = g_sequence_iter_next (iter))

/* Makes the blocks of @unit, or of every unit if it is negative, due at once. */
static void
hasten_blocks (PulChannel *self, int unit)
{
  Block *block;
  FOR_EACH_BLOCK (self, block)
    if (unit < 0 || points_of (self, block)->unit == unit)
      block->due = 0;
  g_sequence_sort (self->schedule, compare_blocks, NULL);
}

static gboolean
any_unit_is_up (PulChannel *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->units); i++)
    if (self->units[i].used && !self->units[i].down)
      return TRUE;
  return FALSE;
}

static gboolean
all_units_asked (PulChannel *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->units); i++)
    if (self->units[i].used && !self->units[i].asked)
      return FALSE;
  return TRUE;
}

static void
set_down (PulChannel *self, guint unit, gboolean down)
{
  if (self->units[unit].used)
    self->units_down += down - self->units[unit].down;
  self->units[unit].down = down;
}

static void
note_unreachable (PulChannel *self, guint unit, PulOutcome outcome, const GError *error)
{
  gboolean whole_link = outcome == PUL_OUTCOME_LINK_LOST;
  if (g_cancellable_is_cancelled (self->context.stopping))
    return;

  if (whole_link && !self->link_down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR,
                       _ ("Channel %s: no connection: %s"), self->config->name, error->message);
  else if (!whole_link && !self->units[unit].down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR, _ ("Channel %s, unit %u: %s"),
                       self->config->name, unit, error->message);
  self->link_down |= whole_link;

  Block *block;
  FOR_EACH_BLOCK (self, block)
    {
      guint its_unit = points_of (self, block)->unit;
      if ((whole_link || its_unit == unit) && !self->units[its_unit].down)
        publish_failure (self, block, PUL_STATUS_COMM_FAILURE);
    }
  flush (self);

  set_down (self, unit, TRUE);
  gint64 pause = !whole_link && any_unit_is_up (self) ? SILENT_UNIT_SHARE * self->config->timeout_us
                                                      : RETRY_US;
  for (guint i = 0; i < G_N_ELEMENTS (self->units); i++)
    if (whole_link || i == unit)
      {
        set_down (self, i, TRUE);
        self->units[i].retry_at = now (self) + pause;
      }
  hasten_blocks (self, whole_link ? -1 : (int) unit);
}

static void
note_answer (PulChannel *self, guint unit)
{
  if (self->link_down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_INFO, _ ("Channel %s: connected"),
                       self->config->name);
  else if (self->units[unit].down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_INFO,
                       _ ("Channel %s, unit %u: answers again"), self->config->name, unit);
  self->link_down = FALSE;
  set_down (self, unit, FALSE);
}

static void
count_request (PulChannel *self, PulOutcome outcome, gint64 started)
{
  PulChannelCounters *counters = &self->counters;
  double latency_ms = (double) (now (self) - started) / G_TIME_SPAN_MILLISECOND;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);

  counters->requests++;
  counters->errors += outcome != PUL_OUTCOME_DONE;
  if (outcome == PUL_OUTCOME_DONE)
    counters->latency_ms += (latency_ms - counters->latency_ms)
                            / (double) MIN (counters->requests - counters->errors, 16);
  counters->connected = self->units_down == 0;
  counters->on_standby = self->driver->on_standby;
  counters->blocks = g_sequence_get_length (self->schedule);
}

/* Keeps track of who answers. Returns whether this unit did. */
static gboolean
note_outcome (PulChannel *self, guint unit, PulOutcome outcome, gint64 started, const GError *error)
{
  gboolean answered = outcome != PUL_OUTCOME_SILENT && outcome != PUL_OUTCOME_LINK_LOST;
  gboolean was_connected = self->counters.connected;

  if (answered)
    note_answer (self, unit);
  else
    note_unreachable (self, unit, outcome, error);
  if (g_cancellable_is_cancelled (self->context.stopping))
    return answered;

  self->units[unit].asked = TRUE;
  count_request (self, outcome, started);
  /* A link alarm that outlived a restart must not end before every unit has been heard. */
  if (self->link_reported ? self->counters.connected != was_connected
                          : !self->counters.connected || all_units_asked (self))
    {
      self->link_reported = TRUE;
      self->sink.link_changed (self->config, self->counters.connected, self->sink.data);
    }
  return answered;
}

PulChannelCounters
pul_channel_get_counters (PulChannel *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);
  return self->counters;
}

static void
split_block (PulChannel *self, Block *block)
{
  guint kept = pul_plan_split (points_of (self, block), block->span.count);
  add_block (self, (PulSpan){ block->span.first + kept, block->span.count - kept });
  block->span.count = kept;
}

static void
read_block (PulChannel *self, Block *block)
{
  g_autoptr (GError) error = NULL;
  const PulPoint *points = points_of (self, block);
  PulSample *samples = reserve (self, block, PUL_STATUS_GOOD);
  gint64 started = now (self);
  PulOutcome outcome = self->class->read (self->driver, points, block->span.count, samples, &error);

  if (outcome == PUL_OUTCOME_DONE)
    publish_reserved (self, block);
  if (!note_outcome (self, points->unit, outcome, started, error))
    return;
  if (outcome == PUL_OUTCOME_REFUSED && block->span.count > 1)
    {
      split_block (self, block);
      return;
    }

  if (outcome != PUL_OUTCOME_DONE)
    {
      publish_failure (self, block,
                       outcome == PUL_OUTCOME_REFUSED ? PUL_STATUS_CONFIG_ERROR
                                                      : PUL_STATUS_DEVICE_FAILURE);
      if (outcome != block->last_outcome)
        pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR,
                           _ ("Channel %s: cannot read %s: %s"), self->config->name, points->name,
                           error->message);
    }
  block->last_outcome = outcome;
  /* Scans fall on round times of the day, so that archived times are regular. */
  gint64 period = outcome == PUL_OUTCOME_REFUSED ? MAX (points->period_us, REFUSED_RETRY_US)
                                                 : points->period_us;
  if (block->due && now (self) - block->due >= period)
    {
      g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);
      self->counters.overruns += (now (self) - block->due) / period;
    }
  set_due (block, pul_clock_next_multiple (self->context.clock, period));
}

static void
scan (gpointer data)
{
  PulChannel *self = data;

  while (!g_sequence_is_empty (self->schedule)
         && !g_cancellable_is_cancelled (self->context.stopping))
    {
      Block *block = g_sequence_get (g_sequence_get_begin_iter (self->schedule));
      Unit *unit = &self->units[points_of (self, block)->unit];
      gint64 time = now (self);

      if (block->due > time || pul_worker_has_jobs (self->worker))
        {
          pul_timer_set (self->timer, block->due);
          break;
        }
      if (unit->down || time - self->batch_started > BATCH_AGE_US)
        flush (self);
      if (unit->down && unit->retry_at > time)
        set_due (block, unit->retry_at);
      else
        read_block (self, block);
    }
  flush (self);
}

static Block *
block_of (PulChannel *self, const PulPoint *point)
{
  Block *block = NULL;
  FOR_EACH_BLOCK (self, block)
    if (point >= points_of (self, block) && point < points_of (self, block) + block->span.count)
      break;
  return block;
}

static gboolean
send_write (PulChannel *self, const PulPoint *point, const WriteJob *job, GError **error)
{
  g_auto (PulSample) current = { .status = PUL_STATUS_GOOD };
  g_auto (PulValue) value = { 0 };

  if (g_cancellable_is_cancelled (self->context.stopping))
    return pul_fail (error, _ ("the station is stopping"));
  if (self->units[point->unit].down)
    return pul_fail (error, _ ("the device is out of reach"));
  if (now (self) - job->asked_at > 2 * self->config->timeout_us + G_TIME_SPAN_SECOND)
    return pul_fail (error, _ ("the channel was too busy to send it in time"));

  gint64 started = now (self);
  PulOutcome outcome = PUL_OUTCOME_DONE;
  if (pul_write_reads_first (job->write))
    outcome = self->class->read (self->driver, point, 1, &current, error);
  if (outcome == PUL_OUTCOME_DONE)
    {
      if (!pul_write_apply (job->write, point->type, &current, &value, error))
        return FALSE;
      outcome = self->class->write (self->driver, point, &value, error);
      if (outcome == PUL_OUTCOME_SILENT || outcome == PUL_OUTCOME_LINK_LOST)
        g_prefix_error (error, "%s: ", _ ("not confirmed"));
    }
  note_outcome (self, point->unit, outcome, started, *error);
  return outcome == PUL_OUTCOME_DONE;
}

static void
write_job (gpointer owner, gpointer data)
{
  PulChannel *self = owner;
  g_autofree WriteJob *job = data;
  const PulPoint *point =
      g_hash_table_lookup (self->point_of_variable, GUINT_TO_POINTER (job->write->variable));
  GError *error = NULL;

  if (send_write (self, point, job, &error))
    {
      read_block (self, block_of (self, point));
      flush (self);
    }
  self->sink.write_done (job->token, error, self->sink.data);
  pul_timer_set (self->timer, 0);
}

void
pul_channel_write (PulChannel *self, const PulWrite *write, gpointer token)
{
  WriteJob job = { write, token, now (self) };
  pul_worker_post (self->worker, write_job, g_memdup2 (&job, sizeof job));
}

static void
refresh_job (gpointer owner, gpointer unused)
{
  PulChannel *self = owner;
  hasten_blocks (self, -1);
  pul_timer_set (self->timer, 0);
}

void
pul_channel_refresh (PulChannel *self)
{
  pul_worker_post (self->worker, refresh_job, NULL);
}

PulChannel *
pul_channel_new (const PulChannelConfig *config, GArray *points, const PulDriverContext *context,
                 const PulChannelSink *sink)
{
  PulChannel *self = g_new0 (PulChannel, 1);
  self->config = config;
  self->class = context->memory ? &pul_memory_driver_class : config->driver;
  self->context = *context;
  self->sink = *sink;
  self->counters.config = config;
  g_mutex_init (&self->counters_lock);
  self->points = points;
  self->point_of_variable = g_hash_table_new (NULL, NULL);
  self->schedule = g_sequence_new (g_free);
  self->spare_batches = g_async_queue_new_full (g_free);

  g_autoptr (GArray) spans = pul_plan_blocks (points, self->class, config);
  for (guint i = 0; i < spans->len; i++)
    add_block (self, g_array_index (spans, PulSpan, i));
  for (guint i = 0; i < points->len; i++)
    {
      PulPoint *point = &g_array_index (points, PulPoint, i);
      self->units[point->unit].used = TRUE;
      g_hash_table_insert (self->point_of_variable, GUINT_TO_POINTER (point->variable), point);
    }

  self->driver = g_malloc0 (self->class->size);
  *self->driver = (PulDriver){ config, *context };
  if (self->class->open)
    self->class->open (self->driver);

  self->worker = pul_worker_new ("channel", context->clock, self);
  self->timer = pul_timer_new (context->clock, pul_worker_get_context (self->worker), scan, self);
  pul_channel_refresh (self);
  return self;
}

static void
stop_job (gpointer owner, gpointer unused)
{
  PulChannel *self = owner;
  g_clear_pointer (&self->timer, pul_timer_free);
  if (self->class->close)
    self->class->close (self->driver);
}

void
pul_channel_free (PulChannel *self)
{
  pul_worker_post (self->worker, stop_job, NULL);
  pul_worker_free (self->worker);
  g_clear_pointer (&self->batch, pul_batch_release);
  g_async_queue_unref (self->spare_batches);
  g_sequence_free (self->schedule);
  g_hash_table_unref (self->point_of_variable);
  g_array_unref (self->points);
  g_mutex_clear (&self->counters_lock);
  g_free (self->driver);
  g_free (self);
}
