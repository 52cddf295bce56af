#include "runtime/archive/samples.h"
#include "runtime/archive/store.h"
#include "runtime/archive/trend.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

/* Times in these tests are seconds from 2026-01-06T00:00:00Z, where two volumes meet. */
#define AT(seconds)                                                                                \
  (PUL_SANDBOX_START_TIME + 16 * G_TIME_SPAN_HOUR + (gint64) (seconds) *G_TIME_SPAN_SECOND)
#define GAP (-1)

static const PulArchiveConfig config = { .name = "MAIN" };
static const PulArchiving archiving = { .archive = &config, .type = 'D' };

typedef struct
{
  TestFolder *folder;
  PulStore *store;
  guint32 series;
  guint damaged;
} Fixture;

static void
reopen (Fixture *self)
{
  PulSeriesRequest requests[] = { { "OTHER", 'D' }, { "Level", 'D' } };
  g_autoptr (GError) error = NULL;
  g_clear_pointer (&self->store, pul_store_close);
  self->store = pul_store_open (test_folder_path (self->folder, "archive/MAIN"),
                                PUL_DATABASE_SCRATCH, requests, 2, &self->damaged, &error);
  g_assert_no_error (error);
  self->series = requests[1].id;
}

static void
set_up (Fixture *self, gconstpointer unused)
{
  self->folder = test_folder_new (NULL);
  reopen (self);
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  g_clear_pointer (&self->store, pul_store_close);
  test_folder_free (self->folder);
}

static PulRecord
record_of (Fixture *self, int second, int value)
{
  return (PulRecord){ self->series, value == GAP ? (PulSample){ .time = AT (second) }
                                                 : (PulSample){ pul_value_int (value), AT (second),
                                                                PUL_STATUS_GOOD } };
}

static void
commit (Fixture *self, int second, int value)
{
  PulRecord record = record_of (self, second, value);
  g_assert_true (pul_store_commit (self->store, &record, 1, AT (second), NULL));
}

static void
seal (Fixture *self)
{
  for (pul_store_start_sealing (self->store); pul_store_is_sealing (self->store);)
    g_assert_true (pul_store_seal_step (self->store, NULL));
}

static PulHistory *
open_history (const char *state_folder)
{
  PulHistory *history = pul_history_open (state_folder, "LEVEL", &archiving, NULL);
  g_assert_nonnull (history);
  return history;
}

static void
describe (const PulSample *sample, gpointer text)
{
  g_autofree char *value =
      pul_sample_is_bad (sample) ? g_strdup ("gap") : pul_value_to_string (&sample->value);
  g_string_append_printf (text, "%.10g=%s ", (double) (sample->time - AT (0)) / 1e6, value);
}

/* Returns how much damage the read met. */
static guint
assert_history (const char *state_folder, int from, int to, const char *expected)
{
  g_autoptr (PulHistory) history = open_history (state_folder);
  g_autoptr (GString) text = g_string_new (NULL);
  pul_history_visit (history, AT (from), AT (to), &(PulVisitor){ describe }, text);
  g_assert_cmpstr (text->str, ==, expected);
  return pul_history_get_damage (history)->len;
}

static void
run_sql (Fixture *self, const char *file, const char *sql)
{
  sqlite3 *handle;
  g_assert_cmpint (sqlite3_open (test_folder_path (self->folder, file), &handle), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (handle, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (handle);
}

static void
test_down_time (Fixture *self, gconstpointer unused)
{
  commit (self, 1, 10);
  commit (self, 2, 20);
  g_assert_true (pul_store_commit (self->store, NULL, 0, AT (5), NULL));
  assert_history (self->folder->path, 0, 99, "1=10 2=20 ");

  g_clear_pointer (&self->store, pul_store_close);
  assert_history (self->folder->path, 0, 99, "1=10 2=20 5.001=gap ");
  reopen (self);
  reopen (self);
  commit (self, 50, 30);
  assert_history (self->folder->path, 0, 99, "1=10 2=20 5.001=gap 50=30 ");
  seal (self);
  g_assert_cmpuint (pul_store_get_tail_size (self->store), ==, 0);
  assert_history (self->folder->path, 0, 99, "1=10 2=20 5.001=gap 50=30 ");
}

static void
test_one_writer (Fixture *self, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;
  g_assert_null (pul_store_open (test_folder_path (self->folder, "archive/MAIN"),
                                 PUL_DATABASE_SCRATCH, NULL, 0, &self->damaged, &error));
  g_assert_nonnull (strstr (error->message, "another program"));
}

static void
test_volumes (Fixture *self, gconstpointer unused)
{
  commit (self, -200000, 1);
  commit (self, -1, 2);
  commit (self, 0, 3);
  commit (self, 300000, 4);
  for (int sealed = 0; sealed < 2; sealed++)
    {
      assert_history (self->folder->path, -300000, -200000, "");
      assert_history (self->folder->path, -300000, 300001, "-200000=1 -1=2 0=3 300000=4 ");
      assert_history (self->folder->path, -200010, -5, "-200000=1 ");
      assert_history (self->folder->path, -50, 0, "-200000=1 -1=2 ");
      assert_history (self->folder->path, 0, 1, "-1=2 0=3 ");
      assert_history (self->folder->path, 290000, 300000, "0=3 ");
      seal (self);
    }
  g_assert_true (g_file_test (test_folder_path (self->folder, "archive/MAIN/D20260105.db"),
                              G_FILE_TEST_EXISTS));
  g_assert_true (g_file_test (test_folder_path (self->folder, "archive/MAIN/D20260106.db"),
                              G_FILE_TEST_EXISTS));
}

static void
test_interrupted_sealing (Fixture *self, gconstpointer unused)
{
  commit (self, 1, 10);
  pul_store_start_sealing (self->store);
  g_assert_true (pul_store_seal_step (self->store, NULL));
  commit (self, 2, 20);
  reopen (self);
  assert_history (self->folder->path, 0, 99, "1=10 2=20 2.001=gap ");

  pul_store_start_sealing (self->store);
  g_assert_true (pul_store_seal_step (self->store, NULL));
  commit (self, 3, 30);
  seal (self);
  reopen (self);
  assert_history (self->folder->path, 0, 99, "1=10 2=20 2.001=gap 3=30 3.001=gap ");
}

/* Against a plain array in which the last write to a second wins. */
static void
test_out_of_order (Fixture *self, gconstpointer unused)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (20260106);
  int model[8000] = { 0 };
  for (int round = 0; round < 40; round++)
    {
      PulRecord records[500];
      int start = g_rand_int_range (rand, 0, 7000);
      for (gsize i = 0; i < G_N_ELEMENTS (records); i++)
        {
          int slot = start + g_rand_int_range (rand, 0, 1000);
          model[slot] = g_rand_int_range (rand, 1, 1000);
          records[i] = record_of (self, slot - 4000, model[slot]);
        }
      g_assert_true (
          pul_store_commit (self->store, records, G_N_ELEMENTS (records), AT (4000), NULL));
      if (g_rand_boolean (rand))
        seal (self);

      int from = g_rand_int_range (rand, 1, 4000);
      int to = g_rand_int_range (rand, from, 8000);
      int carried = from - 1;
      while (carried > 0 && !model[carried])
        carried--;
      g_autoptr (GString) expected = g_string_new (NULL);
      for (int slot = carried; slot < to; slot++)
        if (model[slot])
          g_string_append_printf (expected, "%d=%d ", slot - 4000, model[slot]);
      g_assert_cmpuint (assert_history (self->folder->path, from - 4000, to - 4000, expected->str),
                        ==, 0);
    }
}

static void
test_damage (Fixture *self, gconstpointer unused)
{
  commit (self, -5, 1);
  commit (self, 1, 2);
  commit (self, 2, 3);
  commit (self, 3, 4);
  seal (self);
  run_sql (self, "archive/MAIN/D20260105.db", "UPDATE summaries SET summary = x'0102030405'");
  g_assert_cmpuint (assert_history (self->folder->path, 0, 9, "-5=1 1=2 2=3 3=4 "), ==, 0);
  run_sql (self, "archive/MAIN/D20260106.db", "UPDATE blocks SET data = substr (data, 2)");
  g_assert_cmpuint (assert_history (self->folder->path, 0, 9, "-5=1 1=gap 3=4 "), ==, 1);
  test_folder_write (self->folder, "archive/MAIN/D20260106.db",
                     "This is no database, and never was one.");
  g_assert_cmpuint (assert_history (self->folder->path, 0, 9, "-5=1 0=gap "), ==, 1);
}

static void
test_damaged_journal (Fixture *self, gconstpointer unused)
{
  for (int i = 1; i <= 3; i++)
    commit (self, i, i);
  run_sql (self, "archive/MAIN/journal.db",
           "UPDATE commits SET data = substr (data, 2) WHERE id = 2");
  reopen (self);
  g_assert_cmpuint (self->damaged, ==, 1);
  g_assert_cmpuint (assert_history (self->folder->path, 0, 9, "1=1 3=3 3.001=gap "), ==, 1);
}

static void
assert_column (const PulColumn *column, guint flags, double min, double max)
{
  g_assert_cmphex (column->flags, ==, flags);
  g_assert_cmpfloat (column->min, ==, min);
  g_assert_cmpfloat (column->max, ==, max);
}

/* Columns hold several blocks each, so the sealed read goes by summaries. */
static void
test_trend (Fixture *self, gconstpointer unused)
{
  g_autofree PulRecord *records = g_new (PulRecord, 12000);
  for (int i = 0; i < 12000; i++)
    records[i] = record_of (self, i, i == 1500 ? 999 : i == 5500 ? GAP : 10 + i % 2);
  records[10000].sample.status = PUL_STATUS_UNCERTAIN;
  g_assert_true (pul_store_commit (self->store, records, 12000, AT (13000), NULL));

  for (int sealed = 0; sealed < 2; sealed++)
    {
      g_autoptr (PulHistory) history = open_history (self->folder->path);
      g_autofree PulTrend *trend = pul_trend_new (AT (-4000), 4000 * G_TIME_SPAN_SECOND, 6);
      pul_trend_read (trend, history);
      assert_column (&trend->columns[0], 0, 0, 0);
      assert_column (&trend->columns[1], PUL_COLUMN_HAS_VALUE, 10, 999);
      assert_column (&trend->columns[2], PUL_COLUMN_HAS_VALUE | PUL_COLUMN_HAS_GAP, 10, 11);
      assert_column (&trend->columns[3], PUL_COLUMN_HAS_VALUE | PUL_COLUMN_UNCERTAIN, 10, 11);
      assert_column (&trend->columns[4], PUL_COLUMN_HAS_VALUE, 11, 11);
      assert_column (&trend->columns[5], 0, 0, 0);
      g_assert_cmpfloat (trend->columns[1].first, ==, 10);
      g_assert_cmpfloat (trend->columns[1].last, ==, 11);
      seal (self);
    }
}

/* Samples of one instant are stored a millisecond apart, and so slightly ahead of the clock. */
static void
test_gap_follows_last_sample (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      "application.xml",
      "<application format='1' name='Test'><channel name='LOCAL' driver='NONE'/><variables "
      "file='variables.csv'/><archive name='MAIN'/></application>",
      "variables.csv", "Name,Channel,ArchivingParameters\nLEVEL,LOCAL,\"D,1s\"\n", NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulSandbox) sandbox = pul_sandbox_new (project, AT (0), NULL);
  const PulVariable *level = pul_variable_base_get (project->variables, 0);

  pul_sandbox_fail (sandbox, level);
  g_assert_true (pul_sandbox_set (sandbox, level, "7", NULL));
  g_clear_pointer (&sandbox->engine, pul_engine_stop);
  pul_clock_advance (sandbox->clock, G_TIME_SPAN_MINUTE);
  g_assert_true (pul_sandbox_restart (sandbox, NULL));
  pul_clock_advance (sandbox->clock, G_TIME_SPAN_SECOND);
  assert_history (sandbox->state_folder, 0, 99, "0=0 0.001=gap 0.002=7 0.003=gap 60=0 ");
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/archive-store/down-time", test_down_time);
  add ("/archive-store/one-writer", test_one_writer);
  add ("/archive-store/volumes", test_volumes);
  add ("/archive-store/interrupted-sealing", test_interrupted_sealing);
  add ("/archive-store/out-of-order", test_out_of_order);
  add ("/archive-store/damage", test_damage);
  add ("/archive-store/damaged-journal", test_damaged_journal);
  add ("/archive-store/trend", test_trend);
  g_test_add_func ("/archive-store/gap-follows-last-sample", test_gap_follows_last_sample);
  return g_test_run ();
}
