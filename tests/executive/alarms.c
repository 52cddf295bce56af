/* Alarms as a session shows and sounds them. */
#include "tests/executive/play.h"

#define LIST "<alarms name='list' width='400' height='128'/>"
/* The buttons of the first two rows. */
#define FIRST "main/list 97 10\n"
#define SECOND "main/list 97 35\n"
#define BOTH "set LEVEL 85\nwait 1s\nset LEVEL 95\nwait 1s\n"

#define MANY                                                                                       \
  "alarm.def", "1,,A,a,,other\n,,B\n,,C\n,,D\n,,E\n,IMPORTANT,F\n", "limits.def",                  \
      "1,LEVEL,>,1\n,LEVEL,>,2\n,LEVEL,>,3\n,LEVEL,>,4\n,LEVEL,>,5\n,LEVEL,>,6\n",                 \
      "masks/other.mask", "<mask format='1'/>"
#define RISE                                                                                       \
  "set LEVEL 2\nwait 1s\nset LEVEL 3\nwait 1s\nset LEVEL 4\nwait 1s\nset LEVEL 5\nwait 1s\nset "   \
  "LEVEL 6\nwait 1s\n"

#define SET_UP(children)                                                                           \
  "application.xml",                                                                               \
      "<application format='1' name='Test'><channel name='PLC' driver='MODBUS_TCPIP' "             \
      "host='127.0.0.1'/><variables file='variables.csv'/><alarms definitions='alarm.def' "        \
      "groups='group.def' limits='limits.def'>" children                                           \
      "</alarms><masks start='main'/></application>",                                              \
      "group.def", "A\nB\n", "alarm.def", "1,WARNING,High,,A\n2,ALARM,Very high,,B\n"

static const TestPlay plays[] = {
  { "rows-hold-still", LIST,
    BOTH "set LEVEL 0\nclick " FIRST "click " FIRST
         "expect alarm 2 normal\nexpect alarm 1 returned\n"
         "expect text main/list \"Very high (Normal); High (Ended)\"\n"
         "wait 5s\nexpect text main/list \"High (Ended)\"\n" },
  { "newcomer-goes-last", LIST,
    "set LEVEL 85\nmove " FIRST "wait 1s\nset LEVEL 95\nclick " FIRST
    "expect alarm 1 acknowledged\nexpect alarm 2 unacknowledged\nclick " SECOND
    "expect alarm 2 acknowledged\n" },
  { "press-right-after-a-move", LIST,
    "set LEVEL 85\nmove " FIRST "wait 6s\nset LEVEL 95\nclick " FIRST
    "expect alarm 1 unacknowledged\nexpect alarm 2 unacknowledged\nwait 1s\nclick " FIRST
    "expect alarm 2 acknowledged\n" },
  { "started-again-while-pressed", LIST,
    "set LEVEL 85\npress " FIRST "set LEVEL 0\nwait 1s\nset LEVEL 85\nrelease " FIRST
    "expect alarm 1 unacknowledged\n" },
  { "slid-to-another-row", LIST,
    BOTH "press " FIRST "release " SECOND
         "expect alarm 1 unacknowledged\nexpect alarm 2 unacknowledged\n" },
  { "keyboard", LIST,
    BOTH "key Tab\nkey Down\nkey Down\nkey Enter\nexpect alarm 1 acknowledged\nexpect alarm 2 "
         "unacknowledged\n" },
  { "level", "<alarms name='list' width='400' height='128' level='2'/>",
    BOTH "click " FIRST "expect alarm 2 unacknowledged\nlogon anna 2\nclick " FIRST
         "expect alarm 2 acknowledged\n" },
  { "pages",
    LIST,
    RISE
    "expect text main/list \"E (Not acknowledged); D (Not acknowledged); C (Not acknowledged)\"\n"
    "click main/list 97 90\nexpect text main/list \"C (Not acknowledged); B (Not acknowledged); A "
    "(Not acknowledged)\"\n"
    "scroll main/list -1\nclick " FIRST
    "expect alarm 4 acknowledged\nkey PageDown\nclick main/list 50 60\nexpect open other\n",
    { MANY } },
  { "banner",
    "<alarms name='list' width='400' height='44' view='banner'/>",
    "set LEVEL 7\naction ACK 6\nexpect text main/list \"A (Not acknowledged)\"\naction ACK\n"
    "expect text main/list \"F (Acknowledged)\"\naction SHELVE 6 1m\nexpect text main/list \"A "
    "(Acknowledged)\"\n",
    { MANY } },
  { "history",
    "<alarms name='list' width='400' height='96' view='history' selection='status=start'/>",
    "expect text main/list \"No events\"\n" RISE
    "expect text main/list \"E (Started); D (Started)\"\n"
    "scroll main/list 2\nset LEVEL 7\nscroll main/list 1\nexpect text main/list \"B (Started); A "
    "(Started)\"\n"
    "scroll main/list -9\nexpect text main/list \"F (Started); E (Started)\"\n",
    { MANY } },
  { "saved-selection",
    "<alarms name='list' selection='Grave'/>",
    "set LEVEL 85\nexpect text main/list \"No alarms in this selection\"\nset LEVEL 95\n"
    "expect text main/list \"Very high (Not acknowledged)\"\n",
    { "alarms/grave.sel", "types=ALARM\n" } },
  { "missing-selection", "<alarms selection='grave'/>", "!main.mask:2: selection: " },
  { "mistyped-group", "<alarms selection='groups=PUMSP'/>",
    "!main.mask:2: selection: the group “PUMSP”" },
  { "missing-set", "<button action='EXCLUDE add repair'/>", "!main.mask:2: action: " },
  { "mistake-in-set", "", "!repair.exl:2: alarm 7", { "alarms/repair.exl", "1\n7\n" } },

  { "exclude",
    "",
    "action EXCLUDE add repair\n" BOTH
    "expect sound none\naction ACK\nrestart\nexpect alarm 2 excluded\n"
    "action EXCLUDE delete 2\nexpect alarm 2 unacknowledged\nexpect alarm 1 excluded\n",
    { "alarms/repair.exl", "1\n2\n" } },
  { "shelve-too-long", "", "action SHELVE 1 13h\nexpect alarm 1 normal\nexpect message \"12h\"\n" },
  { "most-urgent-sounds", "",
    BOTH "expect sound ALARM\naction ACK 2\nexpect sound WARNING\naction SHELVE 1 1m\nexpect sound "
         "none\n"
         "wait 1m\nexpect sound WARNING\n" },
  { "silenced-until-the-next", "",
    "set LEVEL 85\naction CLEAR_SOUND\nwait 1m\nexpect sound none\nset LEVEL 0\nexpect sound none\n"
    "wait 1s\nset LEVEL 85\nexpect sound WARNING\n" },
  { "an-end-makes-no-sound", "",
    BOTH
    "action ACK\nexpect sound none\nset LEVEL 0\nexpect sound none\nrestart\nexpect sound none\n" },
  { "sounds-after-a-restart", "", BOTH "restart\nexpect sound ALARM\n" },
  { "signals",
    "",
    "action SIGNALS A\n" BOTH "expect sound WARNING\naction SIGNALS\nset LEVEL 0\nwait 1s\nset "
    "LEVEL 95\nexpect sound ALARM\n",
    { SET_UP ("") } },
  { "silent-type",
    "",
    BOTH "expect sound WARNING\n",
    { SET_UP ("<sound type='ALARM' file='none'/>") } },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/alarms", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
