#include "runtime/drivers/channel.h"

#include "runtime/base/worker.h"
#include "runtime/drivers/memory.h"
#include "runtime/drivers/plan.h"
#include "runtime/drivers/probe.h"

#define RETRY_US (500 * G_TIME_SPAN_MILLISECOND)
/* After a request in vain, the units that answer get the line for this many times as long. */
#define SILENT_UNIT_SHARE 10
/* A unit that sends nothing but nonsense this often is as good as silent. */
#define MAX_GARBLED_REPLIES 3
/* How long a split is kept, unless a variable's recovery shows sooner that the device has changed.
 */
#define REFUSED_SPLIT_US G_TIME_SPAN_HOUR
#define FAULTED_SPLIT_US G_TIME_SPAN_MINUTE
/* An address that the device refused is asked for again no more often than this. */
#define REFUSED_RETRY_US (5 * G_TIME_SPAN_SECOND)
/* Samples wait no longer than this for others to share their batch. */
#define BATCH_AGE_US (10 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulSpan span;
  PulSpan planned; /* what it has been split from, or else its span */
  gint64 rejoin_at;
  gint64 due;
  GSequenceIter *place;
} Block;

typedef struct
{
  gboolean used;
  gboolean asked;
  gboolean down;        /* also read, atomically, by whoever asks for a write */
  gboolean silent_here; /* at the address in use */
  guint garbled;        /* replies in a row */
  gint64 retry_at;
} Unit;

typedef struct
{
  const PulWrite *write;
  const PulPoint *point;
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
  guint8 *last_outcomes; /* for each point */
  GHashTable *point_of_variable;
  GSequence *schedule; /* of Block, soonest first */
  Unit units[256];
  gboolean link_down;
  guint units_down;
  gboolean link_reported;
  gint64 last_retry_at; /* the end of the queue of silent units */
  GQueue confirmed;     /* of WriteJob, waiting to be read back */

  gboolean standby_answered; /* the last answer came from the standby address */
  gint64 main_retry_at;
  guint main_retry_point; /* the main address has answered for the units before this point's */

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
add_block (PulChannel *self, PulSpan span, PulSpan planned, gint64 rejoin_at)
{
  Block *block = g_new (Block, 1);
  *block = (Block){ .span = span, .planned = planned, .rejoin_at = rejoin_at };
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
  g_atomic_int_set (&self->units[unit].down, down);
}

static gboolean
all_units_silent_here (PulChannel *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->units); i++)
    if (self->units[i].used && !self->units[i].silent_here)
      return FALSE;
  return TRUE;
}

static void
retry_all_units (PulChannel *self, gint64 time)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->units); i++)
    self->units[i].retry_at = time;
  self->last_retry_at = 0;
  hasten_blocks (self, -1);
}

static void
switch_address (PulChannel *self)
{
  gboolean was_working = self->driver->on_standby == self->standby_answered;
  self->driver->on_standby = !self->driver->on_standby;
  self->main_retry_at = PUL_NEVER;
  for (gsize i = 0; i < G_N_ELEMENTS (self->units); i++)
    self->units[i].silent_here = FALSE;
  retry_all_units (self, now (self) + (was_working ? 0 : RETRY_US));
}

/* One lost reply is soon forgiven. Units that stay silent take turns, so that together they cost
 * the others no more than one would. */
static void
retry_unit (PulChannel *self, guint unit, gboolean was_down, gint64 started)
{
  gint64 time = now (self) + RETRY_US;
  if (was_down && any_unit_is_up (self))
    time = self->last_retry_at = MAX (time, MAX (now (self), self->last_retry_at)
                                                + SILENT_UNIT_SHARE * (now (self) - started));
  self->units[unit].retry_at = time;
  hasten_blocks (self, (int) unit);
}

static void
note_unreachable (PulChannel *self, guint unit, PulOutcome outcome, gint64 started,
                  const GError *error)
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

  gboolean was_down = self->units[unit].down;
  for (guint i = 0; i < G_N_ELEMENTS (self->units); i++)
    if (whole_link || i == unit)
      {
        set_down (self, i, TRUE);
        self->units[i].silent_here = TRUE;
      }

  if (self->config->standby_return_us && all_units_silent_here (self))
    switch_address (self);
  else if (whole_link)
    retry_all_units (self, now (self) + RETRY_US);
  else
    retry_unit (self, unit, was_down, started);
}

static void
note_address (PulChannel *self)
{
  gboolean standby = self->driver->on_standby;
  if (standby && !self->standby_answered)
    pul_messages_post (self->context.messages, PUL_SEVERITY_WARNING,
                       _ ("Channel %s: using the standby address"), self->config->name);
  else if (!standby && self->standby_answered)
    pul_messages_post (self->context.messages, PUL_SEVERITY_INFO,
                       _ ("Channel %s: back on the main address"), self->config->name);
  self->standby_answered = standby;

  if (standby && self->main_retry_at == PUL_NEVER)
    {
      self->main_retry_at = now (self) + self->config->standby_return_us;
      self->main_retry_point = 0;
    }
}

static void
note_answer (PulChannel *self, guint unit)
{
  note_address (self);
  if (self->link_down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_INFO, _ ("Channel %s: connected"),
                       self->config->name);
  else if (self->units[unit].down)
    pul_messages_post (self->context.messages, PUL_SEVERITY_INFO,
                       _ ("Channel %s, unit %u: answers again"), self->config->name, unit);
  self->units[unit].silent_here = FALSE;
  self->link_down = FALSE;
  set_down (self, unit, FALSE);
}

static gboolean
is_success (PulOutcome outcome)
{
  return outcome == PUL_OUTCOME_DONE || outcome == PUL_OUTCOME_UNFINISHED;
}

static void
count_request (PulChannel *self, PulOutcome outcome, gint64 started)
{
  PulChannelCounters *counters = &self->counters;
  double latency_ms = (double) (now (self) - started) / G_TIME_SPAN_MILLISECOND;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);

  counters->requests++;
  counters->errors += !is_success (outcome);
  if (is_success (outcome))
    counters->latency_ms += (latency_ms - counters->latency_ms)
                            / (double) MIN (counters->requests - counters->errors, 16);
  counters->connected = self->units_down == 0;
  counters->on_standby = self->standby_answered;
  counters->blocks = g_sequence_get_length (self->schedule);
}

/* Keeps track of who answers. Returns whether this unit did. */
static gboolean
note_outcome (PulChannel *self, guint unit, PulOutcome outcome, gint64 started, const GError *error)
{
  Unit *state = &self->units[unit];
  state->garbled = outcome == PUL_OUTCOME_GARBLED ? state->garbled + 1 : 0;
  if (state->garbled >= (state->down ? 1 : MAX_GARBLED_REPLIES))
    outcome = PUL_OUTCOME_SILENT;

  gboolean answered = outcome != PUL_OUTCOME_SILENT && outcome != PUL_OUTCOME_LINK_LOST;
  gboolean was_connected = self->counters.connected;

  if (answered)
    note_answer (self, unit);
  else
    note_unreachable (self, unit, outcome, started, error);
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
split_block (PulChannel *self, Block *block, gint64 duration_us)
{
  guint kept = pul_plan_split (points_of (self, block), block->span.count);
  block->rejoin_at = MIN (block->rejoin_at, now (self) + duration_us);
  add_block (self, (PulSpan){ block->span.first + kept, block->span.count - kept }, block->planned,
             block->rejoin_at);
  block->span.count = kept;
}

/* Makes @block what was planned again, in place of all the parts. */
static void
rejoin_block (PulChannel *self, Block *block)
{
  GSequenceIter *next = g_sequence_get_begin_iter (self->schedule);
  while (!g_sequence_iter_is_end (next))
    {
      Block *other = g_sequence_get (next);
      next = g_sequence_iter_next (next);
      if (other != block && other->planned.first == block->planned.first)
        g_sequence_remove (other->place);
    }
  block->span = block->planned;
  block->rejoin_at = PUL_NEVER;
  set_due (block, block->due);
}

static gboolean
blames_address (PulOutcome outcome)
{
  return outcome == PUL_OUTCOME_REFUSED || outcome == PUL_OUTCOME_FAULTED;
}

static void
schedule_next_scan (PulChannel *self, Block *block, gint64 period)
{
  if (block->due && now (self) - block->due >= period)
    {
      g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);
      self->counters.overruns += (now (self) - block->due) / period;
    }
  /* Scans fall on round times of the day, so that archived times are regular. */
  set_due (block, pul_clock_next_multiple (self->context.clock, period));
}

static void
finish_block (PulChannel *self, Block *block, PulOutcome outcome, const GError *error)
{
  const PulPoint *points = points_of (self, block);
  PulOutcome previous = self->last_outcomes[block->span.first];
  memset (self->last_outcomes + block->span.first, outcome, block->span.count);

  if (outcome != PUL_OUTCOME_DONE)
    {
      publish_failure (self, block,
                       outcome == PUL_OUTCOME_REFUSED ? PUL_STATUS_CONFIG_ERROR
                                                      : PUL_STATUS_DEVICE_FAILURE);
      if (outcome != previous)
        pul_messages_post (self->context.messages, PUL_SEVERITY_ERROR,
                           _ ("Channel %s: cannot read %s: %s"), self->config->name, points->name,
                           error->message);
    }
  else if (blames_address (previous) && block->span.count < block->planned.count)
    block->rejoin_at = 0;

  gboolean hopeless = blames_address (outcome) && outcome == previous;
  schedule_next_scan (self, block,
                      hopeless ? MAX (points->period_us, REFUSED_RETRY_US) : points->period_us);
}

/* Makes one request. Returns whether that has settled the block's variables, well or badly. */
static gboolean
read_block (PulChannel *self, Block *block)
{
  g_autoptr (GError) error = NULL;
  gint64 started = now (self);
  if (block->rejoin_at <= started)
    rejoin_block (self, block);

  const PulPoint *points = points_of (self, block);
  PulSample *samples = reserve (self, block, PUL_STATUS_GOOD);
  PulOutcome outcome = self->class->read (self->driver, points, block->span.count, samples, &error);

  if (outcome == PUL_OUTCOME_DONE)
    publish_reserved (self, block);
  if (!note_outcome (self, points->unit, outcome, started, error))
    return TRUE;
  if (outcome == PUL_OUTCOME_UNFINISHED)
    return FALSE;
  if (blames_address (outcome) && block->span.count > 1)
    {
      split_block (self, block,
                   outcome == PUL_OUTCOME_REFUSED ? REFUSED_SPLIT_US : FAULTED_SPLIT_US);
      return FALSE;
    }
  finish_block (self, block, outcome, error);
  return TRUE;
}

/* The first point from @index on that can be read at present, leaving out those of @unit. */
static guint
find_readable_point (PulChannel *self, guint index, int unit)
{
  for (; index < self->points->len; index++)
    {
      int its_unit = g_array_index (self->points, PulPoint, index).unit;
      if (its_unit != unit && !self->units[its_unit].down
          && self->last_outcomes[index] == PUL_OUTCOME_DONE)
        break;
    }
  return index;
}

/* Asks the main address for one value, which is thrown away. The channel returns there once every
 * unit that answers at the standby address has done so. */
static void
try_main_address (PulChannel *self)
{
  guint index = find_readable_point (self, self->main_retry_point, -1);
  gint64 started = now (self);

  if (index < self->points->len)
    {
      const PulPoint *point = &g_array_index (self->points, PulPoint, index);
      g_auto (PulSample) sample = { .status = PUL_STATUS_GOOD };
      g_autoptr (GError) error = NULL;

      self->driver->on_standby = FALSE;
      PulOutcome outcome = self->class->read (self->driver, point, 1, &sample, &error);
      self->driver->on_standby = TRUE;
      if (is_success (outcome))
        {
          self->main_retry_point = find_readable_point (self, index, point->unit);
          if (self->main_retry_point == self->points->len)
            switch_address (self);
          return;
        }
    }
  self->main_retry_point = 0;
  self->main_retry_at =
      now (self)
      + MAX (self->config->standby_return_us, SILENT_UNIT_SHARE * (now (self) - started));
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

static void
report_confirmed_write (PulChannel *self)
{
  g_autofree WriteJob *job = g_queue_pop_head (&self->confirmed);
  flush (self);
  self->sink.write_done (job->token, NULL, self->sink.data);
}

/* Makes at most one request. Returns when the next is due. */
static gint64
step (PulChannel *self)
{
  const WriteJob *written = g_queue_peek_head (&self->confirmed);
  if (written)
    {
      if (self->units[written->point->unit].down
          || read_block (self, block_of (self, written->point)))
        report_confirmed_write (self);
      return 0;
    }

  Block *block = g_sequence_get (g_sequence_get_begin_iter (self->schedule));
  Unit *unit = &self->units[points_of (self, block)->unit];
  gint64 time = now (self);
  gboolean try_main = self->main_retry_at <= time;

  if (!try_main && block->due > time)
    return MIN (block->due, self->main_retry_at);
  if (try_main || unit->down || time - self->batch_started > BATCH_AGE_US)
    flush (self);

  if (try_main)
    try_main_address (self);
  else if (unit->down && unit->retry_at > time)
    set_due (block, unit->retry_at);
  else
    read_block (self, block);
  return 0;
}

/* Steps aside before each request if a write is waiting. */
static void
scan (gpointer data)
{
  PulChannel *self = data;

  while (!g_sequence_is_empty (self->schedule)
         && !g_cancellable_is_cancelled (self->context.stopping))
    {
      gboolean busy = pul_worker_has_jobs (self->worker);
      gint64 due = busy ? 0 : step (self);
      if (busy || due)
        {
          pul_timer_set (self->timer, due);
          break;
        }
    }
  flush (self);
}

static gboolean
send_write (PulChannel *self, const WriteJob *job, GError **error)
{
  const PulPoint *point = job->point;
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
    do
      outcome = self->class->read (self->driver, point, 1, &current, error);
    while (outcome == PUL_OUTCOME_UNFINISHED);
  if (outcome == PUL_OUTCOME_DONE)
    {
      if (!pul_write_apply (job->write, point->type, &current, &value, error))
        return FALSE;
      outcome = self->class->write (self->driver, point, &value, error);
      gboolean unconfirmed = outcome == PUL_OUTCOME_GARBLED || outcome == PUL_OUTCOME_SILENT
                             || outcome == PUL_OUTCOME_LINK_LOST;
      if (unconfirmed)
        g_prefix_error (error, "%s: ", _ ("not confirmed"));
      if (outcome != PUL_OUTCOME_DONE)
        **error = (GError){ PUL_ERROR, unconfirmed ? PUL_ERROR_UNCONFIRMED : PUL_ERROR_REFUSED,
                            (*error)->message };
    }
  note_outcome (self, point->unit, outcome, started, *error);
  return outcome == PUL_OUTCOME_DONE;
}

static void
write_job (gpointer owner, gpointer data)
{
  PulChannel *self = owner;
  g_autofree WriteJob *job = data;
  GError *error = NULL;

  if (send_write (self, job, &error))
    g_queue_push_tail (&self->confirmed, g_steal_pointer (&job));
  else
    self->sink.write_done (job->token, error, self->sink.data);
  pul_timer_set (self->timer, 0);
}

void
pul_channel_write (PulChannel *self, const PulWrite *write, gpointer token)
{
  WriteJob job = { .write = write, .token = token, .asked_at = now (self) };
  job.point = g_hash_table_lookup (self->point_of_variable, GUINT_TO_POINTER (write->variable));
  if (!g_atomic_int_get (&self->units[job.point->unit].down))
    {
      pul_worker_post (self->worker, write_job, g_memdup2 (&job, sizeof job));
      return;
    }

  /* The channel's thread may be waiting out a time-out for that very device. */
  GError *error = NULL;
  pul_set_error (&error, _ ("the device is out of reach"));
  self->sink.write_done (token, error, self->sink.data);
}

static void
probe_job (gpointer owner, gpointer data)
{
  PulChannel *self = owner;
  g_autoptr (GTask) task = data;

  pul_probe_run (g_task_get_task_data (task), self->driver);
  g_task_return_boolean (task, TRUE);
}

void
pul_channel_probe (PulChannel *self, GTask *task)
{
  pul_worker_post (self->worker, probe_job, task);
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

/* Unless @kept is NULL, the driver is left there, open. */
static void
stop_job (gpointer owner, gpointer kept)
{
  PulChannel *self = owner;

  while (!g_queue_is_empty (&self->confirmed))
    report_confirmed_write (self);
  g_clear_pointer (&self->timer, pul_timer_free);

  PulDriver *driver = g_steal_pointer (&self->driver);
  if (kept)
    *(PulDriver **) kept = driver;
  else if (driver)
    {
      if (self->class->close)
        self->class->close (driver);
      pul_channel_config_unref ((PulChannelConfig *) driver->config);
      g_free (driver);
    }
}

static void
start_job (gpointer owner, gpointer predecessor)
{
  PulChannel *self = owner;
  PulChannel *before = predecessor;

  if (before && self->class->keeps_link
      && strcmp (before->config->definition, self->config->definition) == 0)
    {
      pul_worker_call (before->worker, stop_job, &self->driver);
      self->driver->context = self->context;
      self->standby_answered = before->standby_answered;

      g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->counters_lock);
      self->counters = before->counters;
      self->counters.config = self->config;
    }
  g_clear_pointer (&before, pul_channel_free);

  if (!self->driver)
    {
      self->driver = g_malloc0 (self->class->size);
      *self->driver = (PulDriver){ pul_channel_config_ref (self->config), self->context };
      if (self->class->open)
        self->class->open (self->driver);
    }
  pul_timer_set (self->timer, 0);
}

PulChannel *
pul_channel_new_after (PulChannel *before, const PulChannelConfig *config, GArray *points,
                       const PulDriverContext *context, const PulChannelSink *sink)
{
  PulChannel *self = g_new0 (PulChannel, 1);
  self->config = config;
  self->class = context->memory ? &pul_memory_driver_class : config->driver;
  self->context = *context;
  self->sink = *sink;
  self->counters.config = config;
  g_mutex_init (&self->counters_lock);
  self->points = points;
  self->last_outcomes = g_malloc0 (points->len);
  self->main_retry_at = PUL_NEVER;
  self->point_of_variable = g_hash_table_new (NULL, NULL);
  self->schedule = g_sequence_new (g_free);
  self->spare_batches = g_async_queue_new_full (g_free);

  g_autoptr (GArray) spans = pul_plan_blocks (points, self->class, config);
  for (guint i = 0; i < spans->len; i++)
    add_block (self, g_array_index (spans, PulSpan, i), g_array_index (spans, PulSpan, i),
               PUL_NEVER);
  for (guint i = 0; i < points->len; i++)
    {
      PulPoint *point = &g_array_index (points, PulPoint, i);
      self->units[point->unit].used = TRUE;
      g_hash_table_insert (self->point_of_variable, GUINT_TO_POINTER (point->variable), point);
    }

  self->worker = pul_worker_new ("channel", context->clock, self);
  self->timer = pul_timer_new (context->clock, pul_worker_get_context (self->worker), scan, self);
  pul_worker_post (self->worker, start_job, before);
  return self;
}

PulChannel *
pul_channel_new (const PulChannelConfig *config, GArray *points, const PulDriverContext *context,
                 const PulChannelSink *sink)
{
  return pul_channel_new_after (NULL, config, points, context, sink);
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
  g_free (self->last_outcomes);
  g_mutex_clear (&self->counters_lock);
  if (self->sink.ended)
    self->sink.ended (self->sink.data);
  g_free (self);
}
