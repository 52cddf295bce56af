/* Animation, controllers, groups, templates, and attributes that refer to something else. */
#include "tests/executive/play.h"

#define SEND "action='SEND_VALUE TARGET 1'"
#define PUMPS                                                                                      \
  "variables.csv", "Name,Channel,Description,Style,Spare\nP1,LOCAL,Feed "                          \
                   "pump,%.2f,#_SET\nP1_SET,LOCAL\nP2,LOCAL\nP2_SET,LOCAL\nLEVEL,LOCAL\n"
#define PUMP                                                                                       \
  "masks/pump.mask",                                                                               \
      "<mask format='1' width='100' height='80' parameters='TAG LABEL={TAG} "                      \
      "SET={TAG}_SET'>\n<number name='value' variable='{TAG}' width='100'/>\n<button name='open' " \
      "y='40' width='100' text='{LABEL}' action='OPEN_MASK plate'/></mask>"
#define PLATE                                                                                      \
  "masks/plate.mask", "<mask format='1' width='200' height='80' open='new' "                       \
                      "parameters='SET'>\n<number name='entry' control='{SET}'/></mask>"
#define USE(name, x, tag)                                                                          \
  "<instance name='" name "' x='" x "' template='pump'><parameter name='TAG' value='" tag          \
  "'/></instance>\n"

static const TestPlay plays[] = {
  { "visibility", "<button name='b' visible-when='WORD&amp;2' " SEND "/>",
    "set TARGET 0\nset WORD 1\nexpect hidden main/b\nclick main/b\nkey Tab\nkey Enter\n"
    "expect writes TARGET 0\nset WORD 3\nexpect visible main/b\nclick main/b\n"
    "expect writes TARGET 1\nset WORD 0\nfail WORD\nexpect visible main/b\nclick main/b\n"
    "expect writes TARGET 1\nexpect message \"should be hidden\"\n" },
  { "hiding-drops-what-is-pending", "<button name='b' hidden-when='WORD' send='confirm' " SEND "/>",
    "set TARGET 0\nset WORD 0\nclick main/b\nset WORD 1\nset WORD 0\naction PERFORM_INPUT\n"
    "expect writes TARGET 0\n" },
  { "clicks-follow-the-object",
    "<rectangle name='home' width='100' height='20'/><rectangle name='away' x='240' y='30' "
    "width='20' height='20'/>\n<button width='100' height='20' move-x='LEVEL 0:0 10:200' "
    "turn='WORD' " SEND "/>",
    "set TARGET 0\nset WORD 0\nset LEVEL 0\nclick main/home\nset LEVEL 99\nclick main/home\n"
    "click main/away\nexpect writes TARGET 1\nset WORD 90\nclick main/away\n"
    "expect writes TARGET 2\n" },
  { "controllers",
    "<objects-controller objects='a*' condition='WORD|3' effect='hide'/>"
    "<objects-controller objects='boss' level='2'/>"
    "<objects-controller name='spot' y='99' objects='tip' on-hover='true'/>"
    "<move-controller objects='a2' horizontal='LEVEL 0:0 1:999'/>"
    "<text name='a1'/><group><text name='a2'/></group><text name='boss'/><text name='tip'/>",
    "set LEVEL 0\nset WORD 4\nexpect visible main/a1\nset WORD 2\nexpect hidden main/a1\n"
    "expect hidden main/a2\nset WORD 0\nexpect visible main/a2\nset LEVEL 1\n"
    "expect hidden main/a2\nexpect hidden main/boss\nlogon chief 2\nexpect visible main/boss\n"
    "logoff\nexpect hidden main/boss\nexpect hidden main/tip\nmove main/spot\n"
    "expect visible main/tip\nmove main/a1\nexpect hidden main/tip\n" },
  { "group",
    "<rectangle name='there' x='280' y='150' width='10' height='10'/>"
    "<group x='100' y='100' width='200' height='64' hidden-when='WORD'>"
    "<button name='b' width='100' height='32' " SEND "/></group>",
    "set TARGET 0\nset WORD 0\nclick main/there\nexpect writes TARGET 1\nset WORD 1\n"
    "expect hidden main/b\n" },
  { "references",
    "<number name='n' variable='P1' format='@Style' control='@Spare' send='immediate' "
    "color='$water/$mine' font='$title'/><number name='m' y='50' variable='P2' control='#_SET' "
    "send='immediate'/>",
    "expect text main/n \"0.00\"\nclick main/n\ntype 4\nkey Enter\nexpect value P1_SET 4\n"
    "click main/m\ntype 5\nkey Enter\nexpect value P2_SET 5\n",
    { PUMPS, "styles.xml", "<styles format='1'><color name='Mine' value='red'/></styles>" } },
  { "templates",
    USE ("a", "0", "P1") USE ("b", "350", "P2"),
    "set P2 7\nexpect text main/a/value \"0\"\nexpect text main/b/value \"7\"\n"
    "expect text main/b/open \"P2\"\nclick main/a/open\nclick plate/entry\ntype 1\nkey Enter\n"
    "click main/b/open\naction PERFORM_INPUT all\nexpect value P1_SET 0\nclick plate/entry\n"
    "type 2\nkey Enter\naction PERFORM_INPUT\nexpect value P2_SET 2\nexpect value P1_SET 0\n"
    "action OPEN_MASK plate SET=P2\nexpect text plate/entry \"7\"\n",
    { PUMPS, PUMP, PLATE } },
  { "unknown-variable-in-instance",
    USE ("a", "0", "P3"),
    "!main.mask:2: pump.mask:2: variable: ",
    { PUMPS, PUMP, PLATE } },
  { "unknown-variable-in-faceplate",
    USE ("a", "0", "LEVEL"),
    "!main.mask:2: pump.mask:3: plate.mask:2: control: ",
    { PUMPS, PUMP, PLATE } },
  { "missing-parameter",
    "<instance template='pump'/>",
    "!:2: the parameter TAG needs a value",
    { PUMPS, PUMP, PLATE } },
  { "stray-placeholder", "<number variable='{TAG}'/>", "!:2: variable: there is no parameter" },
  { "template-in-itself", "<instance template='main'/><instance template='main'/>",
    "!none may hold itself" },

  { "unknown-suffix", "<number variable='LEVEL' control='#_SET'/>", "!LEVEL_SET" },
  { "unknown-column", "<number variable='LEVEL' format='@Style'/>", "!has no column “Style”" },
  { "unknown-colour", "<text color='$mauve'/>", "!:2: color: styles.xml has no colour “mauve”" },
  { "falling-mapping", "<text turn='LEVEL 5:0 1:9'/>", "!:2: turn: the values must rise" },
};

static void
count_damage (PulBox box, gpointer count)
{
  ++*(guint *) count;
}

/* Only what blinks at present costs anything. */
static void
test_unknown_limit_is_marked (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<number variable='LEVEL' limit-hi='TARGET'/>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  test_plant_set (plant, "LEVEL", "50");
  g_assert_cmpuint (pul_mask_object (scene->mask, 0)->marks, ==, PUL_MARK_DOUBT);
  test_plant_set (plant, "TARGET", "60");
  g_assert_cmpuint (pul_mask_object (scene->mask, 0)->marks, ==, 0);
}

static void
test_blinking (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<texts variable='WORD'><state text='a'/><state text='b' background='red/white'/></texts>");
  test_plant_set (plant, "WORD", "1");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  PulPainter *painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func (g_free);
  guint damaged = 0;

  for (int i = 0; i < 4; i++)
    {
      g_ptr_array_add (frames, test_digest_tiles (painter));
      pul_clock_advance (plant->sandbox->clock, 500 * G_TIME_SPAN_MILLISECOND);
    }
  g_assert_cmpstr (frames->pdata[1], !=, frames->pdata[2]);
  g_assert_cmpstr (frames->pdata[1], ==, frames->pdata[3]);

  test_plant_set (plant, "WORD", "0");
  g_free (test_digest_tiles (painter));
  pul_painter_free (painter);
  pul_scene_set_viewer (scene, count_damage, &damaged);
  pul_clock_advance (plant->sandbox->clock, G_TIME_SPAN_MINUTE);
  g_assert_cmpuint (damaged, ==, 0);
}

static void
test_animation_repaints_all_it_touches (gconstpointer scale)
{
  static const char *const names[] = { "LEVEL", "WORD", "TARGET" };
  g_autoptr (TestPlant) plant = test_plant_new (
      "<move-controller objects='g' vertical='TARGET 0:0 100:150'/>"
      "<group name='g' x='60' turn='LEVEL' hidden-when='WORD&amp;3'>"
      "<number x='150' y='99' variable='LEVEL' fault-when='WORD|4' blink-when='WORD|8'/>"
      "<rectangle x='150' y='140' scale-y='TARGET 0:0 100:3' pivot='top' tint='LEVEL 0:red "
      "99:blue'/>"
      "</group><bar x='230' y='190' rotation='30' variable='TARGET' color='red/'/>"
      "<pipeline points='20,250 200,250 200,300' variable='WORD' move-x='LEVEL'/>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter =
      pul_painter_new (scene, *(const double *) scale, NULL, NULL, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  for (int i = 0; i < 150; i++)
    {
      g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 0, 100));
      test_plant_set (plant, names[g_rand_int_range (random, 0, 3)],
                      g_rand_int_range (random, 0, 8) ? value : NULL);
      pul_clock_advance (plant->sandbox->clock, g_rand_int_range (random, 0, 400000));
      test_assert_repaint_changes_nothing (scene, painter);
    }
}

int
main (int argc, char **argv)
{
  static const double scales[] = { 1, 1.37 };
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/structure", plays, G_N_ELEMENTS (plays));
  g_test_add_func ("/structure/unknown-limit-is-marked", test_unknown_limit_is_marked);
  g_test_add_func ("/structure/blinking", test_blinking);
  g_test_add_data_func ("/structure/repaint", &scales[0], test_animation_repaints_all_it_touches);
  g_test_add_data_func ("/structure/repaint-scaled", &scales[1],
                        test_animation_repaints_all_it_touches);
  return g_test_run ();
}
