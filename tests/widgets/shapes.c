/* How shapes, pipelines and texts look, and that they paint no more than they say. */
#include "tests/widgets/pixels.h"
#include "widgets/mask/points.h"
#include "widgets/mask/scene-input.h"

#define RED 0xFF0000
#define GREEN 0x00FF00
#define BLUE 0x0000FF
#define BAD 0xA61E91
#define NOTHING TEST_BACKGROUND

typedef struct
{
  const char *name;
  const char *objects;
  guint32 pixels[8][3]; /* x, y and colour; ends at 0, 0 */
} Look;

#define PAINT "fill='#f00' color='#00f' "
#define MAIN "<pipeline points='20,50 200,50' thickness='20' color='#f00' wall-color='#00f'/>"
#define BRANCH(more) "<pipeline points='100,50 100,150' color='#0f0' wall-color='#00f' " more "/>"
#define TEE                                                                                        \
  {                                                                                                \
    { 100, 55, RED }, { 100, 59, GREEN }, { 100, 40, BLUE }, { 95, 55, RED }, { 90, 59, BLUE },    \
    {                                                                                              \
      95, 65, BLUE                                                                                 \
    }                                                                                              \
  }

static const Look looks[] = {
  { "rectangle",
    "<rectangle x='10' y='10' width='40' height='40' line-width='3' " PAINT "/>",
    { { 9, 9, NOTHING },
      { 10, 10, BLUE },
      { 12, 30, BLUE },
      { 13, 30, RED },
      { 50, 30, NOTHING } } },
  { "some-corners",
    "<rectangle x='10' y='10' width='40' height='40' radius='12' corners='left' " PAINT "/>",
    { { 10, 10, NOTHING }, { 10, 49, NOTHING }, { 49, 10, BLUE }, { 49, 49, BLUE } } },
  { "square",
    "<rectangle width='100' height='40' square='true' " PAINT "/>",
    { { 29, 20, NOTHING }, { 30, 20, BLUE }, { 69, 20, BLUE }, { 70, 20, NOTHING } } },
  { "raised-and-sunken",
    "<rectangle width='40' height='40' depth='4' light-color='#fff' shadow-color='#0f0' " PAINT "/>"
    "<rectangle x='50' width='40' height='40' depth='-4' light-color='#fff' "
    "shadow-color='#0f0' " PAINT "/>",
    { { 1, 20, 0xFFFFFF },
      { 20, 4, 0xFFFFFF },
      { 20, 5, RED },
      { 38, 20, GREEN },
      { 20, 35, GREEN },
      { 51, 20, GREEN },
      { 70, 35, 0xFFFFFF } } },
  { "checked",
    "<rectangle x='1' y='1' fill-style='checked' second-fill='#0f0' " PAINT "/>",
    { { 9, 9, RED }, { 13, 9, GREEN }, { 13, 13, RED } } },
  { "sector",
    "<ellipse width='200' height='100' end-angle='90' " PAINT "/>",
    { { 110, 45, RED },
      { 170, 25, RED },
      { 90, 45, NOTHING },
      { 110, 55, NOTHING },
      { 195, 5, NOTHING } } },
  { "segment-through-zero",
    "<ellipse width='100' height='100' start-angle='300' end-angle='60' part='segment' " PAINT "/>",
    { { 90, 50, RED }, { 60, 50, NOTHING }, { 10, 50, NOTHING } } },
  { "arc",
    "<ellipse width='200' height='100' circle='true' end-angle='180' part='arc' "
    "line-width='6' " PAINT "/>",
    { { 100, 3, BLUE }, { 100, 25, NOTHING }, { 53, 48, BLUE }, { 100, 97, NOTHING } } },
  { "thin-line-is-sharp",
    "<line points='10,10 50,10' line-width='1' color='#00f'/>",
    { { 9, 10, NOTHING },
      { 10, 10, BLUE },
      { 49, 10, BLUE },
      { 50, 10, NOTHING },
      { 30, 9, NOTHING },
      { 30, 11, NOTHING } } },
  { "pattern",
    "<line points='10,10 90,10' line-style='pattern' pattern='0110' color='#00f' "
    "gap-color='#0f0'/>",
    { { 11, 10, GREEN },
      { 12, 10, BLUE },
      { 15, 10, BLUE },
      { 16, 10, GREEN },
      { 19, 10, GREEN },
      { 20, 10, BLUE } } },
  { "pattern-without-gaps",
    "<line points='10,10 90,10' line-style='pattern' color='#00f'/>"
    "<line points='10,20 90,20' line-style='pattern' pattern='11' round='true' color='#00f'/>",
    { { 11, 10, BLUE }, { 13, 10, BLUE }, { 13, 20, BLUE }, { 14, 20, BLUE }, { 16, 20, BLUE } } },
  { "arrow",
    "<line points='10,20 90,20' line-width='4' arrows='end' color='#00f'/>",
    { { 75, 24, BLUE }, { 25, 24, NOTHING }, { 91, 20, NOTHING } } },
  { "orthogonal-line",
    "<line points='10,10 90,30' orthogonal='true' color='#00f'/>",
    { { 85, 10, BLUE }, { 85, 28, NOTHING } } },
  { "orthogonal-polyline",
    "<polyline points='10,10 90,50' orthogonal='true' color='#00f'/>",
    { { 85, 10, BLUE }, { 90, 45, BLUE }, { 50, 30, NOTHING } } },
  { "orthogonal-polygon",
    "<polygon points='10,10 50,50 90,70 10,90' orthogonal='true' " PAINT "/>",
    { { 45, 15, RED }, { 85, 85, RED }, { 70, 30, NOTHING }, { 50, 10, BLUE } } },
  { "tee", MAIN BRANCH (""), TEE },
  { "tee-in-the-other-order", BRANCH ("") MAIN, TEE },
  { "tee-across-groups", "<group>" BRANCH ("") "</group>" MAIN, TEE },
  { "closed-end-does-not-join", BRANCH ("start='closed'") MAIN, { { 100, 59, BLUE } } },
  { "hidden-branch", BRANCH ("hidden-when='1'") MAIN, { { 100, 59, BLUE } } },
  { "crossing",
    "<pipeline points='100,10 100,150' color='#0f0'/>" MAIN,
    { { 100, 59, BLUE }, { 100, 40, BLUE } } },
  { "corner-of-two",
    MAIN "<pipeline points='200,50 200,150' thickness='20' color='#0f0' wall-color='#00f'/>",
    { { 204, 46, GREEN }, { 190, 55, RED }, { 209, 41, NOTHING }, { 209, 70, BLUE } } },
  { "bend",
    "<pipeline points='20,50 100,50 100,150' bend='40' color='#f00'/>",
    { { 100, 50, NOTHING }, { 88, 62, RED } } },
  { "ends",
    "<pipeline points='20,50 200,50' thickness='20' start='flange' end='cut-left' color='#f00'/>",
    { { 23, 36, RED }, { 19, 50, NOTHING }, { 192, 57, RED }, { 195, 43, NOTHING } } },
};

static void
test_look (gconstpointer data)
{
  const Look *look = data;
  g_autoptr (TestPlant) plant = test_plant_new (look->objects);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_auto (TestShot) shot = test_shoot (scene);

  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  for (int i = 0; look->pixels[i][0] || look->pixels[i][1]; i++)
    g_assert_cmphex (test_shot_get (shot, look->pixels[i][0], look->pixels[i][1]), ==,
                     look->pixels[i][2]);
}

static void
test_doubt (gconstpointer class)
{
  g_autofree char *object = g_strdup_printf (
      "<%1$s variable='WORD' %2$s><state %3$s='#f00'/><state %3$s='#0f0'/><state/></%1$s>",
      (const char *) class, strstr (class, "ines") ? "line-width='6'" : "",
      strstr (class, "line") ? "color" : "fill");
  g_autoptr (TestPlant) plant = test_plant_new (object);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  static const struct
  {
    const char *value;
    guint32 color;
  } steps[] = { { "0", RED }, { NULL, BAD }, { "1", GREEN }, { "3", BAD } };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      test_plant_set (plant, "WORD", steps[i].value);
      g_assert_cmpint (test_shows (scene, RED), ==, steps[i].color == RED);
      g_assert_cmpint (test_shows (scene, GREEN), ==, steps[i].color == GREEN);
      g_assert_cmpint (test_shows (scene, BAD), ==, steps[i].color == BAD);
    }
}

static void
test_choice_is_marked (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<ellipses x='20' y='20' control='WORD'><state fill='#f00'/><state fill='#0f0'/></ellipses>");
  test_plant_set (plant, "WORD", "0");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  g_assert_false (test_shows (scene, 0x1C71D8));
  pul_scene_press (scene, (PulXY){ 44, 44 });
  pul_scene_release (scene, (PulXY){ 44, 44 });
  g_assert_true (test_shows (scene, GREEN) && test_shows (scene, 0x1C71D8));
  test_plant_set (plant, "WORD", NULL);
  g_assert_true (test_shows (scene, BAD));
}

static PulBox
find_ink (const char *object)
{
  g_autoptr (TestPlant) plant = test_plant_new (object);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_auto (TestShot) shot = test_shoot (scene);
  return test_shot_find (shot, NOTHING, FALSE);
}

#define TEXT(more) "<text x='50' y='50' width='100' height='100' " more "/>"
#define WORDS "text='many short words that go on and on' "

static void
test_lettering (void)
{
  PulBox plain = find_ink (TEXT ("text='HHHH'"));
  PulBox vertical = find_ink (TEXT ("text='HHHH' vertical='true'"));
  PulBox spaced = find_ink (TEXT ("text='HHHH' vertical='true' line-spacing='5'"));
  PulBox shaded = find_ink (TEXT ("text='HHHH' shadow='red'"));
  g_assert_true (vertical.width < plain.width / 3 && vertical.height > 4 * plain.height);
  g_assert_cmpfloat_with_epsilon (spaced.height, vertical.height + 15, 1.5);
  g_assert_cmpfloat (shaded.height, ==, plain.height + 1);

  PulBox wrapped = find_ink (TEXT (WORDS "wrap='true' align='right'"));
  g_assert_cmpfloat (find_ink (TEXT (WORDS)).height, <, plain.height);
  g_assert_cmpfloat (wrapped.height, >, 3 * plain.height);
  g_assert_cmpfloat_with_epsilon (wrapped.x + wrapped.width, 149, 3);

  PulBox state =
      find_ink ("<texts x='50' y='50' width='100' height='100' background='none'><state text='H' "
                "font='$title' align='right' valign='bottom'/></texts>");
  g_assert_true (state.height > plain.height + 2 && state.x > 115 && state.y > 115);
}

static void
test_straight_line_stays_straight (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<line/><line points='0,0 100,0' orthogonal='true'/>");
  static const PulXY dragged[] = { { 0, 0 }, { 80, 0 }, { 80, 40 }, { 10, 30 }, { 100, 0 } };
  static const PulBox expected[] = { { 0, 0, 80, 40 }, { 10, 0, 90, 0 } };

  for (guint i = 0; i < 2; i++)
    {
      PulObject *line = pul_mask_object (test_plant_mask (plant), i);
      g_autoptr (GArray) points =
          g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PulXY)), dragged + 3 * i, 3 - i);
      pul_object_set_points (line, points);
      g_assert_cmpuint (pul_object_get_points (line)->len, ==, 2);
      test_assert_box (pul_points_get_box (pul_object_get_points (line)), expected[i].x,
                       expected[i].y, expected[i].width, expected[i].height, 0.01);
    }
}

static void
test_states_from_the_variable_base (void)
{
  g_autoptr (TestFolder) folder = test_plant_folder_new ();
  test_folder_write (
      folder, "variables.csv",
      "Name,Channel,Description,State names,State set,State value\nLEVEL,LOCAL,,DRIVE\n"
      "D0,LOCAL,Stopped,,drive,0\nV1,LOCAL,Open,,VALVE,1\nD5,LOCAL,Tripped,,DRIVE,5\n");
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulLibrary) library = pul_library_new (project, NULL);
  g_autoptr (PulMask) mask = pul_mask_new ("a.mask");

  for (int edited = 0; edited < 2; edited++)
    {
      PulObject *texts = pul_object_new (pul_object_class_find ("texts"));
      g_ptr_array_add (mask->element.children, texts);
      if (edited)
        pul_element_put (texts->element.children->pdata[0], "text", "Mine");
      pul_element_put (&texts->element, "variable", "LEVEL");
      pul_object_class (texts)->complete (texts, library);
    }
  g_autofree char *saved = pul_mask_to_xml (mask);
  g_assert_nonnull (
      strstr (saved, "<texts variable=\"LEVEL\" coding=\"user\">\n"
                     "    <state text=\"Stopped\" code=\"00000000000000000000000000000000\"/>\n"
                     "    <state text=\"Tripped\" code=\"00000000000000000000000000000101\"/>\n"
                     "  </texts>\n  <texts variable=\"LEVEL\">\n    <state text=\"Mine\"/>"));
}

static void
assert_frames (TestPlant *plant, PulScene *scene, PulPainter *painter, int frame_ms,
               const char *expected)
{
  for (int ms = 0; ms < 15000; ms += frame_ms)
    {
      pul_painter_paint (painter, pul_painter_get_tile (painter, 0));
      pul_clock_advance (plant->sandbox->clock, frame_ms * G_TIME_SPAN_MILLISECOND);
    }
  PulObject *object = pul_mask_object (scene->mask, 0);
  g_autofree char *text = pul_object_class (object)->get_text (object);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_refresh (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<refresh-test/>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);

  assert_frames (plant, scene, painter, 50, "0 (150)");
  assert_frames (plant, scene, painter, 1000, "0 (15)");
  assert_frames (plant, scene, painter, 3000, "0 (5) !");
}

static void
count_wake (gpointer count)
{
  ++*(int *) count;
}

static void
test_only_flow_moves (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<pipeline variable='WORD'><state/><state flow='true'/></pipeline>"
                      "<text text='@Unit' about='WORD'/><lines points='0,90 90,90' "
                      "variable='WORD'><state/><state/></lines>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  int wakes = 0;
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, count_wake, NULL, &wakes);
  static const char *const values[] = { "0", "1", NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      test_plant_set (plant, "WORD", values[i]);
      g_autofree char *before = test_digest_tiles (painter);
      wakes = 0;
      if (i == 0)
        test_plant_set (plant, "WORD", "2");
      pul_clock_advance (plant->sandbox->clock, G_TIME_SPAN_SECOND);
      g_autofree char *after = test_digest_tiles (painter);
      g_assert_cmpint (wakes > 0, ==, i == 1);
      g_assert_cmpint (strcmp (before, after) != 0, ==, i == 1);
    }
}

#define AREAS                                                                                      \
  "><state fill='#ff000080'/><state fill='red/white' fill-style='checked'/><state "                \
  "fill-style='shaded-down' line-style='dotted'/>"
#define LINES                                                                                      \
  "><state/><state color='red/' line-style='dashed' gap-color='white'/><state color='none'/>"
#define FLOWS                                                                                      \
  "><state/><state flow='true' speed='fast'/><state flow='true' reverse='true' "                   \
  "color='red/blue'/></pipeline>\n"

static void
test_incremental (gconstpointer scale)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<rectangles x='230.5' y='10' radius='9' depth='3' control='WORD'" AREAS "</rectangles>\n"
      "<ellipses x='20' y='230' end-angle='100' line-width='20' control='TARGET'" AREAS
      "</ellipses>\n"
      "<ellipses x='120' y='20' width='3' height='1' control='WORD'" AREAS "</ellipses>\n"
      "<polygons points='300,240 380,250 330,290' line-width='14' control='LEVEL'" AREAS
      "</polygons>\n"
      "<lines points='400,30 402,30' line-width='12' arrows='both' control='WORD'" LINES
      "</lines>\n"
      "<lines points='440,100 440,100' round='true' control='WORD'" LINES "</lines>\n"
      "<polylines points='20,60 60,20 70,70' rotation='30' control='TARGET'" LINES "</polylines>\n"
      "<pipeline points='200,100 300,100 300,200' bend='50' thickness='24' start='flange' "
      "end='arrow' variable='WORD'" FLOWS "<pipeline points='225,100 260,270' axis-color='white' "
      "hidden-when='LEVEL&amp;2' variable='TARGET'" FLOWS
      "<pipeline points='260,270 150,300' orthogonal='true' end='round' variable='LEVEL' "
      "blink-when='WORD&amp;1'" FLOWS "<pipeline points='150,240 150,290' thickness='3' "
      "variable='WORD' move-x='LEVEL 1:0 3:20'" FLOWS
      "<pipeline points='420,180 421,180' thickness='30' start='arrow' end='cut-right' "
      "variable='WORD'" FLOWS "<pictures x='20' y='110' control='WORD'><state file='fan' "
      "blink='true'/><state/></pictures>\n"
      "<symbol x='100' y='110' control='LEVEL'><state letter='A'/><state fill='red/'/></symbol>\n"
      "<texts x='330' y='60' width='30' height='90' vertical='true' shadow='gray' control='TARGET'>"
      "<state text='Ågj' font-size='40'/><state text='b' align='left'/></texts>\n"
      "<messages x='100' y='190' width='80' variable='WORD' file='a'/>\n"
      "<refresh-test x='350' y='285'/>\n");
  test_folder_write (plant->folder, "messages/a.msg",
                     "*,Too long for the box by far\n1,a,$title,,,X\n2,b,,,,B,,red\n");
  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter =
      pul_painter_new (scene, *(const double *) scale, NULL, NULL, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (21);

  for (int i = 0; i < 150; i++)
    {
      static const char *const names[] = { "LEVEL", "WORD", "TARGET" };
      static const char *const values[] = { "0", "1", "2", "3", NULL };
      static const char *const keys[] = { "Tab", "Enter", "Tab", "Enter", "Escape" };
      int what = g_rand_int_range (random, 0, 6);
      int which = g_rand_int_range (random, 0, 5);
      if (what < 3)
        test_plant_set (plant, names[what], values[which]);
      else if (what < 5)
        pul_scene_key (scene, keys[which]);
      else
        pul_clock_advance (plant->sandbox->clock, g_rand_int_range (random, 0, 1500000));
      pul_clock_settle (plant->sandbox->clock);
      test_assert_repaint_changes_nothing (scene, painter);
    }
}

/* A joint is drawn by the pipeline in front, whichever of the two the designer moves. */
static void
test_joints_follow_the_designer (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (BRANCH ("") MAIN);
  PulMask *mask = test_plant_mask (plant);
  g_autoptr (PulScene) scene = pul_scene_new (mask, plant->library, NULL, NULL);
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  PulObject *branch = pul_mask_object (mask, 0);

  test_assert_repaint_changes_nothing (scene, painter);
  pul_object_set_box (branch, (PulBox){ 150, 50, 0, 100 });
  pul_scene_moved (scene, branch);
  test_assert_repaint_changes_nothing (scene, painter);
  g_assert_cmphex (test_pixel (scene, 150, 59), ==, GREEN);

  pul_scene_detach (scene, branch);
  g_ptr_array_remove (mask->element.children, branch);
  test_assert_repaint_changes_nothing (scene, painter);
  g_assert_cmphex (test_pixel (scene, 150, 59), ==, BLUE);
}

int
main (int argc, char **argv)
{
  static const char *const classes[] = { "rectangles", "ellipses", "polygons", "lines",
                                         "polylines",  "pipeline", "symbol" };
  static const double scales[] = { 1, 1.37 };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autofree char *path = g_strconcat ("/shapes/look/", looks[i].name, NULL);
      g_test_add_data_func (path, &looks[i], test_look);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (classes); i++)
    {
      g_autofree char *path = g_strconcat ("/shapes/doubt/", classes[i], NULL);
      g_test_add_data_func (path, classes[i], test_doubt);
    }
  g_test_add_func ("/shapes/choice-is-marked", test_choice_is_marked);
  g_test_add_func ("/shapes/lettering", test_lettering);
  g_test_add_func ("/shapes/straight-line-stays-straight", test_straight_line_stays_straight);
  g_test_add_func ("/shapes/states-from-the-variable-base", test_states_from_the_variable_base);
  g_test_add_func ("/shapes/refresh", test_refresh);
  g_test_add_func ("/shapes/only-flow-moves", test_only_flow_moves);
  g_test_add_func ("/shapes/joints-follow-the-designer", test_joints_follow_the_designer);
  g_test_add_data_func ("/shapes/incremental", &scales[0], test_incremental);
  g_test_add_data_func ("/shapes/incremental-scaled", &scales[1], test_incremental);
  return g_test_run ();
}
