/* Every state of an alarm, met by everything that can happen to it. */
#include "tests/runtime/alarm-plant.h"

#define SUPPRESS "><suppress when='MODE' groups='WELL'/>"

static Plant
plant_new (const char *setup)
{
  return plant_start (plant_folder_new (setup, "1,ALARM,High,Normal,WELL\n", "1,X,>,80"));
}

/* A letter for each thing that can happen; returns whether an order was accepted. */
static gboolean
happen (Plant *plant, char what)
{
  const char *orders = "asuei";

  if (strchr (orders, what))
    return order (plant, (PulOrderKind) (strchr (orders, what) - orders), 1, what == 's' ? 60 : 0);
  if (what == '+' || what == '-')
    set (plant, "X", what == '+' ? "90" : "70");
  else if (what == '(' || what == ')')
    set (plant, "MODE", what == '(' ? "1" : "0");
  else
    wait_ms (plant, 60000);
  return TRUE;
}

/* The cause comes and goes; acknowledge, shelve, unshelve, exclude, include; the suppressing
 * condition comes and goes; a minute passes. */
#define HAPPENINGS "+-asuei()t"

static char
letter_of (Plant *plant)
{
  return "nuarSEP"[listed (plant).state];
}

static void
test_table (gconstpointer restarting)
{
  static const struct
  {
    const char *way;
    const char *results; /* by happening */
  } rows[] = {
    { "", "unnSnEnnnn" },   { "+", "uraSuEuPuu" },   { "+a", "anaSaEaPaa" },
    { "+-", "urnSrErrrr" }, { "s", "SSSSnESSSn" },   { "+as", "SSSSuESSSu" },
    { "e", "EEEEEEnEEE" },  { "+ae", "EEEEEEuEEE" }, { "(", "PnnSnEnnnn" },
    { "(+", "PnPSPEPPuP" }, { "(+s", "SSSSPESSSP" }, { "(+e", "EEEEEEPEEE" },
    { "s+", "SSSSuESSSu" }, { "+e-", "EEEEEEnEEE" }, { "+-(", "PrnSrErrrr" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      char results[sizeof HAPPENINGS] = "";
      for (gsize j = 0; HAPPENINGS[j]; j++)
        {
          g_auto (Plant) plant = plant_new (SUPPRESS);
          g_autofree char *steps = g_strdup_printf ("-)%s%c", rows[i].way, HAPPENINGS[j]);
          for (const char *step = steps; *step; step++)
            {
              happen (&plant, *step);
              if (restarting && (!step[1] || !step[2]))
                restart (&plant);
            }
          results[j] = letter_of (&plant);
        }
      g_test_message ("after “%s”", rows[i].way);
      g_assert_cmpstr (results, ==, rows[i].results);
    }
}

static char *
read_journal (Plant *plant)
{
  g_autoptr (PulDatabase) log =
      pul_alarm_log_open (plant->sandbox->state_folder, PUL_DATABASE_READ, NULL);
  GString *text = g_string_new (NULL);
  g_assert_true (pul_alarm_log_follow (log, 0, describe, text, NULL));
  return g_string_free (text, FALSE);
}

/* Restarts at any moments leave the very journal of a station that never stopped. */
static void
test_restarts_change_nothing (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (GString) steps = g_string_new ("-)");
  g_autoptr (GPtrArray) journals = g_ptr_array_new_with_free_func (g_free);

  while (steps->len < 300)
    g_string_append_c (steps, ("++--aa" HAPPENINGS)[g_rand_int_range (random, 0, 16)]);
  for (int restarts = 0; restarts < 2; restarts++)
    {
      g_auto (Plant) plant = plant_new (SUPPRESS);
      for (const char *step = steps->str; *step; step++)
        {
          happen (&plant, *step);
          if (restarts && g_rand_int_range (random, 0, 3) == 0)
            restart (&plant);
          wait_ms (&plant, 1000);
        }
      g_ptr_array_add (journals, read_journal (&plant));
    }
  g_assert_cmpuint (strlen (journals->pdata[0]), >, 1000);
  g_assert_cmpstr (journals->pdata[0], ==, journals->pdata[1]);
}

static void
test_notes (void)
{
  g_auto (Plant) plant = plant_new (">");
  g_autofree char *endless = g_strnfill (PUL_MAX_NOTE_LENGTH + 1, 'x');

  happen (&plant, '+');
  g_assert_false (order_for (&plant, (PulAlarmOrder){ .note = endless }, &(PulOccurrence){ 1 }, 1));
  g_assert_true (order_for (&plant, (PulAlarmOrder){ .note = "Fitter's on the way; 100%s" },
                            &(PulOccurrence){ 1 }, 1));
  restart (&plant);
  g_assert_cmpstr (listed (&plant).user, ==, "anna");
  g_assert_cmpstr (listed (&plant).note, ==, "Fitter's on the way; 100%s");
}

static void
test_shelving_ends (void)
{
  g_auto (Plant) plant = plant_new ("max-shelving='1h'>");

  happen (&plant, '+');
  g_assert_false (order (&plant, PUL_ORDER_SHELVE, 1, 3601));
  g_assert_false (order (&plant, PUL_ORDER_SHELVE, 1, 0));
  g_assert_true (order (&plant, PUL_ORDER_SHELVE, 1, 3600));
  wait_ms (&plant, 3599999);
  assert_state (&plant, "shelved");
  wait_ms (&plant, 1);
  assert_journal (
      &plant, "0|start||High\n0|shelve|anna|High\n3600000|unshelve||High\n3600000|start||High\n");

  g_assert_true (order (&plant, PUL_ORDER_SHELVE, 1, 60));
  pul_clock_set_wall (plant.sandbox->clock, PUL_SANDBOX_START_TIME - G_TIME_SPAN_DAY);
  wait_ms (&plant, 10000);
  assert_state (&plant, "unacknowledged");
}

static void
test_doubt_suppresses_nothing (void)
{
  g_auto (Plant) plant = plant_new ("><suppress when='!MODE&amp;2' numbers='1'/>");

  set (&plant, "MODE", "1");
  happen (&plant, '+');
  assert_state (&plant, "suppressed");
  set (&plant, "MODE", NULL);
  assert_state (&plant, "unacknowledged");
  set (&plant, "MODE", "3");
  assert_state (&plant, "unacknowledged");
  set (&plant, "MODE", "0");
  assert_state (&plant, "suppressed");
  plant_set_up (plant.folder, ">");
  restart (&plant);
  assert_state (&plant, "unacknowledged");
}

static void
test_journal_of_excluded (gconstpointer journalled)
{
  g_auto (Plant) plant = plant_new (journalled ? "journal-excluded='yes'>" : ">");

  for (const char *step = "e+-i"; *step; step++)
    happen (&plant, *step);
  assert_journal (&plant,
                  journalled
                      ? "0|exclude|anna|High\n0|start||High\n0|end||Normal\n0|include|anna|High\n"
                      : "0|exclude|anna|High\n0|include|anna|High\n");
}

/* On for 1 s, off for 1 s, on for 5 s, off for 1 s, on for 1 s, and off. */
static void
flutter (Plant *plant)
{
  static const int seconds[] = { 1, 1, 5, 1, 1, 10 };

  g_assert_true (order (plant, PUL_ORDER_FILTER, 1, 3));
  restart (plant);
  for (gsize i = 0; i < G_N_ELEMENTS (seconds); i++)
    {
      happen (plant, "+-"[i % 2]);
      wait_ms (plant, seconds[i] * 1000);
    }
}

static void
test_filter_short (void)
{
  g_auto (Plant) plant = plant_new (">");
  flutter (&plant);
  assert_journal (&plant, "0|filter|anna|High\n2000|start||High\n9000|end||Normal\n");

  happen (&plant, 'a');
  happen (&plant, '+');
  assert_state (&plant, "normal");
  g_assert_true (order (&plant, PUL_ORDER_FILTER, 1, 0));
  assert_state (&plant, "unacknowledged");
}

static void
test_filter_repeats (void)
{
  g_auto (Plant) plant = plant_new ("filter-method='repeats'>");
  flutter (&plant);
  assert_journal (
      &plant,
      "0|filter|anna|High\n0|start||High\n7000|end||Normal\n8000|start||High\n9000|end||Normal\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/alarm-states/table", NULL, test_table);
  g_test_add_data_func ("/alarm-states/table-with-restarts", "", test_table);
  g_test_add_func ("/alarm-states/restarts-change-nothing", test_restarts_change_nothing);
  g_test_add_func ("/alarm-states/notes", test_notes);
  g_test_add_func ("/alarm-states/shelving-ends", test_shelving_ends);
  g_test_add_func ("/alarm-states/doubt-suppresses-nothing", test_doubt_suppresses_nothing);
  g_test_add_data_func ("/alarm-states/excluded", NULL, test_journal_of_excluded);
  g_test_add_data_func ("/alarm-states/excluded-but-journalled", "", test_journal_of_excluded);
  g_test_add_func ("/alarm-states/filter-short", test_filter_short);
  g_test_add_func ("/alarm-states/filter-repeats", test_filter_repeats);
  return g_test_run ();
}
