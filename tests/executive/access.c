/* Users, level passwords, reasons and signatures, as the operator meets them. */
#include "tests/executive/application.h"

#define USERS(more)                                                                                \
  APPLICATION ("<channel name='LOCAL' driver='NONE'/><security mode='users' " more "/>")
#define PASSWORDS(more) APPLICATION ("<security mode='passwords' " more "/>")
#define VARIABLES(more)                                                                            \
  "variables.csv", "Name,Channel,Address,ConversionFunction,ElementsCount,WriteLevel,WriteReason," \
                   "WriteWitness\nLEVEL,PLC,HR0\nTARGET,PLC,HR4,,,2\n" more
#define WHO                                                                                        \
  "WORD,PLC,HR2\n__USERID__,LOCAL,,NOTHING_TEXT,7\n__USERNAME__,LOCAL,,NOTHING_TEXT,31\n__"        \
  "USERLEVEL__,LOCAL,,NOTHING_INT\n"
#define GUARDED "<button name='b' action='SEN WORD 1' level='2'/>"
#define LOG_ON(name, password) "action LOGON\nanswer " name " " password "\n"

static const TestPlay plays[] = {
  { "note",
    "<button name='b' x='100' y='100' width='100' action='SEN WORD 1'/><number name='n' x='300' "
    "y='100' width='100' height='40' variable='LEVEL'/>",
    "right-click main/n\nclick value.menu/3\nanswer \"  \"\nexpect question note\nanswer \"Reads, "
    "=high\"\nexpect audit note done \"main >Reads, =high\" 396,104\n",
    { APPLICATION ("<workstation notes='true'/>") } },
  { "pin-takes-the-click",
    "<rectangle name='r' x='100' y='100' width='40' height='40'/>",
    "click main/r\nexpect performed none\naction PIN_NOTE 110 130\nanswer Leaks\nrestart\nclick "
    "main/r\nexpect performed ASAUDIT\n",
    { APPLICATION ("") } },
  { "pin-is-for-one-faceplate",
    "",
    "action OPEN_MASK plate#LEVEL;TARGET\naction PIN_NOTE 110 130\nanswer Leaks\naction OPEN_MASK "
    "plate#LEVEL;WORD\nclick plate/r\nexpect performed none\naction OPEN_MASK "
    "plate#LEVEL;TARGET\nclick plate/r\nexpect performed ASAUDIT\n",
    { "masks/plate.mask", "<mask format='1' open='new'><rectangle name='r' x='100' y='100' "
                          "width='40' height='40'/><number x='300' variable='LEVEL'/></mask>" } },
  { "level-to-edit",
    "<button name='t' action='TABLE all edit'/><button name='c' y='100' action='NEW_TIME'/>",
    "click main/t\nexpect performed none\nexpect audit action refused TABLE\nclick main/c\nexpect "
    "performed none\nlogon chief 2\nclick main/t\nexpect performed TABLE\nclick main/c\nexpect "
    "performed NEW_TIME\n",
    { USERS ("edit-level='2'"), "tables/all.tbl", "" } },
  { "levels-of-notes-and-trail",
    "<button name='n' action='PIN'/><button name='a' y='100' action='ASW Browser Notes'/><button "
    "name='l' y='200' action='ASW Console Login'/>",
    "user chief 3 pw\nclick main/n\nexpect question none\nexpect audit note refused \"level "
    "1\"\nclick main/a\nexpect performed none\nclick main/l\nanswer chief pw\nclick main/a\nexpect "
    "performed ASAUDIT\nclick main/n\nanswer Hello\nexpect audit note done \"Hello chief\"\n",
    { USERS ("edit-level='1' audit-level='3'") } },

  { "log-on",
    GUARDED,
    "set WORD 0\nuser foreman_a 2 pw\nexpect value __USERLEVEL__ 0\nclick main/b\nexpect question "
    "none\nexpect audit write refused \"SEN WORD 1\" \"level 2\"\n" LOG_ON (
        "FOREMAN_A",
        "pw") "expect audit log-on done foreman_a\nexpect value __USERID__ foreman_a\nexpect value "
              "__USERLEVEL__ 2\nclick main/b\nexpect audit write done \"WORD 0>1 "
              "foreman_a\"\naction LOGOF\nexpect audit log-off done\nexpect value __USERLEVEL__ "
              "0\nclick main/b\nexpect writes WORD 1\n",
    { USERS (""), VARIABLES (WHO) } },
  { "user-variables-are-read-only",
    "<button action='SEN __USERLEVEL__ 5'/>",
    "!can only be read",
    { USERS (""), VARIABLES (WHO) } },
  { "default-user",
    "",
    "expect value __USERID__ shift\nexpect value __USERLEVEL__ 1\nuser shift 5 pw\nexpect value "
    "__USERLEVEL__ 4\nrestart\nexpect value __USERLEVEL__ 4\n",
    { USERS ("default-user='shift' default-level='1'"), VARIABLES (WHO) } },
  { "logs-off-when-idle",
    "<text name='t' text='x'/>",
    "user chief 4 pw\n" LOG_ON (
        "chief",
        "pw") "wait 9m\nclick main/t\nwait 9m\nexpect value __USERLEVEL__ 4\nwait 1m\nexpect value "
              "__USERID__ shift\nexpect audit log-off done chief \"run out\"\n",
    { USERS ("default-user='shift' log-off-after='10m'"), VARIABLES (WHO) } },
  { "delay-outlasts-a-restart",
    "",
    "user chief 4 pw\n" LOG_ON ("chief", "a") "answer chief b\nanswer chief c\nrestart\n" LOG_ON (
        "chief", "pw") "expect audit log-on refused \"wait 30 s\"\nexpect value __USERLEVEL__ "
                       "0\nwait 30s\nanswer chief pw\nexpect value __USERLEVEL__ 4\n",
    { USERS (""), VARIABLES (WHO) } },
  { "password-in-place-of-the-name",
    "",
    LOG_ON ("secret", "x") "expect audit log-on refused \"refused  >\"\n",
    { USERS ("") } },
  { "designer-needs-an-administrator",
    "<button name='d' action='DESIGNER'/>",
    "click main/d\nexpect performed DESIGNER\nuser root 5 pw\nclick main/d\nexpect performed "
    "none\nexpect audit action refused DESIGNER\nkiosk\n" LOG_ON (
        "root", "pw") "click main/d\nexpect performed DESIGNER\n",
    { USERS ("") } },
  { "level-passwords",
    GUARDED,
    "set WORD 0\npassword 1 one\npassword 3 three\nclick main/b\nexpect question \"Level "
    "2\"\nanswer one\nexpect message \"level 2\"\nclick main/b\nanswer three\nexpect writes WORD "
    "0\nclick main/b\nwait 119s\nclick main/b\nexpect writes WORD 2\nwait 1s\nclick main/b\nexpect "
    "writes WORD 2\nexpect question Level\n",
    { PASSWORDS ("validity='2m'") } },
  { "no-password-is-no-way-in",
    GUARDED,
    "set WORD 0\nclick main/b\nanswer \"\"\nclick main/b\nexpect writes WORD 0\n",
    { PASSWORDS ("") } },
  { "variable-asks-for-its-password",
    "",
    "set TARGET 0\npassword 2 two\naction SEN TARGET 5\nanswer two\nexpect writes TARGET 0\naction "
    "SEN TARGET 5\nexpect raw TARGET 5\n",
    { PASSWORDS (""), VARIABLES ("") } },
  { "get-password",
    "",
    "set TARGET 0\npassword 2 two\naction AC s\nanswer one\nexpect writes TARGET 0\nexpect audit "
    "action refused GET_PASSWORD\naction AC s\nanswer two\nexpect writes TARGET 1\naction AC "
    "s\nexpect writes TARGET 2\naction LOGOFF\naction AC s\nkey Escape\nexpect writes TARGET 2\n",
    { PASSWORDS (""), VARIABLES (""), "actions/s.act", "GET 2\nSEN TARGET 1" } },
  { "alarm-levels",
    "",
    "set LEVEL 85\naction ACK\nexpect alarm 1 unacknowledged\nexpect audit action refused "
    "acknowledge\nlogon a 1\naction ACK\naction SHELVE 1 1h\nexpect alarm 1 acknowledged\nlogon b "
    "3\naction SHELVE 1 1h\nexpect alarm 1 shelved\n",
    { USERS ("acknowledge-level='1' shelve-level='3'") } },
  { "reason",
    "",
    "set WORD 0\naction AC s\nexpect question \"WORD → 1\"\nanswer \" \"\nexpect writes WORD "
    "0\nanswer \"worn seal\"\nexpect audit write done \"worn seal\"\nexpect question \"WORD → "
    "2\"\nkey Escape\nexpect audit write refused \">2\" \"given up\"\nexpect writes WORD 1\n",
    { USERS (""), VARIABLES ("WORD,PLC,HR2,,,,true\n"), "actions/s.act",
      "SEN WORD 1\nSEN WORD 2" } },
  { "held-button-is-not-asked",
    "<button name='b' action='SEN WORD 1' release-action='SEN WORD 0'/>",
    "set WORD 0\nclick main/b\nexpect question \"WORD → 0\"\nanswer why\nexpect question "
    "none\nexpect raw WORD 0\nexpect writes WORD 1\n",
    { USERS (""), VARIABLES ("WORD,PLC,HR2,,,,true\n") } },
  { "signature",
    "",
    "set WORD 0\nuser a 4 pa\nuser b 2 pb\nuser c 3 pc\naction SEN WORD 1\nexpect question "
    "none\n" LOG_ON ("a", "pa") "action SEN WORD 1\nanswer a pa\nanswer b pb\nanswer c pa\nexpect "
                                "writes WORD 0\nanswer c pc\nexpect audit write done \">1 a "
                                "scenario  c\"\naction SEN WORD 2\nlogoff\nexpect writes WORD 1\n",
    { USERS (""), VARIABLES ("WORD,PLC,HR2,,,,,3\n") } },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/access", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
