/* Reading and changing .tbl files, texts for values, and the painting of a table. */

#include "runtime/base/format.h"
#include "runtime/variables/reading.h"
#include "runtime/variables/search.h"
#include "tests/widgets/plant.h"
#include "widgets/objects/table.h"
#include "widgets/table/editing.h"
#include "widgets/table/filter.h"

#include <math.h>

/* In Windows-1250, with the spellings that asix's own files have. */
static const char as_asix_saves[] =
    "[Table]\r\nTitle=\xA3\xB9ka - "
    "pompy\r\nPosition=12,34\r\nNumberOfColumns=4\r\nNumberOfRows=6\r\n"
    "ValueColumnNo=3\r\nFont=MS Sans Serif,17,[],EastEurope\r\nFormat=%6.3f\r\nBar=0\r\nGrid=1\r\n"
    "Stripe=0\r\nErrorFormat=\r\nWidth=-1\r\nHight=222\r\nDisplacement=50\r\n\r\n"
    "[Colors]\r\nBackground=1,2,3\r\nFont=4,5,6\r\nStripe=7,8,9\r\nStripeFont=9,9,"
    "9\r\nStripeBlinking=1\r\n"
    "LimitHHBackground=16,0,0\r\nLimitHHDefaultItBackground=1\r\nLimitH=1\r\nLimitHFont=32,0,0\r\n"
    "LimitLLBlinking=1\r\nLimitLDefaultItBackground=0\r\nErrorDefaultItBackground=1\r\n\r\n"
    "[Columns],11\r\n2=Opis,22\r\n3=Warto\x9C\xE6,8\r\n4=Jedn.,5\r\n\r\n"
    "[Rows]\r\n 1=LEVEL\r\n 2=\r\n 4=word\r\n";

static char *
join_rows (const PulTableDefinition *table)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < table->rows->len; i++)
    g_string_append_printf (text, "%s,", pul_table_definition_get_row (table, i));
  return g_string_free (text, FALSE);
}

static void
test_as_asix_saves (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ("t.tbl", as_asix_saves, NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *text = pul_table_text_read (test_folder_path (folder, "t.tbl"), NULL, problems);
  g_autoptr (PulTableDefinition) table = pul_table_definition_parse (text, "t.tbl", problems);
  g_autofree char *rows = join_rows (table);
  const PulTone *tones = table->tones;

  g_assert_cmpuint (problems->list->len, ==, 0);
  g_assert_cmpstr (table->settings[PUL_SETTING_TITLE].text, ==, "Łąka - pompy");
  g_assert_cmpstr (rows, ==, "LEVEL,,,word,,,");
  g_assert_true (table->place.x == 12 && table->place.y == 34 && isnan (table->size.x)
                 && table->size.y == 222);
  g_assert_true (table->style.size == 17 && table->displacement == 0.5 && !table->style.bold);
  g_assert_true (!table->has_headings && table->has_grid && !table->has_stripes);
  g_assert_cmpstr (table->format, ==, "%6.3f");
  g_assert_cmpstr (table->headings[PUL_CELL_VALUE], ==, "Wartość");
  g_assert_cmpmem (table->widths, sizeof table->widths, ((int[]){ 11, 22, 8, 5 }),
                   sizeof table->widths);
  g_assert_cmphex (tones[PUL_TONE_PLAIN].ink, ==, 0x040506FF);
  g_assert_cmphex (tones[PUL_TONE_STRIPE].background, ==, 0x070809FF);
  g_assert_cmphex (tones[PUL_TONE_HI].ink, ==, 0x200000FF);
  g_assert_true (tones[PUL_TONE_STRIPE].blinks && tones[PUL_TONE_HI].blinks
                 && tones[PUL_TONE_LO_LO].blinks);
  g_assert_true (tones[PUL_TONE_HI_HI].keeps_background && tones[PUL_TONE_ERROR].keeps_background);
  g_assert_false (tones[PUL_TONE_HI_HI].blinks || tones[PUL_TONE_LO].blinks);
}

static void
test_other_spellings (void)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulTableDefinition) table = pul_table_definition_parse (
      "[TABLE]\nHEIGHT = 90\nSTRIPES = 0\nFONT = Arial, -20, [Bold,Italic], "
      "238\n[COLOURS]\nBARBACKGROUND = 1, 1, 1\nBARFONT=red\nLIMITLTBACKGROUND = 2, 2, "
      "2\nLIMITLLTBACKGROUND = 3, 3, 3\n",
      "t.tbl", problems);

  g_assert_cmpuint (problems->list->len, ==, 0);
  g_assert_true (table->size.y == 90 && !table->has_stripes && table->style.size == 20
                 && table->style.bold && table->style.italic);
  g_assert_cmphex (table->tones[PUL_TONE_STRIPE].background, ==, 0x010101FF);
  g_assert_cmphex (table->tones[PUL_TONE_LO].background, ==, 0x020202FF);
  g_assert_cmphex (table->tones[PUL_TONE_LO_LO].background, ==, 0x030303FF);
}

static void
test_mistakes (void)
{
  static const char *const expected[] = { "t.tbl:1: expected a section",
                                          "t.tbl:3: Width: ",
                                          "t.tbl:4: warning: unknown setting “Titel”",
                                          "t.tbl:5: Format: ",
                                          "t.tbl:7: Font: ",
                                          "t.tbl:8: warning: unknown section",
                                          "t.tbl:12: warning: there is a row 1 already",
                                          "t.tbl:13: expected a whole number from 1 to 10000",
                                          "t.tbl:14: expected 1=NAME" };
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulTableDefinition) table =
      pul_table_definition_parse ("a=1\n[Table]\nWidth=wide\nTitel=x\nFormat=%q\n[Colors]\nFont=1,"
                                  "2,300\n[Mine]\nx=y\n[Rows]\n1=A\n1=B\n99999999=C\nD\n",
                                  "t.tbl", problems);
  g_autofree char *rows = join_rows (table);

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    test_assert_problem (problems, expected[i]);
  g_assert_cmpuint (problems->list->len, ==, G_N_ELEMENTS (expected));
  g_assert_cmpstr (rows, ==, "A,B,");
}

static void
assert_text (char *taken, const char *expected)
{
  g_assert_cmpstr (taken, ==, expected);
  g_free (taken);
}

#define HEAD(count) "[Table]\nHight = 5\nOwn=1\nNumberOfRows=" count "\n\n[Rows]\n; pumps\n"

static void
test_editing (void)
{
  static const char text[] = HEAD ("3") " 1=A ; first\n 2=\n 3=C\n\n[Mine]\n1=A\n";
  g_autoptr (GHashTable) renames = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autoptr (GError) error = NULL;

  g_hash_table_insert (renames, (gpointer) "a", (gpointer) "Z");
  assert_text (pul_table_text_rename (text, renames),
               HEAD ("3") " 1=Z ; first\n 2=\n 3=C\n\n[Mine]\n1=A\n");
  assert_text (pul_table_text_move (text, 0, 2, 1),
               HEAD ("3") " 1=C\n 2=A ; first\n 3=\n\n[Mine]\n1=A\n");
  assert_text (pul_table_text_move (text, 0, 1, -1), text);
  assert_text (pul_table_text_splice (text, 1, 2, NULL, NULL),
               HEAD ("1") " 1=A ; first\n\n[Mine]\n1=A\n");
  assert_text (pul_table_text_splice (text, 1, 1, (const char *[]){ "X", "Y", NULL }, NULL),
               HEAD ("4") " 1=A ; first\n2=X\n3=Y\n 4=C\n\n[Mine]\n1=A\n");
  assert_text (pul_table_text_set (text, PUL_SETTING_HEIGHT, "5"), text);
  assert_text (pul_table_text_set ("[Table]\nHight = 5\n", PUL_SETTING_HEIGHT, "7"),
               "[Table]\nHight =7\n");
  assert_text (pul_table_text_set ("[Table]\n\n[Rows]", PUL_SETTING_TITLE, "a\n[b]"),
               "[Table]\nTitle=a [b]\n\n[Rows]");
  assert_text (
      pul_table_text_set ("[Rows]\n", pul_tone_setting (PUL_TONE_HI, PUL_TONE_FONT), "1,2,3"),
      "[Rows]\n\n[Colors]\nLimitHFont=1,2,3\n");
  g_assert_null (
      pul_table_text_splice ("[Rows]\n10000=A\n", 0, 0, (const char *[]){ "B", NULL }, &error));
  g_assert_nonnull (strstr (error->message, "10000"));

  g_auto (GStrv) names = pul_table_split_names ("A B\r\n\r\nC\tits description\r\n", NULL);
  g_assert_cmpstrv (names, ((const char *[]){ "A", "B", "", "C", NULL }));
  g_assert_null (pul_table_split_names ("A=1", NULL));
}

static void
test_filter (void)
{
  g_assert_true (pul_table_filter_fits ("k##_?*a", "K15_Żara"));
  g_assert_true (pul_table_filter_fits ("*", ""));
  g_assert_false (pul_table_filter_fits ("K?", "K1"));
  g_assert_false (pul_table_filter_fits ("K#", "KA"));
  g_assert_false (pul_table_filter_fits ("K", "K1"));
}

static void
test_value_texts (void)
{
  static const char format[] = "%@ 0=\"OFF\" ; 1 = \"ON; 50 %d\";-2=\"\"";

  g_assert_true (pul_format_check (format, NULL));
  assert_text (pul_format_value (format, &(PulValue){ PUL_KIND_REAL, .d = 0 }), "OFF");
  assert_text (pul_format_value (format, &(PulValue){ PUL_KIND_INT, .i = 1 }), "ON; 50 %d");
  assert_text (pul_format_value (format, &(PulValue){ PUL_KIND_INT, .i = 2 }), "(2)");
  assert_text (pul_format_value (format, &(PulValue){ PUL_KIND_REAL, .d = 0.9999999 }),
               "(0.9999999)");
  assert_text (pul_format_bare (format, &(PulValue){ PUL_KIND_INT, .i = 1 }, NULL), "1");
  assert_text (
      pul_reading_write (&(PulSample){ pul_value_int (0), 0, PUL_STATUS_STALE }, format, NULL),
      "OFF?");
  for (const char *const *faulty = (const char *[]){ "%@", "%@ 0=OFF", "%@ x=\"a\"", "%@ 0=\"a",
                                                     "%@ 1=\"a\";1=\"b\"", NULL };
       *faulty; faulty++)
    g_assert_false (pul_format_check (*faulty, NULL));
}

static void
test_search (void)
{
  static const struct
  {
    const char *text;
    guint count;
  } cases[] = { { "", 3 },  { "żółt", 1 }, { "p?", 2 },  { "p*  hall", 1 },
                { "1", 2 }, { "*1", 1 },   { "none", 0 } };

  g_autoptr (TestFolder) folder = test_folder_new (
      "application.xml",
      "<application format='1'><channel name='L' driver='NONE'/><variables "
      "file='v.csv'/></application>",
      "v.csv", "Name,Channel,Description,Group\nP1,L,ŻÓŁTA,Hall\nP2,L,Second,Yard\nT10,L,,Hall\n",
      NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulVariableSearch) search = pul_variable_search_new (project->variables);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) ids = pul_variable_search_run (search, cases[i].text);
      g_assert_cmpuint (ids->len, ==, cases[i].count);
    }
}

static void
add_damage (PulBox box, gpointer area)
{
  *(double *) area += box.width * box.height;
}

static void
test_painting (void)
{
  static const char *const names[] = { "LEVEL", "WORD", "TARGET" };
  g_autoptr (TestPlant) plant =
      test_plant_new ("<table x='10.5' y='150' width='440' height='150' file='t'/>");
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  double area = 0;

  test_folder_write (plant->folder, "tables/t.tbl",
                     "[Table]\nGrid=1\n[Colors]\nLimitH=1\nErrorBlinking=1\n[Rows]\n1=LEVEL\n2="
                     "GONE\n4=WORD\n5=TARGET\n7=NOTE\n");
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1.3, NULL, NULL, NULL);
  for (int i = 0; i < 60; i++)
    {
      g_autofree char *value = g_strdup_printf ("%d", g_rand_int_range (random, 60, 100));

      test_plant_set (plant, names[g_rand_int_range (random, 0, 3)], i % 5 ? value : NULL);
      pul_clock_advance (plant->sandbox->clock, g_rand_int_range (random, 0, 700000));
      if (i % 7 == 0)
        pul_scene_zoom (scene, PUL_INPUT_SCROLL, (PulXY){ 100, 200 }, i % 2 ? -1 : 1);
      test_assert_repaint_changes_nothing (scene, painter);
    }

  pul_scene_zoom (scene, PUL_INPUT_SCROLL, (PulXY){ 100, 200 }, -9);
  test_assert_repaint_changes_nothing (scene, painter);
  pul_scene_set_viewer (scene, add_damage, &area);
  area = 0;
  test_plant_set (plant, "NOTE", "hidden");
  g_assert_cmpfloat (area, ==, 0);
  test_plant_set (plant, "LEVEL", "1");
  g_assert_true (area > 0 && area < 440 * 150 / 10.0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tables/as-asix-saves", test_as_asix_saves);
  g_test_add_func ("/tables/other-spellings", test_other_spellings);
  g_test_add_func ("/tables/mistakes", test_mistakes);
  g_test_add_func ("/tables/editing", test_editing);
  g_test_add_func ("/tables/filter", test_filter);
  g_test_add_func ("/tables/value-texts", test_value_texts);
  g_test_add_func ("/tables/search", test_search);
  g_test_add_func ("/tables/painting", test_painting);
  return g_test_run ();
}
