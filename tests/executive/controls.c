/* The objects that an operator works. */
#include "tests/executive/play.h"
#include "widgets/mask/scene-input.h"

#define MORE_VARIABLES                                                                             \
  "application.xml",                                                                               \
      "<application format='1' timezone='Europe/Warsaw'><channel name='LOCAL' driver='NONE'/>"     \
      "<channel name='PLC' driver='MODBUS_TCPIP' host='127.0.0.1' port='502'/>"                    \
      "<variables file='variables.csv, more.csv'/><archive name='MAIN'/><masks "                   \
      "start='main'/></application>",                                                              \
      "more.csv",                                                                                  \
      "Name,Channel,Address,Format\nSTAMP,PLC,HR20:u32,y-m-d "                                     \
      "h:nD\nSIGNED,PLC,HR22:i16,\nVIEW,LOCAL,,\n"

static const TestPlay plays[] = {
  { "button/key",
    "<button action='CHANGE_BITS WORD 1' key='shift+ctrl+p'/><button y='50' action='CHANGE_BITS "
    "WORD 2' key='a'/>\n"
    "<string name='s' y='100' control='NOTE'/><button y='150' key='F2' action='SET WORD 0' "
    "hidden-when='WORD'/>\n",
    "raw WORD 0\nkey Ctrl+P\nkey P\nexpect writes WORD 0\nkey Ctrl+Shift+P\nexpect raw WORD 1\n"
    "key-down A\nkey-down A\nkey-down A\nkey-up A\nexpect raw WORD 3\nkey F2\nexpect writes WORD "
    "2\n"
    "click main/s\nkey a\nexpect text main/s \"a\"\nexpect writes WORD 2\n" },
  { "button/key-of-another-mask",
    "<button action='CHANGE_BITS WORD 1' key='F2'/>\n",
    "raw WORD 0\naction OP side new\nkey F2\nexpect writes WORD 0\naction CLOSE_MASK side\n"
    "action OP bar\nkey F2\nexpect writes WORD 0\naction OP main reduced\naction OP bar "
    "reduced\nkey F2\nexpect raw WORD 1\n",
    { "masks/side.mask", "<mask format='1' width='50' height='50'/>", "masks/bar.mask",
      "<mask format='1' y='320' width='480' height='50'/>" } },
  { "button/protected", "<button name='b' action='CHANGE_BITS WORD 1' protected='true'/>\n",
    "raw WORD 0\nclick main/b\nexpect message \"hold Ctrl\"\nkey Tab\nkey Enter\nexpect writes "
    "WORD 0\n"
    "key Ctrl+Enter\nexpect raw WORD 1\nctrl-click main/b\nclick main/b\nexpect writes WORD 2\n" },
  { "button/reach-and-captions",
    "<button name='b' x='50' y='50' width='20' height='20' surround='12' transparent='true' "
    "action='CHANGE_BITS WORD 1'/>\n"
    "<button name='c' y='100' text='Up' pressed-text='Down' flat-text='Flat' flat='true' "
    "picture='pump'/>\n",
    "raw WORD 0\nclick main/b 170 50\nexpect writes WORD 0\nclick main/b 150 50\nexpect writes "
    "WORD 1\n"
    "expect text main/c \"Flat\"\nmove main/c\nexpect text main/c \"Up\"\npress main/c\nexpect "
    "text main/c \"Down\"\n" },
  { "button/bad-key", "<button key='Ctrl+Foo'/>\n", "!main.mask:2: warning: key: expected a key" },
  { "button/protected-key", "<button key='F2' protected='true'/>\n", "!needs Ctrl" },
  { "button/momentary-confirm", "<button release-action='SET WORD 0' send='confirm'/>\n",
    "!main.mask:2: a button that acts while" },
  { "number/formats",
    "<number name='d' control='STAMP' send='immediate'/><number name='t' y='40' control='STAMP' "
    "format='h:nlT' input-max='7200' send='immediate'/>\n"
    "<number name='b' y='80' control='WORD' format='%04B' send='immediate'/><number name='x' "
    "y='120' control='SIGNED' format='%hX' send='immediate'/>\n",
    "raw STAMP 1782900000\nexpect text main/d \"2026-07-01 12:00\"\nclick main/d\ntype 2026-01-05 "
    "9:30\nkey Enter\nexpect raw STAMP 1767601800\n"
    "click main/d\nkey Enter\nexpect writes STAMP 1\nclick main/d\nkey Delete\nkey Enter\nexpect "
    "raw STAMP 0\n"
    "click main/t\ntype 2:01\nkey Enter\nexpect message \"highest value allowed is 02:00\"\ntype "
    "1:30\nkey Enter\nexpect raw STAMP 5400\n"
    "raw WORD 0\nclick main/b\ntype 123\nkey Enter\nexpect raw WORD 291\nexpect text main/b "
    "\"0123\"\n"
    "raw SIGNED 0\nclick main/x\ntype fffe\nkey Enter\nexpect raw SIGNED -2\nexpect text main/x "
    "\"FFFE\"\n",
    { MORE_VARIABLES } },
  { "number/marks",
    "<number name='a' variable='LEVEL' round-to='5' fault-when='WORD|4'/>\n"
    "<number name='b' y='40' variable='LEVEL' error-mark='?\?' fault-mark='!!' "
    "fault-when='WORD|4'/><number name='c' y='80' variable='LEVEL' error-mark=''/>\n",
    "raw WORD 0\nset LEVEL 12.6\nexpect text main/a \"15.0\"\nraw WORD 4\nexpect text main/a "
    "\"15.0!\"\nexpect text main/b \"!!!!\"\n"
    "raw WORD 0\nfail LEVEL\nexpect text main/a \"15.0?\"\nexpect text main/b \"????\"\nexpect "
    "text main/c \"12.6?\"\n" },
  { "number/entry-start",
    "<number name='now' variable='LEVEL' control='TARGET' format='%6.1f m' entry-start='current' "
    "send='immediate'/>\n"
    "<number name='last' y='40' control='TARGET' entry-start='last' send='immediate'/>\n",
    "set TARGET 1\nclick main/now\nexpect text main/now \"\"\nkey Escape\nset LEVEL 42.5\nclick "
    "main/now\nexpect text main/now \"42.5\"\n"
    "key Home\nkey Delete\ntype 3\nkey End\nkey BackSpace\ntype 7\nkey Enter\nexpect value TARGET "
    "32.7 within 0.001\n"
    "click main/now\ntype 9\nkey Enter\nexpect value TARGET 9\n"
    "click main/last\nexpect text main/last \"\"\ntype 8\nkey Enter\nset TARGET 3\nclick "
    "main/last\nexpect text main/last \"8.0\"\n" },
  { "number/select-first", "<number name='n' control='TARGET' auto-edit='false' round-to='10'/>\n",
    "set TARGET 1\nclick main/n\ntype 5\nexpect text main/n \"0.0\"\nkey Enter\ntype 6.25\nkey "
    "Enter\nexpect text main/n \"6.25\"\n"
    "key KP_Add\nexpect value TARGET 6.25\n" },
  { "number/refusals", "<number name='n' control='WORD' format='%d' send='immediate'/>\n",
    "raw WORD 0\nclick main/n\ntype 2.5\nkey Enter\nexpect message \"whole number\"\n"
    "type 1\ntype 0000000000000000000000000000000000\nkey Enter\nexpect message \"too "
    "long\"\nexpect writes WORD 0\ntype 7\nkey Enter\nexpect raw WORD 7\n" },
  { "string",
    "<string name='s' control='NOTE' length='6'/><string name='w' y='40' control='WORD' "
    "send='immediate'/>\n",
    "set NOTE old\nraw WORD 0\nexpect text main/s \"old\"\nclick main/s\ntype Żół\nkey Space\ntype "
    "a\nkey Enter\nexpect writes NOTE 0\n"
    "action PE\nexpect value NOTE Żół a\nclick main/s\ntype 1234567\nkey Enter\nexpect message "
    "\"at most 6\"\n"
    "type ŻÓŁĆŻ\nkey Enter\nexpect message \"8 bytes\"\nkey Escape\nclick main/s\nkey "
    "Enter\naction PE\nexpect writes NOTE 1\n"
    "click main/s\nkey BackSpace\nkey Enter\naction PE\nexpect text main/s \"\"\nset NOTE x\nfail "
    "NOTE\nexpect text main/s \"x?\"\n"
    "click main/w\ntype 5\nkey Enter\nexpect message \"takes no text\"\nexpect writes WORD 0\n" },
  { "date-time",
    "<date-time name='a'/><date-time name='b' show='time' seconds='false'/><date-time name='c' "
    "format='y-m-dD'/>\n",
    "at 2026-03-28T22:59:59Z\nexpect text main/a \"28 March 2026  23:59:59\"\nwait 1s\nexpect text "
    "main/c \"2026-03-29\"\n"
    "wait 2h\nexpect text main/b \"03:00\"\n",
    { MORE_VARIABLES } },
  { "date-time-format", "<date-time format='%d'/>\n", "!main.mask:2: expected a date format" },
  { "switch/single",
    "<switch name='s' variable='SIGNED' control='WORD' on-when='&amp;3' off-when='=0' "
    "on-value='10' off-value='20' read-first='true' send='immediate'/>\n",
    "raw WORD 1\nclick main/s\nexpect message \"not known\"\nraw SIGNED 1\nexpect state main/s "
    "invalid\nclick main/s\nexpect writes WORD 0\n"
    "raw SIGNED 0\nexpect text main/s \"Switch on\"\nclick main/s\nexpect raw WORD 17\n"
    "raw SIGNED 7\nexpect state main/s 1\npress main/s\nraw SIGNED 0\nrelease main/s\nexpect raw "
    "WORD 33\n",
    { MORE_VARIABLES } },
  { "switch/own-bit", "<switch name='s' control='WORD' on-value='4' read-first='true'/>\n",
    "raw WORD 1\nexpect state main/s 0\nclick main/s\nclick main/s\naction PE\nexpect writes WORD "
    "0\n"
    "click main/s\nkey KP_Add\nexpect raw WORD 5\nexpect state main/s 1\nclick main/s\naction "
    "PE\nexpect raw WORD 1\n" },
  { "switch/double",
    "<switch name='s' layout='on-over-off' height='90' variable='WORD' on-action='SEN TARGET 1' "
    "off-action='SEN TARGET 2' send='immediate'/>\n",
    "set TARGET 0\nclick main/s 50 75\nexpect value TARGET 2\nraw WORD 0\nclick main/s 50 "
    "75\nexpect writes TARGET 1\n"
    "press main/s 50 75\nrelease main/s 50 25\nexpect writes TARGET 1\nclick main/s 50 25\nexpect "
    "value TARGET 1\n"
    "raw WORD 1\nkey Tab\nkey Enter\nexpect value TARGET 2\n" },
  { "switch/disabled",
    "<switch name='s' control='WORD' disabled-when='TARGET' disabled-value='2' "
    "disabled-text='Locked'/>\n",
    "raw WORD 0\nclick main/s\nexpect message \"disabled by TARGET\"\nset TARGET 3\nclick "
    "main/s\nset TARGET 2\nexpect text main/s \"Locked\"\n"
    "action PE\nkey Tab\nkey Enter\naction PE\nexpect writes WORD 0\nset TARGET 0\nclick "
    "main/s\naction PE\nexpect raw WORD 1\n" },
  { "switch/repeat",
    "<switch name='s' layout='off-on' control='WORD' send='repeat' on-value='1' off-value='2' "
    "end-value='8'/>\n",
    "raw WORD 0\npress main/s 25 50\nwait 2500ms\nexpect raw WORD 2\nexpect writes WORD 3\n"
    "move main/s 75 50\nwait 5s\nrelease main/s 75 50\nexpect raw WORD 8\nexpect writes WORD 4\n" },
  { "switch/bad-value", "<switch on-value='G'/>\n", "!main.mask:2: on-value: " },
  { "switch/no-release", "<switch send='repeat' on-action='SET WORD 1'/>\n", "!needs end-action" },
  { "switch/no-state", "<switch on-action='SET WORD 1'/>\n", "!needs a variable" },
  { "switch-set/dependent",
    "<switch-set name='s' control='WORD' first-bit='4' read-first='true' reverse='true'><state "
    "text='A'/><state text='B'/><state text='C'/></switch-set>\n",
    "raw WORD 17\nexpect text main/s \"A\"\nclick main/s 15 50\nexpect state main/s 2\nexpect "
    "writes WORD 0\nkey KP_Add\nexpect raw WORD 65\n"
    "raw WORD 48\nexpect text main/s \"?\"\nclick main/s\nclick main/s\naction PE\nexpect writes "
    "WORD 1\nclick main/s\naction PE\nexpect raw WORD 32\n"
    "key Tab\nkey Right\nkey Enter\nexpect state main/s 0\nkey Enter\nkey Enter\naction PE\nexpect "
    "raw WORD 64\n" },
  { "switch-set/independent",
    "<switch-set name='s' control='WORD' independent='true' vertical='true' height='150'><state "
    "text='A'/><state text='B'/><state text='C'/></switch-set>\n",
    "click main/s\nexpect message \"not known\"\nraw WORD 1\nclick main/s 50 15\nclick main/s 50 "
    "85\nexpect text main/s \"C\"\n"
    "raw WORD 3\naction PE\nexpect raw WORD 6\nclick main/s\nclick main/s\naction PE\nexpect "
    "writes WORD 1\n"
    "click main/s\nfail WORD\naction PE\nraw WORD 6\nwait 5s\nexpect writes WORD 1\n" },
  { "selector",
    "<selector name='s' control='WORD' first-bit='4' read-first='true'><state text='NONE' "
    "blocked='true'/><state text='MAN'/><state text='AUT'/><state text='REM' "
    "protected='true'/></selector>\n"
    "<selector name='i' x='200' control='WORD' send='immediate'><state/><state "
    "protected='true'/></selector>\n",
    "click main/i\nexpect message \"not known\"\nraw WORD 32800\nexpect text main/s \"AUT\"\nclick "
    "main/s\nexpect text main/s \"MAN\"\n"
    "click main/s\nctrl-click main/s\nexpect text main/s \"REM\"\nexpect writes WORD 0\nkey "
    "KP_Add\nexpect raw WORD 32816\n"
    "click main/i\nexpect message \"hold Ctrl\"\nctrl-click main/i\nexpect raw WORD 1\n" },
  { "slider/pointer",
    "<slider name='s' x='20' width='252' variable='LEVEL' control='TARGET' send='immediate' "
    "preview='VIEW'/>\n",
    "expect value VIEW -1\nclick main/s\nexpect message \"not known\"\nset TARGET 50\nclick main/s "
    "55 70\nclick main/s 90 70\nexpect writes TARGET 0\n"
    "press main/s\nmove main/s 70 50\nexpect text main/s \"75.0\"\nexpect value VIEW 75\nexpect "
    "writes TARGET 0\n"
    "release main/s 130 200\nexpect value TARGET 100\nexpect value VIEW -1\n"
    "press main/s 90 50\nmove main/s 20 50\nkey Escape\nrelease main/s 20 50\nexpect writes TARGET "
    "1\nexpect text main/s \"100.0\"\n",
    { MORE_VARIABLES } },
  { "slider/full-area",
    "<slider name='s' direction='N' width='60' height='232' control='TARGET' input-min='20' "
    "input-max='40' step='0.1' full-area='true'/>\n",
    "set TARGET 20\nclick main/s\nexpect text main/s \"30.0\"\nexpect writes TARGET 0\nclick "
    "main/s 50 1\nkey KP_Add\nexpect value TARGET 40\n" },
  { "slider/keys", "<slider name='s' control='TARGET' step='0.05' send='immediate' level='2'/>\n",
    "set TARGET 0\nkey Tab\nkey Right\nkey Enter\nexpect text main/s \"0.0\"\nlogon ann 2\nkey "
    "Tab\n"
    "key-down Right\nkey-down Right\nkey-down Right\nkey-up Right\nexpect text main/s "
    "\"0.15\"\nexpect writes TARGET 0\n"
    "key Enter\nexpect value TARGET 0.15 within 0.0001\nkey End\nkey Escape\nkey Enter\nexpect "
    "writes TARGET 1\n" },
  { "slider/preview-in-device",
    "<slider name='s' control='TARGET' preview='LEVEL' full-area='true'/>\n",
    "set TARGET 0\nset LEVEL 0\nclick main/s\naction PE\nexpect message \"a preview must "
    "not\"\nexpect writes LEVEL 0\nexpect writes TARGET 0\n" },
  { "motor",
    "<motor name='m' variable='WORD' control='SIGNED' kind='reversing' lock-overhaul='true' "
    "lock-place='true' local-text='L'/>\n",
    "raw SIGNED 0\nexpect text main/m \"? ? ? ?\"\nraw WORD 8321\nexpect text main/m \"L AUT OFF "
    "–\"\n"
    "click main/m 12 50\nexpect message \"locked\"\nclick main/m 37 50\nclick main/m 62 50\nclick "
    "main/m 62 50\n"
    "expect text main/m \"L → MAN → ON− –\"\nexpect writes SIGNED 0\nkey KP_Add\nexpect raw SIGNED "
    "68\n"
    "click main/m 37 50\nclick main/m 37 50\nclick main/m 87 50\naction PE\nexpect writes SIGNED "
    "1\n"
    "raw WORD 219\nexpect text main/m \"REM ? ? ELEC+TRIP\"\nexpect state main/m invalid\n",
    { MORE_VARIABLES } },
  { "motor-valve", "<motor name='m' variable='WORD' control='TARGET' kind='valve'/>\n",
    "set TARGET 0\nraw WORD 64\nexpect text main/m \"REM MAN OFF –\"\nkey Tab\nkey Enter\nkey "
    "Right\nkey Right\nkey Right\nkey Enter\nkey Enter\n"
    "action PE\nexpect value TARGET 18\n" },
  { "synchronizer",
    "<synchronizer control='WORD' value='1F'/><button name='b' y='50' action='SET WORD 1' "
    "send='confirm'/>\n",
    "raw WORD 0\nclick main/b\naction PE\nexpect raw WORD 1\nclick main/b\naction PERFORM_INPUT "
    "all\nexpect raw WORD 31\nexpect writes WORD 3\n" },
  { "sending/in-order-of-choice",
    "<button name='b' action='SEN TARGET 1' send='confirm'/><number name='n' y='50' "
    "control='TARGET'/>\n",
    "set TARGET 0\nclick main/b\nclick main/n\ntype 2\nkey Enter\naction PE\nexpect value TARGET "
    "2\nexpect writes TARGET 2\n" },
  { "sending/plus-sends-the-selected",
    "<button name='b' action='SET WORD 1' send='confirm'/><number name='n' y='50' "
    "control='TARGET'/>\n",
    "set TARGET 0\nraw WORD 0\nclick main/b\nclick main/n\ntype 2\nkey Enter\nkey KP_Add\nkey "
    "KP_Add\nexpect value TARGET 2\nexpect writes WORD 0\n"
    "expect message \"only the selected\"\nkey Shift+Tab\nkey KP_Add\nexpect raw WORD 1\n" },
  { "sending/covered",
    "<text/>\n",
    "raw WORD 0\naction OP strict\nclick strict/b\naction OP small new\naction PE all\nexpect "
    "message \"covered\"\nexpect writes WORD 0\n"
    "action CLOSE_MASK small\naction PE all\nexpect raw WORD 1\n",
    { "masks/small.mask", "<mask format='1' width='50' height='50'/>", "masks/strict.mask",
      "<mask format='1' send-covered='false'><button name='b' action='SET WORD 1' "
      "send='confirm'/></mask>" } },
  { "sending/tab-order",
    "<button x='300' action='SEN TARGET 1'/><number "
    "variable='LEVEL'/><date-time/><synchronizer/><switch variable='WORD'/>\n"
    "<button action='SEN TARGET 9' hidden-when='WORD'/><group><button y='99' action='SEN TARGET "
    "2'/></group><button y='50' action='SEN TARGET 3'/>\n",
    "set TARGET 0\nraw WORD 1\nkey Tab\nkey Enter\nexpect value TARGET 1\nkey Tab\nkey "
    "Space\nexpect value TARGET 2\n"
    "key Tab\nkey Tab\nkey Shift+Tab\nkey-down Enter\nkey-down Enter\nkey-up Enter\nexpect value "
    "TARGET 3\nexpect writes TARGET 3\n" },
};

/* Each is named c, and writes to WORD or NOTE once it has been worked and confirmed. */
static const struct
{
  const char *name;
  const char *object;
  const char *work;
  const char *written;
} confirmed[] = {
  { "button", "<button name='c' level='1' action='SET WORD 1' send='confirm'/>", "click main/c\n",
    "WORD" },
  { "number", "<number name='c' level='1' control='WORD'/>", "click main/c\ntype 1\nkey Enter\n",
    "WORD" },
  { "string", "<string name='c' level='1' control='NOTE'/>", "click main/c\ntype a\nkey Enter\n",
    "NOTE" },
  { "switch", "<switch name='c' level='1' control='WORD'/>", "click main/c\n", "WORD" },
  { "switch-set", "<switch-set name='c' level='1' control='WORD'><state/><state/></switch-set>",
    "click main/c\n", "WORD" },
  { "selector", "<selector name='c' level='1' control='WORD'><state/><state/></selector>",
    "click main/c\n", "WORD" },
  { "slider", "<slider name='c' level='1' control='WORD' full-area='true'/>", "click main/c\n",
    "WORD" },
  { "motor", "<motor name='c' level='1' variable='WORD' control='WORD'/>", "click main/c 37 50\n",
    "WORD" },
};

static void
test_confirmation (gconstpointer index)
{
  static const struct
  {
    const char *before;
    const char *after;
    int writes;
  } cases[] = {
    { "", "", 0 },
    { "", "key KP_Add\nkey KP_Add\n", 1 },
    { "", "action PERFORM_INPUT\naction PE\n", 1 },
    { "", "wait 59s\naction PERFORM_INPUT all\n", 1 },
    { "", "wait 1m\naction PE\n", 0 },
    { "", "key Escape\naction PE\n", 0 },
    { "", "right-click main/c\naction PE\n", 0 },
    { "", "logoff\nlogon ann 1\naction PE\n", 0 },
    { "logoff\n", "action PE\nexpect message \"level 1\"\n", 0 },
  };

  gsize which = GPOINTER_TO_SIZE (index);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *steps = g_strdup_printf (
          "raw WORD 0\nset NOTE x\nlogon ann 1\n%s%s%sexpect writes %s %d\n", cases[i].before,
          confirmed[which].work, cases[i].after, confirmed[which].written, cases[i].writes);
      g_test_message ("%s", steps);
      test_play (&(TestPlay){ "", confirmed[which].object, steps });
    }
}

static void
change_something (TestPlant *plant, PulScene *scene, GRand *random)
{
  static const char *const names[] = { "LEVEL", "WORD", "TARGET", "NOTE" };
  static const char *const keys[] = { "Tab",   "Tab",    "Enter",  "Enter",    "Left",
                                      "Right", "Escape", "KP_Add", "BackSpace" };
  const char *name = names[g_rand_int_range (random, 0, G_N_ELEMENTS (names))];
  g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 0, 140));
  PulBox box = pul_mask_object (scene->mask,
                                g_rand_int_range (random, 0, (int) pul_mask_count (scene->mask)))
                   ->box;
  PulXY point = { box.x + g_rand_double (random) * box.width,
                  box.y + g_rand_double (random) * box.height };

  switch (g_rand_int_range (random, 0, 10))
    {
    case 0:
      test_plant_set (plant, name, NULL);
      break;
    case 1:
      pul_clock_advance (plant->sandbox->clock, g_rand_int_range (random, 0, 9000000));
      break;
    case 2:
    case 3:
      pul_scene_key (scene, keys[g_rand_int_range (random, 0, G_N_ELEMENTS (keys))]);
      break;
    case 4:
      pul_scene_move_pointer (scene, point);
      break;
    case 5:
      pul_scene_press (scene, point);
      break;
    case 6:
      pul_scene_press (scene, point);
      pul_scene_release (scene, point);
      pul_scene_type (scene, value);
      break;
    default:
      test_plant_set (plant, name, value);
    }
  pul_clock_settle (plant->sandbox->clock);
}

static void
test_incremental (gconstpointer scale)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<button x='10' y='10' text='Flat' flat='true' picture='pump' text-shadow='white' "
      "send='confirm'/>\n"
      "<number x='200' y='10' variable='LEVEL' control='TARGET' entry-start='current' "
      "fault-when='WORD&amp;3'><look when='hi' font-size='30'/><look when='bad' "
      "background='red/'/></number>\n"
      "<string x='330.5' y='10.3' width='90' control='NOTE' auto-edit='false'/>\n"
      "<date-time x='200' y='50'/>\n"
      "<switch x='10' y='90' control='WORD' disabled-when='WORD&amp;C'/>\n"
      "<switch x='200' y='90' control='WORD' layout='off-on' send='repeat' flat='true'/>\n"
      "<switch-set x='150' y='140' control='WORD' independent='true'><state text='A'/><state "
      "text='B'/></switch-set>\n"
      "<selector x='10' y='200' control='WORD'><state text='A' font-size='22'/><state "
      "text='B'/><state/></selector>\n"
      "<slider x='140' y='235' variable='LEVEL' control='TARGET' full-area='true' "
      "fault-when='WORD&amp;3'/>\n"
      "<slider x='420' y='60' width='50' height='220' direction='N' control='TARGET'/>\n"
      "<motor x='140' y='190' height='40' width='260' variable='WORD' control='TARGET'/>\n"
      "<slider x='150' y='300' width='4' height='3' control='TARGET'/>\n"
      "<switch x='170' y='300' width='4' height='3' layout='on-off' control='WORD'/>\n"
      "<motor x='190' y='300' width='4' height='3' variable='WORD'/>\n"
      "<selector x='210' y='300' width='4' height='3' control='WORD'><state/></selector>\n");
  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter =
      pul_painter_new (scene, *(const double *) scale, NULL, NULL, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (17);

  for (int i = 0; i < 300; i++)
    {
      change_something (plant, scene, random);
      test_assert_repaint_changes_nothing (scene, painter);
    }
}

static void
count_damage (PulBox box, gpointer count)
{
  ++*(guint *) count;
}

static void
test_clock_turns_with_the_second (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<date-time/><date-time y='50' show='date'/>");
  PulClock *clock = plant->sandbox->clock;
  guint count = 0;

  pul_clock_set_wall (clock, PUL_SANDBOX_START_TIME + 300 * G_TIME_SPAN_MILLISECOND);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  pul_scene_set_viewer (scene, count_damage, &count);
  pul_clock_advance (clock, 699 * G_TIME_SPAN_MILLISECOND);
  g_assert_cmpuint (count, ==, 0);
  pul_clock_advance (clock, 2 * G_TIME_SPAN_MILLISECOND);
  g_assert_cmpuint (count, ==, 1);
  pul_clock_advance (clock, 100 * G_TIME_SPAN_SECOND);
  g_assert_cmpuint (count, ==, 101);
}

int
main (int argc, char **argv)
{
  static const double scales[] = { 1, 1.37 };

  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  test_add_plays ("/controls", plays, G_N_ELEMENTS (plays));
  for (gsize i = 0; i < G_N_ELEMENTS (confirmed); i++)
    {
      g_autofree char *path = g_strconcat ("/controls/confirmation/", confirmed[i].name, NULL);
      g_test_add_data_func (path, GSIZE_TO_POINTER (i), test_confirmation);
    }
  g_test_add_func ("/controls/clock-turns-with-the-second", test_clock_turns_with_the_second);
  g_test_add_data_func ("/controls/incremental", &scales[0], test_incremental);
  g_test_add_data_func ("/controls/incremental-scaled", &scales[1], test_incremental);
  return g_test_run ();
}
