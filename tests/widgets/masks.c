/* Mask files, the classes of objects, and painting. */
#include "tests/widgets/plant.h"
#include "widgets/mask/check.h"
#include "widgets/mask/export.h"
#include "widgets/mask/scene-input.h"
#include "widgets/objects/objects.h"

#define HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

static char *
digest_scene (PulScene *scene)
{
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  return test_digest_tiles (painter);
}

static guint32
pixel_at (PulScene *scene, int x, int y)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1, 1);
  cairo_t *cr = cairo_create (surface);
  cairo_translate (cr, -x, -y);
  pul_scene_draw (scene, cr, NULL, 1);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  guint32 pixel = *(guint32 *) cairo_image_surface_get_data (surface) & 0xFFFFFF;
  cairo_surface_destroy (surface);
  return pixel;
}

static void
bind_to_word (PulElement *element, const PulField *field, gpointer bound)
{
  if (strcmp (field->property->name, "variable") != 0)
    return;
  pul_element_put (element, "variable", "WORD");
  *(gboolean *) bound = TRUE;
}

static void
test_class (gconstpointer class)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  PulMask *mask = test_plant_mask (plant);
  g_autoptr (PulScene) empty = test_plant_run (plant, mask);
  g_autofree char *blank = digest_scene (empty);

  gboolean bound = FALSE;
  PulObject *object = pul_object_new (class);
  pul_element_walk (&object->element, bind_to_word, &bound);
  g_ptr_array_add (mask->element.children, object);
  g_autofree char *saved = pul_mask_to_xml (mask);
  g_autoptr (PulMask) reloaded = pul_mask_parse (saved, "main.mask", plant->problems);
  g_autofree char *saved_again = pul_mask_to_xml (reloaded);
  pul_check_masks (plant->library, plant->problems);
  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  g_assert_cmpstr (saved, ==, saved_again);

  if (((const PulObjectClass *) class)->unseen || ((const PulObjectClass *) class)->get_inner_box)
    {
      g_autoptr (PulScene) designed = pul_scene_new (reloaded, plant->library, NULL, NULL);
      g_autofree char *stand_in = digest_scene (designed);
      g_assert_cmpstr (stand_in, !=, blank);
      return;
    }

  test_plant_set (plant, "WORD", "0");
  g_autoptr (PulScene) original = test_plant_run (plant, mask);
  g_autoptr (PulScene) scene = test_plant_run (plant, reloaded);
  g_autofree char *before = digest_scene (original);
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  g_autofree char *good = test_digest_tiles (painter);
  g_assert_cmpstr (good, !=, blank);
  g_assert_cmpstr (good, ==, before);

  test_plant_set (plant, "WORD", NULL);
  g_autofree char *bad = test_digest_tiles (painter);
  g_assert_cmpint (strcmp (good, bad) != 0, ==, bound);
}

static void
test_same_bytes (void)
{
  static const char text[] =
      HEAD "<!-- before -->\n"
           "<mask format=\"1\" title=\"Żółć &amp; &lt;co>\" width=\"300\">\n"
           "  <!-- among -->\n"
           "  <text y=\"2.50\" x=\"0\" text=\"two&#10;lines &quot;here&quot;\" glow=\"yes\"/>\n"
           "  <gauge x=\"1\">\n"
           "    <needle/>\n"
           "  </gauge>\n"
           "  <texts width=\"wide\">\n"
           "    <state text=\"a\"/>\n"
           "    <sound/>\n"
           "  </texts>\n"
           "</mask>\n";
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulMask) mask = pul_mask_parse (text, "a.mask", problems);
  g_autoptr (PulMask) copy = pul_mask_copy (mask);
  g_autofree char *saved = pul_mask_to_xml (copy);
  g_assert_cmpstr (saved, ==, text);
  test_assert_problem (problems, "a.mask:5: unknown attribute “glow”");
  test_assert_problem (problems, "a.mask:6: unknown element");
  test_assert_problem (problems, "a.mask:9: width: ");
  test_assert_problem (problems, "a.mask:11: unknown element");
  g_assert_cmpuint (problems->list->len, ==, 4);
}

static void
test_not_a_mask (void)
{
  static const char *const cases[][2] = {
    { "<mask format='1'>\n<text>\n</mask>", "a.mask:3: " },
    { "\n<mask format='2'/>", "a.mask:2: " },
    { "<application format='1'/>", "a.mask:1: " },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PulProblems) problems = pul_problems_new ();
      g_assert_null (pul_mask_parse (cases[i][0], "a.mask", problems));
      test_assert_problem (problems, cases[i][1]);
    }
}

static void
test_check (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<number name='a' variable='NOWHERE'/>\n"
                                                "<button name='A' action='OPEN_MASK absent'/>\n"
                                                "<bar variable='NOTE' from='1' to='1'/>\n"
                                                "<texts coding='user'>\n<state/></texts>\n"
                                                "<picture file='absent.png'/>\n"
                                                "<picture file='../outside.svg'/>\n");
  test_folder_write (plant->folder, "outside.svg",
                     "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>");
  pul_check_masks (plant->library, plant->problems);
  static const char *const expected[] = {
    "main.mask:2: variable: ",
    "main.mask:3: another object",
    "main.mask:3: action: the mask “absent” is missing",
    "main.mask:4: variable: “NOTE” is not a single number",
    "main.mask:4: the two ends",
    "main.mask:6: in user coding",
    "main.mask:7: file: pictures/absent.png",
    "main.mask:8: file: “../outside.svg” is not a file inside",
  };
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    test_assert_problem (plant->problems, expected[i]);
  g_assert_cmpuint (plant->problems->list->len, ==, G_N_ELEMENTS (expected));
}

static void
paint_blue (cairo_t *cr, gpointer unused)
{
  cairo_set_source_rgb (cr, 0, 0, 1);
  cairo_paint (cr);
}

static void
test_pictures (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<picture file='red.svg'/><picture x='100' file='blue.png' stretch='true'/>\n"
                      "<picture x='200' file='broken.png'/>\n");
  test_folder_write (plant->folder, "pictures/red.svg",
                     "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'>"
                     "<rect width='2' height='1' fill='#f00'/></svg>");
  test_folder_write (plant->folder, "pictures/broken.png", "no picture");
  g_assert_true (pul_export (test_folder_path (plant->folder, "pictures/blue.png"), 8, 2,
                             paint_blue, NULL, NULL));
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  g_assert_cmphex (pixel_at (scene, 48, 48), ==, 0xFF0000);
  g_assert_cmphex (pixel_at (scene, 48, 10), ==, 0xDFE1E3); /* in proportion: rows 24 to 71 */
  g_assert_cmphex (pixel_at (scene, 148, 10), ==, 0x0000FF);
  g_assert_cmphex (pixel_at (scene, 248, 10), ==, 0xF1F2F3); /* the placeholder */
  pul_check_masks (plant->library, plant->problems);
  test_assert_problem (plant->problems,
                       "main.mask:3: file: pictures/broken.png: this is not a picture");
}

static void
test_codings (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<texts variable='WORD' first-bit='1'><state/><state/><state/></texts>\n"
      "<texts variable='WORD' coding='natural'><state/><state/><state/><state/></texts>\n"
      "<texts variable='WORD' coding='user'><state code='1-0'/><state code='-1'/></texts>\n");
  static const int states[9][3] = { { 0, 0, -1 },  { 0, 1, 1 },   { 1, 2, -1 },
                                    { 1, -1, 1 },  { 2, 3, 0 },   { 2, -1, 1 },
                                    { -1, -1, 0 }, { -1, -1, 1 }, { 0, 0, -1 } };
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  for (guint word = 0; word < G_N_ELEMENTS (states); word++)
    {
      test_plant_set (plant, "WORD", (char[]){ (char) ('0' + word), 0 });
      for (guint i = 0; i < 3; i++)
        {
          PulObject *object = pul_mask_object (scene->mask, i);
          g_autofree char *text = pul_object_class (object)->get_text (object);
          g_assert_cmpint (pul_object_class (object)->get_state (object), ==, states[word][i]);
          g_assert_cmpstr (text, ==, states[word][i] < 0 ? "?" : "");
        }
    }
}

static void
test_faulty_is_marked (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<texts variable='WORD' coding='natrual'><state text='Stopped'/></texts>\n"
                      "<texts variable='no name'><state text='Stopped'/></texts>\n"
                      "<button background='gren' font-size='big' bould='true'/>\n"
                      "<button levl='3'/>\n");
  test_plant_set (plant, "WORD", "0");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_assert_true (pul_mask_object (scene->mask, 0)->faulty);
  g_assert_true (pul_mask_object (scene->mask, 1)->faulty);
  /* A mistake in its looks must not disable a stop button. */
  g_assert_false (pul_mask_object (scene->mask, 2)->faulty);
  g_assert_true (pul_mask_object (scene->mask, 3)->faulty);

  g_autofree char *marked = digest_scene (scene);
  pul_mask_object (scene->mask, 0)->faulty = pul_mask_object (scene->mask, 1)->faulty = FALSE;
  g_autofree char *plain = digest_scene (scene);
  g_assert_cmpstr (marked, !=, plain);
}

/* A good text that ends in a question mark reads like a bad one that does not. */
static void
test_same_text_other_quality (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("<number variable='NOTE'/>");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  test_assert_repaint_changes_nothing (scene, painter);
  test_plant_set (plant, "NOTE", "?");
  test_assert_repaint_changes_nothing (scene, painter);
}

static void
change_something (TestPlant *plant, PulScene *scene, GRand *random)
{
  static const char *const names[] = { "LEVEL", "WORD", "TARGET" };
  const char *name = names[g_rand_int_range (random, 0, 3)];
  g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 0, 110));
  switch (g_rand_int_range (random, 0, 8))
    {
    case 0:
      test_plant_set (plant, name, NULL);
      break;
    case 1:
      pul_clock_advance (plant->sandbox->clock, g_rand_int_range (random, 0, 3000000));
      break;
    case 2:
      pul_scene_key (scene, "Tab");
      break;
    case 3:
      pul_scene_key (scene, "Enter");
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
      "<rectangle x='200' y='200' fill='#ff000040' radius='9'/>\n"
      "<chart x='10' y='150' width='300' height='160' horizon='1m'><curve variable='LEVEL'/><curve "
      "variable='WORD'/></chart>\n"
      "<pipeline points='5,5 255,20 260,270 400,250' variable='WORD'><state/><state "
      "flow='true'/></pipeline>\n"
      "<pipeline points='330,100 360,100' thickness='1' variable='WORD'><state "
      "flow='true'/><state/></pipeline>\n"
      "<bar x='230.5' y='30.3' variable='LEVEL' limit-lo='TARGET' base='TARGET'/>\n"
      "<bar x='400' y='250' width='10' height='10' variable='LEVEL'/>\n"
      "<number x='220' y='50' variable='LEVEL' control='TARGET' limit-hihi='WORD&amp;3'/>\n"
      "<number x='400' y='10' width='9' height='4' variable='TARGET'/>\n"
      "<texts x='240' y='240' control='WORD'><state text='Ågj'/><state text='b'/><state "
      "text='c'/></texts>\n"
      "<button x='150' y='70' text='Go' send='confirm'/><text x='225' y='40' text='Over'/>\n");
  g_assert_cmpuint (plant->problems->list->len, ==, 0);
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter =
      pul_painter_new (scene, *(const double *) scale, NULL, NULL, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  for (int i = 0; i < 100; i++)
    {
      change_something (plant, scene, random);
      test_assert_repaint_changes_nothing (scene, painter);
    }
}

int
main (int argc, char **argv)
{
  static const double scales[] = { 1, 1.37 };
  g_test_init (&argc, &argv, NULL);
  for (const PulObjectClass *const *each = pul_object_classes; *each; each++)
    {
      g_autofree char *path = g_strconcat ("/objects/class/", (*each)->element.name, NULL);
      g_test_add_data_func (path, *each, test_class);
    }
  g_test_add_func ("/objects/pictures", test_pictures);
  g_test_add_func ("/objects/faulty-is-marked", test_faulty_is_marked);
  g_test_add_func ("/objects/codings", test_codings);
  g_test_add_func ("/mask/same-bytes", test_same_bytes);
  g_test_add_func ("/mask/not-a-mask", test_not_a_mask);
  g_test_add_func ("/mask/check", test_check);
  g_test_add_func ("/painter/same-text-other-quality", test_same_text_other_quality);
  g_test_add_data_func ("/painter/incremental", &scales[0], test_incremental);
  g_test_add_data_func ("/painter/incremental-scaled", &scales[1], test_incremental);
  return g_test_run ();
}
