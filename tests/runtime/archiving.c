/* What the engine archives, on a virtual clock: conditions, kinds of entry, expiry, a full disk. */
#include "runtime/archive/condition.h"
#include "runtime/archive/samples.h"
#include "runtime/archive/volume.h"
#include "runtime/base/moment.h"
#include "runtime/station/sandbox.h"
#include "runtime/variables/variable.h"
#include "tests/support/support.h"

#include <signal.h>
#include <sys/resource.h>

#define START PUL_SANDBOX_START_TIME
#define SECOND G_TIME_SPAN_SECOND

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulSandbox *box;
} Plant;

static void
clear_plant (Plant *self)
{
  g_clear_pointer (&self->box, pul_sandbox_free);
  g_clear_pointer (&self->project, pul_project_free);
  test_folder_free (self->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plant, clear_plant)

/* V is archived as @parameters say; A and B are there for conditions. */
static Plant
write_plant (const char *archive, const char *parameters)
{
  g_autofree char *application =
      g_strdup_printf ("<application format='1'><channel name='PLC' driver='MODBUS_TCPIP' "
                       "host='127.0.0.1'/><channel name='N' driver='NONE'/><variables/><archive "
                       "name='MAIN' conditions='when.def' %s/></application>",
                       archive);
  g_autofree char *variables = g_strdup_printf (
      "Name\tChannel\tAddress\tArchivingParameters\nV\tN\t\t%s\nA\tN\nB\tPLC\tHR0\n", parameters);
  return (Plant){ test_folder_new ("application.xml", application, "variables.csv", variables,
                                   "when.def", "HIGH,GT,@A,10\nROSE,GT,@A,$@A\n", NULL) };
}

static Plant
start_plant (const char *archive, const char *parameters)
{
  Plant self = write_plant (archive, parameters);
  self.box = pul_sandbox_new (self.project = test_project_load (self.folder), START, NULL);
  g_assert_nonnull (self.box);
  return self;
}

static const PulVariable *
variable (const Plant *self, const char *name)
{
  return pul_variable_base_find (self->project->variables, name, NULL);
}

static void
set (Plant *self, const char *name, int value)
{
  g_autofree char *text = g_strdup_printf ("%d", value);
  g_assert_true (pul_sandbox_set (self->box, variable (self, name), text, NULL));
}

static void
pass (Plant *self, gint64 duration_us)
{
  pul_clock_advance (self->box->clock, duration_us);
}

static void
describe_sample (const PulSample *sample, gpointer text)
{
  g_autofree char *value = pul_value_to_string (&sample->value);
  g_string_append_printf (text, "%g=%s ", (double) (sample->time - START) / SECOND,
                          pul_sample_is_bad (sample) ? "gap" : value);
}

/* As "second=value …". */
static char *
read_entry (const Plant *self, const char *which, gint64 from, gint64 to)
{
  g_autoptr (PulHistory) history =
      pul_history_open (self->box->state_folder, "V",
                        pul_variable_find_entry (variable (self, "V"), which, NULL), NULL);
  GString *text = g_string_new (NULL);
  pul_history_visit (history, from, to, &(PulVisitor){ describe_sample, NULL }, text);
  g_assert_cmpuint (pul_history_get_damage (history)->len, ==, 0);
  return g_strchomp (g_string_free (text, FALSE));
}

static void
assert_history (const Plant *self, const char *which, const char *expected)
{
  g_autofree char *found = read_entry (self, which, PUL_EARLIEST_TIME, PUL_NEVER);
  g_assert_cmpstr (found, ==, expected);
}

static gboolean
is_alarm_active (const Plant *self, guint number)
{
  g_autoptr (GArray) alarms = pul_station_list_alarms (self->box->station);
  for (guint i = 0; i < alarms->len; i++)
    if (g_array_index (alarms, PulAlarm, i).definition->number == number)
      return g_array_index (alarms, PulAlarm, i).state != PUL_ALARM_RETURNED;
  return FALSE;
}

static guint
count_volumes (const Plant *self)
{
  g_autofree char *folder =
      pul_archive_folder (self->box->state_folder, variable (self, "V")->archiving.archive);
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  return spans->len;
}

/* With A = 12 (binary 1100) and V = 10 (1010); B is bad. */
static void
test_operators (void)
{
  static const char *const holding[] = {
    "(OR,0,@A)",    "(AND,@A,@,1)",     "(XOR,1,1,1)",    "(LT,@,@A)",
    "(LE,@,10)",    "(EQ,@,10)",        "(NE,@,@A)",      "(GE,@A,12)",
    "(GT,@A,@V)",   "(BAND,@A,@,8)",    "(BOR,0,0x2)",    "(BXOR,@A,@)",
    "(BLT,@A,@,2)", "(BLE,@A,@,11)",    "(BEQ,@A,@,8)",   "(BNE,@A,@,4)",
    "(BGE,@A,@,1)", "(BGT,@A,@,4)",     "(ADD,@A,-@,-1)", "(MUL,@A,0.05)",
    "(DIV,@,@A)",   "(IN,@,1,2,10,>>)", "(IN,-@,<<,-10)", "(BAND,~@,1)",
    "HIGH",         "!?ROSE",           "(GT,@B,5)",      NULL
  };
  static const char *const failing[] = { "(OR,0,0.4)",     "(AND,@A,!@)",
                                         "(XOR,@A,@)",     "(LT,@,10)",
                                         "(LE,@A,@)",      "(EQ,@,@A)",
                                         "(NE,@,10)",      "(GE,@,@A)",
                                         "(GT,@A,12)",     "(BAND,@A,@,7)",
                                         "(BOR,0,0)",      "(BXOR,@A,@,6)",
                                         "(BLT,@A,@,13)",  "(BLE,@A,@,4)",
                                         "(BEQ,@A,@,6)",   "(BNE,@A,@,9)",
                                         "(BGE,@A,@,2)",   "(BGT,@A,@,11)",
                                         "(ADD,@A,-@,-2)", "(MUL,@A,0)",
                                         "(DIV,1,@A)",     "(IN,@,1,2,11,>>)",
                                         "(BAND,~@,2)",    "!?HIGH",
                                         "ROSE",           NULL };
  PulSample live[] = { { pul_value_int (10), 1, PUL_STATUS_GOOD },
                       { pul_value_real (12), 1, PUL_STATUS_GOOD },
                       { pul_value_int (0) } };

  for (int holds = 0; holds < 2; holds++)
    for (const char *const *text = holds ? holding : failing; *text; text++)
      {
        g_autofree char *parameters = g_strconcat ("D,1s,,,,", *text, NULL);
        g_auto (Plant) plant = write_plant ("", parameters);
        plant.project = test_project_load (plant.folder);
        const PulCondition *condition = variable (&plant, "V")->archiving.condition;
        g_autofree PulConditionMemory *memory = pul_condition_memory_new (condition);
        g_test_message ("%s", *text);
        g_assert_cmpint (pul_condition_holds (condition, memory, 0, live), ==, holds);
      }
}

static void
test_faulty_parameters (void)
{
  static const char *const cases[][2] = {
    { "D,1s,,,,LOW", "“LOW” is not defined" },    { "D,1s,,,,(LT,1)", "LT cannot take" },
    { "D,1s,,,,(GT,@NOBODY,1)", "NOBODY" },       { "D,1s,,,,,5s", "needs a condition" },
    { "D,1s,ALL", "ALL needs the type B" },       { "D;M;Y", "two entries at most" },
    { "D,1ms,,,,HIGH,1d", "expected a duration" }
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Plant) plant = write_plant ("", cases[i][0]);
      g_autoptr (PulProblems) problems = pul_problems_new ();
      plant.project = pul_project_load (plant.folder->path, problems);
      test_assert_problem (problems, "variables.csv:2: ");
      test_assert_problem (problems, cases[i][1]);
    }
}

static void
test_before_and_after (void)
{
  g_auto (Plant) plant = start_plant ("", "D,1s,,,,HIGH,2s,3s;D,1s,,,,ROSE");
  for (int second = 0; second < 30; second++)
    {
      set (&plant, "V", 100 + second);
      set (&plant, "A", second == 10 || second == 11 || second == 17 ? 11 : 0);
      pass (&plant, SECOND);
    }
  assert_history (&plant, "1",
                  "8=108 9=109 10=110 11=111 12=112 13=113 14=114 15=115 16=116 17=117 18=118 "
                  "19=119 20=120 21=gap");
  assert_history (&plant, "2", "10=110 11=gap 17=117 18=gap");
}

static void
test_two_entries (void)
{
  g_auto (Plant) plant = start_plant ("", "D,1s;Y,3s");
  pass (&plant, 3 * SECOND);
  for (int value = 3; value < 8; value++)
    {
      set (&plant, "V", value);
      pass (&plant, SECOND);
    }
  pass (&plant, 5 * SECOND);
  assert_history (&plant, "D", "0=0 3=3 4=4 5=5 6=6 7=7");
  assert_history (&plant, "Y", "0=0 3=3 6=6 9=7");
}

/* Disk use levels off, and a wrong date expires nothing. */
static void
test_expiry (void)
{
  g_auto (Plant) plant = start_plant ("keep='1d'", "D,1s;H,1s,1h");
  guint most = 0;

  for (int minute = 0; minute < 66 * 60; minute++)
    {
      set (&plant, "V", minute);
      pass (&plant, G_TIME_SPAN_MINUTE);
      if (minute % 60 == 0)
        most = MAX (most, count_volumes (&plant));
    }
  g_autofree char *expired = read_entry (&plant, "D", START, START + 30 * G_TIME_SPAN_HOUR);
  g_autofree char *beyond = read_entry (&plant, "H", START, START + 30 * G_TIME_SPAN_HOUR);
  g_autofree char *kept =
      read_entry (&plant, "D", START + 42 * G_TIME_SPAN_HOUR, START + 66 * G_TIME_SPAN_HOUR);
  g_assert_cmpuint (most, <=, 4);
  g_assert_cmpstr (expired, ==, "");
  g_assert_cmpstr (beyond, ==, "");
  g_assert_nonnull (strstr (kept, "151200=2520 151260=2521 "));

  pul_clock_set_wall (plant.box->clock, START + 3650 * G_TIME_SPAN_DAY);
  pass (&plant, 61 * G_TIME_SPAN_MINUTE);
  g_assert_true (pul_sandbox_restart (plant.box, NULL));
  pass (&plant, 5 * SECOND);
  g_autofree char *after =
      read_entry (&plant, "D", START + 42 * G_TIME_SPAN_HOUR, START + 66 * G_TIME_SPAN_HOUR);
  g_assert_cmpstr (after, ==, kept);
}

static void
test_clock_goes_back (void)
{
  g_auto (Plant) plant = start_plant ("keep='1d'", "D,1s");
  pass (&plant, 10 * SECOND);
  set (&plant, "V", 1);
  pass (&plant, 2 * SECOND);
  pul_clock_set_wall (plant.box->clock, START - 100 * SECOND);
  pass (&plant, 2 * SECOND);
  set (&plant, "V", 2);
  pass (&plant, 2 * SECOND);

  g_autofree char *found = read_entry (&plant, "D", PUL_EARLIEST_TIME, PUL_NEVER);
  g_assert_nonnull (strstr (found, "-98=2 "));
  g_assert_nonnull (strstr (found, "0=0 10=1"));
}

static void
test_full_disk (void)
{
  g_auto (Plant) plant = start_plant ("", "D,1s");
  g_autoptr (GString) expected = g_string_new ("0=0");
  struct rlimit usual;

  pass (&plant, 2 * SECOND);
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 1, usual.rlim_max });
  for (int second = 2; second < 1000; second++)
    {
      set (&plant, "V", second);
      g_string_append_printf (expected, " %d=%d", second, second);
      pass (&plant, SECOND);
    }
  gboolean alarmed = is_alarm_active (&plant, PUL_SYSTEM_ALARM_ARCHIVE_FAILS);
  setrlimit (RLIMIT_FSIZE, &usual);

  g_assert_true (alarmed);
  pass (&plant, 3 * SECOND);
  g_assert_false (is_alarm_active (&plant, PUL_SYSTEM_ALARM_ARCHIVE_FAILS));
  assert_history (&plant, "D", expected->str);
}

static void
test_floor (void)
{
  g_auto (Plant) plant = start_plant ("min-free='900000TB'", "D,1s");
  pass (&plant, 2 * SECOND);
  set (&plant, "V", 5);
  pass (&plant, 3 * SECOND);
  g_assert_true (is_alarm_active (&plant, PUL_SYSTEM_ALARM_DISK_LOW));
  g_assert_true (is_alarm_active (&plant, PUL_SYSTEM_ALARM_ARCHIVE_FAILS));
  assert_history (&plant, "D", "");

  g_assert_true (pul_sandbox_restart (plant.box, NULL));
  g_autofree char *found = read_entry (&plant, "D", START, START + 4 * SECOND);
  g_assert_cmpstr (found, ==, "0=0 2=5");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/archiving/operators", test_operators);
  g_test_add_func ("/archiving/faulty-parameters", test_faulty_parameters);
  g_test_add_func ("/archiving/before-and-after", test_before_and_after);
  g_test_add_func ("/archiving/two-entries", test_two_entries);
  g_test_add_func ("/archiving/expiry", test_expiry);
  g_test_add_func ("/archiving/clock-goes-back", test_clock_goes_back);
  g_test_add_func ("/archiving/full-disk", test_full_disk);
  g_test_add_func ("/archiving/floor", test_floor);
  return g_test_run ();
}
