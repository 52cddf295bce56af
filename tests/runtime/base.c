#include "runtime/base/database.h"
#include "runtime/base/files.h"
#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/base/worker.h"
#include "tests/support/support.h"

static void
test_names (void)
{
  g_assert_true (pul_name_equal ("Żółć_1", "żÓŁĆ_1"));
  g_assert_cmpuint (pul_name_hash ("Żółć_1"), ==, pul_name_hash ("żÓŁĆ_1"));
  g_assert_false (pul_name_equal ("LEVEL", "LEVEL2"));
  g_assert_true (pul_name_matches ("Pump?_*", "PUMP1_detail"));
  g_assert_true (pul_name_check ("K1.FLOW-A", NULL));
  g_assert_false (pul_name_check ("two words", NULL));
}

static void
test_formats (void)
{
  static const char *const cases[][3] = {
    { "%.1f", "42.46", "42.5" },
    { "%.1f", "-0.04", "0.0" },
    { "%6.2f", "3", "  3.00" },
    { "%+05d", "7", "+0007" },
    { "%05d", "-7", "-0007" },
    { "%d", "2.5", "3" },
    { "%hu", "70000", "70000" },
    { "%u", "-3", "-3" },
    { "%04X", "255", "00FF" },
    { "%hx", "-1", "ffff" },
    { "%o", "8", "10" },
    { "%.2e", "12345", "1.23e+04" },
    { ".1f", "1", "1.0" },
    { "%.0f %%", "80", "80 %" },
    { "%lu", "18446744073709551615", "18446744073709551615" },
    { "", "0.1234567", "0.123457" },
    { "", "1234567.4", "1234567" },
    { "%n", "5", "5" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulValue value;
      g_assert_true (pul_value_parse_number (cases[i][1], &value, NULL));
      g_autofree char *text = pul_format_value (cases[i][0], &value);
      g_assert_cmpstr (text, ==, cases[i][2]);
    }
  g_assert_false (pul_format_check ("%n", NULL));
  g_assert_false (pul_format_check ("%d %d", NULL));
  g_assert_false (pul_format_check ("%99999d", NULL));

  g_autofree char *text = pul_format_text (
      "%.1f is 5 % above %d, %s%n", (PulValue[]){ pul_value_real (84), pul_value_int (80) }, 2);
  g_assert_cmpstr (text, ==, "84.0 is 5 % above 80, %s%n");
}

static void
test_fitting (void)
{
  static const struct
  {
    const char *value;
    PulDataType type;
    const char *fitted; /* NULL: refused */
  } cases[] = {
    { "65535.4", PUL_DATA_U16, "65535" },
    { "65535.5", PUL_DATA_U16, NULL },
    { "-0.4", PUL_DATA_U16, "0" },
    { "-1", PUL_DATA_U64, NULL },
    { "-32768", PUL_DATA_I16, "-32768" },
    { "32768", PUL_DATA_I16, NULL },
    { "2", PUL_DATA_BIT, NULL },
    { "9007199254740993", PUL_DATA_I64, "9007199254740993" },
    { "9223372036854775808", PUL_DATA_I64, NULL },
    { "0xFFFFFFFFFFFFFFFF", PUL_DATA_U64, "18446744073709551615" },
    { "1e39", PUL_DATA_F32, NULL },
    { "0.1", PUL_DATA_F32, "0.1" },
    { "12345678", PUL_DATA_F32, "12345678" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulValue value;
      PulValue fitted;
      g_assert_true (pul_value_parse_number (cases[i].value, &value, NULL));
      g_autofree char *text = pul_value_fit (&value, cases[i].type, &fitted, NULL)
                                  ? pul_value_to_string (&fitted)
                                  : NULL;
      g_assert_cmpstr (text, ==, cases[i].fitted);
    }
  g_assert_false (pul_value_parse_number ("nan", &(PulValue){ 0 }, NULL));
  g_assert_false (pul_value_parse_number ("1,5", &(PulValue){ 0 }, NULL));
}

static void
test_durations (void)
{
  static const struct
  {
    const char *text;
    gint64 ms;
  } cases[] = {
    { "500ms", 500 },    { "1h30m", 5400000 },   { "1h 30m", 5400000 },
    { "2D", 172800000 }, { "0.5", 500 },         { "30", 30000 },
    { "", -1 },          { "1h30", -1 },         { "-5s", -1 },
    { "5 parsecs", -1 }, { "99999999999d", -1 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gint64 us = -1000;
      pul_parse_duration (cases[i].text, &us, NULL);
      g_assert_cmpint (us / 1000, ==, cases[i].ms);
    }
}

static void
test_times (void)
{
  /* "Now" is Monday 30 March 2026, 10:20:30 in Warsaw: the day after the clocks went forward. */
  static const char *const cases[][2] = {
    { "2026-01-05T08:00:00.250Z", "2026-01-05T08:00:00.250Z" },
    { "2026-07-01 12:00", "2026-07-01T10:00:00.000Z" },
    { "2026-01-05", "2026-01-04T23:00:00.000Z" },
    { "2026-01-05T08:00+05:30", "2026-01-05T02:30:00.000Z" },
    { "now-1h15m", "2026-03-30T07:05:30.000Z" },
    { "HOUR", "2026-03-30T08:00:00.000Z" },
    { "DAY-1D", "2026-03-28T23:00:00.000Z" },
    { "DAY - 2D + 7H30M", "2026-03-28T06:30:00.000Z" },
    { "WEEK", "2026-03-29T22:00:00.000Z" },
    { "MONTH-1D+5H", "2026-02-28T04:00:00.000Z" },
    { "YEAR+3MO", "2026-03-31T22:00:00.000Z" },
    { "2026-02-30", NULL },
    { "NOW-1", NULL },
    { "NOW+9999999Y", NULL },
    { "yesterday", NULL },
    { "", NULL },
  };
  g_autoptr (GTimeZone) zone = g_time_zone_new_identifier ("Europe/Warsaw");
  gint64 now;
  g_assert_true (pul_parse_time ("2026-03-30T08:20:30Z", zone, 0, &now, NULL));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gint64 time;
      g_autofree char *text =
          pul_parse_time (cases[i][0], zone, now, &time, NULL) ? pul_time_to_iso (time) : NULL;
      g_assert_cmpstr (text, ==, cases[i][1]);
    }
}

static void
test_encodings (void)
{
  static const char *const cases[][2] = {
    { "UTF-8", "Poziom ścieków\nPrzepływ\n" }, { "UTF-16", "Poziom ścieków\nm³/h\n" },
    { "UTF-16BE", "Poziom ścieków\n" },        { "Windows-1250", "Poziom ścieków\nPrzepływ\n" },
    { "Windows-1250", "Ciśnienie, °C\n" },     { "CP852", "Poziom ścieków\nPrzepływ\n" },
    { "Windows-1252", "Flow,m³/h\n" },         { "Windows-1252", "Füllstand größer, °C\n" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) dos = g_string_new (cases[i][1]);
      gsize length;
      g_string_replace (dos, "\n", "\r\n", 0);
      char *encoded = g_convert (dos->str, -1, cases[i][0], "UTF-8", NULL, &length, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (encoded, length);
      g_autofree char *text = pul_text_decode (bytes, "file", NULL, NULL);
      g_assert_cmpstr (text, ==, cases[i][1]);
    }

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GBytes) ambiguous = g_bytes_new_static ("a\nm\xB3", 4);
  g_autofree char *guessed = pul_text_decode (ambiguous, "file", NULL, problems);
  g_autofree char *told = pul_text_decode (ambiguous, "file", "Windows-1250", NULL);
  test_assert_problem (
      problems,
      "file:2: warning: the file is not UTF-8 and was read as Windows-1252, which gives “m³”");
  g_assert_cmpstr (told, ==, "a\nmł");
}

static void
test_csv_cells (void)
{
  g_autoptr (GString) line = g_string_new (NULL);
  pul_csv_append (line, "=SUM(A1,\"x\")", TRUE);
  pul_csv_append (line, "-5", TRUE);
  g_assert_cmpstr (line->str, ==, "\"'=SUM(A1,\"\"x\"\")\"-5");
}

static void
test_paths (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ("Sub/Table.CSV", "", NULL);
  g_autofree char *path = pul_file_resolve (folder->path, "sub\\table.csv", NULL);
  g_assert_cmpstr (path, ==, test_folder_path (folder, "Sub/Table.CSV"));
  g_assert_null (pul_file_resolve (folder->path, "sub/../../other", NULL));
  g_assert_null (pul_file_resolve (folder->path, "/absolute", NULL));
}

static void
test_schema_versions (void)
{
  const PulSchema first = { (const char *const[]){ "CREATE TABLE t (a)", NULL } };
  const PulSchema second = { (const char *const[]){ "CREATE TABLE t (a)",
                                                    "ALTER TABLE t ADD b DEFAULT 7", NULL } };
  g_autoptr (TestFolder) folder = test_folder_new (NULL);
  g_autoptr (GError) error = NULL;
  const char *path = test_folder_path (folder, "test.db");

  g_autoptr (PulDatabase) old = pul_database_open (path, &first, PUL_DATABASE_SCRATCH, NULL);
  g_assert_true (pul_database_run (old, NULL, "INSERT INTO t VALUES (?)", "i", (gint64) 35));

  g_autoptr (PulDatabase) migrated = pul_database_open (path, &second, PUL_DATABASE_SCRATCH, NULL);
  g_autoptr (PulQuery) query = pul_database_query (migrated, "SELECT a + b FROM t", "");
  g_assert_cmpint (sqlite3_column_int (pul_query_next (query), 0), ==, 42);

  g_assert_null (pul_database_open (path, &first, PUL_DATABASE_READ, &error));
  g_assert_nonnull (strstr (error->message, "newer Pulpit"));
}

typedef struct
{
  PulClock *clock;
  gint64 fired_at;
} Alarm;

static void
note_time (gpointer data)
{
  ((Alarm *) data)->fired_at = pul_clock_wall (((Alarm *) data)->clock);
}

static void
test_timers_ignore_the_date (void)
{
  g_autoptr (PulClock) clock = pul_clock_new_virtual (0);
  Alarm alarm = { clock, 0 };
  PulTimer *timer = pul_timer_new (clock, NULL, note_time, &alarm);

  pul_timer_set (timer, pul_clock_monotonic (clock) + 5 * G_TIME_SPAN_SECOND);
  pul_clock_set_wall (clock, G_TIME_SPAN_HOUR);
  pul_clock_settle (clock);
  g_assert_cmpint (alarm.fired_at, ==, 0);
  pul_clock_advance (clock, G_TIME_SPAN_MINUTE);
  g_assert_cmpint (alarm.fired_at, ==, G_TIME_SPAN_HOUR + 5 * G_TIME_SPAN_SECOND);
  pul_timer_free (timer);
}

static void
append_letter (gpointer text, gpointer letter)
{
  g_string_append (text, letter);
}

static void
test_worker_keeps_order (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  PulWorker *worker = pul_worker_new ("test", pul_clock_system (), text);
  pul_worker_post (worker, append_letter, "a");
  pul_worker_call (worker, append_letter, "b");
  g_assert_cmpstr (text->str, ==, "ab");
  pul_worker_post (worker, append_letter, "c");
  pul_worker_free (worker);
  g_assert_cmpstr (text->str, ==, "abc");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/base/names", test_names);
  g_test_add_func ("/base/formats", test_formats);
  g_test_add_func ("/base/fitting", test_fitting);
  g_test_add_func ("/base/durations", test_durations);
  g_test_add_func ("/base/times", test_times);
  g_test_add_func ("/base/encodings", test_encodings);
  g_test_add_func ("/base/csv-cells", test_csv_cells);
  g_test_add_func ("/base/paths", test_paths);
  g_test_add_func ("/base/schema-versions", test_schema_versions);
  g_test_add_func ("/base/timers-ignore-the-date", test_timers_ignore_the_date);
  g_test_add_func ("/base/worker-keeps-order", test_worker_keeps_order);
  return g_test_run ();
}
