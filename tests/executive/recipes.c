/* Recipes and registrations, through actions and the asbase object. */
#include "tests/executive/application.h"

#define PLANT(zone, group, more)                                                                   \
  APPLICATION_IN (                                                                                 \
      zone, "<channel name='LOCAL' driver='NONE'/><security mode='users'/>\n<recipes>\n"           \
            "<recipe-group name='mix' start='mix.csv' " group "/>\n"                               \
            "<field of='mix' name='heat' variable='HEAT' min='0' max='90'/>\n"                     \
            "<field of='mix' name='speed' variable='SPEED' type='choice' choices='slow, fast=5' "  \
            "default='slow'/>\n"                                                                   \
            "<map of='mix' set='two' field='heat' variable='HEAT2'/>\n"                            \
            "<map of='mix' set='screen' field='@NAME' variable='NAME'/><map of='mix' "             \
            "set='screen' field='heat' variable='SHOWN'/>"                                         \
            "<map of='mix' set='screen' field='@COUNT' variable='COUNT'/>\n" more "</recipes>"),   \
      "mix.csv", "Name,heat,speed\nBread,20.03,slow\nIt's hot,80,fast\nCake,50,\n"
#define VARIABLES(heat, speed)                                                                     \
  "variables.csv",                                                                                 \
      "Name,Channel,Address,ConversionFunction,ConversionParameters,ElementsCount,WriteLevel,"     \
      "WriteMax,WriteReason,WriteWitness\n"                                                        \
      "HEAT,PLC,HR0,QUOTIENT,10,," heat "\nSPEED,PLC,HR1,,,," speed                                \
      "\nHEAT2,PLC,HR2:f32\nLEVEL,PLC,HR4\n"                                                       \
      "NAME,LOCAL,,NOTHING_TEXT,,40\nTEXT,LOCAL,,NOTHING_TEXT,,80\nSHOWN,LOCAL\nCOUNT,LOCAL\n"
#define USUAL                                                                                      \
  {                                                                                                \
    PLANT ("UTC", "", ""), VARIABLES ("", "")                                                      \
  }
#define WITH(more)                                                                                 \
  {                                                                                                \
    PLANT ("UTC", "", more), VARIABLES ("", "")                                                    \
  }
#define LOG_IN(zone, when)                                                                         \
  {                                                                                                \
    PLANT (zone, "",                                                                               \
           "<registration name='log' " when "/><field of='log' name='heat' variable='HEAT'/>"      \
           "<map of='log' set='s' field='heat' variable='SHOWN'/><map of='log' set='s' "           \
           "field='@COUNT' variable='COUNT'/>"),                                                   \
        VARIABLES ("", "")                                                                         \
  }
#define LOG(when) LOG_IN ("UTC", when)
#define RECIPES "<asbase connection='c' source='mix'/>"
#define REGISTRATIONS "<asbase connection='c' source='log' type='registrations'/>"
#define READY "set HEAT 0\nset SPEED 0\nset HEAT2 0\n"
#define GO(step) "action ASB N c\\" step "\n"
#define FINDS(filter, count) GO ("FILTER\\" filter) "expect value COUNT " count "\n"
#define BUTTON(action) "<button name='b' action='" action "'/>"

static const TestPlay plays[] = {
  { "load", "",
    READY "action ASBASE,LOAD,mix\\main\\IT'S HOT\nexpect raw HEAT 800\nexpect raw SPEED 5\nexpect "
          "writes HEAT2 0\n"
          "expect audit recipe done \"heat=80: arrived and verified; speed=fast: arrived\"\n"
          "action ASB LO mix\\two\\Bread\nexpect value HEAT2 20.03\nexpect writes HEAT 1\nexpect "
          "audit recipe done\n"
          "action ASB LO mix\\main\\Bread\nexpect raw HEAT 200\nexpect audit recipe done\n",
    USUAL },
  { "checked-whole-first",
    "",
    READY "action ASB LO mix\\main\\It's hot\nexpect writes HEAT 0\nexpect audit recipe refused "
          "\"heat=80: not sent; speed=fast: refused (the highest\"\n",
    { PLANT ("UTC", "", ""), VARIABLES ("", ",4") } },
  { "unknown-or-stale", "",
    READY "action ASB LO mix\\main\\Pie\nexpect audit recipe refused \"no recipe\"\naction ASB LO "
          "mix\\main\\Cake\\2\nexpect audit recipe refused meantime\nexpect writes HEAT 0\n",
    USUAL },
  { "levels",
    RECIPES,
    READY "logon a 1\naction ASB LO mix\\main\\Cake\nexpect audit recipe refused \"level "
          "2\"\nlogon b 2\naction ASB LO mix\\main\\Cake\nexpect writes HEAT 1\n"
          "action ASB DE c\nexpect audit recipe refused \"level 3\"\nlogon c 3\naction ASB DE "
          "c\nexpect value COUNT 2\n",
    { PLANT ("UTC", "load-level='2' edit-level='3'", ""), VARIABLES ("", "") } },
  { "asks-once",
    "",
    READY
    "user boss 3 pw\nlogon me 1\naction ASB LO mix\\main\\Cake\nkey Escape\nexpect audit recipe "
    "refused \"given up\"\n"
    "action ASB LO mix\\main\\Cake\nexpect question Cake\nanswer order\nexpect writes HEAT "
    "0\nanswer boss pw\nexpect question none\nexpect writes SPEED 1\nexpect audit recipe done\n",
    { PLANT ("UTC", "", ""), VARIABLES (",,yes", ",,yes,3") } },
  { "changed-by-the-device",
    "",
    READY "action ASB LO mix\\main\\Cake\nset HEAT 45\naction ASB LO mix\\main\\Bread\nexpect "
          "audit recipe refused \"under way\"\n"
          "action ASB LO mix\\two\\Bread\nexpect writes HEAT2 1\nfail HEAT2\nwait 3s\nexpect "
          "message \"heat=50: arrived, but reads back differently (45)\"\nexpect message "
          "\"heat=20.03: arrived, but was not read back\"\nexpect writes HEAT 1\n",
    { PLANT ("UTC", "read-back-after='2s'", ""), VARIABLES ("", "") } },
  { "stopped-while-reading-back",
    "",
    READY "action ASB LO mix\\main\\Cake\nrestart\nexpect audit recipe failed \"not read back\"\n",
    { PLANT ("UTC", "read-back-after='20s'", ""), VARIABLES ("", "") } },
  { "navigate", RECIPES,
    READY "expect value NAME Cake\nexpect value COUNT 3\n" GO (
        "NEXT") "expect value NAME Cake\n" GO ("PREVIUS") "expect value SHOWN 80\n" GO ("first")
        GO ("PREVIOUS") "expect value NAME Bread\n" GO (
            "LOAD\\cake") "expect value SHOWN 50\nexpect writes HEAT 0\naction ASB LO "
                          "mix\\main\\@c\nexpect value HEAT 50\n" FINDS ("V_heat > 90",
                                                                         "0") "expect quality "
                                                                              "SHOWN bad\n",
    USUAL },
  { "filters", RECIPES,
    "set TEXT \"It's hot\"\n" FINDS ("NAME = {V:TEXT}", "1") FINDS (
        "name like {'}%{V:TEXT}%{'} OR V_speed IN ('slow', 'x')",
        "3") "set TEXT \"x' OR 1=1; DROP TABLE records; --\"\n" FINDS ("NAME = {'}{V:TEXT}{'}", "0")
        FINDS ("NAME = {V:TEXT}", "0") FINDS ("", "3") "set LEVEL 50\n" FINDS (
            "V_heat >= {V:LEVEL}", "2") FINDS ("V_heat = {'}{V:LEVEL}{'}", "1")
            FINDS ("NAME <> '{V:LEVEL}' AND {T:t}", "3") FINDS ("{T:y}", "0") "wait 1d\n" FINDS (
                "{T:y:LOCALTIME} AND {T:sy} AND {T:tw} AND {T:tm} AND {T:sly} AND NOT {T:lw} AND "
                "NOT {T:lm}",
                "3")
                GO ("FILTER\\ID IN (SELECT 1 FROM sqlite_master)") "expect quality COUNT bad\n" GO (
                    "FILTER\\(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT "
                    "max(i) FROM n)") "expect message \"not authorized\"\n",
    USUAL },
  { "filter-needs-good-values", "<asbase connection='c' source='mix' filter='V_heat > {V:LEVEL}'/>",
    "expect message \"no good value\"\nexpect quality SHOWN bad\n", USUAL },
  { "edit", RECIPES,
    READY "set SHOWN 95\naction ASB UP c\nexpect audit recipe refused \"highest value allowed is "
          "90\"\nset SHOWN 55\naction ASB UP c\nexpect audit recipe done heat=50 heat=55\n"
          "action ASB AD c\nexpect message taken\nset NAME Pie\naction ASB AD c\nexpect value "
          "COUNT 4\n" GO ("FIRST") "action ASB DE c\nexpect value SHOWN 80\n"
                                   "restart\nexpect value COUNT 3\nexpect value NAME Pie\naction "
                                   "ASB LO mix\\main\\Bread\nexpect writes HEAT 0\n",
    USUAL },
  { "shared-variables",
    RECIPES "<asbase connection='d' source='mix' filter='V_heat = 80'/>" BUTTON ("ASB UP c"),
    "expect value SHOWN 80\nclick main/b\nexpect message \"shows no record\"\n", USUAL },
  { "history", "<asbase connection='c' source='mix' type='loads'/>" BUTTON ("ASB DE c"),
    READY "action ASB LO mix\\two\\Cake\n" FINDS (
        "TARGET = 'two' AND STATUS = 'loaded'",
        "1") "expect value SHOWN 50\nclick main/b\nexpect message \"cannot be changed\"\n",
    USUAL },
  { "windows", "",
    "action ASB ST base.xml /single\nexpect performed ASBASE\naction ASB ST /minimize\nexpect "
    "performed none\naction ASB LO mix\\two\nexpect performed ASBASE\n",
    USUAL },

  { "by-schedule", REGISTRATIONS,
    "set HEAT 7\nwait 2m\n" FINDS ("", "2") "expect value SHOWN 7\nfail HEAT\nwait 1m\n" GO (
        "LAST") "expect quality SHOWN bad\n" FINDS ("V_heat = 7", "2") FINDS ("S_heat <> 192", "1"),
    LOG ("every='1m'") },
  { "once-in-the-repeated-hour", REGISTRATIONS,
    "at 2026-10-24T23:50:00Z\nwait 3h\n" FINDS ("", "1"), LOG_IN ("Europe/Warsaw", "at='02:30'") },
  { "on-an-edge", REGISTRATIONS,
    "set HEAT 3\nset LEVEL 9\n" FINDS ("", "0") "set LEVEL 0\nset LEVEL 6\nset LEVEL 7\nfail "
                                                "LEVEL\nset LEVEL 8\nrestart\n" FINDS (
                                                    "",
                                                    "1") "set LEVEL 0\nset LEVEL 6\n" FINDS ("SOURC"
                                                                                             "E = "
                                                                                             "'cond"
                                                                                             "ition"
                                                                                             "'",
                                                                                             "2"),
    LOG ("variable='LEVEL' condition='>' value='5'") },
  { "on-a-change", REGISTRATIONS, "set LEVEL 1\nset LEVEL 2\nset LEVEL 3\n" FINDS ("", "2"),
    LOG ("variable='LEVEL'") },
  { "by-hand", REGISTRATIONS,
    "set HEAT 3\naction ASB RECORD log\n" GO (
        "LAST") "set SHOWN 4\naction ASB UP c\nset SHOWN "
                "5\naction ASB AD c\n" FINDS ("S_heat = 216", "2") "action ASB DE c\nexpect value "
                                                                   "SHOWN 4\n",
    LOG ("") },
  { "expiry", REGISTRATIONS, "wait 3h\n" FINDS ("", "5"), LOG ("every='15m' keep='1h'") },

  { "password", BUTTON ("ASB ST x /user: a/password: b"),
    "!main.mask:2: action: ASBASE: a password must not", USUAL },
  { "wrong-set", BUTTON ("ASB LO mix\\screen\\Cake"), "!only shows records", USUAL },
  { "filter-escapes", BUTTON ("ASB N c\\FILTER\\1) UNION SELECT (1"), "!“)” is out of place",
    USUAL },
  { "wrong-column", "<asbase source='mix' filter='V_hate = 1'/>", "!no such column: V_hate",
    USUAL },
  { "shown-in-a-device", "<asbase source='mix' set='main'/>",
    "!cannot be shown in the variable set “main”", USUAL },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/recipes", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
