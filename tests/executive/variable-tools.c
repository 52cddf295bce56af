/* The browser, the description, and both editors of tables, in windows. */
#include "designer/table/page.h"
#include "executive/windows/tools/variable-list.h"
#include "executive/windows/workspace.h"
#include "tests/executive/window.h"
#include "tests/support/screen.h"
#include "tests/widgets/plant.h"
#include "widgets/objects/table.h"

#include <sanitizer/asan_interface.h>

#define OWN "[Table]\r\nOwn=1\n[Rows]\r\n1=LEVEL\r\n2=GONE\r\n"

typedef struct
{
  TestPlant *plant;
  PulExecutive *executive;
  PulSession *session;
} Fixture;

/* GTK keeps much until the process ends. */
const char *
__asan_default_options (void) /* NOLINT(bugprone-reserved-identifier) */
{
  return "detect_leaks=0";
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plant = test_plant_new ("");
  test_folder_write (f->plant->folder, "tables/t.tbl", OWN);
  f->executive = test_executive_show (f->plant->sandbox->station, f->plant->library, 1024, 600);
  f->session = pul_executive_get_session (f->executive);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  test_executive_close (f->executive);
  test_plant_free (f->plant);
}

static gboolean
says (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_LABEL (widget) && strcmp (gtk_label_get_text (GTK_LABEL (widget)), text) == 0;
}

static GtkWidget *
find_text (Fixture *f, const char *text)
{
  test_wait_for_frame (f->executive);
  return test_find_widget (f->executive, says, text);
}

static void
press (Fixture *f, const char *label)
{
  GtkWidget *button = gtk_widget_get_ancestor (find_text (f, label), GTK_TYPE_BUTTON);

  g_assert_true (gtk_widget_is_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
}

static PulLiveList *
run (Fixture *f, const char *action)
{
  g_assert_true (pul_session_run (f->session, action, NULL));
  test_wait_for_frame (f->executive);
  return test_find_widget (f->executive, test_is_of_type, &(GType){ PUL_TYPE_LIVE_LIST });
}

static void
test_browser (Fixture *f, gconstpointer unused)
{
  test_plant_set (f->plant, "LEVEL", "85");
  PulLiveList *list = run (f, "PANEL variables");

  g_assert_cmpuint (pul_live_list_count (list), ==, 4);
  press (f, "Only not good");
  g_assert_cmpuint (pul_live_list_count (list), ==, 3);
  test_plant_set (f->plant, "WORD", "1");
  pul_live_list_tick (list);
  g_assert_cmpuint (pul_live_list_count (list), ==, 2);
  press (f, "Only not good");
  press (f, "Only archived");
  g_assert_cmpuint (pul_live_list_count (list), ==, 1);
  press (f, "Only archived");

  gtk_editable_set_text (pul_live_list_get_entry (list), "l?v*");
  g_signal_emit_by_name (pul_live_list_get_entry (list), "activate");
  g_assert_nonnull (find_text (f, "85.0"));
  g_assert_nonnull (find_text (f, "▲ High"));
  g_assert_nonnull (find_text (f, "MAIN (D): 1s"));
}

static void
test_description (Fixture *f, gconstpointer unused)
{
  test_plant_set (f->plant, "LEVEL", "85");
  test_plant_set (f->plant, "LEVEL", NULL);
  run (f, "VARIABLE_DESCRIPTION level");
  g_assert_nonnull (find_text (f, "85.0?"));
  g_assert_nonnull (find_text (f, "HR0:f32"));
  g_assert_null (find_text (f, "▲ High"));

  run (f, "VAR LEVEL;LimitHi,Cabinet");
  g_assert_nonnull (find_text (f, "80"));
  g_assert_nonnull (find_text (f, "There is no such attribute"));
  g_assert_null (find_text (f, "HR0:f32"));
}

static void
test_another_station (Fixture *f, gconstpointer unused)
{
  TestPlant *before = f->plant;
  g_autoptr (TestFolder) folder =
      test_folder_new ("application.xml",
                       "<application format='1'><channel name='L' driver='NONE'/><variables "
                       "file='v.csv'/></application>",
                       "v.csv", "Name,Channel\nOTHER,L\n", NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulSandbox) sandbox = pul_sandbox_new (project, PUL_SANDBOX_START_TIME, NULL);
  PulLiveList *list = run (f, "PANEL variables");

  pul_live_list_choose (list, 0);
  pul_library_refresh (before->library, project, NULL);
  pul_executive_set_station (f->executive, sandbox->station);
  g_assert_cmpstr (pul_live_list_get (list, 0)->name, ==, "OTHER");
  g_assert_nonnull (find_text (f, "Unknown variable"));
  pul_library_refresh (before->library, before->project, NULL);
  pul_executive_set_station (f->executive, before->sandbox->station);
  g_assert_nonnull (find_text (f, "HR0:f32"));
}

static void
assert_rows (Fixture *f, const char *expected)
{
  PulObject *table =
      pul_mask_find (pul_session_find_window (f->session, "t.tbl")->scene->mask, "table");
  g_autofree char *text = pul_table_class.get_text (table);

  g_assert_cmpstr (text, ==, expected);
}

static void
save (Fixture *f)
{
  press (f, "Save");
  while (find_text (f, "Save"))
    continue;
}

static void
test_operators_editor (Fixture *f, gconstpointer unused)
{
  g_autofree char *copy =
      g_build_filename (f->plant->sandbox->state_folder, "tables", "t.tbl", NULL);
  g_autofree char *own = NULL;

  test_folder_write (f->plant->folder, "tables/u.tbl", "");
  run (f, "TABLE t");
  assert_rows (f, "LEVEL ? | GONE ?");
  PulLiveList *list = run (f, "TABLE t,edit,,,,Name,GONE");
  pul_live_list_choose (list, 1);
  press (f, "Replace");
  pul_live_list_choose (list, 2);
  press (f, "Add below");
  press (f, "Move up");
  press (f, "Empty row");
  g_assert_false (pul_session_run (f->session, "TABLE u edit", NULL));
  save (f);
  assert_rows (f, "LEVEL ? | TARGET ? | - | WORD ?");
  g_assert_true (
      g_file_get_contents (test_folder_path (f->plant->folder, "tables/t.tbl"), &own, NULL, NULL));
  g_assert_cmpstr (own, ==, OWN);
  g_assert_true (g_file_test (copy, G_FILE_TEST_EXISTS));

  run (f, "TABLE t edit");
  press (f, "Remove");
  press (f, "Cancel");
  assert_rows (f, "LEVEL ? | TARGET ? | - | WORD ?");

  run (f, "TABLE t edit");
  press (f, "Back to the application's table");
  save (f);
  assert_rows (f, "LEVEL ? | GONE ?");
  g_assert_false (g_file_test (copy, G_FILE_TEST_EXISTS));
}

static void
test_window_stretches (Fixture *f, gconstpointer unused)
{
  run (f, "TABLE t");
  PulMaskWindow *window = pul_session_find_window (f->session, "t.tbl");

  pul_session_resize (f->session, window, (PulXY){ 300, 200 });
  pul_session_reload (f->session);
  test_wait_for_frame (f->executive);
  g_assert_cmpint (window->scene->mask->width, ==, 300);
  g_assert_cmpfloat (pul_mask_find (window->scene->mask, "table")->box.height, ==, window->size.y);
  assert_rows (f, "LEVEL ? | GONE ?");
}

static void
assert_saved_as (PulFile *file, const char *expected)
{
  g_autoptr (GBytes) bytes = file->class->serialise (file);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), expected,
                   strlen (expected));
}

static void
test_designers_editor (Fixture *f, gconstpointer unused)
{
  PulDesigner *designer =
      test_designer_show (f->plant->library, f->plant->sandbox->station,
                          test_folder_path (f->plant->folder, "state"), 1024, 600);
  const char *path = test_folder_path (f->plant->folder, "tables/t.tbl");

  pul_designer_go_to (designer, pul_location (path, 5));
  PulTablePage *page = (PulTablePage *) pul_designer_get_page (designer);
  test_wait_for_frame (designer);
  pul_page_run (&page->page, "delete-rows");
  gtk_editable_set_text (page->names, "WORD NOTE");
  g_signal_emit_by_name (page->names, "activate");
  pul_page_run (&page->page, "order-forward");
  gtk_editable_set_text (GTK_EDITABLE (page->controls[PUL_SETTING_TITLE]), "Ta");
  gtk_editable_set_text (GTK_EDITABLE (page->controls[PUL_SETTING_TITLE]), "Tank");
  gtk_editable_set_text (
      GTK_EDITABLE (page->controls[pul_tone_setting (PUL_TONE_HI, PUL_TONE_FONT)]), "#010203");
  test_wait_for_frame (designer);
  assert_saved_as (page->page.file, "[Table]\r\nOwn=1\r\nTitle=Tank\r\n[Rows]\r\n1=WORD\r\n2="
                                    "NOTE\r\n3=LEVEL\r\n\r\n[Colors]\r\nLimitHFont=1,2,3\r\n");

  g_autofree char *preview = pul_table_class.get_text (pul_mask_object (page->scene->mask, 0));
  g_assert_cmpstr (preview, ==, "WORD ? | NOTE ? | LEVEL ?");
  for (int i = 0; i < 5; i++)
    pul_page_run (&page->page, "undo");
  test_wait_for_frame (designer);
  g_assert_false (pul_file_is_modified (page->page.file));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (page->controls[PUL_SETTING_TITLE])), ==,
                   "");
  assert_saved_as (page->page.file, OWN);
  test_designer_close (designer);
}

static void
note_exit (gboolean *stopped)
{
  *stopped = TRUE;
}

static void
test_stopping_is_asked (Fixture *f, gconstpointer unused)
{
  gboolean stopped = FALSE;
  GtkWidget *tools = find_text (f, "Tools");

  g_signal_connect_swapped (f->executive, "exit", G_CALLBACK (note_exit), &stopped);
  for (gboolean yes = FALSE; yes <= TRUE; yes++)
    {
      g_assert_true (gtk_widget_activate_action (tools, "navigator.stop", NULL));
      g_assert_nonnull (find_text (f, "Stop the station?"));
      g_assert_false (stopped);
      pul_session_answer (f->session, pul_session_get_inquiry (f->session, FALSE)->serial, yes,
                          NULL, NULL);
      g_assert_cmpint (stopped, ==, yes);
    }
}

static void
test_menu_gives_the_keys_back (Fixture *f, gconstpointer unused)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (f->executive));
  GtkWidget *button = gtk_widget_get_ancestor (find_text (f, "Tools"), GTK_TYPE_MENU_BUTTON);

  gtk_widget_grab_focus (GTK_WIDGET (f->executive));
  gtk_menu_button_popup (GTK_MENU_BUTTON (button));
  g_assert_false (PUL_IS_WORKSPACE (gtk_root_get_focus (root)));
  gtk_menu_button_popdown (GTK_MENU_BUTTON (button));
  test_wait_for_frame (f->executive);
  g_assert_true (PUL_IS_WORKSPACE (gtk_root_get_focus (root)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_start_screen ();
  test_executive_start_gtk ();
  g_test_add ("/variables/browser", Fixture, NULL, set_up, test_browser, tear_down);
  g_test_add ("/variables/description", Fixture, NULL, set_up, test_description, tear_down);
  g_test_add ("/variables/another-station", Fixture, NULL, set_up, test_another_station, tear_down);
  g_test_add ("/tables/operators-editor", Fixture, NULL, set_up, test_operators_editor, tear_down);
  g_test_add ("/tables/window-stretches", Fixture, NULL, set_up, test_window_stretches, tear_down);
  g_test_add ("/tables/designers-editor", Fixture, NULL, set_up, test_designers_editor, tear_down);
  g_test_add ("/tools/stopping-is-asked", Fixture, NULL, set_up, test_stopping_is_asked, tear_down);
  g_test_add ("/tools/keys-come-back", Fixture, NULL, set_up, test_menu_gives_the_keys_back,
              tear_down);
  return g_test_run ();
}
