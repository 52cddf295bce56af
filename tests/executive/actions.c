/* Operator actions, sets of them, and locks. */
#include "runtime/security/password.h"
#include "tests/executive/application.h"
#include "widgets/mask/check-actions.h"
#include "widgets/mask/mentions.h"

#define SET(name, lines) "actions/" name ".act", lines
#define ZEROS "set WORD 0\nset TARGET 0\n"
#define CHART "<chart name='c' width='460' height='280'><curve variable='LEVEL'/></chart>"
#define DEMOS APPLICATION ("<workstation demo='on'/>")

static const TestPlay plays[] = {
  { "set",
    "<button name='b' action='AC start 7'/>",
    ZEROS "click main/b\nexpect raw WORD 7\nexpect raw TARGET 77\n",
    { SET ("start", "; first\r\nSEND_VALUE WORD %s\r\n\r\n  sen TARGET,%s%s\r\n") } },
  { "set-in-two-words",
    "",
    ZEROS "action ACTION SET Start.ACT, 3\nexpect raw WORD 3\n",
    { "masks/START.act", "SEN WORD %s" } },
  { "set-in-the-application",
    "",
    ZEROS "action AC start 2\nexpect raw WORD 2\nexpect raw TARGET 5\n",
    { APPLICATION ("<step set='start' action='SEN WORD %s'/><step set='other' action='SEN WORD "
                   "9'/><step set='START' action='SEN TARGET 5'/>"),
      SET ("start", "SEN WORD 8") } },
  { "set-within-a-set",
    "",
    ZEROS "action AC outer 4\nexpect raw WORD 5\nexpect writes WORD 3\n",
    { SET ("outer", "SEN WORD 1\nAC inner %s\nSET WORD 1 1"), SET ("inner", "SEN WORD %s") } },
  { "set-stops-at-a-failed-write",
    "",
    ZEROS "fail WORD\naction AC s\nexpect writes TARGET 0\nexpect message \"stopped before “SEN "
          "TARGET 1”\"\nset WORD 0\nwait 1m\nexpect writes TARGET 0\n",
    { SET ("s", "SEN WORD 1\nSEN TARGET 1") } },
  { "set-with-a-mistake-does-not-begin",
    "<button name='b' action='AC s 1'/>",
    "!s.act:2: SEND_VALUE",
    { SET ("s", "SEN WORD 1\nSEN NOBODY%s 1") } },
  { "set-file-is-checked", "", "!s.act:3: unknown action", { SET ("s", "NOTHING\n\nJUMP") } },
  { "set-runs-itself", "", "!none may run itself", { SET ("s", "AC s\nAC s\nAC s") } },
  { "set-is-missing", "<button action='AC s'/>", "!actions/s.act" },
  { "set-waits-for-confirmed-controls",
    "<number name='n' variable='TARGET' control='TARGET'/><button name='b' y='100' action='AC s'/>",
    ZEROS
    "click main/n\ntype 5\nkey Enter\nfail TARGET\nclick main/b\nexpect writes WORD 0\nset TARGET "
    "0\nclick main/n\ntype 6\nkey Enter\nclick main/b\nexpect raw TARGET 6\nexpect raw WORD 1\n",
    { SET ("s", "PERFORM_INPUT\nSEN WORD 1") } },
  { "release-never-overtakes-its-press",
    "<button name='b' action='AC on' release-action='SEN WORD 0'/>",
    ZEROS "click main/b\nexpect writes WORD 2\nexpect raw WORD 0\n",
    { SET ("on", "SEN TARGET 1\nSEN TARGET 2\nSEN WORD 1") } },
  { "release-ends-a-pause",
    "<button name='b' action='AC on' release-action='SEN WORD 0'/>",
    ZEROS "press main/b\nexpect raw WORD 1\nrelease main/b\nexpect raw WORD 0\nwait 5s\nexpect raw "
          "WORD 0\n",
    { SET ("on", "SEN WORD 1\nPAUSE 2\nSEN WORD 2") } },
  { "release-is-whole-at-the-end",
    "<button name='b' action='SEN WORD 1' release-action='AC off'/>",
    ZEROS "press main/b\nrestart\nexpect raw TARGET 3\nexpect raw WORD 0\n",
    { SET ("off", "SEN TARGET 3\nSEN WORD 0") } },
  { "ask",
    "<button name='b' action='SEN TARGET 1'/>",
    ZEROS "action AC s\nexpect question \"Start it, now?\"\nclick main/b\nexpect writes TARGET "
          "0\nanswer no\nexpect question none\nexpect writes WORD 0\naction AC s\nkey "
          "Escape\nexpect writes WORD 0\naction AC s\nanswer yes\nexpect writes WORD 1\naction AC "
          "s\nkey Enter\nexpect writes WORD 2\n",
    { SET ("s", "ASK Start it, now?\\Sure?\nSEN WORD 1") } },
  { "ask-is-not-answered-by-a-held-key",
    "<button name='b' action='AC s'/>",
    ZEROS "key Tab\nkey-down Enter\nkey-down Enter\nexpect question Sure\nexpect writes WORD 0\n",
    { SET ("s", "ASK \"Sure?\"\nSEN WORD 1") } },
  { "ask-expires",
    "",
    ZEROS "action AC s\nwait 61s\nexpect question none\nexpect writes WORD 0\nexpect message "
          "\"nobody answered\"\nlogon operator 1\naction AC s\nlogoff\nexpect question "
          "none\nexpect writes WORD 0\n",
    { SET ("s", "ASK Sure?\nSEN WORD 1") } },
  { "ask-releases-a-held-button",
    "<button name='b' action='SEN WORD 1' release-action='SEN WORD 0'/>",
    ZEROS "press main/b\naction ASK Well?\nexpect raw WORD 0\nexpect writes WORD 2\n" },
  { "pause",
    "",
    ZEROS "action AC s\nwait 2900ms\nexpect writes WORD 0\nwait 100ms\nexpect raw WORD 1\nwait "
          "1h\nexpect raw WORD 1\nkey Space\nexpect raw WORD 2\n",
    { SET ("s", "PAU 3\nSEN WORD 1\nPAUSE\nSEN WORD 2") } },
  { "transfer",
    "",
    ZEROS "set LEVEL 12.5\naction TRA LEVEL TARGET 1\nexpect raw TARGET 12.5\nfail LEVEL\naction "
          "TRANSFER LEVEL TARGET 0\nexpect writes TARGET 1\naction AC s\nexpect writes WORD "
          "0\nexpect message \"has no good value\"\n",
    { SET ("s", "TRA LEVEL TARGET\nSEN WORD 1") } },
  { "transfer-does-not-wrap", "",
    ZEROS "set LEVEL 70000\naction TRA LEVEL WORD\nexpect writes WORD 0\n" },
  { "transfer-of-another-kind", "<button action='TRA NOTE WORD'/>", "!differ in size or in kind" },
  { "close-mask",
    "",
    "action OP a new\naction OP b new\naction CLO *\nexpect closed b\nexpect open a\naction "
    "CLO\nexpect open a\naction CLOSE_MASK a\nexpect closed a\n",
    { MASK ("a", SMALL "locked='true'", ""), MASK ("b", SMALL, "") } },
  { "chart-toolbar-needs-a-chart", "<button name='b' action='CHART'/>",
    "click main/b\nexpect message \"no chart with a toolbar\"\n" },
  { "chart-toolbar", CHART,
    "set LEVEL 1\nwait 2h\naction CHART_TOOLBAR\nclick main/c 4 8\nexpect text main/c \"History: "
    "10m up to 2026-01-05 09:50; 1.0\"\n" },
  { "set-chart", CHART,
    "set LEVEL 1\nwait 2h\nset TARGET 1767600128\naction SET_C TARGET\nexpect text main/c "
    "\"History: 10m up to 2026-01-05 08:12; 1.0\"\n" },
  { "value-menu",
    "<number name='n' variable='LEVEL' control='TARGET'/><text name='t' y='100' text='x'/>",
    ZEROS "set LEVEL 1\nright-click main/t\nexpect closed value.menu\nright-click main/n\nexpect "
          "text value.menu/1 \"Description of LEVEL\"\nexpect text value.menu/2 \"Description of "
          "TARGET\"\nclick value.menu/1\nexpect performed VARIABLE_DESCRIPTION\nright-click "
          "main/n\nclick value.menu/3\nexpect performed DRAW_TREND\nexpect closed "
          "value.menu\nexpect writes TARGET 0\n" },
  { "exit-lock-level",
    "",
    "action NO\nlogon operator 3\nclick w/b\nexpect performed none\nexpect message \"level "
    "4\"\nlogon chief 4\nclick w/b\nexpect performed EXIT\n",
    { APPLICATION ("<security exit-lock='4'/><masks start='w'/>"),
      MASK ("w", "", "<button name='b' action='EX'/>") } },
  { "own-lock-prevails",
    "<button name='a' action='EXIT'/><button name='b' y='100' action='EXIT false'/>",
    "click main/a\nexpect message locked\nexpect performed none\nclick main/b\nexpect performed "
    "EXIT\n",
    { APPLICATION ("<security exit-lock='true'/>") } },
  { "kiosk-is-locked",
    "<button name='a' action='EXIT'/><button name='b' y='100' action='DESIGNER'/>",
    "click main/b\nexpect performed DESIGNER\nkiosk\nclick main/a\nclick main/b\nexpect performed "
    "none\n" },
  { "plain-password-is-refused", "<button action='EXIT secret'/>", "!hash-password" },
  { "demo",
    "<button name='b' action='OP a new'/><button name='w' y='100' action='SEN WORD 1'/>",
    ZEROS "action DEMO record\nwait 2s\nclick main/b\nwait 1s\nclick main/w\naction CLO a\nkey "
          "Alt+F12\nexpect writes WORD 1\naction MACRO replay\nwait 1900ms\nexpect closed a\nwait "
          "200ms\nexpect open a\nwait 1s\nexpect closed a\nexpect writes WORD 1\nexpect message "
          "\"changes nothing\"\nclick main/w\nexpect writes WORD 2\n",
    { DEMOS, MASK ("a", SMALL "x='250'", "") } },
  { "demo-loops-until-a-click",
    "<button name='w' action='SEN WORD 1'/>",
    ZEROS "action DEMO replay\nwait 1s\nexpect open a\nwait 1s\nexpect closed a\nwait 2s\nexpect "
          "open a\nclick main/w\nexpect writes WORD 0\nwait 1m\nexpect open a\n",
    { DEMOS, MASK ("a", SMALL, ""), "demos/replay.demo",
      "1 action OP a new\n1 action CLO a\n0 action EXIT\n" } },
  { "demo-leaves-nothing-to-confirm",
    "<number name='n' variable='TARGET' control='TARGET'/>",
    ZEROS "action DEMO record\nclick main/n\nkey 5\nkey Enter\nwait 1s\nmove main/n\naction DEMO "
          "stop\nkey Escape\naction MAC replay\nwait 500ms\nexpect text main/n \"5.0\"\nwait "
          "1s\naction PE all\nexpect writes TARGET 0\n",
    { DEMOS } },
  { "demo-acknowledges-nothing",
    "",
    "set LEVEL 85\naction MAC d\nwait 2s\nexpect alarm 1 unacknowledged\n",
    { DEMOS, "demos/d.demo", "1 action ACK\n" } },
  { "demo-silences-nothing",
    "",
    "set LEVEL 85\naction MAC d\nwait 1500ms\nexpect sound WARNING\nwait 1s\nexpect sound "
    "WARNING\n",
    { DEMOS, "demos/d.demo", "1 action CLEAR_SOUND\n1 action SIGNALS other\n" } },
  { "demo-prints-no-trend",
    "",
    "action MAC d\nwait 1500ms\nexpect performed none\nwait 1s\nexpect performed ASTREND\n",
    { DEMOS, "demos/d.demo", "1 action AST ,,,,,,,,print_chart\n1 action AST\n" } },
  { "demo-is-locked", "<button name='b' action='DEMO record'/>",
    "click main/b\nexpect message \"demonstrations need\"\n" },
  { "for-a-face", "",
    "action PAN\nexpect performed PANEL\naction HIDE\nexpect performed HIDE_ALL\naction "
    "NEW\nexpect performed NEW_TIME\naction RUN ls -l\nexpect performed RUN\naction PL\nexpect "
    "performed PLAY\naction SCRE window\nexpect performed SCREEN_PRINT\naction CUR 10,20\nexpect "
    "performed none\n" },
};

/* As the manuals of asix give them. */
static void
test_abbreviations (void)
{
  static const char *const pairs[] = { "ACK ACKNOWLEDGE_ALARMS",
                                       "AC ACTION_SET",
                                       "ASK ASK",
                                       "AST ASTREND",
                                       "CHA CHANGE_BITS",
                                       "CHART CHART_TOOLBAR",
                                       "CLE CLEAR_SOUND",
                                       "CLO CLOSE_MASK",
                                       "CUR CURSOR",
                                       "DIS DISPLAY_FILE",
                                       "EXC EXCLUDE",
                                       "EX EXIT",
                                       "FIL FILE_PRINT",
                                       "HIDE HIDE_ALL",
                                       "MAC MACRO",
                                       "ME MENU",
                                       "NEW NEW_TIME",
                                       "NO NOTHING",
                                       "OP OPEN_MASK",
                                       "PAN PANEL",
                                       "PAU PAUSE",
                                       "PE PERFORM_INPUT",
                                       "PL PLAY",
                                       "RUN RUN",
                                       "SCRE SCREEN_PRINT",
                                       "SEN SEND_VALUE",
                                       "SET SET_BITS",
                                       "SET_C SET_CHART",
                                       "SIG SIGNALS",
                                       "TAB TABLE",
                                       "TRA TRANSFER",
                                       "VAR VARIABLE_DESCRIPTION" };
  static const char *const networked[] = {
    "CON", "CONNECT_ALARMS",        "HIST", "HISTORY_READ",       "SER", "SERVER_FILTER",
    "SWI", "SWITCH_ALARM_RESOURCE", "SYN",  "SYNCHRONIZE_ARCHIVE"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_auto (GStrv) words = g_strsplit (pairs[i], " ", 2);
      g_assert_cmpstr (pul_action_class_find (words[0], NULL)->name, ==, words[1]);
    }
  for (PulActionId id = 0; id < PUL_N_ACTIONS; id++)
    for (gsize length = strlen (pul_action_classes[id].abbreviation);
         length <= strlen (pul_action_classes[id].name); length++)
      {
        g_autofree char *start = g_ascii_strdown (pul_action_classes[id].name, (gssize) length);
        g_assert_true (pul_action_class_find (start, NULL) == &pul_action_classes[id]);
      }
  for (gsize i = 0; i < G_N_ELEMENTS (networked); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pul_action_class_find (networked[i], &error));
      g_assert_nonnull (strstr (error->message, "is not available: it needs a network"));
    }
}

static void
test_words (void)
{
  static const char *const cases[][3] = {
    { "RUN tool -a,b \"two words\" $HOME;", "tool|-a,b|two words|$HOME;" },
    { "RUN \"tool -a\"", "tool|-a" },
    { "VAR LEVEL;Unit,Format", "Unit|Format", "LEVEL" },
    { "DR LEVEL, WORD", "LEVEL|WORD" },
    { "AST week#LEVEL#WORD,10,20", "LEVEL|WORD", "week" },
    { "TABLE t Group P* exchange", "", "t" },
  };
  g_autoptr (TestPlant) plant = test_plant_new ("");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PulAction) action = pul_action_parse (cases[i][0], plant->project, NULL);
      g_autofree char *words = g_strjoinv ("|", action->parameters);

      g_assert_cmpstr (words, ==, cases[i][1]);
      if (cases[i][2])
        g_assert_cmpstr (action->arguments[0].text, ==, cases[i][2]);
    }
}

/* Whatever is typed, it is understood or refused with a reason. */
static void
test_random_actions (void)
{
  static const char *const pieces[] = { " ",    " ",    ",",  "\"", "#",   ";",  "=", "LEVEL",
                                        "WORD", "main", "-1", "7",  "new", "%s", "*", "ż" };
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autoptr (GRand) random = g_rand_new_with_seed (16);

  for (int i = 0; i < 20000; i++)
    {
      g_autoptr (GString) text = g_string_new (pul_action_classes[i % PUL_N_ACTIONS].abbreviation);
      g_autoptr (GError) error = NULL;

      g_string_append_c (text, ' ');
      for (int n = g_rand_int_range (random, 0, 14); n > 0; n--)
        g_string_append (text, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
      g_assert_true (pul_check_action (plant->library, text->str, &error) == !error);
      g_array_unref (pul_mentions_find (pul_scan_action, text->str));
    }
}

static void
test_password (void)
{
  g_autofree char *hash = pul_password_hash ("open sesame", NULL);
  g_autofree char *application =
      g_strdup_printf ((const char *[]){ APPLICATION ("<security exit-lock='%s'/>") }[1], hash);

  test_play (&(TestPlay){
      NULL,
      "",
      ZEROS "kiosk\naction AC s\nexpect question Stopping\nanswer sesame\nexpect message "
            "wrong\nexpect performed none\naction EXIT\nanswer \"open sesame\"\nexpect performed "
            "none\nwait 3s\naction EXIT\nkey Escape\naction EXIT\nkey Enter\nexpect performed "
            "none\nanswer \"open sesame\"\nexpect performed EXIT\nexpect writes WORD 0\n",
      { "application.xml", application, SET ("s", "EXIT\nSEN WORD 1") } });
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/actions", plays, G_N_ELEMENTS (plays));
  g_test_add_func ("/actions/abbreviations", test_abbreviations);
  g_test_add_func ("/actions/words", test_words);
  g_test_add_func ("/actions/random", test_random_actions);
  g_test_add_func ("/actions/password", test_password);
  return g_test_run ();
}
