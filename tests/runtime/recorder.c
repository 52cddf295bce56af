#include "runtime/archive/recorder.h"
#include "runtime/archive/samples.h"

#include <math.h>

/* Each test gives the ArchivingParameters as its data. Times are in seconds. */
typedef struct
{
  PulArchiving archiving;
  PulRecorder recorder;
  GArray *records;
} Fixture;

static gint64
at (double seconds)
{
  return G_TIME_SPAN_DAY + llround (seconds * 1e6);
}

static void
set_up (Fixture *self, gconstpointer parameters)
{
  g_assert_true (pul_archiving_parse (parameters, &self->archiving, NULL));
  pul_recorder_init (&self->recorder, &self->archiving, 1, 0);
  self->records = g_array_new (FALSE, FALSE, sizeof (PulRecord));
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  g_array_unref (self->records);
}

static void
offer_as (Fixture *self, double time, double value, guint32 status)
{
  pul_recorder_offer (&self->recorder, &(PulSample){ pul_value_real (value), at (time), status },
                      at (time), self->records);
}

static void
offer (Fixture *self, double time, double value)
{
  offer_as (self, time, value, PUL_STATUS_GOOD);
}

/* In the middle of each second of [@from, @to), as the station does. */
static void
tick (Fixture *self, int from, int to)
{
  for (int second = from; second < to; second++)
    pul_recorder_tick (&self->recorder, at (second + 0.5), self->records);
}

/* What a reader of the archive would find. */
static void
assert_kept (Fixture *self, const char *expected)
{
  g_autoptr (GArray) samples = pul_samples_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < self->records->len; i++)
    g_array_append_val (samples, g_array_index (self->records, PulRecord, i).sample);
  pul_samples_normalise (samples);
  for (guint i = 0; i < samples->len; i++)
    {
      const PulSample *sample = pul_samples_at (samples, i);
      g_autofree char *value = pul_value_to_string (&sample->value);
      g_string_append_printf (text, "%.10g=%s%s ", (double) (sample->time - at (0)) / 1e6, value,
                              pul_sample_is_bad (sample)    ? "gap"
                              : pul_sample_is_good (sample) ? ""
                                                            : "?");
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_period (Fixture *self, gconstpointer unused)
{
  for (int second = 0; second < 25; second++)
    {
      offer (self, second + 0.02, second);
      tick (self, second, second + 1);
    }
  assert_kept (self, "0.02=0 10=10 20=20 ");
  tick (self, 25, 45);
  assert_kept (self, "0.02=0 10=10 20=20 30=24 ");
}

static void
test_waiting_at_stop (Fixture *self, gconstpointer unused)
{
  offer (self, 0, 1);
  offer (self, 3, 2);
  pul_recorder_finish (&self->recorder, at (4), self->records);
  assert_kept (self, "0=1 3=2 ");
}

static void
test_precision (Fixture *self, gconstpointer unused)
{
  offer (self, 0, 1);
  offer (self, 34, 2);
  offer (self, 78, 3);
  assert_kept (self, "0=1 30=2 70=3 ");
}

static void
test_dead_band (Fixture *self, gconstpointer unused)
{
  static const double values[] = { 0.2, 0.25, 0.29, 0.3, 0.21, 0.39, 0.2 };
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    offer (self, (double) i, values[i]);
  assert_kept (self, "0=0.2 3=0.3 6=0.2 ");
}

static void
test_quality (Fixture *self, gconstpointer unused)
{
  offer (self, 0, 1);
  offer_as (self, 1.25, 1, PUL_STATUS_COMM_FAILURE);
  offer_as (self, 2, 1, PUL_STATUS_NOT_CONNECTED);
  offer_as (self, 3, 1, PUL_STATUS_UNCERTAIN);
  offer (self, 3, 1);
  offer_as (self, 4, 1, PUL_STATUS_COMM_FAILURE);
  tick (self, 4, 2000);
  assert_kept (self, "0=1 1.25=gap 3=1? 3.001=1 4=gap ");
}

static void
test_repeats (Fixture *self, gconstpointer unused)
{
  for (int second = 0; second < 1300; second++)
    {
      offer (self, second, 5);
      tick (self, second, second + 1);
    }
  assert_kept (self, "0=5 600=5 1200=5 ");
}

static void
test_no_pack (Fixture *self, gconstpointer unused)
{
  offer (self, 0, 5);
  tick (self, 0, 25);
  assert_kept (self, "0=5 10=5 20=5 ");
}

static void
test_clock_forward (Fixture *self, gconstpointer unused)
{
  offer (self, 0, 1);
  offer (self, 5000, 2);
  tick (self, 5000, 5005);
  assert_kept (self, "0=1 5000=2 ");
}

static void
test_clock_back (Fixture *self, gconstpointer unused)
{
  offer (self, 100, 1);
  offer (self, 50, 2);
  assert_kept (self, "50=2 100=1 100.001=gap ");
  tick (self, 50, 110);
  assert_kept (self, "50=2 100=1 100.001=2 ");
}

static void
test_outage_after_clock_back (Fixture *self, gconstpointer unused)
{
  offer (self, 100, 1);
  offer_as (self, 50, 0, PUL_STATUS_COMM_FAILURE);
  tick (self, 50, 200);
  offer (self, 200, 3);
  assert_kept (self, "50=gap 100=1 100.001=gap 200=3 ");
}

/* Were the station to stop now, the sample at 100 must not hold through the down time. */
static void
test_steady_after_clock_back (Fixture *self, gconstpointer unused)
{
  offer (self, 100, 1);
  tick (self, 50, 60);
  assert_kept (self, "50.5=1 100=1 100.001=gap ");
}

static void
test_clock_back_between_runs (Fixture *self, gconstpointer unused)
{
  pul_recorder_init (&self->recorder, &self->archiving, 1, at (100));
  offer (self, 50, 2);
  offer (self, 105, 3);
  assert_kept (self, "50=2 100=2 105=3 ");
}

static void
test_parameters (void)
{
  static const char *const wrong[] = { "",       "X,1s",       "D,0s",
                                       "D,soon", "D,1s,1s,-1", "D,1s,1s,0,SQUEEZE" };
  static const char *const same[] = { "M,30s,10s,0.5", "M,30s,,10s,0.5" };
  PulArchiving archiving;
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_false (pul_archiving_parse (wrong[i], &archiving, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (same); i++)
    {
      g_assert_true (pul_archiving_parse (same[i], &archiving, NULL));
      g_assert_cmpint (archiving.type, ==, 'M');
      g_assert_cmpint (archiving.period_us, ==, 30000000);
      g_assert_cmpint (archiving.precision_us, ==, 10000000);
      g_assert_cmpfloat (archiving.dead_band, ==, 0.5);
    }
}

static void
add (const char *path, const char *parameters, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, parameters, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/recorder/period", "D,10s", test_period);
  add ("/recorder/waiting-at-stop", "D,10s", test_waiting_at_stop);
  add ("/recorder/precision", "M,30s,10s", test_precision);
  add ("/recorder/dead-band", "D,1s,1s,0.1", test_dead_band);
  add ("/recorder/quality", "D,1m,1s,50", test_quality);
  add ("/recorder/repeats", "D,1s", test_repeats);
  add ("/recorder/no-pack", "D,10s,1s,0,NO_PACK", test_no_pack);
  add ("/recorder/clock-forward", "D,1s", test_clock_forward);
  add ("/recorder/clock-back", "D,1s", test_clock_back);
  add ("/recorder/outage-after-clock-back", "D,1s", test_outage_after_clock_back);
  add ("/recorder/steady-after-clock-back", "D,1s", test_steady_after_clock_back);
  add ("/recorder/clock-back-between-runs", "D,1s", test_clock_back_between_runs);
  g_test_add_func ("/recorder/parameters", test_parameters);
  return g_test_run ();
}
