/* The session and its actions, driven by scenarios; and the scenario player itself. */
#include "executive/session/session.h"
#include "executive/scenario/player.h"
#include "tests/widgets/plant.h"

static const char objects[] =
    "<button name='go' action='SET_BITS WORD 1 1'/>\n"
    "<button name='ask' y='50' action='CHANGE_BITS WORD 2' send='confirm'/>\n"
    "<button name='boss' y='100' action='SEND_VALUE WORD 9' level='3'/>\n"
    "<button name='away' y='150' action='OPEN_MASK a'/>\n"
    "<number name='now' x='130' control='TARGET' send='immediate'/>\n"
    "<number name='later' x='130' y='50' control='TARGET' input-max='50'/>\n"
    "<number name='hex' x='130' y='100' control='WORD' format='%04X' send='immediate'/>\n"
    "<number name='level' x='130' y='150' variable='LEVEL'/>\n"
    "<texts name='binary' x='260' control='WORD' first-bit='4' read-first='true' "
    "send='immediate'><state text='A'/><state text='B'/><state text='C'/></texts>\n"
    "<texts name='natural' x='260' y='50' control='WORD' "
    "coding='natural'><state/><state/><state/><state/></texts>\n"
    "<texts name='user' x='260' y='100' control='WORD' coding='user' read-first='true' "
    "send='immediate'><state code='0-1'/><state code='1-0'/></texts>\n"
    "<text name='outside' x='900'/>\n"
    "<button name='bad-level' y='200' action='SEND_VALUE WORD 9' level='three'/>\n"
    "<button name='bad-send' y='250' action='SEND_VALUE WORD 9' send='confrim'/>\n"
    "<texts name='no-code' x='260' y='150' control='WORD' coding='user' send='immediate'><state "
    "code='1'/><state/></texts>\n";

static TestFolder *
folder_new (void)
{
  TestFolder *folder = test_plant_folder_new ();
  test_write_mask (folder, "main", "width='480' height='320'", objects);
  test_write_mask (folder, "a", "width='100' height='50'",
                   "<button name='close' action='CLOSE_MASK'/>");
  test_write_mask (folder, "b", "width='100' height='50'", "");
  test_write_mask (folder, "ask", "width='100' height='50' open='dialog'", "");
  test_write_mask (folder, "menu", "width='100' height='50' locked='true'", "");
  return folder;
}

/* Returns the problems as printed. */
static char *
play_in (TestFolder *folder, const char *steps)
{
  test_folder_write (folder, "t.scenario", steps);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulLibrary) library = pul_library_new (project, NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  gboolean passed = pul_scenario_play (test_folder_path (folder, "t.scenario"), library, problems);
  g_assert_cmpint (passed, ==, problems->errors == 0);
  return pul_problems_to_string (problems);
}

static const char *const passing[][2] = {
  { "writing-actions",
    "raw WORD 256\nclick main/go\nexpect raw WORD 257\naction CHANGE_BITS WORD 101\nexpect raw "
    "WORD 0\n"
    "action SET WORD,F0\nexpect raw WORD 240\naction set_bits WORD 0F 3C\nexpect raw WORD 204\n"
    "action SEN TARGET -1.5\nexpect value TARGET -1.5\nexpect writes WORD 4\nexpect writes TARGET "
    "1\n" },
  { "refused-writes",
    "action CHANGE_BITS WORD 1\nexpect writes WORD 0\nraw WORD 1\naction SET_BITS WORD 10000\n"
    "expect message \"16 bits\"\nfail WORD\nclick main/go\nraw WORD 4\nwait 5s\nexpect writes WORD "
    "0\n" },
  { "acknowledge",
    "set LEVEL 85\naction ACK 2\nexpect alarm 1 unacknowledged\nset LEVEL 95\naction ACK 2\n"
    "expect alarm 1 unacknowledged\nexpect alarm 2 acknowledged\nset LEVEL 5\nexpect alarm 1 "
    "returned\n"
    "action ACKNOWLEDGE_ALARMS\nexpect alarm 1 normal\n" },
  { "exit", "action EXIT\nexpect closed main\nrestart\nexpect open main\n" },
  { "exchange", "click main/away\nexpect open a\nexpect closed main\nclick a/close\nexpect closed "
                "a\nkey Enter\ntype 1\naction CLOSE_MASK\n" },
  { "replace",
    "action OP a new\naction OP b replace\nexpect closed a\nexpect open b\nexpect open main\n" },
  { "group-exchange",
    "action OP menu new\naction OP a new\naction OP b group\nexpect closed a\nexpect closed main\n"
    "expect open menu\nexpect open b\naction CLOSE_MASK *\nexpect closed b\nexpect open menu\n" },
  { "reduced-exchange",
    "action OP a new\naction OP b reduced\nexpect open a\nexpect open b\nexpect closed main\n" },
  { "dialog", "raw WORD 0\npress main/go\naction OP a dialog\nrelease main/go\nclick "
              "main/go\naction OP main new\nkey Tab\n"
              "key Escape\nexpect writes WORD 0\nclick a/close\nrelease main/go\nexpect writes "
              "WORD 0\nclick main/go\nexpect writes WORD 1\n" },
  { "temporary",
    "action OP b temporary\nexpect open b\nclick main/level\nexpect closed b\nexpect open main\n" },
  { "confirmation",
    "raw WORD 0\nclick main/ask\nexpect writes WORD 0\nkey KP_Add\nexpect raw WORD 2\nkey KP_Add\n"
    "click main/ask\nkey Escape\naction PERFORM_INPUT\nclick main/ask\nclick main/ask\naction PE\n"
    "click main/ask\nlogon ann 1\naction PE\nexpect writes WORD 1\n"
    "click main/ask\naction OP b new\naction PE\nexpect writes WORD 1\naction PE all\nexpect raw "
    "WORD 0\n" },
  { "closing-drops-pending", "raw WORD 0\nclick main/ask\naction OP a\naction OP main\naction PE "
                             "all\nwait 2m\nexpect writes WORD 0\n" },
  { "each-control-expires-alone", "raw WORD 0\nset TARGET 1\nclick main/ask\nwait 50s\nclick "
                                  "main/later\ntype 7\nkey Enter\nwait 20s\n"
                                  "action PE\nexpect writes WORD 0\nexpect value TARGET 7\nclick "
                                  "main/ask\nwait 1m\naction PE\nexpect writes WORD 0\n" },
  { "levels", "raw WORD 0\nclick main/boss\nexpect message \"level 3\"\nlogon ann 2\nclick "
              "main/boss\nlogon bob 3\n"
              "press main/boss\nlogoff\nrelease main/boss\nexpect writes WORD 0\nlogon bob "
              "3\nclick main/boss\nexpect raw WORD 9\n" },
  { "right-click", "raw WORD 1\nset TARGET 1\nright-click main/go\nright-click main/binary\npress "
                   "main/go\nright-click main/go\n"
                   "release main/go\nclick main/ask\nright-click main/ask\naction PE\nclick "
                   "main/now\ntype 5\nright-click main/now\nkey Enter\n"
                   "expect writes WORD 0\nexpect writes TARGET 0\n" },
  { "slipped-press",
    "raw WORD 0\npress main/go\nrelease main/binary\nrelease main/go\nexpect writes WORD 0\n" },
  { "keyboard", "raw WORD 0\nclick main/go\nkey Enter\nkey Space\nexpect writes WORD 1\nkey "
                "Tab\nkey Shift+Tab\nkey Enter\nexpect writes WORD 2\n" },
  { "entries",
    "set TARGET 1\nraw WORD 0\nclick main/now\ntype 100,0\nkey Enter\nexpect value TARGET 100\n"
    "click main/hex\ntype 10\nkey Enter\nexpect raw WORD 16\nclick main/later\ntype 12.345\nkey "
    "BackSpace\nkey Enter\n"
    "expect text main/later \"12.34\"\nexpect writes TARGET 1\nkey KP_Add\nexpect value TARGET "
    "12.34 within 0.001\n" },
  { "refused-entries", "set TARGET 1\nclick main/now\ntype 100.1\nkey Enter\nexpect message "
                       "\"highest value allowed is 100\"\n"
                       "type -1\nkey Enter\nexpect message \"lowest value allowed is 0\"\ntype "
                       "nan\nkey Enter\ntype 1O\nkey Enter\n"
                       "type 1\nkey Space\ntype 0\nkey Enter\nkey Escape\nclick main/now\nkey "
                       "Enter\nclick main/now\ntype 5\nclick main/level\nkey Enter\n"
                       "click main/later\ntype 51\nkey Enter\naction PE\nexpect writes TARGET "
                       "0\nkey Escape\nexpect text main/later \"1.0\"\n" },
  { "sending-states",
    "raw WORD 257\nclick main/binary\nexpect raw WORD 273\nclick main/binary\nexpect text "
    "main/binary \"C\"\n"
    "click main/binary\nexpect raw WORD 257\nraw WORD 259\nclick main/user\nexpect raw WORD 262\n"
    "raw WORD 257\nclick main/natural\nclick main/natural\nexpect state main/natural 3\naction "
    "PE\nexpect raw WORD 4\n" },
  { "unknown-state", "raw WORD 48\nexpect state main/binary invalid\nclick main/binary\nexpect "
                     "message \"not known\"\nexpect writes WORD 0\n" },
  { "faulty-objects",
    "raw WORD 1\nclick main/bad-level\nexpect writes WORD 0\nclick main/bad-send\nexpect writes "
    "WORD 0\n"
    "click main/no-code\nexpect writes WORD 0\nexpect message \"main.mask:14\"\n" },
  { "quality", "at 2027-03-01T10:00:00Z\nexpect text main/level \"?\"\nset LEVEL 12.34\nexpect "
               "text main/level \"12.3\"\nexpect quality LEVEL good\n"
               "fail LEVEL\nexpect text main/level \"12.3?\"\nexpect quality LEVEL bad\nexpect "
               "visible main/level\nexpect hidden main/outside\n" },
};

static void
test_passing (gconstpointer steps)
{
  g_autoptr (TestFolder) folder = folder_new ();
  g_autofree char *problems = play_in (folder, steps);
  g_assert_cmpstr (problems, ==, "");
}

static void
test_failing (void)
{
  static const char *const cases[][2] = {
    { "expect value WORD 17", "expected 17, found 16" },
    { "expect value WORD 18 within 1", "expected 18, found 16" },
    { "expect value LEVEL 0", "found no value" },
    { "expect raw WORD 15", "expected 15, found 16" },
    { "expect quality WORD bad", "expected bad, found good" },
    { "expect writes WORD 1", "expected 1, found 0" },
    { "expect alarm 1 returned", "expected returned, found normal" },
    { "expect alarm 77 normal", "77" },
    { "expect message \"no such\"", "found none" },
    { "expect text main/binary \"A\"", "expected “A”, found “B”" },
    { "expect state main/binary 0", "expected 0, found 1" },
    { "expect visible main/outside", "expected visible, found hidden" },
    { "expect hidden main/go", "expected hidden, found visible" },
    { "expect open a", "expected open, found closed" },
    { "expect closed main", "expected closed, found open" },
    { "expect closed absent", "is missing" },
    { "expect", "expected one of value" },
    { "jump", "found “jump”" },
    { "click main/absent", "has no object" },
    { "click a/close", "found it closed" },
    { "key Entre", "expected a key" },
    { "action SE WORD 1", "unknown action" },
    { "action SEND_VALUE TARGET 1,5", "expected SEND_VALUE variable value" },
    { "action SET_BITS WORD,,1", "expected SET_BITS" },
    { "action CHANGE_BITS WORD G", "CHANGE_BITS: " },
    { "action OP a re", "OPEN_MASK: " },
  };
  g_autoptr (TestFolder) folder = folder_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *steps =
          g_strdup_printf ("# comment\nraw WORD 16\n\n%s\nwait 1s\n", cases[i][0]);
      g_autofree char *problems = play_in (folder, steps);
      if (!strstr (problems, "t.scenario:4: ") || !strstr (problems, cases[i][1]))
        g_test_fail_printf ("“%s” gave “%s”", cases[i][0], problems);
    }
}

static void
test_dialog_among_start_masks (void)
{
  g_autoptr (TestFolder) folder = folder_new ();
  g_autoptr (PulProject) project = test_project_load (folder);
  g_strfreev (project->start_masks);
  project->start_masks = g_strsplit ("menu ask main", " ", -1);
  g_autoptr (PulLibrary) library = pul_library_new (project, NULL);
  test_folder_write (folder, "t.scenario",
                     "raw WORD 0\nkey Tab\nkey Enter\nexpect writes WORD 0\n");
  g_assert_true (pul_scenario_play (test_folder_path (folder, "t.scenario"), library, NULL));
}

/* A dialog out of sight would block the workspace for good. */
static void
test_places (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  test_write_mask (plant->folder, "a", "width='100' height='50'", "");
  pul_library_refresh (plant->library, plant->project, NULL);
  g_autoptr (PulSession) session = pul_session_new (plant->sandbox->station, plant->library, "test",
                                                    &(PulSessionFace){ 0 }, NULL);
  pul_session_open_start_masks (session);

  static const struct
  {
    const char *action;
    PulXY place;
  } cases[] = {
    { "OP a new", { 190, 135 } },
    { "OP a new 10 20", { 10, 20 } },
    { "OP a new,,20", { 190, 20 } },
    { "OP a dialog 5000 5000", { 380, 270 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (pul_session_run (session, cases[i].action, NULL));
      PulMaskWindow *window = pul_session_find_window (session, "a");
      g_assert_cmpfloat (window->place.x, ==, cases[i].place.x);
      g_assert_cmpfloat (window->place.y, ==, cases[i].place.y);
      pul_session_close (session, window);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  for (gsize i = 0; i < G_N_ELEMENTS (passing); i++)
    {
      g_autofree char *path = g_strconcat ("/session/", passing[i][0], NULL);
      g_test_add_data_func (path, passing[i][1], test_passing);
    }
  g_test_add_func ("/session/dialog-among-start-masks", test_dialog_among_start_masks);
  g_test_add_func ("/session/places", test_places);
  g_test_add_func ("/scenario/failing", test_failing);
  return g_test_run ();
}
