#include "runtime/base/database.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

#include <math.h>

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulSandbox *sandbox;
  PulActor actor;
  GAsyncResult *result;
} Fixture;

static void
set_up (Fixture *self, gconstpointer unused)
{
  self->folder = test_folder_new (
      "application.xml",
      "<application format='1' name='Test'><channel name='PLC' driver='MODBUS_TCPIP' "
      "host='127.0.0.1'/><channel name='LOCAL' driver='NONE'/><variables "
      "file='variables.csv'/></application>",
      "variables.csv",
      "Name,Channel,Address,ConversionFunction,ConversionParameters,WriteLevel,WriteMin,WriteMax\n"
      "WORD,PLC,HR0,,,,,\n"
      "SIGNED,PLC,HR1:i16,,,,,\n"
      "GUARDED,PLC,HR2,,,3,,\n"
      "SCALED,PLC,HR3,ANALOG_FP,\"0,4000,0,100\",,10,90\n"
      "INPUT,PLC,IR0,,,,,\n"
      "SINGLE,PLC,HR4:f32,,,,,\n"
      "GAIN,PLC,HR6:f32,,,,,0.1\n"
      "STEPS,PLC,HR8,,,,1.2,10.5\n"
      "MEMO,LOCAL,,,,,,\n",
      NULL);
  self->project = test_project_load (self->folder);
  self->sandbox = pul_sandbox_new (self->project, PUL_SANDBOX_START_TIME, NULL);
  g_assert_nonnull (self->sandbox);
  self->actor = (PulActor){ "operator", "test", 2 };
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  pul_sandbox_free (self->sandbox);
  pul_project_free (self->project);
  test_folder_free (self->folder);
}

static const PulVariable *
find (Fixture *self, const char *name)
{
  return pul_variable_base_find (self->project->variables, name, NULL);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer self)
{
  ((Fixture *) self)->result = g_object_ref (result);
}

static PulWrite
number (double value)
{
  return (PulWrite){ .value = pul_value_real (value) };
}

static PulWrite
bits (PulWriteMode mode, guint64 pattern, guint64 mask)
{
  return (PulWrite){ .mode = mode, .bits = pattern, .mask = mask };
}

/* A write that succeeds reaches the device once, and one that fails never. */
static GError *
submit (Fixture *self, const char *name, PulWrite write)
{
  GError *error = NULL;
  write.variable = find (self, name)->id;
  guint before = pul_memory_devices_count_writes (self->sandbox->memory, write.variable);
  pul_station_write (self->sandbox->station, &write, &self->actor, NULL, on_written, self);
  pul_clock_settle (self->sandbox->clock);
  g_assert_nonnull (self->result);
  gboolean done = pul_station_finish (self->result, &error);
  g_clear_object (&self->result);
  g_assert_cmpuint (pul_memory_devices_count_writes (self->sandbox->memory, write.variable), ==,
                    before + done);
  return error;
}

static void
assert_written (Fixture *self, const char *name, PulWrite write, const char *expected_raw)
{
  g_autoptr (GError) error = submit (self, name, write);
  g_assert_no_error (error);
  g_autofree char *raw = pul_value_to_string (
      pul_memory_devices_get_raw (self->sandbox->memory, find (self, name)->id));
  g_assert_cmpstr (raw, ==, expected_raw);
}

static void
assert_refused (Fixture *self, const char *name, PulWrite write, const char *reason)
{
  g_autoptr (GError) error = submit (self, name, write);
  if (!error || !strstr (error->message, reason))
    g_error ("%s: expected “%s”, found “%s”", name, reason, error ? error->message : "success");
  g_autoptr (GPtrArray) messages = pul_messages_since (self->sandbox->station->messages, 0);
  g_assert_cmpstr (((PulMessage *) messages->pdata[messages->len - 1])->text, ==, error->message);
}

static void
test_level (Fixture *self, gconstpointer unused)
{
  assert_refused (self, "GUARDED", number (1), "level 3");
  assert_refused (self, "GUARDED", bits (PUL_WRITE_CHANGE_BITS, 0, 1), "level 3");
  self->actor.level = 3;
  assert_written (self, "GUARDED", number (1), "1");
}

static void
test_range (Fixture *self, gconstpointer unused)
{
  assert_written (self, "SCALED", number (10), "400");
  assert_written (self, "SCALED", number (90), "3600");
  assert_written (self, "SCALED", number (50.02), "2001");
  assert_refused (self, "SCALED", number (9.99), "lowest value allowed is 10");
  assert_refused (self, "SCALED", number (90.01), "highest value allowed is 90");
  assert_refused (self, "SCALED", bits (PUL_WRITE_WORD, 0xFF, 0), "highest");
  assert_written (self, "GAIN", (PulWrite){ .value = pul_value_float (0.1F) }, "0.1");
  assert_refused (self, "GAIN", number (0.1001), "highest");
}

static void
test_rounding_stays_in_range (Fixture *self, gconstpointer unused)
{
  assert_written (self, "STEPS", number (10.4), "10");
  assert_refused (self, "STEPS", number (10.5), "highest");
  assert_refused (self, "STEPS", number (1.3), "lowest");
}

static void
test_read_only (Fixture *self, gconstpointer unused)
{
  assert_refused (self, "INPUT", number (1), "can only be read");
  assert_refused (self, "INPUT", bits (PUL_WRITE_SET_BITS, 1, 1), "can only be read");
}

static void
test_fit (Fixture *self, gconstpointer unused)
{
  static const char *const names[] = { "WORD", "SCALED", "SINGLE", "MEMO" };
  assert_written (self, "WORD", number (65535.4), "65535");
  assert_written (self, "SIGNED", number (-32768), "-32768");
  assert_refused (self, "WORD", number (65535.5), "does not fit");
  assert_refused (self, "WORD", number (-1), "does not fit");
  assert_refused (self, "SIGNED", number (32768), "does not fit");
  assert_refused (self, "SINGLE", number (1e39), "does not fit");
  g_auto (PulValue) text = pul_value_text ("on");
  g_auto (PulValue) pair = pul_value_array (2);
  pair.array->items[0] = pair.array->items[1] = pul_value_int (20);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      assert_refused (self, names[i], number (NAN), names[i]);
      assert_refused (self, names[i], number (INFINITY), names[i]);
      assert_refused (self, names[i], (PulWrite){ .value = text }, "found 0");
      assert_refused (self, names[i], (PulWrite){ .value = pair }, "found 2");
    }
}

static void
test_bits (Fixture *self, gconstpointer unused)
{
  assert_refused (self, "WORD", bits (PUL_WRITE_SET_BITS, 1, 1), "WORD");
  assert_written (self, "WORD", number (0xF0), "240");
  assert_written (self, "WORD", bits (PUL_WRITE_SET_BITS, 0xF05, 0x1F), "229");
  assert_written (self, "WORD", bits (PUL_WRITE_CHANGE_BITS, 0, 0x03), "230");
  assert_refused (self, "WORD", bits (PUL_WRITE_CHANGE_BITS, 0, 0x10000), "only 16 bits");
  assert_refused (self, "SCALED", bits (PUL_WRITE_SET_BITS, 1, 1), "without scaling");
  assert_refused (self, "STEPS", bits (PUL_WRITE_SET_BITS, 1, 1), "WriteMin");
  assert_written (self, "SIGNED", number (1), "1");
  assert_written (self, "SIGNED", bits (PUL_WRITE_CHANGE_BITS, 0, 0x8000), "-32767");

  /* The device has changed since the last scan. */
  PulValue fresh = pul_value_int (0x100);
  pul_memory_devices_set (self->sandbox->memory, find (self, "WORD")->id, &fresh, NULL);
  assert_written (self, "WORD", bits (PUL_WRITE_SET_BITS, 1, 1), "257");
}

static void
test_bits_without_device (Fixture *self, gconstpointer unused)
{
  g_auto (PulSample) sample = { 0 };
  g_assert_null (submit (self, "MEMO", bits (PUL_WRITE_SET_BITS, 6, 7)));
  g_assert_null (submit (self, "MEMO", bits (PUL_WRITE_CHANGE_BITS, 0, 3)));
  pul_live_table_read (self->sandbox->station->live, find (self, "MEMO")->id, &sample);
  g_assert_cmpfloat (pul_value_to_double (&sample.value), ==, 5);
  g_assert_null (submit (self, "MEMO", number (2.5)));
  assert_refused (self, "MEMO", bits (PUL_WRITE_CHANGE_BITS, 0, 1), "not known");
}

static void
test_never_late (Fixture *self, gconstpointer unused)
{
  const PulVariable *word = find (self, "WORD");
  pul_sandbox_fail (self->sandbox, word);
  assert_refused (self, "WORD", number (1), "out of reach");
  g_assert_true (pul_sandbox_set (self->sandbox, word, "0", NULL));
  pul_clock_advance (self->sandbox->clock, G_TIME_SPAN_MINUTE);
  g_assert_cmpuint (pul_memory_devices_count_writes (self->sandbox->memory, word->id), ==, 0);
}

static int
describe (void *text, int count, char **cells, char **names)
{
  for (int i = 0; i < count; i++)
    g_string_append_printf (text, "%s%c", cells[i], i + 1 < count ? '|' : '\n');
  return 0;
}

static void
test_log (Fixture *self, gconstpointer unused)
{
  assert_written (self, "WORD", number (4), "4");
  pul_clock_advance (self->sandbox->clock, G_TIME_SPAN_SECOND);
  assert_written (self, "WORD", bits (PUL_WRITE_SET_BITS, 0xA, 0xB), "14");
  g_assert_true (pul_sandbox_restart (self->sandbox, NULL));
  assert_refused (self, "GUARDED", number (1), "level 3");

  g_autofree char *path = g_build_filename (self->sandbox->state_folder, "audit.db", NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  sqlite3 *handle;
  g_assert_cmpint (sqlite3_open (path, &handle), ==, SQLITE_OK);
  sqlite3_exec (handle,
                "SELECT time, user, origin, subject, before, after, result, detail FROM records "
                "WHERE kind = 'write' ORDER BY sequence",
                describe, text, NULL);
  sqlite3_close (handle);
  g_assert_cmpstr (
      text->str, ==,
      "1767600000000000|operator|test|WORD||4|sent|\n"
      "1767600000000000|operator|test|WORD||4|done|\n"
      "1767600001000000|operator|test|WORD|4|SET_BITS A B|sent|\n"
      "1767600001000000|operator|test|WORD|4|SET_BITS A B|done|\n"
      "1767600001000000|operator|test|GUARDED||1|refused|it needs a user of level 3\n");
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
  add ("/gate/level", test_level);
  add ("/gate/range", test_range);
  add ("/gate/rounding-stays-in-range", test_rounding_stays_in_range);
  add ("/gate/read-only", test_read_only);
  add ("/gate/fit", test_fit);
  add ("/gate/bits", test_bits);
  add ("/gate/bits-without-device", test_bits_without_device);
  add ("/gate/never-late", test_never_late);
  add ("/gate/log", test_log);
  return g_test_run ();
}
