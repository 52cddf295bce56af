/* .msg files as people save them, and the mistakes that they make in them. */
#include "tests/widgets/pixels.h"
#include "widgets/mask/check.h"

#define OBJECT "<messages variable='WORD' file='a.msg'/>\n"

static void
assert_says (TestPlant *plant, PulScene *scene, const char *value, const char *expected)
{
  PulObject *object = pul_mask_object (scene->mask, 0);
  test_plant_set (plant, "WORD", value);
  g_autofree char *text = pul_object_class (object)->get_text (object);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_as_saved (void)
{
  static const char *const cases[][3] = {
    { "UTF-8", "",
      "# Steps\n\n*, \"Other\", Dialog, RGB-0-0-0, RGB-0-255-128,  \n3..0x10, \"Zażółć, "
      "\"\"gęślą\"\"\"\n" },
    { "UTF-8", "", "\uFEFF3 .. 16,\"Zażółć, \"\"gęślą\"\"\",,,,no\r\n*,Other" },
    { "UTF-16", "", "*\tOther\t\t\r\n3…16\t\"Zażółć, \"\"gęślą\"\"\"\t\trgb-1-2-3\r\n" },
    { "Windows-1250", "", "sep=;\r\n*;Other;;;\r\n;;;;\r\n3..16;\"Zażółć, \"\"gęślą\"\"\";;;\r\n" },
    { "CP852", "encoding='CP852' delimiter='|'", "*,|Other|\r\n3..16,|Zażółć, \"gęślą\"|\r\n\x1A" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *object =
          g_strdup_printf ("<messages variable='WORD' file='Steps' %s/>", cases[i][1]);
      g_autoptr (TestPlant) plant = test_plant_new (object);
      gsize length;
      g_autofree char *bytes =
          g_convert (cases[i][2], -1, cases[i][0], "UTF-8", NULL, &length, NULL);
      test_folder_write (plant->folder, "Messages/STEPS.MSG", "");
      g_assert_true (g_file_set_contents (test_folder_path (plant->folder, "Messages/STEPS.MSG"),
                                          bytes, (gssize) length, NULL));
      pul_check_masks (plant->library, plant->problems);
      g_assert_cmpuint (plant->problems->errors, ==, 0);

      g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
      assert_says (plant, scene, "2", "Other");
      assert_says (plant, scene, "3", "Zażółć, \"gęślą\"");
      assert_says (plant, scene, "16", "Zażółć, \"gęślą\"");
      assert_says (plant, scene, "17", "Other");
    }
}

static void
test_mistakes (void)
{
  static const char *const lines[][2] = {
    { "1,One", NULL },
    { "1,Again", "line 1 already has a message for 1" },
    { "20..50,High", NULL },
    { "10..30,Low", "line 3 already has a message for 20" },
    { "70..60,Back", "the range 70..60 is empty" },
    { "x,Word", "expected a number" },
    { "1.000,Dot", "expected a number" },
    { ",Nothing", "expected a number" },
    { "80..,Open", "expected a number" },
    { "81", "the message has no text" },
    { "82,\"Open", "a quotation mark is not closed" },
    { "83,a,RGB-1-2-3", "expected a font" },
    { "84,a,$none", "styles.xml has no font" },
    { "85,a,,RGB-1-2-300", "expected three numbers" },
    { "86,a,,,Dialog", "expected a colour" },
    { "87,a,,,,Q", "expected " },
    { "88,a,,,,FB,red", "blinking with F needs" },
    { "89,a,,,,,,,more", "the line has more than 8 fields" },
    { "90,Pump 1, tripped", "a text that holds the separator needs quotation marks" },
  };
  g_autoptr (TestPlant) plant = test_plant_new (OBJECT OBJECT);
  g_autoptr (GString) file = g_string_new (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    g_string_append_printf (file, "%s\n", lines[i][0]);
  test_folder_write (plant->folder, "messages/a.msg", file->str);
  pul_check_masks (plant->library, plant->problems);

  guint count = 1;
  test_assert_problem (plant->problems, "a.msg:1: the default message is missing");
  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    if (lines[i][1])
      {
        g_autofree char *expected = g_strdup_printf ("a.msg:%d: %s", (int) i + 1, lines[i][1]);
        test_assert_problem (plant->problems, expected);
        count++;
      }
  g_assert_cmpuint (plant->problems->list->len, ==, count);
}

static void
test_which_file (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<messages variable='WORD' file='../a.msg'/>\n"
      "<messages file='..\\a.msg'/>\n<messages file='/a.msg'/>\n<messages file='absent'/>\n"
      "<messages file='twice' delimiter=','/>\n<messages file='twice'/>\n");
  test_folder_write (plant->folder, "a.msg", "*,Outside\n");
  test_folder_write (plant->folder, "messages/twice.msg", "*,One\n*,Two\n");
  pul_check_masks (plant->library, plant->problems);
  test_assert_problem (plant->problems, "main.mask:2: file: “../a.msg” is not a file inside");
  test_assert_problem (plant->problems, "main.mask:3: file: “..\\a.msg” is not a file inside");
  test_assert_problem (plant->problems, "main.mask:4: file: “/a.msg” is not a file inside");
  test_assert_problem (plant->problems, "main.mask:5: file: there is no file messages/absent.msg");
  test_assert_problem (plant->problems, "main.mask:6: delimiter: ");
  test_assert_problem (plant->problems, "twice.msg:2: line 1 already has the default");

  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  assert_says (plant, scene, "0", "?");
}

/* The default text must not stand in for the line that could not be read. */
static void
test_faulty_file_at_work (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (OBJECT);
  test_folder_write (plant->folder, "messages/a.msg", "*,All is well\n1,Slow\n2,Fire,,rde\n");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_assert_true (pul_mask_object (scene->mask, 0)->faulty);
  assert_says (plant, scene, "1", "Slow");
  assert_says (plant, scene, "2", "?");

  test_folder_write (plant->folder, "messages/a.msg", "*,All is well\n2,Fire,,red\n");
  g_autoptr (PulScene) reopened = test_plant_run (plant, test_plant_mask (plant));
  g_assert_false (pul_mask_object (reopened->mask, 0)->faulty);
  assert_says (plant, reopened, "2", "Fire");
  assert_says (plant, reopened, NULL, "Fire?");
}

static void
test_colors (void)
{
  static const struct
  {
    const char *fields;
    guint32 colors[2][2]; /* of the letters and the background, in each phase */
  } cases[] = {
    { "NO,red,red", { { 0x102030, 0x00FF80 }, { 0x102030, 0x00FF80 } } },
    { "X", { { 0x102030, 0x00FF80 }, { 0xEFDFCF, 0xFF007F } } },
    { "FX", { { 0x102030, 0x00FF80 }, { 0xEFDFCF, 0x00FF80 } } },
    { "BX", { { 0x102030, 0x00FF80 }, { 0x102030, 0xFF007F } } },
    { "F,red", { { 0x102030, 0x00FF80 }, { 0xFF0000, 0x00FF80 } } },
    { "B,,$alarm", { { 0x102030, 0x00FF80 }, { 0x102030, 0xD62828 } } },
    { "FB,red,#00f", { { 0x102030, 0x00FF80 }, { 0xFF0000, 0x0000FF } } },
  };

  g_autoptr (TestPlant) plant =
      test_plant_new ("<messages variable='WORD' file='a' height='80' font-size='60'/>");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *line =
          g_strconcat ("*,H,,RGB-16-32-48,RGB-000-255-128,", cases[i].fields, NULL);
      test_folder_write (plant->folder, "messages/a.msg", line);
      test_plant_set (plant, "WORD", "0");
      g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
      for (int phase = 0; phase < 2; phase++)
        {
          scene->blinked = phase;
          g_assert_true (test_shows (scene, cases[i].colors[phase][0]));
          g_assert_cmphex (test_pixel (scene, 200, 40), ==, cases[i].colors[phase][1]);
        }
      test_plant_set (plant, "WORD", NULL);
      g_assert_cmphex (test_pixel (scene, 200, 40), ==, 0xF1F2F3);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/messages/as-saved", test_as_saved);
  g_test_add_func ("/messages/mistakes", test_mistakes);
  g_test_add_func ("/messages/which-file", test_which_file);
  g_test_add_func ("/messages/faulty-file-at-work", test_faulty_file_at_work);
  g_test_add_func ("/messages/colors", test_colors);
  return g_test_run ();
}
