/* What a channel asks, and when, on the virtual clock. The device is a driver with faults. */
#include "runtime/drivers/channel.h"

#define MS G_TIME_SPAN_MILLISECOND
#define SECOND G_TIME_SPAN_SECOND
#define MAX_POINTS 16

typedef struct
{
  PulOutcome outcome; /* of every request */
  guint silent_units; /* a bit for each */
  guint writes;
} Address;

/* A variable's number is its place in the order of adding. */
static struct
{
  PulClock *clock;
  PulMessages *messages;
  GCancellable *stopping;
  PulChannelConfig *config;
  GArray *points;
  PulChannel *channel;

  Address addresses[2];
  guint32 wrong_offset;
  PulOutcome wrong_outcome;
  gint64 latency_us;
  guint writes_during_read; /* asked for during the next read */
  GString *requests;        /* r or w for each */

  guint32 status[MAX_POINTS];
  guint good[MAX_POINTS];
  guint bad[MAX_POINTS];
  guint confirmed;
  guint failed;
} rig;

static void
ask_to_write (void)
{
  static const PulWrite write = { .value = { .kind = PUL_KIND_INT, .i = 1 } };
  pul_channel_write (rig.channel, &write, NULL);
}

static PulOutcome
fail_with (PulOutcome outcome, GError **error)
{
  if (outcome != PUL_OUTCOME_DONE)
    pul_set_error (error, "fault");
  return outcome;
}

static PulOutcome
device_read (PulDriver *driver, const PulPoint *points, gsize count, PulSample *samples,
             GError **error)
{
  const Address *address = &rig.addresses[driver->on_standby];
  gboolean silent = (address->silent_units & (1U << points->unit)) != 0;
  gint64 delay = silent ? rig.config->timeout_us : rig.latency_us;

  g_string_append_c (rig.requests, 'r');
  if (delay)
    pul_clock_advance (rig.clock, delay);
  for (; rig.writes_during_read; rig.writes_during_read--)
    ask_to_write ();
  if (silent)
    return fail_with (PUL_OUTCOME_SILENT, error);
  if (rig.wrong_outcome && points->offset <= rig.wrong_offset
      && rig.wrong_offset <= points[count - 1].offset)
    return fail_with (rig.wrong_outcome, error);
  return fail_with (address->outcome, error);
}

static PulOutcome
device_write (PulDriver *driver, const PulPoint *point, const PulValue *value, GError **error)
{
  Address *address = &rig.addresses[driver->on_standby];
  g_string_append_c (rig.requests, 'w');
  address->writes++;
  return fail_with (address->outcome, error);
}

static void
on_batch (PulBatch *batch, gpointer unused)
{
  for (gsize i = 0; i < batch->count; i++)
    {
      rig.status[batch->ids[i]] = batch->samples[i].status;
      (pul_sample_is_good (&batch->samples[i]) ? rig.good : rig.bad)[batch->ids[i]]++;
    }
  pul_batch_release (batch);
}

static void
on_write_done (gpointer token, GError *error, gpointer unused)
{
  *(error ? &rig.failed : &rig.confirmed) += 1;
  g_clear_error (&error);
}

static void
on_link_changed (const PulChannelConfig *config, gboolean connected, gpointer unused)
{
  g_assert_cmpint (connected, ==, pul_channel_get_counters (rig.channel).connected);
}

static void
set_up (gpointer fixture, gconstpointer data)
{
  static const PulDriverClass class = {
    .name = "TEST", .size = sizeof (PulDriver), .read = device_read, .write = device_write
  };
  memset (&rig, 0, sizeof rig);
  rig.clock = pul_clock_new_virtual (0);
  rig.messages = pul_messages_new (rig.clock, NULL, NULL);
  rig.stopping = g_cancellable_new ();
  rig.config = g_atomic_rc_box_new0 (PulChannelConfig);
  *rig.config =
      (PulChannelConfig){ .name = g_strdup ("PLC"), .driver = &class, .timeout_us = SECOND };
  rig.points = g_array_new (FALSE, FALSE, sizeof (PulPoint));
  rig.requests = g_string_new (NULL);
}

static void
tear_down (gpointer fixture, gconstpointer data)
{
  g_cancellable_cancel (rig.stopping);
  pul_channel_free (rig.channel);
  pul_channel_config_unref (rig.config);
  g_string_free (rig.requests, TRUE);
  g_object_unref (rig.stopping);
  pul_messages_free (rig.messages);
  pul_clock_free (rig.clock);
}

/* Each unit from 1 on gets @count variables, at the even offsets from 0. */
static void
start (guint units, guint count, gint64 period_us)
{
  for (guint i = 0; i < units * count; i++)
    {
      PulPoint point = { .variable = i,
                         .name = "V",
                         .type = PUL_DATA_U16,
                         .period_us = period_us,
                         .count = 1,
                         .length = 1,
                         .offset = 2 * (i % count),
                         .unit = 1 + i / count };
      g_array_append_val (rig.points, point);
    }
  rig.channel = pul_channel_new (rig.config, rig.points,
                                 &(PulDriverContext){ rig.clock, rig.messages, rig.stopping },
                                 &(PulChannelSink){ on_batch, on_write_done, on_link_changed });
  pul_clock_settle (rig.clock);
}

static PulChannelCounters
pass (gint64 duration_us)
{
  pul_clock_advance (rig.clock, duration_us);
  return pul_channel_get_counters (rig.channel);
}

static guint
count_messages (const char *part)
{
  g_autoptr (GPtrArray) messages = pul_messages_since (rig.messages, 0);
  guint count = 0;
  for (guint i = 0; i < messages->len; i++)
    count += strstr (((PulMessage *) messages->pdata[i])->text, part) != NULL;
  return count;
}

static void
test_fast_rate (gpointer fixture, gconstpointer data)
{
  rig.latency_us = 4 * MS;
  start (1, 8, 50 * MS);
  PulChannelCounters counters = pass (10 * SECOND);
  g_assert_cmpuint (rig.good[7], ==, 201);
  g_assert_cmpuint (counters.requests, ==, 201);
  g_assert_cmpuint (counters.errors + counters.overruns, ==, 0);
  g_assert_cmpfloat (counters.latency_ms, ==, 4);
}

static void
test_overruns (gpointer fixture, gconstpointer data)
{
  start (1, 1, 50 * MS);
  rig.latency_us = 120 * MS;
  /* Reads start at 50, 200, 350 and 500 ms, and each outlasts two more scans. */
  g_assert_cmpuint (pass (510 * MS).overruns, ==, 8);
  g_assert_cmpuint (rig.good[0], ==, 5);
}

static void
test_wrong_address (gpointer fixture, gconstpointer outcome)
{
  rig.wrong_offset = 10;
  rig.wrong_outcome = GPOINTER_TO_INT (outcome);
  start (1, 8, SECOND);
  /* Variables 0-3, 4, 5 and 6-7; the wrong one is asked for every 5 s. */
  guint64 before = pass (10 * SECOND).requests;
  g_assert_cmpuint (pass (10 * SECOND).requests - before, ==, 3 * 10 + 2);
  g_assert_cmpuint (pass (2 * G_TIME_SPAN_HOUR).blocks, ==, 4);
  for (guint i = 0; i < 8; i++)
    g_assert_cmpuint ((i == 5 ? rig.good : rig.bad)[i], ==, 0);
  g_assert_cmpuint (count_messages ("cannot read"), ==, 1);

  rig.wrong_outcome = PUL_OUTCOME_DONE;
  g_assert_cmpuint (pass (7 * SECOND).blocks, ==, 1);
  g_assert_cmphex (rig.status[5], ==, PUL_STATUS_GOOD);
}

static void
test_passing_fault (gpointer fixture, gconstpointer outcome)
{
  rig.addresses[0].outcome = GPOINTER_TO_INT (outcome);
  start (1, 8, SECOND);
  g_assert_cmpuint (pass (20 * SECOND).blocks, ==,
                    GPOINTER_TO_INT (outcome) == PUL_OUTCOME_FAULTED ? 8 : 1);
  g_assert_cmpuint (rig.good[0], ==, 0);
  g_assert_cmpuint (rig.bad[0], >, 0);
  g_assert_cmpint (pass (0).connected, ==, GPOINTER_TO_INT (outcome) != PUL_OUTCOME_GARBLED);

  rig.addresses[0].outcome = PUL_OUTCOME_DONE;
  g_assert_cmpuint (pass (7 * SECOND).blocks, ==, 1);
  for (guint i = 0; i < 8; i++)
    g_assert_cmphex (rig.status[i], ==, PUL_STATUS_GOOD);
}

static void
test_hole (gpointer fixture, gconstpointer data)
{
  rig.wrong_offset = 7;
  rig.wrong_outcome = PUL_OUTCOME_FAULTED;
  start (1, 8, SECOND);
  g_assert_cmpuint (pass (50 * SECOND).errors, ==, 1);
  rig.wrong_outcome = PUL_OUTCOME_DONE;
  g_assert_cmpuint (pass (0).blocks, ==, 2);
  g_assert_cmpuint (pass (11 * SECOND).blocks, ==, 1);
  for (guint i = 0; i < 8; i++)
    g_assert_cmpuint (rig.bad[i], ==, 0);
}

static void
test_dead_units (gpointer fixture, gconstpointer data)
{
  rig.addresses[0].silent_units = 0x1FC;
  start (8, 1, 100 * MS);
  pass (30 * SECOND);
  rig.good[0] = 0;
  g_assert_false (pass (1000 * SECOND).connected);
  /* Seven dead units together take a tenth of the 10,000 scans. */
  g_assert_cmpuint (rig.good[0], >=, 8950);
  g_assert_cmpuint (rig.bad[0], ==, 0);
  g_assert_cmpuint (count_messages ("fault"), ==, 7);

  rig.addresses[0].silent_units = 0;
  g_assert_true (pass (80 * SECOND).connected);
}

static void
test_one_lost_reply (gpointer fixture, gconstpointer data)
{
  start (2, 1, SECOND);
  rig.addresses[0].silent_units = 1 << 2;
  pass (SECOND);
  g_assert_cmphex (rig.status[1], ==, PUL_STATUS_COMM_FAILURE);
  rig.addresses[0].silent_units = 0;
  pass (500 * MS);
  g_assert_cmphex (rig.status[1], ==, PUL_STATUS_GOOD);
}

static void
test_writes_go_first (gpointer fixture, gconstpointer data)
{
  rig.writes_during_read = 3;
  start (4, 1, SECOND);
  g_assert_true (g_str_has_prefix (rig.requests->str, "rwwwr"));
  g_assert_cmpuint (rig.confirmed, ==, 3);
}

static void
test_write_before_reconnect (gpointer fixture, gconstpointer data)
{
  rig.addresses[0].outcome = PUL_OUTCOME_LINK_LOST;
  start (1, 1, SECOND);
  ask_to_write ();
  pass (100 * MS);
  g_assert_cmpuint (rig.failed, ==, 1);
  rig.addresses[0].outcome = PUL_OUTCOME_DONE;
  g_assert_true (pass (10 * SECOND).connected);
  g_assert_cmpuint (rig.addresses[0].writes, ==, 0);
}

static void
test_standby (gpointer fixture, gconstpointer data)
{
  rig.config->standby_return_us = 30 * SECOND;
  rig.addresses[0].silent_units = rig.addresses[1].silent_units = 1 << 1;
  start (3, 1, SECOND);
  g_assert_false (pass (60 * SECOND).on_standby);

  rig.addresses[0].silent_units = 0xF;
  g_assert_true (pass (10 * SECOND).on_standby);
  guint bad = rig.bad[1] + rig.bad[2];

  /* A main address that reaches fewer units is no reason to return. */
  rig.addresses[0].silent_units = 1 << 1 | 1 << 3;
  g_assert_true (pass (100 * SECOND).on_standby);
  rig.addresses[0].silent_units = 1 << 1;
  g_assert_false (pass (35 * SECOND).on_standby);
  g_assert_cmpuint (rig.bad[1] + rig.bad[2], ==, bad);
  g_assert_cmpuint (count_messages ("using the standby"), ==, 1);
  g_assert_cmpuint (count_messages ("back on the main"), ==, 1);
}

static void
test_both_addresses_lost (gpointer fixture, gconstpointer data)
{
  rig.config->standby_return_us = 30 * SECOND;
  start (1, 1, SECOND);
  rig.addresses[0].outcome = rig.addresses[1].outcome = PUL_OUTCOME_LINK_LOST;
  ask_to_write ();
  g_assert_cmpuint (pass (10 * SECOND).requests, <=, 45);
  g_assert_cmpuint (count_messages (""), ==, 1);

  rig.addresses[1].outcome = PUL_OUTCOME_DONE;
  g_assert_true (pass (SECOND).on_standby);
  g_assert_cmpuint (rig.failed, ==, 1);
  g_assert_cmpuint (rig.addresses[0].writes, ==, 1);
  g_assert_cmpuint (rig.addresses[1].writes, ==, 0);
}

static void
add (const char *path, void (*test) (gpointer, gconstpointer), PulOutcome outcome)
{
  g_test_add_vtable (path, 0, GINT_TO_POINTER (outcome), set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/channel/fast-rate", test_fast_rate, 0);
  add ("/channel/overruns", test_overruns, 0);
  add ("/channel/wrong-address/refused", test_wrong_address, PUL_OUTCOME_REFUSED);
  add ("/channel/wrong-address/faulted", test_wrong_address, PUL_OUTCOME_FAULTED);
  add ("/channel/passing-fault/busy", test_passing_fault, PUL_OUTCOME_FAILED);
  add ("/channel/passing-fault/garbled", test_passing_fault, PUL_OUTCOME_GARBLED);
  add ("/channel/passing-fault/faulted", test_passing_fault, PUL_OUTCOME_FAULTED);
  add ("/channel/hole", test_hole, 0);
  add ("/channel/dead-units", test_dead_units, 0);
  add ("/channel/one-lost-reply", test_one_lost_reply, 0);
  add ("/channel/writes-go-first", test_writes_go_first, 0);
  add ("/channel/write-before-reconnect", test_write_before_reconnect, 0);
  add ("/channel/standby", test_standby, 0);
  add ("/channel/both-addresses-lost", test_both_addresses_lost, 0);
  return g_test_run ();
}
