/* The translation table as a sheet, and masks that are edited while shown in another language. */
#include "designer/project/book-sheets.h"
#include "tests/designer/drawing.h"
#include "widgets/mask/wording.h"

#define HEAD "; Checked\r\n#OBJECT\r\n[pl]Pompa [en]Pump[fr]Pompe\r\n\r\nfaulty\r\n"

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulDesk desk;
  PulFile *file;
} Fixture;

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->folder = test_folder_new (
      "application.xml",
      "<application format='1' name='1'><language code='en'/><language code='pl'/></application>",
      "masks/main.mask",
      "<mask format='1' title='Hall'><text name='t' text='Pump'/><text text='#1 [bar]'/></mask>",
      "TranslateTable.Lng", HEAD, NULL);
  f->project = test_project_load (f->folder);
  f->desk = (PulDesk){ pul_library_new (f->project, NULL) };
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  pul_file_close (f->file);
  pul_library_free (f->desk.library);
  pul_project_free (f->project);
  test_folder_free (f->folder);
}

static void
assert_text (Fixture *f, const char *expected)
{
  g_autofree char *text = test_serialise (f->file);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_sheet (Fixture *f, gconstpointer unused)
{
  f->file = pul_file_open (&pul_sheet_class, test_folder_path (f->folder, "TranslateTable.Lng"),
                           &f->desk, NULL);
  PulSheet *sheet = (PulSheet *) f->file;

  assert_text (f, HEAD);
  g_assert_cmpuint (pul_book_sheet_complete (sheet), ==, 3);
  g_assert_cmpuint (pul_book_sheet_complete (sheet), ==, 0);

  g_autoptr (GArray) rows = pul_sheet_filter (sheet, "");
  pul_book_sheet_keep_lacking (sheet, rows);
  g_assert_cmpuint (rows->len, ==, 2);

  pul_sheet_begin (sheet);
  pul_sheet_set (sheet, 2, 1, "Pompka");
  pul_sheet_set (sheet, g_array_index (rows, guint, 0), 1, "Nr 1 [en]");
  pul_sheet_commit (sheet);
  assert_text (f, "; Checked\r\n#OBJECT\r\n[en]Pump[pl]Pompka[fr]Pompe\r\n[en]#1 \\[bar][pl]Nr 1 "
                  "\\[en]\r\nfaulty\r\n\r\n#MASK\r\n[en]Hall[pl]\r\n");
  pul_file_go (f->file, FALSE);
  pul_file_go (f->file, FALSE);
  assert_text (f, HEAD);
}

static void
test_empty_sheet (Fixture *f, gconstpointer unused)
{
  test_folder_write (f->folder, "TextTable.Lng", "");
  f->file = pul_file_open (&pul_sheet_class, test_folder_path (f->folder, "TextTable.Lng"),
                           &f->desk, NULL);

  g_assert_cmpuint (pul_book_sheet_complete ((PulSheet *) f->file), >, 100);
  g_assert_cmpstr (pul_sheet_get ((PulSheet *) f->file, 0, 1), ==, "stycznia");
  pul_file_go (f->file, FALSE);
  g_assert_cmpuint (((PulSheet *) f->file)->rows->len, ==, 0);
}

static void
test_editing (Fixture *f, gconstpointer unused)
{
  f->file = pul_file_open (&pul_document_class, test_folder_path (f->folder, "masks/main.mask"),
                           &f->desk, NULL);
  PulDocument *document = (PulDocument *) f->file;
  PulObject *object = pul_mask_find (document->mask, "t");

  pul_scene_set_language (document->scene, "pl");
  pul_document_begin (document, NULL);
  g_assert_true (pul_document_set (document, object, &object->element,
                                   pul_element_class_find_field (object->element.class, "bold"),
                                   "true", NULL));
  pul_document_commit (document);

  g_autofree char *shown = pul_object_class (object)->get_text (object);
  g_autofree char *saved = test_serialise (f->file);
  g_assert_cmpstr (shown, ==, "Pompa");
  g_assert_nonnull (strstr (saved, "bold"));
  g_assert_null (strstr (saved, "Pompa"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/translations/sheet", Fixture, NULL, set_up, test_sheet, tear_down);
  g_test_add ("/translations/empty-sheet", Fixture, NULL, set_up, test_empty_sheet, tear_down);
  g_test_add ("/translations/editing", Fixture, NULL, set_up, test_editing, tear_down);
  return g_test_run ();
}
