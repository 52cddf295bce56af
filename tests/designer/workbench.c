/* Nothing is lost: saving, backup copies, changes on the disk, and recovery. */
#include "designer/project/workbench.h"
#include "designer/project/plain-text.h"
#include "tests/designer/drawing.h"

typedef struct
{
  TestPlant *plant;
  PulWorkbench *workbench;
  const char *path;
} Fixture;

static void
start (Fixture *f)
{
  f->workbench =
      pul_workbench_new (f->plant->library, NULL, test_folder_path (f->plant->folder, "state"),
                         &(PulWorkbenchFace){ 0 }, NULL);
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plant = test_plant_new ("<number x='8' variable='LEVEL'/>\n");
  f->path = test_plant_mask (f->plant)->path;
  start (f);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  pul_workbench_free (f->workbench);
  test_plant_free (f->plant);
}

static PulFile *
open_mask (Fixture *f)
{
  return pul_workbench_open (f->workbench, f->path, NULL);
}

static void
edit (Fixture *f, const char *line)
{
  g_assert_true (pul_edit_run ((PulDocument *) open_mask (f), "select all", NULL));
  g_assert_true (pul_edit_run ((PulDocument *) open_mask (f), line, NULL));
}

static gboolean
disk_has (Fixture *f, const char *name, const char *part)
{
  g_autofree char *text = NULL;
  return g_file_get_contents (test_folder_path (f->plant->folder, name), &text, NULL, NULL)
         && strstr (text, part);
}

static void
test_save (Fixture *f, gconstpointer unused)
{
  edit (f, "move 8 0");
  g_assert_true (disk_has (f, "masks/main.mask", "x='8'"));
  g_assert_true (pul_workbench_save (f->workbench, NULL));
  g_assert_true (disk_has (f, "masks/main.mask", "x=\"16\""));
  g_assert_true (disk_has (f, "state/designer/backup/masks/main.mask", "x='8'"));
  g_assert_false (pul_workbench_is_modified (f->workbench));
  g_assert_false (pul_workbench_needs_applying (f->workbench));

  pul_file_go (open_mask (f), FALSE);
  g_assert_true (pul_workbench_save (f->workbench, NULL));
  g_assert_true (disk_has (f, "masks/main.mask", "<number x='8' variable='LEVEL'/>"));
}

static void
test_changed_on_disk (Fixture *f, gconstpointer unused)
{
  open_mask (f);
  test_write_mask (f->plant->folder, "main", "", "<bar name='pulled'/>");
  pul_workbench_poll (f->workbench);
  test_assert_has (open_mask (f), "pulled");

  /* Changes on both sides: neither is lost until the user has chosen. */
  edit (f, "set name mine");
  test_write_mask (f->plant->folder, "main", "", "<bar name='pulled-again'/>");
  g_assert_false (pul_workbench_save (f->workbench, NULL));
  g_assert_true (disk_has (f, "masks/main.mask", "pulled-again"));
  test_assert_has (open_mask (f), "mine");
  pul_workbench_keep (f->workbench, open_mask (f));
  g_assert_true (pul_workbench_save (f->workbench, NULL));
  g_assert_true (disk_has (f, "masks/main.mask", "mine"));
  g_assert_true (disk_has (f, "state/designer/backup/masks/main.mask", "pulled-again"));

  test_folder_write (f->plant->folder, "limits.def", "1,LEVEL,>,7\n");
  pul_workbench_poll (f->workbench);
  g_assert_true (pul_workbench_needs_applying (f->workbench));
}

static void
test_recovery (Fixture *f, gconstpointer unused)
{
  edit (f, "set name unsaved");
  /* Twice, since it must last until the user has answered. */
  for (int i = 0; i < 2; i++)
    {
      pul_workbench_free (f->workbench);
      start (f);
    }
  g_assert_cmpuint (pul_workbench_count_recoverable (f->workbench), ==, 1);
  pul_workbench_recover (f->workbench, TRUE);
  test_assert_has (open_mask (f), "unsaved");
  g_assert_true (pul_workbench_is_modified (f->workbench));
  g_assert_false (disk_has (f, "masks/main.mask", "unsaved"));

  pul_workbench_discard (f->workbench);
  pul_workbench_free (f->workbench);
  start (f);
  g_assert_cmpuint (pul_workbench_count_recoverable (f->workbench), ==, 0);
}

static void
test_problems (Fixture *f, gconstpointer unused)
{
  edit (f, "duplicate");
  g_assert_true (pul_edit_run ((PulDocument *) open_mask (f), "set variable NOPE", NULL));
  pul_workbench_check_now (f->workbench);
  test_assert_problem (pul_workbench_get_problems (f->workbench), "main.mask:3: ");

  PulDocument *document = (PulDocument *) open_mask (f);
  pul_document_select_line (document, 3);
  g_assert_true (pul_document_is_selected (document, pul_mask_object (document->mask, 1)));
}

static void
test_broken_mask_opens_as_text (Fixture *f, gconstpointer unused)
{
  test_folder_write (f->plant->folder, "masks/main.mask", "<mask format='1'>\n<<<<<<< HEAD\n");
  g_assert_true (open_mask (f)->class == &pul_plain_text_class);
  test_assert_has (open_mask (f), "<<<<<<< HEAD");
}

static void
test_broken_settings_are_not_saved (Fixture *f, gconstpointer unused)
{
  const char *path = pul_workbench_get_project (f->workbench)->path;
  g_autoptr (GError) error = NULL;

  pul_workbench_change_editor (f->workbench, pul_workbench_open (f->workbench, path, NULL),
                               &pul_plain_text_class);
  PulPlainText *text = (PulPlainText *) pul_workbench_find (f->workbench, path);
  pul_plain_text_set (text, g_strdup ("<application format='1'>\n<oops"), FALSE);
  edit (f, "set name kept");
  g_assert_false (pul_workbench_save (f->workbench, &error));
  g_assert_nonnull (strstr (error->message, "application.xml:"));
  g_assert_false (disk_has (f, "application.xml", "oops"));
  g_assert_true (disk_has (f, "masks/main.mask", "kept"));

  pul_plain_text_set (text, g_strdup ("<application format='1'><oops/></application>"), FALSE);
  g_assert_true (pul_workbench_save (f->workbench, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/workbench/save", Fixture, NULL, set_up, test_save, tear_down);
  g_test_add ("/workbench/changed-on-disk", Fixture, NULL, set_up, test_changed_on_disk, tear_down);
  g_test_add ("/workbench/recovery", Fixture, NULL, set_up, test_recovery, tear_down);
  g_test_add ("/workbench/problems", Fixture, NULL, set_up, test_problems, tear_down);
  g_test_add ("/workbench/broken-mask", Fixture, NULL, set_up, test_broken_mask_opens_as_text,
              tear_down);
  g_test_add ("/workbench/broken-settings", Fixture, NULL, set_up,
              test_broken_settings_are_not_saved, tear_down);
  return g_test_run ();
}
