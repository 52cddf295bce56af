/* Variables that depend on others, on time, on alarms or on the Simulator, through scenarios. */
#include "executive/scenario/player.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

#define APPLICATION                                                                                \
  "<application format='1'><channel name='PLC' driver='MODBUS_TCPIP' host='127.0.0.1'/>"           \
  "<channel name='LOCKED' driver='MODBUS_TCPIP' host='127.0.0.1' write-lock='true'/>"              \
  "<channel name='N' driver='NONE'/><channel name='AGEING' driver='NONE' validity='5s'/>"          \
  "<channel name='EV' driver='ZdarzenieZmienna'/><channel name='DIAG' driver='DIAGNOSTICS'/>"      \
  "<variables/><alarms/><simulation/></application>"

/* Every case has the device variables A, B and C, and alarms 1 to 3 for each above 10. */
#define BASE                                                                                       \
  "Name|Channel|ConversionFunction|ConversionParameters|Address|ElementsCount|"                    \
  "ArchivingParameters\n"                                                                          \
  "A|PLC|||HR0:f64\nB|PLC|||HR4:f64\nC|PLC|||HR8:f64\n"

typedef struct
{
  const char *name;
  const char *variables;
  const char *steps; /* or the problem expected, after a ! */
  const char *simulation;
} Case;

static const Case cases[] = {
  { "lists",
    "MAX|N|MAXIMUM_OF_N|0,A B C\nMIN|N|MINIMUM_OF_N|2,A,B,C\nSUM|N|SUM_OF_N|0 A B "
    "C\nMEAN|N|AVERAGE_OF_N|1,A B C\nW|PLC|WAVERAGE_OF_N|0,A B C A|10.2\n",
    "set A 1\nexpect quality MIN bad\nexpect value MEAN 1\nset B -4\nexpect value MIN -4\nexpect "
    "quality MIN good\nexpect quality MAX bad\nset C 9\n"
    "expect value MAX 9\nexpect value SUM 6\nexpect value MEAN 2\nexpect value W 0.5\nfail "
    "B\nexpect quality SUM bad\nexpect value MIN 1\nexpect value MEAN 5\n"
    "set B 1\nset C -1\nexpect quality W bad\n" },
  { "bits", "LOW|N|BITO_Z_N|0,A B C\nANY|N|BITN_Z_N|2,A:3 B:8:NOT 0 1 C:NOT\n",
    "set A 9\nset B 2\nexpect quality LOW bad\nexpect value ANY 11\nset C 3\nexpect value LOW "
    "5\nset C 2\nset B 256\nexpect value ANY 25\n" },
  { "constants", "K|N|CONSTANT|-7\nF|N|CONSTANT_FP|2.5\nCOPY|N|CONSTANT_FP|A\nWHOLE|N|CONSTANT|A\n",
    "expect value K -7\nexpect value F 2.5\nexpect quality COPY bad\nset A 1.75\nexpect value COPY "
    "1.75\nexpect value WHOLE 2\n"
    "fail A\nexpect quality WHOLE bad\n" },
  { "status", "S|N|STATUS|A\nZ|N|ZSTATUS|A\n",
    "expect value S 8\nset A 1\nexpect value S 192\nfail A\nexpect value Z 24\nexpect quality Z "
    "good\n" },
  { "table", "T|N|TABLE|A,Curve.txt\n",
    "set A 10\nexpect value T 100\nset A 25\nexpect value T 175\nset A 40\nexpect value T "
    "160.5\nset A 40.1\nexpect quality T bad\nset A 9\nexpect quality T bad\n" },
  { "order",
    "THIRD|N|SUM_OF_N|0,SECOND FIRST\nSECOND|N|SUM_OF_N|0,FIRST FIRST\nFIRST|N|CONSTANT_FP|A\n",
    "set A 1\nexpect value THIRD 3\nset A 5\nexpect value THIRD 15\n" },
  { "generators",
    "S|N|SAW|1,2,3,-2,0\nL|N|SAW_INT64|0,1,9007199254740995,0,9007199254740994\nF|N|SAW_FP|1,0."
    "5\nD|N|SAW_DOUBLE|0,0.25\nT|N|ON/OFF|5,2,2\n",
    "expect value S 0\nexpect value T 2\nwait 1s\nexpect value S 2\nexpect value T 5\nexpect value "
    "L 9007199254740993\nwait 1s\nexpect value S 3\nexpect value T 2\n"
    "wait 3s\nexpect value S -2\nexpect value F 2.5\nexpect value D -1.25\nwait 1s\nexpect value S "
    "0\n" },
  { "average", "M|PLC|AVERAGE|0,1000,0,100,1,80|HR20\nCM|PLC|CAMAC6_2|0,4096,0,100,1,50|HR21\n",
    "raw M 100\nraw CM 1024\nwait 30s\nexpect value M 10\nexpect quality M uncertain\nexpect "
    "quality CM good\nraw M 400\nraw CM 4096\nwait 30s\nexpect value M 25\n"
    "expect value CM 75\nexpect quality M good\nwait 15s\nexpect value M 32.5\nfail M\nwait "
    "12s\nexpect quality M good\nwait 1s\nexpect quality M bad\n"
    "action SEND_VALUE M 50\nexpect writes M 0\nraw M 0\naction SEND_VALUE M 50\nexpect raw M "
    "500\n" },
  { "gradient",
    "RAMP|N|SAW_DOUBLE|1,2,1000,0,0\nG|N|GRADIENT|10,1,60,RAMP\nH|PLC|GRADIENT|2,0.5,1|HR20\n",
    "raw H 0\nwait 9s\nexpect quality G uncertain\nwait 1s\nexpect value G 120\nexpect quality G "
    "good\n"
    "raw H 8\nwait 2s\nexpect value H 3.5\nfail H\nexpect quality H bad\nraw H 100\nexpect value H "
    "0\nexpect quality H uncertain\n" },
  { "status-from-elsewhere", "V|PLC|GET_STTIME_FP|A,B,0|HR20\nZ|N|ZSTATUS_TIME|C,A,B,0\n",
    "raw V 1.5\nset C 7\nexpect quality V bad\nset A 192\nset B 1767600000\nexpect value V "
    "1.5\nexpect quality V good\nexpect value Z 7\nset A 68\nexpect quality V uncertain\n"
    "set A 192\nfail V\nexpect quality V bad\nfail A\nexpect quality Z bad\n" },
  { "exact-values", "L|PLC|||HR20:u64\nT|PLC|||HR30:str6\nR|PLC|FACTOR_INT|0.5|HR40|3\n",
    "raw L 0\naction SEND_VALUE L 18446744073709551615\nexpect value L "
    "18446744073709551615\naction SEND_VALUE T \"a, b\"\nexpect value T \"a, b\"\n"
    "action SEND_VALUE T toolong\nexpect writes T 1\nraw R 1 -2 3\nexpect value R 0.5 -1 "
    "1.5\naction SEND_VALUE R \"1 2 3\"\nexpect raw R 2 4 6\n" },
  { "restore",
    "K|N|NOTHING_INT64||||D,1h,,,RESTORE\nT|N|NOTHING_TEXT||||D,1s,RESTORE\nR|N||||2|D,1s,,,"
    "RESTORE\nLOST|N|||||D,1s\n",
    "action SEN K 9007199254740993\naction SEN T \"two words\"\naction SEN R \"0.1 -3\"\naction "
    "SEN LOST 5\nrestart\n"
    "expect value K 9007199254740993\nexpect value T \"two words\"\nexpect value R 0.1 -3\nexpect "
    "value LOST 0\n" },
  { "write-lock", "V|LOCKED|||HR0\n",
    "raw V 1\naction SEND_VALUE V 2\naction CHANGE_BITS V 1\nexpect writes V 0\nexpect message "
    "\"locked\"\n" },
  { "validity", "V|AGEING\nCOPY|N|CONSTANT_FP|V\n",
    "wait 4s\naction SEND_VALUE V 2\nwait 4900ms\nexpect quality V good\nwait 200ms\nexpect "
    "quality V uncertain\nexpect value V 2\nexpect quality COPY uncertain\n"
    "action SEND_VALUE V 2\nexpect quality COPY good\n" },
  { "counters", "UP|DIAG|||plc.connected\nCOUNT|DIAG|||PLC.requests\nERRORS|DIAG|||PLC.errors\n",
    "wait 10s\nexpect value UP 1\nexpect value COUNT 10 within 1\nexpect value ERRORS 0\n" },
  { "alarm-events",
    "M|EV|NIC||Złożenie: 1; ; 2N;3\nO|EV|||or:1N;2\nALL|EV|||IloczynLogiczny: 1/3; 2\n",
    "expect value M 0\nexpect quality ALL good\nset A 11\nexpect value M 1\nexpect value O "
    "1\nexpect value ALL 0\naction ACK 1\nexpect value O 0\nset B 11\nexpect value M 5\n"
    "expect value ALL 1\naction ACK 2\nexpect value M 1\nset C 11\nexpect value M 9\nexpect "
    "quality ALL bad\nrestart\nexpect value M 9\nset C 0\nexpect quality ALL good\n" },
  { "simulated-logic", "X|N\nY|N\nOR|N|NOTHING\nAND|N|NOTHING\nCMP|N\nNOT|N\nREL|N\nR|N\n",
    "expect value X 3\nexpect value OR 257\nexpect value AND 0\nexpect value CMP 0\nexpect value "
    "NOT 1\nexpect value REL -25\naction SEN Y 4\nexpect value AND 6\nexpect value NOT 0\n"
    "action SEN X 8\nexpect value CMP 2\nexpect value REL 100\naction SEN X 0\naction SEN Y "
    "0\nexpect value OR 256\nexpect value CMP 1\nexpect value R 15 within 5\n"
    "wait 1m\nexpect value R 15 within 5\nexpect quality A bad\n",
    "[SIMULATION]\nINIT=X,3\ninit = OR, "
    "256\nOR=OR,1,X,1,Y,4\nAND=AND,6,X,2,Y,4,X,1\nCOMPARISON=CMP,X,3\nNEGATION=NOT,Y\nRELATION=REL,"
    "-100,100,X,8\nRANDOM=R,10,20,2\nINIT=A,1\n" },
  { "simulated-regulator", "PV|N|NOTHING_INT\nSP|N\nDEV|N\n",
    "action SEN SP 10\nwait 10s\nexpect value PV 5\nexpect value DEV 5\nwait 10s\nexpect value PV "
    "10\nwait 10s\nexpect value DEV 0\n",
    "REGULATOR=PV,SP,DEV,20\n" },
  { "simulated-motor", "CTL|N|NOTHING\nST|N|NOTHING\nSET|N\nPOS|N\n",
    "expect value ST 0x41\naction SET CTL 2\nexpect value CTL 0\nexpect value ST 0x42\nwait "
    "5s\nexpect value POS 500 within 0.01\naction SET CTL 1\nwait 5s\nexpect value POS 500 within "
    "0.01\n"
    "expect value ST 0x41\naction SEN SET 300\nexpect value ST 0x44\nwait 3s\nexpect value POS "
    "300\nexpect value ST 0x41\naction SET CTL 92\nwait 20s\nexpect value POS 1000\nexpect value "
    "ST 0x2082\n",
    "MOTOR=CTL,ST,SET,POS,1000\n" },
  { "cycle", "X|N|CONSTANT_FP|Y\nY|N|SUM_OF_N|0,A Z\nZ|N|STATUS|X\n",
    "!variables.csv:5: a cycle: these variables depend on each other: X → Y → Z → X" },
  { "cycle-of-one", "X|N|CONSTANT|x\n", "!X → X" },
  { "unknown-input", "X|N|SUM_OF_N|0,A NOBODY\n", "!:5: unknown variable “NOBODY”" },
  { "text-input", "T|N|NOTHING_TEXT\nX|N|SUM_OF_N|0,T\n", "!:6: “T” is not a single number" },
  { "missing-curve", "X|N|TABLE|A,none.txt\n", "!none.txt: cannot read the file" },
  { "unknown-alarm", "X|EV|||OR:1;4\n", "!:5: alarm 4 is not defined" },
  { "unknown-counter", "X|DIAG|||N.errors\n", "!:5: there is no channel “N” that reads a device" },
  { "faulty-simulation", "", "!simulation.def:2: expected RANDOM=variable,low,high,seconds",
    "\nRANDOM=A,1,2\n" },
};

static TestFolder *
folder_for (const Case *self)
{
  g_autofree char *variables = g_strconcat (BASE, self->variables, NULL);
  return test_folder_new (
      "application.xml", APPLICATION, "variables.csv", variables, "alarm.def", "1\n2\n3\n",
      "limits.def", "1,A,>,10\n2,B,>,10\n3,C,>,10\n", "tables/curve.txt",
      "; falling, with a decimal comma\n40\t160,5\n30 200\n20 150\n10 100\n", "simulation.def",
      self->simulation ? self->simulation : "", "t.scenario", self->steps ? self->steps : "", NULL);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (TestFolder) folder = folder_for (self);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);

  if (*self->steps == '!')
    {
      test_assert_problem (problems, self->steps + 1);
      g_assert_false (project->runnable);
      return;
    }
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  gboolean passed =
      project->runnable
      && pul_scenario_play (test_folder_path (folder, "t.scenario"), library, problems);
  g_autofree char *text = pul_problems_to_string (problems);
  g_assert_cmpstr (text, ==, "");
  g_assert_true (passed);
}

static void
test_cycle_through_an_alarm (void)
{
  g_autoptr (TestFolder) folder =
      folder_for (&(Case){ .variables = "E|EV|||OR:1\nX|N|CONSTANT|E\n" });
  g_autoptr (PulProblems) problems = pul_problems_new ();
  test_folder_write (folder, "limits.def", "1,X,=,0\n");
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
  test_assert_problem (problems, "E → X → E");
}

static void
test_long_chain (void)
{
  g_autoptr (GString) variables = g_string_new (NULL);
  for (int i = 50000; i > 0; i--)
    g_string_append_printf (variables, "V%d|N|CONSTANT_FP|V%d\n", i, i - 1);
  g_string_append (variables, "V0|N\n");
  test_case (&(Case){ .variables = variables->str, .steps = "set V0 4\nexpect value V50000 4\n" });
}

static void
test_times_from_elsewhere (void)
{
  static const struct
  {
    const char *name;
    gint64 time_s;
  } expected[] = {
    { "DW", 1000 },         { "LONG", 315533800 }, { "FP", 1000 },       { "SDW", 1000 },
    { "SLONG", 315533800 }, { "Z", 1000 },         { "ZDW", 315533800 },
  };

  g_autoptr (TestFolder) folder = folder_for (&(Case){
      .variables =
          "DW|PLC|GET_TIME_DW|T,0|HR20\nLONG|PLC|GET_TIME_LONG|T,1|HR22\nFP|PLC|GET_TIME_FP|T|"
          "HR24\nSDW|PLC|GET_STTIME_DW|A,T,0|HR26\nSLONG|PLC|GET_STTIME_LONG|A,T,1|HR28\n"
          "Z|N|ZTIME|DW,T,0\nZDW|N|ZTIME_DW|DW,T,1\nT|PLC|NOTHING_DW||HR30\n" });
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulSandbox) sandbox = pul_sandbox_new (project, PUL_SANDBOX_START_TIME, NULL);

  for (PulVarId id = 0; id < pul_variable_base_count (project->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);
      if (variable->in_device)
        g_assert_true (pul_sandbox_set_raw (
            sandbox, variable, strcmp (variable->name, "T") == 0 ? "1000" : "192", NULL));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      PulSample sample = { 0 };
      pul_live_table_read (sandbox->station->live,
                           pul_variable_base_find (project->variables, expected[i].name, NULL)->id,
                           &sample);
      g_assert_true (pul_sample_is_good (&sample));
      g_assert_cmpfloat (pul_value_to_double (&sample.value), ==, 192);
      g_assert_cmpint (sample.time, ==, expected[i].time_s * G_USEC_PER_SEC);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/process/", cases[i].name, NULL);
      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/process/cycle-through-an-alarm", test_cycle_through_an_alarm);
  g_test_add_func ("/process/long-chain", test_long_chain);
  g_test_add_func ("/process/times-from-elsewhere", test_times_from_elsewhere);
  return g_test_run ();
}
