/* Dates, durations and BCD: shown, and read back from an entry. */
#include "runtime/base/date-style.h"
#include "runtime/base/format.h"

static GTimeZone *warsaw;

static void
test_shown (void)
{
  static const char *const cases[][3] = {
    { "T", "166200000", "46:10:00" },
    { "%T", "999", "00:00:00" },
    { "d h:n:sT", "166200000", "1 22:10:00" },
    { "%d h:n:slT", "166200", "1 22:10:00" },
    { "lT", "-61", "-00:01:01" },
    { "h:n:s:zT", "3723004", "01:02:03:004" },
    { "n:s.zlT", "3600.5", "60:00.500" },
    { "hT", "7199999", "01" },
    { "T", "1e300", "1e+300" },
    { "D", "0", "1970/01/01 01:00:00" },
    { "y-m-dD", "1133391599", "2005-11-30" },
    { "y-m-dD", "1133391600", "2005-12-01" },
    { "dd.mm.yyyy hh:nnD", "1782900000", "01.07.2026 12:00" },
    { "D", "4294967295", "2106/02/07 07:28:15" },
    { "D", "1e20", "1e+20" },
    { "%d T", "12", "12 T" },
    { "%.1fT", "1.5", "1.5T" },
    { "%5dD", "7", "    7D" },
    { "%B", "4660", "1234" },
    { "%04hB", "9", "0009" },
    { "B", "26", "1A?" },
    { "%B", "-26215", "9999" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulValue value;
      g_assert_true (pul_format_check (cases[i][0], NULL));
      g_assert_true (pul_value_parse_number (cases[i][1], &value, NULL));
      g_autofree char *text = pul_format_value_in (cases[i][0], &value, warsaw);
      g_assert_cmpstr (text, ==, cases[i][2]);
    }

  g_autofree char *zoneless = pul_format_value ("h:nD", &(PulValue){ PUL_KIND_INT, .i = 0 });
  g_assert_cmpstr (zoneless, ==, "00:00 UTC");
}

static void
test_faulty (void)
{
  static const char *const formats[] = { "y-m-dT", "s.zD", "h:n:hT", "h:mT", "-D", "%", "5D" };
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (pul_format_check (formats[i], NULL))
      g_test_fail_printf ("“%s” was accepted", formats[i]);
}

static void
test_entries (void)
{
  static const char *const cases[][3] = {
    { "T", "46:10:00", "166200000" },
    { "lT", " 1.2.3 ", "3723" },
    { "lT", "-0:01:01", "-61" },
    { "s.zlT", "1.500", "1.5" },
    { "T", "0", "0" },
    { "D", "", "0" },
    { "ymdD", "20051130", "1133305200" },
    { "d.m.y h:nD", "1/7/2026 12:00", "1782900000" },
    { "%B", "1234", "4660" },
    { "%X", "0xff", "255" },
    { "%o", "17", "15" },
    { "%.1f", "1,25", "1.25" },
    { "%d", "1e3", "1000" },
    { "T", "1:30", NULL },
    { "T", "1:60:00", NULL },
    { "T", "1:2:3:4", NULL },
    { "T", "1h:2:3", NULL },
    { "T", "−1:02:03", NULL },
    { "T", "999999999999999:0:0", NULL },
    { "s.zT", "1.5", NULL },
    { "y-m-dD", "26-01-05", NULL },
    { "y-m-dD", "2026-02-30", NULL },
    { "D", "2026/03/29 02:30:00", NULL },
    { "h:nD", "12:00", NULL },
    { "%B", "1A", NULL },
    { "%o", "8", NULL },
    { "%d", "1.5", NULL },
    { "%u", "-1", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      PulValue value;
      g_autofree char *found = pul_format_read (cases[i][0], cases[i][1], warsaw, &value, &error)
                                   ? pul_value_to_string (&value)
                                   : NULL;
      g_test_message ("%s %s", cases[i][0], cases[i][1]);
      g_assert_cmpstr (found, ==, cases[i][2]);
      g_assert_true (!found != !error);
    }
}

static void
test_styles (void)
{
  static const struct
  {
    PulDateStyle style;
    const char *text;
  } cases[] = {
    { { PUL_SHOW_DATE_AND_TIME, .month_name = TRUE, .seconds = TRUE }, "5 March 2026  09:04:03" },
    { { PUL_SHOW_TIME }, "09:04" },
    { { PUL_SHOW_DATE, PUL_DATE_AMERICAN, .month_name = TRUE }, "March 5, 2026" },
    { { PUL_SHOW_DATE, PUL_DATE_AMERICAN, PUL_SEPARATOR_SLASH, .short_year = TRUE }, "3/5/26" },
    { { PUL_SHOW_DATE, PUL_DATE_ASIAN, PUL_SEPARATOR_DASH, .zero_fill = TRUE }, "2026-03-05" },
    { { PUL_SHOW_DATE, .month_name = TRUE, .short_month = TRUE, .upper_case = TRUE },
      "5 MAR 2026" },
    { { PUL_SHOW_DATE, PUL_DATE_MILITARY }, "5 Mar 26" },
    { { PUL_SHOW_DATE, PUL_DATE_SYSTEM }, "03/05/26" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = pul_date_style_write (
          &cases[i].style, G_GINT64_CONSTANT (1772697843) * G_USEC_PER_SEC, warsaw);
      g_assert_cmpstr (text, ==, cases[i].text);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GTimeZone) zone = warsaw = g_time_zone_new_identifier ("Europe/Warsaw");

  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/formats/shown", test_shown);
  g_test_add_func ("/formats/faulty", test_faulty);
  g_test_add_func ("/formats/entries", test_entries);
  g_test_add_func ("/formats/styles", test_styles);
  return g_test_run ();
}
