#include "runtime/archive/block.h"
#include "runtime/archive/packing.h"
#include "runtime/archive/samples.h"
#include "runtime/archive/stream.h"
#include "runtime/archive/summary.h"

#define SEED 20260105
#define SERIES 7

static const PulScale scales[] = { { 0, 0, 0 }, { 100, 0, 4000 }, { -3, 17, 7 } };

static guint64
random_bits (GRand *rand)
{
  guint64 high = g_rand_int (rand);
  return high << 32 | g_rand_int (rand);
}

static PulValue
extreme_value (GRand *rand)
{
  const PulValue values[] = { { 0 },
                              pul_value_int (G_MININT64),
                              pul_value_int (G_MAXINT64),
                              pul_value_int (0),
                              pul_value_int (-1),
                              pul_value_uint (G_MAXUINT64),
                              pul_value_real (NAN),
                              pul_value_real (-0.0),
                              pul_value_real (0),
                              pul_value_real (-INFINITY),
                              pul_value_real (G_MAXDOUBLE),
                              pul_value_real (0x1p-1074),
                              pul_value_real (0x1p53),
                              pul_value_float (NAN),
                              pul_value_float (-0.0F),
                              pul_value_float (G_MAXFLOAT),
                              { .kind = PUL_KIND_FLOAT, .u = 0x7FF0000000000001 } };
  return values[g_rand_int_range (rand, 0, G_N_ELEMENTS (values))];
}

#define N_STYLES 10

static PulValue
random_value (GRand *rand, int style, const PulScale *scale)
{
  int small = g_rand_int_range (rand, -2000, 2000);
  switch (style)
    {
    case 0:
      return pul_value_int (small);
    case 1:
      return pul_value_uint (random_bits (rand));
    case 2:
      return pul_value_real (small / 100.0);
    case 3:
      return pul_value_float ((float) (small / 10.0));
    case 4:
      return pul_value_real (scale->divisor ? pul_scale_apply (scale, small) : 2.5);
    case 5:
      return (PulValue){ .kind = PUL_KIND_REAL, .u = random_bits (rand) };
    case 6:
      return pul_value_int (small & 1 ? G_MININT64 : 0);
    case 7:
      return extreme_value (rand);
    case 8:
      return small % 100 ? pul_value_real (small / 10.0) : extreme_value (rand);
    default:
      return random_value (rand, g_rand_int_range (rand, 0, N_STYLES - 1), scale);
    }
}

static GArray *
random_samples (GRand *rand, int round, const PulScale *scale)
{
  static const int edges[] = { 1, 2, 3, PUL_BLOCK_SAMPLES };
  GArray *samples = pul_samples_new ();
  int count = g_rand_boolean (rand) ? edges[g_rand_int_range (rand, 0, 4)]
                                    : g_rand_int_range (rand, 1, PUL_BLOCK_SAMPLES);
  int timing = g_rand_int_range (rand, 0, 3);
  guint64 time = random_bits (rand);
  guint32 status = PUL_STATUS_GOOD;

  for (int i = 0; i < count; i++)
    {
      time += timing == 0   ? G_USEC_PER_SEC
              : timing == 1 ? 1000 * (guint64) g_rand_int_range (rand, 1, 5000)
                            : random_bits (rand);
      if (g_rand_int_range (rand, 0, 50) == 0)
        status = g_rand_int (rand);
      PulSample sample = { random_value (rand, round % N_STYLES, scale), (gint64) time, status };
      g_array_append_val (samples, sample);
    }
  return samples;
}

static void
assert_same_sample (const PulSample *found, const PulSample *expected)
{
  g_assert_cmpint (found->time, ==, expected->time);
  g_assert_cmphex (found->status, ==, expected->status);
  g_assert_cmpint (found->value.kind, ==, expected->value.kind);
  g_assert_cmphex (found->value.u, ==, expected->value.u);
}

static void
test_block (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_auto (PulBytes) bytes = { 0 };
  for (int round = 0; round < 900; round++)
    {
      const PulScale *scale = &scales[round % G_N_ELEMENTS (scales)];
      g_autoptr (GArray) samples = random_samples (rand, round, scale);
      g_autoptr (GArray) decoded = pul_samples_new ();
      pul_block_encode (&bytes, SERIES, pul_samples_at (samples, 0), samples->len, scale);
      g_assert_true (pul_block_decode (bytes.data, bytes.length, SERIES, decoded));
      g_assert_cmpuint (decoded->len, ==, samples->len);
      for (guint i = 0; i < samples->len; i++)
        assert_same_sample (pul_samples_at (decoded, i), pul_samples_at (samples, i));
    }
}

/* Noise over 16 steps carries four bits a sample; the doubles themselves would take eight bytes. */
static void
test_block_finds_integers (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_auto (PulBytes) bytes = { 0 };
  PulSample samples[PUL_BLOCK_SAMPLES];
  for (gint64 i = 0; i < PUL_BLOCK_SAMPLES; i++)
    samples[i] = (PulSample){ pul_value_real (pul_scale_apply (
                                  &scales[2], g_rand_int_range (rand, 3000, 3016))),
                              i * G_USEC_PER_SEC, PUL_STATUS_GOOD };
  pul_block_encode (&bytes, SERIES, samples, PUL_BLOCK_SAMPLES, &scales[2]);
  g_assert_cmpuint (bytes.length, <, PUL_BLOCK_SAMPLES * 6 / 8);
}

static void
test_damaged_block (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_auto (PulBytes) bytes = { 0 };
  for (int round = 0; round < 2 * N_STYLES; round++)
    {
      g_autoptr (GArray) samples = random_samples (rand, round, &scales[1]);
      g_autoptr (GArray) decoded = pul_samples_new ();
      pul_block_encode (&bytes, SERIES, pul_samples_at (samples, 0), MIN (samples->len, 60),
                        &scales[1]);
      g_assert_false (pul_block_decode (bytes.data, bytes.length, SERIES + 1, decoded));
      for (gsize i = 0; i < bytes.length; i++)
        {
          guint8 flip = g_rand_int_range (rand, 1, 256);
          g_assert_false (pul_block_decode (bytes.data, i, SERIES, decoded));
          bytes.data[i] ^= flip;
          g_assert_false (pul_block_decode (bytes.data, bytes.length, SERIES, decoded));
          g_assert_cmpuint (decoded->len, ==, 0);

          /* Even under a matching checksum the decoder stays in bounds, and gives all or nothing.
           */
          g_auto (PulBytes) resealed = { 0 };
          pul_bytes_append (&resealed, bytes.data, bytes.length - sizeof (guint32));
          pul_checksum_append (&resealed, SERIES);
          g_autofree guint8 *exact = g_memdup2 (resealed.data, resealed.length);
          gboolean accepted = pul_block_decode (exact, resealed.length, SERIES, decoded);
          g_assert_cmpint (accepted, ==, decoded->len > 0);
          g_array_set_size (decoded, 0);
          bytes.data[i] ^= flip;
        }
    }
}

static void
test_stream (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  for (int round = 0; round < 600; round++)
    {
      const PulScale *scale = &scales[round % G_N_ELEMENTS (scales)];
      g_autoptr (GArray) samples = random_samples (rand, round, scale);
      g_auto (PulBytes) bytes = { 0 };
      PulStream writer = { 0 };
      PulStream reader = { 0 };
      for (guint i = 0; i < samples->len; i++)
        pul_stream_put (&writer, &bytes, pul_samples_at (samples, i), scale);

      PulCursor in = pul_cursor (bytes.data, bytes.length);
      for (guint i = 0; i < samples->len; i++)
        {
          PulSample sample = pul_stream_get (&reader, &in, scale);
          assert_same_sample (&sample, pul_samples_at (samples, i));
        }
      g_assert_true (in.next == in.end && !in.failed);
      pul_stream_get (&reader, &in, scale);
      g_assert_true (in.failed);
    }
}

static void
test_packing (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  for (int round = 0; round < 64 * 9; round++)
    {
      guint64 numbers[300];
      guint64 unpacked[300];
      gsize count = g_rand_int_range (rand, 1, G_N_ELEMENTS (numbers));
      for (gsize i = 0; i < count; i++)
        {
          gboolean spike = round % 3 == 1 && g_rand_int_range (rand, 0, 30) == 0;
          numbers[i] = round % 3 == 2 && i >= 5 ? numbers[i - 5]
                                                : random_bits (rand) >> (spike ? 0 : round % 64);
        }
      g_auto (PulBytes) bytes = { 0 };
      pul_pack_integers (&bytes, numbers, count);

      PulCursor in = pul_cursor (bytes.data, bytes.length);
      pul_unpack_integers (&in, unpacked, count);
      g_assert_true (in.next == in.end && !in.failed);
      g_assert_cmpmem (unpacked, count * sizeof *numbers, numbers, count * sizeof *numbers);

      in = pul_cursor (bytes.data, bytes.length - 1);
      pul_unpack_integers (&in, unpacked, count);
      g_assert_true (in.failed);
    }
}

static PulSummary
summarise (const PulSample *samples, gsize count)
{
  PulSummary summary = { 0 };
  for (gsize i = 0; i < count; i++)
    pul_summary_add (&summary, &samples[i]);
  return summary;
}

static PulSummary
summarise_naively (const PulSample *samples, gsize count)
{
  PulSummary sum = { .count = count, .first = samples[0], .last = samples[count - 1] };
  double total = 0;
  for (gsize i = 0; i < count; i++)
    {
      gint64 held = i + 1 < count ? samples[i + 1].time - samples[i].time : 0;
      double value = samples[i].value.d;
      if (samples[i].status == PUL_STATUS_BAD)
        {
          sum.gap_total += sum.last_known * (double) held / 1e6;
          continue;
        }
      if (!sum.known)
        {
          sum.min = sum.max = sum.first_known = sum.last_known = value;
          sum.first_known_time = samples[i].time;
        }
      sum.known = TRUE;
      sum.min = fmin (sum.min, value);
      sum.max = fmax (sum.max, value);
      sum.rise += fmax (value - sum.last_known, 0);
      sum.fall += fmax (sum.last_known - value, 0);
      sum.last_known = value;
      *(samples[i].status == PUL_STATUS_GOOD ? &sum.good_us : &sum.uncertain_us) += held;
      total += value * (double) held;
    }
  sum.total = total / 1e6;
  double mean = total / (double) MAX (sum.good_us + sum.uncertain_us, 1);
  for (gsize i = 0; i + 1 < count; i++)
    if (samples[i].status != PUL_STATUS_BAD)
      sum.spread += pow (samples[i].value.d - mean, 2)
                    * (double) (samples[i + 1].time - samples[i].time) / 1e6;
  return sum;
}

static void
assert_same_summary (const PulSummary *found, const PulSummary *expected, double tolerance)
{
  g_assert_cmpuint (found->count, ==, expected->count);
  assert_same_sample (&found->first, &expected->first);
  assert_same_sample (&found->last, &expected->last);
  g_assert_cmpint (found->good_us, ==, expected->good_us);
  g_assert_cmpint (found->uncertain_us, ==, expected->uncertain_us);
  g_assert_cmpint (found->known, ==, expected->known);
  g_assert_cmpint (found->first_known_time, ==, expected->first_known_time);
  g_assert_cmpfloat (found->min, ==, expected->min);
  g_assert_cmpfloat (found->max, ==, expected->max);
  g_assert_cmpfloat (found->first_known, ==, expected->first_known);
  g_assert_cmpfloat (found->last_known, ==, expected->last_known);
  g_assert_cmpfloat (fabs (found->total - expected->total), <=, tolerance);
  g_assert_cmpfloat (fabs (found->spread - expected->spread), <=, tolerance);
  g_assert_cmpfloat (fabs (found->rise - expected->rise), <=, tolerance);
  g_assert_cmpfloat (fabs (found->fall - expected->fall), <=, tolerance);
  g_assert_cmpfloat (fabs (found->gap_total - expected->gap_total), <=, tolerance);
}

static void
test_summary (void)
{
  static const guint32 statuses[] = { PUL_STATUS_GOOD, PUL_STATUS_UNCERTAIN, PUL_STATUS_BAD };
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_auto (PulBytes) bytes = { 0 };
  for (int round = 0; round < 1000; round++)
    {
      PulSample samples[30];
      int count = g_rand_int_range (rand, 1, G_N_ELEMENTS (samples));
      gint64 time = -20 * G_TIME_SPAN_SECOND;
      for (int i = 0; i < count; i++)
        {
          time += g_rand_int_range (rand, 1, 5000000);
          samples[i] =
              (PulSample){ pul_value_real (g_rand_double_range (rand, -10, 10) + (round % 2) * 1e5),
                           time, statuses[g_rand_int_range (rand, 0, 3)] };
        }

      PulSummary joined = { 0 };
      for (int start = 0, end; start < count; start = end)
        {
          end = g_rand_int_range (rand, start, MIN (start + 6, count) + 1);
          PulSummary part = summarise (samples + start, end - start);
          pul_summary_join (&joined, &part);
        }
      PulSummary whole = summarise (samples, count);
      PulSummary expected = summarise_naively (samples, count);
      assert_same_summary (&whole, &expected, 1e-6);
      assert_same_summary (&joined, &expected, 1e-6);

      PulSummary decoded;
      pul_summary_encode (&bytes, SERIES, &whole);
      g_assert_true (pul_summary_decode (bytes.data, bytes.length, SERIES, &decoded));
      assert_same_summary (&decoded, &whole, 0);
      g_assert_false (pul_summary_decode (bytes.data, bytes.length, SERIES + 1, &decoded));
      bytes.data[round % bytes.length] ^= 0x10;
      g_assert_false (pul_summary_decode (bytes.data, bytes.length, SERIES, &decoded));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/archive-codec/block", test_block);
  g_test_add_func ("/archive-codec/block-finds-integers", test_block_finds_integers);
  g_test_add_func ("/archive-codec/damaged-block", test_damaged_block);
  g_test_add_func ("/archive-codec/stream", test_stream);
  g_test_add_func ("/archive-codec/packing", test_packing);
  g_test_add_func ("/archive-codec/summary", test_summary);
  return g_test_run ();
}
