/* What controllers and alarms tell each other, and where else events go. */
#include "tests/runtime/alarm-plant.h"

#define BUFFER "><buffer variable='BUFFER' sync='SYNC' request='ASK' first='1' count='40'/>"
/* PUL_SANDBOX_START_TIME less a minute, in two words. */
#define EARLIER "26971 28484"

static const char definitions[] = "1,ALARM,One,,WELL\n2,WARNING,Two,,WELL\n3,IGNORED,Three\n"
                                  "16,ALARM,Sixteen,,PUMPS\n17,ALARM,Seventeen\n40,ALARM,Forty\n"
                                  "100,MESSAGE,Limit set to %.1f\n";

static Plant
plant_new (const char *setup)
{
  return plant_start (plant_folder_new (setup, definitions, "\n"));
}

static PulVarId
id_of (Plant *self, const char *name)
{
  return pul_variable_base_find (self->project->variables, name, NULL)->id;
}

static void
assert_value (Plant *self, const char *name, const char *expected)
{
  g_auto (PulSample) sample = { 0 };
  pul_live_table_read (self->sandbox->station->live, id_of (self, name), &sample);
  g_autofree char *text = pul_value_to_string (&sample.value);
  g_assert_cmpstr (text, ==, expected);
}

static guint
count_writes (Plant *self, const char *name)
{
  return pul_memory_devices_count_writes (self->sandbox->memory, id_of (self, name));
}

static gboolean
write_number (Plant *self, const char *name, double value)
{
  int accepted = -1;
  pul_station_write (self->sandbox->station,
                     &(PulWrite){ id_of (self, name), .value = pul_value_real (value) },
                     &(PulActor){ "anna", "test", 1 }, NULL, on_answered, &accepted);
  pul_clock_settle (self->sandbox->clock);
  return accepted;
}

static void
test_bitmap (void)
{
  g_auto (Plant) plant = plant_new ("><bitmap variable='WORDS' first='1'/>");

  set (&plant, "WORDS", "32773 1 128");
  set (&plant, "WORDS", NULL);
  restart (&plant);
  g_assert_cmpstr (state_of (&plant, 1), ==, "unacknowledged");
  wait_ms (&plant, 1500);
  set (&plant, "WORDS", "32770 1 128");
  assert_journal (&plant, "0|start||One\n0|start||Sixteen\n0|start||Seventeen\n0|start||Forty\n"
                          "1500|end||One\n1500|start||Two\n");
}

static void
test_signed_bitmap (void)
{
  g_auto (Plant) plant = plant_new ("><bitmap variable='SIGNED' first='1'/>");
  set (&plant, "SIGNED", "-32768");
  assert_journal (&plant, "0|start||Sixteen\n");
}

static void
test_buffer (void)
{
  g_auto (Plant) plant = plant_new (BUFFER);
  const char *pulse = "-59875|start||One\n-59870|end||One\n";

  set (&plant, "SYNC", "0");
  set (&plant, "ASK", "0");
  set (&plant, "BUFFER", "0 2 32768 " EARLIER " 125 0 " EARLIER " 130");
  assert_value (&plant, "ASK", "1");
  assert_journal (&plant, "");

  set (&plant, "BUFFER", "1 2 32768 " EARLIER " 125 0 " EARLIER " 130");
  assert_journal (&plant, pulse);
  assert_value (&plant, "SYNC", "1");
  g_assert_cmpuint (count_writes (&plant, "SYNC"), ==, 1);

  /* The answer never arrived, and the station has restarted since. */
  set (&plant, "SYNC", NULL);
  restart (&plant);
  set (&plant, "SYNC", "0");
  assert_journal (&plant, pulse);
  assert_value (&plant, "SYNC", "1");

  /* The controller has restarted, counts from 1 again and has lost its clock. */
  wait_ms (&plant, 5000);
  set (&plant, "BUFFER", "1 1 32807 0 0 0 0 0 0 0");
  set (&plant, "SYNC", "0");
  assert_journal (&plant, "-59875|start||One\n-59870|end||One\n5000|start||Forty\n");
}

static void
test_buffer_from_the_future (void)
{
  g_auto (Plant) plant = plant_new (BUFFER);

  set (&plant, "SYNC", "0");
  set (&plant, "BUFFER", "1 2 32768 26971 28548 0 0 26971 28550 0");
  set (&plant, "BUFFER", "2 1 32769 26971 28548 7 0 0 0 0");
  assert_journal (&plant, "0|start||One\n0|end||One\n4007|start||Two\n");
}

static void
test_buffer_overflow (void)
{
  g_auto (Plant) plant = plant_new (BUFFER);

  set (&plant, "SYNC", "0");
  set (&plant, "BUFFER", "0 0 0 0 0 0 0 0 0 0");
  set (&plant, "ASK", "0");
  set (&plant, "ASK", "0");
  assert_value (&plant, "ASK", "0");
  /* It claims more than it holds, and one record is beyond its alarms. */
  set (&plant, "BUFFER", "9 32767 32769 0 0 0 32867 0 0 0");
  assert_journal (&plant, "0|start||Two\n");
  assert_value (&plant, "ASK", "1");
  assert_value (&plant, "SYNC", "9");
}

static void
test_exclusion_map (void)
{
  g_auto (Plant) plant = plant_new (
      "><bitmap variable='WORD' first='1'/><exclusion-map variable='SIGNED' first='1'/>");

  set (&plant, "SIGNED", NULL);
  g_assert_false (order (&plant, PUL_ORDER_EXCLUDE, 1, 0));
  g_assert_cmpuint (count_writes (&plant, "SIGNED"), ==, 0);

  set (&plant, "SIGNED", "6");
  set (&plant, "WORD", "2");
  g_assert_true (order_for (&plant, (PulAlarmOrder){ PUL_ORDER_EXCLUDE },
                            (PulOccurrence[]){ { 1 }, { 16 }, { 40 } }, 3));
  assert_value (&plant, "SIGNED", "-32761");
  g_assert_cmpuint (count_writes (&plant, "SIGNED"), ==, 1);
  g_assert_true (order (&plant, PUL_ORDER_INCLUDE, 2, 0));
  assert_journal (
      &plant, "0|exclude||Two\n0|exclude|anna|Forty\n0|exclude|anna|One\n0|exclude|anna|Sixteen\n"
              "0|include|anna|Two\n0|start||Two\n");
}

static void
test_signal_map (void)
{
  g_auto (Plant) plant = plant_new ("><signal-map signal='buzzer' variable='WORDS' first='1'/>");
  PulAlarmOrder on = { PUL_ORDER_SIGNAL_ON, .signal = PUL_MAP_BUZZERS };

  set (&plant, "WORDS", "8 0 128");
  g_assert_true (order_for (&plant, on, (PulOccurrence[]){ { 2 }, { 17 } }, 2));
  on.kind = PUL_ORDER_SIGNAL_OFF;
  g_assert_true (order_for (&plant, on, &(PulOccurrence){ 40 }, 1));
  assert_value (&plant, "WORDS", "10 1 0");

  /* What the controller changes by itself is not undone by the next order. */
  set (&plant, "WORDS", "2 1 4");
  g_assert_true (order_for (&plant, on, &(PulOccurrence){ 17 }, 1));
  assert_value (&plant, "WORDS", "2 0 4");
  on.signal = PUL_MAP_BELLS;
  g_assert_false (order_for (&plant, on, &(PulOccurrence){ 2 }, 1));
}

static void
test_group_variable (void)
{
  g_auto (Plant) plant = plant_new ("><bitmap variable='WORD' first='1'/>");

  set (&plant, "WORD", "32768");
  assert_value (&plant, "__AGR_WELL__", "0");
  set (&plant, "WORD", "3");
  g_assert_true (acknowledge (&plant, 1, 0));
  assert_value (&plant, "__AGR_WELL__", "2");
  g_assert_true (order (&plant, PUL_ORDER_SHELVE, 2, 60));
  restart (&plant);
  assert_value (&plant, "__AGR_WELL__", "1");
  g_assert_false (write_number (&plant, "__AGR_WELL__", 0));
  set (&plant, "WORD", "2");
  assert_value (&plant, "__AGR_WELL__", "0");
}

static void
test_control_log (void)
{
  TestFolder *folder = plant_folder_new ("controls='controls.def'>", definitions, "\n");
  test_folder_write (folder, "controls.def", "max;100\n");
  g_auto (Plant) plant = plant_start (folder);

  g_assert_true (write_number (&plant, "MAX", 12.5));
  g_assert_true (write_number (&plant, "X", 1));
  set (&plant, "MAX", NULL);
  g_assert_false (write_number (&plant, "MAX", 13));
  assert_journal (&plant, "0|control|anna|Limit set to 12.5\n");
  assert_state (&plant, "normal");
}

static void
test_printing (void)
{
  g_auto (Plant) plant = plant_start (plant_folder_new (
      "><bitmap variable='WORD' first='1'/><print file='alarms.txt' system-events='no'/>",
      "1,ALARM,Zawór otwarty,,,,PRINT\n2,ALARM,Quiet\n", "\n"));
  g_autofree char *path =
      g_build_filename (plant.sandbox->state_folder, "printed", "alarms.txt", NULL);
  g_autofree char *text = NULL;

  wait_ms (&plant, 1250);
  set (&plant, "WORD", "3");
  restart (&plant);
  order_for (&plant, (PulAlarmOrder){ .note = "two\nlines\033" }, &(PulOccurrence){ 1 }, 1);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (
      text, ==,
      "2026-01-05 08:00:01.250       1 ALARM     start      Zawór otwarty\n"
      "2026-01-05 08:00:01.250       1 ALARM     ack        Zawór otwarty | anna | two lines \n");
}

static void
test_mistakes (void)
{
  static const char *const cases[][3] = {
    { "><bitmap variable='X' first='1'/>", "",
      "application.xml:2: “X” does not hold whole numbers" },
    { "><bitmap variable='WORD' first='500'/>", "", "none of the alarms 500 to 515" },
    { "><bitmap variable='WORD' first='1' count='17'/>", "", "application.xml:2:" },
    { "><bitmap variable='WORD' first='1'/>", "2,X,>,1", "alarm 2 is already raised by" },
    { "><buffer variable='WORDS' sync='SYNC' first='1' count='2'/>", "", "at least 6 words" },
    { "><buffer variable='BUFFER' sync='WORDS' first='1' count='2'/>", "", "not a single number" },
    { "><suppress when='MODE'/>", "", "select no alarm" },
    { "><suppress when='NOWHERE' numbers='1'/>", "", "NOWHERE" },
    { "><sound type='ALARM' file='horn.wav'/>", "", "“horn.wav” does not exist" },
    { "><print file='../alarms.db'/>", "", "cannot be the name of a file" },
    { "><print device='/etc/hosts'/>", "", "neither a printer" },
    { "><bitmop/>", "", "bitmop" },
    { ">", "\n1,X,RATE,5", "limits.def:2: expected an amount and a time" },
    { ">", "1,X,DEVIATION,MAX -1", "must not be negative" },
    { ">", "1,X,RISE,5 1m,6", "would never end" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestFolder) folder = plant_folder_new (cases[i][0], definitions, cases[i][1]);
      g_autoptr (PulProblems) problems = pul_problems_new ();
      g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
      test_assert_problem (problems, cases[i][2]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/alarm-sources/bitmap", test_bitmap);
  g_test_add_func ("/alarm-sources/signed-bitmap", test_signed_bitmap);
  g_test_add_func ("/alarm-sources/buffer", test_buffer);
  g_test_add_func ("/alarm-sources/buffer-from-the-future", test_buffer_from_the_future);
  g_test_add_func ("/alarm-sources/buffer-overflow", test_buffer_overflow);
  g_test_add_func ("/alarm-sources/exclusion-map", test_exclusion_map);
  g_test_add_func ("/alarm-sources/signal-map", test_signal_map);
  g_test_add_func ("/alarm-sources/group-variable", test_group_variable);
  g_test_add_func ("/alarm-sources/control-log", test_control_log);
  g_test_add_func ("/alarm-sources/printing", test_printing);
  g_test_add_func ("/alarm-sources/mistakes", test_mistakes);
  return g_test_run ();
}
