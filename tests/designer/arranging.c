/* The commands that work on a selection, the clipboard, templates and macros. */
#include "designer/document/clipboard.h"
#include "designer/document/exchange.h"
#include "designer/document/selection.h"
#include "runtime/variables/succession.h"
#include "tests/designer/drawing.h"
#include "widgets/mask/check.h"
#include "widgets/mask/placement.h"

#define THREE                                                                                      \
  "<rectangle x='10' y='10' width='20' height='10'/><ellipse x='20' y='15' width='40' "            \
  "height='45'/>"                                                                                  \
  "<rectangle x='100' y='80' width='10' height='20'/>"
#define SVG(fill)                                                                                  \
  "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><rect width='9' height='9' "       \
  "fill='" fill "'/></svg>"

static const struct
{
  const char *commands;
  const char *boxes;
} cases[] = {
  { "select all; align left", "10 10 20 10, 10 15 40 45, 10 80 10 20" },
  { "select all; align centre", "50 10 20 10, 40 15 40 45, 55 80 10 20" },
  { "select all; align bottom", "10 90 20 10, 20 55 40 45, 100 80 10 20" },
  { "go next; align right", "460 10 20 10, 20 15 40 45, 100 80 10 20" },
  { "select all; distribute across", "10 10 20 10, 45 15 40 45, 100 80 10 20" },
  { "select all; abut down", "10 10 20 10, 20 20 40 45, 100 65 10 20" },
  { "select all; centre", "30 32.5 20 10, 20 15 40 45, 35 27.5 10 20" },
  { "select all; mirror across", "90 10 20 10, 60 15 40 45, 10 80 10 20" },
  { "go next; rotate 90", "15 5 10 20, 20 15 40 45, 100 80 10 20" },
  { "go next; order forward", "20 15 40 45, 10 10 20 10, 100 80 10 20" },
  { "go next; order front", "20 15 40 45, 100 80 10 20, 10 10 20 10" },
  { "go previous; order back", "100 80 10 20, 10 10 20 10, 20 15 40 45" },
  { "go next; select class; delete", "20 15 40 45" },
  { "go next; duplicate; move -16 40", "10 10 20 10, 20 15 40 45, 100 80 10 20, 10 66 20 10" },
  { "select all; group", "10 10 100 90" },
  { "select all; group; resize 0 0 100 0; move 5 0; ungroup",
    "15 10 40 10, 35 15 80 45, 195 80 20 20" },
};

static void
test_commands (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDrawing) d = test_drawing_new (THREE);
      test_edit (d, cases[i].commands);
      test_assert_boxes (d, cases[i].boxes);
    }
}

static void
test_inside_a_group (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new (THREE);

  test_edit (d, "select all; group; move 100 0; rotate 90");
  PulObject *still = test_object_at (d, 0)->element.children->pdata[1];
  PulBox before = pul_object_to_mask (still, pul_object_get_box (still));
  pul_document_enter (d->document, test_object_at (d, 0));
  test_edit (d, "go previous; move 50 20");
  PulBox after = pul_object_to_mask (still, pul_object_get_box (still));
  g_assert_cmpfloat_with_epsilon (after.x, before.x, 0.02);
  g_assert_cmpfloat_with_epsilon (after.y, before.y, 0.02);
  g_assert_cmpfloat_with_epsilon (after.width, before.width, 0.02);
  test_assert_boxes (d, "10 10 20 10, 20 15 40 45, 150 100 10 20");
}

static void
assert_sound (TestDrawing *d)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();

  pul_check_masks (d->plant->library, problems);
  g_autofree char *text = pul_problems_to_string (problems);
  g_assert_cmpstr (text, ==, "");
}

static void
add_file (TestDrawing *d, const char *name, const char *contents)
{
  test_folder_write (d->plant->folder, name, contents);
  pul_library_refresh (d->plant->library, d->plant->project, NULL);
}

static void
assert_file (TestDrawing *d, const char *name, const char *expected)
{
  g_autofree char *text = NULL;

  g_assert_true (
      g_file_get_contents (test_folder_path (d->plant->folder, name), &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

/* A pasted group keeps its variables and pictures, even in another application which has a
 * different picture of the same name. */
static void
test_paste_group (void)
{
  g_autoptr (TestDrawing) from = test_drawing_new (
      "<group><number variable='LEVEL'/><group><picture file='a.svg' visible-when='WORD'/></group>"
      "<instance template='t'><parameter name='V' value='TARGET'/></instance></group>");
  g_autoptr (TestDrawing) to = test_drawing_new ("");

  add_file (from, "pictures/a.svg", SVG ("red"));
  add_file (from, "pictures/b.svg", SVG ("blue"));
  add_file (from, "masks/t.mask",
            "<mask format='1' parameters='V'><bar variable='{V}'/><picture file='b.svg'/></mask>");
  add_file (to, "pictures/a.svg", SVG ("green"));
  test_edit (from, "select all");

  g_autofree char *text = pul_clipboard_copy (from->document);
  pul_document_begin (to->document, NULL);
  g_assert_false (pul_clipboard_paste (to->document, "Some <words>", NULL, NULL));
  g_assert_true (pul_clipboard_paste (to->document, text, NULL, NULL));
  pul_document_commit (to->document);

  test_assert_has (&to->document->file, "<number variable=\"LEVEL\"/>");
  test_assert_has (&to->document->file, "<picture file=\"a-2.svg\" visible-when=\"WORD\"/>");
  test_assert_has (&to->document->file, "value=\"TARGET\"");
  assert_file (to, "pictures/a.svg", SVG ("green"));
  assert_file (to, "pictures/a-2.svg", SVG ("red"));
  assert_file (to, "pictures/b.svg", SVG ("blue"));
  assert_sound (to);
}

static void
test_exchange (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new (
      "<text text='LEVEL' tint='level 0:red 9:blue'/><button action='SEND_VALUE LEVEL 1'/>"
      "<chart><curve variable='TARGET'/></chart>");

  test_edit (d, "select all; exchange LEVEL TARGET TARGET LEVEL");
  test_assert_has (&d->document->file, "text=\"LEVEL\" tint=\"TARGET 0:red 9:blue\"");
  test_assert_has (&d->document->file, "SEND_VALUE TARGET 1");
  test_assert_has (&d->document->file, "<curve variable=\"LEVEL\"/>");
}

static void
test_template (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<number x='40' y='24' width='80' height='30' variable='LEVEL'/><bar "
                        "x='40' y='60' width='20' height='100' variable='LEVEL' to='TARGET'/>");
  g_autoptr (GHashTable) parameters = pul_renames_new ();
  PulObject *instance = NULL;

  g_hash_table_insert (parameters, g_strdup ("LEVEL"), g_strdup ("V"));
  test_edit (d, "select all");
  g_autoptr (PulMask) template =
      pul_exchange_make_template (d->document, "tank", parameters, &instance, NULL);
  g_autoptr (PulElement) held = &instance->element;
  g_autofree char *text = pul_mask_to_xml (template);
  g_assert_nonnull (strstr (text, "variable=\"{V}\" to=\"TARGET\""));
  g_assert_true (pul_library_create_mask (d->plant->library, "tank", template, NULL));

  pul_document_begin (d->document, NULL);
  pul_arrange_replace (d->document, (PulObject *) held);
  pul_document_commit (d->document);
  test_assert_boxes (d, "40 24 80 136");
  g_assert_cmpstr (pul_selection_get (d->document, &(PulSetting){ .parameter = "V" }), ==, "LEVEL");
  g_assert_true (
      pul_selection_set (d->document, &(PulSetting){ .parameter = "V" }, "WORD", NULL, NULL));
  test_assert_has (&d->document->file, "<parameter name=\"V\" value=\"WORD\"/>");
  assert_sound (d);
}

static void
test_macro (void)
{
  g_autoptr (TestDrawing) recorded = test_drawing_new (THREE);
  g_autoptr (TestDrawing) played = test_drawing_new (THREE);
  g_autoptr (GString) macro = recorded->desk.recording = g_string_new (NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  const char *path = test_folder_path (played->plant->folder, "m.macro");

  test_edit (recorded, "go next; duplicate; rotate 90");
  pul_tool_drop (&recorded->tool, "class:text", (PulXY){ 200, 200 });
  pul_selection_set (
      recorded->document,
      &(PulSetting){
          pul_element_class_find_field (&pul_object_class_find ("text")->element, "text")->property,
          -1 },
      "A \"b\"\nc\\", NULL, NULL);
  test_folder_write (played->plant->folder, "m.macro", macro->str);
  g_assert_true (pul_edit_play (played->document, path, problems));

  g_autofree char *expected = test_serialise (&recorded->document->file);
  test_assert_has (&played->document->file, expected);
  g_assert_cmpuint (played->document->file.steps.done, ==, 1);

  /* One that fails half way changes nothing. */
  test_folder_write (played->plant->folder, "m.macro", "select all\ndelete\nalign sideways\n");
  g_assert_false (pul_edit_play (played->document, path, problems));
  test_assert_problem (problems, "m.macro:3: ");
  test_assert_has (&played->document->file, expected);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/arranging/commands", test_commands);
  g_test_add_func ("/arranging/inside-a-group", test_inside_a_group);
  g_test_add_func ("/arranging/paste-group", test_paste_group);
  g_test_add_func ("/arranging/exchange", test_exchange);
  g_test_add_func ("/arranging/template", test_template);
  g_test_add_func ("/arranging/macro", test_macro);
  return g_test_run ();
}
