/* Layout: count; the times; runs of equal status and kind; the values; a checksum. */
#include "runtime/archive/block.h"

#include "runtime/archive/code.h"
#include "runtime/archive/packing.h"

#define MAX_DECIMALS 15

typedef enum
{
  BY_BITS,
  BY_SCALE,
  BY_WIDE_BITS,
} Coding;

static guint64
common_divisor (guint64 a, guint64 b)
{
  while (b)
    {
      guint64 rest = a % b;
      a = b;
      b = rest;
    }
  return a;
}

static guint64
magnitude (guint64 difference)
{
  return difference >> 63 ? 0 - difference : difference;
}

/* The first number, the unit that divides every step, and then either the steps or, for noise
 * around a level, the distances from that level. */
static void
put_column (PulBytes *out, const guint64 *numbers, gsize count)
{
  guint64 unit = 0;
  for (gsize i = 1; i < count && unit != 1; i++)
    unit = common_divisor (magnitude (numbers[i] - numbers[i - 1]), unit);
  if (unit > G_MAXINT64)
    unit = 1;
  pul_bytes_put (out, pul_zigzag (numbers[0]));
  pul_bytes_put (out, unit);
  if (!unit)
    return;

  guint64 steps[PUL_BLOCK_SAMPLES];
  guint64 levels[PUL_BLOCK_SAMPLES];
  guint64 level = 0;
  double level_sum = 0;
  for (gsize i = 0; i < count - 1; i++)
    {
      steps[i] = unit == 1 ? numbers[i + 1] - numbers[i]
                           : (guint64) ((gint64) (numbers[i + 1] - numbers[i]) / (gint64) unit);
      levels[i] = level += steps[i];
      level_sum += (double) (gint64) level;
    }

  gsize n = count - 1;
  guint64 mean_level = fabs (level_sum) < 0x1p62 ? (guint64) llround (level_sum / (double) n) : 0;
  guint64 mean_step = (guint64) ((gint64) level / (gint64) n);
  guint64 step_cost = 0;
  guint64 level_cost = 0;
  for (gsize i = 0; i < n; i++)
    {
      steps[i] = pul_zigzag (steps[i] - mean_step);
      levels[i] = pul_zigzag (levels[i] - mean_level);
      step_cost += g_bit_storage (steps[i]);
      level_cost += g_bit_storage (levels[i]);
    }

  gboolean by_level = level_cost < step_cost;
  pul_bytes_put (out, by_level);
  pul_bytes_put (out, pul_zigzag (by_level ? mean_level : mean_step));
  pul_pack_integers (out, by_level ? levels : steps, n);
}

static void
get_column (PulCursor *in, guint64 *numbers, gsize count)
{
  numbers[0] = pul_unzigzag (pul_cursor_get (in));
  guint64 unit = pul_cursor_get (in);
  if (!unit)
    {
      for (gsize i = 1; i < count; i++)
        numbers[i] = numbers[0];
      return;
    }

  gboolean by_level = pul_cursor_get (in) != 0;
  guint64 mean = pul_unzigzag (pul_cursor_get (in));
  pul_unpack_integers (in, numbers + 1, count - 1);
  for (gsize i = 1; i < count; i++)
    numbers[i] = numbers[by_level ? 0 : i - 1] + (pul_unzigzag (numbers[i]) + mean) * unit;
}

/* Times go as the first one and the steps after it: regular steps then cost nothing. */
static void
put_times (PulBytes *out, const PulSample *samples, gsize count)
{
  guint64 steps[PUL_BLOCK_SAMPLES];
  for (gsize i = 1; i < count; i++)
    steps[i - 1] = (guint64) samples[i].time - samples[i - 1].time;
  pul_bytes_put (out, pul_zigzag (samples[0].time));
  if (count > 1)
    put_column (out, steps, count - 1);
}

static void
get_times (PulCursor *in, PulSample *samples, gsize count)
{
  guint64 steps[PUL_BLOCK_SAMPLES];
  samples[0].time = (gint64) pul_unzigzag (pul_cursor_get (in));
  if (count > 1)
    get_column (in, steps, count - 1);
  for (gsize i = 1; i < count; i++)
    samples[i].time = (gint64) (samples[i - 1].time + steps[i - 1]);
}

static void
put_tags (PulBytes *out, const PulSample *samples, gsize count)
{
  for (gsize start = 0, end = 0; start < count; start = end)
    {
      while (end < count && samples[end].status == samples[start].status
             && samples[end].value.kind == samples[start].value.kind)
        end++;
      pul_bytes_put (out, end - start);
      pul_bytes_put (out, (guint64) samples[start].status << 3 | samples[start].value.kind);
    }
}

/* Returns how many samples have a value. */
static gsize
get_tags (PulCursor *in, PulSample *samples, gsize count)
{
  gsize values = 0;
  for (gsize i = 0; i < count && !in->failed;)
    {
      guint64 run = pul_cursor_get (in);
      guint64 tag = pul_cursor_get (in);
      in->failed |= run == 0 || run > count - i || (tag & 7) > PUL_KIND_REAL;
      for (; run > 0 && !in->failed; run--, i++)
        {
          samples[i].status = (guint32) (tag >> 3);
          samples[i].value = (PulValue){ .kind = tag & 7 };
          values += (tag & 7) != PUL_KIND_NONE;
        }
    }
  return values;
}

static gboolean
try_scale (const PulValue *values, gsize count, const PulScale *scale, guint64 *codes)
{
  for (gsize i = 0; i < count; i++)
    if (!pul_value_to_code (&values[i], scale, &codes[i]))
      return FALSE;
  return TRUE;
}

static Coding
find_codes (const PulValue *values, gsize count, PulScale *scale, guint64 *codes)
{
  gboolean floating = FALSE;
  for (gsize i = 0; i < count && !floating; i++)
    floating = values[i].kind >= PUL_KIND_FLOAT;

  if (floating && scale->divisor && try_scale (values, count, scale, codes))
    return BY_SCALE;
  /* Past six decimals, a float's own bits are the smaller integers. */
  *scale = (PulScale){ 1, 0, 1 };
  for (int decimals = 0;
       floating && decimals <= (values[0].kind == PUL_KIND_FLOAT ? 6 : MAX_DECIMALS); decimals++)
    {
      if (try_scale (values, count, scale, codes))
        return BY_SCALE;
      scale->divisor *= 10;
    }
  if (try_scale (values, count, &(PulScale){ 0 }, codes))
    return BY_BITS;

  for (gsize i = 0; i < count; i++)
    codes[i] = values[i].u;
  return BY_WIDE_BITS;
}

static void
put_values (PulBytes *out, const PulSample *samples, gsize count, PulScale scale)
{
  PulValue values[PUL_BLOCK_SAMPLES];
  guint64 codes[PUL_BLOCK_SAMPLES];
  gsize n = 0;
  for (gsize i = 0; i < count; i++)
    if (samples[i].value.kind != PUL_KIND_NONE)
      values[n++] = samples[i].value;
  if (n == 0)
    return;

  Coding coding = find_codes (values, n, &scale, codes);
  pul_bytes_put (out, coding);
  if (coding == BY_SCALE)
    {
      pul_bytes_put_double (out, scale.factor);
      pul_bytes_put_double (out, scale.offset);
      pul_bytes_put_double (out, scale.divisor);
    }
  put_column (out, codes, n);
}

static void
get_values (PulCursor *in, PulSample *samples, gsize n_values)
{
  guint64 codes[PUL_BLOCK_SAMPLES];
  guint64 coding = pul_cursor_get (in);
  PulScale scale = { 0 };
  if (coding == BY_SCALE)
    {
      scale.factor = pul_cursor_get_double (in);
      scale.offset = pul_cursor_get_double (in);
      scale.divisor = pul_cursor_get_double (in);
    }
  get_column (in, codes, n_values);

  for (gsize i = 0; i < n_values; samples++)
    {
      if (samples->value.kind == PUL_KIND_NONE)
        continue;
      if (coding == BY_WIDE_BITS)
        samples->value.u = codes[i++];
      else
        samples->value = pul_code_to_value (codes[i++], samples->value.kind, &scale);
    }
}

void
pul_block_encode (PulBytes *out, guint32 series, const PulSample *samples, gsize count,
                  const PulScale *hint)
{
  g_return_if_fail (count >= 1 && count <= PUL_BLOCK_SAMPLES);

  out->length = 0;
  pul_bytes_put (out, count);
  put_times (out, samples, count);
  put_tags (out, samples, count);
  put_values (out, samples, count, *hint);
  pul_checksum_append (out, series);
}

gboolean
pul_block_decode (gconstpointer data, gsize length, guint32 series, GArray *samples)
{
  PulCursor in = pul_checksum_open (data, length, series);
  guint64 count = pul_cursor_get (&in);
  if (count < 1 || count > PUL_BLOCK_SAMPLES)
    return FALSE;

  guint before = samples->len;
  PulSample *added = &g_array_index (g_array_set_size (samples, before + count), PulSample, before);
  get_times (&in, added, count);
  gsize n_values = get_tags (&in, added, count);
  if (n_values && !in.failed)
    get_values (&in, added, n_values);

  if (in.failed)
    g_array_set_size (samples, before);
  return !in.failed;
}
