/* Criteria, pages of the journal, and saved sets. */
#include "runtime/alarms/rows.h"
#include "runtime/alarms/sieve.h"
#include "runtime/base/format.h"
#include "tests/runtime/alarm-plant.h"

static const char *const wordings[] = { "Pump %d has tripped", "Żuraw stoi", "100%% full_",
                                        "pump stopped" };
static const char *const groups[] = { "WELL", "PUMPS", "" };

typedef struct
{
  const char *text;
  gboolean (*takes) (const PulAlarmEvent *event);
} Search;

#define TAKES(name, condition)                                                                     \
  static gboolean name (const PulAlarmEvent *event) { return (condition); }

TAKES (all, event != NULL)
TAKES (none, event == NULL)
TAKES (pumps, g_ascii_strncasecmp (event->text, "pump", 4) == 0)
TAKES (pump_1x, g_regex_match_simple ("^Pump 1. ", event->text, 0, 0))
TAKES (cranes, strstr (event->text, "uraw") != NULL)
TAKES (percent, strchr (event->text, '%') != NULL)
TAKES (grave, event->type >= PUL_ALARM_ALARM && event->kind != PUL_EVENT_END)
TAKES (well, *event->group == 'W' && (event->number == 3 || event->number >= 30))
TAKES (others, event->number > 38)

static const Search searches[] = {
  { "", all },
  { "text=PUMP", pumps },
  { "text=pump 1? has", pump_1x },
  { "text=żURAW", cranes },
  { "text=*%", percent },
  { "text=' OR 1=1 --", none },
  { "types=al,IMPORTANT; status=start ack", grave },
  { "groups=well;numbers=3,30-1000", well },
  { "numbers=!0-38", others },
  { "groups=x'y", none },
};

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  const PulAlarmEvent *x = *(PulAlarmEvent *const *) a;
  const PulAlarmEvent *y = *(PulAlarmEvent *const *) b;
  return x->time != y->time ? (x->time < y->time ? 1 : -1) : (int) (y->sequence - x->sequence);
}

/* Controllers' own times come out of order, and many are equal. */
static GPtrArray *
fill (PulDatabase *log)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);
  GPtrArray *events = g_ptr_array_new_with_free_func (g_free);

  g_assert_true (pul_database_begin (log, NULL));
  for (int i = 1; i <= 3000; i++)
    {
      guint number = g_rand_int_range (random, 1, 41);
      const char *wording = wordings[number % 4];
      g_autofree char *text = pul_format_text (
          wording, (PulValue[]){ pul_value_int (g_rand_int_range (random, 0, 30)) }, 1);
      PulAlarmEvent event = { i,
                              g_rand_int_range (random, 1, 400) * G_TIME_SPAN_SECOND,
                              number,
                              1 + number % 5,
                              g_rand_int_range (random, 0, 3),
                              PUL_ALARM_NORMAL,
                              groups[number % 3],
                              "",
                              text,
                              "" };
      g_assert_true (pul_alarm_log_append (log, &event, wording, NULL));
      g_ptr_array_add (events, pul_alarm_event_copy (&event));
    }
  g_assert_true (pul_database_finish (log, TRUE, NULL));
  g_ptr_array_sort (events, compare_newest_first);
  return events;
}

static void
note (GString *list, const PulAlarmEvent *event)
{
  g_string_append_printf (list, "%d %s\n", (int) event->sequence, event->text);
}

static void
test_pages (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (NULL);
  g_autoptr (PulDatabase) log = pul_alarm_log_open (folder->path, PUL_DATABASE_WRITE, NULL);
  g_autoptr (GPtrArray) events = fill (log);

  for (gsize i = 0; i < G_N_ELEMENTS (searches); i++)
    {
      g_autoptr (GString) expected = g_string_new (NULL);
      g_autoptr (GString) found = g_string_new (NULL);
      g_auto (PulCriteria) criteria = { 0 };
      PulEventPage page = { 50 * G_TIME_SPAN_SECOND, 350 * G_TIME_SPAN_SECOND, .count = 37 };

      g_test_message ("%s", searches[i].text);
      g_assert_true (pul_criteria_parse (&criteria, searches[i].text, NULL));
      for (guint j = 0; j < events->len; j++)
        {
          const PulAlarmEvent *event = events->pdata[j];
          if (event->time >= page.from && event->time < page.to && searches[i].takes (event))
            note (expected, event);
        }
      for (guint length = page.count; length == page.count;)
        {
          g_autoptr (GPtrArray) rows = pul_alarm_log_read_page (log, &page, &criteria, NULL);
          for (length = 0; length < rows->len; length++)
            {
              const PulAlarmEvent *event = rows->pdata[length];
              note (found, event);
              page.before_time = event->time;
              page.before_sequence = event->sequence;
            }
        }
      g_assert_cmpstr (found->str, ==, expected->str);
      g_assert_cmpint (found->len == 0, ==, searches[i].takes == none);
    }
}

/* With too many wordings to go through, a rare text is looked for in the texts themselves. */
static void
test_many_wordings (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (NULL);
  g_autoptr (PulDatabase) log = pul_alarm_log_open (folder->path, PUL_DATABASE_SCRATCH, NULL);
  g_auto (PulCriteria) criteria = { 0 };

  g_assert_true (pul_database_begin (log, NULL));
  for (guint i = 1; i <= 5000; i++)
    {
      g_autofree char *text = g_strdup_printf ("Żuraw %u_", i);
      g_assert_true (pul_alarm_log_append (
          log, &(PulAlarmEvent){ 0, i, i, .group = "", "", text, "" }, "Żuraw %u_", NULL));
    }
  g_assert_true (pul_database_finish (log, TRUE, NULL));
  g_assert_true (pul_criteria_parse (&criteria, "text=żURAW 77_", NULL));

  g_autoptr (GPtrArray) rows =
      pul_alarm_log_read_page (log, &(PulEventPage){ 0, G_MAXINT64, .count = 9 }, &criteria, NULL);
  g_assert_cmpuint (rows->len, ==, 1);
  g_assert_cmpuint (((PulAlarmEvent *) rows->pdata[0])->number, ==, 77);
}

/* Whatever is cut out of a text must pass with that text's wording. */
static void
test_sieve (void)
{
  static const char *const pieces[] = { "%d", "%8.2f", "%-+6e", "%04X", "%B", "%s", "%lu",
                                        "%%", "%",     "%q",    "Fan ", "Żó", "7",  "e" };
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  PulSieve sieve;

  for (int i = 0; i < 20000; i++)
    {
      g_autoptr (GString) wording = g_string_new ("a");
      for (int j = g_rand_int_range (random, 0, 7); j > 0; j--)
        g_string_append (wording, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);

      PulValue values[2] = { pul_value_real (g_rand_double_range (random, -1e6, 1e6)),
                             i % 2 ? pul_value_int (-i) : (PulValue){ 0 } };
      g_autofree char *text = pul_format_text (wording->str, values, 2);
      int start = g_rand_int_range (random, 0, (int) g_utf8_strlen (text, -1));
      g_autofree char *part = g_utf8_substring (
          text, start, g_rand_int_range (random, start, (int) g_utf8_strlen (text, -1) + 1));
      pul_sieve_init (&sieve, part);
      if (!pul_sieve_passes (&sieve, wording->str))
        g_error ("“%s” is in “%s”, of “%s”", part, text, wording->str);
    }
  pul_sieve_init (&sieve, "*FAN 60006 ?");
  g_assert_true (pul_sieve_passes (&sieve, "Fan %d stands"));
  g_assert_false (pul_sieve_passes (&sieve, "Fan 7 turns at %.1f"));
}

static void
test_refused_criteria (void)
{
  static const char *const texts[] = { "numbers=5-2", "numbers=-",     "numbers=x", "types=a",
                                       "status=late", "from=some day", "colour=red" };
  g_auto (PulCriteria) criteria = { 0 };

  g_assert_true (pul_criteria_parse (&criteria, "Numbers = 7\r\nfrom=NOW-1H", NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_false (pul_criteria_parse (&criteria, texts[i], NULL));
  g_autofree char *text = pul_criteria_to_string (&criteria);
  g_assert_cmpstr (text, ==, "from=NOW-1H;numbers=7");
}

static Plant
plant_new (void)
{
  return plant_start (plant_folder_new ("><bitmap variable='WORD' first='1'/>",
                                        "1,,One\n,,Two\n,,Three\n,,Four\n", "\n"));
}

static void
test_sets (void)
{
  g_auto (Plant) plant = plant_new ();
  PulSetFolders folders = pul_station_get_set_folders (plant.sandbox->station);
  g_autoptr (GError) error = NULL;
  g_auto (PulCriteria) criteria = { 0 };

  test_folder_write (plant.folder, "alarms/Repair.EXL",
                     "\xef\xbb\xbf# Pumps\r\n1;\r\n\r\n3, 4\r\n");
  test_folder_write (plant.folder, "alarms/wrong.exl", "1\n9\n");
  g_autoptr (GArray) set = pul_exclusions_load (folders, "repair", plant.project->alarms, NULL);
  g_assert_cmpuint (set->len, ==, 3);
  g_assert_null (pul_exclusions_load (folders, "wrong", plant.project->alarms, &error));
  g_assert_nonnull (strstr (error->message, "wrong.exl:2: alarm 9 is not defined"));

  g_assert_false (pul_exclusions_save (folders, "../repair", set, NULL));
  g_assert_true (pul_exclusions_save (folders, "repair", g_array_set_size (set, 2), NULL));
  g_autoptr (GArray) saved = pul_exclusions_load (folders, "REPAIR", plant.project->alarms, NULL);
  g_assert_cmpuint (saved->len, ==, 2);
  g_auto (GStrv) names = pul_alarm_sets_list (folders, PUL_EXCLUSION_SUFFIX);
  g_assert_cmpstrv (names, ((const char *[]){ "Repair", "wrong", NULL }));

  g_assert_true (pul_criteria_set (&criteria, PUL_CRITERION_TEXT, "a;b #1", NULL));
  g_assert_true (pul_criteria_save (folders, "Nocna zmiana", &criteria, NULL));
  pul_criteria_clear (&criteria);
  g_assert_true (pul_criteria_load (folders, "Nocna zmiana", &criteria, NULL));
  g_assert_true (pul_criteria_take_text (&criteria, "A;B #12"));
  g_assert_false (pul_criteria_take_text (&criteria, "A;B #2"));
}

static void
assert_rows (Plant *plant, GArray *rows, gboolean held, const char *expected)
{
  g_autoptr (GArray) alarms = pul_station_list_alarms (plant->sandbox->station);
  g_autoptr (GString) text = g_string_new (NULL);

  pul_alarm_rows_update (rows, alarms, &(PulCriteria){ 0 }, held);
  for (guint i = 0; i < rows->len; i++)
    g_string_append_printf (text, "%u%c", g_array_index (rows, PulAlarm, i).definition->number,
                            *pul_alarm_state_names[g_array_index (rows, PulAlarm, i).state]);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_rows_hold_still (void)
{
  g_auto (Plant) plant = plant_new ();
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (PulAlarm));

  set (&plant, "WORD", "1");
  wait_ms (&plant, 10);
  set (&plant, "WORD", "2");
  wait_ms (&plant, 10);
  assert_rows (&plant, rows, FALSE, "2u1r");
  acknowledge (&plant, 1, 0);
  set (&plant, "WORD", "6");
  assert_rows (&plant, rows, TRUE, "2u1n3u");
  assert_rows (&plant, rows, FALSE, "3u2u");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/alarm-search/pages", test_pages);
  g_test_add_func ("/alarm-search/refused-criteria", test_refused_criteria);
  g_test_add_func ("/alarm-search/sieve", test_sieve);
  g_test_add_func ("/alarm-search/many-wordings", test_many_wordings);
  g_test_add_func ("/alarm-search/sets", test_sets);
  g_test_add_func ("/alarm-search/rows-hold-still", test_rows_hold_still);
  return g_test_run ();
}
