/* The editors of tables, of application.xml and of bitmaps, without their widgets. */
#include "designer/project/alarm-sheets.h"
#include "designer/project/bitmap.h"
#include "designer/project/cells.h"
#include "designer/project/settings.h"
#include "runtime/variables/columns.h"
#include "tests/designer/drawing.h"

typedef struct
{
  TestPlant *plant;
  PulDesk desk;
  PulFile *file;
  GArray *rows;
} Fixture;

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plant = test_plant_new ("");
  f->desk = (PulDesk){ f->plant->library };
  f->rows = g_array_new (FALSE, FALSE, sizeof (guint));
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  g_array_unref (f->rows);
  pul_file_close (f->file);
  test_plant_free (f->plant);
}

static gpointer
open_file (Fixture *f, const PulFileClass *class, const char *name, const char *contents)
{
  if (contents)
    test_folder_write (f->plant->folder, name, contents);
  f->file = pul_file_open (class, test_folder_path (f->plant->folder, name), &f->desk, NULL);
  g_assert_nonnull (f->file);
  return f->file;
}

static PulBlock
block_of (Fixture *f, guint row, guint n_rows, guint column, guint n_columns)
{
  g_array_set_size (f->rows, 0);
  for (guint i = row; i < row + n_rows; i++)
    g_array_append_val (f->rows, i);
  return (PulBlock){ f->rows, column, n_columns };
}

static void
assert_text (Fixture *f, const char *expected)
{
  g_autofree char *text = test_serialise (f->file);
  g_assert_cmpstr (text, ==, expected);
}

#define AS_SAVED(cell)                                                                             \
  "\xEF\xBB\xBF"                                                                                   \
  "Plant 4\r\nchannel;Name;Note\r\nLOCAL;\"A\";\"x;y\"\r\n\r\nLOCAL;B;" cell "\r\nLOCAL;C; z\r\n"

static void
test_form_is_kept (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "variables.csv", AS_SAVED (""));

  assert_text (f, AS_SAVED (""));
  pul_sheet_begin (sheet);
  pul_sheet_set (sheet, 1, pul_sheet_find_column (sheet, "note"), "a \"b\";");
  pul_sheet_commit (sheet);
  assert_text (f, AS_SAVED ("\"a \"\"b\"\";\""));

  g_autoptr (GArray) lines = pul_sheet_list_lines (sheet);
  g_autoptr (GArray) found = pul_sheet_filter (sheet, "local Note:X");
  g_assert_cmpuint (g_array_index (lines, guint, 1), ==, 5);
  g_assert_cmpuint (found->len, ==, 1);
}

static void
test_paste (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "variables.csv", "Name,Channel\nA,LOCAL\n");
  PulBlock block = block_of (f, 1, 1, 0, 1);

  pul_cells_paste (sheet, &block, f->rows,
                   "Unit\tname\tChannel\r\n°C\tB\tPLC\r\n\"a\tb\"\t=C\tPLC\r\n");
  assert_text (f, "Name,Channel,Unit\nA,LOCAL\nB,PLC,°C\n=C,PLC,a\tb\n");

  /* A spreadsheet must not take it for a formula. */
  block = block_of (f, 2, 1, 0, 3);
  g_autofree char *copied = pul_cells_copy (sheet, &block);
  g_assert_cmpstr (copied, ==, "'=C\t\tPLC\n");
  pul_file_go (f->file, FALSE);
  assert_text (f, "Name,Channel\nA,LOCAL\n");
}

static void
test_series (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "variables.csv",
                               "Name,Channel,Address\nT08,PLC1,3/HR10:f32\n");
  PulBlock block = block_of (f, 0, 3, 0, 4);

  pul_cells_fill (sheet, &block, TRUE);
  assert_text (
      f, "Name,Channel,Address\nT08,PLC1,3/HR10:f32\nT09,PLC1,3/HR12:f32\nT10,PLC1,3/HR14:f32\n");

  pul_sheet_begin (sheet);
  pul_sheet_set (sheet, 0, PUL_COLUMN_ADDRESS, "HR5.15");
  pul_sheet_set (sheet, 1, PUL_COLUMN_ADDRESS, "");
  pul_sheet_set (sheet, 1, PUL_COLUMN_NAME, "T18");
  pul_sheet_commit (sheet);
  pul_cells_fill (sheet, &block, TRUE);
  assert_text (f, "Name,Channel,Address\nT08,PLC1,HR5.15\nT18,PLC1,HR6.0\nT28,PLC1,HR6.1\n");
}

static void
test_random_edits (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "variables.csv", AS_SAVED ("7"));
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (states, test_serialise (f->file));
  while (states->len < 400)
    {
      guint row = g_rand_int_range (random, 0, (int) sheet->rows->len + 1);
      guint count = g_rand_int_range (random, 1, 4);
      PulBlock block = block_of (f, row, count, g_rand_int_range (random, 0, 24), 2);
      int choice = g_rand_int_range (random, 0, 6);

      if (choice < 2)
        pul_cells_paste (sheet, &block, f->rows, choice ? "V1\t\"x\ny\"\nV2" : "Q7");
      else if (choice == 2)
        pul_cells_fill (sheet, &block, TRUE);
      else if (choice == 3)
        pul_cells_clear (sheet, &block);
      else
        {
          pul_sheet_begin (sheet);
          pul_sheet_set (sheet, row, 0, "W");
          if (choice == 4)
            pul_sheet_insert_rows (sheet, row, 1);
          else
            pul_sheet_remove_rows (sheet, f->rows);
          pul_sheet_commit (sheet);
        }
      if (f->file->steps.done == states->len)
        g_ptr_array_add (states, test_serialise (f->file));
    }
  for (int forward = 0; forward < 2; forward++)
    while (pul_file_can_go (f->file, forward))
      {
        pul_file_go (f->file, forward);
        assert_text (f, states->pdata[f->file->steps.done]);
      }
}

static void
test_settings (Fixture *f, gconstpointer unused)
{
  static const char original[] = "<application format='1'>\n  <!-- ours -->\n  <channel name='PLC' "
                                 "driver='MODBUS_TCPIP' host='a' validity='5s'/>\n</application>\n";
  PulSettings *settings = open_file (f, &pul_settings_class, "application.xml", original);
  g_autoptr (GError) error = NULL;

  assert_text (f, original);
  g_assert_cmpuint (pul_settings_add (settings, "channel"), ==, 1);
  g_assert_null (pul_settings_read_channel (settings, 1, &error));
  g_assert_nonnull (strstr (error->message, "host"));
  pul_settings_set (settings, "channel", 0, "driver", "NONE", NULL);
  pul_settings_set (settings, "masks", 0, "start", "a&b", NULL);
  assert_text (f, "<application format='1'>\n  <!-- ours -->\n  <channel name=\"PLC\" "
                  "driver=\"NONE\" validity=\"5s\"/>\n"
                  "  <channel name=\"PLC2\" driver=\"MODBUS_TCPIP\"/>\n  <masks "
                  "start=\"a&amp;b\"/>\n</application>\n");
  while (pul_file_can_go (f->file, FALSE))
    pul_file_go (f->file, FALSE);
  assert_text (f, original);
}

static void
stroke (PulBitmap *bitmap, PulPen pen, PulPixel from, PulPixel to)
{
  pul_bitmap_press (bitmap, &pen, from);
  pul_bitmap_drag (bitmap, to);
  pul_bitmap_release (bitmap);
}

static void
test_bitmap (Fixture *f, gconstpointer unused)
{
  g_autoptr (GBytes) blank = pul_bitmap_make_blank (8, 6);
  const char *path = test_folder_path (f->plant->folder, "a.png");

  g_assert_true (pul_save_bytes (path, blank, NULL));
  PulBitmap *bitmap = open_file (f, &pul_bitmap_class, "a.png", NULL);
  stroke (bitmap, (PulPen){ PUL_PEN_RECTANGLE, 0xFF0000FF, 1 }, (PulPixel){ 1, 1 },
          (PulPixel){ 4, 4 });
  stroke (bitmap, (PulPen){ PUL_PEN_FLOOD, 0x0000FFFF, 1 }, (PulPixel){ 2, 2 }, (PulPixel){ 2, 2 });
  pul_bitmap_change (bitmap, PUL_BITMAP_MIRROR_ACROSS);

  g_autoptr (GBytes) bytes = f->file->class->serialise (f->file);
  g_assert_true (pul_save_bytes (path, bytes, NULL));
  g_autoptr (PulFile) again = pul_file_open (&pul_bitmap_class, path, &f->desk, NULL);
  g_assert_cmphex (pul_bitmap_get ((PulBitmap *) again, (PulPixel){ 6, 4 }), ==, 0xFF0000FF);
  g_assert_cmphex (pul_bitmap_get ((PulBitmap *) again, (PulPixel){ 4, 3 }), ==, 0x0000FFFF);
  g_assert_cmphex (pul_bitmap_get ((PulBitmap *) again, (PulPixel){ 2, 2 }), ==, 0);
  pul_file_go (f->file, FALSE);
  pul_file_go (f->file, FALSE);
  g_assert_cmphex (pul_bitmap_get (bitmap, (PulPixel){ 2, 2 }), ==, 0);
  g_assert_cmphex (pul_bitmap_get (bitmap, (PulPixel){ 1, 2 }), ==, 0xFF0000FF);
}

static void
test_series_of_fractions_and_bits (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "series.csv",
                               "Name;Channel;Address;LimitLo;LimitHi;WriteMin\n"
                               "B1;PLC;HR0.14;-10;0,5;0.3\nB2;PLC;HR0.15;-5;1;0.2\n");
  PulBlock block = block_of (f, 0, 4, 0, sheet->headings->len);

  pul_cells_fill (sheet, &block, TRUE);
  test_assert_has (f->file, "B2;PLC;HR0.15;-5;1;0.2\nB3;PLC;HR1.0;0;1,5;0.1\nB4;PLC;HR1.1;5;2;0\n");
}

#define ALARMS(second, comment, more)                                                              \
  "# number; type\r\n\r\n1;WARNING;\"High; very\"\r\n" second "\r\n" comment                       \
  "\r\n7;;\"open\r\n" more

static void
test_alarm_sheet (Fixture *f, gconstpointer unused)
{
  PulSheet *sheet =
      open_file (f, &pul_sheet_class, "alarm.def", ALARMS ("; ALARM ;Two", "# Pumps; all", ""));

  g_assert_cmpuint (sheet->rows->len, ==, 4);
  g_assert_cmpstr (pul_sheet_get (sheet, 0, 2), ==, "High; very");
  g_autofree char *source = pul_alarm_sheet_annotate (sheet, 1);
  g_assert_cmpstr (source, ==, "LEVEL");
  g_assert_null (pul_alarm_sheet_annotate (sheet, 2));

  pul_sheet_begin (sheet);
  pul_sheet_set (sheet, 1, 4, "G");
  pul_sheet_set (sheet, 2, 0, "# \"Fans\"; all");
  pul_sheet_set (sheet, 4, 0, "9");
  pul_sheet_set (sheet, 4, 2, "Two\nlines; 5\"");
  g_assert_false (pul_sheet_add_column (sheet, "Own", NULL));
  pul_sheet_commit (sheet);
  assert_text (f, ALARMS (";ALARM;Two;;G", "# \"Fans\"; all", "9;;\"Two lines; 5\"\"\"\r\n"));

  g_autoptr (GArray) lines = pul_sheet_list_lines (sheet);
  g_assert_cmpuint (g_array_index (lines, guint, 4), ==, 7);
  pul_file_go (f->file, FALSE);
  assert_text (f, ALARMS ("; ALARM ;Two", "# Pumps; all", ""));
}

static void
test_empty_alarm_sheet (Fixture *f, gconstpointer contents)
{
  PulSheet *sheet = open_file (f, &pul_sheet_class, "limits.def", contents);
  g_autofree char *expected = g_strconcat (contents, "2,LEVEL,>\n", NULL);
  PulBlock block = block_of (f, 0, 1, 0, 1);

  pul_cells_paste (sheet, &block, f->rows, "Variable\tAlarm\tCondition\nLEVEL\t2\t>\n");
  assert_text (f, expected);
  g_autofree char *text = pul_alarm_sheet_annotate (sheet, 0);
  g_assert_cmpstr (text, ==, "Very high");
}

static void
test_inner_settings (Fixture *f, gconstpointer unused)
{
  PulSettings *settings = open_file (f, &pul_settings_class, "application.xml",
                                     "<application format=\"1\">\n  <masks/>\n</application>\n");
  guint index;

  g_assert_cmpuint (pul_settings_add (settings, "bitmap"), ==, 0);
  g_assert_cmpuint (pul_settings_add (settings, "sound"), ==, 0);
  g_assert_cmpuint (pul_settings_add (settings, "bitmap"), ==, 1);
  pul_settings_set (settings, "bitmap", 1, "variable", "WORD", NULL);
  g_assert_cmpstr (pul_settings_find_line (settings, 5, &index), ==, "bitmap");
  g_assert_cmpuint (index, ==, 1);
  pul_settings_remove (settings, "bitmap", 0);
  assert_text (f,
               "<application format=\"1\">\n  <masks/>\n  <alarms>\n    <bitmap "
               "variable=\"WORD\"/>\n    <sound type=\"ALARM\"/>\n  </alarms>\n</application>\n");

  g_autoptr (GArray) questions = pul_settings_list_questions (settings, "bitmap", 0, NULL);
  g_assert_cmpuint (questions->len, ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/sheet/form-is-kept", Fixture, NULL, set_up, test_form_is_kept, tear_down);
  g_test_add ("/sheet/paste", Fixture, NULL, set_up, test_paste, tear_down);
  g_test_add ("/sheet/series", Fixture, NULL, set_up, test_series, tear_down);
  g_test_add ("/sheet/random-edits", Fixture, NULL, set_up, test_random_edits, tear_down);
  g_test_add ("/sheet/alarms", Fixture, NULL, set_up, test_alarm_sheet, tear_down);
  g_test_add ("/sheet/alarms-empty", Fixture, "", set_up, test_empty_alarm_sheet, tear_down);
  g_test_add ("/sheet/alarms-only-a-comment", Fixture, "# alarm\n", set_up, test_empty_alarm_sheet,
              tear_down);
  g_test_add ("/settings/inner", Fixture, NULL, set_up, test_inner_settings, tear_down);
  g_test_add ("/settings/edits", Fixture, NULL, set_up, test_settings, tear_down);
  g_test_add ("/bitmap/strokes", Fixture, NULL, set_up, test_bitmap, tear_down);
  g_test_add ("/sheet/series-of-fractions-and-bits", Fixture, NULL, set_up,
              test_series_of_fractions_and_bits, tear_down);
  return g_test_run ();
}
