#include "runtime/base/numerals.h"
#include "runtime/base/table-stream.h"
#include "runtime/base/table-writer.h"
#include "tests/support/support.h"

#include <math.h>

static void
test_numerals (void)
{
  static const struct
  {
    const char *cell;
    char decimal;
    const char *plain;
  } cases[] = {
    { "−1 234,5", '.', "-1234.5" },
    { "1.234.567", '.', "1234567" },
    { "1,234,567.25", ',', "1234567.25" },
    { "1,500", ',', "1.500" },
    { "1,500", '.', NULL },
    { "-1.500", ',', NULL },
    { "1.500", 0, NULL },
    { "-0,500", '.', "-0.500" },
    { "1234,500", '.', "1234.500" },
    { "1,500E+03", '.', "1.500E+03" },
    { "1,5s", '.', "1.5s" },
    { "12 34", '.', "12 34" },
    { "1,23,4", ',', "1,23,4" },
    { "TANK.1", ',', "TANK.1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *plain = pul_numeral_normalise (cases[i].cell, cases[i].decimal, NULL);
      g_assert_cmpstr (plain, ==, cases[i].plain);
    }
}

static gboolean
has_several_cells (const PulCells *row, gpointer data)
{
  return row->count > 1;
}

static void
write_row (const char *path, const char *text, gboolean finish)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_offset (3600);
  g_autoptr (PulTableWriter) writer = pul_table_writer_new (path, NULL);
  pul_table_writer_add_text (writer, text);
  pul_table_writer_add_number (writer, NAN);
  pul_table_writer_add_number (writer, 0.1);
  pul_table_writer_add_time (writer, G_GINT64_CONSTANT (1767600000250000), zone);
  if (finish)
    g_assert_true (pul_table_writer_finish (writer, NULL));
}

static void
test_written_tables_read_back (void)
{
  static const char *const cases[][2] = {
    { "a.csv", "'=1\t2||0.1|2026-01-05T08:00:00.250Z" },
    { "a.tsv", "'=1\t2||0.1|2026-01-05T08:00:00.250Z" },
    { "a.XLSX", "=1\t2||0.1|2026-01-05T09:00:00.250" },
  };
  g_autoptr (TestFolder) folder = test_folder_new (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = test_folder_path (folder, cases[i][0]);
      write_row (path, "=1\t2", TRUE);
      write_row (path, "abandoned", FALSE);

      g_autoptr (PulTableStream) stream =
          pul_table_stream_open (path, NULL, has_several_cells, NULL, NULL, NULL);
      g_autofree char *row = g_strjoinv ("|", stream->header.cells);
      g_assert_cmpstr (row, ==, cases[i][1]);
      g_assert_null (pul_table_stream_next (stream));
      g_assert_false (stream->failed);
      g_assert_cmpfloat (pul_table_stream_get_progress (stream), ==, 1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tables/numerals", test_numerals);
  g_test_add_func ("/tables/written-tables-read-back", test_written_tables_read_back);
  return g_test_run ();
}
