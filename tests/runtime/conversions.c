/* Each conversion function against values worked out by hand, and against its own inverse. */
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

#include <math.h>

typedef struct
{
  const char *function;
  const char *parameters;
  const char *raw;
  const char *value;   /* NULL: bad */
  const char *written; /* the raw value that writing `value` gives, if not `raw`; "-" if refused */
} Vector;

static const Vector vectors[] = {
  { "NOTHING", "0,100", "65535", "65535" },
  { "NIC", "", "7", "7" },
  { "NOTHING_BYTE", "", "200", "200" },
  { "NOTHING_INT", "", "-32768", "-32768" },
  { "NOTHING_DW", "", "4294967295", "4294967295" },
  { "NOTHING_LONG", "", "-2147483648", "-2147483648" },
  { "NOTHING_INT64", "", "-9007199254740993", "-9007199254740993" },
  { "NOTHING_FP", "", "0.1", "0.1" },
  { "NOTHING_DOUBLE", "", "1e+300", "1e+300" },
  { "NOTHING_TEXT", "", "Żuk", "Żuk" },
  { "NOTHING_DD", "", "0x00010002", "131073" },
  { "NOTHING_KG", "", "0x04500000", "10" },
  { "NOTHING_KG", "", "0x00A00000", "-0.75" },
  { "NOTHING_KG", "", "0x80000000", "0" },
  { "ANALOG", "0,4000,-50,150", "1010", "1", "1020" },
  { "ANALOG", "", "2048", "2048" },
  { "ANALOG_FP", "0,4000,0,100", "1700", "42.5" },
  { "ANALOG_FP", "800,4000,-50,150", "1762", "10.125" },
  { "ANALOG_FP", "0,1000,10,0", "-10", "10.1" },
  { "ANALOGWORD_FP", "0,1000,0,10,0.5", "250", "3" },
  { "ANALOG12STATUS", "0,2048,0,100", "8192", "50" },
  { "ANALOG12STATUS", "0,2048,0,100", "-4096", "-25" },
  { "ANALOG12STATUS", "0,2048,0,100", "8194", "50", "8192" },
  { "ANALOG12STATUS", "", "8193", NULL },
  { "DATA_SCOPE", "4,20,0,250", "12", "125" },
  { "DW2FP", "", "4000000001", "4000000001" },
  { "FACTOR", "0.1,-40", "65535", "6513.5" },
  { "FACTOR_INT", "0.01", "-1234", "-12.34" },
  { "FACTOR_DW", "2,1", "3000000000", "6000000001" },
  { "FACTOR_LONG", "0.001,0", "-70001", "-70.001" },
  { "FACTOR_FP", "1.8,32", "100", "212" },
  { "FACTOR_FP", "2,0,#ABS", "-3", "6", "3" },
  { "FACTOR_KG", "3,1", "0x04500000", "31" },
  { "PERCENT", "", "512", "25" },
  { "PERCENT_FP", "8", "2", "25" },
  { "QUOTIENT", "", "-123", "-12.3" },
  { "SLIDER", "", "0x8005", "5" },
  { "SLIDER", "", "5", "5", "0x8005" },
  { "SLIDER1", "0,1000,0,100", "0x81F4", "50" },
  { "SLIDER1_FP", "0,1000,0,1", "0x807D", "0.125" },
  { "AND", "F0", "0x1234", "48", "48" },
  { "SHIFT_L", "4", "0x1234", "9024", "9024" },
  { "SHIFT_R", "8,F", "0x1234", "2", "2" },
  { "NEGBIT_BYTE", "0F", "0x3C", "51" },
  { "NEGBIT", "8001", "1", "32768" },
  { "NEGBIT_DW", "FFFF0000", "5", "4294901765" },
  { "COUNTER", "", "0x0987", "987" },
  { "COUNTER", "", "0x00A0", NULL },
  { "CIRCLE1", "5,3,10,20,30,99", "0x20", "10" },
  { "CIRCLE1", "5,3,10,20,30,99", "0x58", "20", "0x10" },
  { "CIRCLE1", "5,3,10,20,30,99", "7", "99", "0" },
  { "TIME", "", "0x2127", "127" },
  { "TIME", "0", "0x1250", "2500" },
  { "TIME", "3", "0x3120", "20" },
  { "TIME", "2", "0x2005", "5", "0x0500" },
  { "TIME", "", "0x000F", NULL },
  { "TIME_SEC", "", "6005", "100:05" },
  { "TIME_MSEC", "", "3723999", "01:02:03", "3723000" },
  { "DATETIME", "", "1767600005", "05-01-2026 08:00:05" },
  { "DATETIME_MEC", "", "1767600060", "2026-01-05 08:01" },
  { "CAMAC6_1", "", "3072", "112.5", "-" },
  { "CAMAC6_1", "0,4096,0,100", "1536", "25", "-" },
};

static void
set_up (PulConversion *conversion, const char *function, const char *parameters)
{
  PulParameters words = { .words = g_strsplit (parameters, ",", -1),
                          .ranges = { NAN, NAN, NAN, NAN } };
  g_autoptr (GError) error = NULL;
  pul_conversion_init (conversion, pul_conversion_class_find (function), &words, &error);
  g_assert_no_error (error);
}

static PulValue
typed (const char *text, PulDataType type)
{
  g_auto (PulValue) written = { 0 };
  PulValue value = { 0 };
  g_assert_true (pul_value_parse (text, type, 1, &written, NULL)
                 && pul_value_fit (&written, type, &value, NULL));
  return value;
}

static PulSample
convert (const PulConversion *conversion, PulValue raw)
{
  PulSample sample = { raw, 1, PUL_STATUS_GOOD };
  pul_conversion_read (conversion, &sample, &(PulConversionContext){ 0 });
  return sample;
}

static void
test_vectors (void)
{
  for (const Vector *vector = vectors; vector < vectors + G_N_ELEMENTS (vectors); vector++)
    {
      PulConversion conversion;
      g_test_message ("%s (%s) of %s", vector->function, vector->parameters, vector->raw);
      set_up (&conversion, vector->function, vector->parameters);

      PulDataType type = conversion.class->device_type;
      g_auto (PulSample) sample = convert (&conversion, typed (vector->raw, type));
      g_autofree char *text =
          pul_sample_is_good (&sample) ? pul_value_to_string (&sample.value) : NULL;
      g_assert_cmpstr (text, ==, vector->value);

      g_auto (PulValue) raw = { 0 };
      gboolean refused = !vector->value || g_strcmp0 (vector->written, "-") == 0;
      g_auto (PulValue) expected =
          refused ? (PulValue){ 0 } : typed (vector->written ? vector->written : vector->raw, type);
      if (vector->value)
        g_assert_cmpint (pul_conversion_write (&conversion, &sample.value, type, &raw, NULL), !=,
                         refused);
      g_assert_true (pul_value_identical (&raw, &expected));
      pul_conversion_clear (&conversion);
    }
}

static void
test_refused_writes (void)
{
  static const char *const cases[][3] = {
    { "ANALOG_FP", "0,4000,0,100", "820" },
    { "FACTOR", "", "-1" },
    { "SLIDER", "", "32768" },
    { "COUNTER", "", "1000" },
    { "TIME", "", "10000" },
    { "CIRCLE1", "1,2,10,20,0", "15" },
    { "TIME_SEC", "", "10:60" },
    { "TIME_SEC", "", "2000:00" },
    { "TIME_MSEC", "", "1:2" },
    { "DATETIME", "", "30-02-2026 00:00:00" },
    { "NOTHING_KG", "", "3e38" },
    { "NEGBIT_BYTE", "1", "256" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulConversion conversion;
      set_up (&conversion, cases[i][0], cases[i][1]);
      g_auto (PulValue) value =
          typed (cases[i][2],
                 conversion.class->result_type == PUL_DATA_TEXT ? PUL_DATA_TEXT : PUL_DATA_ANY);
      g_assert_false (pul_conversion_write (&conversion, &value, conversion.class->device_type,
                                            &(PulValue){ 0 }, NULL));
      pul_conversion_clear (&conversion);
    }
}

static void
test_not_a_number_is_bad (void)
{
  PulConversion conversion;
  set_up (&conversion, "FACTOR_FP", "1e30");
  const float raws[] = { NAN, INFINITY, 1e30F };
  for (gsize i = 0; i < G_N_ELEMENTS (raws); i++)
    {
      PulSample sample = convert (&conversion, pul_value_float (raws[i]));
      g_assert_true (pul_sample_is_bad (&sample) && sample.value.kind == PUL_KIND_NONE);
    }
  pul_conversion_clear (&conversion);
}

static gboolean
loses_bits (const char *function)
{
  return g_strv_contains ((const char *[]){ "AND", "SHIFT_L", "SHIFT_R", "NOTHING_TEXT", NULL },
                          function);
}

/* Writing back what was read must read the same again; and where no two raw values give one value,
 * it must give the very raw value. */
static void
test_round_trips (void)
{
  static const char *const many_to_one[] = {
    "ANALOG",     "ANALOG12STATUS", "SLIDER",     "SLIDER1",
    "SLIDER1_FP", "COUNTER",        "CIRCLE1",    "TIME",
    "TIME_MSEC",  "DATETIME_MEC",   "NOTHING_KG", "FACTOR_KG",
    "FACTOR_FP",  "PERCENT_FP",     "DATA_SCOPE", NULL
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (const Vector *vector = vectors; vector < vectors + G_N_ELEMENTS (vectors); vector++)
    {
      PulConversion conversion;
      guint tried = 0;
      set_up (&conversion, vector->function, vector->parameters);
      PulDataType type = conversion.class->device_type;

      for (int i = 0; i < 2000 && conversion.class->write && !loses_bits (vector->function); i++)
        {
          guint64 bits = (guint64) g_rand_int (random) << 32 | g_rand_int (random);
          double real = g_rand_double_range (random, -1e4, 1e4);
          if (strstr (vector->function, "_KG"))
            bits &= 0x0FFFFFFF;
          PulValue raw = type == PUL_DATA_F32   ? pul_value_float ((float) real)
                         : type == PUL_DATA_F64 ? pul_value_real (real)
                                                : pul_value_from_bits (bits, type);
          g_auto (PulSample) first = convert (&conversion, raw);
          PulValue back;
          /* At the very end of a word, a rounded value may lie just outside it. */
          if (!pul_sample_is_good (&first)
              || !pul_conversion_write (&conversion, &first.value, type, &back, NULL))
            continue;

          g_auto (PulSample) second = convert (&conversion, back);
          if (first.value.kind == PUL_KIND_FLOAT)
            g_assert_cmpfloat_with_epsilon (second.value.d, first.value.d,
                                            1e-4 + 1e-6 * fabs (first.value.d));
          else if (strcmp (vector->function, "TIME") != 0 || strcmp (vector->parameters, "3") != 0)
            g_assert_true (pul_value_identical (&first.value, &second.value));
          if (!g_strv_contains (many_to_one, vector->function))
            g_assert_true (pul_value_identical (&raw, &back));
          tried++;
        }
      g_assert_true (tried > 400 || !conversion.class->write || loses_bits (vector->function));
      pul_conversion_clear (&conversion);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/conversions/vectors", test_vectors);
  g_test_add_func ("/conversions/refused-writes", test_refused_writes);
  g_test_add_func ("/conversions/not-a-number-is-bad", test_not_a_number_is_bad);
  g_test_add_func ("/conversions/round-trips", test_round_trips);
  return g_test_run ();
}
