/* The windows of recipes and registrations, in a kiosk on a virtual clock. */
#include "runtime/base/files.h"
#include "tests/executive/labels.h"
#include "tests/support/screen.h"
#include "tests/widgets/plant.h"

static TestPlant plant;
static PulExecutive *executive;

static void
settle (void)
{
  for (int i = 0; i < 2; i++)
    {
      pul_clock_settle (plant.sandbox->clock);
      test_wait_for_frame (executive);
    }
}

static void
open_window (const char *action)
{
  plant.folder = test_plant_folder_new ();
  test_write_mask (plant.folder, "main", "", "");
  test_folder_write (plant.folder, "mix.csv", "Name,heat\nBread,20\nCake,50\n");
  test_folder_write (
      plant.folder, "application.xml",
      "<application format='1' timezone='UTC'><channel name='PLC' driver='MODBUS_TCPIP' "
      "host='127.0.0.1' port='502'/><variables/><masks start='main'/><printing "
      "printer='PDF'/><recipes>"
      "<recipe-group name='mix' start='mix.csv'/><field of='mix' name='heat' variable='TARGET' "
      "max='90'/><field of='mix' name='wet' variable='WORD' type='boolean' default='yes'/>"
      "<registration name='log' every='1m'/><field of='log' name='level' "
      "variable='LEVEL'/></recipes></application>");
  plant.project = test_project_load (plant.folder);
  plant.library = pul_library_new (plant.project, NULL);
  plant.sandbox = pul_sandbox_new (plant.project, PUL_SANDBOX_START_TIME, NULL);
  executive = pul_executive_new (plant.sandbox->station, plant.library, TRUE);
  gtk_window_present (g_object_new (GTK_TYPE_WINDOW, "default-height", 600, "default-width", 1024,
                                    "child", executive, NULL));
  test_plant_set (&plant, "TARGET", "33.1");
  g_assert_true (pul_session_run (pul_executive_get_session (executive), action, NULL));
  settle ();
}

static void
close_window (void)
{
  test_executive_close (executive);
  pul_clock_settle (plant.sandbox->clock);
  pul_sandbox_free (plant.sandbox);
  pul_library_free (plant.library);
  pul_project_free (plant.project);
  test_folder_free (plant.folder);
}

static void
click (const char *label)
{
  GtkWidget *button = test_find_widget (executive, is_button, label);

  g_assert_true (button && gtk_widget_is_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
  settle ();
}

static gboolean
holds (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_ENTRY (widget) && strcmp (gtk_editable_get_text (GTK_EDITABLE (widget)), text) == 0;
}

static void
retype (const char *before, const char *after)
{
  gtk_editable_set_text (test_find_widget (executive, holds, before), after);
}

static gboolean
is_version_list (GtkWidget *widget, gconstpointer unused)
{
  GObject *item =
      GTK_IS_DROP_DOWN (widget) ? gtk_drop_down_get_selected_item (GTK_DROP_DOWN (widget)) : NULL;

  return item && strstr (gtk_string_object_get_string (GTK_STRING_OBJECT (item)), "2026-01-05");
}

static void
test_versions (void)
{
  open_window ("ASBASE SHOW");
  assert_shows (executive, "≠ 33.1");
  retype ("20", "91");
  click ("Save");
  assert_shows (executive, "heat: the highest value allowed is 90");
  click ("Read from the process");
  assert_shows (executive, "Nothing was read: “WORD” has no good value");
  test_plant_set (&plant, "WORD", "0");
  click ("Read from the process");
  click ("Save");
  assert_shows (executive, "2. Changed*");
  g_assert_nonnull (test_find_widget (executive, holds, "33.1"));

  gtk_drop_down_set_selected (test_find_widget (executive, is_version_list, NULL), 1);
  click ("Restore");
  assert_shows (executive, "3. Restored*");
  g_assert_nonnull (test_find_widget (executive, holds, "20"));
  click ("Delete");
  click ("Really delete");
  assert_hides (executive, "Bread");
  click ("Deleted too");
  assert_shows (executive, "Bread");

  click ("Copy");
  retype ("", "cake");
  click ("Save");
  assert_shows (executive, "the name “cake” is taken");
  click ("Discard");
  close_window ();
}

static void
test_load (void)
{
  open_window ("ASBASE LOAD mix\\main");
  click ("Load…");
  assert_shows (executive, "Load “Bread”, version 1, into the process?");
  assert_shows (executive, "? no value");
  click ("Cancel");
  assert_shows (executive, "≠ 33.1");
  test_plant_set (&plant, "WORD", "0");
  click ("Load…");
  click ("Load now");
  assert_shows (executive, "Loaded and verified");
  assert_shows (executive, "✓ arrived and verified");
  close_window ();
}

/* The first file that a thread leaves in that folder of the state. */
static char *
wait_for_file (const char *folder, const char *suffix)
{
  g_autofree char *path = g_build_filename (plant.sandbox->state_folder, folder, NULL);

  for (;; settle ())
    {
      g_auto (GStrv) names = pul_folder_list (path, suffix);

      if (*names)
        return g_build_filename (path, *names, NULL);
    }
}

static void
test_registrations (void)
{
  g_autofree char *exported = NULL;
  g_autofree char *printed = NULL;

  open_window ("ASBASE SHOW ARC\\log");
  test_plant_set (&plant, "LEVEL", "12.5");
  click ("Record now");
  test_plant_set (&plant, "LEVEL", NULL);
  pul_clock_advance (plant.sandbox->clock, G_TIME_SPAN_MINUTE);
  settle ();
  assert_shows (executive, "2026-01-05 08:01:00");

  click ("Export");
  g_autofree char *table = wait_for_file ("exports", ".csv");
  g_assert_true (g_file_get_contents (table, &exported, NULL, NULL));
  g_assert_true (g_pattern_match_simple ("*08:01:00.000Z,schedule,,bad,*,12.5,good,*", exported));

  g_assert_true (pul_session_run (pul_executive_get_session (executive), "ASB P ARC\\log", NULL));
  g_autofree char *pdf = wait_for_file ("printouts", ".pdf");
  g_assert_true (g_spawn_sync (NULL, (char *[]){ "pdftotext", "-layout", pdf, "-", NULL }, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &printed, NULL, NULL, NULL));
  g_assert_true (
      g_pattern_match_simple ("*Registrations: log*Schedule*no value*By hand*12.5*", printed));
  assert_shows (executive, "Exported to *; rows: 2");
  close_window ();
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_start_screen ();
  test_executive_start_gtk ();
  g_test_add_func ("/recipe-windows/versions", test_versions);
  g_test_add_func ("/recipe-windows/load", test_load);
  g_test_add_func ("/recipe-windows/registrations", test_registrations);
  return g_test_run ();
}
