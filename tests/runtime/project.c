#include "tests/support/support.h"

#define APPLICATION(more)                                                                          \
  "<application format=\"1\">\n"                                                                   \
  "<channel name=\"PLC\" driver=\"MODBUS_TCPIP\" host=\"127.0.0.1\"/>\n"                           \
  "<channel name=\"LOCAL\" driver=\"NONE\"/>\n"                                                    \
  "<variables/><alarms/>\n" more "</application>"
#define HEADER                                                                                     \
  "Name,Channel,Address,ConversionFunction,ConversionParameters,ArchivingParameters,LimitHi\n"

static const char *const mistakes[][3] = {
  { "application.xml", APPLICATION ("<masks start=x/>\n"), "application.xml:5: broken XML" },
  { "application.xml", "", "application.xml:2: broken XML" },
  { "application.xml", "<mask format=\"1\"/>", ":1: expected <application>, found <mask>" },
  { "application.xml", "<application/>", ":1: <application> needs the attribute “format”" },
  { "application.xml", "<application format=\"2\"/>",
    ":1: format 2 was written by a newer Pulpit" },
  { "application.xml", "<!DOCTYPE a [<!ENTITY e \"x\">]><application format=\"1\"/>",
    ":1: a document type declaration" },
  { "application.xml", "<application format=\"1\" timezone=\"Mars/Olympus\"/>",
    ":1: unknown time zone" },
  { "application.xml", APPLICATION ("<chanel/>"), ":5: unknown element <chanel>" },
  { "application.xml", APPLICATION ("<channel name=\"plc\" driver=\"NONE\"/>"),
    ":5: the channel “plc” is defined twice" },
  { "application.xml", APPLICATION ("<channel name=\"X\" driver=\"S9\"/>"),
    ":5: unknown driver “S9”" },
  { "application.xml", APPLICATION ("<channel name=\"X\" driver=\"MODBUS_TCPIP\"/>"),
    ":5: <channel> needs the attribute “host”" },
  { "application.xml",
    APPLICATION ("<channel name=\"X\" driver=\"MODBUS_TCPIP\" host=\"h\" prot=\"1\"/>"),
    ":5: unknown attribute “prot”" },
  { "application.xml",
    APPLICATION ("<channel name=\"X\" driver=\"MODBUS_TCPIP\" host=\"h\" port=\"70000\"/>"),
    ":5: port: expected a whole number" },
  { "application.xml", APPLICATION ("<variables file=\"gone.csv\"/>"),
    ":5: the file “gone.csv” does not exist" },
  { "application.xml", APPLICATION ("<variables file=\"../other.csv\"/>"),
    ":5: “../other.csv” is not a file inside" },
  { "variables.csv", "Name,Address\nA,HR0\n", "variables.csv:1: found no header row" },
  { "variables.csv", HEADER "\nA,PLX,HR0\n", "variables.csv:3: unknown channel “PLX”" },
  { "variables.csv", HEADER "A,PLC,XR0\n", ":2: bad address “XR0”: the area must be" },
  { "variables.csv", HEADER "A,PLC\n", ":2: the address is missing" },
  { "variables.csv", HEADER "A,LOCAL\na,LOCAL\n", ":3: “a” is already defined at" },
  { "variables.csv", HEADER "A B,LOCAL\n", ":2: the name “A B” may not contain" },
  { "variables.csv", HEADER "A,PLC,HR0,ANALOGUE\n", ":2: unknown conversion function “ANALOGUE”" },
  { "variables.csv", HEADER "A,PLC,HR0,ANALOG_FP,\"0,0,0,100\"\n",
    ":2: ANALOG_FP: the two ends of a range must differ" },
  { "variables.csv", HEADER "A,PLC,HR0,ANALOG_FP,0,4000,0,100\n",
    ":2: the row has more cells than the header" },
  { "variables.csv", HEADER "A,PLC,HR0,ANALOG_FP,\"0,4000\nB,LOCAL\n",
    ":2: a quotation mark is not closed" },
  { "variables.csv", HEADER "A,LOCAL,,,,\"X,1s\"\n", ":2: ArchivingParameters: expected one of" },
  { "variables.csv", HEADER "A,LOCAL,,,,,\"1,500\"\n", ":2: LimitHi: “1,500” is ambiguous" },
  { "variables.csv", HEADER "A,LOCAL,,,,,B\n", ":2: LimitHi: unknown variable “B”" },
  { "alarm.def", "1,ALARM,a\n\n1,ALARM,b\n", "alarm.def:3: alarm 1 is already defined" },
  { "alarm.def", "1,URGENT,a\n", "alarm.def:1: expected one of" },
  { "limits.def", "2,A,>,1\n", "limits.def:1: alarm 2 is not defined" },
  { "limits.def", "1,B,>,1\n", "limits.def:1: unknown variable “B”" },
  { "limits.def", "1,A,=>,1\n", "limits.def:1: expected one of" },
  { "limits.def", "1,A,>,1\n1,A,<,0\n", "limits.def:2: alarm 1 is already raised by" },
};

static TestFolder *
new_application (void)
{
  return test_folder_new ("application.xml", APPLICATION (""), "variables.csv", HEADER "A,LOCAL\n",
                          "alarm.def", "1,ALARM,a\n", NULL);
}

static void
test_mistakes (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (mistakes); i++)
    {
      g_autoptr (TestFolder) folder = new_application ();
      g_autoptr (PulProblems) problems = pul_problems_new ();
      test_folder_write (folder, mistakes[i][0], mistakes[i][1]);
      g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
      test_assert_problem (problems, mistakes[i][2]);
      g_assert_false (project && project->runnable);
    }
}

static void
test_all_mistakes_at_once (void)
{
  g_autoptr (TestFolder) folder = new_application ();
  g_autoptr (PulProblems) problems = pul_problems_new ();
  test_folder_write (folder, "variables.csv", HEADER "A,PLX,HR0\nB,PLC,HR99999\n");
  test_folder_write (folder, "limits.def", "1,A,>,1\n7,B,>,1\n");
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
  g_assert_cmpuint (problems->errors, ==, 3);
}

static void
test_spreadsheet_habits (void)
{
  g_autoptr (TestFolder) folder = new_application ();
  test_folder_write (folder, "variables.csv",
                     "\xEF\xBB\xBFList of signals;;\r\n\r\n channel ;NAME;Sample "
                     "rate;limit_hi;Owner;Conversion Function;conversionparameters;Address\r\n"
                     ";;;\r\nplc; Level ;0,5;80,25;\"A; B\";analog_fp;\"0;4000;0;2,5\";hr 7\r\n");
  test_folder_write (folder, "alarm.def", "# number;type\r\n5;wa;High, very high\r\n;;Next\r\n");
  test_folder_write (folder, "limits.def", "5;level;>;1,5;0,25\r\n");
  g_autoptr (PulProject) project = test_project_load (folder);

  const PulVariable *level = pul_variable_base_find (project->variables, "LEVEL", NULL);
  g_assert_cmpuint (level->at.line, ==, 5);
  g_assert_cmpuint (level->point.offset, ==, 7);
  g_assert_cmpint (level->point.period_us, ==, 500000);
  g_assert_cmpstr (level->limits[PUL_LIMIT_HI], ==, "80.25");
  g_assert_cmpstr (pul_variable_get_attribute (level, "owner"), ==, "A; B");
  g_assert_cmpfloat (pul_scale_apply (&level->conversion.scale, 4000), ==, 2.5);

  g_assert_cmpint (pul_alarm_base_find (project->alarms, 5, NULL)->type, ==, PUL_ALARM_WARNING);
  g_assert_cmpstr (pul_alarm_base_find (project->alarms, 5, NULL)->end_text, ==, "High, very high");
  g_assert_cmpstr (pul_alarm_base_find (project->alarms, 6, NULL)->start_text, ==, "Next");
  g_assert_cmpfloat (g_array_index (project->alarms->limits, PulAlarmLimit, 0).constant.d, ==, 1.5);
}

/* Whatever is cut out of a file or put into it, loading ends with a project or a problem. */
static void
test_damaged_files (void)
{
  static const char *const files[][2] = {
    { "application.xml", APPLICATION ("<archive name=\"A\" keep=\"3d\"/><masks start=\"a b\"/>") },
    { "variables.csv", HEADER
      "A,PLC,3/HR0:f32:cdab,ANALOG_FP,\"0,4000,0,100\",\"M,30s,,10s,2\",B&5\nB,PLC,40001.3\n" },
    { "limits.def", "1,A,>=,A,1,2s,3s\n" },
  };
  static const char noise[] = ",;\"\n<>&/:.-09\xB3\xFF";
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  g_autoptr (TestFolder) folder = new_application ();
  for (int round = 0; round < 600; round++)
    {
      g_autoptr (PulProblems) problems = pul_problems_new ();
      g_autoptr (GString) text = g_string_new (files[round % 3][1]);
      for (int i = 0; i < 2; i++)
        {
          gint32 place = g_rand_int_range (random, 0, (gint32) text->len);
          g_string_erase (text, place, g_rand_boolean (random));
          g_string_insert_c (text, place, noise[g_rand_int_range (random, 0, sizeof noise - 1)]);
        }
      test_folder_write (folder, files[round % 3][0], text->str);
      g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
      g_assert_cmpint (project && project->runnable, ==, problems->errors == 0);
      test_folder_write (folder, files[round % 3][0], files[round % 3][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/project/mistakes", test_mistakes);
  g_test_add_func ("/project/all-mistakes-at-once", test_all_mistakes_at_once);
  g_test_add_func ("/project/spreadsheet-habits", test_spreadsheet_habits);
  g_test_add_func ("/project/damaged-files", test_damaged_files);
  return g_test_run ();
}
