/* Alarms raised by limits. */
#include "tests/runtime/alarm-plant.h"

/* A station whose alarm 1 is raised by the given line of limits.def. */
static Plant
plant_new (const char *limits)
{
  return plant_start (
      plant_folder_new (">", "1,ALARM,Level %.1f above %.0f,Level normal\n", limits));
}

static void
test_conditions (void)
{
  static const struct
  {
    const char *limit;
    const char *values;
    const char *active;
  } cases[] = {
    { "1,X,<,5", "4 5 6", "100" },
    { "1,X,<=,5", "4 5 6", "110" },
    { "1,X,=,5", "4 5 6", "010" },
    { "1,X,<>,5", "4 5 6", "101" },
    { "1,X,>=,5", "4 5 6", "011" },
    { "1,X,>,5", "4 5 6", "001" },
    { "1,SINGLE,>,0.1", "0.1 0.11", "01" },
    { "1,WIDE,=,9007199254740993", "9007199254740992 9007199254740993", "01" },
    { "1,X,>,80,2", "79 81 79 78 80", "01100" },
    { "1,X,>=,80,2", "79 80 78 77.9", "0110" },
    { "1,X,<,20,2", "21 19 21 22", "0110" },
    { "1,X,<=,20,2", "21 20 22 22.1", "0110" },
    { "1,X,=,5,1", "6 5 6 4 3.9", "01110" },
    { "1,X,<>,5,1", "6 5.5 5", "110" },
    /* The edge of a dead band is where decimal arithmetic puts it. */
    { "1,X,>,0.3,0.1", "0.4 0.2001 0.2", "110" },
    { "1,X,<,0.1,0.2", "0 0.2999 0.3", "110" },
    { "1,X,>=,0.4,0.1", "0.4 0.3 0.2999", "110" },
    { "1,X,<=,0.7,0.1", "0.7 0.8 0.8001", "110" },
    { "1,X,=,0.3,0.1", "0.3 0.4 0.4001", "110" },
    { "1,SINGLE,=,0.3,0.1", "0.3 0.4 0.4001", "110" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Plant) plant = plant_new (cases[i].limit);
      g_auto (GStrv) fields = g_strsplit (cases[i].limit, ",", -1);
      g_auto (GStrv) values = g_strsplit (cases[i].values, " ", -1);
      g_test_message ("%s", cases[i].limit);
      for (gsize j = 0; values[j]; j++)
        {
          set (&plant, fields[1], values[j]);
          PulAlarm alarm = listed (&plant);
          g_assert_cmpint (pul_alarm_is_active (&alarm), ==, cases[i].active[j] == '1');
        }
    }
}

static void
test_delays (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80,0,3s,2s");
  set (&plant, "X", "90");
  wait_ms (&plant, 2900);
  set (&plant, "X", "70");
  set (&plant, "X", "90");
  wait_ms (&plant, 2900);
  set (&plant, "X", NULL);
  wait_ms (&plant, 4200);
  set (&plant, "X", "91");
  pul_clock_set_wall (plant.sandbox->clock,
                      pul_clock_wall (plant.sandbox->clock) + 10 * G_TIME_SPAN_SECOND);
  wait_ms (&plant, 2999);
  assert_state (&plant, "normal");
  wait_ms (&plant, 1);
  assert_state (&plant, "unacknowledged");

  set (&plant, "X", "70");
  wait_ms (&plant, 1999);
  assert_state (&plant, "unacknowledged");
  wait_ms (&plant, 1);
  assert_journal (&plant, "23000|start||Level 91.0 above 80\n25000|end||Level normal\n");
}

static void
test_variable_limit (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,MAX");
  set (&plant, "X", "50");
  assert_state (&plant, "normal");
  set (&plant, "MAX", "40");
  assert_state (&plant, "unacknowledged");
  set (&plant, "MAX", NULL);
  set (&plant, "X", "-10");
  assert_state (&plant, "unacknowledged");
  set (&plant, "MAX", "40");
  assert_state (&plant, "returned");
}

static void
test_bad_variable (void)
{
  g_auto (Plant) plant = plant_new ("1,X,<>,5");
  set (&plant, "X", "5");
  set (&plant, "X", NULL);
  assert_state (&plant, "normal");
  set (&plant, "X", "6");
  set (&plant, "X", NULL);
  wait_ms (&plant, 5000);
  assert_state (&plant, "unacknowledged");
}

/* What the journal says, with and without a restart after each step. */
static void
test_transitions (gconstpointer restarting)
{
  static const struct
  {
    const char *event;
    const char *state;
  } steps[] = {
    { "70", "normal" },        { "90", "unacknowledged" }, { "91", "unacknowledged" },
    { "ack", "acknowledged" }, { "ack", "acknowledged" },  { "92", "acknowledged" },
    { "70", "normal" },        { "93", "unacknowledged" }, { "70", "returned" },
    { "60", "returned" },      { "94", "unacknowledged" }, { "70", "returned" },
    { "ack", "normal" },
  };

  g_auto (Plant) plant = plant_new ("1,X,>,80");
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      if (g_str_equal (steps[i].event, "ack"))
        g_assert_true (acknowledge (&plant, 1, 0));
      else
        set (&plant, "X", steps[i].event);
      if (restarting)
        restart (&plant);
      wait_ms (&plant, 1000);
      assert_state (&plant, steps[i].state);
    }
  g_assert_false (acknowledge (&plant, 1, 0));
  g_assert_false (acknowledge (&plant, 2, 0));
  assert_journal (&plant, "1000|start||Level 90.0 above 80\n"
                          "3000|ack|anna|Level 90.0 above 80\n"
                          "6000|end||Level normal\n"
                          "7000|start||Level 93.0 above 80\n"
                          "8000|end||Level normal\n"
                          "10000|start||Level 94.0 above 80\n"
                          "11000|end||Level normal\n"
                          "12000|ack|anna|Level 94.0 above 80\n");
}

static void
test_unseen_occurrence (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80");
  set (&plant, "X", "90");
  gint64 seen = listed (&plant).start;
  set (&plant, "X", "70");
  wait_ms (&plant, 1000);
  set (&plant, "X", "90");
  g_assert_false (acknowledge (&plant, 1, seen));
  assert_state (&plant, "unacknowledged");
  g_assert_true (acknowledge (&plant, 1, listed (&plant).start));
}

static void
test_edited_text (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80");
  set (&plant, "X", "90.5");
  g_assert_true (acknowledge (&plant, 1, 0));
  wait_ms (&plant, 5000);
  test_folder_write (plant.folder, "alarm.def", "7,ALARM,New\n1,WARNING,Now at %.2f\n");
  restart (&plant);

  PulAlarm alarm = listed (&plant);
  g_autofree char *text = pul_alarm_get_text (&alarm);
  assert_state (&plant, "acknowledged");
  g_assert_cmpint (alarm.start, ==, PUL_SANDBOX_START_TIME);
  g_assert_cmpstr (text, ==, "Now at 90.50");
}

static void
test_no_stale_values (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80");
  set (&plant, "X", "90");
  set (&plant, "X", "70");
  g_assert_true (acknowledge (&plant, 1, 0));
  g_assert_true (order (&plant, PUL_ORDER_EXCLUDE, 1, 0));
  g_assert_cmpint (listed (&plant).values[0].kind, ==, PUL_KIND_NONE);
  assert_journal (&plant, "0|start||Level 90.0 above 80\n0|end||Level normal\n0|ack|anna|Level "
                          "90.0 above 80\n0|exclude|anna|Level ? above ?\n");
}

static void
test_removed_limit (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80");
  set (&plant, "X", "90");
  test_folder_write (plant.folder, "limits.def", "\n");
  restart (&plant);
  assert_state (&plant, "returned");
}

/* An old acknowledgement must not silence an alarm that is put back into service. */
static void
test_reinstated (void)
{
  g_auto (Plant) plant = plant_new ("1,X,>,80");
  set (&plant, "X", "90");
  g_assert_true (acknowledge (&plant, 1, 0));
  test_folder_write (plant.folder, "alarm.def", "1,IGNORED,High\n");
  restart (&plant);
  assert_state (&plant, "normal");
  test_folder_write (plant.folder, "alarm.def", "1,ALARM,High\n");
  restart (&plant);
  wait_ms (&plant, 1000);
  assert_state (&plant, "unacknowledged");
  assert_journal (&plant, "0|start||Level 90.0 above 80\n0|ack|anna|Level 90.0 above "
                          "80\n0|end||Level 90.0 above 80\n0|start||High\n");
}

static void
test_deviation (void)
{
  g_auto (Plant) plant = plant_new ("1,X,DEVIATION,MAX 5,1");
  set (&plant, "X", "56");
  assert_state (&plant, "normal");
  set (&plant, "MAX", "51");
  assert_state (&plant, "normal");
  set (&plant, "MAX", "62");
  set (&plant, "X", "57.5");
  assert_state (&plant, "unacknowledged");
  set (&plant, "X", "58");
  assert_journal (&plant, "0|start||Level 56.0 above 62\n0|end||Level normal\n");
}

/* A value that goes by @step each second, against 5 in 10 seconds. */
static void
test_rates (void)
{
  static const struct
  {
    const char *condition;
    double step;
    gboolean starts;
  } cases[] = { { "RISE", 0.6, TRUE },  { "RISE", 0.45, FALSE }, { "RISE", -9, FALSE },
                { "FALL", -0.6, TRUE }, { "FALL", 9, FALSE },    { "RATE", 0.6, TRUE },
                { "RATE", -0.6, TRUE }, { "RATE", -0.45, FALSE } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *limit = g_strdup_printf ("1,X,%s,5 10s", cases[i].condition);
      g_auto (Plant) plant = plant_new (limit);
      char text[G_ASCII_DTOSTR_BUF_SIZE];

      for (int second = 0; second < 30; second++)
        {
          set (&plant, "X", g_ascii_dtostr (text, sizeof text, 100 + second * cases[i].step));
          assert_state (&plant, cases[i].starts && second >= 9 ? "unacknowledged" : "normal");
          wait_ms (&plant, 1000);
        }
      /* No sample comes while it stands still. */
      wait_ms (&plant, 2000);
      assert_state (&plant, cases[i].starts ? "returned" : "normal");
    }
}

static void
test_rate_across_gaps (void)
{
  g_auto (Plant) plant = plant_new ("1,X,RATE,5 10s");
  set (&plant, "X", "0");
  set (&plant, "X", NULL);
  wait_ms (&plant, 60000);
  set (&plant, "X", "50");
  assert_state (&plant, "normal");

  wait_ms (&plant, 1000);
  set (&plant, "X", "60");
  restart (&plant);
  wait_ms (&plant, 9000);
  assert_state (&plant, "unacknowledged");
  wait_ms (&plant, 2000);
  assert_state (&plant, "returned");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/alarms/conditions", test_conditions);
  g_test_add_func ("/alarms/delays", test_delays);
  g_test_add_func ("/alarms/variable-limit", test_variable_limit);
  g_test_add_func ("/alarms/bad-variable", test_bad_variable);
  g_test_add_data_func ("/alarms/transitions", NULL, test_transitions);
  g_test_add_data_func ("/alarms/transitions-with-restarts", "", test_transitions);
  g_test_add_func ("/alarms/unseen-occurrence", test_unseen_occurrence);
  g_test_add_func ("/alarms/edited-text", test_edited_text);
  g_test_add_func ("/alarms/no-stale-values", test_no_stale_values);
  g_test_add_func ("/alarms/removed-limit", test_removed_limit);
  g_test_add_func ("/alarms/reinstated", test_reinstated);
  g_test_add_func ("/alarms/deviation", test_deviation);
  g_test_add_func ("/alarms/rates", test_rates);
  g_test_add_func ("/alarms/rate-across-gaps", test_rate_across_gaps);
  return g_test_run ();
}
