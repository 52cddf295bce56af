/* Opening modes, windows, monitors, zooming, going back, and the exchange of variables. */
#include "executive/session/session.h"
#include "tests/executive/application.h"

#define A MASK ("a", SMALL, "<button name='b' action='SEN WORD 1'/>")
#define B MASK ("b", SMALL, "")
#define BAR MASK ("bar", "width='480' height='40' locked='true'", "")
#define SHOWS                                                                                      \
  "<number name='n' variable='LEVEL' control='LEVEL' send='immediate'/><button name='b' y='50' "   \
  "action='SEN LEVEL 9'/>"
#define VALUES "set LEVEL 1\nset TARGET 2\nset WORD 3\n"
#define LARGE "width='2000' height='1000' window-width='400' window-height='200' "

static const TestPlay plays[] = {
  { "exchange",
    "",
    "action OP a new\naction OP b exchange\nexpect closed a\nexpect open main\nexpect place b 0 "
    "0\n",
    { A, B } },
  { "replace",
    "",
    "action OP a new 30 40\naction OP b replace\nexpect closed a\nexpect open main\nexpect place b "
    "30 40\n",
    { A, B } },
  { "group-exchange",
    "",
    "action OP bar new\naction OP a new\naction OP b g\nexpect closed a\nexpect closed "
    "main\nexpect open bar\n",
    { A, B, BAR } },
  { "reduced-exchange",
    "",
    "action OP a new\naction OP b red\nexpect open a\nexpect closed main\nexpect open b\n",
    { A, B } },
  { "new",
    "",
    "action OP a new\nexpect open main\nexpect place a 140 110 200 100\nmove-window a 900 "
    "-5\nexpect place a 280 0\nresize-window a 300 300\nexpect place a 280 0 200 100\n",
    { A } },
  { "dialog",
    "<button name='b' action='SEN WORD 2'/>",
    VALUES "action OP a dialog\nclick main/b\nexpect writes WORD 0\naction OP b new\nclick "
           "a/b\nexpect raw WORD 1\naction CLO a\nclick main/b\nexpect raw WORD 2\n",
    { A, B } },
  { "temporary",
    "<text name='t' text='x'/>",
    "action OP a temporary\nexpect open a\nclick main/t\nexpect closed a\naction OP a t\naction OP "
    "b new\nexpect closed a\n",
    { A, B } },
  { "fixed-and-resizable",
    "",
    "action OP w\nmove-window w 0 0\nexpect place w 10 20 200 100\nresize-window w 300 150\nexpect "
    "place w 10 20 300 150\nexpect view w 0 0 200 100\nresize-window w 900 10\nexpect place w 10 "
    "20 470 120\n",
    { MASK ("w", SMALL "open='new' x='10' y='20' movable='false' resizable='true' scaling='true'",
            "") } },
  { "stays-on-top",
    "",
    VALUES "action OP top\naction OP a new\nclick top/n\ntype 5\nkey Enter\naction OP a "
           "new\naction PE all\nexpect raw TARGET 5\n",
    { A, MASK ("top", SMALL "open='new' on-top='true' send-covered='false'",
               "<number name='n' control='TARGET'/>") } },
  { "scrolling",
    "",
    "action OP big\nexpect view big 0 0 400 200\nscroll big/t 2\nexpect view big 0 120\nscroll "
    "big/t 100\nexpect view big 0 800\n",
    { MASK ("big", LARGE, "<text name='t' text='x'/>") } },
  { "zoom",
    "",
    "action OP big\nexpect view big 0 0 2000 1000\nright-drag big 1000 500 1399 599\nexpect view "
    "big 999.5 449.5 400 200\nright-drag big 1300 500 1100 550\nexpect view big 0 0 2000 1000\n",
    { MASK ("big", LARGE "scaling='true'", "") } },
  { "detail",
    "",
    "action OP base\nright-drag base 100 50 120 60\nexpect closed base\nexpect view big 1000 500 "
    "200 100\nright-drag big 1100 550 1000 550\nexpect open base\nexpect closed big\naction "
    "FORWARD\nexpect place big 0 0 200 100\n",
    { MASK ("base", SMALL "detail='big'", ""), MASK ("big", "width='2000' height='1000'", "") } },
  { "detail-with-an-end",
    "",
    "action OP base\nright-drag base 100 50 120 60\nexpect view big 450 225\n",
    { MASK ("base", SMALL "detail='big'", ""),
      MASK ("big", "width='2000' height='1000'", "<text name='__THEEND__' x='1000' y='500'/>") } },
  { "redirection",
    "",
    "action OP base\nexpect hidden base/__REDIR__\nright-drag base 100 50 190 90\nexpect view big "
    "700 300 200 100\n",
    { MASK ("base", SMALL "detail='b'",
            "<text name='__REDIR__' width='20' height='20' text='b 0 0'/><text name='__REDIR__' "
            "x='150' y='60' text='big 700 300'/>"),
      MASK ("big", LARGE, ""), B } },
  { "detail-is-missing",
    "",
    "!the mask “nowhere” is missing",
    { MASK ("base", "detail='nowhere'", "") } },
  { "back-and-forward",
    "",
    "action BACK\nexpect open main\naction OP a g\naction OP bar new\naction OP b g\nkey "
    "Alt+Left\nexpect open a\nexpect closed b\naction BA\nexpect open main\nexpect open bar\nkey "
    "Alt+Right\nexpect open a\naction OP main g\naction FO\nexpect open main\naction CLO "
    "main\naction BACK\nexpect open main\naction BACK\nexpect open a\naction OP b dialog\naction "
    "BACK\nexpect open a\n",
    { A, B, BAR } },
  { "variables-in-line",
    "",
    VALUES
    "action OP p#LEVEL;TARGET new\nexpect text p/n \"2.0\"\nclick p/b\nexpect raw TARGET 9\naction "
    "OP p,new,,,,#level;WORD\nexpect text p/n \"3\"\nclick p/n\ntype 4\nkey Enter\nexpect raw WORD "
    "4\nexpect writes LEVEL 0\naction OP p\nexpect text p/n \"1.0\"\n",
    { MASK ("p", SMALL, SHOWS) } },
  { "variables-swapped",
    "",
    VALUES "action OP p#LEVEL;TARGET#TARGET;LEVEL g\nexpect text p/n \"2.0\"\nexpect text p/m "
           "\"1.0\"\naction BACK\naction FORWARD\nexpect text p/n \"2.0\"\nclick p/b\nexpect raw "
           "TARGET 9\nexpect writes LEVEL 0\n",
    { MASK ("p", SMALL, SHOWS "<number name='m' x='100' variable='TARGET'/>") } },
  { "variables-from-a-file",
    "<button name='o' action='OP p#two new'/>",
    VALUES "click main/o\nexpect title p \"Pump two\"\nexpect text p/n \"2.0\"\n",
    { MASK ("p", SMALL, SHOWS), "exchanges/TWO.vrt", "Pump two\r\n\r\n LEVEL ; TARGET;;\r\n" } },
  { "file-without-a-title",
    "",
    "!two.vrt:1: the first line must be the title",
    { "exchanges/two.vrt", "LEVEL;TARGET\n" } },
  { "empty-file", "", "!two.vrt:1: it exchanges no variable", { "exchanges/two.vrt", "" } },
  { "file-with-a-mistake",
    "",
    "!two.vrt:3: ",
    { "masks/two.vrt", "\nLEVEL;TARGET\nWORD;NOBODY\n" } },
  { "unknown-replacement", "<button action='OP main#LEVEL;NOBODY'/>", "!NOBODY" },
  { "variables-reach-menus-keys-and-sets",
    "",
    VALUES "action OP p#LEVEL;TARGET new\nclick p/m\nclick m.menu/1\nexpect raw TARGET 5\nkey "
           "F2\nexpect raw TARGET 6\nclick p/s\nexpect raw TARGET 7\naction MENU "
           "m#LEVEL;WORD\nclick m.menu/1\nexpect raw WORD 5\nexpect writes LEVEL 0\n",
    { MASK ("p", SMALL "keys='k'",
            "<button name='m' action='ME m'/><button name='s' y='50' action='AC s LEVEL'/>"),
      "menus/m.menu", "Text,Action\nFive,SEN LEVEL 5\n", "keys/k.keys",
      "Key,Action\nF2,SEN LEVEL 6\n", "actions/s.act", "SEN %s 7" } },
  { "variables-reach-templates-only",
    "",
    VALUES "action OP p#LEVEL;TARGET new\nexpect text p/i/n \"2.0\"\nclick p/i/b\nexpect raw "
           "TARGET 9\nclick p/o\nexpect text t/n \"9.0\"\nclick p/q\nexpect text q/n "
           "\"1.0\"\nexpect writes LEVEL 0\n",
    { MASK ("p", "width='400' height='300'",
            "<instance name='i' template='t'><parameter name='V' value='LEVEL'/></instance><button "
            "name='o' y='150' action='OP t new V=LEVEL'/><button name='q' y='200' action='OP q "
            "new'/>"),
      MASK ("t", SMALL "parameters='V'",
            "<number name='n' variable='{V}'/><button name='b' y='50' action='SEN {V} 9'/>"),
      MASK ("q", SMALL, SHOWS) } },
  { "monitors",
    "",
    "monitors 2\nexpect open bar@2\naction OP a g 0 0 2\nexpect open main@1\nexpect open "
    "a@2\naction OP b g\nexpect open b@2\nexpect closed a\naction OP b,new,,,1\nexpect open "
    "b@1\naction CLO b 2\nexpect closed b@2\nexpect open b@1\naction OP a,new,,,7\nexpect open "
    "a@1\naction OP main new 1950 10\nexpect open main@2\nmonitors 1\nexpect closed bar\nexpect "
    "open main@1\n",
    { A, B, BAR, APPLICATION ("<monitor number='2' start='bar'/>") } },
  { "monitor-of-the-pointer",
    "<text name='t' text='x'/>",
    VALUES "monitors 3\naction OP a,g,,,3\nclick a/b\naction OP b,new,,,0\nexpect open b@3\nclick "
           "main/t\naction OP b,new,,,0\nexpect open b@1\naction OP c\nexpect open c@2\n",
    { A, B, MASK ("c", "monitor='2'", "") } },
  { "keys-by-monitor",
    "<text name='t' text='x'/>",
    VALUES "monitors 2\naction OP k\nkey F2\nexpect writes WORD 0\nclick k/t\nkey F2\nexpect "
           "writes WORD 1\n",
    { APPLICATION ("<workstation keys-by-monitor='true'/>"),
      MASK ("k", "monitor='2' keys='k'", "<text name='t' text='x'/>"), "keys/k.keys",
      "Key,Action\nF2,SEN WORD 6\n" } },
  { "entry-ends-with-its-mask",
    "<number name='n' control='TARGET' send='immediate'/><string name='s' y='50' control='NOTE'/>",
    VALUES "expect entry none\nclick main/s\nexpect entry text\nclick main/n\nexpect entry "
           "number\ntype 5\naction OP b g\nexpect entry none\nkey Enter\naction BACK\nkey "
           "Enter\nexpect writes TARGET 0\n",
    { B } },
};

static void
test_lay_out (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autoptr (PulSession) session = pul_session_new (plant->sandbox->station, plant->library, "test",
                                                    &(PulSessionFace){ 0 }, NULL);
  double zoom;

  pul_session_open_start_masks (session);
  PulBox area = pul_session_lay_out (session, 1, (PulXY){ 1200, 640 }, 44, &zoom);
  g_assert_cmpfloat (zoom, ==, 2);
  g_assert_cmpfloat (area.x, ==, 120);

  pul_element_put (&test_plant_mask (plant)->element, "fill", "both");
  pul_session_reload (session);
  area = pul_session_lay_out (session, 1, (PulXY){ 300, 640 }, 44, &zoom);
  g_assert_cmpfloat (zoom, ==, 1);
  g_assert_cmpfloat (area.x, ==, 0);
  g_assert_cmpfloat (pul_session_get_current (session)->size.x, ==, 300);
  g_assert_cmpfloat (pul_session_get_current (session)->size.y, ==, 640);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/workspace", plays, G_N_ELEMENTS (plays));
  g_test_add_func ("/workspace/lay-out", test_lay_out);
  return g_test_run ();
}
